"""Justifications, proofs and repairs as lines in any layout, and as JSON."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from owlreason import model as m
from owlreason.reports.layouts import HtmlLayout, TextLayout
from owlreason.reports.naming import Naming, counted
from owlreason.reports.outline import outline
from owlreason.services.explanation.faults import Explanation
from owlreason.services.proofs.steps import Step

Proofs = dict[m.Axiom | None, list[Step]]

_MOST_DISPLAYED = 100


class Justification(list[m.Axiom]):
    """Axioms from which `conclusion` follows, though not from any fewer. It prints readably.

    `conclusion` is None for an inconsistency. If it says that a class is unsatisfiable only
    because others are, `inherited_from` has their IRIs.
    """

    def __init__(self, axioms: Iterable[m.Axiom], explanation: Explanation, naming: Naming) -> None:
        super().__init__(axioms)
        self.conclusion = explanation.conclusion
        self.inherited_from = list(explanation.inherited_from)
        self._naming = naming

    def _lines(self, layout: TextLayout) -> list[str]:
        return layout.heading(heading(self, layout)) + layout.axioms(self)

    def __str__(self) -> str:
        return "\n".join(self._lines(TextLayout(self._naming)))

    def _repr_html_(self) -> str:
        return HtmlLayout.fragment(self._lines(HtmlLayout(self._naming)))


class Justifications(list[Justification]):
    """A list that a notebook shows as its members."""

    def _repr_html_(self) -> str | None:
        lines = [
            line
            for each in self[:_MOST_DISPLAYED]
            for line in each._lines(HtmlLayout(each._naming))
        ]
        if self[_MOST_DISPLAYED:]:
            lines.append(f"<p>... and {len(self) - _MOST_DISPLAYED} more</p>")
        return HtmlLayout.fragment(lines) if lines else None


class AxiomSets(list[list[m.Axiom]]):
    """Lists of axioms, which a notebook shows with labels."""

    def __init__(self, sets: Iterable[list[m.Axiom]], noun: str, naming: Naming) -> None:
        super().__init__(sets)
        self._noun = noun
        self._naming = naming

    def _repr_html_(self) -> str | None:
        lines = numbered(self._noun, self[:_MOST_DISPLAYED], HtmlLayout(self._naming))
        return HtmlLayout.fragment(lines) if lines else None


def as_justifications(explanations: Sequence[Explanation], naming: Naming) -> list[Justification]:
    return Justifications(
        Justification(axioms, each, naming)
        for each in explanations
        for axioms in each.justifications
    )


def heading(explained: Explanation | Justification, layout: TextLayout) -> str:
    text = layout.verdict(explained.conclusion)
    roots = [layout.code(layout.naming.name(iri)) for iri in explained.inherited_from]
    if roots:
        text += f", because {' and '.join(roots)} {'are' if roots[1:] else 'is'}"
    return text


def explanation_lines(
    explanations: Sequence[Explanation], layout: TextLayout, proofs: Proofs | None = None
) -> list[str]:
    """`proofs` take the place of the first justifications of a conclusion."""
    lines: list[str] = []
    for explanation in explanations:
        lines += [""] * bool(lines) + layout.heading(heading(explanation, layout))
        proved = (proofs or {}).get(explanation.conclusion, [])
        for place, axioms in enumerate(explanation.justifications):
            is_proved = place < len(proved)
            if explanation.justifications[1:]:
                lines += layout.caption(f"{'Proof' if is_proved else 'Justification'} {place + 1}")
            if is_proved:
                lines += layout.outline(outline(proved[place], layout.naming))
            else:
                lines += layout.axioms(axioms)
    return lines


def repair_lines(repairs: Sequence[Sequence[m.Axiom]], goal: str, layout: TextLayout) -> list[str]:
    if not repairs:
        return []
    title = f"To {goal}, remove or correct {counted(len(repairs[0]), 'axiom')}, for example"
    return ["", *layout.heading(title), *numbered("Repair", repairs, layout)]


def numbered(noun: str, sets: Sequence[Sequence[m.Axiom]], layout: TextLayout) -> list[str]:
    lines: list[str] = []
    for number, axioms in enumerate(sets, 1):
        lines += layout.caption(f"{noun} {number}") if len(sets) > 1 else []
        lines += layout.axioms(axioms)
    return lines


def explanation_data(explanation: Explanation, naming: Naming) -> dict[str, Any]:
    claim = explanation.conclusion
    return {
        "class": explanation.unsatisfiable_class,
        "conclusion": None if claim is None else naming.as_data(claim),
        "inherited_from": explanation.inherited_from,
        "justifications": axiom_sets_data(explanation.justifications, naming),
    }


def axiom_sets_data(sets: Sequence[Sequence[m.Axiom]], naming: Naming) -> list[list[Any]]:
    return [[naming.as_data(axiom) for axiom in axioms] for axioms in sets]
