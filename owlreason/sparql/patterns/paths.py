"""Property paths, followed over the entailed pairs.

rdflib follows them by recursion, which a long chain overflows, and lists a cycle's start twice.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import Any

from rdflib import paths

from owlreason import model as m
from owlreason.budget import check_time
from owlreason.sparql.facts.entailments import META_CLASSES, Entailments
from owlreason.sparql.facts.relations import End, Relation, Term


class PathRelation(Relation):
    """An end is listed once for each way to it, as far as SPARQL counts those."""

    def __init__(self, facts: Entailments, path: Any, is_between_variables: bool) -> None:
        self._is_between_variables = is_between_variables
        self._facts = facts
        self._path = path

    def objects(self, subject: End) -> Collection[Term]:
        return self._follow(self._path, subject, True)

    def subjects(self, target: End) -> Collection[Term]:
        return self._follow(self._path, target, False)

    def domain(self) -> Collection[Term]:
        return self._domain

    def _is_node(self, term: End) -> bool:
        facts = self._facts
        if isinstance(term, m.Literal):
            return facts.names.spelling(term) is not None or facts.annotations.mentions(term)
        if not isinstance(term, str):
            return False
        return (
            facts.names.has_entity(term) or term in META_CLASSES or facts.annotations.mentions(term)
        )

    def matches(self, subject: End, target: End) -> Any:
        # A path of length zero leads from a constant to itself, but a variable only to a node.
        given = target if subject is None else subject
        if self._is_between_variables and given is not None and not self._is_node(given):
            return []
        if subject is None or target is None:
            return super().matches(subject, target)
        if isinstance(target, m.Literal) or target in META_CLASSES:
            # Forwards, a value has one spelling, and nothing leads to owl:Class and the like.
            return [(subject, target) for each in self.subjects(target) if each == subject]
        return [(subject, target) for each in self.objects(subject) if each == target]

    @cached_property
    def _domain(self) -> Collection[Term]:
        return dict.fromkeys(self._starts(self._path, True))

    def _starts(self, path: Any, forward: bool) -> list[Term]:
        if isinstance(path, paths.InvPath):
            return self._starts(path.arg, not forward)
        if isinstance(path, paths.SequencePath):
            return self._starts(path.args[0 if forward else -1], forward)
        if isinstance(path, paths.AlternativePath):
            return [start for each in path.args for start in self._starts(each, forward)]
        if isinstance(path, paths.MulPath) and not path.zero:
            return self._starts(path.path, forward)
        if isinstance(path, paths.Path):
            triples = self._facts.triples(None, None, None)
            return list(dict.fromkeys(end for s, _, o in triples for end in (s, o)))
        relation = self._facts.relation(str(path))
        return list(relation.domain()) if forward else [end for _, end in relation.pairs()]

    def _follow(self, path: Any, start: Term, forward: bool) -> list[Term]:
        check_time()
        if isinstance(path, paths.InvPath):
            return self._follow(path.arg, start, not forward)
        if isinstance(path, paths.SequencePath):
            ends = [start]
            for step in path.args if forward else reversed(path.args):
                ends = [end for each in ends for end in self._follow(step, each, forward)]
            return ends
        if isinstance(path, paths.AlternativePath):
            return [end for each in path.args for end in self._follow(each, start, forward)]
        if isinstance(path, paths.MulPath):
            return self._repeat(path, start, forward)
        if isinstance(path, paths.NegatedPath):
            barred = set(map(str, path.args))
            others = [each for each in self._facts.listed_predicates() if each not in barred]
            return [end for each in others for end in self._follow(each, start, forward)]
        relation = self._facts.relation(str(path))
        return list(relation.objects(start) if forward else relation.subjects(start))

    def _repeat(self, path: Any, start: Term, forward: bool) -> list[Term]:
        found = {start: None} if path.zero else {}
        pending = [start]
        while pending:
            for end in self._follow(path.path, pending.pop(), forward):
                if end not in found:
                    found[end] = None
                    pending += [end] * path.more
        return list(found)
