"""Why a claim does not follow: the parts that fail, and the axioms that are missing."""

from __future__ import annotations

from typing import Any, Final

from owlreason import model as m
from owlreason.reports.explanations import axiom_sets_data, numbered
from owlreason.reports.layouts import TextLayout
from owlreason.reports.naming import Naming
from owlreason.reports.outline import Line
from owlreason.services.abduction import causes
from owlreason.services.abduction.why_not import WhyNot

_CAUSES: Final = {
    causes.NO_UNIQUE_NAMES: "No unique names: two names may stand for the same individual.",
    causes.NOT_DEFINED: (
        "A class is described but not defined: SubClassOf says what its instances are like, "
        "and does not make anything an instance."
    ),
    causes.OPEN_WORLD: "The open world: what the ontology does not state is unknown, not false.",
}


def denial(claim: m.Axiom, layout: TextLayout, is_complete: bool = True) -> list[str]:
    scope = "" if is_complete else " from the axioms in use"
    return layout.heading(f"{layout.code(layout.naming.show(claim))} does not follow{scope}")


def why_not_lines(why: WhyNot, layout: TextLayout) -> list[str]:
    parts = _parts(why, layout.naming)
    lines = layout.caption("What it asks for") + layout.outline(parts) if parts[1:] else []
    for cause in why.causes:
        if cause.remedy:
            lines += layout.caption(f"{_CAUSES[cause.kind]} It would follow with")
            lines += layout.axioms(cause.remedy)
        else:
            lines += layout.remark(_CAUSES[cause.kind])
    remedies = [cause.remedy for cause in why.causes if cause.remedy]
    others = [axioms for axioms in why.missing if axioms not in [*remedies, [why.claim]]]
    if others:
        choice = " any one of these, the most plausible first" * bool(others[1:])
        lines += layout.caption(f"It would {'also ' * bool(remedies)}follow with{choice}")
        if all(len(axioms) == 1 for axioms in others):
            lines += layout.axioms([axiom for (axiom,) in others])
        else:
            lines += numbered("Option", others, layout)
    return lines


def _parts(why: WhyNot, naming: Naming) -> list[Line]:
    lines = []
    for part in why.parts:
        note = "holds" if part.holds else "does not hold"
        if part.is_undefined:
            note += "; the class has no definition to meet"
        mark = "holds" if part.holds else "fails"
        lines.append(Line(part.depth, naming.show(part.axiom), note, mark))
        if part.nearest is not None:
            lines.append(
                Line(part.depth + 1, naming.show(part.nearest), "nearest known", "nearest")
            )
    return lines


def why_not_data(why: WhyNot, naming: Naming) -> dict[str, Any]:
    parts = [
        {
            "axiom": naming.as_data(part.axiom),
            "holds": part.holds,
            "depth": part.depth,
            "nearest": None if part.nearest is None else naming.as_data(part.nearest),
        }
        for part in why.parts
    ]
    return {"parts": parts, "missing": axiom_sets_data(why.missing, naming)}


def causes_data(why: WhyNot, naming: Naming) -> list[dict[str, Any]]:
    return [
        {
            "kind": cause.kind,
            "text": _CAUSES[cause.kind],
            "remedy": list(map(naming.as_data, cause.remedy)),
        }
        for cause in why.causes
    ]
