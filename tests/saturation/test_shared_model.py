"""Cyclic existentials over inverse and chained properties, with choices that saturation leaves."""

import pytest

from owlreason import model as m

NS = "http://example.org/t#"
PARTS = "r InverseOf s; Transitive: r; "


def searches(case):
    case.knowledge.class_hierarchy()
    return case.knowledge.budget.counts.get("tests on classes by the tableau", 0)


def test_what_goes_down_to_a_part_comes_back(given):
    case = given(
        PARTS + "A SubClassOf s some B; C EquivalentTo B and (r some A); D EquivalentTo s some C"
    )
    assert case.above("A") == "D"
    assert case.above("B") == ""


def test_a_taxon_constraint_reaches_across_parts_and_wholes(given):
    case = given(
        PARTS + "r o t SubPropertyOf t; s o t SubPropertyOf t; A SubClassOf s some B;"
        "B SubClassOf r some C; C SubClassOf t some X; D SubClassOf A and (t only (not X))"
    )
    assert case.above("D") == "unsatisfiable"
    assert case.above("A") == ""


def test_a_part_chooses_what_its_whole_can_bear(given):
    case = given(
        PARTS + "A SubClassOf X or Y; s some X SubClassOf Z; Y SubClassOf E and F and G;"
        "B SubClassOf (s some A) and (not Z); C EquivalentTo s some Y"
    )
    assert case.above("B") == "C"
    assert case.above("A") == ""


def test_every_choice_of_a_part_leads_to_the_same_whole(given):
    case = given(
        PARTS + "A SubClassOf X or Y; s some X SubClassOf Z; s some Y SubClassOf Z;"
        "B SubClassOf s some (s some A)"
    )
    assert case.above("B") == "Z"


@pytest.mark.parametrize(("apart", "above"), [("A, B", ""), ("A, B, C", "unsatisfiable")])
def test_three_successors_are_packed_into_two(given, apart, above):
    case = given(
        f"X SubClassOf (f some A) and (f some B) and (f some C) and (f max 2);"
        f"DisjointClasses: {apart}"
    )
    assert case.above("X") == above


def test_the_parent_is_one_of_the_counted(given):
    case = given(
        "Symmetric: f; A SubClassOf f exactly 2 B; A SubClassOf f min 2 C; C SubClassOf B;"
        "X SubClassOf B and (f some A)"
    )
    assert case.above("X") == "BC"


def test_an_individual_is_used_as_it_is_and_not_changed(given):
    case = given(
        "a Type X or Y; a Type f only Z; f InverseOf g; A SubClassOf g value a;"
        "E SubClassOf r some A; F EquivalentTo r some Z;"
        "B SubClassOf (r value a) and (r only (not X)) and (r only (not Y))"
    )
    assert (case.above("A"), case.above("E"), case.above("B")) == ("Z", "F", "unsatisfiable")


def ring(size):
    """Each part has the next two, and is defined by the whole before it."""
    part_of, has_part = m.ObjectProperty(NS + "r"), m.ObjectProperty(NS + "s")
    parts = [m.Class(f"{NS}Part{number}") for number in range(size)]
    for number, part in enumerate(parts):
        yield m.SubClassOf(part, m.Class(NS + "A"))
        for step in (1, 2):
            yield m.SubClassOf(
                part, m.ObjectSomeValuesFrom(has_part, parts[(number + step) % size])
            )
        inside = m.ObjectSomeValuesFrom(part_of, part)
        yield m.EquivalentClasses([m.Class(f"{NS}Inside{number}"), inside])


def test_a_cyclic_anatomy_needs_no_search(optimised):
    case = optimised(PARTS + "A SubClassOf X or Y; DisjointClasses: X, Y", *ring(7))
    assert case.knowledge.class_hierarchy().parents(NS + "Part3") == [NS + "A"]
    assert searches(case) == 0


FREE_CHOICES = "".join(f"A SubClassOf (f only {name}) or (t some {name});" for name in "EFGH")


def test_many_choices_that_cost_nothing_need_no_search(optimised):
    case = optimised(FREE_CHOICES + "A SubClassOf f some B")
    assert case.above("A") == ""
    assert searches(case) == 0


def test_choices_that_were_made_at_once_are_taken_back(given):
    case = given(
        FREE_CHOICES + "A SubClassOf f some B; B SubClassOf X or Y;"
        "DisjointClasses: X, E; DisjointClasses: Y, E; t Domain D"
    )
    assert case.above("A") == "D"
