"""Whatever the names and texts, a writer refuses, or writes what a strict parser accepts."""

from contextlib import suppress
from random import Random
from xml.parsers import expat

import pyhornedowl
import pyoxigraph
import pytest

from owlreason import InputError, Reasoner
from owlreason import model as m
from owlreason.formats import read_ontology, write_ontology
from owlreason.formats.rdf.conforming import RespellingWarning
from owlreason.model.vocabulary import RDF

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
ODD = [*" \"'<>&%#|\\[]{}`\n\r\t\x0b\x7f\x85é²×😀.-:/1", "\ufffe", "%2", "]]>", '"""']


def odd_ontology(generator):
    def text():
        return "".join(generator.choices([*ODD, *"a" * 30], k=generator.randrange(1, 3)))

    def some(make):
        return [make() for _ in range(generator.randrange(4))]

    def name(kind=str):
        return kind(f"http://e/{text()}{kind.__name__}{generator.choice(['', '', '', text()])}")

    def individual():
        return generator.choice([name(m.NamedIndividual), m.AnonymousIndividual(text())])

    def literal():
        language = generator.choice(["en", "standardised", "a-b"])
        return generator.choice([m.Literal(text(), name()), m.Literal(text(), language=language)])

    link = generator.choice([name(m.ObjectProperty)] * 9 + [m.ObjectProperty(RDF + "li")])
    axioms = [
        m.SubClassOf(name(m.Class), m.ObjectUnionOf(some(lambda: name(m.Class)))),
        m.ClassAssertion(m.ObjectOneOf(some(individual)), individual()),
        m.ObjectPropertyAssertion(link, individual(), individual()),
        m.DataPropertyAssertion(name(m.DataProperty), individual(), literal()),
        m.DataPropertyRange(name(m.DataProperty), m.DataOneOf(some(literal))),
        m.DisjointUnion(name(m.Class), some(lambda: name(m.Class))),
        m.SameIndividual(some(individual)),
    ]
    return m.Ontology(generator.sample(axioms, 2), iri=name(), prefixes={"p" + text(): name()})


def parse_strictly(data, extension):
    if extension in ("owx", "rdf"):
        expat.ParserCreate(namespace_separator="\x01").Parse(data, True)
    if extension == "ofn":
        pyhornedowl.open_ontology_from_string(data.decode(), "ofn")
    elif extension not in ("owx", "omn"):
        list(pyoxigraph.parse(data, pyoxigraph.RdfFormat.from_extension(extension)))


@pytest.mark.parametrize("extension", ["rdf", "ttl", "nt", "jsonld", "owx", "ofn", "omn"])
def test_ontologies(tmp_path, extension):
    generator, path, written = Random(extension), tmp_path / f"o.{extension}", 0
    for _ in range(200):
        try:
            write_ontology(odd_ontology(generator), path)
        except InputError:
            continue
        parse_strictly(path.read_bytes(), extension)
        assert read_ontology(path).iri
        written += 1
    assert written > 100


@pytest.mark.parametrize("form", ["xml", "ttl", "nt", "json-ld", "tsv"])
def test_answers_to_queries(form):
    attribute, written = m.DataProperty("http://e/p"), 0
    for odd in ODD:
        fact = m.DataPropertyAssertion(attribute, m.NamedIndividual(f"urn:{odd}"), m.Literal(odd))
        head = "SELECT *" if form == "tsv" else "CONSTRUCT"
        answers = Reasoner(m.Ontology([fact])).sparql(head + " WHERE { ?s :p ?o }")
        with suppress(InputError):
            data = answers.serialize(format=form)
            if form == "tsv":
                list(pyoxigraph.parse_query_results(data, pyoxigraph.QueryResultsFormat.TSV))
            else:
                parse_strictly(data, {"xml": "rdf", "json-ld": "jsonld"}.get(form, form))
            written += 1
    assert written > 25


def test_a_changed_name_is_told_and_never_merges_two(tmp_path):
    spaced, encoded = (m.Declaration(m.Class(f"urn:a{gap}b")) for gap in (" ", "%20"))
    with pytest.warns(RespellingWarning, match="'urn:a b' as 'urn:a%20b'"):
        write_ontology([spaced], tmp_path / "o.ttl")
    with pytest.raises(InputError, match="would be written alike"):
        write_ontology([spaced, encoded], tmp_path / "o.ttl")
    assert read_ontology(tmp_path / "o.ttl").axioms == (encoded,)
