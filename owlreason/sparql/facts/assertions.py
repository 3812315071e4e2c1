"""What is entailed of individuals: types, values of properties, and identity."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import lru_cache

from owlreason import model as m
from owlreason.services.querying import expressions, sets
from owlreason.sparql.facts.relations import (
    Derived,
    End,
    Gradual,
    Relation,
    Table,
    Term,
    remembering,
)
from owlreason.sparql.facts.vocabulary import Vocabulary

_TESTED_ALONE = 3


class Membership(Relation):
    """Individuals and their classes."""

    def __init__(self, names: Vocabulary) -> None:
        self._names = names
        self._knowledge = names.knowledge
        self._members = remembering(self._find_members)
        self._types = remembering(self._find_types)
        self._asked = lru_cache(1024)(lambda _: [0])

    def _find_members(self, target: End) -> Iterable[Term]:
        expression = self._names.node(target, m.Class)
        self._asked(target)[0] = _TESTED_ALONE
        return (
            [] if expression is None else sorted(expressions.members(self._knowledge, expression))
        )

    def _find_types(self, subject: End) -> Iterable[Term]:
        if subject not in self._names.individuals:
            return []
        hierarchy, lowest = self._knowledge.class_hierarchy(), self._knowledge.direct_types()
        found = dict.fromkeys(hierarchy.equivalents(hierarchy.top))
        if subject in lowest:
            for name in lowest[subject]:
                found.update(dict.fromkeys([name, *hierarchy.ancestors(name)]))
            return found
        pending = hierarchy.children(hierarchy.top)  # realisation leaves out blank nodes
        while pending:
            name = pending.pop()
            if name not in found and subject in self._members(name):
                found[name] = None
                pending += hierarchy.children(name)
        return found

    def objects(self, subject: End) -> Collection[Term]:
        return self._types(subject)

    def subjects(self, target: End) -> Collection[Term]:
        return self._members(target)

    def domain(self) -> Collection[Term]:
        return self._names.individuals

    def holds(self, subject: End, target: End) -> bool:
        """A class that is asked about a few individuals only is not retrieved as a whole."""
        asked = self._asked(target)
        if asked[0] >= _TESTED_ALONE:
            return subject in self._members(target)
        expression = self._names.node(target, m.Class)
        if expression is None or subject not in self._names.individuals:
            return False
        asked[0] += 1
        return bool(expressions.members(self._knowledge, expression, [subject]))

    def spread(self, forward: bool) -> float:
        return 5.0 if forward else 1 + 5 * len(self._names.individuals) / len(self._names.classes)


def links(names: Vocabulary, prop: str) -> Relation:
    if prop == m.TOP_OBJECT_PROPERTY.iri:
        return Table(dict.fromkeys(names.individuals, names.individuals))
    if prop == m.BOTTOM_OBJECT_PROPERTY.iri:
        return Relation()
    knowledge, role = names.knowledge, m.ObjectProperty(prop)

    def about(subject: str) -> Relation | None:
        pairs = sets.targets_of(knowledge, subject, role)
        return None if pairs is None else Table.of(pairs)

    def towards(target: str) -> Relation | None:
        pairs = sets.targets_of(knowledge, target, m.ObjectInverseOf(role))
        return None if pairs is None else Table.of([pair[::-1] for pair in pairs])

    def whole() -> Relation:
        return Table(sets.targets_by_subject(knowledge, prop))

    return Gradual(whole, about, towards, _most_ends(names))


def values(names: Vocabulary, prop: str) -> Relation:
    return Gradual(
        lambda: _Values(names, sets.all_literals(names.knowledge, prop)),
        lambda subject: _Values(names, sets.literals_of(names.knowledge, subject, prop)[prop]),
        lambda _: Relation(),
        _most_ends(names),
    )


def _most_ends(names: Vocabulary) -> int:
    """Looking up one individual costs as much as listing some dozens."""
    return 1 + len(names.individuals) // 50 if names.knowledge.options.point_lookups else 0


class _Values(Table):
    """A variable takes only the values that the ontology mentions, or that its rules compute."""

    def __init__(self, names: Vocabulary, pairs: list[tuple[str, m.Literal]]) -> None:
        listed: dict[str, list[m.Literal]] = {}
        self._unlisted: dict[m.Literal, list[str]] = {}
        self._names = names
        for subject, literal in pairs:
            written = names.spelling(literal)
            if written is None and not names.has_rules:
                self._unlisted.setdefault(literal, []).append(subject)
            else:
                listed.setdefault(subject, []).append(written or literal)
        super().__init__(listed, self._listed_as)

    def _listed_as(self, target: End) -> End:
        if not isinstance(target, m.Literal):
            return target
        return self._names.spelling(target) or self._names.canonical(target)

    def subjects(self, target: End) -> Collection[Term]:
        return super().subjects(target) or self._unlisted.get(self._listed_as(target), ())

    def holds(self, subject: End, target: End) -> bool:
        if self._unlisted and subject in self._unlisted.get(self._listed_as(target), ()):
            return True
        return super().holds(subject, target)


def same_as(names: Vocabulary) -> Relation:
    if names.has_blank_nodes:
        return _by_identity(names, True)
    groups = {name: group for group in names.knowledge.same_individuals() for name in group}
    return Table({name: groups.get(name, [name]) for name in names.individuals})


def different_from(names: Vocabulary) -> Relation:
    return _by_identity(names, False)


def _by_identity(names: Vocabulary, same: bool) -> Relation:
    def others(end: End) -> Iterable[Term]:
        individual = names.node(end, m.NamedIndividual)
        if individual is None:
            return []
        alone = m.ObjectOneOf([individual])
        wanted = alone if same else m.ObjectComplementOf(alone)
        return sorted(expressions.members(names.knowledge, wanted))

    return Derived(lambda: names.individuals, others, others)
