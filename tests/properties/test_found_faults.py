"""Minimal ontologies on which a random test once caught owlreason out."""

import pytest
from random_expressions import BASE
from reasoning_laws import inferences, knowledge_of

from owlreason import model as m
from owlreason.formats import read_ontology
from owlreason.options import SWITCHES, Options

# The ontology, then all that follows from it about classes and their instances.
FAULTS = {
    "a chain that only nominal introduction ends": (
        """SubClassOf(:A ObjectSomeValuesFrom(:r :A)) SubClassOf(:A ObjectHasValue(:r :i))
        ClassAssertion(ObjectMaxCardinality(2 ObjectInverseOf(:r) :A) :i)""",
        "",
    ),
    "a type from a successor, which a choice also gives": (
        """ClassAssertion(ObjectSomeValuesFrom(:r :A) :i) SubClassOf(ObjectSomeValuesFrom(:r :A) :B)
        SubClassOf(ObjectComplementOf(:C) :D) SubClassOf(:D :B)""",
        "ClassAssertion(:B :i) SubClassOf(:D :B)",
    ),
}


def parsed(text, folder):
    path = folder / "case.ofn"
    path.write_text(f"Prefix(:=<{BASE}>) Ontology({text})")
    return [a for a in read_ontology(str(path)).axioms if not isinstance(a, m.Declaration)]


@pytest.mark.parametrize("fault", FAULTS)
def test_the_answer_is_right_under_each_option(fault, tmp_path):
    axioms, expected = (parsed(text, tmp_path) for text in FAULTS[fault])
    for switches in [{}, *({name: False} for name in SWITCHES)]:
        found = inferences(knowledge_of(axioms, options=Options(**switches)))
        about_classes = {a for a in found if isinstance(a, (m.SubClassOf, m.ClassAssertion))}
        assert about_classes == set(expected), switches
