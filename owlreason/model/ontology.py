"""An ontology: its axioms, and what is needed to speak about them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Final, final

from owlreason.model.axioms import Axiom
from owlreason.model.entities import (
    Class,
    DataProperty,
    Datatype,
    Entity,
    Literal,
    NamedIndividual,
    ObjectProperty,
)
from owlreason.model.node import Node, walk


@final
class Ontology:
    """The axioms of a document together with those of everything that it imports."""

    def __init__(
        self,
        axioms: Iterable[Axiom] = (),
        *,
        iri: str | None = None,
        version_iri: str | None = None,
        imports: Iterable[str] = (),
        labels: Mapping[str, str] | None = None,
        all_labels: Mapping[str, Sequence[Literal]] | None = None,
        prefixes: Mapping[str, str] | None = None,
        sources: Iterable[tuple[str, int]] = (),
        omissions: Iterable[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        self.axioms: Final = tuple(axioms)
        self.iri: Final = iri
        self.version_iri: Final = version_iri
        self.imports: Final = tuple(imports)
        """The IRIs imported, directly or not."""
        self.labels: Final[Mapping[str, str]] = labels or {}
        """The rdfs:label or skos:prefLabel to show, for each IRI that is better shown by one."""
        self.all_labels: Final[Mapping[str, Sequence[Literal]]] = all_labels or {}
        self.prefixes: Final[Mapping[str, str]] = prefixes or {}
        """Namespaces by prefix name, without its colon."""
        self.sources: Final = tuple(sources)
        """(document, number of axioms) for the consecutive runs that make up `axioms`."""
        self.omissions: Final = tuple(omissions)
        """Warnings about what could not be read. With any, answers may be incomplete."""
        self.notes: Final = tuple(notes)
        """Warnings that cost no inference."""

    def source_of(self, axiom: Axiom) -> str | None:
        """The first document that states `axiom`."""
        start = 0
        for document, count in self.sources:
            if axiom in self.axioms[start : start + count]:
                return document
            start += count
        return None

    def __repr__(self) -> str:
        return f"<Ontology {self.iri or 'without IRI'}: {len(self.axioms)} axioms>"


def signature(roots: Iterable[Node]) -> list[Entity]:
    """The entities that occur in `roots`, each once, in the order of first occurrence."""
    found: dict[Entity, None] = {}
    for root in roots:
        for node in walk(root):
            if isinstance(node, (Class, ObjectProperty, NamedIndividual, DataProperty, Datatype)):
                found[node] = None
    return list(found)
