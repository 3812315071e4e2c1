"""The one driver of incremental work, for a Reasoner and for a sync alike.

An edit to the assertions is made in the engines. Any other is answered from the fragment of the
ontology that it can reach, by engines of its own. What is left starts afresh.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from owlreason import model as m
from owlreason.host.collector import collector_paused
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import Baseline, Delta, combined
from owlreason.services.updates.knowledge import ResumedKnowledge, settings_of

if TYPE_CHECKING:
    from owlreason.services.updates.reach.fragments import Fragment

Result = TypeVar("Result")


class Basis(NamedTuple):
    """What there is to know of the answers that are to be brought up to date."""

    links_wanted: bool
    """Whether the values of object properties are among them."""
    unsatisfiable: Collection[str] | None = None
    is_patchable: bool = False
    """Whether they are those of a consistent state, about which the engines had no warning."""


class Update(NamedTuple):
    knowledge: KnowledgeBase
    reached: Fragment | None
    """The names of which an answer may differ from the last consistent one. None for all."""
    is_whole: bool
    """If not, the knowledge base has only the axioms that decide those."""


class _Running:
    """A knowledge base for the whole of some state."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self.knowledge = knowledge
        self.behind: Delta = {}
        """The way from that state to the present one."""
        self.changed: set[str] | None = None
        """The individuals that it has changed since its answers were last used. None for all."""


class Follower:
    """It holds the engines of up to `most_engines` states, so that an edit can be taken back."""

    def __init__(self, knowledge: KnowledgeBase, most_engines: int = 1) -> None:
        self._like = knowledge.strict, settings_of(knowledge)
        self._most_engines = most_engines
        self._running: list[_Running] = []
        self.obstacle = ""
        """Why the latest edit could not be followed."""
        self.restart(knowledge)

    def restart(self, knowledge: KnowledgeBase) -> None:
        """With one that was made for the present state."""
        self._baseline = Baseline(knowledge.ontology, knowledge.options)
        self._pending: Delta = {}
        """The edits since the last consistent state whose answers were used."""
        for running in self._running:
            running.changed = None
        self._running = [_Running(knowledge), *self._running][: self._most_engines]

    def afresh(self, ontology: m.Ontology) -> KnowledgeBase:
        """One with the settings of the first."""
        return KnowledgeBase(ontology, strict=self._like[0], **self._like[1])

    def release(self) -> None:
        """Let go of the engines."""
        self._running = []

    def note(self, delta: Delta) -> None:
        self._pending = combined(self._pending, delta)
        for running in self._running:
            running.behind = combined(running.behind, delta)

    def has_edits(self) -> bool:
        return bool(self._pending)

    def ontology(self) -> Callable[[], m.Ontology]:
        """That of the present state, put together only if it is needed."""
        return self._baseline.ontology(self._pending)

    def settle(self, knowledge: KnowledgeBase) -> None:
        """Its answers about the present state, which is consistent, have been used."""
        self._baseline.advance(self._pending)
        self._pending = {}
        for running in self._running:
            running.changed = set() if running.knowledge is knowledge else None

    def follow(
        self,
        work: Callable[[Update], Result],
        basis: Basis,
        whole: Callable[[], m.Ontology],
    ) -> Result | None:
        """Have `work` done on what has changed. None if that takes a fresh start."""
        with collector_paused(), self._like[1]["budget"]:
            update = self._resume(basis.links_wanted, whole)
            if update is None and basis.is_patchable:
                update = self._reach(basis)
            if update is None:
                return None
            result = work(update)
            if not update.is_whole and update.knowledge.warnings:
                self.obstacle = "the edit reaches an axiom that there is a warning about"
                return None
            if update.knowledge.is_consistent():
                self.settle(update.knowledge)
            return result

    def _resume(self, links_wanted: bool, whole: Callable[[], m.Ontology]) -> Update | None:
        from owlreason.services.updates.assertions import CannotFollowError

        self.obstacle = "no engines were kept"
        self._running = [each for each in self._running if each.knowledge.has_engines()]
        for running in sorted(self._running, key=lambda each: len(each.behind)):
            try:
                if running.behind:
                    knowledge = ResumedKnowledge.after(running.knowledge, running.behind, whole)
                    running.knowledge, running.behind = knowledge, {}
            except CannotFollowError as error:
                self.obstacle = str(error)
                continue
            self._running = [running, *[each for each in self._running if each is not running]]
            return self._changes_of(running, links_wanted)
        return None

    def _changes_of(self, running: _Running, links_wanted: bool) -> Update:
        from owlreason.services.updates.reach.fragments import Fragment

        knowledge = running.knowledge
        if knowledge.is_consistent() and isinstance(knowledge, ResumedKnowledge):
            changed = set() if running.changed is None else running.changed
            if not knowledge.take_changes(links_wanted, changed):
                self.obstacle = "the edit changes the hierarchy"
                running.changed = None
        if running.changed is None:
            return Update(knowledge, None, True)
        reached, present = Fragment(), knowledge.engines().individuals
        reached.individuals = {name for name in running.changed if name in present}
        reached.dropped_individuals = running.changed - reached.individuals
        return Update(knowledge, reached, True)

    def _reach(self, basis: Basis) -> Update | None:
        from owlreason.services.updates.patching import knowledge_of, stays_within

        fragment = self.fragment({}, basis)
        if fragment is None:
            self.obstacle += ", and it may reach much of the ontology"
            return None
        part = knowledge_of(fragment, **self._like[1])
        if part.warnings:
            self.obstacle = "the edit reaches an axiom that there is a warning about"
        elif part.is_consistent() and not stays_within(fragment, part, basis.unsatisfiable or ()):
            self.obstacle = "the edit makes a class empty that others depend on, or the reverse"
        else:
            return Update(part, fragment, False)
        return None

    def fragment(self, extra: Delta, basis: Basis) -> Fragment | None:
        """The one that decides all that the edits, and `extra`, may have changed."""
        delta = combined(self._pending, extra)
        return self._baseline.fragment(delta, basis.links_wanted, basis.unsatisfiable)
