import shutil

import pytest

PATIENT = ["--limit", 120]


def rows(table):
    titles, _, *lines = [line[2:-2].split(" | ") for line in table.splitlines()]
    return [dict(zip(titles, line, strict=True)) for line in lines]


def test_a_peer_that_differs_or_is_silent_shows(python, peer, monkeypatch):
    monkeypatch.setenv("PATH", "")  # Konclude would use all of its time
    hopeful = peer('print(json.dumps({"consistent": True}))')
    peers = ["--peer", f"hopeful={hopeful}", "--peer", f"silent={peer('pass')}"]
    found = rows(
        python("search", "puzzles", "--only", "overbooked", "--sizes", 1, *PATIENT, *peers)
    )
    assert found
    for row in found:
        assert float(row["owlreason"]) > 0
        assert row["hopeful"].endswith("(differs)")
        assert row["silent"] == "none"


@pytest.mark.skipif(not shutil.which("minisat"), reason="minisat is not installed")
def test_formulas_agree_with_minisat(python):
    report = python("search", "formulas", "--count", 6, "--variables", 20, *PATIENT)
    assert report.startswith("6 of 6 agree")


def test_orders(python, root):
    [row] = rows(python("search", "orders", root / "ontologies/cafe.omn", "--orders", 1, *PATIENT))
    assert row["ontology"] == "cafe"
    assert row["median"] == row["longest"]
