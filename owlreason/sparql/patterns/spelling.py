"""Refusing the IRIs of a pattern that the ontology does not know, with what may be meant."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from rdflib import paths

from owlreason import model as m
from owlreason.datatypes import is_known_datatype
from owlreason.errors import InputError
from owlreason.formats.base import terms as t
from owlreason.model.labels import local_part
from owlreason.model.vocabulary import XSD
from owlreason.sparql.facts.entailments import META_CLASSES, Entailments


def _iris_in(path: Any) -> Iterator[str]:
    if not isinstance(path, paths.Path):
        yield str(path)
        return
    parts: Any = getattr(path, "args", [vars(path).get("arg") or vars(path).get("path")])
    for part in parts:
        yield from _iris_in(part)


class Speller:
    """`reserved` are the IRIs that spell expressions. `prefixes` are those of the query."""

    def __init__(
        self, facts: Entailments, reserved: Collection[str], prefixes: Mapping[str, str]
    ) -> None:
        self._facts = facts
        self._reserved = {*reserved, *META_CLASSES}
        self._prefixes = prefixes

    def check_triple(self, subject: Any, predicate: Any, target: Any) -> None:
        facts = self._facts
        for iri in _iris_in(predicate) if isinstance(predicate, (str, paths.Path)) else []:
            spells = iri in self._reserved and iri == predicate
            if not (spells or facts.is_predicate(iri)):
                if facts.names.has_entity(iri) or iri in self._reserved:
                    raise InputError(f"{self._short(iri)} is not a property")
                raise self._unknown(iri, [*facts.predicates(), *self._reserved])
        for end in (subject, target):
            if isinstance(end, str) and not self._is_known(end):
                sorts = (m.Class, m.NamedIndividual, m.ObjectProperty, m.DataProperty, m.Datatype)
                wanted = sorts[:1] if predicate == t.TYPE and end is target else sorts
                known = [name for sort in wanted for name in facts.names.of_sort(sort)]
                raise self._unknown(end, [*known, *self._reserved])

    def _is_known(self, iri: str) -> bool:
        facts = self._facts
        if iri in self._reserved or facts.names.has_entity(iri) or iri in facts.ontology.all_labels:
            return True
        if iri.startswith(XSD) and is_known_datatype(iri):
            return True
        return facts.is_predicate(iri) or iri in facts.annotations.names

    def _unknown(self, iri: str, known: Iterable[str]) -> InputError:
        """Whoever types `obo:nucleus` means what has that label."""
        by_name: dict[str, list[str]] = {}
        labels = self._facts.ontology.labels
        for each in known:
            if not t.is_blank(each):
                for name in {local_part(each).lower(), labels.get(each, "").lower()} - {""}:
                    by_name.setdefault(name, []).append(each)
        wanted = local_part(iri).lower()[:200]
        close = [wanted] if wanted in by_name else get_close_matches(wanted, by_name, n=3)
        meant = list(dict.fromkeys(each for name in close for each in by_name[name]))[:3]
        hint = f"; did you mean {' or '.join(map(self._short, meant))}?" if meant else ""
        return InputError(f"the name {self._short(iri)} is unknown{hint}")

    def _short(self, iri: str) -> str:
        for prefix, namespace in self._prefixes.items():
            if iri.startswith(namespace) and iri[len(namespace) :].isidentifier():
                return f"{prefix}:{iri[len(namespace) :]}"
        return f"<{iri}>"
