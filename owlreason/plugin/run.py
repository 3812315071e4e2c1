"""One sync: read a store or what has changed in it, reason, and write back the difference."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from time import perf_counter

from owlreason import model as m
from owlreason.budget import Budget, hinting, is_from_a_check
from owlreason.errors import (
    InconsistentOntologyError,
    OwlReasonError,
    ReasoningTimeoutError,
    UnsupportedError,
)
from owlreason.plugin import memory as memories
from owlreason.plugin.memory import Memory
from owlreason.plugin.report import Report
from owlreason.plugin.warning import IncompleteReasoningWarning, warn
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import edited
from owlreason.services.updates.following import Follower, Update
from owlreason.services.updates.reach.counts import NotIndexedError
from owlreason.services.updates.reach.traits import has_foreign_builtin
from owlreason.stores.base import Changes, Inferences, Store


class Run:
    def __init__(
        self,
        store: Store,
        kinds: set[str],
        strict: bool,
        partial: bool,
        tolerant: bool,
        budget: Budget,
    ) -> None:
        self._store, self._kinds, self._budget = store, kinds, budget
        self._strict, self._partial, self._tolerant = strict, partial and not strict, tolerant
        self._request = (store.premises, frozenset(kinds), strict, tolerant)
        self._start = self._read = perf_counter()
        self._labels: Mapping[str, str] = {}
        self._afresh: str | None = None

    def sync(self, keep: bool) -> Report:
        """Call it within the store's turn."""
        store = self._store
        store.require_writable()
        memory = memories.take_out(store)
        if not keep:
            store.stop_trail()
            self._afresh = "keep is false"
        elif memory is None:
            self._afresh = "no earlier sync has left anything to go on from"
        elif memory.request != self._request:
            self._afresh = "the ontologies or the arguments are not those of the last sync"
        else:
            with self._budget:
                revision = store.follow(memory.trail)
            if revision is not None:
                # Should an axiom that is to go never have been read so, all is read again.
                with suppress(NotIndexedError):
                    memory.note(revision)
                    return self._again(memory)
            self._afresh = "the changes to the store cannot be read apart from the rest of it"
        del memory
        with self._budget:
            ontology, trail = store.read_with_trail() if keep else (store.read(), None)
        self._read, self._labels = perf_counter(), ontology.labels
        self._budget.check()
        memory = Memory(self._request, trail, self._budget, self._kinds, store.inferred_kinds())
        if self._tolerant:
            ontology = self._tolerate(memory, ontology)
        return self._write_whole(memory, *self._reason(memory, ontology))

    def stop_clock(self) -> None:
        """The report is made before the store commits, which is part of writing."""
        timings = self.report.timings
        rest = perf_counter() - self._start - timings["total"]
        timings["write"] += rest
        timings["total"] += rest

    def _knowledge(self, memory: Memory, ontology: m.Ontology) -> KnowledgeBase:
        budget, options = memory.budget, memories.OPTIONS
        return KnowledgeBase(ontology, budget=budget, strict=self._strict, options=options)

    def _tolerate(self, memory: Memory, ontology: m.Ontology) -> m.Ontology:
        from owlreason.services.conflicts.tolerance import Tolerance

        with self._budget:
            memory.tolerance = Tolerance(self._knowledge(memory, ontology))
            try:
                return edited(ontology, memory.tolerance.catch_up())
            except InconsistentOntologyError:
                raise self._inconsistency(memory.tolerance.hopeless()) from None

    @contextmanager
    def _keeping(self, memory: Memory) -> Iterator[None]:
        """After a failure at a point that is prepared for one, the next sync goes on from it."""
        try:
            yield
        except (OwlReasonError, KeyboardInterrupt) as error:
            if isinstance(error, OwlReasonError) or is_from_a_check(error):
                memories.put_back(self._store, memory)
            raise

    def _again(self, memory: Memory) -> Report:
        self._read = perf_counter()
        memory.budget.continue_from(self._budget)
        self._budget = memory.budget
        with self._keeping(memory):
            self._set_aside(memory)
            if not memory.follower.has_edits():
                with hinting("partial=True"):
                    if not self._partial:
                        self._budget.check()
                found = None
            elif (found := self._follow(memory)) is None:
                self._afresh = memory.follower.obstacle
                whole = self._reason(memory, memory.follower.ontology()())
            elif found[1] is None:
                raise self._inconsistency(self._suspects(memory, found[0]))
        if self._afresh is not None:
            return self._write_whole(memory, *whole)
        if found is not None and found[1] is not None:
            if found[0].reached is None:
                self._afresh = "the edit bears on the classes, so all answers are read anew"
                memory.take_whole(found[0].knowledge, found[1])
                return self._write(memory, found[1], is_kept=True)
            memory.take_part(found[0], found[1])
        return self._write(memory, memory.to_write(), is_kept=True)

    def _set_aside(self, memory: Memory) -> None:
        if memory.tolerance is not None:
            try:
                with self._budget:
                    memory.note_delta(memory.tolerance.catch_up())
            except InconsistentOntologyError:
                raise self._inconsistency(memory.tolerance.hopeless()) from None

    def _follow(self, memory: Memory) -> tuple[Update, Inferences | None] | None:
        try:
            with hinting("partial=True"):
                return memory.follow()
        except ReasoningTimeoutError:
            if self._partial:
                return None
            raise

    def _suspects(self, memory: Memory, update: Update) -> Sequence[m.Axiom] | KnowledgeBase:
        if update.is_whole or update.reached is None:
            return update.knowledge
        return update.reached.clash() or memory.follower.ontology()().axioms

    def _reason(self, memory: Memory, ontology: m.Ontology) -> tuple[KnowledgeBase, Inferences]:
        def reason(knowledge: KnowledgeBase) -> tuple[KnowledgeBase, Inferences]:
            if not knowledge.is_consistent():
                raise self._inconsistency(ontology.axioms if knowledge.is_partial else knowledge)
            return knowledge, memory.conclude(knowledge)

        if self._partial:
            from owlreason.services.partial.knowledge import answer_in_time

            return answer_in_time(
                ontology, self._budget, lambda: self._knowledge(memory, ontology), reason
            )
        with hinting("partial=True"):
            return reason(self._knowledge(memory, ontology))

    def _inconsistency(self, suspects: Sequence[m.Axiom] | KnowledgeBase) -> Exception:
        from owlreason.plugin.inconsistency import inconsistency_error

        seconds = self._budget.seconds
        left = None if seconds is None else self._start + seconds - perf_counter()
        return inconsistency_error(self._store, suspects, self._labels, left)

    def _write_whole(
        self, memory: Memory, knowledge: KnowledgeBase, inferences: Inferences
    ) -> Report:
        memory.take_whole(knowledge, inferences)
        is_kept = memory.trail is not None and not knowledge.is_partial
        is_kept = is_kept and not has_foreign_builtin(knowledge.ontology.axioms)
        if is_kept:
            memory.follower = Follower(knowledge)
            memory.follower.settle(knowledge)
            if not knowledge.engines().theory.individuals:  # they would serve no edit
                memory.follower.release()
        return self._write(memory, inferences, is_kept)

    def _write(self, memory: Memory, inferences: Inferences, is_kept: bool) -> Report:
        if self._partial:
            self._budget.lift()
        reasoned = perf_counter()
        with self._store.write(inferences, self._budget) as changes:
            if self._strict and changes.omissions:
                raise UnsupportedError(f"refused in strict mode: {changes.omissions[0]}")
            report = self.report = self._report(changes, memory, reasoned)
            if not report.complete:  # inside the block, since a filter may turn it into an error
                warn(_incompleteness(report.warnings), IncompleteReasoningWarning)
        memory.has_omissions = bool(changes.omissions)
        if is_kept:
            memories.put_back(self._store, memory)
        return report

    def _report(self, changes: Changes, memory: Memory, reasoned: float) -> Report:
        verdict, tolerance = memory.verdict, memory.tolerance
        conflicts = [] if tolerance is None else tolerance.conflicts
        aside = [tolerance.warning()] if tolerance is not None and conflicts else []
        end = perf_counter()
        return Report(
            changes,
            data_properties=verdict.data_properties,
            unsatisfiable=memory.inferences.unsatisfiable,
            warnings=[*aside, *verdict.warnings, *changes.omissions, *changes.notes],
            complete=verdict.complete and not changes.omissions and not conflicts,
            undecided=verdict.undecided,
            conflicts=conflicts,
            afresh=self._afresh,
            timings={
                "read": self._read - self._start,
                "reason": reasoned - self._read,
                "write": end - reasoned,
                "total": end - self._start,
            },
        )


def _incompleteness(warnings: list[str]) -> str:
    more = f" (and {len(warnings) - 3} more, in the report)" if len(warnings) > 3 else ""
    return f"some inferences may be missing: {'; '.join(warnings[:3])}{more}"
