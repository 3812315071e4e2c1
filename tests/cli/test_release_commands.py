import pytest
import rdflib

from owlreason import Reasoner, formats
from owlreason import model as m
from owlreason.model.ontology import signature

T = "http://example.org/t#"
BODY = """TransitiveObjectProperty(:partOf)
EquivalentClasses(:Finger ObjectIntersectionOf(:Digit ObjectSomeValuesFrom(:partOf :Hand)
    ObjectMinCardinality(2 :has :Bone) ObjectAllValuesFrom(:has :Bone)))
EquivalentClasses(:ArmDigit ObjectIntersectionOf(:Digit ObjectSomeValuesFrom(:partOf :Arm)))
SubClassOf(:Hand ObjectSomeValuesFrom(:partOf :Arm))
SubClassOf(:Thumb :Finger) SubClassOf(:Thumb :Digit)
SubClassOf(:Thumb ObjectSomeValuesFrom(:partOf :Arm))
SubClassOf(Annotation(rdfs:comment "seen") :Thumb ObjectSomeValuesFrom(:partOf :Hand))
SubClassOf(:Lonely owl:Thing)
AnnotationAssertion(Annotation(:source "book") :note :Hand "has\tfive")
AnnotationAssertion(rdfs:label :Hand "=hand")
AnnotationAssertion(rdfs:label :source "source") AnnotationAssertion(:note :Thumb "short")"""
REDUCED = {
    "Finger ArmDigit",
    "ArmDigit Digit",
    "Thumb Finger",
    "Finger partOf Hand",
    "Finger has Bone",
    "ArmDigit partOf Arm",
    "Hand partOf Arm",
}
EMPTY = """ObjectPropertyDomain(:r :A) ObjectPropertyDomain(:r :B) DisjointClasses(:A :B)
DataPropertyRange(:p xsd:integer) DataPropertyRange(:p xsd:string)
Declaration(ObjectProperty(:s))"""


def links(path):
    return {
        " ".join(each.iri.removeprefix(T) for each in signature([axiom]))
        for axiom in formats.read_ontology(path).axioms
        if isinstance(axiom, m.SubClassOf)
    }


def converted(path, extension):
    target = path.with_name(f"given.{extension}")
    formats.write_reasoned(path, [], target)
    return target


@pytest.mark.parametrize("given, written", [("ofn", "ofn"), ("owl", "ttl"), ("ttl", "owx")])
def test_relax_and_reduce(command, document, tmp_path, given, written):
    source, output = converted(document(BODY), given), tmp_path / f"out.{written}"
    status, answer, _ = command("reason", source, "-o", output, "--relax", "--reduce", "--json")
    assert (status, answer["reduced"]) == (0, 3)
    assert links(output) == REDUCED | {"Thumb partOf Hand"} and "seen" in output.read_text()
    assert Reasoner(output).is_equivalent_to(source) and "Lonely" in output.read_text()
    command("reason", source, "-o", output, "--relax", "--reduce-annotated")
    assert links(output) == REDUCED and "seen" not in output.read_text()
    if written == "ttl":  # nothing of a removed axiom is left behind
        graph = rdflib.Graph().parse(output)
        restrictions = graph.subjects(rdflib.RDF.type, rdflib.OWL.Restriction)
        assert all((None, None, each) in graph for each in restrictions)


def test_definitions_and_domains_make_no_link_redundant(command, document, tmp_path):
    source = document(
        """EquivalentClasses(:A ObjectIntersectionOf(:B :C)) SubClassOf(:A :B)
        ObjectPropertyDomain(:r :D) SubClassOf(:E :D) SubClassOf(:E ObjectSomeValuesFrom(:r :B))
        SubClassOf(:X :Y) SubClassOf(:Y :X) SubClassOf(:X :B) SubClassOf(:Y :B)"""
    )
    command("reason", source, "-o", tmp_path / "o.ofn", "--reduce", "--infer", "type")
    assert links(tmp_path / "o.ofn") == {"A B", "E D", "E r B", "X Y", "Y X", "Y B"}


