"""Saturation's contexts as a graph of classes and edges. Nothing else here looks inside them."""

from __future__ import annotations

from typing import NamedTuple

from owlreason.normalise.terms import SELF, Concept, Role
from owlreason.saturation.context import Context
from owlreason.services.core.engines import Engines

Element = Context
"""It stands for the root of a tree, which its edges unravel into."""


class Surroundings(NamedTuple):
    """All of it holds of the element. Below a complete one, nothing else need."""

    edges: dict[tuple[Role, ...], list[Element]]
    """The successors, by the roles that lead to each."""
    loops: list[Role]


def element_of(engines: Engines, concept: Concept) -> Element | None:
    saturation = engines.tableau.saturation
    return None if saturation is None else saturation.of_concept(concept)


def is_complete(element: Element) -> bool:
    """Whether its tree is a model."""
    return element.complete


def classes_of(engines: Engines, element: Element) -> tuple[list[int], list[int]]:
    """Those that it is in, and those that its label leaves open."""
    return engines.classes.read(element.label)


def surroundings(element: Element) -> Surroundings:
    edges: dict[tuple[Role, ...], list[Element]] = {}
    for some, successor in zip(element.existentials, element.successors, strict=False):
        if not successor.is_data:
            edges.setdefault(tuple(element.edge_roles(some.role)), []).append(successor)
    loops = [each.role for each in element.others if each.kind == SELF]
    return Surroundings(edges, loops + [role.inverse for role in loops])
