"""Splitting an axiom into pieces, and weakening a piece, to leave out what a proof does not use."""

from __future__ import annotations

from collections.abc import Container, Iterator
from itertools import combinations, permutations
from typing import Any, Final

from owlreason import model as m
from owlreason.model.node import Node, with_children

_DEEPEST: Final = 12
_MOST_PAIRED: Final = 12
_GROUPS: Final = (
    m.DisjointClasses,
    m.DifferentIndividuals,
    m.DisjointObjectProperties,
    m.DisjointDataProperties,
)
_MONOTONE: Final = (m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom, m.ObjectMinCardinality)


def operands(expression: m.ClassExpression, kind: Any) -> list[m.ClassExpression]:
    """Of an intersection or a union, nested ones included; else the expression itself."""
    found: list[m.ClassExpression] = []
    pending: list[Any] = [expression]
    while pending:
        each = pending.pop()
        if isinstance(each, kind):
            pending += reversed(each.operands)
        else:
            found.append(each)
    return found


def pieces(axiom: m.Axiom, elsewhere: Container[Node]) -> list[m.Axiom]:
    """Axioms that follow from `axiom`, and say all that matters to the names used `elsewhere`."""
    if isinstance(axiom, m.SubClassOf):
        subs = operands(axiom.sub, m.ObjectUnionOf)
        sups = operands(axiom.sup, m.ObjectIntersectionOf)
        return [m.SubClassOf(sub, sup) for sub in subs for sup in sups]
    if isinstance(axiom, m.EquivalentClasses):
        pairs = permutations(axiom.operands, 2)
        return [piece for pair in pairs for piece in pieces(m.SubClassOf(*pair), elsewhere)]
    if isinstance(axiom, m.DisjointUnion):
        cover = m.EquivalentClasses([axiom.union, m.ObjectUnionOf(axiom.operands)])
        return [*pieces(cover, elsewhere), *_pairs(m.DisjointClasses, list(axiom.operands))]
    if isinstance(axiom, _GROUPS) and len(axiom.children()) > 2:
        return _pairs(type(axiom), [e for e in axiom.children() if e in elsewhere or e.children()])
    place = _place_of_class(axiom)
    if place is None:
        return [axiom]
    whole: Any = axiom.children()[place]
    return [_with_child(axiom, place, part) for part in operands(whole, m.ObjectIntersectionOf)]


def _pairs(kind: Any, members: list[Any]) -> list[m.Axiom]:
    groups = [members] if len(members) > _MOST_PAIRED else combinations(members, 2)
    return [kind(group) for group in groups]


def weakenings(piece: m.Axiom) -> Iterator[m.Axiom]:
    """Each lacks one nested part of `piece`, and follows from it."""
    place = _place_of_class(piece)
    if place is not None:
        for weaker in _without_a_part(piece.children()[place], m.ObjectIntersectionOf, 0):
            yield _with_child(piece, place, weaker)
    if isinstance(piece, m.SubClassOf):
        for stronger in _without_a_part(piece.sub, m.ObjectUnionOf, 0):
            yield m.SubClassOf(stronger, piece.sup)


def _place_of_class(axiom: m.Axiom) -> int | None:
    """Of the child that the axiom says something is in."""
    if isinstance(axiom, m.ClassAssertion):
        return 0
    kinds = (m.SubClassOf, m.ObjectPropertyDomain, m.ObjectPropertyRange, m.DataPropertyDomain)
    return 1 if isinstance(axiom, kinds) else None


def _without_a_part(node: Any, kind: Any, depth: int) -> Iterator[Any]:
    """Dropping a conjunct makes an expression weaker, and dropping a disjunct stronger."""
    if depth > _DEEPEST:
        return
    children = node.children()
    if isinstance(node, kind) and len(children) > 1:
        for place in reversed(range(len(children))):
            rest = children[:place] + children[place + 1 :]
            yield kind(rest) if rest[1:] else rest[0]
    if isinstance(node, (m.ObjectIntersectionOf, m.ObjectUnionOf, *_MONOTONE)):
        for place, child in enumerate(children):
            if isinstance(child, m.ClassExpression) and child.children():
                if isinstance(node, _MONOTONE) and kind is m.ObjectIntersectionOf:
                    yield _with_child(node, place, m.THING)
                for smaller in _without_a_part(child, kind, depth + 1):
                    yield _with_child(node, place, smaller)


def _with_child(node: Node, place: int, child: Node) -> Any:
    children = node.children()
    children[place] = child
    return with_children(node, children)
