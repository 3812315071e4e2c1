"""Expressions and syntax, with answers from SPARQL 1.1 and XPath's functions and operators."""

import logging
import threading

import pytest
import rdflib
from rdflib.plugins.sparql.operators import register_custom_function, unregister_custom_function

from owlreason import Reasoner, ReasoningTimeoutError
from owlreason.model import Ontology
from owlreason.services.knowledge import KnowledgeBase
from owlreason.sparql.endpoint import Endpoint
from owlreason.sparql.graph import entailed_graph

VALUES = {
    "2 * 3 + 1 - 4 * 2": "-1",
    "5 -3 +1": "3",
    "1e0 / 0": "INF",
    "0e0 / 0": "NaN",
    "1 / 0": None,
    "0 / 2.5 + 0.1 * 3": "0.3",
    "?unbound * 2": None,
    "99999999999999999999999999999999 * 10": "999999999999999999999999999999990",
    "'NaN'^^xsd:double < 1": "false",
    "false < true": "true",
    "!'b'@en": "false",
    "!'n/a'^^xsd:integer": "true",
    "isNumeric('300'^^xsd:byte)": "false",
    "'a'^^xsd:integer = 'a'": None,
    "?unbound IN ()": "false",
    "STR(01.50)": "01.50",
    "STR('2020-01-01T00:00:00Z'^^xsd:dateTime)": "2020-01-01T00:00:00Z",
    "sameTerm('a' ^^ xsd:string, 'a')": "true",
    "LANG('a' @en)": "en",
    r"""'\"' = "\u0022" && "\'" = '''\u0027'''""": "true",
    r"STRLEN('\\u0041\t#')": "8",
    # Times
    "'2020-01-31'^^xsd:date + 'P1M1D'^^xsd:duration": "2020-03-01",
    "'P1D'^^xsd:dayTimeDuration + '2020-01-31'^^xsd:date": "2020-02-01",
    "'2020-01-02T00:00:00'^^xsd:dateTime - '2020-01-01T00:00:00+01:00'^^xsd:dateTime": "P1DT1H",
    "'2020-01-02'^^xsd:date - '2020-01-01T12:00:00'^^xsd:dateTime": None,
    "2 * 'P7M'^^xsd:yearMonthDuration": "P1Y2M",
    "'P1D'^^xsd:dayTimeDuration / 'PT16H'^^xsd:dayTimeDuration": "1.5",
    "'2020-01-01T00:00:00'^^xsd:dateTime = '2020-01-01T00:00:00Z'^^xsd:dateTimeStamp": "true",
    "'2020-01-01'^^xsd:date = '2020-01-01Z'^^xsd:date": None,
    "'P1M'^^xsd:duration < 'P30D'^^xsd:duration": None,
    "'1999'^^xsd:gYear < '12000'^^xsd:gYear": "true",
    # Casts
    "xsd:integer(' 1')": "1",
    "xsd:int(-24.7)": "-24",
    "xsd:byte(300)": None,
    "xsd:positiveInteger('0')": None,
    "xsd:token('  a  b ')": "a b",
    "xsd:language('no tag')": None,
    "xsd:anyURI('urn:a')": "urn:a",
    "xsd:base64Binary('00FF'^^xsd:hexBinary)": "AP8=",
    "xsd:yearMonthDuration('P1D'^^xsd:duration)": "P0M",
    "xsd:dateTimeStamp('2020-01-01'^^xsd:date)": None,
    "xsd:gDay('2020-02-29Z'^^xsd:date)": "---29Z",
    "xsd:string(1e7)": "1.0E7",
    "xsd:string(1.5e-7)": "1.5E-7",
    "xsd:string(100e0)": "100",
    "xsd:string('1'^^xsd:boolean)": "true",
    # Strings
    "SUBSTR('12345', 1.5, 2.6)": "234",
    "SUBSTR('12345', -3, 5)": "1",
    "CONCAT()": "",
    "STRLANG('a'@en, 'de')": None,
    "IRI('a b')": None,
    "REGEX('k', '^[a-z-[aeiou]]$')": "true",
    "REGEX('e', '[a-z-[a-f-[e]]]')": "true",
    "REGEX('b', '[^a-[b]]')": "false",
    "REGEX('-b', '-[a-c]')": "true",
    "REGEX('&', '[a&&b]')": "true",
    r"REGEX('a\n', 'a$')": "false",
    r"REGEX('a\nb', '^a$', 'm')": "true",
    r"REGEX('\r', '.')": "false",
    r"REGEX('_', '\\w') || REGEX('\u00A0', '\\s') || REGEX('$', '[\\W]')": "false",
    r"REGEX('x1', '^\\i\\c\\P{IsBasicLatin}?$')": "true",
    r"REGEX('a', '\\p{Lu}', 'i') || REGEX('ß', 'ss', 'i')": "false",
    r"REGEX('a cat', '\\bcat')": "true",
    "REGEX('ab', 'a b', 'x')": "true",
    "REGEX('a', '(')": None,
    "REGEX('a', 'a', 'z')": None,
    "REPLACE('abc', 'x*', '-')": None,
    "REPLACE('abc', 'b', '$')": None,
    "REPLACE('a.c', '.', '$1', 'q')": "a$1c",
    r"REPLACE('abc', '(b)', '$12\\$$2')": "ab2$c",
}
QUERIES = {
    "SELECT ?x { ?x :age 40.0 ; :child?y FILTER(?y = :cy) }": ["bob"],
    "SELECT ?y { :ann :child + ?y FILTER(isIRI(?y)) }": ["bob", "cy"],
    "SELECT ?x { ?x :age -1.5 }": [],
    "SELECT ?y { :cy !^:descendant ?y FILTER(?y != :cy) }": ["bob"],
    "SELECT ?y { :cy !(a|owl:sameAs|:parent|^:descendant|rdfs:comment) ?y }": ["9", "bob", "cy"],
    "SELECT ?x { VALUES ?x { 1 9 :cy } ?x :child? ?x }": ["9", "cy"],
    "SELECT (COUNT(*) AS ?n) { VALUES () { () () } }": ["2"],
    "SELECT ?x { ?x :age ?n } GROUP BY ?x HAVING(EXISTS { ?x a :Man })": ["bob"],
    "SELECT (MAX(?n) AS ?m) { ?x :age ?n } GROUP BY ?x ORDER BY ?x LIMIT 1": ["70"],
    "SELECT (AVG(?n) AS ?m) { VALUES ?n { 1 '2'^^xsd:float } }": ["1.5"],
    "SELECT (COUNT(DISTINCT ?b) AS ?n) { VALUES ?x { 1 1 } BIND(BNODE('b') AS ?b) }": ["2"],
    "BASE <urn:a/b> BASE <c/> SELECT (<d> AS ?x) (IRI('e') AS ?y) {}": ["urn:a/c/d urn:a/c/e"],
}
ASCENDING = [
    *["UNDEF", "<urn:a>", "'-INF'^^xsd:float", "-1", "0.1e0", "'2'^^xsd:byte", "10.5", "false"],
    *[
        f"'{day}T00:00:00{zone}'^^xsd:dateTime"
        for day, zone in [("-0044-03-15", "Z"), ("1990-01-01", ""), ("2024-01-01", "Z")]
    ],
    *["'PT36H'^^xsd:dayTimeDuration", "'P2D'^^xsd:duration", "'B'", "'a'@en", "'x'^^<urn:t>"],
]


