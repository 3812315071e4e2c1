"""The solutions of each pattern of the algebra, streamed where that is possible."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any

import rdflib

from owlreason.budget import check_time
from owlreason.sparql.expressions.aggregates import Total
from owlreason.sparql.expressions.scope import Scope, Setting
from owlreason.sparql.expressions.values import sort_key
from owlreason.sparql.syntax import algebra as a
from owlreason.sparql.syntax.algebra import Row


class Table:
    """A multiset, indexed on demand by the variables that all of it shares with a row."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = list(rows)
        self._always = set(self._rows[0]).intersection(*self._rows) if self._rows else set()
        self._ever: set[Any] = set().union(*self._rows)
        self._indexes: dict[tuple[Any, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def compatible_with(self, row: Row) -> Iterator[Row]:
        shared = tuple([each for each in self._always if each in row])
        if shared not in self._indexes:
            index: dict[tuple[Any, ...], list[Row]] = {}
            for other in self._rows:
                index.setdefault(tuple([other[each] for each in shared]), []).append(other)
            self._indexes[shared] = index
        for other in self._indexes[shared].get(tuple([row[each] for each in shared]), ()):
            check_time()
            if _agree(row, other):
                yield other

    def meets(self, row: Row, names: frozenset[Any]) -> bool:
        if names.isdisjoint(self._ever):
            return False
        return any(not names.isdisjoint(other) for other in self.compatible_with(row))

    def joined_to(self, row: Row) -> Iterator[Row]:
        return (row | other for other in self.compatible_with(row))


def _agree(row: Row, other: Row) -> bool:
    return all(row.get(name, term) == term for name, term in other.items())


def distinct(rows: Iterable[tuple[Any, ...]]) -> Iterator[tuple[Any, ...]]:
    seen: set[tuple[Any, ...]] = set()
    for row in rows:
        if row not in seen:
            seen.add(row)
            yield row


class Evaluator:
    """The `constants` have their values at every depth. `match` answers basic graph patterns.

    Inside EXISTS the constants are those of the row, and `query` is the evaluator of the query.
    """

    def __init__(
        self,
        match: Callable[[a.Triples, Row], Iterable[Row]],
        constants: Row,
        base: str | None,
        query: Evaluator | None = None,
    ) -> None:
        self._match = match
        self._constants = constants
        self._query = query or self
        self._setting: Setting = query._setting if query else Setting(base, self._has_solution)
        self._tables: dict[a.Pattern, Table] = {}
        self._listed: dict[a.Pattern, Table] = {}

    def selected(self, select: a.Select) -> Iterator[tuple[Any, ...]]:
        """A term or None for each of its variables."""
        rows = self._solutions(select.pattern, self._constants)
        if select.order:
            rows = list(rows)
            for key, descends in reversed(select.order):
                rows.sort(key=partial(self._sort_key, key), reverse=descends)
        found = (tuple(map(row.get, select.variables)) for row in rows)
        return islice(distinct(found) if select.is_distinct else found, select.start, select.end)

    def named(self, select: a.Select) -> Iterator[Row]:
        for terms in self.selected(select):
            pairs = zip(select.variables, terms, strict=True)
            yield {name: term for name, term in pairs if term is not None}

    def _sort_key(self, expression: a.Expression, row: Row) -> Any:
        check_time()
        return sort_key(Scope(self._setting, row).result(expression))

    def _has_solution(self, pattern: a.Pattern, row: Row) -> bool:
        inner = Evaluator(self._match, dict(row), None, self)
        return any(True for _ in inner._solutions(pattern, inner._constants))

    def _solutions(self, part: a.Pattern, outside: Row) -> Iterable[Row]:
        """Those that agree with `outside`, which includes the constants, each merged with it."""
        match part:
            case a.Triples():
                return self._match(part, outside)
            case a.Join():
                return self._join(part, outside)
            case a.Union(branches):
                return (row for each in branches for row in self._solutions(each, outside))
            case a.Values() | a.Select():
                return self._query._look_up(part, outside, self is self._query)
        # The others can tell a variable that is unbound from one that is bound outside. So they
        # get only those values from outside that their solutions are sure to bind.
        free = outside.keys() - self._constants.keys()
        if free <= part.certain:
            return _SCOPED[type(part)](self, part, outside)
        if free.isdisjoint(part.certain):
            return self._table(part).joined_to(outside)
        given = self._constants | {name: outside[name] for name in free & part.certain}
        return (outside | row for row in self._solutions(part, given) if _agree(outside, row))

    def _look_up(self, part: a.Values | a.Select, outside: Row, may_stream: bool) -> Iterable[Row]:
        """VALUES or a subquery, which sees no variable from outside and is evaluated once."""
        if isinstance(part, a.Select) and may_stream and len(outside) == len(self._constants):
            return (outside | row for row in self.named(part))
        if part not in self._listed:
            self._listed[part] = Table(
                part.rows if isinstance(part, a.Values) else self.named(part)
            )
        return self._listed[part].joined_to(outside)

    def _table(self, part: a.Pattern) -> Table:
        if part not in self._tables:
            self._tables[part] = Table(self._solutions(part, self._constants))
        return self._tables[part]

    def _join(self, part: a.Join, outside: Row) -> Iterator[Row]:
        first, second = part.left, part.right
        if isinstance(second, a.Values) and not second.certain.isdisjoint(first.certain):
            first, second = (
                second,
                first,
            )  # so that VALUES means the same before and after a pattern
        for row in self._solutions(first, outside):
            yield from self._solutions(second, row)

    def _optional(self, part: a.Optional, outside: Row) -> Iterator[Row]:
        for row in self._solutions(part.left, outside):
            is_alone = True
            for longer in self._solutions(part.right, row):
                if Scope(self._setting, longer).holds(part.conditions):
                    is_alone = False
                    yield longer
            if is_alone:
                yield row

    def _filter(self, part: a.Filter, outside: Row) -> Iterator[Row]:
        for row in self._solutions(part.pattern, outside):
            if Scope(self._setting, row).holds(part.conditions):
                yield row

    def _extend(self, part: a.Extend, outside: Row) -> Iterator[Row]:
        for row in map(dict, self._solutions(part.pattern, outside)):
            scope = Scope(self._setting, row)
            for variable, expression in part.assignments:
                term = scope.result(expression)
                if term is not None:
                    if self._constants.get(variable, term) != term:
                        break
                    row[variable] = term
            else:
                yield row

    def _minus(self, part: a.Minus, outside: Row) -> Iterator[Row]:
        for row in self._solutions(part.left, outside):
            # What is only passed in from outside is not a variable that the two sides share.
            names = part.left.certain | (row.keys() - self._constants.keys())
            if not self._takes_away(part.right, row, names):
                yield row

    def _takes_away(self, part: a.Pattern, row: Row, names: frozenset[Any]) -> bool:
        """Whether a solution of `part` agrees with `row`, and binds one of the `names`."""
        if not names.isdisjoint(part.certain):
            return any(True for _ in self._solutions(part, row))
        if isinstance(part, a.Union):
            return any(self._takes_away(branch, row, names) for branch in part.branches)
        return self._table(part).meets(row, names.difference(self._constants))

    def _group(self, part: a.Group, outside: Row) -> Iterator[Row]:
        def new_totals() -> list[Total]:
            return [Total(each) for each in part.aggregates.values()]

        groups: dict[tuple[Any, ...], list[Total]] = {} if part.keys else {(): new_totals()}
        for row in self._solutions(part.pattern, outside):
            scope = Scope(self._setting, row)
            key = tuple([scope.result(each) for each in part.keys])
            if key not in groups:
                groups[key] = new_totals()
            for total, each in zip(groups[key], part.aggregates.values(), strict=True):
                if each.argument is None:
                    total.add(frozenset(row.items()) if each.is_distinct else row)
                elif (term := scope.result(each.argument)) is not None:
                    total.add(term)
        names = [*part.keys, *part.aggregates]
        for key, totals in groups.items():
            pairs = zip(names, [*key, *[total.result() for total in totals]], strict=True)
            yield outside | {
                name: term
                for name, term in pairs
                if term is not None and isinstance(name, rdflib.Variable)
            }


_SCOPED: dict[type, Callable[[Evaluator, Any, Row], Iterable[Row]]] = {
    a.Optional: Evaluator._optional,
    a.Filter: Evaluator._filter,
    a.Extend: Evaluator._extend,
    a.Minus: Evaluator._minus,
    a.Group: Evaluator._group,
}
