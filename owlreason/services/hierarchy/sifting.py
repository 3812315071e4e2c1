"""Which of some classes subsume a concept."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Concept
from owlreason.services.core.batches import Batches
from owlreason.services.core.engines import Engines
from owlreason.tableau import UNDECIDED


@final
class Sifting:
    """`concept` is satisfiable. `known` has, for some classes, those that subsume them."""

    def __init__(
        self, engines: Engines, concept: Concept, known: dict[int, list[int]], most_wakes: int
    ) -> None:
        self._engines = engines
        self._concept = concept
        self._known = known
        self._most_wakes = most_wakes
        self._confirmed: set[int] = set()
        self._open: dict[int, None] = {}
        self._pending: list[int] = []

    def run(self, candidates: list[int]) -> tuple[set[int], list[int]]:
        """Those that subsume it, and those left untested because a test has reached its limit."""
        # The most specific are tried first, as one proof confirms all that is known above them.
        self._pending = sorted(candidates, key=lambda each: len(self._known.get(each, [])))
        self._open = dict.fromkeys(self._pending)
        size = len(candidates) if self._engines.options.bulk_tests else 0
        Batches(size).run(self._pending, self._open.__contains__, self._deny)
        return self._confirmed, list(self._open)

    def _deny(self, batch: list[int]) -> list[int]:
        classes = self._engines.classes
        denial = [self._concept, *[classes.concepts[name].negation for name in batch]]
        outcome = self._engines.tableau.example_of(denial, self._most_wakes)
        settled: list[int] = []
        if outcome.example is not None:
            allowed = set(classes.allowed(list(self._open), outcome.example.label))
            settled = batch + [name for name in self._open if name not in allowed]
        elif outcome.verdict == UNDECIDED:
            self._pending.clear()
        elif len(batch) > 1:
            return batch
        else:
            settled = batch + self._known.get(batch[0], [])
            self._confirmed.update(settled)
        for name in settled:
            self._open.pop(name, None)
        return []
