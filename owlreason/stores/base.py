"""What a store is given to write, and what it reports back."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any, Final

from owlreason.budget import Budget
from owlreason.formats.base.terms import make_literal
from owlreason.formats.rdf.vocabulary.protege import needs_no_file
from owlreason.model import Axiom, Literal, Ontology
from owlreason.model.vocabulary import OWL, RDF, RDFS, XSD

TYPE: Final = RDF + "type"
SUBCLASS: Final = RDFS + "subClassOf"
SUBPROPERTY: Final = RDFS + "subPropertyOf"
EQUIVALENT_CLASS: Final = OWL + "equivalentClass"
EQUIVALENT_PROPERTY: Final = OWL + "equivalentProperty"
SAME_AS: Final = OWL + "sameAs"
PARENT_PREDICATES: Final = (TYPE, SUBCLASS, SUBPROPERTY)
EQUIVALENCE_PREDICATES: Final = (EQUIVALENT_CLASS, EQUIVALENT_PROPERTY, SAME_AS)

Fact = tuple[str, str, str | Literal]

_PYTHON_FLOATS: Final = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}
_WITH_EXPONENT: Final = re.compile(r"-?[0-9]+(\.[0-9]+)?[eE][+-]?[0-9]{1,3}")


class Inferences:
    """All that should hold in the store after a sync, whether it is asserted already or not."""

    def __init__(
        self,
        parents: dict[str, dict[str, list[str]]],
        equivalents: dict[str, list[tuple[str, str]]],
        groups: dict[str, dict[str, str]],
    ) -> None:
        self.parents = parents
        """By each of `PARENT_PREDICATES`, the direct parents of every entity reasoned about."""
        self.equivalents = equivalents
        """Pairs by each of `EQUIVALENCE_PREDICATES`."""
        self.groups = groups
        """By SUBCLASS and SUBPROPERTY, the representative of each name that has equivalents."""
        self.object_values: dict[str, list[tuple[str, str]]] = {}
        self.data_values: dict[str, list[tuple[str, Literal]]] = {}
        self.add_object_values = False
        """If false, the values only say which earlier inferences may stay."""
        self.add_data_values = False
        self.schema: dict[tuple[str, str, str], bool] = {}
        """The unasserted triples of `schema.SCHEMA_KINDS`, each with whether it is to be added."""
        self.decided: dict[str, set[str]] | None = None
        """If they are partial: by predicate, the subjects about which nothing is missing."""
        self.scope: list[str] | None = None
        """The subjects that they are about, if the store is up to date for all others.

        `parents` and `groups` still have all names, to look up.
        """

    def but(self, **changed: object) -> Inferences:
        """A shallow copy, with these attributes in place of its own."""
        twin = Inferences(self.parents, self.equivalents, self.groups)
        vars(twin).update(vars(self), **changed)
        return twin

    def direct_parents(self) -> Iterator[tuple[str, str, str]]:
        for predicate, by_name in self.parents.items():
            for name in by_name if self.scope is None else self.scope:
                for parent in by_name.get(name, ()):
                    yield name, predicate, parent

    def is_open(self, fact: Fact) -> bool:
        """Whether it may hold although it is not among these inferences."""
        if self.decided is None:
            return False
        subject, predicate, target = fact
        subjects = self.decided.get(predicate, set())
        if not isinstance(target, str) or (predicate == TYPE and target.startswith(OWL)):
            return True
        return subject not in subjects or (predicate == EQUIVALENT_CLASS and target not in subjects)


class Changes:
    def __init__(
        self,
        added: Iterable[Fact] = (),
        withdrawn: Iterable[Fact] = (),
        omissions: Iterable[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        self.added = list(added)
        self.withdrawn = list(withdrawn)
        self.omissions = list(omissions)
        """Warnings about inferences that the store cannot take."""
        self.notes = list(notes)
        """Warnings that cost no inference."""


class Revision:
    """What has changed in a store. An axiom may be in both lists, and in each more than once."""

    def __init__(self, added: Iterable[Axiom] = (), removed: Iterable[Axiom] = ()) -> None:
        self.added = list(added)
        self.removed = list(removed)
        self.disturbed: set[str] = set()
        """The names whose stored inferences or Python objects may be out of date in any case."""


class Store(ABC):
    owner: object
    """The object with which all that is kept for the next sync is to go."""
    premises: object
    """Which part of the owner is read."""
    has_written = False
    """True once what `write` has changed can no longer be taken back."""

    @abstractmethod
    def turn(self, budget: Budget) -> AbstractContextManager[None]:
        """Wait for other threads, and keep them waiting. The other methods are called within.

        Even reading needs it: from Python 3.12, threads that run the same query on one SQLite
        connection share its cursor.
        """

    @abstractmethod
    def require_writable(self) -> None:
        """Refuse before any reasoning, if it is known that nothing can be added."""

    @abstractmethod
    def read(self, *, labels: bool = False) -> Ontology:
        """The asserted axioms. Without `labels` the store may save itself reading them."""

    @abstractmethod
    def read_with_trail(self) -> tuple[Ontology, object]:
        """With what `follow` needs later, or None. That does not keep the owner alive."""

    @abstractmethod
    def follow(self, trail: Any) -> Revision | None:
        """In place of `read`: the changes since the trail was last used. None if they are unknown.

        After None, or an exception from this or from `write`, the trail is of no more use.
        """

    @abstractmethod
    def stop_trail(self) -> None:
        """Spend nothing more on noticing changes."""

    @abstractmethod
    def triples(self) -> list[Fact]:
        """The asserted triples, annotations too."""

    @abstractmethod
    def inferred_kinds(self) -> set[str]:
        """After `read`: the `schema.optional_kind` of what earlier syncs have left."""

    @abstractmethod
    def write(self, inferences: Inferences, budget: Budget) -> AbstractContextManager[Changes]:
        """Replace the earlier inferences. Any exception, from the block too, undoes it all."""


def stored_literal(lexical: str, datatype: str, language: str = "") -> Literal:
    """The literal that a file would give, from text that Python may have spelled for a number."""
    if datatype in (XSD + "double", XSD + "float"):
        lexical = _PYTHON_FLOATS.get(lexical, lexical)
    elif datatype == XSD + "decimal" and _WITH_EXPONENT.fullmatch(lexical):
        from decimal import Decimal

        lexical = format(Decimal(lexical), "f")
    return make_literal(lexical, datatype, language)


def value_key(literal: Literal) -> Hashable:
    """Equal for two spellings of one value, such as "01"^^xsd:int and "1.0"^^xsd:decimal."""
    from owlreason import datatypes

    try:
        return datatypes.value_of(literal)
    except datatypes.Unsupported:
        return literal


def is_built_in_vocabulary(imported_iri: str) -> bool:
    """Nothing is missing if such an import is."""
    return needs_no_file(imported_iri)


def with_omissions(ontology: Ontology, omissions: Iterable[str]) -> Ontology:
    return Ontology(
        ontology.axioms,
        iri=ontology.iri,
        version_iri=ontology.version_iri,
        imports=ontology.imports,
        labels=ontology.labels,
        all_labels=ontology.all_labels,
        prefixes=ontology.prefixes,
        sources=ontology.sources,
        omissions=(*omissions, *ontology.omissions),
        notes=ontology.notes,
    )
