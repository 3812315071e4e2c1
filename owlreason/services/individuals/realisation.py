"""The types of individuals."""

from __future__ import annotations

from typing import final

from owlreason.errors import ReasoningTimeoutError
from owlreason.normalise.terms import Concept, Individual
from owlreason.records.cores import Core
from owlreason.records.record import Record
from owlreason.services.core.candidates import Candidates
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings
from owlreason.services.hierarchy.taxonomy import HierarchyBuilder
from owlreason.tableau import Bounded


@final
class _Reading:
    """What a known and a finished label say."""

    def __init__(self, known: list[int], possible: list[int], candidates: list[Concept]) -> None:
        self.known = known
        self.possible = possible
        self.candidates = candidates
        self.types: dict[frozenset[Concept], list[str]] = {}
        """The direct ones, by the candidates that are confirmed."""


@final
class Realisation:
    """Each type in the kept model is known, or else a candidate to be tested."""

    def __init__(self, engines: Engines, hierarchy: HierarchyBuilder) -> None:
        self._engines = engines
        self.hierarchy = hierarchy
        self._numbers: dict[str, int] = {}
        self.types: dict[str, list[str]] = {}
        """The direct ones, by name. Individuals share the lists."""
        self.confirmed: dict[Individual, list[Concept]] = {}
        """The concepts of classes that it is in, though its known label lacks them."""
        self.pending = dict.fromkeys(engines.individuals.values())

    def outdate(self, individuals: list[Individual]) -> None:
        for individual in individuals:
            self.confirmed.pop(individual, None)
            if self._engines.individuals.get(individual.name) is individual:
                self.pending[individual] = None
            else:
                self.pending.pop(individual, None)
                self.types.pop(individual.name, None)

    def update(self, findings: Findings) -> None:
        """`findings` gets what has been proved, if the time runs out."""
        engines, records = self._engines, self._engines.tableau.records()
        candidates = Candidates(engines, "realising", True, self._above)
        readings: dict[Core, dict[Core, _Reading]] = {}
        read: list[_Reading] = []
        engines.budget.begin("realising")
        for individual in self.pending:
            record = records.of(individual)
            reading = self._reading(record, readings, candidates)
            read.append(reading)
            if reading.candidates:
                candidates.add(record.individual, reading.candidates)
        plain = sum([not reading.candidates for reading in read])
        try:
            engines.budget.count("individuals decided by what is known", plain)
            confirmed = candidates.confirmed()
        except ReasoningTimeoutError:
            self._record(findings, candidates, read)
            raise
        for individual, reading in zip(self.pending, read, strict=True):
            found = confirmed.get(records.of(individual).individual, _NONE)
            self.types[individual.name] = self._direct(reading, found)
            if found:
                self.confirmed[individual] = found
        self.pending = {}

    def _reading(
        self, record: Record, readings: dict[Core, dict[Core, _Reading]], candidates: Candidates
    ) -> _Reading:
        finished, classes = record.element().finish.core, self._engines.classes
        by_finish = readings.get(record.known)
        if by_finish is None:
            by_finish = readings[record.known] = {}
        reading = by_finish.get(finished)
        if reading is None:
            known, possible = classes.sort_out(Bounded(finished.label, record.known.label))
            ordered = candidates.ordered([classes.concepts[name] for name in possible])
            reading = by_finish[finished] = _Reading(known, possible, ordered)
        return reading

    def _names(self, reading: _Reading, confirmed: list[Concept]) -> list[int]:
        concepts = self._engines.classes.concepts
        return reading.known + [name for name in reading.possible if concepts[name] in confirmed]

    def _direct(self, reading: _Reading, confirmed: list[Concept]) -> list[str]:
        key = frozenset(confirmed)
        types = reading.types.get(key)
        if types is None:
            groups = self.hierarchy.lowest(self._names(reading, confirmed))
            names = [name for group in groups if group for name in self.hierarchy.groups[group]]
            types = reading.types[key] = sorted(names)
        return types

    def _record(self, findings: Findings, candidates: Candidates, read: list[_Reading]) -> None:
        records, names = self._engines.tableau.records(), self._engines.classes.names
        findings.types.update(self.types)
        findings.decided_individuals.update(self.types)
        for individual, reading in zip(self.pending, read, strict=True):
            found, is_decided = candidates.so_far(records.of(individual).individual)
            findings.types[individual.name] = [names[each] for each in self._names(reading, found)]
            if is_decided:
                findings.decided_individuals.add(individual.name)
            else:
                findings.decided_individuals.discard(individual.name)

    def _above(self, concept: Concept) -> set[Concept]:
        classes, hierarchy = self._engines.classes, self.hierarchy
        if not self._numbers:
            self._numbers = {iri: number for number, iri in enumerate(classes.names)}
        groups = [hierarchy.group_of[classes.number_of(concept)]]
        found = set(groups)
        for group in groups:  # grows while it is read
            fresh = [parent for parent in hierarchy.parents[group] if parent not in found]
            found.update(fresh)
            groups += fresh
        names = [iri for group in groups for iri in hierarchy.groups[group] if iri in self._numbers]
        return {classes.concepts[self._numbers[iri]] for iri in names}


_NONE: list[Concept] = []
