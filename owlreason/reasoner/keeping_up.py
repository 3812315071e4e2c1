"""The knowledge base for the present state of a Reasoner's ontology."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from owlreason import model as m
from owlreason.budget import is_from_a_check
from owlreason.errors import OwlReasonError
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import delta_of, edited
from owlreason.services.updates.edits import State
from owlreason.services.updates.following import Basis, Follower, Update
from owlreason.services.updates.knowledge import PatchedKnowledge, settings_of
from owlreason.services.updates.patching import PATCHES, knowledge_of
from owlreason.services.updates.reach.index import ASSERTIONS

if TYPE_CHECKING:
    from owlreason.services.conflicts.tolerance import Tolerance


class KeepingUp:
    """`first` is for `state`."""

    def __init__(self, first: KnowledgeBase, state: State, tolerant: bool) -> None:
        self._tolerant = tolerant
        self._start(first, state)

    def _start(self, first: KnowledgeBase, state: State) -> None:
        self._follower = Follower(first, most_engines=2)
        self._settled = self._latest = first
        """`_settled` is the one that a fragment patches."""
        self._noted = state
        self._tolerance: Tolerance | None = None
        self._is_current = not self._tolerant
        self._is_torn = False

    def knowledge(self, state: State) -> KnowledgeBase:
        """Another object after each edit, or an earlier one if the edit restores its state."""
        if state is self._noted and self._is_current:
            return self._latest
        was, now = self._noted.read, state.read
        if self._is_torn or (was.notes, was.omissions) != (now.notes, now.omissions):
            self._start(self._follower.afresh(state.ontology()), state)
        self._is_torn = True
        try:
            self._catch_up(state)
        except BaseException as error:
            self._is_torn = not (isinstance(error, OwlReasonError) or is_from_a_check(error))
            raise
        self._is_torn, self._is_current = False, True
        return self._latest

    def _catch_up(self, state: State) -> None:
        is_edited = state is not self._noted
        if self._tolerant and self._tolerance is None:
            if not is_edited and self._latest.is_consistent():
                return
            self._tolerance = self._new_tolerance()
        tolerance, follower, whole = self._tolerance, self._follower, state.ontology
        delta, self._noted, self._is_current = state.since(self._noted), state, False
        if tolerance is None:
            follower.note(delta)
        else:
            tolerance.note(delta)
            follower.note(tolerance.catch_up())
            whole = _without(whole, tolerance)
        knowledge = follower.follow(
            lambda update: self._patched(update, whole), self._basis(), whole
        )
        if knowledge is None:
            follower.restart(knowledge := follower.afresh(whole()))
        if not follower.has_edits():
            self._settled = knowledge
        self._latest = knowledge if tolerance is None else tolerance.mark(knowledge)

    def _new_tolerance(self) -> Tolerance:
        from owlreason.services.conflicts.tolerance import Tolerance

        latest = self._latest
        is_spare = latest.has_answered("is_consistent") and not latest.is_consistent()
        if is_spare:
            self._follower.release()
        return Tolerance(latest if is_spare else self._follower.afresh(latest.ontology))

    def _basis(self) -> Basis:
        base = self._settled
        if not (base.has_answered("is_consistent") and base.is_consistent()):
            return Basis(False)
        if base.has_warnings_beyond(self._noted.read):
            return Basis(False)
        is_classified = base.has_answered("class_hierarchy")
        unsatisfiable = set(base.class_hierarchy().unsatisfiable) if is_classified else None
        return Basis(base.has_answered("object_values"), unsatisfiable, True)

    def _patched(self, update: Update, whole: Callable[[], m.Ontology]) -> KnowledgeBase:
        part, fragment, earlier = update.knowledge, update.reached, self._settled
        if update.is_whole or fragment is None:
            return part
        answers: dict[str, Any] = {"is_consistent": part.is_consistent()}
        for question, patch in PATCHES.items() if part.is_consistent() else ():
            if earlier.has_answered(question):
                answers[question] = patch(getattr(earlier, question)(), part, fragment)
        knowledge = PatchedKnowledge.after(earlier, fragment, answers, whole)
        knowledge.probe = self._probe
        return knowledge

    def _probe(self, asker: KnowledgeBase, extra: Sequence[m.Axiom]) -> bool | None:
        """A question is one more edit, which is never made."""
        basis = self._basis()
        if asker is not self._latest or not self._is_current or not basis.is_patchable:
            return None
        if not all(isinstance(axiom, ASSERTIONS) for axiom in extra):
            return None
        fragment = self._follower.fragment(delta_of(extra, []), Basis(False, basis.unsatisfiable))
        if fragment is None:
            return None
        part = knowledge_of(fragment, **settings_of(asker))
        allowed = not part.warnings and part.is_consistent()
        return None if part.warnings else allowed


def _without(whole: Callable[[], m.Ontology], tolerance: Tolerance) -> Callable[[], m.Ontology]:
    aside = tolerance.aside
    return cache(lambda: edited(whole(), aside))
