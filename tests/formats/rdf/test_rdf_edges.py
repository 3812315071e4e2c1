"""Corners of the RDF and XML syntaxes."""

import pytest

from owlreason import InputError
from owlreason import model as m
from owlreason.formats import read_documents, read_ontology, write_reasoned
from owlreason.model.vocabulary import OWL, RDF, XSD

DOCUMENT = f"""<rdf:RDF xmlns:rdf="{RDF}" xmlns="http://e/" xml:base="http://e/o">
  <A rdf:about="a">%s</A></rdf:RDF>"""


@pytest.mark.parametrize(
    "element",
    [
        '<p rdf:ID="s">v</p>',
        '<p rdf:ID="s" rdf:resource="b"/>',
        '<p rdf:ID="s"><B/></p>',
        *(
            f'<p rdf:ID="s" rdf:parseType="{how}"><q/></p>'
            for how in ("Resource", "Collection", "Literal")
        ),
    ],
)
def test_an_id_on_a_property_names_its_triple(save, element):
    triples = read_documents(save(DOCUMENT % element))[0].triples()
    said = {predicate: value for subject, predicate, value in triples if subject == "http://e/o#s"}
    assert said[RDF + "type"] == RDF + "Statement"
    assert tuple(said[RDF + part] for part in ("subject", "predicate", "object")) in triples


def test_an_xml_literal_keeps_its_comments(save):
    triples = read_documents(save(DOCUMENT % '<p rdf:parseType="Literal">a<!--b--></p>'))[
        0
    ].triples()
    assert triples[-1][2].lexical == "a<!--b-->"


def test_a_base_in_owl_xml_holds_inside_its_element(save, logic):
    text = f"""<Ontology xmlns="{OWL}" xml:base="http://e/a"><Prefix name="p" IRI="#"/>
      <SubClassOf xml:base="b"><Class IRI="#A" xml:base="c"/><Class IRI="#B"/></SubClassOf>
      <SubClassOf><Class IRI="#A"/><Class xml:base="d" abbreviatedIRI="p:B"/></SubClassOf>
    </Ontology>"""
    assert logic(read_ontology(save(text))) == {"SubClassOf(c#A b#B)", "SubClassOf(a#A a#B)"}


@pytest.mark.parametrize(("filler", "is_whole"), [(":B", True), (":C", False)])
def test_an_axiom_node_may_repeat_only_copies_of_its_target(turtle, logic, filler, is_whole):
    target = "[ owl:onProperty :r ; owl:someValuesFrom [ owl:unionOf (:A %s) ] ]"
    text = f""":r a owl:ObjectProperty . [] a owl:Axiom ; owl:annotatedSource :A ;
      owl:annotatedProperty rdfs:subClassOf ;
      owl:annotatedTarget {target % ":B"}, {target % filler} ."""
    ontology = read_ontology(turtle(text))
    assert logic(ontology) == {"SubClassOf(A ObjectSomeValuesFrom(r ObjectUnionOf(A B)))"}
    assert (not ontology.omissions) == is_whole


@pytest.mark.parametrize(
    ("opening", "closing"), [("<<( :a :p ", " )>>"), ("<< :a :p ", " >>"), (":b {| :p ", " |}")]
)
def test_deep_triple_terms_are_refused(turtle, opening, closing):
    with pytest.raises(InputError, match="line 7: a triple is used as a term"):
        read_ontology(turtle(f":a :p {opening * 100_000} :b {closing * 100_000} ."))


def test_brackets_in_strings_are_no_triple_terms(turtle):
    marks = "<< {| " * 200
    assert read_ontology(turtle(f""":a rdfs:label "{marks}", '''{marks}''' . # {marks}""")).labels


@pytest.mark.parametrize("extension", ["ofn", "owx", "omn"])
@pytest.mark.parametrize(
    "types", ["Class, owl:DeprecatedClass", "ObjectProperty, owl:DeprecatedProperty"]
)
def test_deprecation_survives_writing(turtle, tmp_path, extension, types):
    write_reasoned(turtle(f":x a owl:{types} ."), [], tmp_path / f"o.{extension}")
    flag = "http://e/x", OWL + "deprecated", m.Literal("true", XSD + "boolean")
    assert flag in read_documents(tmp_path / f"o.{extension}")[0].triples()
