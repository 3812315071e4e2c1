"""Contexts, made on demand for one initial label at a time, and linked to their successors."""

from __future__ import annotations

from typing import Final, final

from owlreason.budget import Budget
from owlreason.normalise.terms import AT_MOST, END, SELF, Concept, Role
from owlreason.normalise.theory import Theory
from owlreason.options import Options
from owlreason.saturation.bundles import Bundles, Flows, included
from owlreason.saturation.completeness import (
    is_functionality,
    is_locally_complete,
    load_of,
    spread_incompleteness,
)
from owlreason.saturation.context import Context, Port
from owlreason.saturation.labels import has
from owlreason.saturation.lookout import Lookout, edge_of, edges_of, outlook_of
from owlreason.saturation.rules import Rules
from owlreason.saturation.witness import Witness

# Initial labels can be exponentially many. Past these numbers in one run, successors are left
# without what their parents demand; that is sound, and the parents count as incomplete.
REFINEMENTS_PER_RUN: Final = 20_000
REFINEMENTS_PER_FILLER: Final = 20
SPARE_CONTEXTS: Final = 20_000  # so many are kept for later questions in any case
FEW_FLOWS: Final = 5_000_000  # refinements times triggers; up to here a lookout does not pay


@final
class Saturation:
    """Unless `thorough`, a successor gets only the range of its role, as in OWL 2 EL."""

    def __init__(self, theory: Theory, budget: Budget, options: Options, thorough: bool) -> None:
        self._theory = theory
        self._table = theory.concepts
        self._budget = budget
        self._thorough = thorough
        self.bundles = Bundles(theory, options.bundling)
        self._inherits = options.inheritance
        self._rules = Rules(theory, self.bundles, not thorough)
        self._simple: dict[Concept, Context] = {}
        self._data: dict[Concept, Context] = {}
        self._compound: dict[frozenset[object], Context] = {}
        """By a context, and what has been added to it."""
        self._consequences: dict[Concept, list[Concept]] = {}
        self._unfinished: list[Context] = []
        self._allowance = 0
        self._rounds = 0
        self.lookout: Lookout | None = None
        """Once triggers are withheld."""
        self._may_withhold = thorough and options.withholding and options.bundling
        triggers = sum([len(each) for each in theory.path_triggers.values()])
        self._until_lookout = FEW_FLOWS // max(triggers, 1) if options.patience else 0
        self._unseen: list[Context] = []
        self._spare = SPARE_CONTEXTS if options.patience else 0
        self.ceiling = -1
        """If not negative: the size from which no successor is refined."""
        self._kept = 0
        """How many of `_compound` outlast a sweep."""

    def keep(self) -> None:
        """All contexts so far. There must be no temporary concept."""
        self._kept = len(self._compound)

    def sweep(self, temporaries: list[Concept]) -> set[Context]:
        """Forget the contexts that questions have made. They are returned."""
        dropped: set[Context] = set()
        for temporary in temporaries:
            for concept in (temporary, temporary.negation):
                self._consequences.pop(concept, None)
                for known in (self._simple, self._data):
                    if concept in known:
                        dropped.add(known.pop(concept))
        while len(self._compound) > self._kept:
            dropped.add(self._compound.popitem()[1])
        self.bundles.sweep()
        return dropped

    def abandon(self) -> None:
        """After an interruption: drop the contexts that are not finished. No other needs them."""
        unfinished = set(self._unfinished)
        for known in (self._simple, self._data):
            while known and next(reversed(known.values())) in unfinished:
                known.popitem()
        while self._compound and next(reversed(self._compound.values())) in unfinished:
            self._compound.popitem()
        self._unfinished, self._unseen = [], []
        if self.lookout is not None:
            self.lookout.abandon()
        self._rules.active, self._rules.unlinked, self._rules.unrefined = [], [], []
        self.ceiling = -1

    def release(self, concept: Concept) -> None:
        """Its context is unlikely to be needed again. If it is, it is made anew."""
        context = self._simple.get(concept)
        if context is not None and context.complete and len(self._simple) > self._spare:
            del self._simple[concept]

    def size(self) -> int:
        return len(self._simple) + len(self._compound)

    def of_concept(self, concept: Concept) -> Context:
        context = self._plain(concept, False)
        self._run()
        return context

    def of_label(self, concepts: list[Concept], is_data: bool = False) -> Context:
        if len(concepts) == 1 and not is_data:
            return self.of_concept(concepts[0])
        start = self._plain(self._table.top, is_data)
        self._run()
        return self.extended(start, concepts)

    def extended(self, base: Context, concepts: list[Concept]) -> Context:
        """For the elements of a finished context that are also in `concepts`."""
        parts: list[object] = [each for each in concepts if not has(base.label, each)]
        if not parts or base.unsatisfiable:
            return base
        parts.append(base)
        key = frozenset(parts)
        context = self._compound.get(key)
        if context is None:
            context = self._compound[key] = self._copy(base)
            self._rules.add_all(context, concepts)
            self._run()
        return context

    def demands(self, context: Context, role: Role) -> list[Concept]:
        """What holds for any `role`-neighbour of an element of a finished context."""
        port = self._rules.port(context, role)
        if not context.flows:
            return port.demands
        return port.demands + self.bundles.concepts(self._rules.flows_to(context, port))

    def unmet_demands(self, context: Context, role: Role, neighbour: Context) -> list[Concept]:
        port = self._rules.port(context, role)
        unmet = [demand for demand in port.demands if demand not in neighbour.label]
        return unmet + self.unmet_flows(self._rules.flows_to(context, port), neighbour)

    def unmet_flows(self, flows: Flows, neighbour: Context) -> list[Concept]:
        unmet: list[Concept] = []
        for bundle, bits in flows.items():
            new = bits & ~neighbour.flows.get(bundle, 0)
            if new:
                concepts = self.bundles.concepts({bundle: new})
                unmet.extend([each for each in concepts if each not in neighbour.label])
        return unmet

    def consequences(self, some: Concept) -> list[Concept]:
        """What follows from an existential restriction on an object role by way of its filler."""
        found = self._consequences.get(some)
        if found is None:
            successor = self.extended(self.of_concept(some.filler), some.role.inverse.domain)
            if successor.unsatisfiable:
                found = [self._table.bottom]
            else:
                found = self.demands(successor, some.role.inverse)
            self._consequences[some] = found
        return found

    def witness(self, context: Context) -> Witness:
        """For a complete context."""
        witness = context.witness
        if witness is None:
            witness = context.witness = self.bare_witness(context)
            witness.transferable = context.existentials
            for concept in context.others:
                if concept.kind == AT_MOST:
                    witness.loads.append((concept, load_of(context, concept)))
        return witness

    def bare_witness(self, context: Context) -> Witness:
        """With the label spelled out, but nothing counted."""
        if not context.flows:
            return Witness(context.label, context.universals)
        flows = {bundle: bits for bundle, bits in context.flows.items() if bundle.state is not END}
        travelling = self.bundles.concepts(flows)
        label = context.label.copy()
        for concept in travelling:
            label[concept] = None
        return Witness(label, context.universals + travelling)

    def _plain(self, concept: Concept, is_data: bool) -> Context:
        known = self._data if is_data else self._simple
        context = known.get(concept)
        if context is None:
            base = None if is_data or not self._inherits else self._largest_above(concept)
            if base is None:
                context = known[concept] = Context(is_data)
                self._unfinished.append(context)
            else:
                context = known[concept] = self._copy(base)
            self._rules.add(context, concept)
            if not is_data:
                self._rules.add(context, self._theory.everything)
        return context

    def _largest_above(self, concept: Concept) -> Context | None:
        """All that holds for a concept that it implies holds for it, and need not be derived."""
        best: Context | None = None
        for above in concept.implies:
            context = self._simple.get(above)
            if context is not None and context.finished and not context.truncated:
                if best is None or len(context.label) > len(best.label):
                    best = context
        return best

    def _copy(self, base: Context) -> Context:
        """A context that starts with all that `base` has derived, and goes on from there."""
        context, rules = base.copy(), self._rules
        self._unfinished.append(context)
        for concept in context.others:
            if concept.kind == SELF:
                rules.loop(context, concept)
        for position, successor in enumerate(context.successors):
            self._attach(context, context.existentials[position], successor, not base.finished)
        rules.activate(context)
        if not base.finished or base.truncated:
            rules.relink(context)
            rules.refine_later(context)
        return context

    def _run(self) -> None:
        """Refinement comes last: a label that still grows would leave stale contexts behind."""
        if not self._unfinished:
            return
        rules = self._rules
        self._allowance = REFINEMENTS_PER_RUN + REFINEMENTS_PER_FILLER * len(self._simple)
        if self.ceiling >= 0:
            self._allowance = min(self._allowance, self.ceiling - self.size())
        while rules.active or rules.unlinked or rules.unrefined or self._unseen:
            self._rounds += 1
            if self._rounds & 255 == 0:
                self._budget.check()
            if rules.active:
                context = rules.active.pop()
                rules.exhaust(context)
            elif rules.unlinked:
                context = rules.unlinked.pop()
                context.unlinked = False
                if not context.unsatisfiable:
                    self._link(context)
            elif rules.unrefined:
                context = rules.unrefined.pop()
                context.unrefined = False
                if not context.unsatisfiable:
                    self._refine(context)
            else:
                self._look_out()
                continue
            if self.lookout is not None:
                self._look_later(context)
        self._finish()

    def _finish(self) -> None:
        contexts, self._unfinished = self._unfinished, []
        for context in contexts:
            context.complete = is_locally_complete(context)
        spread_incompleteness(contexts)
        for context in contexts:
            context.finish()

    def _link(self, context: Context) -> None:
        """Give each new existential the context of its filler."""
        rules, successors = self._rules, context.successors
        if context.others:
            rules.propagate_units(context)
            if any(is_functionality(concept) for concept in context.others):
                self._merge_functional(context)
            if context.pending:
                rules.relink(context)
                return
        for position in range(len(successors), len(context.existentials)):
            some = context.existentials[position]
            successors.append(self._plain(some.filler, some.role.is_data))
            self._attach(context, some, successors[position], True)
            if context.flows or rules.port(context, some.role).demands or not self._thorough:
                rules.refine_later(context)

    def _merge_functional(self, context: Context) -> None:
        for port in context.ports:
            if self._rules.merge_functional(context, port) and port.outgoing:
                context.compared = context.seen = 0
                self._rules.refine_later(context)
                for position, successor in enumerate(context.successors):
                    if context.existentials[position].role is port.role:
                        self._attach(context, context.existentials[position], successor, True)

    def _attach(self, context: Context, some: Concept, successor: Context, is_new: bool) -> None:
        port = self._rules.port(context, some.role)
        port.outgoing = True
        if successor.unsatisfiable:
            self._rules.add(context, self._table.bottom)
            return
        for role in port.roles:
            self._rules.listen(context, successor, role.inverse, is_new)

    def _refine(self, context: Context) -> None:
        """C ⊑ ∃r.D ⊓ ∀r.E ⟹ C ⊑ ∃r.(D ⊓ E), unless the successor has E already"""
        if self._may_withhold and self._until_lookout <= 0 and self.lookout is None:
            families = self.bundles.families
            self.lookout = Lookout(self._table.automata, families, self._budget)
        compared, unsent = context.compared, context.unsent
        context.compared = len(context.successors)
        if unsent:
            context.unsent = {}
        context.truncated = not self._thorough
        for port in context.ports:
            if port.outgoing:
                self._refine_over(context, port, compared, unsent)
        if context.truncated:
            context.compared = 0

    def _refine_over(self, context: Context, port: Port, compared: int, unsent: Flows) -> None:
        thorough = self._thorough
        demands = port.demands if thorough else port.role.inverse.domain
        if not (demands or context.flows):
            return
        news = self.bundles.down(unsent, port.roles) if thorough else {}
        flows: Flows | None = None if thorough else news
        for position, current in enumerate(context.successors):
            some = context.existentials[position]
            if some.role is not port.role:
                continue
            if position < compared and _has_all(current, demands, news):
                continue
            if flows is None:
                flows = self.bundles.down(context.flows, port.roles)
            if _has_all(current, demands, flows):
                continue
            given = flows
            if self.lookout is not None:
                given = _given(self.bundles.across(context.flows, port.roles), current, {})
            if not self._strengthen(context, position, demands, given):
                return

    def _look_later(self, context: Context) -> None:
        if not context.unseen:
            context.unseen = True
            self._unseen.append(context)

    def _look_out(self) -> None:
        """Show the lookout what has changed, and look below each context that this concerns."""
        lookout = self.lookout
        assert lookout is not None
        for context in self._unseen:
            if context.outlook is not None:
                lookout.revise(context.outlook, edges_of(context))
        for outlook in lookout.changes():
            self._alert_parents(outlook.context)
        contexts, self._unseen = self._unseen, []
        for context in contexts:
            context.unseen = False
        for context in contexts:
            if not context.unsatisfiable:
                self._budget.check()
                self._look_below(context, lookout)

    def _alert_parents(self, context: Context) -> None:
        for port in context.ports:
            for parent in port.parents:
                for position, successor in enumerate(parent.successors):
                    if successor is context:
                        parent.seen &= ~(1 << position)
                        self._look_later(parent)

    def _look_below(self, context: Context, lookout: Lookout) -> None:
        """Take in the triggers that would come back, and pass on those that would be noticed."""
        positions = [at for at in range(len(context.successors)) if not context.seen >> at & 1]
        if not positions:
            return
        triggers = lookout.triggers_of(context)
        edges = [edge_of(context, position) for position in positions]
        returning = lookout.returning(triggers, edges)
        if returning:
            self._rules.add_flows(context, returning)
            return
        context.seen = (1 << len(context.successors)) - 1
        crossing: dict[Port, Flows] = {}
        for number, edge in enumerate(edges):
            current = edge.below.context
            if not included(lookout.wanted(triggers, edge), current.flows):
                some = context.existentials[positions[number]]
                port = self._rules.port(context, some.role)
                if port not in crossing:
                    crossing[port] = self.bundles.across(context.flows, port.roles)
                hints = outlook_of(self._plain(some.filler, False)).hints
                given = _given(crossing[port], current, lookout.wanted(triggers, edge, hints))
                if self._strengthen(context, positions[number], port.demands, given):
                    self._look_later(context)

    def _strengthen(
        self, context: Context, position: int, demands: list[Concept], flows: Flows
    ) -> bool:
        """Replace a successor, if the allowance lasts.

        All that the old one was given is among the demands and flows, since those only grow.
        """
        some, current = context.existentials[position], context.successors[position]
        context.seen &= ~(1 << position)
        key = _key(self._plain(some.filler, current.is_data), demands, flows)
        successor = self._compound.get(key)
        if successor is None:
            if self._allowance <= 0 and self._thorough:
                context.truncated = True
                return False
            self._allowance -= 1
            self._until_lookout -= bool(flows)
            successor = self._compound[key] = self._copy(current)
            self._rules.add_all(successor, demands)
            self._rules.add_flows(successor, flows)
        context.successors[position] = successor
        self._attach(context, some, successor, True)
        return True


def _has_all(context: Context, concepts: list[Concept], flows: Flows) -> bool:
    for concept in concepts:
        if concept not in context.label:
            return False
    return included(flows, context.flows)


def _key(plain: Context, demands: list[Concept], flows: Flows) -> frozenset[object]:
    """What the filler implies anyway is left out, so that more parents share a context."""
    parts: list[object] = [demand for demand in demands if demand not in plain.label]
    parts.append(plain)
    for bundle, bits in flows.items():
        new = bits & ~plain.flows.get(bundle, 0)
        if new:
            parts.append((bundle, new))
    return frozenset(parts)


def _given(flows: Flows, current: Context, wanted: Flows) -> Flows:
    """Less the triggers that the successor neither has nor wants."""
    given: Flows = {}
    for bundle, bits in flows.items():
        if bundle.block.withheld:
            bits &= current.flows.get(bundle, 0) | wanted.get(bundle, 0)
        if bits:
            given[bundle] = bits
    return given
