"""Questions that are answered by a sorted list of names.

Lists of what is above or below leave out the top, the bottom and their equivalents: those are
above or below everything.
"""

from __future__ import annotations

from collections.abc import Iterable

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.model.entities import inverse_of
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import FRESH
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import expressions, sets

Property = m.ObjectPropertyExpression | m.DataProperty


def _informative(hierarchy: Hierarchy, names: Iterable[str]) -> list[str]:
    trivial = {*hierarchy.equivalents(hierarchy.top), *hierarchy.equivalents(hierarchy.bottom)}
    return sorted(set(names) - trivial)


def _above(hierarchy: Hierarchy, names: Iterable[str], direct: bool) -> list[str]:
    return _informative(hierarchy, hierarchy.most_specific(names) if direct else names)


def _below(hierarchy: Hierarchy, names: Iterable[str], direct: bool) -> list[str]:
    return _informative(hierarchy, hierarchy.most_general(names) if direct else names)


def _equivalents(
    knowledge: KnowledgeBase, expression: m.ClassExpression, above: set[str]
) -> set[str]:
    """Only the one lowest group of the subsumers can be equivalent."""
    hierarchy = knowledge.class_hierarchy()
    if isinstance(expression, m.Class) and expression.iri in hierarchy:
        return set(hierarchy.equivalents(expression.iri))
    lowest = hierarchy.most_specific(above)
    is_one_group = lowest == hierarchy.equivalents(lowest[0])
    if is_one_group and knowledge.entails(m.SubClassOf(m.Class(lowest[0]), expression)):
        return set(lowest)
    return set()


def equivalent_classes(knowledge: KnowledgeBase, expression: m.ClassExpression) -> list[str]:
    found = _equivalents(knowledge, expression, expressions.subsumers(knowledge, expression))
    return [name for name in sorted(found) if m.Class(name) != expression]


def superclasses(
    knowledge: KnowledgeBase, expression: m.ClassExpression, direct: bool
) -> list[str]:
    above = expressions.subsumers(knowledge, expression)
    strict = above - _equivalents(knowledge, expression, above)
    return _above(knowledge.class_hierarchy(), strict, direct)


def subclasses(knowledge: KnowledgeBase, expression: m.ClassExpression, direct: bool) -> list[str]:
    strict = expressions.subsumees(knowledge, expression) - expressions.subsumers(
        knowledge, expression
    )
    return _below(knowledge.class_hierarchy(), strict, direct)


def disjoint_classes(
    knowledge: KnowledgeBase, expression: m.ClassExpression, direct: bool
) -> list[str]:
    hierarchy = knowledge.class_hierarchy()
    found = _informative(
        hierarchy, expressions.subsumees(knowledge, m.ObjectComplementOf(expression))
    )
    return hierarchy.most_general(found) if direct else found


def instances(knowledge: KnowledgeBase, expression: m.ClassExpression, direct: bool) -> list[str]:
    """A direct instance is not an instance of a named class that is strictly below."""
    found = expressions.instances(knowledge, expression)
    if not direct or not found:
        return found
    below, types_of = set(subclasses(knowledge, expression, False)), knowledge.direct_types()
    return [name for name in found if below.isdisjoint(types_of[name])]


def types(knowledge: KnowledgeBase, individual: m.NamedIndividual, direct: bool) -> list[str]:
    hierarchy, lowest = knowledge.class_hierarchy(), knowledge.direct_types().get(individual.iri)
    if lowest is None:
        return _above(
            hierarchy, expressions.subsumers(knowledge, m.ObjectOneOf([individual])), direct
        )
    return _above(hierarchy, set(lowest).union(*map(hierarchy.ancestors, lowest)), direct)


def same_individuals(knowledge: KnowledgeBase, individual: m.NamedIndividual) -> list[str]:
    if knowledge.has_answered("same_individuals"):
        groups = [group for group in knowledge.same_individuals() if individual.iri in group]
    else:
        groups = knowledge.aliases_of([individual.iri])
    return sorted([name for group in groups for name in group if name != individual.iri])


def different_individuals(knowledge: KnowledgeBase, individual: m.NamedIndividual) -> list[str]:
    return expressions.instances(knowledge, m.ObjectComplementOf(m.ObjectOneOf([individual])))


def values(
    knowledge: KnowledgeBase, individual: m.NamedIndividual, prop: Property
) -> list[str] | list[m.Literal]:
    if prop == m.TOP_DATA_PROPERTY:
        raise InputError("owl:topDataProperty has every data value, which cannot be listed")
    if isinstance(prop, m.DataProperty):
        return _literals(sets.literals_of(knowledge, individual.iri, prop.iri).get(prop.iri, []))
    targets = sets.targets_of(knowledge, individual.iri, prop)
    if targets is None:
        return expressions.instances(knowledge, m.ObjectHasValue(inverse_of(prop), individual))
    return _named(targets)


