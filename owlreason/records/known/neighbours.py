"""The rules that need no choice, between an individual and its neighbours and values."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import (
    AT_MOST,
    NOMINAL,
    SELF,
    SOME,
    TOP,
    VALUES,
    Concept,
    Datum,
    Role,
)
from owlreason.records.cores import Demand, Growth
from owlreason.records.known.derivation import (
    Derivations,
    clash_step,
    lacks_any,
    member_step,
    same_step,
)
from owlreason.records.record import Record
from owlreason.records.values import OPEN, TRUE, impose, value_is_in
from owlreason.saturation.labels import has


def single_value(some: Concept) -> Datum | None:
    """If the existential asks for one given value."""
    filler = some.filler
    if some.count == 1 and filler.kind == VALUES and filler.values().count(2) == 1:
        return Datum(some.role, filler.values().values(1)[0])
    return None


def has_value(record: Record, role: Role, value: object) -> bool:
    for datum in record.values:
        if role in datum.role.supers and datum.value == value:
            return True
    return False


@final
class NeighbourRules:
    def __init__(self, derivations: Derivations) -> None:
        self._derived = derivations
        self._records = derivations.records
        self._table = derivations.records.table
        self.to_count: dict[Record, None] = {}
        """Those whose at-most restrictions have to be looked at."""
        self._qualifiers: set[Concept] = set()
        """The fillers of the restrictions to at most one neighbour."""

    def on_growth(self, record: Record, growth: Growth) -> None:
        self.on_concepts(record, growth.added)
        if growth.universals:
            for role, targets in list(record.links.items()):
                demand = growth.demand(self._table, role)
                for target in targets if demand.concepts else []:
                    self._universal(record, demand, self._records.of(target))
            for datum in record.values:
                if growth.demand(self._table, datum.role).concepts:
                    self._restrict(record, datum, growth.demand(self._table, datum.role))
        if self._qualifiers and not self._qualifiers.isdisjoint(growth.added):
            for role, targets in record.links.items():
                for target in targets:
                    self._recount(self._records.of(target), role.inverse)

    def on_concepts(self, record: Record, concepts: list[Concept]) -> None:
        for concept in concepts:
            kind = concept.kind
            if kind == SOME:
                self._existential(record, concept)
            elif kind == AT_MOST:
                self.to_count[record] = None
                if concept.count == 1 and concept.filler.kind != TOP:
                    self._qualifiers.add(concept.filler)
            elif kind == SELF:
                self._link(record, concept.role, record, concept)
            elif kind == NOMINAL and self._records.of(concept.individual) is not record:
                step = same_step(record, self._records.of(concept.individual))
                self._derived.merges.append(step.rests_on(record.individual, [concept]))

    def _existential(self, record: Record, some: Concept) -> None:
        """x: ∃r.{a} ⟹ r(x, a), and likewise for a value"""
        if record.known.limits:
            self.to_count[record] = None
        if some.count == 1 and some.filler.kind == NOMINAL:
            self._link(record, some.role, self._records.of(some.filler.individual), some)
        elif some.role.is_data:
            datum = single_value(some)
            if datum is not None and not has_value(record, datum.role, datum.value):
                step = self._derived.add_value(record, datum)
                self._derived.file(step.rests_on(record.individual, [some]))

    def _link(self, record: Record, role: Role, other: Record, cause: Concept) -> None:
        if not self._records.is_linked(record, role, other):
            step = self._derived.add_link(record, role, other)
            self._derived.file(step.rests_on(record.individual, [cause]))

    def _universal(self, record: Record, demand: Demand, other: Record) -> None:
        """x: ∀r.C, r(x, y) ⟹ y: C"""
        if lacks_any(other, demand.concepts):
            step = member_step(other, demand.concepts)
            step.rests_on(record.individual, demand.universals)
            step.rests_on(record.individual, other.individual)
            self._derived.add_concepts(other, demand.concepts, demand, step)

    def on_edge(self, record: Record, role: Role, other: Record) -> None:
        """For one direction of it."""
        if record.known.clashed:
            return
        self._imply(record, role.domain, role, other.individual)
        if record.known.universals:
            self._universal(record, record.known.demand(self._table, role), other)
        self._recount(record, role)
        if other is record:
            loop = self._table.loop(role)
            self._imply(record, [loop], loop, record.individual)
        if role.excluded and record.degree() <= other.degree():
            self._check_disjoint(record, role, other)

    def _imply(self, record: Record, concepts: list[Concept], key: object, premise: object) -> None:
        if lacks_any(record, concepts):
            step = member_step(record, concepts).rests_on(record.individual, premise)
            self._derived.add_concepts(record, concepts, key, step)

    def _recount(self, record: Record, role: Role) -> None:
        for limit in record.known.limits:
            if limit.role in role.supers:
                self.to_count[record] = None

    def _check_disjoint(self, record: Record, role: Role, other: Record) -> None:
        """r(x, y), s(x, y), r and s disjoint ⟹ ⊥"""
        for rival, targets in record.links.items():
            if role.conflicts_with(rival) and other in [self._records.of(each) for each in targets]:
                step = clash_step(record).rests_on(record.individual, other.individual)
                self._derived.add_clash(step)
                return

    def on_value(self, record: Record, datum: Datum) -> None:
        if record.known.clashed:
            return
        role = datum.role
        self._imply(record, role.domain, role, datum)
        self._restrict(record, datum, record.known.demand(self._table, role))
        self._recount(record, role)
        for other in record.values if role.excluded else []:
            if role.conflicts_with(other.role) and other.value == datum.value:
                step = clash_step(record).rests_on(record.individual, datum)
                self._derived.add_clash(step.rests_on(record.individual, other))

    def _restrict(self, record: Record, datum: Datum, demand: Demand) -> None:
        """x: ∀p.D, p(x, v) ⟹ v: D, and x gets what that says of the owner of the value"""
        found: list[Concept] = []
        for concepts in (datum.role.inverse.domain, demand.concepts):
            for concept in concepts:
                if not impose(self._table, datum.role, datum.value, concept, found):
                    record.hard = True
        if lacks_any(record, found):
            step = member_step(record, found).rests_on(record.individual, datum)
            step.rests_on(record.individual, demand.universals)
            self._derived.add_concepts(record, found, frozenset(found), step)

    def count(self, record: Record) -> None:
        for limit in [] if record.known.clashed else list(record.known.limits):
            if limit.role.is_data:
                self._count_values(record, limit)
            elif limit.count == 1:
                self._at_most_one(record, limit)

    def _count_values(self, record: Record, limit: Concept) -> None:
        """x: ≤n p.D with more than n such values ⟹ ⊥"""
        if len(record.values) <= limit.count:
            return
        counted: dict[object, Datum] = {}
        for datum in record.values:
            if limit.role in datum.role.supers and len(counted) <= limit.count:
                verdict = value_is_in(datum.value, limit.filler)
                record.hard = record.hard or verdict == OPEN
                if verdict == TRUE:
                    counted[datum.value] = datum
        if len(counted) > limit.count:
            concepts = [self._table.bottom]
            step = member_step(record, concepts).rests_on(record.individual, [limit])
            for datum in counted.values():
                step.rests_on(record.individual, datum)
            self._derived.add_concepts(record, concepts, self._table.bottom, step)

    def _at_most_one(self, record: Record, limit: Concept) -> None:
        """x: ≤1 r.C, r(x, y), r(x, z), y: C, z: C ⟹ y = z"""
        first: Record | None = None
        for role, targets in record.links.items():
            for target in targets if limit.role in role.supers else []:
                other = self._records.of(target)
                if other is first or not has(other.known.label, limit.filler):
                    continue
                if first is None:
                    first = other
                    continue
                step = same_step(first, other).rests_on(record.individual, [limit])
                for each in (first, other):
                    step.rests_on(record.individual, each.individual)
                    step.rests_on(each.individual, [limit.filler])
                self._derived.merges.append(step)
        for some in [] if first is None else record.known.existentials:
            is_counted = limit.filler.kind == TOP or limit.filler is some.filler
            if first is not None and is_counted and limit.role in some.role.supers:
                self._take_over(record, limit, some, first)

    def _take_over(self, record: Record, limit: Concept, some: Concept, other: Record) -> None:
        """x: ≤1 r.C, x: ∃s.D, s ⊑ r, D ⊑ C, r(x, y), y: C ⟹ s(x, y), y: D"""
        derived, subject = self._derived, record.individual
        steps = []
        if some.role is not limit.role and not self._records.is_linked(record, some.role, other):
            steps.append(derived.add_link(record, some.role, other))
        concepts = [some.filler]
        if some.filler.kind != TOP and lacks_any(other, concepts):
            steps.append(member_step(other, concepts))
        for step in steps:
            step.rests_on(subject, [limit, some]).rests_on(subject, other.individual)
            step.rests_on(other.individual, [limit.filler])
            if step.gain is concepts:
                derived.add_concepts(other, concepts, some.filler, step)
            else:
                derived.file(step)
