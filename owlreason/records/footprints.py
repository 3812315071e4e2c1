"""Which answers an edit has outdated.

A refutation stands for as long as none that it has met loses a fact. A model stands for as long as
nothing changes that it has seen: the edges and neighbours of those that are awake in it, and the
labels of those that rest.
"""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Individual, Role
from owlreason.records.record import Finish, Record


@final
class Footprint:
    """What one search has seen."""

    def __init__(self) -> None:
        self.records: dict[Record, bool] = {}
        """Each with whether it has been awake."""
        self.is_global = False
        """Whether it has used all assertions."""
        self.meets_rules = False
        """Whether its model has facts of its own that rules can see."""
        self.subjects: list[Individual] = []
        """Those whose answers rest on it."""

    def has_woken(self) -> bool:
        return self.is_global or True in self.records.values()


@final
class Changes:
    """What has happened since it was last taken."""

    def __init__(self) -> None:
        self.subjects: dict[Individual, None] = {}
        """Those whose types, values or other names may differ."""
        self.edges: dict[tuple[Individual, Role], None] = {}
        """Where an edge of the kept model may have come or gone, from both of its ends."""
        self.regrouped: dict[Individual, None] = {}
        """Those whose elements have other names than before."""
        self.terminology = False
        """Whether a test on classes has seen something that has changed."""
        self.caches = False
        """Whether what was found out about successors has."""


@final
class Footprints:
    def __init__(self, by_number: list[Record | None]) -> None:
        self._by_number = by_number
        self.is_on = False
        """Changes are noted from the first edit on."""
        self.changes = Changes()
        self.tested: dict[Record, None] = {}
        """Those with an answer that also rests on the labels of their neighbours."""
        self.refreshed: dict[Record, None] = {}
        """Those that the edit has had finished anew."""
        self._awake: dict[Record, list[Footprint]] = {}
        self._resting: dict[Record, list[Footprint]] = {}
        self._refutations: dict[Record, list[Footprint]] = {}
        self._global: list[Footprint] = []
        self.meeting_rules: dict[Footprint, None] = {}
        self._consulted: dict[Record, bool] = {}
        self._consulted_all = False

    def note_model(self, footprint: Footprint, subjects: list[Individual]) -> None:
        for subject in subjects:
            record = self._by_number[subject.number]
            if record is not None:
                self.tested[record] = None
        if footprint.meets_rules:
            self.meeting_rules[footprint] = None
        self._file(footprint, subjects, self._awake, self._resting)

    def note_refutation(self, footprint: Footprint, subjects: list[Individual]) -> None:
        twin = Footprint()
        twin.records, twin.is_global = footprint.records, footprint.is_global
        self.note_model(Footprint(), subjects)  # it may have used what is kept for all
        self._file(twin, subjects, self._refutations, self._refutations)

    def _file(
        self,
        footprint: Footprint,
        subjects: list[Individual],
        awake: dict[Record, list[Footprint]],
        resting: dict[Record, list[Footprint]],
    ) -> None:
        footprint.subjects = subjects
        if footprint.is_global:
            self._global.append(footprint)
        for record, is_awake in ({} if footprint.is_global else footprint.records).items():
            listed = (awake if is_awake else resting).setdefault(record, [])
            if len(listed) & 63 == 63:
                listed[:] = [each for each in listed if each.subjects]
            listed.append(footprint)
        footprint.records = {}

    def consult(self, footprint: Footprint) -> None:
        """For a test whose result is kept for all: on a class, a successor or a shape."""
        self._consulted_all = self._consulted_all or footprint.is_global
        for record, was_awake in footprint.records.items():
            if was_awake or record not in self._consulted:
                self._consulted[record] = was_awake

    def begin_edit(self) -> None:
        self.is_on = True
        self._outdate(self._global)
        self._global = []
        if self._consulted_all:
            self._outdate_caches()

    def take(self) -> Changes:
        changes, self.changes = self.changes, Changes()
        return changes

    def outdate_for_rules(self, records: list[Record] | None) -> None:
        """A rule may join facts of these, or of any, with one that has come."""
        if records is None:
            self._outdate(list(self.meeting_rules))
        for record in records or []:
            self._outdate([each for each in self._awake.get(record, []) if each.meets_rules])

    def _outdate(self, footprints: list[Footprint]) -> None:
        for footprint in footprints:
            for subject in footprint.subjects:
                self.changes.subjects[subject] = None
            footprint.subjects = []
            self.meeting_rules.pop(footprint, None)

    def _outdate_caches(self) -> None:
        self.changes.terminology = self.changes.caches = True
        self._consulted, self._consulted_all = {}, False
        self.outdate_tests()

    def outdate_tests(self) -> None:
        for record in self.tested:
            self._name(record)
        self.tested = {}

    def _name(self, record: Record) -> None:
        for member in record.members():
            self.changes.subjects[member] = None

    def bereft(self, record: Record) -> None:
        """It has lost a known fact. Of the two ends of an edge, one will do."""
        if record in self._refutations:
            self._outdate(self._refutations.pop(record))

    def touched(self, record: Record) -> None:
        """Its edges, values or tags have changed."""
        self._name(record)
        self._reached(record)

    def _reached(self, record: Record) -> None:
        if record in self.tested:
            del self.tested[record]
            self._name(record)
        for each in (record, record.element()):
            if each in self._awake:
                self._outdate(self._awake.pop(each))
            if self._consulted.get(each, False):
                self.changes.terminology = True

    def linked(self, record: Record, role: Role, other: Record) -> None:
        self.changes.edges[record.individual, role] = None
        self.changes.edges[other.individual, role.inverse] = None
        self.touched(record)
        self.touched(other)

    def relabelled(self, record: Record) -> None:
        self.touched(record)
        self._outdate(self._resting.pop(record, []))
        if record in self._consulted:
            self._outdate_caches()
        for targets in record.links.values():
            for target in targets:
                neighbour = self._by_number[target.number]
                if neighbour is not None:
                    self._reached(neighbour)
        for guest in record.guests:
            self.relabelled(guest)

    def refinished(self, record: Record, before: Finish) -> None:
        now = record.finish
        if now.core is before.core:
            self.touched(record)
        else:
            self.relabelled(record)
        for guest in record.guests if now.successors or before.successors else {}:
            self._name(guest)
        roles = [role for each in now.successors + before.successors for role in each.roles]
        for loop in now.core.loops + before.core.loops if now.core is not before.core else []:
            roles += [loop.role, loop.role.inverse]
        for visit in now.visits + before.visits:
            target = self._by_number[visit.target.number]
            if target is not None:
                self.changes.edges[visit.target, visit.role] = None
                self.touched(target)
            if visit.direct:
                roles.append(visit.role.inverse)
        for role in roles:
            self.changes.edges[record.individual, role] = None

    def moved(self, record: Record, former_host: Record | None) -> None:
        """It has become a guest, or ceased to be one."""
        self.relabelled(record)
        for each in (record, former_host, record.host):
            if each is not None:
                self.changes.regrouped[each.individual] = None
                self.touched(each)
