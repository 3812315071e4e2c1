"""Sets of pairs, which are listed or else worked out from one end."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any, Final

from owlreason import model as m
from owlreason.budget import check_time

Term = str | m.Literal
"""An IRI, "_:" and the label of a blank node, or a literal."""
End = Any
"""A term, or a class expression, data range, inverse property or axiom of the model."""
Lookup = Callable[[End], Iterable[Term]]

FREE: Final = None
LATER: Final = object()
"""For estimates: an end that will be known by the time of the look-up."""
_REMEMBERED: Final = 1024


class Relation:
    """This one is empty. Whatever is of the wrong sort for an end is in no pair."""

    def objects(self, subject: End) -> Collection[Term]:
        return ()

    def subjects(self, target: End) -> Collection[Term]:
        return ()

    def domain(self) -> Collection[Term]:
        """It has all terms that are subjects, and may have more."""
        return ()

    def holds(self, subject: End, target: End) -> bool:
        return target in self.objects(subject)

    def pairs(self) -> Iterator[tuple[Term, Term]]:
        for subject in self.domain():
            check_time()
            for target in self.objects(subject):
                yield subject, target

    def matches(self, subject: End, target: End) -> Iterable[tuple[End, End]]:
        if subject is FREE and target is FREE:
            return self.pairs()
        if subject is FREE:
            return [(each, target) for each in self.subjects(target)]
        if target is FREE:
            return [(subject, each) for each in self.objects(subject)]
        return [(subject, target)] if self.holds(subject, target) else []

    def estimate(self, subject: End, target: End) -> float:
        """How many pairs a look-up gives."""
        if subject is not FREE and target is not FREE:
            return 0.5
        if subject is FREE and target is FREE:
            return len(self.domain()) * self.spread(True)
        if subject is LATER or target is LATER:
            return self.spread(subject is LATER)
        return len(self.subjects(target) if subject is FREE else self.objects(subject))

    def spread(self, forward: bool) -> float:
        """How many pairs share a subject, or else an object."""
        return 5.0


class Table(Relation):
    """`spelling` gives the term under which an object is listed."""

    def __init__(
        self, by_subject: dict[Any, Any], spelling: Callable[[End], End] | None = None
    ) -> None:
        self._forward = by_subject
        self._spelling = spelling
        self._sets: dict[Term, set[Term]] = {}

    @classmethod
    def of(cls, pairs: Iterable[tuple[Term, Term]]) -> Table:
        by_subject: dict[Term, dict[Term, None]] = {}
        for subject, target in pairs:
            by_subject.setdefault(subject, {})[target] = None
        return cls(by_subject)

    @cached_property
    def _backward(self) -> dict[Term, list[Term]]:
        found: dict[Term, list[Term]] = {}
        for subject, targets in self._forward.items():
            for target in targets:
                found.setdefault(target, []).append(subject)
        return found

    @cached_property
    def _size(self) -> int:
        return sum(map(len, self._forward.values()))

    def objects(self, subject: End) -> Collection[Term]:
        found: Collection[Term] = self._forward.get(subject, ())
        return found

    def subjects(self, target: End) -> Collection[Term]:
        return self._backward.get(self._spelling(target) if self._spelling else target, ())

    def domain(self) -> Collection[Term]:
        return self._forward

    def holds(self, subject: End, target: End) -> bool:
        targets = self.objects(subject)
        if len(targets) > 8 and isinstance(targets, list):
            targets = self._sets.get(subject) or self._sets.setdefault(subject, set(targets))
        return (self._spelling(target) if self._spelling else target) in targets

    def spread(self, forward: bool) -> float:
        return self._size / max(len(self._forward if forward else self._backward), 1)


class Derived(Relation):
    """Without `subjects`, each of the domain is tried. `test` decides pairs with an expression."""

    def __init__(
        self,
        domain: Callable[[], Collection[Term]],
        objects: Lookup,
        subjects: Lookup | None = None,
        test: Callable[[End, End], bool] | None = None,
    ) -> None:
        self._domain = lru_cache(1)(domain)
        self._objects = remembering(objects)
        self._subjects = remembering(subjects or self._search)
        self._test = test

    def _search(self, target: End) -> Iterator[Term]:
        for subject in self._domain():
            check_time()
            if self.holds(subject, target):
                yield subject

    def objects(self, subject: End) -> Collection[Term]:
        return self._objects(subject)

    def subjects(self, target: End) -> Collection[Term]:
        return self._subjects(target)

    def domain(self) -> Collection[Term]:
        return self._domain()

    def holds(self, subject: End, target: End) -> bool:
        if self._test is None or isinstance(target, (str, m.Literal)):
            return target in self._objects(subject)
        return self._test(subject, target)


class Gradual(Relation):
    """Worked out for one end at a time, until that has cost about as much as all would.

    `about` and `towards` give a relation with all pairs of a subject or an object, if they can.
    """

    def __init__(
        self,
        whole: Callable[[], Relation],
        about: Callable[[str], Relation | None],
        towards: Callable[[str], Relation | None],
        most_ends: int,
    ) -> None:
        self._make_whole = whole
        self._whole: Relation | None = None
        self._find = {True: about, False: towards}
        self._parts: dict[tuple[bool, str], Relation] = {}
        self._most_ends = most_ends

    def _all(self) -> Relation:
        if self._whole is None:
            self._whole, self._parts = self._make_whole(), {}
        return self._whole

    def _with(self, end: End, forward: bool) -> Relation:
        if self._whole is not None or not isinstance(end, str):
            return self._all()
        part = self._parts.get((forward, end))
        if part is None:
            part = self._find[forward](end) if len(self._parts) < self._most_ends else None
            if part is None:
                return self._all()
            self._parts[forward, end] = part
        return part

    def objects(self, subject: End) -> Collection[Term]:
        return self._with(subject, True).objects(subject)

    def subjects(self, target: End) -> Collection[Term]:
        return self._with(target, False).subjects(target)

    def domain(self) -> Collection[Term]:
        return self._all().domain()

    def holds(self, subject: End, target: End) -> bool:
        return self._with(subject, True).holds(subject, target)

    def spread(self, forward: bool) -> float:
        return self._all().spread(forward)


class Union(Relation):
    def __init__(self, parts: list[Relation]) -> None:
        self._parts = parts

    def objects(self, subject: End) -> Collection[Term]:
        return dict.fromkeys(each for part in self._parts for each in part.objects(subject))

    def subjects(self, target: End) -> Collection[Term]:
        return dict.fromkeys(each for part in self._parts for each in part.subjects(target))

    def domain(self) -> Collection[Term]:
        return dict.fromkeys(each for part in self._parts for each in part.domain())

    def holds(self, subject: End, target: End) -> bool:
        return any(part.holds(subject, target) for part in self._parts)


def remembering(lookup: Lookup) -> Callable[[End], Collection[Term]]:
    """The recent answers, as ordered sets."""
    return lru_cache(_REMEMBERED)(lambda end: dict.fromkeys(lookup(end)))
