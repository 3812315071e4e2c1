"""What earlier tests found out about successors, by their initial label."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from owlreason.normalise.terms import Concept
from owlreason.records.record import Visit
from owlreason.saturation.context import Context
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import Label, covers, has
from owlreason.saturation.witness import Witness
from owlreason.tableau.expansion.blocking import Blocking
from owlreason.tableau.expansion.counting import is_outside, neighbours
from owlreason.tableau.expansion.generation import weight
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import levels
from owlreason.tableau.graph.node import AWAKE, DEAD, Node
from owlreason.tableau.reuse.keeping import Keeping

MOST_WITNESSES: Final = 8
MOST_INDEXED: Final = 4096


@final
class Entry:
    def __init__(self, concepts: list[Concept], context: Context | None) -> None:
        self.concepts = concepts
        self.context = context
        self.witnesses: list[Witness] = []
        self.core: list[Concept] | None = None
        """A part of `concepts` that is unsatisfiable."""
        self.derived: list[tuple[Concept, list[Concept]]] = []
        """Universals that follow without a choice, each with the `concepts` it follows from."""
        self.tested = -1
        """The version of the kept model at which it was last tested."""

    def is_refuted(self) -> bool:
        return self.core is not None or (self.context is not None and self.context.unsatisfiable)


@final
class Cache:
    def __init__(self, saturation: Saturation | None) -> None:
        self._saturation = saturation
        self._entries: dict[frozenset[Concept], Entry] = {}
        self._cores: dict[Concept, list[list[Concept]]] = {}
        """The unsatisfiable sets, each under one of its members."""
        self._indexed: list[Witness] = []
        self._holders: dict[Concept, int] = {}
        """For each concept, a bit for each indexed witness that has it."""
        self._kept = 0
        """How many entries outlast a sweep."""
        self._temporary_cores: set[Concept] = set()

    def entry(self, concepts: list[Concept]) -> Entry:
        key = frozenset(concepts)
        entry = self._entries.get(key)
        if entry is None:
            saturation = self._saturation
            context = None if saturation is None else saturation.of_label(concepts)
            entry = self._entries[key] = Entry(concepts, context)
            if saturation is not None and context is not None and context.complete:
                entry.witnesses.append(saturation.witness(context))
        return entry

    def refute(self, entry: Entry, core: list[Concept]) -> None:
        entry.core = core
        if core:
            self._cores.setdefault(core[0], []).append(core)
            if _is_temporary(core):
                self._temporary_cores.add(core[0])

    def find_core(self, entry: Entry, label: Label) -> None:
        """A label that contains an unsatisfiable set is unsatisfiable."""
        for concept in entry.concepts:
            for core in self._cores.get(concept, []):
                if all(member in label for member in core):
                    entry.core = core
                    return

    def index(self, witness: Witness) -> None:
        if len(self._indexed) < MOST_INDEXED and not _is_temporary(witness.label):
            bit = 1 << len(self._indexed)
            self._indexed.append(witness)
            for concept in witness.label:
                self._holders[concept] = self._holders.get(concept, 0) | bit

    def witnesses_with(self, concepts: list[Concept]) -> list[Witness]:
        """A few that were found for other labels, and have all of `concepts`."""
        bits = (1 << len(self._indexed)) - 1
        for concept in concepts:
            bits &= self._holders.get(concept, 0)
        found: list[Witness] = []
        while bits and len(found) < MOST_WITNESSES:
            position = bits.bit_length() - 1
            found.append(self._indexed[position])
            bits ^= 1 << position
        return found

    def keep(self) -> None:
        """All entries so far. There must be no temporary concept."""
        self._kept = len(self._entries)

    def sweep(self) -> None:
        """Forget the entries that questions have made."""
        while len(self._entries) > self._kept:
            self._entries.popitem()
        for key_concept in self._temporary_cores:
            cores = self._cores.pop(key_concept, [])
            if not key_concept.temporary:
                self._cores[key_concept] = [each for each in cores if not _is_temporary(each)]
        self._temporary_cores = set()

    def learn(self, entry: Entry, graph: Graph, root: Node, blocking: Blocking) -> None:
        """Keep what a finished model of `entry.concepts` shows, if it has woken nobody."""
        if root.state != AWAKE:
            return
        entry.derived = []
        for universal in root.universals:
            reason = root.label[universal]
            if reason.top <= graph.assumptions:
                premises = [entry.concepts[level - 1] for level in levels(reason)]
                entry.derived.append((universal, premises))
        visits: list[Visit] = []
        if graph.footprint.records and graph.kept is not None:
            visits = Keeping(graph, graph.kept, blocking.blockers).visits_below([root])
        del entry.witnesses[MOST_WITNESSES:]
        entry.witnesses.append(witness_from(root, visits))
        for node in graph.trees:
            if node.state != DEAD and node.parent is not None and node not in blocking.blocked:
                owner = self._entries.get(frozenset(list(node.label)[: node.initial_size]))
                if owner is not None and len(owner.witnesses) < MOST_WITNESSES:
                    owner.witnesses.append(witness_from(node, visits))


def _is_temporary(concepts: Iterable[Concept]) -> bool:
    for concept in concepts:
        if concept.temporary:
            return True
    return False


def witness_from(node: Node, visits: list[Visit]) -> Witness:
    witness = Witness(node.label, node.universals)
    witness.visits = visits
    parent = node.parent
    for limit in node.limits:
        load = 0
        for neighbour in neighbours(node, limit.role):
            if neighbour is not parent and not is_outside(neighbour, limit.filler):
                load += weight(node, neighbour)
        witness.loads.append((limit, load))
    if parent is not None:
        back = node.roles_to(parent)
        for some in node.existentials:
            if covers(back, some.role) and has(parent.label, some.filler):
                witness.borrowed.append(some)
    return witness
