"""The one door to the engines: the tests that services can put to them."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.normalise.terms import Concept
from owlreason.normalise.theory import Theory
from owlreason.options import Options
from owlreason.records.footprints import Changes, Footprint
from owlreason.records.kept.grafting import Grafter
from owlreason.records.kept.shapes import Shapes
from owlreason.records.known.editing import Edit
from owlreason.records.known.materialisation import Materialisation
from owlreason.records.record import Record
from owlreason.records.store import Records
from owlreason.saturation.context import Outlook
from owlreason.tableau.keeper import Keeper
from owlreason.tableau.outcomes import (
    SATISFIABLE,
    UNDECIDED,
    UNSATISFIABLE,
    Bounded,
    Model,
    Outcome,
)
from owlreason.tableau.reuse.cache import Cache
from owlreason.tableau.search.backtracking import FOUND, GAVE_UP, Search
from owlreason.tableau.search.shared import Fact, Problem, Shared
from owlreason.tableau.search.strategy import solve, test_entry, test_successor
from owlreason.tableau.spelling import SpelledOut, spell_out


@final
class Tableau:
    """`is_consistent` comes first; the other tests presume that it holds, unless `set_apart`.

    A limit on a test is none if it is negative. One that is reached leaves the test undecided.
    """

    def __init__(self, theory: Theory, options: Options, budget: Budget) -> None:
        self._shared = Shared(theory, options, budget, test_successor)
        self._keeper = Keeper(self._shared)
        self._is_materialised = False
        self._consistent: bool | None = None
        self.theory = theory
        self.saturation = self._shared.saturation

    # The individuals

    def materialise(self) -> None:
        """Derive what is known of them. It takes no search."""
        if not self._is_materialised:
            try:
                self._keeper.materialise()
            except BaseException:
                self._keeper = Keeper(self._shared)
                raise
            self._is_materialised = True

    def is_consistent(self) -> bool:
        """If so, the records then hold a model."""
        if self._consistent is None:
            self.set_apart(False)
            self.materialise()
            self._consistent = self._keeper.finish_all()
        return self._consistent

    def records(self) -> Records:
        return self._keeper.records

    def known(self) -> Materialisation:
        return self._keeper.known

    def shapes(self) -> Shapes:
        return self._keeper.shapes

    def grafter(self) -> Grafter | None:
        is_on = self._shared.kept is not None and self._shared.options.grafting
        return self._keeper.grafter if is_on else None

    def shows_edges(self) -> bool:
        """Not if the kept model has successors that were only counted."""
        return not self._keeper.is_tallied

    def suspects(self) -> list[Record]:
        """If there is no model, though what is known has no clash: those among whom it fails."""
        return self._keeper.suspects

    def blamed_axioms(self) -> list[int]:
        """When tracing, if there is no model: the axioms that the refutation has used."""
        return self._keeper.blamed_axioms

    def can_edit(self) -> bool:
        return self._is_materialised and self._keeper.records.reusable

    def begin_edit(self) -> Edit:
        self._consistent = None
        return Edit(self._keeper.known)

    def end_edit(self, edit: Edit) -> None:
        edit.finish()
        if self._keeper.records.footprints.changes.caches:
            self._forget_caches()

    def _forget_caches(self) -> None:
        self._shared.cache = Cache(self.saturation)
        self._shared.renew_shared_model()
        self._keeper.grafter.clear()
        self._keeper.records.footprints.changes.caches = False

    def take_changes(self) -> Changes:
        """Those of the edits so far, once they have been found consistent."""
        footprints, guard = self._keeper.records.footprints, self._keeper.guard
        if guard is not None and footprints.meeting_rules:
            footprints.outdate_for_rules(guard.partners(list(footprints.refreshed)))
        footprints.refreshed = {}
        if footprints.changes.caches:
            self._forget_caches()
        return footprints.take()

    def spelled_out(self) -> SpelledOut | None:
        """A model of all individuals with each node of its graph, if there is one."""
        search = solve(self._shared, Problem(None, []))
        return spell_out(search, self._shared.budget) if search.outcome == FOUND else None

    # Tests

    def set_apart(self, is_apart: bool) -> None:
        """Until consistency is checked, have each test give up on meeting an individual."""
        if self._consistent is None and is_apart != self._shared.is_apart:
            self._shared.is_apart = is_apart
            self._shared.resume_from(self._shared.kept)

    def steps(self) -> int:
        """A measure of all work so far."""
        return self._shared.steps

    def test(self, facts: list[Fact], most_wakes: int = -1, most_steps: int = -1) -> Outcome:
        """Whether the assertions and `facts` have a model, which the caller disposes of."""
        problem = Problem(None, facts)
        problem.most_wakes = most_wakes
        problem.last_step = -1 if most_steps < 0 else self._shared.steps + most_steps
        self._shared.budget.count("tests on individuals")
        return self._outcome(solve(self._shared, problem))

    def verdict(self, facts: list[Fact], most_wakes: int = -1, most_steps: int = -1) -> int:
        outcome = self.test(facts, most_wakes, most_steps)
        if outcome.model is not None:
            outcome.model.dispose()
        return outcome.verdict

    def test_many(self, wishes: list[list[Fact]], most_steps: int) -> Outcome:
        """One model with as many of the wishes as come easily."""
        shared, problem = self._shared, Problem(None, [])
        problem.wishes = wishes
        problem.last_step = shared.steps + most_steps
        shared.budget.count("rounds of far-reaching tests")
        search = Search(shared, problem, False)
        search.run(-1, -1)
        outcome = self._outcome(search)
        outcome.refuted, outcome.hard = search.wishes.refuted, search.wishes.hard
        if outcome.verdict == SATISFIABLE:
            outcome.granted = search.wishes.granted
        else:
            outcome.verdict = UNDECIDED
        return outcome

    def test_concepts(self, concepts: list[Concept], most_wakes: int = -1) -> Outcome:
        """Whether an element can be in all of them. They mention no new individual."""
        entry = self._shared.cache.entry(list(dict.fromkeys(concepts)))
        if entry.is_refuted():
            return Outcome(UNSATISFIABLE, Footprint())
        self._shared.budget.count("tests on classes by the tableau")
        outcome = self._outcome(test_entry(self._shared, entry, 0, most_wakes))
        if outcome.model is not None:
            outcome.example = outcome.model.root()
        return outcome

    def example_of(self, concepts: list[Concept], most_wakes: int = -1) -> Outcome:
        """Like `test_concepts`, with no model to dispose of."""
        saturation, shared_model = self.saturation, self._shared.shared_model()
        if saturation is not None and shared_model is not None:
            context = saturation.extended(saturation.of_concept(concepts[0]), concepts)
            goal = shared_model.choose(context)
            if not goal.failed:
                self._shared.budget.count("tests on classes by the shared model")
                outcome = Outcome(SATISFIABLE, Footprint())
                outcome.example = Bounded(goal.choice.label, context.label)
                return outcome
        outcome = self.test_concepts(concepts, most_wakes)
        if outcome.model is not None:
            outcome.model.dispose()
            outcome.model = None
        return outcome

    def tree_of(self, concept: Concept) -> Outlook | None:
        """Its element in the shared model, if it has one that leads to no individual."""
        saturation, shared_model = self.saturation, self._shared.shared_model()
        if saturation is None or shared_model is None:
            return None
        goal = shared_model.choose(saturation.of_concept(concept))
        return None if goal.failed or goal.meets_individuals else goal.outlook

    def is_satisfiable(self, concepts: list[Concept]) -> bool:
        entry = self._shared.cache.entry(list(dict.fromkeys(concepts)))
        if any(not witness.visits for witness in entry.witnesses):
            return True
        return self.example_of(concepts).verdict == SATISFIABLE

    def _outcome(self, search: Search) -> Outcome:
        footprint = search.graph.footprint
        if search.outcome != FOUND:
            search.graph.dispose()
            return Outcome(UNDECIDED if search.outcome == GAVE_UP else UNSATISFIABLE, footprint)
        outcome = Outcome(SATISFIABLE, footprint)
        outcome.model = Model(search, self._keeper.records)
        return outcome

    # Between questions

    def keep(self) -> None:
        """Let what has been worked out so far outlast a sweep. There is no temporary concept."""
        self._shared.keep()

    def sweep(self) -> None:
        """Forget what questions have made, and all that was left unfinished."""
        self._shared.sweep()
        self._keeper.grafter.sweep()
        self._keeper.shapes.tidy()
        self._keeper.records.tidy()
