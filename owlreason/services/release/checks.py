"""Faults that leave an ontology consistent and its classes satisfiable."""

from __future__ import annotations

from owlreason import model as m
from owlreason.services.knowledge import KnowledgeBase, question

Property = m.ObjectProperty | m.DataProperty


@question
def unsatisfiable_properties(knowledge: KnowledgeBase) -> list[Property]:
    """The object and data properties that can have no values, in the order of their IRIs."""
    engines = knowledge.modelled().engines
    table = engines.theory.concepts
    roles = [(m.ObjectProperty(iri), role) for iri, role in engines.object_roles.items()]
    data_roles = [(m.DataProperty(iri), role) for iri, role in engines.data_roles.items()]
    found: list[Property] = []
    for done, (name, role) in enumerate(roles + data_roles):
        knowledge.budget.report("checking properties", done, len(roles) + len(data_roles))
        if not engines.tableau.is_satisfiable([table.some(role, table.top)]):
            found.append(name)
    return sorted(found, key=lambda each: each.iri)


def has_no_values(name: m.Entity) -> m.SubClassOf:
    if isinstance(name, m.DataProperty):
        return m.SubClassOf(m.DataSomeValuesFrom(name, m.TOP_DATATYPE), m.NOTHING)
    return m.SubClassOf(m.ObjectSomeValuesFrom(m.ObjectProperty(name.iri), m.THING), m.NOTHING)
