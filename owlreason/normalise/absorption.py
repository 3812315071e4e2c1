"""Absorption: inclusions become rules that fire only where their premises appear.

The engines build minimal labels: an atom is false wherever it is absent. A *condition* is a concept
that is monotone in such atoms (built from them by ⊓, ⊔ and ∃), and its *trigger* is an atom that
rules derive wherever the condition is true. Then `condition ⊑ D` needs no choice.
"""

from __future__ import annotations

from typing import final

from owlreason.normalise.concepts import concept_number
from owlreason.normalise.terms import (
    ALL,
    AND,
    ATOM,
    BOTTOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    TOP,
    Concept,
    Role,
)
from owlreason.normalise.theory import Theory


def _is_primitive(concept: Concept) -> bool:
    return concept.kind == ATOM or concept.kind == NOMINAL or concept.kind == SELF


def _parts(concept: Concept) -> list[Concept]:
    if concept.kind == SOME and not concept.role.is_data:
        return [concept.filler]
    return concept.operands


def _bottom_up(root: Concept, done: dict[Concept, Concept]) -> list[Concept]:
    """The compound parts of `root` that are not in `done`, each after its own parts."""
    found: set[Concept] = set()
    pending = [root]
    while pending:
        concept = pending.pop()
        if not (_is_primitive(concept) or concept in done or concept in found):
            found.add(concept)
            pending.extend(_parts(concept))
    return sorted(found, key=concept_number)  # parts are interned before the whole


