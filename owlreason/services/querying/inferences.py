"""What follows from an ontology and is not stated in it, as axioms between names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from owlreason import model
from owlreason.errors import InputError
from owlreason.model import (
    Axiom,
    Class,
    ClassExpression,
    DataProperty,
    NamedIndividual,
    ObjectProperty,
)
from owlreason.model.axioms import ClassGroup, DataPropertyGroup, ObjectPropertyGroup
from owlreason.model.node import Node
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import OWL
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import expressions

DEFAULT_KINDS = (
    "subclass",
    "equivalent-class",
    "type",
    "subproperty",
    "equivalent-property",
    "same-individual",
)
_CHARACTERISTICS = (
    model.FunctionalObjectProperty,
    model.InverseFunctionalObjectProperty,
    model.SymmetricObjectProperty,
    model.AsymmetricObjectProperty,
    model.ReflexiveObjectProperty,
    model.IrreflexiveObjectProperty,
    model.TransitiveObjectProperty,
)


def kinds_named(texts: Iterable[str], *further: str) -> list[str]:
    """The `KINDS` in lists such as "domain,range". "default" and "all" stand for several."""
    choices = {**{kind: (kind,) for kind in KINDS}, "default": DEFAULT_KINDS, "all": tuple(KINDS)}
    choices |= {kind: (kind,) for kind in further}
    kinds: list[str] = []
    for text in texts:
        for word in str(text).replace(",", " ").split() or [text]:
            if word not in choices:
                raise InputError(f"unknown kind {word!r}; choose from {', '.join(choices)}")
            kinds.extend(choices[word])
    return kinds


def inferred_axioms(
    knowledge: KnowledgeBase, kinds: Iterable[str] = DEFAULT_KINDS, direct: bool = True
) -> list[Axiom]:
    """The entailed axioms of the given `KINDS` that are not asserted, in a fixed order.

    With `direct`, what follows from the others by the hierarchies alone is left out. What holds
    of everything (A ⊑ ⊤) or of an empty class or property is never listed, only its emptiness.
    """
    wanted = set(kinds)
    for kind in sorted(wanted - set(KINDS)):
        raise InputError(f"unknown kind of inference {kind!r}; choose from {', '.join(KINDS)}")
    if knowledge.is_partial:  # the others would need further tests
        wanted &= {*DEFAULT_KINDS, "object-value", "data-value"}
    asserted = _Asserted(knowledge.ontology.axioms)
    found: list[Axiom] = []
    for kind, generate in KINDS.items():
        if kind in wanted:
            found.extend(axiom for axiom in generate(knowledge, direct) if axiom not in asserted)
    return found


def about_own_entities(axioms: Iterable[Axiom], ontology: model.Ontology) -> list[Axiom]:
    """Those with an entity that no import mentions. Editors declare imported ones once more."""
    own_axioms = ontology.sources[0][1] if ontology.sources else len(ontology.axioms)
    imported = set(signature(ontology.axioms[own_axioms:]))
    return [
        axiom
        for axiom in axioms
        if any(each not in imported and not each.iri.startswith(OWL) for each in signature([axiom]))
    ]


def newly_equivalent_classes(knowledge: KnowledgeBase) -> list[list[str]]:
    """The groups of equivalent, satisfiable classes that equivalences of names do not join."""
    stated: dict[str, list[str]] = {}
    for axiom in knowledge.ontology.axioms:
        if isinstance(axiom, model.EquivalentClasses):
            named = [operand.iri for operand in axiom.operands if isinstance(operand, Class)]
            for other in named[1:]:
                stated.setdefault(named[0], []).append(other)
                stated.setdefault(other, []).append(named[0])
    found = []
    for group in _groups(knowledge.class_hierarchy()):
        reached, pending = {group[0]}, [group[0]]
        while pending:
            fresh = set(stated.get(pending.pop(), ())) - reached
            reached |= fresh
            pending.extend(fresh)
        if not reached.issuperset(group):
            found.append(group)
    return found


class _Asserted:
    """Recognises an axiom however it is put: operands in any order, literals by value."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self._plain: set[object] = set()
        self._groups: dict[tuple[type, Node], set[int]] = {}
        for number, axiom in enumerate(axioms):
            operands = _unordered_operands(axiom)
            for operand in operands:
                self._groups.setdefault((type(axiom), operand), set()).add(number)
            if not operands and not isinstance(axiom, model.Declaration):
                self._plain.add(_spelling_free(axiom))

    def __contains__(self, axiom: Axiom) -> bool:
        operands = _unordered_operands(axiom)
        if not operands:
            return _spelling_free(axiom) in self._plain
        if isinstance(axiom, model.InverseObjectProperties) and axiom.first == axiom.second:
            return False
        first, second = (self._groups.get((type(axiom), operand), set()) for operand in operands)
        return not first.isdisjoint(second)


