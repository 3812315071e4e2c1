"""Interning and simplification of concepts. Each is created together with its negation."""

from __future__ import annotations

from typing import final

from owlreason.datatypes import ValueSet
from owlreason.normalise.automata import Automata
from owlreason.normalise.roles import RoleBox, by_number
from owlreason.normalise.terms import (
    ALL,
    AND,
    AT_MOST,
    ATOM,
    BOTTOM,
    DEAD,
    END,
    NOMINAL,
    NOT_ATOM,
    NOT_NOMINAL,
    NOT_SELF,
    OR,
    SELF,
    SOME,
    TOP,
    UNUSED,
    VALUES,
    Concept,
    Individual,
    Role,
    State,
)


def concept_number(concept: Concept) -> int:
    return concept.number


@final
class ConceptTable:
    def __init__(self, roles: RoleBox) -> None:
        self.automata = Automata(roles)
        self.size = 2
        self.top = Concept(0, TOP)
        self.bottom = Concept(1, BOTTOM)
        self.top.negation = self.bottom
        self.bottom.negation = self.top
        self._conjunctions: dict[frozenset[Concept], Concept] = {}
        self._universals: dict[State, dict[Concept, Concept]] = {}
        self._at_least: dict[tuple[int, Role, Concept], Concept] = {}
        self._loops: dict[Role, Concept] = {}
        self.serves_questions = False
        """Set once the theory is built. What is asked for from then on is temporary."""
        self.temporaries: list[Concept] = []
        self._temporary_keys: list[frozenset[Concept]] = []

    def _pair(self, kind: int, negated_kind: int, temporary: bool) -> Concept:
        concept = Concept(self.size, kind)
        negation = Concept(self.size + 1, negated_kind)
        concept.negation = negation
        negation.negation = concept
        self.size += 2
        if temporary:
            concept.temporary = negation.temporary = True
            self.temporaries.append(concept)
        return concept

    def new_atom(self) -> Concept:
        return self._pair(ATOM, NOT_ATOM, self.serves_questions)

    def nominal(self, individual: Individual) -> Concept:
        nominal = individual.nominal
        if nominal is None:
            nominal = individual.nominal = self._pair(NOMINAL, NOT_NOMINAL, individual.number < 0)
            nominal.individual = individual
            nominal.index = max(individual.number, 0)
        return nominal

    def new_values(self, values: ValueSet) -> Concept:
        if values.is_empty():
            return self.bottom
        concept = self._pair(VALUES, VALUES, self.serves_questions)
        concept.known_values = values
        return concept

    def new_range(self, values: ValueSet) -> Concept:
        """Like `new_values`, for a set that may hold every value."""
        return self.top if values.complement().is_empty() else self.new_values(values)

    def conjunction(self, operands: list[Concept]) -> Concept:
        if len(operands) == 1:
            return operands[0]
        flat: set[Concept] = set()
        for operand in operands:
            if operand.kind == AND:
                flat.update(operand.operands)
            elif operand.kind != TOP:
                flat.add(operand)
        for operand in flat:
            if operand.kind == BOTTOM or operand.negation in flat:
                return self.bottom
        if len(flat) < 2:
            return flat.pop() if flat else self.top
        key = frozenset(flat)
        concept = self._conjunctions.get(key)
        if concept is None:
            concept = self._new_conjunction(sorted(flat, key=concept_number))
            self._conjunctions[key] = concept
            if self.serves_questions:
                self._temporary_keys.append(key)
        return concept

    def _new_conjunction(self, operands: list[Concept]) -> Concept:
        if all(operand.kind == VALUES for operand in operands):
            values = operands[0].values()
            for operand in operands[1:]:
                values = values.intersect(operand.values())
            return self.new_range(values)
        concept = self._pair(AND, OR, self.serves_questions)
        concept.operands = concept.implies = operands
        concept.negation.operands = [operand.negation for operand in operands]
        return concept

    def disjunction(self, operands: list[Concept]) -> Concept:
        return self.conjunction([operand.negation for operand in operands]).negation

    def some(self, role: Role, filler: Concept) -> Concept:
        return self.all(role, filler.negation).negation

    def all(self, role: Role, filler: Concept) -> Concept:
        if filler.kind == TOP:
            return filler
        concept = self._universal(self.automata.initial(role), filler, self.serves_questions)
        existential = concept.negation
        if existential.kind == UNUSED:
            existential.kind = SOME
            existential.count = 1
            existential.filler = filler.negation
            existential.role = concept.role = role
        return concept

    def universal(self, state: State, filler: Concept) -> Concept:
        """One that an engine derives."""
        return self._universal(state, filler, filler.temporary)

    def _universal(self, state: State, filler: Concept, temporary: bool) -> Concept:
        by_filler = self._universals.get(state)
        if by_filler is None:
            by_filler = self._universals[state] = {}
        concept = by_filler.get(filler)
        if concept is None:
            concept = by_filler[filler] = self._pair(ALL, UNUSED, temporary)
            concept.state = state
            concept.filler = filler
            if state.accepting:
                concept.add_consequence(filler)
        return concept

    def path_fillers(self) -> list[Concept]:
        """The fillers of the universals that can travel further than one edge, role by role."""
        return [
            filler
            for state, by_filler in self._universals.items()
            if state.travels
            for filler in by_filler
        ]

    def across(self, universal: Concept, edge: Role) -> Concept | None:
        """What an ALL concept demands at the other end of an edge."""
        state = self.automata.move(universal.state, edge)
        if state is DEAD:
            return None
        return universal.filler if state is END else self.universal(state, universal.filler)

    def at_least(self, count: int, role: Role, filler: Concept) -> Concept:
        if count <= 0:
            return self.top
        if count == 1 or filler.kind == BOTTOM:
            return self.some(role, filler)
        members = filler.operands if filler.kind == OR else [filler]
        if len(members) < count and all(member.kind == NOMINAL for member in members):
            return self.bottom
        key = (count, role, filler)
        concept = self._at_least.get(key)
        if concept is None:
            concept = self._at_least[key] = self._pair(SOME, AT_MOST, self.serves_questions)
            concept.count = count
            concept.negation.count = count - 1
            concept.role = concept.negation.role = role
            concept.filler = concept.negation.filler = filler
        return concept

    def at_most(self, count: int, role: Role, filler: Concept) -> Concept:
        return self.at_least(count + 1, role, filler).negation

    def loop(self, role: Role) -> Concept:
        """∃role.Self. It implies the same for the roles above, so that absence means false."""
        concept = self._loops.get(role)
        if concept is None:
            concept = self._bare_loop(role)
            supers = sorted(role.supers.members(), key=by_number)
            for sup in [each for each in supers if each not in self._loops]:
                self._bare_loop(sup)
            for sub in supers:
                if not self._loops[sub].implies:
                    above = sorted(sub.supers.members(), key=by_number)
                    self._loops[sub].implies = [self._loops[sup] for sup in above]
        return concept

    def loops(self) -> list[Concept]:
        return list(self._loops.values())

    def _bare_loop(self, role: Role) -> Concept:
        concept = self._loops.get(role)
        if concept is None:
            concept = self._pair(SELF, NOT_SELF, False)
            self._loops[role] = self._loops[role.inverse] = concept
            concept.role = concept.negation.role = role
        return concept

    def sweep(self) -> None:
        """Forget the temporary concepts. One that is still held somewhere keeps its meaning."""
        denials: set[Concept] = set()
        for concept in self.temporaries:
            if concept.kind == ALL:
                del self._universals[concept.state][concept.filler]
            elif concept.kind == SOME:
                del self._at_least[concept.count, concept.role, concept.filler]
            elif concept.kind == AND and concept.negation.watched:
                concept.negation.watched = False
                denials.update(concept.operands)
        for denial in denials:
            denial.watchers = [each for each in denial.watchers if each.watched]
        for key in self._temporary_keys:
            del self._conjunctions[key]
        self.temporaries = []
        self._temporary_keys = []
