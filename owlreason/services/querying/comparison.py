"""What follows from one version of an ontology and not from another, and which edits cause it."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from owlreason import model as m
from owlreason.services.explanation.faults import is_empty, justifier_for
from owlreason.services.knowledge import KnowledgeBase


class Change(NamedTuple):
    kind: str
    """One of "inconsistency", "unsatisfiable", "subclass" and "type"."""
    axiom: m.Axiom | None
    causes: list[m.Axiom]
    """The axioms of a justification that the other version lacks."""
    via: m.Axiom | None = None
    """For one that follows from others through the hierarchy, the first of those."""


def gains(version: KnowledgeBase, other: KnowledgeBase) -> list[Change]:
    """Of an inconsistent ontology or an empty class, from which all follows, only that is told."""
    if not other.is_consistent():
        return []
    comparison = _Comparison(version, other)
    if not version.is_consistent():
        return [Change("inconsistency", None, comparison.causes(None))]
    return [*comparison.of_classes(), *comparison.of_individuals()]


class _Closure:
    """The named classes above each class and individual, also above those that are unknown."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self.hierarchy = knowledge.class_hierarchy()
        self.types = knowledge.direct_types()
        self.empty = set(self.hierarchy.unsatisfiable)

    def above(self, name: str) -> set[str]:
        known = name if name in self.hierarchy else self.hierarchy.top
        return {name, *self.hierarchy.equivalents(known), *self.hierarchy.ancestors(known)}

    def next_above(self, name: str) -> list[str]:
        return [*self.hierarchy.parents(name), *self.hierarchy.equivalents(name)]

    def types_of(self, individual: str) -> set[str]:
        return set().union(*map(self.above, self.types.get(individual) or [m.THING.iri]))


class _Comparison:
    def __init__(self, version: KnowledgeBase, other: KnowledgeBase) -> None:
        self._version = version
        self._other = other
        self._justifier = cache(lambda: justifier_for(version))
        self._stated = set(version.ontology.axioms)
        self._unchanged = set(other.ontology.axioms)
        self._before = _Closure(other)
        self._above_before = cache(self._before.above)
        self.causes = cache(self._causes)

    @cached_property
    def _now(self) -> _Closure:
        return _Closure(self._version)

    def _causes(self, claim: m.Axiom | None) -> list[m.Axiom]:
        if claim is not None and claim in self._stated:
            return [claim]
        justifier = self._justifier()
        found = justifier.find(claim)
        return [
            axiom
            for axiom in justifier.in_reading_order(found or frozenset(), claim)
            if axiom not in self._unchanged
        ]

    def of_classes(self) -> Iterator[Change]:
        now, before = self._now, self._before
        for name in sorted(now.empty - before.empty):
            yield Change("unsatisfiable", is_empty(name), self.causes(is_empty(name)))
        names = sorted({m.THING.iri, *now.hierarchy.names} - now.empty - before.empty)
        for done, name in enumerate(names):
            self._version.budget.report("comparing classes", done, len(names))
            yield from self._upwards(m.Class(name), now.above(name), before.above(name))

    def of_individuals(self) -> Iterator[Change]:
        now, before = self._now, self._before
        for done, name in enumerate(sorted(now.types)):
            self._version.budget.report("comparing individuals", done, len(now.types))
            subject = m.NamedIndividual(name)
            yield from self._upwards(subject, now.types_of(name), before.types_of(name))

    def _upwards(
        self, subject: m.Class | m.NamedIndividual, above: set[str], known: set[str]
    ) -> Iterator[Change]:
        """Each path to a class that is newly above has a new link. Only links are justified."""
        if above <= known:
            return

        def claim(name: str) -> m.Axiom:
            if isinstance(subject, m.Class):
                return m.SubClassOf(subject, m.Class(name))
            return m.ClassAssertion(m.Class(name), subject)

        is_class = isinstance(subject, m.Class)
        nearest = self._now.next_above(subject.iri) if is_class else self._now.types[subject.iri]
        new_links = {name: [] if name in known else [claim(name)] for name in nearest or above}
        pending = deque(new_links)
        while pending:
            name = pending.popleft()
            links = new_links[name]
            if name not in known:
                causes = dict.fromkeys(each for link in links for each in self.causes(link))
                via = None if links[0] == claim(name) else links[0]
                yield Change("subclass" if is_class else "type", claim(name), list(causes), via)
            for parent in self._now.next_above(name):
                if parent in new_links:
                    continue
                if parent in known:
                    new_links[parent] = []
                elif name in self._before.empty:  # its links are not listed as new
                    new_links[parent] = [claim(parent)]
                elif parent in self._above_before(name):
                    new_links[parent] = links
                else:
                    new_links[parent] = [*links, m.SubClassOf(m.Class(name), m.Class(parent))]
                pending.append(parent)
