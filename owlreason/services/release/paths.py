"""Where the paths that imply a role end, in the trees that contexts stand for."""

from __future__ import annotations

from collections.abc import Callable

from owlreason.normalise.components import components
from owlreason.normalise.terms import DEAD, END, Role, State
from owlreason.services.core.engines import Engines
from owlreason.services.release.contexts import Element, Surroundings


class Paths:
    """The role's automaton is run over the elements. A place is an element with a state.

    Many parents share an element, so a path may go up only the edge that it came down. As with
    calls and returns, each place keeps the states in which a path from it is back at its element.
    """

    def __init__(
        self, engines: Engines, role: Role, around: Callable[[Element], Surroundings]
    ) -> None:
        self._budget = engines.budget
        self._automata = engines.theory.concepts.automata
        self._start = self._automata.initial(role)
        self._around = around
        self._numbers: dict[tuple[Element, State], int] = {}
        self._places: list[tuple[Element, State]] = []
        self._links: list[list[int]] = []
        self._back_in: list[set[State]] = []
        self._callers: dict[int, list[tuple[int, tuple[Role, ...]]]] = {}
        """The places one edge above, with the roles of that edge."""
        self._earlier: dict[int, list[int]] = {}
        """The places at the same element from which a round trip leads here."""
        self._returns: list[tuple[int, State]] = []

    def ends(self, roots: list[Element], value: Callable[[Element], int]) -> list[int]:
        """For each root, the union of the bit masks of the elements that it is related to."""
        starts = [self._place(root, self._start) for root in roots]
        for number, (element, state) in enumerate(self._places):  # grows while it is read
            if number & 255 == 0:
                self._budget.check()
            if state is not END:
                self._go_on(number, element, state)
            while self._returns:
                self._come_back(*self._returns.pop())
        masks = [0] * len(self._places)
        for group in components(self._links):
            mask = 0
            for number in group:
                element, state = self._places[number]
                if state.accepting:
                    mask = _union(mask, value(element))
                for other in self._links[number]:
                    mask = _union(mask, masks[other])
            for number in group:
                masks[number] = mask
        return [masks[number] for number in starts]

    def _place(self, element: Element, state: State) -> int:
        number = self._numbers.setdefault((element, state), len(self._places))
        if number == len(self._places):
            self._places.append((element, state))
            self._links.append([])
            self._back_in.append({state})
        return number

    def _go_on(self, number: int, element: Element, state: State) -> None:
        edges, loops = self._around(element)
        for role in loops:
            self._returns.append((number, self._automata.move(state, role)))
        for roles, successors in edges.items():
            for role in roles:
                moved = self._automata.move(state, role)
                for successor in successors if moved is not DEAD else ():
                    below = self._place(successor, moved)
                    self._links[number].append(below)
                    if moved is not END:
                        self._callers.setdefault(below, []).append((number, roles))
                        for each in self._back_in[below]:
                            self._go_up(number, roles, each)

    def _go_up(self, caller: int, roles: tuple[Role, ...], state: State) -> None:
        for role in roles if state is not END else ():
            moved = self._automata.move(state, role.inverse)
            if moved is not DEAD:
                self._returns.append((caller, moved))

    def _come_back(self, number: int, state: State) -> None:
        if state is DEAD or state in self._back_in[number]:
            return
        self._back_in[number].add(state)
        later = self._place(self._places[number][0], state)
        self._links[number].append(later)
        self._earlier.setdefault(later, []).append(number)
        self._returns += [(number, each) for each in self._back_in[later]]
        self._returns += [(each, state) for each in self._earlier.get(number, ())]
        for caller, roles in self._callers.get(number, ()):
            self._go_up(caller, roles, state)


def _union(first: int, second: int) -> int:
    """One of the two where that will do, since long masks take room."""
    union = first | second
    return first if union == first else second if union == second else union
