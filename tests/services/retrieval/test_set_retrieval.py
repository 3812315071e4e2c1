"""Cases in which a shortcut for alike individuals would be wrong, and that shortcuts are taken."""

import pytest

from owlreason import Reasoner
from owlreason import model as m

ALIKE = "".join(
    f"ClassAssertion(:A :a{n}) ObjectPropertyAssertion(:r :a{n} :b{n}) "
    f"ObjectPropertyAssertion(:r :a{n} :c{n}) Declaration(Class(:B)) Declaration(Class(:C))"
    for n in range(3)
)
ONE = '"1"^^xsd:integer'
KEYED = "HasKey(:B () (:n))"
CASES = [
    (
        "SubClassOf(:B ObjectAllValuesFrom(:r :C)) ClassAssertion(ObjectComplementOf(:C) :b1)",
        "not B",
    ),
    ("SubClassOf(:B ObjectMaxCardinality(1 :r)) DifferentIndividuals(:b1 :c1)", "not B"),
    ("DisjointClasses(:B ObjectOneOf(:a1))", "not B"),
    (
        f'SubClassOf(:B DataAllValuesFrom(:n xsd:integer)) DataPropertyAssertion(:n :a1 "x") '
        f"DataPropertyAssertion(:n :a0 {ONE}) DataPropertyAssertion(:n :a2 {ONE})",
        "not B",
    ),
    (
        "ClassAssertion(ObjectMaxCardinality(1 :s :B) :d) ObjectPropertyAssertion(:s :d :a1) "
        "ClassAssertion(ObjectSomeValuesFrom(:s ObjectIntersectionOf(:B :C)) :d) "
        "DisjointClasses(:A :C)",
        "A and not B",
    ),
    (
        f"FunctionalDataProperty(:n) DataPropertyAssertion(:n :b1 {ONE}) "
        'DataPropertyAssertion(:n :c1 "x")',
        "r min 2 Thing",
    ),
    ("IrreflexiveObjectProperty(:s) ObjectPropertyAssertion(:s :b1 :c1)", "r min 2 Thing"),
    ("ClassAssertion(:B :b1) ClassAssertion(:C :c1) DisjointClasses(:B :C)", "r min 2 Thing"),
    (
        "ObjectPropertyAssertion(:s :d :b1) ObjectPropertyAssertion(:s :c1 :e) "
        "SubObjectPropertyOf(ObjectPropertyChain(:s :s) :t) "
        "NegativeObjectPropertyAssertion(:t :d :e)",
        "r min 2 Thing",
    ),
    ("ClassAssertion(ObjectUnionOf(:B :C) :b1)", "r some (B or C)"),
    (
        "DisjointObjectProperties(:s :t) "
        "ObjectPropertyAssertion(:s :b1 :d) ObjectPropertyAssertion(:t :c1 :d) "
        "ObjectPropertyAssertion(:s :b0 :d) ObjectPropertyAssertion(:t :c0 :e)",
        "r min 2 Thing",
    ),
    (
        "AsymmetricObjectProperty(:s) "
        "ObjectPropertyAssertion(:s :b1 :d) ObjectPropertyAssertion(:s :d :c1)",
        "r min 2 Thing",
    ),
    (
        f"DisjointDataProperties(:m :n) DataPropertyAssertion(:m :b1 {ONE}) "
        'DataPropertyAssertion(:n :c1 "1.0"^^xsd:decimal) '
        f'DataPropertyAssertion(:m :b0 {ONE}) DataPropertyAssertion(:n :c0 "x")',
        "r min 2 Thing",
    ),
    (
        f"{KEYED} ClassAssertion(:B :d) DataPropertyAssertion(:n :d {ONE}) "
        f"DataPropertyAssertion(:n :a1 {ONE}) DifferentIndividuals(:a1 :d) "
        'DataPropertyAssertion(:n :a0 "x") DataPropertyAssertion(:n :a2 "y")',
        "A and not B",
    ),
    (
        "HasKey(:B (:s) ()) ClassAssertion(:B :d) DifferentIndividuals(:a1 :d) "
        "ObjectPropertyAssertion(:s :d :e) ObjectPropertyAssertion(:s :a1 :e) "
        "ObjectPropertyAssertion(:s :a0 :f) ObjectPropertyAssertion(:s :a2 :g)",
        "A and not B",
    ),
    (
        f"{KEYED} ClassAssertion(:B :b1) ClassAssertion(:B :d) DifferentIndividuals(:c1 :d) "
        f"DataPropertyAssertion(:n :c1 {ONE}) DataPropertyAssertion(:n :d {ONE})",
        "r min 2 Thing",
    ),
]


@pytest.mark.parametrize(("axioms", "query"), CASES, ids=range(len(CASES)))
def test_one_of_alike_individuals_differs(reasoner, axioms, query):
    assert reasoner(ALIKE + axioms).instances(query) == ["http://example.org/t#a1"]


HARMLESS = f"{KEYED} DisjointDataProperties(:m :n) " + "".join(
    f'DataPropertyAssertion(:n :{name}{n} "{name}{n}") DataPropertyAssertion(:m :{name}{n} {ONE})'
    for name in "abc"
    for n in range(3)
)


@pytest.mark.parametrize("more", ["", HARMLESS], ids=["plain", "keyed"])
@pytest.mark.parametrize("query", ["r only B", "not B", "r some (not C)"])
def test_alike_individuals_need_no_tests_of_their_own(reasoner, query, more):
    asked = reasoner(ALIKE + more)
    assert asked.instances(query) == []
    assert "tests on individuals" not in asked.statistics


def test_a_new_individual_may_have_to_be_an_old_one():
    old, new = m.NamedIndividual("urn:old"), m.NamedIndividual("urn:new")
    alone = Reasoner([m.SubClassOf(m.THING, m.ObjectOneOf([old]))])
    assert alone.instances(m.ObjectOneOf([new])) == ["urn:old"]
