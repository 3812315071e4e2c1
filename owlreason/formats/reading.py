"""Ontologies out of files."""

from __future__ import annotations

import os
from collections.abc import Sequence

from owlreason import model as m
from owlreason.errors import InputError
from owlreason.formats.base.content import LABELS, NO_ANNOTATIONS, Declared
from owlreason.formats.base.terms import TYPE
from owlreason.formats.documents import Document
from owlreason.formats.imports.closure import Closure
from owlreason.formats.imports.policy import ImportPolicy, Path
from owlreason.formats.rdf.translation import Assembly
from owlreason.host.collector import collector_paused
from owlreason.model.ontology import Ontology, signature
from owlreason.model.vocabulary import OWL, RDFS


def read_ontology(
    path: Path,
    policy: ImportPolicy | None = None,
    language: str | None = None,
    *,
    labels: bool = True,
) -> Ontology:
    """The axioms of a file in any syntax, with those of everything that it imports.

    `language` is that of the labels to show: by default the locale's; "" for no labels.
    Without `labels`, the reader may save itself reading them.
    """
    with collector_paused():
        closure = Closure(os.fspath(path), policy, wanted=LABELS if labels else NO_ANNOTATIONS)
        return assemble(closure).finish(closure.omissions, language if labels else "")


def read_conclusion(path: Path, premise: Ontology, policy: ImportPolicy | None = None) -> Ontology:
    """Like `read_ontology`, but the file may rely on the declarations of `premise`.

    The two share no anonymous individual. A conclusion that cannot be read in full is refused,
    because what is left of it might follow although the whole does not.
    """
    with collector_paused():
        closure = Closure(os.fspath(path), policy, "c")
        conclusion = assemble(closure, premise.axioms).finish(closure.omissions)
    for omission in conclusion.omissions:
        if omission not in closure.omissions:
            raise InputError(f"{omission}; a conclusion must be readable in full")
    return conclusion


def read_documents(path: Path, policy: ImportPolicy | None = None) -> list[Document]:
    """The document at `path`, then everything that it imports."""
    with collector_paused():
        return Closure(os.fspath(path), policy).documents


def import_closure(path: Path, policy: ImportPolicy | None = None) -> list[str]:
    """The files whose axioms `read_ontology` would read."""
    with collector_paused():
        closure = Closure(os.fspath(path), policy, wanted=NO_ANNOTATIONS)
    files = closure.loader.files
    return list(dict.fromkeys(files.on_disk(document.path) for document in closure.documents))


def assemble(closure: Closure, premise: Sequence[m.Axiom] = ()) -> Assembly:
    assembly = Assembly(closure.loader.pool)
    for document in closure.documents:
        if document.rdf is not None:
            assembly.add_triples(document.path, document.rdf, document.content)
            continue
        reread = document.content.reread
        if reread is not None and (premise or len(closure.documents) > 1):
            others = [other for other in closure.documents if other is not document]
            notes, document.content = document.content.notes, reread(_data_names(others, premise))
            document.content.notes = notes
        assembly.add_content(document.path, document.content)
    if any(document.rdf is not None for document in closure.documents):
        assembly.rely_on(premise)
    return assembly


def _data_names(documents: list[Document], premise: Sequence[m.Axiom]) -> Declared:
    """Data properties and datatypes: Manchester syntax cannot tell them from their like by form."""
    kinds = {OWL + "DatatypeProperty": m.DataProperty, RDFS + "Datatype": m.Datatype}
    axioms = [axiom for document in documents for axiom in document.content.axioms]
    found: Declared = {
        (type(entity), entity.iri)
        for entity in signature([*premise, *axioms])
        if isinstance(entity, (m.DataProperty, m.Datatype))
    }
    for document in documents:
        for subject, predicate, value in document.rdf or ():
            if predicate == TYPE and isinstance(value, str) and value in kinds:
                found.add((kinds[value], subject))
    return found
