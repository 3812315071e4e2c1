"""Bring the Python objects that owlready2 has loaded into line with the quadstore.

The lists of these objects are changed without their callbacks, which would write triples and
walk all descendants at every step.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import Any, Final, NamedTuple

import owlready2 as owl
from owlready2 import base

from owlreason.budget import Budget
from owlreason.stores.base import SUBCLASS, SUBPROPERTY, TYPE
from owlreason.stores.owlready.objects import properties
from owlreason.stores.owlready.tables.difference import EQUIVALENCE, STRUCTURAL, Difference
from owlreason.stores.owlready.tables.entities import live_entities
from owlreason.stores.owlready.tables.quadstore import sql_list

# owlready2 numbers the fusion classes of all worlds with one unguarded counter.
_FUSION_LOCK: Final = threading.RLock()
_LAST_BUILT_IN: Final = 300

_set_class_attribute: Final = type.__setattr__


def is_individual(entity: object) -> bool:
    return type.__instancecheck__(owl.Thing, entity)


def _is_named(member: Any) -> bool:
    """Whether a member of `is_a` is Thing or an entity of the user's."""
    return isinstance(member, owl.EntityClass) and (
        member is owl.Thing or member.namespace.world is not owl.owl_world
    )


def _bases(members: list[Any]) -> tuple[Any, ...]:
    """The classes among `members`, each before its own ancestors."""
    classes = [member for member in members if isinstance(member, type)]
    if len(classes) > 1:
        classes = sorted(classes, key=lambda c: sum(c in other.__mro__ for other in classes))
    return tuple(classes)


class _Kind(NamedTuple):
    """How one kind of entity is linked to its parents."""

    predicate: str
    storid: int
    among: str
    """The predicate that links the parents to each other."""
    sort: type
    """The metaclass of the parents."""
    root: type


_CLASS: Final = _Kind(SUBCLASS, base.rdfs_subclassof, SUBCLASS, owl.ThingClass, owl.Thing)
_INDIVIDUAL: Final = _Kind(TYPE, base.rdf_type, SUBCLASS, owl.ThingClass, owl.Thing)
_OBJECT_PROPERTY, _DATA_PROPERTY = (
    _Kind(SUBPROPERTY, base.rdfs_subpropertyof, SUBPROPERTY, type(root), root)
    for root in (owl.ObjectProperty, owl.DataProperty)
)


def _kind_of(entity: object) -> _Kind | None:
    """A punned name has one Python object, which shows only one of its meanings."""
    for kind in (_CLASS, _OBJECT_PROPERTY, _DATA_PROPERTY):
        if isinstance(entity, kind.sort):
            return kind
    return _INDIVIDUAL if is_individual(entity) else None


def _rooted(is_a: list[Any], kind: _Kind) -> list[Any]:
    return is_a if any(isinstance(member, kind.sort) for member in is_a) else [kind.root, *is_a]


def _of_the_user(entities: dict[Any, Any]) -> dict[int, Any]:
    return {
        storid: entity
        for storid, entity in entities.items()
        if isinstance(storid, int) and not 0 <= storid <= _LAST_BUILT_IN
    }


def _concerned(world: Any, difference: Difference) -> set[int] | None:
    """The storids in the rows that have changed, and the inverses of their properties."""
    if difference.scope is None:
        return None
    storids = {storid for row in difference.touched("objs") for storid in row}
    storids.update(storid for row in difference.touched("datas") for storid in row[:2])
    live = live_entities(world, storids).values()
    return storids | {p._inverse_storid for p in live if isinstance(p, owl.ObjectPropertyClass)}


