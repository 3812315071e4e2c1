"""What a test gives back."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept, Individual, Role
from owlreason.records.footprints import Footprint
from owlreason.records.store import Records
from owlreason.saturation.labels import Label
from owlreason.tableau.graph.dependencies import join
from owlreason.tableau.graph.node import DEAD, RESTING, Node
from owlreason.tableau.graph.view import View
from owlreason.tableau.reuse.keeping import finished_label
from owlreason.tableau.search.backtracking import Search

# The verdicts.
SATISFIABLE: Final = 1
UNDECIDED: Final = 0  # a limit that was set on the test has been reached
UNSATISFIABLE: Final = -1


class Example:
    """One element of a model: what it is there, and how much of that holds in every model."""

    def __init__(self, label: Label) -> None:
        self.label = label
        """An atom that is not in here is false of the element."""

    def must_be(self, concept: Concept) -> bool:
        raise NotImplementedError


@final
class Bounded(Example):
    """One of which a second label says what is certain."""

    def __init__(self, label: Label, certain: Label) -> None:
        super().__init__(label)
        self._certain = certain

    def must_be(self, concept: Concept) -> bool:
        return concept in self._certain


@final
class _Built(Example):
    """A node of a completion graph."""

    def __init__(self, start: Node, assumptions: int) -> None:
        self._node = start.current()
        self._identity = start.identity_reason()
        self._assumptions = assumptions
        super().__init__(finished_label(self._node))

    def must_be(self, concept: Concept) -> bool:
        reason = self._node.label.get(concept)
        return reason is not None and join(reason, self._identity).top <= self._assumptions


@final
class Model:
    """A finished graph, with the kept model around it. After `dispose` only labels may be read."""

    def __init__(self, search: Search, records: Records) -> None:
        self._graph = search.graph
        self._records = records
        self._view = View(search.graph, records)

    def root(self) -> Example:
        return _Built(self._graph.nodes[0], self._graph.assumptions)

    def root_roles(self) -> list[Role] | None:
        """Those of all edges that start at the root. None if the graph does not show them all."""
        root = self._graph.nodes[0].current()
        if root.records:
            return None
        roles = [edge.role for edge in root.edges if edge.target.state != DEAD]
        return roles + [some.role for some in root.existentials]

    def rebuilt(self) -> list[Individual]:
        """The others are as in the kept model, unless they are guests of one of these."""
        return [each for each, node in self._graph.individuals.items() if node.state != RESTING]

    def example(self, individual: Individual) -> Example:
        node = self._graph.find(individual)
        if node is not None:
            return _Built(node, self._graph.assumptions)
        known = self._records.of(individual).known.label
        return Bounded(self._view.label(self._view.element(individual)), known)

    def element(self, individual: Individual) -> object:
        """The same object for all that are one in this model."""
        return self._view.element(individual)

    def neighbours(self, individual: Individual, role: Role) -> list[object]:
        """The elements of individuals at the end of one edge."""
        return self._view.neighbours(self._view.element(individual), role)

    def footprint(self) -> Footprint:
        """Without the waking that was done only in branches that have failed."""
        graph, found = self._graph, Footprint()
        found.is_global, found.meets_rules = graph.footprint.is_global, graph.footprint.meets_rules
        for record, was_awake in graph.footprint.records.items():
            found.records[record] = was_awake and graph.awake_node(record) is not None
        return found

    def shows_edges(self) -> bool:
        return not self._graph.tallying

    def dispose(self) -> None:
        self._graph.dispose()


@final
class Outcome:
    def __init__(self, verdict: int, footprint: Footprint) -> None:
        self.verdict = verdict
        self.footprint = footprint
        self.model: Model | None = None
        self.example: Example | None = None
        """Of the root, in a test on concepts."""
        # For a test of many wishes, by their positions. The rest may yet come true.
        self.granted: list[int] = []
        self.refuted: list[int] = []
        self.hard: list[int] = []
