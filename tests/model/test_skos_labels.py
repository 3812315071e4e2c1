"""skos:prefLabel names an entity in every source, and never passes for an rdfs:label."""

import owlready2
import pytest
import rdflib

from owlreason import Reasoner, formats
from owlreason.formats import documents

E1 = "http://example.org/t#E_1001"
DECLARATION = "skos:prefLabel a owl:AnnotationProperty ."
TURTLE = """@prefix : <http://example.org/t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . <http://example.org/t> a owl:Ontology .
:E_1001 a owl:Class ; skos:prefLabel "Atom"@en, "Atomo"@it ; rdfs:subClassOf :E_1002 .
:E_1002 a owl:Class ; skos:prefLabel "Stuff"@en ; rdfs:label "Matter"@en ."""


def shown(source):
    return str(Reasoner(source).explain("Atom SubClassOf Matter")[0]).splitlines()[0]


@pytest.mark.parametrize("declaration", [DECLARATION, ""])
@pytest.mark.parametrize("kind", ["turtle", "xml", "skimmed", "rdflib", "owlready2"])
def test_each_source(tmp_path, monkeypatch, kind, declaration):
    graph = rdflib.Graph().parse(data=TURTLE + declaration, format="turtle")
    path = tmp_path / ("t.ttl" if kind == "turtle" else "t.owl")
    graph.serialize(path, format="turtle" if kind == "turtle" else "pretty-xml", max_depth=1)
    if kind == "skimmed":
        monkeypatch.setattr(documents, "WORTH_SKIMMING", 0)
    source = graph if kind == "rdflib" else path
    if kind == "owlready2":
        source = owlready2.World().get_ontology(path.as_uri()).load()
    assert shown(source) == "Atom SubClassOf Matter follows:"


def test_functional_syntax_languages_and_sparql(document):
    label = "AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#prefLabel> :E_1001"
    path = document(f'Declaration(Class(:E_1001)) {label} "Atom"@en) {label} "Atomo"@it)')
    assert formats.read_ontology(path, language="it").labels == {E1: "Atomo"}
    assert list(Reasoner(path).sparql("SELECT ?name { ?x rdfs:label ?name }")) == []
