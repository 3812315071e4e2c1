"""Names to show: short, never ambiguous, and fit to be typed back in."""

from __future__ import annotations

import os
from functools import cached_property

from owlreason import formats
from owlreason import model as m
from owlreason.formats.manchester.names import ANY
from owlreason.host.collector import collector_paused
from owlreason.model.node import Node
from owlreason.model.rendering import description_logic, manchester
from owlreason.reports.tree import printable


class Naming:
    """Of label, local name, prefixed name and IRI, the first that names nothing else."""

    def __init__(self, ontology: m.Ontology, *, dl: bool = False) -> None:
        self._labels = ontology.labels
        self._ontology = ontology
        self._render = description_logic.render if dl else manchester.render
        self._chosen: dict[str, str] = {}

    @cached_property
    def _names(self) -> formats.Names:
        with collector_paused():
            return formats.Names(self._ontology)

    @cached_property
    def _sources(self) -> dict[m.Axiom, str]:
        found: dict[m.Axiom, str] = {}
        start = 0
        for document, count in self._ontology.sources:
            for axiom in self._ontology.axioms[start : start + count]:
                found.setdefault(axiom, document)
            start += count
        return found

    def _name(self, iri: str) -> str:
        if iri not in self._chosen:
            options = [
                manchester.short_name(iri, self._labels),
                manchester.short_name(iri),
            ]
            options += [
                f"{prefix}:{iri[len(namespace) :]}"
                for prefix, namespace in self._ontology.prefixes.items()
                if iri.startswith(namespace) and iri[len(namespace) :].isidentifier()
            ]
            clear = (
                option
                for option in options
                if all(each.iri == iri for each in self._names.candidates(option, ANY))
            )
            self._chosen[iri] = next(clear, f"<{iri}>")
        return self._chosen[iri]

    def name(self, iri: str) -> str:
        return printable(self._name(iri))

    def show(self, node: Node) -> str:
        """On one line, in the chosen notation."""
        return printable(self._render(node, self._name))

    def source(self, axiom: m.Axiom) -> str | None:
        return self._sources.get(axiom)

    def short_source(self, axiom: m.Axiom) -> str:
        source = self.source(axiom) or ""
        return printable(os.path.basename(source) if os.path.isfile(source) else source)

    @property
    def has_imports(self) -> bool:
        return len(self._ontology.sources) > 1

    def as_data(self, axiom: m.Axiom) -> dict[str, str | None]:
        return {
            "manchester": manchester.render(axiom, self._name),
            "functional": m.to_functional(axiom),
            "source": self.source(axiom),
        }


def counted(number: int, noun: str) -> str:
    if number == 1:
        return f"1 {noun}"
    return f"{number} {noun}es" if noun.endswith("s") else f"{number} {noun}s"
