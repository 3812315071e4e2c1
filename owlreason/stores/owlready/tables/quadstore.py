"""Bulk access to the tables of one owlready2 World."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from typing import Any, Final

from owlready2 import base

from owlreason.errors import InputError
from owlreason.model import Literal
from owlreason.stores.base import Fact
from owlreason.stores.owlready.tables.literals import STRING, Cell, read_cell
from owlreason.stores.owlready.tables.marks import Marks, Row
from owlreason.stores.owlready.versions import check_world

_PROVISIONAL: Final = 2**61  # a number that no storid reaches


def sql_list(numbers: Iterable[int]) -> str:
    return f"({','.join(map(str, numbers))})"


class _Names(dict[int, str]):
    def __missing__(self, storid: int) -> str:
        # Blank nodes are negative. A positive storid without an IRI was destroyed, or it is that
        # of a datatype which was declared when this world had its IRI already, or was not open.
        lost = base._universal_abbrev_2_iri.get(storid, f"_:destroyed{storid}")
        name = self[storid] = f"_:b{-storid}" if storid < 0 else lost
        return name


class _FewNames(_Names):
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def __missing__(self, storid: int) -> str:
        query = "SELECT iri FROM resources WHERE storid = ?"
        for (iri,) in self._db.execute(query, (storid,)).fetchall():
            return self.setdefault(storid, iri)
        return super().__missing__(storid)


class Quadstore:
    """A view for one reading or one writing: it keeps a copy of the table of IRIs."""

    def __init__(self, world: Any, *, few_names: bool = False) -> None:
        """With `few_names`, each IRI is looked up when it is needed."""
        self.world = world
        self.name = "the world" if world.filename == ":memory:" else str(world.filename)
        self.db: sqlite3.Connection = world.graph.db
        try:
            check_world(world)
            self.marks = Marks(self.db, self.name)
        except sqlite3.ProgrammingError as error:
            raise InputError(f"{self.name}: it has been closed") from error
        self._few_names = few_names
        self._names: dict[int, str] | None = _FewNames(self.db) if few_names else None
        self._storids: dict[str, int] | None = {} if few_names else None

    @property
    def names(self) -> dict[int, str]:
        if self._names is None and self._storids is not None:
            self._names = _Names(zip(self._storids.values(), self._storids, strict=True))
        elif self._names is None:
            self._names = _Names(self.db.execute("SELECT storid, iri FROM resources"))
        return self._names

    @property
    def storids(self) -> dict[str, int]:
        if self._storids is None:
            self._storids = dict(self.db.execute("SELECT iri, storid FROM resources"))
        return self._storids

    def intern(self, iri: str) -> int:
        """A new IRI gets a provisional number, so that looking for changes writes nothing."""
        storid = self.storids.get(iri)
        if storid is None and self._few_names:
            query = "SELECT storid FROM resources WHERE iri = ?"
            for (storid,) in self.db.execute(query, (iri,)).fetchall():
                self.storids[iri], self.names[storid] = storid, iri
        if storid is None:
            storid = self.storids[iri] = _PROVISIONAL + len(self.storids)
            self.names[storid] = iri
        return storid

    def registered(self, row: Row) -> Row:
        """A row of storids without provisional numbers. This may write to the store."""
        if max(row) < _PROVISIONAL:
            return row
        real = tuple(self.world._abbreviate(self.names[storid]) for storid in row)
        self.names.update(zip(real, [self.names[storid] for storid in row], strict=True))
        return real

    def literal(self, cell: Cell | None, datatype: int | str | None) -> Literal:
        if not datatype:
            return read_cell(cell, STRING)
        return read_cell(cell, self.names[datatype] if isinstance(datatype, int) else datatype)

    def facts(self, objs: Iterable[Row], datas: Iterable[Row]) -> list[Fact]:
        """For rows without their `c`."""
        names, literal = self.names, self.literal
        facts: list[Fact] = [(names[s], names[p], names[o]) for s, p, o in objs]
        facts += [(names[s], names[p], literal(o, d)) for s, p, o, d in datas]
        return facts

    def require_writable(self) -> None:
        if self.world.graph.read_only:
            raise InputError(f"{self.name}: it was opened read-only, so nothing can be added")
