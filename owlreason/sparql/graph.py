"""The entailments as a read-only store of rdflib."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NoReturn

import rdflib
from rdflib.store import Store

from owlreason.errors import InputError
from owlreason.sparql.endpoint import Endpoint
from owlreason.stores.rdflib_graph.versions import prepared_from


def entailed_graph(endpoint: Endpoint, start_clock: Callable[[], object]) -> rdflib.Graph:
    return rdflib.Graph(_EntailedStore(endpoint, start_clock), bind_namespaces="none")


class _EntailedStore(Store):
    def __init__(self, endpoint: Endpoint, start_clock: Callable[[], object]) -> None:
        super().__init__()
        self._endpoint = endpoint
        self._start_clock = start_clock
        self._bound: dict[str, str] = {}
        self._known: tuple[int, dict[str, str]] = endpoint.readings, endpoint.prefixes()

    @property
    def _prefixes(self) -> dict[str, str]:
        with self._endpoint.turn:
            if self._known[0] != self._endpoint.readings:
                self._start_clock()
                self._known = self._endpoint.readings, self._endpoint.prefixes()
            return {**self._known[1], **self._bound}

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        with self._endpoint.turn:
            self._start_clock()
            triples = self._endpoint.triples(triple_pattern)
        for triple in triples:
            yield triple, iter(())

    def __len__(self, context: Any = None) -> int:
        return sum(1 for _ in self.triples((None, None, None)))

    def query(
        self,
        query: Any,
        initNs: Mapping[str, Any],  # noqa: N803
        initBindings: Mapping[Any, Any],  # noqa: N803
        queryGraph: str,  # noqa: N803
        **kwargs: Any,
    ) -> Any:
        text, prefixes, base = prepared_from(query) or (query, {}, kwargs.get("base"))
        known = {name: str(iri) for name, iri in {**initNs, **(prefixes or {})}.items()}
        with self._endpoint.turn:
            self._start_clock()
            return self._endpoint.query(text, initBindings, known, base)

    def _refuse(self, *arguments: Any, **options: Any) -> NoReturn:
        raise InputError("this graph is read-only; edit the reasoner with add and remove")

    add = addN = remove = update = _refuse  # noqa: N815

    def bind(self, prefix: str, namespace: rdflib.URIRef, override: bool = True) -> None:
        if override or prefix not in self._prefixes:
            self._bound[prefix] = str(namespace)

    def namespace(self, prefix: str) -> rdflib.URIRef | None:
        return rdflib.URIRef(self._prefixes[prefix]) if prefix in self._prefixes else None

    def prefix(self, namespace: rdflib.URIRef) -> str | None:
        return next((name for name, iri in self._prefixes.items() if iri == str(namespace)), None)

    def namespaces(self) -> Iterator[tuple[str, rdflib.URIRef]]:
        return iter([(name, rdflib.URIRef(iri)) for name, iri in self._prefixes.items()])
