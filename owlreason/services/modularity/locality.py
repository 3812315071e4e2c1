"""Syntactic locality: whether an axiom is trivially true once all names outside a signature are
made empty (⊥-locality) or made to hold everything (⊤-locality).

The rules are given once, as conditions on the signature. They are worked out either as truth
values, for one signature, or as triggers, for all. Each errs towards "not local", which only makes
a module larger.
"""

from __future__ import annotations

from collections.abc import Container
from typing import Any, Final, final

from owlreason import model as m
from owlreason.model.axioms import (
    ClassGroup,
    DataPropertyGroup,
    ObjectPropertyCharacteristic,
    ObjectPropertyGroup,
)
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.node import Node, fold

EMPTY: Final = -1
FULL: Final = 1

Triggers = list[list[str]]
"""A condition that fails unless the signature has all names of one of these lists."""
Extent = tuple[Any, Any]
"""The conditions under which something may have a member, and may lack one."""

_BUILT_IN: Final = {
    m.THING.iri: FULL,
    m.TOP_OBJECT_PROPERTY.iri: FULL,
    m.TOP_DATA_PROPERTY.iri: FULL,
    m.NOTHING.iri: EMPTY,
    m.BOTTOM_OBJECT_PROPERTY.iri: EMPTY,
    m.BOTTOM_DATA_PROPERTY.iri: EMPTY,
}
_INCLUSIONS: Final = (
    m.SubClassOf,
    m.SubObjectPropertyOf,
    m.SubDataPropertyOf,
    m.SubPropertyChainOf,
    m.ObjectPropertyDomain,
    m.ObjectPropertyRange,
    m.DataPropertyDomain,
    m.DataPropertyRange,
)
_DISJOINTNESS: Final = (m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties)
_EQUIVALENCES: Final = (
    ClassGroup,
    ObjectPropertyGroup,
    DataPropertyGroup,
    m.InverseObjectProperties,
)
_NEEDING_A_GAP: Final = (
    m.ClassAssertion,
    m.ObjectPropertyAssertion,
    m.DataPropertyAssertion,
    m.ReflexiveObjectProperty,
)
_NEEDING_A_PAIR: Final = (
    ObjectPropertyCharacteristic,
    m.FunctionalDataProperty,
    m.NegativeObjectPropertyAssertion,
    m.NegativeDataPropertyAssertion,
)
_LIKE_THEIR_FIRST_PART: Final = (
    m.ObjectInverseOf,
    m.ObjectHasSelf,
    m.ObjectHasValue,
    m.DataHasValue,
    m.ClassAtom,
    m.ObjectPropertyAtom,
    m.DataPropertyAtom,
)


def is_built_in(iri: str) -> bool:
    return iri in _BUILT_IN


def is_local(axiom: m.Axiom, signature: Container[str], outside: int) -> bool:
    """`outside` is EMPTY or FULL: what the names that are not in `signature` stand for."""
    return not _Truth(signature, outside).matters(axiom)


def triggers_of(axiom: m.Axiom, outside: int) -> Triggers:
    """The axiom is local for each signature that has no whole one of them."""
    found: Triggers = _Triggering(outside).matters(axiom)
    return found


def exact_triggers(axiom: m.Axiom, outside: int) -> Triggers | None:
    """Those, if it is also local for no other signature."""
    rules = _Triggering(outside)
    found: Triggers = rules.matters(axiom)
    return found if rules.is_exact else None


