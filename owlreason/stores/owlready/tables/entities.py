"""The Python objects that a world has loaded. Another thread may be loading more."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any


def live_entities(world: Any, among: Iterable[int] | None = None) -> dict[Any, Any]:
    """By storid."""
    if among is not None:
        return {s: entity for s in among if (entity := world._entities.get(s)) is not None}
    references = world._entities.data.copy()
    return {storid: entity for storid, ref in references.items() if (entity := ref()) is not None}


def latest_references(world: Any, is_last: Callable[[Any], bool]) -> list[Any]:
    """The weak references to the objects, from the latest loaded back to one that `is_last`.

    That one is included. The `key` of each is its storid.
    """
    count = 8
    while True:
        latest = list(islice(reversed(world._entities.data.values()), count))
        for position, reference in enumerate(latest):
            if is_last(reference):
                return latest[: position + 1]
        if len(latest) < count:
            return latest
        count *= 4


@contextmanager
def forgetting_on_failure(world: Any) -> Iterator[None]:
    """On an exception, forget the objects that the block has loaded."""
    held: list[Any] = []  # the latest object, so that it keeps its place

    def hold(reference: Any) -> bool:
        held[:] = [reference()]
        return held[0] is not None

    latest_references(world, hold)
    mark = held[0] if held else None
    try:
        yield
    except BaseException:
        for reference in latest_references(world, lambda each: mark is not None and each() is mark):
            if reference() is not mark:
                world._entities.pop(reference.key, None)
        raise
