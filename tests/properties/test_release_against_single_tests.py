"""What a release works out in bulk must agree with one entailment test for each candidate."""

from random import Random

from random_ontologies import drawing, random_axioms, shown
from reasoning_laws import for_seeds, knowledge_of

from owlreason import Reasoner
from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.node import walk
from owlreason.services.release.checks import has_no_values, unsatisfiable_properties
from owlreason.services.release.extracting import module_axioms
from owlreason.services.release.reducing import ROLE_AXIOMS, redundant
from owlreason.services.release.relations import as_axiom, relations


def with_links(seed):
    draw = drawing(seed)
    links = [
        m.SubClassOf(draw.name(), m.ObjectSomeValuesFrom(draw.role(), draw.name()))
        for _ in range(draw.random.randrange(6))
    ]
    links += [m.SubClassOf(draw.name(), draw.name()) for _ in range(draw.random.randrange(4))]
    for axioms in ([*random_axioms(seed), *links], random_axioms(seed)):
        knowledge = knowledge_of(axioms)
        if knowledge.is_consistent() and knowledge.complete:
            return axioms
    return []


@for_seeds(1)
def test_relations_and_empty_properties_are_those_that_are_entailed(seed):
    axioms = with_links(seed)
    knowledge, judge = knowledge_of(axioms), knowledge_of(axioms)
    names = sorted(set(judge.classes) - set(judge.class_hierarchy().unsatisfiable))
    roles = judge.object_properties
    triples = [(a, r, b) for a in names for r in roles for b in names]
    expected = list(relations(knowledge, roles))
    for triple in Random(seed).sample(triples, min(len(triples), 600)):
        assert judge.entails(as_axiom(triple)) == (triple in expected), shown(axioms)
    assert judge.entails_all(list(map(as_axiom, expected[:300]))), shown(axioms)
    direct = [as_axiom(each) for each in relations(knowledge, roles, True)]
    hierarchy = judge.class_hierarchy()
    links = [
        m.SubClassOf(m.Class(a), m.Class(b))
        for a in [*names, m.THING.iri]
        for b in names
        if hierarchy.subsumes(b, a)
    ]
    rest = knowledge_of([*direct, *links, *[a for a in axioms if isinstance(a, ROLE_AXIOMS)]])
    assert rest.entails_all(list(map(as_axiom, expected[:300]))), shown(axioms)
    properties = [*map(m.ObjectProperty, roles), *map(m.DataProperty, judge.data_properties)]
    empty = {each for each in properties if judge.entails(has_no_values(each))}
    assert set(unsatisfiable_properties(knowledge)) == empty, shown(axioms)


@for_seeds(1)
def test_sparql_finds_the_same_by_filler(seed):
    reasoner = Reasoner(with_links(seed), 10)
    query = "SELECT ?a ?r ?b {{ ?a rdfs:subClassOf [ owl:onProperty ?r ; owl:someValuesFrom {} ] }}"
    found = {tuple(row) for row in reasoner.sparql(query.format("?b"))}
    slowly = reasoner.sparql(query.format("[ owl:unionOf (?b ?b) ]"))
    assert found == {tuple(row) for row in slowly}


@for_seeds(1)
def test_reducing_leaves_out_all_that_is_redundant_and_no_more(seed):
    axioms = with_links(seed)
    links = list(dict.fromkeys([each for each in axioms if isinstance(each, m.SubClassOf)]))
    roles = [each for each in axioms if isinstance(each, ROLE_AXIOMS)]
    going = redundant(links, roles, Budget(10), thorough=True)
    left = [each for each in links if each not in going]
    assert knowledge_of([*left, *roles]).entails_all(going), shown(axioms)
    for axiom in left:
        if not any(isinstance(node, m.AnonymousIndividual) for node in walk(axiom)):
            others = [each for each in left if each is not axiom]
            assert not knowledge_of([*others, *roles]).entails(axiom), shown([axiom, *axioms])


@for_seeds(1)
def test_a_module_keeps_the_superclasses_of_its_names(seed):
    axioms = with_links(seed)
    whole = knowledge_of(axioms).class_hierarchy()
    for name in whole.names[:3]:
        part = knowledge_of(module_axioms(axioms, [m.Class(name)], Budget())).class_hierarchy()
        assert (name in part.unsatisfiable) == (name in whole.unsatisfiable), shown(axioms)
        if name not in whole.unsatisfiable:
            assert part.ancestors(name) == whole.ancestors(name), shown(axioms)
