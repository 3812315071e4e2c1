import re
import subprocess
import sys

import pytest

ZOO = """SubClassOf(:Cat :Animal) SubClassOf(:Kitten :Cat) DisjointClasses(:Cat :Dog)
ClassAssertion(:Kitten :tom) ClassAssertion(:Dog :rex)
AnnotationAssertion(rdfs:label :rex "Rex, Jr")"""


@pytest.fixture
def run(tmp_path, document):
    def run_pytest(axioms, expectations, *options):
        (tmp_path / "zoo.txt").write_text(expectations, encoding="utf-8-sig")
        given = (
            [] if axioms is None else [f"--owl-ontology={document(axioms)}", "--owl-expect=zoo.txt"]
        )
        # Loaded by name, so that the test does not depend on how owlreason is installed.
        plugins = [
            "-p",
            "no:owlreason",
            "-p",
            "no:hypothesispytest",
            "-p",
            "owlreason.pytest_plugin",
        ]
        command = [sys.executable, "-m", "pytest", *plugins, *given, *options]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout + done.stderr

    return run_pytest


def test_inert_unless_asked(run, tmp_path):
    (tmp_path / "test_own.py").write_text(
        "import sys\ndef test_it(): assert 'owlreason.reasoner' not in sys.modules"
    )
    assert "1 passed" in run(None, "")[1]


def test_expectations_that_hold(run):
    status, output = run(
        ZOO + "SubClassOf(:Griffin ObjectIntersectionOf(:Cat :Dog))",
        """# a comment
        follows: Kitten SubClassOf Animal
        Does not follow: Animal SubClassOf Cat
        unsatisfiable: Griffin
        instances: Cat or Dog => tom, 'Rex, Jr'
        instances: Cat and Dog =>
        direct subclasses: Animal => Cat
        superclasses: Kitten => Animal, Cat
        direct types: tom => Kitten""",
    )
    assert status == 0 and "10 passed" in output, output


def test_failures_give_their_reasons(run):
    status, output = run(
        ZOO + "SubClassOf(:Griffin ObjectIntersectionOf(:Cat :Dog))",
        """does not follow: Kitten SubClassOf Animal
        follows: Dog SubClassOf Animal
        instances: Cat => rex
        follows: Kiten SubClassOf Cat""",
    )
    assert status == 1 and "5 failed, 1 passed" in output, output
    for shown in ("Unsatisfiable: Griffin", "Kitten SubClassOf Cat", "Not expected: tom", "Kiten"):
        assert shown in output
    assert "Dog SubClassOf Animal does not follow" in output and "zoo.txt:3" in output


def test_nothing_passes_in_an_inconsistent_ontology(run):
    output = run(ZOO + "ClassAssertion(:Dog :tom)", "follows: Dog SubClassOf Cat")[1]
    assert "3 failed" in output and "tom Type Dog" in output


def test_an_incomplete_answer_proves_no_absence(run):
    rule = "DLSafeRule(Body(BuiltInAtom(<urn:unknown> Variable(:v))) Head(ClassAtom(:Cat :rex)))"
    output = run(ZOO + rule, "follows: tom Type Cat\ndoes not follow: rex Type Animal")[1]
    assert "3 failed, 1 passed" in output and "Unknown, since" in output


def test_a_failure_shows_why_a_rule_cannot_fire(run):
    rule = """DataPropertyAssertion(:age :tom "9") DLSafeRule(Body(
        DataPropertyAtom(:age Variable(:x) Variable(:v))
        BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:v) "2"^^xsd:int))
        Head(ClassAtom(:Young Variable(:x))))"""
    output = run(ZOO + rule, "follows: tom Type Young\ninstances: Young => tom", "-rN")[1]
    assert "2 failed, 2 passed" in output and output.count("cannot be compared") >= 2, output


def test_running_out_of_time_while_reading_is_no_crash(run):
    status, output = run(ZOO, "", "--owl-timeout=0")
    assert status == 2 and "Unknown: no answer" in output and "budget.py" not in output


@pytest.mark.parametrize("line", ["Cat SubClassOf Animal", "instances: Cat"])
def test_a_malformed_line_is_named(run, line):
    status, output = run(ZOO, "\n" + line)
    assert status == 2 and "zoo.txt:2: expected" in output


def test_the_example_of_the_manual(run, root, tmp_path):
    page = (root / "docs" / "ontologies-in-ci.md").read_text(encoding="utf-8")
    (tmp_path / "menu.txt").write_text(re.search(r"```text\n(.*?)```", page, re.DOTALL)[1])
    (tmp_path / "pytest.ini").write_text(
        f"[pytest]\nowl_ontology = {root / 'ontologies' / 'cafe.omn'}\nowl_expect = menu.txt\n"
    )
    output = run(None, "")[1]
    assert "1 failed, 4 passed" in output and "Tiramisu is unsatisfiable" in output


def test_all_conflicts_are_shown_by_pattern(run):
    status, output = run(ZOO + "ClassAssertion(:Dog :tom) ClassAssertion(:Kitten :rex)", "")
    assert status == 1 and "2 conflicts of 1 pattern" in output and "tom Type Dog" in output


def test_a_property_without_values_fails_only_on_request(run):
    axioms = ZOO + "ObjectPropertyRange(:chases ObjectIntersectionOf(:Cat :Dog))"
    for options, expected in ((["-W", "error"], 0), (["--owl-properties"], 1)):
        status, output = run(axioms, "", *options)
        assert status == expected and "chases can have no values" in output, output
    assert run(axioms, "unsatisfiable: chases some Thing", "--owl-properties")[0] == 0