def _named(pairs: list[tuple[str, str]]) -> list[str]:
    return sorted([target for _, target in pairs if target[:2] != "_:"])


def _literals(pairs: list[tuple[str, m.Literal]]) -> list[m.Literal]:
    return sorted([literal for _, literal in pairs], key=repr)


def all_values(
    knowledge: KnowledgeBase, individual: m.NamedIndividual
) -> dict[str, list[str | m.Literal]]:
    """By property, for those that have a value."""
    found: dict[str, list[str | m.Literal]] = {}
    for name, links in sets.all_targets_of(knowledge, individual.iri).items():
        found.setdefault(name, []).extend(_named(links))
    for name, pairs in sets.literals_of(knowledge, individual.iri, None).items():
        found.setdefault(name, []).extend(_literals(pairs))
    return {name: found[name] for name in sorted(found) if found[name]}


def place(knowledge: KnowledgeBase, prop: Property) -> tuple[Hierarchy, set[str], set[str]]:
    """The property's hierarchy, the names above it and those below, each with its equivalents."""
    if isinstance(prop, m.DataProperty):
        hierarchy = knowledge.data_property_hierarchy()
    else:
        hierarchy = knowledge.object_property_hierarchy()
    if isinstance(prop, (m.ObjectProperty, m.DataProperty)) and prop.iri in hierarchy:
        group = set(hierarchy.equivalents(prop.iri))
        above, below = hierarchy.ancestors(prop.iri), hierarchy.descendants(prop.iri)
        return hierarchy, group.union(above), group.union(below)
    if isinstance(prop, m.DataProperty):  # the ontology says nothing of it
        return hierarchy, {hierarchy.top}, {hierarchy.bottom}
    named = [m.ObjectProperty(name) for name in (hierarchy.top, hierarchy.bottom, *hierarchy.names)]
    return (
        hierarchy,
        {each.iri for each in named if knowledge.entails(m.SubObjectPropertyOf(prop, each))},
        {each.iri for each in named if knowledge.entails(m.SubObjectPropertyOf(each, prop))},
    )


def superproperties(knowledge: KnowledgeBase, prop: Property, direct: bool) -> list[str]:
    hierarchy, above, below = place(knowledge, prop)
    return _above(hierarchy, above - below, direct)


def subproperties(knowledge: KnowledgeBase, prop: Property, direct: bool) -> list[str]:
    hierarchy, above, below = place(knowledge, prop)
    return _below(hierarchy, below - above, direct)


def equivalent_properties(knowledge: KnowledgeBase, prop: Property) -> list[str]:
    _, above, below = place(knowledge, prop)
    own = {prop.iri} if isinstance(prop, (m.ObjectProperty, m.DataProperty)) else set()
    return sorted((above & below) - own)


def inverse_properties(knowledge: KnowledgeBase, prop: Property) -> list[str]:
    """A symmetric property is among its own."""
    if isinstance(prop, m.DataProperty):
        raise InputError(f"the data property {prop!r} cannot have an inverse")
    _, above, below = place(knowledge, inverse_of(prop))
    return sorted(above & below)


def domains(knowledge: KnowledgeBase, prop: Property, direct: bool) -> list[str]:
    subject: m.ClassExpression
    if isinstance(prop, m.DataProperty):
        subject = m.DataSomeValuesFrom(prop, m.TOP_DATATYPE)
    else:
        subject = m.ObjectSomeValuesFrom(prop, m.THING)
    hierarchy = knowledge.class_hierarchy()
    found = _informative(hierarchy, expressions.subsumers(knowledge, subject))
    return hierarchy.most_specific(found) if direct else found


def ranges(knowledge: KnowledgeBase, prop: Property, direct: bool) -> list[str]:
    """For a data property, among the datatypes that the ontology mentions."""
    if not isinstance(prop, m.DataProperty):
        return domains(knowledge, inverse_of(prop), direct)
    knowledge.class_hierarchy()  # refuses an inconsistent ontology, as all other lookups do
    found = [
        each
        for each in signature(knowledge.ontology.axioms)
        if isinstance(each, m.Datatype)
        and each != m.TOP_DATATYPE
        and knowledge.entails(m.DataPropertyRange(prop, each))
    ]
    probe = m.DataProperty(FRESH + "probe")

    def within(small: m.Datatype, large: m.Datatype) -> bool:
        sides = [m.DataSomeValuesFrom(probe, each) for each in (small, large)]
        return knowledge.entails(m.SubClassOf(*sides))

    if direct:
        found = [a for a in found if not any(within(b, a) and not within(a, b) for b in found)]
    return sorted([each.iri for each in found])
