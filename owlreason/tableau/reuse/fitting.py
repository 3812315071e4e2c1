"""Whether an awake node fits the individuals that still rest around it.

A resting individual keeps its finish. That is a model as long as each edge between it and the awake
part suits both ends. Where one does not, the node is first offered what is missed, as a choice.
Only if that fails does the other end wake.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import ALL, AT_MOST, NOT_NOMINAL, OR, Concept, Role
from owlreason.records.cores import Core, Demand
from owlreason.records.record import Record, Visit
from owlreason.records.store import Records
from owlreason.saturation.labels import Label, is_true
from owlreason.tableau.graph.agenda import FITTING, KEEP
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason
from owlreason.tableau.graph.node import AWAKE, DEAD, DORMANT, RESTING, Node, Progress
from owlreason.tableau.graph.view import View
from owlreason.tableau.graph.waking import MANY_EDGES, recall_edge, recall_values

EDGES_PER_WAKE: Final = 64  # looking at so many takes about as long as waking one individual


def restore(graph: Graph, node: Node) -> bool:
    """Offer a hub its label of the kept model, so that no neighbour misses anything.

    Says whether it has made that choice.
    """
    was, record = node.progress, node.records[0]
    graph.touch(node)
    node.progress = Progress(was.label, was.edges, was.records, was.valued, True)
    if record.host is not None:
        return False
    if not (record.guests or record.visitors or record.degree() > MANY_EDGES):
        return False
    lost = [each for each in record.finish.core.label if each not in node.label]
    if not lost or any(each.negation in node.label for each in lost):
        return False
    reason = graph.choose(KEEP, node, node, graph.table.top)
    for concept in lost:
        graph.add(node, concept, reason)
    return True


def accepts(graph: Graph, kept: Records, visit: Visit) -> bool:
    """Whether a witness with that edge to an individual can be used as things stand."""
    if not kept.has(visit.target):
        return False
    node = graph.awake_node(kept.of(visit.target))
    if node is None:
        return kept.can_visit(visit)
    if node.state == DEAD or visit.may_clash() or _counts(node.limits, visit.role):
        return False
    return kept.suits(visit, node.label, node.universals)


def _counts(limits: list[Concept], role: Role) -> bool:
    for limit in limits:
        if limit.role in role.supers:
            return True
    return False


def _restrictions(concepts: list[Concept], kind: int) -> list[Concept]:
    return [each for each in concepts if each.kind == kind]


@final
class Fitting:
    """One look at one node. If it finds work, the node is looked at again afterwards."""

    def __init__(self, graph: Graph, kept: Records, node: Node) -> None:
        self._graph = graph
        self._kept = kept
        self._node = node
        self._has_work = False
        self._missed: dict[Concept, list[Record]] = {}
        """What the node lacks, with the resting individuals that need it."""

    def run(self) -> None:
        graph, node = self._graph, self._node
        was = node.progress
        added = list(node.label)[was.label :] if len(node.label) > was.label else []
        self._new_edges(0 if added else was.edges)
        if node.state == AWAKE:
            self._records(added)
        if self._has_work or self._missed or graph.is_out_of_reach():
            graph.schedule(node, FITTING)
            if self._missed and not self._has_work:
                self._offer()
        elif node.state == AWAKE:
            graph.touch(node)
            valued, restored = node.progress.valued, was.restored
            sizes = len(node.label), len(node.edges), len(node.records)
            node.progress = Progress(sizes[0], sizes[1], sizes[2], valued, restored)

    def _offer(self) -> None:
        graph, node = self._graph, self._node
        concept, sleepers = next(iter(self._missed.items()))
        reason = graph.choose(KEEP, node, node, concept)
        graph.choices[-1].sleepers = sleepers
        graph.add(node, concept, reason)

    def _wake(self, record: Record) -> None:
        if self._graph.awake_node(record) is None and not self._graph.is_out_of_reach():
            self._graph.disturb(record.individual)
            self._has_work = True
            if 0 <= self._graph.most_reach < len(self._graph.disturbed):
                self._graph.reach += len(self._graph.disturbed)

    def _need(self, needs: list[Concept], sleeper: Record) -> None:
        label = self._node.label
        for need in needs:
            if is_true(label, need):
                continue
            if need.negation in label:
                self._wake(sleeper)
            else:
                self._missed.setdefault(need, []).append(sleeper)

    def _new_edges(self, start: int) -> None:
        """Those that the kept model does not have."""
        node, table = self._node, self._graph.table
        for position in range(start, len(node.edges)):
            edge = node.edges[position]
            other = edge.target
            if edge.recalled or other.state != RESTING or other is node:
                continue
            record = other.records[0]
            expectation = record.finish.core.expectation(table, edge.role.inverse)
            # Only between two individuals can there be another edge that the graph lacks.
            may_clash = bool(edge.role.excluded) and node.individual is not None
            if node.state != AWAKE or expectation.limits or may_clash:
                self._wake(record)
            else:
                self._need(expectation.demands, record)

    def _records(self, added: list[Concept]) -> None:
        node, done = self._node, self._node.progress.records
        if node.progress.valued < len(node.records) and self._needs_values(added):
            self._has_work = recall_values(self._graph, node) or self._has_work
        matters = any(each.missed or each.kind == ALL or each.kind == AT_MOST for each in added)
        for position in range(0 if matters else done, len(node.records)):
            record = node.records[position]
            if position < done:
                self._edges(record, added, False)
            else:
                self._first_look(record)
        if node.records and (added or not done):
            self._guests(node.records[0], added)
            self._witnesses(node.records[0])

    def _needs_values(self, added: list[Concept]) -> bool:
        node = self._node
        known = node.records[0].known.label
        if len(node.records) > 1 or any(each.role.is_data and each not in known for each in added):
            return True
        return any(edge.target.is_data for edge in node.edges[node.progress.edges :])

    def _first_look(self, record: Record) -> None:
        node, own = self._node, self._node.records[0]
        before = record.element().finish.core.label
        has_moved = record is not own or record.host is not None
        lacks = any(not is_true(node.label, each) for each in before)
        known = record.known.label if record.stale or has_moved else before
        added = [each for each in node.label if each not in known]
        self._edges(record, added, record.stale or has_moved or lacks)
        if record is not own:
            for guest in record.guests:
                self._wake(guest)
            for owners in record.visitors.values():
                for owner in owners:
                    self._wake(owner)
            self._witnesses(record)
        if record.stale or record is not own:
            self._disjoint_edges(record)

    def _edges(self, record: Record, added: list[Concept], has_lost: bool) -> None:
        """The certain edges of one of the node's records, and the visits to it."""
        graph, node = self._graph, self._node
        universals, limits = _restrictions(added, ALL), _restrictions(added, AT_MOST)
        is_changed = has_lost or any(each.missed for each in added)
        if record is not node.records[0] or record.stale:
            limits = node.limits
        for role, targets in record.links.items():
            demands = Demand(graph.table, universals, role).concepts
            is_counted = _counts(limits, role)
            if is_changed or demands or is_counted:
                graph.reach += len(targets) // EDGES_PER_WAKE
                if not graph.is_out_of_reach():
                    self._neighbours(record, role, demands, is_counted, is_changed)
        if record is node.records[0]:
            for visit, owners in record.visitors.items():
                self._visit(visit, owners, universals)

    def _neighbours(
        self, record: Record, role: Role, demands: list[Concept], is_counted: bool, is_changed: bool
    ) -> None:
        graph, kept, node = self._graph, self._kept, self._node
        before, own = record.element().finish.core.label, node.records[0]
        start = graph.individuals[record.individual]
        has_joined = record.element() is not own.element()
        host = None if record.host is None else graph.awake_node(record.host)
        has_parted = record.host is not None and (host is None or host.current() is not node)
        fine: set[Core] = set()
        for target in record.links[role]:
            other = kept.of(target)
            if graph.awake_node(other) is not None:
                continue
            element = other.element()
            if other.host is not None:
                # Its label is that of another, which may change without its being looked at.
                if demands or is_counted or has_joined or graph.awake_node(element) is not None:
                    self._wake(other)
                    continue
            if is_counted or not self._are_met(other, demands):
                self._link(role, other, start.identity_reason())
            core = element.finish.core
            if not is_changed or element.stale or core in fine:
                continue
            expectation = core.expectation(graph.table, role.inverse)
            needs = expectation.needs(before)
            if (has_joined and expectation.needs_several) or (has_parted and expectation.limits):
                self._wake(other)
            elif _are_true(node.label, needs):
                fine.add(core)
            else:
                self._need(needs, other)

    def _are_met(self, record: Record, demands: list[Concept]) -> bool:
        for demand in demands:
            if not self._kept.satisfies(record, demand):
                return False
        return True

    def _link(self, role: Role, other: Record, reason: Reason) -> None:
        graph = self._graph
        if not graph.is_out_of_reach():
            if recall_edge(graph, self._node, role, other.individual, reason):
                self._has_work = True
            if 0 <= graph.most_reach < len(graph.disturbed):
                graph.reach += len(graph.disturbed)

    def _visit(self, visit: Visit, owners: dict[Record, None], universals: list[Concept]) -> None:
        node = self._node
        demands = Demand(self._graph.table, universals, visit.role).concepts
        suits = not _counts(node.limits, visit.role) and _are_true(visit.source.label, demands)
        if (
            suits
            and _are_true(node.label, visit.needs)
            and not (visit.direct and _name_in(demands))
        ):
            return
        for owner in owners:
            if self._graph.awake_node(owner) is not None:
                continue
            if not suits or (visit.direct and not self._are_met(owner, demands)):
                self._wake(owner)
            else:
                self._need(visit.needs, owner)

    def _guests(self, host: Record, added: list[Concept]) -> None:
        """They stay merged with it while it has all that it had, and their edges fit the rest."""
        if not host.guests:
            return
        graph, kept, node = self._graph, self._kept, self._node
        before = host.finish.core.label
        if not before.keys() <= node.label.keys():
            for guest in host.guests:
                self._wake(guest)
            return
        new = [each for each in added if each not in before or host.stale]
        for concept in new:
            for part in concept.operands if concept.kind == OR else [concept]:
                other = part.negation.individual
                if part.kind == NOT_NOMINAL and kept.has(other) and kept.of(other).host is host:
                    self._wake(kept.of(other))
        universals, limits = _restrictions(new, ALL), _restrictions(new, AT_MOST)
        is_changed = any(each.missed for each in new)
        if not (is_changed or universals or limits):
            return
        graph.reach += len(host.guests) // EDGES_PER_WAKE
        for guest in [] if graph.is_out_of_reach() else host.guests:
            if graph.awake_node(guest) is None:
                if not self._can_stay(guest, universals, limits, is_changed):
                    self._wake(guest)

    def _can_stay(
        self, guest: Record, universals: list[Concept], limits: list[Concept], is_changed: bool
    ) -> bool:
        graph, before = self._graph, guest.element().finish.core.label
        for datum in guest.values:
            if _counts(limits, datum.role) or Demand(graph.table, universals, datum.role).concepts:
                return False
        for role, targets in guest.links.items():
            demands = Demand(graph.table, universals, role).concepts
            if _counts(limits, role):
                return False
            for target in targets if demands or is_changed else []:
                other = self._kept.of(target)
                element = other.element()
                if graph.awake_node(other) is not None or graph.awake_node(element) is not None:
                    return False
                if demands and (other.host is not None or not self._are_met(other, demands)):
                    return False
                needs = element.finish.core.expectation(graph.table, role.inverse).needs(before)
                if not element.stale and not _are_true(self._node.label, needs):
                    return False
                graph.footprint.records.setdefault(other, False)
        return True

    def _witnesses(self, record: Record) -> None:
        graph = self._graph
        for node in graph.visiting.get(record, []):
            witness = node.witness
            if witness is not None and node.state == DORMANT and graph.has_node(node):
                if not all(accepts(graph, self._kept, visit) for visit in witness.visits):
                    graph.unsettle(node)
                    self._has_work = True

    def _disjoint_edges(self, record: Record) -> None:
        """Two edges with disjoint roles may have come to link the same two elements."""
        graph, node = self._graph, self._node
        roles = [role for role in record.links if role.excluded]
        edges = [edge for edge in node.edges if edge.role.excluded and edge.target.state != DEAD]
        if not roles and not (edges and len(node.records) > 1):
            return
        view = View(graph, self._kept)
        ends: dict[object, list[tuple[Role, Record, Record | None]]] = {}
        present = [role for each in node.records for role in each.links if role.excluded]
        present += [edge.role for edge in edges]
        present += [visit.role for visit in node.records[0].visitors if visit.role.excluded]
        present = list(dict.fromkeys(present))
        rivals = {role for role in present if any(role.conflicts_with(each) for each in present)}
        for own in node.records:
            for role, targets in own.links.items():
                for target in targets if role in rivals else []:
                    entry = (role, self._kept.of(target), own)
                    ends.setdefault(view.element(target), []).append(entry)
        for visit, owners in node.records[0].visitors.items():
            for owner in owners if visit.direct and visit.role in rivals else {}:
                if graph.awake_node(owner) is None:
                    ends.setdefault(owner, []).append((visit.role, owner, None))
        for entries in ends.values():
            if any(one[0].conflicts_with(other[0]) for one in entries for other in entries):
                for role, other, own_record in entries:
                    if own_record is None or other.host is not None:
                        self._wake(other)
                    else:
                        reason = graph.individuals[own_record.individual].identity_reason()
                        self._link(role, other, reason)


def _are_true(label: Label, concepts: list[Concept]) -> bool:
    for concept in concepts:
        if not is_true(label, concept):
            return False
    return True


def _name_in(concepts: list[Concept]) -> bool:
    """Whether one of them may be true of one individual, and false of another with its label."""
    return any(each.kind == NOT_NOMINAL or bool(each.operands) for each in concepts)
