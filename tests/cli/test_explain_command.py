"""`explain --proof`, and the verdict that outlives its reasons."""

import pytest

from owlreason import LimitError, Reasoner, ReasoningTimeoutError
from owlreason.cli.commands import explain
from owlreason.services.counterexample import search
from owlreason.services.explanation.justifications import Justifier
from owlreason.services.proofs import prover

FOLLOWS, FAILS = "ada Type Guest", "Bruschetta SubClassOf VeganDish"


@pytest.fixture
def cafe(root):
    return root / "ontologies" / "cafe.omn"


def too_slow(*arguments):
    raise ReasoningTimeoutError("no answer within 9 s")


def test_proofs_in_each_format(command, cafe):
    (found,) = command("explain", cafe, FOLLOWS, "--proof", "--json")[1]["explanations"]
    assert [step["rule"] for step in found["proofs"][0]["steps"]] == ["domain", "stated", "stated"]
    assert len(found["justifications"][0]) == 2
    for form, mark in [
        ("markdown", "  - `orders Domain"),
        ("mermaid", "s1 --> s0"),
        ("dot", "s1 ->"),
    ]:
        assert mark in command("explain", cafe, FOLLOWS, "--proof", "--format", form)[1]
    assert "Guest(ada)  [domain]" in command("explain", cafe, FOLLOWS, "--proof", "--dl")[1]


def test_each_justification_of_an_inconsistency_gets_a_proof(command, root):
    path = root / "ontologies" / "conference.ttl"
    status, output, _ = command("explain", path, "--proof", "--max", "5")
    assert status == 1 and output.count("The ontology is inconsistent") == 1
    assert output.count("there is no model") == 2 and "Proof 2:" in output and "[key]" in output


def test_why_not_in_json(command, cafe):
    answer = command("explain", cafe, FAILS, "--json", "--missing", "1")[1]
    assert [part["holds"] for part in answer["parts"]] == [False, True, False]
    ((axiom,),) = answer["missing"]
    assert axiom["manchester"] == "Bruschetta SubClassOf contains only (Bread or Tomato)"
    assert answer["left_out"] == []


def test_a_refutation_outlives_its_model(command, cafe, monkeypatch):
    monkeypatch.setattr(search._Search, "countermodel", too_slow)
    status, output, _ = command("explain", cafe, FAILS)
    assert status == 1 and output.startswith(f"{FAILS} does not follow:") and "[holds]" in output
    assert output.endswith("A counterexample is left out: the time ran out.\n")
    answer = command("explain", cafe, FAILS, "--json")[1]
    assert (answer["entailed"], answer["counterexample"]) == (False, None) and answer["missing"]
    with pytest.raises(LimitError, match=r"(?s)does not follow, but no model.*\[holds\]"):
        Reasoner(cafe).counterexample(FAILS)


def test_a_verdict_outlives_its_justification(command, cafe, root, monkeypatch):
    monkeypatch.setattr(Justifier, "find", too_slow)
    status, output, _ = command("explain", cafe, FOLLOWS, "--proof")
    assert status == 0 and output.startswith(f"{FOLLOWS} follows:\n  A justification is left out")
    status, output, _ = command("explain", cafe)
    assert status == 0 and "3 unsatisfiable classes." in output and "Risotto is unsat" in output
    status, answer, _ = command("explain", root / "ontologies" / "conference.ttl", "--json")
    assert (status, answer["consistent"], len(answer["left_out"])) == (1, False, 1)


def test_a_justification_outlives_its_proof(command, cafe, monkeypatch):
    monkeypatch.setattr(prover, "prove", too_slow)
    status, output, _ = command("explain", cafe, FOLLOWS, "--proof")
    assert status == 0 and "orders Domain Guest" in output and "A proof is left out" in output


def test_the_reasons_stop_before_the_time_limit(command, cafe, monkeypatch):
    monkeypatch.setattr(explain, "_SHARE_TO_ANSWER", 1.0)
    status, output, _ = command("explain", cafe, FAILS, "--timeout", "600")
    assert status == 1 and "does not follow" in output and "left out" in output
