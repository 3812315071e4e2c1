"""An ontology as it was read, and what has been added and removed since."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.services.updates.deltas import Delta, combined, delta_of, edited, reversed_delta

Verdicts = Mapping[m.Axiom, bool | None]
"""Whether an axiom is added or removed. None leaves it to the source."""


@dataclass(frozen=True)
class State:
    """Replaced in one step, so that an interrupted edit has happened in full or not at all."""

    read: m.Ontology
    ontology: Callable[[], m.Ontology]
    verdicts: Mapping[m.Axiom, bool] = field(default_factory=dict)
    from_read: Delta = field(default_factory=dict)

    def since(self, earlier: State) -> Delta:
        if self.read is earlier.read:
            return combined(self.from_read, reversed_delta(earlier.from_read))
        return combined(delta_of(self.read.axioms, earlier.ontology().axioms), self.from_read)


class EditedOntology:
    """An edit only takes note. The next question works out what it changes."""

    def __init__(self, read: m.Ontology) -> None:
        self.state = State(read, lambda: read)
        self._counted: tuple[m.Ontology, Counter[m.Axiom]] | None = None

    def _in_source(self, read: m.Ontology) -> Counter[m.Axiom]:
        if self._counted is None or self._counted[0] is not read:
            self._counted = read, Counter(read.axioms)
        return self._counted[1]

    def additions(self) -> list[m.Axiom]:
        return [axiom for axiom, verdict in self.state.verdicts.items() if verdict]

    def verdicts_on(self, axioms: Iterable[m.Axiom]) -> Verdicts:
        return {axiom: self.state.verdicts.get(axiom) for axiom in axioms}

    def removal_of(self, axioms: Iterable[m.Axiom]) -> Verdicts:
        read, verdicts = self.state.read, self.state.verdicts
        stated = self._in_source(read)
        found: dict[m.Axiom, bool | None] = {}
        for axiom in axioms:
            if not verdicts.get(axiom, axiom in stated):
                shown = m.to_manchester(axiom, read.labels)
                raise InputError(f"cannot remove an axiom that is not stated: {shown}")
            found[axiom] = False if axiom in stated else None
        return found

    def _from_source(self, read: m.Ontology, verdicts: Verdicts) -> Delta:
        stated = self._in_source(read)
        steps = {
            axiom: int(axiom not in stated) if verdict else -stated[axiom]
            for axiom, verdict in verdicts.items()
            if verdict is not None
        }
        return {axiom: step for axiom, step in steps.items() if step}

    def decide(self, verdicts: Verdicts) -> None:
        state = self.state
        before = self._from_source(state.read, self.verdicts_on(verdicts))
        change = combined(self._from_source(state.read, verdicts), reversed_delta(before))
        standing = dict(state.verdicts)
        for axiom, verdict in verdicts.items():
            if verdict is None:
                standing.pop(axiom, None)
            else:
                standing[axiom] = verdict
        self._enter(state.read, standing, combined(state.from_read, change))

    def read_again(self, read: m.Ontology) -> bool:
        """False if it is as it was."""
        state = self.state
        described = ("axioms", "sources", "labels", "all_labels", "prefixes", "omissions", "notes")
        if all(getattr(read, name) == getattr(state.read, name) for name in described):
            return False
        self._enter(read, state.verdicts, self._from_source(read, state.verdicts))
        return True

    def _enter(self, read: m.Ontology, verdicts: Mapping[m.Axiom, bool], from_read: Delta) -> None:
        self.state = State(read, cache(partial(edited, read, from_read)), verdicts, from_read)
