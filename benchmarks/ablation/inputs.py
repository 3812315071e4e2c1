"""Inputs for the mechanisms that published ontologies seldom need."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.generators import puzzles
from benchmarks.generators.scalable import document, generate
from owlreason import model as m
from owlreason.formats import read_ontology
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import expressions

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


def generated() -> Iterator[Input]:
    for seed in (1, 2):
        ontology = _read(document("sat", puzzles.three_sat(175, Random(seed)).axioms))
        yield Input(f"3-sat-175-{seed}", ontology, _nothing_more, _SOLVER)
    ontology = _read(generate("university", 2000))
    yield Input("university-2000-queries", ontology, _retrieve, ("set_retrieval", "grafting"))
    yield Input("cardinalities-1000", _read(generate("cardinalities", 1000)))
    values = " ".join(f":p{number}" for number in range(2000))
    yield _made("key-of-2000-properties", [f"HasKey(:A () ({values}))"], "atom_index")
