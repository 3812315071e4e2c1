"""The names and literals that variables range over."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from functools import cached_property
from typing import Any, Final

from owlreason import model as m
from owlreason.datatypes import Value, literal_of
from owlreason.formats.manchester.names import BUILT_IN_ENTITIES
from owlreason.model.node import walk
from owlreason.model.vocabulary import RDF, XSD
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import sets
from owlreason.sparql.facts.relations import End, Term
from owlreason.stores.base import value_key

_BEYOND_OWL: Final = {RDF + "langString"} | {
    XSD + name for name in ("date", "time", "gYear", "gYearMonth", "duration")
}
_SORTS: Final[dict[type, Any]] = {
    m.Class: m.ClassExpression,
    m.Datatype: m.DataRange,
    m.ObjectProperty: m.ObjectPropertyExpression,
}
TOPS: Final = (m.TOP_OBJECT_PROPERTY.iri, m.TOP_DATA_PROPERTY.iri)
BOTTOMS: Final = (m.BOTTOM_OBJECT_PROPERTY.iri, m.BOTTOM_DATA_PROPERTY.iri)


def term_of(node: Any) -> Term:
    if isinstance(node, m.AnonymousIndividual):
        return "_:" + node.label
    found: Term = node if isinstance(node, m.Literal) else node.iri
    return found


class _Individuals(Collection[str]):
    """With the blank nodes. They are listed only if a query goes through them."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self._knowledge = knowledge
        self._count = sets.count_individuals(knowledge)

    @cached_property
    def _sorted(self) -> dict[str, None]:
        return dict.fromkeys(sorted(sets.individuals(self._knowledge)))

    def __contains__(self, name: object) -> bool:
        if "_sorted" in vars(self):
            return name in self._sorted
        return isinstance(name, str) and self._knowledge.modelled().find(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self._sorted)

    def __len__(self) -> int:
        return self._count


class Vocabulary:
    """What the ontology mentions, and the built-in entities. A sort is a class of the model."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self.knowledge = knowledge
        self.classes = dict.fromkeys([*knowledge.classes, m.THING.iri, m.NOTHING.iri])
        self.object_properties = dict.fromkeys([*knowledge.object_properties, TOPS[0], BOTTOMS[0]])
        self.data_properties = dict.fromkeys([*knowledge.data_properties, TOPS[1], BOTTOMS[1]])
        self.individuals = _Individuals(knowledge)
        self._spelled: dict[m.Literal, m.Literal | None] = {}

    @cached_property
    def has_blank_nodes(self) -> bool:
        return any(name.startswith("_:") for name in self.individuals)

    @cached_property
    def has_rules(self) -> bool:
        return bool(self.knowledge.engines().theory.rules) and any(
            type(axiom) is m.DLSafeRule for axiom in self.knowledge.ontology.axioms
        )

    def of_sort(self, sort: type) -> Collection[Any]:
        if sort is m.Literal:
            return self._mentioned[0].values()
        if sort is m.Datatype:
            return self._mentioned[1]
        if sort is m.Class or sort is m.NamedIndividual:
            return self.classes if sort is m.Class else self.individuals
        return self.object_properties if sort is m.ObjectProperty else self.data_properties

    def node(self, end: End, sort: type) -> Any:
        """The model's object for a term or expression. None if it is not of that sort."""
        if not isinstance(end, str):
            return end if isinstance(end, _SORTS.get(sort, sort)) else None
        if sort is m.Literal or end not in self.of_sort(sort):
            return None
        return m.AnonymousIndividual(end[2:]) if end.startswith("_:") else sort(end)

    def has_entity(self, iri: str) -> bool:
        sorts = (m.Class, m.NamedIndividual, m.ObjectProperty, m.DataProperty, m.Datatype)
        return any(iri in self.of_sort(sort) for sort in sorts)

    def is_simple(self, prop: m.ObjectPropertyExpression) -> bool:
        """Whether OWL 2 DL lets it be counted."""
        named = prop.property if isinstance(prop, m.ObjectInverseOf) else prop
        role = self.knowledge.engines().object_roles.get(str(term_of(named)))
        return role is not None and role.simple

    def spelling(self, literal: m.Literal) -> m.Literal | None:
        """The ontology's first literal with the same value, if it has one."""
        if literal not in self._spelled:
            self._spelled[literal] = self._mentioned[0].get(value_key(literal))
        return self._spelled[literal]

    @staticmethod
    def canonical(literal: m.Literal) -> m.Literal:
        """As the engines spell its value."""
        value = value_key(literal)
        return literal_of(value) if isinstance(value, Value) else literal

    @cached_property
    def _mentioned(self) -> tuple[dict[Hashable, m.Literal], dict[str, None]]:
        literals: dict[m.Literal, None] = {}
        datatypes = dict.fromkeys(
            each.iri
            for each in BUILT_IN_ENTITIES
            if isinstance(each, m.Datatype) and each.iri not in _BEYOND_OWL
        )
        axiom: Any
        for axiom in self.knowledge.ontology.axioms:
            kind = type(axiom)
            if kind is m.DataPropertyAssertion:
                literals[axiom.literal] = None
            elif kind is m.ObjectPropertyAssertion:
                pass
            elif kind is m.Declaration:
                if type(axiom.entity) is m.Datatype:
                    datatypes[axiom.entity.iri] = None
            elif kind is not m.ClassAssertion or type(axiom.class_expression) is not m.Class:
                for node in walk(axiom):
                    if isinstance(node, m.Literal):
                        literals[node] = None
                    elif isinstance(node, m.Datatype):
                        datatypes[node.iri] = None
        by_value: dict[Hashable, m.Literal] = {}
        for literal in literals:
            self._spelled[literal] = by_value.setdefault(value_key(literal), literal)
        return by_value, datatypes
