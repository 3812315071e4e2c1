"""Calculating with numbers, times and durations, by the built-ins of rules."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from owlreason.datatypes import Value
from owlreason.datatypes.builtins.comparisons import family
from owlreason.datatypes.builtins.dates import DATES
from owlreason.datatypes.builtins.maths import MATHS, NUMBER_SPACES
from owlreason.datatypes.catalogue import INTEGER_TYPES
from owlreason.datatypes.spaces import temporal
from owlreason.datatypes.spaces import values as spaces
from owlreason.model.vocabulary import XSD
from owlreason.sparql.expressions.values import Term, in_a_zone, term_of, value
from owlreason.stores.rdflib_graph.terms import rdflib_literal

_BUILT_INS: Final = {**MATHS, **DATES}
_MOMENTS: Final = {
    spaces.LOCAL_DATE_TIME: "DateTime",
    spaces.DATE: "Date",
    spaces.LOCAL_TIME: "Time",
}
_MONTHS: Final = XSD + "yearMonthDuration"
_SECONDS: Final = XSD + "dayTimeDuration"


def _applied(name: str, *values: Value) -> Value:
    results = _BUILT_INS[name].results
    assert results is not None
    return results(*values)[0]


def numeric(name: str) -> Callable[..., Term]:
    """The built-in, with the datatype of its widest operand. A quotient is at least a decimal."""

    def calculate(*terms: Term) -> Term:
        found = _applied(name, *map(value, terms))
        if found.space == spaces.INTEGER:
            if name == "divide" or any(str(each.datatype) not in INTEGER_TYPES for each in terms):
                return term_of(found, XSD + "decimal")
        return term_of(found)

    return calculate


def operator(name: str) -> Callable[[Term, Term], Term]:
    on_numbers = numeric(name)

    def calculate(left: Term, right: Term) -> Term:
        first, second = value(left), value(right)
        if first.space in NUMBER_SPACES and second.space in NUMBER_SPACES:
            return on_numbers(left, right)
        if name in ("add", "multiply") and not temporal.moment_of(first):
            if temporal.moment_of(second) or first.space in NUMBER_SPACES:
                left, first, second = right, second, first
        moment = temporal.moment_of(first)
        if moment is None:
            return _with_duration(name, first, second, str(left.datatype))
        if moment.kind not in _MOMENTS or name not in ("add", "subtract"):
            raise ValueError("there is no such operation")
        return _with_moment(name, first, second, moment.kind)

    return calculate


def _with_moment(name: str, moment: Value, other: Value, kind: int) -> Term:
    noun, duration = _MOMENTS[kind], temporal.duration_of(other)
    if duration is None:
        if name == "add" or family(other) != kind:
            raise ValueError("there is no such operation")
        yielding = "YieldingDayTimeDuration" * (kind == spaces.LOCAL_DATE_TIME)
        gap = _applied(f"subtract{noun}s{yielding}", in_a_zone(moment), in_a_zone(other))
        return term_of(gap, _SECONDS)
    preposition = "To" if name == "add" else "From"
    if duration[0]:
        if kind == spaces.LOCAL_TIME:
            raise ValueError("a time has no month")
        months = temporal.duration_value(duration[0], 0)
        moment = _applied(f"{name}YearMonthDuration{preposition}{noun}", moment, months)
    seconds = temporal.duration_value(0, duration[1])
    return term_of(_applied(f"{name}DayTimeDuration{preposition}{noun}", moment, seconds))


def _with_duration(name: str, duration: Value, other: Value, datatype: str) -> Term:
    in_months = datatype == _MONTHS or spaces.MONTHS in (duration.space, other.space)
    found = _applied(f"{name}{'YearMonth' if in_months else 'DayTime'}Durations", duration, other)
    if found.space in NUMBER_SPACES:
        return term_of(found, XSD + "decimal")
    return duration_term(found, _MONTHS if in_months else _SECONDS)


def duration_term(duration: Value, datatype: str) -> Term:
    is_no_month = datatype == _MONTHS and duration.space == spaces.SECONDS
    return rdflib_literal("P0M", datatype) if is_no_month else term_of(duration, datatype)
