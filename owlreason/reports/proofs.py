"""A proof as users hold it, and as JSON and pictures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from owlreason import model as m
from owlreason.reports.layouts import HtmlLayout, MarkdownLayout, TextLayout
from owlreason.reports.naming import Naming, counted
from owlreason.reports.outline import note_on, outline, statement
from owlreason.reports.pictures.escaping import dot_string, mermaid_string
from owlreason.services.proofs.steps import REASONER, Step, premises_first


class Proof:
    """`conclusion` follows from the conclusions of `premises` by `rule`. It prints readably.

    `rule` is "stated" for an axiom of the ontology, and "reasoner" where no named rule applies.
    A lemma that is used twice is one object. `bindings` has the values of a SWRL rule's variables.
    An inconsistency is concluded as owl:Thing SubClassOf owl:Nothing.
    """

    def __init__(self, step: Step, premises: list[Proof], naming: Naming) -> None:
        self.conclusion: m.Axiom = step.conclusion
        self.rule = step.rule
        self.premises = premises
        self.bindings = dict(step.bindings)
        self._step = step
        self._naming = naming

    def __str__(self) -> str:
        return "\n".join(self._lines(TextLayout(self._naming)))

    def __repr__(self) -> str:
        size = counted(len(premises_first(self._step)), "step")
        return f"<Proof of {self._naming.show(self.conclusion)}: {size}>"

    def _repr_html_(self) -> str:
        return HtmlLayout.fragment(self._lines(HtmlLayout(self._naming)))

    def _lines(self, layout: TextLayout) -> list[str]:
        heading = layout.heading(layout.verdict(self.conclusion))
        return heading + layout.outline(outline(self._step, self._naming))

    def to_markdown(self) -> str:
        return "\n".join(self._lines(MarkdownLayout(self._naming))) + "\n"

    def to_html(self) -> str:
        """A page that needs no other file, in which the steps fold."""
        title = TextLayout(self._naming).verdict(self.conclusion)
        return HtmlLayout.page(title, self._lines(HtmlLayout(self._naming)))

    def to_json(self) -> dict[str, Any]:
        """The steps, the last one first. Premises are given by their ids."""
        return proof_data(self._step, self._naming)

    def to_mermaid(self) -> str:
        return proofs_in_mermaid([self._step], self._naming)

    def to_dot(self) -> str:
        """For Graphviz."""
        return proofs_in_dot([self._step], self._naming)


def as_proof(root: Step, naming: Naming) -> Proof:
    proofs: dict[Step, Proof] = {}
    for step in premises_first(root):
        proofs[step] = Proof(step, [proofs[each] for each in step.premises], naming)
    return proofs[root]


def _numbered(roots: Sequence[Step]) -> dict[Step, int]:
    found = dict.fromkeys(step for root in roots for step in reversed(premises_first(root)))
    return {step: number for number, step in enumerate(found)}


def proof_data(root: Step, naming: Naming) -> dict[str, Any]:
    ids = _numbered([root])
    steps = [
        {
            "id": number,
            "conclusion": naming.as_data(step.conclusion),
            "rule": step.rule,
            "premises": [ids[each] for each in step.premises],
            "bindings": {name.iri: m.to_functional(value) for name, value in step.bindings.items()},
        }
        for step, number in ids.items()
    ]
    return {"steps": steps}


def _box(step: Step, naming: Naming) -> str:
    return f"{statement(step.conclusion, naming)}\n[{note_on(step, naming)}]"


def proofs_in_mermaid(roots: Sequence[Step], naming: Naming) -> str:
    """Arrows lead from premises to conclusions. Leaves have square corners."""
    ids = _numbered(roots)
    lines = ["flowchart BT"]
    for step, number in ids.items():
        box = mermaid_string(_box(step, naming))
        lines.append(f"  s{number}({box})" if step.premises else f"  s{number}[{box}]")
        arrow = "-.->" if step.rule == REASONER else "-->"
        lines += [f"  s{ids[each]} {arrow} s{number}" for each in step.premises]
    return "\n".join(lines) + "\n"


def proofs_in_dot(roots: Sequence[Step], naming: Naming) -> str:
    ids = _numbered(roots)
    lines = ["digraph proof {", "  rankdir=BT;", "  node [shape=box];"]
    for step, number in ids.items():
        look = ", style=rounded" * bool(step.premises)
        lines.append(f"  s{number} [label={dot_string(_box(step, naming))}{look}];")
        dashed = " [style=dashed]" * (step.rule == REASONER)
        lines += [f"  s{ids[each]} -> s{number}{dashed};" for each in step.premises]
    return "\n".join([*lines, "}\n"])
