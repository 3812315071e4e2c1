"""From axioms to a theory."""

from __future__ import annotations

from collections.abc import Sequence
from typing import final

from owlreason.budget import Budget
from owlreason.datatypes import is_known_datatype
from owlreason.model import axioms as a
from owlreason.model import entities as e
from owlreason.model.expressions import ObjectIntersectionOf
from owlreason.model.node import Node, walk
from owlreason.model.rules import DLSafeRule
from owlreason.model.vocabulary import is_fresh
from owlreason.normalise.absorption import Absorber
from owlreason.normalise.assertions import Assertions, is_assertion
from owlreason.normalise.complements import with_plain_complements
from owlreason.normalise.definitions import sole_definitions
from owlreason.normalise.expressions import Translator
from owlreason.normalise.role_axioms import RoleAxioms
from owlreason.normalise.rules import add_rule, fit_calculated_numbers, key_as_rule, marked_roles
from owlreason.normalise.terms import ATOM, Concept, Individual
from owlreason.normalise.theory import Theory
from owlreason.options import Options


@final
class Normaliser:
    """Builds `theory` on construction. `translator` then serves questions about it."""

    def __init__(
        self,
        axioms: Sequence[a.Axiom],
        budget: Budget,
        options: Options,
        *,
        unique_names: bool = False,
        trace: bool = False,
    ) -> None:
        self.theory = Theory()
        self.translator = Translator(self.theory)
        self.problems: list[tuple[a.Axiom, str]] = []
        """The axioms that are weakened or skipped, and why."""
        self._table = self.theory.concepts
        self._absorber = Absorber(self.theory, options.absorption)
        self._role_axioms = RoleAxioms(self.translator, self._absorber)
        self.assertions = Assertions(self.translator, self._absorber)
        self._trace = trace
        self._unfold = options.unfolding and not trace
        self._index_atoms = options.atom_index
        self.unspeakable: set[Node] = set()
        """The properties that the theory does not describe well enough for a question on them."""
        if self._unfold and options.plain_complements:
            axioms, self.unspeakable = with_plain_complements(axioms)
        self._add_all(axioms, budget)
        for iri, individual in self.translator.named_individuals.items():
            # A fresh name stands for any named individual.
            self.assertions.equip(individual, unique_names and not is_fresh(iri))
        self.built_in: dict[Individual, list[Concept]] = {}
        """The class assertions that have become part of the theory, for saturation to use."""
        if self.theory.has_nominals and not trace:
            self._describe_nominals()
        self.translator.serve_questions(True)

    def _describe_nominals(self) -> None:
        for individual in self.theory.individuals:
            if individual.spoken:
                told = self.built_in[individual] = list(individual.concepts)
                for concept in told:
                    self._table.nominal(individual).add_consequence(concept)

    def _add_all(self, axioms: Sequence[a.Axiom], budget: Budget) -> None:
        definitions: list[a.DatatypeDefinition] = []
        for axiom in axioms:
            if isinstance(axiom, a.DatatypeDefinition):
                definitions.append(axiom)
            elif not (isinstance(axiom, (a.SubClassOf, a.Declaration)) or is_assertion(axiom)):
                self._role_axioms.add_to_hierarchy(axiom)
        self._role_axioms.close_hierarchy()
        self._define_datatypes(definitions)
        if self._unfold:
            self._unfold_definitions(axioms)
        for position, axiom in enumerate(axioms):
            if position & 4095 == 0:
                budget.report("normalising", position, len(axioms))
            if self._trace:
                self._absorber.origin = position
            self._add(axiom)
            self._collect_problems(axiom)
        self._absorber.origin = -1
        self.theory.traced_axioms = len(axioms) if self._trace else 0
        if self.translator.uses_hub:
            self._add_hub()
        self.theory.marked_roles = marked_roles(self.theory.rules)
        fit_calculated_numbers(axioms, self.translator)
        self._absorber.finish()

    def _collect_problems(self, axiom: a.Axiom) -> None:
        problems = self.translator.problems
        if problems:
            self.problems.extend([(axiom, problem) for problem in dict.fromkeys(problems)])
            problems.clear()

    def _add_hub(self) -> None:
        individual = self.theory.new_individual("", False)
        individual.spoken = True
        hub, spoke = self._table.nominal(individual), self.translator.spoke
        self.theory.has_nominals = True
        self.theory.everything.add_consequence(self._table.some(spoke, hub))
        self.theory.roles.add_domain(spoke.inverse, hub)

    def _define_datatypes(self, definitions: list[a.DatatypeDefinition]) -> None:
        data = self.translator.data
        waiting: dict[e.Datatype, a.DatatypeDefinition] = {}
        repeated: list[a.DatatypeDefinition] = []
        for axiom in dict.fromkeys(definitions):
            if axiom.datatype in waiting or is_known_datatype(axiom.datatype.iri):
                repeated.append(axiom)
            else:
                waiting[axiom.datatype] = axiom
        size = -1
        while size != len(waiting):
            size = len(waiting)
            for axiom in list(waiting.values()):
                if not any(node in waiting for node in walk(axiom.range)):
                    data.define(axiom.datatype, axiom.range)
                    self._collect_problems(axiom)
                    del waiting[axiom.datatype]
        for axiom in waiting.values():
            self.problems.append((axiom, "the definition is circular, so it is skipped"))
        for axiom in repeated:
            self.problems.append((axiom, "the datatype is defined already, so this is skipped"))

    def _unfold_definitions(self, axioms: Sequence[a.Axiom]) -> None:
        for name, definition, axiom in sole_definitions(axioms):
            concept = self.translator.concept(definition)
            self._collect_problems(axiom)
            if not self._absorber.is_condition(concept):
                self._absorber.mark_candidates(concept, self.translator.unfold(name.iri, concept))

    def _add(self, axiom: a.Axiom) -> None:
        translator, absorber = self.translator, self._absorber
        if isinstance(axiom, a.SubClassOf):
            sub = translator.concept(axiom.sub)
            if isinstance(axiom.sup, ObjectIntersectionOf) and sub.kind == ATOM:
                for operand in axiom.sup.operands:  # the whole need not be interned
                    absorber.include(sub, translator.concept(operand))
            else:
                absorber.include(sub, translator.concept(axiom.sup))
        elif is_assertion(axiom):
            self.assertions.change(axiom)
        elif isinstance(axiom, a.Declaration):
            self._declare(axiom.entity)
        elif isinstance(axiom, a.EquivalentClasses):
            self._equate([translator.concept(each) for each in axiom.operands])
        elif isinstance(axiom, a.DisjointClasses):
            absorber.separate([translator.concept(each) for each in axiom.operands])
        elif isinstance(axiom, a.DisjointUnion):
            parts = [translator.concept(each) for each in axiom.operands]
            self._equate([translator.concept(axiom.union), self._table.disjunction(parts)])
            absorber.separate(parts)
        elif isinstance(axiom, a.HasKey):
            add_rule(key_as_rule(axiom), repr(axiom), translator, absorber, self._index_atoms)
        elif isinstance(axiom, DLSafeRule):
            add_rule(axiom, repr(axiom), translator, absorber, self._index_atoms)
        else:
            self._role_axioms.add(axiom)

    def _declare(self, entity: e.Entity) -> None:
        if isinstance(entity, e.Class):
            self.translator.named_class(entity.iri)
        elif isinstance(entity, e.ObjectProperty):
            self.translator.role(entity)
        elif isinstance(entity, e.DataProperty):
            self.translator.data_role(entity)

    def _equate(self, concepts: list[Concept]) -> None:
        # Going through a named class, if there is one, keeps each inclusion easy to absorb.
        named = [concept for concept in concepts if concept.index >= 0]
        for concept in concepts:
            pivot = named[0] if named else concepts[0]
            if concept is not pivot:
                self._absorber.include(pivot, concept)
                self._absorber.include(concept, pivot)
