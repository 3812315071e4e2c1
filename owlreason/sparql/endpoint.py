"""Answering queries about an ontology that may be edited between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from itertools import islice
from threading import RLock
from typing import Any, Final, TypeVar

import rdflib

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import InconsistentOntologyError, InputError, LimitError
from owlreason.formats.base import terms as t
from owlreason.model.labels import local_part
from owlreason.reports.naming import Naming
from owlreason.services.knowledge import KnowledgeBase
from owlreason.sparql.evaluation import Run
from owlreason.sparql.facts.annotations import Annotations
from owlreason.sparql.facts.entailments import Entailments
from owlreason.sparql.results.result import ROWS_HELD, Answers
from owlreason.sparql.syntax.algebra import Query
from owlreason.sparql.syntax.parsing import parse
from owlreason.sparql.terms import RdflibTerms, bound_value, from_rdflib

T = TypeVar("T")

_BATCH: Final = 1024
_FROM_IS_IGNORED: Final = "FROM is ignored: a query is answered from the ontology alone"


class Endpoint:
    """`current` gives the knowledge base, a new one after an edit; `read` its source's triples.

    Whatever reasons after `query` or `triples` has returned takes the `turn` for each step.
    """

    def __init__(
        self,
        current: Callable[[], KnowledgeBase],
        read: Callable[[], Iterable[t.Triple]],
        prefixes: Callable[[], Mapping[str, str]] = dict,
        turn: AbstractContextManager[object] | None = None,
    ) -> None:
        self.turn = turn or RLock()
        self._current = current
        self._read = read
        self.readings = 0
        self._annotations: Annotations | None = None
        self._read_prefixes, self._prefixes = prefixes, prefixes()
        self._facts: Entailments | None = None
        self._terms = RdflibTerms({None: None})

    def read_again(self) -> None:
        self.readings += 1
        self._prefixes = self._read_prefixes()
        self._annotations = self._facts = None

    def prefixes(self) -> dict[str, str]:
        """Without an empty prefix of its own, the ontology gets its commonest namespace."""
        knowledge = self._current()
        found = {**t.STANDARD_PREFIXES, **self._prefixes, **knowledge.ontology.prefixes}
        if "" not in found:
            names = [*knowledge.classes, *knowledge.object_properties, *knowledge.data_properties]
            spaces = Counter(iri.removesuffix(local_part(iri)) for iri in names[:1000])
            if spaces:
                found[""] = spaces.most_common(1)[0][0]
        return found

    def _entailments(self) -> Entailments:
        if self._facts is None or self._facts.knowledge is not self._current():
            knowledge, self._facts = self._current(), None
            if not knowledge.is_consistent():
                raise _inconsistency(knowledge)
            if self._annotations is None:
                self._annotations = Annotations(knowledge.ontology, self._read)
            self._facts = Entailments(knowledge, self._annotations)
        return self._facts

    def query(
        self,
        text: str,
        bindings: Mapping[Any, Any] | None = None,
        prefixes: Mapping[str, str] | None = None,
        base: str | None = None,
    ) -> Answers:
        """The caller has the turn, and has started the clock."""
        knowledge = self._current()
        if not (bindings is None or isinstance(bindings, Mapping)):
            raise InputError(f"bindings must be a dict, not a {type(bindings).__name__}")
        with knowledge.budget:
            query = parse(text, {**self.prefixes(), **(prefixes or {})}, base)
            knowledge.budget.check()
            if query.has_dataset and _FROM_IS_IGNORED not in knowledge.warnings:
                knowledge.warnings.append(_FROM_IS_IGNORED)
            facts = self._entailments()
            given = {
                rdflib.Variable(str(name).lstrip("?$")): bound_value(value, facts)
                for name, value in (bindings or {}).items()
            }
            return self._answer(facts, query, Run(facts, self._terms, query, given))

    def _answer(self, facts: Entailments, query: Query, run: Run) -> Answers:
        naming = Naming(facts.ontology)
        if query.form == "SELECT":
            first = self._stream(facts, run.rows)
            held = list(islice(first, ROWS_HELD + 1))

            def again() -> Iterator[tuple[Any, ...]]:
                return self._stream(facts, run.rows, restart=True)

            return Answers.of_rows(query.select.variables, held, first, again, naming)
        if query.form == "ASK":
            found = self._stream(facts, lambda: islice(run.solutions(), 1))
            return Answers.of_truth(bool(list(found)), naming)
        graph = rdflib.Graph(bind_namespaces="none")
        for prefix, namespace in query.prefixes.items():
            graph.bind(prefix, namespace, override=False)
        build = self._described if query.form == "DESCRIBE" else self._constructed
        for triple in self._stream(facts, lambda: build(facts, query, run)):
            graph.add(triple)
        return Answers.of_graph(query.form, graph, naming)

    def _constructed(self, facts: Entailments, query: Query, run: Run) -> Iterator[Any]:
        blanks = {
            term for triple in query.template for term in triple if type(term) is rdflib.BNode
        }
        for row in run.solutions():
            fresh = {blank: rdflib.BNode() for blank in blanks}
            for triple in query.template:
                s, p, o = (
                    row.get(term) if type(term) is rdflib.Variable else fresh.get(term, term)
                    for term in triple
                )
                if isinstance(s, (rdflib.URIRef, rdflib.BNode)) and isinstance(p, rdflib.URIRef):
                    if o is not None:
                        yield s, p, o

    def _described(self, facts: Entailments, query: Query, run: Run) -> Iterator[Any]:
        things = dict.fromkeys(query.described)
        for row in run.solutions():
            things.update(
                dict.fromkeys(row[each] for each in query.select.variables if each in row)
            )
        for thing in things:
            yield from self._matching(facts, (thing, None, None))

    def _matching(self, facts: Entailments, pattern: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
        wanted = [None if term is None else from_rdflib(term) for term in pattern]
        for triple in facts.triples(*wanted):
            yield tuple(
                [self._terms[o] if p is None else p for p, o in zip(pattern, triple, strict=True)]
            )

    def triples(self, pattern: tuple[Any, Any, Any]) -> Iterator[tuple[Any, ...]]:
        """The caller has the turn, and has started the clock."""
        with self._current().budget:
            facts = self._entailments()
        return self._stream(facts, lambda: self._matching(facts, pattern))

    def _stream(
        self, facts: Entailments, produce: Callable[[], Iterable[T]], restart: bool = False
    ) -> Iterator[T]:
        """The time limit counts the time spent in making rows, not that in which they are used."""
        budget = facts.knowledge.budget
        return self._batches(budget, produce, 0.0 if restart else budget.spent())

    def _batches(
        self, budget: Budget, produce: Callable[[], Iterable[T]], spent: float
    ) -> Iterator[T]:
        items = None
        while True:
            with self.turn, budget:
                budget.restart(spent)
                try:
                    budget.check()
                    items = iter(produce()) if items is None else items
                    batch = list(islice(items, _BATCH))
                except RecursionError:
                    raise LimitError("the query has too many parts to be evaluated") from None
                spent = budget.spent()
            yield from batch
            if len(batch) < _BATCH:
                return


def _inconsistency(knowledge: KnowledgeBase) -> InconsistentOntologyError:
    from owlreason.reports.layouts import TextLayout
    from owlreason.services.explanation.faults import explain_faults, justifier_for

    message = "the ontology is inconsistent, so everything follows"
    try:
        (explanation,) = explain_faults(knowledge, justifier_for(knowledge), 1)
    except LimitError:
        return InconsistentOntologyError(f"{message}; there was no time to find out why")
    axioms: list[m.Axiom] = list(explanation.justifications[0])
    lines = TextLayout(Naming(knowledge.ontology)).axioms(axioms)
    return InconsistentOntologyError("\n".join([f"{message}. These axioms conflict:", *lines]))
