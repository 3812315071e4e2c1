"""No clause of an OBO file that may bear on the logic is passed over in silence."""

import pytest

from owlreason import InputError
from owlreason.formats import read_ontology

HEAD = "ontology: x\nidspace: e http://e/\n[Typedef]\nid: e:r\n"
TERM = "[Term]\nid: e:A\n"


@pytest.mark.parametrize(
    ("text", "kept", "named"),
    [
        (TERM + 'is_a: e:B {gci_relation="e:r"}', set(), "gci_filler"),
        (TERM + "isa: e:B", set(), "isa"),
        (TERM + "instance_of: e:B", set(), "instance_of"),
        (TERM + "is_a: e:B e:C", {"SubClassOf(A B)"}, "e:C"),
        ("is_transitive: yes", set(), "is_transitive"),
        ("union_of: e:s\nunion_of: e:t", set(), "union_of"),
        ("[Instance]\nid: e:a\nis_a: e:A", set(), "is_a"),
    ],
)
def test_what_gives_no_logic_is_named(save, logic, text, kept, named):
    ontology = read_ontology(save(HEAD + text))
    assert logic(ontology) == kept
    assert named in ontology.omissions[0]


@pytest.mark.parametrize(
    ("text", "axiom"),
    [
        ("is_transitive: True", "TransitiveObjectProperty(r)"),
        (TERM + 'relationship: e:r e:B {all_only="True"}', "ObjectAllValuesFrom(r B)"),
        (TERM + "relationship: e:r e:B {mincardinality=0}", "ObjectMinCardinality(0 r B)"),
        (f"is_class_level: true\n{TERM}relationship: e:r e:B", "ObjectHasValue(r B)"),
        (TERM + "is_a: e:B ! a name\nown_tag: some text", "SubClassOf(A B)"),
    ],
)
def test_a_plain_meaning_is_read(save, logic, text, axiom):
    ontology = read_ontology(save(HEAD + text))
    (read,) = logic(ontology)
    assert axiom in read and not ontology.omissions


def test_two_terms_without_a_line_between_are_not_made_one(save):
    with pytest.raises(InputError, match="line 8: e:A has a second id"):
        read_ontology(save(HEAD + TERM + "\nid: e:B\nis_a: e:C"))
