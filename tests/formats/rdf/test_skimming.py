"""Skimming RDF/XML gives the axioms, labels, warnings and errors that parsing it in full gives."""

from collections import Counter
from pathlib import Path
from random import Random

import pytest
from random_expressions import BASE
from random_ontologies import random_axioms

from owlreason import InputError
from owlreason import model as m
from owlreason.formats import documents, read_ontology, write_ontology
from owlreason.formats.bytes.xml_input import read_prolog
from owlreason.formats.rdf.xml.skimming import skim
from owlreason.model.node import fold, with_children
from owlreason.model.vocabulary import SWRL

SAMPLE = (Path(__file__).parents[1] / "samples" / "regular.owl").read_text()
FILE = SAMPLE.replace("</B>\n", "%s</B>\n")


def skimmed(text, labels=False):
    data = text.encode()
    return skim(data, "file:///o", "_:", read_prolog("o", data), labels)


def without_blank_labels(node, parts):
    is_blank = isinstance(node, m.AnonymousIndividual)
    return m.AnonymousIndividual("b") if is_blank else with_children(node, parts)


@pytest.fixture
def compare(monkeypatch):
    def outcome(path, threshold):
        monkeypatch.setattr(documents, "WORTH_SKIMMING", threshold)
        try:
            found = read_ontology(path)
        except InputError as error:
            return str(error)
        axioms = Counter(fold(axiom, without_blank_labels) for axiom in set(found.axioms))
        return axioms, found.labels, set(found.omissions), found.notes, found.iri

    def compare(path):
        assert outcome(path, 0) == outcome(path, 1 << 40)

    return compare


def test_annotations_are_passed_over(save, compare):
    literals = [each for _, _, each in skimmed(FILE % "").triples if isinstance(each, m.Literal)]
    assert [each.lexical for each in literals] == [" kept ", ""]
    assert m.Literal("A & é", language="en") in [
        each for *_, each in skimmed(FILE % "", True).triples
    ]
    compare(save(FILE % ""))


@pytest.mark.parametrize(
    "irregular",
    [
        "<notes><![CDATA[<x>]]></notes>",
        "<notes>a <!-- b --> c</notes>",
        "<notes>a <note>b</note></notes>",
        "<notes>&unknown;</notes>",
        "<notes>a</note>",
        '<r>text <B rdf:about="d"/></r>',
        '<r rdf:resource="d/><r rdf:resource="e"/>',
        "<r rdf:resource='d'/>",
        '<r rdf:parseType="Resource"><notes>a</notes></r>',
        '<r><B rdf:about="d"/><B rdf:about="e"/></r>',
        '<r xmlns="http://f/" rdf:resource="d"/>',
        '<r><B rdf:about="d" notes="a"/></r>',
        '<!-- <owl:AnnotationProperty rdf:about="notes"/> -->',
        "</B></rdf:RDF><B>",
        "<r>",
    ],
)
def test_anything_irregular_is_left_to_the_parser(save, compare, irregular):
    assert skimmed(FILE % irregular) is None
    compare(save(FILE % irregular))


@pytest.mark.parametrize("equals", [" =", "= ", "\n=\n  "])
def test_space_around_the_equals_sign(save, compare, equals):
    start, rest = (FILE % "").split("<owl:Anno")
    spaced = f"{start}<owl:Anno" + rest.replace('="', f'{equals}"')
    assert skimmed(spaced) is not None
    compare(save(spaced))


def test_a_chunk_may_end_between_any_two_nodes():
    nested = '<r>\n <B rdf:about="d"/></r>' * 30_000
    assert len(skimmed(FILE % nested).triples) == len(skimmed(FILE % "").triples) + 60_000


def test_a_file_that_is_cut_off_anywhere_is_not_taken_as_whole():
    whole = (FILE % "").rstrip()
    ends = Random(0).sample(range(whole.index("<owl:Anno"), len(whole)), 200)
    assert [end for end in ends if skimmed(whole[:end]) is not None] == []


@pytest.mark.parametrize("seed", range(25))
def test_random_ontologies(tmp_path, compare, seed):
    prefixes = {"": BASE, "swrl": SWRL}
    write_ontology(m.Ontology(random_axioms(seed), prefixes=prefixes), tmp_path / "o.owl")
    assert skimmed((tmp_path / "o.owl").read_text()) is not None
    compare(tmp_path / "o.owl")
