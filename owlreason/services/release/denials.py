"""Denying many claims in few tests, for one class after another."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator

Claim = tuple[str, int]
"""That a class has a value of a property in a filler."""


class Denials:
    """Two false claims cannot be denied in one model if one or the other must hold.

    Such pairs come from a few disjunctions, and so recur. Claims with one colour are denied
    together; one that spoils its batch moves to the next colour, for all later classes too.
    """

    def __init__(self, in_bulk: bool) -> None:
        self._in_bulk = in_bulk
        self._of_filler: dict[int, int] = {}
        self._of_claim: dict[Claim, int] = {}

    def undeniable(
        self, claims: list[Claim], can_deny: Callable[[list[Claim]], bool]
    ) -> Iterator[Claim]:
        if not self._in_bulk:
            yield from [claim for claim in claims if not can_deny([claim])]
            return
        left = sorted(claims, key=lambda claim: claim[1])
        while left:
            colours = [self._colour(claim) for claim in left]
            least = min(colours)
            batch = [claim for claim, colour in zip(left, colours, strict=True) if colour == least]
            if not can_deny(batch):
                batch = _shortest_failing(batch, can_deny)
                *others, culprit = batch
                if not (others and can_deny([culprit])):
                    yield culprit
                    self._of_claim[culprit] = least + bool(others)
                elif can_deny([claim for claim in others if claim[1] != culprit[1]] + [culprit]):
                    self._of_claim[culprit] = least + 1
                else:  # the fillers are to blame, and will be so for other properties
                    self._of_claim.pop(culprit, None)
                    self._of_filler[culprit[1]] = least + 1
            decided = set(batch)
            left = [claim for claim in left if claim not in decided]

    def _colour(self, claim: Claim) -> int:
        return self._of_claim.get(claim, self._of_filler.get(claim[1], 0))


def _shortest_failing(batch: list[Claim], can_deny: Callable[[list[Claim]], bool]) -> list[Claim]:
    """Of its beginnings."""
    last = bisect_left(range(1, len(batch)), True, key=lambda size: not can_deny(batch[:size]))
    return batch[: last + 1]
