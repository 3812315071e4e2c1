import shutil
import sys
from importlib import import_module

import pytest

from owlreason import model as m


def test_the_report(python, root):
    report = python("proofs", root / "ontologies" / "cafe.omn", "--count", 4, "--without-hermit")
    assert "claims 4," in report and "proofs 4," in report and "% of the damaged" in report


@pytest.mark.skipif(not shutil.which("javac"), reason="needs a Java compiler")
def test_hermit_can_deny_a_step(root, monkeypatch):
    monkeypatch.setattr("sys.path", [*sys.path, str(root)])
    hermit = import_module("benchmarks.proofs.hermit")
    a, b, c = (m.Class(f"urn:x#{name}") for name in "ABC")
    chain = [m.SubClassOf(a, b), m.SubClassOf(b, c)]
    assert hermit.verdicts([(chain, m.SubClassOf(a, c)), (chain, m.SubClassOf(c, a))]) == [
        "yes",
        "no",
    ]
