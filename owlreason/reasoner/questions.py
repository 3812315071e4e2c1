"""The questions about what follows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

from owlreason import model as m
from owlreason.budget import hinting
from owlreason.reasoner.state import ReasonerState, in_turn
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.partial.knowledge import answer_in_time
from owlreason.services.querying import lookups
from owlreason.services.querying.arguments import load
from owlreason.services.querying.summary import summarise, summarise_with_undecided

if TYPE_CHECKING:
    import rdflib

    from owlreason.reports.explanations import Justification


class Questions(ReasonerState):
    # The whole ontology

    @in_turn
    def summary(self, partial: bool = False) -> dict[str, Any]:
        """What `owlreason classify --json` prints.

        With `partial`, a time-out gives what is proved so far, and the rest under "undecided".
        """
        if not partial:
            with hinting("partial=True"):
                return summarise(self._start())
        self._budget.restart()
        ontology = self._knowledge.ontology if self._tolerant else self._ontology
        return answer_in_time(
            ontology, self._budget, lambda: self._knowledge, summarise_with_undecided
        )

    @in_turn
    def is_consistent(self) -> bool:
        """Whether the ontology has a model."""
        return self._start().is_consistent()

    @in_turn
    def conflicts(self) -> list[Justification]:
        """Minimal inconsistent sets of axioms. Without their assertions, the rest is consistent.

        If the ontology is inconsistent even without assertions, one set that shows that.
        """
        from owlreason.reports.explanations import as_justifications
        from owlreason.services.conflicts.tolerance import conflicts_of
        from owlreason.services.explanation.faults import Explanation

        return as_justifications([Explanation(None, conflicts_of(self._start()))], self._naming)

    @in_turn
    def unsatisfiable_classes(self) -> list[str]:
        """The named classes that can have no instance, without owl:Nothing."""
        return list(self._start().class_hierarchy().unsatisfiable)

    @in_turn
    def entails(self, conclusion: object) -> bool:
        """Whether an axiom follows; or all of a list, a file or an ontology."""
        knowledge = self._start()
        with self._budget:
            return knowledge.entails_all(self._terms.conclusion(conclusion))

    def is_equivalent_to(self, other: object) -> bool:
        """Whether this ontology and `other`, a Reasoner or a source for one, entail each other."""
        # Outside the turn, or two threads that compare two reasoners would wait for each other.
        return self._is_equivalent_to(other.ontology if isinstance(other, ReasonerState) else other)

    @in_turn
    def _is_equivalent_to(self, other: object) -> bool:
        mine = self._start()
        with self._budget:
            theirs = load(other, self._policy)
        forward, backward = self._terms.conclusion(theirs), self._terms.conclusion(self._ontology)
        if not mine.entails_all(forward):
            return False
        knowledge = KnowledgeBase(
            theirs, budget=self._budget, strict=mine.strict, unique_names=mine.unique_names
        )
        entailed = knowledge.entails_all(backward)
        if not knowledge.complete:
            mine.report_problems([(each, "in the other ontology") for each in knowledge.warnings])
        return entailed

    # Classes

    @in_turn
    def is_satisfiable(self, expression: object) -> bool:
        """Whether it can have an instance. Nothing can in an inconsistent ontology."""
        return self._start().is_satisfiable(self.class_expression(expression))

    @in_turn
    def is_subclass(self, sub: object, sup: object) -> bool:
        """Whether each instance of `sub` must be one of `sup`."""
        return self.entails(m.SubClassOf(self.class_expression(sub), self.class_expression(sup)))

    @in_turn
    def are_equivalent(self, first: object, second: object) -> bool:
        """Whether they must have the same instances."""
        return self.entails(m.EquivalentClasses(map(self.class_expression, (first, second))))

    @in_turn
    def are_disjoint(self, first: object, second: object) -> bool:
        """Whether they can have no instance in common."""
        return self.entails(m.DisjointClasses(map(self.class_expression, (first, second))))

    @in_turn
    def superclasses(self, expression: object, direct: bool = False) -> list[str]:
        """The named classes strictly above, without owl:Thing and its equivalents."""
        return lookups.superclasses(self._start(), self.class_expression(expression), direct)

    @in_turn
    def subclasses(self, expression: object, direct: bool = False) -> list[str]:
        """The satisfiable named classes strictly below."""
        return lookups.subclasses(self._start(), self.class_expression(expression), direct)

    @in_turn
    def equivalent_classes(self, expression: object) -> list[str]:
        """The other named classes with the same instances, owl:Thing and owl:Nothing included."""
        return lookups.equivalent_classes(self._start(), self.class_expression(expression))

    @in_turn
    def disjoint_classes(self, expression: object, direct: bool = False) -> list[str]:
        """The satisfiable named classes that share no instance; `direct`: the most general."""
        return lookups.disjoint_classes(self._start(), self.class_expression(expression), direct)

    @in_turn
    def instances(self, expression: object, direct: bool = False) -> list[str]:
        """The named individuals; `direct`: without those of named subclasses."""
        return lookups.instances(self._start(), self.class_expression(expression), direct)

    # Individuals

    @in_turn
    def is_instance(self, individual: object, expression: object) -> bool:
        """Whether it must be one."""
        subject = self._terms.individual(individual)
        return self.entails(m.ClassAssertion(self.class_expression(expression), subject))

    @in_turn
    def types(self, individual: object, direct: bool = False) -> list[str]:
        """The named classes, without owl:Thing and its equivalents."""
        return lookups.types(self._start(), self._terms.individual(individual), direct)

    @overload
    def property_values(
        self, individual: object, property: None = None
    ) -> dict[str, list[str | m.Literal]]: ...

    @overload
    def property_values(
        self, individual: object, property: object
    ) -> list[str] | list[m.Literal]: ...

    @in_turn
    def property_values(self, individual: object, property: object = None) -> object:
        """The named individuals or the literals for one property, or else a dict for all."""
        knowledge, subject = self._start(), self._terms.individual(individual)
        if property is None:
            return lookups.all_values(knowledge, subject)
        return lookups.values(knowledge, subject, self._terms.property(property))

    @in_turn
    def same_individuals(self, individual: object) -> list[str]:
        """The other names that the individual is known to have."""
        return lookups.same_individuals(self._start(), self._terms.individual(individual))

    @in_turn
    def different_individuals(self, individual: object) -> list[str]:
        """The names that it is known not to have."""
        return lookups.different_individuals(self._start(), self._terms.individual(individual))

    # Properties

    @in_turn
    def superproperties(self, property: object, direct: bool = False) -> list[str]:
        """The named properties strictly above, without the top property and its equivalents."""
        return lookups.superproperties(self._start(), self._terms.property(property), direct)

    @in_turn
    def subproperties(self, property: object, direct: bool = False) -> list[str]:
        """The named properties strictly below, without those that can have no value."""
        return lookups.subproperties(self._start(), self._terms.property(property), direct)

    @in_turn
    def equivalent_properties(self, property: object) -> list[str]:
        """The other named properties that relate the same pairs."""
        return lookups.equivalent_properties(self._start(), self._terms.property(property))

    @in_turn
    def inverse_properties(self, property: object) -> list[str]:
        """The named properties that relate them the other way. A symmetric one is its own."""
        return lookups.inverse_properties(self._start(), self._terms.property(property))

    @in_turn
    def domains(self, property: object, direct: bool = False) -> list[str]:
        """The named classes of whatever has a value; `direct`: the most specific."""
        return lookups.domains(self._start(), self._terms.property(property), direct)

    @in_turn
    def ranges(self, property: object, direct: bool = False) -> list[str]:
        """The named classes, or the ontology's datatypes, that hold all values."""
        return lookups.ranges(self._start(), self._terms.property(property), direct)

    # SPARQL

    @in_turn
    def sparql(self, text: str, bindings: Mapping[Any, Any] | None = None) -> rdflib.query.Result:
        """Answer a query under the OWL 2 Direct Semantics. `bindings` gives variables values."""
        endpoint = self._endpoint  # first, as importing rdflib is no part of the time limit
        self._start()
        return endpoint.query(text, bindings)

    @in_turn
    def graph(self) -> rdflib.Graph:
        """A read-only view, whose `triples` and `query` see what is entailed at the time."""
        from owlreason.sparql.graph import entailed_graph

        return entailed_graph(self._endpoint, self._start)