class _Rules:
    def __init__(self, outside: int, always: Any, never: Any) -> None:
        self.outside = outside
        self.always = always
        self.never = never

    def has(self, name: str) -> Any:
        raise NotImplementedError

    def all_of(self, conditions: list[Any]) -> Any:
        raise NotImplementedError

    def any_of(self, conditions: list[Any]) -> Any:
        raise NotImplementedError

    def two_of(self, conditions: list[Any]) -> Any:
        raise NotImplementedError

    def matters(self, axiom: m.Axiom) -> Any:
        """The condition under which it is not local."""
        if isinstance(axiom, m.Declaration):
            return self.never
        if isinstance(axiom, m.DatatypeDefinition):
            return self.has(axiom.datatype.iri)
        parts = [fold(child, self._extent) for child in axiom.children()]
        members, gaps = [part[0] for part in parts], [part[1] for part in parts]
        if isinstance(axiom, _INCLUSIONS):
            return self.all_of([gaps[-1], *members[:-1]])
        if isinstance(axiom, _DISJOINTNESS):
            return self.two_of(members)
        if isinstance(axiom, _EQUIVALENCES):
            return self.all_of([self.any_of(gaps), self.any_of(members)])
        if isinstance(axiom, m.DisjointUnion):
            return self.any_of(members)
        if isinstance(axiom, _NEEDING_A_GAP):
            return gaps[0]
        if isinstance(axiom, (m.SymmetricObjectProperty, m.TransitiveObjectProperty)):
            return self.all_of([gaps[0], members[0]])
        if isinstance(axiom, _NEEDING_A_PAIR):
            return members[0]
        if isinstance(axiom, m.HasKey):
            return self.all_of(members)
        if isinstance(axiom, m.DLSafeRule):
            size = len(axiom.body)
            head = self.any_of(gaps[size:]) if axiom.head else self.always
            return self.all_of([head, *members[:size]])
        return self.always

    def _extent(self, node: Node, parts: list[Extent]) -> Extent:
        if isinstance(node, (m.Class, m.ObjectProperty, m.DataProperty)):
            is_open = self.never if node.iri in _BUILT_IN else self.has(node.iri)
            is_empty = _BUILT_IN.get(node.iri, self.outside) == EMPTY
            return (is_open, self.always) if is_empty else (self.always, is_open)
        if isinstance(node, (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom, m.ObjectIntersectionOf)):
            return self._meet(parts)
        if isinstance(node, m.ObjectUnionOf):
            return _negated(self._meet([_negated(part) for part in parts]))
        if isinstance(node, m.ObjectComplementOf):
            return _negated(parts[0])
        if isinstance(node, (m.ObjectAllValuesFrom, m.DataAllValuesFrom)):
            return _negated(self._meet([parts[0], _negated(parts[1])]))
        if isinstance(node, _LIKE_THEIR_FIRST_PART):
            return parts[0]
        if isinstance(node, (ObjectCardinality, DataCardinality)):
            at_least = self._at_least(node.cardinality, parts)
            at_most = _negated(self._at_least(node.cardinality + 1, parts))
            if isinstance(node, (m.ObjectMinCardinality, m.DataMinCardinality)):
                return at_least
            if isinstance(node, (m.ObjectMaxCardinality, m.DataMaxCardinality)):
                return at_most
            return self._meet([at_least, at_most])
        is_full = isinstance(node, m.Datatype) and node == m.TOP_DATATYPE
        return self.always, self.never if is_full else self.always

    def _meet(self, parts: list[Extent]) -> Extent:
        return self.all_of([part[0] for part in parts]), self.any_of([part[1] for part in parts])

    def _at_least(self, count: int, parts: list[Extent]) -> Extent:
        if count == 0:
            return self.always, self.never
        some = self._meet(parts)
        return some if count == 1 else (some[0], self.always)


def _negated(extent: Extent) -> Extent:
    return extent[1], extent[0]


@final
class _Truth(_Rules):
    def __init__(self, signature: Container[str], outside: int) -> None:
        super().__init__(outside, True, False)
        self._signature = signature

    def has(self, name: str) -> Any:
        return name in self._signature

    def all_of(self, conditions: list[Any]) -> Any:
        return False not in conditions

    def any_of(self, conditions: list[Any]) -> Any:
        return True in conditions

    def two_of(self, conditions: list[Any]) -> Any:
        return conditions.count(True) > 1


@final
class _Triggering(_Rules):
    """Where being exact would multiply the triggers, they are made easier to meet."""

    def __init__(self, outside: int) -> None:
        super().__init__(outside, [[]], [])
        self.is_exact = True

    def has(self, name: str) -> Any:
        return [[name]]

    def all_of(self, conditions: list[Any]) -> Any:
        names = [name for each in conditions if len(each) == 1 for name in each[0]]
        several = [each for each in conditions if len(each) > 1]
        if [] in conditions:
            return self.never
        self.is_exact = self.is_exact and len(several) < 2
        return [names + each for each in several[-1]] if several else [names]

    def any_of(self, conditions: list[Any]) -> Any:
        found = [trigger for each in conditions for trigger in each]
        return self.always if [] in found else found

    def two_of(self, conditions: list[Any]) -> Any:
        self.is_exact = False
        return self.any_of(conditions)
