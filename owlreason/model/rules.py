"""SWRL rules."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from owlreason.model.axioms import Axiom
from owlreason.model.entities import (
    ClassExpression,
    DataProperty,
    DataRange,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owlreason.model.node import Node, grouped


@final
class Variable(Node):
    def __init__(self, iri: str) -> None:
        self.iri: Final = iri

    def fields(self) -> tuple[object, ...]:
        return (self.iri,)

    def _functional(self, parts: list[str]) -> str:
        return f"Variable(<{self.iri}>)"


class Atom(Node):
    """One condition or conclusion of a rule."""


@final
class ClassAtom(Atom):
    def __init__(self, class_expression: ClassExpression, argument: Individual | Variable) -> None:
        self.class_expression: Final = class_expression
        self.argument: Final = argument

    def fields(self) -> tuple[object, ...]:
        return (self.class_expression, self.argument)


@final
class DataRangeAtom(Atom):
    def __init__(self, range: DataRange, argument: Literal | Variable) -> None:
        self.range: Final = range
        self.argument: Final = argument

    def fields(self) -> tuple[object, ...]:
        return (self.range, self.argument)


@final
class ObjectPropertyAtom(Atom):
    def __init__(
        self,
        property: ObjectPropertyExpression,
        subject: Individual | Variable,
        target: Individual | Variable,
    ) -> None:
        self.property: Final = property
        self.subject: Final = subject
        self.target: Final = target

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.subject, self.target)


@final
class DataPropertyAtom(Atom):
    def __init__(
        self, property: DataProperty, subject: Individual | Variable, target: Literal | Variable
    ) -> None:
        self.property: Final = property
        self.subject: Final = subject
        self.target: Final = target

    def fields(self) -> tuple[object, ...]:
        return (self.property, self.subject, self.target)


class IdentityAtom(Atom):
    def __init__(self, first: Individual | Variable, second: Individual | Variable) -> None:
        self.first: Final = first
        self.second: Final = second

    def fields(self) -> tuple[object, ...]:
        return (self.first, self.second)


@final
class SameIndividualAtom(IdentityAtom):
    """x = y"""


@final
class DifferentIndividualsAtom(IdentityAtom):
    """x ≠ y"""


@final
class BuiltInAtom(Atom):
    def __init__(self, iri: str, arguments: Iterable[Literal | Individual | Variable]) -> None:
        self.iri: Final = iri
        self.arguments: Final = tuple(arguments)

    def fields(self) -> tuple[object, ...]:
        return (self.iri, self.arguments)

    def _functional(self, parts: list[str]) -> str:
        return grouped("BuiltInAtom", [f"<{self.iri}>", *parts])


@final
class DLSafeRule(Axiom):
    """Its variables range over named individuals and data values. No head means false."""

    def __init__(self, body: Iterable[Atom], head: Iterable[Atom]) -> None:
        self.body: Final = tuple(body)
        self.head: Final = tuple(head)

    def fields(self) -> tuple[object, ...]:
        return (self.body, self.head)

    def _functional(self, parts: list[str]) -> str:
        end = len(self.body)
        return grouped("DLSafeRule", [grouped("Body", parts[:end]), grouped("Head", parts[end:])])

    def _identity(self, parts: list[int]) -> object:
        end = len(self.body)
        return frozenset(parts[:end]), frozenset(parts[end:])
