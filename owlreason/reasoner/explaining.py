"""The questions about why something follows, and why not."""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.reasoner.state import ReasonerState, in_turn

if TYPE_CHECKING:
    from owlreason.reports.counterexample import Counterexample
    from owlreason.reports.explanations import Justification
    from owlreason.services.explanation.faults import Explanation
    from owlreason.services.explanation.justifications import Justifier


class Explaining(ReasonerState):
    @in_turn
    def explain(self, axiom: object = None, limit: int | None = 1) -> list[Justification]:
        """Up to `limit` minimal sets of axioms from which `axiom` follows; none if it does not.

        A class stands for its unsatisfiability. Without an argument: those of the inconsistency,
        or else of each unsatisfiable class, root causes first. A `limit` of None finds all.
        """
        from owlreason.reports.explanations import as_justifications

        return as_justifications(self._explanations(axiom, _checked(limit)), self._naming)

    @in_turn
    def repairs(self, axiom: object = None, limit: int | None = 3) -> list[list[m.Axiom]]:
        """Up to `limit` smallest sets of axioms whose removal ends all that `explain` explains."""
        from owlreason.services.explanation.repairs import smallest_repairs

        explanations = self._explanations(axiom, 1)
        return list(islice(smallest_repairs(self._justifier, explanations), _checked(limit)))

    @in_turn
    def counterexample(self, axiom: object) -> Counterexample | None:
        """A model of the ontology in which `axiom` fails, or None if it follows.

        Raises LimitError if it is not found to follow, yet no model can be shown.
        """
        from owlreason.reports.counterexample import Counterexample
        from owlreason.services.counterexample.search import find_countermodel

        found = find_countermodel(self._start(), self._terms.claims(axiom))
        return None if found is None else Counterexample(found, self._naming)

    def _explanations(self, axiom: object, limit: int | None) -> list[Explanation]:
        from owlreason.services.explanation.faults import explain_claims, explain_faults

        knowledge = self._start()
        if axiom is None:
            return explain_faults(knowledge, self._justifier, limit)
        claims = self._terms.claims(axiom)
        return (
            explain_claims(self._justifier, claims, limit) if knowledge.entails_all(claims) else []
        )

    @cached_property
    def _justifier(self) -> Justifier:
        from owlreason.services.explanation.faults import justifier_for

        return justifier_for(self._knowledge)


def _checked(limit: int | None) -> int | None:
    if limit is not None and not (isinstance(limit, int) and limit > 0):
        raise InputError(f"limit must be a positive whole number or None, not {limit!r}")
    return limit
