"""The ontology's named classes, by number, and what a label says about them."""

from __future__ import annotations

from typing import final

from owlreason.normalise.expressions import Translator
from owlreason.normalise.terms import ATOM, Concept
from owlreason.saturation.labels import Label
from owlreason.tableau import Example


@final
class NamedClasses:
    """A class that was replaced by its definition is in no label; its atom says only "maybe"."""

    def __init__(self, translator: Translator) -> None:
        self.names = list(translator.class_names)
        self._atoms = list(translator.class_atoms)
        self.concepts = [translator.unfolded.get(atom.index, atom) for atom in self._atoms]
        self._marks = {self.concepts[index]: self._atoms[index] for index in translator.unfolded}

    def read(self, label: Label) -> tuple[list[int], list[int]]:
        """The classes that the label has, and those that it leaves open."""
        members: list[int] = []
        candidates: list[int] = []
        for atom in label:
            if atom.kind == ATOM and atom.index >= 0:
                concept = self.concepts[atom.index]
                if concept is atom or concept in label:
                    members.append(atom.index)
                elif concept.negation not in label:
                    candidates.append(atom.index)
        return members, candidates

    def sort_out(self, element: Example) -> tuple[list[int], list[int]]:
        """The classes that the element is in in every model, and those that need a test."""
        members, possible = self.read(element.label)
        known: list[int] = []
        for name in members:
            (known if element.must_be(self.concepts[name]) else possible).append(name)
        return known, possible

    def allowed(self, names: list[int], label: Label) -> list[int]:
        """Those of `names` that an element with this finished label may be in."""
        return [
            name
            for name in names
            if self._atoms[name] in label and self.concepts[name].negation not in label
        ]

    def allowed_by(self, label: Label, concepts: list[Concept]) -> list[Concept]:
        """Likewise, for any concepts."""
        found: list[Concept] = []
        for concept in concepts:
            mark = concept if concept.kind == ATOM else self._marks.get(concept)
            if concept.negation not in label and (mark is None or mark in label):
                found.append(concept)
        return found

    def number_of(self, concept: Concept) -> int:
        """Of a class that is one of `concepts`."""
        return self._marks.get(concept, concept).index

    def has(self, concept: Concept) -> bool:
        """Whether it is one of `concepts`."""
        return concept in self._marks or (concept.kind == ATOM and concept.index >= 0)
