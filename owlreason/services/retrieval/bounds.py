"""The known and the possible instances of a concept, read off the records."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import (
    ALL,
    AND,
    AT_MOST,
    BOTTOM,
    NOMINAL,
    NOT_NOMINAL,
    OR,
    SOME,
    TOP,
    Concept,
)
from owlreason.records.cores import Core
from owlreason.records.kept.edges import Edges
from owlreason.records.record import Record, Shape
from owlreason.services.individuals.answers import Answers
from owlreason.services.retrieval.neighbours import ALWAYS, HERE, PERHAPS, Neighbours

DEEPEST: Final = 30


@final
class Bounds:
    """For one question. No set that it is given or returns is ever changed."""

    def __init__(self, answers: Answers) -> None:
        self._tableau = answers.engines.tableau
        self._classes = answers.engines.classes
        self._records = self._tableau.records()
        self._neighbours = Neighbours(self._records, Edges(self._records))
        realisation = answers.realisation
        self._realisation = None if realisation is None or realisation.pending else realisation

    def is_realised(self, concept: Concept) -> bool:
        """Whether `known` has all its named instances."""
        return self._realisation is not None and self._classes.has(concept)

    def possible(self, concept: Concept, among: set[Record], depth: int = 0) -> set[Record]:
        """The concept is false of the others in the kept model."""
        kind = concept.kind
        if not among or depth > DEEPEST or kind == TOP:
            return among
        if kind == AND:
            for operand in concept.operands:
                among = self.possible(operand, among, depth + 1)
            return among
        if kind == OR or kind == BOTTOM:
            found: set[Record] = set()
            for operand in concept.operands:
                found |= self.possible(operand, among, depth + 1)
            return found
        if concept.holds_by_default():
            return among - self._having(concept.negation, among, False)
        if kind == SOME:
            among = among - self._having(concept.negation, among, False)
            return self._satisfying(concept, among, PERHAPS, depth)
        if kind == ALL or kind == AT_MOST:
            among = among - self._having(concept.negation, among, False)
            return among - self._satisfying(concept.negation, among, HERE, depth)
        return self._having(concept, among, False)

    def known(self, concept: Concept, among: set[Record], depth: int = 0) -> set[Record]:
        """The concept is true of these in every model."""
        kind = concept.kind
        if not among or kind == TOP:
            return among
        found = self._having(concept, among, True)
        if self._realisation is not None and self._classes.has(concept):
            confirmed = self._realisation.confirmed
            more = [each for each, concepts in confirmed.items() if concept in concepts]
            found |= among.intersection([self._records.of(each) for each in more])
        if depth > DEEPEST or not (
            kind == AND or kind == OR or kind == SOME or kind == NOT_NOMINAL
        ):
            return found
        left = among - found
        if kind == SOME:
            return found | self._satisfying(concept, left, ALWAYS, depth)
        if kind == NOT_NOMINAL:
            return found | self._differing_from(concept.negation, left)
        for operand in concept.operands:
            if kind == AND:
                left = self.known(operand, left, depth + 1)
            else:
                found |= self.known(operand, left, depth + 1)
        return found | left if kind == AND else found

    def _having(self, concept: Concept, among: set[Record], certainly: bool) -> set[Record]:
        """By their labels."""
        if concept.kind == NOMINAL:
            if not self._records.has(concept.individual):
                return set()
            record = self._records.of(concept.individual)
            element = record.element()
            return among.intersection([record] if certainly else [element, *element.guests])
        found: set[Record] = set()
        last: Core | None = None
        has = False
        for record in among:
            core = record.known if certainly else record.element().finish.core
            if core is not last:
                last, has = core, concept in core.label
            if has:
                found.add(record)
        return found

    def _satisfying(self, some: Concept, among: set[Record], how: int, depth: int) -> set[Record]:
        neighbours, filler = self._neighbours, some.filler
        if some.role.is_data:
            return neighbours.having_values(some, among, how)
        ends = neighbours.ends(some, among, how)
        if how == PERHAPS:
            targets = self.possible(filler, ends, depth + 1)
        elif how == HERE:
            targets = ends - self.possible(filler.negation, ends, depth + 1)
        else:
            targets = self.known(filler, ends, depth + 1)
            targets = targets | self._implying(filler, ends - targets, depth)
        return neighbours.having(some, among, targets, how)

    def _implying(self, concept: Concept, among: set[Record], depth: int) -> set[Record]:
        """Labels lack much that follows from them, so those at the ends of edges are probed."""
        grafter, shapes = self._tableau.grafter(), self._tableau.shapes()
        if grafter is None or self.is_realised(concept):
            return set()
        alike: dict[Shape, list[Record]] = {}
        for record in self.possible(concept, among, depth + 1):
            alike.setdefault(shapes.of(record), []).append(record)
        implying = [each for each in alike if grafter.probe(each, [concept.negation]).is_refuted]
        return {record for shape in implying for record in alike[shape]}

    def _differing_from(self, nominal: Concept, among: set[Record]) -> set[Record]:
        if not self._records.has(nominal.individual):
            return set()
        own = self._records.of(nominal.individual)
        tags = set(own.tags)
        return {each for each in among if each is not own and not tags.isdisjoint(each.tags)}
