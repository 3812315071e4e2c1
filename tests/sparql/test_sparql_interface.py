"""Errors, limits, edits, sources and the forms of results."""

import io
import os
import socket
import tracemalloc

import pyoxigraph
import pytest
import rdflib
from rdflib.plugins.sparql import CUSTOM_EVALS, prepareQuery

import owlreason
from owlreason import InconsistentOntologyError, InputError, Reasoner, ReasoningTimeoutError
from owlreason import model as m

F = rdflib.Namespace("http://example.org/f#")
REFUSALS = {
    "SELECT ?x {\n  ?x a :Man .\n  ?x :age }": "line 3, column 1[01]",
    "SELECT ?x { ?x a :Man": "line 1, column 22: something is missing",
    "": "syntax error",
    "SELECT ?x { ?x a :Persn }": ":Persn is unknown; did you mean :Person",
    "SELECT ?x { ?x :chld+ ?y }": "did you mean :child",
    "SELECT ?x { ?x rdfs:subclassOf ?y }": "did you mean rdfs:subClassOf",
    "ASK { FILTER EXISTS { :anne a :Man } }": "did you mean :ann",
    "SELECT ?x { ?x a f:Man }": "prefix f: is unknown at line 1, column 18",
    "SELECT ?x { ?x :Man ?y }": "is not a property",
    "SELECT ?x { ?x :age ?n FILTER(xsd:integr(?n)) }": "function <.*integr> is unknown",
    "SELECT ?x (COUNT(?y) AS ?n) { ?x :child ?y }": r"\?x must be in GROUP BY",
    "SELECT ?x { ?x :child ?y FILTER(COUNT(?y) > 1) }": "an aggregate belongs in",
    "SELECT * { ?x :age ?n BIND(1 AS ?n) }": r"\?n is in use already, so BIND",
    "SELECT * { { ?x :age ?n } UNION {} BIND(1 AS ?x) }": r"\?x is in use already",
    "SELECT (1 AS ?n) { ?x :age ?n }": r"\?n is in use already, so AS",
    "SELECT (1 AS ?n) (2 AS ?n) {}": r"\?n is in use already",
    "SELECT (?n + 1 AS ?m) { ?x :age ?n } GROUP BY ?x": r"\?n must be in GROUP BY",
    "SELECT * { ?x :age ?n } GROUP BY ?x ?n": "cannot go with GROUP BY",
    "SELECT (SUM(COUNT(?x)) AS ?n) { ?x :age 9 }": "an aggregate belongs in",
    "SELECT * { VALUES (?a ?b) { (1) } }": "1 values for 2 variables",
    "SELECT * { VALUES (?a ?a) { (1 2) } }": "names a variable twice",
    "SELECT * {} LIMIT 1.5": "whole number",
    "ASK { FILTER(xsd:integer(1, 2)) }": "takes one argument",
    "ASK { FILTER(?a<?b&&?c>?d) }": "syntax error",
    r"ASK { FILTER(REGEX('1', '\d')) }": r"column 26: \\d is no escape",
    r"ASK { FILTER('\uD800') }": "is no character",
    "ASK { FILTER('open) }": "column 14: unexpected",
    "PREFIX a:b <urn:a> ASK {}": "syntax error",
    "DESCRIBE :anne": "did you mean :ann",
    "SELECT * { _:b :age 9 OPTIONAL { _:b :child ?y } }": "_:b is in two",
    "INSERT DATA { :a :child :b }": "updates are refused",
    "SELECT * { GRAPH ?g { ?s ?p ?o } }": "GRAPH is refused",
    "SELECT * { ?c rdfs:subClassOf ?r . ?r owl:onProperty ?p }": r"\?r cannot stand for",
    "SELECT * { ?x a [ owl:onProperty :child ] }": "needs owl:someValuesFrom",
    "SELECT * { ?x a [ owl:onProperty :child ; owl:minCardinality ?n ] }": "whole number",
    "SELECT * { ?x a [ owl:onProperty :age ; owl:someValuesFrom :Man ] }": "not a datatype",
    "SELECT * { ?x a _:c . _:c owl:complementOf _:c }": "contains itself",
    "ASK " + "{" * 500 + "}" * 500: "nested too deeply",
    "ASK {}" + " " * 1_000_000: "longer than",
}


@pytest.mark.parametrize("query", REFUSALS, ids=range(len(REFUSALS)))
def test_refusal(family, query):
    with pytest.raises(InputError, match=REFUSALS[query]):
        family.sparql(query)


