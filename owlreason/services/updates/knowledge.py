"""Knowledge bases that take over from that of an earlier state of the ontology."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Final, Self

from owlreason import model as m
from owlreason.services.knowledge import KnowledgeBase, question
from owlreason.services.updates.deltas import Delta
from owlreason.tableau import SATISFIABLE, UNSATISFIABLE

if TYPE_CHECKING:
    from owlreason.services.updates.assertions import AssertionEditor
    from owlreason.services.updates.reach.fragments import Fragment

_MOST_PROBES: Final = 20
"""For more questions than this, the engines for the whole ontology pay."""
_HIERARCHIES: Final = ("class_hierarchy", "object_property_hierarchy", "data_property_hierarchy")


def settings_of(knowledge: KnowledgeBase) -> dict[str, Any]:
    return {
        "budget": knowledge.budget,
        "unique_names": knowledge.unique_names,
        "options": knowledge.options,
    }


class _Successor(KnowledgeBase):
    _whole: Callable[[], m.Ontology]

    @classmethod
    def _like(cls, earlier: KnowledgeBase, whole: Callable[[], m.Ontology]) -> Self:
        """With the warnings and the names of `earlier`, and neither engines nor answers."""
        self = cls.__new__(cls)
        self.take_settings(earlier)
        self._whole = whole
        return self

    @cached_property
    def ontology(self) -> m.Ontology:  # type: ignore[override]
        return self._whole()


class ResumedKnowledge(_Successor):
    """It has the engines of the earlier one, in which the assertions have been edited."""

    editor: AssertionEditor

    @classmethod
    def after(
        cls, earlier: KnowledgeBase, delta: Delta, whole: Callable[[], m.Ontology]
    ) -> ResumedKnowledge:
        """Raises CannotFollowError, after which `earlier` may have no engines."""
        from owlreason.services.updates.assertions import AssertionEditor

        answers = earlier._answerer()
        editor = earlier.editor if isinstance(earlier, ResumedKnowledge) else None
        if editor is None or editor.answers is not answers:
            editor = AssertionEditor(answers, earlier.unique_names)
        editor.check(delta, lambda: earlier.ontology)
        for name in (*_HIERARCHIES, "_placed_classes"):
            if earlier.has_answered(name):
                editor.hierarchies[name] = earlier._answers[name]
        earlier._answers.pop("direct_types", None)  # the engines go on writing to it
        earlier._built = None
        editor.apply(delta, lambda: earlier.ontology)
        self = cls._like(earlier, whole)
        self.editor, self._built = editor, answers
        return self

    @question
    def take_changes(self, links_wanted: bool, changed: set[str]) -> bool:
        """Once it is found consistent. Says whether the hierarchies are as they were.

        `changed` gets the individuals of whom an answer may differ since the last call.
        """
        editor, answers = self.editor, self.modelled()
        if answers is not editor.answers:
            return False
        changes = answers.engines.tableau.take_changes()
        changed.update([each.name for each in answers.take_in(changes, links_wanted) if each.named])
        editor.doubts_hierarchies = editor.doubts_hierarchies or changes.terminology
        before, is_same = editor.hierarchies, True
        if editor.doubts_hierarchies:
            asked = [name for name in _HIERARCHIES if name in before]
            is_same = all(before[name].is_like(getattr(self, name)()) for name in asked)
        if is_same:
            self._answers.update(before)
        editor.hierarchies, editor.doubts_hierarchies = {}, False
        return is_same


class PatchedKnowledge(_Successor):
    """It inherits its answers, and builds its engines only for other questions."""

    clash: Sequence[m.Axiom] = ()
    """If the edit has made it inconsistent: some of the axioms, which are so already."""
    probe: Callable[[KnowledgeBase, Sequence[m.Axiom]], bool | None] | None = None
    """Whether it is consistent with more assertions, if a fragment can tell."""
    _probes = 0

    @classmethod
    def after(
        cls,
        earlier: KnowledgeBase,
        fragment: Fragment,
        answers: dict[str, Any],
        whole: Callable[[], m.Ontology],
    ) -> PatchedKnowledge:
        self = cls._like(earlier, whole)
        self._answers = answers
        self.classes = _renewed(earlier.classes, fragment.classes, fragment.dropped_classes)
        self.individuals = _renewed(
            earlier.individuals, fragment.individuals, fragment.dropped_individuals
        )
        if not answers["is_consistent"]:
            self.clash = fragment.clash()
        return self

    def _verdict(self, extra: Sequence[m.Axiom], most_steps: int) -> int:
        if self._built is None and self.probe is not None and self._probes < _MOST_PROBES:
            self._probes += 1
            allowed = self.probe(self, extra)
            if allowed is not None:
                return SATISFIABLE if allowed else UNSATISFIABLE
        return super()._verdict(extra, most_steps)


def _renewed(names: list[str], present: set[str], dropped: set[str]) -> list[str]:
    if not present and not dropped:
        return names
    kept = [name for name in names if name not in present and name not in dropped]
    return sorted([*kept, *present])
