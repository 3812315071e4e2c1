"""Sorting records by what a test would see of them."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import NOMINAL, Concept
from owlreason.records.record import Record, Shape
from owlreason.records.store import SPARE_ENTRIES, Records
from owlreason.records.values import TRUE, value_is_in
from owlreason.saturation.labels import has

MOST_SEARCHED: Final = 64  # neighbours, for one that makes a successor needless


def wanted_by(records: Records, record: Record) -> list[Concept]:
    """The known existentials that no certain edge or value satisfies."""
    if record.shape is not None:
        return record.shape.wanted
    return [some for some in record.known.existentials if not _is_met(records, record, some)]


def _is_met(records: Records, record: Record, some: Concept) -> bool:
    if some.role.is_data:
        values = {
            datum.value
            for datum in record.values
            if some.role in datum.role.supers and value_is_in(datum.value, some.filler) == TRUE
        }
        return len(values) >= some.count
    if some.count > 1 or some.filler.kind == NOMINAL:
        return some.count == 1
    for role, targets in record.links.items():
        if some.role in role.supers:
            for position in range(min(len(targets), MOST_SEARCHED)):
                if has(records.of(targets[position]).known.label, some.filler):
                    return True
    return False


@final
class Shapes:
    def __init__(self, records: Records) -> None:
        self._records = records
        self._shapes: dict[frozenset[object], Shape] = {}

    def of(self, record: Record) -> Shape:
        shape = record.shape
        if shape is None:
            known = record.known
            wanted = wanted_by(self._records, record)
            roles = list(record.links)
            for datum in record.values:
                roles.append(datum.role)
            parts: list[object] = [known, *wanted, *roles]
            key = frozenset(parts)
            shape = self._shapes.get(key)
            if shape is None:
                shape = self._shapes[key] = Shape(known, wanted, list(dict.fromkeys(roles)))
            record.shape = shape
        return shape

    def tidy(self) -> None:
        """Records keep their shapes, but may come to share them with no new one."""
        if len(self._shapes) > len(self._records.theory.individuals) + SPARE_ENTRIES:
            self._shapes = {}
