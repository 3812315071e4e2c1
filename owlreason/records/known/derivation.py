"""Giving a record a fact, with the step that says where it came from."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.assertions import change_link, with_item
from owlreason.normalise.terms import NO_ROLE, Concept, Datum, Individual, Role
from owlreason.normalise.theory import DIFFERENT, LINK, MEMBER, SAME, VALUE
from owlreason.records.cores import Core, Growth
from owlreason.records.record import Record, Step
from owlreason.records.store import Records

CLASH: Final = DIFFERENT  # the kind of a step that concludes nothing but a contradiction
MOST_FRESH_CORES: Final = 2  # after that many, a record is unlike the others, and grows in place


def member_step(record: Record, concepts: list[Concept]) -> Step:
    return Step(MEMBER, record.individual, NO_ROLE, concepts)


def same_step(record: Record, other: Record) -> Step:
    return Step(SAME, record.individual, NO_ROLE, other.individual)


def clash_step(record: Record) -> Step:
    return Step(CLASH, record.individual, NO_ROLE, None)


def lacks_any(record: Record, concepts: list[Concept]) -> bool:
    label = record.known.label
    for concept in concepts:
        if concept not in label:
            return not record.known.clashed
    return False


@final
class Derivations:
    """Each new fact waits in one of the lists until the rules have seen it."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.grown: list[tuple[Record, Growth]] = []
        self.linked: list[tuple[Individual, Role, Individual]] = []
        self.valued: list[tuple[Individual, Datum]] = []
        self.merges: list[Step] = []
        self.clashes: dict[Step, None] = {}
        """The contradictions between facts that no one label shows."""
        self.clashed: dict[Record, None] = {}
        """Those whose labels are contradictory. Nothing is derived from them."""
        self.before: dict[Record, Core] = {}
        """Those whose labels have changed in this run, each with its earlier one."""

    def base_of(self, individual: Individual) -> Core:
        """What the individual's own assertions say, its neighbours and values aside."""
        records = self.records
        parts: list[object] = [*individual.concepts, *individual.links]
        for datum in individual.values:
            parts.append(datum.role)
        if individual.spoken:
            parts.append(records.table.nominal(individual))
        key, empty = frozenset(parts), records.cores.empty
        if key in empty.growths:
            return empty.growths[key].core
        concepts = [records.theory.everything]
        for part in parts:
            if isinstance(part, Role):
                concepts.extend(part.domain)
            elif isinstance(part, Concept):
                concepts.append(part)
        return records.cores.grow(empty, concepts, key).core

    def set_known(self, record: Record, core: Core) -> None:
        if record not in self.before:
            self.before[record] = record.known
        record.known = core
        if core.clashed:
            self.clashed[record] = None
        elif self.clashed:
            self.clashed.pop(record, None)

    def grow(self, record: Record, concepts: list[Concept], key: object) -> None:
        """`key` stands for `concepts`."""
        core = record.known
        if core.shared and key not in core.growths:
            record.fresh_cores += 1
            if record.fresh_cores > MOST_FRESH_CORES:
                core = core.copy()
        growth = self.records.cores.grow(core, concepts, key)
        self.set_known(record, growth.core)
        self.grown.append((record, growth))

    def file(self, step: Step) -> None:
        """With all that have a part in it, so that it is found when one of them loses a fact."""
        parts = [step.subject, *step.owners]
        for each in [step.gain, *step.premises]:
            if isinstance(each, Individual):
                parts.append(each)
        for individual in parts:
            record = self.records.of(individual)
            if not record.steps or record.steps[-1] is not step:
                record.steps = with_item(record.steps, step)

    def add_concepts(
        self, record: Record, concepts: list[Concept], key: object, step: Step
    ) -> None:
        self.grow(record, concepts, key)
        record.log = with_item(record.log, step)
        self.file(step)

    def add_link(self, record: Record, role: Role, other: Record) -> Step:
        """The caller names the premises of the step, and files it."""
        record.make_copies()
        other.make_copies()
        change_link(record.links, role, other.individual, 1)
        change_link(other.links, role.inverse, record.individual, 1)
        self.linked.append((record.individual, role, other.individual))
        self.note_link(record, role, other)
        return Step(LINK, record.individual, role, other.individual)

    def add_value(self, record: Record, datum: Datum) -> Step:
        """Likewise."""
        record.make_copies()
        record.values.append(datum)
        self.valued.append((record.individual, datum))
        self.note_value(record, datum)
        return Step(VALUE, record.individual, datum.role, datum)

    def add_clash(self, step: Step) -> None:
        self.clashes[step] = None
        self.file(step)

    def note_link(self, record: Record, role: Role, other: Record) -> None:
        """A certain edge has come or gone. The end with fewer edges is finished anew."""
        records = self.records
        if not records.footprints.is_on:
            return
        records.footprints.linked(record, role, other)
        record.shape = other.shape = None
        records.unsettle(record, role)
        records.unsettle(other, role.inverse)
        has_guest = record.host is not None or other.host is not None
        is_smaller = record.degree() <= other.degree()
        if is_smaller or has_guest:
            records.make_stale(record)
        if not is_smaller or has_guest:
            records.make_stale(other)

    def note_value(self, record: Record, datum: Datum) -> None:
        self.records.value_count += 1
        self.records.note_holder(datum.value, record)
        self.note_change(record)

    def note_change(self, record: Record) -> None:
        if self.records.footprints.is_on:
            self.records.footprints.touched(record)
            self.records.make_stale(record)
