"""The classes above and below a class expression, and its instances."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from owlreason import model as m
from owlreason.model.node import walk
from owlreason.normalise.terms import Concept
from owlreason.services.core.assumptions import fits
from owlreason.services.hierarchy.sifting import Sifting
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.individuals.equality import names_of
from owlreason.services.knowledge import KnowledgeBase, question
from owlreason.services.retrieval.instances import instances as retrieve
from owlreason.services.retrieval.subclasses import Subclasses

_subclasses: WeakKeyDictionary[KnowledgeBase, Subclasses] = WeakKeyDictionary()


@question
def subsumers(knowledge: KnowledgeBase, expression: m.ClassExpression) -> set[str]:
    """With owl:Thing and the classes that are equivalent to `expression`."""
    hierarchy = knowledge.class_hierarchy()
    if isinstance(expression, m.Class) and expression.iri in hierarchy:
        return {*hierarchy.equivalents(expression.iri), *hierarchy.ancestors(expression.iri)}
    engines = knowledge.engines()
    mentioned = _named_in(expression)
    named = all(isinstance(each, m.NamedIndividual) for each in mentioned)
    if not (named and fits(engines, [expression], True)) or (
        mentioned and not engines.theory.has_nominals
    ):
        engines = knowledge.build([m.SubClassOf(m.NOTHING, expression)])
    concept = engines.translator.concept(expression)
    knowledge.report_problems([(expression, problem) for problem in engines.take_problems()])
    element = engines.tableau.example_of([concept]).example if engines.is_consistent() else None
    if element is None:
        return {hierarchy.top, hierarchy.bottom, *hierarchy.names}
    known, possible = engines.classes.sort_out(element)
    found = {*known, *Sifting(engines, concept, {}, -1).run(possible)[0]}
    names = {engines.classes.names[name] for name in found}
    return {hierarchy.top, *[name for name in names if name in hierarchy]}


@question
def subsumees(knowledge: KnowledgeBase, expression: m.ClassExpression) -> set[str]:
    """With owl:Nothing and the classes that are equivalent to `expression`."""
    hierarchy = knowledge.class_hierarchy()
    if isinstance(expression, m.Class) and expression.iri in hierarchy:
        return {*hierarchy.equivalents(expression.iri), *hierarchy.descendants(expression.iri)}
    found = set(hierarchy.equivalents(hierarchy.bottom))
    candidates = sorted(_below_all(knowledge, expression) - found)
    asker = _ready_for(knowledge, expression)
    if _is_existential(asker, expression):
        claims = [(name, m.SubClassOf(m.Class(name), expression)) for name in candidates]
        return found.union([name for name, claim in claims if asker.entails(claim)])
    return found.union(_sifted(asker, expression, hierarchy, candidates))


@question
def _sifted(
    knowledge: KnowledgeBase,
    expression: m.ClassExpression,
    hierarchy: Hierarchy,
    candidates: list[str],
) -> list[str]:
    if not knowledge.is_consistent():  # its new individuals have made it so
        return candidates
    search = _search_below(knowledge, hierarchy)
    return search.below(_concept(knowledge, expression), candidates, bool(_named_in(expression)))


@question
def disjoint_pairs(knowledge: KnowledgeBase) -> dict[str, set[str]]:
    """For each satisfiable class, the satisfiable ones that share no instance with it."""
    return _search_below(knowledge, knowledge.class_hierarchy()).disjoint_pairs()


def _search_below(knowledge: KnowledgeBase, hierarchy: Hierarchy) -> Subclasses:
    engines, found = knowledge.modelled().engines, _subclasses.get(knowledge)
    if found is None or not found.is_for(engines, hierarchy):
        found = _subclasses[knowledge] = Subclasses(engines, hierarchy)
    return found


def instances(knowledge: KnowledgeBase, expression: m.ClassExpression) -> list[str]:
    """The named ones, sorted."""
    return sorted([name for name in members(knowledge, expression) if name[:2] != "_:"])


@question
def members(
    knowledge: KnowledgeBase, expression: m.ClassExpression, among: list[str] | None = None
) -> list[str]:
    """With the blank nodes, as "_:" and a label, and in no order. A few can be tested alone."""
    answers = knowledge.modelled()
    asker = _ready_for(knowledge, expression)
    if asker is not knowledge:
        is_consistent = asker.is_consistent()
        found = members(asker, expression, among) if is_consistent else among or answers.names()
        if knowledge.complete and not asker.complete:
            knowledge.report_problems([(expression, "this is outside OWL 2 DL")])
        return [name for name in found if answers.find(name) is not None]
    if _is_existential(knowledge, expression):
        names = knowledge.individuals if among is None else among
        claims = [(name, m.ClassAssertion(expression, m.NamedIndividual(name))) for name in names]
        return [name for name, claim in claims if knowledge.entails(claim)]
    concept = _concept(knowledge, expression)
    if among is not None:
        asked = answers.records(among)
        return [name for each in retrieve(answers, concept, set(asked)) for name in asked[each]]
    if answers.realisation is not None:
        knowledge.direct_types()  # what an edit has outdated is little, and the rest is of use
    everyone = set(answers.engines.tableau.records().all())
    return names_of(list(retrieve(answers, concept, everyone)), True)


def _concept(knowledge: KnowledgeBase, expression: m.ClassExpression) -> Concept:
    engines = knowledge.engines()
    concept = engines.translator.concept(expression)
    knowledge.report_problems([(expression, problem) for problem in engines.take_problems()])
    return concept


def _named_in(expression: m.ClassExpression) -> list[m.Individual]:
    return [node for node in walk(expression) if isinstance(node, m.Individual)]


def _is_existential(knowledge: KnowledgeBase, expression: m.ClassExpression) -> bool:
    """Whether it has a blank node that is not the ontology's, and so stands for "something"."""
    blanks = [each for each in _named_in(expression) if isinstance(each, m.AnonymousIndividual)]
    return any(knowledge.modelled().find("_:" + each.label) is None for each in blanks)


def _below_all(knowledge: KnowledgeBase, expression: m.ClassExpression) -> set[str]:
    """The classes that have all named superclasses of the expression."""
    hierarchy = knowledge.class_hierarchy()
    found = {hierarchy.top, *hierarchy.names}
    for name in hierarchy.most_specific(subsumers(knowledge, expression)):
        found &= {*hierarchy.equivalents(name), *hierarchy.descendants(name)}
    return found


def _ready_for(knowledge: KnowledgeBase, expression: m.ClassExpression) -> KnowledgeBase:
    """A knowledge base that takes many questions on `expression` without being rebuilt for each."""
    # The kept model has no place for a new individual, which may have to be one of the others.
    if fits(knowledge.engines(), [expression], True):
        return knowledge
    if m.SubClassOf(m.NOTHING, expression) in knowledge.ontology.axioms[-1:]:
        return knowledge
    return type(knowledge)(
        m.Ontology([*knowledge.ontology.axioms, m.SubClassOf(m.NOTHING, expression)]),
        budget=knowledge.budget,
        unique_names=knowledge.unique_names,
        options=knowledge.options,
    )
