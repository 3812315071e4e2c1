"""The time runs out at each look at the clock in turn."""

import itertools
import json
from random import Random

import owlready2
import pytest
import rdflib
from random_ontologies import LATER_SEEDS, declared, random_axioms, shown

import owlreason
from owlreason import budget
from owlreason import model as m
from owlreason.batch import run_batch

NS = "http://example.org/t#"


@pytest.fixture
def ticking(monkeypatch):
    """A clock that advances by a second whenever it is read."""
    monkeypatch.setattr(budget, "monotonic", itertools.count().__next__)


def closed(summary):
    """For each name, all that is above it; None for the unsatisfiable."""
    above = {name: set(parents) for name, parents in summary["parents"].items()}
    universal = set()
    for group in summary["equivalent"]:
        universal |= set(group) if m.THING.iri in group else set()
        for name in set(group) & set(above):
            above[name] |= set(group)
    above |= {("individual", name): set(types) for name, types in summary["types"].items()}
    for name, found in above.items():
        found |= universal | ({name} if isinstance(name, str) else set())
        while more := set().union(*[above.get(each, set()) for each in found]) - found:
            found |= more
    return above | dict.fromkeys(summary["unsatisfiable"])


@pytest.mark.parametrize("seed", [*range(60), *LATER_SEEDS[:12]])
def test_what_is_given_holds_and_what_is_decided_is_whole(seed, ticking):
    axioms = declared(random_axioms(seed))
    whole = owlreason.Reasoner(axioms).summary()
    for limit in itertools.count():
        reasoner = owlreason.Reasoner(axioms)
        reasoner.timeout = limit + limit**2 // 8
        part = reasoner.summary(partial=True)
        if not any("time limit" in warning for warning in part["warnings"]):
            assert part == {**whole, "undecided": []}
            return
        assert not part["complete"]
        assert part["consistent"] in (None, whole["consistent"])
        if whole["consistent"]:
            expected = closed(whole)
            for key, found in closed(part).items():
                name = key if isinstance(key, str) else key[1]
                assert expected[key] is None or found <= expected[key], shown(axioms)
                assert name in part["undecided"] or found == expected[key], shown(axioms)


def pigeons():
    holes = [[f":P{p}H{h}" for h in range(19)] for p in range(20)]
    lines = [f"ClassAssertion(ObjectUnionOf({' '.join(row)}) :loft)" for row in holes]
    return "\n".join(
        lines + [f"DisjointClasses({' '.join(each)})" for each in zip(*holes, strict=True)]
    )


EL = """TransitiveObjectProperty(:partOf) ObjectPropertyRange(:partOf :Whole)
SubClassOf(:Nail ObjectSomeValuesFrom(:partOf :Finger))
SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand))
EquivalentClasses(:HandPart ObjectSomeValuesFrom(:partOf ObjectIntersectionOf(:Hand :Whole)))
ObjectPropertyAssertion(:partOf :mole :thumb) ClassAssertion(:Finger :thumb)
"""


def test_all_of_owl_2_el_is_there_although_consistency_is_open(document, command, ticking):
    reasoner = owlreason.Reasoner(document(EL + pigeons()))
    reasoner.timeout = 600
    part = reasoner.summary(partial=True)
    assert part["consistent"] is None
    assert part["parents"][NS + "Nail"] == part["types"][NS + "mole"] == [NS + "HandPart"]
    assert NS + "mole" in part["undecided"]
    assert NS + "Nail" not in part["undecided"]  # no individual can affect it
    reasoner.timeout = 10
    with pytest.raises(owlreason.ReasoningTimeoutError, match="partial=True"):
        reasoner.summary()


def test_the_commands(document, command, tmp_path):
    path = document(EL + pigeons())
    status, answer, _ = command("classify", path, "--timeout", 2, "--partial", "--json")
    assert (status, answer["complete"]) == (3, False)
    assert NS + "loft" in answer["undecided"]
    target = tmp_path / "out.ofn"
    words = ["--timeout", 2, "--partial", "--only-new", "--infer", "all", "-o", target]
    assert command("reason", path, *words)[0] == 3
    assert f"SubClassOf(<{NS}Finger> <{NS}HandPart>)" in target.read_text()
    status, _, errors = command("classify", path, "--timeout", 0.5)
    assert status == 3
    assert "--partial" in errors
    status, answer, _ = command("classify", document(EL), "--timeout", 60, "--partial", "--json")
    assert (status, answer["complete"], answer["undecided"]) == (0, True, [])


def test_a_batch_repeats_a_time_out_to_get_its_partial_answer(document, tmp_path):
    path, out = document(EL + pigeons()), tmp_path / "out"
    assert run_batch(path, out, timeout=2)[0]["result"] is None
    (row,) = run_batch(path, out, timeout=2, partial=True)
    assert (row["status"], row["complete"], row["resumed"]) == ("timeout", False, False)
    assert NS + "loft" in json.loads((out / row["result"]).read_bytes())["undecided"]
    assert run_batch(path, out, timeout=2, partial=True)[0]["resumed"]


CASES = f"""@prefix : <{NS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Pet a owl:Class ; rdfs:subClassOf [ a owl:Class ; owl:unionOf ( :Cat :Dog ) ] .
:Cat a owl:Class ; rdfs:subClassOf :Furry . :Dog a owl:Class ; rdfs:subClassOf :Furry .
:Furry a owl:Class . :rex a owl:NamedIndividual , :Dog , :Pet ."""


@pytest.mark.filterwarnings("ignore::owlreason.IncompleteReasoningWarning")
@pytest.mark.parametrize("kind", ["graph", "world"])
def test_a_partial_sync_withdraws_nothing_that_may_still_hold(kind, ticking):
    store = graph = rdflib.Graph().parse(data=CASES, format="turtle")
    if kind == "world":
        store = owlready2.World()
        with store.get_ontology(NS):
            for triple in graph:
                store.as_rdflib_graph().add(triple)
    by_cases = m.SubClassOf(m.Class(NS + "Pet"), m.Class(NS + "Furry"))
    assert by_cases in owlreason.sync_reasoner(store, debug=0).added
    cut_short = 0
    for limit in Random(0).sample(range(3, 40), 37):
        if kind == "graph":  # so that there is something to reason about again
            graph.add((rdflib.URIRef(f"{NS}New{limit}"), rdflib.RDF.type, rdflib.OWL.Class))
        else:
            with store.get_ontology(NS):
                type(f"New{limit}", (owlready2.Thing,), {})
        try:
            report = owlreason.sync_reasoner(store, debug=0, timeout=limit, partial=True)
        except owlreason.ReasoningTimeoutError:
            continue  # while reading
        cut_short += NS + "Pet" in report.undecided
        assert report.withdrawn == []
        assert not (report.undecided and report.complete)
    assert cut_short
