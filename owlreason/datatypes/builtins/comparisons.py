"""Equality and order. Unlike identity of values, these hold across numeric types and zones."""

from __future__ import annotations

from typing import Any

from owlreason.datatypes.builtins.definition import LIST, BuiltIn, MisfitError, function
from owlreason.datatypes.builtins.maths import NUMBER_SPACES, promoted
from owlreason.datatypes.spaces import temporal
from owlreason.datatypes.spaces import values as spaces
from owlreason.datatypes.spaces.values import FALSE, TRUE, Value

_ORDERED_BY_KEY = (spaces.INTEGER, spaces.STRING, spaces.BOOLEAN, spaces.URI)


def _sign(left: Any, right: Any) -> int | None:
    return -1 if left < right else 1 if left > right else 0 if left == right else None


def _agreed(signs: set[int | None]) -> int | None:
    return signs.pop() if len(signs) == 1 else None


def compare(left: Value, right: Value) -> int | None:
    """-1, 0 or 1; None if the two are neither ordered nor equal."""
    if left.space == right.space and left.space in _ORDERED_BY_KEY:
        return _sign(left.key, right.key)
    if left.space in NUMBER_SPACES and right.space in NUMBER_SPACES:
        return _sign(*promoted(left, right)[1])
    if left.space == right.space == spaces.TAGGED and left.key[1] == right.key[1]:
        return _sign(left.key[0], right.key[0])
    first, second = temporal.moment_of(left), temporal.moment_of(right)
    if first and second and first.kind == second.kind:
        unknown_zone = (first.offset is None) != (second.offset is None)
        doubt = 60 * temporal.MAX_OFFSET * unknown_zone
        gap = first.instant() - second.instant()
        return _agreed({_sign(gap, doubt), _sign(gap, -doubt)})
    one, other = temporal.duration_of(left), temporal.duration_of(right)
    if one and other and one != other:
        spans = zip(temporal.month_spans(one[0]), temporal.month_spans(other[0]), strict=True)
        return _agreed({_sign(a + one[1], b + other[1]) for a, b in spans}) or None
    if left.space == right.space == LIST and len(left.key) == len(right.key):
        return 0 if all(sign == 0 for sign in map(compare, left.key, right.key)) else None
    return 0 if left == right else None


def family(value: Value) -> int:
    """Values of two families are never equal, nor one less than the other."""
    if value.space in NUMBER_SPACES:
        return spaces.INTEGER
    if temporal.duration_of(value) is not None:
        return spaces.SECONDS
    moment = temporal.moment_of(value)
    return value.space if moment is None else moment.kind


def _comparison(*outcomes: int | None) -> BuiltIn:
    def test(left: Value, right: Value) -> bool:
        outcome = compare(left, right)
        if outcome is None and None not in outcomes and family(left) != family(right):
            raise MisfitError("values of these datatypes cannot be compared")
        return outcome in outcomes

    return BuiltIn(2, 2, test=test, takes_lists=True)


def _negation(value: Value) -> Value:
    if value.space != spaces.BOOLEAN:
        raise MisfitError("a Boolean is needed")
    return FALSE if value.key else TRUE


COMPARISONS = {
    "equal": _comparison(0)._replace(
        results=lambda value: [value], inverse=lambda known, _: known[0], calculates=False
    ),
    "notEqual": _comparison(-1, 1, None),
    "lessThan": _comparison(-1),
    "lessThanOrEqual": _comparison(-1, 0),
    "greaterThan": _comparison(1),
    "greaterThanOrEqual": _comparison(0, 1),
    "booleanNot": function(_negation, 1)._replace(inverse=lambda known, _: _negation(known[0])),
}
