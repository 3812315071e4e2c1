"""A mutated file gets the same reading, or the same refusal, whichever reader takes it.

OWLREASON_FUZZ=n makes n times more.
"""

import os
import re
from collections import Counter
from pathlib import Path
from random import Random
from xml.sax import SAXException

import pyoxigraph
import pytest
import rdflib
from rdflib.exceptions import ParserError

from owlreason import InputError
from owlreason import model as m
from owlreason.formats import documents, read_documents, read_ontology
from owlreason.formats.base.content import ALL_ANNOTATIONS, LABELS
from owlreason.formats.base.terms import make_literal
from owlreason.formats.imports.closure import Closure
from owlreason.formats.reading import assemble
from owlreason.model.node import fold, with_children

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"
ROUNDS = 150 * int(os.environ.get("OWLREASON_FUZZ", "1"))
PIECES = [
    re.compile(r"<[^<>]*>|[^<]+"),
    re.compile(r"<([\w:]+)[^<>]*>[^<]*</\1>|<[^<>]*>|[^<]+"),
    re.compile(r'"[^"]*"|[\w:]+|\s+|.', re.DOTALL),
    re.compile(r".*\n"),
]
STRANGERS = [
    *[
        "<",
        ">",
        "&",
        '"',
        "'",
        "=",
        "/",
        " ",
        "\t",
        "\x0b",
        "\ufffe",
        "]]>",
        "text",
        "&#1;",
        "&no;",
    ],
    *["<![CDATA[]]>", "<!-- c -->", "<?p i?>", ' rdf:ID="i"', ' xml:lang="de"', ' xml:base="b/"'],
    *["\\", "\\\n", "!", "{", "}", "[", "\n", ":"],
]


def mutants(sample, seed):
    """The head, with its prefixes, is left alone."""
    head, mark, body = re.split(r"(<owl:Anno|\[Term\])", (SAMPLES / sample).read_text(), maxsplit=1)
    generator = Random(seed)
    for _ in range(ROUNDS):
        text = mark + body
        for _ in range(generator.choice([1, 1, 2])):
            pieces = [each[0] for each in generator.choice(PIECES).finditer(text)] or [""]
            new = generator.choice(generator.choice([pieces, pieces, STRANGERS, [""]]))
            at = generator.randrange(len(pieces))
            pieces[at : at + generator.randrange(2)] = [new]
            text = "".join(pieces)
        yield head + text


def without_blank_labels(node, parts):
    is_blank = isinstance(node, m.AnonymousIndividual)
    return m.AnonymousIndividual("b") if is_blank else with_children(node, parts)


def outcome(path, wanted):
    try:
        found = assemble(Closure(str(path), None, wanted=wanted)).finish()
    except InputError as error:
        return str(error)
    axioms = {fold(axiom, without_blank_labels) for axiom in found.axioms}
    labels = {each.iri: found.labels.get(each.iri) for each in m.ontology.signature(axioms)}
    return axioms, labels, set(found.omissions), found.iri


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("sample", ["regular.owl", "plants.obo"])
def test_passing_over_annotations_changes_nothing(tmp_path, monkeypatch, sample, seed):
    monkeypatch.setattr(documents, "WORTH_SKIMMING", 0)
    path, kinds = tmp_path / sample, Counter()
    for text in mutants(sample, seed):
        path.write_text(text, "utf-8")
        whole = outcome(path, ALL_ANNOTATIONS)
        assert outcome(path, LABELS) == whole, text
        kinds[type(whole)] += 1
    assert min(kinds[str], kinds[tuple]) > ROUNDS / 30


def shape(triples):
    return {tuple("_" if str(term).startswith("_:") else term for term in each) for each in triples}


def ours(term):
    if isinstance(term, pyoxigraph.Literal):
        return make_literal(term.value, term.datatype.value, term.language or "")
    return term.value if isinstance(term, pyoxigraph.NamedNode) else "_:"


@pytest.mark.parametrize("seed", range(3, 6))
def test_valid_rdf_xml_gives_the_triples_that_another_parser_finds(tmp_path, seed):
    path, compared = tmp_path / "o.owl", 0
    for text in mutants("regular.owl", seed):
        # pyoxigraph resolves no relative base, and keeps tabs in attributes but not all in text.
        if re.search(r'xml:base="b/"|\t|CDATA|="[^"<]*\n', text):
            continue
        path.write_text(text, "utf-8")
        try:
            quads = list(pyoxigraph.parse(text, pyoxigraph.RdfFormat.RDF_XML))
            rdflib.Graph().parse(path, format="xml")  # each overlooks faults that the other finds
        except (SyntaxError, ValueError, TypeError, ParserError, SAXException):
            continue
        found = read_documents(path)[0].triples()
        assert shape(found) == shape([tuple(map(ours, quad.triple)) for quad in quads]), text
        compared += 1
    assert compared > ROUNDS / 10


@pytest.mark.parametrize(
    "start",
    [
        "{ %s }",
        "{%s}",
        "{} %s",
        "GRAPH<urn:g>{%s}",
        "BASE<urn:b>%s",
        "<urn:g>{%s}",
    ],
)
def test_however_trig_starts_it_is_recognised(tmp_path, start):
    path = tmp_path / "o"
    path.write_text(start % "<urn:A><http://www.w3.org/2000/01/rdf-schema#subClassOf><urn:B>.")
    assert read_ontology(path).axioms == (m.SubClassOf(m.Class("urn:A"), m.Class("urn:B")),)
