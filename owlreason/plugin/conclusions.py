"""Ask a knowledge base for all that a sync writes back."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cache
from typing import Final

from owlreason import model
from owlreason.model.node import walk
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.reach.traits import key_of
from owlreason.stores.base import (
    EQUIVALENT_CLASS,
    EQUIVALENT_PROPERTY,
    SAME_AS,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    Inferences,
    value_key,
)
from owlreason.stores.schema import SCHEMA_KINDS, schema_triple

# owlready2 follows equivalences by recursion, which linking all pairs of a large group exhausts.
_LARGEST_FULLY_LINKED_GROUP: Final = 100


def _links(groups: Iterable[list[str]], built_in: str = "") -> list[tuple[str, str]]:
    """Both directions of each pair, since `equivalent_to` shows only one."""
    pairs: list[tuple[str, str]] = []
    for group in groups:
        if len(group) <= _LARGEST_FULLY_LINKED_GROUP:
            pairs += [(a, b) for a in group for b in group if a != b]
        else:
            hub = built_in if built_in in group else min(group)
            pairs += [pair for a in group if a != hub for pair in ((a, hub), (hub, a))]
    return [pair for pair in pairs if pair[0] != built_in]


def _add_hierarchy(
    inferences: Inferences, hierarchy: Hierarchy, parent: str, equivalent: str
) -> None:
    top, bottom = hierarchy.top, hierarchy.bottom
    parents = hierarchy.parents_below_top()
    if universal := [name for name in hierarchy.equivalents(top) if name != top]:
        roots = {name for name, above in parents.items() if not above}.difference(universal)
        parents.update({name: universal.copy() for name in roots})
    parents.update({name: [] for name in hierarchy.unsatisfiable})
    inferences.parents[parent].update(parents)
    groups = [
        group
        for group in hierarchy.groups
        if len(group) > 1 and top not in group and bottom not in group
    ]
    groups.append(hierarchy.equivalents(top))
    inferences.equivalents[equivalent] += _links(groups, top)
    inferences.equivalents[equivalent] += [(name, bottom) for name in hierarchy.unsatisfiable]
    inferences.groups[parent].update((name, group[0]) for group in groups for name in group)


class Spellings:
    """Values in the ontology's own spelling, so that 2.0 does not come back as 2."""

    def __init__(self, axioms: Iterable[model.Axiom]) -> None:
        self._of_subject: dict[tuple[str, Hashable], model.Literal] = {}
        self._of_any: dict[Hashable, model.Literal] = {}
        key = cache(value_key)
        for axiom in axioms:
            self._add(axiom, key)

    def note(self, delta: Mapping[model.Axiom, int]) -> None:
        for axiom, step in sorted(delta.items(), key=lambda change: change[1]):
            if step > 0:
                self._add(axiom, value_key)
            elif isinstance(axiom, model.DataPropertyAssertion):
                self._of_subject.pop((key_of(axiom.subject), value_key(axiom.literal)), None)

    def _add(self, axiom: model.Axiom, key: Callable[[model.Literal], Hashable]) -> None:
        if isinstance(axiom, model.DataPropertyAssertion):
            self._of_subject.setdefault((key_of(axiom.subject), key(axiom.literal)), axiom.literal)
            self._of_any.setdefault(key(axiom.literal), axiom.literal)
        elif not isinstance(axiom, (model.Declaration, model.ObjectPropertyAssertion)):
            for node in walk(axiom):
                if isinstance(node, (model.DataHasValue, model.DataOneOf, model.DataPropertyAtom)):
                    for part in node.children():
                        if isinstance(part, model.Literal):
                            self._of_any[key(part)] = part

    def respelled(
        self, values: dict[str, list[tuple[str, model.Literal]]]
    ) -> dict[str, list[tuple[str, model.Literal]]]:
        key, own, anyone = cache(value_key), self._of_subject, self._of_any
        return {
            role: [
                (subject, own.get((subject, key(literal))) or anyone.get(key(literal), literal))
                for subject, literal in pairs
            ]
            for role, pairs in values.items()
        }


def conclude(
    knowledge: KnowledgeBase,
    asked: set[str],
    earlier: set[str],
    spellings: Callable[[], Spellings],
    individuals: list[str] | None = None,
) -> Inferences:
    """The optional kinds that `earlier` syncs have left are checked, even if not `asked` for.

    With `individuals`, it says nothing of any other name.
    """
    inferences = Inferences(
        parents={TYPE: {}, SUBCLASS: {}, SUBPROPERTY: {}},
        equivalents={EQUIVALENT_CLASS: [], EQUIVALENT_PROPERTY: [], SAME_AS: []},
        groups={SUBCLASS: {}, SUBPROPERTY: {}},
    )
    classes, is_whole = knowledge.class_hierarchy(), individuals is None
    if is_whole:
        _add_hierarchy(inferences, classes, SUBCLASS, EQUIVALENT_CLASS)
        for roles in (knowledge.object_property_hierarchy(), knowledge.data_property_hierarchy()):
            _add_hierarchy(inferences, roles, SUBPROPERTY, EQUIVALENT_PROPERTY)
    universal = [name for name in classes.equivalents(classes.top) if name != classes.top]
    types = knowledge.direct_types()
    names = list(types) if individuals is None else individuals
    inferences.parents[TYPE] = {
        individual: [name for name in types[individual] if name != classes.top] or universal
        for individual in names
    }
    inferences.equivalents[SAME_AS] = _links(knowledge.aliases_of(names))
    kinds = asked | earlier
    inferences.add_object_values = "object-value" in asked
    inferences.add_data_values = "data-value" in asked
    for kind in SCHEMA_KINDS:
        if kind in kinds and is_whole:
            from owlreason.services.querying.inferences import inferred_axioms

            triples = map(schema_triple, inferred_axioms(knowledge, [kind]))
            inferences.schema.update(dict.fromkeys(triples, kind in asked))
    if "object-value" in kinds:
        inferences.object_values = knowledge.object_values_of(names)
    if "data-value" in kinds:
        inferences.data_values = spellings().respelled(knowledge.data_values_of(names))
    if knowledge.is_partial:
        from owlreason.services.partial.knowledge import PartialKnowledge

        assert isinstance(knowledge, PartialKnowledge)
        inferences.decided = {
            SUBCLASS: knowledge.decided_classes,
            EQUIVALENT_CLASS: knowledge.decided_classes,
            TYPE: knowledge.decided_individuals,
        }
    return inferences
