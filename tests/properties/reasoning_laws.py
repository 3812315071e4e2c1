"""What the property tests share.

OWLREASON_SEEDS=FIRST:END runs them on other seeds, and OWLREASON_SECONDS limits each ontology.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator

import pytest
from random_ontologies import (
    LATER_SEEDS,
    POPULATED_SEEDS,
    PROFILES,
    SPECIAL_SEEDS,
    declared,
    profile_of,
)

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.datatypes import literal_of, value_of
from owlreason.errors import ReasoningTimeoutError
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase

_SECONDS = float(os.environ.get("OWLREASON_SECONDS", "10"))


def for_seeds(each: int) -> Callable:
    """One test a profile, which calls the law with `each` seeds of that profile."""
    chosen = os.environ.get("OWLREASON_SEEDS")
    pool = (
        range(*map(int, chosen.split(":")))
        if chosen
        else [*range(500), *SPECIAL_SEEDS[:500], *LATER_SEEDS[:50], *POPULATED_SEEDS[:50]]
    )

    def decorate(law: Callable[[int], None]) -> Callable:
        @pytest.mark.parametrize("profile", PROFILES)
        def test(profile: str) -> None:
            seeds = [seed for seed in pool if profile_of(seed) == profile][
                : None if chosen else each
            ]
            late = []
            for seed in seeds:
                try:
                    law(seed)
                except ReasoningTimeoutError:
                    late.append(seed)
                except Exception as error:
                    error.add_note(f"repeat with OWLREASON_SEEDS={seed}:{seed + 1}")
                    raise
            # A rare hard case is to be expected of random ones. More would hide wrong answers.
            allowed = max(1, len(seeds) // 50)
            assert len(late) <= allowed, f"no answer within {_SECONDS:g} s for the seeds {late}"

        return test

    return decorate


def knowledge_of(axioms: list[m.Axiom], **settings: object) -> KnowledgeBase:
    return KnowledgeBase(m.Ontology(declared(axioms)), budget=Budget(_SECONDS), **settings)


def _inclusions(hierarchy: Hierarchy) -> Iterator[tuple[str, str]]:
    for name in [hierarchy.top, *hierarchy.names]:
        empty = name in hierarchy.unsatisfiable
        above = [*hierarchy.equivalents(name), *hierarchy.ancestors(name)]
        for other in [hierarchy.bottom, *hierarchy.names] if empty else above:
            if other not in (name, hierarchy.top):
                yield name, other


def inferences(knowledge: KnowledgeBase) -> set[m.Axiom]:
    """Everything that the bulk services derive, direct or not."""
    if not knowledge.is_consistent():
        return {m.SubClassOf(m.THING, m.NOTHING)}
    named = m.NamedIndividual
    classes = knowledge.class_hierarchy()
    found: set[m.Axiom] = set()
    for hierarchy, inclusion, kind in [
        (classes, m.SubClassOf, m.Class),
        (knowledge.object_property_hierarchy(), m.SubObjectPropertyOf, m.ObjectProperty),
        (knowledge.data_property_hierarchy(), m.SubDataPropertyOf, m.DataProperty),
    ]:
        found |= {inclusion(kind(sub), kind(sup)) for sub, sup in _inclusions(hierarchy)}
    for name, direct in knowledge.direct_types().items():
        types = {*direct, *classes.equivalents(classes.top)}
        types = types.union(*map(classes.ancestors, direct)) - {classes.top}
        found |= {m.ClassAssertion(m.Class(iri), named(name)) for iri in types}
    for group in knowledge.same_individuals():
        found |= {m.SameIndividual([named(a), named(b)]) for a in group for b in group if a != b}
    for iri, pairs in knowledge.object_values().items():
        role = m.ObjectProperty(iri)
        found |= {m.ObjectPropertyAssertion(role, named(a), named(b)) for a, b in pairs}
    for iri, pairs in knowledge.data_values().items():
        attribute = m.DataProperty(iri)
        found |= {m.DataPropertyAssertion(attribute, named(a), canonical(v)) for a, v in pairs}
    return found


def canonical(literal: m.Literal) -> m.Literal:
    return literal_of(value_of(literal))
