from itertools import combinations

import pytest
from random_ontologies import declared, random_axioms

from owlreason import Reasoner
from owlreason import model as m
from owlreason.budget import Budget
from owlreason.services.explanation.justifications import Justifier, first_justification
from owlreason.services.modularity.modules import Modules


def follows(axioms, conclusion):
    reasoner = Reasoner(axioms)
    return not reasoner.is_consistent() if conclusion is None else reasoner.entails(conclusion)


def assert_minimal(axioms, conclusion):
    assert follows(axioms, conclusion)
    assert not any(follows(rest, conclusion) for rest in combinations(axioms, len(axioms) - 1))


def shown(axioms):
    return {m.to_manchester(axiom) for axiom in axioms}


@pytest.mark.parametrize("profile", ["horn", "alc", "abox", "chains", "data", "keys", "rules"])
def test_all_justifications_and_repairs_are_those_of_brute_force(profile):
    compared = 0
    for seed in range(40):
        axioms = random_axioms(seed, profile)[:7]
        reasoner = Reasoner(axioms)
        found = reasoner.explain(limit=None)
        if not found or not found[0] or compared == 2:
            continue
        goal = found[0].conclusion
        subsets = [frozenset(some) for n in range(8) for some in combinations(axioms, n)]
        enough = [some for some in subsets if follows(some, goal)]
        minimal = {some for some in enough if not any(other < some for other in enough)}
        assert {frozenset(each) for each in found if each.conclusion == goal} == minimal
        hitting = [some for some in subsets if all(some & each for each in minimal)]
        smallest = {some for some in hitting if len(some) == len(hitting[0])}
        assert set(map(frozenset, reasoner.repairs(goal, limit=None))) == smallest
        compared += 1
    assert compared


@pytest.mark.parametrize("profile", ["horn", "shi", "data-mixed", "rules", "top"])
def test_modules_keep_all_subsumptions_between_their_names(profile):
    for seed in range(6):
        axioms = declared(random_axioms(seed, profile))
        whole, justifier = Reasoner(axioms), Justifier(axioms, Budget(), False)
        classes = [a.entity for a in axioms[:8] if isinstance(getattr(a, "entity", 0), m.Class)]
        for claim in [m.SubClassOf(a, b) for a in classes[:3] for b in classes[:3] if a != b]:
            assert (justifier.find(claim) is not None) == whole.entails(claim)


def test_a_module_leaves_out_what_is_above_below_and_aside(reasoner):
    axioms = reasoner(
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:Z :A) "
        "SubClassOf(:B ObjectSomeValuesFrom(:r :Y)) ClassAssertion(:Y :y)"
    ).ontology.axioms
    names = [f"http://example.org/t#{name}" for name in "AC"]
    module = Modules(axioms, Budget()).smallest(list(range(len(axioms))), names)
    assert shown(axioms[p] for p in module) == {"A SubClassOf B", "B SubClassOf C"}


def test_a_rule_may_need_an_individual_to_have_a_name(reasoner):
    (found,) = reasoner(
        "Declaration(NamedIndividual(:a)) SubClassOf(:A owl:Nothing) SubClassOf(:B :C) "
        "DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x))) Head(ClassAtom(:A Variable(:x))))"
    ).explain()
    assert shown(found) == {"Individual: a", "A SubClassOf owl:Nothing", "owl:Thing(?x) -> A(?x)"}


def test_unique_names_are_respected(reasoner):
    text = """FunctionalObjectProperty(:r) ClassAssertion(:A :a)
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)"""
    assert reasoner(text).explain() == []
    assert shown(reasoner(text, unique_names=True).explain()[0]) == {
        "Functional: r",
        "a r b",
        "a r c",
    }


@pytest.mark.parametrize("naming", ["ClassAssertion(:A :b)", "Declaration(NamedIndividual(:b))"])
def test_a_unique_name_can_be_one_too_many(reasoner, naming):
    crowded = reasoner(f"SubClassOf(owl:Thing ObjectOneOf(:a)) {naming}", unique_names=True)
    assert len(crowded.explain()[0]) == 2


