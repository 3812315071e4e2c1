"""From whatever a caller passes as a class, an individual, a property or an axiom, to the model."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, final

from owlreason import formats, stores
from owlreason import model as m
from owlreason.errors import InputError
from owlreason.model.node import Node

if TYPE_CHECKING:
    from owlreason.formats.manchester.names import Kinds

_CONCLUSIONS = (m.Axiom, m.Ontology, os.PathLike, Iterable)
_DECLARATION = r"(\w+):\s*(<[^<>\s]+>|[\w.:-]+)"
_DECLARED: dict[str, Any] = {
    "Class": m.Class,
    "Individual": m.NamedIndividual,
    "ObjectProperty": m.ObjectProperty,
    "DataProperty": m.DataProperty,
}
_FILE_NAME = r"(?i)\.(owl|rdf|xml|ttl|nt|jsonld|owx|ofn|omn|obo|gz|zip)$"


def load(source: object, policy: formats.ImportPolicy) -> m.Ontology:
    if isinstance(source, m.Ontology):
        return source
    if isinstance(source, (str, os.PathLike)):
        return formats.read_ontology(source, policy)
    if stores.is_store(source):
        return stores.ontology_of(source)
    axioms: list[Any] = list(source) if isinstance(source, Iterable) else [source]
    for each in axioms:
        if not isinstance(each, m.Axiom):
            raise InputError(
                "expected a path, an owlready2 Ontology or World, an rdflib Graph, or axioms of "
                f"owlreason.model, but found {type(each).__name__}"
            )
    return m.Ontology(axioms)


@final
class Terms:
    """Text is in Manchester syntax and must use the names of `ontology`; objects need not."""

    def __init__(self, ontology: m.Ontology, policy: formats.ImportPolicy) -> None:
        self._ontology = ontology
        self._policy = policy
        self._added: dict[m.Axiom, None] = {}

    @cached_property
    def names(self) -> formats.Names:
        names = formats.Names(self._ontology)
        for axiom in self._added:
            names.host(axiom, 1)
        return names

    def admit(self, axiom: m.Axiom, is_added: bool) -> None:
        """Text may use the names of an axiom for as long as that is added to the ontology."""
        if is_added != (axiom in self._added):
            if "names" in vars(self):
                self.names.host(axiom, 1 if is_added else -1)
            if is_added:
                self._added[axiom] = None
            else:
                del self._added[axiom]

    def new_axioms(self, given: Iterable[object]) -> list[m.Axiom]:
        """Text such as "Individual: x" declares a name, which the later axioms may use."""
        axioms: list[m.Axiom] = []
        guests: list[m.Axiom] = []
        try:
            for each in given:
                axioms.append(self._declaration(each) or self.axiom(each))
                if axioms[-1] not in self._added:
                    guests.append(axioms[-1])
                    self.admit(axioms[-1], True)
        finally:
            for axiom in guests:
                self.admit(axiom, False)
        return axioms

    def _declaration(self, given: object) -> m.Axiom | None:
        match = re.fullmatch(_DECLARATION, given.strip()) if isinstance(given, str) else None
        if match is None or match[1] not in _DECLARED:
            return None
        kind, name = _DECLARED[match[1]], match[2]
        if self.names.candidates(name, (kind,)):
            return None
        if name.startswith("<") or ":" in name.lstrip(":"):
            return m.Declaration(kind(self.names.iri(name)))
        own = self._ontology.iri
        namespace = self._ontology.prefixes.get("") or (own and own + "#" * (own[-1] not in "#/"))
        if not namespace:
            raise InputError(f"the ontology has no namespace for {name}; write it as an <IRI>")
        return m.Declaration(kind(namespace + name.lstrip(":")))

    def _read(self, given: object, kinds: Kinds) -> Node | str:
        """Text is returned as it is, unless all of it is one name."""
        if not isinstance(given, (Node, str)):
            given = stores.to_model(given)
        if isinstance(given, Node):
            return given
        text = str(given).strip()
        if self.names.candidates(text, kinds) or re.fullmatch(r"\w+://\S*", text):
            return self.names.entity(text, kinds)
        return text

    def class_expression(self, given: object) -> m.ClassExpression:
        found = self._read(given, (m.Class,))
        if isinstance(found, str):
            return formats.parse_class_expression(found, self.names)
        if not isinstance(found, m.ClassExpression):
            raise InputError(f"{found!r} is not a class expression")
        return found

    def individual(self, given: object) -> m.NamedIndividual:
        found = self._read(given, (m.NamedIndividual,))
        if isinstance(found, str):
            found = self.names.entity(found, (m.NamedIndividual,))
        if not isinstance(found, m.NamedIndividual):
            raise InputError(f"{found!r} is not a named individual")
        return found

    def property(self, given: object) -> m.ObjectPropertyExpression | m.DataProperty:
        found = self._read(given, (m.ObjectProperty, m.DataProperty))
        if isinstance(found, str):
            return formats.parse_property(found, self.names)
        if not isinstance(found, (m.ObjectPropertyExpression, m.DataProperty)):
            raise InputError(f"{found!r} is not a property")
        return found

    def conclusion(self, given: object) -> list[m.Axiom]:
        """An axiom, several, or those of a file or an ontology."""
        if isinstance(given, os.PathLike) or (isinstance(given, str) and _names_a_file(given)):
            from owlreason.services.updates.deltas import edited

            premise = edited(self._ontology, dict.fromkeys(self._added, 1))
            return _whole(formats.read_conclusion(given, premise, self._policy))
        if isinstance(given, m.Ontology):
            return _whole(given)
        if stores.is_store(given):
            return _whole(stores.ontology_of(given))
        if isinstance(given, Iterable) and not isinstance(given, (str, bytes)):
            return [self.axiom(each) for each in given]
        return [self.axiom(given)]

    def axiom(self, given: object) -> m.Axiom:
        if isinstance(given, str):
            return formats.parse_axiom(str(given), self.names)
        if not isinstance(given, m.Axiom):
            raise InputError(
                f"expected an axiom of owlreason.model or in Manchester syntax, not {given!r}"
            )
        return given

    def claims(self, given: object) -> list[m.Axiom]:
        """Like `conclusion`, but a class or a property stands for the claim that it is empty."""
        from owlreason.services.release.checks import has_no_values

        if isinstance(given, (m.ObjectProperty, m.DataProperty)):
            return [has_no_values(given)]
        if isinstance(given, str) and not _names_a_file(given):
            try:
                return [m.SubClassOf(self.class_expression(given), m.NOTHING)]
            except InputError:
                kinds = (m.ObjectProperty, m.DataProperty)
                if self.names.candidates(given.strip(), kinds):
                    return [has_no_values(self.names.entity(given, kinds))]
                if len(given.split()) == 1:
                    raise
        elif not (isinstance(given, _CONCLUSIONS) or stores.is_store(given)):
            return [m.SubClassOf(self.class_expression(given), m.NOTHING)]
        return self.conclusion(given)


def _names_a_file(text: str) -> bool:
    is_file = os.path.exists(text) and not os.path.isdir(text)
    return is_file or re.search(_FILE_NAME, text) is not None


def _whole(conclusion: m.Ontology) -> list[m.Axiom]:
    if conclusion.omissions:  # what is left might follow although the whole does not
        raise InputError(f"a conclusion must be readable in full: {conclusion.omissions[0]}")
    return list(conclusion.axioms)
