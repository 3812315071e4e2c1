"""Successors for a context that keep to its at-most restrictions. It is a guess, and may fail."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from owlreason.normalise.terms import AT_MOST, TOP, Concept, Role
from owlreason.saturation.completeness import is_functional, is_outside
from owlreason.saturation.context import Context, Edge
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import covers

MOST_ATTEMPTS: Final = 64  # merges tried for one context


@final
class Slot:
    """`count` different successors over `roles`, each of which serves all of `existentials`."""

    def __init__(
        self, existentials: list[Concept], roles: list[Role], context: Context, count: int
    ) -> None:
        self.existentials = existentials
        self.roles = roles
        self.context = context
        self.count = count
        self.edge: Edge | None = None
        """To the successor, once it is chosen."""


def slots_of(context: Context) -> list[Slot]:
    """One for each existential; one for all that functionality merges."""
    slots: list[Slot] = []
    merged: dict[Role, Slot] = {}
    for position, some in enumerate(context.existentials):
        if some.count == 1 and some.role in merged:
            merged[some.role].existentials.append(some)
            continue
        roles = context.edge_roles(some.role)
        slot = Slot([some], roles, context.successors[position], some.count)
        slots.append(slot)
        if some.count == 1 and context.others and is_functional(context, some.role):
            for role in roles:
                merged[role] = slot
    return slots


@final
class Packing:
    """`chosen` gives the context that a slot's successors have, after their own choices."""

    def __init__(
        self, saturation: Saturation, context: Context, chosen: Callable[[Slot], Context]
    ) -> None:
        self._saturation = saturation
        self._context = context
        self._chosen = chosen
        self._attempts = 0
        self._taken_over: list[Concept] = []
        self.slots = slots_of(context)
        self.needs: list[Concept] = []
        """What the parent has to be."""

    def pack(self, back: list[Role], forbidden: frozenset[Concept]) -> bool:
        """For a parent over the edges `back`, of which nothing in `forbidden` can be asked."""
        limits = [each for each in self._context.others if each.kind == AT_MOST]
        position = 0
        while position < len(limits):
            limit = limits[position]
            with_parent = covers(back, limit.role) and limit.filler.negation not in self.needs
            load = self.load(limit)
            if load + int(with_parent) <= limit.count:
                position += 1
                continue
            position = 0  # a merged slot may count for a limit that was met
            if with_parent and load == limit.count and self._use_parent(limit, back, forbidden):
                continue
            if not (self._merge_two(limit) or self._exclude_one(limit)):
                return False
        return True

    def load(self, limit: Concept) -> int:
        return sum([slot.count for slot in self._counted(limit)])

    def _counted(self, limit: Concept) -> list[Slot]:
        return [
            slot
            for slot in self.slots
            if covers(slot.roles, limit.role) and not is_outside(self._chosen(slot), limit.filler)
        ]

    def _use_parent(self, limit: Concept, back: list[Role], forbidden: frozenset[Concept]) -> bool:
        """The parent is not counted, or else is one of the successors."""
        if limit.filler.kind != TOP and limit.filler.negation not in forbidden:
            self.needs.append(limit.filler.negation)
            return True
        for slot in self._counted(limit):
            if all(
                covers(back, some.role)
                and some.filler not in forbidden
                and some not in self._taken_over
                for some in slot.existentials
            ):
                self._taken_over.extend(slot.existentials)
                self.needs.extend([some.filler for some in slot.existentials])
                self._take(slot, 1)
                return True
        return False

    def _take(self, slot: Slot, count: int) -> None:
        slot.count -= count
        if not slot.count:
            self.slots.remove(slot)

    def _merge_two(self, limit: Concept) -> bool:
        counted = self._counted(limit)
        for position, first in enumerate(counted):
            for second in counted[position + 1 :]:
                if self._attempts == MOST_ATTEMPTS:
                    return False
                merged = self._merged(first, second)
                if merged is not None:
                    self._take(first, merged.count)
                    self._take(second, merged.count)
                    self.slots.append(merged)
                    return True
        return False

    def _merged(self, first: Slot, second: Slot) -> Slot | None:
        if any(some in second.existentials for some in first.existentials):
            return None  # an at-least restriction needs them to differ
        existentials = first.existentials + second.existentials
        if first.context.is_data and any(some.count > 1 for some in existentials):
            return None  # whether there are enough values is then no longer a matter of one set
        self._attempts += 1
        concepts = [some.filler for some in second.existentials]
        for role in second.roles:
            concepts.extend(self._saturation.demands(self._context, role))
        context = self._saturation.extended(first.context, concepts)
        if context.unsatisfiable:
            return None
        roles = list(dict.fromkeys(first.roles + second.roles))
        return Slot(existentials, roles, context, min(first.count, second.count))

    def _exclude_one(self, limit: Concept) -> bool:
        for slot in self._counted(limit):
            if self._attempts < MOST_ATTEMPTS and limit.filler.kind != TOP:
                self._attempts += 1
                context = self._saturation.extended(slot.context, [limit.filler.negation])
                if not context.unsatisfiable:
                    slot.context = context
                    return True
        return False
