"""The difference between two states of an ontology, and the indexed state that it leads from."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING

from owlreason import model as m
from owlreason.options import Options
from owlreason.services.updates.reach.counts import NotIndexedError, count

if TYPE_CHECKING:
    from owlreason.services.updates.reach.fragments import Fragment
    from owlreason.services.updates.reach.index import Index

Delta = Mapping[m.Axiom, int]
"""How many copies of each axiom come or, if negative, go. None is zero."""


def delta_of(added: Iterable[m.Axiom], removed: Iterable[m.Axiom]) -> Delta:
    delta: dict[m.Axiom, int] = {}
    for axioms, step in ((added, 1), (removed, -1)):
        for axiom in axioms:
            count(delta, axiom, step)
    return delta


def combined(first: Delta, second: Delta) -> Delta:
    delta = dict(first)
    for axiom, step in second.items():
        count(delta, axiom, step)
    return delta


def copies(delta: Delta, sign: int) -> list[m.Axiom]:
    return [axiom for axiom, step in delta.items() for _ in range(sign * step)]


def reversed_delta(delta: Delta) -> Delta:
    return {axiom: -step for axiom, step in delta.items()}


def edited(ontology: m.Ontology, delta: Delta) -> m.Ontology:
    """What is added comes last, and belongs to no document."""
    if not delta:
        return ontology
    going = {axiom: -step for axiom, step in delta.items() if step < 0}
    types = {type(axiom) for axiom in going}
    axioms: list[m.Axiom] = []
    sources: list[tuple[str, int]] = []
    start = 0
    for source, number in (*ontology.sources, ("", len(ontology.axioms))):
        before = len(axioms)
        for axiom in ontology.axioms[start : start + number]:
            if going and type(axiom) in types and axiom in going:
                count(going, axiom, -1)
            else:
                axioms.append(axiom)
        sources.append((source, len(axioms) - before))
        start += number
    if going:
        raise NotIndexedError
    return with_axioms(ontology, [*axioms, *copies(delta, 1)], sources[:-1])


def with_axioms(
    ontology: m.Ontology, axioms: Iterable[m.Axiom], sources: Iterable[tuple[str, int]] = ()
) -> m.Ontology:
    return m.Ontology(
        axioms,
        iri=ontology.iri,
        version_iri=ontology.version_iri,
        imports=ontology.imports,
        labels=ontology.labels,
        all_labels=ontology.all_labels,
        prefixes=ontology.prefixes,
        sources=sources,
        omissions=ontology.omissions,
        notes=ontology.notes,
    )


class Baseline:
    """The state whose answers are known. It is indexed when the first edit needs that.

    The index is out of its place while it changes, so that Ctrl-C leaves none, and not a wrong one.
    """

    def __init__(self, ontology: m.Ontology, options: Options) -> None:
        self._start = ontology
        self._since: dict[m.Axiom, int] = {}
        self._share = options.largest_fragment
        self._index: Index | None = None

    def ontology(self, delta: Delta) -> Callable[[], m.Ontology]:
        """It is put together only if it is needed."""
        return cache(partial(edited, self._start, combined(self._since, delta)))

    def fragment(
        self, delta: Delta, links_wanted: bool, unsatisfiable: Collection[str] | None
    ) -> Fragment | None:
        """For a consistent state within OWL 2 DL. None if reasoning has to start afresh."""
        from owlreason.services.updates.reach.fragments import Fragment, Search, can_follow
        from owlreason.services.updates.reach.index import Index

        if not delta:
            return Fragment()
        size = len(self._start.axioms) + len(self._since)
        if len(delta) > self._share * size / 4 or not can_follow(list(delta)):
            return None
        index, self._index = self._index, None
        index = index or Index(self.ontology({})().axioms)
        search = Search(index, links_wanted, unsatisfiable, self._share)
        found = search.fragment(copies(delta, 1), copies(delta, -1))
        self._index = index
        return found

    def advance(self, delta: Delta) -> None:
        """If this is interrupted, discard all."""
        if self._index is not None and len(delta) > self._index.size / 4:
            self._index = None
        if self._index is not None:
            from owlreason.services.updates.reach.fragments import apply

            apply(self._index, copies(delta, 1), copies(delta, -1))
        for axiom, step in delta.items():
            count(self._since, axiom, step)
