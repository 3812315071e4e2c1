"""DL-safe rules and keys, applied inside each branch of the search."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.normalise.terms import Concept
from owlreason.normalise.theory import DIFFERENT, LINK, MEMBER, SAME, VALUE, Rule, RuleAtom
from owlreason.records.known.firing import check_computed, computes
from owlreason.records.known.neighbours import has_value
from owlreason.records.rules.joins import Match
from owlreason.saturation.labels import covers, has
from owlreason.tableau.expansion.merging import merge
from owlreason.tableau.graph.agenda import SEPARATE
from owlreason.tableau.graph.completion import Graph, difference_reason
from owlreason.tableau.graph.dependencies import CERTAIN, join
from owlreason.tableau.graph.node import Node
from owlreason.tableau.rules.facts import RuleFacts, concluded_concept, reason_of
from owlreason.tableau.rules.open_values import OpenValues
from owlreason.tableau.rules.resting import wake_for_rules


@final
class RuleRunner:
    def __init__(self, graph: Graph, in_bulk: bool, budget: Budget) -> None:
        self._graph = graph
        self._budget = budget
        self._in_bulk = in_bulk
        self.open_values = OpenValues(graph, in_bulk)
        self._facts: RuleFacts | None = None
        self._upheavals = 0
        self._reason = CERTAIN
        """That of the match that is being applied."""
        self._doubtful: list[Match] = []
        """Matches that hold if some of their individuals are different, which is not known."""
        self._computed: dict[Node, int] = {}
        self._round = 0
        self._first_round: dict[tuple[Node, Rule], int] = {}
        self._recurs = False

    def review(self) -> bool:
        """On an otherwise finished graph. Says whether there is work again."""
        graph = self._graph
        if not graph.individuals:
            return False
        if self._fire():
            return True
        facts, kept = self._facts, graph.kept
        assert facts is not None
        if self._in_bulk and self.open_values.begin(facts):
            return True  # first, so that values that do not fit are tried while few are awake
        if kept is not None:
            wake_for_rules(graph, kept, self._budget)
            # A value that stays open must be free to differ from all others.
            plenty = self.open_values.plenty() if kept.open_values else 0
            for record in kept.with_fewer_values_than(plenty):
                graph.disturb(record.individual)
        return bool(graph.disturbed) or self._separate_doubtful() or self.open_values.begin(facts)

    def fire(self) -> bool:
        """One round before any choice is made. Says whether another should follow.

        Not if a rule feeds on values that it computed: it may never stop, whereas counting the
        values, which comes later, may show a contradiction at once.
        """
        return self._fire() and not self._recurs

    def _fire(self) -> bool:
        """One round of all rules on the new facts. Says whether anything followed."""
        graph, facts = self._graph, self._facts
        self._budget.check()
        self._round += 1
        if facts is None or self._upheavals != graph.upheavals:
            facts = self._facts = RuleFacts(graph, self._budget)
            self._upheavals = graph.upheavals
            self._doubtful = []
            self._computed = {}
            self._first_round = {}
        matches, self._doubtful = self._doubtful + facts.new_matches(), []
        changed = False
        for match in matches:
            if graph.clash is None and self._apply(match):
                changed = True
        return changed

    def _node(self, match: Match, slot: int) -> Node:
        node = match.binding[slot]
        assert isinstance(node, Node)
        if node.survivor is not None:
            self._reason = join(self._reason, node.identity_reason())
        return node.current()

    def _apply(self, match: Match) -> bool:
        self._reason = reason_of(match)
        missing = [atom for atom in match.rule.head if not self._is_met(match, atom)]
        if not missing:
            return False
        for first, second in self._different_pairs(match):
            difference = difference_reason(first, second)
            if first is second:
                return False
            if difference is None:
                self._doubtful.append(match)
                return False
            self._reason = join(self._reason, difference)
        for atom in missing:
            self._conclude(match, atom)
        return True

    def _different_pairs(self, match: Match) -> list[tuple[Node, Node]]:
        return [
            (self._node(match, atom.slots[0]), self._node(match, atom.slots[1]))
            for atom in match.rule.body
            if atom.kind == DIFFERENT
        ]

    def _concept(self, match: Match, atom: RuleAtom) -> Concept:
        return concluded_concept(self._graph.theory, match, atom)

    def _is_met(self, match: Match, atom: RuleAtom) -> bool:
        if not atom.slots:
            return False
        first = self._node(match, atom.slots[0])
        if atom.kind == VALUE:
            value = match.binding[atom.slots[1]]
            if any(has_value(record, atom.role, value) for record in first.records):
                return True
        if atom.kind not in (LINK, SAME, DIFFERENT):
            return has(first.label, self._concept(match, atom))
        second, kept = self._node(match, atom.slots[1]), self._graph.kept
        if atom.kind == LINK:
            if kept is not None and kept.is_linked(first.records[0], atom.role, second.records[0]):
                return True
            return covers(first.roles_to(second), atom.role)
        if atom.kind == SAME:
            return first is second
        return first is not second and difference_reason(first, second) is not None

    def _conclude(self, match: Match, atom: RuleAtom) -> None:
        graph = self._graph
        if not atom.slots:
            graph.fail(self._reason)
            return
        first = self._node(match, atom.slots[0])
        if atom.kind not in (LINK, SAME, DIFFERENT):
            if atom.kind != MEMBER:
                self._count_value(match, first, match.binding[atom.slots[1]])
            graph.add(first, self._concept(match, atom), self._reason)
            return
        second = self._node(match, atom.slots[1])
        if atom.kind == LINK:
            graph.connect(first, atom.role, second, self._reason)
        elif atom.kind == SAME:
            merge(graph, first, second, self._reason)
        else:
            graph.distinguish(first, second, self._reason)

    def _count_value(self, match: Match, node: Node, value: object) -> None:
        if not computes(match):
            return
        if self._first_round.setdefault((node, match.rule), self._round) < self._round:
            self._recurs = True
        self._computed[node] = self._computed.get(node, 0) + 1
        check_computed(match, self._computed[node], value)

    def _separate_doubtful(self) -> bool:
        """x ≠ y in a body: either they differ and the rule applies, or they are one."""
        graph = self._graph
        for match in self._doubtful:
            for first, second in self._different_pairs(match):
                if difference_reason(first, second) is None:
                    reason = graph.choose(SEPARATE, first, second, graph.table.top)
                    graph.distinguish(first, second, reason)
        return bool(self._doubtful)
