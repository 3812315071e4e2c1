"""The rows that satisfy all atoms, one at a time, with the most selective atom first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from math import inf
from operator import itemgetter
from typing import Any

from rdflib.paths import Path

from owlreason.sparql.facts.entailments import Entailments
from owlreason.sparql.facts.relations import FREE, LATER, End, Relation
from owlreason.sparql.facts.vocabulary import TOPS
from owlreason.sparql.patterns.atoms import CLAIM, Atom, Slot, Template
from owlreason.sparql.patterns.existentials import Existentials
from owlreason.sparql.patterns.paths import PathRelation

Row = tuple[Any, ...]
Rows = Iterable[Row]

_FOR_EACH_RETRIEVAL = 20.0
"""An expression that is worked out anew costs about as much as this many rows."""
_FEW_ROWS = 200
_USUAL_VALUES = 3.0


class _Claims(Relation):
    def __init__(self, follows: Callable[[Any], bool]) -> None:
        self._follows = follows

    def holds(self, subject: End, target: End) -> bool:
        return self._follows(subject)


class Join:
    """Rows have a term for each of `slots`, which begin with those that are `given`."""

    def __init__(self, facts: Entailments, atoms: list[Atom], given: Sequence[Slot]) -> None:
        self._facts = facts
        self._check_time = facts.knowledge.budget.check
        self.slots = {slot: position for position, slot in enumerate(given)}
        self._steps: list[Callable[[Rows], Rows]] = []
        left = list(atoms)
        rows = 1.0
        while left:
            self._check_time()
            costs = self._costs(left, rows) if left[1:] else [1.0]
            rows *= max(min(costs), 1.0)
            self._add(left.pop(costs.index(min(costs))))

    def _costs(self, atoms: list[Atom], rows: float) -> list[float]:
        """While the rows are few, it follows links from them, and sizes up no whole relation."""
        if self._facts.knowledge.options.point_lookups:
            guesses = [self._guess(atom) for atom in atoms]
            if rows * min(guesses) <= _FEW_ROWS:
                return guesses
        return [self._cost(atom) for atom in atoms]

    def _guess(self, atom: Atom) -> float:
        """For a triple of a property that has a known end."""
        ends = (atom.subject, atom.target)
        is_link = (
            isinstance(atom.predicate, str) and atom.predicate in self._facts.schema.properties
        )
        if not is_link or not all(isinstance(end, (str, Slot)) for end in ends):
            return inf
        is_free = [type(end) is Slot and end not in self.slots for end in ends]
        if not any(is_free) or any(isinstance(end, str) for end in ends):
            return self._cost(atom)
        return inf if is_free[0] else _USUAL_VALUES

    def rows(self, given: Row) -> Rows:
        rows: Rows = [given]
        for step in self._steps:
            rows = step(rows)
        return rows

    def _relation(self, atom: Atom) -> Relation:
        predicate = atom.predicate
        if isinstance(predicate, Path):
            return PathRelation(
                self._facts, predicate, type(atom.subject) is type(atom.target) is Slot
            )
        if predicate is CLAIM:
            return _Claims(self._facts.schema.follows)
        return self._facts.relation(predicate)

    def _cost(self, atom: Atom) -> float:
        """About how many rows it makes of one."""
        existentials = Existentials.of(self._facts.knowledge, atom)
        if existentials is not None:
            return existentials.estimate(self.slots)
        factor, ends = 1.0, []
        for end in (atom.subject, atom.target):
            if isinstance(end, Template):
                factor *= end.choices(self._facts.names, self.slots) * _FOR_EACH_RETRIEVAL
                ends.append(LATER)
            else:
                ends.append((LATER if end in self.slots else FREE) if type(end) is Slot else end)
        if isinstance(atom.predicate, (Slot, Path)):
            unknown = ends.count(FREE) + (atom.predicate not in self.slots)
            return factor * 0.5 * 1000.0**unknown
        return factor * self._relation(atom).estimate(*ends)

    def _add(self, atom: Atom) -> None:
        subject, target, before = atom.subject, atom.target, dict(self.slots)
        new = [slot for slot in atom.slots if slot not in before]
        self.slots.update({slot: len(before) + place for place, slot in enumerate(new)})
        has_template = isinstance(subject, Template) or isinstance(target, Template)
        is_loop = isinstance(subject, Slot) and subject == target and bool(new)
        if has_template or is_loop or isinstance(atom.predicate, (Slot, Path)):
            existentials = Existentials.of(self._facts.knowledge, atom)
            self._steps.append(partial(self._extend_any, atom, existentials, before, new))
            return
        relation = self._relation(atom)
        if len(new) == 2:
            self._steps.append(partial(self._extend_by_pairs, relation))
        elif not new:
            ends = _reader(subject, before), _reader(target, before)
            self._steps.append(partial(self._filter, relation, *ends))
        elif new[0] == target:
            self._steps.append(partial(self._extend, relation.objects, _reader(subject, before)))
        else:
            self._steps.append(partial(self._extend, relation.subjects, _reader(target, before)))

    def _filter(self, relation: Relation, subject: Any, target: Any, rows: Rows) -> Rows:
        for row in rows:
            self._check_time()
            if relation.holds(subject(row), target(row)):
                yield row

    def _extend(self, lookup: Callable[[End], Iterable[End]], known: Any, rows: Rows) -> Rows:
        for row in rows:
            self._check_time()
            for end in lookup(known(row)):
                yield (*row, end)

    def _extend_by_pairs(self, relation: Relation, rows: Rows) -> Rows:
        for row in rows:
            self._check_time()
            for pair in relation.pairs():
                yield row + pair

    def _extend_any(
        self,
        atom: Atom,
        existentials: Existentials | None,
        before: dict[Slot, int],
        new: list[Slot],
        rows: Rows,
    ) -> Rows:
        known = [(slot, before[slot]) for slot in atom.slots if slot in before]
        fixed = None if isinstance(atom.predicate, Slot) else self._relation(atom)
        rest = atom if existentials is None else existentials.rest
        for row in rows:
            self._check_time()
            given = {slot: row[place] for slot, place in known}
            found = () if existentials is None else existentials.solve(given)
            for bound in chain(found, () if rest is None else self._solve(rest, fixed, given)):
                yield (*row, *[bound[slot] for slot in new])

    def _solve(
        self, atom: Atom, fixed: Relation | None, given: dict[Slot, Any]
    ) -> Iterator[dict[Slot, Any]]:
        parts = (atom.subject, atom.predicate, atom.target)
        for subject, partly in self._filled(atom.subject, given):
            for target, bound in self._filled(atom.target, partly):
                # Each end may be a variable that the other has just filled in.
                ends = [bound.get(e) if type(e) is Slot else e for e in (subject, target)]
                triples: Iterable[Row]
                if fixed is not None:
                    triples = ((start, None, end) for start, end in fixed.matches(*ends))
                elif bound.get(atom.predicate) in TOPS:
                    continue
                else:
                    triples = self._facts.triples(ends[0], bound.get(atom.predicate), ends[1])
                for triple in triples:
                    found = dict(bound)
                    for part, term in zip(parts, triple, strict=True):
                        if type(part) is Slot and found.setdefault(part, term) != term:
                            break
                    else:
                        yield found

    def _filled(self, end: Any, bound: dict[Slot, Any]) -> Iterable[tuple[Any, dict[Slot, Any]]]:
        return end.filled(self._facts.names, bound) if isinstance(end, Template) else [(end, bound)]


def _reader(end: Any, slots: dict[Slot, int]) -> Callable[[Row], End]:
    return itemgetter(slots[end]) if isinstance(end, Slot) else lambda _: end
