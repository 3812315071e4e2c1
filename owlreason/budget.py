"""The time limit, the progress report and the counters of a running question."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from time import monotonic
from typing import Any

from owlreason.errors import ReasoningTimeoutError


class Budget:
    """Long loops call `check` now and then.

    Within `with budget:`, code that is not handed the budget reaches it by `check_time`.

    This module is never compiled: compiled code does not poll for signals, so the call into
    the interpreter is also what lets Ctrl-C and other threads through.
    """

    def __init__(
        self,
        seconds: float | None = None,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> None:
        self.seconds = seconds
        self.progress = progress
        self.counts: dict[str, int] = {}
        """By mechanism. They steer nothing."""
        self.stage_seconds: dict[str, float] = {}
        self._stage = ""
        self._stage_start = 0.0
        self._depth = 0
        self.restart()

    def __enter__(self) -> None:
        _running.set((self, _running.get()))
        self._depth += 1

    def __exit__(self, *exception: object) -> None:
        _running.set(_running.get()[1])
        self._depth -= 1
        if not self._depth:
            self.begin("")

    def restart(self, spent: float = 0.0) -> None:
        """Grant the time limit again, for the next question; or what is left of it, to go on."""
        self._start = monotonic() - spent
        self._end = None if self.seconds is None else self._start + self.seconds

    def continue_from(self, other: Budget) -> None:
        """Take over its time limit, for engines that outlast the call that has built them."""
        self.seconds = other.seconds
        self.restart(other.spent())

    def spent(self) -> float:
        return monotonic() - self._start

    def lift(self) -> None:
        """Let the running question finish, so that what it has proved gets written."""
        self._end = None

    def check(self) -> None:
        if self._end is not None and monotonic() >= self._end:
            raise ReasoningTimeoutError(f"no answer within {self.seconds:g} s")

    def report(self, stage: str, done: int, total: int) -> None:
        self.check()
        if stage != self._stage:
            self.begin(stage)
        if self.progress is not None:
            self.progress(stage, done, total)

    def begin(self, stage: str) -> None:
        """The time from now on counts for that stage; for "", it does not count."""
        now = monotonic()
        if self._stage:
            before = self.stage_seconds.get(self._stage, 0.0)
            self.stage_seconds[self._stage] = before + now - self._stage_start
        self._stage, self._stage_start = stage, now

    def count(self, mechanism: str, number: int = 1) -> None:
        if number:
            self.counts[mechanism] = self.counts.get(mechanism, 0) + number

    def statistics(self) -> dict[str, float]:
        """Seconds by stage, in the order that they began, and then the counts."""
        self.begin(self._stage)
        times = {f"seconds {stage}": round(each, 4) for stage, each in self.stage_seconds.items()}
        return {**times, **dict(sorted(self.counts.items()))}


_running: ContextVar[tuple[Budget, Any]] = ContextVar("budget", default=(Budget(), None))
"""The innermost budget, and the pair that was in force before it."""


def check_time() -> None:
    _running.get()[0].check()


def is_from_a_check(error: BaseException) -> bool:
    """Whether it was raised within a call to a budget, where all who call one expect that."""
    entry = error.__traceback__
    while entry is not None:
        frame = entry.tb_frame
        if frame.f_globals is globals() and frame.f_code.co_name in ("check", "report", "count"):
            return True
        entry = entry.tb_next
    return False


def seconds_left() -> float | None:
    """For a library call that takes a time limit of its own."""
    end = _running.get()[0]._end
    return None if end is None else max(end - monotonic(), 1e-3)


def with_hint(message: str, option: str) -> str:
    return f"{message}; {option} gives what is proved by then"


class hinting:  # noqa: N801
    """Within it, the message of a time-out names the option for a partial answer."""

    def __init__(self, option: str) -> None:
        self._option = option

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if isinstance(error, ReasoningTimeoutError):
            error.args = (with_hint(error.args[0], self._option),)


def with_grace(seconds: float) -> float:
    """The hard limit on a process that gives a partial answer: that answer takes time to write."""
    return seconds + max(seconds / 2, 10)
