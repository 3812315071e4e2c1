"""What is wrong with an ontology, or why something follows: justifications, causes first."""

from __future__ import annotations

from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from owlreason import model as m
from owlreason.errors import LimitError
from owlreason.services.entailment.rolling_up import without_anonymous_individuals
from owlreason.services.explanation.justifications import Justifier, Positions
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.knowledge import PatchedKnowledge


@dataclass
class Explanation:
    conclusion: m.Axiom | None
    """None for an inconsistency."""
    justifications: list[list[m.Axiom]]
    inherited_from: list[str] = field(default_factory=list)
    """For an unsatisfiable class with no fault of its own, the classes that have it."""

    @property
    def unsatisfiable_class(self) -> str | None:
        claim = self.conclusion
        if isinstance(claim, m.SubClassOf) and claim.sup == m.NOTHING:
            return claim.sub.iri if isinstance(claim.sub, m.Class) else None
        return None


def justifier_for(knowledge: KnowledgeBase) -> Justifier:
    return Justifier(knowledge.ontology.axioms, knowledge.budget, knowledge.unique_names)


def is_empty(name: str) -> m.Axiom:
    return m.SubClassOf(m.Class(name), m.NOTHING)


def logical_claims(claims: Sequence[m.Axiom]) -> list[m.Axiom]:
    """What has to be shown for `claims`, one axiom at a time."""
    logical = [claim for claim in claims if not isinstance(claim, m.Declaration)]
    return without_anonymous_individuals(logical)


def explain_claims(
    knowledge: KnowledgeBase, justifier: Justifier, claims: Sequence[m.Axiom], limit: int | None
) -> list[Explanation]:
    """Nothing unless all claims follow."""
    logical = logical_claims(claims)
    # A few near axioms often settle it sooner than the whole ontology does. If that was weakened,
    # they might show more than `entails` finds.
    if len(logical) == 1 and knowledge.complete and not knowledge.strict:
        near = justifier.find_nearby(logical[0])
        if near is not None:
            return [_explanation(justifier, logical[0], near, limit)]
    if not knowledge.entails_all(claims):
        return []
    return [_explanation(justifier, claim, _first(justifier, claim), limit) for claim in logical]


def explain_faults(
    knowledge: KnowledgeBase, justifier: Justifier, limit: int | None
) -> list[Explanation]:
    """The inconsistency; or else each unsatisfiable class, root causes first."""
    if not knowledge.is_consistent():
        if limit == 1 and isinstance(knowledge, PatchedKnowledge) and knowledge.clash:
            justifier = Justifier(knowledge.clash, knowledge.budget, knowledge.unique_names)
        return [_explanation(justifier, None, _first(justifier, None), limit)]
    names = knowledge.class_hierarchy().unsatisfiable
    roots = _Roots(justifier, names)
    explanations = []
    for name in sorted(names, key=lambda name: (name not in roots.own, len(roots.first[name]))):
        explanation = _explanation(justifier, is_empty(name), roots.first[name], limit)
        if name not in roots.own:
            explanation.inherited_from = roots.sources[name]
        explanations.append(explanation)
    return explanations


def _first(justifier: Justifier, conclusion: m.Axiom | None) -> Positions:
    found = justifier.find(conclusion)
    if found is None:  # axioms outside OWL 2 DL may be weakened differently in a module
        raise LimitError(f"no justification was found for {conclusion or 'the inconsistency'}")
    return found


def _explanation(
    justifier: Justifier, conclusion: m.Axiom | None, first: Positions, limit: int | None
) -> Explanation:
    explanation = Explanation(conclusion, [justifier.in_reading_order(first, conclusion)])
    justify(justifier, explanation, limit)
    return explanation


def justify(justifier: Justifier, explanation: Explanation, limit: int | None) -> None:
    """Bring its one justification, or none, up to `limit`. After a time-out it has those found."""
    conclusion, found = explanation.conclusion, explanation.justifications
    if not found:
        found.append(justifier.in_reading_order(_first(justifier, conclusion), conclusion))
    if limit != 1:
        for further in islice(
            justifier.find_all(conclusion, frozenset(justifier.positions(found[0]))), 1, limit
        ):
            insort(found, justifier.in_reading_order(further, conclusion), lo=1, key=len)


class _Roots:
    """A class is a root if it has a justification that holds no smaller one of another class."""

    def __init__(self, justifier: Justifier, names: list[str]) -> None:
        self._justifier = justifier
        self.first: dict[str, Positions] = {}
        self.sources: dict[str, list[str]] = {}
        self.own: dict[str, Positions] = {}
        self._by_axiom: dict[int, list[tuple[str, Positions]]] = {}
        """The roots' justifications, each under one of its axioms."""
        for done, name in enumerate(names):
            justifier.budget.report("explaining classes", done, len(names))
            self.first[name] = _first(justifier, is_empty(name))
        for name in sorted(names, key=lambda name: len(self.first[name])):
            self.sources[name] = sorted(self._roots_within(name, self.first[name]))
        self._find_hidden_roots(names)
        self.first.update(self.own)

    def _roots_within(self, name: str, found: Positions) -> dict[str, Positions]:
        """The roots to blame for `found`, a justification of `name`. They are recorded."""
        known = {
            root: cause
            for position in found
            for root, cause in self._by_axiom.get(position, ())
            if cause < found
        }
        if known:
            return known
        while smaller := self._smaller_fault(name, found):
            name, found = smaller
        self.own.setdefault(name, found)
        self._by_axiom.setdefault(min(found), []).append((name, found))
        return {name: found}

    def _smaller_fault(self, name: str, found: Positions) -> tuple[str, Positions] | None:
        for other in self._justifier.knowledge(sorted(found)).class_hierarchy().unsatisfiable:
            if other != name:
                cause = self._justifier.minimise(sorted(found), is_empty(other))
                if cause < found:
                    return other, cause
        return None

    def _find_hidden_roots(self, names: list[str]) -> None:
        """A class that inherits one fault may have another: look again with the roots mended."""
        mended: set[int] = set()
        for root, cause in self.own.items():
            mended.update(self._about(root, cause))
        derived = [name for name in names if name not in self.own]
        for name in self._justifier.unsatisfiable(derived, frozenset(mended)):
            while name not in self.own:
                found = self._justifier.find(is_empty(name), frozenset(mended))
                if found is None:
                    break
                roots = self._roots_within(name, found)
                self.sources[name] = sorted({*self.sources[name], *roots})
                for root, cause in roots.items():
                    mended.update(self._about(root, cause))

    def _about(self, name: str, cause: Positions) -> list[int]:
        """Never empty: axioms that empty a class without naming it would be inconsistent."""
        return [position for position in cause if name in self._justifier.modules.names(position)]
