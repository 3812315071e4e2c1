"""A document on its way from one file to another: merged, cut down and added to."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Final

from owlreason import model as m
from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.imports.closure import Closure
from owlreason.formats.imports.policy import ImportPolicy, Path
from owlreason.formats.rdf.annotations import add_annotations
from owlreason.formats.rdf.axioms import Translator
from owlreason.formats.rdf.mapping import content_triples
from owlreason.formats.rdf.vocabulary.legacy import modernised
from owlreason.formats.reading import assemble
from owlreason.model.node import walk
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import OWL, RDF, RDFS

_RESTATING: Final = (t.ANNOTATED_SOURCE, t.ANNOTATED_PROPERTY, t.ANNOTATED_TARGET)
_EXPRESSION_TYPES: Final = (
    *(OWL + "Class", OWL + "Restriction", OWL + "DataRange"),
    *(RDFS + "Class", RDFS + "Datatype", RDF + "List"),
)
_STATING: Final = (t.SUB_CLASS_OF, t.EQUIVALENT_CLASS, t.DISJOINT_WITH, t.HAS_KEY, t.SAME_AS)


class Draft:
    """The document at `path` with its annotations; with `merged`, its imports as a part of it.

    It can be had as triples, which keeps even those that are no OWL, or as content.
    """

    def __init__(self, path: Path, policy: ImportPolicy | None, merged: bool = False) -> None:
        self._closure = Closure(os.fspath(path), policy)
        self._documents = self._closure.documents[: None if merged else 1]
        self._removed: set[m.Axiom] = set()
        self._keeps_annotated = True
        self.has_triples = any(document.rdf is not None for document in self._documents)
        imports = [iri for document in self._documents for iri in document.imports]
        # Only an import that could not be found is still one.
        left_out = "\n".join(self._closure.omissions)
        self._imports = [i for i in dict.fromkeys(imports) if not merged or f"<{i}>" in left_out]

    @cached_property
    def _translator(self) -> Translator:
        """Asking for it completes the content of each document."""
        assembly = assemble(self._closure)
        if self.has_triples:
            assembly.finish()
        for document in self._documents:
            if document.rdf is not None:
                triples = modernised(document.rdf)
                add_annotations(triples, document.content, assembly.graph, assembly.translator)
        return assembly.translator

    def _contents(self) -> list[c.Content]:
        self._translator  # noqa: B018
        return [document.content for document in self._documents]

    def axioms(self) -> list[m.Axiom]:
        """Those that are in force."""
        contents = self._contents()
        off = {rule for content in contents for rule in content.switched_off}
        return [axiom for content in contents for axiom in content.axioms if axiom not in off]

    def prefixes(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for document in self._documents:
            found = document.content.prefixes | found
        return found

    def annotated_axioms(self) -> set[m.Axiom]:
        return {each.axioms[at] for each in self._contents() for at in each.axiom_annotations}

    def remove(self, axioms: Iterable[m.SubClassOf], keep_annotated: bool) -> list[m.Declaration]:
        """Returns the declarations of their names, which would else go with them."""
        listed = list(axioms)
        self._removed.update(listed)
        self._keeps_annotated = keep_annotated
        stated = {axiom for content in self._contents() for axiom in content.axioms}
        names = [name for name in signature(listed) if not t.is_reserved(name.iri)]
        return [each for each in map(m.Declaration, names) if each not in stated]

    def content(self) -> c.Content:
        """The header is that of the first document."""
        contents = self._contents()
        whole = self._body(contents)
        whole.iri, whole.version_iri = contents[0].iri, contents[0].version_iri
        whole.imports, whole.annotations = self._imports, contents[0].annotations
        whole.prefixes = self.prefixes()
        return whole

    def part(self, axioms: Iterable[m.Axiom]) -> c.Content:
        """Some of its axioms and declarations, with their annotations and those of their names."""
        whole, part, wanted = self.content(), c.Content(), dict.fromkeys(axioms)
        part.prefixes = whole.prefixes
        for position, axiom in enumerate(whole.axioms):
            if axiom in wanted:
                part.add(axiom, whole.axiom_annotations.get(position, []))
        stated = set(part.axioms)
        part.axioms += [axiom for axiom in wanted if axiom not in stated]
        remarks: dict[str, list[c.AnnotationAxiom]] = {}
        for remark in whole.annotation_axioms:
            remarks.setdefault(remark.subject or remark.property, []).append(remark)
        names = [entity.iri for entity in signature(part.axioms)]
        nodes = [node for axiom in part.axioms for node in walk(axiom)]
        names += ["_:" + node.label for node in nodes if isinstance(node, m.AnonymousIndividual)]
        notes = [note for listed in part.axiom_annotations.values() for note in listed]
        while names or notes:  # the annotation properties that are used bring their own
            if notes:
                note = notes.pop()
                notes += note.annotations
                names.append(note.property)
                if isinstance(note.value, str) and t.is_blank(note.value):
                    names.append(note.value)
                continue
            for remark in remarks.pop(names.pop(), []):
                part.annotation_axioms.append(remark)
                notes.append(c.Annotation(remark.property, remark.value, remark.annotations))
        return part

    def _body(self, contents: list[c.Content]) -> c.Content:
        body = c.Content()
        for content in contents:
            body.annotation_axioms += content.annotation_axioms
            for position, axiom in enumerate(content.axioms):
                annotations = content.axiom_annotations.get(position, [])
                if axiom not in self._removed or (annotations and self._keeps_annotated):
                    body.add(axiom, annotations)
        return body

    def triples(self) -> tuple[list[t.Triple], c.Content]:
        """Those of the documents in RDF, with the header; and the content of the others."""
        root, imported = self._documents[0], self._documents[1:]
        found: list[t.Triple] = []
        for document in self._documents:
            if document.rdf is not None:
                triples = modernised(document.rdf) if self._removed or imported else document.rdf
                going = self._stating_removed(triples) if self._removed else set()
                if imported:
                    going |= _headers(triples, None if document is root else document.iri or "")
                found += _without(triples, going) if going else triples
        others = [document for document in self._documents if document.rdf is None]
        if others:
            self._contents()
        rest = self._body([document.content for document in others])
        rest.prefixes = self.prefixes()
        if imported:
            header = c.Content()
            header.iri, header.imports = root.iri, self._imports
            if root.rdf is None:
                header.version_iri, header.annotations = root.version_iri, root.content.annotations
            if root.rdf is None or header.imports:
                found = content_triples(header, "_:h") + found
        return found, rest

    def _stating_removed(self, triples: list[t.Triple]) -> set[t.Triple]:
        """The triples of the removed axioms, with those that annotate them if they are to go."""
        translator = self._translator
        spared = self.annotated_axioms() if self._keeps_annotated else set()
        restated = {
            subject: translator.restated(subject)
            for subject, predicate, value in triples
            if predicate == t.ANNOTATED_PROPERTY and value == t.SUB_CLASS_OF
        }

        def goes(triple: t.Triple | None) -> bool:
            if triple is None or triple[1] != t.SUB_CLASS_OF:
                return False
            try:
                axiom = translator.axiom(*triple)
            except MalformedError:
                return False
            return axiom in self._removed and axiom not in spared

        nodes = {node for node, triple in restated.items() if goes(triple)}
        return {triple for triple in triples if triple[0] in nodes or goes(triple)}


def _headers(triples: list[t.Triple], name: str | None) -> set[t.Triple]:
    """The imports; and unless `name` is None, all that a document of that name says of itself."""
    headers = {s for s, p, v in triples if p == t.TYPE and v == t.ONTOLOGY and t.is_blank(s)}
    headers = set() if name is None else headers | {name}
    return {triple for triple in triples if triple[1] == t.IMPORTS or triple[0] in headers}


def _without(triples: list[t.Triple], going: Collection[t.Triple]) -> list[t.Triple]:
    """Nor what annotates them, nor the blank nodes that only they lead to."""
    about: dict[str, list[t.Triple]] = {}
    mentions: dict[t.Term, set[t.Triple]] = {}
    for triple in triples:
        if t.is_blank(triple[0]):
            about.setdefault(triple[0], []).append(triple)
        if isinstance(triple[2], str) and t.is_blank(triple[2]):
            mentions.setdefault(triple[2], set()).add(triple)
    notes: dict[tuple[t.Term | None, ...], list[t.Triple]] = {}
    for said in about.values():
        parts = {predicate: value for _, predicate, value in said}
        if t.ANNOTATED_SOURCE in parts:
            notes.setdefault(tuple(map(parts.get, _RESTATING)), []).extend(said)
    gone: set[t.Triple] = set()
    pending = list(going)
    while pending:
        triple = pending.pop()
        if triple not in gone:
            gone.add(triple)
            pending += notes.get(triple, [])
            mentions.get(triple[2], set()).discard(triple)
            for node in (triple[0], triple[2]):
                if isinstance(node, str) and node in about and not mentions.get(node):
                    left = [each for each in about[node] if each not in gone]
                    if all(_only_spells(each) for each in left):
                        pending += left
    return [triple for triple in triples if triple not in gone]


def _only_spells(triple: t.Triple) -> bool:
    """Whether it is a part of an expression, and so says nothing by itself."""
    _, predicate, value = triple
    if predicate == t.TYPE:
        return isinstance(value, str) and value in _EXPRESSION_TYPES
    return t.is_reserved(predicate) and predicate not in _STATING
