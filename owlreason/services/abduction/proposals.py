"""Sets of axioms that may make a claim follow, each with a cost: the less plausible, the higher.

The goal is unfolded, and matched against what is known of the subject. Nothing is verified here.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, Final, NamedTuple

from owlreason import model as m
from owlreason.model.entities import inverse_of
from owlreason.model.node import walk
from owlreason.services.abduction.background import (
    Background,
    Expression,
    conjuncts,
    demanded_value,
)
from owlreason.services.proofs.premises import role_inclusions

_DEEPEST: Final = 5
_MOST_GOALS: Final = 250
_LARGEST_SET: Final = 4

# One plain axiom costs 1. The rest are surcharges for guessing, and discounts for evidence.
_COMPLEX_GOAL: Final = 0.15
_COMPLEX_SUBJECT: Final = 1.0
_VIA_VALUE: Final = 0.45
_VIA_SUBCLASS: Final = 0.75
_VIA_SUPERCLASS: Final = 0.6
_VIA_PROPERTY: Final = 0.7
_VIA_CHAIN: Final = 0.25
_ALIKE: Final = 0.8
_LIKE_ITS_SIBLINGS: Final = 0.4
_REPEATED: Final = 0.15
_NO_PARENT: Final = 0.25
_REVERSED: Final = 1.0  # the goal is a kind, or a part, of the subject
_AGAINST_THE_GRAIN: Final = 0.5  # a defined class is meant to be inferred, not stated


class Proposal(NamedTuple):
    cost: float
    axioms: tuple[m.Axiom, ...]


_NOTHING_MISSING: Final = [Proposal(0.0, ())]


def _dearer(proposals: Iterable[Proposal], surcharge: float) -> list[Proposal]:
    return [Proposal(cost + surcharge, axioms) for cost, axioms in proposals if axioms]


def ranked(proposals: Iterable[Proposal]) -> list[Proposal]:
    """Each once. Many guesses of one form tell less than a few of each, so repeats move down."""
    repeats: Counter[object] = Counter()
    ranks: dict[frozenset[m.Axiom], tuple[float, Proposal]] = {}
    for proposal in sorted(proposals, key=lambda each: each.cost):
        if frozenset(proposal.axioms) not in ranks:
            form = tuple(map(_form, proposal.axioms))
            ranks[frozenset(proposal.axioms)] = (
                proposal.cost + _REPEATED * repeats[form],
                proposal,
            )
            repeats[form] += 1
    return [proposal for _, proposal in sorted(ranks.values(), key=lambda each: each[0])]


def _form(axiom: m.Axiom) -> object:
    return (type(axiom), *map(type, axiom.children()))


class Proposer:
    def __init__(self, background: Background, width: int) -> None:
        """`width` proposals are kept for each goal."""
        self._known = background
        self._width = width
        self._done: dict[tuple[Expression, Expression], list[Proposal]] = {}

    def for_claim(self) -> list[Proposal]:
        claim = self._known.claim
        needs = [self._ways(*pair, 0) for pair in self._known.as_inclusions(claim)]
        needs += [self._role_ways(chain, sup) for chain, sup, _ in role_inclusions(claim)]
        return self._all_of(needs) if needs else []

    def _best(self, proposals: Iterable[Proposal]) -> list[Proposal]:
        return ranked(proposals)[: self._width]

    def _all_of(self, needs: Iterable[list[Proposal]]) -> list[Proposal]:
        joined = _NOTHING_MISSING
        for ways in needs:
            both = [
                Proposal(one.cost + other.cost, axioms)
                for one, other in product(joined, ways)
                if len(axioms := tuple(dict.fromkeys(one.axioms + other.axioms))) <= _LARGEST_SET
            ]
            joined = self._best(both)
        return joined

    def _ways(self, subject: Expression, goal: Expression, depth: int) -> list[Proposal]:
        if (subject, goal) not in self._done:
            self._known.budget.check()
            if self._known.holds(subject, goal):
                return _NOTHING_MISSING
            if isinstance(goal, m.ObjectIntersectionOf):
                return self._all_of([self._ways(subject, part, depth) for part in conjuncts(goal)])
            self._done[subject, goal] = []  # definitions may form a cycle
            found = [*self._stating(subject, goal), *self._of_superclasses(subject, goal)]
            if depth < _DEEPEST and len(self._done) < _MOST_GOALS:
                found += self._unfolding(subject, goal, depth + 1)
                found += self._by_cases(subject, goal, depth + 1) if depth < 2 else ()
            self._done[subject, goal] = self._best(found)
        return self._done[subject, goal]

    def _stating(self, subject: Expression, goal: Expression) -> Iterator[Proposal]:
        """Just say so."""
        known = self._known
        if subject == m.THING or (goal == m.NOTHING and not isinstance(subject, m.Class)):
            return
        cost = 1.0 if isinstance(subject, (m.Class, m.ObjectOneOf)) else 1.0 + _COMPLEX_SUBJECT
        if not isinstance(goal, m.Class):
            cost += _COMPLEX_GOAL + len(walk(goal)) / 100
            if value := demanded_value(goal):
                cost -= _LIKE_ITS_SIBLINGS * known.usual_for_siblings(subject, value[0])
        elif subject in known.known(goal) or any(subject == v for _, v in known.values(goal)):
            cost += _REVERSED
        elif goal != m.NOTHING:
            cost -= _ALIKE * known.likeness(subject, goal)
            if isinstance(subject, m.Class) and known.names_above(subject) == [subject]:
                cost -= _NO_PARENT
        yield Proposal(cost, (known.saying(subject, goal),))

    def _of_superclasses(self, subject: Expression, goal: Expression) -> Iterator[Proposal]:
        """Say it of a superclass, unless the goal itself lies below that."""
        known = self._known
        above = [each for each in known.names_above(subject) if each not in known.known(goal)]
        for distance, name in enumerate(each for each in above if each != subject):
            is_part = name in conjuncts(subject)
            surcharge = _VIA_SUPERCLASS / (2 if is_part else 1) + distance / 20
            surcharge += _AGAINST_THE_GRAIN * (goal == m.NOTHING or goal in known.definitions)
            yield from _dearer(self._stating(name, goal), surcharge)

    def _unfolding(self, subject: Expression, goal: Expression, depth: int) -> list[Proposal]:
        if goal == m.NOTHING:
            return list(self._clashing(subject, depth))
        if isinstance(goal, m.Class):
            return [*self._meeting(subject, goal, depth), *self._generalising(subject, goal, depth)]
        if isinstance(goal, m.ObjectUnionOf):
            ways = [way for part in goal.operands for way in self._ways(subject, part, depth)]
            return _dearer(ways, _VIA_CHAIN)
        if isinstance(goal, m.ObjectComplementOf):
            return list(self._excluding(subject, goal.operand, depth))
        if isinstance(goal, m.ObjectAllValuesFrom):
            return list(self._narrowing(subject, goal, depth))
        value = demanded_value(goal)
        if value is None:
            return []
        match = self._matching if isinstance(value[1], Expression) else self._matching_data
        return [*match(subject, *value, depth), *self._meeting(subject, goal, depth)]

    def _by_cases(self, subject: Expression, goal: Expression, depth: int) -> Iterator[Proposal]:
        """Where the subject is one of several things, see to those that are not in the goal yet."""
        for union in self._known.known(subject):
            if isinstance(union, m.ObjectUnionOf) and subject not in union.operands:
                if any(self._known.holds(case, goal) for case in union.operands):
                    yield from self._all_of(self._ways(c, goal, depth + 1) for c in union.operands)

    def _meeting(self, subject: Expression, goal: Expression, depth: int) -> Iterator[Proposal]:
        """Meet a definition of the goal, or get into something that is stated to be below it."""
        known = self._known
        definitions = known.definitions.get(goal, [])
        for definition in definitions:
            yield from self._ways(subject, definition, depth)
        if depth > 3:
            return
        below = [each for each in dict.fromkeys(known.sufficient.get(goal, [])) if each != subject]
        below = [each for each in below if each not in definitions]
        below.sort(key=lambda each: -known.likeness(subject, each))
        if depth == 1 and not definitions and 1 < len(below) <= _LARGEST_SET:
            yield from _dearer(self._stating(subject, m.ObjectUnionOf(below)), _VIA_VALUE)
        conditions = [each for each in below if not isinstance(each, m.Class)]
        evidence = {each: self._evidence(subject, each) for each in conditions}
        for each in sorted(conditions, key=lambda e: -evidence[e])[: self._width // depth]:
            surcharge = _VIA_CHAIN if evidence[each] else _VIA_VALUE
            yield from _dearer(self._ways(subject, each, depth + 1), surcharge)
        for each in [e for e in below if isinstance(e, m.Class)][: self._width // depth]:
            if depth == 1:
                yield from _dearer(self._ways(subject, each, depth + 1), _VIA_SUBCLASS)
            else:
                yield from _dearer(self._stating(subject, each), _VIA_SUBCLASS)

    def _evidence(self, subject: Expression, condition: Expression) -> float:
        """How much of the condition the subject has, or is near to, as far as is stated."""
        known, found = self._known, 0.0
        for part in conjuncts(condition):
            if part in known.known(subject):
                found += 1
            elif value := demanded_value(part):
                has_one = any(
                    value[0] in known.roles_above(own) for own, _ in known.values(subject)
                )
                found += has_one + known.usual_for_siblings(subject, value[0])
        return found / len(conjuncts(condition) or [condition])

    def _generalising(self, subject: Expression, goal: m.Class, depth: int) -> Iterator[Proposal]:
        """Say that whatever has one of the subject's values is in the goal, as a domain would."""
        known = self._known
        if depth > 1 or goal in known.definitions:
            return
        for distance, each in enumerate(filter(demanded_value, known.known(subject))):
            if each not in known.known(goal):
                roles = known.roles_above(each.children()[0])
                is_usual = not known.classifying_properties.isdisjoint(roles)
                cost = 1.0 + _VIA_VALUE + (0 if is_usual else _VIA_PROPERTY) + distance / 20
                yield Proposal(cost, (m.SubClassOf(each, goal),))

    def _matching(
        self, subject: Expression, role: Any, filler: Expression, depth: int
    ) -> Iterator[Proposal]:
        """Make a value that the subject is known to have into the one that is asked for."""
        known = self._known
        values = sorted(known.values(subject), key=lambda value: -known.likeness(value[1], filler))
        fitting = [value for own, value in values if known.is_subproperty(own, role)]
        for value in fitting[: max(self._width // depth, 2)]:
            yield from _dearer(self._ways(value, filler, depth), _VIA_VALUE)
        for own, value in values:
            if value not in fitting and filler != m.THING and filler in known.known(value):
                yield from _dearer(self._role_ways((own,), role), _VIA_PROPERTY)
        for chain, sup in known.role_inclusions:
            if len(chain) == 2 and sup == role and depth <= 3:
                rest = m.ObjectSomeValuesFrom(chain[1], filler)
                starts = [value for own, value in values if known.is_subproperty(own, chain[0])]
                for value in starts[:3]:
                    yield from _dearer(self._ways(value, rest, depth + 2), _VIA_VALUE + _VIA_CHAIN)

    def _matching_data(
        self, subject: Expression, role: Any, values: Any, depth: int
    ) -> Iterator[Proposal]:
        """A value that would do may be stated with another property."""
        for each in self._known.known(subject):
            own = demanded_value(each)
            if own and isinstance(own[0], m.DataProperty) and own[0] != role:
                if self._known.holds(each, m.DataSomeValuesFrom(own[0], values)):
                    yield from _dearer(self._role_ways((own[0],), role), _VIA_PROPERTY)

    def _narrowing(
        self, subject: Expression, goal: m.ObjectAllValuesFrom, depth: int
    ) -> Iterator[Proposal]:
        """Make a universal restriction that is known into the one that is asked for."""
        for each in self._known.known(subject):
            if isinstance(each, m.ObjectAllValuesFrom):
                if self._known.is_subproperty(goal.property, each.property):
                    cases = each.filler.operands if isinstance(each.filler, m.ObjectUnionOf) else ()
                    needs = [self._ways(c, goal.filler, depth) for c in cases or [each.filler]]
                    yield from _dearer(self._all_of(needs), _VIA_CHAIN)

    def _excluding(self, subject: Expression, other: Expression, depth: int) -> Iterator[Proposal]:
        """Make two superclasses disjoint, best the highest that differ. Or contradict `other`."""
        known = self._known
        own, others = known.names_above(subject), known.names_above(other)
        for first in [each for each in own if each not in others][-3:]:
            for second in [each for each in others if each not in own][-3:]:
                cost = 1.0 + _VIA_SUPERCLASS - _ALIKE * known.likeness(first, second)
                yield Proposal(cost, (m.DisjointClasses([first, second]),))
        for each in known.known(other):
            if isinstance(each, m.ObjectComplementOf):
                yield from _dearer(self._ways(subject, each.operand, depth), _VIA_CHAIN)

    def _clashing(self, subject: Expression, depth: int) -> Iterator[Proposal]:
        """Get into a class that a superclass excludes, or have a value that is impossible."""
        known = self._known
        above = known.known(subject)
        excluded = [each.operand for each in above if isinstance(each, m.ObjectComplementOf)]
        for group in known.disjoint_groups:
            if any(each in above for each in group):
                excluded += [each for each in group if each not in above]
        excluded.sort(key=lambda each: -known.likeness(subject, each))
        for each in excluded[: self._width]:
            yield from _dearer(self._ways(subject, each, depth + 1), _VIA_CHAIN)
        for _, value in known.values(subject)[: self._width] if depth == 1 else ():
            yield from _dearer(self._ways(value, m.NOTHING, depth + 1), _VIA_SUPERCLASS)

    def _role_ways(self, chain: tuple[Any, ...], sup: Any) -> list[Proposal]:
        """Link a property above the one to a property below the other."""
        known = self._known
        if chain[1:]:
            return [Proposal(1.0, (m.SubPropertyChainOf(chain, sup),))]
        if known.is_subproperty(chain[0], sup):
            return _NOTHING_MISSING
        links = [(each[0], above) for each, above in known.role_inclusions if not each[1:]]
        if not isinstance(sup, m.DataProperty):
            objects = [pair for pair in links if not isinstance(pair[1], m.DataProperty)]
            links += [(inverse_of(low), inverse_of(high)) for low, high in objects]
        kind: Any = (
            m.SubDataPropertyOf if isinstance(sup, m.DataProperty) else m.SubObjectPropertyOf
        )
        lows = [chain[0], *[high for low, high in links if low == chain[0]]]
        highs = [sup, *[low for low, high in links if high == sup]]
        return self._best(
            Proposal(1.0 + _VIA_CHAIN * ((low != chain[0]) + (high != sup)), (kind(low, high),))
            for low, high in product(lows, highs)
            if not known.is_subproperty(high, low) or (low, high) == (chain[0], sup)
        )
