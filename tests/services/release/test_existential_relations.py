import pytest

from owlreason.errors import InputError
from owlreason.options import Options
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.release.relations import relations

T = "http://example.org/t#"
BODY = """TransitiveObjectProperty(:partOf) SubObjectPropertyOf(:boneOf :partOf)
SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand)) SubClassOf(:Thumb :Finger)
SubClassOf(:Hand ObjectSomeValuesFrom(:partOf :Arm)) SubClassOf(:Arm :Limb)
SubClassOf(:Phalanx ObjectSomeValuesFrom(:boneOf :Finger))"""


def short(triples):
    return [" ".join(iri.removeprefix(T) for iri in triple) for triple in triples]


def some(role, filler):
    return f"ObjectSomeValuesFrom({role} {filler})"


def test_all_are_sorted_and_closed(reasoner):
    found = reasoner(BODY).relations("partOf")
    assert found == sorted(found) and len(found) == 12
    assert {"Thumb partOf Limb", "Phalanx partOf Arm"} <= set(short(found))


def test_direct_ones_follow_from_no_listed_one(reasoner):
    body = reasoner(BODY)
    rest = ["Finger partOf Hand", "Hand partOf Arm"]
    assert short(body.relations(direct=True)) == [*rest, "Phalanx boneOf Finger"]
    assert short(body.relations("partOf", direct=True)) == [*rest, "Phalanx partOf Finger"]


def test_a_cycle_keeps_enough_direct_ones(reasoner):
    links = [f"SubClassOf(:{a} {some(':r', ':' + b)})" for a, b in ("AB", "BC", "CA")]
    role = "TransitiveObjectProperty(:r) "
    ring = reasoner(role + " ".join(links))
    direct = [
        f"SubClassOf(<{a}> {some(':r', f'<{b}>')})" for a, _, b in ring.relations(direct=True)
    ]
    assert len(direct) < 9
    assert len(reasoner(role + " ".join(direct)).relations()) == 9


@pytest.mark.parametrize(
    "axioms, expected",
    [
        (  # by cases
            f"SubClassOf(:A ObjectUnionOf({some(':r', ':B')} {some(':r', ':C')}))"
            " SubClassOf(:B :D) SubClassOf(:C :D)",
            ["A r D"],
        ),
        (  # down an edge and up again, to the parent that it came from
            f"SubClassOf(:A {some(':s', ':X')}) SubClassOf(:B {some(':s', ':X')})"
            " SubObjectPropertyOf(ObjectPropertyChain(:s ObjectInverseOf(:s)) :r)",
            ["A r A", "B r B"],
        ),
        ("SubClassOf(:A ObjectHasSelf(:r))", ["A r A"]),
        ("SubClassOf(:A ObjectHasValue(:r :i)) ClassAssertion(:B :i)", ["A r B"]),
        (f"SubClassOf(:A {some(':r', ':B')}) SubClassOf(:B owl:Nothing)", []),
        (
            f"SubClassOf(:A {some(':s', ':B')}) SubClassOf(:A {some(':r', 'owl:Thing')})"
            " SubObjectPropertyOf(:s :f) SubObjectPropertyOf(:r :f) FunctionalObjectProperty(:f)",
            ["A r B"],
        ),
    ],
)
def test_beyond_el(reasoner, axioms, expected):
    assert short(reasoner(axioms).relations("r")) == expected


@pytest.mark.parametrize("switch", [None, "bulk_tests", "saturation"])
def test_alternatives_are_no_fillers_but_what_they_share_is(reasoner, switch):
    axioms = [
        f"SubClassOf(:Top ObjectUnionOf({some(':r', ':X')} {some(':s', ':X')}))",
        "SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t) SubClassOf(:X ObjectUnionOf(:Y :Z))",
        *[f"SubClassOf(:A{n} :Top) SubClassOf(:A{n} {some(':u', ':X')})" for n in range(3)],
    ]
    options = Options(**{switch: False}) if switch else None
    knowledge = KnowledgeBase(reasoner(" ".join(axioms)).ontology, options=options)
    expected = [f"A{n} {role} X" for n in range(3) for role in "tu"] + ["Top t X"]
    assert short(relations(knowledge, knowledge.object_properties)) == expected


def test_they_follow_edits(reasoner):
    body = reasoner(BODY)
    assert "Arm partOf Limb" not in short(body.relations())
    with body.assuming("Arm SubClassOf partOf some Limb"):
        assert "Arm partOf Limb" in short(body.relations())
    assert "Arm partOf Limb" not in short(body.relations())


def test_only_object_properties_have_them(reasoner):
    with pytest.raises(InputError, match="not a named object property"):
        reasoner(BODY + "Declaration(DataProperty(:age))").relations("age")


def test_sparql_joins_on_them(reasoner):
    rows = reasoner(BODY).sparql(
        f"""PREFIX : <{T}> SELECT ?whole ?larger {{
        :Thumb rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom ?whole ] .
        ?whole rdfs:subClassOf [ owl:onProperty ?r ; owl:someValuesFrom ?larger ] .
        ?larger rdfs:subClassOf :Limb }}"""
    )
    assert sorted(short([map(str, row) for row in rows])) == ["Hand Arm", "Hand Limb"]
