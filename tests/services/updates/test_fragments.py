"""Each way in which an edit reaches further than the names that it has."""

import pytest

from owlreason import Reasoner
from owlreason import model as m
from owlreason.options import Options
from owlreason.services import knowledge
from owlreason.services.updates.knowledge import PatchedKnowledge

LINK, TYPE = "ObjectPropertyAssertion", "ClassAssertion"
SOME, ALL = "ObjectSomeValuesFrom", "ObjectAllValuesFrom"
X, Y = "Variable(:x)", "Variable(:y)"

# The ontology, the edit, and whether a fragment does for both adding and removing it.
CASES = {
    "reader": (f"SubClassOf({SOME}(:r :A) :B) {LINK}(:r :a :b)", f"{TYPE}(:A :b)", True),
    "universal": (f"SubClassOf(:A {ALL}(:r :B)) {LINK}(:r :a :b)", f"{TYPE}(:A :a)", True),
    "back through a choice": (
        f"SubClassOf({SOME}(:r :A) :B) {LINK}(:r :a :b) {TYPE}(ObjectUnionOf(:A :C) :b)",
        f"{TYPE}(ObjectComplementOf(:B) :a)",
        True,
    ),
    "domain of a chain": (
        f"SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyDomain(:t :A) "
        f"{LINK}(:r :a :b)",
        f"{LINK}(:s :b :c)",
        True,
    ),
    "key": (
        f'HasKey(owl:Thing () (:d)) DataPropertyAssertion(:d :a "1"^^xsd:int) {TYPE}(:A :a)',
        'DataPropertyAssertion(:d :b "1.0"^^xsd:decimal)',
        True,
    ),
    "key on a value that is not asserted": (
        'HasKey(owl:Thing () (:d)) SubClassOf(:A DataHasValue(:d "1")) ClassAssertion(:A :a)',
        f"{TYPE}(:A :b)",
        False,
    ),
    "functional": (
        f"FunctionalObjectProperty(:r) {LINK}(:r :a :b) {TYPE}(:A :b)",
        f"{LINK}(:r :a :c)",
        True,
    ),
    "loop between two names": (
        f"SubClassOf(ObjectHasSelf(:r) :A) SameIndividual(:a :b) {LINK}(:r :a :c) {LINK}(:r :e :b)",
        f"{LINK}(:r :a :b)",
        True,
    ),
    "disjoint roles to two names": (
        f"DisjointObjectProperties(:r :s) SameIndividual(:b :c) {LINK}(:r :a :b) {LINK}(:s :e :c)",
        f"{LINK}(:s :a :c)",
        True,
    ),
    "nominal that classes read": (
        f"SubClassOf(:A ObjectHasValue(:r :o)) SubClassOf({SOME}(:r :B) :C)",
        f"{TYPE}(:B :o)",
        False,
    ),
    "nominal that learns from a link": (
        "SubClassOf(:A ObjectHasValue(:r :o)) ObjectPropertyRange(:r :B)",
        f"{TYPE}(:A :a)",
        False,
    ),
    "nominal that has the link already": (
        f"SubClassOf(:A ObjectHasValue(:r :o)) ObjectPropertyRange(:r :B) {LINK}(:r :b :o) "
        f"SubClassOf({SOME}(:r :B) :C)",
        f"{TYPE}(:A :a)",
        True,
    ),
    "top property": (
        f"SubClassOf(:A {ALL}(owl:topObjectProperty :B)) {TYPE}(:C :b)",
        f"{TYPE}(:A :a)",
        False,
    ),
    "connected rule": (
        f"DLSafeRule(Body(ClassAtom(:A {X}) ObjectPropertyAtom(:r {X} {Y})) "
        f"Head(ClassAtom(:B {Y}))) {LINK}(:r :a :b)",
        f"{TYPE}(:A :a)",
        True,
    ),
    "unconnected rule": (
        f"DLSafeRule(Body(ClassAtom(:A {X}) ClassAtom(:C {Y})) Head(ClassAtom(:B {Y}))) "
        f"{TYPE}(:C :b)",
        f"{TYPE}(:A :a)",
        False,
    ),
    "filler that is emptied": (
        f"SubClassOf(:A {SOME}(:r :B))",
        "SubClassOf(:B owl:Nothing)",
        False,
    ),
    "filler of a definition": (
        f"SubClassOf(:A {SOME}(:r :B)) EquivalentClasses(:D {SOME}(:r :C))",
        "SubClassOf(:B :C)",
        True,
    ),
    "emptied property": ("ObjectPropertyDomain(:r :A)", "SubClassOf(:A owl:Nothing)", True),
}


def _answers(reasoner):
    base = reasoner._start()
    if not base.is_consistent():
        return None
    roles = base.object_property_hierarchy()
    return reasoner.summary(), base.same_individuals(), roles.unsatisfiable


@pytest.mark.parametrize(("has_engines", "share"), [(True, 0), (False, 100), (False, 0)])
@pytest.mark.parametrize("adding", [True, False])
@pytest.mark.parametrize("case", CASES)
def test_edit(reasoner, monkeypatch, case, adding, has_engines, share):
    monkeypatch.setattr(knowledge, "Options", lambda: Options(largest_fragment=share))
    axioms, edit, is_local = CASES[case]
    *others, edit = reasoner(f"{axioms} {edit}").ontology.axioms
    others += [m.Declaration(name) for name in m.ontology.signature([edit])]
    before, after = (others, [*others, edit]) if adding else ([*others, edit], others)
    edited = Reasoner(before)
    earlier = _answers(edited)
    (edited.add if adding else edited.remove)(edit)
    if not has_engines:
        edited._keeping_up._follower.release()
    assert _answers(edited) == _answers(Reasoner(after)) != earlier
    if earlier is not None:
        assert isinstance(edited._knowledge, PatchedKnowledge) == (is_local and share > 0)


def test_a_name_that_is_only_declared_keeps_the_values_of_its_alias(reasoner, monkeypatch):
    monkeypatch.setattr(knowledge, "Options", lambda: Options(largest_fragment=100))
    edited = reasoner(f"SameIndividual(:a :b) {LINK}(:r :b :c) {LINK}(:r :b :d)")
    earlier = edited._start().object_values()
    [a] = [name for name in edited.summary()["types"] if name.endswith("a")]
    edited.add(m.Declaration(m.NamedIndividual(a)))
    edited._keeping_up._follower.release()
    assert edited._start().object_values() == earlier
    assert isinstance(edited._knowledge, PatchedKnowledge)
