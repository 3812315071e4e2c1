"""One test: the search for a model, with backjumping."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept, Individual
from owlreason.tableau.expansion.arithmetic import Planner
from owlreason.tableau.expansion.blocking import Blocking
from owlreason.tableau.expansion.counting import count
from owlreason.tableau.expansion.disjunctions import decide
from owlreason.tableau.expansion.generation import enumerate_successors, generate
from owlreason.tableau.expansion.merging import merge, refute_merge
from owlreason.tableau.expansion.propagation import propagate
from owlreason.tableau.expansion.tally import is_model, top_up
from owlreason.tableau.graph.agenda import (
    ASSUME,
    COUNTING,
    DECIDING,
    FITTING,
    GROWING,
    KEEP,
    MERGE,
    PLAN,
    PROXY,
    REUSE,
    SEPARATE,
    SETTLING,
)
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import (
    CERTAIN,
    Reason,
    join,
    of_level,
    up_to,
    without_top,
)
from owlreason.tableau.graph.node import AWAKE, DEAD, DORMANT, ROOT_RANK, Node
from owlreason.tableau.graph.waking import disturb_all, wake_individual
from owlreason.tableau.learning.luby import luby
from owlreason.tableau.reuse.cache import Entry
from owlreason.tableau.reuse.fitting import Fitting, restore
from owlreason.tableau.reuse.settling import adopt_fitting, guess, is_usable, settle
from owlreason.tableau.reuse.stand_ins import stand_ins, wake_unshadowed
from owlreason.tableau.rules.firing import RuleRunner
from owlreason.tableau.search.nogoods import Nogoods
from owlreason.tableau.search.shared import Problem, Shared
from owlreason.tableau.search.wishes import Wishes

DEEPEST_NESTING: Final = 40  # below this, successors are expanded in place
FIRST_PATIENCE: Final = 200  # jumps back before the first restart
RESTLESS_PATIENCE: Final = 10
FEWEST_TALLIED: Final = 4  # fewer neighbours of a nominal are as quickly spelled out


# How a search stands.
PAUSED: Final = 0
FOUND: Final = 1
REFUTED: Final = 2
GAVE_UP: Final = 3


@final
class Search:
    """With `tallying`, it is that attempt, which builds all individuals from their assertions."""

    def __init__(self, shared: Shared, problem: Problem, tallying: bool) -> None:
        theory, options, root = shared.theory, shared.options, problem.root
        self._shared = shared
        self._problem = problem
        self._jumps = 0
        self._restarted_at = 0
        self._patience = FIRST_PATIENCE
        self._jumps_per_node = 4
        self._is_restless = False
        kept = None if tallying else shared.kept
        graph = self.graph = Graph(
            theory, kept, theory.traced_axioms if root is None else len(root)
        )
        graph.may_wake = problem.may_wake() and not shared.is_apart
        graph.most_reach = problem.most_wakes
        graph.footprint.is_global = tallying
        has_facts = bool(problem.facts or problem.wishes)
        graph.nominal_edges = theory.has_nominals or root is not None or has_facts
        graph.narrows_enumerations = options.narrowing
        graph.keeps_larger_label = options.larger_label
        graph.tallying = tallying
        may_tally = (graph.may_wake and not (tallying or problem.wishes)) or problem.depth > 0
        graph.may_tally = options.tallying and shared.arithmetic and may_tally and not tallying
        graph.fewest_tallied = FEWEST_TALLIED if options.patience else 1
        self.blocking = Blocking(graph, options.anywhere_blocking)
        self._nogoods = Nogoods(graph)
        self.floor = graph.assumptions
        """Choices up to this level are not revised."""
        self.outcome = PAUSED
        self.refutation: Reason | None = None
        """If there is no model: the levels up to `floor` that are to blame."""
        self._rules: RuleRunner | None = None
        if theory.rules:
            self._rules = RuleRunner(graph, options.bulk_values, shared.budget)
        self.wishes = Wishes(graph, problem.wishes)
        self._start()

    def _start(self) -> None:
        graph, problem = self.graph, self._problem
        if problem.probe is not None:
            wake_individual(graph, graph.start_from(problem.probe))
        for individual, concept in problem.facts:
            graph.add(graph.node_of(individual), concept, CERTAIN)
        if problem.root is not None:
            self._add_root(problem.root)
        elif not (problem.facts or problem.wishes or problem.probe or graph.theory.individuals):
            self._add_root([])  # the domain is never empty
        needs_all = problem.root is None or graph.theory.has_nominals
        if graph.kept is None and needs_all and graph.may_wake:
            graph.reach += len(graph.theory.individuals)
            if not graph.is_out_of_reach():
                graph.reach = 0
                disturb_all(graph)
                self._start_individuals()
        elif problem.awake:
            self.wake(problem.awake)

    def wake(self, individuals: list[Individual]) -> None:
        """Before the search has begun."""
        for individual in reversed(individuals):
            self.graph.disturb(individual)
        self._start_individuals()

    def _add_root(self, concepts: list[Concept]) -> None:
        """Each concept is an assumption of its own."""
        graph = self.graph
        root = graph.new_node(ROOT_RANK, None, CERTAIN)
        for position, concept in enumerate(concepts):
            graph.add(root, concept, of_level(position + 1))
        graph.add(root, graph.theory.everything, CERTAIN)

    def _start_individuals(self) -> None:
        """Derive what is certain about those that wake, and queue their choices one by one.

        Finishing one individual before the next keeps a jump back from undoing unrelated work.
        """
        graph, shared = self.graph, self._shared
        propagate(graph, shared.saturation, shared.budget)
        while self._rules is not None and graph.clash is None and self._rules.fire():
            propagate(graph, shared.saturation, shared.budget)
        for queue in range(FITTING):
            graph.queues[queue] = None
        for node in graph.nodes:
            if node.queues & ((1 << FITTING) - 1):
                node.queues &= 1 << FITTING
                graph.backlog.append(node)

    def run(self, last_step: int, most_jumps: int) -> int:
        """It pauses at that step, after that many jumps and one for each node, or if crowded.

        A negative number is no limit.
        """
        graph, shared = self.graph, self._shared
        while self.outcome == PAUSED:
            shared.steps += 1
            if shared.steps & 1023 == 0:
                shared.budget.check()
            if 0 <= self._problem.last_step < shared.steps or (
                graph.is_out_of_reach() and graph.clash is None
            ):
                self.outcome = GAVE_UP
            elif graph.facts or graph.disturbed:
                self.propagate()
            elif graph.clash is not None:
                self._jump_back(graph.clash)
            elif graph.crowded or 0 <= last_step < shared.steps or self._has_stalled(most_jumps):
                break
            elif self._jumps - self._restarted_at > self._patience + self._jumps_per_node * len(
                graph.nodes
            ):
                self._restart()
            elif not (self._work() or self._resume_backlog() or self._choose_value()):
                if not (self._fit() or self._next_wish()):
                    self._review()
        return self.outcome

    def _has_stalled(self, most_jumps: int) -> bool:
        return most_jumps == 0 or 0 < most_jumps < self._jumps - len(self.graph.nodes)

    def restart_often(self) -> None:
        """That finds models by luck, where a patient search beside it finds refutations."""
        self._is_restless = self._shared.options.restarts
        self._patience = RESTLESS_PATIENCE
        self._jumps_per_node = 1

    def withdraw_choices(self) -> None:
        graph = self.graph
        self.floor = graph.assumptions
        self.outcome = PAUSED
        self.refutation = None
        if graph.choices:
            graph.undo(graph.assumptions + 1)
            self._nogoods.restore()

    def propagate(self) -> None:
        graph, shared = self.graph, self._shared
        propagate(graph, shared.saturation, shared.budget)
        if graph.clash is not None:
            graph.facts.clear()
            graph.fact_nodes.clear()
            graph.disturbed.clear()
        elif graph.disturbed:
            # Without `may_wake` the result could not be reused; the caller expands in place.
            self.outcome = GAVE_UP

    def _work(self) -> bool:
        graph, shared = self.graph, self._shared
        for queue in range(FITTING):
            node = graph.take(queue)
            if node is None:
                continue
            if queue == SETTLING:
                self._settle(node)
            elif node.state != AWAKE:
                pass
            elif queue == COUNTING:
                count(graph, node, shared.saturation, shared.budget)
            elif queue == DECIDING:
                self._decide(node)
            elif graph.tallying:
                generate(graph, node, shared.proxies, shared.budget)
            elif node.generated < len(node.existentials) and not self.blocking.seems_blocked(node):
                self._grow(node)
            return True
        return False

    def _decide(self, node: Node) -> None:
        if node.records and not node.progress.restored:
            self.graph.schedule(node, DECIDING)
            restore(self.graph, node)
        else:
            decide(self.graph, node)

    def _fit(self) -> bool:
        graph = self.graph
        node = graph.take(FITTING)
        if node is not None and node.state != DEAD and graph.kept is not None:
            Fitting(graph, graph.kept, node).run()
        return node is not None

    def _next_wish(self) -> bool:
        if not self.wishes.go_on(self._jumps):
            return False
        self.floor = self.graph.assumptions + len(self.graph.choices)
        return True

    def _grow(self, node: Node) -> None:
        shared = self._shared
        if shared.arithmetic and node.limits and node.planned < len(node.existentials):
            if Planner(self.graph, node, self._is_refuted, shared.budget).plan():
                return
        generate(self.graph, node, shared.proxies, shared.budget)

    def _resume_backlog(self) -> bool:
        graph = self.graph
        if graph.backlog_done == len(graph.backlog):
            return False
        node = graph.backlog[graph.backlog_done]
        graph.backlog_done += 1
        if node.state == DORMANT:
            graph.schedule(node, SETTLING)
        elif node.state == AWAKE:
            graph.recount(node)
            if node.decided < len(node.undecided) or node.records:
                graph.schedule(node, DECIDING)
            if node.generated < len(node.existentials):
                graph.schedule(node, GROWING)
        return True

    def _choose_value(self) -> bool:
        return self._rules is not None and self._rules.open_values.choose()

    def _review(self) -> None:
        """The checks that need an otherwise finished graph."""
        graph = self.graph
        has_work = top_up(graph) if graph.tallying else self._reopen()
        if not (has_work or (self._rules is not None and self._rules.review())):
            self.outcome = GAVE_UP if graph.tallying and not is_model(graph) else FOUND

    def _reopen(self) -> bool:
        """Find the nodes that were wrongly left unexpanded. Says whether there are any."""
        graph = self.graph
        unfinished = self.blocking.review()
        for node in unfinished:
            graph.schedule(node, GROWING)
        if unfinished or wake_unshadowed(graph, self.blocking.blocked):
            return True
        return bool(graph.disturbed) or any(task is not None for task in graph.queues)

    def _jump_back(self, clash: Reason) -> None:
        graph, shared = self.graph, self._shared
        if not shared.backjumping:
            clash = join(clash, up_to(graph.assumptions + len(graph.choices)))
        if self.wishes.is_pending() and (
            clash.top <= self.floor or self.wishes.is_hard(self._jumps)
        ):
            self.wishes.give_up(clash)
            self._nogoods.forget()
            self._restarted_at = self._jumps
            return
        if clash.top <= self.floor:
            self.refutation = clash
            self.outcome = REFUTED
            return
        self._jumps += 1
        choice = graph.undo(clash.top)
        self._nogoods.restore()
        reason, node = without_top(clash), choice.node
        if choice.kind == ASSUME:
            if shared.branch_learning:
                choice.concept.failures += 1
            self._nogoods.add(node, choice.concept.negation, reason)
        elif choice.kind == MERGE:
            refute_merge(graph, node, choice.other, reason)
        elif choice.kind == SEPARATE:
            merge(graph, node, choice.other, reason)
        elif choice.kind == PROXY:
            enumerate_successors(graph, node, choice.concept, shared.budget)
        elif choice.kind == REUSE and node.state == DORMANT:  # a nogood may have woken it
            graph.wake_successor(node)
        elif choice.kind == KEEP:
            for record in choice.sleepers or []:
                graph.disturb(record.individual)
        elif choice.kind == PLAN and graph.tallying:
            self.outcome = GAVE_UP

    def _restart(self) -> None:
        """An unlucky early choice can cost an endless search, so choose anew, in another order.

        What was learnt without choices stays. Patience grows, so that every search ends.
        """
        graph = self.graph
        self._restarted_at = self._jumps
        self._patience += self._patience // 2
        if self._is_restless:
            self._patience = RESTLESS_PATIENCE * luby(graph.restarts + 2)
        if self._shared.options.restarts:
            graph.restarts += 1
            for position, choice in enumerate(graph.choices):
                if graph.assumptions + position < self.floor:
                    continue
                if choice.kind == ASSUME or choice.kind == MERGE:  # these are still in a queue
                    graph.undo(graph.assumptions + position + 1)
                    self._nogoods.restore()
                    # Waking is always sound, and done first it shows their clashes early.
                    woken = graph.footprint.records if not self._problem.wishes else {}
                    for record in [each for each, was_awake in woken.items() if was_awake]:
                        graph.disturb(record.individual)
                    return

    def _settle(self, node: Node) -> None:
        shared, parent = self._shared, node.parent
        if node.state != DORMANT or node.witness is not None or parent is None:
            return
        entry = shared.cache.entry(list(node.label))
        graph = self.graph
        if adopt_fitting(graph, node, parent, entry.witnesses):
            return
        if not entry.witnesses and entry.core is None:
            shared.cache.find_core(entry, node.label)
            similar = [] if entry.is_refuted() else shared.cache.witnesses_with(entry.concepts)
            if adopt_fitting(graph, node, parent, similar):
                return
        if settle(graph, node, parent, self._tested(entry), shared.saturation):
            return
        may_copy = shared.shadowing and not graph.tallying
        if not (may_copy and guess(graph, node, parent, stand_ins(graph, node, parent))):
            graph.wake_successor(node)

    def _tested(self, entry: Entry) -> Entry:
        model, context = self._shared.shared_model(), entry.context
        if model is not None and context is not None and not entry.witnesses:
            witness = model.witness(context)
            if witness is not None:
                entry.witnesses.append(witness)
                entry.tested = self._shared.version()
        if self._is_worth_a_test(entry):
            self._shared.test_successor(self._shared, entry, self._problem.depth + 1)
        return entry

    def _is_refuted(self, concepts: list[Concept]) -> bool:
        return self._tested(self._shared.cache.entry(concepts)).is_refuted()

    def _is_worth_a_test(self, entry: Entry) -> bool:
        if entry.core is not None or entry.tested == self._shared.version():
            return False
        if entry.tested >= 0 and any(is_usable(self.graph, each) for each in entry.witnesses):
            return False
        if not self._shared.caching or self._problem.depth >= DEEPEST_NESTING:
            return False
        if (entry.tested >= 0 or not entry.witnesses) and not entry.is_refuted():
            return True
        # A test tells which concept each consequence rests on; that matters only under choices.
        return len(entry.concepts) > 1 and bool(self.graph.choices)
