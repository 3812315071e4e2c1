"""Claims about individuals, each of which holds unless its denial has a model."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Individual
from owlreason.services.core.batches import Batches
from owlreason.services.core.engines import Engines
from owlreason.tableau import UNDECIDED, UNSATISFIABLE, Fact, Model, Outcome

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
        engines = self.engines
        most_wakes = engines.wake_limit()
        far_reaching: list[int] = []
        for claim in range(count):
            engines.budget.report(self.stage, claim, count)
            if not self._test(claim, most_wakes):
                far_reaching.append(claim)
        far_reaching.reverse()
        Batches(len(far_reaching)).run(far_reaching, self._is_open, self._test_together)

    def _is_open(self, claim: int) -> bool:
        return bool(self.denial(claim))

    def _test(self, claim: int, most_wakes: int) -> bool:
        """False if it is left undecided."""
        facts = self.denial(claim)
        if not facts:
            return True
        outcome = self.engines.tableau.test(facts, most_wakes)
        if outcome.verdict == UNSATISFIABLE:
            self.confirm(claim)
        if outcome.verdict != UNDECIDED:
            self._take_in(outcome, [claim], [fact[0] for fact in facts])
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
        for position in outcome.refuted:
            if self._is_open(claims[position]):
                self.confirm(claims[position])
        subjects = [fact[0] for each in outcome.refuted + outcome.granted for fact in wishes[each]]
        self._take_in(outcome, [claims[each] for each in outcome.granted], subjects)
        for position in outcome.hard:
            self._test(claims[position], -1)
        settled = {*outcome.refuted, *outcome.granted, *outcome.hard}
        return [claim for position, claim in enumerate(claims) if position not in settled]

    def _take_in(self, outcome: Outcome, denied: list[int], subjects: list[Individual]) -> None:
        if outcome.model is not None:
            subjects = subjects + self.learn(outcome.model, denied)
            outcome.model.dispose()
        footprints = self.engines.tableau.records().footprints
        if self.remembers:
            footprints.note(outcome.footprint, list(dict.fromkeys(subjects)))
        elif self.engines.is_classifying:
            footprints.consult(outcome.footprint)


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
