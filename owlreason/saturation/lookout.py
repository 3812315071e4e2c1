"""What a trigger would meet below an edge, worked out once for all triggers.

Over inverse and chained roles, triggers travel down from a context as well as up, and a successor
would need a context for each set of them. But most pass through and change nothing. Those are
withheld: a successor gets only the triggers that something at or below it would notice, and the
parent gets straight away what would have come back to it.

That keeps every consequence, because a withheld trigger implies nothing on its own. A rule needs a
partner for it, which is in a label that it reaches, or else is withheld too. Then one of the two
passes the context that withholds the other, which therefore notices it.
"""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.normalise.automata import Automata
from owlreason.normalise.terms import SELF, Concept
from owlreason.saturation.bundles import Block, Flows
from owlreason.saturation.context import Context, Edge, Outlook, Passage
from owlreason.saturation.tracks import Family, Masks, Track, Triggers, as_flows, union


def outlook_of(context: Context) -> Outlook:
    outlook = context.outlook
    if outlook is None:
        outlook = context.outlook = Outlook(context, context)
        outlook.finished = context.finished
    return outlook


def edge_of(context: Context, position: int) -> Edge:
    roles = context.edge_roles(context.existentials[position].role)
    return Edge(roles, outlook_of(context.successors[position]))


def edges_of(context: Context) -> list[Edge]:
    return [edge_of(context, position) for position in range(len(context.successors))]


