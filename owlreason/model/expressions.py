"""Class expressions and data ranges, named and ordered as in OWL 2's functional syntax."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from owlreason.model.entities import (
    THING,
    TOP_DATATYPE,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlreason.model.node import Node, grouped


class ObjectJunction(ClassExpression):
    def __init__(self, operands: Iterable[ClassExpression]) -> None:
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.operands,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class ObjectIntersectionOf(ObjectJunction):
    """C ⊓ D ⊓ ..."""


@final
class ObjectUnionOf(ObjectJunction):
    """C ⊔ D ⊔ ..."""


@final
class ObjectComplementOf(ClassExpression):
    """¬C"""

    def __init__(self, operand: ClassExpression) -> None:
        self.operand: Final = operand

    def fields(self) -> tuple[object, ...]:
        return (self.operand,)


@final
class ObjectOneOf(ClassExpression):
    """{a, b, ...}"""

    def __init__(self, individuals: Iterable[Individual]) -> None:
        self.individuals: Final = tuple(individuals)

    def fields(self) -> tuple[object, ...]:
        return (self.individuals,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


class ObjectQuantifier(ClassExpression):
    def __init__(self, property: ObjectPropertyExpression, filler: ClassExpression) -> None:
        self.property: Final = property
        self.filler: Final = filler

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.filler)


@final
class ObjectSomeValuesFrom(ObjectQuantifier):
    """∃r.C"""


@final
class ObjectAllValuesFrom(ObjectQuantifier):
    """∀r.C"""


@final
class ObjectHasValue(ClassExpression):
    """∃r.{a}"""

    def __init__(self, property: ObjectPropertyExpression, individual: Individual) -> None:
        self.property: Final = property
        self.individual: Final = individual

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.individual)


@final
class ObjectHasSelf(ClassExpression):
    """∃r.Self"""

    def __init__(self, property: ObjectPropertyExpression) -> None:
        self.property: Final = property

    def fields(self) -> tuple[object, ...]:
        return (self.property,)


class ObjectCardinality(ClassExpression):
    def __init__(
        self, cardinality: int, property: ObjectPropertyExpression, filler: ClassExpression = THING
    ) -> None:
        self.cardinality: Final = cardinality
        self.property: Final = property
        self.filler: Final = filler

    def fields(self) -> tuple[object, ...]:
        return (self.cardinality, self.property, self.filler)

    def _functional(self, parts: list[str]) -> str:
        shown = parts[:1] if self.filler == THING else parts
        return grouped(type(self).__name__, [str(self.cardinality), *shown])


@final
class ObjectMinCardinality(ObjectCardinality):
    """≥n r.C"""


@final
class ObjectMaxCardinality(ObjectCardinality):
    """≤n r.C"""


@final
class ObjectExactCardinality(ObjectCardinality):
    """=n r.C"""


class DataQuantifier(ClassExpression):
    def __init__(self, property: DataProperty, filler: DataRange) -> None:
        self.property: Final = property
        self.filler: Final = filler

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.filler)


@final
class DataSomeValuesFrom(DataQuantifier):
    """∃p.D"""


@final
class DataAllValuesFrom(DataQuantifier):
    """∀p.D"""


@final
class DataHasValue(ClassExpression):
    """∃p.{v}"""

    def __init__(self, property: DataProperty, literal: Literal) -> None:
        self.property: Final = property
        self.literal: Final = literal

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.literal)


class DataCardinality(ClassExpression):
    def __init__(
        self, cardinality: int, property: DataProperty, filler: DataRange = TOP_DATATYPE
    ) -> None:
        self.cardinality: Final = cardinality
        self.property: Final = property
        self.filler: Final = filler

    def fields(self) -> tuple[object, ...]:
        return (self.cardinality, self.property, self.filler)

    def _functional(self, parts: list[str]) -> str:
        shown = parts[:1] if self.filler == TOP_DATATYPE else parts
        return grouped(type(self).__name__, [str(self.cardinality), *shown])


@final
class DataMinCardinality(DataCardinality):
    """≥n p.D"""


@final
class DataMaxCardinality(DataCardinality):
    """≤n p.D"""


@final
class DataExactCardinality(DataCardinality):
    """=n p.D"""


class DataJunction(DataRange):
    def __init__(self, operands: Iterable[DataRange]) -> None:
        self.operands: Final = tuple(operands)

    def fields(self) -> tuple[object, ...]:
        return (self.operands,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class DataIntersectionOf(DataJunction):
    """The values in every operand."""


@final
class DataUnionOf(DataJunction):
    """The values in any operand."""


@final
class DataComplementOf(DataRange):
    """All other data values, of any datatype."""

    def __init__(self, operand: DataRange) -> None:
        self.operand: Final = operand

    def fields(self) -> tuple[object, ...]:
        return (self.operand,)


@final
class DataOneOf(DataRange):
    def __init__(self, literals: Iterable[Literal]) -> None:
        self.literals: Final = tuple(literals)

    def fields(self) -> tuple[object, ...]:
        return (self.literals,)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)


@final
class FacetRestriction(Node):
    """`facet` is an IRI such as that of xsd:minInclusive."""

    def __init__(self, facet: str, literal: Literal) -> None:
        self.facet: Final = facet
        self.literal: Final = literal

    def fields(self) -> tuple[object, ...]:
        return (self.facet, self.literal)

    def _functional(self, parts: list[str]) -> str:
        return f"<{self.facet}> {parts[0]}"


@final
class DatatypeRestriction(DataRange):
    def __init__(self, datatype: Datatype, restrictions: Iterable[FacetRestriction]) -> None:
        self.datatype: Final = datatype
        self.restrictions: Final = tuple(restrictions)

    def fields(self) -> tuple[object, ...]:
        return (self.datatype, self.restrictions)

    def _identity(self, parts: list[int]) -> object:
        return frozenset(parts)
