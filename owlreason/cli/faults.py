"""The faults of a consistent ontology that several commands look for and list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from owlreason.cli.session import Session
from owlreason.errors import LimitError

if TYPE_CHECKING:
    from owlreason.services.release.checks import Property

_SHARE_TO_ANSWER = 0.15  # of the time limit


def empty_properties(session: Session, is_needed: bool) -> list[Property] | None:
    """Unless the verdict needs them, a limit does not undo it: they are then None."""
    from owlreason.services.release.checks import unsatisfiable_properties

    if is_needed:
        return unsatisfiable_properties(session.knowledge)
    budget, kept_back = session.budget, _SHARE_TO_ANSWER * (session.timeout or 0)
    budget.restart(budget.spent() + kept_back)
    try:
        return unsatisfiable_properties(session.knowledge)
    except LimitError as error:
        session.notes.append(f"the properties were not checked: {error}")
        return None
    finally:
        budget.restart(budget.spent() - kept_back)


def iris(properties: Sequence[Property]) -> list[str]:
    return list(dict.fromkeys([each.iri for each in properties]))


def counted_properties(properties: Sequence[Property]) -> str:
    count = len(iris(properties))
    return f"{count} unsatisfiable propert{'y' if count == 1 else 'ies'}"


def class_lines(session: Session, classes: list[str]) -> list[str]:
    if not classes:
        return []
    from owlreason.reports.tree import display_names, unsatisfiable_lines

    names = display_names(session.knowledge.classes, session.ontology.labels)
    return unsatisfiable_lines(classes, names)


def property_lines(session: Session, properties: Sequence[Property]) -> list[str]:
    if not properties:
        return []
    from owlreason.reports.tree import display_names

    knowledge, listed = session.knowledge, iris(properties)
    everything = {*knowledge.object_properties, *knowledge.data_properties}
    names = display_names(everything, session.ontology.labels)
    heading = counted_properties(properties) + ":"
    return [heading, *sorted([f"  {names[iri]}" for iri in listed], key=str.casefold)]


def group_lines(session: Session, title: str, groups: list[list[str]]) -> list[str]:
    if not groups:
        return []
    from owlreason.reports.tree import display_names

    names = display_names(session.knowledge.classes, session.ontology.labels)
    return [f"{title}:", *["  " + " = ".join(names[iri] for iri in group) for group in groups]]
