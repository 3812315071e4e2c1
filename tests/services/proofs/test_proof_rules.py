import pytest
from proof_checks import assert_sound, steps_of
from small_cases import VOCABULARY, Case

from owlreason import InputError, Reasoner
from owlreason import model as m
from owlreason.services.proofs import steps


def small(text, **options):
    return Reasoner([*VOCABULARY.axioms, *Case.parse(text)], **options)


def proved(reasoner, claim):
    proof = reasoner.prove(claim)
    assert_sound(proof, reasoner)
    assert claim is None or proof.conclusion == reasoner.axiom(claim)
    return proof


def rules_in(proof):
    return {step.rule for step in steps_of(proof)} - {"stated", "part of an axiom"}


CASES = [
    ("A SubClassOf B", "A SubClassOf B", ""),
    ("A SubClassOf B and C", "A SubClassOf C", ""),
    ("", "A and B SubClassOf A", "tautology"),
    ("A SubClassOf B; B SubClassOf C", "A SubClassOf C", "subclass"),
    ("A SubClassOf B; B SubClassOf A", "A EquivalentTo B", "restatement"),
    (
        "A SubClassOf B; A SubClassOf C; D EquivalentTo B and C",
        "A SubClassOf D",
        "conjunction, definition",
    ),
    (
        "A SubClassOf r some B; A SubClassOf r only (C and D); r some (B and C) SubClassOf E",
        "A SubClassOf E",
        "subclass, universal",
    ),
    ("A SubClassOf r some B; B SubClassOf C", "A SubClassOf r some C", "existential"),
    ("A SubClassOf r some B; r Domain C", "A SubClassOf C", "domain"),
    ("A SubClassOf r some B; r Range C", "A SubClassOf r some (B and C)", "range"),
    ("a r b; r Range C", "b Type C", "range"),
    ("A SubClassOf r some B; B SubClassOf inverse r only C", "A SubClassOf C", "universal"),
    ("A SubClassOf r only B; B SubClassOf C", "A SubClassOf r only C", "universal"),
    (
        "A SubClassOf r some B; inverse r some A SubClassOf C",
        "A SubClassOf r some C",
        "existential, inverse",
    ),
    ("a r b; r SubPropertyOf s", "a s b", "subproperty"),
    ("a r b; r InverseOf s", "b s a", "inverse"),
    ("a r b; Symmetric: r", "b r a", "symmetry"),
    ("a r b; b r c; Transitive: r", "a r c", "transitivity"),
    (
        "A SubClassOf r some B; B SubClassOf s some C; r o s SubPropertyOf t",
        "A SubClassOf t some C",
        "property chain",
    ),
    ("Reflexive: r; a Type r only B", "a Type B", "self"),
    ("A SubClassOf B", "A SubClassOf B or C", "disjunction"),
    ("A SubClassOf B or C; B SubClassOf D; C SubClassOf D", "A SubClassOf D", "cases"),
    ("a Type B or C; a Type D; B DisjointWith D", "a Type C", "cases, disjointness"),
    ("A SubClassOf not (B or C)", "A SubClassOf (not B) and (not C)", "negation"),
    (
        "A SubClassOf B; A SubClassOf C; B DisjointWith C",
        "A SubClassOf Nothing",
        "disjointness",
    ),
    ("A SubClassOf B; A SubClassOf not B", "A SubClassOf Nothing", "contradiction"),
    ("A SubClassOf r some B; B SubClassOf Nothing", "A SubClassOf C", "unsatisfiable"),
    ("A SubClassOf r min 3 B; A SubClassOf r max 2", "A SubClassOf Nothing", "counting"),
    ("A SubClassOf r min 3 B; B SubClassOf {a, b}", "A SubClassOf Nothing", "counting"),
    ("A SubClassOf C; not A SubClassOf C", "B SubClassOf C", "contradiction, subclass"),
    ("a r b; a r c; b DifferentFrom c", "a Type r min 2", "counting, existential"),
    ("a r b; a r c; Functional: r", "b SameAs c", "functionality"),
    ("a SameAs b; b Type C", "a Type C", "same individual"),
    ("a p 20", "a Type p some xsd:integer[>= 18]", "data values"),
    ("a p 1; a p 2; Functional: p", None, "functionality, unsatisfiable"),
    ("a p 1; p Range xsd:string", None, "range, unsatisfiable"),
    ("a r b; b r a; Asymmetric: r", None, "disjointness, unsatisfiable"),
    ("A HasKey p; a Type A; b Type A; a p 1; b p 1.0", "a SameAs b", "conjunction, key"),
    ("r SubPropertyOf s; s SubPropertyOf t", "r SubPropertyOf t", "subproperty"),
    ("p SubPropertyOf q; q Domain A", "p Domain A", "domain, subproperty"),
    ("r SubPropertyOf s; Functional: s", "Functional: r", "subproperty"),
    ("r SubPropertyOf s; s DisjointWith t", "r DisjointWith t", "subproperty"),
    ("r SubPropertyOf s; Transitive: s", "r o s SubPropertyOf s", "property chain"),
]


