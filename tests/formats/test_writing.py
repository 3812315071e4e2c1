"""What is written reads back the same, here and in other tools."""

import gzip
import os
import re

import pytest

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.formats import read_documents, read_ontology, write_ontology, write_reasoned
from owlreason.formats.bytes.atomic import write_atomically
from owlreason.model.ontology import signature

EXTENSIONS = ["owl", "ttl", "nt", "jsonld", "owx", "ofn", "omn"]
A, B, C = (m.Class("http://e/" + name) for name in "ABC")
NEW = m.SubClassOf(A, C)


def statements(ontology):
    logical = [axiom for axiom in ontology.axioms if not isinstance(axiom, m.Declaration)]
    return {re.sub(r"_:\w+", "_", m.to_functional(axiom)) for axiom in logical}


def remarks(path):
    """Each annotation with a literal value, and how often it occurs."""
    triples = read_documents(path)[0].triples()
    return sorted(
        (predicate, value.lexical)
        for _, predicate, value in triples
        if isinstance(value, m.Literal) and predicate.endswith(("note", "label", "comment"))
    )


def test_the_sample_has_every_construct(everything):
    from owlreason.model.node import walk

    used = {type(node).__name__ for axiom in everything.axioms for node in walk(axiom)}
    classes = {name for name in m.__all__ if isinstance(getattr(m, name), type)}
    leaves = {name for name in classes if not getattr(m, name).__subclasses__()}
    assert leaves - used == {"Ontology"}


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_round_trip(everything, tmp_path, extension):
    write_ontology(everything, tmp_path / f"out.{extension}")
    back = read_ontology(tmp_path / f"out.{extension}")
    assert statements(back) == statements(everything)
    assert set(signature(back.axioms)) == set(signature(everything.axioms))
    assert (back.iri, back.version_iri) == ("http://e/everything", "http://e/everything/1")
    assert back.labels == {"http://e/A": "first class", "http://e/r": "relates to"}
    assert not back.omissions
    assert not back.notes


@pytest.mark.parametrize("second", EXTENSIONS)
@pytest.mark.parametrize("first", ["ttl", "owx", "omn"])
def test_annotations_survive_conversion(samples, everything, tmp_path, first, second):
    middle, end = tmp_path / f"middle.{first}", tmp_path / f"end.{second}"
    write_reasoned(samples / "everything.ofn", [], middle)
    write_reasoned(middle, [NEW], end)
    assert remarks(end) == remarks(samples / "everything.ofn")
    assert len(remarks(end)) == 12
    assert statements(read_ontology(end)) == statements(everything) | {m.to_functional(NEW)}


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_imports_stay_imports(turtle, tmp_path, extension):
    turtle(":lib a owl:Ontology . :r a owl:ObjectProperty . :B rdfs:subClassOf :C .", "lib.ttl")
    root = turtle(":o a owl:Ontology ; owl:imports :lib . :A rdfs:subClassOf :B . :a :r :b .")
    out = tmp_path / f"out.{extension}"
    write_reasoned(root, [NEW], out, mark=True)
    back = read_ontology(out)
    assert statements(back) == statements(read_ontology(root)) | {m.to_functional(NEW)}
    assert back.source_of(m.SubClassOf(B, C)).endswith("lib.ttl")
    marks = [t for t in read_documents(out)[0].triples() if t[1].endswith("#is_inferred")]
    assert [value for _, _, value in marks] == [m.Literal("true")]


def test_only_new(samples, tmp_path, logic):
    write_reasoned(samples / "everything.ofn", [NEW], tmp_path / "out.ttl", only_new=True)
    assert logic(read_ontology(tmp_path / "out.ttl")) == {"SubClassOf(A C)"}


def test_triples_that_are_not_owl_survive_in_rdf(turtle, tmp_path):
    root = turtle(":A rdfs:subClassOf [ owl:onProperty :broken ] .")
    write_reasoned(root, [], tmp_path / "out.nt")
    assert "<http://e/broken>" in (tmp_path / "out.nt").read_text()


