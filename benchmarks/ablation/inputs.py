"""Inputs for the mechanisms that published ontologies seldom need."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.generators import puzzles
from benchmarks.generators.scalable import anatomy, document, generate
from owlreason import model as m
from owlreason.formats import read_ontology
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import expressions
from owlreason.sparql.endpoint import Endpoint

_SOLVER = (
    "branch_learning",
    "restarts",
    "clause_learning",
    "activity",
    "phase_saving",
    "forgetting",
)


def _realise(knowledge: KnowledgeBase) -> None:
    knowledge.direct_types()


@dataclass
class Input:
    name: str
    ontology: m.Ontology
    work: Callable[[KnowledgeBase], object] = _realise
    """Once it has been found consistent."""
    switches: tuple[str, ...] = ()
    """Those that it is meant for. If none, all."""


def _read(text: str) -> m.Ontology:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input.ofn").write_text(text, encoding="utf-8")
        return read_ontology(Path(folder, "input.ofn"))


def _made(name: str, axioms: Iterable[str], *switches: str) -> Input:
    return Input(name, _read(document(name, axioms)), switches=switches)


def _nothing_more(knowledge: KnowledgeBase) -> None:
    pass


def _retrieve(knowledge: KnowledgeBase) -> None:
    for role in knowledge.object_properties:
        for name in knowledge.classes:
            some = m.ObjectSomeValuesFrom(m.ObjectProperty(role), m.Class(name))
            expressions.instances(knowledge, some)


def _look_up(knowledge: KnowledgeBase) -> None:
    """Each query meets the engines as after an edit, with no relation listed."""
    for n in range(20):
        query = f"SELECT * {{ :d{n}s0 :takes ?course . ?teacher :teaches ?course }}"
        list(Endpoint(lambda: knowledge, list).query(query))


def _families(count: int, size: int) -> Iterator[str]:
    """A town has so many families of that size, and just that many people."""
    for role, domain, target in (("in", "Family", "Town"), ("of", "Person", "Family")):
        yield f"FunctionalObjectProperty(:{role})"
        yield f"EquivalentClasses(:{domain} ObjectSomeValuesFrom(:{role} :{target}))"
    yield "EquivalentClasses(:Town ObjectOneOf(:town))"
    yield "EquivalentClasses(:Person ObjectHasValue(:livesIn :town))"
    yield f"SubClassOf(:Family ObjectExactCardinality({size} ObjectInverseOf(:of)))"
    for role, number in (("in", count), ("livesIn", count * size)):
        yield f"ClassAssertion(ObjectExactCardinality({number} ObjectInverseOf(:{role})) :town)"


def _aliases(count: int) -> Iterator[str]:
    """One choice makes them all the same, and each brings a class of its own."""
    few = "ObjectMaxCardinality(1 :has) ObjectMaxCardinality(1 :has :Kind0)"
    yield f"SubClassOf(:Owner ObjectUnionOf({few}))"
    yield "ClassAssertion(:Owner :owner)"
    for n in range(count):
        yield f"ObjectPropertyAssertion(:has :owner :alias{n})"
        yield f"ClassAssertion(:Kind{n} :alias{n})"


def generated() -> Iterator[Input]:
    for seed in (1, 2):
        ontology = _read(document("sat", puzzles.three_sat(175, Random(seed)).axioms))
        yield Input(f"3-sat-175-{seed}", ontology, _nothing_more, _SOLVER)
    ontology = _read(generate("university", 2000))
    yield Input("university-2000-queries", ontology, _retrieve, ("set_retrieval", "grafting"))
    yield Input("cardinalities-1000", _read(generate("cardinalities", 1000)))
    yield _made("anatomy-3000", anatomy(3000), "withholding", "bundling")
    yield _made("families-of-700", _families(500, 700), "tallying")
    yield _made("aliases-2000", _aliases(2000), "larger_label")
    values = " ".join(f":p{number}" for number in range(2000))
    yield _made("key-of-2000-properties", [f"HasKey(:A () ({values}))"], "atom_index")
    ontology = _read(generate("university", 20_000))
    yield Input("university-20000-lookups", ontology, _look_up, ("point_lookups",))
