"""Looking at who has called, and giving a parser a deeper stack than the caller has."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from types import FrameType
from typing import TypeVar

T = TypeVar("T")


def callers() -> Iterator[tuple[str, FrameType]]:
    """Each frame with the name of its module, from the one that iterates outwards."""
    frame: FrameType | None = sys._getframe(1)
    while frame is not None:
        yield frame.f_globals.get("__name__", ""), frame
        frame = frame.f_back


def on_own_stack(work: Callable[[], T], mebibytes: int) -> T:
    """The size of new threads' stacks is one for the process, so it is set only for a moment."""
    import threading
    from concurrent.futures import ThreadPoolExecutor
    from contextvars import copy_context

    with ThreadPoolExecutor(1) as executor:
        usual = threading.stack_size(mebibytes << 20)
        try:
            future = executor.submit(copy_context().run, work)
        except RuntimeError:  # there is no room for the thread's stack
            raise MemoryError from None
        finally:
            threading.stack_size(usual)
        return future.result()
