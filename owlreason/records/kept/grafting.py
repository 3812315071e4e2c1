"""One test on a new element, the probe, in place of one on each individual of a shape.

The individual keeps its certain edges, and takes the finish of the probe for its own. That is a
model again if each of those edges suits both of its ends, if need be after a graft at the other.
(Compare Glimm, Kazakov and Tran 2017, where one representative stands for alike individuals.)
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from owlreason.normalise.terms import NOT_NOMINAL, OR, Concept, Individual, Role
from owlreason.records.cores import Core, Demand
from owlreason.records.kept.rule_guard import RuleGuard
from owlreason.records.kept.shapes import Shapes
from owlreason.records.record import Finish, Record, Shape
from owlreason.records.store import Records
from owlreason.records.values import FALSE, impose, value_is_in
from owlreason.saturation.labels import covers, is_true

MOST_GRAFTS: Final = 200  # for one model


@final
class Probe:
    """What has come of a test on a shape and some concepts. With neither, it is undecided."""

    def __init__(self, finish: Finish | None, is_refuted: bool) -> None:
        self.finish = finish
        self.is_refuted = is_refuted
        self.seen: list[Individual] = []
        """Those that it presumes to be as in the kept model, and other elements than itself."""


@final
class Graft:
    """The finish of a probe, with what it asks of the edges of one shape."""

    def __init__(self, records: Records, shape: Shape, probe: Probe, finish: Finish) -> None:
        self.finish = finish
        known, core = shape.known.label, finish.core
        self.added = [each for each in core.label if each not in known]
        chosen = [each for each in core.universals if each not in known]
        self.demands: dict[Role, list[Concept]] = {}
        for role in shape.roles if chosen else []:
            demands = Demand(records.table, chosen, role).concepts
            if demands:
                self.demands[role] = demands
        self.limits = [limit for limit in core.limits if covers(shape.roles, limit.role)]
        self.others = {records.of(each).element() for each in probe.seen if records.has(each)}
        for concept in self.added:
            for part in concept.operands if concept.kind == OR else [concept]:
                if part.kind == NOT_NOMINAL and records.has(part.negation.individual):
                    self.others.add(records.of(part.negation.individual).element())
        self.keyed: list[Role] = []
        """It adds the class of a key on each of these, so no value may be shared."""
        self._is_harmless: dict[Core, bool] = {}

    def is_harmless(self, before: Core) -> bool:
        """Whether no neighbour can miss anything of an individual that has had that label."""
        found = self._is_harmless.get(before)
        if found is None:
            found = before.label.keys() <= self.finish.core.label.keys() and not any(
                each.missed and each not in before.label for each in self.added
            )
            self._is_harmless[before] = found
        return found

    def forget_harm(self) -> None:
        self._is_harmless = {}


@final
class Grafter:
    """`test` runs a probe."""

    def __init__(
        self,
        records: Records,
        shapes: Shapes,
        guard: RuleGuard | None,
        test: Callable[[Shape, list[Concept]], Probe],
    ) -> None:
        self._records = records
        self._table = records.table
        self._shapes = shapes
        self._guard = guard
        self._test = test
        self._probes: dict[frozenset[object], Probe] = {}
        self._grafts: dict[object, dict[Shape, Graft | None]] = {}
        self._version = records.version

    def sweep(self) -> None:
        """Forget the probes for all but the finishes themselves, which are those with concepts."""
        self._probes = {key: probe for key, probe in self._probes.items() if len(key) == 2}
        self._grafts = {key: each for key, each in self._grafts.items() if key == frozenset()}

    def clear(self) -> None:
        self._probes, self._grafts = {}, {}
        self._version = self._records.version

    def refresh(self) -> None:
        """To be called after the kept model has changed."""
        if self._version != self._records.version:
            self.clear()
        for grafts in self._grafts.values():
            for graft in grafts.values():
                if graft is not None:
                    graft.forget_harm()

    def probe(self, shape: Shape, concepts: list[Concept]) -> Probe:
        parts: list[object] = [shape.known, frozenset(shape.wanted), *concepts]
        key = frozenset(parts)
        probe = self._probes.get(key)
        if probe is None:
            probe = self._probes[key] = self._test(shape, concepts)
        return probe

    def _graft(self, record: Record, concepts: list[Concept]) -> Graft | None:
        if record.hard or record.spoken or record.visitors or record.guests:
            return None
        if record.host is not None:
            return None
        key: object = concepts[0] if len(concepts) == 1 else frozenset(concepts)
        grafts, shape = self._grafts.get(key), self._shapes.of(record)
        if grafts is None:
            grafts = self._grafts[key] = {}
        if shape not in grafts:
            grafts[shape] = self._fitted(shape, self.probe(shape, concepts))
        return grafts[shape]

    def _fitted(self, shape: Shape, probe: Probe) -> Graft | None:
        finish = probe.finish
        if finish is None:
            return None
        # Neither a new value nor a new loop is known to differ from those that there are.
        roles = [role for each in finish.successors if each.is_data for role in each.roles]
        roles += [loop.role for loop in finish.core.loops if loop not in shape.known.label]
        if any(each.excluded for each in roles) and any(each.excluded for each in shape.roles):
            return None
        graft = Graft(self._records, shape, probe, finish)
        if self._guard is not None:
            keyed = self._guard.keys_at_risk(graft.added, finish)
            if keyed is None:
                return None
            graft.keyed = keyed
        return graft

    def finish(self, record: Record) -> bool:
        """Give a stale record a finish, if a graft on it alone will do."""
        graft = self._graft(record, [])
        if graft is None or self._unmet(record, graft, _NO_GRAFTS) != _ALL_MET:
            return False
        self._records.set_finish(record, graft.finish)
        return True

    def model_with(self, record: Record, concepts: list[Concept]) -> dict[Record, Graft] | None:
        """Grafts that make a model in which the individual is in all of `concepts`, if found."""
        graft = self._graft(record, concepts)
        if graft is None:
            return None
        grafts, order = {record: graft}, [record]
        for each in order:  # grows while it is read
            unmet = self._unmet(each, grafts[each], grafts)
            if unmet is None or len(order) > MOST_GRAFTS:
                return None
            for other, demands in unmet.items():
                graft = None if other in grafts else self._graft(other, demands)
                if graft is None:
                    return None
                grafts[other] = graft
                order.append(other)
        # A later graft may have changed what an earlier one has relied on.
        for each in order if len(order) > 1 else []:
            graft = grafts[each]
            if not graft.others.isdisjoint(order) or self._unmet(each, graft, grafts) != _ALL_MET:
                return None
        return grafts

    def _unmet(
        self, record: Record, graft: Graft, grafts: dict[Record, Graft]
    ) -> dict[Record, list[Concept]] | None:
        """What the neighbours lack for the graft to take. None if it cannot, whatever they are."""
        if graft.others and record in graft.others:
            return None
        if self._guard is not None and not self._guard.allows(record, graft.finish, graft.keyed):
            return None
        for limit in graft.limits:
            if self._load(record, graft, limit, grafts) > limit.count:
                return None
        if record.stale or not graft.is_harmless(record.finish.core):
            if not self._serves_neighbours(record, graft, grafts):
                return None
        unmet = _ALL_MET
        for role, demands in graft.demands.items():
            if role.is_data and not self._suits_values(record, graft, role, demands):
                return None
            for target in record.links.get(role, []):
                other = self._records.of(target)
                for demand in demands:
                    if not self._holds(record, graft, other, demand, grafts):
                        unmet = unmet or {}
                        unmet.setdefault(other, []).append(demand)
        return unmet

    def _holds(
        self,
        own: Record,
        graft: Graft,
        other: Record,
        concept: Concept,
        grafts: dict[Record, Graft],
    ) -> bool:
        finish = other.element().finish
        if other is own:
            finish = graft.finish
        elif other in grafts:
            finish = grafts[other].finish
        return self._records.is_true(other, finish.core.label, concept)

    def _load(
        self, record: Record, graft: Graft, limit: Concept, grafts: dict[Record, Graft]
    ) -> int:
        """No less than the number of neighbours that the restriction counts."""
        counted: set[object] = set()
        outside = limit.filler.negation
        if limit.role.is_data:
            for datum in record.values:
                if limit.role in datum.role.supers:
                    if value_is_in(datum.value, limit.filler) != FALSE:
                        counted.add(datum.value)
        for role, targets in record.links.items():
            for target in targets if limit.role in role.supers else []:
                other = self._records.of(target)
                if len(counted) > limit.count:
                    break
                if not self._holds(record, graft, other, outside, grafts):
                    counted.add(other)
        return len(counted) + graft.finish.loads[limit]

    def _serves_neighbours(self, record: Record, graft: Graft, grafts: dict[Record, Graft]) -> bool:
        """A stale neighbour sees to its needs when it is finished, and so does a grafted one."""
        before, label = record.finish.core.label, graft.finish.core.label
        for role, targets in record.links.items():
            seen: Core | None = None
            for target in targets:
                other = self._records.of(target)
                if role.excluded and other.host is not None:
                    return False  # it may be the very neighbour that a disjoint edge leads to
                other = other.element()
                if other.stale or other is record or other.finish.core is seen or other in grafts:
                    continue
                seen = other.finish.core
                for need in seen.expectation(self._table, role.inverse).needs(before):
                    if not is_true(label, need):
                        return False
        return True

    def _suits_values(
        self, record: Record, graft: Graft, role: Role, concepts: list[Concept]
    ) -> bool:
        demands: list[Concept] = []
        for datum in record.values:
            for concept in concepts if datum.role is role else []:
                if not impose(self._table, role, datum.value, concept, demands):
                    return False
        return all(demand in graft.finish.core.label for demand in demands)


_NO_GRAFTS: Final[dict[Record, Graft]] = {}
_ALL_MET: Final[dict[Record, list[Concept]]] = {}
