"""The constructor functions of XML Schema's datatypes, by XPath's rules for casting."""

from __future__ import annotations

import math
from decimal import Decimal
from typing import Final

import rdflib

from owlreason import model as m
from owlreason.datatypes import Unsupported, Value, is_known_datatype, literal_of, strict_value_of
from owlreason.datatypes.builtins.maths import NUMBER_SPACES, as_floating, exact
from owlreason.datatypes.catalogue import INTEGER_TYPES, MOMENT_TYPES, TEXT_TYPES
from owlreason.datatypes.spaces import numerals, temporal
from owlreason.datatypes.spaces import values as spaces
from owlreason.model.vocabulary import XSD
from owlreason.sparql.expressions.arithmetic import duration_term
from owlreason.sparql.expressions.values import Term, boolean, term_of, truth, value, value_or_none
from owlreason.stores.rdflib_graph.terms import rdflib_literal

_FLOATING: Final = {XSD + "float": spaces.FLOAT, XSD + "double": spaces.DOUBLE}
_BINARY: Final = {XSD + "hexBinary": spaces.HEX, XSD + "base64Binary": spaces.BASE64}
_STAMP: Final = XSD + "dateTimeStamp"


def is_cast(iri: str) -> bool:
    return iri.startswith(XSD) and is_known_datatype(iri)


def cast(datatype: str, term: Term) -> Term:
    if datatype == XSD + "string":
        return rdflib.Literal(_text(term))
    if datatype in TEXT_TYPES or (datatype == XSD + "anyURI" and isinstance(term, rdflib.URIRef)):
        text = _text(term).translate(str.maketrans("\t\r\n", "   "))
        if datatype != XSD + "normalizedString":
            text = " ".join(filter(None, text.split(" ")))
        return _checked(text, datatype)
    found = value(term)
    if found.space == spaces.STRING:
        return _checked(found.key, datatype)
    if found.space in (*NUMBER_SPACES, spaces.BOOLEAN):
        return boolean(truth(term)) if datatype == XSD + "boolean" else _number(found, datatype)
    if moment := temporal.moment_of(found):
        return _moment(moment, datatype)
    duration = temporal.duration_of(found)
    if duration and datatype.lower().endswith("duration"):
        months = 0 if datatype == XSD + "dayTimeDuration" else duration[0]
        seconds = 0 if datatype == XSD + "yearMonthDuration" else duration[1]
        return duration_term(temporal.duration_value(months, seconds), datatype)
    if found.space in _BINARY.values() and datatype in _BINARY:
        return term_of(Value(_BINARY[datatype], found.key))
    if found.space == spaces.URI and datatype == XSD + "anyURI":
        return term_of(found)
    raise ValueError("there is no such cast")


def _checked(lexical: str, datatype: str) -> Term:
    try:
        return duration_term(strict_value_of(m.Literal(lexical, datatype)), datatype)
    except Unsupported as fault:
        raise ValueError(fault) from None


def _text(term: Term) -> str:
    if isinstance(term, rdflib.BNode):
        raise ValueError("a blank node has no text")
    found = value_or_none(term)
    if found is None:
        return str(term)
    if found.space not in _FLOATING.values():
        return str(duration_term(found, str(term.datatype)) if term.datatype else term)
    text = literal_of(found).lexical
    size = abs(float(text))
    if not math.isfinite(size):
        return text
    number = Decimal(text).normalize()
    if size == 0 or 1e-6 <= size < 1e6:
        return format(number, "f")
    mantissa, _, exponent = format(number, "E").partition("E")
    return f"{mantissa if '.' in mantissa else mantissa + '.0'}E{int(exponent)}"


def _number(found: Value, datatype: str) -> Term:
    if found.space == spaces.BOOLEAN:
        found = Value(spaces.INTEGER, found.key)
    if datatype in _FLOATING:
        space = _FLOATING[datatype]
        return term_of(numerals.floating_value(space, as_floating(space, found)))
    if datatype in INTEGER_TYPES:
        number = as_floating(spaces.DOUBLE, found) if found.space in _FLOATING.values() else None
        whole = math.trunc(exact(found) if number is None else number)
        return _checked(numerals.write_integer(whole), datatype)
    if datatype == XSD + "decimal":
        return _checked(literal_of(spaces.number_value(exact(found))).lexical, datatype)
    raise ValueError("there is no such cast")


def _moment(moment: temporal.Moment, datatype: str) -> Term:
    kind = spaces.LOCAL_DATE_TIME if datatype == _STAMP else MOMENT_TYPES.get(datatype)
    has_fields = moment.kind in (kind, spaces.LOCAL_DATE_TIME) or (
        moment.kind == spaces.DATE and kind != spaces.LOCAL_TIME
    )
    if kind is None or not has_fields or (datatype == _STAMP and moment.offset is None):
        raise ValueError("there is no such cast")
    return rdflib_literal(temporal.write_moment(moment._replace(kind=kind)), datatype)
