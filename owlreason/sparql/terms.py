"""Between rdflib's terms and ours."""

from __future__ import annotations

import re
from typing import Any

import rdflib

from owlreason import model as m
from owlreason import stores
from owlreason.errors import InputError
from owlreason.model.node import Node
from owlreason.sparql.facts.entailments import Entailments
from owlreason.sparql.facts.relations import Term
from owlreason.sparql.facts.vocabulary import term_of
from owlreason.stores.rdflib_graph.terms import (
    literal_from_rdflib,
    plain_if_string,
    rdflib_iri,
    rdflib_literal,
)


def from_rdflib(term: Any) -> Term:
    if isinstance(term, rdflib.Literal):
        return literal_from_rdflib(term)
    return f"_:{term}" if isinstance(term, rdflib.BNode) else str(term)


class RdflibTerms(dict[Any, Any]):
    """Makes each on first use."""

    def __missing__(self, term: Term) -> Any:
        if isinstance(term, m.Literal):
            made: Any = rdflib_literal(term.lexical, term.datatype, term.language)
        else:
            made = rdflib.BNode(term[2:]) if term.startswith("_:") else rdflib_iri(term)
        self[term] = made
        return made


def bound_value(given: object, facts: Entailments) -> Any:
    """A string is an IRI if the ontology has that name, and otherwise text."""
    if isinstance(given, (rdflib.URIRef, rdflib.BNode, rdflib.Literal)):
        return plain_if_string(given)
    if isinstance(given, str):
        # Annotations are read only for what looks like an IRI.
        is_name = facts.names.has_entity(given) or (
            re.fullmatch(r"\w+:\S+", given) and facts.is_predicate(given)
        )
        return rdflib.URIRef(given) if is_name else rdflib.Literal(given)
    if not isinstance(given, Node):
        if not hasattr(given, "storid"):  # as the entities of owlready2 have
            literal = rdflib.Literal(given)
            if literal.datatype is None:
                raise InputError(f"a variable cannot be bound to a {type(given).__name__}")
            return RdflibTerms()[literal_from_rdflib(literal)]
        given = stores.to_model(given)
    if not isinstance(given, (m.Entity, m.Literal, m.AnonymousIndividual)):
        raise InputError(f"a variable stands for a name or a literal, not for {given!r}")
    return RdflibTerms()[term_of(given)]
