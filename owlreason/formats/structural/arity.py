"""The grammar of OWL 2 wants two operands where the model and RDF allow fewer."""

from __future__ import annotations

from owlreason import model as m
from owlreason.model.axioms import (
    ClassGroup,
    DataPropertyGroup,
    IndividualGroup,
    ObjectPropertyGroup,
)
from owlreason.model.node import Node


def is_idle(axiom: Node) -> bool:
    """Whether it is about a group that is too small for it to say anything."""
    groups = (ClassGroup, DataPropertyGroup, IndividualGroup, ObjectPropertyGroup)
    return isinstance(axiom, groups) and len(axiom.children()) < 2


def with_enough_operands(node: Node) -> Node:
    """The same as `node`, in a form that the grammar has."""
    parts = node.children()
    if len(parts) > 2:
        return node
    if isinstance(node, m.DisjointUnion):
        return m.EquivalentClasses([node.union, node.operands[0] if node.operands else m.NOTHING])
    if isinstance(node, m.SubPropertyChainOf) and node.chain:
        return m.SubObjectPropertyOf(node.chain[0], node.sup)
    if len(parts) == 2:
        return node
    if isinstance(node, (m.ObjectIntersectionOf, m.ObjectUnionOf)) and parts:
        return parts[0]
    if isinstance(node, (m.DataIntersectionOf, m.DataUnionOf, m.DatatypeRestriction)) and parts:
        return parts[0]
    if parts:
        return node
    if isinstance(node, (m.ObjectUnionOf, m.ObjectOneOf)):
        return m.NOTHING
    if isinstance(node, (m.DataUnionOf, m.DataOneOf)):
        return m.DataComplementOf(m.TOP_DATATYPE)
    if isinstance(node, m.ObjectIntersectionOf):
        return m.THING
    return m.TOP_DATATYPE if isinstance(node, m.DataIntersectionOf) else node
