"""Generated data for any ontology that says what the members of its classes have."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from owlreason import Reasoner
from owlreason import model as m

Part = tuple[m.ObjectPropertyExpression, m.Class]
_BASE = "http://example.org/data#"
_DEEPEST = 2
_SHARED = 0.3


class Records:
    """A record is a member of a class, with names for some of the parts that it must have.

    Parts are described likewise, and some are shared with earlier records of the same class. A type
    may be left out, for the reasoner to find. The first n records are the same however many follow.
    """

    def __init__(self, reasoner: Reasoner) -> None:
        self.axioms = list(reasoner.ontology.axioms)
        self._reasoner = reasoner
        self._own: dict[m.Class, list[Part]] = {}
        for axiom in self.axioms:
            if isinstance(axiom, m.SubClassOf):
                self._note(axiom.sub, axiom.sup)
            elif isinstance(axiom, m.EquivalentClasses):
                for named in axiom.operands:
                    for other in axiom.operands:
                        self._note(named, other)
        empty = set(reasoner.unsatisfiable_classes())
        names = [m.Class(name) for name in sorted(reasoner.summary()["parents"])]
        self._parts = {name: self._inherited(name) for name in names if name.iri not in empty}
        self.kinds = [name for name, parts in self._parts.items() if parts]

    def _note(self, named: m.ClassExpression, said: m.ClassExpression) -> None:
        for each in said.operands if isinstance(said, m.ObjectIntersectionOf) else [said]:
            is_counted = isinstance(each, (m.ObjectMinCardinality, m.ObjectExactCardinality))
            if isinstance(each, m.ObjectSomeValuesFrom) or (is_counted and each.cardinality):
                if isinstance(named, m.Class) and isinstance(each.filler, m.Class):
                    self._own.setdefault(named, []).append((each.property, each.filler))

    def _inherited(self, name: m.Class) -> list[Part]:
        above = [name, *map(m.Class, self._reasoner.superclasses(name))]
        return sorted({part for each in above for part in self._own.get(each, [])}, key=repr)

    def drawn(self, count: int, seed: int) -> list[m.Axiom]:
        """The ontology with that many."""
        random, made = Random(seed), {}
        axioms = list(self.axioms)
        for number in range(count):
            kind = random.choice(self.kinds)
            subject = m.NamedIndividual(f"{_BASE}r{number}")
            axioms += self._described(subject, (kind,), random, made)
        return axioms

    def _described(
        self, subject: m.NamedIndividual, path: tuple, random: Random, made: dict
    ) -> Iterator[m.Axiom]:
        kind, depth = path[-1], len(path) // 2
        yield m.Declaration(subject)
        if not depth or random.random() < 0.75:
            yield m.ClassAssertion(kind, subject)
        parts = self._parts.get(kind, []) if depth < _DEEPEST else []
        for position, part in enumerate(random.sample(parts, min(len(parts), 3 - 2 * depth))):
            earlier = made.setdefault((*path, *part), [])
            if earlier and random.random() < _SHARED:
                target = random.choice(earlier)
            else:
                earlier.append(target := m.NamedIndividual(f"{subject.iri}.{position}"))
                yield from self._described(target, (*path, *part), random, made)
            yield m.ObjectPropertyAssertion(part[0], subject, target)
