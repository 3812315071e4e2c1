"""Pausing Python's search for garbage cycles, from any number of threads."""

from __future__ import annotations

import gc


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
