"""Proofs and the other reasons as pages and in notebooks, with labels that hold markup."""

import shutil
import subprocess

import pytest

MARKUP = "<img src=x onerror=alert(1)></code></details><script>document.title='run'</script>`&amp;"
AXIOMS = f"""SubClassOf(:A :B) SubClassOf(:B ObjectIntersectionOf(:C :Spare))
SubClassOf(:A ObjectSomeValuesFrom(:r :X)) SubClassOf(:A ObjectSomeValuesFrom(:s :X))
SubClassOf(:X ObjectSomeValuesFrom(:t :Y)) ObjectPropertyDomain(:t :Z) Declaration(Class(:Other))
EquivalentClasses(:Goal
    ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :Z) ObjectSomeValuesFrom(:s :Z)))
AnnotationAssertion(rdfs:label :X "{MARKUP}") AnnotationAssertion(rdfs:label :Goal "{MARKUP}!")"""
CLAIM = "A SubClassOf Goal"


def find(page, selector):
    return page.find_elements("css selector", selector)


def test_the_page_folds_and_labels_stay_text(reasoner, show):
    page = show(reasoner(AXIOMS).prove(CLAIM).to_html())
    assert "<script>" in page.title and not find(page, "img") and len(find(page, "script")) == 1
    (body,) = find(page, "main")
    assert "</code></details>" in body.text and "t Domain Z" in body.text
    assert "Spare" not in body.text
    find(page, ".whole > summary")[0].click()
    assert "B SubClassOf C and Spare" in body.text
    find(page, "#fold")[0].click()
    assert "t Domain Z" not in body.text
    find(page, "#unfold")[0].click()
    (lemma,) = find(page, "[data-lemma] > summary")
    lemma.click()
    assert "t Domain Z" not in body.text
    find(page, "[data-see] button")[0].click()
    assert "t Domain Z" in body.text and find(page, ".found")


def test_the_command_writes_pages(document, command, show):
    status, html, _ = command("explain", document(AXIOMS), CLAIM, "--format", "html")
    assert status == 0 and "t Domain Z" in find(show(html), "main")[0].text
    status, html, _ = command("explain", document(AXIOMS), "B SubClassOf Goal", "--format", "html")
    page = show(html)
    assert status == 1 and not find(page, "img") and find(page, "[data-rule=holds]")


def test_notebooks_get_labels_as_text(reasoner):
    asked = reasoner(AXIOMS)
    answers = [asked.prove(CLAIM), asked.explain(CLAIM), asked.explain(CLAIM)[0]]
    answers += [asked.repairs(CLAIM, None), asked.missing("Other SubClassOf X")]
    for answer in [*answers, asked.counterexample("B SubClassOf Goal")]:
        html = answer._repr_html_()
        assert "&lt;img src=x" in html and "<img" not in html and "<script" not in html
        assert "http://example.org" not in html
    assert asked.explain("B SubClassOf A")._repr_html_() is None


def test_a_lemma_is_shown_once_in_each_format(reasoner):
    proof = reasoner(AXIOMS).prove(CLAIM)
    for text in (str(proof), proof.to_markdown(), proof.to_mermaid(), proof.to_dot()):
        assert text.count("t Domain Z") == 1
    assert "Lemma 1: " in str(proof) and "[see lemma 1]" in str(proof)
    assert "<img" not in proof.to_mermaid() and "- Lemma 1: `` '<img" in proof.to_markdown()
    steps = proof.to_json()["steps"]
    assert steps[0]["rule"] == "definition" and [s["id"] for s in steps] == list(range(len(steps)))
    (lemma,) = [step["id"] for step in steps if step["rule"] == "domain"]
    assert sum(lemma in step["premises"] for step in steps) == 2
    if shutil.which("dot") is None:
        pytest.skip("needs Graphviz")
    drawn = subprocess.run(["dot", "-Tsvg"], input=proof.to_dot(), capture_output=True, text=True)
    assert drawn.returncode == 0 and "&lt;img src=x" in drawn.stdout


def test_a_deep_proof_is_cut_into_lemmas(reasoner):
    links = " ".join(f"ObjectPropertyAssertion(:r :i{n} :i{n + 1})" for n in range(25))
    deep = reasoner(f"{links} ClassAssertion(:A :i25) SubClassOf(ObjectSomeValuesFrom(:r :A) :A)")
    lines = str(deep.prove("i0 Type A")).splitlines()
    assert max(line.count("|") for line in lines) == 10
    assert all(any(f"i{n} r i{n + 1} " in line for line in lines) for n in range(25))
