"""Class expressions in fewer forms, each existing once, so that rules compare them by identity."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from owlreason import model as m
from owlreason.model.entities import inverse_of
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.node import Node, fold

Role = m.ObjectPropertyExpression | m.DataProperty


class Kind(Enum):
    NAME = auto()
    ONE = auto()  # {a}, which also stands for the individual a
    VALUES = auto()  # a data range, which the rules never take apart
    AND = auto()
    OR = auto()
    NOT = auto()
    SOME = auto()  # at least `count`, which is 1 or more
    ALL = auto()
    MOST = auto()
    SELF = auto()


@dataclass(eq=False, slots=True)
class Term:
    kind: Kind
    node: Any
    """The expression, spelled as it was first met."""
    parts: tuple[Term, ...] = ()
    role: Any = None
    count: int = 0

    @property
    def filler(self) -> Term:
        return self.parts[0]

    @property
    def is_data(self) -> bool:
        return isinstance(self.node, m.DataRange)

    def operands(self, kind: Kind) -> tuple[Term, ...]:
        """Itself as a conjunction or a disjunction."""
        return self.parts if self.kind is kind else (self,)


class Terms:
    def __init__(self) -> None:
        self._terms: dict[object, Term] = {}
        self._roles: dict[Role, Role] = {}
        self.top = self.of(m.THING)
        self.bottom = self.of(m.NOTHING)
        self.any_value = self.of(m.TOP_DATATYPE)

    def of(self, expression: m.ClassExpression | m.DataRange) -> Term:
        term: Term = fold(expression, self._read)
        return term

    def role(self, role: Role) -> Role:
        return self._roles.setdefault(role, role)

    def inverse(self, role: Role) -> Role | None:
        return None if isinstance(role, m.DataProperty) else self.role(inverse_of(role))

    def anything(self, role: Role) -> Term:
        return self.any_value if isinstance(role, m.DataProperty) else self.top

    def one(self, value: m.Individual | m.Literal) -> Term:
        if isinstance(value, m.Literal):
            return self._atom(Kind.VALUES, m.DataOneOf([value]))
        return self._atom(Kind.ONE, m.ObjectOneOf([value]))

    def both(self, *terms: Term) -> Term:
        parts = [part for term in terms for part in term.operands(Kind.AND)]
        telling = [part for part in parts if part is not self.top and part is not self.any_value]
        return self._junction(Kind.AND, telling or parts[:1])

    def either(self, *terms: Term) -> Term:
        return self._junction(Kind.OR, [part for term in terms for part in term.operands(Kind.OR)])

    def negation(self, term: Term) -> Term:
        if term.is_data:
            return self._atom(Kind.VALUES, m.DataComplementOf(term.node))
        if term is self.top or term is self.bottom:
            return self.top if term is self.bottom else self.bottom
        if term.kind is Kind.NOT:
            return term.filler
        key = (Kind.NOT, term)
        return self._terms.get(key) or self._new(
            key, Term(Kind.NOT, m.ObjectComplementOf(term.node), (term,))
        )

    def pushed_inwards(self, negated: Term) -> Term | None:
        """The negation of `negated`, with the `not` one level further in."""
        kind, role, count = negated.kind, negated.role, negated.count
        if kind is Kind.AND or kind is Kind.OR:
            join = self.either if kind is Kind.AND else self.both
            return join(*map(self.negation, negated.parts))
        if kind is Kind.ALL:
            return self.some(role, self.negation(negated.filler))
        if kind is Kind.SOME and count == 1:
            return self.only(role, self.negation(negated.filler))
        if kind is Kind.SOME:
            return self.restriction(Kind.MOST, role, negated.filler, count - 1)
        return self.some(role, negated.filler, count + 1) if kind is Kind.MOST else None

    def some(self, role: Role, filler: Term, count: int = 1) -> Term:
        return self.restriction(Kind.SOME, role, filler, count) if count else self.top

    def only(self, role: Role, filler: Term) -> Term:
        return self.restriction(Kind.ALL, role, filler, 0)

    def loop(self, role: Any) -> Term:
        role = self.role(role)
        key = (Kind.SELF, role)
        return self._terms.get(key) or self._new(
            key, Term(Kind.SELF, m.ObjectHasSelf(role), (), role)
        )

    def restriction(self, kind: Kind, role: Role, filler: Term, count: int) -> Term:
        role = self.role(role)
        key = (kind, role, filler, count)
        return self._terms.get(key) or self._new(
            key, Term(kind, _spelled(kind, role, filler, count), (filler,), role, count)
        )

    def _new(self, key: object, term: Term) -> Term:
        self._terms[key] = term
        return term

    def _atom(self, kind: Kind, node: Node) -> Term:
        return self._terms.get(node) or self._new(node, Term(kind, node))

    def _junction(self, kind: Kind, terms: Iterable[Term], node: Node | None = None) -> Term:
        parts = tuple(dict.fromkeys(terms))
        if len(parts) < 2:
            return parts[0] if parts else self.top if kind is Kind.AND else self.bottom
        key = (kind, frozenset(parts))
        return self._terms.get(key) or self._new(
            key, Term(kind, node or _joined(kind, parts), parts)
        )

    def _read(self, node: Node, parts: list[Any]) -> Any:
        if isinstance(node, m.DataRange):
            return self._atom(Kind.VALUES, node)
        if isinstance(node, m.Class):
            return self._atom(Kind.NAME, node)
        if isinstance(node, (m.Individual, m.Literal)):
            return self.one(node)
        if isinstance(node, m.ObjectIntersectionOf):
            return self._junction(Kind.AND, parts, node)
        if isinstance(node, (m.ObjectUnionOf, m.ObjectOneOf)):
            return self._junction(Kind.OR, parts, node)
        if isinstance(node, m.ObjectComplementOf):
            return self.negation(parts[0])
        if isinstance(node, m.ObjectHasSelf):
            return self.loop(node.property)
        if isinstance(node, (m.ObjectAllValuesFrom, m.DataAllValuesFrom)):
            return self.only(*parts)
        if isinstance(node, (ObjectCardinality, DataCardinality)):
            return self._counted(node, parts[1])
        return self.some(*parts) if isinstance(node, m.ClassExpression) else node

    def _counted(self, node: ObjectCardinality | DataCardinality, filler: Term) -> Term:
        bounds = []
        if not isinstance(node, (m.ObjectMaxCardinality, m.DataMaxCardinality)):
            bounds += [self.some(node.property, filler, node.cardinality)] * (node.cardinality > 0)
        if not isinstance(node, (m.ObjectMinCardinality, m.DataMinCardinality)):
            bounds.append(self.restriction(Kind.MOST, node.property, filler, node.cardinality))
        return self._junction(Kind.AND, bounds, node)


def single_value(term: Term) -> Any:
    """The individual or the literal, if `term` lists just one; else None."""
    listed = term.node.children() if isinstance(term.node, (m.ObjectOneOf, m.DataOneOf)) else []
    return listed[0] if len(listed) == 1 else None


def _spelled(kind: Kind, role: Any, filler: Term, count: int) -> Node:
    sort = "Data" if isinstance(role, m.DataProperty) else "Object"
    arguments: tuple[Any, ...] = (role, filler.node)
    if kind is Kind.ALL:
        form = "AllValuesFrom"
    elif kind is Kind.MOST or count > 1:
        form = "MaxCardinality" if kind is Kind.MOST else "MinCardinality"
        arguments = (count, *arguments)
    elif single_value(filler) is not None:
        form, arguments = "HasValue", (role, single_value(filler))
    else:
        form = "SomeValuesFrom"
    node: Node = getattr(m, sort + form)(*arguments)
    return node


def _joined(kind: Kind, parts: tuple[Term, ...]) -> Node:
    nodes = [part.node for part in parts]
    if parts[0].is_data:
        return m.DataIntersectionOf(nodes) if kind is Kind.AND else m.DataUnionOf(nodes)
    if kind is Kind.OR and all(part.kind is Kind.ONE for part in parts):
        return m.ObjectOneOf(map(single_value, parts))
    return m.ObjectIntersectionOf(nodes) if kind is Kind.AND else m.ObjectUnionOf(nodes)


def as_axiom(subject: Term, term: Term) -> m.Axiom:
    """`subject` ⊑ `term`, as a person would say it."""
    if subject.kind is not Kind.ONE:
        return m.SubClassOf(subject.node, term.node)
    individual = single_value(subject)
    if term.kind is Kind.ONE:
        return m.SameIndividual([individual, single_value(term)])
    if term.kind is Kind.NOT and term.filler.kind is Kind.ONE:
        return m.DifferentIndividuals([individual, single_value(term.filler)])
    value = single_value(term.filler) if term.kind is Kind.SOME and term.count == 1 else None
    if value is None:
        return m.ClassAssertion(term.node, individual)
    if isinstance(term.role, m.DataProperty):
        return m.DataPropertyAssertion(term.role, individual, value)
    if isinstance(term.role, m.ObjectInverseOf):
        return m.ObjectPropertyAssertion(term.role.property, value, individual)
    return m.ObjectPropertyAssertion(term.role, individual, value)
