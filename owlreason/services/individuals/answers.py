"""All that has been worked out about the individuals, kept up to date through edits."""

from __future__ import annotations

from typing import final

from owlreason.model.entities import Literal
from owlreason.normalise.terms import Individual, Role, State
from owlreason.records.footprints import Changes
from owlreason.records.kept.edges import Edges
from owlreason.records.record import Record
from owlreason.services.core.engines import Engines
from owlreason.services.individuals.equality import Equality, names_of
from owlreason.services.individuals.links import Links
from owlreason.services.individuals.literals import literals_of
from owlreason.services.individuals.realisation import Realisation


@final
class Answers:
    """Individuals go by their IRIs, and blank nodes by "_:" and their labels."""

    def __init__(self, engines: Engines) -> None:
        self.engines = engines
        self.equality = Equality(engines)
        self.realisation: Realisation | None = None

    def find(self, name: str) -> Individual | None:
        translator = self.engines.translator
        if name.startswith("_:") and name[2:] in translator.anonymous_individuals:
            return translator.anonymous_individuals[name[2:]]
        return translator.named_individuals.get(name)

    def names(self) -> list[str]:
        """With the blank nodes."""
        return [each.name for each in self.engines.theory.individuals if each.name]

    def records(self, names: list[str]) -> dict[Record, list[str]]:
        found: dict[Record, list[str]] = {}
        records = self.engines.tableau.records()
        for name in names:
            individual = self.find(name)
            if individual is not None:
                found.setdefault(records.of(individual), []).append(name)
        return found

    def same(self, names: list[str]) -> list[list[str]]:
        """The groups of two or more names that any of these is in."""
        return self.equality.groups(list(self.records(names)))

    def links(
        self, subjects: list[str], roles: list[Role], in_question: bool
    ) -> dict[Role, list[tuple[str, str]]]:
        """Only a question is told of blank nodes, and only for a sync are the tests remembered."""
        by_record = self.records(subjects)
        found: dict[Role, list[tuple[str, str]]] = {role: [] for role in roles}
        links = Links(self.engines, self.equality, not in_question)
        for record, by_role in links.find(list(by_record), set(roles)).items():
            for role, targets in by_role.items():
                names = names_of(targets, in_question)
                found[role] += [(subject, each) for subject in by_record[record] for each in names]
        return found

    def literals(
        self, subjects: list[str], roles: list[Role], in_question: bool
    ) -> dict[Role, list[tuple[str, Literal]]]:
        by_record = self.records(subjects)
        found: dict[Role, list[tuple[str, Literal]]] = {role: [] for role in roles}
        values = literals_of(self.engines, list(by_record), set(roles), not in_question)
        for record, pairs in values.items():
            for role, literal in pairs:
                found[role] += [(subject, literal) for subject in by_record[record]]
        return found

    def take_in(self, changes: Changes, links_wanted: bool) -> list[Individual]:
        """Forget what an edit has outdated. Returns those about whom an answer may differ."""
        records = self.engines.tableau.records()
        outdated = changes.subjects | changes.regrouped
        elements = {records.of(each).element(): None for each in outdated if records.has(each)}
        merged = [each for e in elements if e.guests for each in [e, *e.guests]]
        self.equality.outdate([*elements, *merged])
        if self.realisation is not None:
            self.realisation.outdate(list(outdated))
        for record in merged:
            outdated.update(dict.fromkeys(record.members()))
        if links_wanted:
            renamed = [
                records.of(each).element() for each in changes.regrouped if records.has(each)
            ]
            renamed += [each for each in elements if each.guests]
            for element in self._linking(changes, list(dict.fromkeys(renamed))):
                for record in [element, *element.guests]:
                    outdated.update(dict.fromkeys(record.members()))
        return list(outdated)

    def _linking(self, changes: Changes, renamed: list[Record]) -> list[Record]:
        """The elements with a path through an edge that has changed, or to one of `renamed`."""
        records = self.engines.tableau.records()
        edges = Edges(records)
        starts = [(records.of(each), role) for each, role in changes.edges if records.has(each)]
        for element in renamed:
            for role, targets in edges.of(element).items():
                starts.append((element, role))
                starts += [(records.of(each), role.inverse) for each in targets]
        found = {record.element(): None for record, _ in starts}
        for role in self.engines.object_roles.values():
            ends: dict[State, set[Record]] = {}
            before: dict[Role, list[State]] = {}
            for record, edge in [] if role.simple else starts:
                if edge not in before:
                    before[edge] = edges.before(role, edge)
                for state in before[edge]:
                    ends.setdefault(state, set()).add(record.element())
            found.update(dict.fromkeys(edges.sources(role, ends, False) if ends else []))
        return list(found)
