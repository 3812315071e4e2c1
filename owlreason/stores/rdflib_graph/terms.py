"""rdflib's terms as the names and literals of our triples, and back."""

from __future__ import annotations

from collections.abc import Collection
from operator import itemgetter
from typing import Any, Final

import rdflib

from owlreason.model import Literal
from owlreason.model.vocabulary import OWL, XSD
from owlreason.stores.base import Fact, stored_literal
from owlreason.stores.rdflib_graph.versions import without_python_value

RdflibTriple = tuple[Any, Any, Any]


def literal_from_rdflib(term: Any) -> Literal:
    """rdflib respells a literal from its Python value, not always within its datatype."""
    lexical, datatype = str(term), str(term.datatype or XSD + "string")
    if datatype == XSD + "boolean" and getattr(term, "ill_typed", False):
        if lexical in ("true", "false"):  # the text is lost, but not that it was no boolean
            lexical = lexical.capitalize()
    elif datatype == XSD + "yearMonthDuration" and lexical == "P0D":
        lexical = "P0M"
    elif datatype == OWL + "rational" and getattr(term.value, "denominator", None) == 1:
        lexical = f"{term.value}/1"
    return stored_literal(lexical, datatype, term.language or "")


def _name(term: Any) -> str:
    if isinstance(term, rdflib.URIRef):
        return str(term)
    # Of a quoted formula, all that is asserted is that there is such a thing.
    return f"_:{term.identifier if isinstance(term, rdflib.Graph) else term}"


def to_fact(triple: RdflibTriple) -> Fact:
    subject, predicate, target = triple
    is_literal = isinstance(target, rdflib.Literal)
    return (
        _name(subject),
        str(predicate),
        literal_from_rdflib(target) if is_literal else _name(target),
    )


def rdflib_iri(iri: str) -> rdflib.URIRef:
    """The constructor would log a warning for an IRI that a file was allowed to have."""
    return str.__new__(rdflib.URIRef, iri)


def rdflib_literal(lexical: str, datatype: str, language: str = "") -> rdflib.Literal:
    """As it is spelled, also if Python has no value for it, as for a date before the year 1."""
    if language or datatype == XSD + "string":
        return rdflib.Literal(lexical, lang=language or None)
    kind = rdflib_iri(datatype)
    if datatype == XSD + "boolean" and lexical.lower() not in ("true", "false", "1", "0"):
        return without_python_value(lexical, kind)
    try:
        (rdflib.term.XSDToPython.get(kind) or str)(lexical)
    except Exception:  # each converter has its own
        return without_python_value(lexical, kind)
    return rdflib.Literal(lexical, datatype=kind, normalize=False)


def plain_if_string(term: Any) -> Any:
    """rdflib tells a literal of xsd:string from one without a datatype. RDF does not."""
    is_string = isinstance(term, rdflib.Literal) and str(term.datatype) == XSD + "string"
    return rdflib.Literal(str(term)) if is_string else term


def to_triple(fact: Fact) -> RdflibTriple:
    subject, predicate, target = fact
    term: Any
    if isinstance(target, str):
        term = rdflib_iri(target)
    else:
        term = rdflib_literal(target.lexical, target.datatype, target.language)
    return rdflib_iri(subject), rdflib_iri(predicate), term


_N3_LOGIC: Final = "http://www.w3.org/2000/10/swap/log#"
_NO_SUBJECTS: Final = (rdflib.Literal, rdflib.Variable)


def is_rdf(triple: RdflibTriple) -> bool:
    """False for the rules, variables and generalised triples that rdflib can hold as well."""
    subject, predicate, target = triple
    if isinstance(subject, _NO_SUBJECTS) or isinstance(target, rdflib.Variable):
        return False
    if isinstance(subject, rdflib.Graph) or isinstance(target, rdflib.Graph):
        return isinstance(predicate, rdflib.URIRef) and not predicate.startswith(_N3_LOGIC)
    return isinstance(predicate, rdflib.URIRef)


def has_formula(triples: Collection[RdflibTriple]) -> bool:
    types = {*map(type, map(itemgetter(0), triples)), *map(type, map(itemgetter(2), triples))}
    return any(issubclass(each, rdflib.Graph) for each in types)
