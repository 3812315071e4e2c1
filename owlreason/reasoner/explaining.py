"""The questions about why something follows, and why not."""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from owlreason import model as m
from owlreason.errors import InputError, LimitError
from owlreason.reasoner.state import ReasonerState, in_turn

if TYPE_CHECKING:
    from owlreason.reports.counterexample import Counterexample
    from owlreason.reports.explanations import Justification
    from owlreason.reports.proofs import Proof
    from owlreason.services.explanation.faults import Explanation
    from owlreason.services.explanation.justifications import Justifier

_MISSING_OFFERED = 3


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
    def prove(self, axiom: object = None) -> Proof | None:
        """A proof of `axiom` in small steps, down to stated axioms; None if it does not follow.

        A class stands for its unsatisfiability. Without an argument: of the inconsistency.
        """
        from owlreason.reports.proofs import as_proof
        from owlreason.services.proofs.prover import prove

        if axiom is None and self._start().is_consistent():
            return None
        explanations = self._explanations(None if axiom is None else self._one_claim(axiom), 1)
        if not explanations:
            return None
        claim, (justification,) = explanations[0].conclusion, explanations[0].justifications
        root = prove(claim, justification, self._budget, self._knowledge.unique_names)
        return as_proof(root, self._naming)

    @in_turn
    def repairs(self, axiom: object = None, limit: int | None = 3) -> list[list[m.Axiom]]:
        """Up to `limit` smallest sets of axioms whose removal ends all that `explain` explains."""
        from owlreason.reports.explanations import AxiomSets
        from owlreason.services.explanation.repairs import smallest_repairs

        explanations = self._explanations(axiom, 1)
        found = islice(smallest_repairs(self._justifier, explanations), _checked(limit))
        return AxiomSets(found, "Repair", self._naming)

    @in_turn
    def counterexample(self, axiom: object) -> Counterexample | None:
        """A model of the ontology in which `axiom` fails, or None if it follows.

        If it does not follow and no model can be shown, the LimitError says so, and says why not.
        """
        from owlreason.reports.counterexample import Counterexample
        from owlreason.reports.layouts import TextLayout
        from owlreason.reports.why_not import why_not_lines
        from owlreason.services.abduction.why_not import failing_claim, why_not
        from owlreason.services.counterexample.search import find_countermodel

        knowledge, claims = self._start(), self._terms.claims(axiom)
        if knowledge.entails_all(claims):
            return None
        why = why_not(knowledge, failing_claim(knowledge, claims), _MISSING_OFFERED)
        try:
            return Counterexample(
                find_countermodel(knowledge, claims, why.claim), why, self._naming
            )
        except LimitError as error:
            verdict = f"{self._naming.show(why.claim)} does not follow, but no model can be shown"
            reasons = why_not_lines(why, TextLayout(self._naming))
            error.args = ("\n".join([f"{verdict}: {error}", *reasons]),)
            raise

    @in_turn
    def missing(self, axiom: object, limit: int | None = 3) -> list[list[m.Axiom]]:
        """Up to `limit` small sets of axioms, the most plausible first; none if `axiom` follows.

        With any one set it follows, the ontology stays consistent, and its subject satisfiable.
        If the time runs out after the first, those found by then are returned.
        """
        from owlreason.reports.explanations import AxiomSets
        from owlreason.services.abduction.why_not import find_missing

        limit, knowledge, claim = _checked(limit), self._start(), self._one_claim(axiom)
        found = [] if knowledge.entails(claim) else find_missing(knowledge, claim, limit)
        return AxiomSets(found, "Option", self._naming)

    def _one_claim(self, given: object) -> m.Axiom:
        from owlreason.services.explanation.faults import logical_claims

        claims = logical_claims(self._terms.claims(given))
        if len(claims) != 1:
            raise InputError(f"expected one logical axiom, but found {len(claims)}")
        return claims[0]

    def _explanations(self, axiom: object, limit: int | None) -> list[Explanation]:
        from owlreason.services.explanation.faults import explain_claims, explain_faults

        knowledge = self._start()
        if axiom is None:
            return explain_faults(knowledge, self._justifier, limit)
        return explain_claims(knowledge, self._justifier, self._terms.claims(axiom), limit)

    @cached_property
    def _justifier(self) -> Justifier:
        from owlreason.services.explanation.faults import justifier_for

        return justifier_for(self._knowledge)


def _checked(limit: int | None) -> int | None:
    if limit is not None and not (isinstance(limit, int) and limit > 0):
        raise InputError(f"limit must be a positive whole number or None, not {limit!r}")
    return limit
