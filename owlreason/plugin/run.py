"""One sync: read a store or what has changed in it, reason, and write back the difference."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from time import perf_counter

from owlreason import model as m
from owlreason.budget import Budget, hinting
from owlreason.errors import OwlReasonError, ReasoningTimeoutError, UnsupportedError
from owlreason.plugin import memory as memories
from owlreason.plugin.conclusions import conclude
from owlreason.plugin.memory import Memory
from owlreason.plugin.report import Report
from owlreason.plugin.warning import IncompleteReasoningWarning, warn
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.partial.knowledge import answer_in_time
from owlreason.services.updates.deltas import Baseline
from owlreason.services.updates.reach.counts import NotIndexedError
from owlreason.services.updates.reach.traits import has_foreign_builtin
from owlreason.stores.base import Changes, Inferences, Store


class Run:
    def __init__(
        self, store: Store, kinds: set[str], strict: bool, partial: bool, budget: Budget
    ) -> None:
        self._store, self._kinds, self._budget = store, kinds, budget
        self._strict, self._partial = strict, partial and not strict
        self._request = (store.premises, frozenset(kinds), strict)
        self._start = self._read = perf_counter()
        self._labels: Mapping[str, str] = {}

    def sync(self, keep: bool) -> Report:
        """Call it within the store's turn."""
        store = self._store
        store.require_writable()
        memory = memories.take_out(store)
        if not keep:
            store.stop_trail()
        elif memory is not None and memory.request == self._request:
            with self._budget:
                revision = store.follow(memory.trail)
            if revision is not None:
                memory.note(revision)
                # Should an axiom that is to go never have been read so, all is read again.
                with suppress(NotIndexedError):
                    return self._again(memory)
        del memory
        with self._budget:
            ontology, trail = store.read_with_trail() if keep else (store.read(), None)
        self._read, self._labels = perf_counter(), ontology.labels
        self._budget.check()
        earlier = store.inferred_kinds()
        knowledge, inferences = self._reason(ontology, earlier)
        baseline = Baseline(ontology, memories.OPTIONS)
        memory = Memory(self._request, trail, baseline, self._kinds, earlier)
        return self._write_whole(memory, knowledge, inferences)

    @contextmanager
    def _keeping(self, memory: Memory) -> Iterator[None]:
        """For a block that does not change it: after a failure, the next sync goes on from it."""
        try:
            yield
        except (OwlReasonError, KeyboardInterrupt):
            memories.put_back(self._store, memory)
            raise

    def _again(self, memory: Memory) -> Report:
        self._read = perf_counter()
        if memory.delta:
            with self._keeping(memory):
                part = self._reason_on_part(memory)
                if part is None:
                    whole = self._reason(memory.ontology(), memory.earlier)
                elif part.inferences is None:
                    raise self._inconsistency(part.fragment.clash() or memory.ontology().axioms)
            if part is None:
                return self._write_whole(memory, *whole)
            assert part.inferences is not None
            memory.take_part(part.fragment, part.inferences)
        else:
            with self._keeping(memory), hinting("partial=True"):
                if not self._partial:
                    self._budget.check()
        return self._write(memory, memory.to_write(), is_kept=True)

    def _reason_on_part(self, memory: Memory) -> memories.Part | None:
        try:
            with self._budget, hinting("partial=True"):
                return memory.reason(self._budget)
        except ReasoningTimeoutError:
            if self._partial:
                return None
            raise

    def _reason(self, ontology: m.Ontology, earlier: set[str]) -> tuple[KnowledgeBase, Inferences]:
        def reason(knowledge: KnowledgeBase) -> tuple[KnowledgeBase, Inferences]:
            if not knowledge.is_consistent():
                raise self._inconsistency(ontology.axioms)
            return knowledge, conclude(knowledge, self._kinds, earlier)

        def full() -> KnowledgeBase:
            return KnowledgeBase(ontology, budget=self._budget, strict=self._strict)

        if self._partial:
            return answer_in_time(ontology, self._budget, full, reason)
        with hinting("partial=True"):
            return reason(full())

    def _inconsistency(self, axioms: Sequence[m.Axiom]) -> Exception:
        from owlreason.plugin.inconsistency import inconsistency_error

        seconds = self._budget.seconds
        left = None if seconds is None else self._start + seconds - perf_counter()
        return inconsistency_error(self._store, axioms, self._labels, left)

    def _write_whole(
        self, memory: Memory, knowledge: KnowledgeBase, inferences: Inferences
    ) -> Report:
        memory.take_whole(knowledge, inferences)
        is_kept = memory.trail is not None and not knowledge.is_partial
        is_kept = is_kept and not has_foreign_builtin(knowledge.ontology.axioms)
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
        verdict = memory.verdict
        end = perf_counter()
        return Report(
            changes,
            data_properties=verdict.data_properties,
            unsatisfiable=memory.inferences.unsatisfiable,
            warnings=[*verdict.warnings, *changes.omissions, *changes.notes],
            complete=verdict.complete and not changes.omissions,
            undecided=verdict.undecided,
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
