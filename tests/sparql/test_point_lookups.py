"""A join that looks up single individuals answers as one that lists whole relations does."""

from collections import Counter

import pytest
from random_ontologies import BASE, POPULATED_SEEDS, declared, random_axioms

from owlreason import Reasoner
from owlreason import model as m
from owlreason.options import Options
from owlreason.services import knowledge
from owlreason.services.querying import sets
from owlreason.sparql.facts import assertions

PATTERNS = [
    ":m1 :r0 ?x . ?x :r1 ?y",
    "?x :r0 :i0 . ?x :size ?n . ?x a :C0",
    ":m2 :part ?x . ?y :part ?x",
    ":m3 :r1 ?x . ?x :code ?n . ?x :r0 :i1",
]


@pytest.mark.parametrize("seed", POPULATED_SEEDS[:12])
def test_the_rows_are_the_same(seed, monkeypatch):
    names = [m.NamedIndividual(BASE + name) for name in ("m1", "m2", "m3", "i0", "i1")]
    names += [m.ObjectProperty(BASE + name) for name in ("r0", "r1", "part")]
    names += [m.DataProperty(BASE + "size"), m.DataProperty(BASE + "code"), m.Class(BASE + "C0")]
    axioms = [*map(m.Declaration, names), *declared(random_axioms(seed))]

    def rows(options, most_ends):
        monkeypatch.setattr(knowledge, "Options", lambda: options)
        monkeypatch.setattr(assertions, "_most_ends", lambda _: most_ends)
        reasoner = Reasoner(axioms, tolerant=True)
        queries = [f"PREFIX : <{BASE}> SELECT * {{ {each} }}" for each in PATTERNS]
        return [Counter(map(tuple, reasoner.sparql(query))) for query in queries]

    assert rows(Options(), 100) == rows(Options(), 1) == rows(Options(point_lookups=False), 0)


def test_a_small_query_lists_no_whole_relation(family, rows, monkeypatch):
    monkeypatch.delattr(sets, "targets_by_subject")
    monkeypatch.delattr(sets, "all_literals")
    assert rows(family.sparql("SELECT ?n { ?x :age ?n . :ann :child ?x }")) == ["40"]
