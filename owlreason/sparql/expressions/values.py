"""The values of terms: their truth, equality and order."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any, Final

import rdflib

from owlreason import model as m
from owlreason.datatypes import Unsupported, Value, literal_of, value_of
from owlreason.datatypes.builtins.comparisons import compare, family
from owlreason.datatypes.builtins.maths import NUMBER_SPACES, as_floating
from owlreason.datatypes.catalogue import INTEGER_TYPES
from owlreason.datatypes.spaces import temporal
from owlreason.datatypes.spaces import values as spaces
from owlreason.model.vocabulary import XSD
from owlreason.stores.rdflib_graph.terms import rdflib_literal

Term = Any

TRUE: Final = rdflib.Literal(True)
FALSE: Final = rdflib.Literal(False)
ERRORS: Final = (ValueError, ArithmeticError)

_WITH_TRUTH: Final = {
    *INTEGER_TYPES,
    *(XSD + name for name in ("decimal", "float", "double", "boolean")),
}
_MEAN_MONTH: Final = 2_629_746  # seconds


def value_or_none(term: Term) -> Value | None:
    """None for an IRI, a blank node, an ill-typed literal, or one of an unknown datatype."""
    if not isinstance(term, rdflib.Literal):
        return None
    if term.datatype is not None:
        return _typed_value(str(term), str(term.datatype))
    if term.language:
        return Value(spaces.TAGGED, (str(term), term.language.lower()))
    return Value(spaces.STRING, str(term))


@lru_cache(maxsize=4096)
def _typed_value(lexical: str, datatype: str) -> Value | None:
    try:
        return value_of(m.Literal(lexical, datatype))
    except Unsupported:
        return None


def value(term: Term) -> Value:
    found = value_or_none(term)
    if found is None:
        raise ValueError("it has no value")
    return found


def is_number(term: Term) -> bool:
    found = value_or_none(term)
    return found is not None and found.space in NUMBER_SPACES


def term_of(found: Value, datatype: str = "") -> Term:
    literal = literal_of(found)
    return rdflib_literal(literal.lexical, datatype or literal.datatype, literal.language)


def boolean(holds: bool) -> Term:
    return TRUE if holds else FALSE


def truth(term: Term) -> bool:
    """The effective Boolean value."""
    if term is TRUE or term is FALSE:
        return term is TRUE
    found = value_or_none(term)
    if found is None:
        if isinstance(term, rdflib.Literal) and str(term.datatype) in _WITH_TRUTH:
            return False
    elif found.space in (spaces.FLOAT, spaces.DOUBLE):
        return abs(as_floating(found.space, found)) > 0
    elif found.space in (*NUMBER_SPACES, spaces.BOOLEAN, spaces.STRING):
        return bool(found.key)
    elif found.space == spaces.TAGGED:
        return bool(found.key[0])
    raise ValueError("it is neither true nor false")


def in_a_zone(found: Value) -> Value:
    """XPath gives a dateTime without a zone an implicit one. Ours is UTC."""
    if found.space == spaces.LOCAL_DATE_TIME:
        return Value(spaces.ZONED_DATE_TIME, (*found.key, 0))
    return found


def are_equal(left: Term, right: Term) -> bool:
    first, second = value_or_none(left), value_or_none(right)
    if first is None or second is None:
        if left == right:
            return True
        if all(isinstance(each, rdflib.Literal) and not each.language for each in (left, right)):
            raise ValueError("two spellings may have one value")
        return False
    sign = compare(in_a_zone(first), in_a_zone(second))
    if sign is None and temporal.moment_of(first) and family(first) == family(second):
        raise ValueError("it depends on the time zone")
    return sign == 0


def ordering(*signs: int) -> Callable[[Term, Term], Term]:
    def test(left: Term, right: Term) -> Term:
        first, second = value(left), value(right)
        sign = compare(in_a_zone(first), in_a_zone(second))
        if sign is None and not family(first) == family(second) == spaces.INTEGER:  # as for NaN
            raise ValueError("they have no order")
        return boolean(sign in signs)

    return test


def sort_key(term: Term | None) -> tuple[Any, ...]:
    """A total order that extends `<`: unbound, blank nodes, IRIs, and literals by kind."""
    if not isinstance(term, rdflib.Literal):
        return (0,) if term is None else (1 if isinstance(term, rdflib.BNode) else 2, str(term))
    found = value_or_none(term)
    if found is None:
        return 10, str(term.datatype), str(term)
    if found.space in NUMBER_SPACES:
        near, exact = as_floating(spaces.DOUBLE, found), spaces.exact_number(found)
        # A double counts as it is written, so that 0.1e0 ties with 0.1.
        return (4,) if math.isnan(near) else (3, near, exact or Decimal(repr(near)))
    if found.space == spaces.BOOLEAN:
        return 5, found.key
    if moment := temporal.moment_of(found):
        return 6, moment.instant(), moment.kind
    if duration := temporal.duration_of(found):
        return 7, duration[0] * _MEAN_MONTH + duration[1]
    if found.space in (spaces.STRING, spaces.TAGGED):
        return 8, str(term), (term.language or "").lower()
    return 9, found.space, found.key
