"""Claims about individuals, each of which holds unless its denial has a model."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Individual
from owlreason.services.core.batches import Batches
from owlreason.services.core.engines import Engines
from owlreason.tableau import UNDECIDED, UNSATISFIABLE, Fact, Model, Outcome

FURTHER: Final = 12  # times as far may a test reach at its second attempt
FEW_MISSES: Final = 4
SPARE_STEPS: Final = 20_000  # for a round, besides those for its size
STEPS_FOR_EACH: Final = 500  # claim of a round, and individual of the ontology


class Claims:
    """They go by numbers. With `remembers`, edits are told which answers rest on which tests."""

    def __init__(self, engines: Engines, stage: str, remembers: bool) -> None:
        self.engines = engines
        self.stage = stage
        self.remembers = remembers

    def denial(self, claim: int) -> list[Fact]:
        """Empty if the claim needs no test any more."""
        raise NotImplementedError

    def confirm(self, claim: int) -> None:
        raise NotImplementedError

    def learn(self, model: Model, claims: list[int]) -> list[Individual]:
        """From a model that denies those. Returns any others whose answers it has settled."""
        return []

    def settle(self, count: int) -> None:
        """Each is tested among its neighbours. Those that reach further then share their graphs."""
        most_wakes = self.engines.wake_limit()
        left = self._test_singly(list(range(count)), most_wakes, count)
        # A round serves many at once, but an edit to any of them has it run again for all.
        if left and self.remembers and self.engines.options.patience:
            left = self._test_singly(left, FURTHER * most_wakes, FEW_MISSES)
        Batches(len(left)).run(left[::-1], self._is_open, self._test_together)

    def _test_singly(self, claims: list[int], most_wakes: int, patience: int) -> list[int]:
        """Returns the undecided. It stops once these outnumber the others by `patience`."""
        left: list[int] = []
        for done, claim in enumerate(claims):
            self.engines.budget.report(self.stage, done, len(claims))
            if 2 * len(left) - done > patience:
                return left + claims[done:]
            if not self._test(claim, most_wakes):
                left.append(claim)
        return left

    def _is_open(self, claim: int) -> bool:
        return bool(self.denial(claim))

    def _test(self, claim: int, most_wakes: int) -> bool:
        """False if it is left undecided."""
        facts = self.denial(claim)
        if not facts:
            return True
        outcome = self.engines.tableau.test(facts, most_wakes)
        if outcome.verdict == UNSATISFIABLE:
            self._take_in(outcome, {claim: facts}, {})
        elif outcome.verdict != UNDECIDED:
            self._take_in(outcome, {}, {claim: facts})
        return outcome.verdict != UNDECIDED

    def _test_together(self, claims: list[int]) -> list[int]:
        engines = self.engines
        engines.budget.report(self.stage, 0, len(claims))
        if len(claims) == 1:
            self._test(claims[0], -1)
            return []
        wishes = [self.denial(claim) for claim in claims]
        steps = SPARE_STEPS + STEPS_FOR_EACH * (len(claims) + len(engines.theory.individuals))
        outcome = engines.tableau.test_many(wishes, steps)
        refuted = {claims[each]: wishes[each] for each in outcome.refuted}
        self._take_in(outcome, refuted, {claims[each]: wishes[each] for each in outcome.granted})
        for position in outcome.hard:
            self._test(claims[position], -1)
        settled = {*outcome.refuted, *outcome.granted, *outcome.hard}
        return [claim for position, claim in enumerate(claims) if position not in settled]

    def _take_in(
        self, outcome: Outcome, refuted: dict[int, list[Fact]], granted: dict[int, list[Fact]]
    ) -> None:
        """Those are denials, by their claims."""
        footprints, model = self.engines.tableau.records().footprints, outcome.model
        for claim in refuted:
            if self._is_open(claim):
                self.confirm(claim)
        if self.engines.is_classifying:
            footprints.consult(outcome.footprint)
        if model is not None:
            others = self.learn(model, list(granted))
            if self.remembers:
                footprints.note_model(model.footprint(), _subjects(granted) + others)
            model.dispose()
        if refuted and self.remembers:
            footprints.note_refutation(outcome.footprint, _subjects(refuted))


def _subjects(denials: dict[int, list[Fact]]) -> list[Individual]:
    return list({fact[0]: None for facts in denials.values() for fact in facts})


@final
class _Facts(Claims):
    def __init__(self, engines: Engines, stage: str, remembers: bool, facts: list[Fact]) -> None:
        super().__init__(engines, stage, remembers)
        self._facts = facts
        self.refuted: list[int] = []

    def denial(self, claim: int) -> list[Fact]:
        return [self._facts[claim]]

    def confirm(self, claim: int) -> None:
        self.refuted.append(claim)


def refuted_among(engines: Engines, stage: str, remembers: bool, facts: list[Fact]) -> list[int]:
    """The positions of the facts that contradict the ontology."""
    claims = _Facts(engines, stage, remembers, facts)
    claims.settle(len(facts))
    return claims.refuted
