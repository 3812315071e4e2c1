"""DL-safe rules and keys, applied to what is known."""

from __future__ import annotations

from typing import Final, final

from owlreason.budget import Budget
from owlreason.datatypes import Value
from owlreason.errors import LimitError
from owlreason.normalise.terms import Datum
from owlreason.normalise.theory import BUILT_IN, DIFFERENT, LINK, MEMBER, SAME, VALUE, RuleAtom
from owlreason.records.known.derivation import (
    Derivations,
    clash_step,
    lacks_any,
    member_step,
    same_step,
)
from owlreason.records.known.neighbours import has_value
from owlreason.records.record import Record, Step
from owlreason.records.rules.facts import Facts, Seeds, own_marks
from owlreason.records.rules.joins import Match

MOST_COMPUTED_VALUES: Final = 10_000  # for one individual
LARGEST_COMPUTED_VALUE: Final = 100_000  # characters, or bits of a number


def check_computed(match: Match, count: int, value: object) -> None:
    """For the `count`th value that rules with built-ins have given one individual."""
    if count > MOST_COMPUTED_VALUES:
        excess = f"over {MOST_COMPUTED_VALUES} values for one individual"
    elif _size(value) > LARGEST_COMPUTED_VALUE:
        excess = f"a value of over {LARGEST_COMPUTED_VALUE} characters or bits"
    else:
        return
    raise LimitError(f"a rule has computed {excess}, and may never stop: {match.rule.text}")


def computes(match: Match) -> bool:
    return any(atom.kind == BUILT_IN for atom in match.rule.body)


def _size(value: object) -> int:
    if isinstance(value, tuple):
        return sum([_size(part) for part in value])
    if isinstance(value, (str, bytes)):
        return len(value)
    parts = (getattr(value, "numerator", 0), getattr(value, "denominator", 0))
    return max([int(part).bit_length() for part in parts])


@final
class KnownRules:
    def __init__(self, derivations: Derivations, budget: Budget) -> None:
        self._derived = derivations
        self._records = derivations.records
        self._facts = Facts(derivations.records)
        self.seeds = Seeds(self._facts, budget)
        self.has_begun = False
        """Before that all facts are new, and none is noted as a seed."""
        heads = [atom for rule in self._records.theory.rules for atom in rule.head]
        self.concludes_edges = any(atom.kind == LINK or atom.kind == VALUE for atom in heads)
        self._computed: dict[Record, dict[object, None]] = {}

    def fire(self) -> bool:
        """Match some new facts. False if there are none."""
        seeds = self.seeds
        atom = seeds.waiting()
        if not self.has_begun:
            matches = [match for matcher in seeds.matchers for match in matcher.all_matches()]
            self.has_begun = True
        elif atom is not None:
            matches = seeds.matcher_of[atom].matches_from(atom, seeds.rows(atom))
            seeds.done(atom)
        else:
            self._computed = {}
            return False
        for match in matches:
            if self._is_certain(match):
                for conclusion in match.rule.head:
                    self._conclude(match, conclusion)
        return True

    def _at(self, match: Match, slot: int) -> Record:
        return self._facts.record(match.binding[slot])

    def _is_certain(self, match: Match) -> bool:
        """Whether all that have to differ are known to. If not, a search has to see to it."""
        for each in match.binding:
            if isinstance(each, Record) and each.known.clashed:
                return False
        for atom in match.rule.body:
            if atom.kind == DIFFERENT:
                first, second = self._at(match, atom.slots[0]), self._at(match, atom.slots[1])
                if set(first.tags).isdisjoint(second.tags):
                    self._leave_to_search(first)
                    return False
        return True

    def _leave_to_search(self, record: Record) -> None:
        record.hard = True
        self._derived.note_change(record)

    def _conclude(self, match: Match, atom: RuleAtom) -> None:
        derived = self._derived
        if not atom.slots:
            parts = [each for each in match.binding if isinstance(each, Record)]
            if parts:
                derived.add_clash(self._justified(clash_step(parts[0]), match))
            return
        first, other = self._at(match, atom.slots[0]), match.binding[atom.slots[-1]]
        if atom.kind == MEMBER:
            concepts = [atom.concept]
            if lacks_any(first, concepts):
                step = self._justified(member_step(first, concepts), match)
                derived.add_concepts(first, concepts, atom.concept, step)
        elif isinstance(other, Value):
            if self._is_new_value(match, first, atom, other):
                step = derived.add_value(first, Datum(atom.role, other))
                derived.file(self._justified(step, match))
        elif not isinstance(other, Record):  # an opaque literal
            self._leave_to_search(first)
        elif atom.kind == LINK:
            if not self._records.is_linked(first, atom.role, other):
                derived.file(self._justified(derived.add_link(first, atom.role, other), match))
        elif atom.kind == SAME and first is not other:
            derived.merges.append(self._justified(same_step(first, other), match))
        elif atom.kind == DIFFERENT and first is other:
            derived.add_clash(self._justified(clash_step(first), match))

    def _is_new_value(self, match: Match, record: Record, atom: RuleAtom, value: Value) -> bool:
        if not computes(match):
            return not has_value(record, atom.role, value)
        computed = self._computed.setdefault(record, {})
        if (atom.role, value) in computed:
            return False
        # Past a few, a second copy of an asserted value costs less than looking for it.
        if len(computed) < 32 and has_value(record, atom.role, value):
            return False
        computed[atom.role, value] = None
        check_computed(match, len(computed), value)
        return True

    def _justified(self, step: Step, match: Match) -> Step:
        for atom in match.rule.body:
            first = match.binding[atom.slots[0]] if atom.slots else None
            if not isinstance(first, Record):
                continue
            second = match.binding[atom.slots[-1]]
            if atom.kind == MEMBER:
                step.rests_on(first.individual, [atom.concept])
            elif atom.kind == VALUE and isinstance(second, Value):
                step.rests_on(first.individual, Datum(atom.role, second))
            elif isinstance(second, Record) and atom.kind == LINK and atom.role.simple:
                step.rests_on(first.individual, second.individual)
            elif isinstance(second, Record):
                marks = own_marks(self._facts, first, atom.role) if atom.kind == LINK else None
                step.rests_on(first.individual, None).rests_on(second.individual, marks)
        return step
