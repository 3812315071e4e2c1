"""Answers depend on what an ontology means, and on nothing else."""

from random import Random

from random_expressions import BASE
from random_ontologies import drawing, random_axioms, shown
from reasoning_laws import for_seeds, inferences, knowledge_of

from owlreason import model as m
from owlreason.model.entities import inverse_of
from owlreason.model.expressions import ObjectJunction
from owlreason.model.node import fold, with_children
from owlreason.model.ontology import signature
from owlreason.options import SWITCHES, Options


def rewritten(axiom, change):
    return fold(axiom, lambda node, children: change(with_children(node, children)))


def assert_same(found, expected, axioms, what):
    assert found == expected, f"{shown(axioms)}\n{what} changes\n{shown(list(found ^ expected))}"


@for_seeds(4)
def test_renaming_and_reordering(seed):
    random = Random(seed)
    axioms = random_axioms(seed)
    names = [name for name in signature(axioms) if name.iri.startswith(BASE)]
    random.shuffle(names)
    new_names = {name: type(name)(f"{BASE}n{number}") for number, name in enumerate(names)}

    def change(node):
        if isinstance(node, ObjectJunction):
            return type(node)(reversed(node.operands))
        return new_names.get(node, node)

    changed = [rewritten(axiom, change) for axiom in random.sample(axioms, len(axioms))]
    expected = {rewritten(axiom, change) for axiom in inferences(knowledge_of(axioms))}
    assert_same(inferences(knowledge_of(changed)), expected, changed, "renaming")


def paraphrase(node):
    negation = m.ObjectComplementOf
    match node:
        case m.SubClassOf():
            return m.SubClassOf(negation(node.sup), negation(node.sub))
        case m.ObjectSomeValuesFrom():
            return negation(m.ObjectAllValuesFrom(node.property, negation(node.filler)))
        case m.ObjectPropertyDomain():
            return m.ObjectPropertyRange(inverse_of(node.property), node.domain)
        case m.ObjectPropertyAssertion():
            return m.ClassAssertion(m.ObjectHasValue(node.property, node.target), node.subject)
        case m.ClassAssertion():
            return m.SubClassOf(m.ObjectOneOf([node.individual]), node.class_expression)
        case m.TransitiveObjectProperty():
            return m.SubPropertyChainOf([node.property] * 2, node.property)
        case m.DataPropertyAssertion():
            return m.ClassAssertion(m.DataHasValue(node.property, node.literal), node.subject)
    return node


@for_seeds(4)
def test_saying_the_same_in_other_words(seed):
    random = Random(seed)
    axioms = random_axioms(seed)
    changed = [rewritten(axiom, paraphrase) if random.random() < 0.6 else axiom for axiom in axioms]
    found, expected = inferences(knowledge_of(changed)), inferences(knowledge_of(axioms))
    assert_same(found, expected, changed, "paraphrasing")


@for_seeds(2)
def test_turning_each_optimisation_off(seed):
    axioms = random_axioms(seed)
    expected = inferences(knowledge_of(axioms))
    for name in SWITCHES:
        found = inferences(knowledge_of(axioms, options=Options(**{name: False})))
        assert_same(found, expected, axioms, f"turning off {name}")


@for_seeds(5)
def test_taking_every_search_for_stalled(seed):
    """Small ontologies hardly ever reach clause learning or tallying otherwise."""
    axioms = random_axioms(seed)
    expected = inferences(knowledge_of(axioms, options=Options(clause_learning=False)))
    for without in ({}, {"matching": False}, {"saturation": False}):
        found = inferences(knowledge_of(axioms, options=Options(patience=0, **without)))
        assert_same(found, expected, axioms, f"stalling at once, {without},")


@for_seeds(2)
def test_unique_names_is_a_different_individuals_axiom(seed):
    axioms = random_axioms(seed)
    names = [name for name in signature(axioms) if isinstance(name, m.NamedIndividual)]
    explicit = [*axioms, m.DifferentIndividuals(names)] if names[1:] else axioms
    found = inferences(knowledge_of(axioms, unique_names=True))
    assert_same(found, inferences(knowledge_of(explicit)), axioms, "unique_names")


def with_guests(seed):
    """With further individuals, each of which is one of two that the ontology has."""
    draw = drawing(seed)
    axioms = random_axioms(seed)
    for number in range(5):
        hosts = m.ObjectOneOf([draw.individual(), draw.individual()])
        axioms.append(m.ClassAssertion(hosts, m.NamedIndividual(f"{BASE}guest{number}")))
    return axioms


@for_seeds(4)
def test_putting_off_every_test_that_rebuilds_an_individual(seed):
    axioms = with_guests(seed)
    expected = inferences(knowledge_of(axioms, options=Options(bulk_tests=False)))
    for reuse in (True, False):
        options = Options(few_individuals=0, model_reuse=reuse)
        found = inferences(knowledge_of(axioms, options=options))
        assert_same(found, expected, axioms, f"putting tests off, with model_reuse={reuse},")


@for_seeds(3)
def test_narrowing_enumerations(seed):
    draw = drawing(seed)
    random, axioms = draw.random, random_axioms(seed)[:5]
    names = [*draw.individuals, *(m.NamedIndividual(f"{BASE}extra{n}") for n in range(3))]
    enumerations = [m.ObjectOneOf(random.sample(names, random.randint(2, 4))) for _ in range(2)]
    for _ in range(random.randint(2, 6)):
        some = random.choice(enumerations)
        if random.random() < 0.4:
            some = m.ObjectMinCardinality(random.randint(2, 4), draw.simple_role(), some)
        if random.random() < 0.5:
            some = m.ObjectUnionOf([some, draw.expression(1)])
        axioms.append(m.ClassAssertion(some, random.choice(names)))
    axioms += [m.DifferentIndividuals(random.sample(names, size)) for size in (2, 3)]
    expected = inferences(knowledge_of(axioms, options=Options(narrowing=False)))
    assert_same(inferences(knowledge_of(axioms)), expected, axioms, "narrowing")
