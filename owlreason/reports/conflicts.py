"""Conflicts, with those that differ only in their individuals and values shown together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from owlreason import model as m
from owlreason.reports.layouts import TextLayout
from owlreason.reports.naming import counted
from owlreason.services.conflicts.search import assertions_in, pattern_of


def conflict_lines(conflicts: Sequence[Sequence[m.Axiom]], layout: TextLayout) -> list[str]:
    """The commonest pattern first: what its conflicts share, then the rest of each on a line."""
    patterns: dict[frozenset[object], list[Sequence[m.Axiom]]] = {}
    for conflict in conflicts:
        patterns.setdefault(pattern_of(tuple(conflict)), []).append(conflict)
    summary = f"{counted(len(conflicts), 'conflict')} of {counted(len(patterns), 'pattern')}"
    lines = layout.paragraph(f"The ontology is inconsistent: {summary}.")
    for number, group in enumerate(sorted(patterns.values(), key=len, reverse=True), 1):
        uses = Counter([axiom for conflict in group for axiom in set(conflict)])
        shared = [axiom for axiom in group[0] if uses[axiom] == len(group)]
        lines += ["", *layout.heading(f"Pattern {number}, {counted(len(group), 'conflict')}")]
        lines += layout.axioms(shared) if shared else []
        if not assertions_in(group[0]):
            lines += layout.remark("It needs no assertion, and hides any conflicts in the data.")
        if group[1:]:
            own = [[axiom for axiom in each if uses[axiom] < len(group)] for each in group]
            lines += layout.caption("with each of" if shared else "each of")
            lines += layout.block(sorted(["; ".join(map(layout.naming.show, o)) for o in own]))
    return lines
