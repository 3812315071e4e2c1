"""The work that waits on nodes, and the choices that can be taken back."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept
from owlreason.records.record import Record
from owlreason.tableau.graph.node import Node

# The queues, most urgent first. Each is a stack, which keeps the search local.
COUNTING: Final = 0  # at-most restrictions and values that must differ
DECIDING: Final = 1  # disjunctions
SETTLING: Final = 2  # dormant successors without a witness
GROWING: Final = 3  # existential restrictions
FITTING: Final = 4  # the edges to resting individuals
QUEUE_COUNT: Final = 5

# The kinds of choice, each with what is tried first and what holds if that fails.
ASSUME: Final = 0  # `concept` for `node`; its negation
MERGE: Final = 1  # `node` is `other`; they differ
SEPARATE: Final = 2  # `node` and `other` differ; they are one
REUSE: Final = 3  # the parent of `node` has what a witness needs; `node` is expanded
PROXY: Final = 4  # one successor of `node` stands for all that `concept` asks for; each has its own
PLAN: Final = 5  # `node` has the successors that arithmetic suggests; they are left to the rules
KEEP: Final = 6  # `node` has what resting individuals need of it; the `sleepers` wake
WISH: Final = 7  # some facts that a model is to have if it can; it goes without


@final
class Task:
    """A cell of an immutable stack, so that a choice can keep a queue by keeping its top."""

    def __init__(self, node: Node, below: Task | None) -> None:
        self.node = node
        self.below = below


@final
class Choice:
    def __init__(self, kind: int, node: Node, other: Node, concept: Concept) -> None:
        self.kind = kind
        self.node = node
        self.other = other
        self.concept = concept
        self.sleepers: list[Record] | None = None
        # The state of the graph when the choice was made.
        self.queues: list[Task | None] = []
        self.trail = 0
        self.nodes = 0
        self.individuals = 0
        self.trees = 0
        self.backlog = 0
        self.epoch = 0
