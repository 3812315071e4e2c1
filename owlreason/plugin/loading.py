"""`load`: a file in any syntax as an owlready2 Ontology."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from owlreason import formats, model
from owlreason.errors import InputError
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import OWL
from owlreason.plugin.warning import LoadWarning, warn
from owlreason.stores.base import TYPE, is_built_in_vocabulary

if TYPE_CHECKING:
    from owlreason.formats.imports.closure import Closure


def load(
    path: str | os.PathLike[str],
    world: Any = None,
    *,
    catalog: str | os.PathLike[str] | None = None,
    ignore_missing_imports: bool = False,
    reload: bool = False,
    encoding: str | None = None,
) -> Any:
    """Load a file with its imports into `world` (`default_world` if None); return its Ontology.

    Imports are found through `catalog`, a `catalog-v001.xml`, the files nearby,
    `owlready2.onto_path` and the world. Nothing is downloaded, and no `python_module` is imported.
    An ontology that the world already has is kept, unless `reload` is true. On an error the world
    is unchanged. `encoding` is that of the files that are not UTF-8.
    """
    from owlreason.formats.imports.closure import Closure
    from owlreason.stores.owlready import loading

    world = loading.world_or_default(world)
    policy = formats.ImportPolicy(
        catalog, loading.search_paths(), ignore_missing=True, encoding=encoding
    )
    closure = Closure(os.fspath(path), policy)
    files = closure.loader.files
    sources = [
        loading.Source(
            document.path,
            os.path.getmtime(files.on_disk(document.path)),
            document.iri,
            [*document.triples(), *_property_declarations(document)],
            imports,
        )
        for document, imports in zip(closure.documents, _imports(closure, policy), strict=True)
    ]
    missing = [
        f"{source.path}: the import <{iri}> is neither in the world nor in a file that was found"
        for source in sources
        for iri, position in source.imports
        if position is None
        and not is_built_in_vocabulary(iri)
        and loading.loaded_ontology(world, iri) is None
    ]
    if missing and not ignore_missing_imports:
        raise InputError(
            f"{missing[0]}. Load it first, put its file beside this one, name it in a catalog, "
            "or pass ignore_missing_imports=True"
        )
    unread = [
        each
        for document in closure.documents
        for each in (*document.content.omissions, *document.content.notes)
    ]
    ontology, warnings = loading.load_into(world, sources, reload=reload)
    for message in (*missing, *unread, *warnings):
        warn(message, LoadWarning)
    return ontology


def _property_declarations(document: formats.Document) -> list[formats.Triple]:
    """Other syntaxes show the kind of a property where it is used; triples do not."""
    if document.rdf is not None:
        return []
    kinds = {model.ObjectProperty: "ObjectProperty", model.DataProperty: "DatatypeProperty"}
    return [
        (entity.iri, TYPE, OWL + kind)
        for entity in signature(document.content.axioms)
        if (kind := kinds.get(type(entity))) and not entity.iri.startswith(OWL)
    ]


def _imports(
    closure: Closure, policy: formats.ImportPolicy
) -> Iterator[list[tuple[str, int | None]]]:
    """For each document, the IRIs that it imports with the positions of their documents."""
    from owlreason.formats.imports.loader import comparable
    from owlreason.formats.imports.resolution import Resolver

    documents = closure.documents
    positions: dict[str, int] = {}
    for position, document in enumerate(documents):
        for iri in (document.iri, document.version_iri):
            if iri:
                positions.setdefault(comparable(iri), position)
    # A catalogue or a file's name may also lead to an ontology that calls itself otherwise.
    resolver: Resolver | None = None
    for document in documents:
        for iri in document.imports:
            if comparable(iri) not in positions:
                resolver = resolver or Resolver(closure.loader, policy, documents[0].path)
                found = resolver.find(iri, document)
                if not isinstance(found, str) and found in documents:
                    positions[comparable(iri)] = documents.index(found)
    for document in documents:
        yield [(iri, positions.get(comparable(iri))) for iri in document.imports]
