"""The individuals from which a role leads into a set of others, or into a range of values."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import Value
from owlreason.normalise.terms import AND, OR, TOP, VALUES, Concept, Role, State
from owlreason.records.kept.edges import Edges, anonymous_roles
from owlreason.records.record import Record, Successor
from owlreason.records.store import Records
from owlreason.records.values import FALSE, TRUE, value_is_in
from owlreason.saturation.labels import covers, is_true

# How firmly something is to hold.
ALWAYS: Final = 0  # in every model
HERE: Final = 1  # in the kept model
PERHAPS: Final = 2  # in the kept model, for all that its records show


def _is_in(successor: Successor, concept: Concept, how: int) -> bool:
    """A data node takes one of its values, but which is not settled."""
    if how == PERHAPS:
        return not _is_in(successor, concept.negation, HERE)
    if concept.kind == VALUES:
        return successor.values.intersect(concept.negation.values()).is_empty()
    if successor.is_data and (concept.kind == AND or concept.kind == OR):
        verdicts = [_is_in(successor, operand, HERE) for operand in concept.operands]
        return all(verdicts) if concept.kind == AND else any(verdicts)
    return concept.kind == TOP or is_true(successor.label, concept)


def _is_path(some: Concept) -> bool:
    return some.count == 1 and not some.role.simple


@final
class Neighbours:
    def __init__(self, records: Records, edges: Edges) -> None:
        self._records = records
        self._edges = edges

    def _near(self, record: Record, role: Role, how: int, found: set[Record]) -> None:
        """Records if they are certain, and else elements."""
        links = record.links if how == ALWAYS else self._edges.of(record.element())
        for own, targets in links.items():
            if role in own.supers:
                for target in targets:
                    other = self._records.of(target)
                    found.add(other if how == ALWAYS else other.element())

    def ends(self, some: Concept, among: set[Record], how: int) -> set[Record]:
        """At least those that the role leads to from `among`."""
        if _is_path(some):
            return set(self._records.all()) if among else among
        found: set[Record] = set()
        for record in among:
            self._near(record, some.role, how, found)
        return found

    def having(self, some: Concept, among: set[Record], ends: set[Record], how: int) -> set[Record]:
        """Those with as many neighbours in `ends`, or anonymous ones in the filler, as it asks."""
        if _is_path(some):
            return self._having_paths(some, among, ends, how)
        found: set[Record] = set()
        near: set[Record] = set()
        for record in among:
            if ends:
                near.clear()
                self._near(record, some.role, how, near)
                near &= ends
            if how == ALWAYS:
                count = _most_different(near) if some.count > 1 else len(near)
            else:
                count = len(near) + self._anonymous(record.element(), some, how)
            if count >= some.count:
                found.add(record)
        return found

    def _anonymous(self, element: Record, some: Concept, how: int) -> int:
        count = 0
        for successor in element.finish.successors:
            if covers(successor.roles, some.role) and _is_in(successor, some.filler, how):
                count += successor.size
        if how == PERHAPS and element.visitors:  # there is no telling how many copies visit it
            if any(not each.direct and some.role in each.role.supers for each in element.visitors):
                return some.count
        return count

    def _having_paths(
        self, some: Concept, among: set[Record], targets: set[Record], how: int
    ) -> set[Record]:
        """From an anonymous neighbour, any path may go on."""
        edges, role = self._edges, some.role
        if not edges.is_exact(role):
            return among if how == PERHAPS else set()
        ends: dict[State, set[Record]] = {s: set(targets) for s in edges.ways(role) if s.accepting}
        before: dict[Role, list[State]] = {}
        for record in self._records.all() if how == PERHAPS else []:
            for edge in anonymous_roles(record) if record.host is None else []:
                if edge not in before:
                    before[edge] = edges.before(role, edge)
                for state in before[edge]:
                    ends.setdefault(state, set()).add(record)
        found = edges.sources(role, ends, how == ALWAYS)
        return {each for each in among if (each if how == ALWAYS else each.element()) in found}

    def having_values(self, some: Concept, among: set[Record], how: int) -> set[Record]:
        found: set[Record] = set()
        for record in among:
            element = record if how == ALWAYS else record.element()
            values: set[Value] = set()
            for part in [element] if how == ALWAYS else [element, *element.guests]:
                for datum in part.values:
                    if some.role in datum.role.supers:
                        verdict = value_is_in(datum.value, some.filler)
                        if verdict == TRUE or (how == PERHAPS and verdict != FALSE):
                            values.add(datum.value)
            count = len(values)
            if how == PERHAPS:
                count += self._anonymous(element, some, how)
            elif how == HERE and not count:  # any two of them may be one value
                count = min(self._anonymous(element, some, how), 1)
            if count >= some.count:
                found.add(record)
        return found


def _most_different(records: set[Record]) -> int:
    sharing: dict[int, int] = {}
    for record in records:
        for tag in record.tags:
            sharing[tag] = sharing.get(tag, 0) + 1
    return max(sharing.values()) if sharing else min(len(records), 1)
