"""The state of saturation for one initial label."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import EVERYTHING
from owlreason.normalise.terms import Concept, Role
from owlreason.saturation.bundles import Flows
from owlreason.saturation.labels import Label
from owlreason.saturation.tracks import Masks, Track, Triggers
from owlreason.saturation.witness import Witness

FEW_PORTS: Final = 24

# Shared by the finished contexts, which never write to them.
_NO_CONCEPTS: Final[list[Concept]] = []
_NO_CONTEXTS: Final[list[Context]] = []
_NO_FLOWS: Final[Flows] = {}


@final
class Port:
    """What any neighbour over one role must be."""

    def __init__(self, role: Role) -> None:
        self.role = role
        self.roles = [role]
        """`role`, and those that functionality forces onto the same neighbour."""
        self.demands: list[Concept] = []
        self.flows: Flows | None = None
        """The universals that travel on. They are kept only once a parent has asked for them."""
        self.parents: list[Context] = []
        """The unfinished contexts that are such neighbours and wait for further demands."""
        self.outgoing = False


@final
class Passage:
    """What becomes of any trigger that comes down to an element on one track."""

    def __init__(self, outlook: Outlook, track: Track) -> None:
        self.outlook = outlook
        self.track = track
        self.tracks = track.bit
        """A mask of those on which it is at the element, also after trips further down."""
        self.noticed = 0
        """A mask of the triggers that may make a rule fire, there or below."""
        self.readers: dict[Passage, None] | None = None
        self.waiting = False
        self.explored = False
        self.fresh = True
        """Whether nothing but other passages has been told of it."""
        self._last_role: Role | None = None
        self._last_back = 0

    def update(self, noticed: int, tracks: int) -> None:
        self.noticed, self.tracks, self._last_role = noticed, tracks, None

    def at_hand(self) -> int:
        """The triggers that the element notices itself."""
        outlook, track = self.outlook, self.track
        if outlook.notices_all:
            return track.family.everyone
        masks = outlook.on_arrival if track.state.accepting else outlook.in_passing
        return masks.get(track.family, 0)

    def back(self, roles: list[Role]) -> int:
        """The tracks on which it gets back to a parent whose edge has these roles."""
        tracks = 0
        for role in roles:
            if role is not self._last_role:
                moved = self.track.family.move(self.tracks, role.inverse)
                self._last_back, self._last_role = moved, role
            tracks |= self._last_back
        return tracks


@final
class Edge:
    def __init__(self, roles: list[Role], below: Outlook) -> None:
        self.roles = roles.copy()
        self.below = below


@final
class Outlook:
    """An element as the lookout sees it. `owner` is its context, or a goal of the shared model."""

    def __init__(self, context: Context, owner: object) -> None:
        self.context = context
        self.owner = owner
        self.edges: list[Edge] = []
        self.passages: dict[Track, Passage] = {}
        self.in_passing: Masks = {}
        """The triggers that it notices itself, in any state."""
        self.on_arrival: Masks = {}
        """Those that it notices in an accepting state."""
        self.notices_all = False
        self.surveyed = 0
        """The size of the label that those two were found for."""
        self.hints: dict[Track, int] = {}
        """For the context of a filler: what any refinement of it has been seen to notice."""
        self.finished = False

    def finish(self) -> None:
        self.finished = True
        for passage in self.passages.values():
            passage.readers = None


@final
class Context:
    """Stands for every element that has the concepts it was started with.

    Nothing is ever pushed into it from a parent, so any number of parents can share it.
    """

    def __init__(self, is_data: bool) -> None:
        self.is_data = is_data
        self.label: Label = {}
        self.pending: list[Concept] = []
        self.universals: list[Concept] = []
        """Those that reach one edge far."""
        self.flows: Flows = {}
        """Those that travel. One that has come over an edge is not in `label`."""
        self.borrows_flows = False
        """Whether `flows` is that of a finished context, and is to be copied before a change."""
        self.pending_flows: Flows = {}
        self.unsent: Flows = {}
        """The flows that the first `compared` successors have not been compared with."""
        self.compared = 0
        self.existentials: list[Concept] = []
        self.successors: list[Context] = []
        """Parallel to `existentials`, as far as those are linked."""
        self.others: list[Concept] = []
        """Disjunctions, at-most restrictions, loops and nominals."""
        self.ports: list[Port] = []
        self._by_role: dict[Role, Port] | None = None
        self.values = EVERYTHING
        self.active = False
        self.unlinked = False
        self.unrefined = False
        """Whether its successors may lack something that it demands of them."""
        self.unseen = False
        """Whether it has changed since the lookout was asked about it."""
        self.seen = 0
        """A bit for each successor that the lookout has found to lack nothing."""
        self.triggers: Triggers | None = None
        """Those among `flows`, while the lookout needs them."""
        self.outlook: Outlook | None = None
        self.finished = False
        self.unsatisfiable = False
        self.truncated = False
        """Whether its successors were left lacking, because there were too many contexts."""
        self.complete = True
        """Once finished: whether the labels from here down form a model."""
        self.witness: Witness | None = None

    def copy(self) -> Context:
        """Without ports, which are made again when they are needed."""
        twin = Context(self.is_data)
        twin.label = self.label.copy()
        twin.pending = self.pending.copy()
        twin.universals = self.universals.copy()
        twin.flows = self.flows if self.finished else self.flows.copy()
        twin.borrows_flows = self.finished
        twin.pending_flows = self.pending_flows.copy()
        twin.unsent = self.unsent.copy()
        twin.compared = self.compared
        twin.seen = self.seen if self.finished else 0
        twin.existentials = self.existentials.copy()
        twin.successors = self.successors.copy()
        twin.others = self.others.copy()
        twin.values = self.values
        twin.unsatisfiable = self.unsatisfiable
        return twin

    def finish(self) -> None:
        """Drop what only served the rules. A port is made again if it is asked for."""
        self.finished, self.triggers = True, None
        self.pending, self.pending_flows, self.unsent = _NO_CONCEPTS, _NO_FLOWS, _NO_FLOWS
        for port in self.ports:
            port.parents = _NO_CONTEXTS
        self.universals = self.universals or _NO_CONCEPTS
        self.existentials = self.existentials or _NO_CONCEPTS
        self.successors = self.successors or _NO_CONTEXTS
        self.others = self.others or _NO_CONCEPTS
        self.flows = self.flows or _NO_FLOWS
        if self._by_role is None:
            self.ports = [
                port for port in self.ports if port.flows is not None or len(port.roles) > 1
            ]
        if self.outlook is not None:
            self.outlook.finish()

    def find_port(self, role: Role) -> Port | None:
        if self._by_role is not None:
            return self._by_role.get(role)
        for port in self.ports:
            if port.role is role:
                return port
        return None

    def new_port(self, role: Role) -> Port:
        port = Port(role)
        self.ports.append(port)
        if self._by_role is not None:
            self._by_role[role] = port
        elif len(self.ports) > FEW_PORTS:
            self._by_role = {each.role: each for each in self.ports}
        return port

    def edge_roles(self, role: Role) -> list[Role]:
        port = self.find_port(role)
        return [role] if port is None else port.roles
