"""Sparing the garbage collector its walk over all that a sync has made."""

from __future__ import annotations

import gc
from typing import Final

_MANY_OBJECTS: Final = 10_000
_full_collections: Final[set[int]] = set()
"""How many there had been, when objects were last aged."""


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
