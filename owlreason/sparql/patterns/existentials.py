"""Atoms `?a rdfs:subClassOf [ owl:onProperty ?r ; owl:someValuesFrom ?b ]`, all fillers at once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from owlreason import model as m
from owlreason.formats.base import terms as t
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.release.fillers import Fillers, fillers
from owlreason.services.release.groups import bits
from owlreason.sparql.patterns.atoms import Atom, Reading, Slot, Template


class Existentials:
    """The reading of such an atom with an object property. `rest` has any other."""

    def __init__(self, knowledge: KnowledgeBase, atom: Atom, reading: Reading) -> None:
        self._knowledge = knowledge
        assert isinstance(reading.node, m.ObjectSomeValuesFrom)
        ends: list[Any] = reading.node.children()
        self._parts = [atom.subject, *[reading.stand_ins.get(each, each.iri) for each in ends]]
        others = [each for each in atom.target.readings if each is not reading]
        self.rest = Atom(atom.subject, atom.predicate, Template(others)) if others else None
        self._subjects: dict[str, dict[int, list[str]]] = {}

    @classmethod
    def of(cls, knowledge: KnowledgeBase, atom: Atom) -> Existentials | None:
        if atom.predicate != t.SUB_CLASS_OF or not isinstance(atom.target, Template):
            return None
        for reading in atom.target.readings if isinstance(atom.subject, (Slot, str)) else []:
            some: Any = reading.node
            if isinstance(some, m.ObjectSomeValuesFrom) and isinstance(some.filler, m.Class):
                role = some.property
                if isinstance(role, m.ObjectProperty):
                    if role in reading.stand_ins or role.iri in knowledge.object_properties:
                        return cls(knowledge, atom, reading)
        return None

    def estimate(self, bound: Iterable[Slot]) -> float:
        sizes = (len(self._knowledge.classes), len(self._knowledge.object_properties), 5)
        rows = 1.0
        for part, size in zip(self._parts, sizes, strict=True):
            rows *= size if isinstance(part, Slot) and part not in bound else 1
        return rows

    def solve(self, given: dict[Slot, Any]) -> Iterator[dict[Slot, Any]]:
        subject, name, filler = (given.get(p) if isinstance(p, Slot) else p for p in self._parts)
        properties = [each for each in self._knowledge.object_properties if name in (None, each)]
        found = fillers(self._knowledge, properties)
        for each in properties:
            for start, end in self._pairs(found, each, subject, filler):
                bound = dict(given)
                terms = zip(self._parts, (start, each, end), strict=True)
                if all(bound.setdefault(p, term) == term for p, term in terms if type(p) is Slot):
                    yield bound

    def _pairs(
        self, found: Fillers, name: str, subject: Any, filler: Any
    ) -> Iterator[tuple[str, str]]:
        """An unsatisfiable class is below every restriction."""
        hierarchy = self._knowledge.class_hierarchy()
        if any(end is not None and end not in hierarchy for end in (subject, filler)):
            return
        groups, masks = found.groups, found.masks[name]
        empty, target = hierarchy.equivalents(hierarchy.bottom), groups.numbers.get(filler, -1)
        if subject is not None:
            starts = [subject]
        elif filler is None:
            starts = [*groups.numbers, *empty]
        else:
            starts = [*self._inverted(found, name).get(target, []), *empty]
        for start in starts:
            self._knowledge.budget.check()
            if start not in groups.numbers:
                ends = [*groups.numbers, *empty] if filler is None else [filler]
            elif filler is None:
                ends = groups.names(masks[groups.numbers[start]])
            else:
                ends = (
                    [filler] if target >= 0 and masks[groups.numbers[start]] >> target & 1 else []
                )
            for end in ends:
                yield start, end

    def _inverted(self, found: Fillers, name: str) -> dict[int, list[str]]:
        if name not in self._subjects:
            subjects: dict[int, list[str]] = {}
            for members, mask in zip(found.groups.members, found.masks[name], strict=True):
                for filler in bits(mask):
                    subjects.setdefault(filler, []).extend(members)
            self._subjects[name] = subjects
        return self._subjects[name]
