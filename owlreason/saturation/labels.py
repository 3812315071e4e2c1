"""What both engines ask of a label, the set of concepts that hold for one element."""

from __future__ import annotations

from typing import Any, Final

from owlreason.datatypes import ValueSet
from owlreason.normalise.terms import AND, BOTTOM, NOMINAL, OR, TOP, VALUES, Concept, Role

# An ordered set; the tableau keeps each concept's reason as its value.
Label = dict[Concept, Any]

DEEPEST_READ: Final = 12  # alternations of ⊓ and ⊔


def has(label: Label, concept: Concept) -> bool:
    return concept in label or concept.kind == TOP


def holds(label: Label, concept: Concept) -> bool:
    """Whether `concept` is known to be true, if nothing more is added to `label`."""
    if concept in label or concept.kind == TOP:
        return True
    return concept.holds_by_default() and concept.negation not in label


def is_true(label: Label, concept: Concept, depth: int = 0) -> bool:
    """Like `holds`, and a conjunction or disjunction also holds by its operands."""
    if concept in label:
        return True
    if concept.kind != AND and concept.kind != OR:
        return holds(label, concept)
    if concept.kind == OR and is_long(concept, label):
        return holds_operand(label, concept)
    if depth == DEEPEST_READ:
        return False
    for operand in concept.operands:
        if is_true(label, operand, depth + 1) == (concept.kind == OR):
            return concept.kind == OR
    return concept.kind == AND


def is_long(disjunction: Concept, label: Label) -> bool:
    """Whether the label is quicker to go through, and too short to refute all operands but one."""
    return len(disjunction.operands) > len(label) + 8


def has_operand(label: Label, disjunction: Concept) -> bool:
    if is_long(disjunction, label):
        return not disjunction.operand_set().isdisjoint(label)
    for operand in disjunction.operands:
        if operand in label:
            return True
    return False


def holds_operand(label: Label, disjunction: Concept) -> bool:
    """Whether one is true, if nothing more is added to `label`."""
    operands = disjunction.operands
    if is_long(disjunction, label):
        if has_operand(label, disjunction):
            return True
        operands = disjunction.defaults
    for operand in operands:
        if holds(label, operand):
            return True
    return False


def ruled_out_by(values: ValueSet, concept: Concept) -> bool:
    """Whether no member of `values` is in `concept`."""
    if concept.kind == VALUES:
        return values.intersect(concept.values()).is_empty()
    return concept.kind == BOTTOM


def covers(edges: list[Role], role: Role) -> bool:
    """Whether one of the edges is a `role` edge."""
    for edge in edges:
        if role in edge.supers:
            return True
    return False


def disjoint_member(label: Label, concept: Concept) -> Concept | None:
    """Another concept of `label` that is in a group of disjoint ones with `concept`."""
    for group in concept.exclusive:
        small, large = (group, label) if len(group) < len(label) else (label, group)
        for other in small:
            if other in large and other is not concept:
                return other
    return None


def partners_in(label: Label, concept: Concept) -> list[Concept]:
    """The concepts of `label` that trigger a rule together with `concept`."""
    partners = concept.partners
    if len(partners) <= len(label):
        return [partner for partner in partners if partner in label]
    return [other for other in label if other in partners]


def is_enumeration(concept: Concept) -> bool:
    if concept.kind != OR:
        return False
    for operand in concept.operands:
        if operand.kind != NOMINAL:
            return False
    return True
