"""A hierarchy of classes or properties."""

from __future__ import annotations

from collections.abc import Iterable
from typing import final

from owlreason.normalise.components import components


@final
class Hierarchy:
    """Groups of equivalent names, with the direct links between the groups.

    Every list that a method returns is sorted, and holds all members of each group in it.
    """

    def __init__(
        self, top: str, bottom: str, groups: list[list[str]], parents: list[list[int]]
    ) -> None:
        """Group 0 is that of `top` and group 1 that of `bottom`, whose parents are worked out."""
        self.top = top
        self.bottom = bottom
        self.groups = [group if len(group) == 1 else sorted(group) for group in groups]
        self._parents = parents
        self._children: list[list[int]] = []
        self._group_of: dict[str, int] = {}
        for number, group in enumerate(groups):
            for name in group:
                self._group_of[name] = number
        self.names = sorted([name for name in self._group_of if name != top and name != bottom])
        self.unsatisfiable = [name for name in self.groups[1] if name != bottom]

    def __contains__(self, name: str) -> bool:
        return name in self._group_of

    def _downward(self) -> list[list[int]]:
        if not self._children:
            children: list[list[int]] = [[] for _ in self.groups]
            for number, parents in enumerate(self._parents):
                for parent in parents:
                    children[parent].append(number)
            for number, below in enumerate(children):
                if not below and number != 1:
                    below.append(1)
                    self._parents[1].append(number)
            self._children = children
        return self._children

    def _upward(self, group: int) -> list[list[int]]:
        if group == 1:
            self._downward()
        return self._parents

    def _members(self, groups: Iterable[int]) -> list[str]:
        return sorted([name for group in groups for name in self.groups[group]])

    def equivalents(self, name: str) -> list[str]:
        """With `name` itself."""
        return list(self.groups[self._group_of[name]])

    def parents(self, name: str) -> list[str]:
        group = self._group_of[name]
        return self._members(self._upward(group)[group])

    def children(self, name: str) -> list[str]:
        return self._members(self._downward()[self._group_of[name]])

    def ancestors(self, name: str) -> list[str]:
        group = self._group_of[name]
        return self._members(_beyond([group], self._upward(group)))

    def subsumes(self, above: str, below: str) -> bool:
        """Whether `above` is `below`, or one of its equivalents or ancestors."""
        high, low = self._group_of[above], self._group_of[below]
        return high == low or high == 0 or low == 1 or high in _beyond([low], self._parents)

    def is_like(self, other: Hierarchy) -> bool:
        if self.names != other.names or self.unsatisfiable != other.unsatisfiable:
            return False
        is_grouped_alike = self.equivalent_groups() == other.equivalent_groups()
        return is_grouped_alike and self.parents_below_top() == other.parents_below_top()

    def descendants(self, name: str) -> list[str]:
        return self._members(_beyond([self._group_of[name]], self._downward()))

    def equivalent_groups(self) -> list[list[str]]:
        """The groups of two or more, without that of `bottom`."""
        return sorted([list(g) for n, g in enumerate(self.groups) if len(g) > 1 and n != 1])

    def parents_below_top(self) -> dict[str, list[str]]:
        """For each satisfiable name, its parents without the group of `top`."""
        found: dict[str, list[str]] = {}
        for name in self.names:
            group = self._group_of[name]
            if group != 1:
                parents = self._parents[group]
                if len(parents) != 1:
                    found[name] = self._members(parents)
                else:
                    found[name] = self.groups[parents[0]].copy() if parents[0] else []
        return found

    def most_specific(self, names: Iterable[str]) -> list[str]:
        groups = {self._group_of[name] for name in names}
        return self._members({1} if 1 in groups else groups - _beyond(list(groups), self._parents))

    def most_general(self, names: Iterable[str]) -> list[str]:
        groups = {self._group_of[name] for name in names}
        return self._members(groups - _beyond(list(groups), self._downward()))


def _beyond(pending: list[int], links: list[list[int]]) -> set[int]:
    """The groups that one or more links lead to."""
    found: set[int] = set()
    while pending:
        for group in links[pending.pop()]:
            if group not in found:
                found.add(group)
                pending.append(group)
    return found


@final
class HierarchyBuilder:
    """Names are given by their positions in `names`."""

    def __init__(self, names: list[str], top: str, bottom: str) -> None:
        self._names = names
        self._top = top
        self._bottom = bottom
        self.groups = [[top], [bottom]]
        self.parents: list[list[int]] = [[], []]
        self.group_of = [-1] * len(names)
        self._seen = [0, 0]
        self._visit = 0

    def join(self, name: int, group: int) -> None:
        self.group_of[name] = group
        self.groups[group].append(self._names[name])

    def add_below(self, name: int, parents: list[int]) -> int:
        self.groups.append([])
        self.parents.append(parents)
        self._seen.append(0)
        self.join(name, len(self.groups) - 1)
        return len(self.groups) - 1

    def add(self, name: int, subsumers: list[int]) -> None:
        """All subsumers that are not placed yet must be equivalent to `name`."""
        if self.group_of[name] < 0:
            group = self.add_below(name, self.lowest(subsumers))
            for other in subsumers:
                if self.group_of[other] < 0:
                    self.join(other, group)

    def add_all(self, links: list[list[int]]) -> None:
        """Place the names that are not placed yet, from links that need not be direct or closed."""
        for members in components(links):
            above = {self.group_of[other] for name in members for other in links[name]}
            placed = [self.group_of[name] for name in members if self.group_of[name] >= 0]
            above.discard(-1)
            if not placed and 1 not in above:
                placed = [self.add_below(members[0], self.most_specific(list(above)))]
            for name in members:
                if self.group_of[name] < 0:
                    self.join(name, placed[0] if placed else 1)

    def most_specific(self, groups: list[int]) -> list[int]:
        if len(groups) < 2:
            return groups or [0]
        self._visit += 1
        visit, seen, pending = self._visit, self._seen, list(groups)
        first = min(groups)  # a group is made after all that are above it
        while pending:
            for parent in self.parents[pending.pop()]:
                if parent >= first and seen[parent] != visit:
                    seen[parent] = visit
                    pending.append(parent)
        return [group for group in dict.fromkeys(groups) if seen[group] != visit]

    def lowest(self, names: list[int]) -> list[int]:
        """The most specific groups of those names that are placed, which are closed upward."""
        self._visit += 1
        visit, seen, group_of = self._visit, self._seen, self.group_of
        for name in names:
            if group_of[name] > 1:
                for parent in self.parents[group_of[name]]:
                    seen[parent] = visit
        found: list[int] = []
        for name in names:
            group = group_of[name]
            if group > 1 and seen[group] != visit:
                seen[group] = visit
                found.append(group)
        return found or [0]

    def build(self) -> Hierarchy:
        return Hierarchy(self._top, self._bottom, self.groups, self.parents)


def close_subsumers(subsumers: dict[int, list[int]], names: list[int]) -> None:
    """Make the entries of `names` transitive. They are so already, unless axioms were weakened."""
    for name in names:
        found = set(subsumers[name])
        pending = list(found)
        while pending:
            for other in subsumers.get(pending.pop(), []):
                if other not in found:
                    found.add(other)
                    pending.append(other)
        subsumers[name] = list(found)
