"""Which parts of a goal hold of the subject, and what comes nearest to those that do not."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Final

from owlreason import model as m
from owlreason.services.abduction.background import (
    Background,
    Expression,
    conjuncts,
    demanded_value,
)

_DEEPEST: Final = 3
_MOST_PARTS: Final = 24


@dataclass
class Part:
    axiom: m.Axiom
    holds: bool
    depth: int = 0
    """A part belongs to the last one before it that is less deep."""
    nearest: m.Axiom | None = None
    """For one that does not hold: something like it that does."""
    is_undefined: bool = False
    """Whether it asks for a class that has no definition to meet."""


def parts_of(background: Background) -> list[Part]:
    """The claim first, with the definitions of the classes that it asks for unfolded below it."""
    found: list[Part] = []
    for subject, goal in background.as_inclusions(background.claim)[:_MOST_PARTS]:
        _unfold(background, subject, goal, 0, {goal}, found)
    return found


def _unfold(
    known: Background,
    subject: Expression,
    goal: Expression,
    depth: int,
    seen: set[Expression],
    found: list[Part],
) -> None:
    part = Part(known.saying(subject, goal), known.holds(subject, goal), depth)
    found.append(part)
    if part.holds or goal == m.NOTHING:
        return
    ways = [goal] if not isinstance(goal, m.Class) else known.definitions.get(goal, [])
    part.is_undefined = not ways
    split = [
        list(way.operands) if isinstance(way, m.ObjectUnionOf) else conjuncts(way) for way in ways
    ]
    split = [parts for parts in split if seen.isdisjoint(parts)]
    if not split or depth >= _DEEPEST or len(found) >= _MOST_PARTS:
        nearest = _nearest(known, subject, goal) or _nearest_of_a_value(known, subject, goal)
        part.nearest = None if nearest is None else known.saying(subject, nearest)
        return
    closest = min(split, key=lambda parts: sum(not known.holds(subject, each) for each in parts))
    for each in closest[:_MOST_PARTS]:
        _unfold(known, subject, each, depth + 1, {*seen, each}, found)


def _nearest(known: Background, subject: Expression, goal: Expression) -> Expression | None:
    if isinstance(goal, m.Class):
        shared = [each for each in known.names_above(goal) if known.holds(subject, each)]
        shared = [each for each in shared if each != subject]
        return max(shared, key=lambda each: len(known.names_above(each)), default=None)
    if isinstance(goal, m.ObjectComplementOf):
        return goal.operand if known.holds(subject, goal.operand) else None
    wanted = demanded_value(goal) or _restricted(goal)
    if wanted is None:
        return None
    role, filler = wanted
    scores: dict[Expression, float] = {}
    for each in known.known(subject):
        if each != subject and (value := demanded_value(each) or _restricted(each)):
            are_classes = isinstance(filler, Expression) and isinstance(value[1], Expression)
            if known.is_subproperty(value[0], role):
                scores[each] = 1.0 + (type(each) is type(goal)) / 4
                if are_classes:
                    scores[each] += known.likeness(value[1], filler)
                    scores[each] += len(known.names_above(value[1])) / 1000  # the more specific
            elif are_classes and filler != m.THING and filler in known.known(value[1]):
                scores[each] = 1.6
    return max(scores, key=scores.__getitem__, default=None)


def _nearest_of_a_value(
    known: Background, subject: Expression, goal: Expression
) -> Expression | None:
    """What is asked of the subject may be true of something that it has."""
    for role, value in known.values(subject)[:_MOST_PARTS] if demanded_value(goal) else ():
        if found := _nearest(known, value, goal):
            return m.ObjectSomeValuesFrom(role, found)
    return None


def _restricted(expression: Expression) -> tuple[Any, Any] | None:
    if hasattr(expression, "filler"):
        return expression.children()[0], expression.children()[1]
    return None
