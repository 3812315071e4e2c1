"""An owlready2 World, or some of its ontologies, as a store."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, Final

import owlready2
from owlready2.namespace import CURRENT_NAMESPACES

from owlreason import formats
from owlreason.budget import Budget
from owlreason.errors import InputError
from owlreason.formats.rdf.revision import translate_to_revise
from owlreason.host.interrupts import point_of_no_return
from owlreason.model import Ontology
from owlreason.stores.base import TYPE, Changes, Fact, Inferences, Revision, Store, with_omissions
from owlreason.stores.owlready.emmontopy import restore_stripped_triples
from owlreason.stores.owlready.objects import edits
from owlreason.stores.owlready.objects.live import LiveObjects
from owlreason.stores.owlready.objects.mending import mend_owlready2
from owlreason.stores.owlready.objects.observers import notify_observers
from owlreason.stores.owlready.tables.difference import Difference
from owlreason.stores.owlready.tables.journal import Bookmark, stop_logging
from owlreason.stores.owlready.tables.quadstore import Quadstore
from owlreason.stores.owlready.tables.scan import asserted_triples, import_graph
from owlreason.stores.owlready.tables.transactions import all_or_nothing, turn_at_world
from owlreason.stores.owlready.trail import WorldTrail
from owlreason.stores.schema import optional_kind

DEFAULT_TARGET: Final = "http://inferrences/"  # owlready2's spelling
_MANY_NAMES: Final = 5000


class WorldStore(Store):
    def __init__(self, world: Any, ontologies: list[Any] | None, *, imports: bool = False) -> None:
        """`ontologies` are the premises, with what they import if `imports`; None is all."""
        if any(ontology.world is not world for ontology in ontologies or ()):
            raise InputError("the ontologies in the list belong to different worlds")
        if world.graph is None:
            raise InputError("this world has no quadstore")
        self._world = world
        self._contexts = None if ontologies is None else {each.graph.c for each in ontologies}
        self._follows_imports = imports
        self._target: Any = None
        self._trail: WorldTrail | None = None
        self.owner = world.graph
        self.premises = None if self._contexts is None else frozenset(self._contexts)

    @staticmethod
    def to_read(source: Any) -> WorldStore:
        if isinstance(source, owlready2.Ontology):
            return WorldStore(source.world, [source], imports=True)
        if isinstance(source, (list, tuple)):
            return WorldStore(source[0].world, list(source))
        return WorldStore(owlready2.default_world if source is None else source, None)

    @staticmethod
    def to_sync(source: Any) -> WorldStore:
        enclosing = [namespace.ontology for namespace in CURRENT_NAMESPACES.get() or ()]
        if source is None and enclosing:
            source = enclosing[-1]
        if isinstance(source, owlready2.Ontology):
            store = WorldStore(source.world, None)
            store._target = source
        else:
            store = WorldStore.to_read(source)
            of_this_world = (each for each in reversed(enclosing) if each.world is store._world)
            store._target = next(of_this_world, None)
        return store

    def turn(self, budget: Budget) -> AbstractContextManager[None]:
        return turn_at_world(self._world, budget)

    def require_writable(self) -> None:
        Quadstore(self._world).require_writable()

    def _opened(self) -> Quadstore:
        restore_stripped_triples(self._world)
        store = Quadstore(self._world)
        edits.record_repeated_members(store)
        return store

    def read(self, *, labels: bool = False) -> Ontology:
        store = self._opened()
        missing = self._follow_imports(store)
        triples = asserted_triples(store, self._contexts, labels=labels)[0]
        return with_omissions(formats.translate([(store.name, triples)]), missing)

    def read_with_trail(self) -> tuple[Ontology, object]:
        bookmark = Bookmark(Quadstore(self._world).db)
        store = self._opened()
        missing = self._follow_imports(store)
        triples, scan = asserted_triples(store, self._contexts, labels=False)
        ontology, entangled = translate_to_revise(store.name, triples)
        # An ontology counts as loaded from its second triple on.
        self._trail = WorldTrail(bookmark, scan, None if missing else entangled, self._world)
        return with_omissions(ontology, missing), self._trail

    def follow(self, trail: WorldTrail) -> Revision | None:
        restore_stripped_triples(self._world)
        self._trail = trail
        return trail.follow(Quadstore(self._world, few_names=True), self._contexts)

    def stop_trail(self) -> None:
        stop_logging(Quadstore(self._world).db)

    def triples(self) -> list[Fact]:
        store = Quadstore(self._world)
        self._follow_imports(store)
        return asserted_triples(store, self._contexts, labels=True, everything=True)[0]

    def _follow_imports(self, store: Quadstore) -> list[str]:
        """Warnings for the imports that are not loaded. A list is taken as it stands."""
        if self._contexts is not None and not self._follows_imports:
            return []
        imports = import_graph(store)
        pending = list(imports if self._contexts is None else self._contexts)
        missing: set[str] = set()
        while pending:
            for iri, context in imports.get(pending.pop(), ()):
                if context is None:
                    missing.add(iri)
                elif self._contexts is not None and context not in self._contexts:
                    self._contexts.add(context)
                    pending.append(context)
        return [
            f"the import <{iri}> has not been loaded, so its axioms are missing"
            for iri in sorted(missing)
        ]

    def inferred_kinds(self) -> set[str]:
        marks, built_in = Quadstore(self._world).marks, owlready2.base._universal_abbrev_2_iri
        kinds = {optional_kind(built_in.get(p, ""), "") for p in marks.predicates("objs")}
        types = marks.objects_of(owlready2.rdf_type)
        kinds |= {optional_kind(TYPE, built_in.get(o, "")) for o in types}
        if marks.predicates("datas"):
            kinds.add("data-value")
        return {kind for kind in kinds if kind is not None}

    def _target_context(self) -> int:
        if self._target is None:
            # The table keeps the first name of an ontology, so a renamed one is found again.
            query = "SELECT c FROM ontologies WHERE iri = ?"
            for (c,) in self._world.graph.db.execute(query, (DEFAULT_TARGET,)).fetchall():
                return int(c)
            self._target = self._world.get_ontology(DEFAULT_TARGET)
        return int(self._target.graph.c)

    @contextmanager
    def write(self, inferences: Inferences, budget: Budget) -> Iterator[Changes]:
        mend_owlready2(self._world)
        scope = inferences.scope
        if scope == []:
            point_of_no_return()
            yield Changes()
            return
        live = LiveObjects(self._world)
        store = Quadstore(self._world, few_names=scope is not None and len(scope) < _MANY_NAMES)
        difference = Difference(store, self._contexts, inferences, budget)
        try:
            with all_or_nothing(self._world, writes=difference.size > 0):
                if difference.size:
                    self._apply(difference)
                changes = difference.changes()
                changes.notes += live.update(difference, budget)
                point_of_no_return()
                yield changes
        except BaseException:
            live.restore()
            raise
        self.has_written = True
        notify_observers(self._world, difference)

    def _apply(self, difference: Difference) -> None:
        trail, db = self._trail, difference.store.db

        def unlogged(entries: int | None) -> AbstractContextManager[None]:
            return nullcontext() if trail is None else trail.bookmark.passing_over(db, entries)

        with unlogged(None):  # this may make an ontology, which has no axiom
            c = self._target_context() if any(difference.added.values()) else 0
        with unlogged(difference.size):
            difference.apply(c, () if trail is None else trail.orphaned)
        if trail is not None:
            trail.orphaned.clear()
