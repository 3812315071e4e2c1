"""The instances of a concept: sets for what is known and possible, and tests for the rest."""

from __future__ import annotations

from owlreason.normalise.terms import AND, Concept
from owlreason.records.record import Record
from owlreason.services.core.candidates import Candidates, nothing_above
from owlreason.services.core.engines import Engines
from owlreason.services.individuals.answers import Answers
from owlreason.services.retrieval.bounds import Bounds


def instances(answers: Answers, concept: Concept, among: set[Record]) -> set[Record]:
    engines = answers.engines
    engines.budget.begin("retrieving")
    if not (engines.options.set_retrieval and engines.tableau.shows_edges()):
        return _tested(engines, concept, among)
    bounds = Bounds(answers)
    found = bounds.possible(concept, among)
    for part in concept.operands if concept.kind == AND else [concept]:
        known = bounds.known(part, found)
        left = found - known
        if bounds.is_realised(part):
            left = {record for record in left if not record.named}
        found = known | _tested(engines, part, left)
    return found


def _tested(engines: Engines, concept: Concept, among: set[Record]) -> set[Record]:
    candidates, asked = Candidates(engines, "retrieving", False, nothing_above), [concept]
    records = sorted(among, key=_number)
    for record in records:
        candidates.add(record.individual, asked)
    confirmed = candidates.confirmed() if records else {}
    return {record for record in records if record.individual in confirmed}


def _number(record: Record) -> int:
    return record.individual.number
