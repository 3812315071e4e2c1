"""Telling the terms that the W3C defines from those that only look so."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Final

from owlreason.formats.base import terms as t
from owlreason.model.vocabulary import OWL, RDF, RDFS, SWRL, XSD

_RESERVED: Final = (OWL, RDF, RDFS, XSD)
_UNEXPANDED: Final = ("owl:", "rdf:", "rdfs:", "xsd:", "swrl:")
"""Left as they are in rdf:resource, and in JSON-LD whose context lacks the prefix."""
_LOOKS_RESERVED: Final = (
    r"(?i)(?:(?:owl|rdfs?|xsd|swrl):|https?://(?:www\.)?w3c?\.org/"
    r"(?:2002/0?7/owl|2000/0?1/rdf-schema|1999/02/22-rdf-syntax-ns|2001/XMLSchema|2003/11/swrl(?!b)"
    r"|2006/12/owl(?:11|2))[#/]*)(.*)"
)
_WITHOUT_LOGIC: Final = frozenset(
    [*t.BUILT_IN_ANNOTATION_PROPERTIES, RDFS + "member"]
    + [RDF + name for name in ("value", "subject", "predicate", "object", "reifies")]
    + [RDF + name for name in ("direction", "language")]
)
_ENTITIES: Final = frozenset(
    [OWL + name for name in ("Thing", "Nothing", "real", "rational")]
    + [OWL + end + sort + "Property" for end in ("top", "bottom") for sort in ("Object", "Data")]
    + [RDFS + name for name in ("Resource", "Literal", "Container", "ContainerMembershipProperty")]
    + [RDF + name for name in ("Statement", "Bag", "Seq", "Alt", "nil", "CompoundLiteral")]
    + [SWRL + "Atom"]
)
_ANNOTATION_NAMESPACES: Final = (
    "http://purl.org/dc/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://purl.obolibrary.org/obo/IAO_",
    "http://swrl.stanford.edu/ontologies/",
    "http://protege.stanford.edu/plugins/owl/protege#",
    "http://www.lesfleursdunormal.fr/static/_downloads/owlready_ontology.owl#",
)


def looks_reserved(iri: str) -> bool:
    """Whether `iri` is in a namespace of RDF, OWL or SWRL, or in a slip of the pen for one."""
    if "w3" not in iri and "W3" not in iri:
        return iri.startswith(_UNEXPANDED)
    return iri.startswith(_RESERVED) or re.match(_LOOKS_RESERVED, iri) is not None


def is_defined(iri: str) -> bool:
    """For a reserved term that is neither a predicate nor a type of the mapping."""
    return iri in _ENTITIES or is_without_logic(iri) or t.is_built_in_datatype(iri)


def is_without_logic(iri: str) -> bool:
    """Whether it is a reserved property that is read as an annotation property."""
    return iri in _WITHOUT_LOGIC or (iri.startswith(RDF + "_") and iri[len(RDF) + 1 :].isdigit())


def is_usual_annotation(iri: str) -> bool:
    """Whether `iri` is known to have no logical meaning, declared or not."""
    if looks_reserved(iri):
        return _nearest(iri, ()) in _WITHOUT_LOGIC
    return iri.startswith(_ANNOTATION_NAMESPACES)


def may_mean_logic(iri: str, has_literal: bool, meaningful: tuple[str, ...]) -> bool:
    """Whether a triple with the unknown predicate `iri` may be meant as one of `meaningful`.

    Made-up annotations such as rdfs:description are common, and have literals.
    """
    if not looks_reserved(iri) or (is_defined(iri) and not t.is_built_in_datatype(iri)):
        return False
    nearest = _nearest(iri, meaningful)
    return nearest not in _WITHOUT_LOGIC and (bool(nearest) or not has_literal)


@lru_cache(maxsize=1024)
def _nearest(iri: str, meaningful: tuple[str, ...]) -> str:
    from difflib import get_close_matches

    match = re.match(_LOOKS_RESERVED, iri)
    by_name = {term.partition("#")[2].lower(): term for term in [*_WITHOUT_LOGIC, *meaningful]}
    close = get_close_matches(match[1].lower()[:60] if match else "", by_name, 1, 0.75)
    return by_name[close[0]] if close else ""