@final
class Lookout:
    """`families` has the blocks of triggers, which occur only as fillers and as premises."""

    def __init__(self, automata: Automata, families: list[list[Block]], budget: Budget) -> None:
        self._budget = budget
        self._families: dict[Block, Family] = {}
        self._places: dict[Concept, tuple[Family, int]] = {}
        self._noticed: dict[Concept, Masks] = {}
        """For a concept, the triggers that make a rule fire together with it."""
        self._partners: dict[tuple[Family, int], Masks] = {}
        """The same for a set of triggers."""
        self._agenda: list[Passage] = []
        self._fresh: list[Passage] = []
        self._changed: dict[Outlook, None] = {}
        self._latest: tuple[Flows, Triggers] = ({}, Triggers())
        """Flows that can no longer change, which a context and its copies share."""
        self._steps = 0
        for blocks in families:
            family = Family(automata, blocks)
            for block in blocks:
                self._families[block] = family
                for place, trigger in enumerate(block.fillers):
                    self._places[trigger] = (family, block.offset + place)
        for trigger, (family, place) in self._places.items():
            for partner in [trigger.negation, *trigger.partners]:
                masks = self._noticed.setdefault(partner, {})
                masks[family] = masks.get(family, 0) | 1 << place
                if partner in self._places:
                    family.paired |= 1 << place

    def triggers_of(self, context: Context) -> Triggers:
        triggers = context.triggers
        if triggers is not None:
            return triggers
        if context.finished or context.borrows_flows:
            if context.flows is not self._latest[0]:
                self._latest = (context.flows, self._find_triggers(context))
            return self._latest[1]
        triggers = context.triggers = self._find_triggers(context)
        return triggers

    def _find_triggers(self, context: Context) -> Triggers:
        triggers = Triggers()
        masks = triggers.masks
        for bundle, bits in context.flows.items():
            block = bundle.block
            if block.withheld:
                track = self._families[block].track(bundle.state)
                masks[track] = union(masks.get(track, 0), bits << block.offset)
        paired: Masks = {}
        for track, mask in masks.items():
            if track.family.paired:
                paired[track.family] = union(paired.get(track.family, 0), mask)
        for family, mask in paired.items():
            mask &= family.paired
            if mask:
                _add_masks(triggers.partners, self._partners_of(family, mask))
        for track, mask in masks.items():
            partners = triggers.partners.get(track.family, 0)
            if partners and mask & partners:
                triggers.has_pair = True
        return triggers

    def _partners_of(self, family: Family, mask: int) -> Masks:
        found = self._partners.get((family, mask))
        if found is None:
            found = {}
            for block, bits in family.split(mask):
                for trigger in block.members(bits):
                    _add_masks(found, self._noticed[trigger])
            self._partners[family, mask] = found
        return found

    def wanted(
        self, triggers: Triggers, edge: Edge, hints: dict[Track, int] | None = None
    ) -> Flows:
        """What the element at the end of an edge has to be given of its parent's triggers.

        With `hints`, also what alike elements have noticed, which saves contexts on the way.
        """
        found: dict[Track, int] = {}
        for role in edge.roles:
            for moved, mask in triggers.across(role):
                noticed = self._settled(edge.below, moved).noticed
                if hints is not None:
                    noticed = hints[moved] = union(hints.get(moved, 0), noticed)
                if triggers.has_pair:
                    noticed = union(noticed, triggers.partners.get(moved.family, 0))
                if noticed:
                    noticed &= mask
                    if noticed:
                        found[moved] = union(found.get(moved, 0), noticed)
        return as_flows(found)

    def returning(self, triggers: Triggers, edges: list[Edge]) -> Flows:
        """What would come back of a parent's triggers, and is not among them."""
        found: dict[Track, int] = {}
        for track, mask in triggers.masks.items():
            tracks = 0
            for edge in edges:
                for role in edge.roles:
                    moved = track.move(role)
                    if not moved.is_dead:
                        tracks |= self._settled(edge.below, moved).back(edge.roles)
            for other in track.family.members(tracks):
                known = triggers.masks.get(other, 0)
                if mask != known and mask & known != mask:
                    found[other] = union(found.get(other, 0), mask ^ mask & known)
        return as_flows(found)

    def revise(self, outlook: Outlook, edges: list[Edge]) -> None:
        """Its label or its edges may have changed. What it has noticed so far stays."""
        is_rewired = not _are_alike(outlook.edges, edges)
        outlook.edges = edges
        if not outlook.passages:
            outlook.surveyed = 0
            return
        if not self._survey(outlook) and not is_rewired:
            return
        for passage in outlook.passages.values():
            if is_rewired or union(passage.noticed, passage.at_hand()) != passage.noticed:
                self._schedule(passage)

    def changes(self) -> list[Outlook]:
        """Those whose parents have to look again, after `revise`."""
        self._settle()
        changed = list(self._changed)
        self._changed.clear()
        return changed

    def abandon(self) -> None:
        """After an interruption. The older passages on the agenda go with their contexts."""
        for passage in self._fresh:
            passage.outlook.passages.pop(passage.track, None)
        self._agenda, self._fresh, self._changed = [], [], {}

    def _settled(self, outlook: Outlook, track: Track) -> Passage:
        passage = outlook.passages.get(track)
        if passage is None:
            passage = self._new_passage(outlook, track)
            self._settle()
        return passage

    def _new_passage(self, outlook: Outlook, track: Track) -> Passage:
        if not outlook.surveyed:
            if outlook.owner is outlook.context:
                outlook.edges = edges_of(outlook.context)
            self._survey(outlook)
        passage = Passage(outlook, track)
        self._fresh.append(passage)
        outlook.passages[track] = passage
        self._schedule(passage)
        return passage

    def _survey(self, outlook: Outlook) -> bool:
        """Find what the element notices itself. Says whether that may have changed."""
        context = outlook.context
        partners = self.triggers_of(context).partners
        if outlook.surveyed == len(context.label) and partners == outlook.in_passing:
            return False
        noticed: Masks = {}
        present: Masks = {}
        for concept in context.label:
            masks = self._noticed.get(concept)
            if masks is not None:
                _add_masks(noticed, masks)
            if concept in self._places:
                family, place = self._places[concept]
                present[family] = union(present.get(family, 0), 1 << place)
        for family, mask in present.items():
            if family in noticed:
                noticed[family] ^= noticed[family] & mask
        outlook.in_passing = partners
        _add_masks(noticed, outlook.in_passing)
        outlook.on_arrival = noticed
        for concept in context.others:
            if concept.kind == SELF:
                outlook.notices_all = True  # a loop is no edge to a successor
        outlook.surveyed = len(context.label)
        return True

    def _schedule(self, passage: Passage) -> None:
        if not passage.waiting:
            passage.waiting = True
            self._agenda.append(passage)

    def _settle(self) -> None:
        while self._agenda:
            self._steps += 1
            if self._steps & 1023 == 0:
                self._budget.check()
            passage = self._agenda[-1]
            if passage.explored:
                self._agenda.pop()
                passage.waiting = False
                self._sum_up(passage)
            else:
                self._explore(passage)
        for passage in self._fresh:
            passage.fresh = False
            if passage.outlook.finished:
                passage.readers = None
        self._fresh.clear()

    def _explore(self, passage: Passage) -> None:
        """Have the passages one edge further down go first."""
        passage.explored = True
        for edge in passage.outlook.edges:
            for role in edge.roles:
                moved = passage.track.move(role)
                if not moved.is_dead and moved not in edge.below.passages:
                    self._new_passage(edge.below, moved)

    def _sum_up(self, passage: Passage) -> None:
        outlook, track = passage.outlook, passage.track
        noticed = union(passage.noticed, passage.at_hand())
        returns = 0
        for edge in outlook.edges:
            for role in edge.roles:
                moved = track.move(role)
                if not moved.is_dead:
                    further = self._read(passage, edge.below, moved)
                    noticed = union(noticed, further.noticed)
                    returns |= further.back(edge.roles)
        tracks = passage.tracks | returns
        for other in track.family.members(returns):
            if other is not track:
                further = self._read(passage, outlook, other)
                noticed = union(noticed, further.noticed)
                tracks |= further.tracks
        if noticed != passage.noticed or tracks != passage.tracks:
            passage.update(noticed, tracks)
            if not passage.fresh:
                self._changed[outlook] = None
            if passage.readers is not None:
                for reader in passage.readers:
                    self._schedule(reader)

    def _read(self, reader: Passage, outlook: Outlook, track: Track) -> Passage:
        passage = outlook.passages.get(track)
        if passage is None:
            passage = self._new_passage(outlook, track)
        if passage.fresh or not outlook.finished:
            if passage.readers is None:
                passage.readers = {}
            passage.readers[reader] = None
        return passage


def _add_masks(masks: Masks, more: Masks) -> None:
    for family, mask in more.items():
        masks[family] = union(masks.get(family, 0), mask)


def _are_alike(edges: list[Edge], others: list[Edge]) -> bool:
    if len(edges) != len(others):
        return False
    for position, edge in enumerate(edges):
        other = others[position]
        if edge.below is not other.below or edge.roles != other.roles:
            return False
    return True
