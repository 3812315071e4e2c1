"""Withholding triggers from successors changes no answer."""

import random

import pytest

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings
from owlreason.services.hierarchy.classification import Classifier

PARTS = "r InverseOf s; Transitive: r; "


def test_a_part_of_a_part_notices_the_whole(given):
    case = given(
        PARTS + "A SubClassOf s some B; B SubClassOf s some C; D EquivalentTo C and (r some A);"
        "E EquivalentTo B and (s some D); F EquivalentTo s some E"
    )
    assert case.above("A") == "F"
    assert case.above("B") == ""


def test_two_triggers_from_different_wholes_meet_in_a_part(given):
    case = given(
        PARTS + "A SubClassOf s some B; B SubClassOf (inverse t) some C; Transitive: t;"
        "t o r SubPropertyOf u; (u some A) and (t some B) SubClassOf Nothing"
    )
    assert case.above("A") == "unsatisfiable"
    assert case.above("B") == ""


def test_a_trigger_comes_back_in_another_state(given):
    case = given(
        "r InverseOf s; s o r SubPropertyOf t; A SubClassOf s some B; C EquivalentTo t some A"
    )
    assert case.above("A") == "C"


def test_each_choice_of_a_part_notices_the_whole(given):
    case = given(
        PARTS + "A SubClassOf s some B; B SubClassOf s some (X or Y);"
        "X and (r some A) SubClassOf Z; Y and (r some A) SubClassOf Z; C EquivalentTo s some Z"
    )
    assert case.above("A") == "C"
    assert case.above("B") == ""


def name(number):
    return m.Class(f"http://example.org/t#C{number}")


def role(letter):
    return m.ObjectProperty(f"http://example.org/t#{letter}")


def some(letter, filler):
    return m.ObjectSomeValuesFrom(role(letter), filler)


def both(*operands):
    return m.ObjectIntersectionOf(operands)


def anatomy(seed):
    """Parts, wholes and origins, with many definitions by genus and a few choices."""
    rng = random.Random(seed)
    size = rng.randint(5, 12)

    def pick():
        return name(rng.randrange(size))

    def link():
        return some(rng.choice("pphhdetf"), pick())

    axioms = [
        m.InverseObjectProperties(role("p"), role("h")),
        m.InverseObjectProperties(role("d"), role("e")),
        m.TransitiveObjectProperty(role("p")),
        m.SubObjectPropertyOf(role("f"), role("h")),
    ]
    for chain in rng.sample(["ddd", "pdd", "dpd", "ptt", "htt", "dtt", "hpt", "edt", "hdt"], 3):
        axioms.append(m.SubPropertyChainOf([role(chain[0]), role(chain[1])], role(chain[2])))
    kinds = [
        (9, lambda: m.SubClassOf(pick(), link())),
        (2, lambda: m.SubClassOf(pick(), pick())),
        (4, lambda: m.SubClassOf(both(pick(), link()), rng.choice([pick, link])())),
        (3, lambda: m.EquivalentClasses((pick(), both(pick(), link())))),
        (2, lambda: m.SubClassOf(both(link(), link()), pick())),
        (0.5, lambda: m.DisjointClasses((link(), rng.choice([pick, link])()))),
        (0.3, lambda: m.SubClassOf(pick(), m.ObjectHasSelf(role("f")))),
        (0.3, lambda: m.FunctionalObjectProperty(role("f"))),
        (seed % 2 * 2, lambda: m.SubClassOf(pick(), m.ObjectUnionOf((pick(), pick())))),
    ]
    weights, makers = zip(*kinds, strict=True)
    return axioms + [make() for make in rng.choices(makers, weights, k=2 * size)]


def classified(axioms, withholding):
    engines = Engines(axioms, Options(patience=0, withholding=withholding), Budget(60), False)
    if not engines.is_consistent():
        return None, 0
    hierarchy = Classifier(engines).classify(Findings()).build()
    above = {
        iri: set(hierarchy.ancestors(iri) + hierarchy.equivalents(iri))
        for iri in engines.classes.names
    }
    return above, engines.tableau.saturation.size()


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_random_anatomies_are_classified_alike(first):
    for seed in range(first, first + 40):
        axioms = anatomy(seed)
        assert classified(axioms, True)[0] == classified(axioms, False)[0], seed


def test_parts_that_notice_nothing_are_shared_by_all_wholes():
    axioms = [
        m.InverseObjectProperties(role("p"), role("h")),
        m.TransitiveObjectProperty(role("p")),
    ]
    for number in range(20):
        whole, part = name(100 + number), name(number)
        axioms.append(m.SubClassOf(whole, some("h", name(0))))
        axioms.append(m.SubClassOf(part, some("h", name(number + 1))))
        axioms.append(m.EquivalentClasses((name(200 + number), both(name(99), some("p", whole)))))
    (hierarchy, contexts), (expected, needed) = classified(axioms, True), classified(axioms, False)
    assert hierarchy == expected
    assert contexts < 100 < 400 < needed
