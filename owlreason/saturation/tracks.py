"""Sets of triggers and of automaton states as bit masks, for the lookout."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.automata import Automata
from owlreason.normalise.terms import DEAD, END, Role, State
from owlreason.saturation.bundles import WIDTH, Block, Flows

_BLOCK_MASK: Final = (1 << WIDTH) - 1


@final
class Family:
    """The triggers of the existential restrictions on one role. They all take the same ways."""

    def __init__(self, automata: Automata, blocks: list[Block]) -> None:
        self.automata = automata
        self._blocks = blocks
        for number, block in enumerate(blocks):
            block.withheld, block.offset = True, number * WIDTH
        self.everyone = (1 << sum([len(block.fillers) for block in blocks])) - 1
        self.paired = 0
        """Those that make a rule fire together with another trigger."""
        self._tracks: dict[State, Track] = {}
        self._members: dict[int, list[Track]] = {}
        self._moves: dict[Role, dict[int, int]] = {}

    def track(self, state: State) -> Track:
        found = self._tracks.get(state)
        if found is None:
            found = self._tracks[state] = Track(self, state, 1 << len(self._tracks))
        return found

    def members(self, tracks: int) -> list[Track]:
        found = self._members.get(tracks)
        if found is None:
            found = [track for track in self._tracks.values() if track.bit & tracks]
            self._members[tracks] = found
        return found

    def move(self, tracks: int, role: Role) -> int:
        moves = self._moves.get(role)
        if moves is None:
            moves = self._moves[role] = {}
        found = moves.get(tracks, -1)
        if found < 0:
            found = 0
            for track in self.members(tracks):
                if not track.move(role).is_dead:
                    found |= track.move(role).bit
            moves[tracks] = found
        return found

    def split(self, mask: int) -> list[tuple[Block, int]]:
        parts: list[tuple[Block, int]] = []
        while mask:
            block = self._blocks[(mask.bit_length() - 1) // WIDTH]
            bits = mask >> block.offset & _BLOCK_MASK
            parts.append((block, bits))
            mask ^= bits << block.offset
        return parts


@final
class Track:
    """A family in one automaton state."""

    def __init__(self, family: Family, state: State, bit: int) -> None:
        self.family = family
        self.state = state
        self.bit = bit
        self.is_dead = state is DEAD
        self._moves: dict[Role, Track] = {}
        self._last_role: Role | None = None
        self._last_move: Track = self

    def move(self, role: Role) -> Track:
        if role is not self._last_role:  # edges come in runs
            moved = self._moves.get(role)
            if moved is None:
                state = DEAD if self.state is END else self.family.automata.move(self.state, role)
                moved = self._moves[role] = self.family.track(state)
            self._last_move, self._last_role = moved, role
        return self._last_move


Masks = dict[Family, int]


@final
class Triggers:
    """Those among the flows of one context."""

    def __init__(self) -> None:
        self.masks: dict[Track, int] = {}
        self.partners: Masks = {}
        """The triggers that make a rule fire together with one of these."""
        self.has_pair = False
        """Whether one of these is such a partner."""
        self._across: dict[Role, list[tuple[Track, int]]] = {}

    def across(self, role: Role) -> list[tuple[Track, int]]:
        found = self._across.get(role)
        if found is None:
            found = self._across[role] = []
            for track, mask in self.masks.items():
                moved = track.move(role)
                if not moved.is_dead:
                    found.append((moved, mask))
        return found


def as_flows(masks: dict[Track, int]) -> Flows:
    flows: Flows = {}
    for track, mask in masks.items():
        for block, bits in track.family.split(mask):
            flows[block.bundle(track.state)] = bits
    return flows


def union(first: int, second: int) -> int:
    """One of the two if it can be, as long masks are worth sharing."""
    if not second or first == second:
        return first
    if not first:
        return second
    both = first | second
    return first if both == first else second if both == second else both
