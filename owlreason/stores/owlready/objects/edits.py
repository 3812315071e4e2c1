"""Make edits of owlready2's lists mean the same after a sync as before it.

A list writes only the difference between its old and new members to the quadstore. After a sync
that would lose two kinds of edit: asserting what is shown already because it was inferred, and
removing an asserted parent that is not shown because a more specific one was inferred.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import owlready2 as owl
from owlready2 import base
from owlready2.util import CallbackList

from owlreason.host.changes import MENDS
from owlreason.stores.owlready.objects.live import equivalence_predicate, is_individual
from owlreason.stores.owlready.objects.properties import CHARACTERISTICS
from owlreason.stores.owlready.tables.entities import live_entities
from owlreason.stores.owlready.tables.marks import Marks, Row
from owlreason.stores.owlready.tables.quadstore import Quadstore


def _row(members: Any, member: Any) -> tuple[str, Row] | None:
    """The table and the triple that `member` of this list stands for, if it could be inferred."""
    owner: Any = getattr(members, "_obj", None)
    if not (isinstance(owner, owl.EntityClass) or is_individual(owner)):
        return None
    if owner.namespace.world is owl.owl_world:
        return None
    if members is vars(owner).get("is_a"):
        is_type = is_individual(owner) or getattr(member, "storid", None) in CHARACTERISTICS
        predicate = base.rdf_type if is_type else owner._rdfs_is_a
    elif members is vars(owner).get("_domain"):
        predicate = base.rdf_domain
    elif members is vars(owner).get("_range"):
        predicate = base.rdf_range
    elif members is vars(owner).get("_equivalent_to"):
        predicate = equivalence_predicate(owner)
    elif isinstance(members, owl.IndividualValueList):
        if isinstance(members._Prop, owl.DataPropertyClass):
            return "datas", (owner.storid, members._Prop.storid, *owl.to_literal(member))
        predicate = members._Prop.storid
    else:
        return None
    if isinstance(member, owl.EntityClass) or is_individual(member):
        return "objs", (owner.storid, predicate, member.storid)
    return None


def _assert_if_inferred(members: Any, member: Any) -> bool:
    """Move the triple to the ontology in which owlready2 would have asserted it."""
    found = None if owl.LOADING else _row(members, member)
    if found is None:
        return False
    table, triple = found
    ontology = members._obj.namespace.ontology
    marks = Marks(ontology.world.graph.db, str(ontology.world.filename))
    contexts = marks.contexts_of(table, triple)
    if not contexts:
        return False
    marks.withdraw(table, [(context, *triple) for context in contexts])
    (ontology._add_obj_triple_spo if table == "objs" else ontology._add_data_triple_spod)(*triple)
    return True


def _is_new(members: Any, member: Any) -> bool:
    """False if `member` is listed as an inference, which it hereby stops being."""
    if isinstance(member, owl.Construct) or member not in members:
        return True
    return not _assert_if_inferred(members, member)


def _reveal_if_hidden(members: Any, member: Any) -> None:
    if not isinstance(member, owl.EntityClass) or member in members:
        return
    found = _row(members, member)
    if found is not None and members is vars(members._obj).get("is_a"):
        store = members._obj.namespace.world
        if store._has_obj_triple_spo(*found[1]):
            members._append(member)


def _append(original: Callable[..., None], members: Any, member: Any) -> None:
    if _is_new(members, member):
        original(members, member)


def _insert(original: Callable[..., None], members: Any, index: int, member: Any) -> None:
    if _is_new(members, member):
        original(members, index, member)


def _extend(original: Callable[..., Any], members: Any, more: Iterable[Any]) -> Any:
    more = list(more)
    try:
        overlaps = bool(members) and not set(members).isdisjoint(more)
    except TypeError:  # lists of lists, which hold no inference
        overlaps = False
    return original(members, [m for m in more if _is_new(members, m)] if overlaps else more)


def _remove(original: Callable[..., None], members: Any, member: Any) -> None:
    _reveal_if_hidden(members, member)
    original(members, member)


def _reinit(original: Callable[..., None], members: Any, content: Iterable[Any]) -> None:
    # An assignment that changes nothing can only be meant to assert. owlready2 itself makes such
    # assignments to `is_a`, so those prove nothing.
    if content is not members and members and isinstance(members, owl.IndividualValueList):
        content = list(content)
        if len(content) == len(members) and set(content) == set(members):
            for member in content:
                _assert_if_inferred(members, member)
    elif isinstance(getattr(members, "_obj", None), owl.EntityClass):
        content = [member for member in content if not _closes_stored_cycle(members, member)]
    original(members, content)


def _closes_stored_cycle(members: Any, member: Any) -> bool:
    """`destroy_entity` lists all stored parents again, also those that Python cannot inherit."""
    if members is not vars(members._obj).get("is_a") or not isinstance(member, owl.EntityClass):
        return False
    found = _row(members, member) if members._obj in member.__mro__ else None
    return found is not None and members._obj.namespace.world._has_obj_triple_spo(*found[1])


def watch_lists() -> None:
    """Wrap the methods of owlready2's lists. Other edits pass through as they were."""
    _wrap("append", _append)
    _wrap("insert", _insert)
    _wrap("extend", _extend)
    _wrap("__iadd__", _extend)
    _wrap("remove", _remove)
    _wrap("reinit", _reinit)


def _wrap(name: str, replacement: Callable[..., Any]) -> None:
    def wrapped(original: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(original)
        def method(members: Any, *arguments: Any) -> Any:
            return replacement(original, members, *arguments)

        return method

    MENDS.attribute(CallbackList, name, wrapped)


def record_repeated_members(store: Quadstore) -> None:
    """Catch up on a reopened world: before `watch_lists`, such an edit left a member twice."""
    if not store.marks.exist or store.world.graph.read_only:
        return
    for entity in live_entities(store.world).values():
        for members in list(vars(entity).values()):
            if isinstance(members, CallbackList) and len(members) > 1:
                for member in _repeated(members):
                    if _is_surplus(store, members, member) and _assert_if_inferred(members, member):
                        members._remove(member)


def _repeated(members: list[Any]) -> list[Any]:
    plain = [each for each in members if not isinstance(each, (owl.Construct, list, dict))]
    if len(set(plain)) == len(plain):
        return []
    return [member for member, count in Counter(plain).items() if count > 1]


def _is_surplus(store: Quadstore, members: Any, member: Any) -> bool:
    """Rows can show twice as well: from two ontologies, or as values equal only in Python."""
    found = _row(members, member)
    if found is None:
        return False
    table, (s, p, o, *_) = found
    stored = [
        cell for (cell,) in store.db.execute(f"SELECT o FROM {table} WHERE s=? AND p=?", (s, p))
    ]
    if table == "datas":
        return len(members) > len(stored)
    return bool(members.count(member) > max(stored.count(o), 1))
