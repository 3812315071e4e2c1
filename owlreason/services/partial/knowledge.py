"""A knowledge base that answers from what was proved before the time ran out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Final, TypeVar

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import ReasoningTimeoutError
from owlreason.model.ontology import signature
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings
from owlreason.services.hierarchy.taxonomy import HierarchyBuilder
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.partial import floor

T = TypeVar("T")

_EFFORTLESS: Final = (
    m.SubObjectPropertyOf,
    m.EquivalentObjectProperties,
    m.InverseObjectProperties,
    m.SymmetricObjectProperty,
    m.SubDataPropertyOf,
    m.EquivalentDataProperties,
    m.ObjectPropertyAssertion,
    m.DataPropertyAssertion,
    m.SameIndividual,
)
"""What follows from these alone takes no search."""


def answer_in_time(
    ontology: m.Ontology,
    budget: Budget,
    knowledge: Callable[[], KnowledgeBase],
    work: Callable[[KnowledgeBase], T],
) -> T:
    """The work on the knowledge base or, if the time runs out, on a `PartialKnowledge`."""
    if budget.seconds is None:
        return work(knowledge())
    found, full = floor.stated(ontology), None
    try:
        with budget:
            full = knowledge()
            if not full.has_answered("direct_types"):
                floor.saturate(ontology, budget, found)
            if not full.has_answered("is_consistent") and full.individuals:
                full.classify_apart()
            return work(full)
    except ReasoningTimeoutError:
        budget.lift()
    return work(PartialKnowledge(ontology, found, full, budget.seconds))


class PartialKnowledge(KnowledgeBase):
    """All its answers are sound. It takes only questions on the whole ontology, and no time."""

    is_partial = True

    def __init__(
        self, ontology: m.Ontology, found: Findings, full: KnowledgeBase | None, seconds: float
    ) -> None:
        self._entities = [
            each for each in signature(ontology.axioms) if each not in (m.THING, m.NOTHING)
        ]
        self._effortless = [axiom for axiom in ontology.axioms if isinstance(axiom, _EFFORTLESS)]
        super().__init__(m.Ontology([], omissions=ontology.omissions, notes=ontology.notes))
        self.ontology = ontology
        self.warnings = self.warnings if full is None else list(full.warnings)
        self._warn(f"the time limit of {seconds:g} s has passed; this is what was proved by then")
        self.consistency_is_known = full is not None and full.has_answered("is_consistent")
        if full is not None:
            self._answers.update(full._answers)
        sources = [found] if full is None else [found, full.findings]
        self.decided_classes = sources[-1].decided_classes
        self.decided_individuals = sources[-1].decided_individuals
        if self.has_answered("class_hierarchy"):
            self.decided_classes = set(self.classes)
        if self.has_answered("direct_types"):
            self.decided_individuals = set(self.individuals)
        # While it is open, it counts as consistent: if it is not, everything follows all the more.
        consistent = self.has_answered("direct_types") or self._arrange(sources)
        self._answers["is_consistent"] = consistent
        if consistent:
            classes, individuals = set(self.classes), set(self.individuals)
            open_ones = (classes - self.decided_classes) | (individuals - self.decided_individuals)
            self.undecided = sorted(open_ones)
        else:
            self.consistency_is_known = True

    def build(self, extra: Sequence[m.Axiom], options: Options | None = None) -> Engines:
        axioms = [*map(m.Declaration, self._entities), *self._effortless, *extra]
        return Engines(axioms, self.options, self.budget, False)

    def _arrange(self, sources: list[Findings]) -> bool:
        """Answer with the hierarchy and the types. False if they show an inconsistency."""
        names = [m.THING.iri, m.NOTHING.iri, *self.classes]
        numbers = {name: number for number, name in enumerate(names)}
        links = [[numbers[each] for each in self._above(name, sources)] for name in names]
        builder = HierarchyBuilder(names, m.THING.iri, m.NOTHING.iri)
        group_of = builder.group_of
        group_of[:2] = [0, 1]
        builder.add_all(links)
        universal = [above for name, above in enumerate(links) if group_of[name] == 0]
        if any(group_of[each] == 1 for above in universal for each in above):
            return False
        types: dict[str, list[str]] = {}
        for name in self.individuals:
            stated = [each for source in sources for each in source.types.get(name, [])]
            members = [group_of[numbers[each]] for each in stated]
            if 1 in members:
                return False
            groups = [group for group in builder.most_specific(members) if group]
            types[name] = sorted([each for group in groups for each in builder.groups[group]])
        self._answers.update(class_hierarchy=builder.build(), direct_types=types)
        return True

    def _above(self, name: str, sources: list[Findings]) -> list[str]:
        if name == m.NOTHING.iri:
            return []
        above = [each for source in sources for each in source.subsumers.get(name, [])]
        if self.has_answered("class_hierarchy"):
            hierarchy = self.class_hierarchy()
            above += hierarchy.parents(name) + hierarchy.equivalents(name)
        return [m.THING.iri, *above]
