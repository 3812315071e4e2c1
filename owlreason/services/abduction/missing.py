"""Small sets of axioms with which a claim would follow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Final

from owlreason import model as m
from owlreason.services.abduction.background import Background
from owlreason.services.abduction.causes import Cause
from owlreason.services.abduction.proposals import Proposal, Proposer, ranked
from owlreason.services.explanation.reading_order import ASSERTIONS

_LEAST_WIDTH: Final = 12
_COST_OF_A_USUAL_CAUSE: Final = 0.9


def missing_axioms(
    known: Background, causes: Sequence[Cause], limit: int | None
) -> Iterator[list[m.Axiom]]:
    """The most plausible first, and the claim itself last. Each is tested, and none is spare."""
    proposals = Proposer(known, max(_LEAST_WIDTH, 2 * (limit or _LEAST_WIDTH))).for_claim()
    proposals += [Proposal(_COST_OF_A_USUAL_CAUSE, tuple(cause.remedy)) for cause in causes]
    itself = (known.claim,)
    found: list[set[m.Axiom]] = []
    for axioms in [*[each.axioms for each in ranked(proposals) if each.axioms != itself], itself]:
        if axioms and not any(each <= set(axioms) for each in found) and _mends(known, axioms):
            enough = _without_spare(known, axioms)
            found.append(set(enough))
            yield list(enough)


def _mends(known: Background, axioms: Sequence[m.Axiom]) -> bool:
    """Whether the claim follows, and not because something that it is about is now impossible."""
    claim, whole = known.claim, known.whole
    known.budget.check()
    if all(isinstance(each, ASSERTIONS) for each in (claim, *axioms)):
        cases = whole.counter_assertions(claim)  # the model that is kept makes these tests cheap
        is_refuted = any(whole.is_consistent_with([*axioms, *case]) for case in cases)
        return not is_refuted and whole.is_consistent_with(axioms)
    module = known.module_for([claim, *axioms])
    knowledge = known.knowledge_of([*module, *axioms], known.budget)
    if not knowledge.is_consistent() or not knowledge.entails(claim):
        return False
    for subject in _subjects(claim, axioms):
        if not knowledge.is_satisfiable(subject) and not known.holds(subject, m.NOTHING):
            return False
    has_seen_all = not known.assertions or module[-1:] == known.assertions[-1:]
    return has_seen_all or whole.is_consistent_with(axioms)


def _subjects(claim: m.Axiom, axioms: Sequence[m.Axiom]) -> list[m.ClassExpression]:
    """What has to stay satisfiable."""
    if isinstance(claim, m.SubClassOf) and claim.sup == m.NOTHING:
        return []
    subjects = [each.sub for each in (claim, *axioms) if isinstance(each, m.SubClassOf)]
    if isinstance(claim, (m.EquivalentClasses, m.DisjointClasses)):
        subjects += claim.operands
    return list(dict.fromkeys(subjects))


def _without_spare(known: Background, axioms: tuple[m.Axiom, ...]) -> tuple[m.Axiom, ...]:
    for fewer in combinations(axioms, len(axioms) - 1) if axioms[1:] else ():
        if fewer != (known.claim,) and _mends(known, fewer):
            return _without_spare(known, fewer)
    return axioms