def test_manchester_says_a_general_inclusion_as_an_equivalence(tmp_path, logic):
    write_ontology([m.SubClassOf(m.ObjectComplementOf(A), B)], tmp_path / "out.omn")
    assert logic(read_ontology(tmp_path / "out.omn")) == {
        "EquivalentClasses(ObjectComplementOf(A) ObjectIntersectionOf(ObjectComplementOf(A) B))"
    }


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_awkward_text_and_iris(tmp_path, extension):
    subject = m.NamedIndividual("http://e/two%20words&'é#1st")
    fact = m.DataPropertyAssertion(m.DataProperty("http://e/p"), subject, m.Literal("a\r\n\tb]]>"))
    write_ontology([fact], tmp_path / f"out.{extension}")
    assert fact in read_ontology(tmp_path / f"out.{extension}").axioms


@pytest.mark.parametrize(("extension", "name"), [("owl", "xml"), ("ttl", "turtle"), ("nt", "nt")])
def test_rdflib_reads_the_output(everything, tmp_path, extension, name):
    import rdflib

    path = tmp_path / f"out.{extension}"
    write_ontology(everything, path)
    assert len(rdflib.Graph().parse(path, format=name)) == len(read_documents(path)[0].triples())


@pytest.mark.parametrize("extension", ["owx", "ofn"])
def test_py_horned_owl_reads_the_output(samples, everything, tmp_path, extension):
    horned = pytest.importorskip("pyhornedowl")
    write_ontology(everything, tmp_path / f"out.{extension}")
    theirs = horned.open_ontology_from_file(str(tmp_path / f"out.{extension}"), extension)
    (tmp_path / "theirs").write_text(theirs.save_to_string("owx"), encoding="utf-8")
    assert len(statements(read_ontology(tmp_path / "theirs"))) == len(statements(everything))


def test_owlready2_reads_the_output(tmp_path):
    import owlready2

    some = m.ObjectSomeValuesFrom(m.ObjectProperty("http://e/r"), B)
    write_ontology(m.Ontology([NEW, m.SubClassOf(A, some)], iri="http://e/"), tmp_path / "out.owl")
    world = owlready2.World()
    world.get_ontology((tmp_path / "out.owl").as_uri()).load()
    assert world[C.iri] in world[A.iri].is_a
    assert world["http://e/r"].some(world[B.iri]) in world[A.iri].is_a


def test_gzip_and_explicit_syntax(tmp_path):
    write_ontology([NEW], tmp_path / "out.owl.gz", syntax="functional")
    assert m.to_functional(NEW) in gzip.decompress((tmp_path / "out.owl.gz").read_bytes()).decode()


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("out.txt", "", "extension"),
        ("out.obo", "", "extension"),
        ("out.owl", "\x01", "U\\+0001"),
        ("out.owx", "\x01", "U\\+0001"),
    ],
)
def test_failure_leaves_the_old_file(save, name, text, cause):
    path = save("precious", name)
    fact = m.DataPropertyAssertion(
        m.DataProperty("http://e/p"), m.NamedIndividual("http://e/a"), m.Literal(text)
    )
    with pytest.raises(InputError, match=cause):
        write_ontology([fact], path)
    assert path.read_text() == "precious"
    assert os.listdir(path.parent) == [name]


def test_property_that_rdf_xml_cannot_name(tmp_path):
    a = m.NamedIndividual("http://e/a")
    fact = m.ObjectPropertyAssertion(m.ObjectProperty("http://e/123"), a, a)
    with pytest.raises(InputError, match="http://e/123"):
        write_ontology([fact], tmp_path / "out.owl")


def test_atomic_write_keeps_links_and_permissions(save, tmp_path):
    target = save("old")
    target.chmod(0o640)
    (tmp_path / "link").symlink_to(target)
    write_atomically(tmp_path / "link", b"new")
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o640)


def test_atomic_write_names_the_cause(tmp_path):
    with pytest.raises(InputError, match=r"missing.*cannot be written"):
        write_atomically(tmp_path / "missing" / "out", b"")