@pytest.mark.parametrize("root", ["ofn", "ttl"])
@pytest.mark.parametrize("imported, written", [("ofn", "owl"), ("owl", "ttl"), ("owl", "omn")])
def test_merging(command, document, tmp_path, root, imported, written):
    base = tmp_path / "base.txt"
    base.write_text(
        f"""Prefix(:=<{T}>) Ontology(<http://example.org/base> Annotation(:by "base's author")
        SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:B :D)
        AnnotationAssertion(:note :B "kept"))"""
    )
    formats.write_reasoned(base, [], tmp_path / f"base.{imported}")
    base.unlink()
    own = (
        'Import(<http://example.org/base>) Annotation(:by "me") SubClassOf(:A :B) SubClassOf(:A :C)'
    )
    source, output = converted(document(own), root), tmp_path / "out" / f"o.{written}"
    output.parent.mkdir()
    assert command("reason", source, "-o", output, "--merge-imports", "--reduce")[0] == 0
    merged, text = formats.read_ontology(output), output.read_text()
    assert (merged.iri, merged.imports) == ("http://example.org/t", ())
    assert links(output) == {"A B", "B C", "C D"}
    assert "kept" in text and ('"me"' in text or ">me<" in text) and "author" not in text
    command("reason", source, "-o", tmp_path / "own.ofn", "--reduce")
    assert (tmp_path / "own.ofn").read_text().count("SubClassOf") == 1


def test_relations(command, document):
    source = document(BODY)
    status, text, _ = command("relations", source)
    rows = [line.split("\t") for line in text.splitlines()]
    assert status == 0 and rows == list(map(list, Reasoner(source).relations()))
    assert command("relations", source, "--json")[1]["relations"] == rows
    text = command("relations", source, "--property", "partOf", "--direct", "--labels")[1]
    assert text.splitlines()[1].split("\t")[3:] == ["Finger", "partOf", "'=hand"]
    assert command("relations", source, "--property", "Hand")[0] == 2
    assert command("relations", document("ClassAssertion(owl:Nothing :a)"))[:2] == (1, "")


def test_inferring_existentials(command, document, tmp_path):
    words = ["reason", document(BODY), "-o", tmp_path / "o.ofn", "--only-new"]
    command(*words, "--infer", "existential", "--property", "partOf")
    assert links(tmp_path / "o.ofn") == {"Finger partOf Hand", "ArmDigit partOf Arm"}
    assert command(*words, "--property", "partOf")[0] == 2


@pytest.mark.parametrize("given", ["ofn", "owl"])
def test_extract(command, document, tmp_path, given):
    source, output, names = converted(document(BODY), given), tmp_path / "m.ofn", tmp_path / "n.txt"
    names.write_text(f"# seeds\r\n\r\n{T}Hand  # the hand\r\nHnad\r\n", encoding="utf-8-sig")
    status, _, errors = command("extract", source, "--names-from", names, "-o", output)
    assert status == 2 and "n.txt:4" in errors and not output.exists()
    command("extract", source, "Lonely", "--names-from", names, "-o", output, "--ignore-unknown")
    text = output.read_text()
    assert "Hand partOf Arm" in links(output) and "Thumb" not in text
    assert all(each in text for each in ("five", "book", '"source"', "Lonely", "Transitive"))
    module = Reasoner(source).module("Hand", m.Class(T + "Lonely"))
    assert set(module.axioms) == set(formats.read_ontology(output).axioms)
    assert module.labels == {T + "Hand": "=hand"}


def test_properties_without_values(command, document, tmp_path):
    source, flag = document(EMPTY), "--fail-on-unsatisfiable-properties"
    assert Reasoner(source).unsatisfiable_properties() == [T + "p", T + "r"]
    status, text, _ = command("check", source)
    assert status == 0 and text.endswith("2 unsatisfiable properties:\n  p\n  r\n")
    assert command("check", source, flag)[0] == 1
    status, text, _ = command("explain", source)
    assert status == 0 and "r can have no values" in text and "A DisjointWith B" in text
    assert "p can have no values" in command("explain", source, "p", "--proof")[1]
    assert command("explain", source, "s")[0] == 1
    assert command("reason", source, "-o", tmp_path / "o.ofn", flag)[0] == 1
    assert not (tmp_path / "o.ofn").exists()


def test_failing_on_equivalences_and_profiles(command, document, tmp_path):
    source = document("EquivalentClasses(:A :B) SubClassOf(:A ObjectUnionOf(:C :D))")
    words = ["reason", source, "-o", tmp_path / "o.ofn"]
    assert command(*words, "--fail-on-equivalent")[0] == command("check", source)[0] == 0
    for given in (words, ["check", source]):
        status, text, _ = command(*given, "--fail-on-any-equivalent")
        assert status == 1 and "A = B" in text
    assert command("info", source, "--require-profile", "dl")[0] == 0
    assert command("info", source, "--require-profile", "EL")[0] == 1
