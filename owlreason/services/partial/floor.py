"""The work that comes first, because it is cheap: what is stated, and what OWL 2 EL derives."""

from __future__ import annotations

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.normalise.terms import Concept
from owlreason.options import Options
from owlreason.saturation.engine import Saturation
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings


def stated(ontology: m.Ontology) -> Findings:
    found = Findings()
    for axiom in ontology.axioms:
        if isinstance(axiom, m.SubClassOf) and isinstance(axiom.sub, m.Class):
            found.subsumers.setdefault(axiom.sub.iri, []).extend(_names_in(axiom.sup))
        elif isinstance(axiom, m.EquivalentClasses):
            names = [name for operand in axiom.operands for name in _names_in(operand)]
            for operand in axiom.operands:
                if isinstance(operand, m.Class):
                    found.subsumers.setdefault(operand.iri, []).extend(names)
        elif isinstance(axiom, m.ClassAssertion):
            if isinstance(axiom.individual, m.NamedIndividual):
                names = _names_in(axiom.class_expression)
                found.types.setdefault(axiom.individual.iri, []).extend(names)
    return found


def _names_in(expression: m.ClassExpression) -> list[str]:
    parts = expression.operands if isinstance(expression, m.ObjectIntersectionOf) else [expression]
    return [part.iri for part in parts if isinstance(part, m.Class)]


def saturate(ontology: m.Ontology, budget: Budget, found: Findings) -> None:
    """In polynomial time. `found` is filled as it goes, since that too may be interrupted."""
    engines = Engines(ontology.axioms, Options(unfolding=False, saturation=False), budget, False)
    saturation = Saturation(engines.theory, budget, engines.options, False)
    classes = engines.classes

    def names_above(concept: Concept) -> list[str]:
        context = saturation.of_concept(concept)
        if context.unsatisfiable:
            return [m.NOTHING.iri]
        return [classes.names[name] for name in classes.read(context.label)[0]]

    found.subsumers[m.THING.iri] = names_above(engines.theory.everything)
    for name, concept in zip(classes.names, classes.concepts, strict=True):
        budget.check()
        found.subsumers[name] = names_above(concept)
    for name, individual in engines.individuals.items():
        budget.check()
        found.types[name] = names_above(engines.theory.concepts.nominal(individual))