def test_tautologies_and_non_entailments(reasoner):
    simple = reasoner("SubClassOf(:A :B)")
    assert simple.explain("A and B SubClassOf A") == [[]]
    assert simple.repairs("A and B SubClassOf A") == []
    assert simple.explain("B SubClassOf A") == []
    assert first_justification(simple.ontology.axioms) is None


def test_roots_come_first_also_when_they_inherit_a_fault_too(reasoner):
    faulty = reasoner(
        """DisjointClasses(:X :Y) SubClassOf(:Root :X) SubClassOf(:Root :Y)
        SubClassOf(:Child :Root) SubClassOf(:Before ObjectSomeValuesFrom(:r :Child))
        SubClassOf(:Both :Root) SubClassOf(:Both :X) SubClassOf(:Both :Z) SubClassOf(:Z :Y)"""
    )
    found = faulty.explain()
    blame = [(m.to_manchester(each.conclusion.sub), len(each.inherited_from)) for each in found]
    assert blame == [("Root", 0), ("Both", 0), ("Child", 1), ("Before", 1)]
    assert "Both SubClassOf Z" in shown(found[1])
    assert str(found[3]).startswith("Before is unsatisfiable, because Root is:")
    assert [shown(repair) for repair in faulty.repairs()] == [{"X DisjointWith Y"}]


def test_the_nearest_axioms_are_tried_first(monkeypatch):
    """The module is the whole ring, but two axioms beside the subject are enough."""
    names = [m.Class(f"urn:x#C{n}") for n in range(600)]
    role, goal = m.ObjectProperty("urn:x#r"), m.Class("urn:x#Goal")
    ring = [m.SubClassOf(names[n - 1], m.ObjectSomeValuesFrom(role, names[n])) for n in range(600)]
    last = m.SubClassOf(m.ObjectSomeValuesFrom(role, names[300]), goal)
    justifier = Justifier([*ring, last], Budget(), False)
    sizes, build = [], Justifier.knowledge
    monkeypatch.setattr(
        Justifier, "knowledge", lambda self, kept: sizes.append(len(kept)) or build(self, kept)
    )
    assert justifier.find(m.SubClassOf(names[299], goal)) == {300, 600}
    assert max(sizes) < 50


def test_an_axiom_stated_twice_counts_once():
    a, b, c = (m.Class(f"urn:x#{name}") for name in "ABC")
    twice = Reasoner([m.SubClassOf(a, b), m.SubClassOf(b, c), m.SubClassOf(a, b)])
    assert len(twice.explain("A SubClassOf C", limit=None)) == 1
    assert len(twice.repairs("A SubClassOf C", limit=None)) == 2


def test_a_clash_among_many_assertions_is_found_without_a_trace():
    def name(n):
        return m.NamedIndividual(f"urn:x#i{n}")

    role, kind = m.ObjectProperty("urn:x#r"), m.Class("urn:x#A")
    axioms = [m.ObjectPropertyAssertion(role, name(n), name(n + 1)) for n in range(150)]
    axioms += [m.ClassAssertion(kind, name(n)) for n in range(150)]
    axioms.append(
        m.ClassAssertion(m.ObjectAllValuesFrom(role, m.ObjectComplementOf(kind)), name(70))
    )
    near = Justifier(axioms, Budget(), False)._localised(list(range(len(axioms))), None, [])
    assert len(near) < 10 and follows([axioms[position] for position in near], None)
    assert_minimal(first_justification(axioms), None)


@pytest.mark.parametrize(
    "name",
    [
        "koala.owl",
        "pizza.owl",
        "uvula-unsat.ofn",
        "uvula-inconsistent.ofn",
        "ore-el-inconsistent.owl",
    ],
)
def test_faults_of_the_corpus(shared, name):
    reasoner = Reasoner(shared / "corpus" / f"{name}.gz")
    found = reasoner.explain()
    assert len(found) == (len(reasoner.unsatisfiable_classes()) if reasoner.is_consistent() else 1)
    for justification in found:
        assert set(justification) <= set(reasoner.ontology.axioms)
        assert_minimal(justification, justification.conclusion)
