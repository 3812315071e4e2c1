import json
from pathlib import Path

import pytest
from small_cases import Case

from owlreason import Reasoner
from owlreason.cli import main
from owlreason.options import SWITCHES, Options

ROOT = Path(__file__).resolve().parents[1]

HEAD = """Prefix(:=<http://example.org/t#>)
Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
Ontology(<http://example.org/t>
"""


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def shared():
    if not (ROOT.parent / "shared").is_dir():
        pytest.skip("needs ../shared")
    return ROOT.parent / "shared"


@pytest.fixture
def document(tmp_path):
    def write(axioms):
        path = tmp_path / "t.ofn"
        path.write_text(f"{HEAD}{axioms}\n)\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def reasoner(document):
    return lambda axioms, **options: Reasoner(document(axioms), **options)


@pytest.fixture
def command(capsys):
    """Gives the exit status, stdout (parsed for --json) and stderr."""

    def run(*words):
        status = main([str(word) for word in words])
        output, errors = capsys.readouterr()
        return status, json.loads(output) if "--json" in words and output else output, errors

    return run


SOLVER_SWITCHES = (
    "restarts",
    "clause_learning",
    "activity",
    "phase_saving",
    "forgetting",
    "matching",
)
SETTINGS = {
    "all": {},
    "impatient": {"patience": 0},
    **{f"without-{name}": {name: False} for name in SWITCHES},
    # Small cases never stall, so these differ only for a search that has no patience.
    **{f"without-{name}": {name: False, "patience": 0} for name in SOLVER_SWITCHES},
}


@pytest.fixture(params=SETTINGS)
def given(request):
    options = Options(**SETTINGS[request.param])
    return lambda *parts: Case(parts, options)


@pytest.fixture
def optimised():
    """For what is feasible only with the optimisations."""
    return lambda *parts: Case(parts, Options())
