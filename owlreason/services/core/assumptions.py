"""Putting assertions and class expressions to engines that are built already."""

from __future__ import annotations

from collections.abc import Sequence

from owlreason import model as m
from owlreason.datatypes import EVERYTHING, Unsupported, literal_of, range_set, value_set_of
from owlreason.model.axioms import DataLink, ObjectLink
from owlreason.model.node import Node, walk
from owlreason.services.core.engines import Engines
from owlreason.tableau import Fact


def fits(engines: Engines, roots: Sequence[Node], closed: bool) -> bool:
    """Whether the engines can take these without being built anew.

    `closed` says that the ontology has unique names, which new individuals would change.
    """
    for root in roots:
        for node in walk(root):
            if node == m.TOP_OBJECT_PROPERTY and not engines.has_hub:
                return False
            if engines.unspeakable and isinstance(node, (m.ObjectProperty, m.DataProperty)):
                if node in engines.unspeakable:
                    return False
            new = isinstance(node, m.NamedIndividual) and node.iri not in engines.individuals
            if new and (closed or engines.theory.rules):
                return False
    return True


def as_facts(engines: Engines, axioms: Sequence[m.Axiom]) -> list[Fact] | None:
    """None unless all are assertions."""
    translator = engines.translator
    facts: list[Fact] = []
    for axiom in axioms:
        described = _as_class_assertions(axiom)
        if described is None:
            return None
        for individual, expression in described:
            facts.append((translator.individual(individual), translator.concept(expression)))
        # One that occurs only inside a class expression is an element all the same.
        mentioned = [node for node in walk(axiom) if isinstance(node, m.Individual)]
        new = [each for each in map(translator.individual, mentioned) if each.number < 0]
        facts += [(each, engines.theory.everything) for each in new]
    return facts


def _as_class_assertions(axiom: m.Axiom) -> list[tuple[m.Individual, m.ClassExpression]] | None:
    if isinstance(axiom, m.ClassAssertion):
        return [(axiom.individual, axiom.class_expression)]
    if isinstance(axiom, ObjectLink):
        link = m.ObjectHasValue(axiom.property, axiom.target)
        holds = isinstance(axiom, m.ObjectPropertyAssertion)
        return [(axiom.subject, link if holds else m.ObjectComplementOf(link))]
    if isinstance(axiom, DataLink):
        value = m.DataHasValue(axiom.property, axiom.literal)
        holds = isinstance(axiom, m.DataPropertyAssertion)
        return [(axiom.subject, value if holds else m.ObjectComplementOf(value))]
    if isinstance(axiom, m.SameIndividual):
        return [(each, m.ObjectOneOf(axiom.individuals[:1])) for each in axiom.individuals]
    if isinstance(axiom, m.DifferentIndividuals):
        all_of = axiom.individuals
        return [(a, m.ObjectComplementOf(m.ObjectOneOf(all_of[:i]))) for i, a in enumerate(all_of)]
    return None


def sample_values(axioms: Sequence[m.Axiom], count: int) -> list[m.Literal]:
    """Up to `count` values from each part into which the axioms' data ranges cut all values.

    Values of one part are interchangeable in any model, so these stand for all.
    """
    ranges: dict[m.DataRange, None] = {}
    for axiom in axioms:
        for node in walk(axiom):
            if isinstance(node, (m.Datatype, m.DatatypeRestriction)):
                ranges[node] = None
            elif isinstance(node, m.Literal):
                ranges[m.DataOneOf([node])] = None
    parts = [EVERYTHING]
    listed = value_set_of([])
    for data_range in ranges:
        try:
            values = range_set(data_range, {})
        except Unsupported:
            continue
        if isinstance(data_range, m.DataOneOf):
            listed = listed.union(values)
            continue
        cut = [part.intersect(side) for part in parts for side in (values, values.complement())]
        parts = [part for part in cut if not part.is_empty()]
    found = list(listed.added)
    for part in parts:
        found.extend(part.intersect(listed.complement()).values(count))
    return [literal_of(value) for value in sorted(found)]