def test_no_connection_is_opened(family, rows):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"<http://127.0.0.1:{listener.getsockname()[1]}/>"
        pattern = f"SERVICE SILENT {address} {{ ?s ?p ?o }}"
        for query in (f"ASK {{ {pattern} }}", f"ASK {{ FILTER EXISTS {{ {pattern} }} }}"):
            with pytest.raises(InputError, match="SERVICE is refused"):
                family.graph().query(query)
        query = f"SELECT ?x FROM {address} FROM NAMED {address} {{ ?x a :Man }}"
        assert rows(family.sparql(query)) == ["bob"]
        assert any("FROM is ignored" in warning for warning in family.warnings)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_edits_are_seen(family, rows):
    graph, query = family.graph(), "SELECT ?x { ?x a :Man }"
    with family.assuming("cy Type Man"):
        inside = family.sparql(query)
        assert (F.cy, rdflib.RDF.type, F.Man) in graph
    assert rows(inside) == ["bob", "cy"] and rows(graph.query(query)) == ["bob"]
    family.remove("bob Type Man")
    assert rows(family.sparql(query)) == []
    family.add("ann Type Man")
    with pytest.raises(InconsistentOntologyError, match=r"(?s)conflict:.*ann Type Man"):
        family.sparql(query)


def test_refresh_reads_the_annotations_again(family, family_file, rows):
    query = "SELECT ?n { :Woman :note ?n }"
    assert rows(family.sparql(query)) == ["of age"]
    family_file.write_text(family_file.read_text().replace("of age", "grown"))
    family.refresh()
    assert rows(family.sparql(query)) == ["grown"]


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="pipes have no path")
def test_a_pipe_is_not_read_twice(family_file, rows):
    reader, writer = os.pipe()
    with open(reader, "rb"):
        with open(writer, "wb") as pipe:
            pipe.write(family_file.read_bytes())
        asked = Reasoner(f"/dev/fd/{reader}")
        assert rows(asked.sparql("SELECT ?x { ?x a :Man }")) == ["bob"]
        with pytest.raises(InputError, match="save it as a file"):
            asked.sparql("SELECT ?n { :Woman :note ?n }")


def test_refresh_reads_the_prefixes_again(family_file, rows):
    source = rdflib.Graph().parse(family_file)
    source.bind("f", "http://example.org/old#")
    asked = Reasoner(source)
    graph = asked.graph()
    source.bind("f", F, replace=True)
    asked.refresh()
    assert asked.sparql("ASK { f:bob a f:Man }") and graph.query("ASK { f:bob a f:Man }")


@pytest.mark.parametrize("store", ["rdflib", "owlready2"])
def test_stores_give_their_annotations(family_file, rows, store):
    import owlready2

    if store == "rdflib":
        source = rdflib.Graph().parse(family_file)
    else:
        source = owlreason.load(family_file, world=owlready2.World())
    asked = Reasoner(source).sparql("SELECT ?n { [] a :Woman ; :note ?n }")
    assert rows(asked) == ["adopted"]


def test_bindings(family, rows):
    query = "SELECT ?y { ?x :child ?y ; :age ?n }"
    for ann in (F.ann, str(F.ann), m.NamedIndividual(str(F.ann))):
        assert rows(family.sparql(query, {"x": ann})) == ["bob"]
    assert rows(family.sparql(query, {"?n": 70})) == ["bob"]
    assert rows(family.sparql(query, {"x": ":ann } UNION { ?x ?p ?y"})) == []
    assert rows(family.sparql("SELECT ?n { :Woman ?p ?n }", {"p": str(F.note)})) == ["of age"]
    with pytest.raises(InputError, match="cannot be bound to a list"):
        family.sparql(query, {"x": []})


def test_graph(family):
    graph = family.graph()
    assert set(graph.objects(F.cy, F.parent * "+")) == {F.bob, F.ann}
    assert set(graph.predicates(F.ann, F.bob)) == {F.child, F.descendant}
    assert graph.value(F.cy, F.age).toPython() == 9
    assert (F.nobody, F.nothing, None) not in graph
    assert len(graph) == len(set(graph)) == len(rdflib.Graph().parse(data=graph.serialize()))
    assert graph.query(prepareQuery("ASK { f:dee a f:Person }", {"f": F}))
    triple = (F.cy, F.child, F.al)
    for change, argument in (
        (graph.add, triple),
        (graph.remove, triple),
        (graph.update, "CLEAR ALL"),
    ):
        with pytest.raises(InputError, match="read-only"):
            change(argument)


def test_other_graphs_are_left_to_rdflib(family, family_file, rows):
    query = "SELECT ?x { ?x a :Parent }"
    assert len(family.sparql(query)) == 3
    assert rows(rdflib.Graph().parse(family_file).query(query)) == ["dee"]


@pytest.fixture
def crowd(reasoner):
    return reasoner("".join(f"ClassAssertion(:A :i{number})" for number in range(300)))


def test_a_query_leaves_nothing_behind_in_rdflib(family):
    family.sparql("ASK { ?x a :Man OPTIONAL { ?x :age -1.5 } }")
    assert not CUSTOM_EVALS


