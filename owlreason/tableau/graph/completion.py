"""The completion graph: adding facts and edges, and taking them back."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import (
    BOTTOM,
    NOMINAL,
    TOP,
    Concept,
    Individual,
    Role,
)
from owlreason.normalise.theory import Theory
from owlreason.records.footprints import Footprint
from owlreason.records.record import Record
from owlreason.records.store import Records
from owlreason.tableau.graph.agenda import COUNTING, FITTING, QUEUE_COUNT, SETTLING, Choice, Task
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join, of_level
from owlreason.tableau.graph.node import (
    ANONYMOUS_RANK,
    AWAKE,
    DORMANT,
    NAMED_RANK,
    RESTING,
    TREE_RANK,
    Edge,
    Node,
    Snapshot,
)


@final
class Graph:
    def __init__(self, theory: Theory, kept: Records | None, assumptions: int) -> None:
        self.theory = theory
        self.table = theory.concepts
        self.kept = kept
        """Without them, each individual is built from its assertions."""
        self.footprint = Footprint()
        self.reach = 0
        """A measure of how many individuals have been disturbed, in any branch."""
        self.most_reach = -1
        """If not negative: that at which the test gives up."""
        self.visiting: dict[Record, list[Node]] = {}
        """The dormant nodes that have had a witness with an edge to the record's individual."""
        self.assumptions = assumptions
        """Levels up to this one are premises of the test, not choices."""
        self.nodes: list[Node] = []
        self.individuals: dict[Individual, Node] = {}
        self.trees: list[Node] = []
        """The anonymous object nodes that have been awake, parents first."""
        self.clash: Reason | None = None
        self.choices: list[Choice] = []
        self.fact_nodes: list[Node] = []
        self.facts: list[Concept] = []
        """New facts, parallel to `fact_nodes`, that the deterministic rules have yet to see."""
        self.disturbed: list[Node] = []
        """Resting individuals that have to wake."""
        self.nominal_edges = True
        """False if no anonymous node can get an edge to an individual other than its parent."""
        self.may_wake = True
        """False in a test that is to give up rather than wake an individual."""
        self.tallying = False
        """Whether this is an attempt at a finite model, as `tally` makes it."""
        self.may_tally = False
        self.fewest_tallied = 0
        self.crowded = False
        """Whether a nominal has had to count many anonymous nodes, so that one is worth making."""
        self.keeps_larger_label = True
        self.narrows_enumerations = True
        self.seekers: dict[int, dict[Concept, dict[Node, None]]] = {}
        """By tag and enumeration: the nodes that have had to choose from it."""
        self.queues: list[Task | None] = [None] * QUEUE_COUNT
        self.backlog: list[Node] = []
        """Individuals that are taken up one by one, when all queues are empty."""
        self.backlog_done = 0
        self.restarts = 0
        self.upheavals = 0
        """Counts the changes that are not mere additions: jumps back and merges of individuals."""
        self._trail: list[Snapshot] = []
        self._epoch = 0
        self._epochs = 0
        self._tags = 0

    def fail(self, reason: Reason) -> None:
        clash = self.clash
        if clash is None or reason.top < clash.top:
            self.clash = reason

    def touch(self, node: Node) -> None:
        """To be called before `node` is changed."""
        if node.epoch != self._epoch:
            self._trail.append(Snapshot(node))
            node.epoch = self._epoch

    def schedule(self, node: Node, queue: int) -> None:
        bit = 1 << queue
        if not node.queues & bit:
            self.touch(node)
            node.queues |= bit
            self.queues[queue] = Task(node, self.queues[queue])

    def take(self, queue: int) -> Node | None:
        task = self.queues[queue]
        if task is None:
            return None
        self.queues[queue] = task.below
        node = task.node
        self.touch(node)
        node.queues &= ~(1 << queue)
        return node

    def new_node(self, rank: int, parent: Node | None, reason: Reason) -> Node:
        node = Node(len(self.nodes), rank, parent, reason)
        node.epoch = self._epoch
        self.nodes.append(node)
        return node

    def has_node(self, node: Node) -> bool:
        """False once its creation has been undone."""
        return node.number < len(self.nodes) and self.nodes[node.number] is node

    def new_successor(self, parent: Node, is_data: bool, reason: Reason) -> Node:
        node = self.new_node(max(parent.rank + 1, TREE_RANK), parent, reason)
        node.is_data = is_data
        if not is_data:
            node.state = DORMANT
            self.schedule(node, SETTLING)
        return node

    def new_tag(self) -> int:
        self._tags -= 1  # the theory's own tags count up from 0
        return self._tags

    def find(self, individual: Individual) -> Node | None:
        """The node that the individual began as, if it has one; it may have been merged since."""
        kept = self.kept
        if kept is not None and kept.has(individual):
            individual = kept.of(individual).individual
        return self.individuals.get(individual)

    def node_of(self, individual: Individual) -> Node:
        """Like `find`. A new one rests, unless the kept model has no element of its own for it."""
        node, kept = self.find(individual), self.kept
        if node is not None:
            return node
        if kept is not None and kept.has(individual):
            record = kept.of(individual)
            self.footprint.records.setdefault(record, False)
            node = self.start_from(record)
            if record.host is None:
                return node
        elif kept is not None:
            node = self.start_from(kept.blank(individual))
        else:
            node = self._new_individual(individual, individual.named, individual.tags)
        self.disturbed.append(node)
        return node

    def start_from(self, record: Record) -> Node:
        """A resting node with what is known."""
        node = self._new_individual(record.individual, record.named, record.tags)
        node.records = [record]
        node.label = dict.fromkeys(record.known.label, CERTAIN)
        node.universals = record.known.universals.copy()
        for member in record.members():
            node.label[self.table.nominal(member)] = CERTAIN
        return node

    def _new_individual(self, individual: Individual, named: bool, tags: list[int]) -> Node:
        node = self.new_node(NAMED_RANK if named else ANONYMOUS_RANK, None, CERTAIN)
        node.individual = individual
        node.state = RESTING
        for tag in tags:
            node.tags[tag] = CERTAIN
        self.individuals[individual] = node
        return node

    def consult(self, individual: Individual) -> None:
        """Note that the test has read its record."""
        if self.kept is not None and self.kept.has(individual):
            self.footprint.records.setdefault(self.kept.of(individual), False)

    def awake_node(self, record: Record) -> Node | None:
        """The one that it has, if it does not rest; it may have been merged since."""
        node = self.individuals.get(record.individual)
        return None if node is None or node.state == RESTING else node

    def disturb(self, individual: Individual) -> bool:
        """Have it wake. False if it is awake already."""
        node = self.node_of(individual)
        if node.state == RESTING:
            self.disturbed.append(node)
        return node.state == RESTING

    def is_out_of_reach(self) -> bool:
        return 0 <= self.most_reach < self.reach

    def add(self, node: Node, concept: Concept, reason: Reason) -> None:
        label = node.label
        if concept in label or concept.kind == TOP:
            return
        if concept.negation in label:
            self.fail(join(reason, label[concept.negation]))
            return
        if concept.kind == BOTTOM:
            self.fail(reason)
            return
        self.touch(node)
        label[concept] = reason
        node.digest ^= concept.digest
        if node.state == DORMANT:
            self._add_to_dormant(node, concept)
            return
        self.fact_nodes.append(node)
        self.facts.append(concept)
        if node.state == RESTING:
            kept = self.kept
            if kept is None or not kept.is_true(node.records[0], node.kept_label(), concept):
                self.disturbed.append(node)
        elif node.borders:
            self.schedule(node, FITTING)

    def _add_to_dormant(self, node: Node, concept: Concept) -> None:
        witness = node.witness
        if concept.kind == NOMINAL:
            self.wake_successor(node)
        elif witness is None or concept not in witness.label:
            self.unsettle(node)

    def unsettle(self, node: Node) -> None:
        self.touch(node)
        node.witness = None
        self.schedule(node, SETTLING)

    def wake_successor(self, node: Node) -> None:
        self.touch(node)
        node.state = AWAKE
        node.witness = None
        node.initial_size = len(node.label)
        node.order = len(self.trees)
        self.trees.append(node)
        for concept in node.label:
            self.fact_nodes.append(node)
            self.facts.append(concept)
        self.add(node, self.theory.everything, node.reason)
        if node.parent is not None:
            self.recount(node.parent)

    def recount(self, node: Node) -> None:
        if node.limits or node.separates_values:
            self.schedule(node, COUNTING)

    def connect(
        self, source: Node, role: Role, target: Node, reason: Reason, recalled: bool = False
    ) -> bool:
        """Says whether the edge is new."""
        if not self._is_new_edge(source, role, target, reason):
            return False
        self.touch(source)
        self.touch(target)
        source.edges.append(Edge(role, target, reason, recalled))
        target.edges.append(Edge(role.inverse, source, reason, recalled))
        if source is target:
            self.add(source, self.table.loop(role), reason)
            if role.conflicts_with(role.inverse):
                self.fail(reason)
        if role.is_data and role.excluded:
            (target if source.is_data else source).separates_values = True
        self._use_edge(source, role, target, reason)
        self._use_edge(target, role.inverse, source, reason)
        if self.kept is not None and not recalled:
            self._border(source, target)
            self._border(target, source)
        return True

    def _border(self, node: Node, other: Node) -> None:
        if other.state == RESTING or (other.is_data and node.records):
            node.borders = True
            self.schedule(node, FITTING)

    def _is_new_edge(self, source: Node, role: Role, target: Node, reason: Reason) -> bool:
        if len(target.edges) < len(source.edges):
            source, role, target = target, role.inverse, source
        for edge in source.edges:
            if edge.target is target:
                if role in edge.role.supers:
                    return False
                if role.conflicts_with(edge.role):
                    self.fail(join(reason, edge.reason))
        return True

    def _use_edge(self, source: Node, role: Role, target: Node, reason: Reason) -> None:
        for concept in role.domain:
            self.add(source, concept, reason)
        for universal in source.universals:
            demand = self.table.across(universal, role)
            if demand is not None and demand not in target.label:
                self.add(target, demand, join(reason, source.label[universal]))
        if source.state == DORMANT:
            self.unsettle(source)
        else:
            self.recount(source)

    def tag(self, node: Node, tag: int, reason: Reason) -> None:
        self.touch(node)
        node.tags[tag] = reason
        if node.is_data and node.parent is not None:
            node.parent.separates_values = True
            self.recount(node.parent)

    def distinguish(self, first: Node, second: Node, reason: Reason) -> None:
        if first is second:
            self.fail(reason)
        elif difference_reason(first, second) is None:
            tag = self.new_tag()
            self.tag(first, tag, reason)
            self.tag(second, tag, reason)

    def choose(self, kind: int, node: Node, other: Node, concept: Concept) -> Reason:
        """Record a choice. The caller makes it, for the reason that is returned."""
        choice = Choice(kind, node, other, concept)
        choice.queues = self.queues.copy()
        choice.trail = len(self._trail)
        choice.nodes = len(self.nodes)
        choice.individuals = len(self.individuals)
        choice.trees = len(self.trees)
        choice.backlog = self.backlog_done
        choice.epoch = self._epoch
        self.choices.append(choice)
        self._epochs += 1
        self._epoch = self._epochs
        return of_level(self.assumptions + len(self.choices))

    def undo(self, level: int) -> Choice:
        """Go back to just before the choice at `level`."""
        choice = self.choices.pop()
        while len(self.choices) >= level - self.assumptions:
            choice = self.choices.pop()
        while len(self._trail) > choice.trail:
            self._trail.pop().restore()
        while len(self.nodes) > choice.nodes:
            self.nodes.pop().edges.clear()
        while len(self.individuals) > choice.individuals:
            self.individuals.popitem()
        while len(self.trees) > choice.trees:
            self.trees.pop()
        self.queues = choice.queues
        self.backlog_done = choice.backlog
        self._epoch = choice.epoch
        self.fact_nodes.clear()
        self.facts.clear()
        self.disturbed.clear()
        self.clash = None
        self.upheavals += 1
        return choice

    def dispose(self) -> None:
        """Break the cycles, so that the nodes are freed without the garbage collector."""
        for node in self.nodes:
            node.edges.clear()


def difference_reason(first: Node, second: Node) -> Reason | None:
    """Why the two nodes are different, if they are known to be."""
    if len(second.tags) < len(first.tags):
        first, second = second, first
    for tag, reason in first.tags.items():
        if tag in second.tags:
            return join(reason, second.tags[tag])
    if first.is_data and first.values.intersect(second.values).is_empty():
        return join(first.values_reason, second.values_reason)
    return None
