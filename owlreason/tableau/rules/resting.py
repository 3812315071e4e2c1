"""Whether the rules still hold between awake individuals and resting ones.

Each fact that the test has changed is matched against the whole model. The resting individuals of
a match whose head is not met are woken, and the rule then applies to them as to any others.
"""

from __future__ import annotations

from owlreason.budget import Budget
from owlreason.normalise.theory import DIFFERENT, LINK, MEMBER, SAME, RuleAtom
from owlreason.records.record import Record
from owlreason.records.rules.facts import Seeds
from owlreason.records.rules.joins import Match
from owlreason.records.store import Records
from owlreason.saturation.labels import is_true
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.node import AWAKE, DEAD, NAMED_RANK, Node
from owlreason.tableau.graph.view import View, fixed_value


def wake_for_rules(graph: Graph, kept: Records, budget: Budget) -> None:
    named = [each for each in graph.individuals.values() if each.rank == NAMED_RANK]
    awake = [node for node in named if node.state == AWAKE]
    if not awake:
        return
    view = View(graph, kept)
    seeds = Seeds(view, budget)
    for node in awake:
        if _needs_all_seeds(kept, node):
            seeds.add_all(node.records[0])
        else:
            _add_new_facts(graph, seeds, node)
    atom = seeds.waiting()
    graph.footprint.meets_rules = graph.footprint.meets_rules or atom is not None
    while atom is not None:
        for match in seeds.matcher_of[atom].matches_from(atom, seeds.rows(atom)):
            if not all(_is_met(view, match, each) for each in match.rule.head):
                _wake(graph, view, match)
        seeds.done(atom)
        atom = seeds.waiting()


def _needs_all_seeds(kept: Records, node: Node) -> bool:
    """Whether a match of old facts may have come, or may have lost its head."""
    record = node.records[0]
    if len(node.records) > 1 or record.hard or record.host is not None or record.guests:
        return True
    if not kept.rules_see_choices:
        return False
    finish = record.finish
    if record.stale or finish.visits or any(each.is_data for each in finish.successors):
        return True
    return not finish.core.label.keys() <= node.label.keys()


def _add_new_facts(graph: Graph, seeds: Seeds, node: Node) -> None:
    record = node.records[0]
    subject, before = record.individual, record.finish.core.label
    for concept in node.label:
        if concept not in before:
            seeds.add_concept(subject, concept)
    for edge in node.edges:
        other = edge.target
        if edge.recalled or other.state == DEAD:
            continue
        if other.individual is not None:
            seeds.add_link(subject, edge.role, other.individual)
        elif other.is_data:
            fixed = fixed_value(graph.theory, other)
            if fixed is not None:
                seeds.add_value(subject, edge.role, fixed[0])


def _is_met(view: View, match: Match, atom: RuleAtom) -> bool:
    if not atom.slots:
        return False
    first, second = match.binding[atom.slots[0]], match.binding[atom.slots[-1]]
    if atom.kind == MEMBER and isinstance(first, Node):
        return is_true(first.label, atom.concept)
    if atom.kind == MEMBER:
        return view.records.satisfies(view.record(first), atom.concept)
    if atom.kind == LINK:
        return view.is_linked(first, atom.role, second)
    if atom.kind == SAME or atom.kind == DIFFERENT:
        return (first is second) == (atom.kind == SAME)
    return second in view.values(first, atom.role)


def _wake(graph: Graph, view: View, match: Match) -> None:
    for element in match.binding:
        if isinstance(element, (Node, Record)):
            for record in view.parts(element):
                graph.disturb(record.individual)
