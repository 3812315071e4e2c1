import json

import pytest

from owlreason.errors import ReasoningTimeoutError

T = "http://example.org/t#"
SHOP = """DisjointClasses(:Person :Firm) SubClassOf(:Buyer :Person) FunctionalDataProperty(:age)
ClassAssertion(:Buyer :ann) ClassAssertion(:Firm :ann) ClassAssertion(:Buyer :bob)
ClassAssertion(:Firm :bob) ClassAssertion(:Buyer :eve) Declaration(NamedIndividual(:ann))
DataPropertyAssertion(:age :cy "1"^^xsd:integer) DataPropertyAssertion(:age :cy "2"^^xsd:integer)"""
QUERY = f"SELECT ?x {{ ?x a <{T}Person> }}"


def test_all_conflicts(command, document):
    status, text, _ = command("check", document(SHOP), "--all")
    assert status == 1 and "3 conflicts of 2 patterns" in text
    assert text.count("Buyer SubClassOf Person") == 1 and "eve" not in text
    assert all(name in text for name in ("ann", "bob", "cy"))
    answer = command("check", document(SHOP), "--all", "--json")[1]
    assert sorted(map(len, answer["conflicts"])) == [3, 4, 4]
    assert command("check", document(""), "--all", "--json")[1]["conflicts"] == []


@pytest.mark.parametrize("more", [[], ["--partial", "--timeout", "60"]])
def test_tolerant_classification(command, document, more):
    status, answer, _ = command("classify", document(SHOP), "--tolerant", "--json", *more)
    assert (status, answer["complete"]) == (0, False) and "set aside" in answer["warnings"][0]
    assert (answer["types"][T + "eve"], answer["types"][T + "ann"]) == ([T + "Buyer"], [])


@pytest.mark.parametrize("late", ["conflicts.tolerance.tolerating", "partial.floor.saturate"])
def test_a_partial_answer_has_nothing_that_is_set_aside(command, document, monkeypatch, late):

    def run_out(*_):
        raise ReasoningTimeoutError("no answer")

    monkeypatch.setattr(f"owlreason.services.{late}", run_out)
    words = ["--tolerant", "--partial", "--timeout", "60", "--json"]
    status, answer, _ = command("classify", document(SHOP), *words)
    assert status == 3 and answer["types"][T + "ann"] == []
    assert answer["parents"][T + "Buyer"] == [T + "Person"]


def test_the_other_tolerant_commands(command, document, tmp_path):
    source, output = document(SHOP), tmp_path / "o.ofn"
    assert command("query", source, "Person", "--instances", "--tolerant")[:2] == (0, "eve\n")
    assert command("sparql", source, QUERY, "--tolerant", "--format", "tsv")[1] == f"?x\n<{T}eve>\n"
    assert command("reason", source, "-o", output, "--tolerant", "--indirect", "--reduce")[0] == 0
    text = output.read_text()
    assert "(:Firm :ann)" in text and "(:Person :eve)" in text and "(:Person :ann)" not in text
    assert command("classify", document("SubClassOf(owl:Thing owl:Nothing)"), "--tolerant")[0] == 1


@pytest.mark.parametrize(
    "words",
    [
        ["classify"],
        ["check"],
        ["entails", "Buyer SubClassOf Person"],
        ["query", "Person"],
        ["sparql", QUERY],
        ["explain"],
        ["relations"],
        ["diff", None],
    ],
)
def test_statistics(command, document, words):
    source = document("SubClassOf(:Buyer :Person)")
    words = [words[0], source, *[word or source for word in words[1:]]]
    _, text, errors = command(*words, "--stats")
    assert errors.count("seconds reading") == 1 and text == command(*words)[1]
    _, answer, errors = command(*words, "--stats", "--json")
    assert "seconds reading" in answer["statistics"] and not errors
    assert "statistics" not in json.dumps(command(*words, "--json")[1]).replace(str(source), "")