@pytest.fixture(scope="module")
def empty():
    return Reasoner(Ontology())


@pytest.mark.parametrize("expression", VALUES)
def test_value(empty, expression):
    ((term,),) = empty.sparql(f"SELECT ({expression} AS ?x) {{}}")
    assert (None if term is None else str(term)) == VALUES[expression]


@pytest.mark.parametrize("query", QUERIES)
def test_query(family, rows, query):
    assert rows(family.sparql(query)) == QUERIES[query]


def test_a_sum_may_be_long(empty):
    assert empty.sparql(f"ASK {{ FILTER({'1 + ' * 600} 1 = 601) }}").askAnswer


def test_the_time_limit_holds_inside_the_parser():
    """The fault at the end would be found first, were the parser not stopped."""
    with pytest.raises(ReasoningTimeoutError):
        Reasoner(Ontology(), timeout=0.3).sparql("ASK { FILTER(" + "1 + " * 20_000 + ") }")


def test_all_terms_have_one_order(empty):
    table = " ".join(f"({n} {term})" for n, term in reversed(list(enumerate(ASCENDING))))
    found = empty.sparql(f"SELECT ?n {{ VALUES (?n ?x) {{ {table} }} }} ORDER BY ?x")
    assert [int(row.n) for row in found] == list(range(len(ASCENDING)))


@pytest.mark.filterwarnings("error")
def test_what_python_has_no_value_for_is_answered_quietly(empty, caplog):
    literals = {"-0044-03-15": "date", "maybe": "boolean", "9" * 5000: "integer"}
    table = " ".join(f"'{text}'^^xsd:{name}" for text, name in literals.items())
    with caplog.at_level(logging.WARNING):
        found = [row.x for row in empty.sparql(f"SELECT ?x {{ VALUES ?x {{ {table} }} }}")]
    assert {str(each): each.datatype.fragment for each in found} == literals
    assert not caplog.records


def test_properties_of_rdf_itself_are_matched_as_stated(tmp_path, rows):
    path = tmp_path / "t.ttl"
    path.write_text(f"<urn:a> <{rdflib.RDF.value}> 3 ; <{rdflib.RDF._1}> 4 .")
    assert rows(Reasoner(path).sparql("SELECT ?n { <urn:a> rdf:value|rdf:_1 ?n }")) == ["3", "4"]


def test_a_function_registered_with_rdflib_is_called(empty, rows):
    name = rdflib.URIRef("urn:twice")
    register_custom_function(name, lambda text: rdflib.Literal(str(text) * 2))
    try:
        assert rows(empty.sparql("SELECT (<urn:twice>('a') AS ?x) {}")) == ["aa"]
    finally:
        unregister_custom_function(name)


def test_a_stream_takes_the_turn_for_each_step_only(family):
    turn, knowledge = threading.RLock(), KnowledgeBase(family.ontology)
    graph = entailed_graph(Endpoint(lambda: knowledge, list, turn=turn), knowledge.budget.restart)
    table = " ".join(map(str, range(110)))
    stream = iter(graph.query(f"SELECT * {{ VALUES ?a {{ {table} }} VALUES ?b {{ {table} }} }}"))
    found = [next(stream)]
    reader = threading.Thread(target=lambda: found.extend(stream))
    with turn:
        reader.start()
        reader.join(0.2)
        assert reader.is_alive() and len(found) < 110 * 110
    reader.join()
    assert len(found) == 110 * 110
