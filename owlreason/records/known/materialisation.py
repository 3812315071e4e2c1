"""All that follows about the individuals without a choice."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.normalise.assertions import with_item
from owlreason.normalise.terms import Individual
from owlreason.records.known.derivation import (
    Derivations,
    lacks_any,
    member_step,
    same_step,
)
from owlreason.records.known.firing import KnownRules
from owlreason.records.known.neighbours import NeighbourRules
from owlreason.records.record import Record, Step
from owlreason.records.store import Records


@final
class Materialisation:
    """A contradiction stays with the records that it is about, and the work goes on elsewhere."""

    def __init__(self, records: Records, budget: Budget) -> None:
        self.records = records
        self._budget = budget
        self.derived = Derivations(records)
        self.neighbours = NeighbourRules(self.derived)
        self.rules = KnownRules(self.derived, budget) if records.theory.rules else None
        self._unseen: list[Record] = []
        """Those none of whose facts the rules have seen."""
        self._work = 0

    def has_clash(self) -> bool:
        return bool(self.derived.clashes or self.derived.clashed)

    def enter(self, individual: Individual) -> Record:
        """Start a record from the individual's own assertions."""
        records = self.records
        record = Record(individual, records.bare(self.derived.base_of(individual)))
        records.place(individual, record)
        records.stale[record] = None
        records.value_count += len(record.values)
        if record.known.clashed:
            self.derived.clashed[record] = None
        self._unseen.append(record)
        return record

    def run(self) -> None:
        """Until nothing is new."""
        derived, neighbours, records = self.derived, self.neighbours, self.records
        self._unseen.reverse()
        while True:
            self._work += 1
            if self._work & 255 == 0:
                self._budget.check()
            if self._unseen:
                self._look_at(self._unseen.pop())
            elif derived.merges:
                self._merge(derived.merges.pop())
            elif derived.linked:
                subject, role, target = derived.linked.pop()
                neighbours.on_edge(records.of(subject), role, records.of(target))
                neighbours.on_edge(records.of(target), role.inverse, records.of(subject))
                if self.rules is not None and self.rules.has_begun:
                    self.rules.seeds.add_link(subject, role, target)
            elif derived.valued:
                subject, datum = derived.valued.pop()
                neighbours.on_value(records.of(subject), datum)
                if self.rules is not None and self.rules.has_begun:
                    self.rules.seeds.add_value(subject, datum.role, datum.value)
            elif derived.grown:
                self._pass_on()
            elif neighbours.to_count:
                record = neighbours.to_count.popitem()[0]
                if records.is_current(record):
                    neighbours.count(record)
            elif self.rules is None or not self.rules.fire():
                break
        self._share_cores()

    def _pass_on(self) -> None:
        """Breadth first, so that each fact has a short derivation."""
        grown, self.derived.grown = self.derived.grown, []
        records, rules = self.records, self.rules
        for position, (record, growth) in enumerate(grown):
            if position & 255 == 255:
                self._budget.check()
            if records.is_current(record) and not record.known.clashed:
                self.neighbours.on_growth(record, growth)
                if rules is not None:
                    records.note_marks(growth.added, record)
                    for concept in growth.added if rules.has_begun else []:
                        rules.seeds.add_concept(record.individual, concept)

    def _look_at(self, record: Record) -> None:
        if self.records.is_current(record):
            self.derive_again(record, self.records.footprints.is_on)

    def derive_again(self, record: Record, also_from_neighbours: bool) -> None:
        """Apply the rules to all of its facts."""
        neighbours, records = self.neighbours, self.records
        for member in record.members():
            for other in member.same:
                self.derived.merges.append(same_step(record, records.of(other)))
        self.apply_label(record)
        for role, targets in list(record.links.items()):
            for target in targets:
                neighbours.on_edge(record, role, records.of(target))
                if also_from_neighbours:
                    neighbours.on_edge(records.of(target), role.inverse, record)
        for datum in record.values:
            neighbours.on_value(record, datum)
        if self.rules is not None and self.rules.has_begun:
            records.note_marks(
                list(record.known.label) if records.theory.reach_marks else [], record
            )
            self.rules.seeds.add_all(record)

    def apply_label(self, record: Record) -> None:
        """Those that give it edges, values and other names."""
        known = record.known
        if not known.clashed:
            self.neighbours.on_concepts(record, known.existentials + known.limits + known.loops)
            self.neighbours.on_concepts(record, known.nominals)

    def _merge(self, step: Step) -> None:
        records, derived = self.records, self.derived
        assert isinstance(step.gain, Individual)
        host, other = records.of(step.subject), records.of(step.gain)
        if host is other or host.known.clashed or other.known.clashed:
            if host is not other:  # so that it is tried again once the clash is gone
                derived.add_clash(step)
            return
        if other.tags and not set(host.tags).isdisjoint(other.tags):
            step.rests_on(host.individual, None).rests_on(other.individual, None)
            derived.add_clash(step)
            return
        if _weight(other) > _weight(host):
            host, other = other, host
        was_named = host.named
        self._absorb(host, other)
        derived.file(step)
        concepts = list(other.known.label)
        if lacks_any(host, concepts):
            gain = member_step(host, concepts)
            derived.add_concepts(host, concepts, other.known, gain)
        for role, targets in other.links.items():
            derived.linked += [(host.individual, role, target) for target in targets]
        derived.valued += [(host.individual, datum) for datum in other.values]
        self.neighbours.on_concepts(host, other.known.nominals)
        if self.rules is not None and self.rules.has_begun:
            self._seed_merged(host, was_named)

    def _absorb(self, host: Record, other: Record) -> None:
        records = self.records
        self.retire(other)
        if records.footprints.is_on:
            records.evict(host)
            records.footprints.changes.regrouped[host.individual] = None
        host.make_copies()
        host.aliases = host.members()
        host.aliases.extend(other.members())
        for member in other.members():
            records.place(member, host)
        for role, targets in other.links.items():
            host.links.setdefault(role, []).extend(targets)
        host.values.extend(other.values)
        host.tags.extend(other.tags)
        for step in other.steps:
            host.steps = with_item(host.steps, step)
        host.named = host.named or other.named
        host.spoken = host.spoken or other.spoken
        host.hard = host.hard or other.hard

    def _seed_merged(self, host: Record, was_named: bool) -> None:
        assert self.rules is not None
        seeds = self.rules.seeds
        if was_named != host.named or self.records.theory.reach_marks or seeds.compares_names:
            seeds.add_all(host)

    def retire(self, record: Record) -> None:
        """It is about to be replaced."""
        if self.records.footprints.is_on:
            self.records.evict(record)
            self.records.footprints.bereft(record)
        self.records.stale.pop(record, None)
        self.derived.clashed.pop(record, None)

    def _share_cores(self) -> None:
        records, before = self.records, self.derived.before
        for record in before:
            record.fresh_cores = 0
            if not record.known.shared:
                record.known = records.cores.share(record.known)
        for record, earlier in before.items():
            if not records.is_current(record):
                continue
            if not records.footprints.is_on:
                record.finish = records.bare(record.known)
            elif record.known is not earlier or not _has_known(record):
                records.evict(record)
        self.derived.before = {}
        records.tidy()


def _weight(record: Record) -> int:
    return len(record.members()) + record.degree() + len(record.values)


def _has_known(record: Record) -> bool:
    return record.known.label.keys() <= record.element().finish.core.label.keys()
