"""A finished element, kept so that a successor like it need not be built again."""

from __future__ import annotations

from typing import Any, final

from owlreason.normalise.concepts import ConceptTable
from owlreason.normalise.terms import TOP, Concept, Role
from owlreason.saturation.labels import Label, covers


@final
class Witness:
    """The label of an element of some model, cut off from its parent there.

    A copy of it, with all that is below it, can hang under any parent that has what `needs` lists.
    """

    def __init__(self, label: Label, universals: list[Concept]) -> None:
        self.label = label
        self.universals = universals
        self.loads: list[tuple[Concept, int]] = []
        """For each at-most restriction, how many neighbours besides the parent it may count."""
        self.borrowed: list[Concept] = []
        """The existentials that the old parent helped to satisfy."""
        self.transferable: list[Concept] | None = None
        """All existentials, if a parent may stand in for the successor that they share."""
        self.visits: list[Any] = []
        """Its edges to individuals, and those of all below it. Only the tableau reads them."""
        self.source = -1
        """The number of its node, if that is in the graph that is still being built."""
        self.size = len(label)
        self._needs: dict[Role, list[Concept] | None] = {}

    def needs(self, back: list[Role], table: ConceptTable) -> list[Concept] | None:
        """What a parent at the end of the edges `back` must have; None if none will do."""
        if len(back) > 1:
            return self._find_needs(back, table)
        if back[0] not in self._needs:
            self._needs[back[0]] = self._find_needs(back, table)
        return self._needs[back[0]]

    def _find_needs(self, back: list[Role], table: ConceptTable) -> list[Concept] | None:
        needs: list[Concept] = []
        for universal in self.universals:
            for role in back:
                demand = table.across(universal, role)
                if demand is not None:
                    needs.append(demand)
        counting = counting_needs(self.loads, self.borrowed, self.transferable, back)
        return None if counting is None else needs + counting


def counting_needs(
    loads: list[tuple[Concept, int]],
    borrowed: list[Concept],
    transferable: list[Concept] | None,
    back: list[Role],
) -> list[Concept] | None:
    """What existential and at-most restrictions need of a parent; see `Witness`."""
    needs: list[Concept] = []
    taken_over = list(borrowed)
    for limit, load in loads:
        if load < limit.count or not covers(back, limit.role):
            continue
        if limit.filler.kind != TOP:
            needs.append(limit.filler.negation)
        elif limit.count == 1 and transferable is not None:
            taken_over += [some for some in transferable if limit.role in some.role.supers]
        else:
            return None
    for some in taken_over:
        if not covers(back, some.role):
            return None
        if some.filler.kind != TOP:
            needs.append(some.filler)
    return needs
