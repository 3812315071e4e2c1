"""The answers for an edited ontology, out of the earlier ones and those of a fragment."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any, Final, TypeVar

from owlreason import model as m
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.reach.fragments import Fragment

Target = TypeVar("Target")


def knowledge_of(fragment: Fragment, **settings: Any) -> KnowledgeBase:
    return KnowledgeBase(m.Ontology([*fragment.declarations(), *fragment.axioms]), **settings)


def stays_within(fragment: Fragment, part: KnowledgeBase, unsatisfiable: Collection[str]) -> bool:
    """Once `part` has answered: whether nothing has changed beyond the names of the fragment."""
    if fragment.mute_fillers:
        now = set(part.class_hierarchy().unsatisfiable)
        if any((name in now) != (name in unsatisfiable) for name in fragment.mute_fillers):
            return False
    return not part.warnings


def _hierarchy(
    old: Hierarchy, part: Callable[[], Hierarchy], asked: set[str], dropped: Collection[str] = ()
) -> Hierarchy:
    if not asked and not dropped:
        return old
    new = part()
    kept = [name for name in old.names if name not in asked and name not in dropped]
    groups = [[old.top], [old.bottom]]
    numbers = {old.top: 0, old.bottom: 1}
    above: list[list[str]] = [[], []]
    for source, names in ((old, kept), (new, sorted(asked))):
        for name in names:
            if name not in numbers:
                members = source.equivalents(name)
                number = 1 if old.bottom in members else 0 if old.top in members else len(groups)
                if number < 2:  # the others may come from the other source
                    members = (
                        [each for each in members if each in asked]
                        if source is new
                        else [each for each in members if each not in asked and each not in dropped]
                    )
                    groups[number] += [each for each in members if each not in numbers]
                else:
                    groups.append(members)
                    above.append(source.parents(name))
                numbers.update(dict.fromkeys(members, number))
    parents = [list({numbers[name] for name in names}) for names in above]
    return Hierarchy(old.top, old.bottom, groups, parents)


def _classes(old: Hierarchy, part: KnowledgeBase, fragment: Fragment) -> Hierarchy:
    return _hierarchy(old, part.class_hierarchy, fragment.classes, fragment.dropped_classes)


def _object_properties(old: Hierarchy, part: KnowledgeBase, fragment: Fragment) -> Hierarchy:
    return _hierarchy(old, part.object_property_hierarchy, fragment.object_properties)


def _data_properties(old: Hierarchy, part: KnowledgeBase, fragment: Fragment) -> Hierarchy:
    return _hierarchy(old, part.data_property_hierarchy, fragment.data_properties)


def _types(
    old: dict[str, list[str]], part: KnowledgeBase, fragment: Fragment
) -> dict[str, list[str]]:
    types = {**old, **{name: part.direct_types()[name] for name in fragment.individuals}}
    for name in fragment.dropped_individuals:
        types.pop(name, None)
    return types


def _aliases(old: list[list[str]], part: KnowledgeBase, fragment: Fragment) -> list[list[str]]:
    outdated = fragment.individuals | fragment.dropped_individuals
    new = [group for group in part.same_individuals() if not outdated.isdisjoint(group)]
    return sorted([group for group in old if outdated.isdisjoint(group)] + new)


def _values(
    old: dict[str, list[tuple[str, Target]]],
    new: dict[str, list[tuple[str, Target]]],
    fragment: Fragment,
) -> dict[str, list[tuple[str, Target]]]:
    outdated = fragment.individuals | fragment.dropped_individuals
    return {
        role: [pair for pair in pairs if pair[0] not in outdated]
        + [pair for pair in new.get(role, ()) if pair[0] in outdated]
        for role, pairs in old.items()
    }


def _links(old: Any, part: KnowledgeBase, fragment: Fragment) -> Any:
    values = _values(old, part.object_values(), fragment)
    return {role: sorted(pairs) for role, pairs in values.items()}


PATCHES: Final[dict[str, Callable[[Any, KnowledgeBase, Fragment], Any]]] = {
    "class_hierarchy": _classes,
    "object_property_hierarchy": _object_properties,
    "data_property_hierarchy": _data_properties,
    "direct_types": _types,
    "same_individuals": _aliases,
    "object_values": _links,
    "data_values": lambda old, part, fragment: _values(old, part.data_values(), fragment),
}
"""By the question of a knowledge base that they answer."""
