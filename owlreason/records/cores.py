"""Labels that individuals share, and the rules that stay within one of them."""

from __future__ import annotations

from typing import final

from owlreason.normalise.concepts import ConceptTable
from owlreason.normalise.terms import (
    ALL,
    AND,
    AT_MOST,
    BOTTOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    TOP,
    Concept,
    Role,
)
from owlreason.normalise.theory import Theory
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import Label, disjoint_member, is_long, is_true, partners_in


@final
class Demand:
    """The `concepts` that some `universals` put at the far end of an edge."""

    def __init__(self, table: ConceptTable, universals: list[Concept], role: Role) -> None:
        self.universals: list[Concept] = []
        self.concepts: list[Concept] = []
        for universal in universals:
            concept = table.across(universal, role)
            if concept is not None and concept.kind != TOP:
                self.universals.append(universal)
                self.concepts.append(concept)


@final
class Expectation:
    """What an element with a finished label needs of a neighbour over one role."""

    def __init__(self, core: Core, role: Role, demand: Demand) -> None:
        self.demands = demand.concepts
        somes = [some for some in core.existentials if some.role in role.supers]
        self.limits = [limit for limit in core.limits if limit.role in role.supers]
        wishes = [some.filler for some in somes] + [each.filler.negation for each in self.limits]
        self.wishes = [wish for wish in wishes if wish.kind != TOP and wish.kind != BOTTOM]
        """It may rely on those of them that have been true of the neighbour."""
        self.needs_some = bool(somes)
        self.needs_several = any(some.count > 1 for some in somes)

    def needs(self, before: Label) -> list[Concept]:
        """Of a neighbour that has had that label."""
        if not self.wishes:
            return self.demands
        return self.demands + [wish for wish in self.wishes if is_true(before, wish)]


@final
class Core:
    """A label without names and values, so that alike individuals have the very same.

    It does not change once it is `shared`.
    """

    def __init__(self) -> None:
        self.label: Label = {}
        self.digest = 0
        self.shared = False
        self.clashed = False
        self.universals: list[Concept] = []
        self.existentials: list[Concept] = []
        self.limits: list[Concept] = []
        self.disjunctions: list[Concept] = []
        self.loops: list[Concept] = []
        self.nominals: list[Concept] = []
        self.growths: dict[object, Growth] = {}
        self.demands: dict[Role, Demand] = {}
        self._expectations: dict[Role, Expectation] = {}

    def copy(self) -> Core:
        twin = Core()
        twin.label = self.label.copy()
        twin.digest = self.digest
        twin.clashed = self.clashed
        twin.universals = self.universals.copy()
        twin.existentials = self.existentials.copy()
        twin.limits = self.limits.copy()
        twin.disjunctions = self.disjunctions.copy()
        twin.loops = self.loops.copy()
        twin.nominals = self.nominals.copy()
        return twin

    def enter(self, concept: Concept) -> None:
        self.label[concept] = None
        self.digest ^= concept.digest
        kind = concept.kind
        if kind == ALL:
            self.universals.append(concept)
        elif kind == SOME:
            self.existentials.append(concept)
            concept.role.generated = True
        elif kind == AT_MOST:
            self.limits.append(concept)
            concept.note_counting()
        elif kind == OR:
            self.disjunctions.append(concept)
        elif kind == SELF:
            self.loops.append(concept)
        elif kind == NOMINAL:
            self.nominals.append(concept)

    def demand(self, table: ConceptTable, role: Role) -> Demand:
        found = self.demands.get(role)
        if found is None:
            found = self.demands[role] = Demand(table, self.universals, role)
        return found

    def expectation(self, table: ConceptTable, role: Role) -> Expectation:
        found = self._expectations.get(role)
        if found is None:
            found = self._expectations[role] = Expectation(self, role, self.demand(table, role))
        return found

    def note_reliances(self) -> None:
        """For the label of an element of the kept model."""
        pending = [each.filler for each in self.universals + self.existentials]
        pending += [limit.filler.negation for limit in self.limits]
        while pending:
            concept = pending.pop()
            if concept.holds_by_default():
                concept.negation.missed = True
            elif (concept.kind == AND or concept.kind == OR) and not concept.missed:
                concept.missed = True
                pending.extend(concept.operands)


