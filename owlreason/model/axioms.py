"""Axioms, named and ordered as in OWL 2's functional syntax. Annotations are not kept."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from owlreason.model.entities import (
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Entity,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlreason.model.node import Node, grouped


class Axiom(Node):
    """A statement that an interpretation satisfies or not."""


def _with_repeats(parts: list[int]) -> object:
    """In any order. A repeat counts, since what is disjoint with itself is empty."""
    return tuple(sorted(parts))


@final
class Declaration(Axiom):
    def __init__(self, entity: Entity) -> None:
        self.entity: Final = entity

    def fields(self) -> tuple[object, ...]:
        return (self.entity,)

    def _functional(self, parts: list[str]) -> str:
        return grouped("Declaration", [grouped(type(self.entity).__name__, parts)])


@final
class SubClassOf(Axiom):
    def __init__(self, sub: ClassExpression, sup: ClassExpression) -> None:
        self.sub: Final = sub
        self.sup: Final = sup

    def fields(self) -> tuple[object, ...]:
        return (self.sub, self.sup)


class ClassGroup(Axiom):
    def __init__(self, operands: Iterable[ClassExpression]) -> None:
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.operands,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class EquivalentClasses(ClassGroup):
    """All operands have the same instances."""


@final
class DisjointClasses(ClassGroup):
    """No two operands share an instance."""

    def _identity(self, parts: list[int]) -> object:
        return _with_repeats(parts)


@final
class DisjointUnion(Axiom):
    def __init__(self, union: Class, operands: Iterable[ClassExpression]) -> None:
        self.union: Final = union
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.union, self.operands)

    def _identity(self, parts: list[int]) -> object:
        return parts[0], _with_repeats(parts[1:])


@final
class SubObjectPropertyOf(Axiom):
    def __init__(self, sub: ObjectPropertyExpression, sup: ObjectPropertyExpression) -> None:
        self.sub: Final = sub
        self.sup: Final = sup

    def fields(self) -> tuple[object, ...]:
        return (self.sub, self.sup)


@final
class SubPropertyChainOf(Axiom):
    """r ∘ s ∘ ... ⊑ t, which functional syntax writes with ObjectPropertyChain."""

    def __init__(
        self, chain: Iterable[ObjectPropertyExpression], sup: ObjectPropertyExpression
    ) -> None:
        self.chain: Final = tuple(chain)
        self.sup: Final = sup

    def fields(self) -> tuple[object, ...]:
        return (self.chain, self.sup)

    def _functional(self, parts: list[str]) -> str:
        chain = grouped("ObjectPropertyChain", parts[:-1])
        return grouped("SubObjectPropertyOf", [chain, parts[-1]])


class ObjectPropertyGroup(Axiom):
    def __init__(self, operands: Iterable[ObjectPropertyExpression]) -> None:
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.operands,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class EquivalentObjectProperties(ObjectPropertyGroup):
    """All operands relate the same pairs."""


@final
class DisjointObjectProperties(ObjectPropertyGroup):
    """No two operands share a pair."""

    def _identity(self, parts: list[int]) -> object:
        return _with_repeats(parts)


@final
class InverseObjectProperties(Axiom):
    def __init__(self, first: ObjectPropertyExpression, second: ObjectPropertyExpression) -> None:
        self.first: Final = first
        self.second: Final = second

    def fields(self) -> tuple[object, ...]:
        return (self.first, self.second)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class ObjectPropertyDomain(Axiom):
    def __init__(self, property: ObjectPropertyExpression, domain: ClassExpression) -> None:
        self.property: Final = property
        self.domain: Final = domain

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.domain)


@final
class ObjectPropertyRange(Axiom):
    def __init__(self, property: ObjectPropertyExpression, range: ClassExpression) -> None:
        self.property: Final = property
        self.range: Final = range

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.range)


class ObjectPropertyCharacteristic(Axiom):
    def __init__(self, property: ObjectPropertyExpression) -> None:
        self.property: Final = property

    def fields(self) -> tuple[object, ...]:
        return (self.property,)


@final
class FunctionalObjectProperty(ObjectPropertyCharacteristic):
    """⊤ ⊑ ≤1 r"""


@final
class InverseFunctionalObjectProperty(ObjectPropertyCharacteristic):
    """⊤ ⊑ ≤1 r⁻"""


@final
class ReflexiveObjectProperty(ObjectPropertyCharacteristic):
    """⊤ ⊑ ∃r.Self"""


@final
class IrreflexiveObjectProperty(ObjectPropertyCharacteristic):
    """⊤ ⊑ ¬∃r.Self"""


@final
class SymmetricObjectProperty(ObjectPropertyCharacteristic):
    """r⁻ ⊑ r"""


@final
class AsymmetricObjectProperty(ObjectPropertyCharacteristic):
    """r and r⁻ share no pair."""


@final
class TransitiveObjectProperty(ObjectPropertyCharacteristic):
    """r ∘ r ⊑ r"""


@final
class SubDataPropertyOf(Axiom):
    def __init__(self, sub: DataProperty, sup: DataProperty) -> None:
        self.sub: Final = sub
        self.sup: Final = sup

    def fields(self) -> tuple[object, ...]:
        return (self.sub, self.sup)


class DataPropertyGroup(Axiom):
    def __init__(self, operands: Iterable[DataProperty]) -> None:
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.operands,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class EquivalentDataProperties(DataPropertyGroup):
    """All operands have the same values."""


@final
class DisjointDataProperties(DataPropertyGroup):
    """No individual has one value for two operands."""

    def _identity(self, parts: list[int]) -> object:
        return _with_repeats(parts)


@final
class DataPropertyDomain(Axiom):
    def __init__(self, property: DataProperty, domain: ClassExpression) -> None:
        self.property: Final = property
        self.domain: Final = domain

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.domain)


@final
class DataPropertyRange(Axiom):
    def __init__(self, property: DataProperty, range: DataRange) -> None:
        self.property: Final = property
        self.range: Final = range

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.range)


@final
class FunctionalDataProperty(Axiom):
    def __init__(self, property: DataProperty) -> None:
        self.property: Final = property

    def fields(self) -> tuple[object, ...]:
        return (self.property,)


@final
class DatatypeDefinition(Axiom):
    def __init__(self, datatype: Datatype, range: DataRange) -> None:
        self.datatype: Final = datatype
        self.range: Final = range

    def fields(self) -> tuple[object, ...]:
        return (self.datatype, self.range)


@final
class HasKey(Axiom):
    def __init__(
        self,
        class_expression: ClassExpression,
        object_properties: Iterable[ObjectPropertyExpression],
        data_properties: Iterable[DataProperty],
    ) -> None:
        self.class_expression: Final = class_expression
        self.object_properties: Final = tuple(object_properties)
        self.data_properties: Final = tuple(data_properties)

    def fields(self) -> tuple[object, ...]:
        return (self.class_expression, self.object_properties, self.data_properties)

    def _functional(self, parts: list[str]) -> str:
        end = 1 + len(self.object_properties)
        return grouped("HasKey", [parts[0], grouped("", parts[1:end]), grouped("", parts[end:])])

    def _identity(self, parts: list[int]) -> object:
        return parts[0], frozenset(parts[1:])


class IndividualGroup(Axiom):
    def __init__(self, individuals: Iterable[Individual]) -> None:
        self.individuals: Final = tuple(individuals)

    def fields(self) -> tuple[object, ...]:
        return (self.individuals,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class SameIndividual(IndividualGroup):
    """All are one element."""


@final
class DifferentIndividuals(IndividualGroup):
    """No two are one element."""

    def _identity(self, parts: list[int]) -> object:
        return _with_repeats(parts)


@final
class ClassAssertion(Axiom):
    def __init__(self, class_expression: ClassExpression, individual: Individual) -> None:
        self.class_expression: Final = class_expression
        self.individual: Final = individual

    def fields(self) -> tuple[object, ...]:
        return (self.class_expression, self.individual)


class ObjectLink(Axiom):
    def __init__(
        self, property: ObjectPropertyExpression, subject: Individual, target: Individual
    ) -> None:
        self.property: Final = property
        self.subject: Final = subject
        self.target: Final = target

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.subject, self.target)


@final
class ObjectPropertyAssertion(ObjectLink):
    """r(a, b)"""


@final
class NegativeObjectPropertyAssertion(ObjectLink):
    """¬r(a, b)"""


class DataLink(Axiom):
    def __init__(self, property: DataProperty, subject: Individual, literal: Literal) -> None:
        self.property: Final = property
        self.subject: Final = subject
        self.literal: Final = literal

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.subject, self.literal)


@final
class DataPropertyAssertion(DataLink):
    """p(a, v)"""


@final
class NegativeDataPropertyAssertion(DataLink):
    """¬p(a, v)"""
