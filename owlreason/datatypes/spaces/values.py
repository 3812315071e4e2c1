"""Data values, and the disjoint spaces that the data domain is cut into."""

from __future__ import annotations

from math import gcd, log
from typing import Any, Final, NamedTuple


class Value(NamedTuple):
    """One data value. Equality is OWL's identity, so keys are canonical and hold no float."""

    space: int
    key: Any


# Spaces with simple values come first, since examples are drawn in this order. A key that
# starts with n, d holds the fraction n/d in lowest terms.
INTEGER: Final = 0  # the integer
STRING: Final = 1  # the text
BOOLEAN: Final = 2  # 0 or 1
DECIMAL: Final = 3  # (n, d): the decimals that are not integers
DOUBLE: Final = 4  # the rank among the doubles; see numerals
FLOAT: Final = 5
TAGGED: Final = 6  # (text, language tag in lower case)
URI: Final = 7  # the text
ZONED_DATE_TIME: Final = 8  # (n, d, offset): seconds since 1970 in UTC; minutes east of UTC
LOCAL_DATE_TIME: Final = 9  # (n, d)
RATIONAL: Final = 10  # (n, d): the rationals that are not decimals
HEX: Final = 11  # a text with one character for each octet
BASE64: Final = 12
XML: Final = 13  # the canonical text
ZONED_TIME: Final = 14  # as ZONED_DATE_TIME, on the first day of 1970
LOCAL_TIME: Final = 15
# A period is a day, month or year, by number. Each local space is followed by its zoned one,
# whose keys also hold the offset; see temporal.
DATE: Final = 16
YEAR_MONTH: Final = 18
YEAR: Final = 20
MONTH_DAY: Final = 22
MONTH: Final = 24
DAY: Final = 26
SECONDS: Final = 28  # (n, d): the durations without months, zero included
MONTHS: Final = 29  # the months of the other durations without seconds
MIXED_DURATION: Final = 30  # (n, d, months)
IRRATIONAL: Final = 31  # (n, d): stands for a number very near n/d; no literal denotes it
FOREIGN: Final = 32  # a serial number: the domain may hold values outside all known datatypes
SPACE_COUNT: Final = 33

FALSE: Final = Value(BOOLEAN, 0)
TRUE: Final = Value(BOOLEAN, 1)

Exact = Any
"""An int or a Fraction. As the end of an interval, also an infinite float."""


def ratio(numerator: int, denominator: int) -> Exact:
    if denominator == 1:
        return numerator
    from fractions import Fraction

    return Fraction(numerator, denominator)


def lowest_terms(numerator: int, denominator: int) -> tuple[int, int]:
    common = gcd(numerator, denominator)
    return numerator // common, denominator // common


def decimal_places(denominator: int) -> int:
    """How many digits a fraction in lowest terms has after the point; -1 if they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    denominator >>= twos
    fives = round(log(denominator, 5))
    return max(twos, fives) if denominator == 5**fives else -1


def number_value(number: Exact) -> Value:
    if number.denominator == 1:
        return Value(INTEGER, number.numerator)
    space = RATIONAL if decimal_places(number.denominator) < 0 else DECIMAL
    return Value(space, (number.numerator, number.denominator))


def exact_number(value: Value) -> Exact | None:
    """The number, if `value` is in owl:rational."""
    if value.space == INTEGER:
        return value.key
    if value.space in (DECIMAL, RATIONAL):
        return ratio(value.key[0], value.key[1])
    return None
