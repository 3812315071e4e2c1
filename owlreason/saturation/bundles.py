"""Universals that travel along paths, sixty to a machine word.

Over transitive and chained roles, many universals take the same way: they have one automaton state
and differ only in their fillers. A bundle is such a state with a block of fillers, and a set of its
universals is a bit mask, which crosses an edge in one step.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import DEAD, END, Concept, Role, State
from owlreason.normalise.theory import Theory

WIDTH: Final = 60  # the bits that fit an unboxed integer


@final
class Block:
    def __init__(self, temporary: bool) -> None:
        self.temporary = temporary
        self.fillers: list[Concept] = []
        self.bundles: dict[State, Bundle] = {}
        self.withheld = False
        """Whether the fillers go down an edge only if the lookout says so."""
        self.offset = 0
        """Where those start in the lookout's masks."""

    def bundle(self, state: State) -> Bundle:
        found = self.bundles.get(state)
        if found is None:
            found = self.bundles[state] = Bundle(state, self)
        return found

    def members(self, bits: int) -> list[Concept]:
        found: list[Concept] = []
        while bits:
            position = bits.bit_length() - 1
            found.append(self.fillers[position])
            bits ^= 1 << position
        return found


@final
class Bundle:
    def __init__(self, state: State, block: Block) -> None:
        self.state = state
        self.block = block
        self.accepting = state.accepting
        self.is_dead = state is DEAD
        self.moves: dict[Role, Bundle] = {}


Flows = dict[Bundle, int]


@final
class Bundles:
    def __init__(self, theory: Theory, enabled: bool) -> None:
        self.enabled = enabled
        self._table = theory.concepts
        self._open = {False: Block(False), True: Block(True)}
        """The blocks that are being filled, by whether their fillers are temporary."""
        self._temporaries: list[Concept] = []
        self._places: dict[Concept, tuple[Block, int]] = {}
        self.families = [self._place_apart(each) for each in theory.path_triggers.values()]
        """Role by role, the blocks of the triggers that imply nothing on their own."""
        # Fillers of one role become neighbours, so that few blocks hold them.
        for filler in self._table.path_fillers():
            self.place(filler)

    def _place_apart(self, triggers: list[Concept]) -> list[Block]:
        blocks = [self.place(trigger)[0] for trigger in triggers if not trigger.implies]
        self._open[False] = Block(False)
        return blocks[::WIDTH]

    def place(self, filler: Concept) -> tuple[Block, int]:
        """Its block, and its bit there."""
        if filler not in self._places:
            block = self._open[filler.temporary]
            if len(block.fillers) == WIDTH:
                block = self._open[filler.temporary] = Block(filler.temporary)
            self._places[filler] = (block, 1 << len(block.fillers))
            block.fillers.append(filler)
            if filler.temporary:
                self._temporaries.append(filler)
        return self._places[filler]

    def sweep(self) -> None:
        for filler in self._temporaries:
            del self._places[filler]
        self._temporaries = []
        self._open[True] = Block(True)

    def move(self, bundle: Bundle, edge: Role) -> Bundle:
        moved = bundle.moves.get(edge)
        if moved is None:
            state = DEAD if bundle.state is END else self._table.automata.move(bundle.state, edge)
            moved = bundle.moves[edge] = bundle.block.bundle(state)
        return moved

    def across(self, flows: Flows, edges: list[Role]) -> Flows:
        found: Flows = {}
        for edge in edges:
            for bundle, bits in flows.items():
                moved = self.move(bundle, edge)
                if not moved.is_dead:
                    found[moved] = found.get(moved, 0) | bits
        return found

    def down(self, flows: Flows, edges: list[Role]) -> Flows:
        """Like `across`, without what is withheld."""
        found: Flows = {}
        for bundle, bits in flows.items():
            if not bundle.block.withheld:
                for edge in edges:
                    moved = self.move(bundle, edge)
                    if not moved.is_dead:
                        found[moved] = found.get(moved, 0) | bits
        return found

    def concepts(self, flows: Flows) -> list[Concept]:
        """A universal at the end of its path is its filler."""
        return [
            filler if bundle.state is END else self._table.universal(bundle.state, filler)
            for bundle, bits in flows.items()
            for filler in bundle.block.members(bits)
        ]


def included(flows: Flows, others: Flows) -> bool:
    for bundle, bits in flows.items():
        if bits & ~others.get(bundle, 0):
            return False
    return True
