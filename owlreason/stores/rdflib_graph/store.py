"""An rdflib Graph as a store."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Final

import rdflib
from rdflib.graph import ModificationException, ReadOnlyGraphAggregate

from owlreason import formats
from owlreason.budget import Budget
from owlreason.errors import InputError, OwlReasonError
from owlreason.formats.rdf.revision import translate_to_revise
from owlreason.host.interrupts import point_of_no_return
from owlreason.model import Literal, Ontology
from owlreason.model.vocabulary import OWL
from owlreason.stores.base import (
    TYPE,
    Changes,
    Fact,
    Inferences,
    Revision,
    Store,
    is_built_in_vocabulary,
    value_key,
    with_omissions,
)
from owlreason.stores.rdflib_graph.contexts import Part, default_graph, is_remote, parts_of
from owlreason.stores.rdflib_graph.ledger import listen_to, marks_of
from owlreason.stores.rdflib_graph.terms import (
    RdflibTriple,
    has_formula,
    is_rdf,
    to_fact,
    to_triple,
)
from owlreason.stores.rdflib_graph.trail import GraphTrail, Parts, current_parts, matching, term_of
from owlreason.stores.schema import optional_kind
from owlreason.stores.turns import turn_at

Earlier = list[tuple[Any, RdflibTriple]]

_NAME: Final = "the graph"


@contextmanager
def _refusals(action: str) -> Iterator[None]:
    """The ways in which stores say that they are read-only, or out of reach."""
    try:
        yield
    except OwlReasonError:
        raise
    except (ModificationException, NotImplementedError, OSError, TypeError, ValueError) as error:
        raise InputError(
            f"the graph cannot be {action}: {error or type(error).__name__}"
        ) from error


class GraphStore(Store):
    """A Dataset is read as the union of its graphs, and written to in its default graph."""

    def __init__(self, graph: Any) -> None:
        self._graph = graph
        self.owner = graph.store
        self.premises = (type(graph), default_graph(graph).identifier)
        self._trail: GraphTrail | None = None
        self._followed: Parts | None = None
        self._asserted: Counter[Fact] = Counter()
        self._earlier: Earlier = []
        """The inferences that `read` has met, each with its graph."""

    def turn(self, budget: Budget) -> AbstractContextManager[None]:
        return turn_at(self._graph.store, budget)

    def require_writable(self) -> None:
        if isinstance(self._graph, ReadOnlyGraphAggregate):
            raise InputError("an aggregate of graphs is read-only: ask a Reasoner about it instead")

    def _gather(self, parts: Iterable[Part]) -> list[str]:
        """Sort the triples into asserted and inferred ones. Returns the omissions."""
        self._earlier, self._followed = [], None
        facts: list[Fact] = []
        beyond_rdf = 0
        for graph, triples in parts:
            marks = marks_of(graph)
            for triple in triples:
                if marks and triple in marks:
                    self._earlier.append((graph, triple))
                elif is_rdf(triple):
                    facts.append(to_fact(triple))
                else:
                    beyond_rdf += 1
        self._asserted = Counter(facts)
        omissions = self._missing_imports()
        if beyond_rdf:
            omissions.append(
                f"the graph: skipped N3 rules or other triples that are not RDF ({beyond_rdf})"
            )
        return omissions

    def read(self, *, labels: bool = False) -> Ontology:
        with _refusals("read"):
            omissions = self._gather(parts_of(self._graph))
        return with_omissions(formats.translate([(_NAME, list(self._asserted))]), omissions)

    def read_with_trail(self) -> tuple[Ontology, object]:
        if is_remote(self._graph):  # its blank nodes have no lasting names
            return self.read(), None
        with _refusals("read"):
            parts = [(graph, set(triples)) for graph, triples in current_parts(self._graph)]
            omissions = self._gather(parts)
        ontology, entangled = translate_to_revise(_NAME, list(self._asserted))
        self._trail = None
        if not any(has_formula(triples) for _, triples in parts):  # it would keep the store alive
            self._trail = GraphTrail(parts, self._asserted, entangled)
        return with_omissions(ontology, omissions), self._trail

    def follow(self, trail: GraphTrail) -> Revision | None:
        with _refusals("read"):
            self._trail, self._asserted = trail, trail.asserted
            self._followed = current_parts(self._graph)
            return trail.follow(self._graph, self._followed)

    def stop_trail(self) -> None:
        """A trail is compared with the graph, and costs nothing in between."""

    def _held_about(self, scope: list[str] | None) -> tuple[Iterable[Fact], Earlier]:
        """The assertions and the earlier inferences."""
        if self._followed is None:
            return self._asserted, self._earlier
        marked = [(graph, marks_of(graph)) for graph, _ in self._followed]
        if scope is None:
            return self._asserted, [(graph, each) for graph, marks in marked for each in marks]
        patterns = [(term_of(name), None, None) for name in scope]
        triples = [each for pattern in patterns for each in matching(self._graph, pattern)]
        facts = [fact for fact in map(to_fact, triples) if fact in self._asserted]
        return facts, [
            (graph, each) for graph, marks in marked for each in triples if each in marks
        ]

    def triples(self) -> list[Fact]:
        with _refusals("read"):
            parts = [(marks_of(graph), triples) for graph, triples in parts_of(self._graph)]
            stated = [
                each for marks, part in parts for each in part if not (marks and each in marks)
            ]
        return [to_fact(triple) for triple in stated if is_rdf(triple)]

    def _missing_imports(self) -> list[str]:
        present: set[str] = set()
        wanted: set[str] = set()
        imports, version, header = OWL + "imports", OWL + "versionIRI", OWL + "Ontology"
        for subject, predicate, target in self._asserted:
            if predicate == TYPE:
                if target == header:
                    present.add(subject.rstrip("#/"))
            elif predicate == version and isinstance(target, str):
                present.add(target.rstrip("#/"))
            elif predicate == imports and isinstance(target, str):
                wanted.add(target)
        return [
            f"the import <{iri}> is not in the graph, so its axioms are missing"
            for iri in sorted(wanted)
            if iri.rstrip("#/") not in present and not is_built_in_vocabulary(iri)
        ]

    def inferred_kinds(self) -> set[str]:
        kinds = {optional_kind(*to_fact(triple)[1:]) for _, triple in self._earlier}
        return {kind for kind in kinds if kind is not None}

    def _unasserted(self, inferences: Inferences, asserted: Iterable[Fact]) -> dict[Fact, bool]:
        """The inferences that are not asserted, each with whether it is to be added."""
        found: dict[Fact, bool] = dict.fromkeys(inferences.direct_parents(), True)
        for predicate, pairs in inferences.equivalents.items():
            found.update(((first, predicate, second), True) for first, second in pairs)
        for predicate, pairs in inferences.object_values.items():
            add = inferences.add_object_values
            found.update(((subject, predicate, target), add) for subject, target in pairs)
        found.update(inferences.schema.items())
        stated = {
            (subject, predicate, value_key(target))
            for subject, predicate, target in asserted
            if predicate in inferences.data_values and isinstance(target, Literal)
        }
        for predicate, values in inferences.data_values.items():
            for subject, literal in values:
                if (subject, predicate, value_key(literal)) not in stated:
                    found[subject, predicate, literal] = inferences.add_data_values
        return {fact: add for fact, add in found.items() if fact not in self._asserted}

    @contextmanager
    def write(self, inferences: Inferences, budget: Budget) -> Iterator[Changes]:
        asserted, held = self._held_about(inferences.scope)
        wanted = self._unasserted(inferences, asserted)
        following = set(map(_by_value, wanted))
        earlier = [(graph, triple, _by_value(to_fact(triple))) for graph, triple in held]
        stale = [
            (graph, triple)
            for graph, triple, key in earlier
            if key not in following and not inferences.is_open(to_fact(triple))
        ]
        kept = {key for _, _, key in earlier}
        target = default_graph(self._graph)
        if self._followed is None:
            self._forget_removed(target)
        changes = Changes(withdrawn=[to_fact(triple) for _, triple in stale])
        # For each step that was begun: whether it adds, the graph, the triple.
        steps: list[tuple[bool, Any, RdflibTriple]] = []
        try:
            with _refusals("changed"):
                for graph, triple in stale:
                    steps.append((False, graph, triple))
                    _withdraw(graph, triple)
                for fact, add in wanted.items():
                    budget.check()
                    if add and _by_value(fact) not in kept:
                        steps.append((True, target, to_triple(fact)))
                        steps[-1] = (True, target, _add(target, steps[-1][2]))
                        changes.added.append(fact)
            point_of_no_return()
            yield changes
        except BaseException:
            for added, graph, triple in reversed(steps):
                if added == (triple[2] in set(graph.objects(*triple[:2]))):  # else it failed
                    (_withdraw if added else _add)(graph, triple)
            raise
        self.has_written = True
        if self._trail is not None:
            for added, graph, triple in steps:
                self._trail.note_inference(graph, triple, added)

    def _forget_removed(self, target: Any) -> None:
        """A store may send no events, so that a mark would wait for its triple to come back."""
        marks = marks_of(target)
        present = {triple for graph, triple in self._earlier if marks_of(graph) is marks}
        for triple in marks.keys() - present:
            del marks[triple]


def _by_value(fact: Fact) -> Hashable:
    subject, predicate, target = fact
    return fact if isinstance(target, str) else (subject, predicate, value_key(target))


def _add(graph: Any, triple: RdflibTriple) -> RdflibTriple:
    """Add an inference. Returns it as the store gives it back, which may respell a literal."""
    listen_to(graph.store)
    graph.add(triple)
    if isinstance(triple[2], rdflib.Literal):
        stored = [(*triple[:2], value) for value in graph.objects(*triple[:2])]
        if triple not in stored:
            key = _by_value(to_fact(triple))
            triple = next((each for each in stored if _by_value(to_fact(each)) == key), triple)
    marks_of(graph)[triple] = None
    return triple


def _withdraw(graph: Any, triple: RdflibTriple) -> None:
    graph.remove(triple)
    marks_of(graph).pop(triple, None)
