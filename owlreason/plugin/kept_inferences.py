"""All that the last sync concluded, to be patched and to be looked up by subject."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from owlreason.model import NOTHING
from owlreason.stores.base import (
    EQUIVALENT_CLASS,
    EQUIVALENT_PROPERTY,
    SAME_AS,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    Inferences,
)

if TYPE_CHECKING:
    from owlreason.services.updates.reach.fragments import Fragment


class _Pairs:
    """Pairs by predicate, which are sorted by subject when an edit first needs that."""

    def __init__(self, pairs: dict[str, list[tuple[str, Any]]]) -> None:
        self._pairs = pairs

    @cached_property
    def by_subject(self) -> dict[str, dict[str, list[Any]]]:
        found: dict[str, dict[str, list[Any]]] = {predicate: {} for predicate in self._pairs}
        for predicate, pairs in self._pairs.items():
            targets = found[predicate]
            for subject, target in pairs:
                targets.setdefault(subject, []).append(target)
        self._pairs = {}
        return found

    def patch(self, predicate: str, subjects: Collection[str], pairs: Iterable[Any]) -> None:
        targets = self.by_subject[predicate]
        for subject in subjects:
            targets.pop(subject, None)
        for subject, target in pairs:
            if subject in subjects:
                targets.setdefault(subject, []).append(target)

    def about(self, subjects: Collection[str] | None) -> dict[str, list[tuple[str, Any]]]:
        return {
            predicate: [
                (subject, target)
                for subject in (targets if subjects is None else subjects)
                for target in targets.get(subject, ())
            ]
            for predicate, targets in self.by_subject.items()
        }


class KeptInferences:
    def __init__(self, whole: Inferences, unsatisfiable: Iterable[str]) -> None:
        self.unsatisfiable = set(unsatisfiable)
        self._whole = whole.but(equivalents={}, object_values={}, data_values={})
        self._equivalents = _Pairs(whole.equivalents)
        self._object_values = _Pairs(whole.object_values)
        self._data_values = _Pairs(whole.data_values)
        self._puns: set[str] | None = None

    def patch(self, part: Inferences, fragment: Fragment) -> set[str]:
        """Take from `part` what it says of the names of the fragment, which are returned."""
        classes = fragment.classes | fragment.dropped_classes
        properties = fragment.object_properties | fragment.data_properties
        individuals = fragment.individuals | fragment.dropped_individuals
        for parent, equivalent, names in (
            (SUBCLASS, EQUIVALENT_CLASS, classes),
            (SUBPROPERTY, EQUIVALENT_PROPERTY, properties),
            (TYPE, SAME_AS, individuals),
        ):
            _patch(self._whole.parents[parent], names, part.parents[parent])
            if parent != TYPE:
                _patch(self._whole.groups[parent], names, part.groups[parent])
            self._equivalents.patch(equivalent, names, part.equivalents[equivalent])
        for kept, new in (
            (self._object_values, part.object_values),
            (self._data_values, part.data_values),
        ):
            for predicate in kept.by_subject if individuals else ():
                kept.patch(predicate, individuals, new.get(predicate, ()))
        equivalents = self._equivalents.by_subject[EQUIVALENT_CLASS]
        self.unsatisfiable -= classes
        self.unsatisfiable |= {n for n in classes if NOTHING.iri in equivalents.get(n, ())}
        if self._puns is not None:
            self._puns |= classes | individuals
        return classes | properties | individuals

    def about(self, subjects: set[str] | None) -> Inferences:
        """None is all."""
        if subjects:
            subjects = subjects | self._entangled_with(subjects)
        elif subjects is not None:
            return self._whole.but(scope=[], schema={})
        scope = None if subjects is None else sorted(subjects)
        schema = self._whole.schema
        return self._whole.but(
            scope=scope,
            equivalents=self._equivalents.about(scope),
            object_values=self._object_values.about(scope),
            data_values=self._data_values.about(scope),
            schema={k: add for k, add in schema.items() if subjects is None or k[0] in subjects},
        )

    def _entangled_with(self, subjects: set[str]) -> set[str]:
        """Whether owlready2 can load an inference depends on equivalent types, and on puns."""
        types, parents = self._whole.parents[TYPE], self._whole.parents[SUBCLASS]
        equivalents = self._equivalents.by_subject[EQUIVALENT_CLASS]
        candidates = types if self._puns is None else self._puns
        self._puns = {name for name in candidates if name in types and name in parents}
        found, pending = set(self._puns), list(self._puns)
        while pending:
            name = pending.pop()
            for links in (types, parents, equivalents):
                more = set(links.get(name, ())) - found
                found |= more
                pending += more
        grouped = {t for name in subjects for t in types.get(name, ()) if t in equivalents}
        return found.union(grouped, *[equivalents[each] for each in grouped])  # with owl:Thing


def _patch(kept: dict[str, Any], names: set[str], new: dict[str, Any]) -> None:
    for name in names:
        if name in new:
            kept[name] = new[name]
        else:
            kept.pop(name, None)
