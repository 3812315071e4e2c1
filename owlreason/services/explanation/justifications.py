"""Justifications: minimal sets of an ontology's axioms from which a conclusion follows."""

from __future__ import annotations

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from time import monotonic
from typing import Final, final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.host.collector import collector_paused
from owlreason.model.node import Node, walk
from owlreason.services.explanation.nearness import Nearness, individuals_in
from owlreason.services.explanation.reading_order import ASSERTIONS, reading_order
from owlreason.services.explanation.time_share import Patience
from owlreason.services.explanation.tracing import used_axioms
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.modularity.modules import ModuleIndex, Modules, names_in

Positions = frozenset[int]

_WORTH_TRACING: Final = 12
_MANY_ASSERTIONS: Final = 200
_SECONDS_TO_TRACE: Final = 0.02
_TESTS_TO_TRACE: Final = 3
_FIRST_SCOPE: Final = 32
_NEARBY: Final = 800
_FARTHEST_CLASH: Final = 6
_NOMINALS: Final = (m.ObjectOneOf, m.ObjectHasValue)


def first_justification(
    axioms: Sequence[m.Axiom],
    conclusion: m.Axiom | None = None,
    budget: Budget | None = None,
    unique_names: bool = False,
) -> list[m.Axiom] | None:
    """Without a conclusion, one for the inconsistency. None if there is none."""
    justifier = Justifier(axioms, budget or Budget(), unique_names)
    found = justifier.find(conclusion)
    return None if found is None else justifier.in_reading_order(found, conclusion)


