"""What a release adds to a document and leaves out of it."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.services.release.reducing import redundant
from owlreason.services.release.relaxing import relaxed


class Changes:
    """The `own` axioms are the document's. The `imported` ones count, but stay as they are."""

    def __init__(
        self, own: Sequence[m.Axiom], imported: Sequence[m.Axiom], inferred: list[m.Axiom]
    ) -> None:
        self._own = own
        self._imported = imported
        self.inferred = inferred
        self.relaxed: list[m.Axiom] = []
        self.removed: list[m.SubClassOf] = []

    def relax(self) -> None:
        there = {*self._own, *self._imported, *self.inferred}
        self.relaxed = [axiom for axiom in relaxed(self._own) if axiom not in there]

    def reduce(self, spared: Collection[m.Axiom] | None, budget: Budget) -> None:
        """None spares all own axioms. Given the choice, a stated axiom outlasts a new one."""
        new = _links([*self.inferred, *self.relaxed])
        stated = [] if spared is None else _links([a for a in self._own if a not in spared])
        candidates = {*new, *stated}
        kept = [a for a in [*self._own, *self.inferred] if a not in candidates]
        going = set(redundant(new + stated, [*kept, *self._imported], budget, thorough=True))
        self.inferred = [axiom for axiom in self.inferred if axiom not in going]
        self.relaxed = [axiom for axiom in self.relaxed if axiom not in going]
        self.removed = [axiom for axiom in stated if axiom in going]


def _links(axioms: list[m.Axiom]) -> list[m.SubClassOf]:
    """In an order that the order of the file has no part in."""
    return sorted({axiom for axiom in axioms if isinstance(axiom, m.SubClassOf)}, key=repr)
