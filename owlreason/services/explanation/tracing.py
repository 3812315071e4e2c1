"""Which axioms a refutation used, read off the tableau's dependency sets."""

from __future__ import annotations

from collections.abc import Sequence

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.host.collector import collector_paused
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.entailment.cases import counter_assertions

# Saturation and the cache would derive facts without saying from which axioms.
TRACEABLE = Options(saturation=False, caching=False, model_reuse=False)
TRACED_AXIOMS = (
    m.SubClassOf,
    m.EquivalentClasses,
    m.DisjointClasses,
    m.DisjointUnion,
    m.ObjectPropertyDomain,
    m.ObjectPropertyRange,
    m.DataPropertyDomain,
    m.DataPropertyRange,
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.FunctionalDataProperty,
    m.ClassAssertion,
    m.SameIndividual,
    m.ObjectPropertyAssertion,
    m.NegativeObjectPropertyAssertion,
    m.DataPropertyAssertion,
    m.NegativeDataPropertyAssertion,
)


def used_axioms(
    axioms: Sequence[m.Axiom], conclusion: m.Axiom | None, budget: Budget, unique_names: bool
) -> list[m.Axiom]:
    """Those of `axioms` that the conclusion (None: the inconsistency) is found to follow from.

    Axioms of the kinds that leave no trace are all kept. Tracing runs without the optimisations
    that make large ontologies tractable, so `budget` should be short.
    """
    cases = [[]] if conclusion is None else counter_assertions(axioms, [conclusion])
    used: set[int] = set()
    for case in cases:
        with collector_paused():
            engines = Engines([*axioms, *case], TRACEABLE, budget, unique_names, trace=True)
            if engines.is_consistent():
                return list(axioms)
        used.update(engines.tableau.blamed_axioms())
    return [
        axiom
        for position, axiom in enumerate(axioms)
        if position in used or not isinstance(axiom, TRACED_AXIOMS)
    ]
