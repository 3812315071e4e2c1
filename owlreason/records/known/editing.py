"""Bringing the records up to date with assertions that have come and gone."""

from __future__ import annotations

from typing import final

from owlreason.normalise.assertions import Assertion, change_link
from owlreason.normalise.terms import Concept, Datum, Individual, Role
from owlreason.normalise.theory import DIFFERENT, LINK, SAME
from owlreason.records.known.derivation import clash_step, lacks_any, same_step
from owlreason.records.known.materialisation import Materialisation
from owlreason.records.known.retraction import Retraction
from owlreason.records.record import Record


@final
class Edit:
    """`take_out` comes first, each once the individuals have changed, and then `finish`."""

    def __init__(self, known: Materialisation) -> None:
        self._known = known
        self._derived = known.derived
        self._records = known.records
        self._retraction = Retraction(known)
        self._records.footprints.begin_edit()

    def take_out(self, facts: list[Assertion]) -> None:
        retraction = self._retraction
        for fact in facts:
            subject, target = fact.subject, fact.target
            if isinstance(target, Concept):
                retraction.lose_concept(subject)
            elif isinstance(target, Datum):
                retraction.lose_value(subject, target)
            elif isinstance(target, int):
                retraction.lose_tag(subject, target)
            elif fact.kind == LINK and isinstance(target, Individual):
                retraction.lose_link(subject, fact.role, target)
            elif isinstance(target, Individual):
                retraction.dissolve(subject)
                retraction.dissolve(target)
        retraction.run()

    def put_in(self, facts: list[Assertion], mentioned: list[Individual]) -> None:
        records = self._records
        for individual in mentioned:
            if not records.has(individual):
                records.footprints.touched(self._known.enter(individual))
                records.footprints.changes.regrouped[individual] = None
        for fact in facts:
            self._put(fact)
        for individual in mentioned:
            if individual.spoken:
                record, nominal = records.of(individual), records.table.nominal(individual)
                if nominal not in record.base.label or not record.spoken:
                    record.spoken = True
                    self._extend_base(record, [nominal], nominal)

    def forget(self, individuals: list[Individual]) -> None:
        """Those that no axiom mentions any more."""
        records = self._records
        for individual in individuals:
            self._retraction.dissolve(individual)
        self._retraction.run()
        for individual in individuals:
            self._known.retire(records.of(individual))
            records.place(individual, None)

    def finish(self) -> None:
        self._retraction.derive_again()
        self._known.run()

    def _put(self, fact: Assertion) -> None:
        derived, subject, target = self._derived, fact.subject, fact.target
        record = self._records.of(subject)
        if not record.has_copies():
            record.values, record.tags = subject.values, subject.tags
        if fact.kind == LINK and isinstance(target, Individual):
            self._put_end(subject, fact.role, target)
            self._put_end(target, fact.role.inverse, subject)
            derived.linked.append((subject, fact.role, target))
            derived.note_link(record, fact.role, self._records.of(target))
        elif fact.kind == SAME and isinstance(target, Individual):
            derived.merges.append(same_step(record, self._records.of(target)))
        elif isinstance(target, Concept):
            self._extend_base(record, [target], target)
        elif isinstance(target, Datum):
            if record.has_copies():
                record.values.append(target)
            self._extend_base(record, target.role.domain, target.role)
            derived.valued.append((subject, target))
            derived.note_value(record, target)
        elif fact.kind == DIFFERENT and isinstance(target, int):
            self._put_tag(record, target)

    def _put_end(self, start: Individual, role: Role, end: Individual) -> None:
        record = self._records.of(start)
        if record.has_copies():
            change_link(record.links, role, end, 1)
        self._extend_base(record, role.domain, role)

    def _put_tag(self, record: Record, tag: int) -> None:
        if record.has_copies():
            if tag in record.tags:
                self._derived.add_clash(clash_step(record).rests_on(record.individual, None))
            record.tags.append(tag)
        self._derived.note_change(record)
        rules = self._known.rules
        if rules is not None and rules.seeds.compares_names:
            rules.seeds.add_all(record)

    def _extend_base(self, record: Record, concepts: list[Concept], key: object) -> None:
        if any(concept not in record.base.label for concept in concepts):
            record.base = self._records.cores.grow(record.base, concepts, key).core
        if lacks_any(record, concepts):
            self._derived.grow(record, concepts, key)
