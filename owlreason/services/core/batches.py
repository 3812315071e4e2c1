"""Many tests that mostly come out the same way, tried a batch at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

LONGEST_PAUSE: Final = 256  # single tests between two tries at a batch


@final
class Batches:
    """They grow while they work out, and else shrink. A `size` of 0 keeps them single."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._pause = 0
        self._setbacks = 0

    def run(
        self,
        pending: list[int],
        is_open: Callable[[int], bool],
        attempt: Callable[[list[int]], list[int]],
    ) -> None:
        """Work off the stack `pending`, which `attempt` may add to.

        That returns the items of a batch that are still to be tried; of a single one, none.
        """
        while pending:
            size = 1 if self._pause else max(self._size, 1)
            batch: list[int] = []
            while pending and len(batch) < size:
                item = pending.pop()
                if is_open(item):
                    batch.append(item)
            if batch:
                left = attempt(batch)
                pending.extend(reversed(left))
                self._adapt(len(batch), len(left))

    def _adapt(self, tried: int, left: int) -> None:
        if not self._size:
            return
        if self._pause:
            self._pause -= 1
        elif not left:
            self._size = max(self._size, 2 * tried)
            self._setbacks //= 1 if tried == 1 else 2
        else:
            self._size = max(1, 2 * (tried - left), tried // 4)
            if self._size == 1:  # where even a few do not go together, try ever more seldom
                self._pause = self._setbacks = min(2 * self._setbacks + 1, LONGEST_PAUSE)
