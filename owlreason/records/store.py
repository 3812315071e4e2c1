"""All records of an ontology."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.assertions import with_item
from owlreason.normalise.terms import AND, NOT_NOMINAL, OR, Concept, Individual, Role
from owlreason.normalise.theory import Theory
from owlreason.records.cores import Core, Cores
from owlreason.records.footprints import Footprints
from owlreason.records.record import Finish, Record, Visit
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import DEEPEST_READ, Label, holds, is_long, is_true

SPARE_ENTRIES: Final = 1000
COUNTLESS: Final = 1 << 40


@final
class Records:
    """Once none is stale, their finishes together are the kept model."""

    def __init__(self, theory: Theory, saturation: Saturation | None) -> None:
        self.theory = theory
        self.table = theory.concepts
        self.cores = Cores(theory, saturation)
        self.stale: dict[Record, None] = {}
        self.reusable = True
        """False if the finishes only describe a model, and no test can resume from them."""
        self.version = 0
        """Counts the changes to the finishes of those that axioms speak of."""
        self.rules_see_choices = False
        """Whether the body of a rule may match a fact that was chosen."""
        self.open_values: dict[Record, int] = {}
        """Those with a value that rules ask about and that is open, with the size of its set."""
        self.value_count = 0
        """No less than the number of data values in the kept model."""
        self._by_number: list[Record | None] = []
        self._bare: dict[Core, Finish] = {}
        self._relying: set[Core] = set()
        self._visits: dict[object, Visit] = {}
        self._holders: dict[object, list[Individual]] | None = None
        self._fewest_open = COUNTLESS
        self._garbage = 0
        self._tidy_size = 0
        self.footprints = Footprints(self._by_number)

    def of(self, individual: Individual) -> Record:
        record = self._by_number[individual.number]
        assert record is not None
        return record

    def has(self, individual: Individual) -> bool:
        number = individual.number
        return 0 <= number < len(self._by_number) and self._by_number[number] is not None

    def is_current(self, record: Record) -> bool:
        return self._by_number[record.individual.number] is record

    def all(self) -> list[Record]:
        return [
            record
            for number, record in enumerate(self._by_number)
            if record is not None and record.individual.number == number
        ]

    def place(self, individual: Individual, record: Record | None) -> None:
        while len(self._by_number) <= individual.number:
            self._by_number.append(None)
        self._by_number[individual.number] = record

    def blank(self, individual: Individual) -> Record:
        """One of which nothing is known yet, and which is not among the others."""
        return Record(individual, self.bare(self.cores.empty))

    def is_linked(self, record: Record, role: Role, other: Record) -> bool:
        """By a certain edge."""
        if other.degree() < record.degree():
            record, role, other = other, role.inverse, record
        for own, targets in record.links.items():
            if role in own.supers:
                for target in targets:
                    if self._by_number[target.number] is other:
                        return True
        return False

    def is_true(self, record: Record, label: Label, concept: Concept, depth: int = 0) -> bool:
        """Of the record's element with that label, which lacks the names that no axiom has."""
        kind = concept.kind
        if kind == NOT_NOMINAL and self.has(concept.negation.individual):
            return self.of(concept.negation.individual).element() is not record.element()
        if concept in label or (kind != AND and kind != OR):
            return holds(label, concept)
        if depth == DEEPEST_READ:
            return False
        operands = concept.operands
        if kind == OR and is_long(concept, label):
            if not concept.operand_set().isdisjoint(label):
                return True
            operands = concept.defaults
        for operand in operands:
            if self.is_true(record, label, operand, depth + 1) == (kind == OR):
                return kind == OR
        return kind == AND

    def satisfies(self, record: Record, concept: Concept) -> bool:
        """In the kept model."""
        return self.is_true(record, record.element().finish.core.label, concept)

    # Who has a value, or the mark of a role

    def holders(self, key: object) -> list[Individual]:
        """Some of them may not have it any more."""
        if self._holders is None:
            self._holders = {}
            for record in self.all():
                for datum in record.values:
                    self.note_holder(datum.value, record)
                self._note_finish(record)
                if self.theory.reach_marks:
                    self.note_marks(list(record.known.label), record)
            self._garbage = 0
        return self._holders.get(key, [])

    def note_holder(self, key: object, record: Record) -> None:
        if self._holders is not None:
            self._holders[key] = with_item(self._holders.get(key, []), record.individual)
            self._garbage += 1

    def note_marks(self, concepts: list[Concept], record: Record) -> None:
        for concept in concepts:
            if concept in self.theory.reach_marks:
                self.note_holder(concept, record)

    def _note_finish(self, record: Record) -> None:
        for successor in record.finish.successors:
            if successor.fixed is not None:
                self.note_holder(successor.fixed, record)
        if self.theory.reach_marks:
            known = record.known.label
            self.note_marks(
                [each for each in record.finish.core.label if each not in known], record
            )

    # The kept model

    def note_open_value(self, record: Record, size: int) -> None:
        self.open_values[record] = min(size, self.open_values.get(record, size))
        self._fewest_open = min(size, self._fewest_open)

    def with_fewer_values_than(self, count: int) -> list[Record]:
        """Those with an open value from a set that is smaller."""
        if count <= self._fewest_open:
            return []
        self._fewest_open = min(self.open_values.values(), default=COUNTLESS)
        return [record for record, size in self.open_values.items() if size < count]

    def bare(self, core: Core) -> Finish:
        """For a stale record of which no more is known."""
        finish = self._bare.get(core)
        if finish is None:
            finish = self._bare[core] = Finish(core)
            self._rely_on(core)
        return finish

    def _rely_on(self, core: Core) -> None:
        if core not in self._relying:
            self._relying.add(core)
            core.note_reliances()

    def visit(
        self, target: Individual, role: Role, source: Core, label: Label, direct: bool
    ) -> Visit:
        """`role` leads from the source to the target, whose finished label is `label`."""
        needs = role.inverse.domain + source.expectation(self.table, role).needs(label)
        key = (target, role, source, direct, frozenset(needs))
        visit = self._visits.get(key)
        if visit is None:
            visit = self._visits[key] = Visit(target, role.inverse, source, needs, direct)
        return visit

    def suits(self, visit: Visit, label: Label, universals: list[Concept]) -> bool:
        """Whether the target may have that label, as far as it does not count the edge."""
        for universal in universals:
            demand = self.table.across(universal, visit.role)
            if demand is not None and not is_true(visit.source.label, demand):
                return False
        return all(is_true(label, need) for need in visit.needs)

    def can_visit(self, visit: Visit) -> bool:
        """Whether one more such edge leaves the target as it is in the kept model."""
        if not self.has(visit.target) or self.of(visit.target).host is not None:
            return False
        core = self.of(visit.target).finish.core
        if visit.suits is not core:
            if visit.may_clash() or core.expectation(self.table, visit.role).limits:
                return False
            if not self.suits(visit, core.label, core.universals):
                return False
            visit.suits = core
        return True

    def set_finish(self, record: Record, finish: Finish) -> None:
        before = record.finish
        if before is not finish:
            self._change_visits(record, before.visits, False)
            self._change_visits(record, finish.visits, True)
            record.finish = finish
            self._rely_on(finish.core)
            self.version += int(record.spoken and before.core is not finish.core)
            self.open_values.pop(record, None)
            for successor in finish.successors:
                self.value_count += successor.size if successor.is_data else 0
            if self._holders is not None:
                self._note_finish(record)
            if self.footprints.is_on:
                self.footprints.refinished(record, before)
        if self.footprints.is_on:
            self.footprints.refreshed[record] = None
        record.stale = False
        self.stale.pop(record, None)

    def _change_visits(self, owner: Record, visits: list[Visit], come: bool) -> None:
        for visit in visits:
            target = self.of(visit.target)
            if come:
                self._rely_on(visit.source)
                target.visitors = target.visitors or {}
                target.visitors.setdefault(visit, {})[owner] = None
            else:
                del target.visitors[visit][owner]
                if not target.visitors[visit]:
                    del target.visitors[visit]

    def set_host(self, record: Record, host: Record | None, is_heavy: bool) -> None:
        before = record.host
        if before is not None:
            before.heavy_guests -= int(before.guests.pop(record))
        record.host = host
        if host is not None:
            host.guests = host.guests or {}
            host.guests[record] = is_heavy
            host.heavy_guests += int(is_heavy)
        if before is not host:
            self.version += int(record.spoken)
            if self.footprints.is_on:
                self.footprints.moved(record, before)

    def make_stale(self, record: Record) -> None:
        record.stale = True
        record.shape = None
        self.stale[record] = None

    def evict(self, record: Record) -> None:
        """Take it out of the kept model, since it is no longer what others have relied on."""
        self.footprints.relabelled(record)
        host = record.host
        if host is not None:
            self.set_host(record, None, False)
            if record.spoken:  # its name is in the host's label
                self.evict(host)
            self.make_stale(host)
        for guest in list(record.guests):
            self.set_host(guest, None, False)
            self.evict(guest)
        for owners in list(record.visitors.values()):
            for owner in list(owners):
                self._drop_visits(owner)
        for role, targets in record.links.items():
            for target in targets:
                self.unsettle(self.of(target), role.inverse)
        if not record.known.shared:
            record.known = self.cores.share(record.known)
        self.set_finish(record, self.bare(record.known))
        self.make_stale(record)

    def _drop_visits(self, owner: Record) -> None:
        self.set_finish(owner, self.bare(owner.finish.core))
        self.make_stale(owner)

    def unsettle(self, record: Record, role: Role) -> None:
        """Something has changed at the far end of one of its edges."""
        expectation = record.element().finish.core.expectation(self.table, role)
        if expectation.limits or expectation.needs_some:
            self.make_stale(record)

    def tidy(self) -> None:
        """Let go of what no record has, whenever there has come to be much of it."""
        if self.cores.size() + len(self._visits) + self._garbage < self._tidy_size:
            return
        records = self.all()
        cores = {core for each in records for core in (each.known, each.base, each.finish.core)}
        self.cores.keep_only(list(cores))
        self._bare = {core: finish for core, finish in self._bare.items() if core in cores}
        self._relying.intersection_update(cores)
        self._visits, self._garbage = {}, 0
        if self.footprints.is_on:
            self._holders = None
        self._tidy_size = 2 * len(cores) + len(records) // 4 + SPARE_ENTRIES
