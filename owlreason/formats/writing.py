"""Ontologies into files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Final, cast

from owlreason import model as m
from owlreason.formats.base import content as c
from owlreason.formats.base import syntaxes
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError, fault
from owlreason.formats.bytes.atomic import write_atomically
from owlreason.formats.drafts import Draft
from owlreason.formats.imports.policy import ImportPolicy, Path
from owlreason.formats.rdf.mapping import Mapper, content_triples
from owlreason.formats.structural.arity import is_idle, with_enough_operands
from owlreason.host.collector import collector_paused
from owlreason.model.node import Node, fold, with_children
from owlreason.model.ontology import signature

if TYPE_CHECKING:
    from owlreason.formats.rdf.conforming import Respeller

IS_INFERRED: Final = "http://www.geneontology.org/formats/oboInOwl#is_inferred"
"""The annotation that marks an inferred axiom, as in ROBOT."""

_RDF: Final = (syntaxes.RDF_XML, syntaxes.TURTLE, syntaxes.N_TRIPLES, syntaxes.JSON_LD)
WRITABLE_SYNTAXES: Final = (*_RDF, syntaxes.OWL_XML, syntaxes.FUNCTIONAL, syntaxes.MANCHESTER)
_PREFIX_NAME: Final = re.compile(r"(?:(?!xml)[A-Za-z](?:[\w.\-]*[\w\-])?)?", re.ASCII)


def output_syntax(path: Path, syntax: str | None = None) -> str:
    """The syntax that would be written: `syntax`, by name or extension, else that of `path`."""
    name = os.fspath(path)
    if name.lower().endswith(".zip"):
        raise fault(name, "zip archives are not written; use .gz")
    if syntax is None:
        chosen = syntaxes.BY_EXTENSION.get(syntaxes.extension_of(name))
        problem = "the extension names no syntax that can be written"
    else:
        plain = re.sub(r"[-/._ ]", "", syntax.lower())
        chosen = syntaxes.BY_EXTENSION.get("." + plain, plain)
        problem = f"the syntax {syntax!r} cannot be written"
    if chosen not in WRITABLE_SYNTAXES:
        raise fault(
            name,
            f"{problem}; choose from rdfxml (.owl, .rdf), turtle (.ttl), ntriples (.nt), jsonld"
            " (.jsonld), owlxml (.owx), functional (.ofn) and manchester (.omn)",
        )
    assert chosen is not None
    return chosen


def write_ontology(
    ontology: m.Ontology | Iterable[m.Axiom], path: Path, syntax: str | None = None
) -> None:
    """Write one self-contained document, atomically, and declare every entity in it.

    An Ontology already holds the axioms of its imports, so the file imports nothing.
    """
    syntax = output_syntax(path, syntax)
    content = c.Content()
    if isinstance(ontology, m.Ontology):
        content.iri, content.version_iri = ontology.iri, ontology.version_iri
        content.prefixes = dict(ontology.prefixes)
        content.axioms = list(ontology.axioms)
        shown = {iri: [m.Literal(label)] for iri, label in ontology.labels.items()}
        for iri, labels in {**shown, **ontology.all_labels}.items():
            for label in labels:
                remark = c.AnnotationAxiom(c.ASSERTION, t.LABEL, iri, label, [])
                content.annotation_axioms.append(remark)
    else:
        content.axioms = list(ontology)
    with collector_paused():
        _save(os.fspath(path), syntax, content, None)


def write_reasoned(
    input_path: Path,
    inferred: Sequence[m.Axiom],
    output_path: Path,
    *,
    syntax: str | None = None,
    only_new: bool = False,
    mark: bool = False,
    policy: ImportPolicy | None = None,
) -> None:
    """Write the input document, with its annotations and imports, and `inferred`, atomically.

    `only_new` leaves out the input. `mark` annotates each inferred axiom with IS_INFERRED.
    """
    syntax = output_syntax(output_path, syntax)
    with collector_paused():
        draft = None if only_new else Draft(input_path, policy)
        write_draft(draft, inferred, output_path, syntax, mark)


def write_draft(
    draft: Draft | None,
    inferred: Sequence[m.Axiom],
    path: Path,
    syntax: str,
    mark: bool,
    unmarked: Sequence[m.Axiom] = (),
) -> None:
    """Like `write_reasoned`. `unmarked` are added too, and never count as inferred."""
    marks = [c.Annotation(IS_INFERRED, m.Literal("true"), [])] if mark else []
    asserted: list[t.Triple] | None = None
    if draft is not None and draft.has_triples and syntax in _RDF:
        asserted, content = draft.triples()
    else:
        content = c.Content() if draft is None else draft.content()
    for axiom in inferred:
        content.add(axiom, marks)
    content.axioms += unmarked
    _save(os.fspath(path), syntax, content, asserted)


def write_content(content: c.Content, path: Path, syntax: str) -> None:
    _save(os.fspath(path), syntax, content, None)


def _save(path: str, syntax: str, content: c.Content, asserted: list[t.Triple] | None) -> None:
    """With `asserted`, that holds the header, and `content` only adds to it."""
    try:
        data = _serialise(syntax, content, asserted)
    except (MalformedError, UnicodeEncodeError) as error:
        raise fault(path, f"not written, since {error}; choose another syntax") from None
    write_atomically(path, _pack(path, data))


def _serialise(syntax: str, content: c.Content, asserted: list[t.Triple] | None) -> bytes:
    from owlreason.formats.rdf.conforming import Respeller, is_iri

    _declare_all(content)
    own = {
        n: iri for n, iri in content.prefixes.items() if _PREFIX_NAME.fullmatch(n) and is_iri(iri)
    }
    prefixes = own | {n: iri for n, iri in t.STANDARD_PREFIXES.items() if n != "xml"}
    if syntax in _RDF:
        from owlreason.formats.rdf.output.writer import write_rdf

        if asserted is None:
            return write_rdf(content_triples(content, "_:x"), prefixes, syntax)
        mapper = Mapper("_:x")
        mapper.add_body(content)
        return write_rdf(asserted + mapper.triples, prefixes, syntax)
    from owlreason.formats.ordering import content_labels, in_order

    respeller = Respeller(keeps_iris=syntax == syntaxes.OWL_XML)  # an anyURI may be any text
    content = in_order(_conforming(content, respeller, content_labels(content)))
    content.prefixes = dict(sorted(prefixes.items()))
    respeller.finish()
    if syntax == syntaxes.MANCHESTER:
        from owlreason.formats.manchester.writer import write_manchester

        return write_manchester(content)
    from owlreason.formats.structural.writers import write_functional, write_owlxml

    return write_owlxml(content) if syntax == syntaxes.OWL_XML else write_functional(content)


def _conforming(content: c.Content, respeller: Respeller, labels: dict[str, str]) -> c.Content:
    """With the terms and the numbers of operands that the grammar allows."""

    def respelled(node: Node, parts: list[Node]) -> Node:
        if isinstance(node, m.Literal):
            return respeller.literal(node)
        if isinstance(node, m.AnonymousIndividual):
            return m.AnonymousIndividual(name("_:" + node.label)[2:])
        first, *others = with_children(node, parts).fields()
        return with_enough_operands(
            type(node)(*[respeller.name(first) if isinstance(first, str) else first, *others])
        )

    def notes(annotations: list[c.Annotation]) -> list[c.Annotation]:
        found: list[c.Annotation] = []
        pending = [(annotations, found)]
        while pending:
            given, into = pending.pop()
            for each in given:
                into.append(c.Annotation(respeller.name(each.property), term(each.value), []))
                pending.append((each.annotations, into[-1].annotations))
        return found

    def name(iri: str) -> str:
        return labels.get(iri) or (iri and respeller.name(iri))

    def term(value: t.Term) -> t.Term:
        return name(value) if isinstance(value, str) else respeller.literal(value)

    written = c.Content()
    written.iri, written.version_iri = name(content.iri or ""), name(content.version_iri or "")
    written.imports = list(map(name, content.imports))
    written.annotations = notes(content.annotations)
    for position, axiom in enumerate(content.axioms):
        if not is_idle(axiom):
            own = notes(content.axiom_annotations.get(position, []))
            written.add(cast(m.Axiom, fold(axiom, respelled)), own)
    written.annotation_axioms = [
        c.AnnotationAxiom(
            each.kind,
            name(each.property),
            name(each.subject),
            term(each.value),
            notes(each.annotations),
        )
        for each in content.annotation_axioms
    ]
    return written


def _declare_all(content: c.Content) -> None:
    """Without declarations, RDF and Manchester syntax do not say which kind a property is."""
    declared = {axiom.entity for axiom in content.axioms if isinstance(axiom, m.Declaration)}
    missing: list[m.Axiom] = []
    logical: set[str] = set()
    for entity in signature(content.axioms):
        if isinstance(entity, (m.ObjectProperty, m.DataProperty)):
            logical.add(entity.iri)
        if entity not in declared and not t.is_reserved(entity.iri):
            missing.append(m.Declaration(entity))
    content.axioms = missing + content.axioms
    content.axiom_annotations = {
        position + len(missing): annotations
        for position, annotations in content.axiom_annotations.items()
    }
    remarks = content.annotation_axioms
    annotations = [one for listed in content.axiom_annotations.values() for one in listed]
    annotations += content.annotations + [one for remark in remarks for one in remark.annotations]
    for annotation in annotations:  # grows while it is read
        annotations.extend(annotation.annotations)
    used = [remark.property for remark in remarks] + [one.property for one in annotations]
    known = logical | {remark.property for remark in remarks if remark.kind == c.DECLARATION}
    for iri in dict.fromkeys(used):
        if iri not in known and iri not in t.BUILT_IN_ANNOTATION_PROPERTIES:
            remarks.append(c.AnnotationAxiom(c.DECLARATION, iri, "", "", []))


def _pack(path: str, data: bytes) -> bytes:
    extension = os.path.splitext(path)[1].lower()
    if extension == ".gz":
        import gzip

        return gzip.compress(data, compresslevel=6, mtime=0)
    if extension == ".bz2":
        import bz2

        return bz2.compress(data)
    if extension == ".xz":
        import lzma

        return lzma.compress(data)
    return data
