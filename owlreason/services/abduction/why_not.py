"""All that can be said, short of a model, about why a claim does not follow."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Final

from owlreason import model as m
from owlreason.errors import LimitError
from owlreason.model.node import walk
from owlreason.services.abduction.background import Background
from owlreason.services.abduction.causes import Cause, usual_causes
from owlreason.services.abduction.missing import missing_axioms
from owlreason.services.abduction.parts import Part, parts_of
from owlreason.services.explanation.faults import logical_claims
from owlreason.services.explanation.time_share import Patience
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.modularity.modules import names_in

_SECONDS: Final = 10.0
_SHARE_OF_THE_TIME: Final = 0.7  # the rest is for a model


@dataclass
class WhyNot:
    claim: m.Axiom
    parts: list[Part] = field(default_factory=list)
    causes: list[Cause] = field(default_factory=list)
    missing: list[list[m.Axiom]] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    """The classes and properties that bear on the claim."""
    inverted: set[str] = field(default_factory=set)
    """The properties among them that are followed backwards."""


def failing_claim(knowledge: KnowledgeBase, claims: Sequence[m.Axiom]) -> m.Axiom:
    """The first that does not follow, of `claims` that do not all follow."""
    *others, last = logical_claims(claims)
    return next((each for each in others if not knowledge.entails(each)), last)


def find_missing(
    knowledge: KnowledgeBase, claim: m.Axiom, limit: int | None
) -> list[list[m.Axiom]]:
    known = Background(knowledge, claim, knowledge.budget)
    found: list[list[m.Axiom]] = []
    try:
        for axioms in islice(missing_axioms(known, usual_causes(known), limit), limit):
            found.append(axioms)
    except LimitError:
        if not found:
            raise
    return found


def why_not(knowledge: KnowledgeBase, claim: m.Axiom, limit: int) -> WhyNot:
    """As much as there is time for: running out of it raises nothing."""
    budget, found = knowledge.budget, WhyNot(claim, names=set(names_in([claim])))
    left = _SECONDS if budget.seconds is None else budget.seconds - budget.spent()
    with suppress(LimitError):
        known = Background(knowledge, claim, Patience(left * _SHARE_OF_THE_TIME, budget))
        found.parts = parts_of(known)
        nearest = [part.nearest for part in found.parts if part.nearest is not None]
        bearing = [claim, *nearest, *known.bearing_on_claim()]
        found.names = set(names_in(bearing))
        inverses = [n for each in bearing for n in walk(each) if isinstance(n, m.ObjectInverseOf)]
        found.inverted = set(names_in(inverses))
        found.causes = usual_causes(known)
        for axioms in islice(missing_axioms(known, found.causes, limit), limit):
            found.missing.append(axioms)
    return found
