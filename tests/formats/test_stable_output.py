from difflib import unified_diff
from random import Random

import pytest
import rdflib
from rdflib.compare import isomorphic

from owlreason import formats
from owlreason.formats.rdf.output.writer import write_rdf

SYNTAXES = ("owl", "ttl", "nt", "jsonld", "owx", "ofn", "omn")
AXIOMS = [
    axiom
    for n in range(25)
    for axiom in (
        f"SubClassOf(:A{n} ObjectSomeValuesFrom(:r ObjectUnionOf(:B{n} :C)))",
        f'SubClassOf(Annotation(rdfs:comment "x") :A{n} ObjectSomeValuesFrom(:r :C))',
        f"DisjointClasses(:A{n} :B{n} :D)",
        f"ObjectPropertyAssertion(:r :a{n} _:x{n}) ObjectPropertyAssertion(:r :b{n} _:x{n})",
        f'DataPropertyRange(:p{n} DataOneOf("a" "b"))',
    )
]


def written(document, tmp_path, axioms, extension):
    formats.write_reasoned(document("\n".join(axioms)), [], tmp_path / "middle.ttl")
    outputs = []
    for source in (tmp_path / "t.ofn", tmp_path / "middle.ttl"):
        formats.write_reasoned(source, [], tmp_path / f"out.{extension}")
        outputs += (tmp_path / f"out.{extension}").read_text().splitlines()
    return outputs


@pytest.mark.parametrize("extension", SYNTAXES)
def test_one_axiom_changes_few_lines_and_order_none(document, tmp_path, extension):
    old = written(document, tmp_path, AXIOMS, extension)
    shuffled = Random(0).sample(AXIOMS, len(AXIOMS))
    assert written(document, tmp_path, shuffled, extension) == old
    for added in ("SubClassOf(:A0 ObjectSomeValuesFrom(:r :D))", "ClassAssertion(:C _:new)"):
        new = written(document, tmp_path, [added, *AXIOMS], extension)
        assert 0 < sum(line[0] in "+-" for line in unified_diff(old, new, n=0)) - 2 <= 20


def test_functional_syntax_uses_prefixes_but_not_in_text(document, tmp_path):
    text = '"say \\"<http://example.org/t#A>\\""'
    source = document(
        f"AnnotationAssertion(rdfs:label :A {text}) SubClassOf(:A <http://example.org/t#a/b>)"
    )
    formats.write_reasoned(source, [], tmp_path / "o.ofn")
    output = (tmp_path / "o.ofn").read_text()
    assert f"(rdfs:label :A {text}" in output and "(:A <http://example.org/t#a/b>)" in output


@pytest.mark.parametrize(
    "syntax, parser",
    [("rdfxml", "xml"), ("turtle", "turtle"), ("ntriples", "nt"), ("jsonld", "json-ld")],
)
def test_any_graph_of_blank_nodes_is_kept(syntax, parser):
    first, rest, nil = map(str, (rdflib.RDF.first, rdflib.RDF.rest, rdflib.RDF.nil))

    def term(name):
        return rdflib.BNode(name[2:]) if name[0] == "_" else rdflib.URIRef(name)

    graphs = [[(f"_:n{n}", "http://x/p", f"_:n{n + 1}") for n in range(30)]]
    for seed in range(60):
        draw, nodes = Random(seed), [*[f"_:n{n}" for n in range(6)], "http://x/a"]
        triples = [(draw.choice(nodes), "http://x/p", draw.choice(nodes)) for _ in range(seed % 4)]
        for node in draw.sample(nodes, 3):
            triples += [(node, first, draw.choice(nodes))]
            triples += [(node, rest, draw.choice([*nodes, nil, nil, nil, nil]))]
        graphs.append(triples)
    for triples in graphs:
        expected = rdflib.Graph()
        for triple in triples:
            expected.add(tuple(map(term, triple)))
        found = rdflib.Graph().parse(data=write_rdf(triples, {}, syntax), format=parser)
        assert isomorphic(found, expected), triples
