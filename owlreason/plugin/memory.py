"""What one sync leaves for the next, and how the next works out only what has changed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Final, NamedTuple

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.options import Options
from owlreason.plugin.conclusions import Spellings, conclude
from owlreason.plugin.kept_inferences import KeptInferences
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import Delta, delta_of
from owlreason.services.updates.following import Basis, Follower, Update
from owlreason.stores.base import Inferences, Revision, Store
from owlreason.stores.schema import SCHEMA_KINDS
from owlreason.stores.turns import Beside

if TYPE_CHECKING:
    from owlreason.services.conflicts.tolerance import Tolerance

OPTIONS = Options()


class Verdict(NamedTuple):
    """What a report tells of the whole ontology."""

    data_properties: Sequence[str]
    warnings: Sequence[str]
    complete: bool
    undecided: Sequence[str]

    @staticmethod
    def of(knowledge: KnowledgeBase) -> Verdict:
        return Verdict(
            knowledge.data_properties, knowledge.warnings, knowledge.complete, knowledge.undecided
        )


class Memory:
    """It holds nothing that would keep the world or the graph alive."""

    follower: Follower
    inferences: KeptInferences
    verdict: Verdict
    is_plain: bool
    """Whether the engines had nothing to warn of. They might weaken a part unlike the whole."""

    def __init__(
        self, request: object, trail: object, budget: Budget, asked: set[str], earlier: set[str]
    ) -> None:
        self.request = request
        """The premises and the arguments that it is good for."""
        self.trail = trail
        self.budget = budget
        """That of the engines, which each sync sets anew."""
        self.asked = asked
        self.earlier = earlier
        """The optional kinds that were in the store when it was read."""
        self.tolerance: Tolerance | None = None
        self.has_omissions = False
        """Whether the store could not take all. Only writing the whole tells what it cannot now."""
        self.disturbed: set[str] = set()
        self._spellings: Spellings | None = None

    def note(self, revision: Revision) -> None:
        delta = delta_of(revision.added, revision.removed)
        self.disturbed |= revision.disturbed
        if self.tolerance is None:
            self.note_delta(delta)
        else:
            self.tolerance.note(delta)

    def note_delta(self, delta: Delta) -> None:
        self.follower.note(delta)
        if self._spellings is not None:
            self._spellings.note(delta)

    def conclude(self, knowledge: KnowledgeBase) -> Inferences:
        """For the whole ontology, as it is now."""
        self._spellings = None
        return conclude(
            knowledge, self.asked, self.earlier, self._spelled(lambda: knowledge.ontology)
        )

    def _spelled(self, whole: Callable[[], m.Ontology]) -> Callable[[], Spellings]:
        def spellings() -> Spellings:
            if self._spellings is None:
                self._spellings = Spellings(whole().axioms)
            return self._spellings

        return spellings

    def follow(self) -> tuple[Update, Inferences | None] | None:
        """With the inferences, unless it is inconsistent. None if all has to start afresh."""
        kinds, whole = self.asked | self.earlier, self.follower.ontology()
        has_schema = not kinds.isdisjoint(SCHEMA_KINDS)

        def work(update: Update) -> tuple[Update, Inferences | None]:
            knowledge, reached = update.knowledge, update.reached
            if not knowledge.is_consistent():
                return update, None
            # Through a nominal, an assertion may bear on what the schema kinds say.
            if reached is None or (has_schema and knowledge.engines().theory.has_nominals):
                return Update(knowledge, None, True), self.conclude(knowledge)
            names = sorted(reached.individuals) if update.is_whole else None
            return update, conclude(
                knowledge, self.asked, self.earlier, self._spelled(whole), names
            )

        is_patchable = self.is_plain and not has_schema
        basis = Basis("object-value" in kinds, self.inferences.unsatisfiable, is_patchable)
        return self.follower.follow(work, basis, whole)

    def take_part(self, update: Update, inferences: Inferences) -> None:
        assert update.reached is not None
        self.disturbed |= self.inferences.patch(inferences, update.reached)
        if update.is_whole:
            self.verdict = Verdict.of(update.knowledge)
            self.is_plain = self.is_plain and len(self.verdict.warnings) == self._plain_warnings

    def take_whole(self, knowledge: KnowledgeBase, inferences: Inferences) -> None:
        self.inferences = KeptInferences(inferences, knowledge.class_hierarchy().unsatisfiable)
        self.verdict = Verdict.of(knowledge)
        self.is_plain = not knowledge.has_warnings_beyond(knowledge.ontology)
        self._plain_warnings = len(knowledge.warnings)
        self.disturbed = set()

    def to_write(self) -> Inferences:
        disturbed, self.disturbed = self.disturbed, set()
        return self.inferences.about(None if self.has_omissions else disturbed)


_MEMORIES: Final[Beside[list[Memory]]] = Beside(list)


def take_out(store: Store) -> Memory | None:
    """A memory is out of its place while it changes, so that Ctrl-C leaves none half changed."""
    place = _MEMORIES[store.owner]
    return place.pop() if place else None


def put_back(store: Store, memory: Memory) -> None:
    _MEMORIES[store.owner][:] = [memory]
