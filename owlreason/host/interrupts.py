"""A Ctrl-C that comes when a change can no longer be taken back is too late, and is ignored."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class _State(threading.local):
    calls = 0


_state = _State()


def _too_late(number: int, frame: object) -> None:
    pass


def _swap(present: object, handler: object) -> bool:
    """A handler of the program's own is left alone."""
    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and signal.getsignal(signal.SIGINT) is present):
        return False
    signal.signal(signal.SIGINT, handler)  # type: ignore[arg-type]
    return True


@contextmanager
def finishing_call() -> Iterator[None]:
    """Around a call within which `point_of_no_return` may be reached."""
    _state.calls += 1
    try:
        yield
    finally:
        _state.calls -= 1
        _swap(_too_late, signal.default_int_handler)


def point_of_no_return() -> None:
    if _state.calls:
        _swap(signal.default_int_handler, _too_late)


@contextmanager
def interruptible() -> Iterator[None]:
    """For the program's own code, which may take any time."""
    was_ignored = _swap(_too_late, signal.default_int_handler)
    try:
        yield
    finally:
        if was_ignored:
            point_of_no_return()
