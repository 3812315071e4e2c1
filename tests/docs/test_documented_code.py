"""The Python of these pages is run as doctests, and their commands must print what is shown."""

import doctest
import re
import shlex

import pytest

PAGES = [
    "../README.md",
    "tutorial.md",
    "python.md",
    "explanations.md",
    "sparql.md",
    "owlready2.md",
    "edits.md",
    "applications.md",
    "calculus.md",
    "releases.md",
]


def blocks(root, page, language):
    text = (root / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize("page", PAGES)
def test_python(root, page, monkeypatch):
    monkeypatch.chdir(root)
    source = "\n".join(blocks(root, page, "pycon"))
    test = doctest.DocTestParser().get_doctest(source, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("page", ["../README.md", "tutorial.md", "explanations.md", "sparql.md"])
def test_commands(root, page, monkeypatch, command):
    monkeypatch.chdir(root)
    sessions = blocks(root, page, "console")
    assert sessions
    for session in sessions:
        typed, _, shown = session.partition("\n")
        output = command(*shlex.split(typed.removeprefix("$ owlreason")))[1]
        assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


def test_the_endpoint_of_the_guide(root, reasoner):
    pytest.importorskip("rdflib_endpoint", reason="needs rdflib-endpoint")
    from fastapi.testclient import TestClient

    names = {"reasoner": reasoner("SubClassOf(:Cat :Pet) ClassAssertion(:Cat :tom)")}
    exec(*blocks(root, "applications.md", "python"), names)
    query = "SELECT ?pet { ?pet a <http://example.org/t#Pet> }"
    headers = {"accept": "application/sparql-results+json"}
    answer = TestClient(names["app"]).get("/", params={"query": query}, headers=headers)
    (row,) = answer.json()["results"]["bindings"]
    assert row["pet"]["value"] == "http://example.org/t#tom"
