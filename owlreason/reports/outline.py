"""A proof as indented lines: chains are folded, and each lemma is proved once."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field

from owlreason import model as m
from owlreason.model.node import walk
from owlreason.reports.naming import Naming
from owlreason.services.proofs import steps
from owlreason.services.proofs.steps import Step
from owlreason.services.proofs.tidying import chain_links, shared_steps

_DEEPEST = 10  # what lies deeper is proved further down, as a lemma


@dataclass
class Line:
    depth: int
    text: str
    note: str
    rule: str
    number: int = 0
    """That of the lemma which the line proves, or refers to."""
    is_reference: bool = False
    stated: list[m.Axiom] = field(default_factory=list)
    """The axioms in full, where the line has only a part of one, or several."""


def statement(axiom: m.Axiom, naming: Naming) -> str:
    return "there is no model" if axiom == steps.INCONSISTENCY else naming.show(axiom)


def note_on(step: Step, naming: Naming) -> str:
    if step.rule == steps.REASONER:
        return "decided by the reasoner"
    values = [f"{naming.show(name)} = {naming.show(each)}" for name, each in step.bindings.items()]
    return f"{step.rule}, with {', '.join(values)}" if values else step.rule


def outline(root: Step, naming: Naming) -> list[Line]:
    shared = shared_steps(root)
    numbers: dict[Step, int] = {}
    lines: list[Line] = []
    sections = deque([root])
    while sections:
        pending = [([sections.popleft()], 0)]
        while pending:
            run, depth = pending.pop()
            step = run[0]
            runs = _runs(chain_links(step, shared)) or [[each] for each in step.premises]
            if _is_given(step) or (len(runs) == 1 and runs[0][1:]):
                lines.append(_given_line(run if _is_given(step) else runs[0], depth, naming))
                continue
            text = statement(step.conclusion, naming)
            line = Line(depth, text, note_on(step, naming), step.rule)
            lines.append(line)
            line.is_reference = depth > 0 and (step in numbers or depth >= _DEEPEST)
            if line.is_reference and step not in numbers:
                sections.append(step)
            if line.is_reference or step in shared or step in numbers:
                line.number = numbers.setdefault(step, len(numbers) + 1)
            if line.is_reference:
                line.note = f"see lemma {line.number}"
            else:
                pending += [(each, depth + 1) for each in reversed(runs)]
    return lines


def _is_given(step: Step) -> bool:
    return step.rule in (steps.STATED, steps.PART)


def _runs(links: list[Step]) -> list[list[Step]]:
    """Stated links that meet in a name go on one line."""
    runs: list[list[Step]] = []
    for link in links:
        is_plain = _is_given(link) and isinstance(link.conclusion.children()[0], m.Entity)
        if runs and is_plain and _is_given(runs[-1][-1]):
            runs[-1].append(link)
        else:
            runs.append([link])
    return runs


def _given_line(run: list[Step], depth: int, naming: Naming) -> Line:
    text = naming.show(run[0].conclusion)
    for link in run[1:]:
        subject = naming.show(link.conclusion.children()[0])
        text += naming.show(link.conclusion).removeprefix(subject)
    whole = [(step.premises or (step,))[0].conclusion for step in run]
    if run[1:]:
        return Line(depth, text, "chain of stated axioms", steps.STATED, stated=whole)
    if run[0].rule == steps.STATED:
        return Line(depth, text, steps.STATED + _place(whole[0], naming), steps.STATED)
    note = f"part of {_described(whole[0], run[0].conclusion, naming)}{_place(whole[0], naming)}"
    return Line(depth, text, note, steps.STATED, stated=whole)


def _described(whole: m.Axiom, part: m.Axiom, naming: Naming) -> str:
    if isinstance(whole, (m.EquivalentClasses, m.DisjointUnion)):
        used = walk(part)
        names = [each for each in whole.children() if isinstance(each, m.Class) and each in used]
        if names and (isinstance(whole, m.EquivalentClasses) or names[0] == whole.union):
            return f"the definition of {naming.show(names[0])}"
    return "a stated axiom"


def _place(axiom: m.Axiom, naming: Naming) -> str:
    source = naming.short_source(axiom) if naming.has_imports else ""
    return f" in {source}" if source else ""
