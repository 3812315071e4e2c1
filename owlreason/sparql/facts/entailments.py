"""The relation that each predicate stands for."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Final

from owlreason import model as m
from owlreason.formats.base import terms as t
from owlreason.formats.rdf.vocabulary.misspelling import is_without_logic
from owlreason.model.vocabulary import OWL, RDF, RDFS
from owlreason.services.knowledge import KnowledgeBase
from owlreason.sparql.facts import annotations as stated
from owlreason.sparql.facts import assertions
from owlreason.sparql.facts.relations import FREE, End, Relation, Term, Union, remembering
from owlreason.sparql.facts.schema import Schema
from owlreason.sparql.facts.vocabulary import BOTTOMS, TOPS, Vocabulary
from owlreason.stores.schema import CHARACTERISTICS

DECLARATIONS: Final[dict[str, tuple[type, ...]]] = {
    OWL + "Class": (m.Class,),
    RDFS + "Class": (m.Class,),
    RDFS + "Datatype": (m.Datatype,),
    OWL + "ObjectProperty": (m.ObjectProperty,),
    OWL + "DatatypeProperty": (m.DataProperty,),
    RDF + "Property": (m.ObjectProperty, m.DataProperty),
    OWL + "NamedIndividual": (m.NamedIndividual,),
}
META_CLASSES: Final = frozenset([*DECLARATIONS, *CHARACTERISTICS, *stated.TYPES])
_LISTED: Final = (
    t.TYPE,
    t.SAME_AS,
    t.SUB_CLASS_OF,
    t.EQUIVALENT_CLASS,
    t.SUB_PROPERTY_OF,
    t.EQUIVALENT_PROPERTY,
)


class _Types(Relation):
    """A variable stands for a class of individuals, never for owl:Class and the like."""

    def __init__(self, facts: Entailments) -> None:
        self._facts = facts
        self._members = assertions.Membership(facts.names)
        self._entities = remembering(self._find_entities)

    def _find_entities(self, kind: str) -> list[Term]:
        facts = self._facts
        if kind in CHARACTERISTICS:
            return [p for p in facts.schema.properties if facts.schema.has_characteristic(p, kind)]
        if kind == stated.ANNOTATION_PROPERTY:
            used = [p for p in facts.annotation_properties if not t.is_reserved(p)]
            return [*facts.annotations.of_type(kind), *used]
        if kind in stated.TYPES:
            return facts.annotations.of_type(kind)
        names = [name for sort in DECLARATIONS[kind] for name in facts.names.of_sort(sort)]
        return [name for name in names if not t.is_blank(name)]

    def objects(self, subject: End) -> Collection[Term]:
        return self._members.objects(subject)

    def subjects(self, target: End) -> Collection[Term]:
        return self._entities(target) if target in META_CLASSES else self._members.subjects(target)

    def domain(self) -> Collection[Term]:
        return self._members.domain()

    def holds(self, subject: End, target: End) -> bool:
        if target not in META_CLASSES:
            return self._members.holds(subject, target)
        if target in CHARACTERISTICS:
            return self._facts.schema.has_characteristic(subject, target)
        return subject in self._entities(target)

    def spread(self, forward: bool) -> float:
        return self._members.spread(forward)


class _Deferred(Relation):
    """What is stated of annotation properties. They are not read for any other property's sake."""

    def __init__(self, facts: Entailments, predicate: str) -> None:
        self._properties = facts.schema.properties
        self._annotations = facts.annotations
        self._predicate = predicate

    def objects(self, subject: End) -> Collection[Term]:
        if not isinstance(subject, str) or subject in self._properties:
            return ()
        return self._annotations.relation(self._predicate).objects(subject)

    def subjects(self, target: End) -> Collection[Term]:
        if not isinstance(target, str) or target in self._properties:
            return ()
        found = self._annotations.relation(self._predicate).subjects(target)
        return [each for each in found if each not in self._properties]

    def domain(self) -> Collection[Term]:
        return self._annotations.relation(self._predicate).domain()


class Entailments:
    """Of a consistent ontology, for as long as it is not edited."""

    def __init__(self, knowledge: KnowledgeBase, annotations: stated.Annotations) -> None:
        self.knowledge = knowledge
        self.ontology = knowledge.ontology
        self.annotations = annotations
        self.names = Vocabulary(knowledge)
        self.schema = Schema(self.names)
        self._relations = self.schema.relations()
        for predicate in (t.SUB_PROPERTY_OF, t.DOMAIN, t.RANGE):
            parts = [self._relations[predicate], _Deferred(self, predicate)]
            self._relations[predicate] = Union(parts)
        self._relations[t.TYPE] = _Types(self)
        self._relations[t.DIFFERENT_FROM] = assertions.different_from(self.names)
        self._reserved = {*self._relations, t.SAME_AS, *stated.PREDICATES}

    def is_predicate(self, iri: str) -> bool:
        if iri in self._reserved or iri in self.schema.properties:
            return True
        if t.is_reserved(iri):
            return is_without_logic(iri)
        return iri in self.annotation_properties or iri in self.annotations.declared

    @cached_property
    def annotation_properties(self) -> dict[str, None]:
        """Those that have values."""
        logical, annotations = self.schema.properties, self.annotations
        return dict.fromkeys(each for each in annotations.used() if each not in logical)

    def predicates(self) -> list[str]:
        return [*sorted(self._reserved), *self.schema.properties, *self.annotation_properties]

    def listed_predicates(self) -> list[str]:
        """What a variable in the middle of a triple ranges over."""
        own = [name for name in self.schema.properties if name not in (*TOPS, *BOTTOMS)]
        return [*_LISTED, *own, *self.annotation_properties]

    def relation(self, predicate: End) -> Relation:
        found = self._relations.get(predicate)
        if found is None:
            if not isinstance(predicate, str) or not self.is_predicate(predicate):
                return Relation()
            found = self._relations[predicate] = self._build(predicate)
        return found

    def _build(self, predicate: str) -> Relation:
        names = self.names
        if predicate == t.SAME_AS:
            return assertions.same_as(names)
        if predicate not in self.schema.properties:
            return self.annotations.relation(predicate)
        parts: list[Relation] = []
        if predicate in names.object_properties:
            parts.append(assertions.links(names, predicate))
        if predicate in names.data_properties and predicate not in (*TOPS, *BOTTOMS):
            parts.append(assertions.values(names, predicate))
        return parts[0] if len(parts) == 1 else Union(parts)

    def triples(self, subject: End, predicate: End, target: End) -> Iterator[tuple[End, End, End]]:
        for each in self.listed_predicates() if predicate is FREE else [predicate]:
            if predicate is FREE and each == t.TYPE and target in META_CLASSES:
                continue
            for start, end in self.relation(each).matches(subject, target):
                yield start, each, end
