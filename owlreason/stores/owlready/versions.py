"""What we assume of owlready2's internals, and where its releases differ."""

from __future__ import annotations

import re
import sqlite3
from functools import reduce
from typing import Any, Final

import owlready2

from owlreason.errors import OwlReasonError

OLDEST: Final = (0, 44)
NEWEST_TESTED: Final = (0, 51)

# Private names, by their owner in the package. A class has those that its code sets on instances.
_NAMES: Final = {
    "base": "_universal_abbrev_2_iri _universal_iri_2_abbrev _universal_abbrev_2_datatype "
    "_universal_datatype_2_abbrev _universal_abbrev_2_datatype_parser SPECIAL_ATTRS LOADING",
    "class_construct": "_PY_FACETS",
    "driver": "INT_DATATYPES",
    "entity.ThingClass": "_equivalent_to _owl_equivalent _rdfs_is_a",
    "entity._EquivalentToList": "_indirect",
    "individual": "_keep_most_specific _NEXT_FUSION_CLASS_ID FusionClass",
    "namespace": "CURRENT_NAMESPACES",
    "namespace.Ontology": "_imported_ontologies _add_obj_triple_spo _add_data_triple_spod",
    "namespace.World": "_get_by_storid",
    "prop": "_FUNCTIONAL_FOR_CACHE RESTRICTIONS_AS_FUNCTIONAL_PROPERTIES "
    "_inherited_properties_value_restrictions",
    "prop.IndividualValueList": "_Prop",
    "prop.PropertyClass": "_check_update _domain _range _range_iri _python_name",
    "prop.ObjectPropertyClass": "_define_inverse_property _inverse_property _inverse_storid",
    "reasoning": "sync_reasoner sync_reasoner_hermit sync_reasoner_pellet",
    "triplelite.Graph": "acquire_write_lock release_write_lock commit destroy_entity",
    "triplelite.SubGraph": "_get_obj_triples_po_s",
    "util.CallbackList": "_set _append _remove _obj reinit",
}
_OF_OBSERVERS: Final = {
    "observe": "_INSTANCES_OF_CLASS",
    "observe.observe": "_observations",
    "observe.start_observing": "_observed",
    "observe.InstancesOfClass": "_Class _Class_storids _storids _update _changed",
}
_OF_WORLD: Final = (
    "_entities _props _reasoning_props _fusion_class_cache _rdflib_store _abbreviate "
    "_unabbreviate _get_data_triple_sp_od _get_obj_triples_sp_o _has_obj_triple_spo"
)
_OF_GRAPH: Final = "db c_2_onto onto_2_subgraph read_only nb_added_triples"
_COLUMNS: Final = {
    "objs": "c s p o",
    "datas": "c s p o d",
    "resources": "storid iri",
    "ontologies": "c iri last_update",
    "ontology_alias": "iri alias",
    "store": "version current_blank current_resource",
}


def _refusal(fault: str) -> OwlReasonError:
    oldest, newest = (".".join(map(str, each)) for each in (OLDEST, NEWEST_TESTED))
    return OwlReasonError(
        f"owlreason cannot work with owlready2 {owlready2.VERSION}: {fault}. It is tested with "
        f"{oldest} to {newest}: install one of those, or a newer owlreason"
    )


def _sets(owner: object, name: str) -> bool:
    """Whether the code of a function or a class has that attribute, as a name or as a string."""
    parts = [each for kind in getattr(owner, "__mro__", ()) for each in vars(kind).values()]
    for part in (owner, *parts):
        code = getattr(getattr(part, "__func__", part), "__code__", None)
        if code is not None and (name in code.co_names or name in code.co_consts):
            return True
    return False


def _require(owner: object, title: str, names: str) -> None:
    for name in names.split():
        if not (hasattr(owner, name) or _sets(owner, name)):
            raise _refusal(f"it has no {title}.{name}")


def _require_all(table: dict[str, str]) -> None:
    for path, names in table.items():
        owner = reduce(lambda found, name: getattr(found, name, None), path.split("."), owlready2)
        _require(owner, path, names)


def check_library() -> None:
    if tuple(map(int, re.findall("[0-9]+", str(owlready2.VERSION)))) < OLDEST:
        raise _refusal("that release is too old")
    _require_all(_NAMES)


def check_observers() -> None:
    """Once the program has imported that module."""
    _require_all(_OF_OBSERVERS)


def check_world(world: Any) -> None:
    """Rows are inserted by position, so a column more would be as bad as one less."""
    _require(world, "World", _OF_WORLD)
    _require(world.graph, "Graph", _OF_GRAPH)
    for table, columns in _COLUMNS.items():
        found = [row[1] for row in world.graph.db.execute(f"PRAGMA table_info({table})")]
        if found != columns.split():
            raise _refusal(f"its table {table} has the columns ({', '.join(found)})")


def reifying_predicates() -> list[int]:
    """rdf:reifies, in the releases that have triple terms."""
    reifies = getattr(owlready2.base, "rdf_reifies", None)
    return [] if reifies is None else [reifies]


def is_datatype_entity(thing: object) -> bool:
    """Older releases have no Python objects for named datatypes."""
    return isinstance(thing, getattr(owlready2, "DatatypeClass", ()))


def is_fusion_class(kind: type) -> bool:
    """The Python class of an individual with several types. Newer releases mark it."""
    return bool(vars(kind).get("_is_fusion_class")) or isinstance(kind, owlready2.FusionClass)


def last_storid(db: sqlite3.Connection) -> int:
    """Older releases take the highest storid in use, and leave the counter behind."""
    query = "SELECT MAX(current_resource, (SELECT MAX(storid) FROM resources), 300) FROM store"
    last: int = db.execute(query).fetchone()[0]
    return last
