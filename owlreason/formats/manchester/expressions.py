"""Parsing the expressions of Manchester syntax, to any depth."""

from __future__ import annotations

import re
from typing import Any, Final, final

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.formats.base import limits
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.manchester.names import Kinds, Vocabulary, either
from owlreason.formats.manchester.tokens import Tokens, is_name
from owlreason.formats.structural.constructs import parse_cardinality
from owlreason.formats.structural.functional_reader import unquote
from owlreason.model.entities import inverse_of
from owlreason.model.vocabulary import RDF, XSD

PROPERTIES: Final[Kinds] = (m.ObjectProperty, m.DataProperty)
FACETS: Final = {
    "<": XSD + "maxExclusive",
    "<=": XSD + "maxInclusive",
    ">": XSD + "minExclusive",
    ">=": XSD + "minInclusive",
    "langRange": RDF + "langRange",
    **{
        name: XSD + name
        for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
    },
}
_NUMBERS: Final = (
    (re.compile(r"[+-]?[0-9]+"), "integer"),
    (re.compile(r"[+-]?[0-9]*\.[0-9]+"), "decimal"),
    (re.compile(r"[+-]?([0-9]++\.?[0-9]*+|\.[0-9]+)([eE][+-]?[0-9]+)?[fF]"), "float"),
    (re.compile(r"[+-]?([0-9]++\.?[0-9]*+|\.[0-9]+)[eE][+-]?[0-9]+"), "double"),
)
_QUANTIFIERS: Final = frozenset(["some", "only", "value", "self", "min", "max", "exactly"])
_RESTRICTIONS: Final[dict[str, tuple[Any, Any]]] = {
    "some": (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom),
    "only": (m.ObjectAllValuesFrom, m.DataAllValuesFrom),
    "min": (m.ObjectMinCardinality, m.DataMinCardinality),
    "max": (m.ObjectMaxCardinality, m.DataMaxCardinality),
    "exactly": (m.ObjectExactCardinality, m.DataExactCardinality),
}

Property = m.ObjectPropertyExpression | m.DataProperty


@final
class _Bracket:
    """An expression that has been read in part."""

    def __init__(self, is_data: bool) -> None:
        self.is_data: Final = is_data
        self.disjuncts: Final[list[Any]] = []
        self.conjuncts: Final[list[Any]] = []
        self.operators: Final[list[tuple[Any, list[Any]]]] = []
        """The constructors that wait for the next operand, with their earlier arguments."""
        self.wants_data = is_data

    def end_conjunction(self) -> None:
        make: Any = m.DataIntersectionOf if self.is_data else m.ObjectIntersectionOf
        self.disjuncts.append(make(self.conjuncts) if self.conjuncts[1:] else self.conjuncts[0])
        self.conjuncts.clear()

    def result(self) -> Any:
        self.end_conjunction()
        make: Any = m.DataUnionOf if self.is_data else m.ObjectUnionOf
        return make(self.disjuncts) if self.disjuncts[1:] else self.disjuncts[0]