@final
class Absorber:
    def __init__(self, theory: Theory, enabled: bool) -> None:
        self._theory = theory
        self._table = theory.concepts
        self._enabled = enabled
        self._conditions: dict[Concept, Concept] = {}
        self._triggers: dict[Concept, Concept] = {theory.concepts.top: theory.everything}
        self._joint: dict[tuple[Concept, Concept], Concept] = {}
        self.origin = -1
        """When tracing: the axiom that is being absorbed."""

    def traced(self, consequence: Concept) -> Concept:
        """`consequence`, behind an atom that names its axiom if axioms are traced."""
        if self.origin < 0:
            return consequence
        marker = self._table.new_atom()
        marker.origin = self.origin
        marker.add_consequence(consequence)
        return marker

    def include(self, sub: Concept, sup: Concept) -> None:
        """sub ⊑ sup"""
        if not self._enabled:
            clause = self._table.disjunction([sub.negation, sup])
            self._theory.everything.add_consequence(self.traced(clause))
            return
        if _is_primitive(sub) and sup.kind != OR:
            sub.add_consequence(self.traced(sup))
            return
        pending = [(sub, sup)]
        while pending:
            sub, sup = pending.pop()
            if sub.kind == OR:
                pending.extend([(operand, sup) for operand in sub.operands])
            elif sub.kind == TOP and sup.kind == AND:
                pending.extend([(sub, operand) for operand in sup.operands])
            elif sub.kind == TOP and sup.kind == ALL:
                self.add_domain(sup.role.inverse, sup.filler)
            elif sub.kind != BOTTOM and sup.kind != TOP:
                self._absorb_clause(sub, sup)

    def add_domain(self, role: Role, concept: Concept) -> None:
        if concept.kind != TOP:
            self._theory.roles.add_domain(role, self.traced(concept))

    def separate(self, concepts: list[Concept]) -> None:
        """Make `concepts` pairwise disjoint, without listing the pairs if they are many."""
        if len(concepts) > 3 and self._enabled and self.origin < 0:
            group: dict[Concept, None] = {}
            for concept in concepts:
                member = self.name(concept)
                if member in group:
                    self.include(concept, self._table.bottom)
                group[member] = None
            for member in group:
                member.add_group(group)
            return
        for position, first in enumerate(concepts):
            for second in concepts[:position]:
                self.include(self._table.conjunction([first, second]), self._table.bottom)

    def name(self, concept: Concept) -> Concept:
        """An atom that is in the label of each element of `concept`."""
        if _is_primitive(concept):
            return concept
        if concept.kind == TOP:
            return self._theory.everything
        atom = self._table.new_atom()
        self.include(concept, atom)
        return atom

    def is_condition(self, concept: Concept) -> bool:
        return self._condition(concept) is concept

    def mark_candidates(self, concept: Concept, mark: Concept) -> None:
        """Derive `mark`, without a choice, for each element of `concept` and maybe for others."""
        self._trigger(self._condition(concept)).add_consequence(mark)

    def _absorb_clause(self, sub: Concept, sup: Concept) -> None:
        table = self._table
        premises = list(sub.operands) if sub.kind == AND else [sub]
        remaining: list[Concept] = []
        if sup.kind == OR or not self.is_condition(sub):
            premises.extend(sup.negation.operands if sup.kind == OR else [sup.negation])
        else:
            remaining.append(sup)  # deterministic as it stands
        triggers: set[Concept] = set()
        for premise in premises:
            # The condition follows from the premise, so the clause holds where it is false.
            condition = self._condition(premise)
            if condition.kind != TOP:
                triggers.add(self._trigger(condition))
            if condition is not premise:
                remaining.append(premise.negation)
        self._add_rule(list(triggers), self.traced(table.disjunction(remaining)))

    def _add_rule(self, triggers: list[Concept], consequence: Concept) -> None:
        if not triggers:
            self._theory.everything.add_consequence(consequence)
            return
        triggers.sort(key=concept_number)
        first, last = triggers[0], triggers[-1]
        for trigger in triggers[1:-1]:
            joint = self._joint.get((first, trigger))
            if joint is None:
                joint = self._joint[first, trigger] = self._table.new_atom()
                self._add_rule([first, trigger], joint)
            first = joint
        if first is last:
            first.add_consequence(consequence)
        else:
            first.add_partner(last, consequence)
            last.add_partner(first, consequence)

    def _condition(self, root: Concept) -> Concept:
        """A condition that follows from `root`: `root` itself if it is one, ⊤ at worst."""
        known, table = self._conditions, self._table
        for concept in _bottom_up(root, known):
            parts = [known.get(part, part) for part in _parts(concept)]
            if concept.kind == AND:
                known[concept] = table.conjunction(parts)
            elif concept.kind == OR:
                known[concept] = table.disjunction(parts)
            elif concept.kind == SOME:
                known[concept] = table.some(concept.role, parts[0] if parts else concept.filler)
            else:
                known[concept] = concept if concept.kind == BOTTOM else table.top
        return known.get(root, root)

    def _trigger(self, condition: Concept) -> Concept:
        known, table = self._triggers, self._table
        for concept in _bottom_up(condition, known):
            trigger = known[concept] = table.new_atom()
            parts = [known.get(part, part) for part in _parts(concept)]
            if concept.kind == AND:
                self._add_rule(list(set(parts)), trigger)
            elif concept.kind == OR:
                for part in parts:
                    part.add_consequence(trigger)
            elif concept.kind == SOME:
                back = table.all(concept.role.inverse, trigger)
                if concept.filler.kind == TOP:
                    self._theory.roles.add_domain(concept.role, trigger)
                elif concept.role.is_data:
                    clause = table.disjunction([concept.filler.negation, back])
                    self._theory.roles.add_domain(concept.role.inverse, clause)
                else:
                    parts[0].add_consequence(back)
                    if back.state.travels:
                        self._theory.path_triggers.setdefault(concept.role, []).append(trigger)
        return known.get(condition, condition)

    def finish(self) -> None:
        """Hand domains down the hierarchy, and along the chains that do not keep them."""
        roles, table = self._theory.roles, self._table
        roles.inherit()
        for chain in roles.chains:
            # By induction on the path, its start has the domain of the chain's first role.
            first = chain.roles[0]
            covered = _with_consequences(list(roles.inherited_domain(first)))
            for concept in roles.inherited_domain(chain.result):
                if concept not in covered:
                    for role in chain.roles:
                        concept = table.all(role.inverse, concept)
                    roles.path_domains.setdefault(chain.roles[-1].inverse, []).append(concept)
        for role in roles.roles:
            roles.complete(role, table.bottom)


def _with_consequences(concepts: list[Concept]) -> set[Concept]:
    found = set(concepts)
    while concepts:
        for consequence in concepts.pop().implies:
            if consequence not in found:
                found.add(consequence)
                concepts.append(consequence)
    return found
