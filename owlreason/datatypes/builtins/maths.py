"""Arithmetic, with XPath's promotion from decimal to float to double."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import Any

from owlreason.datatypes.builtins.definition import MANY, BuiltIn, MisfitError, function
from owlreason.datatypes.spaces.numerals import floating_number, floating_value, write_floating
from owlreason.datatypes.spaces.values import (
    DECIMAL,
    DOUBLE,
    FLOAT,
    INTEGER,
    RATIONAL,
    Exact,
    Value,
    exact_number,
    number_value,
)
from owlreason.errors import LimitError

NUMBER_SPACES = (INTEGER, DECIMAL, RATIONAL, FLOAT, DOUBLE)
_DIGITS = 34  # of a quotient that does not end, as in IEEE decimal128
_MAX_BITS = 1 << 18  # repeated squaring in a rule would soon fill the memory


def promoted(*values: Value) -> tuple[int, list[Any]]:
    """The space of the result, and the numbers as floats or else exactly."""
    present = {value.space for value in values}
    if not present.issubset(NUMBER_SPACES):
        raise MisfitError("a number is needed")
    for space in (DOUBLE, FLOAT):
        if space in present:
            return space, [as_floating(space, value) for value in values]
    space = RATIONAL if RATIONAL in present else DECIMAL
    return space, [exact_number(value) for value in values]


def exact(value: Value) -> Exact:
    """The number, a float or double being read as it is written."""
    number = exact_number(value)
    if number is None and value.space not in NUMBER_SPACES:
        raise MisfitError("a number is needed")
    return Fraction(write_floating(value)) if number is None else number


def integer(value: Value) -> int:
    number = exact(value)
    if number.denominator != 1:
        raise MisfitError("a whole number is needed")
    return int(number)


def as_floating(space: int, value: Value) -> float:
    number = exact_number(value)
    if number is None:
        return floating_number(value)
    try:
        return floating_number(floating_value(space, float(number)))
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _bits(number: Exact) -> int:
    largest: int = max(abs(number.numerator), number.denominator)
    return largest.bit_length() - 1


def _check_size(bits: int) -> None:
    if bits > _MAX_BITS:
        raise LimitError(f"a number of more than {_MAX_BITS} bits is computed")


def _result(space: int, number: Any) -> Value:
    if space in (FLOAT, DOUBLE):
        return floating_value(space, number)
    _check_size(_bits(number))
    value = number_value(number)
    if value.space == RATIONAL and space != RATIONAL:
        rounded = Context(prec=_DIGITS).divide(Decimal(value.key[0]), Decimal(value.key[1]))
        return number_value(Fraction(rounded))
    return value


def _lifted(compute: Callable[..., Any]) -> Callable[..., Value]:
    def on_values(*values: Value) -> Value:
        space, numbers = promoted(*values)
        return _result(space, compute(*numbers))

    return on_values


def _folded(combine: Callable[[Value, Value], Value]) -> Callable[..., Value]:
    def on_values(*values: Value) -> Value:
        promoted(*values)  # a lone operand must be a number too
        return reduce(combine, values)

    return on_values


def _quotient(dividend: Any, divisor: Any) -> Any:
    if not isinstance(dividend, float):
        return Fraction(dividend, divisor)
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


def _integer_quotient(dividend: Value, divisor: Value) -> Value:
    space, numbers = promoted(dividend, divisor)
    quotient = _quotient(*numbers)
    if space == FLOAT:
        quotient = floating_number(floating_value(FLOAT, quotient))
    return Value(INTEGER, math.trunc(quotient))


def _remainder(dividend: Any, divisor: Any) -> Any:
    if not isinstance(dividend, float):
        return dividend - divisor * math.trunc(Fraction(dividend, divisor))
    return math.fmod(dividend, divisor) if divisor and math.isfinite(dividend) else math.nan


def _floating_power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and exponent % 1:
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf


def _power(base: Value, exponent: Value) -> Value:
    space, numbers = promoted(base, exponent)
    if space in (FLOAT, DOUBLE):
        return floating_value(space, _floating_power(*numbers))
    if exponent.space != INTEGER:
        floats = as_floating(DOUBLE, base), as_floating(DOUBLE, exponent)
        return floating_value(DOUBLE, _floating_power(*floats))
    _check_size(_bits(numbers[0]) * abs(exponent.key))
    return _result(space, Fraction(numbers[0]) ** exponent.key)


def _rounding(to_exact: Callable[..., Exact]) -> Callable[..., Value]:
    def on_values(value: Value, *places: Value) -> Value:
        space, (number,) = promoted(value)
        if not isinstance(number, float):
            return _result(space, to_exact(number, *map(integer, places)))
        if not math.isfinite(number):
            return value
        rounded = to_exact(exact(value) if places else Fraction(number), *map(integer, places))
        return floating_value(space, math.copysign(rounded, number))

    return on_values


def round_half_up(number: Exact) -> int:
    return int((2 * number + 1) // 2)


def _round_half_even(number: Exact, places: int = 0) -> Exact:
    _check_size(3 * abs(places))
    return round(Fraction(number), places)


def _trigonometric(compute: Callable[[float], float]) -> BuiltIn:
    def on_value(value: Value) -> Value:
        promoted(value)
        angle = as_floating(DOUBLE, value)
        return floating_value(DOUBLE, compute(angle) if math.isfinite(angle) else math.nan)

    return function(on_value, 1)


_plus = _lifted(operator.add)
_minus = _lifted(operator.sub)


def _missing_summand(known: list[Value], _position: int) -> Value:
    return reduce(_minus, known)


def _missing_in_difference(known: list[Value], position: int) -> Value:
    return _plus(known[0], known[1]) if position == 1 else _minus(known[1], known[0])


def _own_inverse(compute: Callable[[Value], Value]) -> BuiltIn:
    return function(compute, 1)._replace(inverse=lambda known, _: compute(known[0]))


MATHS = {
    "add": function(_folded(_plus), 1, MANY)._replace(inverse=_missing_summand),
    "subtract": function(_minus, 2)._replace(inverse=_missing_in_difference),
    "multiply": function(_folded(_lifted(operator.mul)), 1, MANY),
    "divide": function(_lifted(_quotient), 2),
    "integerDivide": function(_integer_quotient, 2),
    "mod": function(_lifted(_remainder), 2),
    "pow": function(_power, 2),
    "unaryPlus": _own_inverse(_lifted(operator.pos)),
    "unaryMinus": _own_inverse(_lifted(operator.neg)),
    "abs": function(_lifted(abs), 1),
    "ceiling": function(_rounding(math.ceil), 1),
    "floor": function(_rounding(math.floor), 1),
    "round": function(_rounding(round_half_up), 1),
    "roundHalfToEven": function(_rounding(_round_half_even), 1, 2),
    "sin": _trigonometric(math.sin),
    "cos": _trigonometric(math.cos),
    "tan": _trigonometric(math.tan),
}
