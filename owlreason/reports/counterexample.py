"""A counterexample as text, as JSON and as a picture."""

from __future__ import annotations

from typing import Any

from owlreason import model as m
from owlreason.datatypes import Value, literal_of
from owlreason.model.vocabulary import is_fresh
from owlreason.reports.layouts import HtmlLayout, MarkdownLayout, TextLayout
from owlreason.reports.naming import Naming, counted
from owlreason.reports.pictures.escaping import dot_string, mermaid_string
from owlreason.reports.why_not import causes_data, denial, why_not_data, why_not_lines
from owlreason.semantics import Interpretation
from owlreason.services.abduction.why_not import WhyNot
from owlreason.services.counterexample.search import Countermodel

_MOST_SHOWN = 8


class Counterexample:
    """A model of the ontology in which `axiom` fails. It prints readably.

    If `is_finite`, `semantics` has confirmed both of `interpretation`, whose elements are numbers.
    If not, that is only the start of an infinite model: each key of `loops` goes on as its value
    does. `witnesses` are the elements at which the axiom fails. `causes` maps "open-world",
    "no-unique-names" and "not-defined", where they apply, to axioms that would make it follow.
    `parts` has what the axiom asks for, each with whether it holds, and `missing` has the first
    answers of `Reasoner.missing`.
    """

    def __init__(self, found: Countermodel, why: WhyNot, naming: Naming) -> None:
        structure = found.structure
        self.axiom = found.claim
        self.interpretation = Interpretation(*found.reading.arguments(structure))
        self.is_finite = not structure.blockers
        self.loops = dict(structure.blockers)
        self.witnesses = list(found.focus)
        self.causes = {cause.kind: list(cause.remedy) for cause in why.causes}
        self.parts = [(part.axiom, part.holds) for part in why.parts]
        self.missing = [list(axioms) for axioms in why.missing]
        self._why = why
        self._structure = structure
        self._spellings = found.reading.spellings
        self._naming = naming
        self._names: dict[int, list[str]] = {element: [] for element in sorted(structure.classes)}
        for name, element in structure.individuals.items():
            if isinstance(name, m.NamedIndividual) and not is_fresh(name.iri):
                self._names[element].append(name.iri)
        self._shown = self._bearing_on_the_claim()

    def _bearing_on_the_claim(self) -> list[int]:
        """The witnesses, and the nearest elements over the properties that the claim is about."""
        forward: dict[int, list[int]] = {}
        for prop, subject, target in sorted(self._structure.links):
            if prop in self._why.names:
                forward.setdefault(subject, []).append(target)
                if prop in self._why.inverted:
                    forward.setdefault(target, []).append(subject)
        reached = list(self.witnesses)
        seen = set(reached)
        for element in reached:
            new = [each for each in dict.fromkeys(forward.get(element, [])) if each not in seen]
            seen.update(new)
            reached += new
        shown = set(reached[: max(_MOST_SHOWN, len(self.witnesses))])
        loop = next((each for each in reached if each in self.loops), None)
        return sorted(shown if loop is None else {*shown, loop, self.loops[loop]})

    def _repr_html_(self) -> str:
        return HtmlLayout.fragment(self._lines(HtmlLayout(self._naming)))

    def __str__(self) -> str:
        return "\n".join(self._lines(TextLayout(self._naming)))

    def __repr__(self) -> str:
        size = counted(len(self._names), "element")
        return f"<Counterexample to {self._naming.show(self.axiom)}: {size}>"

    def _literal(self, value: Value) -> m.Literal:
        return self._spellings.get(value) or literal_of(value)

    def _title(self, element: int) -> str:
        return " = ".join(sorted(map(self._naming.name, self._names[element]))) or f"#{element}"

    def _short_title(self, element: int) -> str:
        return min(map(self._naming.name, self._names[element]), default=f"#{element}")

    def _classes(self, element: int) -> str:
        shown = self._structure.classes[element] & self._why.names
        return ", ".join(sorted(map(self._naming.name, shown)))

    def _values(self, element: int) -> list[str]:
        return sorted(
            f"{self._naming.name(prop)} {self._naming.show(self._literal(value))}"
            for prop, subject, value in self._structure.values
            if subject == element and prop in self._why.names
        )

    def _links(self) -> dict[tuple[int, int], str]:
        """The properties between each two elements, of those that are shown."""
        shown = set(self._shown)
        found: dict[tuple[int, int], list[str]] = {}
        for prop, subject, target in self._structure.links:
            if subject in shown and target in shown and prop in self._why.names:
                found.setdefault((subject, target), []).append(self._naming.name(prop))
        return {pair: ", ".join(sorted(found[pair])) for pair in sorted(found)}

    def _element_lines(self) -> list[str]:
        links = self._links()
        lines: list[str] = []
        for element in self._shown:
            others = (
                "class that matters here" if self._structure.classes[element] else "named class"
            )
            lines.append(f"{self._title(element)}: {self._classes(element) or f'in no {others}'}")
            lines += [
                f"  {props} {self._short_title(target)}"
                for (subject, target), props in links.items()
                if subject == element
            ]
            lines += [f"  {value}" for value in self._values(element)]
            if element in self.loops:
                lines.append(f"  ... goes on as {self._title(self.loops[element])} does, for ever")
        hidden = len(self._names) - len(self._shown)
        return lines + [f"... and {counted(hidden, 'other element')}"] * (hidden > 0)

    def _lines(self, layout: TextLayout) -> list[str]:
        reasons = why_not_lines(self._why, layout) + self._model_lines(layout)
        return denial(self.axiom, layout) + reasons

    def to_html(self) -> str:
        """A page that needs no other file."""
        title = f"{self._naming.show(self.axiom)} does not follow"
        return HtmlLayout.page(title, self._lines(HtmlLayout(self._naming)))

    def _model_lines(self, layout: TextLayout) -> list[str]:
        place = " and ".join([layout.code(self._title(element)) for element in self.witnesses])
        if self.is_finite:
            caption = f"It fails for {place} in a model in which all axioms were verified"
        else:
            caption = f"It fails for {place} in an infinite model, which cannot be verified"
        caption += ". This much of it bears on the claim"
        lines = layout.caption(caption) + layout.block(self._element_lines())
        if any(subject == target and not self._names[subject] for subject, target in self._links()):
            lines += layout.remark("One element may play several parts, where nothing forbids it.")
        return lines

    def to_markdown(self) -> str:
        return "\n".join(self._lines(MarkdownLayout(self._naming))) + "\n"

    def to_json(self) -> dict[str, Any]:
        """All elements, with full IRIs."""
        structure = self._structure
        return {
            "axiom": self._naming.as_data(self.axiom),
            "finite": self.is_finite,
            "verified": self.is_finite,
            "witnesses": self.witnesses,
            "elements": [
                {"id": x, "individuals": sorted(names), "classes": sorted(structure.classes[x])}
                for x, names in self._names.items()
            ],
            "links": sorted([x, prop, y] for prop, x, y in structure.links),
            "values": sorted([x, prop, repr(self._literal(v))] for prop, x, v in structure.values),
            "loops": sorted([x, y] for x, y in self.loops.items()),
            "causes": causes_data(self._why, self._naming),
            **why_not_data(self._why, self._naming),
        }

    def _drawing(self) -> tuple[str, dict[int, str], list[tuple[int, int, str, bool]]]:
        """The caption, the boxes, and the arrows with whether each is a loop."""
        boxes = {
            x: "\n".join(filter(None, [self._title(x), self._classes(x), *self._values(x)]))
            for x in self._shown
        }
        arrows = [(x, y, props, False) for (x, y), props in self._links().items()]
        arrows += [(x, y, "goes on as", True) for x, y in sorted(self.loops.items())]
        caption = f"{self._naming.show(self.axiom)} fails here"
        if len(boxes) < len(self._names):
            caption += f" ({len(boxes)} of {len(self._names)} elements)"
        if not self.is_finite:
            caption += "; the model is infinite, and not verified"
        return caption, boxes, [each for each in arrows if each[0] in boxes and each[1] in boxes]

    def to_dot(self) -> str:
        """For Graphviz. The witnesses have a heavy border."""
        caption, boxes, arrows = self._drawing()
        lines = ["digraph counterexample {", f"  label={dot_string(caption)};"]
        lines.append("  node [shape=box, style=rounded];")
        for x, text in boxes.items():
            lines.append(
                f"  e{x} [label={dot_string(text)}{', penwidth=3' * (x in self.witnesses)}];"
            )
        for x, y, text, is_loop in arrows:
            lines.append(f"  e{x} -> e{y} [label={dot_string(text)}{', style=dashed' * is_loop}];")
        return "\n".join([*lines, "}\n"])

    def to_mermaid(self) -> str:
        caption, boxes, arrows = self._drawing()
        lines = ["flowchart TD", f"  subgraph model [{mermaid_string(caption)}]"]
        lines += [f"    e{x}({mermaid_string(text)})" for x, text in boxes.items()]
        for x, y, text, is_loop in arrows:
            lines.append(f"    e{x} {'-.->' if is_loop else '-->'}|{mermaid_string(text)}| e{y}")
        lines.append("  end")
        lines += [f"  style e{x} stroke-width:3px" for x in self.witnesses if x in boxes]
        return "\n".join(lines) + "\n"


def model_lines(example: Counterexample, layout: TextLayout) -> list[str]:
    return example._model_lines(layout)
