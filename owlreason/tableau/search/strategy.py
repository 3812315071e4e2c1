"""One test from start to end. Most need only the plain search."""

from __future__ import annotations

from owlreason.tableau.graph.dependencies import levels
from owlreason.tableau.reuse.cache import Entry
from owlreason.tableau.search.backtracking import FOUND, PAUSED, Search
from owlreason.tableau.search.shared import Problem, Shared


def solve(shared: Shared, problem: Problem) -> Search:
    """The search that has come to an end."""
    start = shared.steps
    search = Search(shared, problem, False)
    follows_hard_test = shared.guide is not None and bool(problem.facts) and problem.may_wake()
    if not follows_hard_test and search.run(-1, shared.patience) != PAUSED:
        return search
    from owlreason.tableau.search.portfolio import Portfolio  # slow to import, and seldom needed

    portfolio = Portfolio(shared, problem, search, start)
    return portfolio.start() if follows_hard_test else portfolio.go_on()


def test_entry(shared: Shared, entry: Entry, depth: int, most_wakes: int) -> Search:
    """Search for a model of the entry's concepts, and record the outcome in the cache.

    The element is the first node of the graph.
    """
    tested, entry.tested = entry.tested, shared.version()
    problem = Problem(entry.concepts, [])
    problem.depth = depth
    problem.most_wakes = most_wakes
    try:
        search = solve(shared, problem)
    except BaseException:
        entry.tested = tested
        raise
    graph = search.graph
    if graph.kept is not None:
        graph.kept.footprints.consult(graph.footprint)
        if graph.footprint.has_woken():  # what it has found depends on their edges
            return search
    if (
        search.outcome == FOUND
        and shared.caching
        and (graph.kept is not None or not graph.individuals)
    ):
        shared.cache.learn(entry, graph, graph.nodes[0], search.blocking)
    elif search.refutation is not None:
        core = [entry.concepts[level - 1] for level in levels(search.refutation)]
        shared.cache.refute(entry, core)
    return search


def test_successor(shared: Shared, entry: Entry, depth: int) -> None:
    shared.budget.count("successors tested alone")
    test_entry(shared, entry, depth, -1).graph.dispose()
    for witness in entry.witnesses[-1:]:
        shared.cache.index(witness)
