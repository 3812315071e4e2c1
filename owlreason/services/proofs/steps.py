"""A step of a proof, and the names of the inferences."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Final

from owlreason import model as m

STATED: Final = "stated"
PART: Final = "part of an axiom"
UNIQUE_NAMES: Final = "unique names"
TAUTOLOGY: Final = "tautology"
RESTATEMENT: Final = "restatement"
SUBCLASS: Final = "subclass"
DEFINITION: Final = "definition"
CONJUNCT: Final = "conjunct"
CONJUNCTION: Final = "conjunction"
DISJUNCTION: Final = "disjunction"
CASES: Final = "cases"
NEGATION: Final = "negation"
DISJOINTNESS: Final = "disjointness"
CONTRADICTION: Final = "contradiction"
UNSATISFIABLE: Final = "unsatisfiable"
EXISTENTIAL: Final = "existential"
UNIVERSAL: Final = "universal"
DOMAIN: Final = "domain"
RANGE: Final = "range"
COUNTING: Final = "counting"
FUNCTIONALITY: Final = "functionality"
DATA_VALUES: Final = "data values"
SUBPROPERTY: Final = "subproperty"
INVERSE: Final = "inverse"
SYMMETRY: Final = "symmetry"
TRANSITIVITY: Final = "transitivity"
PROPERTY_CHAIN: Final = "property chain"
SELF: Final = "self"
SAME_INDIVIDUAL: Final = "same individual"
KEY: Final = "key"
RULE: Final = "rule"
REASONER: Final = "reasoner"

INCONSISTENCY: Final = m.SubClassOf(m.THING, m.NOTHING)
MOST_PREMISES: Final = 4
"""A step with more is split, where it can be."""

Bindings = dict[m.Variable, m.Individual | m.Literal]


@dataclass(eq=False, repr=False)
class Step:
    """`conclusion` follows from those of `premises` alone, unless it is stated."""

    conclusion: m.Axiom
    rule: str
    premises: tuple[Step, ...] = ()
    bindings: Bindings = field(default_factory=dict)


def premises_first(root: Step, leaves: Container[Step] = ()) -> list[Step]:
    """Each step once, after its premises. What lies below `leaves` is left out."""
    done: dict[Step, None] = {}
    pending = [root]
    while pending:
        step = pending[-1]
        waiting = [] if step in leaves else [each for each in step.premises if each not in done]
        if waiting:
            pending += reversed(waiting)
        else:
            done[pending.pop()] = None
    return list(done)
