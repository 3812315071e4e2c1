"""Writing down what a finished graph says of its individuals, in a form that outlasts it."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Concept, Role
from owlreason.normalise.theory import LINK
from owlreason.records.cores import Core
from owlreason.records.record import Finish, Record, Successor, Visit
from owlreason.records.store import Records
from owlreason.saturation.labels import Label, covers, has
from owlreason.tableau.expansion.counting import is_outside, neighbours
from owlreason.tableau.expansion.generation import weight
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.node import AWAKE, DEAD, DORMANT, RESTING, Edge, Node
from owlreason.tableau.graph.view import fixed_value


def finished_label(node: Node) -> Label:
    if node.state == RESTING:
        return node.kept_label()
    witness = node.witness
    return witness.label if node.state == DORMANT and witness is not None else node.label


def can_be_kept(graph: Graph) -> bool:
    """Not if it has new nominals, which belong to no individual."""
    for node in graph.nodes:
        if node.parent is None and node.individual is None and node.state != DEAD:
            return False
    return not graph.tallying


@final
class Keeping:
    """`blockers` has each directly blocked node with its blocker."""

    def __init__(self, graph: Graph, records: Records, blockers: dict[Node, Node]) -> None:
        self._graph = graph
        self._records = records
        self._blockers = blockers
        self._cores: dict[Node, Core] = {}
        heads = [atom for rule in graph.theory.rules for atom in rule.head]
        self._concluded = [atom.role for atom in heads if atom.kind == LINK]

    def keep(self) -> list[Record]:
        """Make it part of the kept model. Returns the records whose finishes it has replaced."""
        records, elements = self._records, self._elements()
        finishes = [self.finish_of(node) for node in elements]
        for parts in elements.values():
            for record in parts:
                if record.host is not None and record.host is not parts[0]:
                    records.set_host(record, None, False)
        for parts, finish in zip(elements.values(), finishes, strict=True):
            records.set_finish(parts[0], finish)
            for guest in parts[1:]:
                records.set_finish(guest, records.bare(guest.known))
                records.set_host(guest, parts[0], _is_heavy(guest, finish))
        return [parts[0] for parts in elements.values()]

    def _elements(self) -> dict[Node, list[Record]]:
        """The host comes first."""
        records = self._records
        found: dict[Node, dict[Record, None]] = {}
        for is_merged in (False, True):
            for individual, node in self._graph.individuals.items():
                if node.state != RESTING and (node.state == DEAD) == is_merged:
                    found.setdefault(node.current(), {})[records.of(individual)] = None
        return {node: list(parts) for node, parts in found.items()}

    def finish_of(self, node: Node) -> Finish:
        finish = Finish(self._core(node))
        roles: dict[Node, list[Role]] = {}
        chosen: list[Edge] = []
        for edge in node.edges:
            other = edge.target
            if other.state == DEAD or other is node:
                continue
            if other.individual is not None:
                chosen += [] if edge.recalled else [edge]
            elif other.parent is node or other.parent is None:
                if not (other.is_data and edge.recalled):
                    roles.setdefault(other, []).append(edge.role)
        for child, own in roles.items():
            finish.successors.append(self._successor(child, own))
        visits = [self._visit(node, edge, True) for edge in self._needed(node, chosen)]
        finish.visits = list(dict.fromkeys(visits + self.visits_below(list(roles))))
        return finish

    def loads_of(self, node: Node) -> dict[Concept, int]:
        loads: dict[Concept, int] = {}
        for limit in node.limits:
            near = [each for each in neighbours(node, limit.role) if each is not node]
            counted = [weight(node, each) for each in near if not is_outside(each, limit.filler)]
            # Whatever a loop adds, it is not known to be the loop of a certain edge.
            loops = [edge.role for edge in node.edges if edge.target is node]
            loads[limit] = sum(counted) + int(covers(loops, limit.role))
        return loads

    def _core(self, node: Node) -> Core:
        core = self._cores.get(node)
        if core is None:
            core = self._cores[node] = self._records.cores.finished(node.label)
        return core

    def _successor(self, node: Node, roles: list[Role]) -> Successor:
        successor = Successor(roles, finished_label(node), node.size)
        if node.is_data:
            fixed = fixed_value(self._graph.theory, node)
            successor.values = node.values
            successor.fixed = None if fixed is None else fixed[0]
        return successor

    def _needed(self, node: Node, chosen: list[Edge]) -> list[Edge]:
        """The model can do without the other edges that were chosen."""
        if not chosen or self._graph.kept is None:
            return chosen
        needed = [
            edge
            for edge in chosen
            if any(covers([edge.role, edge.role.inverse], role) for role in self._concluded)
        ]
        for some in node.existentials:
            serving = [edge for edge in chosen if _serves(edge, some)]
            if serving and some.count > 1:
                needed += serving
            elif serving and not any(_is_own(node, e) and _serves(e, some) for e in node.edges):
                needed.append(serving[0])
        return needed

    def _visit(self, source: Node, edge: Edge, direct: bool) -> Visit:
        target = edge.target
        assert target.individual is not None
        core, label = self._core(source), finished_label(target)
        return self._records.visit(target.individual, edge.role, core, label, direct)

    def visits_below(self, tops: list[Node]) -> list[Visit]:
        """Those of these anonymous nodes, and of all that the model has below them."""
        found: dict[Visit, None] = {}
        seen = {node for node in tops if not node.is_data}
        pending = [node for node in tops if not node.is_data]
        while pending:
            node = pending.pop()
            below: list[Node] = []
            if node.witness is not None and node.state == DORMANT:
                found.update(dict.fromkeys(node.witness.visits))
                if node.witness.source >= 0:
                    below.append(self._graph.nodes[node.witness.source])
            elif node in self._blockers:
                below.append(self._blockers[node])
            elif node.state == AWAKE:
                for edge in node.edges:
                    other = edge.target
                    if other.state == DEAD or other.is_data or other is node.parent:
                        continue
                    if other.individual is not None:
                        found[self._visit(node, edge, False)] = None
                    elif other.parent is node or other.parent is None:
                        below.append(other)
            for other in below:
                if other not in seen:
                    seen.add(other)
                    pending.append(other)
        return list(found)


def _serves(edge: Edge, some: Concept) -> bool:
    other = edge.target
    return some.role in edge.role.supers and other.state != DEAD and has(other.label, some.filler)


def _is_own(node: Node, edge: Edge) -> bool:
    """Whether the edge is there whatever is chosen for others."""
    return edge.recalled or edge.target.parent is node or edge.target is node


def _is_heavy(guest: Record, finish: Finish) -> bool:
    """Whether it brings anything that the host counts, or has to tell apart."""
    roles = [*guest.links, *[datum.role for datum in guest.values]]
    if guest.tags or guest.hard or any(role.excluded for role in roles):
        return True
    return any(covers(roles, limit.role) for limit in finish.core.limits)
