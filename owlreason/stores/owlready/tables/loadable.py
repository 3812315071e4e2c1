"""The inferences that would stop owlready2 from loading an entity."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from functools import cache

from owlready2 import base

from owlreason.stores.owlready.tables.marks import Row


def conflicting_types(
    asserted: Collection[Row], inferred: Collection[Row], groups: dict[int, int]
) -> list[Row]:
    """Inferred types to leave out; each has an equivalent one that stays, so nothing is lost.

    Of an individual's equivalent types, owlready2 drops all but the one with the highest storid,
    and that one too if it is a superclass of another. Then it fails for want of a class.
    `groups` maps equivalent classes to one representative.
    """
    below = defaultdict(list)
    if groups and inferred:
        for s, p, o in asserted:
            if p == base.rdfs_subclassof and s in groups and groups[s] == groups.get(o):
                below[o].append(s)
    if not below:
        return []
    types = defaultdict(set)
    for rows in (asserted, inferred):
        for s, p, o in rows:
            if p == base.rdf_type and o in groups:
                types[s, groups[o]].add(o)

    @cache
    def descendants(top: int) -> set[int]:
        found, pending = {top}, [top]
        while pending:
            new = set(below.get(pending.pop(), ())) - found
            found |= new
            pending += new
        return found - {top}

    refused: list[Row] = []
    for (individual, _), members in types.items():
        while conflicts := members & descendants(highest := max(members)):
            is_inferred = (individual, base.rdf_type, highest) in inferred
            rows = [
                (individual, base.rdf_type, o) for o in ([highest] if is_inferred else conflicts)
            ]
            refused += [row for row in rows if row in inferred]
            if not is_inferred:
                break
            members.remove(highest)
    return refused


def unloadable(asserted: Collection[Row], inferred: Collection[Row]) -> list[Row]:
    """The rows of `inferred` about punned entities that must stay out of the store.

    To load an entity, owlready2 first loads its types and superclasses. It survives a cycle of
    superclasses, but not one with a type in it; and it mixes a property's types into its bases.
    """
    if not inferred:
        return []
    is_type, is_subclass = base.rdf_type, base.rdfs_subclassof
    property_types = (
        base.owl_object_property,
        base.owl_data_property,
        base.owl_annotation_property,
    )
    types = [row for row in asserted if row[1] == is_type]
    properties = {s for s, _, o in types if o in property_types}
    typed = {s for s, _, o in types if o > 300}
    # One with an asserted type has suffered from that already.
    properties -= typed
    refused = {row for row in inferred if row[1] == is_type and row[0] in properties}
    typed.update([s for s, p, _ in inferred if p == is_type])
    if not typed or typed.isdisjoint([row[2] for rows in (asserted, inferred) for row in rows]):
        return sorted(refused)  # nothing that has a type is itself one

    links = [
        row
        for rows in (asserted, inferred)
        for row in rows
        if row[2] > 300 and (row[1] == is_type or row[1] == is_subclass) and row not in refused
    ]
    classes = {o for _, _, o in links}
    punned = [(s, p, o) for s, p, o in links if p == is_type and s in classes and s != o]
    if punned:
        above = defaultdict(list)
        for row in links:
            above[row[0]].append(row)
        for row in punned:
            while row not in refused and (cycle := _cycle(row, above)):
                culprit = next((link for link in cycle if link in inferred), None)
                if culprit is None:
                    break
                refused.add(culprit)
                above[culprit[0]].remove(culprit)
    return sorted(refused)


def _cycle(start: Row, above: dict[int, list[Row]]) -> list[Row]:
    """A cycle of links that begins with `start`; empty if there is none."""
    reached_by = {start[2]: start}
    pending = [start[2]]
    while pending and start[0] not in reached_by:
        for link in above.get(pending.pop(), ()):
            if link[2] not in reached_by:
                reached_by[link[2]] = link
                pending.append(link[2])
    if start[0] not in reached_by:
        return []
    cycle = [reached_by[start[0]]]
    while cycle[-1] != start:
        cycle.append(reached_by[cycle[-1][0]])
    return cycle[::-1]
