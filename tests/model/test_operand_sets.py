"""Operands that OWL 2 takes as sets are equal in any order, and shown in the author's."""

import pickle

import pytest

from owlreason import Reasoner
from owlreason import model as m
from owlreason.cli import main

NS = "http://example.org/t#"
X = m.Variable(NS + "x")


def three(kind):
    return [kind(NS + name) for name in "abc"]


CLASSES, ROLES, DATA = three(m.Class), three(m.ObjectProperty), three(m.DataProperty)
A, B, C = CLASSES
ATOMS = [m.ClassAtom(each, X) for each in CLASSES]
SETS = [
    (m.ObjectIntersectionOf, CLASSES),
    (m.ObjectUnionOf, CLASSES),
    (m.ObjectOneOf, three(m.NamedIndividual)),
    (m.DataIntersectionOf, three(m.Datatype)),
    (m.DataUnionOf, three(m.Datatype)),
    (m.DataOneOf, three(m.Literal)),
    (m.EquivalentClasses, CLASSES),
    (m.EquivalentObjectProperties, ROLES),
    (m.EquivalentDataProperties, DATA),
    (m.SameIndividual, three(m.NamedIndividual)),
    (lambda keys: m.HasKey(A, keys, []), ROLES),
    (lambda keys: m.HasKey(A, [], keys), DATA),
    (lambda body: m.DLSafeRule(body, ATOMS[:1]), ATOMS),
    (lambda head: m.DLSafeRule(ATOMS[:1], head), ATOMS),
    (
        lambda facets: m.DatatypeRestriction(m.TOP_DATATYPE, facets),
        three(lambda facet: m.FacetRestriction(facet, m.Literal("1"))),
    ),
]
BAGS = [
    (m.DisjointClasses, CLASSES),
    (m.DisjointObjectProperties, ROLES),
    (m.DisjointDataProperties, DATA),
    (m.DifferentIndividuals, three(m.NamedIndividual)),
    (lambda operands: m.DisjointUnion(A, operands), CLASSES),
]


@pytest.mark.parametrize(("make", "operands"), SETS + BAGS)
def test_the_order_is_shown_but_not_compared(make, operands):
    first, second = make(operands), make(operands[::-1])
    assert first == second and hash(first) == hash(second)
    assert first != make(operands[:2])
    assert str(first) != str(second) == str(pickle.loads(pickle.dumps(second)))


@pytest.mark.parametrize(("make", "operands"), SETS + BAGS)
def test_a_repeat_counts_only_where_it_has_a_meaning(make, operands):
    assert (make(operands) == make(operands + operands[:1])) == ((make, operands) in SETS)


def test_sequences_keep_their_order():
    r, s, t = ROLES
    assert m.InverseObjectProperties(r, s) == m.InverseObjectProperties(s, r)
    assert m.SubPropertyChainOf([r, s], t) != m.SubPropertyChainOf([s, r], t)
    assert m.SubClassOf(A, B) != m.SubClassOf(B, A)
    assert m.DisjointUnion(A, [B, C]) != m.DisjointUnion(B, [A, C])
    assert m.DLSafeRule(ATOMS[:1], ATOMS[1:]) != m.DLSafeRule(ATOMS[:2], ATOMS[2:])
    assert m.ObjectMinCardinality(1, r, A) != m.ObjectMinCardinality(2, r, A)


def test_sets_may_be_nested_to_any_depth():
    left = right = other = A
    for level in range(3000):
        left, right = m.ObjectUnionOf([B, left]), m.ObjectUnionOf([right, B])
        other = m.ObjectUnionOf([other, B if level else C])
    assert left == right != other


def test_an_axiom_in_two_orders_is_one_for_explanations_and_edits(tmp_path, capsys):
    def saved(name, *axioms):
        (tmp_path / name).write_text(f"Prefix(:=<{NS}>) Ontology({' '.join(axioms)})")
        return str(tmp_path / name)

    apart, both = "DisjointClasses(:A :B)", "SubClassOf(:C ObjectIntersectionOf(:A :B))"
    mirrored = [each.replace(":A :B", ":B :A") for each in (apart, both)]
    reasoner = Reasoner(saved("twice.ofn", apart, both, *mirrored))
    assert len(reasoner.explain("C SubClassOf Nothing", limit=None)) == 1
    reasoner.remove("C SubClassOf B and A")
    assert not reasoner.entails("C SubClassOf A")

    main(["diff", saved("old.ofn", both), saved("new.ofn", *mirrored)])
    shown = capsys.readouterr().out
    assert "DisjointWith" in shown and "B and A" not in shown
