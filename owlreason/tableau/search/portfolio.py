"""A hard test: the plain search takes turns with counting, tallying and the guided search."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Individual
from owlreason.saturation.overflow import overflows
from owlreason.tableau.graph.dependencies import Reason, up_to
from owlreason.tableau.learning.guide import Guide
from owlreason.tableau.search.backtracking import FOUND, GAVE_UP, PAUSED, REFUTED, Search
from owlreason.tableau.search.guided import GuidedSearch
from owlreason.tableau.search.shared import Problem, Shared

SPARE_STEPS: Final = 2_000
FEW_INDIVIDUALS: Final = 500
GUIDED_SHARE: Final = 3  # steps for each that the plain search has had, while clauses come of it


@final
class Portfolio:
    """Its methods return the search that has come to an end, if one has."""

    def __init__(self, shared: Shared, problem: Problem, plain: Search, first_step: int) -> None:
        self._shared = shared
        self._problem = problem
        self._plain = plain
        self._plain_steps = 0
        self._turn_began = first_step
        self._patience = shared.patience
        self._guided: GuidedSearch | None = None

    def start(self) -> Search:
        """Hard tests come in runs, and what the solver has learned tends to settle the next one."""
        guide = self._shared.guide
        assert guide is not None
        if guide.was_needed:
            guided = self._guided = GuidedSearch(self._shared, self._problem, guide, True)
            if guided.propose() == REFUTED:
                return self._refuted(guided.refutation)
        guide.was_needed = False
        self._patience //= 4
        return self._plain_turn() or self.go_on()

    def go_on(self) -> Search:
        """Once the plain search has stalled."""
        self._shared.budget.count("searches that stalled")
        self._plain_steps = self._shared.steps - self._turn_began
        if self._shared.arithmetic and _overflows(self._shared, self._problem):
            self._shared.budget.count("tests decided by overflow")
            return self._refuted(up_to(self._plain.graph.assumptions))
        while True:
            ended = self._tallying_turn() if self._plain.graph.crowded else self._guided_turn()
            if ended is None:
                self._turn_began = self._shared.steps
                ended = self._plain_turn()
                self._plain_steps += self._shared.steps - self._turn_began
            if ended is not None:
                return ended

    def _plain_turn(self) -> Search | None:
        if self._plain.run(-1, self._patience) == PAUSED:
            return None
        self._drop_guided()
        return self._plain

    def _tallying_turn(self) -> Search | None:
        """There is only one."""
        self._plain.graph.crowded = self._plain.graph.may_tally = False
        attempt = Search(self._shared, self._problem, True)
        last_step = self._shared.steps + SPARE_STEPS + 50 * len(attempt.graph.nodes)
        if attempt.run(last_step, -1) == FOUND:
            self._shared.budget.count("tests decided by tallying")
            self._plain.graph.dispose()
            self._drop_guided()
            return attempt
        attempt.graph.dispose()
        return None

    def _guided_turn(self) -> Search | None:
        self._patience = 2 * self._patience + 1 + len(self._plain.graph.nodes)
        guided = self._guided = self._guided or self._new_guided()
        if guided is None:
            return None
        steps = self._plain_steps
        outcome = guided.run(
            SPARE_STEPS + (GUIDED_SHARE * steps if guided.is_learning else steps // 2)
        )
        if outcome == PAUSED:
            return None
        if self._shared.guide is not None:
            self._shared.guide.was_needed = True
        self._shared.budget.count("tests decided with the solver")
        if outcome == FOUND:
            self._plain.graph.dispose()
            return guided.search
        self._drop_guided()
        if outcome == REFUTED:
            return self._refuted(guided.refutation)
        self._plain.outcome = GAVE_UP
        return self._plain

    def _new_guided(self) -> GuidedSearch | None:
        shared = self._shared
        # A traced refutation has to say which axioms it used, and clauses do not.
        if not shared.options.clause_learning or shared.theory.traced_axioms:
            return None
        graph = self._plain.graph
        with_individuals = self._problem.may_wake() and bool(graph.individuals)
        guide = shared.guide if with_individuals else None
        if guide is None:
            guide = Guide(shared.theory, shared.saturation, shared.options, shared.budget)
            if with_individuals:
                guide.individuals = self._to_ground()
                guide.grounding.add_assertions(guide.individuals)
                if len(guide.individuals) == len(shared.theory.individuals):
                    shared.guide = guide
        return GuidedSearch(shared, self._problem, guide, with_individuals)

    def _to_ground(self) -> list[Individual]:
        """All, so that one guide serves all tests, unless this has met only a small part."""
        graph, everyone = self._plain.graph, self._shared.theory.individuals
        met = [member for record in graph.footprint.records for member in record.members()]
        if graph.kept is None or len(everyone) <= FEW_INDIVIDUALS + 4 * len(met):
            return list(everyone)
        return met

    def _drop_guided(self) -> None:
        if self._guided is not None and self._guided.search is not None:
            self._guided.search.graph.dispose()

    def _refuted(self, reason: Reason | None) -> Search:
        if self._guided is not None:
            self._guided.note_footprint(self._plain.graph)
        self._plain.refutation = reason
        self._plain.outcome = REFUTED
        return self._plain


def _overflows(shared: Shared, problem: Problem) -> bool:
    saturation, theory = shared.saturation, shared.theory
    if saturation is None or not theory.has_nominals:
        return False
    table = theory.concepts
    labels = [[table.nominal(fact[0]), *fact[0].concepts, fact[1]] for fact in problem.facts]
    if problem.root is not None:
        labels.append(problem.root)
    elif not problem.facts:
        everyone = problem.awake or list(theory.individuals)
        labels = [[table.nominal(each), *each.concepts] for each in everyone]
    return overflows([saturation.of_label(label) for label in labels])
