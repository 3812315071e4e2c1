"""The complete engine: a tableau for SROIQ(D) with DL-safe rules. Services use only these names."""

from owlreason.tableau.engine import Tableau
from owlreason.tableau.outcomes import (
    SATISFIABLE,
    UNDECIDED,
    UNSATISFIABLE,
    Bounded,
    Example,
    Model,
    Outcome,
)
from owlreason.tableau.search.shared import Fact

__all__ = [
    "SATISFIABLE",
    "UNDECIDED",
    "UNSATISFIABLE",
    "Bounded",
    "Example",
    "Fact",
    "Model",
    "Outcome",
    "Tableau",
]
