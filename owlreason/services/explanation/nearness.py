"""The axioms of a ⊥-module, the nearest to a conclusion first.

A module may be most of an ontology, while most justifications lie within a few steps of the names
in their conclusion. The order is a guess: it costs time if it is wrong, and never an answer.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from math import inf, log2
from typing import Any, Final

from owlreason import model as m
from owlreason.model.axioms import DataLink, IndividualGroup, ObjectLink
from owlreason.model.node import Node, walk
from owlreason.services.modularity.locality import EMPTY, is_local
from owlreason.services.modularity.modules import Modules, names_in

_TO_A_SUPERCLASS: Final = 0.125
_TO_A_DEFINITION: Final = 1.5
_ASSERTIONS: Final = frozenset(
    [
        m.ClassAssertion,
        *[
            kind
            for base in (ObjectLink, DataLink, IndividualGroup)
            for kind in base.__subclasses__()
        ],
    ]
)


def individuals_in(node: Node) -> list[m.Individual]:
    return [each for each in walk(node) if isinstance(each, m.Individual)]


class Nearness:
    def __init__(self, modules: Modules) -> None:
        self._modules = modules
        self.assertions: list[int] = []
        self._always: list[int] = []
        self._waiting: dict[str, list[int]] = defaultdict(list)
        axioms: Any = modules.axioms
        for position, axiom in enumerate(axioms):
            if not position & 1023:
                modules.budget.check()
            kind = type(axiom)
            if kind in _ASSERTIONS:
                self.assertions.append(position)
            elif kind is not m.Declaration:
                triggers = modules.triggers(position, EMPTY)
                if triggers is None:
                    self._always.append(position)
                for name in triggers or ():
                    self._waiting[name].append(position)

    @cached_property
    def about(self) -> dict[m.Individual, list[int]]:
        """The assertions about each individual."""
        found: dict[m.Individual, list[int]] = defaultdict(list)
        axioms: Any = self._modules.axioms
        for position in self.assertions:
            axiom = axioms[position]
            if isinstance(axiom, m.ClassAssertion):
                found[axiom.individual].append(position)
            elif isinstance(axiom, DataLink):
                found[axiom.subject].append(position)
            else:
                is_link = isinstance(axiom, ObjectLink)
                for each in (axiom.subject, axiom.target) if is_link else axiom.individuals:
                    found[each].append(position)
        return found

    def around(self, start: Sequence[Node], is_allowed: Callable[[int], bool]) -> Iterator[int]:
        """Dijkstra's search over names. An axiom comes up once it is no longer local."""
        axioms, turn = self._modules.axioms, count()
        signature: set[Any] = set()
        queued: dict[Any, float] = {}
        queue: list[tuple[float, int, Any]] = []

        def reach(distance: float, things: Iterable[Any]) -> None:
            for each in things:
                if distance < queued.get(each, inf):
                    queued[each] = distance
                    heappush(queue, (distance, next(turn), each))

        reach(0, [*names_in(start), *[each for node in start for each in individuals_in(node)]])
        reach(1, filter(is_allowed, self._always))
        while queue:
            distance, _, thing = heappop(queue)
            if distance > queued[thing]:
                continue
            if isinstance(thing, int):
                yield thing
                reach(distance + _TO_A_SUPERCLASS, _named_superclasses(axioms[thing]))
                reach(distance + 1, [*self._modules.names(thing), *individuals_in(axioms[thing])])
            elif isinstance(thing, str):
                self._modules.budget.check()
                signature.add(thing)
                for position in filter(is_allowed, self._waiting.get(thing, ())):
                    if _is_about(axioms[position], thing):
                        reach(distance, [position])
                    elif position not in queued and not is_local(
                        axioms[position], signature, EMPTY
                    ):
                        reach(distance + _detour(axioms[position]), [position])
            else:
                own, incoming = self._assertions_about(thing, is_allowed)
                reach(distance, own)
                # Of the many links that point to a hub, any one is unlikely to matter.
                reach(distance + log2(len(incoming) or 1) / 2, incoming)

    def _assertions_about(
        self, individual: m.Individual, is_allowed: Callable[[int], bool]
    ) -> tuple[list[int], list[int]]:
        own: list[int] = []
        incoming: list[int] = []
        for position in filter(is_allowed, self.about.get(individual, ())):
            axiom = self._modules.axioms[position]
            is_incoming = isinstance(axiom, ObjectLink) and axiom.subject != individual
            (incoming if is_incoming else own).append(position)
        return own, incoming


def _is_about(axiom: m.Axiom, name: str) -> bool:
    """Whether it describes or defines the class."""
    if isinstance(axiom, m.SubClassOf):
        return isinstance(axiom.sub, m.Class) and axiom.sub.iri == name
    sides = axiom.operands if isinstance(axiom, m.EquivalentClasses) else ()
    return any(isinstance(side, m.Class) and side.iri == name for side in sides)


def _detour(axiom: m.Axiom) -> float:
    """That all names of a definition have come up seldom means that anything meets it."""
    return _TO_A_DEFINITION if isinstance(axiom, m.EquivalentClasses) else 0


def _named_superclasses(axiom: m.Axiom) -> list[str]:
    sides: Sequence[Node] = ()
    if isinstance(axiom, m.EquivalentClasses):
        sides = axiom.operands
    elif isinstance(axiom, (m.SubClassOf, m.ClassAssertion)):
        sides = [axiom.sup if isinstance(axiom, m.SubClassOf) else axiom.class_expression]
    parts = [
        part
        for side in sides
        for part in (side.operands if isinstance(side, m.ObjectIntersectionOf) else [side])
    ]
    return [part.iri for part in parts if isinstance(part, m.Class)]
