"""Random nests of SPARQL's operators over stated values, beside pyoxigraph."""

from collections import Counter
from random import Random

import pyoxigraph
import pytest

from owlreason import Reasoner

DATA = "<urn:a> <urn:p> <urn:b>, <urn:c> ; <urn:q> <urn:a> . <urn:b> <urn:q> <urn:c>, <urn:a> ."
DECLARATIONS = " ".join(
    f"<urn:{name}> a <http://www.w3.org/2002/07/owl#AnnotationProperty> ." for name in "pq"
)


def group(generator, depth, fresh):
    """pyoxigraph does not substitute into EXISTS, so that holds a lone triple."""
    choose = generator.choice

    def variable():
        return choose(["?x", "?y", "?z"])

    def triple():
        return f"{variable()} <urn:{choose('pq')}> {choose([variable(), '<urn:a>'])} ."

    def inner():
        return group(generator, depth - 1, fresh)

    flat = [
        triple,
        triple,
        lambda: f"FILTER({choose(['', '!'])}BOUND({variable()}))",
        lambda: f"FILTER({variable()} != <urn:b>)",
        lambda: f"FILTER {choose(['', 'NOT'])} EXISTS {{ {triple()} }}",
        lambda: f"VALUES {variable()} {{ <urn:a> {choose(['UNDEF', '<urn:b>', '<urn:a>'])} }}",
        lambda: f"BIND({variable()} AS ?v{next(fresh)})",
    ]
    nested = [
        inner,
        lambda: f"OPTIONAL {inner()}",
        lambda: f"MINUS {inner()}",
        lambda: f"{inner()} UNION {inner()}",
        lambda: f"{{ SELECT {choose(['', 'DISTINCT'])} {variable()} {inner()} }}",
        lambda: f"{{ SELECT ?x (COUNT(?y) AS ?v{next(fresh)}) {inner()} GROUP BY ?x }}",
    ]
    parts = [choose(flat + nested * bool(depth))() for _ in range(generator.randrange(3))]
    return f"{{ {triple()} {' '.join(parts)} }}"


@pytest.mark.parametrize("seed", range(4))
def test_both_give_the_same_solutions(tmp_path, seed):
    (tmp_path / "d.ttl").write_text(f"{DATA} {DECLARATIONS}")
    reasoner, store, generator = Reasoner(tmp_path / "d.ttl"), pyoxigraph.Store(), Random(seed)
    store.load(DATA, pyoxigraph.RdfFormat.TURTLE)
    for _ in range(40):
        query = f"SELECT ?x ?y ?z ?v0 ?v1 {group(generator, 2, iter(range(99)))}"
        ours = Counter(
            tuple("" if term is None else str(term) for term in row)
            for row in reasoner.sparql(query)
        )
        theirs = Counter(
            tuple(each.value if each else "" for each in row) for row in store.query(query)
        )
        assert ours == theirs, query
