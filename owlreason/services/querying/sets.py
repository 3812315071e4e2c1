"""The values of properties, for one individual or for one property.

Blank nodes are among the answers, as "_:" and their labels.
"""

from __future__ import annotations

from owlreason import model as m
from owlreason.services.core.assumptions import fits
from owlreason.services.knowledge import KnowledgeBase, question


@question
def individuals(knowledge: KnowledgeBase) -> list[str]:
    return knowledge.modelled().names()


@question
def count_individuals(knowledge: KnowledgeBase) -> int:
    translator = knowledge.modelled().engines.translator
    return len(translator.named_individuals) + len(translator.anonymous_individuals)


def _is_readable(knowledge: KnowledgeBase, prop: m.ObjectPropertyExpression) -> bool:
    engines = knowledge.engines()
    named = prop.property if isinstance(prop, m.ObjectInverseOf) else prop
    is_own = isinstance(named, m.ObjectProperty) and named.iri in engines.object_roles
    return is_own and fits(engines, [prop], True)


@question
def targets_of(
    knowledge: KnowledgeBase, subject: str, prop: m.ObjectPropertyExpression
) -> list[tuple[str, str]] | None:
    """None if the records do not tell."""
    answers = knowledge.modelled()
    if answers.find(subject) is None or not _is_readable(knowledge, prop):
        return None
    role = answers.engines.translator.role(prop)
    return answers.links([subject], [role], True)[role]


@question
def all_targets_of(knowledge: KnowledgeBase, subject: str) -> dict[str, list[tuple[str, str]]]:
    answers = knowledge.modelled()
    roles = answers.engines.object_roles
    found = answers.links([subject], list(roles.values()), True)
    return {iri: found[role] for iri, role in roles.items()}


@question
def targets_by_subject(knowledge: KnowledgeBase, prop: str) -> dict[str, list[str]]:
    """For one of the ontology's own object properties."""
    answers = knowledge.modelled()
    role = answers.engines.object_roles[prop]
    found: dict[str, list[str]] = {}
    for subject, target in answers.links(answers.names(), [role], True)[role]:
        found.setdefault(subject, []).append(target)
    return found


@question
def literals_of(
    knowledge: KnowledgeBase, subject: str, prop: str | None
) -> dict[str, list[tuple[str, m.Literal]]]:
    """By property: for the one, or else for all."""
    answers = knowledge.modelled()
    roles = {iri: role for iri, role in answers.engines.data_roles.items() if prop in (None, iri)}
    found = answers.literals([subject], list(roles.values()), True)
    return {iri: found[role] for iri, role in roles.items()}


@question
def all_literals(knowledge: KnowledgeBase, prop: str) -> list[tuple[str, m.Literal]]:
    """For one of the ontology's own data properties."""
    answers = knowledge.modelled()
    role = answers.engines.data_roles[prop]
    return answers.literals(answers.names(), [role], True)[role]
