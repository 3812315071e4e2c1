"""Which individuals are the same."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Individual
from owlreason.records.record import Record
from owlreason.services.core.claims import Claims
from owlreason.services.core.engines import Engines
from owlreason.tableau import Fact, Model


def names_of(records: list[Record], with_blank_nodes: bool) -> list[str]:
    return [
        member.name
        for record in records
        for member in record.members()
        if member.named or (with_blank_nodes and member.name)
    ]


@final
class _Suspects:
    """Records that each model so far has merged, each with those that are proved to be it."""

    def __init__(self, element: Record) -> None:
        self.element = element
        self.members: dict[Record, list[Record]] = {}


@final
class Equality(Claims):
    """Only what every model merges is the same, so each model found splits the suspects."""

    def __init__(self, engines: Engines) -> None:
        super().__init__(engines, "comparing", True)
        self._same: dict[Record, list[Record]] = {}
        self._suspects: dict[Record, _Suspects] = {}
        self._pairs: list[tuple[Record, Record]] = []

    def outdate(self, records: list[Record]) -> None:
        for record in records:
            self._same.pop(record, None)

    def same_as(self, record: Record) -> list[Record]:
        """With itself. All of them have the very same list."""
        if record.host is None and not record.guests:
            return [record]
        if record not in self._same:
            self.decide([record])
        return self._same[record]

    def decide(self, records: list[Record]) -> None:
        """For all that the kept model has merged with these."""
        self._suspects = {}
        for element in dict.fromkeys(
            [each.element() for each in records if each not in self._same]
        ):
            suspects = _Suspects(element)
            for record in [element, *element.guests] if element.guests else []:
                suspects.members[record] = [record]
                self._suspects[record] = suspects
        while self._pair_up():
            self.settle(len(self._pairs))
        for record, suspects in self._suspects.items():
            for member in suspects.members[record]:
                self._same[member] = suspects.members[record]

    def groups(self, records: list[Record]) -> list[list[str]]:
        """Those of two or more names that any of the records is in."""
        merged = [each for each in records if each.host is not None or each.guests]
        self.decide(merged)
        classes = {self.same_as(each)[0]: self.same_as(each) for each in merged}
        plain = [each for each in records if each.host is None and not each.guests]
        classes.update({each: [each] for each in plain if each.aliases is not None})
        groups = [sorted(names_of(each, False)) for each in classes.values()]
        return sorted([group for group in groups if len(group) > 1])

    def _pair_up(self) -> bool:
        """Each guest is first held against its host, which is the most likely to be it."""
        self._pairs = []
        for suspects in dict.fromkeys(self._suspects.values()):
            members = list(suspects.members)
            if members[0] is suspects.element:
                self._pairs += [(members[0], other) for other in members[1:]]
            else:
                self._pairs += zip(members[::2], members[1::2], strict=False)
        return bool(self._pairs)

    def denial(self, claim: int) -> list[Fact]:
        first, second = self._pairs[claim]
        suspects = self._suspects.get(first)
        if suspects is None or suspects is not self._suspects.get(second):
            return []
        nominal = self.engines.theory.concepts.nominal(first.individual)
        return [(second.individual, nominal.negation)]

    def confirm(self, claim: int) -> None:
        first, second = self._pairs[claim]
        members = self._suspects.pop(second).members
        members[first] += members.pop(second)

    def learn(self, model: Model, claims: list[int]) -> list[Individual]:
        """Those that have not been rebuilt are still with their host."""
        records = self.engines.tableau.records()
        rebuilt = [records.of(each) for each in model.rebuilt() if records.has(each)]
        parts: dict[tuple[_Suspects, object], _Suspects] = {}
        for record in dict.fromkeys(rebuilt):
            suspects = self._suspects.get(record)
            if suspects is None:
                continue
            place = model.element(record.individual)
            if place is not model.element(suspects.element.individual):
                part = parts.setdefault((suspects, place), _Suspects(suspects.element))
                part.members[record] = suspects.members.pop(record)
                self._suspects[record] = part
        return [part.element.individual for part in parts.values()]
