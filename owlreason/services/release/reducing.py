"""The subclass axioms that follow from the other subclass axioms and the role axioms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.axioms import ObjectPropertyCharacteristic
from owlreason.model.node import Node, fold, walk, with_children
from owlreason.model.vocabulary import FRESH
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.modularity.modules import ModuleIndex, Modules, names_in
from owlreason.services.release.told import ToldGraph

ROLE_AXIOMS: Final = (
    m.SubObjectPropertyOf,
    m.SubPropertyChainOf,
    m.EquivalentObjectProperties,
    m.InverseObjectProperties,
    ObjectPropertyCharacteristic,
    m.SubDataPropertyOf,
    m.EquivalentDataProperties,
    m.FunctionalDataProperty,
)
"""Not domains and ranges: a class would lose the link to its parent to one of those."""

_TRIGGER: Final = f"{FRESH}trigger:"


def redundant(
    candidates: Sequence[m.SubClassOf], kept: Iterable[m.Axiom], budget: Budget, thorough: bool
) -> list[m.SubClassOf]:
    """Those that can all go together. Of two that imply each other, the earlier goes.

    Unless `thorough`, only chains of links are followed.
    """
    premises = [axiom for axiom in kept if isinstance(axiom, (m.SubClassOf, *ROLE_AXIOMS))]
    left: Counter[m.Axiom] = Counter([*premises, *dict.fromkeys(candidates)])
    graph, tests = ToldGraph(left.elements(), budget), _Tests(left, budget)
    needs_tests = thorough and not graph.is_all
    found = []
    with budget:
        for done, axiom in enumerate(dict.fromkeys(candidates)):
            budget.report("reducing", done, len(candidates))
            left[axiom] -= 1
            graph.remove(axiom)
            if left[axiom] or graph.implies(axiom) or (needs_tests and tests.follows(axiom)):
                found.append(axiom)
            else:
                left[axiom] += 1
                graph.add(axiom)
    return found


class _Tests:
    """`left` changes. With the axiom in question, it stays equivalent to what it was."""

    def __init__(self, left: Counter[m.Axiom], budget: Budget) -> None:
        self._left = left
        self._axioms = list(left)
        self._budget = budget
        self._told: dict[m.ClassExpression, list[m.SubClassOf]] = {}
        for axiom in self._axioms:
            if isinstance(axiom, m.SubClassOf):
                self._told.setdefault(axiom.sub, []).append(axiom)

    def follows(self, axiom: m.SubClassOf) -> bool:
        if any(isinstance(node, m.AnonymousIndividual) for node in walk(axiom)):
            return False  # in a conclusion it would stand for anything
        if _is_name(axiom.sub) and axiom.sub not in walk(axiom.sup):
            if self._has_counterexample(axiom):
                return False
        module = [self._axioms[position] for position in self._index.module(names_in([axiom]))]
        rest = m.Ontology([each for each in module if self._left[each]])
        self._budget.count("subclass axioms tested against a module")
        return KnowledgeBase(rest, budget=self._budget).entails(axiom)

    @cached_property
    def _index(self) -> ModuleIndex:
        return Modules(self._axioms, self._budget).index(range(len(self._axioms)))

    def _has_counterexample(self, axiom: m.SubClassOf) -> bool:
        """For A ⊑ D, look for an element outside D with the other superclasses and A's trigger.

        Putting it into A gives a model of the other axioms, since wherever a larger A could break
        one, the trigger stands in its place. It stays outside D if D does not mention A. So one
        engine, which has A ⊑ D, serves all tests.
        """
        engines = self._engines
        others = [each.sup for each in self._told[axiom.sub] if self._left[each]]
        parts = [_polarised(each)[0] for each in others]
        if (trigger := _polarised(axiom.sub)[1]) in self._triggers:
            parts.append(trigger)
        parts.append(m.ObjectComplementOf(axiom.sup))
        concepts = [engines.translator.concept(each) for each in parts]
        found = engines.is_consistent() and engines.tableau.is_satisfiable(concepts)
        engines.take_problems()
        engines.end_question()
        return found

    @cached_property
    def _rewritten(self) -> list[m.Axiom]:
        found: list[m.Axiom] = []
        for axiom in self._axioms:
            if isinstance(axiom, m.SubClassOf):
                sub = axiom.sub if _is_name(axiom.sub) else _polarised(axiom.sub)[1]
                axiom = m.SubClassOf(sub, _polarised(axiom.sup)[0])
            found.append(axiom)
        return found

    @cached_property
    def _triggers(self) -> set[m.Class]:
        return {m.Class(name) for name in names_in(self._rewritten) if name.startswith(_TRIGGER)}

    @cached_property
    def _engines(self) -> Engines:
        names = sorted([trigger.iri for trigger in self._triggers])
        links = [m.SubClassOf(m.Class(iri.removeprefix(_TRIGGER)), m.Class(iri)) for iri in names]
        return Engines([*self._rewritten, *links], Options(), self._budget, False)


def _is_name(node: Node) -> bool:
    return isinstance(node, m.Class) and node not in (m.THING, m.NOTHING)


def _polarised(expression: m.ClassExpression) -> tuple[Any, Any]:
    """With triggers for the names that occur negatively; and for those that occur positively."""

    def combine(node: Node, parts: list[tuple[Any, Any]]) -> tuple[Any, Any]:
        if isinstance(node, m.Class):
            return node, m.Class(_TRIGGER + node.iri) if _is_name(node) else node
        same, other = [part[0] for part in parts], [part[1] for part in parts]
        if isinstance(node, m.ObjectExactCardinality):
            least, most = m.ObjectMinCardinality, m.ObjectMaxCardinality
            first, second = (
                m.ObjectIntersectionOf([least(node.cardinality, *a), most(node.cardinality, *b)])
                for a, b in ((same, other), (other, same))
            )
            return first, second
        if isinstance(node, (m.ObjectComplementOf, m.ObjectMaxCardinality)):
            same, other = other, same
        return with_children(node, same), with_children(node, other)

    return fold(expression, combine)
