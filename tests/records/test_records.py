"""Ways in which an individual matters to another that rests, and edits that stay where they are."""

import pytest

from owlreason import Reasoner

T = "http://example.org/t#"


def test_an_edge_from_an_anonymous_element_gives_the_range(given):
    case = given("a Type r some (s some {b}); s Range C")
    assert case.types("b") == "C"


def hobbies(people):
    likes = "".join(
        f"ObjectPropertyAssertion(:likes :p{n} :h{(n + step) % 5}) "
        for n in range(people)
        for step in (0, 1, 2)
    )
    return f"""EquivalentClasses(:Busy ObjectMinCardinality(3 :likes)) {likes}
    EquivalentClasses(:Sporty ObjectSomeValuesFrom(:likes :Sport)) ClassAssertion(:Sport :h3)
    DifferentIndividuals(:h0 :h1 :h2)"""


def test_tests_that_merge_hubs_share_their_graphs(reasoner):
    people = reasoner(hobbies(1500))
    assert people.instances("Busy") == sorted(f"{T}p{n}" for n in range(0, 1500, 5))
    assert 0 < people.statistics["rounds of far-reaching tests"] < 10


def test_a_guest_leaves_its_host_without_the_other_guests(reasoner):
    colours = "".join(f"ClassAssertion(:Colour :c{n}) " for n in range(200))
    paints = reasoner(
        f"""EquivalentClasses(:Colour ObjectOneOf(:red :blue)) DifferentIndividuals(:red :blue)
        ClassAssertion(:Warm :red) ClassAssertion(:Cool :blue) DisjointClasses(:Warm :Cool)
        ClassAssertion(:Warm :c7) {colours}"""
    )
    assert paints.instances("Warm") == [T + "c7", T + "red"]
    assert paints.same_individuals("red") == [T + "c7"]
    assert paints.statistics.get("rounds of far-reaching tests", 0) < 3


CHAIN = "SubClassOf(:A ObjectAllValuesFrom(:r :A)) " + "".join(
    f"ObjectPropertyAssertion(:r :i{n} :i{(n + 1) % 6}) " for n in range(6)
)


def test_facts_in_a_circle_do_not_keep_each_other(reasoner):
    circle = reasoner(CHAIN + "ClassAssertion(:A :i0) ClassAssertion(:A :i3)")
    engines = circle._knowledge.engines()
    circle.summary()
    circle.remove("i0 Type A")
    assert len(circle.instances("A")) == 6
    circle.remove("i3 Type A")
    assert circle.instances("A") == [] and circle._knowledge.engines() is engines


@pytest.mark.parametrize(
    "cause",
    [
        "FunctionalObjectProperty(:s) ObjectPropertyAssertion(:s :x :a)",
        "HasKey(owl:Thing (:s) ()) ObjectPropertyAssertion(:s :a :b)",
    ],
)
def test_individuals_part_again(reasoner, cause):
    pair = reasoner(f"{cause} ClassAssertion(:A :a) Declaration(NamedIndividual(:x))")
    pair.add("Individual: b")
    pair.summary()
    with pair.assuming("x s b"):
        assert len(pair.instances("A")) == 2
    assert pair.instances("A") == [T + "a"]


def test_an_edit_costs_what_it_changes(reasoner):
    orders = "".join(
        f"ObjectPropertyAssertion(:by :o{n} :p{n % 50}) "
        f"ObjectPropertyAssertion(:of :o{n} :w{n % 7}) "
        for n in range(300)
    )
    shop = reasoner(
        f"""FunctionalObjectProperty(:by) FunctionalObjectProperty(:of) {orders}
        SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:by) :Big) :Good)"""
    )
    shop.summary()
    before = shop.statistics["individuals decided by what is known"]
    shop.add("o3 Type Big")
    assert shop.types("p3") == [T + "Good"]
    assert shop.statistics["individuals decided by what is known"] - before == 2
    assert shop.summary() == Reasoner(shop.ontology.axioms).summary()


def test_an_anonymous_edge_of_a_disjoint_role_wakes_nobody(reasoner):
    links = "ObjectIntersectionOf(ObjectHasValue(:r :o) ObjectUnionOf(:B :C))"
    parts = reasoner(f"DisjointObjectProperties(:r :s) SubClassOf(:A {links})")
    engines = parts._knowledge.engines()
    assert engines.is_consistent()
    outcome = engines.tableau.test_concepts([engines.translator.named_class(T + "A")])
    assert outcome.model is not None and not outcome.footprint.has_woken()


@pytest.mark.parametrize("who", ["a SameAs b", "a Type {b} or ({c} and {b})"])
def test_a_successor_meets_its_parent_again_by_a_disjoint_role(given, who):
    axioms = "r DisjointWith s; A SubClassOf inverse r some (s value b); a Type A"
    assert given(axioms).knowledge.is_consistent()
    assert not given(f"{axioms}; {who}").knowledge.is_consistent()
