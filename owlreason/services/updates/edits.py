"""An ontology as it was read, what has been added and removed since, and what follows now."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

from owlreason import model as m
from owlreason.collector import collector_paused
from owlreason.errors import InputError
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import Baseline, Delta, combined, delta_of, edited
from owlreason.services.updates.knowledge import EditedKnowledge, settings_of
from owlreason.services.updates.patching import PATCHES, is_plain, knowledge_of, stays_within
from owlreason.services.updates.reach.index import ASSERTIONS

Verdicts = Mapping[m.Axiom, bool | None]
"""Whether an axiom is added or removed. None leaves it to the source."""


@dataclass(frozen=True)
class _Known:
    knowledge: KnowledgeBase
    read: m.Ontology

    @property
    def can_be_inherited(self) -> bool:
        knowledge = self.knowledge
        is_consistent = knowledge.has_answered("is_consistent") and knowledge.is_consistent()
        return is_consistent and is_plain(knowledge, self.read)

    @property
    def unsatisfiable(self) -> set[str] | None:
        if self.knowledge.has_answered("class_hierarchy"):
            return set(self.knowledge.class_hierarchy().unsatisfiable)
        return None


@dataclass(frozen=True)
class _State:
    """Replaced in one step, so that an interrupted edit has happened in full or not at all."""

    read: m.Ontology
    latest: _Known
    base: _Known
    """The one to inherit from. It stays for one more edit, so that `assuming` can return to it."""
    verdicts: Mapping[m.Axiom, bool] = field(default_factory=dict)
    from_read: Delta = field(default_factory=dict)
    base_to_latest: Delta = field(default_factory=dict)
    from_latest: Delta = field(default_factory=dict)


class EditedOntology:
    """An edit only takes note. The next question works out what it changes."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        known = _Known(knowledge, knowledge.ontology)
        self._state = _State(knowledge.ontology, known, known)
        self._baseline: tuple[_Known, Baseline] | None = None
        self._counted: tuple[m.Ontology, Counter[m.Axiom]] | None = None
        self.ontology = cache(partial(edited, knowledge.ontology, {}))

    def _in_source(self, read: m.Ontology) -> Counter[m.Axiom]:
        if self._counted is None or self._counted[0] is not read:
            self._counted = read, Counter(read.axioms)
        return self._counted[1]

    @property
    def read(self) -> m.Ontology:
        return self._state.read

    def additions(self) -> list[m.Axiom]:
        return [axiom for axiom, verdict in self._state.verdicts.items() if verdict]

    def verdicts_on(self, axioms: Iterable[m.Axiom]) -> Verdicts:
        return {axiom: self._state.verdicts.get(axiom) for axiom in axioms}

    def removal_of(self, axioms: Iterable[m.Axiom]) -> Verdicts:
        stated, verdicts = self._in_source(self.read), self._state.verdicts
        found: dict[m.Axiom, bool | None] = {}
        for axiom in axioms:
            if not verdicts.get(axiom, axiom in stated):
                shown = m.to_manchester(axiom, self.read.labels)
                raise InputError(f"cannot remove an axiom that is not stated: {shown}")
            found[axiom] = False if axiom in stated else None
        return found

    def _from_source(self, read: m.Ontology, verdicts: Verdicts) -> Delta:
        stated = self._in_source(read)
        steps = {
            axiom: int(axiom not in stated) if verdict else -stated[axiom]
            for axiom, verdict in verdicts.items()
            if verdict is not None
        }
        return {axiom: step for axiom, step in steps.items() if step}

    def decide(self, verdicts: Verdicts) -> None:
        state = self._state
        before = self._from_source(state.read, self.verdicts_on(verdicts))
        change = combined(self._from_source(state.read, verdicts), _reversed(before))
        standing = dict(state.verdicts)
        for axiom, verdict in verdicts.items():
            if verdict is None:
                standing.pop(axiom, None)
            else:
                standing[axiom] = verdict
        self._enter(replace(state, verdicts=standing), combined(state.from_read, change), change)

    def read_again(self, read: m.Ontology) -> bool:
        """False if it is as it was."""
        state = self._state
        described = ("axioms", "sources", "labels", "all_labels", "prefixes", "omissions", "notes")
        if all(getattr(read, name) == getattr(state.read, name) for name in described):
            return False
        from_read = self._from_source(read, state.verdicts)
        change = combined(delta_of(read.axioms, self.ontology().axioms), from_read)
        self._enter(replace(state, read=read), from_read, change)
        return True

    def _enter(self, state: _State, from_read: Delta, change: Delta) -> None:
        state = replace(state, from_read=from_read, from_latest=combined(state.from_latest, change))
        self._state, self.ontology = state, cache(partial(edited, state.read, from_read))

    def knowledge(self) -> KnowledgeBase:
        state = self._state
        if state.from_latest or state.latest.read is not state.read:
            with collector_paused(), state.latest.knowledge.budget:
                self._catch_up()
        return self._state.latest.knowledge

    def _catch_up(self) -> None:
        state = self._state
        delta = combined(state.base_to_latest, state.from_latest)
        if not delta and state.base.read is state.read:
            latest = state.base
        else:
            is_better = state.latest.can_be_inherited or not state.base.can_be_inherited
            if state.latest is not state.base and is_better:
                self._advance()
                state, delta = self._state, state.from_latest
            latest = _Known(self._inherited(delta) or self._afresh(), state.read)
        self._state = replace(state, latest=latest, base_to_latest=delta, from_latest={})

    def _advance(self) -> None:
        state, baseline, self._baseline = self._state, self._baseline, None
        self._state = replace(state, base=state.latest, base_to_latest={})
        if baseline is not None and baseline[0] is state.base:
            baseline[1].advance(state.base_to_latest)
            self._baseline = state.latest, baseline[1]

    def _indexed(self) -> Baseline:
        base = self._state.base
        if self._baseline is None or self._baseline[0] is not base:
            self._baseline = base, Baseline(base.knowledge.ontology, base.knowledge.options)
        return self._baseline[1]

    def _afresh(self) -> KnowledgeBase:
        earlier = self._state.base.knowledge
        return KnowledgeBase(self.ontology(), strict=earlier.strict, **settings_of(earlier))

    def _inherited(self, delta: Delta) -> KnowledgeBase | None:
        base = self._state.base
        earlier, unsatisfiable = base.knowledge, base.unsatisfiable
        if not base.can_be_inherited:
            return None
        links_wanted = earlier.has_answered("object_values")
        fragment = self._indexed().fragment(delta, links_wanted, unsatisfiable)
        if fragment is None:
            return None
        part = knowledge_of(fragment, **settings_of(earlier))
        if part.warnings:
            return None
        answers: dict[str, Any] = {"is_consistent": part.is_consistent()}
        if part.is_consistent():
            if not stays_within(fragment, part, unsatisfiable or ()):
                return None
            for question, patch in PATCHES.items():
                if earlier.has_answered(question):
                    answers[question] = patch(getattr(earlier, question)(), part, fragment)
        if part.warnings:
            return None
        knowledge = EditedKnowledge.after(earlier, fragment, answers, self.read, self.ontology)
        knowledge.probe = self._probe
        return knowledge

    def _probe(self, asker: KnowledgeBase, extra: Sequence[m.Axiom]) -> bool | None:
        """A question is one more edit, which is never made."""
        state = self._state
        if asker is not state.latest.knowledge or not state.base.can_be_inherited:
            return None
        if not all(isinstance(axiom, ASSERTIONS) for axiom in extra):
            return None
        delta = combined(state.base_to_latest, delta_of(extra, []))
        fragment = self._indexed().fragment(delta, False, state.base.unsatisfiable)
        if fragment is None:
            return None
        part = knowledge_of(fragment, **settings_of(asker))
        allowed = not part.warnings and part.is_consistent()
        return None if part.warnings else allowed


def _reversed(delta: Delta) -> Delta:
    return {axiom: -step for axiom, step in delta.items()}
