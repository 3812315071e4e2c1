"""Data ranges and literals as concepts.

What the datatype map does not cover becomes an atom: a set of values of which nothing is known.
Every reading of the unknown datatype is one such set, so whatever follows is sound.
"""

from __future__ import annotations

from typing import final

from owlreason.datatypes import (
    Unsupported,
    Value,
    datatype_set,
    is_known_datatype,
    literal_of,
    restriction_set,
    strict_value_of,
    value_of,
    value_set_of,
)
from owlreason.model.entities import DataRange, Datatype, Literal
from owlreason.model.expressions import (
    DataComplementOf,
    DataIntersectionOf,
    DataOneOf,
    DatatypeRestriction,
    DataUnionOf,
)
from owlreason.model.node import Node, fold
from owlreason.normalise.terms import Concept
from owlreason.normalise.theory import Theory


@final
class DataTranslator:
    def __init__(self, theory: Theory, problems: list[str]) -> None:
        self._theory = theory
        self._table = theory.concepts
        self._problems = problems
        self._datatypes: dict[str, Concept] = {}
        self._ranges: dict[DataRange, Concept] = {}
        self.opaque_literals: dict[Literal, Concept] = {}

    def sweep(self) -> None:
        """Forget what questions have made."""
        self._ranges = {key: each for key, each in self._ranges.items() if not each.temporary}

    def define(self, datatype: Datatype, definition: DataRange) -> None:
        self._datatypes[datatype.iri] = self.range(definition)

    def range(self, data_range: DataRange) -> Concept:
        if isinstance(data_range, Datatype):
            return self._datatype(data_range.iri)
        concept = self._ranges.get(data_range)
        if concept is None:
            concept = self._ranges[data_range] = fold(data_range, self._combine)
        return concept

    def literal(self, literal: Literal) -> Concept:
        value = self.value(literal)
        return self.opaque_literals[literal] if value is None else self._theory.singleton(value)

    def value(self, literal: Literal) -> Value | None:
        """None for an opaque literal."""
        try:
            return self._meant(literal)
        except Unsupported as reason:
            if literal not in self.opaque_literals:
                atom = self.opaque_literals[literal] = self._table.new_atom()
                self._theory.opaque_literals.add(atom)
                if is_known_datatype(literal.datatype):
                    self._problems.append(f"{reason}; it is read as an unknown value")
                else:
                    if self._datatypes.get(literal.datatype, atom).kind != atom.kind:
                        self._problems.append("a defined datatype has no literals of its own")
                    atom.add_consequence(self._datatype(literal.datatype))
            return None

    def _meant(self, literal: Literal) -> Value:
        try:
            return strict_value_of(literal)
        except Unsupported as reason:
            value = value_of(literal)
            if literal.datatype not in self._theory.notes:
                meant = literal_of(value).lexical[:60]
                self._theory.notes[literal.datatype] = (
                    f"{reason}; it is read as {meant!r}, and others like it as they are meant"
                )
            return value

    def _datatype(self, iri: str) -> Concept:
        concept = self._datatypes.get(iri)
        if concept is None:
            if is_known_datatype(iri):
                concept = self._table.new_range(datatype_set(iri))
            else:
                concept = self._table.new_atom()
                self._problems.append(f"the datatype <{iri}> is unknown, so its values are opaque")
            self._datatypes[iri] = concept
        return concept

    def _combine(self, node: Node, parts: list[Concept]) -> Concept:
        if isinstance(node, DataIntersectionOf):
            return self._table.conjunction(parts)
        if isinstance(node, DataUnionOf):
            return self._table.disjunction(parts)
        if isinstance(node, DataComplementOf):
            return parts[0].negation
        if isinstance(node, DataOneOf):
            return self._enumeration(node.literals)
        if isinstance(node, DatatypeRestriction):
            return self._restriction(node, parts[0])
        if isinstance(node, Datatype):
            return self._datatype(node.iri)
        return self._table.top  # a literal or facet, which its parent reads

    def _enumeration(self, literals: tuple[Literal, ...]) -> Concept:
        values: list[Value] = []
        opaque: list[Concept] = []
        for literal in literals:
            value = self.value(literal)
            if value is None:
                opaque.append(self.opaque_literals[literal])
            else:
                values.append(value)
        return self._table.disjunction([self._table.new_values(value_set_of(values)), *opaque])

    def _restriction(self, restriction: DatatypeRestriction, base: Concept) -> Concept:
        concept = self._ranges.get(restriction)
        if concept is None:
            try:
                concept = self._table.new_range(restriction_set(restriction))
                for facet in restriction.restrictions:
                    self._meant(facet.literal)
            except Unsupported as reason:
                self._problems.append(f"{reason}; the facets are read as unknown")
                concept = self._table.conjunction([base, self._table.new_atom()])
            self._ranges[restriction] = concept
        return concept
