"""The asserted triples of a quadstore, in one pass over each of its two tables."""

from __future__ import annotations

from collections.abc import Collection
from typing import Final

from owlready2 import base

from owlreason.formats.rdf.graph import may_bear_on_logic
from owlreason.model.labels import PREF_LABEL
from owlreason.model.vocabulary import OWL, RDFS
from owlreason.stores.base import Fact, is_built_in_vocabulary
from owlreason.stores.owlready.tables.marks import Row
from owlreason.stores.owlready.tables.quadstore import Quadstore, sql_list
from owlreason.stores.owlready.tables.quirks import mend
from owlreason.stores.owlready.versions import reifying_predicates

_STORID: Final[dict[str, int]] = base._universal_iri_2_abbrev
_LABEL: Final = _STORID[RDFS + "label"]
_BUILT_IN_ANNOTATIONS: Final = frozenset(
    [_STORID[RDFS + name] for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [_STORID[OWL + name] for name in ("versionInfo", "deprecated", "priorVersion")]
    + [_STORID[OWL + name] for name in ("backwardCompatibleWith", "incompatibleWith")]
)
# The annotation of an axiom outlives it in owlready2, and must not bring it back.
_NEVER_LOGICAL: Final = frozenset(
    {
        base.owl_annotatedsource,
        base.owl_annotatedproperty,
        base.owl_annotatedtarget,
        base.owlready_python_module,
        base.owlready_python_name,
        base.owlready_class_property_type,
        base.owlready_defined_class,
        *reifying_predicates(),
    }
)


def within(contexts: Collection[int] | None) -> str:
    """An SQL condition on `quad`, for some ontologies or (None) for all."""
    return "1" if contexts is None else f"quad.c IN {sql_list(contexts)}"


class Scan:
    def __init__(self, rows: set[Row], skipped: set[int], annotations: set[int]) -> None:
        self.rows = rows
        """The asserted rows without their `c`, but for those with a `skipped` predicate."""
        self.skipped = skipped
        self.annotations = annotations
        """The annotation properties. Which are skipped depends on the rows that mention them."""


def _annotation_properties(store: Quadstore) -> set[int]:
    declared = "SELECT s FROM objs WHERE o = ? AND p = ? AND s > 300"
    found = store.db.execute(declared, (base.owl_annotation_property, base.rdf_type))
    return {s for (s,) in found if not may_bear_on_logic(store.names[s])} | _BUILT_IN_ANNOTATIONS


def _without_logic(store: Quadstore, annotations: set[int]) -> set[int]:
    """Those whose triples cannot be assertions: nothing treats them as any other property."""
    db, found = store.db, set(annotations)
    listed = sql_list(found)
    harmless = sql_list({*found, *_NEVER_LOGICAL, base.rdf_domain, base.rdf_range})
    mentions = db.execute(
        f"SELECT s, p, o FROM objs WHERE s IN {listed} AND +p NOT IN {harmless} UNION ALL "
        f"SELECT s, p, o FROM objs WHERE o IN {listed} AND +p NOT IN {harmless}"
    ).fetchall()
    annotation_types = (base.owl_annotation_property, base.rdf_property)
    while True:
        doubtful = {
            storid
            for s, p, o in mentions
            if not (p == base.rdf_type and o in annotation_types)
            and not (p == base.rdfs_subpropertyof and s in found and o in found)
            for storid in (s, o)
            if storid in found
        }
        if not doubtful:
            return found
        found -= doubtful


def asserted_triples(
    store: Quadstore, contexts: Collection[int] | None, *, labels: bool, everything: bool = False
) -> tuple[list[Fact], Scan]:
    annotations = _annotation_properties(store)
    skipped = set() if everything else _without_logic(store, annotations) | _NEVER_LOGICAL
    if labels:
        skipped -= {_LABEL, *[each for each in annotations if store.names.get(each) == PREF_LABEL]}

    def select(columns: str, table: str) -> str:
        return (
            f"SELECT {columns} FROM {table} AS quad WHERE +p NOT IN {sql_list(skipped)} "
            f"AND {within(contexts)} AND {store.marks.unmarked(table)}"
        )

    # A triple may be in several ontologies.
    objs = dict.fromkeys(store.db.execute(select("s, p, o", "objs")))
    datas = dict.fromkeys(store.db.execute(select("s, p, o, d", "datas")))

    scan = Scan(set(objs), skipped, annotations)
    scan.rows.update(datas)
    mend(store, objs)
    return store.facts(objs, datas), scan


def import_graph(store: Quadstore) -> dict[int, list[tuple[str, int | None]]]:
    """By ontology, the IRIs that it imports, each with its ontology if that has been loaded."""
    db = store.db
    filled = {
        c: iri
        for c, iri, updated in db.execute("SELECT c, iri, last_update FROM ontologies").fetchall()
        if updated or len(db.execute("SELECT 1 FROM objs WHERE c = ? LIMIT 2", (c,)).fetchall()) > 1
    }
    loaded = {iri.rstrip("#/"): c for c, iri in filled.items()}
    for iri, alias in db.execute("SELECT iri, alias FROM ontology_alias"):
        if iri.rstrip("#/") in loaded:
            loaded.setdefault(alias.rstrip("#/"), loaded[iri.rstrip("#/")])
    about_headers = (
        "SELECT quad.c, quad.o FROM objs AS header CROSS JOIN objs AS quad ON quad.s = header.s "
        "WHERE header.o = ? AND header.p = ? AND quad.p = ?"
    )
    header = (base.owl_ontology, base.rdf_type)
    version = store.world._abbreviate(OWL + "versionIRI", False)
    for c, storid in db.execute(about_headers, (*header, version)):
        loaded.setdefault(store.names[storid].rstrip("#/"), c)
    # Renaming an ontology changes its header, and not the table. A header that its own ontology
    # points to is no more than the mention of another.
    own_headers = (
        "SELECT c, s FROM objs AS header WHERE o = ? AND p = ? AND NOT EXISTS "
        "(SELECT 1 FROM objs WHERE o = header.s AND +c = header.c AND s != header.s)"
    )
    for c, storid in db.execute(own_headers, header):
        if c in filled:
            loaded.setdefault(store.names[storid].rstrip("#/"), c)
    found: dict[int, list[tuple[str, int | None]]] = {}
    imports = "SELECT c, o FROM objs WHERE +p = ?"
    for c, storid in db.execute(imports, (base.owl_imports,)):
        iri = store.names[storid]
        if not is_built_in_vocabulary(iri):
            found.setdefault(c, []).append((iri, loaded.get(iri.rstrip("#/"))))
    return found
