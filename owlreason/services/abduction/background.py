"""What an ontology says about a claim's subject, and what would suffice for its goal."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import permutations
from typing import Any, Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.model.entities import inverse_of
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.labels import is_readable, local_part
from owlreason.model.node import walk
from owlreason.model.ontology import signature
from owlreason.services.explanation.nearness import individuals_in
from owlreason.services.explanation.reading_order import ASSERTIONS
from owlreason.services.explanation.time_share import briefly
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.modularity.modules import Modules, names_in
from owlreason.services.proofs.pieces import operands
from owlreason.services.proofs.premises import inclusions, role_inclusions
from owlreason.services.proofs.terms import Terms, as_axiom

Expression = m.ClassExpression
"""An individual a is the subject {a}."""

_SECONDS_TO_CLASSIFY: Final = 5.0
_WORD: Final = re.compile(r"[^\W\d_a-z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*|\d+")
_STEM: Final = 6
_MOST_SIBLINGS: Final = 100


def conjuncts(expression: Expression) -> list[Expression]:
    return operands(expression, m.ObjectIntersectionOf)


def demanded_value(expression: Expression) -> tuple[Any, Any] | None:
    """The property and the filler, if the expression asks for a value."""
    if isinstance(expression, m.ObjectHasValue):
        return expression.property, m.ObjectOneOf([expression.individual])
    if isinstance(expression, m.DataHasValue):
        return expression.property, m.DataOneOf([expression.literal])
    if isinstance(expression, (ObjectCardinality, DataCardinality)):
        is_upper = isinstance(expression, (m.ObjectMaxCardinality, m.DataMaxCardinality))
        if is_upper or not expression.cardinality:
            return None
    elif not isinstance(expression, (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom)):
        return None
    return expression.property, expression.filler


class Background:
    def __init__(self, whole: KnowledgeBase, claim: m.Axiom, budget: Budget) -> None:
        self.whole = whole
        self.claim = claim
        self.budget = budget
        self._axioms = whole.ontology.axioms
        self._modules = Modules(self._axioms, self.budget)
        self._terminology = self._modules.index(
            [p for p, axiom in enumerate(self._axioms) if not isinstance(axiom, ASSERTIONS)]
        )
        self._reaches_individuals = cache(lambda p: _reaches_individuals(whole.ontology.axioms[p]))
        self.module = self.module_for([claim])
        self._terms = Terms()
        self.told: dict[Expression, list[Expression]] = defaultdict(list)
        """The conjuncts that are stated of a class, an expression or an individual."""
        self.definitions: dict[Expression, list[Expression]] = defaultdict(list)
        self.sufficient: dict[Expression, list[Expression]] = defaultdict(list)
        """What else is stated to be below a class."""
        self.disjoint_groups: list[tuple[Expression, ...]] = []
        self.role_inclusions: list[tuple[tuple[Any, ...], Any]] = []
        self._inverses: dict[Any, Any] = {
            first: second
            for axiom in self._axioms
            if isinstance(axiom, m.InverseObjectProperties)
            for first, second in permutations([axiom.first, axiom.second])
        }
        for done, axiom in enumerate(self._axioms):
            if not done & 1023:
                self.budget.check()
            self._file(axiom)
        self._answers: dict[m.Axiom, bool] = {}
        self._siblings: dict[Expression, list[set[Any]]] = {}
        self._roles_above: dict[Any, list[Any]] = {}
        self._known: dict[Expression, list[Expression]] = {}

    def _file(self, axiom: m.Axiom) -> None:
        if isinstance(axiom, m.SubClassOf):
            self.told[axiom.sub] += conjuncts(axiom.sup)
            for part in conjuncts(axiom.sup):
                self.sufficient[part].append(axiom.sub)
                if isinstance(part, m.ObjectAllValuesFrom):
                    self._file_backwards(part.property, axiom.sub, part.filler)
        elif isinstance(axiom, m.DisjointUnion):
            self._file(m.EquivalentClasses([axiom.union, m.ObjectUnionOf(axiom.operands)]))
            self.disjoint_groups.append(axiom.operands)
        elif isinstance(axiom, m.DisjointClasses):
            self.disjoint_groups.append(axiom.operands)
        elif isinstance(axiom, m.EquivalentClasses):
            for operand in axiom.operands:
                for other in [each for each in axiom.operands if each != operand]:
                    self._file(m.SubClassOf(operand, other))
                    if isinstance(operand, m.Class):
                        self.definitions[operand].append(other)
                    for part in other.operands if isinstance(other, m.ObjectUnionOf) else ():
                        self.told[part].append(operand)
        elif isinstance(axiom, m.ClassAssertion):
            self.told[m.ObjectOneOf([axiom.individual])] += conjuncts(axiom.class_expression)
        elif isinstance(axiom, m.ObjectPropertyAssertion):
            link = m.ObjectHasValue(axiom.property, axiom.target)
            self.told[m.ObjectOneOf([axiom.subject])].append(link)
        elif isinstance(axiom, m.DataPropertyAssertion):
            value = m.DataHasValue(axiom.property, axiom.literal)
            self.told[m.ObjectOneOf([axiom.subject])].append(value)
        elif isinstance(axiom, (m.ObjectPropertyDomain, m.DataPropertyDomain)):
            for part in conjuncts(axiom.domain):
                self.sufficient[part] += [sub for sub, _ in self.as_inclusions(axiom)]
        elif isinstance(axiom, m.ObjectPropertyRange):
            self._file_backwards(axiom.property, m.THING, axiom.range)
        else:
            self.role_inclusions += [(chain, sup) for chain, sup, _ in role_inclusions(axiom)]

    def _file_backwards(self, role: Any, subject: Expression, filler: Expression) -> None:
        """Whatever is a value of the subject is in the filler."""
        back = m.ObjectSomeValuesFrom(self._inverses.get(role) or inverse_of(role), subject)
        for part in conjuncts(filler):
            self.sufficient[part].append(back)

    @cached_property
    def classifying_properties(self) -> set[Any]:
        """Those by whose values something is stated to be in a class."""
        conditions = [each for below in self.sufficient.values() for each in below]
        parts = [part for each in conditions if each.children() for part in conjuncts(each)]
        return {value[0] for value in map(demanded_value, parts) if value}

    def roles_above(self, role: Any) -> list[Any]:
        """With itself, as far as is stated."""
        if role not in self._roles_above:
            found = self._roles_above[role] = [role]
            for each in found:
                above = [high for low, high in self.role_inclusions if low == (each,)]
                found += [high for high in dict.fromkeys(above) if high not in found]
        return self._roles_above[role]

    @cached_property
    def assertions(self) -> list[m.Axiom]:
        return [axiom for axiom in self._axioms if isinstance(axiom, ASSERTIONS)]

    def module_for(self, axioms: Sequence[m.Axiom]) -> list[m.Axiom]:
        """The ⊥-module. Unless it names an individual, assertions can only make it inconsistent."""
        names = names_in(axioms)
        module = self._terminology.module(names)
        if self.assertions and (
            any(map(_reaches_individuals, axioms)) or any(map(self._reaches_individuals, module))
        ):
            module = self._terminology.module([*names, *self._asserted_names])
            return [*[self._axioms[position] for position in module], *self.assertions]
        return [self._axioms[position] for position in module]

    @cached_property
    def _asserted_names(self) -> list[str]:
        return names_in(self.assertions)

    def knowledge_of(self, axioms: Iterable[m.Axiom], budget: Budget) -> KnowledgeBase:
        unique = self.whole.unique_names
        return KnowledgeBase(m.Ontology(axioms), budget=budget, unique_names=unique)

    def as_inclusions(self, axiom: m.Axiom) -> list[tuple[Expression, Expression]]:
        """Subjects and goals that together say what `axiom` says; none for some kinds."""
        if isinstance(axiom, m.SubClassOf):
            return [(axiom.sub, axiom.sup)]
        if isinstance(axiom, m.DisjointClasses) and len(axiom.operands) == 2:
            return [(axiom.operands[0], m.ObjectComplementOf(axiom.operands[1]))]
        return [(sub.node, sup.node) for sub, sup in inclusions(axiom, self._terms)]

    def saying(self, subject: Expression, goal: Expression) -> m.Axiom:
        """`subject` ⊑ `goal`, as an author would state it."""
        if isinstance(subject, m.ObjectOneOf) and len(subject.individuals) == 1:
            return as_axiom(self._terms.of(subject), self._terms.of(goal))
        if isinstance(goal, m.ObjectComplementOf) and isinstance(goal.operand, m.Class):
            return m.DisjointClasses([subject, goal.operand])
        return m.SubClassOf(subject, goal)

    @cached_property
    def _hierarchy(self) -> Hierarchy | None:
        if self.whole.has_answered("class_hierarchy"):
            return self.whole.class_hierarchy()
        budget = briefly(_SECONDS_TO_CLASSIFY, self.budget)
        try:
            return self.knowledge_of(self.module, budget).class_hierarchy()
        except LimitError:
            self.budget.check()
            return None

    def follows(self, axiom: m.Axiom) -> bool:
        if axiom not in self._answers:
            self.budget.check()
            self._answers[axiom] = self.whole.entails(axiom)
        return self._answers[axiom]

    def holds(self, subject: Expression, goal: Expression) -> bool:
        if goal == m.THING or goal in self.known(subject):
            return True
        if isinstance(subject, m.Class) and isinstance(goal, m.Class) and self._hierarchy:
            return m.NOTHING in self.known(subject)
        if isinstance(goal, m.ObjectIntersectionOf):
            return all(self.holds(subject, part) for part in goal.operands)
        return self.follows(self.saying(subject, goal))

    def is_subproperty(self, sub: Any, sup: Any) -> bool:
        if isinstance(sub, m.DataProperty) != isinstance(sup, m.DataProperty):
            return False
        inclusion = (
            m.SubDataPropertyOf if isinstance(sub, m.DataProperty) else m.SubObjectPropertyOf
        )
        return sub == sup or self.follows(inclusion(sub, sup))

    def known(self, subject: Expression) -> list[Expression]:
        """The subject, its superclasses, and what is stated of those; the nearest first."""
        if subject not in self._known:
            found = dict.fromkeys([subject, *conjuncts(subject)])
            todo = list(found)
            for each in todo:
                new = [part for part in self._just_above(each) if part not in found]
                found.update(dict.fromkeys(new))
                todo += dict.fromkeys(new)
            self._known[subject] = list(found)
        return self._known[subject]

    def _just_above(self, subject: Expression) -> list[Expression]:
        above = self.told.get(subject, [])
        hierarchy = self._hierarchy
        if isinstance(subject, m.Class) and hierarchy and subject.iri in hierarchy:
            if subject.iri in hierarchy.unsatisfiable:
                return [*above, m.NOTHING]
            inferred = [*hierarchy.equivalents(subject.iri), *hierarchy.parents(subject.iri)]
            return [*above, *map(m.Class, inferred)]
        return above

    def values(self, subject: Expression) -> list[tuple[Any, Expression]]:
        """The object properties for which it is known to have a value, each with the filler."""
        values = filter(None, map(demanded_value, self.known(subject)))
        return [value for value in dict.fromkeys(values) if isinstance(value[1], Expression)]

    def usual_for_siblings(self, subject: Expression, role: Any) -> float:
        """The share of the subject's siblings that are stated to have a value for `role`."""
        if subject not in self._siblings:
            parents = [each for each in self.told.get(subject, []) if isinstance(each, m.Class)]
            below = [
                each for parent in parents for each in self.sufficient[parent][:_MOST_SIBLINGS]
            ]
            self._siblings[subject] = [
                {value[0] for value in map(demanded_value, self.told[each]) if value}
                for each in below
                if each != subject and isinstance(each, m.Class)
            ]
        siblings = self._siblings[subject]
        return sum(role in roles for roles in siblings) / (len(siblings) or 1)

    def names_above(self, subject: Expression) -> list[m.Class]:
        return [
            each for each in self.known(subject) if isinstance(each, m.Class) and each != m.THING
        ]

    def bearing_on_claim(self) -> list[Expression]:
        """The goal with its definitions unfolded, and the stated classes of the subject."""
        pairs = self.as_inclusions(self.claim)
        found = [goal for _, goal in pairs]
        for expression in found:
            for name in signature([expression]):
                if isinstance(name, m.Class):
                    found += [each for each in self.definitions.get(name, []) if each not in found]
        for subject, goal in pairs:
            told = [each for each in self.told.get(subject, []) if isinstance(each, m.Class)]
            found += self.known(subject) if goal == m.NOTHING else told
        return found

    def likeness(self, first: Expression, second: Expression) -> float:
        """From 0 to 1: how far the two share words, and superclasses."""
        above = [set(self.names_above(each)) - {each} for each in (first, second)]
        return 0.6 * _overlap(self._words(first), self._words(second)) + 0.4 * _overlap(*above)

    def _words(self, expression: Expression) -> set[str]:
        labels = self.whole.ontology.labels
        names = [labels.get(each.iri) or local_part(each.iri) for each in signature([expression])]
        names = [name for name in names if " " in name or is_readable(name)]
        return {word.lower()[:_STEM] for name in names for word in _WORD.findall(name)}


def _overlap(first: set[Any], second: set[Any]) -> float:
    return 2 * len(first & second) / (len(first) + len(second) or 1)


def _reaches_individuals(axiom: m.Axiom) -> bool:
    if isinstance(axiom, m.Declaration):
        return False
    uses_top = m.TOP_OBJECT_PROPERTY in walk(axiom)
    return uses_top or isinstance(axiom, (m.DLSafeRule, m.HasKey)) or bool(individuals_in(axiom))
