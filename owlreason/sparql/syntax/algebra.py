"""The algebra of section 18 of SPARQL 1.1. Terms, variables and paths are rdflib's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

Row = dict[Any, Any]
"""A solution: a term for each variable that is bound."""

Expression = Any
"""A term, a variable, a Call or an Exists."""


@dataclass(eq=False)
class Call:
    """`name` is an operator, a keyword in capitals, or the IRI of a function."""

    name: str
    arguments: list[Expression]


@dataclass(eq=False)
class Exists:
    pattern: Pattern


@dataclass(eq=False)
class Aggregate:
    name: str
    argument: Expression | None
    """None for *."""
    is_distinct: bool
    separator: str


class Pattern:
    @cached_property
    def certain(self) -> frozenset[Any]:
        """Variables that each of its solutions binds."""
        match self:
            case Triples(variables=variables):
                return frozenset(variables)
            case Values(rows=rows) if rows:
                return frozenset(rows[0]).intersection(*rows)
            case Join(left, right):
                return left.certain | right.certain
            case Union(branches):
                return frozenset.intersection(*[each.certain for each in branches])
            case Select(pattern, variables):
                return pattern.certain.intersection(variables)
            case Optional(inner) | Minus(inner) | Filter(inner) | Extend(inner):
                return inner.certain
        return frozenset()


@dataclass(eq=False)
class Triples(Pattern):
    """A basic graph pattern."""

    triples: list[tuple[Any, Any, Any]]
    variables: list[Any]


@dataclass(eq=False)
class Values(Pattern):
    rows: list[Row]


@dataclass(eq=False)
class Join(Pattern):
    left: Pattern
    right: Pattern


@dataclass(eq=False)
class Union(Pattern):
    branches: list[Pattern]


@dataclass(eq=False)
class Optional(Pattern):
    left: Pattern
    right: Pattern
    conditions: list[Expression]


@dataclass(eq=False)
class Minus(Pattern):
    left: Pattern
    right: Pattern


@dataclass(eq=False)
class Filter(Pattern):
    pattern: Pattern
    conditions: list[Expression]


@dataclass(eq=False)
class Extend(Pattern):
    pattern: Pattern
    assignments: list[tuple[Any, Expression]]


@dataclass(eq=False)
class Group(Pattern):
    """Its solutions bind the variables among the keys, and one for each aggregate."""

    pattern: Pattern
    keys: list[Expression]
    aggregates: dict[Any, Aggregate]


@dataclass(eq=False)
class Select(Pattern):
    """The solution modifiers. With each key of `order` goes whether it descends."""

    pattern: Pattern
    variables: list[Any]
    order: list[tuple[Expression, bool]]
    is_distinct: bool
    start: int
    end: int | None


@dataclass
class Query:
    form: str
    """SELECT, ASK, CONSTRUCT or DESCRIBE."""
    select: Select
    template: list[tuple[Any, Any, Any]]
    described: list[Any]
    """The IRIs that DESCRIBE names."""
    has_dataset: bool
    base: str | None
    prefixes: dict[str, str]


def parts_of(root: object) -> Iterator[Any]:
    """All patterns and expressions, each before those below it."""
    pending = [root]
    while pending:
        part = pending.pop()
        if isinstance(part, (Pattern, Call, Exists, Aggregate)):
            yield part
            if not isinstance(part, (Triples, Values)):
                pending += reversed(vars(part).values())
        elif isinstance(part, (list, tuple, dict)):
            pending += reversed(part.values() if isinstance(part, dict) else part)
