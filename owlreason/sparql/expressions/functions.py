"""The operators and functions that take terms and give one."""

from __future__ import annotations

import hashlib
import random
import re
from collections.abc import Callable
from typing import Any, Final
from urllib.parse import quote
from uuid import uuid4

import rdflib

from owlreason.datatypes import Value
from owlreason.datatypes.builtins import expressions, strings
from owlreason.datatypes.builtins.comparisons import family
from owlreason.datatypes.spaces import temporal
from owlreason.datatypes.spaces import values as spaces
from owlreason.model.vocabulary import RDF, XSD
from owlreason.sparql.expressions import arithmetic
from owlreason.sparql.expressions.values import (
    Term,
    are_equal,
    boolean,
    is_number,
    ordering,
    term_of,
    truth,
    value,
)
from owlreason.stores.rdflib_graph.terms import rdflib_literal

_WITH_YEAR: Final = (spaces.LOCAL_DATE_TIME, spaces.DATE, spaces.YEAR_MONTH, spaces.YEAR)
_WITH_MONTH: Final = (*_WITH_YEAR[:3], spaces.MONTH_DAY, spaces.MONTH)
_WITH_DAY: Final = (*_WITH_YEAR[:2], spaces.MONTH_DAY, spaces.DAY)
_WITH_CLOCK: Final = (spaces.LOCAL_DATE_TIME, spaces.LOCAL_TIME)


# Terms


def _literal(term: Term) -> Term:
    if not isinstance(term, rdflib.Literal):
        raise ValueError("a literal is needed")
    return term


def _lexical(term: Term) -> Term:
    if isinstance(term, rdflib.BNode):
        raise ValueError("a blank node has no text")
    return rdflib.Literal(str(term))


def _datatype(term: Term) -> Term:
    plain = RDF + "langString" if _literal(term).language else XSD + "string"
    return term.datatype or rdflib.URIRef(plain)


def _with_datatype(text: Term, datatype: Term) -> Term:
    if not isinstance(datatype, rdflib.URIRef) or str(datatype) == RDF + "langString":
        raise ValueError("a datatype is needed")
    return rdflib_literal(simple_text(text), str(datatype))


def _with_language(text: Term, language: Term) -> Term:
    if not re.fullmatch("[a-zA-Z]+(-[a-zA-Z0-9]+)*", simple_text(language)):
        raise ValueError("a language tag is needed")
    return rdflib.Literal(simple_text(text), lang=str(language))


def _language_matches(language: Term, wanted: Term) -> Term:
    tag, prefix = simple_text(language).lower(), simple_text(wanted).lower()
    return boolean(bool(tag) if prefix == "*" else f"{tag}-".startswith(f"{prefix}-"))


# Strings


def _text(term: Term) -> str:
    if value(term).space not in (spaces.STRING, spaces.TAGGED):
        raise ValueError("a string is needed")
    return str(term)


def simple_text(term: Term) -> str:
    if value(term).space != spaces.STRING:
        raise ValueError("a string without a language is needed")
    return str(term)


def _like(term: Term, text: str) -> Term:
    return rdflib.Literal(text, lang=term.language)


def _language(term: Term) -> str:
    return str(term.language or "").lower()


def _compatible(whole: Term, part: Term) -> tuple[str, str]:
    texts = _text(whole), _text(part)
    if _language(part) not in ("", _language(whole)):
        raise ValueError("the languages differ")
    return texts


def _test(holds: Callable[[str, str], bool]) -> Callable[[Term, Term], Term]:
    return lambda whole, part: boolean(holds(*_compatible(whole, part)))


def _beside(is_before: bool) -> Callable[[Term, Term], Term]:
    def piece(whole: Term, part: Term) -> Term:
        text, mark = _compatible(whole, part)
        at = text.find(mark)
        if at < 0:
            return rdflib.Literal("")
        return _like(whole, text[:at] if is_before else text[at + len(mark) :])

    return piece


def _concatenation(*terms: Term) -> Term:
    text = strings.string_value("".join(map(_text, terms))).key
    has_one_language = len(set(map(_language, terms))) == 1
    return _like(terms[0], text) if has_one_language else rdflib.Literal(text)


def _substring(term: Term, *bounds: Term) -> Term:
    whole = Value(spaces.STRING, _text(term))
    return _like(term, strings.substring(whole, *map(value, bounds)).key)


def _matches(term: Term, *pattern: Term) -> Term:
    compiled = expressions.xpath_expression(*map(simple_text, pattern))
    return boolean(strings.is_found(compiled, _text(term)))


