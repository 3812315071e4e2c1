import pytest
from small_cases import VOCABULARY, Case

from owlreason import InputError, Reasoner
from owlreason import model as m

ANATOMY = """
EquivalentClasses(:Gastritis
    ObjectIntersectionOf(:Inflammation ObjectSomeValuesFrom(:seatedIn :StomachWall)))
EquivalentClasses(:GutDisease ObjectIntersectionOf(:Disease ObjectSomeValuesFrom(:in :GutWall)))
SubClassOf(:Inflammation :Disease) SubObjectPropertyOf(:seatedIn :in) SubClassOf(:GutWall :Wall)
SubClassOf(:Disease ObjectSomeValuesFrom(:in :Organism)) SubClassOf(:StomachWall :Wall)
SubClassOf(:Inflammation ObjectSomeValuesFrom(:causes :Pain))"""


def small(text):
    return Reasoner([*VOCABULARY.axioms, *Case.parse(text)])


def answers(reasoner, claim, limit=5):
    found = reasoner.missing(claim, limit)
    for axioms in found:
        with reasoner.assuming(*axioms):
            assert reasoner.is_consistent() and reasoner.entails(claim)
    return ["; ".join(map(m.to_manchester, axioms)) for axioms in found]


def test_the_lacking_link_comes_first(reasoner):
    found = answers(reasoner(ANATOMY), "Gastritis SubClassOf GutDisease", 3)
    assert found[:2] == ["StomachWall SubClassOf GutWall", "Gastritis SubClassOf in some GutWall"]
    assert len(found) == 3


@pytest.mark.parametrize(
    ("axioms", "claim", "wanted"),
    [
        ("A SubClassOf B; C SubClassOf D", "A SubClassOf D", "B SubClassOf D"),
        ("A SubClassOf B; C SubClassOf D", "A SubClassOf D", "B SubClassOf C"),
        ("D EquivalentTo B and C", "A SubClassOf D", "A SubClassOf B; A SubClassOf C"),
        ("A SubClassOf r some B", "A SubClassOf s some B", "r SubPropertyOf s"),
        ("A SubClassOf r only (B or C); B SubClassOf D", "A SubClassOf r only D", "C SubClassOf D"),
        ("A SubClassOf r some B", "A SubClassOf r only B", "A SubClassOf r only B"),
        ("A SubClassOf C; B SubClassOf D", "A DisjointWith B", "C DisjointWith D"),
        ("A SubClassOf B; B DisjointWith C", "A SubClassOf Nothing", "A SubClassOf C"),
        ("A SubClassOf B or C; B SubClassOf D", "A SubClassOf D", "C SubClassOf D"),
        (
            "A SubClassOf r some B; r InverseOf s; C SubClassOf s only D",
            "A SubClassOf D",
            "B SubClassOf C",
        ),
        ("A SubClassOf r some B; r some C SubClassOf E", "A SubClassOf D", "r some B SubClassOf D"),
        ("a p 3; C EquivalentTo q some xsd:integer", "a Type C", "p SubPropertyOf q"),
        ("a r b; C EquivalentTo r some B", "a Type C", "b Type B"),
        ("a r b; a r c", "a Type r min 2", "b DifferentFrom c"),
        ("a r b; Transitive: r", "a r c", "b r c"),
        ("r SubPropertyOf s", "r SubPropertyOf t", "s SubPropertyOf t"),
        (
            "A SubClassOf r some B; r o s SubPropertyOf t",
            "A SubClassOf t some C",
            "B SubClassOf s some C",
        ),
        ("", "Transitive: r", "r o r SubPropertyOf r"),
    ],
)
def test_kinds_of_gap(axioms, claim, wanted):
    assert wanted in answers(small(axioms), claim)


def test_the_subject_stays_satisfiable():
    assert answers(small("A DisjointWith B; C SubClassOf B"), "A SubClassOf B") == []
    clashing = small("A SubClassOf r some B; B DisjointWith C; D EquivalentTo r some C")
    assert "B SubClassOf C" not in answers(clashing, "A SubClassOf D")


def test_the_ontology_stays_consistent():
    tied = small("A SubClassOf B; a Type B and not C")
    assert answers(tied, "A SubClassOf C") == ["A SubClassOf C"]


def test_nothing_is_missing_if_it_follows():
    simple = small("A SubClassOf B")
    assert simple.missing("A SubClassOf B") == []
    with pytest.raises(InputError, match="limit"):
        simple.missing("B SubClassOf A", limit=0)


def test_a_counterexample_leads_with_the_parts(reasoner):
    found = reasoner(ANATOMY).counterexample("Gastritis SubClassOf GutDisease")
    assert [(m.to_manchester(axiom), holds) for axiom, holds in found.parts] == [
        ("Gastritis SubClassOf GutDisease", False),
        ("Gastritis SubClassOf Disease", True),
        ("Gastritis SubClassOf in some GutWall", False),
    ]
    text = str(found)
    assert "Gastritis SubClassOf seatedIn some StomachWall  [nearest known]" in text
    assert text.index("[holds]") < text.index("StomachWall SubClassOf GutWall") < text.index("#1")
    assert "Pain" not in text and "causes" not in text
    assert any(name.endswith("#Pain") for e in found.to_json()["elements"] for name in e["classes"])
