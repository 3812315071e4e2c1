"""What is said of things and has no logical meaning. It is matched as it is stated."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable
from functools import cached_property
from typing import Final, TypeGuard

from owlreason import model as m
from owlreason.formats.base import terms as t
from owlreason.formats.rdf.vocabulary.misspelling import is_without_logic
from owlreason.model.vocabulary import OWL, SWRL, XSD
from owlreason.sparql.facts.relations import End, Relation, Table, Term
from owlreason.stores.base import value_key

REIFYING: Final = (t.ANNOTATED_SOURCE, t.ANNOTATED_PROPERTY, t.ANNOTATED_TARGET)
PREDICATES: Final = (*t.BUILT_IN_ANNOTATION_PROPERTIES, *REIFYING, t.IMPORTS, t.VERSION_IRI)
ANNOTATION_PROPERTY: Final = OWL + "AnnotationProperty"
TYPES: Final = (t.ONTOLOGY, OWL + "Axiom", OWL + "Annotation", ANNOTATION_PROPERTY)
_ABOUT_PROPERTIES: Final = (t.SUB_PROPERTY_OF, t.DOMAIN, t.RANGE)
_KEPT: Final = frozenset([*PREDICATES, *_ABOUT_PROPERTIES])


class _Stated(Table):
    """Literals are looked up by value, as rdflib respells those of a query."""

    @cached_property
    def _by_value(self) -> dict[Hashable, dict[Term, None]]:
        found: dict[Hashable, dict[Term, None]] = {}
        for subject, target in self.pairs():
            if _is_typed(target):
                found.setdefault(value_key(target), {})[subject] = None
        return found

    def subjects(self, target: End) -> Collection[Term]:
        if _is_typed(target):
            return self._by_value.get(value_key(target), ())
        return super().subjects(target)

    def holds(self, subject: End, target: End) -> bool:
        if _is_typed(target):
            return subject in self.subjects(target)
        return super().holds(subject, target)


def _is_typed(term: End) -> TypeGuard[m.Literal]:
    return isinstance(term, m.Literal) and not term.language and term.datatype != XSD + "string"


class Annotations:
    """`read` gives all triples of the source. It is called when labels no longer suffice."""

    def __init__(self, ontology: m.Ontology, read: Callable[[], Iterable[t.Triple]]) -> None:
        self._labels = ontology.all_labels or {
            name: [m.Literal(label)] for name, label in ontology.labels.items()
        }
        self._read = read
        self._tables: dict[str, Table] = {}

    @cached_property
    def _stated(self) -> dict[str, list[tuple[Term, Term]]]:
        found: dict[str, list[tuple[Term, Term]]] = {t.LABEL: []}
        for subject, predicate, target in self._read():
            if predicate == t.TYPE:
                is_kept = target in TYPES
            elif t.is_reserved(predicate):
                is_kept = predicate in _KEPT or is_without_logic(predicate)
            else:
                is_kept = not predicate.startswith(SWRL)
            if is_kept:
                found.setdefault(predicate, []).append((subject, target))
        return found

    def used(self) -> list[str]:
        """The predicates that may be annotation properties, and have values."""
        return [each for each in self._stated if each != t.TYPE and each not in _ABOUT_PROPERTIES]

    def of_type(self, kind: str) -> list[Term]:
        found = list(self.relation(t.TYPE).subjects(kind))
        if kind == ANNOTATION_PROPERTY:
            found += t.BUILT_IN_ANNOTATION_PROPERTIES
        return list(dict.fromkeys(found))

    @cached_property
    def declared(self) -> set[Term]:
        return set(self.of_type(ANNOTATION_PROPERTY))

    @cached_property
    def names(self) -> set[str]:
        ends = (end for pairs in self._stated.values() for pair in pairs for end in pair)
        return {*self._stated, *[end for end in ends if isinstance(end, str)]}

    @cached_property
    def _values(self) -> set[Hashable]:
        stated = (value for pairs in self._stated.values() for _, value in pairs)
        return {value_key(each) for each in stated if isinstance(each, m.Literal)}

    def mentions(self, term: Term) -> bool:
        """Labels answer without reading the source again."""
        if isinstance(term, str):
            return term in self._labels or term in self.names
        return bool(self.relation(t.LABEL).subjects(term)) or value_key(term) in self._values

    def relation(self, predicate: str) -> Relation:
        if predicate not in self._tables:
            pairs: Iterable[tuple[Term, Term]]
            if predicate == t.LABEL:
                pairs = ((name, each) for name, labels in self._labels.items() for each in labels)
            else:
                pairs = self._stated.get(predicate, [])
            if predicate in _ABOUT_PROPERTIES:
                pairs = [pair for pair in pairs if pair[0] in self.declared]
            self._tables[predicate] = _Stated.of(pairs)
        return self._tables[predicate]
