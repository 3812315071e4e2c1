"""The rules of saturation that stay within one context, or go up to its parents."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import (
    ALL,
    AT_MOST,
    ATOM,
    BOTTOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    TOP,
    VALUES,
    Concept,
    Individual,
    Role,
)
from owlreason.normalise.theory import Theory
from owlreason.saturation.bundles import Bundle, Bundles, Flows
from owlreason.saturation.completeness import is_functionality, is_refuted, is_satisfied
from owlreason.saturation.context import Context, Port
from owlreason.saturation.labels import covers, disjoint_member, partners_in


@final
class Rules:
    """With `reads_assertions`, a nominal implies all that is asserted about its individual."""

    def __init__(self, theory: Theory, bundles: Bundles, reads_assertions: bool) -> None:
        self._reads_assertions = reads_assertions
        self._theory = theory
        self._table = theory.concepts
        self._bundles = bundles
        self.active: list[Context] = []
        """The contexts with facts that the rules have yet to see."""
        self.unlinked: list[Context] = []
        self.unrefined: list[Context] = []

    def add(self, context: Context, concept: Concept) -> None:
        label = context.label
        if concept in label or concept.kind == TOP:
            return
        label[concept] = None
        context.pending.append(concept)
        self.activate(context)

    def add_all(self, context: Context, concepts: list[Concept]) -> None:
        for concept in concepts:
            self.add(context, concept)

    def add_flows(self, context: Context, flows: Flows) -> None:
        for bundle, bits in flows.items():
            self._add_flow(context, bundle, bits)

    def _add_flow(self, context: Context, bundle: Bundle, bits: int) -> None:
        known = context.flows.get(bundle, 0)
        new = bits & ~known
        if new:
            if context.borrows_flows:
                context.flows, context.borrows_flows = context.flows.copy(), False
            context.flows[bundle] = known | new
            context.pending_flows[bundle] = context.pending_flows.get(bundle, 0) | new
            self.activate(context)

    def activate(self, context: Context) -> None:
        if not context.active:
            context.active = True
            self.active.append(context)

    def relink(self, context: Context) -> None:
        if not context.unlinked:
            context.unlinked = True
            self.unlinked.append(context)

    def refine_later(self, context: Context) -> None:
        if not context.unrefined and not context.finished:
            context.unrefined = True
            self.unrefined.append(context)

    def exhaust(self, context: Context) -> None:
        while not context.unsatisfiable:
            if context.pending:
                self._apply(context, context.pending.pop())
            elif context.pending_flows:
                bundle, bits = context.pending_flows.popitem()
                self._travel(context, bundle, bits)
            else:
                break
        context.active = False

    def _apply(self, context: Context, concept: Concept) -> None:
        if concept.negation in context.label:
            self._contradiction(context)
            return
        for consequence in concept.implies:
            self.add(context, consequence)
        if concept.partners:
            for partner in partners_in(context.label, concept):
                self.add_all(context, concept.partners[partner])
        if concept.exclusive and disjoint_member(context.label, concept) is not None:
            self._contradiction(context)
        if context.others:
            self.relink(context)  # a disjunction may be down to one operand
        if concept.kind != ATOM:
            self._apply_constructor(context, concept)

    def _apply_constructor(self, context: Context, concept: Concept) -> None:
        kind = concept.kind
        if kind == ALL:
            self._universal(context, concept)
        elif kind == SOME:
            self._existential(context, concept)
        elif kind == OR or kind == AT_MOST or kind == NOMINAL:
            context.others.append(concept)
            self.relink(context)
            if kind == AT_MOST:
                concept.role.counted = True
            elif kind == NOMINAL and self._reads_assertions:
                self._nominal(context, concept.individual)
        elif kind == SELF:
            context.others.append(concept)
            self.loop(context, concept)
        elif kind == VALUES:
            context.values = context.values.intersect(concept.values())
            if context.values.is_empty():
                self._contradiction(context)
        elif kind == BOTTOM:
            self._contradiction(context)

    def _contradiction(self, context: Context) -> None:
        """C ⊑ ⊥, D ⊑ ∃r.C ⟹ D ⊑ ⊥"""
        context.unsatisfiable = True
        for port in context.ports:
            for parent in port.parents:
                self.add(parent, self._table.bottom)

    def _universal(self, context: Context, universal: Concept) -> None:
        """C ⊑ ∀r.E ⟹ each r-neighbour of C is E"""
        if universal.state.travels and self._bundles.enabled:
            block, bit = self._bundles.place(universal.filler)
            self._add_flow(context, block.bundle(universal.state), bit)
            return
        context.universals.append(universal)
        for port in context.ports:
            for role in port.roles:
                demand = self._table.across(universal, role)
                if demand is not None:
                    self._demand(context, port, demand)

    def _travel(self, context: Context, bundle: Bundle, bits: int) -> None:
        """C ⊑ ∀q.E, q reads r and is then q' ⟹ each r-neighbour of C is ∀q'.E"""
        if bundle.accepting:
            self.add_all(context, bundle.block.members(bits))
        if bundle.block.withheld:
            context.seen, context.triggers = 0, None
        if context.compared:
            context.unsent[bundle] = context.unsent.get(bundle, 0) | bits
        if context.successors:
            self.refine_later(context)
        for port in context.ports:
            if port.flows is not None:
                for role in port.roles:
                    self._demand_flow(port, self._bundles.move(bundle, role), bits)

    def _existential(self, context: Context, some: Concept) -> None:
        """C ⊑ ∃r.D ⟹ C is in the domain of r, and has a successor"""
        context.existentials.append(some)
        some.role.generated = True
        self.add_all(context, some.role.domain)
        self.relink(context)

    def _nominal(self, context: Context, individual: Individual) -> None:
        """C ⊑ {a}, r(a, b) ⟹ C ⊑ ∃r.{b}"""
        table = self._table
        self.add_all(context, individual.concepts)
        self.add_all(context, [table.nominal(other) for other in individual.same])
        for role, targets in individual.links.items():
            self.add_all(context, [table.some(role, table.nominal(each)) for each in targets])
        for datum in individual.values:
            self.add(context, table.some(datum.role, self._theory.singleton(datum.value)))

    def loop(self, context: Context, loop: Concept) -> None:
        """C ⊑ ∃r.Self ⟹ C is its own neighbour over r and r⁻"""
        loop.role.generated = True
        self.listen(context, context, loop.role, True)
        self.listen(context, context, loop.role.inverse, True)

    def listen(self, parent: Context, context: Context, back: Role, is_new: bool) -> None:
        """From now on `parent` gets what the context demands over `back`."""
        if context.finished and not is_new:
            return
        port = self.port(context, back)
        flows = self.flows_to(context, port)
        if not context.finished:
            port.parents.append(parent)
        self.add_all(parent, port.demands)
        self.add_flows(parent, flows)

    def flows_to(self, context: Context, port: Port) -> Flows:
        flows = port.flows
        if flows is None:
            flows = port.flows = self._bundles.across(context.flows, port.roles)
        return flows

    def _demand(self, context: Context, port: Port, demand: Concept) -> None:
        if demand.kind == TOP or (len(port.demands) < 50 and demand in port.demands):
            return
        port.demands.append(demand)
        for parent in port.parents:
            self.add(parent, demand)
        if port.outgoing:
            self.refine_later(context)

    def _demand_flow(self, port: Port, bundle: Bundle, bits: int) -> None:
        flows = port.flows
        if flows is not None and not bundle.is_dead:
            flows[bundle] = flows.get(bundle, 0) | bits
            for parent in port.parents:
                self._add_flow(parent, bundle, bits)

    def port(self, context: Context, role: Role) -> Port:
        port = context.find_port(role)
        if port is not None:
            return port
        port = context.new_port(role)
        self._collect_demands(context, port, role)
        if context.others:
            self.merge_functional(context, port)
        return port

    def _collect_demands(self, context: Context, port: Port, role: Role) -> None:
        for concept in role.inverse.domain:
            self._demand(context, port, concept)
        for universal in context.universals:
            demand = self._table.across(universal, role)
            if demand is not None:
                self._demand(context, port, demand)

    def merge_functional(self, context: Context, port: Port) -> bool:
        """C ⊑ ≤1 f ⊓ ∃s.D, r ⊑ f, s ⊑ f ⟹ each r-neighbour of C is an s-neighbour, and is D

        Says whether the port has gained a role.
        """
        before, size = len(port.roles), 0
        while size != len(port.roles):
            size = len(port.roles)
            for limit in context.others:
                if not (is_functionality(limit) and covers(port.roles, limit.role)):
                    continue
                for some in context.existentials:
                    if limit.role not in some.role.supers:
                        continue
                    if some.filler not in port.demands:
                        self._demand(context, port, some.filler)
                    if some.role not in port.roles:
                        port.roles.append(some.role)
                        self._collect_demands(context, port, some.role)
                        for bundle, bits in self._bundles.across(context.flows, port.roles).items():
                            self._demand_flow(port, bundle, bits)
        return size > before

    def propagate_units(self, context: Context) -> None:
        """C ⊑ D ⊔ E, C ⊑ ¬D ⟹ C ⊑ E"""
        for disjunction in context.others:
            if disjunction.kind != OR or is_satisfied(context, disjunction):
                continue
            left = [each for each in disjunction.operands if not is_refuted(context, each)]
            if len(left) < 2:
                self.add(context, left[0] if left else self._table.bottom)