def _unordered_operands(axiom: Axiom) -> tuple[Node, ...]:
    if isinstance(axiom, (ClassGroup, ObjectPropertyGroup, DataPropertyGroup)):
        return axiom.operands
    if isinstance(axiom, model.SameIndividual):
        return axiom.individuals
    if isinstance(axiom, model.InverseObjectProperties):
        return (axiom.first, axiom.second)
    return ()


def _spelling_free(axiom: Axiom) -> object:
    if isinstance(axiom, model.DataPropertyAssertion):
        from owlreason.datatypes import Unsupported, value_of

        try:
            return (axiom.property, axiom.subject, value_of(axiom.literal))
        except Unsupported:
            return axiom
    if isinstance(axiom, model.ObjectPropertyAssertion) and isinstance(
        axiom.property, model.ObjectInverseOf
    ):
        return model.ObjectPropertyAssertion(axiom.property.property, axiom.target, axiom.subject)
    return axiom


def _satisfiable(hierarchy: Hierarchy) -> list[str]:
    return sorted(set(hierarchy.names) - set(hierarchy.unsatisfiable))


def _groups(hierarchy: Hierarchy) -> list[list[str]]:
    groups = [sorted(group) for group in hierarchy.groups if len(group) > 1]
    return sorted(group for group in groups if hierarchy.bottom not in group)


def _links(hierarchy: Hierarchy, direct: bool) -> Iterator[tuple[str, str]]:
    universal = set(hierarchy.equivalents(hierarchy.top))
    for name in _satisfiable(hierarchy):
        for above in sorted(hierarchy.parents(name) if direct else hierarchy.ancestors(name)):
            if above not in universal:
                yield name, above


def _equivalences(hierarchy: Hierarchy) -> Iterator[tuple[str, str]]:
    for group in _groups(hierarchy):
        for first, second in combinations(group, 2):
            yield (second, first) if first == hierarchy.top else (first, second)
    for name in sorted(hierarchy.unsatisfiable):
        yield name, hierarchy.bottom


