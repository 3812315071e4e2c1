"""From a conclusion to the cases that would refute it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from owlreason import model as m
from owlreason.services.core.assumptions import sample_values
from owlreason.services.entailment.refutation import Refuter
from owlreason.services.entailment.rolling_up import without_anonymous_individuals


def counter_assertions(
    premises: Iterable[m.Axiom], conclusion: Sequence[m.Axiom]
) -> list[list[m.Axiom]]:
    """The conclusion follows unless the premises are consistent with one of these lists."""
    refuter = Refuter(lambda count: sample_values([*premises, *conclusion], count))
    cases: list[list[m.Axiom]] = []
    for axiom in without_anonymous_individuals(conclusion):
        if not (isinstance(axiom, (m.DLSafeRule, m.HasKey)) and axiom in premises):
            cases.extend(refuter.cases(axiom))
    return cases
