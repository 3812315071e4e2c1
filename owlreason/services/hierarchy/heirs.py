"""Heirs: classes that add to one superclass only what nothing notices.

Any member of that superclass can be made a member of the heir without harm, by giving it new
successors and further names. So the heir has only the superclasses that it names and those above
them, unless the filler of one of its restrictions is empty. A *plain* class is an heir of
owl:Thing or of plain classes; an heir may name any number of those besides its parent.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.components import components
from owlreason.normalise.terms import (
    ALL,
    AND,
    AT_MOST,
    ATOM,
    NOMINAL,
    SELF,
    SOME,
    TOP,
    VALUES,
    Concept,
    Role,
)
from owlreason.normalise.theory import Theory
from owlreason.services.core.engines import Engines

NEAR_ANCESTORS: Final = 8


def asserted_roles(theory: Theory) -> set[Role]:
    found: set[Role] = set()
    for individual in theory.individuals:
        found.update(individual.links)
        for datum in individual.values:
            found.add(datum.role)
    return found


def _concepts_in_use(engines: Engines) -> set[Concept]:
    """All concepts that the axioms can put into a label."""
    theory = engines.theory
    pending = [theory.everything, *engines.classes.concepts]
    pending.extend([concept.negation for concept in engines.translator.unfolded.values()])
    for individual in theory.individuals:
        pending.extend(individual.concepts)
        if individual.spoken:
            pending.append(theory.concepts.nominal(individual))
    for role in theory.roles.roles:
        pending.extend(role.domain)
    pending.extend(theory.concepts.loops())
    for rule in theory.rules:
        pending.extend([atom.concept for atom in rule.head])
        pending.extend([atom.concept.negation for atom in rule.body])
    found = set(pending)
    while pending:
        concept = pending.pop()
        parts = concept.implies
        if concept.kind != ATOM:
            parts = [*parts, *concept.operands, concept.filler]
            if concept.kind == AT_MOST:
                parts.append(concept.filler.negation)
        if concept.partners:
            parts = parts + [each for many in concept.partners.values() for each in many]
        for part in parts:
            if part not in found:
                found.add(part)
                pending.append(part)
    return found


@final
class Heirs:
    def __init__(self, engines: Engines) -> None:
        self._engines = engines
        self._used: set[Concept] = set()
        self._named: list[list[int]] = []
        self._uses: list[int] = []
        self._quiet: dict[Concept, bool] = {}
        self._begun: set[Role] | None = None
        """The roles that the edges of a model may begin a path for."""
        self._read: set[Role] = set()
        """The edges that some universal reads."""
        self._watched: set[Role] = set()
        """The edges that are counted, or that a rule or a Self restriction asks about."""
        self.parents: dict[int, int] = {}
        """-1 stands for owl:Thing. There is no cycle."""
        self.downward: list[int] = []
        """The classes, each after those that it names, and of synonyms only the first."""
        self.plain: dict[int, None] = {}
        """Each comes after those that it names."""
        self.further: dict[int, list[int]] = {}
        """The plain classes that an heir names besides its parent."""
        self.fillers: dict[int, list[int]] = {}
        """The fillers with which an heir is empty."""

    def find(self) -> None:
        atoms = self._engines.classes.concepts
        self._used = _concepts_in_use(self._engines)
        self._named = [self._named_by(number, atom) for number, atom in enumerate(atoms)]
        for group in components(self._named):
            self.downward.append(group[0])
            if len(group) > 1:
                # The first of a group of synonyms is classified for the others.
                self.parents.update(dict.fromkeys(group[1:], group[0]))
            elif self._is_passive(group[0], atoms[group[0]]):
                self._admit(group[0], atoms[group[0]])
        self._count_uses()

    def _count_uses(self) -> None:
        self._uses = uses = [1] * len(self._named)
        for name, named in enumerate(self._named):
            if name not in self.parents:
                for above in named:
                    uses[above] += 1
        for concept in self._used:
            if concept.kind == SOME and self._is_class(concept.filler):
                uses[concept.filler.index] += 1  # for good
        self._used, self._quiet = set(), {}

    def served(self, name: int) -> list[int]:
        """Once `name` is saturated: the classes whose contexts no further class will need."""
        if not 0 <= name < len(self._uses):
            return []
        done: list[int] = []
        for each in [name, *self._named[name]]:
            self._uses[each] -= 1
            if not self._uses[each]:
                done.append(each)
        return done

    def _named_by(self, number: int, atom: Concept) -> list[int]:
        if atom.kind != ATOM or atom.index != number:
            return []
        return [each.index for each in _told(atom) if self._is_class(each) and each is not atom]

    def _is_class(self, concept: Concept) -> bool:
        atoms = self._engines.classes.concepts
        return 0 <= concept.index < len(atoms) and atoms[concept.index] is concept

    def _is_passive(self, number: int, atom: Concept) -> bool:
        """Whether membership has no other effect than what the class itself implies."""
        if atom.kind != ATOM or atom.index != number:
            return False
        return not (atom.partners or atom.exclusive or atom.negation in self._used)

    def _admit(self, name: int, atom: Concept) -> None:
        named = self._named[name]
        others = [each for each in named if each not in self.plain]
        if len(others) > 1:
            return
        for concept in _told(atom):
            if not (self._is_class(concept) or self._is_unnoticed(concept, name)):
                self.fillers.pop(name, None)
                return
        parent = self.parents[name] = others[0] if others else named[0] if named else -1
        if len(named) > 1:
            self.further[name] = [each for each in named if each != parent]
        if not others:
            self.plain[name] = None

    def _is_unnoticed(self, restriction: Concept, name: int) -> bool:
        kind, role, filler = restriction.kind, restriction.role, restriction.filler
        if kind != SOME and kind != ALL and kind != AT_MOST:
            return False
        begun = self._begun
        if begun is None:
            begun = self._begun = self._survey()
        if kind == ALL or kind == AT_MOST:
            return role not in begun
        if role in self._read or role in self._watched or role.excluded:
            return False
        if role.domain and not self._inherits_domain(role, name):
            return False
        if role.inverse not in self._read and not role.inverse.domain:
            if filler.kind == NOMINAL:
                return restriction.count == 1
            # Without nominals, models can be put side by side.
            if self._is_class(filler) and not self._engines.theory.has_nominals:
                self.fillers.setdefault(name, []).append(filler.index)
                return True
        if restriction not in self._quiet:
            self._quiet[restriction] = self._has_quiet_successor(restriction)
        return self._quiet[restriction]

    def _inherits_domain(self, role: Role, name: int) -> bool:
        for _ in range(NEAR_ANCESTORS):
            if not self._named[name]:
                return False
            name = self._named[name][0]
            told = _told(self._engines.classes.concepts[name])
            if any(each.kind == SOME and each.role is role for each in told):
                return True
        return False

    def _has_quiet_successor(self, some: Concept) -> bool:
        """Whether saturation has a model of the successor, which demands nothing of its parent."""
        saturation, role = self._engines.tableau.saturation, some.role
        if saturation is None:
            return False
        concepts = [some.filler, *role.inverse.domain]
        if role.is_data and any(each.kind != VALUES and each.kind != TOP for each in concepts):
            return False
        context = saturation.of_label(concepts, role.is_data)
        if not context.complete or (role.is_data and context.values.count(some.count) < some.count):
            return False
        return all(each in role.domain for each in saturation.demands(context, role.inverse))

    def _survey(self) -> set[Role]:
        theory = self._engines.theory
        edges = list(asserted_roles(theory))
        watched = [atom.role for rule in theory.rules for atom in rule.body + rule.head]
        edges += [atom.role for rule in theory.rules for atom in rule.head]
        edges += [each.role for each in self._used if each.kind == SOME or each.kind == SELF]
        watched += [each.role for each in self._used if each.kind == AT_MOST or each.kind == SELF]
        letters = theory.concepts.automata.letters([c.role for c in self._used if c.kind == ALL])
        self._read = theory.roles.at_or_below(letters)
        self._watched = theory.roles.at_or_below({*watched, *[role.inverse for role in watched]})
        return theory.roles.begun_by_any(edges + [role.inverse for role in edges])


def _told(atom: Concept) -> list[Concept]:
    for concept in atom.implies:
        if concept.kind == AND:
            break
    else:
        return atom.implies
    return [
        part for each in atom.implies for part in (each.operands if each.kind == AND else [each])
    ]
