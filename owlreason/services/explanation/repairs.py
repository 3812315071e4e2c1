"""Smallest sets of axioms whose removal ends a fault or an entailment."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.services.explanation.faults import Explanation, is_empty
from owlreason.services.explanation.justifications import Justifier, Positions


def smallest_repairs(
    justifier: Justifier, explanations: Sequence[Explanation]
) -> Iterator[list[m.Axiom]]:
    """Without the axioms of a repair, none of the explained conclusions follows."""
    known = [
        justifier.positions(justification)
        for explanation in explanations
        for justification in explanation.justifications
    ]
    classes = [name for each in explanations if (name := each.unsatisfiable_class) is not None]
    others = [each.conclusion for each in explanations if each.unsatisfiable_class is None]

    def conflict(removed: Positions) -> list[int] | None:
        for claim in [*others, *map(is_empty, justifier.unsatisfiable(classes, removed))]:
            found = justifier.find(claim, removed)
            if found is not None:
                return justifier.positions(justifier.in_reading_order(found, claim))
        return None

    if known:
        for repair in _smallest_hitting_sets(known, conflict, justifier.budget):
            yield [justifier.axioms[position] for position in repair]


def _smallest_hitting_sets(
    known: list[list[int]], conflict: Callable[[Positions], list[int] | None], budget: Budget
) -> Iterator[list[int]]:
    """Iterative deepening. Conflicts beyond the `known` ones are looked for only as needed."""
    for size in count(1):
        solved = False
        pending: list[tuple[list[int], Positions]] = [([], frozenset())]
        while pending:
            budget.check()
            path, barred = pending.pop()
            removed = frozenset(path)
            open_sets = [each for each in known if removed.isdisjoint(each)]
            if not open_sets:
                new = conflict(removed)
                if new is None:
                    solved = True
                    yield path
                    continue
                known.append(new)
                open_sets = [new]
            choices = sorted([[p for p in each if p not in barred] for each in open_sets], key=len)
            if len(path) + _disjoint_count(choices) <= size:
                uses = Counter(position for each in choices for position in each)
                options = sorted(choices[0], key=lambda position: -uses[position])
                # Barring the earlier options makes each set come up once.
                steps = [([*path, p], barred.union(options[:n])) for n, p in enumerate(options)]
                pending.extend(reversed(steps))
        if solved or [] in known:  # nothing can be removed to end a tautology
            return


def _disjoint_count(sets: list[list[int]]) -> int:
    """A lower bound on the size of a hitting set."""
    used: set[int] = set()
    found = 0
    for each in sets:
        if used.isdisjoint(each):
            used.update(each)
            found += 1
    return found
