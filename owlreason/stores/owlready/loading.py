"""Put documents into a World without owlready2's loader, which downloads and imports modules."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import owlready2 as owl
from owlready2 import base

from owlreason.budget import Budget
from owlreason.errors import InputError
from owlreason.model import Literal
from owlreason.model.vocabulary import OWL
from owlreason.stores.base import TYPE, Fact
from owlreason.stores.owlready.objects.mending import mend_owlready2
from owlreason.stores.owlready.tables.literals import (
    exact_cell,
    is_rounded_in_python,
)
from owlreason.stores.owlready.tables.marks import Row
from owlreason.stores.owlready.tables.parsers import can_parse, is_declared_by_user
from owlreason.stores.owlready.tables.quadstore import Quadstore
from owlreason.stores.owlready.tables.transactions import all_or_nothing, turn_at_world
from owlreason.stores.owlready.versions import last_storid


@dataclass
class Source:
    path: str
    modified: float
    iri: str | None
    triples: list[Fact]
    imports: list[tuple[str, int | None]]
    """The IRIs that it imports, each with the position of that source; None if there is none."""


def world_or_default(world: object) -> Any:
    if world is not None and not isinstance(world, owl.World):
        raise InputError(f"expected an owlready2 World, not {type(world).__name__}")
    return owl.default_world if world is None else world


def search_paths() -> list[str]:
    """The folders in which owlready2 itself finds ontologies."""
    bundled = Path(owl.__file__).parent / "ontos"
    return [str(folder) for folder in (*owl.onto_path, bundled) if Path(folder).is_dir()]


def loaded_ontology(world: Any, iri: str) -> Any:
    """The ontology of that name if the world has it, and it is not empty; else None."""
    found = (world.ontologies.get(iri + end) for end in ("", "#", "/"))
    return next((each for each in found if each is not None and _has_content(each)), None)


def load_into(world: Any, sources: Sequence[Source], *, reload: bool) -> tuple[Any, list[str]]:
    """The ontology of the first source, and warnings."""
    Quadstore(world).require_writable()
    mend_owlready2(world)
    with turn_at_world(world, Budget()):
        return _load_into(world, sources, reload)


def _load_into(world: Any, sources: Sequence[Source], reload: bool) -> tuple[Any, list[str]]:
    warnings: list[str] = []
    ontologies: list[Any] = []
    filled: list[Any] = []
    with all_or_nothing(world, unloads=True):
        for source in sources:
            ontology = _ontology_for(world, source)
            ontologies.append(ontology)
            if ontology not in filled and not reload and _has_content(ontology):
                if ontology.graph.get_last_update_time() != source.modified:
                    warnings.append(
                        f"{source.path} was not read, because the world already has "
                        f"<{ontology.base_iri}>; pass reload=True to replace that"
                    )
                continue
            warnings += _fill(Quadstore(world), ontology, source, replace=ontology not in filled)
            filled.append(ontology)
        for source in sources:
            for iri, position in source.imports:
                if position is not None:
                    _add_alias(ontologies[position], iri)
    for ontology, source in zip(ontologies, sources, strict=True):
        ontology.loaded = True
        kept = [] if reload else ontology._imported_ontologies
        imported = [
            loaded_ontology(world, iri) if position is None else ontologies[position]
            for iri, position in source.imports
        ]
        ontology._imported_ontologies._set(
            dict.fromkeys(each for each in (*kept, *imported) if each is not None)
        )
    if reload:
        for storid, entity in list(world._entities.items()):
            if entity.namespace.ontology in filled:
                del world._entities[storid]
    for ontology in reversed(filled):
        warnings += _load_properties(ontology)
    if filled:
        world.graph.analyze()
    return ontologies[0], warnings


def _iri(source: Source) -> str:
    return source.iri or Path(source.path).resolve().as_uri()


def _ontology_for(world: Any, source: Source) -> Any:
    iri = base_iri = _iri(source)
    if not iri.endswith(("#", "/")):
        for separator in "#/":
            if iri + separator in world.ontologies:
                return world.ontologies[iri + separator]
        subjects = {subject for subject, _, _ in source.triples}
        in_use = (each for each in "#/" if any(s.startswith(iri + each) for s in subjects))
        base_iri += next(in_use, "#")
    with owl.LOADING:  # the header comes with the triples
        return world.get_ontology(base_iri)


def _has_content(ontology: Any) -> bool:
    return len(ontology.graph) > 1


def _add_alias(ontology: Any, iri: str) -> None:
    """An import may name a document by any IRI that a catalogue maps to it."""
    alias = iri if iri.endswith(("#", "/")) else iri + "#"
    if alias.rstrip("#/") != ontology.base_iri.rstrip("#/"):
        known = "SELECT 1 FROM ontology_alias WHERE iri = ? AND alias = ?"
        if not ontology.graph.execute(known, (ontology.base_iri, alias)).fetchall():
            ontology.graph.add_ontology_alias(ontology.base_iri, alias)
        ontology.world.ontologies.setdefault(alias, ontology)


class _Storids(dict[str, int]):
    """Numbers new IRIs and blank nodes as they come; `save` tells the quadstore."""

    def __init__(self, store: Quadstore) -> None:
        super().__init__(store.storids)
        self._db = store.db
        self._new: list[tuple[int, str]] = []
        self._blanks: int = self._db.execute("SELECT current_blank FROM store").fetchone()[0]
        self._resources = last_storid(self._db)

    def __missing__(self, name: str) -> int:
        if name.startswith("_:"):
            self._blanks += 1
            self[name] = -self._blanks
        else:
            self._resources += 1
            self[name] = self._resources
            self._new.append((self._resources, name))
        return self[name]

    def save(self) -> None:
        self._db.executemany("INSERT INTO resources VALUES (?,?)", self._new)
        self._db.execute(
            "UPDATE store SET current_blank = ?, current_resource = ?",
            (self._blanks, self._resources),
        )


def _fill(store: Quadstore, ontology: Any, source: Source, *, replace: bool) -> list[str]:
    storids = _Storids(store)
    c, header = ontology.graph.c, storids[_iri(source)]
    for subject, predicate, target in source.triples:
        if predicate == TYPE and target == OWL + "Ontology" and subject.startswith("_:"):
            storids[subject] = header
    objs: list[Row] = [(c, header, base.rdf_type, base.owl_ontology)]
    datas: list[Row] = []
    rounded: list[Literal] = []
    unreadable: list[Literal] = []
    for subject, predicate, target in source.triples:
        if isinstance(target, str):
            objs.append((c, storids[subject], storids[predicate], storids[target]))
            continue
        datatype = "@" + target.language if target.language else storids[target.datatype]
        is_users = isinstance(datatype, int) and is_declared_by_user(datatype)
        cell = target.lexical if is_users else exact_cell(target)
        datas.append((c, storids[subject], storids[predicate], cell, datatype))
        if not is_users and is_rounded_in_python(target, cell):
            rounded.append(target)
        elif isinstance(datatype, int) and not can_parse(cell, datatype):
            unreadable.append(target)
    if replace:
        store.db.execute("DELETE FROM objs WHERE c = ?", (c,))
        store.db.execute("DELETE FROM datas WHERE c = ?", (c,))
    storids.save()
    store.db.executemany("INSERT OR IGNORE INTO objs VALUES (?,?,?,?)", objs)
    store.db.executemany("INSERT OR IGNORE INTO datas VALUES (?,?,?,?,?)", datas)
    ontology.graph.set_last_update_time(source.modified)
    ontology.storid = header
    ontology.metadata = owl.Metadata(ontology, header)
    return [
        *_warning(source, rounded, "shows as the nearest float"),
        *_warning(source, unreadable, "cannot turn into Python values"),
    ]


def _warning(source: Source, literals: list[Literal], fault: str) -> Iterable[str]:
    if literals:
        yield (
            f"{source.path}: owlready2 {fault} {len(literals)} of the literals, such as "
            f"{literals[0]!r}; they are stored, saved and reasoned about as written"
        )


def _load_properties(ontology: Any) -> list[str]:
    """As owlready2 does on loading, so that attributes are known; but punning does not stop it."""
    world = ontology.world
    kinds = (base.owl_object_property, base.owl_data_property, base.owl_annotation_property)
    for storid, entity in list(world._entities.items()):
        if isinstance(entity, owl.PropertyClass) and entity.namespace.world is world and storid > 0:
            entity._check_update(ontology)
    failed = []
    for kind in kinds:
        for storid in ontology._get_obj_triples_po_s(base.rdf_type, kind):
            if storid < 0:
                continue
            try:
                prop = world._get_by_storid(storid)
            except (TypeError, ValueError, AttributeError, RecursionError):
                prop = None
            if not isinstance(prop, owl.PropertyClass):
                failed.append(world._unabbreviate(storid))
            elif name := world._get_data_triple_sp_od(storid, base.owlready_python_name):
                with owl.LOADING:
                    prop.python_name = name[0]
    return [
        f"owlready2 cannot make a Python property of <{iri}>; its axioms still count"
        for iri in dict.fromkeys(failed)
    ]
