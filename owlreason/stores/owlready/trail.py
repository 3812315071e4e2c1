"""What is remembered of a world between two syncs, to tell what has changed in it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any, Final

from owlready2 import ObjectPropertyClass, base

from owlreason.formats.rdf.revision import DECLARING_TYPES
from owlreason.stores.base import Fact, Revision
from owlreason.stores.owlready.tables.entities import latest_references
from owlreason.stores.owlready.tables.journal import Bookmark
from owlreason.stores.owlready.tables.marks import Row
from owlreason.stores.owlready.tables.quadstore import Quadstore
from owlreason.stores.owlready.tables.quirks import mended_apart
from owlreason.stores.owlready.tables.scan import Scan, within
from owlreason.stores.trails import Rows

_TABLES: Final = {3: ("objs", "s, p, o"), 4: ("datas", "s, p, o, d")}
"""By the length of a row."""


class WorldTrail:
    """It holds numbers, text and weak references only, so the world is free to go."""

    def __init__(
        self, bookmark: Bookmark, scan: Scan, entangled: set[str] | None, world: Any
    ) -> None:
        self.bookmark = bookmark
        self.orphaned: set[int] = set()
        """The subjects of the marks whose rows were deleted."""
        self._scan = scan
        self._entangled = entangled
        self._live: dict[Any, Any] = world._entities.data.copy()

    def follow(self, store: Quadstore, contexts: Collection[int] | None) -> Revision | None:
        """After None or an exception, the trail is lost."""
        entries, scan = self.bookmark.read_on(store.db), self._scan
        if entries is None:
            return None
        if contexts is not None and any(c not in (None, *contexts) for _, c, *_ in entries):
            return None
        first_two = "SELECT 1 FROM objs WHERE c = ? LIMIT 2"
        for c in {entry[1] for entry in entries if entry[0] == "objs"}:
            if len(store.db.execute(first_two, (c,)).fetchall()) < 2:  # it may count as not loaded
                return None
        destroyed = {s: iri for table, _, s, _, iri, _ in entries if table == "resources"}
        touched = {
            entry[2:5] if entry[0] == "objs" else entry[2:]
            for entry in entries
            if entry[0] != "resources"
        }
        rows = _WorldRows(store, contexts, scan, self._entangled)
        terms = {term for row in touched if row[1] not in scan.skipped for term in rows.ends(row)}
        if any(not scan.annotations.isdisjoint(rows.ends(row)) for row in touched if len(row) == 3):
            return None
        if not all(rows.has_left_nothing(storid) for storid in destroyed):
            return None
        store.names.update(destroyed)
        for row in touched:
            rows.compare(row)
        revision = rows.revision()
        if revision is None or not self.bookmark.is_at_end(store.db):
            return None
        scan.rows -= rows.removed
        scan.rows |= rows.added
        for row in touched:
            if store.marks.contexts_of(_TABLES[len(row)][0], row):
                self.orphaned.add(row[0])
        loaded = self._newly_loaded(store.world)
        for entity in map(store.world._entities.get, loaded):
            # Once it is loaded, a value whose inverse is asserted is no longer stored.
            if isinstance(entity, ObjectPropertyClass) and entity._inverse_storid:
                return None
        terms.update(loaded)
        revision.disturbed = {store.names[term] for term in terms if term > 0}
        return revision

    def _newly_loaded(self, world: Any) -> list[int]:
        """owlready2 shows all their stored parents, where a sync shows the most specific."""
        known = self._live
        latest = latest_references(world, lambda each: known.get(each.key) is each)
        new = {each.key: each for each in latest if known.get(each.key) is not each}
        known.update(new)
        return [storid for storid in new if isinstance(storid, int)]


class _WorldRows(Rows):
    def __init__(
        self,
        store: Quadstore,
        contexts: Collection[int] | None,
        scan: Scan,
        entangled: set[str] | None,
    ) -> None:
        super().__init__(entangled, len(scan.rows))
        self._store, self._contexts, self._scan = store, contexts, scan
        self._types: set[int] | None = None

    def _asserted(self, length: int, condition: str, values: Sequence[Any]) -> list[Row]:
        table, columns = _TABLES[length]
        query = (
            f"SELECT {columns} FROM {table} AS quad WHERE {condition} "
            f"AND +({within(self._contexts)}) AND {self._store.marks.unmarked(table)}"
        )
        rows = self._store.db.execute(query, values)
        return [row for row in rows if row[1] not in self._scan.skipped]

    def compare(self, row: Row) -> None:
        """File it as added or removed, if it is."""
        # By the subject, since the other index has only the ontology between `p` and `s`.
        condition = "s = ? AND p = ? AND +o IS ?" + " AND +d IS ?" * (len(row) == 4)
        is_asserted = bool(self._asserted(len(row), condition, row))
        if is_asserted != (row in self._scan.rows):
            (self.added if is_asserted else self.removed).add(row)

    def has_left_nothing(self, storid: int) -> bool:
        """Whether no row has the number of a destroyed entity, and no new entity either."""
        query = (
            "SELECT 1 FROM resources WHERE storid = ?1 UNION ALL SELECT 1 FROM objs WHERE s = ?1 "
            "UNION ALL SELECT 1 FROM objs WHERE o = ?1 UNION ALL SELECT 1 FROM datas WHERE s = ?1"
        )
        return not self._store.db.execute(query, (storid,)).fetchall()

    def ends(self, row: Row) -> Sequence[int]:
        return row[::2] if len(row) == 3 else row[:1]

    def terms(self, row: Row) -> Sequence[int]:
        return row if len(row) == 3 else row[:2]

    def is_blank(self, term: int) -> bool:
        return term < 0

    def around(self, term: int) -> Iterable[Row]:
        places = ((3, "s = ?"), (3, "o = ?"), (4, "s = ?"))
        return [row for length, place in places for row in self._asserted(length, place, [term])]

    def _declaring_types(self) -> set[int]:
        if self._types is None:
            self._types = set(map(self._store.intern, DECLARING_TYPES))
        return self._types

    def declarations(self, term: int) -> Iterable[Row]:
        return self._scan.rows & {(term, base.rdf_type, o) for o in self._declaring_types()}

    def is_declaration(self, row: Row) -> bool:
        return row[1] == base.rdf_type and len(row) == 3 and row[2] in self._declaring_types()

    def facts(self, rows: Collection[Row]) -> list[Fact] | None:
        objs = mended_apart(
            self._store, [row for row in rows if len(row) == 3], self.added | self.removed
        )
        if objs is None:
            return None
        return self._store.facts(sorted(objs), [row for row in rows if len(row) == 4])
