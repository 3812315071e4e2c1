"""The named classes below a concept, and so also those that are disjoint from one."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept
from owlreason.services.core.batches import Batches
from owlreason.services.core.engines import Engines
from owlreason.services.hierarchy.taxonomy import Hierarchy
from owlreason.tableau import SATISFIABLE

SPARE_STEPS: Final = 200
STEPS_FOR_EACH: Final = 40


@final
class Subclasses:
    """One element outside the concept rules out all classes that it is in, and all above them.

    So the most specific classes are tried, many on one element while that succeeds.
    The satisfiable groups of the hierarchy are numbered, each after those above it.
    """

    def __init__(self, engines: Engines, hierarchy: Hierarchy) -> None:
        self._engines = engines
        self._hierarchy = hierarchy
        self._probe = engines.new_individual()
        self._names: list[str] = []
        self._numbers: dict[str, int] = {}
        self._parents: list[list[int]] = []
        self._number_groups()
        self._children: list[list[int]] = [[] for _ in self._names]
        for number, parents in enumerate(self._parents):
            for parent in parents:
                self._children[parent].append(number)
        self._concepts = [engines.translator.named_class(name) for name in self._names]
        self._batches = Batches(1 if engines.options.bulk_tests else 0)

    def is_for(self, engines: Engines, hierarchy: Hierarchy) -> bool:
        return self._engines is engines and self._hierarchy is hierarchy

    def _number_groups(self) -> None:
        hierarchy = self._hierarchy
        empty = set(hierarchy.unsatisfiable)
        pending = [name for name in [*hierarchy.names, hierarchy.top] if name not in empty]
        while pending:
            name = pending.pop()
            if name in self._numbers:
                continue
            parents = hierarchy.parents(name)
            waiting = [parent for parent in parents if parent not in self._numbers]
            if waiting:
                pending += [name, *waiting]
                continue
            for member in hierarchy.equivalents(name):
                self._numbers[member] = len(self._names)
            self._names.append(name)
            self._parents.append(sorted({self._numbers[parent] for parent in parents}))

    def below(self, concept: Concept, candidates: list[str], has_names: bool) -> list[str]:
        """The satisfiable ones among `candidates`, which has all that are below any of them."""
        left = {self._numbers[name] for name in candidates if name in self._numbers}
        return self._members(self._sift(concept.negation, left, has_names, []))

    def disjoint_pairs(self) -> dict[str, set[str]]:
        """For each satisfiable class, those that share no instance with it."""
        count = len(self._names)
        meets = [0] * count  # as bit masks
        apart: list[set[int]] = [set() for _ in range(count)]
        for number in range(count):
            self._engines.budget.report("finding disjoint classes", number, count)
            known = apart[number]
            for parent in self._parents[number]:
                known |= apart[parent]
            # The classes before this one have been compared with it.
            left = _clear_bits(meets[number], number + 1, count) - known
            together: list[list[int]] = []
            known |= self._sift(self._concepts[number], left, False, together)
            for other in known:
                apart[other].add(number)
            for batch in together:
                members = _closure([number, *batch], self._parents, set())
                mask = sum([1 << member for member in members])
                for member in members:
                    meets[member] |= mask
        found = [set(self._members(numbers)) for numbers in apart]
        return {name: found[number] for name, number in self._numbers.items()}

    def _members(self, numbers: set[int]) -> list[str]:
        equivalents = self._hierarchy.equivalents
        return [name for number in numbers for name in equivalents(self._names[number])]

    def _sift(
        self, other: Concept, left: set[int], has_names: bool, together: list[list[int]]
    ) -> set[int]:
        """Those of `left` that are disjoint from `other`. `together` gets batches that meet it."""
        found: set[int] = set()
        meeting: set[int] = set()
        pending = sorted(left)

        def attempt(batch: list[int]) -> list[int]:
            self._engines.budget.report("finding subclasses", len(left) - len(pending), len(left))
            if self._meet(batch, other, has_names):
                _closure(list(batch), self._parents, meeting)
                together.append(batch)
            elif len(batch) > 1:
                return batch
            else:
                _closure(list(batch), self._children, found)
                # Its parents come next, since each that is disjoint settles all below it.
                pending.extend([parent for parent in self._parents[batch[0]] if parent in left])
            return []

        self._batches.run(pending, lambda each: each not in found and each not in meeting, attempt)
        return found

    def _meet(self, batch: list[int], other: Concept, has_names: bool) -> bool:
        """For several classes, false says nothing."""
        tableau = self._engines.tableau
        concepts = [*[self._concepts[number] for number in batch], other]
        facts = [(self._probe, concept) for concept in concepts]
        if len(batch) > 1:
            steps = SPARE_STEPS + STEPS_FOR_EACH * len(batch)
            return tableau.verdict(facts, self._engines.wake_limit(), steps) == SATISFIABLE
        if has_names:
            return tableau.verdict(facts) == SATISFIABLE
        return tableau.is_satisfiable(concepts)


def _closure(pending: list[int], links: list[list[int]], found: set[int]) -> set[int]:
    """Adds `pending`, and all that links lead to, to `found`."""
    while pending:
        number = pending.pop()
        if number not in found:
            found.add(number)
            pending.extend(links[number])
    return found


def _clear_bits(mask: int, start: int, end: int) -> set[int]:
    bits = bin(mask | 1 << end)[:2:-1]
    found: set[int] = set()
    position = bits.find("0", start)
    while position >= 0:
        found.add(position)
        position = bits.find("0", position + 1)
    return found
