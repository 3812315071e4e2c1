"""All triples of a file or store, read again for the annotations that reasoning leaves out."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

import rdflib

from owlreason import formats, stores
from owlreason import model as m
from owlreason.errors import InputError
from owlreason.formats.base.terms import Triple, is_blank
from owlreason.formats.imports.closure import Closure
from owlreason.formats.reading import assemble
from owlreason.host.collector import collector_paused
from owlreason.model.node import walk


def stated_triples(source: object, policy: formats.ImportPolicy, read: m.Ontology) -> list[Triple]:
    """`read` is what the source gave before. Blank nodes get the labels that they have there."""
    if stores.is_store(source):
        return stores.triples_of(source)
    if not isinstance(source, (str, os.PathLike)):
        return []
    is_pipe = os.path.exists(source) and not os.path.isfile(source)
    if is_pipe and policy.piped is None:  # it is empty by now, or blocks
        raise InputError(
            f"the query asks for annotations or has an unknown name, and {source} cannot be "
            "read again to look them up; save it as a file"
        )
    with collector_paused():
        closure = Closure(os.fspath(source), policy)
        triples = [triple for document in closure.documents for triple in document.triples()]
        labels = {"_:" + each.label for each in _blank_nodes(read.axioms)}
        if not labels:
            return triples
        again = assemble(closure).finish(closure.omissions, "").axioms
        before, now = _blank_nodes(read.axioms), _blank_nodes(again)
        renamed = {
            "_:" + new.label: "_:" + old.label for new, old in zip(now, before, strict=False)
        }
        if len(now) != len(before) or not len(renamed) == len(set(renamed.values())) == len(labels):
            raise InputError(f"{source} has changed since it was read; call refresh()")

        def rename(term: str) -> str:
            return renamed.get(term, term + "r") if is_blank(term) else term

        return [(rename(s), p, rename(o) if isinstance(o, str) else o) for s, p, o in triples]


def prefixes_of(source: object) -> dict[str, str]:
    """Those that a store knows beside its axioms. An ontology of owlready2 has its name."""
    if isinstance(source, rdflib.Graph):
        return {prefix: str(namespace) for prefix, namespace in source.namespaces()}
    if not stores.is_store(source):
        return {}
    first: Any = source[0] if isinstance(source, (list, tuple)) else source
    world = first.world if hasattr(first, "base_iri") else first
    return {each.name: each.base_iri for each in world.ontologies.values()}


def _blank_nodes(axioms: Sequence[m.Axiom]) -> list[m.AnonymousIndividual]:
    """Each occurrence. A reader that passes over annotations numbers them in another way."""
    return [node for axiom in axioms for node in walk(axiom) if type(node) is m.AnonymousIndividual]
