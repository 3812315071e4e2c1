"""The set functions, which take in one term at a time."""

from __future__ import annotations

from typing import Any

import rdflib

from owlreason.sparql.expressions.functions import FUNCTIONS
from owlreason.sparql.expressions.values import Term, is_number, sort_key
from owlreason.sparql.syntax.algebra import Aggregate


class Total:
    """One aggregate of one group."""

    def __init__(self, aggregate: Aggregate) -> None:
        self._aggregate = aggregate
        self._seen: set[Any] = set()
        self._count = 0
        self._found: Term | None = rdflib.Literal(0) if aggregate.name in ("SUM", "AVG") else None
        self._key: Any = None
        self._texts: list[str] = []

    def add(self, term: Term) -> None:
        name = self._aggregate.name
        if self._aggregate.is_distinct:
            if term in self._seen:
                return
            self._seen.add(term)
        self._count += 1
        if name in ("SUM", "AVG"):
            is_sound = self._found is not None and is_number(term)
            self._found = FUNCTIONS["+"](self._found, term) if is_sound else None
        elif name in ("MIN", "MAX"):
            key = sort_key(term)
            if self._key is None or (key < self._key if name == "MIN" else key > self._key):
                self._found, self._key = term, key
        elif name == "GROUPCONCAT":
            self._texts.append(str(term))
        elif self._found is None:
            self._found = term

    def result(self) -> Term | None:
        name = self._aggregate.name
        if name == "COUNT":
            return rdflib.Literal(self._count)
        if name == "GROUPCONCAT":
            return rdflib.Literal(self._aggregate.separator.join(self._texts))
        if name == "AVG" and self._count and self._found is not None:
            return FUNCTIONS["/"](self._found, rdflib.Literal(self._count))
        return self._found
