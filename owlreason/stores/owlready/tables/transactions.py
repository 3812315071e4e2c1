"""Taking turns at a World, and changing it completely or not at all."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, Final

from owlready2.namespace import CURRENT_NAMESPACES

from owlreason.budget import Budget
from owlreason.stores.owlready.tables.entities import forgetting_on_failure, live_entities
from owlreason.stores.turns import Beside, holding, turn_at

_WRITING: Final = Beside(threading.RLock)


@contextmanager
def turn_at_world(world: Any, budget: Budget) -> Iterator[None]:
    with ExitStack() as stack:
        # First the lock of `World(lock=...)`, which a caller inside `with onto:` holds already.
        if (own_lock := getattr(world.graph, "lock", None)) is not None:
            stack.enter_context(holding(own_lock, budget))
        stack.enter_context(turn_at(world, budget))
        yield


@contextmanager
def all_or_nothing(world: Any, *, writes: bool = True, unloads: bool = False) -> Iterator[None]:
    """On an exception, undo the block's rows and forget the objects that it loaded.

    A block that `unloads` objects must say so, to have them put back.
    Nothing is committed: as with any edit in owlready2, `World.save` does that. But where no row
    has changed, no transaction is left open that was not before, since it would lock the file.
    """
    graph = world.graph
    with ExitStack() as stack:
        stack.enter_context(_no_commit(graph))
        was_open = graph.db.in_transaction
        stack.enter_context(_no_idle_transaction(graph.db))
        # owlready2 makes no ontology inside a `with`.
        stack.callback(CURRENT_NAMESPACES.reset, CURRENT_NAMESPACES.set(None))
        stack.enter_context(_registries_restored(world, unloads))
        stack.enter_context(forgetting_on_failure(world))
        if writes:
            graph.acquire_write_lock()
            stack.callback(graph.release_write_lock)
            stack.enter_context(_savepoint(graph.db, was_open))
        yield


def _commit_in_turn(lock: Any, commit: Callable[[], None]) -> None:
    with lock:
        commit()


@contextmanager
def _no_commit(graph: Any) -> Iterator[None]:
    """All threads share one connection, so another's `World.save` would commit half a change."""
    lock = _WRITING[graph]
    with lock:
        if "commit" not in vars(graph):
            graph.commit = partial(_commit_in_turn, lock, graph.commit)
        yield


def release_commit(graph: Any) -> None:
    """Undo what `_no_commit` leaves on the graph."""
    with _WRITING[graph]:
        if getattr(vars(graph).get("commit"), "func", None) is _commit_in_turn:
            del graph.commit


@contextmanager
def _no_idle_transaction(db: Any) -> Iterator[None]:
    was_open, changes = db.in_transaction, db.total_changes
    try:
        yield
    finally:
        if not was_open and db.total_changes == changes:
            db.rollback()


@contextmanager
def _savepoint(db: Any, was_open: bool) -> Iterator[None]:
    if not db.in_transaction:
        db.execute("BEGIN")
    db.execute("SAVEPOINT owlreason")
    try:
        yield
    except BaseException:
        if db.in_transaction:  # SQLite itself rolls back after some errors
            db.execute("ROLLBACK TO owlreason" if was_open else "ROLLBACK")
        raise
    finally:
        if db.in_transaction:
            db.execute("RELEASE owlreason")


@contextmanager
def _registries_restored(world: Any, has_entities: bool) -> Iterator[None]:
    """The tables that hold on to Python objects."""
    graph = world.graph
    registries = [world.ontologies, graph.c_2_onto, graph.onto_2_subgraph]
    registries += [world._props, world._reasoning_props, world._fusion_class_cache]
    if world._rdflib_store is not None:
        registries.append(world._rdflib_store.context_graphs)
    before = [(registry, dict(registry)) for registry in registries]
    if has_entities:
        before.append((world._entities, live_entities(world)))
    try:
        yield
    except BaseException:
        for registry, content in before:
            registry.clear()
            registry.update(content)
        raise
