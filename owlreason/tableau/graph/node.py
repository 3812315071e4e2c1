"""Nodes of the completion graph, and how one is put back after a failed choice."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import EVERYTHING
from owlreason.normalise.terms import Concept, Individual, Role
from owlreason.records.record import Record
from owlreason.saturation.labels import Label
from owlreason.saturation.witness import Witness
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join

AWAKE: Final = 0  # the rules are applied to it
DORMANT: Final = 1  # a successor that only collects its initial label; a witness stands in for it
RESTING: Final = 2  # an individual that is taken to be as in the kept model
DEAD: Final = 3  # merged into another, or pruned

# Among nodes that merge, the one of the lowest rank survives.
NAMED_RANK: Final = 0
ANONYMOUS_RANK: Final = 1
ROOT_RANK: Final = 2
TREE_RANK: Final = 1 << 30  # plus the depth


@final
class Edge:
    """Each edge is listed at both of its ends, at the far end with the inverse role."""

    def __init__(self, role: Role, target: Node, reason: Reason, recalled: bool) -> None:
        self.role = role
        self.target = target
        self.reason = reason
        self.recalled = recalled
        """Whether it is a certain edge of a record."""


@final
class Progress:
    """How much of a node has been found to fit the resting individuals. It never changes."""

    def __init__(self, label: int, edges: int, records: int, valued: int, restored: bool) -> None:
        self.label = label
        self.edges = edges
        self.records = records
        self.valued = valued
        """How many of its records have their values in the graph."""
        self.restored = restored
        """Whether it has been offered its label of the kept model."""


NO_PROGRESS: Final = Progress(0, 0, 0, 0, False)
_NO_RECORDS: Final[list[Record]] = []
_NO_LABEL: Final[Label] = {}


@final
class Node:
    """Lists and dictionaries only grow between choices, so undoing is cutting them short."""

    def __init__(self, number: int, rank: int, parent: Node | None, reason: Reason) -> None:
        self.number = number
        self.rank = rank
        self.parent = parent
        """None for an individual, a root and a new nominal: those are never blocked or copied."""
        self.reason = reason
        self.individual: Individual | None = None
        self.records = _NO_RECORDS
        """If the test resumes from the kept model: its own, and those merged into it."""
        self.borders = False
        """Whether it may have a neighbour that rests."""
        self.progress = NO_PROGRESS
        self.is_data = False
        self.state = AWAKE
        self.label: dict[Concept, Reason] = {}
        self.digest = 0
        self.edges: list[Edge] = []
        self.universals: list[Concept] = []
        self.existentials: list[Concept] = []
        self.generated = 0
        """How many of `existentials` are satisfied."""
        self.planned = 0
        """How many of them arithmetic has been tried on."""
        self.limits: list[Concept] = []
        self.disjunctions: list[Concept] = []
        self.undecided: list[Concept] = []
        self.decided = 0
        """How many of `undecided` have been dealt with since."""
        self.tags: dict[int, Reason] = {}
        """Nodes that share a tag are different."""
        self.survivor: Node | None = None
        self.merge_reason = CERTAIN
        self.values = EVERYTHING
        self.values_reason = reason
        self.separates_values = False
        """Whether some of its data values have ever had to differ."""
        self.size = 1
        """A proxy stands for this many different successors with the same label."""
        self.alike = CERTAIN
        """The choices that assumed them to be alike."""
        self.witness: Witness | None = None
        self.initial_size = 0
        """How long the label was when the node ceased to be dormant."""
        self.order = -1
        """Its place among the awake tree nodes."""
        self.queues = 0
        self.epoch = 0

    def roles_to(self, other: Node) -> list[Role]:
        if len(other.edges) < len(self.edges):
            return [edge.role.inverse for edge in other.edges if edge.target is self]
        return [edge.role for edge in self.edges if edge.target is other]

    def kept_label(self) -> Label:
        """What it has been in the kept model."""
        return self.records[0].element().finish.core.label if self.records else _NO_LABEL

    def current(self) -> Node:
        """The node that this one has been merged into, or itself."""
        node = self
        while node.survivor is not None:
            node = node.survivor
        return node

    def identity_reason(self) -> Reason:
        """Why this node is `current()`."""
        node, reason = self, CERTAIN
        while node.survivor is not None:
            reason = join(reason, node.merge_reason)
            node = node.survivor
        return reason


@final
class Snapshot:
    """A node as it was before its first change since the latest choice."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.rank = node.rank
        self.parent = node.parent
        self.state = node.state
        self.survivor = node.survivor
        self.label = len(node.label)
        self.digest = node.digest
        self.edges = len(node.edges)
        self.universals = len(node.universals)
        self.existentials = len(node.existentials)
        self.generated = node.generated
        self.planned = node.planned
        self.limits = len(node.limits)
        self.disjunctions = len(node.disjunctions)
        self.undecided = len(node.undecided)
        self.decided = node.decided
        self.tags = len(node.tags)
        self.records = len(node.records)
        self.progress = node.progress
        self.values = node.values
        self.values_reason = node.values_reason
        self.size = node.size
        self.alike = node.alike
        self.witness = node.witness
        self.order = node.order
        self.queues = node.queues
        self.epoch = node.epoch

    def restore(self) -> None:
        node = self.node
        node.rank = self.rank
        node.parent = self.parent
        node.state = self.state
        node.survivor = self.survivor
        node.digest = self.digest
        node.generated = self.generated
        node.planned = self.planned
        node.decided = self.decided
        node.values = self.values
        node.values_reason = self.values_reason
        node.size = self.size
        node.alike = self.alike
        node.witness = self.witness
        node.order = self.order
        node.queues = self.queues
        node.epoch = self.epoch
        node.progress = self.progress
        while len(node.records) > self.records:
            node.records.pop()
        for _ in range(len(node.label) - self.label):
            node.label.popitem()
        for _ in range(len(node.tags) - self.tags):
            node.tags.popitem()
        for _ in range(len(node.edges) - self.edges):
            node.edges.pop()
        _cut(node.universals, self.universals)
        _cut(node.existentials, self.existentials)
        _cut(node.limits, self.limits)
        _cut(node.disjunctions, self.disjunctions)
        _cut(node.undecided, self.undecided)


def _cut(concepts: list[Concept], length: int) -> None:
    while len(concepts) > length:
        concepts.pop()
