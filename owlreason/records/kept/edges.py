"""The edges of the kept model, and the paths along them that imply a role."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import DEAD, END, Individual, Role, State
from owlreason.records.record import Record
from owlreason.records.store import Records

MOST_STATES: Final = 64
Links = dict[Role, list[Individual]]
Ways = dict[State, dict[Role, list[State]]]
"""For each state of an automaton, the states before it by the inverse of the edge."""


def is_plain(record: Record) -> bool:
    """Whether its edges to individuals in the kept model are just the certain ones."""
    if record.host is not None or record.guests or record.visitors or record.finish.visits:
        return False
    return len(record.finish.core.loops) == len(record.known.loops)


def anonymous_roles(element: Record) -> list[Role]:
    """Those of its edges to elements that are no individuals."""
    roles = [role for each in element.finish.successors if not each.is_data for role in each.roles]
    return roles + [visit.role for visit in element.visitors if not visit.direct]


@final
class Edges:
    """For as long as the kept model stays the same."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._automata = records.table.automata
        self._joined: dict[Record, Links] = {}
        self._ways: dict[Role, Ways] = {}

    def of(self, element: Record) -> Links:
        """All that it has to individuals. Each target stands for its element."""
        if is_plain(element):
            return element.links
        links = self._joined.get(element)
        if links is None:
            links = self._joined[element] = {}
            for record in [element, *element.guests]:
                for role, targets in record.links.items():
                    links.setdefault(role, []).extend(targets)
            for visit in element.finish.visits:
                if visit.direct:
                    links.setdefault(visit.role.inverse, []).append(visit.target)
            for visit, owners in element.visitors.items():
                if visit.direct:
                    links.setdefault(visit.role, []).extend([each.individual for each in owners])
            for loop in element.finish.core.loops:
                for role in (loop.role, loop.role.inverse):
                    links.setdefault(role, []).append(element.individual)
        return links

    def ways(self, role: Role) -> Ways:
        """Of an automaton with very many states, one that takes any path of its letters."""
        ways = self._ways.get(role)
        if ways is None:
            theory = self._records.theory
            below = theory.roles.at_or_below(self._automata.letters([role]))
            letters = [each for each in theory.roles.roles if each in below]
            ways = self._exact_ways(self._automata.initial(role), letters)
            ways = self._ways[role] = ways or {END: {each.inverse: [END] for each in letters}}
        return ways

    def is_exact(self, role: Role) -> bool:
        return self._automata.initial(role) in self.ways(role)

    def _exact_ways(self, start: State, letters: list[Role]) -> Ways:
        ways: Ways = {start: {}}
        pending = [start]
        while pending:
            state = pending.pop()
            for role in letters:
                after = self._automata.move(state, role)
                if after is DEAD:
                    continue
                if after not in ways:
                    ways[after] = {}
                    pending += [] if after is END else [after]
                ways[after].setdefault(role.inverse, []).append(state)
            if len(ways) > MOST_STATES:
                return {}
        return ways

    def sources(self, role: Role, ends: dict[State, set[Record]], certain: bool) -> set[Record]:
        """Those from which a path of the role gets to one of `ends` in its state. It fills them.

        They are records if only `certain` edges count, and else elements.
        """
        ways, records = self.ways(role), self._records
        pending = [(state, list(reached)) for state, reached in ends.items()]
        while pending:
            state, frontier = pending.pop()
            fresh: dict[State, list[Record]] = {}
            for record in frontier if ways[state] else []:
                for back, targets in (record.links if certain else self.of(record)).items():
                    for before in ways[state].get(back, []):
                        reached = ends.setdefault(before, set())
                        for target in targets:
                            source = records.of(target) if certain else records.of(target).element()
                            if source not in reached:
                                reached.add(source)
                                fresh.setdefault(before, []).append(source)
            pending.extend(fresh.items())
        return ends.get(self._automata.initial(role) if self.is_exact(role) else END, set())

    def before(self, role: Role, edge: Role) -> list[State]:
        """The states in which a path of the role may go on with such an edge."""
        found = [state for back in self.ways(role).values() for state in back.get(edge.inverse, [])]
        return list(dict.fromkeys(found))