@pytest.mark.parametrize(("axioms", "claim", "rules"), CASES)
def test_each_rule(axioms, claim, rules):
    assert ", ".join(sorted(rules_in(proved(small(axioms), claim)))) == rules


def test_the_manual_lists_the_rules(root):
    page = (root / "docs" / "explanations.md").read_text(encoding="utf-8")
    names = [name for key, name in vars(steps).items() if key.isupper() and isinstance(name, str)]
    assert [name for name in names if f"`{name}`" not in page] == []


def test_what_does_not_follow_has_no_proof():
    simple = small("A SubClassOf B")
    assert simple.prove("B SubClassOf A") is None and simple.prove() is None
    assert simple.prove("A") is None
    with pytest.raises(InputError, match="one logical axiom, but found 2"):
        simple.prove(["A SubClassOf B", "A SubClassOf A"])


def test_a_swrl_rule_comes_with_its_bindings(root):
    family = Reasoner(root / "ontologies" / "family.ofn")
    proof = proved(family, "theo hasOlderSibling lena")
    assert proof.rule == "rule" and len(proof.premises) <= 4
    assert {m.to_manchester(name): m.to_manchester(v) for name, v in proof.bindings.items()} == {
        "?x": "theo",
        "?y": "lena",
        "?p": "omar",
        "?a": "12",
        "?b": "19",
    }


def test_a_rule_may_compute_a_value():
    adding = small("a p 2; p(?x, ?v), swrlb:add(?w, ?v, 3) -> q(?x, ?w)")
    assert rules_in(proved(adding, "a Type q some xsd:integer[> 4]")) == {"rule", "data values"}


def test_a_defined_datatype_is_a_premise(reasoner):
    adults = reasoner(
        """DatatypeDefinition(:Age DatatypeRestriction(xsd:integer xsd:minInclusive "9"^^xsd:int))
        Declaration(Datatype(:Age)) DataPropertyAssertion(:p :a "20"^^xsd:integer)"""
    )
    proof = proved(adults, "a Type p some Age")
    assert proof.rule == "data values" and len(proof.premises) == 2


def test_unique_names_are_a_leaf_of_their_own():
    proof = proved(small("a r b; a r c; d Type A", unique_names=True), "a Type r min 2")
    (leaf,) = [step for step in steps_of(proof) if step.rule == "unique names"]
    assert {each.iri[-1] for each in leaf.conclusion.individuals} == {"b", "c"}


def test_only_the_part_of_an_axiom_that_matters_is_used():
    long = "A EquivalentTo B and (r some (C and (s some D) and (t some E))) and (u only F)"
    proof = proved(small(f"{long}; D SubClassOf G"), "A SubClassOf r some (s some G)")
    (part,) = [step for step in steps_of(proof) if step.rule == "part of an axiom"]
    assert m.to_manchester(part.conclusion) == "A SubClassOf r some (s some D)"
    assert "u only F" not in str(proof)


def test_wide_steps_are_split():
    parts = "BCDEFGH"
    axioms = "; ".join(f"A SubClassOf {name}; {name} SubClassOf Y" for name in parts)
    wide = small(f"{axioms}; X SubClassOf {' or '.join(parts)}")
    for claim in (f"A SubClassOf {' and '.join(parts)}", "X SubClassOf Y"):
        assert max(len(step.premises) for step in steps_of(proved(wide, claim))) == 4


def test_a_long_chain_is_a_shallow_tree_and_one_line():
    names = [m.Class(f"urn:x#C{n}") for n in range(80)]
    chain = Reasoner(map(m.SubClassOf, names, names[1:]))
    proof = proved(chain, "C0 SubClassOf C79")
    assert max(len(step.premises) for step in steps_of(proof)) == 4
    assert len(steps_of(proof)) < 110
    (_, line) = str(proof).splitlines()
    assert line.split()[:5] == ["C0", "SubClassOf", "C1", "SubClassOf", "C2"]


def test_a_gap_is_narrowed_by_lemmas_and_marked():
    crowded = small(
        """A SubClassOf B; B SubClassOf C; C SubClassOf p min 3; p SubPropertyOf q;
        q Range xsd:boolean; D SubClassOf r some A; E SubClassOf D"""
    )
    proof = proved(crowded, "E SubClassOf Nothing")
    (gap,) = [step for step in steps_of(proof) if step.rule == "reasoner"]
    assert len(gap.premises) <= 2
    assert "[decided by the reasoner]" in str(proof)


def test_a_proof_follows_edits():
    simple = small("A SubClassOf B")
    with simple.assuming("B SubClassOf C"):
        assert len(proved(simple, "A SubClassOf C").premises) == 2
    assert simple.prove("A SubClassOf C") is None
