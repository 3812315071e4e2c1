"""Finding all faults in the data, and answering from the rest."""

import pytest
import rdflib

import owlreason
from owlreason import Reasoner
from owlreason import model as m
from owlreason.services.conflicts.search import assertions_in

T = "http://example.org/t#"
SHOP = """DisjointClasses(:Adult :Child) DisjointClasses(:Person :Firm)
SubClassOf(ObjectSomeValuesFrom(:item :Wine) ObjectAllValuesFrom(:by :Adult))
SubClassOf(:Child :Person) FunctionalDataProperty(:age) ClassAssertion(:Wine :red)
ClassAssertion(:Child :sound)"""
ORDERS = "".join(
    f"ClassAssertion(:Child :c{n}) ObjectPropertyAssertion(:by :o{n} :c{n}) "
    f"ObjectPropertyAssertion(:item :o{n} :red) "
    for n in range(4)
)
OTHERS = """ClassAssertion(:Person :both) ClassAssertion(:Firm :both)
DataPropertyAssertion(:age :twice "1"^^xsd:integer) DataPropertyAssertion(:age :twice "2"^^xsd:int)
ClassAssertion(ObjectUnionOf(:Child :Person) :cases) ClassAssertion(:Firm :cases)"""


def named_in(conflicts):
    axioms = assertions_in(axiom for conflict in conflicts for axiom in conflict)
    return {each.iri.removeprefix(T) for each in m.ontology.signature(axioms)}


def test_each_fault_is_named_though_some_rest_on_one_fact(reasoner):
    shop = reasoner(SHOP + ORDERS + OTHERS)
    conflicts = shop.conflicts()
    assert named_in(conflicts) >= {"c0", "c1", "c2", "c3", "both", "twice", "cases"}
    assert len(conflicts) == 7 and "sound" not in named_in(conflicts)
    for conflict in conflicts:
        assert not Reasoner(list(conflict)).is_consistent()
        for spare in conflict:
            assert Reasoner([each for each in conflict if each is not spare]).is_consistent()
    assert not shop.is_consistent() and len(shop.conflicts()) == 7


def test_a_consistent_ontology_has_none(reasoner):
    shop = reasoner(SHOP, tolerant=True)
    assert shop.conflicts() == [] and shop.complete


def test_a_tolerant_reasoner_takes_no_side_and_deletes_nothing(reasoner):
    shop = reasoner(SHOP + OTHERS, tolerant=True)
    assert shop.instances("Person") == [T + "sound"] and shop.instances("Firm") == []
    assert not shop.complete
    assert shop.warnings == ["6 assertions are set aside, because of 3 conflicts"]
    assert shop.axiom("both Type Firm") in shop.ontology.axioms


def test_a_mended_record_comes_back_and_a_new_fault_is_seen(reasoner):
    shop = reasoner(SHOP + ORDERS, tolerant=True)
    assert shop.instances("Wine") == []
    shop.add("Individual: o", "o item red", "o by sound")
    assert "sound" in named_in(shop.conflicts())
    shop.remove("o by sound", *[f"c{n} Type Child" for n in range(4)])
    assert shop.conflicts() == [] and shop.complete and shop.warnings == []
    assert shop.instances("Wine") == [T + "red"] and len(shop.instances("Adult")) == 4


def test_a_faulty_schema_still_raises(reasoner):
    axioms = SHOP + OTHERS + " SubClassOf(owl:Thing :Child) SubClassOf(owl:Thing :Adult)"
    with pytest.raises(owlreason.InconsistentOntologyError, match="without its assertions"):
        reasoner(axioms, tolerant=True).summary()
    (conflict,) = reasoner(axioms).conflicts()
    assert len(conflict) == 3 and not assertions_in(conflict)


def test_a_tolerant_sync():
    graph = rdflib.Graph().parse(
        data=f"""@prefix : <{T}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :Person a owl:Class ; owl:disjointWith :Firm . :Firm a owl:Class .
        :owns a owl:ObjectProperty ; rdfs:domain :Person .
        :ann :owns :x . :bob a :Firm ; :owns :x .""",
        format="turtle",
    )
    person, fault = (
        rdflib.URIRef(T + "Person"),
        tuple(map(rdflib.URIRef, (T + "bob", rdflib.RDF.type, T + "Firm"))),
    )
    with pytest.warns(owlreason.IncompleteReasoningWarning, match="set aside"):
        report = owlreason.sync_reasoner(graph, debug=0, tolerant=True)
    assert named_in(report.conflicts) == {"bob", "Firm", "owns", "x"} and report.afresh
    assert fault in graph and len(set(graph.subjects(rdflib.RDF.type, person))) == 1
    graph.remove(fault)
    report = owlreason.sync_reasoner(graph, debug=0, tolerant=True)
    assert report.complete and report.conflicts == [] and report.afresh is None
    assert len(set(graph.subjects(rdflib.RDF.type, person))) == 2
