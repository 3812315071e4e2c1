"""The value of an expression in one solution, with the forms that do not need all operands."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Final

import rdflib
from rdflib.plugins.sparql import operators
from rdflib.plugins.sparql.parserutils import Expr
from rdflib.plugins.sparql.sparql import FrozenBindings, QueryContext

from owlreason.budget import check_time
from owlreason.errors import InputError
from owlreason.formats.base.iris import is_absolute, resolve
from owlreason.sparql.expressions.casts import cast, is_cast
from owlreason.sparql.expressions.functions import FUNCTIONS, simple_text
from owlreason.sparql.expressions.values import ERRORS, Term, are_equal, boolean, truth
from owlreason.sparql.syntax.algebra import Call, Exists, Expression, Pattern, Row
from owlreason.stores.rdflib_graph.terms import plain_if_string, rdflib_iri
from owlreason.stores.rdflib_graph.versions import registered_functions

_NOT_IN_IRI: Final = re.compile(r'[\0-\x20<>"{}|^`\\]')


@dataclass
class Setting:
    """What all expressions of one query share."""

    base: str | None
    has_solution: Callable[[Pattern, Row], bool]
    now: Term = field(default_factory=lambda: rdflib.Literal(datetime.now(UTC)))


def check_call(call: Call) -> None:
    if is_cast(call.name):
        if len(call.arguments) != 1:
            raise InputError(f"the cast <{call.name}> takes one argument")
    elif call.name not in FUNCTIONS and call.name not in _FORMS:
        if rdflib_iri(call.name) not in registered_functions():
            raise InputError(f"the function <{call.name}> is unknown")


class Scope:
    def __init__(self, setting: Setting, row: Row) -> None:
        self._setting = setting
        self._row = row
        self._blanks: dict[str, Term] = defaultdict(rdflib.BNode)

    def result(self, expression: Expression) -> Term | None:
        """None for an error or an unbound variable."""
        if isinstance(expression, rdflib.Variable):
            return self._row.get(expression)
        return _or_none(self._evaluate, expression)

    def holds(self, conditions: list[Expression]) -> bool:
        return all(_or_none(self._truth, each) for each in conditions)

    def _evaluate(self, expression: Expression) -> Term:
        if isinstance(expression, Call):
            name, arguments = expression.name, expression.arguments
            if name in _FORMS:
                return _FORMS[name](self, *arguments)
            terms = [self._evaluate(each) for each in arguments]
            check_time()
            if name in FUNCTIONS:
                return FUNCTIONS[name](*terms)
            return cast(name, *terms) if is_cast(name) else self._registered(name, terms)
        if isinstance(expression, Exists):
            return boolean(self._setting.has_solution(expression.pattern, self._row))
        term = self._row.get(expression) if isinstance(expression, rdflib.Variable) else expression
        if term is None:
            raise ValueError("it is unbound")
        return term

    def _registered(self, iri: str, terms: list[Term]) -> Term:
        """A function that the program has given to rdflib."""
        call = Expr("Function", operators.Function, iri=rdflib_iri(iri), expr=terms)
        try:
            found = call.eval(FrozenBindings(QueryContext(), self._row))
        except (TypeError, AttributeError):
            found = None
        if not isinstance(found, rdflib.term.Node):
            raise ValueError("it gives no term")
        return plain_if_string(found)

    def _truth(self, expression: Expression) -> bool:
        return truth(self._evaluate(expression))

    def _any(self, *operands: Expression) -> Term:
        return boolean(_decided((_or_none(self._truth, each) for each in operands), True))

    def _all(self, *operands: Expression) -> Term:
        return boolean(_decided((_or_none(self._truth, each) for each in operands), False))

    def _is_among(self, sought: Expression, *members: Expression) -> bool:
        term = self._evaluate(sought) if members else None

        def is_it(member: Expression) -> bool:
            return are_equal(term, self._evaluate(member))

        return _decided((_or_none(is_it, each) for each in members), True)

    def _calculate(self, first: Expression, *steps: Call) -> Term:
        """Each step is an operator with its right operand, so a long sum needs no recursion."""
        total = self._evaluate(first)
        for step in steps:
            check_time()
            total = FUNCTIONS[step.name](total, self._evaluate(step.arguments[0]))
        return total

    def _if(self, condition: Expression, then: Expression, otherwise: Expression) -> Term:
        return self._evaluate(then if self._truth(condition) else otherwise)

    def _first(self, *choices: Expression) -> Term:
        for choice in choices:
            if (term := self.result(choice)) is not None:
                return term
        raise ValueError("none has a value")

    def _is_bound(self, variable: Expression) -> Term:
        return boolean(variable in self._row)

    def _now(self) -> Term:
        return self._setting.now

    def _blank(self, label: Expression | None = None) -> Term:
        return rdflib.BNode() if label is None else self._blanks[simple_text(self._evaluate(label))]

    def _iri(self, argument: Expression) -> Term:
        term, base = self._evaluate(argument), self._setting.base
        if isinstance(term, rdflib.URIRef):
            return term
        text = simple_text(term)
        if _NOT_IN_IRI.search(text) or not (base or is_absolute(text)):
            raise ValueError("it is no IRI")
        return rdflib_iri(resolve(base or "", text))


def _or_none(compute: Callable[[Expression], Any], expression: Expression) -> Any:
    try:
        return compute(expression)
    except ERRORS:
        return None


def _decided(outcomes: Iterable[bool | None], decisive: bool) -> bool:
    """One decisive outcome outweighs any error."""
    has_failed = False
    for outcome in outcomes:
        if outcome is decisive:
            return decisive
        has_failed = has_failed or outcome is None
    if has_failed:
        raise ValueError("an operand has no truth value")
    return not decisive


_FORMS: Final[dict[str, Callable[..., Term]]] = {
    "||": Scope._any,
    "&&": Scope._all,
    "IN": lambda scope, *operands: boolean(scope._is_among(*operands)),
    "NOT IN": lambda scope, *operands: boolean(not scope._is_among(*operands)),
    "CALCULATE": Scope._calculate,
    "IF": Scope._if,
    "COALESCE": Scope._first,
    "BOUND": Scope._is_bound,
    "BNODE": Scope._blank,
    "IRI": Scope._iri,
    "URI": Scope._iri,
    "NOW": Scope._now,
}
