"""Saturation's contexts as a graph of classes and edges. Nothing else here looks inside them."""

from __future__ import annotations

from typing import NamedTuple

from owlreason.normalise.terms import SELF, Concept, Role
from owlreason.saturation.context import Context, Outlook
from owlreason.services.core.engines import Engines

Element = Context | Outlook
"""The root of the tree that its edges unravel into. An outlook is a part of the shared model."""


class Surroundings(NamedTuple):
    edges: dict[tuple[Role, ...], list[Element]]
    """The successors, by the roles that lead to each."""
    loops: list[Role]


def element_of(engines: Engines, concept: Concept) -> Element | None:
    """All that its tree has holds of every instance."""
    saturation = engines.tableau.saturation
    return None if saturation is None else saturation.of_concept(concept)


def example_of(engines: Engines, concept: Concept) -> Element | None:
    """An instance whose tree is a model."""
    saturation = engines.tableau.saturation
    if saturation is not None and (context := saturation.of_concept(concept)).complete:
        return context
    outlook = engines.tableau.tree_of(concept)
    return None if outlook is None else _chosen(outlook)


def _chosen(outlook: Outlook) -> Element:
    return outlook.owner if isinstance(outlook.owner, Context) else outlook


def _context(element: Element) -> Context:
    return element if isinstance(element, Context) else element.context


def classes_of(engines: Engines, element: Element) -> tuple[list[int], list[int]]:
    """Those that it is in, and those that its label leaves open."""
    return engines.classes.read(_context(element).label)


def surroundings(element: Element) -> Surroundings:
    edges: dict[tuple[Role, ...], list[Element]] = {}
    if isinstance(element, Outlook):
        found = [(edge.roles, _chosen(edge.below)) for edge in element.edges]
    else:
        pairs = zip(element.existentials, element.successors, strict=False)
        found = [(element.edge_roles(some.role), successor) for some, successor in pairs]
    for roles, successor in found:
        if not _context(successor).is_data:
            edges.setdefault(tuple(roles), []).append(successor)
    loops = [each.role for each in _context(element).others if each.kind == SELF]
    return Surroundings(edges, loops + [role.inverse for role in loops])
