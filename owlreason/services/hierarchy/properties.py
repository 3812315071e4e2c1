"""The hierarchies of object and data properties."""

from __future__ import annotations

from owlreason.model import entities as e
from owlreason.normalise.terms import Concept, Role
from owlreason.services.core.batches import Batches
from owlreason.services.core.engines import Engines
from owlreason.services.hierarchy.taxonomy import Hierarchy, HierarchyBuilder


def object_property_hierarchy(engines: Engines, universal: list[str]) -> Hierarchy:
    """`universal` are the properties that relate everything to everything."""
    names = list(engines.object_roles)
    builder = HierarchyBuilder(names, e.TOP_OBJECT_PROPERTY.iri, e.BOTTOM_OBJECT_PROPERTY.iri)
    for name in universal:
        builder.join(names.index(name), 0)
    return _arrange(engines, builder, list(engines.object_roles.values()))


def data_property_hierarchy(engines: Engines) -> Hierarchy:
    names = list(engines.data_roles)
    builder = HierarchyBuilder(names, e.TOP_DATA_PROPERTY.iri, e.BOTTOM_DATA_PROPERTY.iri)
    return _arrange(engines, builder, list(engines.data_roles.values()))


def _arrange(engines: Engines, builder: HierarchyBuilder, roles: list[Role]) -> Hierarchy:
    numbers = {role: number for number, role in enumerate(roles)}
    mark = engines.theory.concepts.new_atom()
    links: list[list[int]] = []
    for number, role in enumerate(roles):
        engines.budget.report("classifying properties", number, len(roles))
        unstated = _unstated_supers(engines, role, numbers, mark)
        if unstated is None:
            builder.join(number, 1)
        links.append([numbers[each] for each in _nearest(role, numbers) + (unstated or [])])
    builder.add_all(links)
    return builder.build()


def _nearest(role: Role, named: dict[Role, int]) -> list[Role]:
    """The named roles that inclusions lead to, directly or by way of inverses."""
    found: list[Role] = []
    seen, pending = {role}, [role]
    while pending:
        for parent in pending.pop().supers.parents:
            if parent not in seen:
                seen.add(parent)
                (found if parent in named else pending).append(parent)
    return found


def _unstated_supers(
    engines: Engines, role: Role, named: dict[Role, int], mark: Concept
) -> list[Role] | None:
    """None if the role is empty."""
    tableau, theory = engines.tableau, engines.theory
    model = tableau.test_concepts([theory.concepts.some(role, theory.concepts.top)]).model
    if model is None:
        return None
    # A role above must hold in this model too, along a path that starts at the root.
    edges = model.root_roles()
    model.dispose()
    if edges is not None and not theory.roles.chains:
        edges = [edge for edge in edges if edge not in role.supers]
    possible = set(named) if edges is None else theory.roles.begun_by_any(edges)
    candidates = [each for each in possible if each in named and each not in role.supers]
    candidates.sort(key=named.__getitem__)
    found: list[Role] = []

    def deny(batch: list[int]) -> list[int]:
        others = [candidates[each] for each in batch]
        if tableau.is_satisfiable(_link_outside(engines, role, others, mark)):
            return []
        found.extend(others if len(batch) == 1 else [])
        return [] if len(batch) == 1 else batch

    size = len(candidates) if engines.options.bulk_tests else 0
    Batches(size).run(list(range(len(candidates))), lambda each: True, deny)
    return found


def _link_outside(engines: Engines, role: Role, others: list[Role], mark: Concept) -> list[Concept]:
    """The concepts of an element with a `role` link that is in none of `others`."""
    table = engines.theory.concepts
    if role.is_data:
        return [table.some(engines.theory.new_subrole([role], others), table.top)]
    return [table.some(role, mark), *[table.all(other, mark.negation) for other in others]]


def universal_candidates(engines: Engines) -> list[str]:
    """A role can relate all pairs only if each element has a loop and no part can be copied."""
    if not engines.theory.has_nominals:
        return []
    table = engines.theory.concepts
    mark = table.new_atom()
    model = engines.tableau.test_concepts([engines.theory.everything]).model
    if model is None:
        return []
    edges = model.root_roles()
    model.dispose()
    roles = engines.theory.roles
    possible = set(engines.object_roles.values()) if edges is None else roles.begun_by_any(edges)
    return [
        name
        for name, role in engines.object_roles.items()
        if role in possible
        and not engines.tableau.is_satisfiable([mark, table.all(role, mark.negation)])
    ]
