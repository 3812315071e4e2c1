"""A completion graph in terms of names, as the raw material of a counterexample."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from owlreason import model as m
from owlreason.datatypes import Value
from owlreason.options import Options
from owlreason.services.knowledge import KnowledgeBase, question

SPELLED_OUT = Options(
    unfolding=False,
    saturation=False,
    shadowing=False,
    caching=False,
    proxies=False,
    model_reuse=False,
)


@dataclass
class ModelSketch:
    """Elements are numbers. Links are as the tableau made them, not closed under role axioms.

    A blocked element has no successors of its own: in the model it is a copy of its blocker with
    all that is below it. Without inverse counting, redirecting its links to the blocker does too.
    """

    classes: dict[int, set[str]] = field(default_factory=dict)
    """For each element."""
    individuals: dict[m.Individual, int] = field(default_factory=dict)
    links: set[tuple[str, int, int]] = field(default_factory=set)
    """(property, subject, object)"""
    values: set[tuple[str, int, Value]] = field(default_factory=set)
    parents: dict[int, int] = field(default_factory=dict)
    """For each anonymous element, the one whose existential restriction created it."""
    blockers: dict[int, int] = field(default_factory=dict)


@question
def find_model(knowledge: KnowledgeBase, extra: Sequence[m.Axiom]) -> ModelSketch | None:
    """A completion graph for the ontology and `extra`, with every node spelled out."""
    engines = knowledge.build(extra, SPELLED_OUT)
    model = engines.tableau.spelled_out()
    if model is None:
        return None
    result = ModelSketch(parents=model.parents, blockers=model.blockers)
    names = {role: iri for iri, role in (engines.object_roles | engines.data_roles).items()}
    for number, label in enumerate(model.labels):
        members = engines.classes.read(label)[0]
        result.classes[number] = {engines.classes.names[name] for name in members}
    for edge, subject, target in model.links:
        above = [names[role] for role in edge.supers.members() if role in names]
        result.links.update([(iri, subject, target) for iri in above])
    for edge, subject, value in model.values:
        above = [names[role] for role in edge.supers.members() if role in names]
        result.values.update([(iri, subject, value) for iri in above])
    for iri, individual in engines.individuals.items():
        result.individuals[m.NamedIndividual(iri)] = model.individuals[individual]
    for name, individual in engines.translator.anonymous_individuals.items():
        result.individuals[m.AnonymousIndividual(name)] = model.individuals[individual]
    return result
