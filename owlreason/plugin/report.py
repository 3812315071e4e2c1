"""What one sync did."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Final

from owlreason import model
from owlreason.reports.tree import local_name, printable
from owlreason.stores import base, schema

if TYPE_CHECKING:
    from owlreason.reports.explanations import Justification

_MOST_SHOWN: Final = 20
_KEYWORDS: Final = {
    base.TYPE: "Type",
    base.SUBCLASS: "SubClassOf",
    base.SUBPROPERTY: "SubPropertyOf",
    base.EQUIVALENT_CLASS: "EquivalentTo",
    base.EQUIVALENT_PROPERTY: "EquivalentTo",
    base.SAME_AS: "SameAs",
    schema.DISJOINT_WITH: "DisjointWith",
    schema.INVERSE_OF: "InverseOf",
    schema.DOMAIN: "Domain",
    schema.RANGE: "Range",
}
_PLAIN_VALUE: Final = re.compile(r"[+-]?[0-9.]+|true|false")


def _one_direction(facts: list[base.Fact]) -> list[base.Fact]:
    """Equivalences are stored from both ends, but each is one axiom."""
    symmetric = {fact for fact in facts if fact[1] in base.EQUIVALENCE_PREDICATES}
    if not symmetric:
        return facts
    return [
        (s, p, o)
        for s, p, o in facts
        if not (isinstance(o, str) and o < s and (o, p, s) in symmetric)
    ]


def _line(fact: base.Fact) -> str:
    subject, predicate, target = fact
    if isinstance(target, str):
        shown = local_name(target)
    elif target.language:
        shown = f'"{target.lexical}"@{target.language}'
    elif target.datatype.endswith("#string"):
        shown = f'"{target.lexical}"'
    elif _PLAIN_VALUE.fullmatch(target.lexical):
        shown = target.lexical
    else:
        shown = f'"{target.lexical}"^^{local_name(target.datatype)}'
    return f"{local_name(subject)} {_KEYWORDS.get(predicate) or local_name(predicate)} {shown}"


class Report:
    """The result of `sync_reasoner`.

    - `added`, `withdrawn`: the inferences that this call stored and removed, as axioms
    - `unsatisfiable`: the IRIs of all unsatisfiable classes, sorted
    - `warnings`: what was weakened, skipped or not stored
    - `complete`: false if an inference may be missing
    - `undecided`: after a partial sync, the classes and individuals of which more may follow
    - `conflicts`: after a tolerant sync, the minimal conflicts whose assertions it has set aside
    - `afresh`: why it has reasoned on the whole ontology, or None if only on what had changed
    - `timings`: seconds for "read", "reason", "write" and "total"
    - `headline`: all of that in one line
    """

    def __init__(
        self,
        changes: base.Changes,
        *,
        data_properties: Iterable[str],
        unsatisfiable: Iterable[str],
        warnings: Iterable[str],
        complete: bool,
        timings: Mapping[str, float],
        undecided: Iterable[str] = (),
        conflicts: Sequence[Sequence[model.Axiom]] = (),
        afresh: str | None = None,
    ) -> None:
        self._added = _one_direction(changes.added)
        self._withdrawn = _one_direction(changes.withdrawn)
        self._data_properties = frozenset(data_properties)
        self.unsatisfiable = sorted(unsatisfiable)
        self.warnings = list(dict.fromkeys(warnings))
        self.complete = complete
        self.undecided = list(undecided)
        self.timings = dict(timings)
        self._conflicts = conflicts
        self.afresh = afresh

    @cached_property
    def conflicts(self) -> list[Justification]:
        from owlreason.reports.explanations import as_justifications
        from owlreason.reports.naming import Naming
        from owlreason.services.explanation.faults import Explanation

        found = [list(each) for each in self._conflicts]
        naming = Naming(model.Ontology([axiom for each in found for axiom in each]))
        return as_justifications([Explanation(None, found)], naming)

    @cached_property
    def added(self) -> list[model.Axiom]:
        return [self._axiom(fact) for fact in sorted(self._added, key=_order)]

    @cached_property
    def withdrawn(self) -> list[model.Axiom]:
        return [self._axiom(fact) for fact in sorted(self._withdrawn, key=_order)]

    def _axiom(self, fact: base.Fact) -> model.Axiom:
        subject, predicate, target = fact
        if (axiom := schema.schema_axiom(fact, subject in self._data_properties)) is not None:
            return axiom
        individual = model.NamedIndividual
        if isinstance(target, model.Literal):
            role = model.DataProperty(predicate)
            return model.DataPropertyAssertion(role, individual(subject), target)
        if predicate == base.TYPE:
            return model.ClassAssertion(model.Class(target), individual(subject))
        if predicate == base.SUBCLASS:
            return model.SubClassOf(model.Class(subject), model.Class(target))
        if predicate == base.EQUIVALENT_CLASS:
            return model.EquivalentClasses([model.Class(subject), model.Class(target)])
        if predicate == base.SAME_AS:
            return model.SameIndividual([individual(subject), individual(target)])
        if predicate not in (base.SUBPROPERTY, base.EQUIVALENT_PROPERTY):
            link = model.ObjectProperty(predicate)
            return model.ObjectPropertyAssertion(link, individual(subject), individual(target))
        if subject in self._data_properties or target in self._data_properties:
            data = (model.DataProperty(subject), model.DataProperty(target))
            if predicate == base.SUBPROPERTY:
                return model.SubDataPropertyOf(*data)
            return model.EquivalentDataProperties(data)
        roles = (model.ObjectProperty(subject), model.ObjectProperty(target))
        if predicate == base.SUBPROPERTY:
            return model.SubObjectPropertyOf(*roles)
        return model.EquivalentObjectProperties(roles)

    @property
    def headline(self) -> str:
        parts = [f"{len(self._added):,} added", f"{len(self._withdrawn):,} withdrawn"]
        if self.unsatisfiable:
            parts.append(f"{len(self.unsatisfiable):,} unsatisfiable")
        if self._conflicts:
            parts.append(f"{len(self._conflicts):,} conflict{'s' * (len(self._conflicts) > 1)}")
        if self.warnings:
            parts.append(f"{len(self.warnings):,} warning{'s' * (len(self.warnings) > 1)}")
        parts.append("complete" if self.complete else "INCOMPLETE")
        return f"owlreason: {', '.join(parts)}, in {self.timings['total']:.2f} s"

    def _sections(self) -> list[tuple[str, list[str]]]:
        def first(facts: list[base.Fact]) -> list[str]:
            return [_line(fact) for fact in sorted(facts, key=_order)[:_MOST_SHOWN]]

        unsatisfiable = [local_name(iri) for iri in self.unsatisfiable[:_MOST_SHOWN]]
        sections = []
        for title, lines, total in (
            ("Warnings", self.warnings[:_MOST_SHOWN], len(self.warnings)),
            ("Unsatisfiable", unsatisfiable, len(self.unsatisfiable)),
            ("Added", first(self._added), len(self._added)),
            ("Withdrawn", first(self._withdrawn), len(self._withdrawn)),
        ):
            if total > len(lines):
                lines.append(f"... and {total - len(lines):,} more")
            if lines:
                sections.append((title, [printable(line) for line in lines]))
        return sections

    def _stages(self) -> str:
        stages = (f"{name} {s:.2f} s" for name, s in self.timings.items() if name != "total")
        return f"Time: {', '.join(stages)}" + (f"; afresh, as {self.afresh}" if self.afresh else "")

    def __str__(self) -> str:
        lines = [self.headline]
        for title, items in self._sections():
            lines += [f"{title}:", *(f"  {item}" for item in items)]
        return "\n".join([*lines, self._stages()])

    def __repr__(self) -> str:
        return f"<{self.headline}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        from html import escape

        parts = [f"<div><p><strong>{escape(self.headline)}</strong></p>"]
        for title, items in self._sections():
            rows = "".join(f"<li><code>{escape(item)}</code></li>" for item in items)
            parts.append(f"<details open><summary>{title}</summary><ul>{rows}</ul></details>")
        return "".join([*parts, f"<p><small>{escape(self._stages())}</small></p></div>"])


def _order(fact: base.Fact) -> tuple[str, str, str]:
    subject, predicate, target = fact
    return subject, predicate, target if isinstance(target, str) else repr(target)
