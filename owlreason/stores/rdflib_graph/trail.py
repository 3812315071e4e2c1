"""What is remembered of a graph between two syncs, to tell what has changed in it.

rdflib's own store sends no event for a removal, so the triples are compared with a copy.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

import rdflib
from rdflib.plugins.stores.memory import Memory

from owlreason.formats.rdf.revision import DECLARING_TYPES
from owlreason.stores.base import TYPE, Fact, Revision
from owlreason.stores.rdflib_graph.contexts import parts_of
from owlreason.stores.rdflib_graph.ledger import marks_of
from owlreason.stores.rdflib_graph.terms import RdflibTriple, has_formula, is_rdf, to_fact
from owlreason.stores.rdflib_graph.versions import triples_by_graph
from owlreason.stores.trails import Row, Rows

Parts = list[tuple[Any, set[RdflibTriple]]]


def current_parts(graph: Any) -> Parts:
    """Each graph with its triples, in a set that must not be changed."""
    if type(graph) is rdflib.Graph and type(graph.store) is Memory:
        # The store's own set is compared without hashing a term, which is many times faster.
        by_name = triples_by_graph(graph.store)
        name = graph.identifier
        own = by_name.get(f"{type(name).__name__}:{name}")
        if isinstance(own, set) and len(own) == len(graph):
            return [(graph, own)]
    merged: dict[Hashable, tuple[Any, set[RdflibTriple]]] = {}
    for part, triples in parts_of(graph):
        merged.setdefault(part.identifier, (part, set()))[1].update(triples)
    return list(merged.values())


def _differing(first: set[RdflibTriple], second: set[RdflibTriple]) -> set[RdflibTriple]:
    only_first = first - second
    if len(first) - len(only_first) == len(second):
        return only_first
    return only_first | (second - first)


class GraphTrail:
    """It holds terms only, so the store is free to go."""

    def __init__(self, parts: Parts, asserted: Counter[Fact], entangled: set[str] | None) -> None:
        """It takes over the sets of the `parts`."""
        self.entangled = entangled
        self.asserted = asserted
        """A fact may be in several graphs, and in several spellings."""
        self._triples: dict[Hashable, set[RdflibTriple]] = {
            part.identifier: triples for part, triples in parts
        }
        self._marked: dict[Hashable, set[RdflibTriple]] = {
            part.identifier: set(marks_of(part)) & triples for part, triples in parts
        }

    def note_inference(self, graph: Any, triple: RdflibTriple, is_added: bool) -> None:
        for by_name in (self._triples, self._marked):
            triples = by_name.setdefault(graph.identifier, set())
            (triples.add if is_added else triples.discard)(triple)

    def follow(self, graph: Any, parts: Parts) -> Revision | None:
        """After None or an exception, the trail is lost."""
        if not self._triples.keys() <= {part.identifier for part, _ in parts}:
            return None
        steps: Counter[Fact] = Counter()
        for part, triples in parts:
            if not self._follow_part(part, triples, steps):
                return None
        rows = _GraphRows(self, graph)
        for fact, step in steps.items():
            if (fact in self.asserted) != (self.asserted[fact] + step > 0):
                (rows.removed if fact in self.asserted else rows.added).add(fact)
        revision = rows.revision()
        if revision is None:
            return None
        for fact, step in steps.items():
            self.asserted[fact] += step
            if not self.asserted[fact]:
                del self.asserted[fact]
        revision.disturbed = {term for fact in steps for term in fact[::2] if isinstance(term, str)}
        return revision

    def _follow_part(self, part: Any, triples: set[RdflibTriple], steps: Counter[Fact]) -> bool:
        known = self._triples.setdefault(part.identifier, set())
        marked, marks = self._marked.setdefault(part.identifier, set()), marks_of(part)
        for triple in _differing(triples, known) | _differing(set(marks), marked):
            if not is_rdf(triple) or has_formula([triple]):
                return False
            was_asserted = triple in known and triple not in marked
            if triple not in triples:  # its mark would wait for it to come back
                marks.pop(triple, None)
            (known.add if triple in triples else known.discard)(triple)
            (marked.add if triple in marks else marked.discard)(triple)
            steps[to_fact(triple)] += (triple in known and triple not in marked) - was_asserted
        return True


def term_of(name: str) -> Any:
    return rdflib.BNode(name[2:]) if name.startswith("_:") else rdflib.URIRef(name)


def matching(graph: Any, pattern: tuple[Any, Any, Any]) -> list[RdflibTriple]:
    """In all graphs of a dataset, asserted or not."""
    if isinstance(graph, rdflib.ConjunctiveGraph):
        triples = [triple for triple, _ in graph.store.triples(pattern, None)]
    else:
        triples = list(graph.triples(pattern))
    return [triple for triple in triples if is_rdf(triple)]


class _GraphRows(Rows):
    def __init__(self, trail: GraphTrail, graph: Any) -> None:
        super().__init__(trail.entangled, len(trail.asserted))
        self._asserted, self._graph = trail.asserted, graph

    def terms(self, row: Row) -> Sequence[str]:
        return row if isinstance(row[2], str) else row[:2]

    def is_blank(self, term: str) -> bool:
        return term.startswith("_:")

    def around(self, term: str) -> Iterable[Row]:
        node = term_of(term)
        patterns = ((node, None, None), (None, None, node))
        facts = [to_fact(each) for pattern in patterns for each in matching(self._graph, pattern)]
        return [fact for fact in facts if fact in self._asserted or fact in self.added]

    def declarations(self, term: str) -> Iterable[Row]:
        return [fact for iri in DECLARING_TYPES if (fact := (term, TYPE, iri)) in self._asserted]

    def is_declaration(self, row: Row) -> bool:
        return row[1] == TYPE and row[2] in DECLARING_TYPES

    def facts(self, rows: Collection[Row]) -> list[Fact] | None:
        return [(s, p, o) for s, p, o in sorted(rows, key=lambda row: row[:2])]
