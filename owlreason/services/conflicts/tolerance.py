"""Answering from what is left of an ontology once the assertions of its conflicts are set aside.

All assertions of each conflict go, so that the answers take no side (compare the IAR semantics of
Lembo et al. 2010).
"""

from __future__ import annotations

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import InconsistentOntologyError
from owlreason.services.conflicts.search import Conflict, ConflictSearch, assertions_in
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import Delta, combined, edited, reversed_delta
from owlreason.services.updates.knowledge import settings_of


class Tolerance:
    """It turns the edits to an ontology into those to its consistent rest."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        """It takes over the engines of `knowledge`, which is for the whole ontology."""
        self._search = ConflictSearch(knowledge)
        self._edits: Delta = {}
        self._version = 0
        self.aside: Delta = {}
        """The way from the whole to the rest."""
        self.conflicts: list[Conflict] = []

    def note(self, delta: Delta) -> None:
        self._search.note(delta)
        self._edits = combined(self._edits, delta)

    def catch_up(self) -> Delta:
        """The edits to the rest since the last call."""
        search = self._search
        search.run()
        if search.hopeless is not None:
            raise InconsistentOntologyError(
                "the ontology is inconsistent even without its assertions, so everything follows"
            )
        delta = dict(self._edits)
        if search.version != self._version or any(axiom in self.aside for axiom in delta):
            self._version = search.version
            copies = search.statements().copies
            aside = {axiom: -copies[axiom] for axiom in assertions_in(search.uses)}
            delta = dict(combined(combined(delta, aside), reversed_delta(self.aside)))
            self.aside, self.conflicts = aside, list(search.conflicts)
        self._edits = {}
        return delta

    def hopeless(self) -> Conflict:
        """The one without assertions, after `catch_up` has raised."""
        return self._search.hopeless or ()

    def mark(self, knowledge: KnowledgeBase) -> KnowledgeBase:
        """Have one for the rest say what it lacks."""
        knowledge.note_conflicts(self.conflicts, self.warning())
        return knowledge

    def warning(self) -> str:
        assertions, conflicts = len(self.aside), len(self.conflicts)
        subject = f"{assertions:,} assertion{'s are' if assertions != 1 else ' is'}"
        return f"{subject} set aside, because of {conflicts:,} conflict{'s' * (conflicts != 1)}"


def tolerating(knowledge: KnowledgeBase) -> KnowledgeBase:
    """For an ontology that is not going to be edited: the knowledge base for its rest."""
    if knowledge.is_consistent():
        return knowledge
    tolerance = Tolerance(knowledge)
    rest = edited(knowledge.ontology, tolerance.catch_up())
    return tolerance.mark(KnowledgeBase(rest, strict=knowledge.strict, **settings_of(knowledge)))


def conflicts_of(knowledge: KnowledgeBase) -> list[list[m.Axiom]]:
    """Those that it has set aside, or else those that it has, which costs it its engines."""
    if knowledge.is_consistent():
        return [list(each) for each in knowledge.conflicts]
    search = ConflictSearch(knowledge)
    search.run()
    return [list(each) for each in ([search.hopeless] if search.hopeless else search.conflicts)]


def first_conflict(knowledge: KnowledgeBase, budget: Budget) -> list[m.Axiom]:
    """Of one that is inconsistent. Its engines stay as they are."""
    return list(ConflictSearch(knowledge, budget).find(knowledge.engines(), 1)[0])