@final
class Growth:
    """The step from one core to a larger one."""

    def __init__(self, core: Core, added: list[Concept]) -> None:
        self.core = core
        self.added = added
        self.universals = [each for each in added if each.kind == ALL]
        self._demands: dict[Role, Demand] = {}

    def demand(self, table: ConceptTable, role: Role) -> Demand:
        found = self._demands.get(role)
        if found is None:
            found = self._demands[role] = Demand(table, self.universals, role)
        return found


@final
class Cores:
    def __init__(self, theory: Theory, saturation: Saturation | None) -> None:
        self._table = theory.concepts
        self._saturation = saturation
        self._by_digest: dict[int, Core] = {}
        self.empty = self.share(Core())

    def size(self) -> int:
        return len(self._by_digest)

    def share(self, core: Core) -> Core:
        """The one with that label."""
        found = self._by_digest.setdefault(core.digest, core)
        if found is not core and found.clashed == core.clashed and found.label == core.label:
            return found
        core.shared = True
        return core

    def keep_only(self, cores: list[Core]) -> None:
        """Let go of those that were only passed through."""
        for core in self._by_digest.values():
            core.growths.clear()
        self._by_digest = {core.digest: core for core in [self.empty, *cores]}

    def finished(self, label: Label) -> Core:
        """For a label to which no rule applies."""
        concepts = [each for each in label if each.kind != NOMINAL or each.individual.spoken]
        digest = 0
        for concept in concepts:
            digest ^= concept.digest
        found = self._by_digest.get(digest)
        if found is not None and not found.clashed and found.label == dict.fromkeys(concepts):
            return found
        core = Core()
        for concept in concepts:
            core.enter(concept)
        return self.share(core)

    def grow(self, core: Core, concepts: list[Concept], key: object) -> Growth:
        """`key` stands for `concepts`. A core that is not shared grows in place."""
        if not core.shared:
            core.demands.clear()
            return Growth(core, self.close(core, concepts))
        growth = core.growths.get(key)
        if growth is None:
            twin = core.copy()
            added = self.close(twin, concepts)
            growth = core.growths[key] = Growth(self.share(twin), added)
        return growth

    def close(self, core: Core, concepts: list[Concept]) -> list[Concept]:
        """Add them and all that follows, up to a clash. Returns what was new."""
        added: list[Concept] = []
        pending = list(concepts)
        while pending and not core.clashed:
            concept = pending.pop()
            if concept not in core.label and concept.kind != TOP:
                core.enter(concept)
                added.append(concept)
                self._apply(core, concept, pending)
            if not pending and added:
                for disjunction in core.disjunctions:
                    self._propagate_unit(core.label, disjunction, pending)
        return added

    def _apply(self, core: Core, concept: Concept, pending: list[Concept]) -> None:
        label = core.label
        core.clashed = concept.kind == BOTTOM or concept.negation in label
        if concept.exclusive and disjoint_member(label, concept) is not None:
            core.clashed = True
        pending.extend(concept.implies)
        if concept.partners:
            for partner in partners_in(label, concept):
                pending.extend(concept.partners[partner])
        if concept.kind == SOME:
            pending.extend(concept.role.domain)
            is_anonymous = not concept.role.is_data and concept.filler.kind != NOMINAL
            if self._saturation is not None and is_anonymous:
                pending.extend(self._saturation.consequences(concept))

    def _propagate_unit(self, label: Label, disjunction: Concept, pending: list[Concept]) -> None:
        """x: C ⊔ D, x: ¬C ⟹ x: D"""
        if is_long(disjunction, label):
            return
        last, remaining = self._table.bottom, 0
        for operand in disjunction.operands:
            if operand in label:
                return
            if operand.negation not in label:
                last = operand
                remaining += 1
        if remaining < 2:
            pending.append(last)
