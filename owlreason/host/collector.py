"""Sparing Python's search for garbage cycles its walks over all that reasoning makes."""

from __future__ import annotations

import gc
from typing import Final

_MANY_OBJECTS: Final = 10_000
_full_collections: Final[set[int]] = set()
"""How many there had been, when objects were last aged."""


class _Pause:
    """The switch is one for the whole process, so only the pause that turned it off turns it on.

    Waiting for the last of overlapping pauses instead could keep it off for ever in a busy server.
    """

    def __enter__(self) -> None:
        self._turned_off = gc.isenabled()
        if self._turned_off:
            gc.disable()

    def __exit__(self, *exception: object) -> None:
        if self._turned_off:
            gc.enable()


def collector_paused() -> _Pause:
    """Reading and reasoning make millions of objects, and free those that they are done with."""
    return _Pause()


def age_new_objects() -> None:
    """Move them to the oldest generation unseen. Call it while the collector is paused.

    Their garbage then waits for a full collection, so this is done only once between two of those.
    It is not done for a program that has frozen objects, as it would thaw them.
    """
    collections = gc.get_stats()[-1]["collections"]
    if gc.get_count()[0] < _MANY_OBJECTS or collections in _full_collections:
        return
    if not gc.get_freeze_count():
        _full_collections.clear()
        _full_collections.add(collections)
        gc.freeze()
        gc.unfreeze()
