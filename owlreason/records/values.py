"""What a label makes of one data value."""

from __future__ import annotations

from typing import Final

from owlreason.datatypes import Value
from owlreason.normalise.concepts import ConceptTable
from owlreason.normalise.terms import ALL, AND, BOTTOM, OR, TOP, VALUES, Concept, Role

FALSE: Final = -1
OPEN: Final = 0
TRUE: Final = 1


def value_is_in(value: Value, concept: Concept) -> int:
    """OPEN for an unknown datatype, and for what speaks of the owner of the value."""
    kind = concept.kind
    if kind == VALUES:
        return TRUE if concept.values().contains(value) else FALSE
    if kind == AND or kind == OR:
        verdicts = [value_is_in(value, operand) for operand in concept.operands]
        return min(verdicts) if kind == AND else max(verdicts)
    return TRUE if kind == TOP else FALSE if kind == BOTTOM else OPEN


def impose(
    table: ConceptTable, role: Role, value: Value, concept: Concept, demands: list[Concept]
) -> bool:
    """v: C, p(x, v) ⟹ x is in all that this adds to `demands`

    False if that is not all, because only a search can tell how the value comes to be in C.
    """
    if concept.kind == ALL:
        demand = table.across(concept, role.inverse)
        if demand is not None:
            demands.append(demand)
        return True
    if concept.kind == AND:
        return False not in [impose(table, role, value, c, demands) for c in concept.operands]
    verdict = value_is_in(value, concept)
    if verdict == FALSE:
        demands.append(table.bottom)
    if verdict != OPEN:
        return True
    left = [each for each in concept.operands if value_is_in(value, each) == OPEN]
    return len(left) == 1 and impose(table, role, value, left[0], demands)
