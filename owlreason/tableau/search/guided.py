"""A search whose first choices are those of the solver.

They are treated as assumptions. A clash that rests on them alone becomes a clause, the solver
revises its model, and the choices are made anew.
"""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import SOME, Concept, Individual
from owlreason.tableau.expansion.disjunctions import needs_choice
from owlreason.tableau.graph.agenda import ASSUME
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join, levels, of_level
from owlreason.tableau.graph.node import AWAKE, Node
from owlreason.tableau.learning.clauses import Literal
from owlreason.tableau.learning.elements import Element
from owlreason.tableau.learning.guide import Guide
from owlreason.tableau.search.backtracking import FOUND, GAVE_UP, PAUSED, REFUTED, Search
from owlreason.tableau.search.shared import Problem, Shared


@final
class GuidedSearch:
    """Unless `with_individuals`, only the root is guided."""

    def __init__(
        self, shared: Shared, problem: Problem, guide: Guide, with_individuals: bool
    ) -> None:
        self._shared = shared
        self._problem = problem
        self._guide = guide
        self._with_individuals = with_individuals
        self._premises = [guide.literal(None, concept) for concept in problem.root or []]
        """The literal of each level, from the first assumption to the last proposed choice."""
        self._facts = [guide.literal(fact[0], fact[1]) for fact in problem.facts]
        self._assumptions = self._facts + self._premises
        self._is_proposed = False
        self._taught: set[tuple[Node, Concept]] = set()
        self.is_learning = True
        """Whether the latest run has told the solver anything."""
        self.search: Search | None = None
        self.refutation: Reason | None = None

    def propose(self) -> int:
        """Let the solver find a model of its clauses. PAUSED if it has one."""
        solver, shared = self._guide.solver, self._shared
        before, last_step = solver.conflicts, self._problem.last_step
        allowed = -1 if last_step < 0 else max(0, last_step - shared.steps)
        has_model = self._guide.solve(self._assumptions, allowed)
        shared.steps += 1 + solver.conflicts - before
        core = solver.core
        if core is None:
            return PAUSED if has_model else GAVE_UP
        reason = CERTAIN
        for position in range(len(self._problem.root or [])):
            if self._premises[position] in core:
                reason = join(reason, of_level(position + 1))
        self.refutation = reason
        return REFUTED

    def run(self, steps: int) -> int:
        """PAUSED after about that many steps, besides those of the solver."""
        shared = self._shared
        self.is_learning = False
        while steps > 0:
            if not self._is_proposed:
                outcome = self.propose()
                if outcome != PAUSED:
                    return outcome
            search = self.search
            if search is None:
                search = self.search = Search(shared, self._problem, False)
                if search.graph.kept is not None and self._guide.individuals:
                    search.wake(self._guide.individuals)
                search.graph.may_tally = False
                search.restart_often()
            before = shared.steps
            if self._is_proposed or self._follow_proposal(search):
                outcome = search.run(shared.steps + steps, -1)
                refutation = search.refutation
                if outcome == FOUND or outcome == GAVE_UP:
                    return outcome
                if refutation is not None:
                    if refutation.top <= search.graph.assumptions:
                        self.refutation = refutation
                        return REFUTED
                    self._guide.solver.add_clause(self._unless(refutation))
                    self._withdraw(search)
            steps -= 1 + shared.steps - before
        return PAUSED

    def note_footprint(self, graph: Graph) -> None:
        """Have it cover all that a refutation by the solver may have used."""
        footprint = graph.footprint
        footprint.is_global = footprint.is_global or self._guide is self._shared.guide
        for individual in self._guide.grounding.elements:
            if individual is not None:
                graph.consult(individual)
        seen = {} if self.search is None else self.search.graph.footprint.records
        for record, was_awake in seen.items():
            footprint.records[record] = was_awake or footprint.records.get(record, False)
        for individual in self._guide.individuals:
            if graph.kept is not None:
                footprint.records[graph.kept.of(individual)] = True

    def _unless(self, reason: Reason) -> list[Literal]:
        causes = self._facts + [self._premises[level - 1] for level in levels(reason)]
        return [literal.negation for literal in causes]

    def _withdraw(self, search: Search) -> None:
        search.withdraw_choices()
        del self._premises[search.graph.assumptions :]
        self._is_proposed = False
        self.is_learning = True

    def _elements(self, search: Search) -> list[tuple[Element, Node]]:
        found: list[tuple[Element, Node]] = []
        for individual, element in self._guide.grounding.elements.items():
            if individual is None:
                if self._problem.root is not None:
                    found.append((element, search.graph.nodes[0]))
            elif self._with_individuals and individual in search.graph.individuals:
                found.append((element, search.graph.individuals[individual]))
        return found

    def _follow_proposal(self, search: Search) -> bool:
        """False if the solver first had to be told of disjunctions that it did not know of."""
        graph = search.graph
        search.propagate()
        size = -1
        while size != len(graph.choices) and not _has_ended(search):
            size = len(graph.choices)
            for element, start in self._elements(search):
                for concept in _open_questions(element, start.current()):
                    self._answer(search, element, start, concept)
        search.floor = graph.assumptions + len(graph.choices)
        self._is_proposed = True
        if not _has_ended(search) and self._teach(search):
            self._withdraw(search)
        return self._is_proposed

    def _answer(self, search: Search, element: Element, start: Node, question: Concept) -> None:
        graph, node = search.graph, start.current()
        if _has_ended(search) or node.state != AWAKE:
            return
        if question.kind == SOME:
            options = element.rows[question].options
            wanted = question.count - len([option for option in options if option in node.label])
        else:
            options = question.operands
            wanted = int(needs_choice(graph, node, question))
        search.propagate()
        for option in options:
            node = start.current()
            if wanted > 0 and element.is_in(option) and option not in node.label:
                if _has_ended(search):
                    return
                wanted -= 1
                reason = join(graph.choose(ASSUME, node, node, option), start.identity_reason())
                self._premises.append(element.literals[option])
                graph.add(node, option, reason)
                search.propagate()

    def _teach(self, search: Search) -> bool:
        news: list[tuple[Individual | None, Concept, list[Literal]]] = []
        for element, node in self._elements(search):
            for disjunction in node.undecided if node.state == AWAKE else []:
                if (node, disjunction) in self._taught:
                    continue
                if needs_choice(search.graph, node, disjunction):
                    self._taught.add((node, disjunction))
                    unless = self._unless(node.label[disjunction])
                    news.append((element.individual, disjunction, unless))
        for individual, disjunction, unless in news:
            self._guide.solver.add_clause([*unless, self._guide.literal(individual, disjunction)])
        return bool(news)


def _has_ended(search: Search) -> bool:
    """A function, since mypyc would take a clash that was None once to stay so."""
    return search.graph.clash is not None or search.outcome != PAUSED


def _open_questions(element: Element, node: Node) -> list[Concept]:
    pooled = [key for key in element.rows if key.kind == SOME and key in node.label]
    return node.undecided + pooled
