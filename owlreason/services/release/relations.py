"""Existential relations: the triples (A, r, B) of names with A ⊑ ∃r.B."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.services.knowledge import KnowledgeBase, question
from owlreason.services.release.fillers import fillers
from owlreason.services.release.reducing import ROLE_AXIOMS, redundant

Relation = tuple[str, str, str]


def relatable(knowledge: KnowledgeBase, given: Sequence[object]) -> list[str]:
    """The IRIs of object properties that a user has named; for none, all."""
    names = set()
    for each in given:
        if not isinstance(each, m.ObjectProperty) or each.iri not in knowledge.object_properties:
            raise InputError(f"{each!r} is not a named object property of the ontology")
        names.add(each.iri)
    return sorted(names) or knowledge.object_properties


def relations(
    knowledge: KnowledgeBase, properties: Sequence[str], direct: bool = False
) -> Iterator[Relation]:
    """Sorted, between satisfiable classes other than owl:Thing. All reasoning is over at return.

    With `direct`, only enough for the others to follow by the hierarchy and the role axioms.
    """
    if direct:
        return iter(_direct(knowledge, properties))
    found = fillers(knowledge, properties)
    groups, names = found.groups, lru_cache(4096)(found.groups.names)
    masks = [(name, found.masks[name]) for name in sorted(properties)]
    return (
        (subject, name, filler)
        for subject, number in sorted(groups.numbers.items())
        if subject != m.THING.iri
        for name, by_group in masks
        if by_group[number]
        for filler in names(by_group[number])
        if filler != m.THING.iri
    )


def as_axiom(relation: Relation) -> m.SubClassOf:
    subject, name, filler = relation
    some = m.ObjectSomeValuesFrom(m.ObjectProperty(name), m.Class(filler))
    return m.SubClassOf(m.Class(subject), some)


@question
def _direct(knowledge: KnowledgeBase, properties: Sequence[str]) -> list[Relation]:
    found = fillers(knowledge, properties)
    groups, roles = found.groups, knowledge.engines().object_roles
    members = [[each for each in group if each != m.THING.iri] for group in groups.members]
    firsts = [(group or [m.THING.iri])[0] for group in members]
    candidates: dict[m.SubClassOf, tuple[int, str, int]] = {}
    for name in properties:
        role, masks = roles[name], found.masks[name]
        below = [p for p in properties if role in roles[p].supers and roles[p] not in role.supers]
        for number, mask in enumerate(masks):
            if mask and members[number]:
                knowledge.budget.check()
                for parent in groups.parents[number]:
                    mask &= ~masks[parent] if members[parent] else -1
                for other in below:
                    mask &= ~found.masks[other][number]
                for filler in [each for each in groups.lowest(mask) if members[each]]:
                    axiom = as_axiom((firsts[number], name, firsts[filler]))
                    candidates[axiom] = number, name, filler
    premises: list[m.Axiom] = [a for a in knowledge.ontology.axioms if isinstance(a, ROLE_AXIOMS)]
    premises += [
        m.SubClassOf(m.Class(firsts[number]), m.Class(firsts[parent]))
        for number, parents in enumerate(groups.parents)
        for parent in parents
        if members[parent]
    ]
    for axiom in redundant(list(candidates), premises, knowledge.budget, thorough=False):
        del candidates[axiom]
    return sorted(
        (subject, name, target)
        for number, name, filler in candidates.values()
        for subject in members[number]
        for target in members[filler]
    )
