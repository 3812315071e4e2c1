"""A model of the ontology in which a claim fails."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.node import walk
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import FRESH
from owlreason.semantics import Interpretation
from owlreason.services.analysis.role_inclusions import role_inclusions
from owlreason.services.counterexample.folding import closed, foldings
from owlreason.services.counterexample.shrinking import connected, renumbered, smaller_models
from owlreason.services.counterexample.sketch import ModelSketch, find_model
from owlreason.services.counterexample.verification import Reading, is_model
from owlreason.services.entailment.cases import counter_assertions
from owlreason.services.explanation.nearness import individuals_in
from owlreason.services.explanation.time_share import Patience, briefly
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.modularity.modules import Modules, names_in

_SECONDS_TO_BUILD: Final = 20.0  # unless the caller has a limit: a model may be exponentially large
_SECONDS_TO_FOLD: Final = 2.0
_SECONDS_TO_SEARCH: Final = 3.0
_SECONDS_TO_SHRINK: Final = 1.5
_MOST_SPARE_ELEMENTS: Final = 8
_FEW_INDIVIDUALS: Final = 50
_LARGE_CARDINALITY: Final = 10_000


class NoCounterexampleError(LimitError):
    """The reasoner finds that the claim does not follow, but has no model to show."""


@dataclass
class Countermodel:
    claim: m.Axiom
    structure: ModelSketch
    """With blockers, the finite part of an infinite model; else verified."""
    focus: list[int]
    """The elements at which the claim fails. Numbers count from 1, starting with these."""
    reading: Reading


def find_countermodel(
    knowledge: KnowledgeBase, claims: Sequence[m.Axiom], claim: m.Axiom
) -> Countermodel:
    """`claim` is a part of `claims` that does not follow."""
    cases = counter_assertions(knowledge.ontology.axioms, [claim])
    case = next(each for each in cases if not cases[1:] or knowledge.is_consistent_with(each))
    return _Search(knowledge, claims, claim, case).countermodel()


class _Search:
    """For a model of `case`, which makes `claim` fail, and so `claims` as a whole."""

    def __init__(
        self,
        knowledge: KnowledgeBase,
        claims: Sequence[m.Axiom],
        claim: m.Axiom,
        case: list[m.Axiom],
    ) -> None:
        self._claims = claims
        self._knowledge = knowledge
        self._claim = claim
        self._case = case
        axioms = knowledge.ontology.axioms
        self._reading = Reading([*axioms, *claims])
        # A model of a ⊥-module is one of the ontology, with all other names left empty.
        index = Modules(axioms, knowledge.budget).index(range(len(axioms)))
        self._module = [axioms[position] for position in index.module(names_in([claim, *case]))]
        everyone = dict.fromkeys(
            each for axiom in (*axioms, claim) for each in individuals_in(axiom)
        )
        self._module += [m.ClassAssertion(m.THING, each) for each in everyone]
        self._required = [*case, *self._module]
        self._inclusions = role_inclusions(self._module)

    def countermodel(self) -> Countermodel:
        outer = self._knowledge.budget
        seconds = _SECONDS_TO_BUILD if outer.seconds is None else None
        budget = Patience(_SECONDS_TO_SEARCH if _counts_far(self._required) else seconds, outer)
        try:
            structure = self._structure(budget)
            verified = bool(structure.blockers) or self._verify(structure, budget)
        except NoCounterexampleError:
            raise
        except LimitError as error:
            outer.check()
            raise NoCounterexampleError(f"the model would be too large ({error})") from None
        if not verified:
            raise self._failure()
        focus = self._focus(structure)
        nearby = connected(structure, focus)
        order = [*nearby, *sorted(structure.classes.keys() - nearby)]
        numbers = {element: number for number, element in enumerate(order, 1)}
        structure = renumbered(structure, numbers)
        focus = [numbers[element] for element in focus]
        return Countermodel(self._claim, structure, focus, self._reading)

    def _focus(self, sketch: ModelSketch) -> list[int]:
        parts = [part for axiom in self._case for part in axiom.children()]
        found = [sketch.individuals[part] for part in parts if isinstance(part, m.Individual)]
        return list(dict.fromkeys(found)) or [min(sketch.classes)]

    def _failure(self) -> NoCounterexampleError:
        reason = "" if self._knowledge.complete else ", as some axioms were weakened or skipped"
        return NoCounterexampleError(f"no model could be verified{reason}")

    def _structure(self, budget: Budget) -> ModelSketch:
        sketch = self._sketch([], budget)
        if sketch is None:
            raise self._failure()
        finite = self._finite(sketch, budget)
        if finite is not None:
            return closed(self._shrunk(finite, budget), self._inclusions, budget)
        if not sketch.blockers or not self._knowledge.complete:
            raise self._failure()
        return closed(sketch, self._inclusions, budget)

    def _sketch(self, extra: list[m.Axiom], budget: Budget) -> ModelSketch | None:
        unique = self._knowledge.unique_names
        knowledge = KnowledgeBase(m.Ontology(), budget=budget, unique_names=unique)
        return find_model(knowledge, self._reading.applied_to([*self._required, *extra]))

    def _finite(self, sketch: ModelSketch, budget: Budget) -> ModelSketch | None:
        """Folding reads best, but may break an at-most restriction, or be slow to check."""
        has_alternative = len(sketch.individuals) <= _FEW_INDIVIDUALS
        try:
            found = self._folded(
                sketch, briefly(_SECONDS_TO_FOLD, budget) if has_alternative else budget
            )
        except LimitError:
            return self._over_small_domain(sketch, budget) or self._folded_at_last(sketch, budget)
        return found or self._over_small_domain(sketch, budget)

    def _folded_at_last(self, sketch: ModelSketch, budget: Budget) -> ModelSketch | None:
        """Where the start of an infinite model could be shown instead, time is left for that."""
        if not sketch.blockers or not self._knowledge.complete:
            return self._folded(sketch, budget)
        try:
            return self._folded(sketch, briefly(_SECONDS_TO_SEARCH, budget))
        except LimitError:
            budget.check()
            return None

    def _folded(self, sketch: ModelSketch, budget: Budget) -> ModelSketch | None:
        candidates = foldings(sketch, self._focus(sketch), budget)
        return next((each for each in candidates if self._is_model(each, budget)), None)

    def _over_small_domain(self, sketch: ModelSketch, budget: Budget) -> ModelSketch | None:
        """The tableau's model, once it may use only the individuals and a few more elements."""
        patience = briefly(_SECONDS_TO_SEARCH, budget)
        elements = list(sketch.individuals)
        try:
            for spare in range(_MOST_SPARE_ELEMENTS + 1):
                bounded = self._sketch([m.SubClassOf(m.THING, m.ObjectOneOf(elements))], patience)
                if bounded is not None:
                    names = {name: bounded.individuals[name] for name in sketch.individuals}
                    found = replace(bounded, individuals=names)
                    return found if self._is_model(found, budget) else None
                elements.append(m.AnonymousIndividual(f"{FRESH}spare{spare}"))
        except LimitError:
            budget.check()
        return None

    def _is_model(self, sketch: ModelSketch, budget: Budget) -> bool:
        whole = closed(sketch, self._inclusions, budget)
        return is_model(whole, self._required, self._reading, budget)

    def _shrunk(self, sketch: ModelSketch, budget: Budget) -> ModelSketch:
        patience = briefly(_SECONDS_TO_SHRINK, budget)
        try:
            test = partial(self._is_model, budget=patience)
            for smaller in smaller_models(sketch, self._focus(sketch), test):
                sketch = smaller
        except LimitError:
            budget.check()
        return sketch

    def _verify(self, structure: ModelSketch, budget: Budget) -> bool:
        """Against the whole ontology and the claims as they were given, trusting nothing."""
        axioms, claims = list(self._knowledge.ontology.axioms), self._claims
        if self._knowledge.unique_names:
            names = signature([*axioms, *claims])
            axioms.append(m.DifferentIndividuals(n for n in names if isinstance(n, m.Individual)))
        if not is_model(structure, axioms, self._reading, budget):
            return False
        # In a claim, an anonymous individual may be any element.
        named: dict[m.Individual, int] = {
            n: x for n, x in structure.individuals.items() if isinstance(n, m.NamedIndividual)
        }
        arguments = self._reading.arguments(replace(structure, individuals=named))
        definitions = [axiom for axiom in axioms if isinstance(axiom, m.DatatypeDefinition)]
        decidable = [each for each in claims if _is_interpreted(each, structure)]
        return not Interpretation(*arguments).satisfies([*definitions, *decidable])


def _counts_far(axioms: Sequence[m.Axiom]) -> bool:
    """Spelling out so many successors would fill the kept before any usual limit ends it."""
    return any(
        isinstance(node, (ObjectCardinality, DataCardinality))
        and node.cardinality > _LARGE_CARDINALITY
        for axiom in axioms
        for node in walk(axiom)
    )


def _is_interpreted(claim: m.Axiom, structure: ModelSketch) -> bool:
    names = [each for each in individuals_in(claim) if isinstance(each, m.NamedIndividual)]
    return all(name in structure.individuals for name in names)
