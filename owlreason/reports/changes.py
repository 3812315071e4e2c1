"""Entailments gained and lost, as text, Markdown and JSON."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from owlreason import model as m
from owlreason.reports.layouts import MarkdownLayout, TextLayout
from owlreason.reports.naming import Naming
from owlreason.services.querying.comparison import Change

_MOST_CONSEQUENCES = 5


def change_data(change: Change, naming: Naming) -> dict[str, Any]:
    axiom = change.axiom
    names = [] if axiom is None else [e.iri for e in axiom.children() if isinstance(e, m.Entity)]
    subject, above = (names[::-1] if change.kind == "type" else names) or (None, None)
    return {
        "kind": change.kind,
        "subject": subject,
        "class": above,
        "axiom": None if axiom is None else naming.as_data(axiom),
        "direct": change.via is None,
        "causes": [naming.as_data(cause) for cause in change.causes],
    }


def _title(change: Change, layout: TextLayout) -> str:
    if change.axiom is None:
        return "the ontology is inconsistent"
    if change.kind == "unsatisfiable" and isinstance(change.axiom, m.SubClassOf):
        return f"{layout.code(layout.naming.show(change.axiom.sub))} is unsatisfiable"
    return layout.code(layout.naming.show(change.axiom))


def change_lines(
    heading: str, edit: str, changes: Sequence[Change], layout: TextLayout, *, indirect: bool
) -> list[str]:
    """`edit` says what happened to the causes: "added" or "removed"."""
    if not changes:
        return []
    outer, inner = ("- ", "  - ") if isinstance(layout, MarkdownLayout) else ("  ", "      ")
    consequences = defaultdict(list)
    for change in changes:
        if change.via is not None:
            consequences[change.via].append(change)
    lines = [*layout.heading(f"{heading} ({len(changes)})"), *[""] * (outer == "- ")]
    for change in changes:
        if change.via is None or indirect:
            lines.append(outer + _title(change, layout))
            lines += [f"{inner}{edit}: {layout.code(layout.naming.show(a))}" for a in change.causes]
            following = [] if indirect or change.axiom is None else consequences[change.axiom]
            lines += [f"{inner}hence: {_title(e, layout)}" for e in following[:_MOST_CONSEQUENCES]]
            if (more := len(following) - _MOST_CONSEQUENCES) > 0:
                lines.append(f"{inner}and {more} more, which {layout.code('--indirect')} lists")
    return [*lines, ""]
