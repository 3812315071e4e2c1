"""One run of a query: its basic graph patterns as joins over what is entailed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import rdflib

from owlreason.errors import InputError
from owlreason.sparql.expressions.scope import check_call
from owlreason.sparql.facts.entailments import Entailments
from owlreason.sparql.operators import Evaluator, distinct
from owlreason.sparql.patterns.atoms import Atom, Slot
from owlreason.sparql.patterns.joins import Join, Row
from owlreason.sparql.patterns.reading import RESERVED, PatternReader
from owlreason.sparql.patterns.spelling import Speller
from owlreason.sparql.syntax import algebra as a
from owlreason.sparql.terms import RdflibTerms, from_rdflib


class Run:
    def __init__(
        self, facts: Entailments, terms: RdflibTerms, query: a.Query, given: a.Row
    ) -> None:
        self._facts = facts
        self._terms = terms
        self._select = query.select
        self._given = given
        self._joins: dict[tuple[a.Triples, tuple[Slot, ...]], Join] = {}
        self._atoms: dict[a.Triples, tuple[list[Atom], list[Slot]]] = {}
        self._evaluator = Evaluator(self._match, given, query.base)
        speller = Speller(facts, RESERVED, query.prefixes)
        seen: set[Any] = set()
        for described in query.described:
            speller.check_triple(str(described), None, None)
        for part in a.parts_of(query.select):
            if isinstance(part, a.Call):
                check_call(part)
            elif isinstance(part, a.Triples):
                blanks = {end for each in part.triples for end in each if type(end) is rdflib.BNode}
                for blank in blanks & seen:
                    raise InputError(f"_:{blank} is in two basic graph patterns; use a variable")
                seen |= blanks
                atoms = PatternReader(facts, speller).atoms(part.triples)
                slots = dict.fromkeys(slot for atom in atoms for slot in atom.slots)
                named = [slot for slot in slots if isinstance(slot.term, rdflib.Variable)]
                self._atoms[part] = atoms, named

    def solutions(self) -> Iterator[a.Row]:
        return (self._given | row for row in self._evaluator.named(self._select))

    def rows(self) -> Iterator[Row]:
        """Solutions cost many times more than tuples, so a lone pattern goes without."""
        select, pattern = self._select, self._select.pattern
        if not isinstance(pattern, a.Triples) or select.order or self._given:
            return self._evaluator.selected(select)
        join = self._join(pattern, ())
        places = [join.slots.get(Slot(each)) for each in select.variables]
        rows: Iterable[Row] = join.rows(())
        if places != list(range(len(join.slots))):
            rows = (tuple([None if at is None else row[at] for at in places]) for row in rows)
        has_paths = any(isinstance(triple[1], rdflib.paths.Path) for triple in pattern.triples)
        if select.is_distinct and (has_paths or not set(join.slots.values()) <= set(places)):
            rows = distinct(rows)
        term = self._terms.__getitem__
        return (tuple(map(term, row)) for row in islice(rows, select.start, select.end))

    def _join(self, pattern: a.Triples, given: tuple[Slot, ...]) -> Join:
        if (pattern, given) not in self._joins:
            self._joins[pattern, given] = Join(self._facts, self._atoms[pattern][0], given)
        return self._joins[pattern, given]

    def _match(self, pattern: a.Triples, known: a.Row) -> Iterator[a.Row]:
        named = self._atoms[pattern][1]
        given = tuple([slot for slot in named if slot.term in known])
        join, terms = self._join(pattern, given), self._terms
        new = [(slot.term, join.slots[slot]) for slot in named if slot.term not in known]
        check_time = self._facts.knowledge.budget.check
        for row in join.rows(tuple([from_rdflib(known[slot.term]) for slot in given])):
            check_time()
            yield known | {variable: terms[row[at]] for variable, at in new}
