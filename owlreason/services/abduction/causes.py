"""The usual reasons why an expected inference is missing.

A cause is named only after testing that the claim would follow without it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.model.axioms import DataLink, ObjectLink
from owlreason.model.expressions import ObjectCardinality
from owlreason.model.ontology import signature
from owlreason.services.abduction.background import Background, conjuncts
from owlreason.services.explanation.time_share import briefly
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import lookups

NO_UNIQUE_NAMES: Final = "no-unique-names"
NOT_DEFINED: Final = "not-defined"
OPEN_WORLD: Final = "open-world"

_SECONDS: Final = 2.0


@dataclass
class Cause:
    kind: str
    remedy: list[m.Axiom]
    """Axioms with which the claim would follow; empty if there are none to suggest."""


def usual_causes(known: Background) -> list[Cause]:
    """The ⊥-module of the claim also holds all that the remedies mention."""
    found: list[Cause] = []
    budget = briefly(_SECONDS, known.budget)
    try:
        diagnosis = _Diagnosis(known.module, known.claim, budget, known.whole.unique_names)
        for look in (diagnosis.unique_names, diagnosis.undefined_class, diagnosis.missing_closure):
            if cause := look():
                found.append(cause)
        if not found and diagnosis.is_left_open():
            found.append(Cause(OPEN_WORLD, []))
    except LimitError:
        known.budget.check()
    return found


class _Diagnosis:
    def __init__(
        self, module: Sequence[m.Axiom], claim: m.Axiom, budget: Budget, unique_names: bool
    ) -> None:
        self._module = module
        self._claim = claim
        self._budget = budget
        self._unique_names = unique_names
        self._knowledge = self._with([])
        self._descriptions: dict[m.ClassExpression, list[m.ClassExpression]] = {}
        self._definitions: dict[m.ClassExpression, list[m.ClassExpression]] = {}
        for axiom in module:
            if isinstance(axiom, m.SubClassOf):
                self._descriptions.setdefault(axiom.sub, []).extend(conjuncts(axiom.sup))
            elif isinstance(axiom, m.EquivalentClasses):
                for operand in axiom.operands:
                    others = [each for each in axiom.operands if each != operand]
                    self._definitions.setdefault(operand, []).extend(others)

    def _with(self, extra: list[m.Axiom]) -> KnowledgeBase:
        ontology = m.Ontology([*self._module, *extra])
        return KnowledgeBase(ontology, budget=self._budget, unique_names=self._unique_names)

    def _helps(self, remedy: list[m.Axiom]) -> bool:
        """Whether the claim follows, and not merely because its subject has become impossible."""
        knowledge, claim = self._with(remedy), self._claim
        subject = claim.sub if isinstance(claim, m.SubClassOf) else m.THING
        return knowledge.entails(claim) and knowledge.is_satisfiable(subject)

    def unique_names(self) -> Cause | None:
        names = [n for n in signature([self._claim, *self._module]) if isinstance(n, m.Individual)]
        # Names that are known to be the same cannot be made different.
        aliases = {name for group in self._knowledge.same_individuals() for name in group[1:]}
        names = [name for name in names if name.iri not in aliases]
        if self._unique_names or len(names) < 2 or not self._helps([m.DifferentIndividuals(names)]):
            return None
        run = len(names) // 2
        while run:
            for start in reversed(range(0, len(names), run)):
                fewer = names[:start] + names[start + run :]
                if len(fewer) > 1 and self._helps([m.DifferentIndividuals(fewer)]):
                    names = fewer
            run //= 2
        return Cause(NO_UNIQUE_NAMES, [m.DifferentIndividuals(names)])

    def _wanted_names(self) -> list[m.Entity]:
        """Those in the class that was to be inferred, and in their definitions."""
        claim = self._claim
        if not isinstance(claim, (m.SubClassOf, m.ClassAssertion)):
            return []
        found = signature(
            [claim.sup if isinstance(claim, m.SubClassOf) else claim.class_expression]
        )
        seen = set(found)
        for name in found:
            if isinstance(name, m.Class):
                new = [n for n in signature(self._definitions.get(name, [])) if n not in seen]
                seen.update(new)
                found += new
        return found

    def undefined_class(self) -> Cause | None:
        for name in self._wanted_names():
            if isinstance(name, m.Class) and name not in self._definitions:
                parts = list(dict.fromkeys(self._descriptions.get(name, [])))
                # One named superclass is no description: a Cat is not meant to be any Animal.
                if len(parts) > 1 or (parts and not isinstance(parts[0], m.Class)):
                    whole = m.ObjectIntersectionOf(parts) if len(parts) > 1 else parts[0]
                    remedy: list[m.Axiom] = [m.EquivalentClasses([name, whole])]
                    if self._helps(remedy):
                        return Cause(NOT_DEFINED, remedy)
        return None

    def missing_closure(self) -> Cause | None:
        closures = list(self._closures())
        for remedy in [[each] for each in closures] + [closures] * (len(closures) > 1):
            if self._helps(remedy):
                return Cause(OPEN_WORLD, remedy)
        return None

    def _closures(self) -> Iterator[m.Axiom]:
        """For each property: that the subject has only the values that are mentioned."""
        claim = self._claim
        for prop in self._wanted_names():
            if not isinstance(prop, m.ObjectProperty) or prop == m.TOP_OBJECT_PROPERTY:
                continue
            if isinstance(claim, m.SubClassOf) and isinstance(claim.sub, m.Class):
                fillers = self._fillers([claim.sub], prop)
                if fillers:
                    yield m.SubClassOf(claim.sub, _only(prop, fillers))
            elif isinstance(claim, m.ClassAssertion):
                subject = claim.individual
                assert isinstance(subject, m.NamedIndividual)
                assertions = [each for each in self._module if isinstance(each, m.ClassAssertion)]
                types = [each.class_expression for each in assertions if each.individual == subject]
                known = lookups.values(self._knowledge, subject, prop)
                listed = [m.ObjectOneOf(m.NamedIndividual(str(iri)) for iri in known)]
                fillers = [*listed] if known else self._fillers(types, prop)
                yield m.ClassAssertion(_only(prop, fillers), subject)

    def _fillers(
        self, types: list[m.ClassExpression], prop: m.ObjectProperty
    ) -> list[m.ClassExpression]:
        """Of the stated restrictions that demand a value."""
        fillers: dict[m.ClassExpression, None] = {}
        told = [part for each in types for part in conjuncts(each)]
        seen = set(told)
        for each in told:
            for above in self._descriptions.get(each, []) + self._definitions.get(each, []):
                new = [part for part in conjuncts(above) if part not in seen]
                seen.update(new)
                told += new
            if isinstance(each, m.ObjectHasValue):
                each = m.ObjectSomeValuesFrom(each.property, m.ObjectOneOf([each.individual]))
            if (
                isinstance(each, (m.ObjectSomeValuesFrom, ObjectCardinality))
                and not isinstance(each, m.ObjectMaxCardinality)
                and self._knowledge.entails(m.SubObjectPropertyOf(each.property, prop))
            ):
                fillers[each.filler] = None
        # An inherited restriction with a wider filler would make the closure say nothing.
        kept = list(fillers)
        for wide in fillers:
            if any(n != wide and self._knowledge.entails(m.SubClassOf(n, wide)) for n in kept):
                kept.remove(wide)
        return kept

    def is_left_open(self) -> bool:
        """Whether the claim is a fact or a disjointness that the ontology does not deny either."""
        claim = self._claim
        if isinstance(claim, m.DisjointClasses):
            return self._with([claim]).is_consistent() and all(
                map(self._with([claim]).is_satisfiable, claim.operands)
            )
        facts = (m.ClassAssertion, ObjectLink, DataLink)
        return isinstance(claim, facts) and self._knowledge.is_consistent_with([claim])


def _only(prop: m.ObjectProperty, fillers: list[m.ClassExpression]) -> m.ClassExpression:
    if not fillers:
        return m.ObjectMaxCardinality(0, prop)
    return m.ObjectAllValuesFrom(prop, m.ObjectUnionOf(fillers) if fillers[1:] else fillers[0])
