"""Matching the body of a rule against indexed facts."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.datatypes import Value
from owlreason.datatypes.builtins import can_evaluate, evaluate
from owlreason.normalise.terms import TOP, VALUES
from owlreason.normalise.theory import BUILT_IN, IN_RANGE, SAME, VALUE, Rule, RuleAtom


class Row:
    """A fact about elements or values. For a class, both places hold the same element."""

    def __init__(self, first: object, second: object) -> None:
        self.first = first
        self.second = second


class Relation:
    """The facts that one atom can match."""

    def size(self) -> int:
        """A guess will do."""
        raise NotImplementedError

    def find(self, first: object, second: object) -> list[Row]:
        """None stands for anything."""
        raise NotImplementedError


@final
class Match:
    """It extends the `earlier` one by `row`."""

    def __init__(
        self, rule: Rule, binding: list[object], earlier: Match | None, row: Row | None
    ) -> None:
        self.rule = rule
        self.binding = binding
        self.earlier = earlier
        self.row = row


def is_relational(atom: RuleAtom) -> bool:
    return atom.kind <= VALUE


@final
class _Plan:
    """The order in which to join the atoms after the first, as far as it has been needed."""

    def __init__(self, rule: Rule, first: RuleAtom | None) -> None:
        self.order: list[RuleAtom] = []
        self.waiting = [atom for atom in rule.body if atom is not first]
        self.bound = {slot for slot, value in enumerate(rule.start) if value is not None}
        if first is not None:
            self.bound.update(first.slots)


@final
class Matcher:
    """Leaves DIFFERENT atoms to the caller, beyond that their two nodes are not the same."""

    def __init__(self, rule: Rule, relations: dict[RuleAtom, Relation], budget: Budget) -> None:
        self.rule = rule
        self.atoms = [atom for atom in rule.body if is_relational(atom)]
        self._relations = relations
        self._budget = budget
        self._plans: dict[RuleAtom | None, _Plan] = {}
        self._work = 0

    def all_matches(self) -> list[Match]:
        if not self.atoms:
            return self._complete([Match(self.rule, self.rule.start, None, None)], None)
        atom = min(self.atoms, key=self._size)
        return self.matches_from(atom, self._relations[atom].find(None, None))

    def matches_from(self, atom: RuleAtom, rows: list[Row]) -> list[Match]:
        """Those in which the atom is one of these facts."""
        seeds: list[Match] = []
        self._bind(Match(self.rule, self.rule.start, None, None), atom, rows, seeds)
        return self._complete(seeds, atom) if seeds else seeds

    def _size(self, atom: RuleAtom) -> int:
        return self._relations[atom].size()

    def _complete(self, matches: list[Match], first: RuleAtom | None) -> list[Match]:
        if first not in self._plans:
            self._plans[first] = _Plan(self.rule, first)
        plan, step = self._plans[first], 0
        while matches and (step < len(plan.order) or self._plan_further(plan)):
            extended: list[Match] = []
            for match in matches:
                self._extend(match, plan.order[step], extended)
            matches, step = extended, step + 1
        return matches

    def _plan_further(self, plan: _Plan) -> bool:
        """Whether an atom was left. Most joins of a long body end early, so it plans on demand."""
        if not plan.waiting:
            return False
        costs = [self._cost(atom, plan.bound, plan.waiting) for atom in plan.waiting]
        atom = plan.waiting.pop(costs.index(min(costs)))
        plan.order.append(atom)
        plan.bound.update(atom.slots)
        return True

    def _cost(self, atom: RuleAtom, bound: set[int], waiting: list[RuleAtom]) -> tuple[int, int]:
        free = set(atom.slots) - bound
        if not free:
            return (0, 0)
        if is_relational(atom):
            return (1 if bound.intersection(atom.slots) else 2, self._size(atom))
        if atom.kind == SAME and bound.intersection(atom.slots):
            return (1, 0)
        if atom.kind == BUILT_IN and can_evaluate(atom.name, [s in bound for s in atom.slots]):
            # A value that a property gives is compared as a number, not joined by identity.
            given = any(is_relational(each) and free.intersection(each.slots) for each in waiting)
            return (3 if given else 1, 0)
        return (4, 0)

    def _extend(self, match: Match, atom: RuleAtom, found: list[Match]) -> None:
        self._work += 1
        if self._work & 4095 == 0:
            self._budget.check()
        binding = match.binding
        if atom.kind == BUILT_IN:
            self._compute(match, atom, found)
            return
        first, second = binding[atom.slots[0]], binding[atom.slots[-1]]
        if is_relational(atom):
            self._bind(match, atom, self._relations[atom].find(first, second), found)
        elif atom.kind == IN_RANGE:
            if atom.concept.kind == TOP or (
                atom.concept.kind == VALUES
                and isinstance(first, Value)
                and atom.concept.values().contains(first)
            ):
                found.append(match)
        elif atom.kind == SAME:
            known = second if first is None else first
            self._bind(match, atom, [Row(known, known)], found)
        elif first is not second:
            found.append(match)

    def _bind(self, match: Match, atom: RuleAtom, rows: list[Row], found: list[Match]) -> None:
        for row in rows:
            binding = match.binding.copy()
            if _set(binding, atom.slots[0], row.first) and _set(
                binding, atom.slots[-1], row.second
            ):
                found.append(Match(match.rule, binding, match, row))
        self._work |= min(len(rows), 4095)

    def _compute(self, match: Match, atom: RuleAtom, found: list[Match]) -> None:
        arguments: list[Value | None] = []
        for slot in atom.slots:
            argument = match.binding[slot]
            if argument is not None and not isinstance(argument, Value):
                return  # an opaque literal
            arguments.append(argument)
        for solution in evaluate(atom.name, arguments, self.rule.misfits):
            binding = match.binding.copy()
            fits = True
            for position, slot in enumerate(atom.slots):
                if arguments[position] is None:
                    fits = fits and _set(binding, slot, solution[position])
            if fits:
                found.append(Match(match.rule, binding, match, None))


def _set(binding: list[object], slot: int, value: object) -> bool:
    if binding[slot] is None:
        binding[slot] = value
    return binding[slot] == value
