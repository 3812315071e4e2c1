"""Reading and writing numbers. The readers raise ValueError on an ill-typed form.

A float or double is kept as its rank: +0 has rank 0, -0 has -1, neighbours differ by one, and
NaN comes after +INF. So a range of them is a range of integers.
"""

from __future__ import annotations

import math
import struct
from typing import Final

from owlreason.budget import check_time
from owlreason.datatypes.spaces.unsupported import Unsupported
from owlreason.datatypes.spaces.values import (
    DECIMAL,
    DOUBLE,
    FLOAT,
    INTEGER,
    Value,
    decimal_places,
    lowest_terms,
    number_value,
    ratio,
)

INFINITY_RANK: Final[dict[int, int]] = {FLOAT: 0x7F800000, DOUBLE: 0x7FF << 52}
_SIGN_BIT: Final[dict[int, int]] = {FLOAT: 1 << 31, DOUBLE: 1 << 63}
_SPECIAL: Final = {"INF": math.inf, "+INF": math.inf, "-INF": -math.inf, "NaN": math.nan}
MAX_DIGITS: Final = 100_000
"""Arithmetic takes quadratic time, and cannot be interrupted."""
_SAFE_DIGITS: Final = 600  # int() and str() may refuse more, Decimal does not
_FLOAT_OVERFLOW: Final = 2.0**128 - 2.0**103  # halfway from the largest float to 2^128


def read_digits(digits: str) -> int:
    if not (digits.isdigit() and digits.isascii()):
        raise ValueError(digits)
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    if len(digits) > MAX_DIGITS:
        raise Unsupported(f"a numeral has more than {MAX_DIGITS:,} digits, which is the limit")
    check_time()
    from decimal import Decimal

    return int(Decimal(digits))


def read_integer(text: str) -> int:
    if text.startswith("-"):
        return -read_digits(text[1:])
    return read_digits(text[1:] if text.startswith("+") else text)


def write_integer(number: int) -> str:
    if number.bit_length() <= 3 * _SAFE_DIGITS:
        return str(number)
    from decimal import Decimal

    return str(Decimal(number))


def read_fraction(text: str) -> tuple[int, int]:
    """A decimal numeral, in lowest terms."""
    whole, _, places = text.partition(".")
    if places and not places.isdigit():
        raise ValueError(text)
    return lowest_terms(read_integer(whole + places), 10 ** len(places))


def read_decimal(text: str) -> Value:
    fraction = read_fraction(text)
    return Value(INTEGER, fraction[0]) if fraction[1] == 1 else Value(DECIMAL, fraction)


def write_decimal(numerator: int, denominator: int) -> str:
    places = decimal_places(denominator)
    if not places:
        return write_integer(numerator)
    digits = write_integer(abs(numerator) * 10**places // denominator).zfill(places + 1)
    return f"{'-' if numerator < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def read_rational(text: str) -> Value:
    above, _, below = text.partition("/")
    denominator = read_digits(below)
    if not denominator:
        raise ValueError(text)
    return number_value(ratio(read_integer(above), denominator))


def floating_value(space: int, number: float) -> Value:
    """The float or double nearest to `number`."""
    if number != number:
        return Value(space, INFINITY_RANK[space] + 1)
    if space == DOUBLE:
        bits: int = struct.unpack("<q", struct.pack("<d", number))[0]
    else:
        if abs(number) >= _FLOAT_OVERFLOW:
            number = math.copysign(math.inf, number)
        bits = struct.unpack("<i", struct.pack("<f", number))[0]
    return Value(space, bits if bits >= 0 else -1 - (bits + _SIGN_BIT[space]))


def floating_number(value: Value) -> float:
    rank: int = value.key
    if rank > INFINITY_RANK[value.space]:
        return math.nan
    bits = rank if rank >= 0 else -1 - rank - _SIGN_BIT[value.space]
    if value.space == DOUBLE:
        return float(struct.unpack("<d", struct.pack("<q", bits))[0])
    return float(struct.unpack("<f", struct.pack("<i", bits))[0])


def read_floating(space: int, text: str) -> Value:
    if text in _SPECIAL:
        return floating_value(space, _SPECIAL[text])
    if text.strip("0123456789+-.eE"):
        raise ValueError(text)
    number = float(text)
    if space == DOUBLE or number == 0 or math.isinf(number):
        return floating_value(space, number)
    # Rounding to a double first errs if that lands halfway between two floats.
    below = floating_value(FLOAT, math.nextafter(number, -math.inf))
    above = floating_value(FLOAT, math.nextafter(number, math.inf))
    if below == above:
        return below
    from decimal import Decimal

    nearest = floating_value(FLOAT, number)
    low, high = floating_number(below), floating_number(above)
    if abs(number) != _FLOAT_OVERFLOW and number != (low + high) / 2:
        return nearest
    written, halfway = Decimal(text), Decimal(number)
    return nearest if written == halfway else below if written < halfway else above


def write_floating(value: Value) -> str:
    """The shortest numeral that reads back as `value`."""
    number = floating_number(value)
    if number != number:
        return "NaN"
    if math.isinf(number):
        return "INF" if number > 0 else "-INF"
    if value.space == FLOAT:
        for digits in range(1, 10):
            text = repr(float(format(number, f".{digits}g")))
            if read_floating(FLOAT, text) == value:
                return text
    return repr(number)