class LiveObjects:
    def __init__(self, world: Any) -> None:
        self._world = world
        self._undo: list[Callable[[], object]] = []
        self._unloadable: set[int] = set()
        self._redescribed: list[Any] = []

    @cached_property
    def _individuals(self) -> list[Any]:
        entities = _of_the_user(live_entities(self._world))
        return [entity for entity in entities.values() if is_individual(entity)]

    def update(self, difference: Difference, budget: Budget) -> list[str]:
        """Call after the quadstore has changed. Returns warnings."""
        entities = _of_the_user(live_entities(self._world, _concerned(self._world, difference)))
        in_scope = (
            entities if difference.scope is None else live_entities(self._world, difference.scope)
        )
        parents = self._changed_parents(_of_the_user(in_scope), difference, budget)
        classes = [(entity, is_a) for entity, is_a in parents if isinstance(entity, type)]
        self._rebase_all(classes, budget)
        self._update_equivalents(entities, difference)
        self._update_descriptions(entities, difference)

        retyped = {id(entity): entity for entity, _ in parents if not isinstance(entity, type)}
        for entity, is_a in parents:
            if id(entity) in retyped:
                self._set_list(entity.is_a, is_a)
        # A fusion class leaves out the bases that others imply, so it can go out of date.
        rearranged = bool(classes) or any(
            row[1] == base.owl_equivalentclass for row in difference.touched("objs")
        )
        if rearranged:
            self._world._fusion_class_cache.clear()
            owl.prop._FUNCTIONAL_FOR_CACHE.clear()
        for individual in self._individuals if rearranged else retyped.values():
            if id(individual) in retyped or len(individual.is_a) > 1:
                budget.check()
                self._set_class(individual)

        self._forget_values(entities, difference)
        # Whether a value is shown alone or in a list depends on the bases of its property.
        reshaped = [entity for entity, _ in classes if isinstance(entity, owl.PropertyClass)]
        if owl.prop.RESTRICTIONS_AS_FUNCTIONAL_PROPERTIES and (parents or rearranged):
            reshaped = list(self._world._reasoning_props.values())
        self._forget_properties(reshaped + self._redescribed)
        unshown = self._unloadable & {o for s, p, o in difference.added["objs"] if s in entities}
        return [
            f"owlready2 has no fitting Python object for <{difference.store.names[storid]}>, "
            "so inferences that lead to it are only in the quadstore"
            for storid in sorted(unshown)
        ]

    def restore(self) -> None:
        """Call after the quadstore has been restored."""
        while self._undo:
            self._undo.pop()()
        owl.prop._FUNCTIONAL_FOR_CACHE.clear()
        forget_indirect_equivalents(self._world)
        for prop in self._redescribed:
            properties.read_again(prop)

    def _set_list(self, members: Any, content: list[Any]) -> None:
        self._undo.append(partial(members._set, list(members)))
        members._set(content)

    def _load(self, storid: int, sort: type) -> Any:
        """The entity, or None if owlready2 has no object of that sort for it."""
        entity = self._world._entities.get(storid)
        if entity is None and storid not in self._unloadable:
            try:
                with _FUSION_LOCK:
                    entity = self._world._get_by_storid(storid, None, sort)
            except (TypeError, ValueError, AttributeError, RecursionError):
                entity = None
        if isinstance(entity, sort):
            return entity
        self._unloadable.add(storid)
        return None

    def _changed_parents(
        self, entities: dict[int, Any], difference: Difference, budget: Budget
    ) -> list[tuple[Any, list[Any]]]:
        """The new `is_a` of each entity that needs one."""
        stored = difference.stored_parents(entities)
        touched = {row[0] for row in difference.touched("objs")}
        changed = []
        for storid, entity in entities.items():
            kind = _kind_of(entity)
            if kind is None:
                continue
            reasoned_about = difference.inferences.parents[kind.predicate]
            if difference.store.names[storid] in reasoned_about or storid in touched:
                budget.check()
                is_a = self._is_a(entity, kind, stored.get((storid, kind.storid), []), difference)
                if is_a is not None:
                    changed.append((entity, is_a))
        return changed

    def _is_a(
        self, entity: Any, kind: _Kind, stored: list[int], difference: Difference
    ) -> list[Any] | None:
        """Like owlready2, show only the most specific parents. None if it does so already."""
        names, inferences, storid = difference.store.names, difference.inferences, entity.storid
        direct = inferences.parents[kind.predicate].get(names[storid], [])
        known, groups = inferences.parents[kind.among], inferences.groups[kind.among]
        own_group = groups.get(names[storid], names[storid]) if kind is not _INDIVIDUAL else None
        current = {member.storid: member for member in entity.is_a if _is_named(member)}
        shown: list[int] = []
        implied: list[int] = []
        for o in stored:
            parent = names[o]
            if o <= _LAST_BUILT_IN or (parent not in known and o not in current):
                continue
            is_implied = (
                direct
                and parent in known
                and parent not in direct
                and groups.get(parent, parent) != own_group
                and difference.is_premise((storid, kind.storid, o))
            )
            (implied if is_implied else shown).append(o)
        if implied:
            covered = {groups.get(names[o], names[o]) for o in shown}
            if not all(groups.get(parent, parent) in covered for parent in direct):
                shown += implied  # the parent that implies them could not be stored
        if current.keys() == (set(shown) or {base.owl_thing} & current.keys()):
            return None

        loaded = [current.get(o) or self._load(o, kind.sort) for o in sorted(shown)]
        if None in loaded:
            loaded += [current.get(o) or self._load(o, kind.sort) for o in implied]
        wanted = dict.fromkeys(parent for parent in loaded if parent is not None)
        is_a = [member for member in entity.is_a if not _is_named(member) or member in wanted]
        is_a += [parent for parent in wanted if parent.storid not in current]
        return _rooted(is_a, kind)

    def _rebase_all(self, classes: list[tuple[Any, list[Any]]], budget: Budget) -> None:
        # Python recomputes all descendants each time, which is cheapest from the top down.
        classes.sort(key=lambda pair: len(pair[0].__mro__))
        retry = []
        for entity, is_a in classes:
            budget.check()
            if not self._rebase(entity, is_a):
                retry.append((entity, is_a))
        # Now that the outdated links are gone, only equivalent classes can still form a cycle.
        for entity, is_a in retry:
            self._rebase(entity, is_a)

    def _rebase(self, entity: Any, is_a: list[Any]) -> bool:
        """False if a parent had to be left out, because Python allows no inheritance cycle."""
        allowed = [m for m in is_a if not (isinstance(m, type) and entity in m.__mro__)]
        complete = len(allowed) == len(is_a)
        allowed = _rooted(allowed, _kind_of(entity) or _CLASS)
        self._set_list(entity.is_a, allowed)
        mixins = [b for b in entity.__bases__ if not isinstance(b, owl.EntityClass)]
        bases = _bases(allowed + mixins)
        if bases != entity.__bases__:
            self._undo.append(partial(_set_class_attribute, entity, "__bases__", entity.__bases__))
            _set_class_attribute(entity, "__bases__", bases)
        return complete

    def _set_class(self, individual: Any) -> None:
        types = _bases(individual.is_a)
        # Equivalent types all stay, so that the methods of each can be called.
        specific = [c for c in types if not any(c in o.__mro__ for o in types if o is not c)]
        if not specific:
            return
        wanted = specific[0] if len(specific) == 1 else self._fusion(specific, type(individual))
        if type(individual) is not wanted:
            self._undo.append(
                partial(object.__setattr__, individual, "__class__", type(individual))
            )
            object.__setattr__(individual, "__class__", wanted)

    def _fusion(self, classes: list[Any], present: type) -> Any:
        key = tuple(sorted(dict.fromkeys(classes), key=lambda each: each.__name__))
        cache = self._world._fusion_class_cache
        if key in cache and set(cache[key].__bases__) == set(key):
            return cache[key]
        if isinstance(present, owl.FusionClass) and set(present.__bases__) == set(key):
            cache[key] = present
            return present
        with _FUSION_LOCK:
            number = owl.individual._NEXT_FUSION_CLASS_ID
            owl.individual._NEXT_FUSION_CLASS_ID += 1
            # Bases given afterwards are not checked for a conflict of metaclasses.
            with owl.LOADING:
                namespace = {"namespace": owl.anonymous}
                fusion = owl.FusionClass(f"FusionClass{number}", (owl.Thing,), namespace)
        fusion.is_a._set(key)
        _set_class_attribute(fusion, "__bases__", key)
        cache[key] = fusion
        return fusion

    def _update_equivalents(self, entities: dict[int, Any], difference: Difference) -> None:
        changed: set[int] = set()
        for rows, adding in (
            (difference.withdrawn["objs"], False),
            (difference.added["objs"], True),
        ):
            for s, p, o in rows:
                if p not in EQUIVALENCE:
                    continue
                changed.update((s, o))
                entity = entities.get(s)
                members = None if entity is None else vars(entity).get("_equivalent_to")
                if members is None or p != equivalence_predicate(entity):
                    continue  # a list that has not been read yet will come from the quadstore
                content = [m for m in members if getattr(m, "storid", None) != o]
                if adding:
                    kind = _kind_of(entity) or _CLASS
                    sort = owl.Thing if kind is _INDIVIDUAL else kind.sort
                    other = self._load(o, sort)
                    content += [] if other is None else [other]
                self._set_list(members, content)
        forget_indirect_equivalents(self._world, _with_equivalents(self._world, changed))

    def _update_descriptions(self, entities: dict[int, Any], difference: Difference) -> None:
        self._redescribed = properties.redescribed(entities, difference.touched("objs"))
        withdrawn = set(difference.withdrawn["objs"])
        for prop in self._redescribed:
            is_a = properties.with_stored_characteristics(prop, withdrawn)
            if is_a != list(prop.is_a):
                self._rebase(prop, is_a)
                owl.prop._FUNCTIONAL_FOR_CACHE.clear()
            properties.read_again(prop)

    def _forget_values(self, entities: dict[int, Any], difference: Difference) -> None:
        """Drop cached attributes, which owlready2 then reads again. This needs no undoing."""
        for table in ("objs", "datas"):
            for s, p, o, *_ in difference.touched(table):
                prop = None if p in STRUCTURAL else entities.get(p)
                if not isinstance(prop, owl.PropertyClass):
                    continue
                if is_individual(subject := entities.get(s)):
                    vars(subject).pop(prop._python_name, None)
                if table == "objs" and is_individual(target := entities.get(o)):
                    vars(target).pop("INVERSE_" + prop._python_name, None)
                    for inverse in (prop._inverse_property, entities.get(prop._inverse_storid)):
                        if isinstance(inverse, owl.PropertyClass):
                            vars(target).pop(inverse._python_name, None)

    def _forget_properties(self, reshaped: list[Any]) -> None:
        if not reshaped:
            return
        changed = set(reshaped)
        names = {
            prefix + name
            for name, prop in self._world._reasoning_props.items()
            if not changed.isdisjoint(prop.__mro__)
            for prefix in ("", "INVERSE_")
        }
        for individual in self._individuals:
            attributes = vars(individual)
            for name in names.intersection(attributes) - base.SPECIAL_ATTRS:
                del attributes[name]


def _with_equivalents(world: Any, storids: set[int]) -> set[int]:
    """Also those that a path of equivalences leads to, in either direction."""
    found, waiting = set(storids), list(storids)
    equivalence = f"p IN {sql_list(EQUIVALENCE)}"
    query = (
        f"SELECT o FROM objs WHERE s = ?1 AND {equivalence} "
        f"UNION SELECT s FROM objs WHERE o = ?1 AND {equivalence}"
    )
    while waiting:
        new = {other for (other,) in world.graph.db.execute(query, (waiting.pop(),))} - found
        found |= new
        waiting += new
    return found


def forget_indirect_equivalents(world: Any, among: Iterable[int] | None = None) -> None:
    for entity in live_entities(world, among).values():
        if (equivalents := vars(entity).get("_equivalent_to")) is not None:
            equivalents._indirect = None


def equivalence_predicate(entity: Any) -> int:
    predicate: int = (
        base.owl_equivalentindividual if is_individual(entity) else entity._owl_equivalent
    )
    return predicate
