"""A time limit for optional work, inside that of the whole question."""

from __future__ import annotations

from owlreason.budget import Budget


class Patience(Budget):
    """Runs out when either limit does. After catching that, call `check` on the outer budget."""

    def __init__(self, seconds: float | None, outer: Budget) -> None:
        super().__init__(seconds)
        self.outer = outer

    def check(self) -> None:
        self.outer.check()
        super().check()


def briefly(seconds: float, outer: Budget) -> Patience:
    """Less than `seconds` under a short limit, so that giving up still leaves time to answer."""
    whole = outer
    while isinstance(whole, Patience):
        whole = whole.outer
    return Patience(seconds if whole.seconds is None else min(seconds, whole.seconds / 8), outer)
