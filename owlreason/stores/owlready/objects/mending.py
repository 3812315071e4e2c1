"""Operations of owlready2 that fail on sound inferences, mended until `uninstall`."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from functools import partial, wraps
from typing import Any

import owlready2 as owl

from owlreason.budget import Budget
from owlreason.host.changes import MENDS, visit
from owlreason.stores.owlready.objects import edits
from owlreason.stores.owlready.objects.live import forget_indirect_equivalents
from owlreason.stores.owlready.tables.difference import EQUIVALENCE
from owlreason.stores.owlready.tables.journal import stop_logging
from owlreason.stores.owlready.tables.parsers import extend_parsers
from owlreason.stores.owlready.tables.transactions import release_commit, turn_at_world


def mend_owlready2(world: Any = None) -> None:
    """What worked before works as it did. The mends stay for as long as `world` is open."""
    if world is not None:
        visit(world, _leave)
    edits.watch_lists()
    extend_parsers()
    MENDS.attribute(owl.individual, "_keep_most_specific", lambda old: partial(_keep_some, old))
    MENDS.attribute(owl.triplelite.Graph, "destroy_entity", _with_equivalents_ready)
    inherited = "_inherited_properties_value_restrictions"
    MENDS.attribute(owl.prop, inherited, lambda old: partial(_visit_once, old))


def _leave(world: Any) -> bool:
    """Without the log of its changes, the next sync reads the world afresh."""
    if world.graph is None:
        return False
    with turn_at_world(world, Budget()):
        release_commit(world.graph)
        try:
            stop_logging(world.graph.db)
        except sqlite3.ProgrammingError:  # it has been closed
            return False
        except sqlite3.OperationalError:  # a query is being read, so the log stays
            pass
    return True


def _keep_some(original: Callable[..., Any], classes: Any, consider_equivalence: bool) -> Any:
    """The bases of an individual. With equivalents considered, owlready2 may keep none."""
    # To compare types it reads their definitions, and so loads a member of `OneOf` a second time.
    if consider_equivalence and not owl.LOADING:
        return original(classes, True) or original(classes, False)
    return original(classes, False)


def _visit_once(original: Callable[..., Any], start: Any, properties: Any, visited: Any) -> Any:
    """`INDIRECT_` values would go round for ever where A ≡ B & C, and B proves equivalent to A."""
    if not isinstance(start, owl.Construct) and start in visited:
        return iter(())
    return original(start, properties, visited)


class _Relations:
    """The predicates by which an entity led to one that is destroyed.

    For an equivalence, owlready2 takes for granted that the lists of all equivalent entities have
    been read. It goes through the predicates again on undoing, hence an iterable that prepares.
    """

    def __init__(self, world: Any, storid: int, predicates: Iterable[int]) -> None:
        self._world = world
        self._storid = storid
        self._predicates = list(predicates)

    def __iter__(self) -> Iterator[int]:
        for predicate in self._predicates:
            if predicate in EQUIVALENCE:
                forget_indirect_equivalents(self._world)
                self._world._entities[self._storid].equivalent_to._indirect = None
            yield predicate


def _with_equivalents_ready(original: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(original)
    def destroy_entity(graph: Any, storid: int, destroyer: Any, updater: Any, *more: Any) -> Any:
        def update(destroyed: set[int], subject: int, predicates: Iterable[int]) -> None:
            updater(destroyed, subject, _Relations(graph.world, subject, predicates))

        return original(graph, storid, destroyer, update, *more)

    return destroy_entity
