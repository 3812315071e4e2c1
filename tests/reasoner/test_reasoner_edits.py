import pytest
import rdflib

from owlreason import InputError, Reasoner, ReasoningTimeoutError, UnsupportedError
from owlreason import model as m
from owlreason.services.updates.reach.index import Index

T = "http://example.org/t#"
PETS = """
SubClassOf(:Cat :Pet) DisjointClasses(:Pet :Person) ClassAssertion(:Person :ann)
EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet)) ClassAssertion(:Cat :tom)
""" + " ".join(f"ClassAssertion(:Stone :s{n})" for n in range(60))


@pytest.fixture
def pets(reasoner):
    pets = reasoner(PETS)
    pets.summary()
    return pets


def test_an_edit_is_answered_without_new_engines_for_the_whole(pets):
    engines = pets._knowledge.engines()
    pets.add("ann owns tom")
    assert pets.types("ann") == [T + "Owner", T + "Person"]
    assert pets.entails("ann Type owns some Cat")
    assert not pets.entails("tom Type Owner")
    assert pets._knowledge.engines() is engines
    pets.remove("Cat SubClassOf Pet")
    assert pets.types("ann") == [T + "Person"]
    assert not pets._knowledge.has_engines()
    assert pets.axiom("Cat SubClassOf Pet") not in pets.ontology.axioms


def test_assuming_ends_with_its_block_and_leaves_what_was_stated(pets):
    before = pets.summary()
    with pytest.raises(KeyError), pets.assuming("tom Type Person", "tom Type Cat"):
        assert not pets.is_consistent()
        assert len(pets.explain()[0]) == 4
        assert len(pets.repairs(limit=None)) == 4
        raise KeyError
    assert pets.summary() == before


def test_an_edit_outlasts_the_block_that_assumes_its_axiom(pets):
    with pets.assuming("ann owns tom", "tom Type Cat", "ann owns s1"):
        pets.add("ann owns tom")
        pets.remove("tom Type Cat")
    assert pets.property_values("ann", "owns") == [T + "tom"]
    assert pets.types("tom") == []


def test_text_declares_names_for_as_long_as_they_are_there(pets):
    with pets.assuming("Individual: rex", "rex Type Pet", "ann owns rex"):
        assert pets.property_values("ann", "owns") == [T + "rex"]
    with pytest.raises(InputError, match="rex is unknown"):
        pets.types("rex")


def test_a_bad_edit_changes_nothing(pets):
    before = pets.ontology.axioms
    with pytest.raises(InputError, match="did you mean Cat"):
        pets.add("ann owns tom", "tom Type Catt")
    with pytest.raises(InputError, match="not stated: tom Type Pet"):
        pets.remove("tom Type Cat", "tom Type Pet")
    assert pets.ontology.axioms == before


def test_operands_may_come_in_any_order(pets):
    pets.remove("Person DisjointWith Pet")
    assert not pets.are_disjoint("Pet", "Person")


@pytest.mark.parametrize("strict", [False, True])
def test_an_axiom_outside_owl_2_dl(reasoner, strict):
    edited = reasoner(PETS + " TransitiveObjectProperty(:near)", strict=strict)
    edited.summary()
    if strict:
        with pytest.raises(UnsupportedError):
            edited.add("Cat SubClassOf near max 1 Thing")
    else:
        with edited.assuming("Cat SubClassOf near max 1 Thing"):
            assert not edited.complete
    assert edited.complete


def test_usable_after_a_time_out(pets):
    before = pets.summary()
    pets.add("ann owns tom")
    pets.timeout = 0
    with pytest.raises(ReasoningTimeoutError):
        pets.types("ann")
    assert not pets.summary(partial=True)["complete"]
    pets.timeout = None
    assert pets.is_instance("ann", "Owner")
    pets.remove("ann owns tom")
    assert pets.summary() == before


def test_usable_after_ctrl_c_while_the_index_changes(pets, monkeypatch):
    def interrupted(index, *_):
        assert isinstance(index, Index)
        index.change(pets.axiom("tom Type Person"), 1)
        raise KeyboardInterrupt

    pets.add("ann owns tom")
    pets._keeping_up._follower.release()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("owlreason.services.updates.reach.fragments.Search", interrupted)
        pets.types("ann")
    assert pets.types("ann") == [T + "Owner", T + "Person"]


def test_refresh_keeps_the_edits(pets, document):
    pets.add("ann owns tom")
    pets.remove("ann Type Person")
    document(PETS + " SubClassOf(:Owner :Happy)")
    assert pets.types("ann") == [T + "Owner"]
    pets.refresh()
    assert pets.types("ann") == [T + "Happy", T + "Owner"]
    document("SubClassOf(")
    with pytest.raises(InputError):
        pets.refresh()
    assert pets.is_instance("ann", "Happy")


def test_refresh_reads_a_graph_that_edits_leave_alone():
    graph, name = rdflib.Graph(), rdflib.Namespace(T)
    graph.add((name.A, rdflib.RDFS.subClassOf, name.B))
    edited = Reasoner(graph)
    edited.add(m.SubClassOf(m.Class(T + "B"), m.Class(T + "C")))
    graph.add((name.x, rdflib.RDF.type, name.A))
    edited.refresh()
    assert (edited.instances("C"), len(graph)) == ([T + "x"], 2)
