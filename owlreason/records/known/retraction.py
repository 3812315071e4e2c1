"""Taking back what rested on assertions that have gone: delete, then derive again.

Each fact has one step, whose premises were there before it. A fact goes with a premise of that
step, and comes back if there is another way to it (Gupta, Mumick and Subrahmanian 1993).
"""

from __future__ import annotations

from typing import cast, final

from owlreason.normalise.assertions import change_link
from owlreason.normalise.terms import Concept, Datum, Individual, Role
from owlreason.normalise.theory import LINK, MEMBER, SAME, VALUE
from owlreason.records.cores import Core
from owlreason.records.known.materialisation import Materialisation
from owlreason.records.record import Record, Step


@final
class Retraction:
    """For one edit. The individuals have lost the facts already."""

    def __init__(self, known: Materialisation) -> None:
        self._known = known
        self._derived = known.derived
        self._records = known.records
        self._dropped: list[Step] = []
        self._to_relabel: dict[Record, None] = {}
        self._to_dissolve: dict[Record, None] = {}
        self._bereft: dict[Individual, None] = {}
        """Those on which all rules have to be tried again."""
        self._unlinked: list[tuple[Individual, Individual]] = []
        self._devalued: dict[Individual, None] = {}

    def lose_concept(self, individual: Individual) -> None:
        self._to_relabel[self._records.of(individual)] = None

    def lose_link(self, subject: Individual, role: Role, target: Individual) -> None:
        for start, own, end in ((subject, role, target), (target, role.inverse, subject)):
            record = self._records.of(start)
            if record.has_copies():
                change_link(record.links, own, end, -1)
            if own not in start.links:
                self._to_relabel[record] = None
        self._link_gone(subject, role, target)

    def lose_value(self, individual: Individual, datum: Datum) -> None:
        record = self._records.of(individual)
        if record.has_copies():
            record.values.remove(datum)
        self._to_relabel[record] = None
        self._value_gone(record, datum)

    def lose_tag(self, individual: Individual, tag: int) -> None:
        record = self._records.of(individual)
        if record.has_copies():
            record.tags.remove(tag)
        self._derived.note_change(record)
        self._records.footprints.bereft(record)
        self._drop_all([step for step in record.steps if None in step.premises])

    def dissolve(self, individual: Individual) -> None:
        """Have it, and all that it is known to be, start again from their assertions."""
        self._to_dissolve[self._records.of(individual)] = None

    def run(self) -> None:
        records = self._records
        while self._dropped or self._to_relabel or self._to_dissolve:
            if self._dropped:
                self._follow(self._dropped.pop())
            elif self._to_dissolve:
                self._start_again(self._to_dissolve.popitem()[0])
            else:
                record = self._to_relabel.popitem()[0]
                if records.is_current(record):
                    self._relabel(record)

    def derive_again(self) -> None:
        """Once the assertions that come have been filed."""
        known, records = self._known, self._records
        for individual in self._bereft:
            if records.has(individual):
                known.derive_again(records.of(individual), True)
        ends = [[records.of(each) for each in pair if records.has(each)] for pair in self._unlinked]
        ends += [[records.of(each)] for each in self._devalued if records.has(each)]
        for pair in ends:
            for record in pair:
                known.apply_label(record)
            if pair and known.rules is not None and known.rules.concludes_edges:
                known.rules.seeds.add_all(min(pair, key=Record.degree))

    def _link_gone(self, subject: Individual, role: Role, target: Individual) -> None:
        records = self._records
        first, second = records.of(subject), records.of(target)
        self._derived.note_link(first, role, second)
        self._unlinked.append((subject, target))
        records.footprints.bereft(min(first, second, key=Record.degree))
        steps = first.steps if len(first.steps) <= len(second.steps) else second.steps
        self._drop_all([step for step in steps if self._uses_link(step, first, second)])

    def _uses_link(self, step: Step, first: Record, second: Record) -> bool:
        for position, premise in enumerate([] if step.dropped else step.premises):
            if isinstance(premise, Individual):
                owner, other = self._records.of(step.owners[position]), self._records.of(premise)
                if (owner is first and other is second) or (owner is second and other is first):
                    return True
        return False

    def _value_gone(self, record: Record, datum: Datum) -> None:
        self._derived.note_change(record)
        self._devalued[record.individual] = None
        self._records.footprints.bereft(record)
        self._drop_all([step for step in record.steps if self._uses(step, record, datum.value)])

    def _uses(self, step: Step, record: Record, lost: object) -> bool:
        """Whether it rests on that value of the record, or on one of that set of concepts."""
        for position, premise in enumerate([] if step.dropped else step.premises):
            if isinstance(premise, Datum):
                is_lost = premise.value == lost
            elif isinstance(premise, list) and isinstance(lost, set):
                is_lost = not lost.isdisjoint(premise)
            else:
                continue
            if is_lost and self._records.of(step.owners[position]) is record:
                return True
        return False

    def _drop_all(self, steps: list[Step]) -> None:
        """An edge or a value goes at once, while the records that hold it are still there."""
        records = self._records
        for step in steps:
            if step.dropped:
                continue
            step.dropped = True
            self._dropped.append(step)
            record, gain = records.of(step.subject), step.gain
            if step.kind == LINK and isinstance(gain, Individual):
                change_link(record.links, step.role, gain, -1)
                change_link(records.of(gain).links, step.role.inverse, step.subject, -1)
            elif isinstance(gain, Datum):
                record.values.remove(gain)

    def _follow(self, step: Step) -> None:
        record, gain = self._records.of(step.subject), step.gain
        for individual in [step.subject, *step.owners]:
            self._count_dropped(self._records.of(individual))
        if step in self._derived.clashes:
            del self._derived.clashes[step]
            self._bereft.update(dict.fromkeys([step.subject, *step.owners]))
        elif step.kind == MEMBER:
            self._to_relabel[record] = None
        elif step.kind == SAME:
            self._bereft.update(dict.fromkeys(step.owners))
            if record.aliases is not None:
                self._to_dissolve[record] = None
        elif step.kind == VALUE and isinstance(gain, Datum):
            self._value_gone(record, gain)
        elif isinstance(gain, Individual):
            self._link_gone(step.subject, step.role, gain)

    def _count_dropped(self, record: Record) -> None:
        record.dropped_steps += 1
        if 2 * record.dropped_steps > len(record.steps):
            record.steps = [step for step in record.steps if not step.dropped]
            record.dropped_steps = 0

    def _relabel(self, record: Record) -> None:
        """A concept that now comes later in the log may come from what has rested on it."""
        if record.aliases is not None:
            self._to_dissolve[record] = None
            return
        base = self._derived.base_of(record.individual)
        if base is record.base and not any(step.dropped for step in record.log):
            return
        was_clashed = record.known.clashed
        _, earlier = self._replay(record.base, record.log, True)
        core, now = self._replay(base, record.log, False)
        never = len(record.log) + 1
        lost = {each for each in record.known.label if now.get(each, never) > earlier.get(each, 0)}
        record.base, record.log = base, [step for step in record.log if not step.dropped]
        self._derived.set_known(record, self._records.cores.share(core))
        self._bereft[record.individual] = None
        if lost:
            self._records.footprints.bereft(record)
        self._drop_all([step for step in record.steps if self._uses(step, record, lost)])
        if was_clashed:
            self._drop_all([step for step in record.steps if step in self._derived.clashes])

    def _replay(
        self, base: Core, log: list[Step], with_dropped: bool
    ) -> tuple[Core, dict[Concept, int]]:
        """The label, and for each of its concepts how many steps it has taken."""
        core, places = base.copy(), dict.fromkeys(base.label, 0)
        for place, step in enumerate(log):
            if with_dropped or not step.dropped:
                for concept in self._records.cores.close(core, cast(list[Concept], step.gain)):
                    places[concept] = place + 1
        return core, places

    def _start_again(self, record: Record) -> None:
        records = self._records
        if not records.is_current(record):
            return
        self._known.retire(record)
        self._drop_all(list(record.steps))
        for member in record.members():
            records.footprints.changes.regrouped[member] = None
            self._known.enter(member)
