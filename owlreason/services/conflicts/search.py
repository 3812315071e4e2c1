"""Minimal conflicts, enough of them that the ontology is consistent without their assertions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.node import Node
from owlreason.services.conflicts.regions import ASSERTIONS, Statements, regions, sites
from owlreason.services.core.engines import Engines
from owlreason.services.explanation.justifications import first_justification
from owlreason.services.explanation.reading_order import reading_order
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.updates.deltas import Delta
from owlreason.services.updates.following import Basis, Follower, Update

Conflict = tuple[m.Axiom, ...]
_MOST_PATTERNS: Final = 20


def assertions_in(conflict: Iterable[m.Axiom]) -> list[m.Axiom]:
    return [axiom for axiom in conflict if isinstance(axiom, ASSERTIONS)]


def kind_of(assertion: m.Axiom) -> tuple[Node | type, ...]:
    """What is left of it without its individuals and values."""
    parts = assertion.children()
    return type(assertion), *[p for p in parts if not isinstance(p, (m.Individual, m.Literal))]


def pattern_of(conflict: Conflict) -> frozenset[object]:
    """The same for conflicts that differ only in their individuals and values."""
    return frozenset(kind_of(each) if isinstance(each, ASSERTIONS) else each for each in conflict)


class ConflictSearch:
    """It takes over the engines of `knowledge`, and keeps them consistent through edits.

    For that it drops the least shared assertion of each conflict. The others stay, since further
    faults may rest on them.
    """

    def __init__(self, knowledge: KnowledgeBase, budget: Budget | None = None) -> None:
        self._budget = budget or knowledge.budget
        self._settings = knowledge.options, self._budget, knowledge.unique_names
        self._follower = Follower(knowledge)
        self._knowledge = knowledge
        self._is_current = True
        self._read = knowledge.ontology
        self._stated: Statements | None = None
        self._unnoted: list[Delta] = []
        self.conflicts: dict[Conflict, m.Axiom | None] = {}
        """Each with the assertion that is dropped."""
        self.hopeless: Conflict | None = None
        """One that has no assertion, and so ends the search."""
        self.version = 0
        """Counts the changes to `conflicts`."""
        self.uses: dict[m.Axiom, dict[Conflict, None]] = {}
        """By axiom, the conflicts that have it."""
        self._dropped: set[m.Axiom] = set()
        self._patterns: dict[frozenset[object], None] = {}

    def statements(self) -> Statements:
        if self._stated is None:
            self._stated = Statements(self._read.axioms)
        while self._unnoted:
            self._stated.note(self._unnoted.pop(0))
        return self._stated

    def note(self, delta: Delta) -> None:
        """An edit. A conflict that loses an axiom is no more, and its dropped one comes back."""
        self._unnoted.append(delta)
        self._is_current = False
        if not self.conflicts:
            self._follower.note(delta)
            return
        copies = self.statements().copies
        self._follower.note({a: step for a, step in delta.items() if a not in self._dropped})
        for axiom in [each for each in delta if each in self.uses and each not in copies]:
            for conflict in list(self.uses.get(axiom, {})):
                self._forget(conflict)

    def _forget(self, conflict: Conflict) -> None:
        dropped = self.conflicts.pop(conflict)
        self.version += 1
        self.hopeless = None if dropped is None else self.hopeless
        for axiom in conflict:
            del self.uses[axiom][conflict]
            if not self.uses[axiom]:
                del self.uses[axiom]
        if dropped is not None and all(
            self.conflicts[c] != dropped for c in self.uses.get(dropped, {})
        ):
            self._dropped.remove(dropped)
            copies = self.statements().copies
            self._follower.note({dropped: copies[dropped]} if dropped in copies else {})

    def run(self) -> None:
        """Until what is left is consistent."""
        while self.hopeless is None and not self._current().is_consistent():
            self._budget.report("finding conflicts", 0, 1)
            found = self.find(self._knowledge.engines(), -1)
            if not all(map(assertions_in, found)):
                found = [each for each in found if not assertions_in(each)][:1]
            self._drop_from(found)

    def _current(self) -> KnowledgeBase:
        if not self._is_current:
            follower = self._follower
            whole = follower.ontology()
            knowledge = follower.follow(_knowledge_of, Basis(False), whole)
            if knowledge is None:
                follower.restart(knowledge := follower.afresh(whole()))
            self._knowledge, self._is_current = knowledge, True
        return self._knowledge

    def _drop_from(self, found: list[Conflict]) -> None:
        stated = self.statements()
        shared = Counter([axiom for conflict in found for axiom in conflict])
        going: dict[m.Axiom, int] = {}
        for conflict in found:
            ranked = [
                (shared[each] + len(self.uses.get(each, {})), stated.weight(each), position)
                for position, each in enumerate(assertions_in(conflict))
            ]
            dropped = assertions_in(conflict)[min(ranked)[2]] if ranked else None
            self.conflicts[conflict] = dropped
            self.version += 1
            if dropped is None:
                self.hopeless = conflict
            else:
                going[dropped] = -stated.copies[dropped]
        for conflict in found:
            for axiom in conflict:
                self.uses.setdefault(axiom, {})[conflict] = None
        self._dropped.update(going)
        self._follower.note(going)
        self._is_current = False

    # One round

    def find(self, engines: Engines, most: int) -> list[Conflict]:
        """One for each clash that its own region shows, or else one from all axioms."""
        engines.is_consistent()
        stated = self.statements()
        schema = list(stated.schema)
        if not self.conflicts and self._fails(schema):
            return [self._justification(schema)]
        found: dict[frozenset[m.Axiom], Conflict] = {}
        places = sites(engines)
        for done, site in enumerate(places):
            self._budget.report("finding conflicts", done, len(places))
            for region in regions(engines, site):
                conflict = self._within(stated.among(region, self._dropped), schema)
                if conflict is not None:
                    found.setdefault(frozenset(conflict), conflict)
                    break
            if len(found) == most:
                break
        if found:
            return list(found.values())
        return [self._justification([a for a in stated.copies if a not in self._dropped])]

    def _within(self, assertions: list[m.Axiom], schema: list[m.Axiom]) -> Conflict | None:
        """Faults come in runs, so the axioms of the latest patterns are tried first."""
        kinds = [kind_of(each) for each in assertions]
        for pattern in reversed(self._patterns):
            axioms = [each for each in pattern if isinstance(each, m.Axiom)]
            if len(pattern.intersection(kinds)) + len(axioms) < len(pattern):
                continue
            fitting = [a for a, kind in zip(assertions, kinds, strict=True) if kind in pattern]
            axioms.sort(key=repr)
            if all(each in self.statements().schema for each in axioms):
                if self._fails(axioms + fitting):
                    return self._remember(self._minimal(axioms + fitting))
        if not self._fails(schema + assertions):
            return None
        return self._remember(self._justification(schema + assertions))

    def _remember(self, conflict: Conflict) -> Conflict:
        pattern = pattern_of(conflict)
        self._patterns.pop(pattern, None)
        self._patterns[pattern] = None
        if len(self._patterns) > _MOST_PATTERNS:
            del self._patterns[next(iter(self._patterns))]
        return conflict

    def _fails(self, axioms: Sequence[m.Axiom]) -> bool:
        return not Engines(axioms, *self._settings).is_consistent()

    def _minimal(self, axioms: list[m.Axiom]) -> Conflict:
        """For few axioms, nearly all of which are needed."""
        for axiom in axioms[::-1]:
            rest = [each for each in axioms if each is not axiom]
            axioms = rest if self._fails(rest) else axioms
        return tuple(reading_order(axioms, None))

    def _justification(self, axioms: Sequence[m.Axiom]) -> Conflict:
        found = first_justification(axioms, None, self._budget, self._settings[2])
        assert found is not None
        return tuple(found)


def _knowledge_of(update: Update) -> KnowledgeBase:
    return update.knowledge
