"""Entities and class expressions as interned terms."""

from __future__ import annotations

from typing import final

from owlreason.model import entities as e
from owlreason.model import expressions as x
from owlreason.normalise.data import DataTranslator
from owlreason.normalise.terms import BOTTOM, TOP, VALUES, Concept, Individual, Role
from owlreason.normalise.theory import Theory


def _parts(expression: e.ClassExpression) -> tuple[e.ClassExpression, ...]:
    if isinstance(expression, x.ObjectQuantifier):
        return (expression.filler,)
    if isinstance(expression, x.ObjectJunction):
        return expression.operands
    if isinstance(expression, x.ObjectCardinality):
        return (expression.filler,)
    if isinstance(expression, x.ObjectComplementOf):
        return (expression.operand,)
    return ()


@final
class Translator:
    """The top object property is simulated: every element has a spoke to one hub individual."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self._table = theory.concepts
        self.problems: list[str] = []
        """Why what was just translated is outside OWL 2 DL. The caller empties this."""
        self.data = DataTranslator(theory, self.problems)
        self.class_names: list[str] = []
        self.class_atoms: list[Concept] = []
        self.unfolded: dict[int, Concept] = {}
        """The definitions that replace classes. The atom of such a class marks its candidates."""
        self._classes = {e.THING.iri: self._table.top, e.NOTHING.iri: self._table.bottom}
        self.top_role = theory.roles.new_role(False)
        self.top_data_role = theory.roles.new_role(True)
        self.bottom_role = theory.roles.new_role(False)
        self.bottom_data_role = theory.roles.new_role(True)
        self.spoke = theory.roles.new_role(False)
        self.uses_hub = False
        self.object_roles = {
            e.TOP_OBJECT_PROPERTY.iri: self.top_role,
            e.BOTTOM_OBJECT_PROPERTY.iri: self.bottom_role,
        }
        self.data_roles = {
            e.TOP_DATA_PROPERTY.iri: self.top_data_role,
            e.BOTTOM_DATA_PROPERTY.iri: self.bottom_data_role,
        }
        self.named_individuals: dict[str, Individual] = {}
        self.anonymous_individuals: dict[str, Individual] = {}
        self.step = 1
        """What a mention of an individual counts: -1 in an axiom that goes, and 0 in a question."""
        self._temporary_classes: dict[str, Concept] = {}
        self._temporary_individuals: dict[e.Individual, Individual] = {}

    def serve_questions(self, is_on: bool) -> None:
        self._table.serves_questions = is_on
        self.step = 0 if is_on else 1

    def sweep(self) -> None:
        """Forget what questions have made."""
        self._temporary_classes.clear()
        self._temporary_individuals.clear()
        self.data.sweep()
        self.theory.sweep()

    def has_class(self, iri: str) -> bool:
        return iri in self._classes

    def named_class(self, iri: str) -> Concept:
        atom = self._classes.get(iri)
        if atom is None and self._table.serves_questions:
            if iri not in self._temporary_classes:
                self._temporary_classes[iri] = self._table.new_atom()
            return self._temporary_classes[iri]
        if atom is None:
            atom = self._classes[iri] = self._table.new_atom()
            atom.index = len(self.class_names)
            self.class_names.append(iri)
            self.class_atoms.append(atom)
        return atom

    def unfold(self, iri: str, definition: Concept) -> Concept:
        """Let `definition` stand for a class not used so far. Returns the class's own atom."""
        atom = self.named_class(iri)
        self._classes[iri] = self.unfolded[atom.index] = definition
        return atom

    def role(self, expression: e.ObjectPropertyExpression) -> Role:
        if isinstance(expression, e.ObjectInverseOf):
            role = self.role(expression.property)
            return role if role is self.top_role else role.inverse
        assert isinstance(expression, e.ObjectProperty)
        found = self.object_roles.get(expression.iri)
        if found is None:
            found = self.object_roles[expression.iri] = self.theory.roles.new_role(False)
        return found

    def data_role(self, prop: e.DataProperty) -> Role:
        found = self.data_roles.get(prop.iri)
        if found is None:
            found = self.data_roles[prop.iri] = self.theory.roles.new_role(True)
        return found

    def individual(self, individual: e.Individual) -> Individual:
        if isinstance(individual, e.NamedIndividual):
            known, key = self.named_individuals, individual.iri
        else:
            assert isinstance(individual, e.AnonymousIndividual)
            known, key = self.anonymous_individuals, individual.label
        found = known.get(key)
        if found is None and self._temporary_individuals:
            found = self._temporary_individuals.get(individual)
        if found is None:
            named = known is self.named_individuals
            found = self.theory.new_individual(key if named else "_:" + key, named)
            if found.number < 0:
                self._temporary_individuals[individual] = found
            else:
                known[key] = found
        found.mentions += self.step
        return found

    def nominal(self, individual: e.Individual) -> Concept:
        found = self.individual(individual)
        found.spoken = found.spoken or self.step > 0
        return self._table.nominal(found)

    def concept(self, root: e.ClassExpression) -> Concept:
        if isinstance(root, e.Class):
            return self.named_class(root.iri)
        order: list[e.ClassExpression] = []
        pending = [root]
        while pending:
            expression = pending.pop()
            order.append(expression)
            if not isinstance(expression, e.Class):
                pending.extend(_parts(expression))
        results: list[Concept] = []
        while order:
            results.append(self._combine(order.pop(), results))
        return results[0]

    def _combine(self, node: e.ClassExpression, results: list[Concept]) -> Concept:
        """Translate `node`, taking its parts off the end of `results`."""
        table = self._table
        if isinstance(node, e.Class):
            return self.named_class(node.iri)
        if isinstance(node, x.ObjectSomeValuesFrom):
            return self.at_least(1, self.role(node.property), results.pop())
        if isinstance(node, x.ObjectAllValuesFrom):
            return self.all(self.role(node.property), results.pop())
        if isinstance(node, x.ObjectIntersectionOf):
            return table.conjunction([results.pop() for _ in node.operands])
        if isinstance(node, x.ObjectUnionOf):
            return table.disjunction([results.pop() for _ in node.operands])
        if isinstance(node, x.ObjectComplementOf):
            return results.pop().negation
        if isinstance(node, x.ObjectOneOf):
            return table.disjunction([self._nominal(each) for each in node.individuals])
        if isinstance(node, x.ObjectHasValue):
            return self.at_least(1, self.role(node.property), self._nominal(node.individual))
        if isinstance(node, x.ObjectHasSelf):
            role = self.role(node.property)
            if role is self.top_role:
                return table.top
            self.require_simple(role)
            return table.loop(role)
        if isinstance(node, x.ObjectCardinality):
            lower = not isinstance(node, x.ObjectMaxCardinality)
            upper = not isinstance(node, x.ObjectMinCardinality)
            role = self.role(node.property)
            return self._between(node.cardinality, lower, upper, role, results.pop())
        return self._data_restriction(node)

    def _data_restriction(self, node: e.ClassExpression) -> Concept:
        if isinstance(node, x.DataHasValue):
            return self.at_least(1, self.data_role(node.property), self.data.literal(node.literal))
        if isinstance(node, x.DataSomeValuesFrom):
            return self.at_least(1, self.data_role(node.property), self.data.range(node.filler))
        if isinstance(node, x.DataAllValuesFrom):
            return self.all(self.data_role(node.property), self.data.range(node.filler))
        assert isinstance(node, x.DataCardinality)
        lower = not isinstance(node, x.DataMaxCardinality)
        upper = not isinstance(node, x.DataMinCardinality)
        role = self.data_role(node.property)
        return self._between(node.cardinality, lower, upper, role, self.data.range(node.filler))

    def _nominal(self, individual: e.Individual) -> Concept:
        self.theory.has_nominals = self.theory.has_nominals or self.step > 0
        return self.nominal(individual)

    def _between(
        self, count: int, lower: bool, upper: bool, role: Role, filler: Concept
    ) -> Concept:
        if count > (0 if upper else 1):  # smaller bounds are plain ∃ and ∀
            self.require_simple(role)
        bounds = [self.at_least(count, role, filler)] if lower else []
        if upper:
            bounds.append(self.at_least(count + 1, role, filler).negation)
        return self._table.conjunction(bounds)

    def require_simple(self, role: Role) -> None:
        if not role.simple and role is not self.top_role:
            self.problems.append(
                "the property is transitive or implied by a chain, which OWL 2 DL forbids here; "
                "the axiom is applied to direct links only"
            )

    def all(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler.negation).negation

    def at_least(self, count: int, role: Role, filler: Concept) -> Concept:
        table = self._table
        if count > 0 and role is self.top_role:
            self.uses_hub = True
            return table.some(self.spoke, table.at_least(count, self.spoke.inverse, filler))
        if count > 0 and role is self.top_data_role:
            if filler.kind == TOP or filler.kind == BOTTOM:
                return filler
            if filler.kind == VALUES:
                return table.top if filler.values().count(count) == count else table.bottom
            if filler in self.theory.opaque_literals:
                return table.top if count == 1 else table.bottom
            self.problems.append("owl:topDataProperty is read here as an ordinary property")
        return table.at_least(count, role, filler)
