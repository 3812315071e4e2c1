"""What the theory says about individuals, as clauses.

Each clause holds in every model, with a literal read as "this element is in this concept". They
need not say everything: what they miss, the tableau finds as a clash.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.budget import Budget
from owlreason.normalise.terms import (
    ALL,
    AND,
    AT_MOST,
    BOTTOM,
    NOMINAL,
    OR,
    SOME,
    TOP,
    VALUES,
    Concept,
    Individual,
)
from owlreason.normalise.theory import Theory
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import partners_in, ruled_out_by
from owlreason.tableau.learning.clauses import FALSE, TRUE, AtMost, Literal
from owlreason.tableau.learning.elements import Element, Link, Row
from owlreason.tableau.learning.places import Places
from owlreason.tableau.learning.solver import Solver

MOST_FACTS: Final = 500_000  # beyond these, literals get no consequences


@final
class Grounding:
    def __init__(
        self, theory: Theory, solver: Solver, saturation: Saturation | None, budget: Budget
    ) -> None:
        self._theory = theory
        self._table = theory.concepts
        self._solver = solver
        self._saturation = saturation
        self._budget = budget
        self._true = solver.new_literal()
        solver.add_clause([self._true])
        self.places = Places(theory, solver, saturation)
        self.elements: dict[Individual | None, Element] = {}
        self._pending: list[tuple[Element, Concept]] = []
        self._done = 0
        self._disjoint: dict[tuple[Element, int], AtMost] = {}

    def element(self, individual: Individual | None) -> Element:
        element = self.elements.get(individual)
        if element is None:
            element = self.elements[individual] = Element(individual)
            self.require(element, [], self._theory.everything)
            if individual is not None:
                self.literal(element, self._table.nominal(individual))
        return element

    def add_assertions(self, individuals: list[Individual]) -> None:
        """Those about these individuals, and between them."""
        table, present = self._table, set(individuals)
        for individual in individuals:
            element = self.element(individual)
            concepts = individual.concepts + [table.nominal(each) for each in individual.same]
            for datum in individual.values:
                concepts.append(table.some(datum.role, self._theory.singleton(datum.value)))
            for concept in concepts:
                self.require(element, [], concept)
            for role, targets in individual.links.items():
                for target in targets:
                    if target in present:
                        self._link(element, Link(role, self.element(target), table.top, self._true))

    def literal(self, element: Element, concept: Concept) -> Literal:
        if concept.kind == TOP or concept.kind == BOTTOM:
            return self._true if concept.kind == TOP else self._true.negation
        if concept not in element.literals:
            self._name(element, concept.negation if concept.holds_by_default() else concept)
        if concept not in element.grounded:
            element.grounded[concept] = None
            self._pending.append((element, concept))
        return element.literals[concept]

    def _name(self, element: Element, concept: Concept) -> None:
        """x: {y} and y: {x} are one literal."""
        own = element.individual
        literal = self._true if own and own.nominal is concept else self._solver.new_literal()
        _bind(element, concept, literal)
        if concept.kind == NOMINAL and literal is not self._true:
            other = self.element(concept.individual)
            if own is not None:
                _bind(other, self._table.nominal(own), literal)
            self.places.add_identity(element, other, literal)

    def require(self, element: Element, unless: list[Literal], concept: Concept) -> None:
        """The element is in `concept`, or else one of the literals `unless` is true."""
        for literal in unless:
            if literal.value == TRUE:
                return
        for part in concept.operands if concept.kind == AND else [concept]:
            if part.kind != OR:
                self._solver.add_clause([*unless, self.literal(element, part)])
                continue
            self._solver.add_clause(
                unless + [self.literal(element, each) for each in part.operands]
            )
            guards = [each.negation for each in unless if each.value != FALSE]
            if len(guards) < 2:
                self._add_row(element, part, guards[0] if guards else self._true, part.operands)

    def _add_row(
        self, element: Element, key: Concept, guard: Literal, options: list[Concept]
    ) -> None:
        if key not in element.rows or guard.value == TRUE:
            element.rows[key] = Row(element, guard, options, max(1, key.count))

    def finish(self) -> bool:
        """Ground all that has been mentioned. Says whether there was anything."""
        self._solver.backtrack(0)
        start = self._done
        while self._done < min(len(self._pending), MOST_FACTS):
            element, concept = self._pending[self._done]
            self._done += 1
            if self._done & 255 == 0:
                self._budget.check()
            literal = element.literals[concept]
            if literal.value != FALSE:
                self._ground(element, concept, literal)
        return self._done > start

    def _ground(self, element: Element, concept: Concept, literal: Literal) -> None:
        unless = [literal.negation]
        for consequence in concept.implies:
            self.require(element, unless, consequence)
        for partner in partners_in(element.grounded, concept):
            for consequence in concept.partners[partner]:
                self.require(element, [*unless, element.literals[partner].negation], consequence)
        for members in concept.exclusive:
            group = self._disjoint.setdefault((element, id(members)), AtMost(1))
            self._solver.add_to_group(group, literal)
        if concept.kind == OR:
            self.require(element, unless, concept)
        elif concept.kind == ALL:
            element.universals.append(concept)
            for link in element.links:
                self._restrict(element, concept, link)
        elif concept.kind == AT_MOST:
            element.limits.append(concept)
        elif concept.kind == SOME:
            self._existential(element, concept, literal)

    def _existential(self, element: Element, some: Concept, literal: Literal) -> None:
        role, filler = some.role, some.filler
        for concept in role.domain:
            self.require(element, [literal.negation], concept)
        if filler.kind == NOMINAL:
            target = self.element(filler.individual)
            self._link(element, Link(role, target, filler, literal))
            self._link(target, Link(role.inverse, element, self._table.top, literal))
            return
        if filler.kind == VALUES and filler.values().count(2) == 1:
            value = self._theory.singleton(filler.values().values(1)[0])
            if value is filler:
                self._link(element, Link(role, None, value, literal))
                return
        if self._saturation is not None and not role.is_data:
            for concept in self._saturation.consequences(some):
                self.require(element, [literal.negation], concept)
        options = [self._table.some(role, each) for each in self.places.open_to(some)]
        if options:
            literals = [self.literal(element, option) for option in options]
            self._solver.add_clause([literal.negation, *literals])
            self._add_row(element, some, literal, options)
            if literal.value == TRUE and 1 < some.count <= len(options):
                misses = AtMost(len(options) - some.count)
                for each in literals:
                    self._solver.add_to_group(misses, each.negation)

    def _link(self, element: Element, link: Link) -> None:
        element.links.append(link)
        for concept in link.role.domain:
            self.require(element, [link.condition.negation], concept)
        for universal in element.universals:
            self._restrict(element, universal, link)

    def _restrict(self, element: Element, universal: Concept, link: Link) -> None:
        """x: ∀r.C, r(x, y) ⟹ y: C"""
        demand = self._table.across(universal, link.role)
        if demand is None:
            return
        unless = [element.literals[universal].negation, link.condition.negation]
        if link.target is not None:
            self.require(link.target, unless, demand)
        elif ruled_out_by(link.value.values(), demand):
            self._solver.add_clause(unless)


def _bind(element: Element, concept: Concept, literal: Literal) -> None:
    element.literals[concept] = literal
    element.literals[concept.negation] = literal.negation