def test_many_rows_are_not_held(crowd):
    result = crowd.sparql("SELECT * { ?x a :A . ?y a :A }")
    tracemalloc.start()
    count = sum(1 for _ in result)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 90_000 and peak < 1_000_000
    assert repr(result).endswith("the first 100 of more than 10,000 rows")
    assert sum(1 for _ in result) == count
    crowd.remove("i0 Type A")
    assert len(result) == count  # as when it was asked


@pytest.mark.parametrize(
    "pattern",
    [
        "?a a :A . ?b a :A . ?c a :A . ?d a :A",
        " ".join(f"VALUES ?v{n} {{ 0 1 2 3 4 5 6 7 8 9 }}" for n in range(10)),
        f"FILTER REGEX('{'a' * 60}!', '^(a|aa)+(a|aa)+\\\\1$')",
    ],
)
def test_the_time_limit_holds(crowd, pattern):
    crowd.timeout = 0.2
    with pytest.raises(ReasoningTimeoutError):
        crowd.sparql(f"SELECT (COUNT(*) AS ?n) {{ {pattern} }}")
    crowd.timeout = None
    assert crowd.sparql("ASK { :i0 a :A }")


MIXED = """SELECT ?x ?v ?none { { ?x :age ?v } UNION { ?x rdfs:label ?v }
    UNION { ?x :note "adopted" BIND("a\\t\\"b\\",\\r\\n<c>" AS ?v) } }"""


@pytest.mark.parametrize("form", ["json", "xml", "tsv"])
def test_formats_are_read_back_by_another_parser(family, form):
    result = family.sparql(MIXED)
    syntax = getattr(pyoxigraph.QueryResultsFormat, form.upper())
    read = list(pyoxigraph.parse_query_results(result.serialize(format=form), syntax))
    assert [(row["x"].value, row["v"].value, row["none"]) for row in read] == [
        (str(row.x), str(row.v), None) for row in result
    ]
    assert {row["v"].language for row in read} == {None, "en", "de"}


def test_text_stays_text(family):
    result = family.sparql("SELECT ?c ?n { :cy rdfs:comment ?c BIND(-1 AS ?n) }")
    assert result.serialize(format="csv") == b"c,n\r\n'=1+1 <b>\x1b,-1\r\n"
    assert "&lt;b&gt;" in result._repr_html_() and "\x1b" not in repr(result)
    with pytest.raises(InputError, match="XML cannot hold"):
        result.serialize(format="xml")


def test_command(command, family_file, tmp_path, monkeypatch):
    query = "SELECT ?c { :Man owl:disjointWith ?c FILTER(?c != owl:Nothing) }"
    assert command("sparql", family_file, query, "--language", "de")[:2] == (0, "c\n----\nDame\n")
    assert "Woman" in command("sparql", family_file, query, "--no-labels")[1]
    saved = tmp_path / "q.rq"
    saved.write_text(query, encoding="utf-16")
    answer = command("sparql", family_file, saved, "--json", "--timeout", 60)[1]
    assert answer["results"]["bindings"] == [{"c": {"type": "uri", "value": str(F.Woman)}}]
    assert answer["complete"] is True
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"ASK { :cy a :Man }")))
    assert command("sparql", family_file, "-")[:2] == (1, "no\n")
    built = command("sparql", family_file, "CONSTRUCT WHERE { :bob :parent ?y }")[1]
    assert set(rdflib.Graph().parse(data=built)) == {(F.bob, F.parent, F.ann)}
    saved.write_text("SELECT ?x {\n ?x a }")
    status, _, errors = command("sparql", family_file, saved)
    assert status == 2 and "q.rq: syntax error at line 2" in errors
    assert "No such file" in command("sparql", family_file, "missing.rq")[2]


@pytest.mark.parametrize("form", ["turtle", "json"])
def test_a_constructed_graph_keeps_its_values(command, family_file, form):
    values = "1.23456789012e0, '1'^^xsd:boolean, 'INF'^^xsd:double"
    family_file.write_text(f"{family_file.read_text()} :Man :note {values} .")
    query = "CONSTRUCT WHERE { :Man :note ?v }"
    name = form.replace("json", "json-ld")
    printed = command("sparql", family_file, query, "--format", form)[1]
    assert printed == Reasoner(family_file).sparql(query).serialize(format=name).decode()
    syntax = pyoxigraph.RdfFormat.TURTLE if form == "turtle" else pyoxigraph.RdfFormat.JSON_LD
    read = {
        (quad.object.value, quad.object.datatype.value.rpartition("#")[2])
        for quad in pyoxigraph.parse(printed, syntax)
    }
    assert read == {("1.23456789012e0", "double"), ("1", "boolean"), ("INF", "double")}
