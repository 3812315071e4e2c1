"""What must be added to and withdrawn from a quadstore, worked out on storids."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable
from typing import Final

from owlready2 import base

from owlreason.budget import Budget
from owlreason.model import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY, Literal
from owlreason.stores.base import SUBCLASS, Changes, Fact, Inferences, value_key
from owlreason.stores.owlready.tables.literals import Cell
from owlreason.stores.owlready.tables.loadable import conflicting_types, unloadable
from owlreason.stores.owlready.tables.marks import Row
from owlreason.stores.owlready.tables.parsers import can_parse
from owlreason.stores.owlready.tables.quadstore import Quadstore, sql_list
from owlreason.stores.owlready.tables.scan import within
from owlreason.stores.owlready.tables.values import InferredCells
from owlreason.stores.schema import KIND_OF_PREDICATE

PARENT: Final[tuple[int, ...]] = (base.rdf_type, base.rdfs_subclassof, base.rdfs_subpropertyof)
EQUIVALENCE: Final[tuple[int, ...]] = (
    base.owl_equivalentclass,
    base.owl_equivalentproperty,
    base.owl_equivalentindividual,
)
STRUCTURAL: Final = PARENT + EQUIVALENCE

# owlready2 has no object for these, and would show None in their place.
_TOP_PROPERTIES: Final = (TOP_OBJECT_PROPERTY.iri, TOP_DATA_PROPERTY.iri)


class Difference:
    """`added` and `withdrawn` hold rows without their `c`, by table."""

    def __init__(
        self,
        store: Quadstore,
        contexts: Collection[int] | None,
        inferences: Inferences,
        budget: Budget,
    ) -> None:
        self.store = store
        self.inferences = inferences
        self.added: dict[str, list[Row]] = {}
        self.withdrawn: dict[str, list[Row]] = {}
        self._contexts = contexts
        self._stale: dict[str, list[Row]] = {}
        self._omissions: list[str] = []
        self.scope = None if inferences.scope is None else [*map(store.intern, inferences.scope)]
        self._about = "1" if self.scope is None else f"s IN {sql_list(self.scope)}"

        predicates = [
            *STRUCTURAL,
            *map(store.intern, [*KIND_OF_PREDICATE, *inferences.object_values]),
        ]
        rows = self._asserted_links(self._about, predicates)
        if self.scope is not None:
            linking = [store.intern(p) for p, pairs in inferences.object_values.items() if pairs]
            if inverses := [*filter(None, map(self._inverse, linking))]:
                to_scope = f"o IN {sql_list(self.scope)} AND p IN {sql_list(inverses)}"
                rows += self._asserted_links(to_scope, inverses)
        self._asserted = {(s, p, o) for s, p, o, _ in rows}
        self._premises = self._asserted if contexts is None else {r[:3] for r in rows if r[3]}
        self._kept: list[Row] = []
        budget.check()
        self._compare("objs", self._wanted_objs())
        budget.check()
        self._compare("datas", self._wanted_datas())
        budget.check()

    def _asserted_links(self, condition: str, predicates: list[int]) -> list[Row]:
        return self.store.db.execute(
            f"SELECT s, p, o, {within(self._contexts)} FROM objs AS quad WHERE {condition} "
            f"AND +s > 0 AND +o > 0 AND +p IN {sql_list(predicates)} "
            f"AND {self.store.marks.unmarked('objs')}"
        ).fetchall()

    def _inverse(self, predicate: int) -> int:
        """As owlready2 shows it, which takes a loaded property. 0 if there is none."""
        live = self.store.world._entities.get(predicate)
        return getattr(live, "_inverse_storid", 0) if isinstance(live, type) else 0

    def _wanted_objs(self) -> dict[Row, bool]:
        """The rows that follow and are not asserted, each with whether it is to be added."""
        inferences, intern, asserted = self.inferences, self.store.intern, self._asserted
        kinds = {predicate: intern(predicate) for predicate in inferences.parents}
        known = self.store.storids.get  # far quicker than `intern`
        rows: list[Row] = [
            (known(s) or intern(s), kinds[p], known(o) or intern(o))
            for s, p, o in inferences.direct_parents()
        ]
        for predicate, pairs in inferences.equivalents.items():
            p = intern(predicate)
            rows += [(intern(a), p, intern(b)) for a, b in pairs if b not in _TOP_PROPERTIES]
        wanted = {row: True for row in rows if row not in asserted}
        heads = inferences.groups[SUBCLASS]
        grouped = heads if inferences.scope is None else heads.keys() & inferences.scope
        groups = {intern(name): intern(heads[name]) for name in grouped}
        for row in conflicting_types(asserted, wanted, groups):
            del wanted[row]
        for s, p, o in unloadable(asserted, wanted):
            del wanted[s, p, o]
            subject, target = self.store.names[s], self.store.names[o]
            relation = "an instance" if p == base.rdf_type else "a subclass"
            self._omissions.append(
                f"<{subject}> is {relation} of <{target}>, but that was not stored: "
                "owlready2 could no longer load the punned entities involved"
            )
        for triple, add in inferences.schema.items():
            if (row := tuple(map(intern, triple))) not in asserted:
                wanted[row] = add
        for predicate, pairs in inferences.object_values.items():
            p = intern(predicate)
            inverse = self._inverse(p)
            for subject, target in pairs:
                s, o = intern(subject), intern(target)
                # owlready2 shows an asserted triple from both ends; a copy would be listed twice.
                if (s, p, o) not in asserted and (o, inverse, s) not in asserted:
                    wanted[s, p, o] = inferences.add_object_values
        return wanted

    def _wanted_datas(self) -> dict[Row, bool]:
        store, values = self.store, self.inferences.data_values
        if not values:
            return {}
        rows = store.db.execute(
            f"SELECT s, p, o, d FROM datas AS quad WHERE {self._about} AND +p IN "
            f"{sql_list(map(store.intern, values))} AND {store.marks.unmarked('datas')}"
        ).fetchall()
        asserted = set(rows)
        cells = defaultdict(list)
        for s, p, o, d in rows:
            cells[s, p].append((o, d))
        inferred_cells = InferredCells(store)
        unreadable: dict[tuple[str, str], Literal] = {}

        def keys(cell: Cell, d: int | str, literal: Literal) -> tuple[Hashable, Hashable]:
            """A value is there already if OWL or Python cannot tell it from one that is."""
            return value_key(literal), (float, cell) if isinstance(cell, float) else (d, cell)

        wanted: dict[Row, bool] = {}
        for predicate, pairs in values.items():
            p = store.intern(predicate)
            stated: dict[int, set[Hashable]] = {}
            for subject, literal in pairs:
                s = store.intern(subject)
                found = inferred_cells.of(literal, p)
                if found is not None and (s, p, *found) in asserted:
                    continue
                if s not in stated:
                    stated[s] = {
                        key for old in cells[s, p] for key in keys(*old, store.literal(*old))
                    }
                if found is None:
                    if value_key(literal) not in stated[s]:
                        unreadable.setdefault((predicate, literal.datatype), literal)
                elif not stated[s] or stated[s].isdisjoint(keys(*found, literal)):
                    wanted[s, p, *found] = self.inferences.add_data_values
        if self.inferences.add_data_values:
            self._omissions += [
                f"values of <{predicate}> such as {literal!r} follow, but were not stored: "
                "owlready2 would fail on reading them. Give it a parser with "
                "owlready2.declare_datatype, before loading"
                for (predicate, _), literal in unreadable.items()
            ]
        return wanted

    def _compare(self, table: str, wanted: dict[Row, bool]) -> None:
        earlier = self.store.marks.rows(table, self._about)
        foreign = self._about_other_ontologies({row[1] for row in earlier})
        stale = self._stale[table] = []
        kept: set[Row] = set()
        for row in earlier:
            if row[1:] in wanted or row[1] in foreign or self._is_open(table, row[1:]):
                kept.add(row[1:])
            else:
                stale.append(row)
        self.added[table] = [row for row, add in wanted.items() if add and row not in kept]
        # One that the user has asserted in another ontology since is still there.
        self.withdrawn[table] = [row[1:] for row in stale if not self._is_asserted(table, row[1:])]
        if table == "objs":
            self._kept = list(kept)

    def _is_open(self, table: str, row: Row) -> bool:
        if self.inferences.decided is None:
            return False
        names = self.store.names
        return table == "datas" or self.inferences.is_open(
            (names[row[0]], names[row[1]], names[row[2]])
        )

    def _is_asserted(self, table: str, row: Row) -> bool:
        if table == "objs":
            return row in self._asserted
        query = (  # by the subject, since any number of them may share the value
            "SELECT 1 FROM datas AS quad WHERE s = ? AND p = ? AND +o = ? AND +d = ? "
            f"AND {self.store.marks.unmarked('datas')}"
        )
        return bool(self.store.db.execute(query, row).fetchall())

    def _about_other_ontologies(self, subjects: set[int]) -> set[int]:
        """A sync of a list says nothing about entities that only the rest of the world knows."""
        if self._contexts is None or not subjects:
            return set()
        query = (
            "SELECT 1 FROM objs AS quad WHERE (s = ?1 OR o = ?1) AND NOT "
            f"{within(self._contexts)} AND {self.store.marks.unmarked('objs')} LIMIT 1"
        )
        known = self.inferences.parents.values()
        return {
            s
            for s in subjects
            if not any(self.store.names[s] in names for names in known)
            and self.store.db.execute(query, (s,)).fetchall()
        }

    @property
    def size(self) -> int:
        """How many rows `apply` inserts and deletes."""
        return sum(map(len, [*self.added.values(), *self._stale.values()]))

    def apply(self, c: int, orphaned: Collection[int]) -> None:
        """Add to the ontology `c`. With a scope, only the `orphaned` have marks without rows."""
        marks, registered = self.store.marks, self.store.registered
        self.added["objs"] = [registered(row) for row in self.added["objs"]]
        self.added["datas"] = [(*registered(row[:2]), *row[2:]) for row in self.added["datas"]]
        about = "1" if self.scope is None else f"s IN {sql_list(orphaned)}"
        for table, rows in self.added.items():
            marks.drop_orphans(table, about)
            marks.withdraw(table, self._stale[table])
            marks.add(table, [(c, *row) for row in rows])
            self.store.world.graph.nb_added_triples += len(rows)

    def touched(self, table: str) -> list[Row]:
        return self.added[table] + self.withdrawn[table]

    def stored_parents(self, subjects: Collection[int]) -> dict[tuple[int, int], list[int]]:
        """After `apply`, the named objects of (subject, one of `PARENT`)."""
        found = defaultdict(list)
        for rows in (self._asserted, self._kept, self.added["objs"]) if subjects else ():
            for s, p, o in rows:
                if s in subjects and p in PARENT:
                    found[s, p].append(o)
        return found

    def is_premise(self, row: Row) -> bool:
        return row in self._premises

    def changes(self) -> Changes:
        needing_help = {
            d
            for o, d in {row[2:] for row in self.added["datas"]}
            if isinstance(d, int) and not can_parse(o, d, unaided=True)
        }
        notes = [
            f"owlready2 alone cannot read some inferred values of <{self.store.names[d]}>: in "
            "another process, call owlreason.install() or a sync before reading them"
            for d in sorted(needing_help)
        ]
        return Changes(self._facts(self.added), self._facts(self.withdrawn), self._omissions, notes)

    def _facts(self, rows: dict[str, list[Row]]) -> list[Fact]:
        return self.store.facts(rows["objs"], rows["datas"])
