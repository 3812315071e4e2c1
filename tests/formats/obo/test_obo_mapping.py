"""OBO's grammar, and the annotations that the OWL API makes."""

import re

import pytest

from owlreason import model as m
from owlreason.formats import read_documents, read_ontology

HEAD = "ontology: x\nidspace: e http://e/\n"
TERM = "[Term]\nid: e:A\n"
DEFINED = "EquivalentClasses(A ObjectIntersectionOf(B ObjectSomeValuesFrom(r C)))"
GUARDED = "SubClassOf(ObjectIntersectionOf(A ObjectSomeValuesFrom(r C)) B)"
CONTEXT = '{gci_relation="e:r", gci_filler="e:C"}'


@pytest.mark.parametrize(
    ("text", "axiom"),
    [
        (f"{TERM}intersection_of: e:B\n{TERM}intersection_of: e:r e:C", DEFINED),
        (f"{TERM}intersection_of: e:B\n[Term]\nid: http://e/A\nintersection_of: e:r e:C", DEFINED),
        (f"{TERM}intersection_of: e:B\nintersection_of: e:r e:C\n" * 2, DEFINED),
        (f"{TERM}union_of: e:B\n{TERM}union_of: e:C", "EquivalentClasses(A ObjectUnionOf(B C))"),
        (
            "[Typedef]\nid: s\nis_transitive: true\n[Typedef]\nid: s\nxref: e:r",
            "TransitiveObjectProperty(r)",
        ),
        ("[Term]!a\nid: e:A!b\nis_a: e:B!c", "SubClassOf(A B)"),
        (f"{TERM}is_a: e:B {CONTEXT}! {{a=b}}", GUARDED),
        (f'{TERM}is_a: e:B{CONTEXT[:-1]}, note="}}! {{"}} ! 5" long', GUARDED),
        (f"{TERM}! in C:\\\nis_a: e:B", "SubClassOf(A B)"),
        (f"{TERM}name: a ! in C:\\\nis_a: e:B", "SubClassOf(A B)"),
        (f'{TERM}def: "a! \\\nis_a: e:C" []\nis_a: \\\n e:B', "SubClassOf(A B)"),
        (
            f"logical-definition-view-relation: e:s\n{TERM}union_of: e:B\nunion_of: e:C",
            "EquivalentClasses(A ObjectSomeValuesFrom(s ObjectUnionOf(B C)))",
        ),
        (r"owl-axioms: Ontology(SubClassOf(<http://e/A> <http://e/B!>)) ! c", "SubClassOf(A B!)"),
    ],
)
def test_logic(save, logic, text, axiom):
    path = save(HEAD + text)
    ontology = read_ontology(path, labels=False)
    assert logic(ontology) == {axiom} and not ontology.omissions
    assert ontology.axioms == tuple(read_documents(path)[0].content.axioms)


def short(term):
    return repr(term.lexical) if isinstance(term, m.Literal) else re.split("[/#]", term)[-1]


def remarks(path):
    content = read_documents(path)[0].content

    def notes(listed):
        return "".join(f" [{short(each.property)} {short(each.value)}]" for each in listed)

    found = {
        " ".join(map(short, (each.subject or each.kind, each.property, each.value)))
        + notes(each.annotations)
        for each in content.annotation_axioms
    }
    return found | {notes(listed).strip() for listed in content.axiom_annotations.values()}


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (TERM, "A id 'e:A'"),
        (TERM + 'name: 5" disk! or 5"', "A label '5\" disk'"),
        (TERM + r"name: a\! {b}", "A label 'a! {b}'"),
        (TERM + 'xref: F:1 "a tug" {n="v"}', "A hasDbXref 'F:1' [n 'v'] [label 'a tug']"),
        (TERM + "xref_analog: F:1", "A hasDbXref 'F:1'"),
        (
            TERM + r'def: "d" [F:1 "a, b" {n="v"}, http://f/#!a\,b]',
            "A IAO_0000115 'd' [hasDbXref 'F:1'] [hasDbXref 'http://f/#!a,b']",
        ),
        (TERM + 'def: "d" []', "IAO_0000115 label 'definition'"),
        (TERM + 'synonym: "s" EXACT T []', "A hasExactSynonym 's' [hasSynonymType T]"),
        (TERM + 'narrow_synonym: "s" []', "A hasNarrowSynonym 's'"),
        (TERM + "alt_id: e:B", "B deprecated 'true'"),
        (TERM + "alt_id: e:B", "B IAO_0100001 A"),
        (TERM + "property_value: e:p doi:10/a", "A p doi_10%2Fa"),
        (TERM + 'union_of: e:B {n="v"}\nunion_of: e:C {n="v"}', "[n 'v']"),
        ("default-namespace: n\n" + TERM, "A hasOBONamespace 'n'"),
        ('subsetdef: s "Some"', "SubAnnotationPropertyOf s SubsetProperty"),
        ('subsetdef: s "Some"', "s comment 'Some'"),
        ('synonymtypedef: T "Talk" EXACT', "T hasScope hasExactSynonym"),
        ("[Typedef]\nid: s\nxref: e:r", "r shorthand 's'"),
        ('[Typedef]\nid: e:r\nexpand_assertion_to: "?X" []', "r IAO_0000425 '?X'"),
    ],
)
def test_annotation(save, text, remark):
    assert remark in remarks(save(HEAD + text))


def test_a_namespace_in_a_second_stanza_outweighs_the_default(save):
    found = remarks(save(f"{HEAD}default-namespace: n\n{TERM}{TERM}namespace: own"))
    assert {each for each in found if each.startswith("A hasOBO")} == {"A hasOBONamespace 'own'"}


@pytest.mark.parametrize("tag", ["is_a: e:B", 'def: "d"', 'def: "d" [', "name: n", "xref: {"])
@pytest.mark.parametrize("piece", [" [", " {", ' {"', ' ["', "a", "\\\n", " a={"])
def test_a_long_line_is_read_in_one_pass(save, tag, piece):
    """If a search started over at each piece, this would take minutes."""
    path = save(f"{HEAD}{TERM}{tag}{piece * 30_000}=}}\n")
    assert m.Declaration(m.Class("http://e/A")) in read_documents(path)[0].content.axioms