@final
class ExpressionParser:
    def __init__(self, tokens: Tokens, vocabulary: Vocabulary) -> None:
        self.tokens: Final = tokens
        self.vocabulary: Final = vocabulary
        self.stop_words: frozenset[str] = frozenset()
        """In lower case, the words that cannot be the optional filler of a cardinality."""

    def class_expression(self) -> m.ClassExpression:
        expression = self._expression(False)
        assert isinstance(expression, m.ClassExpression)
        return expression

    def data_range(self) -> m.DataRange:
        expression = self._expression(True)
        assert isinstance(expression, m.DataRange)
        return expression

    def _expression(self, is_data: bool) -> Any:
        tokens = self.tokens
        brackets = [_Bracket(is_data)]
        while True:
            bracket = brackets[-1]
            if max(len(brackets) // 2, len(bracket.operators)) > limits.MAX_NESTING:
                raise MalformedError(f"an expression is {limits.TOO_DEEP}")
            if tokens.peek() == "(" and not self._at_bracketed_property():
                tokens.next()
                brackets.append(_Bracket(bracket.wants_data))
                continue
            operand = self._operand(bracket)
            while operand is not None:
                while bracket.operators:
                    make, arguments = bracket.operators.pop()
                    operand = make(*arguments, operand)
                bracket.conjuncts.append(operand)
                bracket.wants_data = bracket.is_data
                if tokens.accept("and") or tokens.accept("that"):
                    break
                if tokens.accept("or"):
                    bracket.end_conjunction()
                    break
                operand = brackets.pop().result()
                if not brackets:
                    return operand
                tokens.expect(")")
                bracket = brackets[-1]

    def _at_bracketed_property(self) -> bool:
        """As in "(inverse r) some C"."""
        if self.tokens.peek(1).lower() != "inverse":
            return False
        end = 5 if self.tokens.peek(2) == "(" else 3
        return self.tokens.peek(end) == ")" and self.tokens.peek(end + 1).lower() in _QUANTIFIERS

    def _operand(self, bracket: _Bracket) -> Any:
        """The next operand, or None if an operator came that now waits for one."""
        tokens = self.tokens
        token = tokens.peek()
        if token == "not" or (token.lower() == "not" and not self._knows(token)):
            tokens.next()
            negate = m.DataComplementOf if bracket.wants_data else m.ObjectComplementOf
            bracket.operators.append((negate, []))
            return None
        if token == "{":
            return self._enumeration(bracket.wants_data)
        if bracket.wants_data:
            return self._datatype()
        if token == "(" or self._at_inverse() or tokens.peek(1).lower() in _QUANTIFIERS:
            return self._restriction(bracket)
        return self.entity((m.Class,))

    def _knows(self, token: str) -> bool:
        return bool(self.vocabulary.candidates(token, (m.Class, *PROPERTIES)))

    def _restriction(self, bracket: _Bracket) -> m.ClassExpression | None:
        tokens = self.tokens
        filler = 3 if tokens.peek(1).lower() in ("min", "max", "exactly") else 2
        role = self.property(PROPERTIES[::-1] if self.data_follows(filler) else PROPERTIES)
        if tokens.peek().lower() not in _QUANTIFIERS:
            raise tokens.unexpected("some, only, value, Self, min, max or exactly")
        word = tokens.next().lower()
        if word == "value":
            if isinstance(role, m.DataProperty):
                return m.DataHasValue(role, self.literal())
            return m.ObjectHasValue(role, self.individual())
        if word == "some" and tokens.peek() == "Self" and not self._knows("Self"):
            word = tokens.next().lower()
        if word == "self":
            if isinstance(role, m.DataProperty):
                raise MalformedError("Self needs an object property")
            return m.ObjectHasSelf(role)
        is_data = isinstance(role, m.DataProperty)
        make = _RESTRICTIONS[word][1 if is_data else 0]
        arguments: list[Any] = [role]
        if word not in ("some", "only"):
            arguments.insert(0, parse_cardinality(tokens.next()))
            if not self._at_operand():
                unqualified: m.ClassExpression = make(*arguments)
                return unqualified
        bracket.operators.append((make, arguments))
        bracket.wants_data = is_data
        return None

    def _at_operand(self) -> bool:
        token = self.tokens.peek()
        if token in ("(", "{", "not"):
            return True
        word = token.lower().removesuffix(":")
        return is_name(token) and (
            (word not in self.stop_words and word not in ("and", "or")) or self._knows(token)
        )

    def data_follows(self, ahead: int) -> bool:
        """Whether what starts so many tokens ahead looks like data."""
        while self.tokens.peek(ahead) in ("(", "{", "not") and ahead < 12:
            ahead += 1
        token = self.tokens.peek(ahead)
        if is_literal(token):
            return True
        found = self.vocabulary.candidates(token, (m.Class, m.Datatype)) if is_name(token) else []
        return bool(found) and isinstance(found[0], m.Datatype)

    def _enumeration(self, is_data: bool) -> m.DataOneOf | m.ObjectOneOf:
        self.tokens.expect("{")
        members: list[Any] = []
        while not members or self.tokens.accept(","):
            members.append(self.literal() if is_data else self.individual())
        self.tokens.expect("}")
        return m.DataOneOf(members) if is_data else m.ObjectOneOf(members)

    def _datatype(self) -> m.DataRange:
        tokens = self.tokens
        datatype: m.Datatype = self.entity((m.Datatype,))
        if not tokens.accept("["):
            return datatype
        facets: list[m.FacetRestriction] = []
        while not facets or tokens.accept(","):
            if tokens.peek() in FACETS:
                facet = FACETS[tokens.next()]
            elif ":" in tokens.peek() and is_name(tokens.peek()):
                facet = self.iri("a facet")
            else:
                raise tokens.unexpected("a facet such as >=, length or pattern")
            is_bare = not tokens.peek().startswith('"')
            value = self.literal()
            # As in Protégé, the 1 of double[> 1] is a double: no other number would be a bound.
            if is_bare and facet.endswith("clusive") and datatype.iri[len(XSD) :] in _FLOATING:
                value = m.Literal(value.lexical, datatype.iri)
            facets.append(m.FacetRestriction(facet, value))
        tokens.expect("]")
        return m.DatatypeRestriction(datatype, facets)

    def entity(self, kinds: Kinds) -> Any:
        name = self.tokens.name(either(kinds))
        try:
            return self.vocabulary.resolve(name, kinds)
        except InputError as error:
            raise MalformedError(str(error)) from None

    def iri(self, what: str) -> str:
        name = self.tokens.name(what)
        try:
            return self.vocabulary.iri(name)
        except InputError as error:
            raise MalformedError(str(error)) from None

    def _at_inverse(self) -> bool:
        following = self.tokens.peek(1)
        return self.tokens.peek().lower() == "inverse" and (
            following == "(" or (is_name(following) and not self._knows(self.tokens.peek()))
        )

    def property(self, kinds: Kinds = PROPERTIES) -> Property:
        tokens = self.tokens
        inversions = brackets = 0
        while tokens.peek() == "(" or self._at_inverse():
            if tokens.next() == "(":
                brackets += 1
            else:
                inversions += 1
        named: Property = self.entity((m.ObjectProperty,) if inversions else kinds)
        for _ in range(brackets):
            tokens.expect(")")
        return (
            inverse_of(named) if inversions % 2 and isinstance(named, m.ObjectProperty) else named
        )

    def object_property(self) -> m.ObjectPropertyExpression:
        role = self.property((m.ObjectProperty,))
        assert isinstance(role, m.ObjectPropertyExpression)
        return role

    def data_property(self) -> m.DataProperty:
        attribute: m.DataProperty = self.entity((m.DataProperty,))
        return attribute

    def individual(self) -> m.Individual:
        if self.tokens.peek().startswith("_:"):
            return self.vocabulary.anonymous(self.tokens.next()[2:])
        named: m.NamedIndividual = self.entity((m.NamedIndividual,))
        return named

    def literal(self) -> m.Literal:
        tokens = self.tokens
        if not is_literal(tokens.peek()):
            raise tokens.unexpected('a literal such as 5 or "text"')
        token = tokens.next()
        if token.startswith('"'):
            if tokens.peek().startswith("@"):
                return t.make_literal(unquote(token), t.STRING, tokens.next()[1:])
            datatype = self.entity((m.Datatype,)).iri if tokens.accept("^^") else t.STRING
            return t.make_literal(unquote(token), datatype, "")
        for pattern, name in _NUMBERS:
            if pattern.fullmatch(token):
                return m.Literal(token.rstrip("fF"), XSD + name)
        return m.Literal(token.lower(), XSD + "boolean")


_FLOATING: Final = ("float", "double")


def is_literal(token: str) -> bool:
    if token.startswith('"'):
        return len(token) > 1
    if token[:1] in "+-.0123456789":
        return any(pattern.fullmatch(token) for pattern, _ in _NUMBERS)
    return token.lower() in ("true", "false")