@final
class Justifier:
    """Sets of axioms are sets of positions in `axioms`. The conclusion None is inconsistency.

    An axiom that is stated twice goes by one of its positions.
    """

    def __init__(self, axioms: Sequence[m.Axiom], budget: Budget, unique_names: bool) -> None:
        self.axioms = axioms
        self.budget = budget
        self.unique_names = unique_names
        self.modules = Modules(self.axioms, budget)
        self._position_of: dict[m.Axiom, int] = {}
        self._seconds_a_test = 0.0
        """Of the last test that succeeded."""

    def find(
        self, conclusion: m.Axiom | None, without: Positions = frozenset()
    ) -> Positions | None:
        """One justification that avoids `without`."""
        start = [] if conclusion is None else [conclusion]
        barred = {self.axioms[position] for position in without}
        near = self._nearness.around(start, lambda p: not barred or self.axioms[p] not in barred)
        found = self._enough(near, lambda: self._whole_scope(start, without), conclusion)
        return None if found is None else self.minimise(found, conclusion)

    def find_nearby(self, conclusion: m.Axiom) -> Positions | None:
        """One among the nearest axioms, if there is. None does not mean that there is none."""
        near = islice(self._nearness.around([conclusion], lambda _: True), _NEARBY)
        found = self._enough(near, list, conclusion)
        return None if found is None else self.minimise(found, conclusion)

    def _enough(
        self, nearest: Iterator[int], whole: Callable[[], list[int]], conclusion: m.Axiom | None
    ) -> list[int] | None:
        """The first of ever larger sets of the nearest axioms that entails the conclusion."""
        names = names_in([] if conclusion is None else [conclusion])
        scope: list[int] = []
        tried: list[int] | None = None
        while True:
            more = list(islice(nearest, len(scope) // 2 + _FIRST_SCOPE))
            scope = self._once_each([*scope, *(more or whole())])
            candidates = self._relevant(scope, names)
            if candidates != tried and self.follows(candidates, conclusion):
                return candidates
            if not more:
                return None
            tried = candidates

    def _once_each(self, positions: Iterable[int]) -> list[int]:
        known, axioms = self._position_of, self.axioms
        return list(dict.fromkeys([known.setdefault(axioms[p], p) for p in positions]))

    def find_all(
        self, conclusion: m.Axiom | None, first: Positions | None = None
    ) -> Iterator[Positions]:
        """Reiter's hitting-set tree, breadth first. `first` is a justification already known."""
        known = [] if first is None else [first]
        yield from known
        dead_ends: list[Positions] = []
        seen: set[Positions] = set()
        paths: deque[Positions] = deque([frozenset()])
        while paths:
            self.budget.check()
            path = paths.popleft()
            if any(end <= path for end in dead_ends):
                continue
            found = next((each for each in known if each.isdisjoint(path)), None)
            if found is None:
                found = self.find(conclusion, path)
                if found is None:
                    dead_ends.append(path)
                    continue
                known.append(found)
                yield found
            for longer in [path | {position} for position in sorted(found)]:
                if longer not in seen:
                    seen.add(longer)
                    paths.append(longer)

    def unsatisfiable(self, classes: list[str], without: Positions) -> list[str]:
        """Those of `classes` that are unsatisfiable `without`, by one classification."""
        if not classes:
            return []
        whole = self._whole_scope([m.Class(name) for name in classes], without)
        knowledge = self.knowledge(self._relevant(whole, classes))
        if not knowledge.is_consistent():
            return classes
        found = set(knowledge.class_hierarchy().unsatisfiable)
        return [name for name in classes if name in found or name == m.NOTHING.iri]

    def limit_to(self, budget: Budget) -> None:
        self.budget = self.modules.budget = budget

    def knowledge(self, positions: Iterable[int]) -> KnowledgeBase:
        ontology = m.Ontology([self.axioms[position] for position in positions])
        return KnowledgeBase(ontology, budget=self.budget, unique_names=self.unique_names)

    def follows(self, positions: Iterable[int], conclusion: m.Axiom | None) -> bool:
        start = monotonic()
        knowledge = self.knowledge(positions)
        try:
            found = knowledge.entails(conclusion) if conclusion else not knowledge.is_consistent()
        except LimitError:
            self.budget.check()
            if not any(isinstance(axiom, m.DLSafeRule) for axiom in knowledge.ontology.axioms):
                raise
            return False  # without the axiom that stops it, a rule computes values for ever
        if found:
            self._seconds_a_test = monotonic() - start
        return found

    def minimise(self, candidates: list[int], conclusion: m.Axiom | None) -> Positions:
        """Drop the last axioms, in runs that grow while that succeeds and shrink when it fails."""
        names = names_in([] if conclusion is None else [conclusion])
        needed: list[int] = []
        # Among a few that are interchangeable, those stated first stay.
        untested = candidates if len(candidates) > _WORTH_TRACING else sorted(candidates)
        trace_below = len(candidates)
        run = 1
        while untested:
            if _WORTH_TRACING < len(untested) <= trace_below:
                kept = self._traced([*needed, *untested], conclusion, names)
                if not needed:
                    kept = self._localised(kept, conclusion, names)
                untested = [position for position in kept if position not in needed]
                trace_below, run = 2 * len(untested) // 3, max(len(untested) // 4, 1)
                continue
            kept = self._relevant([*needed, *untested[:-run]], names)
            # An axiom that is needed is needed in every subset too.
            if set(needed).issubset(kept) and self.follows(kept, conclusion):
                untested = [position for position in kept if position not in needed]
                run = max(min(2 * run, len(untested) // 2), 1)
            elif run == 1:
                needed.append(untested[-1])
                untested = untested[:-1]
            else:
                run //= 2
        return frozenset(needed)

    def _traced(
        self, positions: list[int], conclusion: m.Axiom | None, names: list[str]
    ) -> list[int]:
        """Those of `positions` that the engine's proof depends on, if that is found quickly."""
        axioms = [self.axioms[position] for position in sorted(positions)]
        patience = Patience(_SECONDS_TO_TRACE + _TESTS_TO_TRACE * self._seconds_a_test, self.budget)
        try:
            used = set(used_axioms(axioms, conclusion, patience, self.unique_names))
        except LimitError:
            self.budget.check()
            return positions
        kept = self._relevant([p for p in positions if self.axioms[p] in used], names)
        if kept == positions:
            return positions
        # Axioms about properties leave no trace, and may be many: take the nearest of them.
        near: Iterator[int] = iter(())
        if conclusion is not None and len(kept) > 2 * _FIRST_SCOPE:
            near = self._nearness.around([conclusion], set(kept).__contains__)
        # Nor does a rule's dependence on an individual's having a name, so `kept` may be too few.
        enough = self._enough(near, lambda: kept, conclusion)
        return positions if enough is None else enough

    def _localised(
        self, positions: list[int], conclusion: m.Axiom | None, names: list[str]
    ) -> list[int]:
        """Among many assertions, bisect for one that matters, then look only around it."""
        assertions = [p for p in positions if isinstance(self.axioms[p], ASSERTIONS)]
        if len(assertions) < _MANY_ASSERTIONS:
            return positions
        others = set(positions).difference(assertions)

        def with_only(some: Iterable[int]) -> list[int]:
            return self._relevant(sorted(others.union(some)), names)

        def suffices(count: int) -> bool:
            return self.follows(with_only(assertions[:count]), conclusion)

        enough = assertions[: bisect_left(range(len(assertions)), True, key=suffices)]
        start = [each for last in enough[-1:] for each in individuals_in(self.axioms[last])]
        for near in self._around(start, _FARTHEST_CLASH):
            kept = with_only(near.intersection(enough))
            if self.follows(kept, conclusion):
                return kept
        return with_only(enough)

    def _relevant(self, positions: list[int], names: list[str]) -> list[int]:
        """Those that locality leaves, in the same order."""
        module = set(self.modules.smallest(positions, names))
        if not self._do_names_matter(module):
            return [position for position in positions if position in module]
        named = {each for position in module for each in individuals_in(self.axioms[position])}
        for position in positions:
            for each in individuals_in(self.axioms[position]):
                if isinstance(each, m.NamedIndividual) and each not in named:
                    named.add(each)
                    module.add(position)
        return [position for position in positions if position in module]

    def _do_names_matter(self, positions: Iterable[int]) -> bool:
        """Whether an axiom may matter just by naming an individual.

        Rules and keys apply to each name, and unique names may be too many for an enumeration.
        """
        axioms = [self.axioms[position] for position in positions]
        return any(isinstance(axiom, (m.DLSafeRule, m.HasKey)) for axiom in axioms) or (
            self.unique_names and any(isinstance(n, _NOMINALS) for a in axioms for n in walk(a))
        )

    def _whole_scope(self, start: Sequence[Node], without: Positions) -> list[int]:
        """All assertions, and the ⊥-module that goes with them and `start`."""
        assertions = self._nearness.assertions
        names = set(names_in(start)).union(*map(self.modules.names, assertions))
        scope = {*self._terminology.module(names), *assertions}
        if self._do_names_matter(scope):
            scope.update(self._naming)
        barred = {self.axioms[position] for position in without}
        return self._once_each(p for p in sorted(scope) if self.axioms[p] not in barred)

    def _around(self, start: list[m.Individual], steps: int) -> Iterator[set[int]]:
        """The assertions within one step of `start`, within two, and so on, while they are few."""
        reached = set(start)
        for _ in range(steps):
            near = {position for each in reached for position in self._nearness.about.get(each, ())}
            if 2 * len(near) > len(self._nearness.assertions):
                return
            yield near
            reached.update(*[individuals_in(self.axioms[position]) for position in near])

    @cached_property
    def _nearness(self) -> Nearness:
        with collector_paused():
            return Nearness(self.modules)

    @cached_property
    def _terminology(self) -> ModuleIndex:
        skipped = (m.Declaration, *ASSERTIONS)
        return self.modules.index(
            [p for p, a in enumerate(self.axioms) if not isinstance(a, skipped)]
        )

    @cached_property
    def _naming(self) -> list[int]:
        """The axioms that mention an individual without being assertions."""
        return [
            position
            for position, axiom in enumerate(self.axioms)
            if not isinstance(axiom, ASSERTIONS) and individuals_in(axiom)
        ]

    def positions(self, axioms: Sequence[m.Axiom]) -> list[int]:
        known = self._position_of
        for axiom in axioms:
            if axiom not in known:  # it was found by another justifier
                known[axiom] = self.axioms.index(axiom)
        return [known[axiom] for axiom in axioms]

    def in_reading_order(self, positions: Positions, conclusion: m.Axiom | None) -> list[m.Axiom]:
        return reading_order([self.axioms[position] for position in sorted(positions)], conclusion)
