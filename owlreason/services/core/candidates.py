"""Which of the concepts that one model gave an element it is in in every model.

Realisation, retrieval and the far-reaching tests of classification all end here.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import final

from owlreason.normalise.terms import Concept, Individual
from owlreason.records.footprints import Footprint
from owlreason.records.kept.grafting import Graft, Grafter
from owlreason.records.record import Record, Shape
from owlreason.saturation.labels import Label
from owlreason.services.core.claims import Claims
from owlreason.services.core.engines import Engines
from owlreason.tableau import Fact, Model


def nothing_above(concept: Concept) -> set[Concept]:
    return set()


@final
class Candidates(Claims):
    """`above` gives, for a concept, those that are known to subsume it."""

    def __init__(
        self,
        engines: Engines,
        stage: str,
        remembers: bool,
        above: Callable[[Concept], set[Concept]],
    ) -> None:
        super().__init__(engines, stage, remembers)
        self._find_above = above
        self._above: dict[Concept, set[Concept]] = {}
        self._open: dict[Individual, list[Concept]] = {}
        """The most specific first, as one proof confirms all that is above it."""
        self._premises: dict[Individual, Concept] = {}
        self._confirmed: dict[Individual, list[Concept]] = {}
        self._claims: list[tuple[Individual, list[Concept]]] = []
        """Each says that the individual is always in one of the concepts."""

    def ordered(self, concepts: list[Concept]) -> list[Concept]:
        return sorted(dict.fromkeys(concepts), key=self._depth, reverse=True)

    def add(self, individual: Individual, ordered: list[Concept]) -> None:
        self._open[individual] = ordered

    def add_new(self, individual: Individual, ordered: list[Concept], premise: Concept) -> None:
        """One that stands for any element of `premise`."""
        self._open[individual] = ordered
        self._premises[individual] = premise

    def confirmed(self) -> dict[Individual, list[Concept]]:
        grafter = self.engines.tableau.grafter()
        if grafter is not None and not self._premises:
            self._decide_alike(grafter)
        self.engines.budget.count("individuals left to tests", sum(map(bool, self._open.values())))
        if self.engines.options.bulk_tests:
            self._claims = [(each, left) for each, left in self._open.items() if len(left) > 1]
            self.settle(len(self._claims))
        # The individuals take turns, since two denials about one are the likeliest to conflict.
        turns: dict[int, list[tuple[Individual, list[Concept]]]] = {}
        for individual, left in self._open.items():
            for turn, concept in enumerate(left):
                turns.setdefault(turn, []).append((individual, [concept]))
        self._claims = [claim for claims in turns.values() for claim in claims]
        self.settle(len(self._claims))
        return self._confirmed

    def so_far(self, individual: Individual) -> tuple[list[Concept], bool]:
        """The confirmed concepts, and whether no candidate is left."""
        return self._confirmed.get(individual, []), not self._open.get(individual)

    def _subsumers(self, concept: Concept) -> set[Concept]:
        if concept not in self._above:
            self._above[concept] = self._find_above(concept) | {concept}
        return self._above[concept]

    def _depth(self, concept: Concept) -> int:
        return len(self._subsumers(concept))

    def _accept(self, individual: Individual, concept: Concept) -> None:
        left, above = self._open[individual], self._subsumers(concept)
        self._confirmed.setdefault(individual, []).extend([each for each in left if each in above])
        self._open[individual] = [each for each in left if each not in above]

    def _narrow(self, individual: Individual, label: Label) -> bool:
        """Keep the candidates that a model with that label has. Says whether any has gone."""
        left = self._open[individual]
        kept = self._open[individual] = self.engines.classes.allowed_by(label, left)
        return len(kept) < len(left)

    # By probes

    def _decide_alike(self, grafter: Grafter) -> None:
        tableau, budget = self.engines.tableau, self.engines.budget
        records, shapes = tableau.records(), tableau.shapes()
        alike: dict[Shape, list[Record]] = {}
        for individual in self._open:
            record = records.of(individual)
            alike.setdefault(shapes.of(record), []).append(record)
        for done, (shape, members) in enumerate(alike.items()):
            budget.report(self.stage, done, len(alike))
            if len(members) == 1 and self.engines.options.patience:
                continue  # a probe would cost as much as a test
            implied: dict[Concept, bool] = {}
            for record in members:
                if self.remembers:
                    records.footprints.tested[record] = None
                self._probe(grafter, shape, record, implied)
            decided = sum([not self._open[each.individual] for each in members])
            budget.count("individuals decided by probes", decided)

    def _probe(
        self, grafter: Grafter, shape: Shape, record: Record, implied: dict[Concept, bool]
    ) -> None:
        individual = record.individual
        left = self._open[individual]
        if len(left) > 1 and self.engines.options.bulk_tests:
            if self._graft(grafter, record, [each.negation for each in left]):
                return
        for concept in left:
            if concept not in implied:
                if concept not in self._open[individual]:
                    continue
                implied[concept] = grafter.probe(shape, [concept.negation]).is_refuted
            if concept in self._open[individual]:
                if implied[concept]:
                    self._accept(individual, concept)
                else:
                    self._graft(grafter, record, [concept.negation])

    def _graft(self, grafter: Grafter, record: Record, denials: list[Concept]) -> bool:
        grafts = grafter.model_with(record, denials)
        if grafts is None:
            return False
        self._narrow(record.individual, grafts[record].finish.core.label)
        if self.remembers and (len(grafts) > 1 or grafts[record].keyed):
            self._remember(record, grafts)
        return True

    def _remember(self, record: Record, grafts: dict[Record, Graft]) -> None:
        footprint = Footprint()
        footprint.records = dict.fromkeys(grafts, True)
        footprint.meets_rules = any(graft.keyed for graft in grafts.values())
        self.engines.tableau.records().footprints.note_model(footprint, [record.individual])

    # By tests

    def _open_ones(self, claim: int) -> list[Concept]:
        individual, concepts = self._claims[claim]
        left = self._open[individual]
        return concepts if concepts is left else [each for each in concepts if each in left]

    def denial(self, claim: int) -> list[Fact]:
        individual = self._claims[claim][0]
        facts = [(individual, concept.negation) for concept in self._open_ones(claim)]
        if facts and individual in self._premises:
            facts.append((individual, self._premises[individual]))
        return facts

    def confirm(self, claim: int) -> None:
        individual, concepts = self._claims[claim]
        if len(concepts) == 1:
            self._accept(individual, concepts[0])

    def learn(self, model: Model, claims: list[int]) -> list[Individual]:
        denied: dict[Individual, None] = {}
        for claim in claims:
            individual, concepts = self._claims[claim]
            denied[individual] = None
            self._open[individual] = [c for c in self._open[individual] if c not in concepts]
        settled: list[Individual] = []
        for individual in dict.fromkeys([*denied, *model.rebuilt()]):
            is_there = individual in denied or individual not in self._premises
            if is_there and self._open.get(individual):
                if self._narrow(individual, model.example(individual).label):
                    settled.append(individual)
        return settled