def _replace(term: Term, pattern: Term, replacement: Term, flags: Term = None) -> Term:
    letters, template = "" if flags is None else simple_text(flags), simple_text(replacement)
    compiled = expressions.xpath_expression(simple_text(pattern), letters)
    if strings.is_found(compiled, ""):
        raise ValueError("the pattern matches the empty string")
    if "q" in letters:
        template = re.sub(r"[\\$]", r"\\\g<0>", template)
    elif not re.fullmatch(r"(?:[^\\$]|\\[\\$]|\$[0-9])*+", template):
        raise ValueError("a \\ or $ stands for nothing")
    return _like(term, strings.string_value(strings.replaced(compiled, _text(term), template)).key)


def _digest(name: str) -> Callable[[Term], Term]:
    return lambda term: rdflib.Literal(
        hashlib.new(name, simple_text(term).encode(), usedforsecurity=False).hexdigest()
    )


# Dates and times


def _moment(term: Term) -> temporal.Moment:
    moment = temporal.moment_of(value(term))
    if moment is None:
        raise ValueError("a date or a time is needed")
    return moment


def _field(position: int, kinds: tuple[int, ...]) -> Callable[[Term], Term]:
    def field(term: Term) -> Term:
        if family(value(term)) not in kinds:
            raise ValueError("it has no such field")
        day, clock = divmod(_moment(term).seconds, temporal.DAY_SECONDS)
        fields = [*temporal.civil_date(day), clock // 3600, clock // 60 % 60, clock % 60]
        datatype = XSD + ("decimal" if position == 5 else "integer")
        return term_of(spaces.number_value(fields[position]), datatype)

    return field


def _time_zone(term: Term) -> Term:
    offset = _moment(term).offset
    if offset is None:
        raise ValueError("it has no time zone")
    return term_of(temporal.duration_value(0, 60 * offset), XSD + "dayTimeDuration")


def _is_a(kind: type[Any]) -> Callable[[Term], Term]:
    return lambda term: boolean(isinstance(term, kind))


FUNCTIONS: Final[dict[str, Callable[..., Term]]] = {
    "!": lambda term: boolean(not truth(term)),
    "=": lambda left, right: boolean(are_equal(left, right)),
    "!=": lambda left, right: boolean(not are_equal(left, right)),
    "<": ordering(-1),
    "<=": ordering(-1, 0),
    ">": ordering(1),
    ">=": ordering(0, 1),
    "+": arithmetic.operator("add"),
    "-": arithmetic.operator("subtract"),
    "*": arithmetic.operator("multiply"),
    "/": arithmetic.operator("divide"),
    "POSITIVE": arithmetic.numeric("unaryPlus"),
    "NEGATIVE": arithmetic.numeric("unaryMinus"),
    "ABS": arithmetic.numeric("abs"),
    "CEIL": arithmetic.numeric("ceiling"),
    "FLOOR": arithmetic.numeric("floor"),
    "ROUND": arithmetic.numeric("round"),
    "RAND": lambda: rdflib.Literal(random.random()),
    "SAMETERM": lambda left, right: boolean(left == right),
    "ISIRI": _is_a(rdflib.URIRef),
    "ISURI": _is_a(rdflib.URIRef),
    "ISBLANK": _is_a(rdflib.BNode),
    "ISLITERAL": _is_a(rdflib.Literal),
    "ISNUMERIC": lambda term: boolean(is_number(term)),
    "STR": _lexical,
    "LANG": lambda term: rdflib.Literal(_literal(term).language or ""),
    "DATATYPE": _datatype,
    "STRDT": _with_datatype,
    "STRLANG": _with_language,
    "LANGMATCHES": _language_matches,
    "UUID": lambda: rdflib.URIRef(uuid4().urn),
    "STRUUID": lambda: rdflib.Literal(str(uuid4())),
    "STRLEN": lambda term: rdflib.Literal(len(_text(term))),
    "SUBSTR": _substring,
    "UCASE": lambda term: _like(_literal(term), _text(term).upper()),
    "LCASE": lambda term: _like(_literal(term), _text(term).lower()),
    "STRSTARTS": _test(str.startswith),
    "STRENDS": _test(str.endswith),
    "CONTAINS": _test(str.__contains__),
    "STRBEFORE": _beside(True),
    "STRAFTER": _beside(False),
    "ENCODE_FOR_URI": lambda term: rdflib.Literal(quote(_text(term), safe="")),
    "CONCAT": _concatenation,
    "REGEX": _matches,
    "REPLACE": _replace,
    "YEAR": _field(0, _WITH_YEAR),
    "MONTH": _field(1, _WITH_MONTH),
    "DAY": _field(2, _WITH_DAY),
    "HOURS": _field(3, _WITH_CLOCK),
    "MINUTES": _field(4, _WITH_CLOCK),
    "SECONDS": _field(5, _WITH_CLOCK),
    "TIMEZONE": _time_zone,
    "TZ": lambda term: rdflib.Literal(temporal.write_offset(_moment(term).offset)),
    **{name.upper(): _digest(name) for name in ("md5", "sha1", "sha256", "sha384", "sha512")},
}
