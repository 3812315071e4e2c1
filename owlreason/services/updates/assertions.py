"""Edits to the assertions, made in engines that are running."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, Final

from owlreason import model as m
from owlreason.datatypes.builtins.storing import STORE
from owlreason.model.node import walk
from owlreason.model.vocabulary import SWRLB, SWRLM, is_fresh
from owlreason.normalise.assertions import Assertion, is_assertion
from owlreason.normalise.terms import Concept, Datum, Individual, Role
from owlreason.normalise.theory import BUILT_IN, RuleAtom
from owlreason.services.core.assumptions import fits
from owlreason.services.hierarchy.heirs import asserted_roles
from owlreason.services.individuals.answers import Answers
from owlreason.services.modularity.locality import is_built_in
from owlreason.services.updates.deltas import Delta, copies

_SCHEMA_NAMES: Final = (m.Class, m.ObjectProperty, m.DataProperty)


class CannotFollowError(Exception):
    """Says why the engines have to be built anew."""


def _schema_names(axioms: Iterable[m.Axiom]) -> list[m.Entity]:
    found = [node for axiom in axioms for node in walk(axiom) if isinstance(node, _SCHEMA_NAMES)]
    return [name for name in found if not is_built_in(name.iri)]


def _is_foreign(atom: RuleAtom) -> bool:
    return atom.kind == BUILT_IN and not atom.name.startswith((SWRLB, SWRLM, STORE))


class AssertionEditor:
    """It goes with the engines from one state of the ontology to the next."""

    def __init__(self, answers: Answers, unique_names: bool) -> None:
        self.answers = answers
        self._engines = answers.engines
        self._unique_names = unique_names
        self.hierarchies: dict[str, Any] = {}
        """The answers about classes and properties, which most such edits leave as they are."""
        self.doubts_hierarchies = False
        self._uses: Counter[m.Entity] | None = None
        """How many assertions have each name that no other axiom has."""
        self._schema: set[m.Entity] = set()
        self._roles: set[Role] | None = None

    def check(self, delta: Delta, before: Callable[[], m.Ontology]) -> None:
        """Raises CannotFollowError if the engines cannot take the edit. It changes nothing."""
        engines = self._engines
        if not all(is_assertion(axiom) for axiom in delta):
            raise CannotFollowError("the edit changes classes, properties or rules")
        if not engines.tableau.can_edit():
            raise CannotFollowError("the model of the individuals cannot be mended in parts")
        if any(_is_foreign(atom) for rule in engines.theory.rules for atom in rule.body):
            raise CannotFollowError("a rule has a built-in of the user's, which may read the clock")
        if len(delta) > len(engines.theory.individuals) + 100:
            raise CannotFollowError("the edit is large")
        if not self._has_names_of(delta):
            raise CannotFollowError("the edit brings a class or a property that is new")
        if any(axiom in delta for axiom, _ in engines.problems):
            raise CannotFollowError("the edit is to an axiom outside OWL 2 DL")
        nodes = [node for axiom in delta for node in walk(axiom)]
        if engines.theory.rules and any(isinstance(n, m.AnonymousIndividual) for n in nodes):
            raise CannotFollowError("the edit is to a blank node, and there are rules")
        if not fits(engines, [node for node in nodes if isinstance(node, _SCHEMA_NAMES)], False):
            raise CannotFollowError("the edit uses a property that the theory has no place for")
        if m.TOP_OBJECT_PROPERTY in nodes:
            raise CannotFollowError("the edit uses owl:topObjectProperty")
        if any(count <= 0 for count in self._uses_after(delta, before).values()):
            raise CannotFollowError("the edit removes the last mention of a class or a property")

    def _has_names_of(self, delta: Delta) -> bool:
        engines = self._engines
        for name in _schema_names(delta):
            if isinstance(name, m.Class):
                is_known = engines.translator.has_class(name.iri)
            else:
                is_object = isinstance(name, m.ObjectProperty)
                is_known = name.iri in (engines.object_roles if is_object else engines.data_roles)
            if not is_known:
                return False
        return True

    def _uses_after(self, delta: Delta, before: Callable[[], m.Ontology]) -> Counter[m.Entity]:
        """Of the names in the edit that only assertions have."""
        if self._uses is None and any(step < 0 for step in delta.values()):
            axioms = before().axioms
            self._schema = set(_schema_names(each for each in axioms if not is_assertion(each)))
            engines = self._engines
            size = len(engines.classes.names) + len(engines.object_roles) + len(engines.data_roles)
            loose = _schema_names(filter(is_assertion, axioms)) if len(self._schema) < size else []
            self._uses = Counter([name for name in loose if name not in self._schema])
        after: Counter[m.Entity] = Counter()
        for axiom, step in delta.items() if self._uses else ():
            for name in _schema_names([axiom]):
                if self._uses is not None and name not in self._schema:
                    after[name] = after.get(name, self._uses[name]) + step
        return after

    def apply(self, delta: Delta, before: Callable[[], m.Ontology]) -> None:
        """After `check`. If anything is raised, the engines are of no further use."""
        engines, translator = self._engines, self._engines.translator
        uses = self._uses_after(delta, before)
        if self._roles is None and engines.theory.has_nominals:
            self._roles = asserted_roles(engines.theory)
        engines.budget.begin("following edits")
        engines.sweep()
        edit = engines.tableau.begin_edit()
        translator.serve_questions(False)
        translator.step = -1
        facts, mentioned = self._file(copies(delta, -1))
        self._check_removal(facts, mentioned)
        edit.take_out(facts)
        edit.forget(self._drop([each for each in mentioned if not each.mentions]))
        translator.step = 1
        facts, mentioned = self._file(copies(delta, 1))
        translator.serve_questions(True)
        edit.put_in(facts, mentioned)
        engines.tableau.end_edit(edit)
        self.doubts_hierarchies = self.doubts_hierarchies or self._may_concern_heirs(facts)
        for name, count in uses.items():
            assert self._uses is not None
            self._uses[name] = count

    def _file(self, axioms: list[m.Axiom]) -> tuple[list[Assertion], list[Individual]]:
        engines, records = self._engines, self._engines.tableau.records()
        translator, notes = engines.translator, dict(engines.theory.notes)
        facts = engines.assertions.journal = []
        names = [node for axiom in axioms for node in walk(axiom) if isinstance(node, m.Individual)]
        engines.theory.notes.clear()
        for axiom in axioms:
            engines.assertions.change(axiom)
        step, translator.step = translator.step, 0
        mentioned = [translator.individual(name) for name in dict.fromkeys(names)]
        translator.step = step
        for individual in mentioned:
            if individual.named and not records.has(individual):
                unique = self._unique_names and not is_fresh(individual.name)
                engines.assertions.equip(individual, unique)
        engines.assertions.journal = None
        if engines.take_problems() or (engines.theory.notes and step < 0):
            raise CannotFollowError("the edit is to an axiom that there is a warning about")
        engines.theory.notes.update(notes)
        return facts, mentioned

    def _check_removal(self, facts: list[Assertion], mentioned: list[Individual]) -> None:
        engines = self._engines
        if any(fact.target in engines.built_in.get(fact.subject, ()) for fact in facts):
            raise CannotFollowError("the edit removes a type of an individual that a class names")
        for individual in mentioned:
            if not individual.mentions and (individual.spoken or engines.theory.reach_marks):
                raise CannotFollowError("the edit removes an individual that others refer to")

    def _drop(self, individuals: list[Individual]) -> list[Individual]:
        translator = self._engines.translator
        for individual in individuals:
            del self._engines.theory.individuals[individual]
            if individual.named:
                del translator.named_individuals[individual.name]
            else:
                del translator.anonymous_individuals[individual.name[2:]]
        return individuals

    def _may_concern_heirs(self, facts: list[Assertion]) -> bool:
        """Through a nominal, an assertion may notice what no other axiom does."""
        if self._roles is None:
            return False
        size = len(self._roles)
        for fact in facts:
            if isinstance(fact.target, (Individual, Datum)):
                self._roles.update((fact.role, fact.role.inverse))
        concepts = [fact.target for fact in facts if isinstance(fact.target, Concept)]
        return len(self._roles) > size or not all(map(self._engines.classes.has, concepts))