def _subclasses(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for sub, sup in _links(knowledge.class_hierarchy(), direct):
        yield model.SubClassOf(Class(sub), Class(sup))


def _equivalent_classes(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for pair in _equivalences(knowledge.class_hierarchy()):
        yield model.EquivalentClasses([Class(iri) for iri in pair])


def _disjoint_classes(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    hierarchy = knowledge.class_hierarchy()
    names = _satisfiable(hierarchy)
    disjoint = expressions.disjoint_pairs(knowledge)

    def inherits(name: str, other: str) -> bool:
        return any(parent in disjoint[other] for parent in hierarchy.parents(name))

    for first in names:
        for second in sorted(disjoint[first]):
            if first < second and not (
                direct and (inherits(first, second) or inherits(second, first))
            ):
                yield model.DisjointClasses([Class(first), Class(second)])


def _types(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    hierarchy = knowledge.class_hierarchy()
    universal = set(hierarchy.equivalents(hierarchy.top))
    for individual, direct_types in sorted(knowledge.direct_types().items()):
        types = set(direct_types)
        if not direct:
            for name in direct_types:
                types.update(hierarchy.ancestors(name))
        for name in sorted(types - universal):
            yield model.ClassAssertion(Class(name), NamedIndividual(individual))


def _subproperties(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for sub, sup in _links(knowledge.object_property_hierarchy(), direct):
        yield model.SubObjectPropertyOf(ObjectProperty(sub), ObjectProperty(sup))
    for sub, sup in _links(knowledge.data_property_hierarchy(), direct):
        yield model.SubDataPropertyOf(DataProperty(sub), DataProperty(sup))


def _equivalent_properties(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for pair in _equivalences(knowledge.object_property_hierarchy()):
        yield model.EquivalentObjectProperties([ObjectProperty(iri) for iri in pair])
    for pair in _equivalences(knowledge.data_property_hierarchy()):
        yield model.EquivalentDataProperties([DataProperty(iri) for iri in pair])


def _domains_and_ranges(
    knowledge: KnowledgeBase,
) -> list[tuple[ObjectProperty, set[str], set[str]]]:
    """Each satisfiable object property with all its named domains and all its named ranges."""
    found = []
    for name in _satisfiable(knowledge.object_property_hierarchy()):
        role = ObjectProperty(name)
        ends = [
            expressions.subsumers(knowledge, model.ObjectSomeValuesFrom(direction, model.THING))
            for direction in (role, model.ObjectInverseOf(role))
        ]
        found.append((role, ends[0], ends[1]))
    return found


def _inverse_properties(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for (first, domains, ranges), (second, *ends) in combinations(
        _domains_and_ranges(knowledge), 2
    ):
        # Inverses have each other's domains as ranges, which spares most of the tests.
        if ends == [ranges, domains]:
            axiom = model.InverseObjectProperties(first, second)
            if knowledge.entails(axiom):
                yield axiom


def _characteristics(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    candidates: list[Axiom] = []
    for name in _satisfiable(knowledge.object_property_hierarchy()):
        candidates.extend(kind(ObjectProperty(name)) for kind in _CHARACTERISTICS)
    for name in _satisfiable(knowledge.data_property_hierarchy()):
        candidates.append(model.FunctionalDataProperty(DataProperty(name)))
    for axiom in candidates:
        if knowledge.entails(axiom):
            yield axiom


def _classes_above(
    knowledge: KnowledgeBase, expression: ClassExpression, direct: bool
) -> list[Class]:
    hierarchy = knowledge.class_hierarchy()
    names = sorted(
        expressions.subsumers(knowledge, expression) - set(hierarchy.equivalents(hierarchy.top))
    )
    if direct and names:
        names = sorted(hierarchy.most_specific(names))
    return [Class(name) for name in names]


def _domains(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for name in _satisfiable(knowledge.object_property_hierarchy()):
        subjects = model.ObjectSomeValuesFrom(ObjectProperty(name), model.THING)
        for domain in _classes_above(knowledge, subjects, direct):
            yield model.ObjectPropertyDomain(ObjectProperty(name), domain)
    for name in _satisfiable(knowledge.data_property_hierarchy()):
        owners = model.DataSomeValuesFrom(DataProperty(name), model.TOP_DATATYPE)
        for domain in _classes_above(knowledge, owners, direct):
            yield model.DataPropertyDomain(DataProperty(name), domain)


def _ranges(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for name in _satisfiable(knowledge.object_property_hierarchy()):
        role = ObjectProperty(name)
        targets = model.ObjectSomeValuesFrom(model.ObjectInverseOf(role), model.THING)
        for above in _classes_above(knowledge, targets, direct):
            yield model.ObjectPropertyRange(role, above)


def _object_values(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for name, pairs in sorted(knowledge.object_values().items()):
        role = ObjectProperty(name)
        for subject, target in sorted(pairs):
            yield model.ObjectPropertyAssertion(
                role, NamedIndividual(subject), NamedIndividual(target)
            )


def _data_values(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for name, pairs in sorted(knowledge.data_values().items()):
        role = DataProperty(name)
        for subject, literal in sorted(pairs, key=lambda pair: (pair[0], pair[1].fields())):
            yield model.DataPropertyAssertion(role, NamedIndividual(subject), literal)


def _same_individuals(knowledge: KnowledgeBase, direct: bool) -> Iterator[Axiom]:
    for group in sorted(sorted(group) for group in knowledge.same_individuals()):
        for pair in combinations(group, 2):
            yield model.SameIndividual([NamedIndividual(iri) for iri in pair])


KINDS: dict[str, Callable[[KnowledgeBase, bool], Iterator[Axiom]]] = {
    "subclass": _subclasses,
    "equivalent-class": _equivalent_classes,
    "disjoint-class": _disjoint_classes,
    "type": _types,
    "subproperty": _subproperties,
    "equivalent-property": _equivalent_properties,
    "inverse-property": _inverse_properties,
    "characteristic": _characteristics,
    "domain": _domains,
    "range": _ranges,
    "object-value": _object_values,
    "data-value": _data_values,
    "same-individual": _same_individuals,
}
