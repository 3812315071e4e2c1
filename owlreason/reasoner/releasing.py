"""The questions that the release of an ontology asks."""

from __future__ import annotations

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.model.entities import Entity
from owlreason.model.node import Node
from owlreason.reasoner.state import ReasonerState, in_turn


class Releasing(ReasonerState):
    @in_turn
    def relations(
        self, property: object = None, direct: bool = False
    ) -> list[tuple[str, str, str]]:
        """The sorted (A, r, B) with `A SubClassOf r some B`, for one object property or for all.

        A and B are satisfiable classes other than owl:Thing. With `direct`, those are left out
        that follow from the listed ones by the class hierarchy, subproperties and chains.
        """
        from owlreason.services.release.relations import relatable, relations

        knowledge = self._start()
        given = [] if property is None else [self._terms.property(property)]
        return list(relations(knowledge, relatable(knowledge, given), direct))

    @in_turn
    def unsatisfiable_properties(self) -> list[str]:
        """The object and data properties that can have no values."""
        from owlreason.services.release.checks import unsatisfiable_properties

        return list(dict.fromkeys([each.iri for each in unsatisfiable_properties(self._start())]))

    @in_turn
    def module(self, *names: object) -> m.Ontology:
        """The ⊥-locality module, which keeps all superclasses of the names, with its labels."""
        from owlreason.services.release.extracting import module

        self._budget.restart()
        return module(self._ontology, [self._entity(each) for each in names], self._budget)

    def _entity(self, given: object) -> Entity:
        from owlreason.stores import to_model

        if isinstance(given, str):
            return self._terms.names.entity(str(given).strip())
        found = given if isinstance(given, Node) else to_model(given)
        if not isinstance(found, Entity):
            raise InputError(f"{found!r} is not the name of a class, a property or an individual")
        return found
