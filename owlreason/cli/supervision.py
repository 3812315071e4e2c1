"""Limits that also hold inside parsers and compiled code, which neither see signals nor survive
a lack of memory.

The command runs in a child process. An alarm ends it in good order where it can; failing that, the
parent kills it a moment later. Where forking is impossible or unsafe, a thread keeps the time.
"""

from __future__ import annotations

import os
import select
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from owlreason.budget import with_grace
from owlreason.cli import status
from owlreason.cli.session import Session, tell

_GRACE_SECONDS = 0.3
_CLEARING_SECONDS = 0.05
_LOADER_FAILED = 127
_NEVER = 1e8  # seconds, and still a time that the system's timers take


class _Alarm(BaseException):
    """Not an Exception, so that no parser mistakes it for a fault of its file."""


def run_supervised(command: Callable[[], int], session: Session, is_capped: bool) -> int:
    seconds = _NEVER if session.timeout is None else session.timeout
    expired = session.timed_out(f"unknown: no answer within {seconds:g} s")
    if session.partial:
        seconds = with_grace(seconds)
    # On macOS, looking up proxies or hosts in a forked child crashes the system's libraries.
    downloads = getattr(session.arguments, "fetch_imports", False)
    if not hasattr(os, "fork") or (sys.platform == "darwin" and downloads):
        return _run_watched(command, session, seconds, expired)
    watched, working = os.pipe()  # closed by the child once it has its answer
    lifeline, held = os.pipe()  # closed by the end of the parent, however that comes
    signal.signal(signal.SIGUSR2, lambda *_: _wait_briefly())  # from `_leave_early`
    child = os.fork()
    if child == 0:
        os.close(watched)
        os.close(held)
        _end_with(lifeline)
        _run_child(command, session, seconds, working, expired)
    os.close(working)
    signal.signal(signal.SIGINT, lambda *_: os.kill(child, signal.SIGUSR1))
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda received, _: os.kill(child, received))
    in_time = select.select([watched], [], [], seconds + _GRACE_SECONDS)[0]
    if not in_time:
        os.kill(child, signal.SIGKILL)
        tell(expired)
        _wait_briefly()
    outcome = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    signal.setitimer(signal.ITIMER_REAL, 0)
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_IGN)
    if outcome == -signal.SIGKILL:
        if in_time:
            tell("unknown: killed, perhaps for lack of memory")
        return status.UNKNOWN
    if is_capped and outcome in (-signal.SIGABRT, -signal.SIGSEGV, _LOADER_FAILED):
        tell("unknown: out of memory, it seems: the process was aborted under a memory limit")
        return status.UNKNOWN
    return outcome if outcome >= 0 else 128 - outcome


def _wait_briefly() -> None:
    """The system takes a second to clear away a large heap. After a time-out, nobody need wait."""
    signal.signal(signal.SIGALRM, lambda *_: os._exit(status.UNKNOWN))
    signal.setitimer(signal.ITIMER_REAL, _CLEARING_SECONDS)


def _leave_early(parent: int) -> None:
    with suppress(OSError, ValueError, AttributeError):
        sys.stderr.flush()
    os.closerange(1, 3)
    if os.getppid() == parent:
        os.kill(parent, signal.SIGUSR2)


def _end_with(lifeline: int) -> None:
    """The end of a pipe raises SIGIO, which on Linux ends a process whatever it is doing."""
    import fcntl

    ending = signal.SIG_DFL if sys.platform == "linux" else lambda *_: os._exit(status.UNKNOWN)
    signal.signal(signal.SIGIO, ending)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGIO])
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
    with suppress(BlockingIOError):
        os.read(lifeline, 1)
        os._exit(status.UNKNOWN)  # the parent has gone already


def _run_watched(command: Callable[[], int], session: Session, seconds: float, expired: str) -> int:
    from threading import TIMEOUT_MAX, Timer

    def expire() -> None:
        tell(expired)
        os._exit(status.UNKNOWN)

    timer = Timer(min(seconds + _GRACE_SECONDS, TIMEOUT_MAX), expire)
    timer.daemon = True
    session.stop_clock = timer.cancel
    timer.start()
    try:
        return command()
    finally:
        timer.cancel()


def _run_child(
    command: Callable[[], int], session: Session, seconds: float, working: int, expired: str
) -> None:
    def ring(*_: object) -> None:
        raise _Alarm

    def stop_clock() -> None:
        signal.setitimer(signal.ITIMER_REAL, 0)
        session.stop_clock = lambda: None
        os.close(working)

    # Ctrl-C reaches both processes. Taking it only by way of the parent, we get it once.
    signal.signal(signal.SIGUSR1, signal.default_int_handler)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, ring)
    session.stop_clock = stop_clock
    outcome, parent = status.INTERRUPTED, os.getppid()
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        outcome = command()
    except _Alarm:
        outcome = status.UNKNOWN
        tell(expired)
    except MemoryError:
        outcome = status.UNKNOWN
    finally:
        try:
            sys.stdout.flush()
            if outcome == status.UNKNOWN and session.timeout is not None and not session.partial:
                _leave_early(parent)
        finally:
            os._exit(outcome)
