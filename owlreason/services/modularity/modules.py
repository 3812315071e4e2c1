"""Locality modules: the axioms that can matter to what is said with some names.

A module holds every justification of every axiom over its signature. Axioms are given by their
positions and names by their IRIs.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.node import Node, walk
from owlreason.services.modularity.locality import (
    EMPTY,
    FULL,
    Triggers,
    exact_triggers,
    is_built_in,
    is_local,
)


def names_in(roots: Iterable[Node]) -> list[str]:
    """The classes, properties and datatypes. Locality never reinterprets an individual."""
    found: dict[str, None] = {}
    for root in roots:
        for node in walk(root):
            if isinstance(node, (m.Class, m.ObjectProperty, m.DataProperty, m.Datatype)):
                found[node.iri] = None
            elif isinstance(node, m.Literal):
                found[node.datatype] = None
    return list(found)


@final
class Modules:
    def __init__(self, axioms: Sequence[m.Axiom], budget: Budget) -> None:
        self.axioms = axioms
        self.budget = budget
        self._names: dict[int, list[str]] = {}
        self._triggers: dict[tuple[int, int], Triggers | None] = {}

    def names(self, position: int) -> list[str]:
        found = self._names.get(position)
        if found is None:
            found = self._names[position] = names_in([self.axioms[position]])
        return found

    def triggers(self, position: int, outside: int) -> list[str] | None:
        """The names whose joining a signature may end the axiom's locality; None: never local."""
        axiom = self.axioms[position]
        name = _decisive_name(axiom, outside)
        if name is not None:
            return [name]
        if _asserted_name(axiom) is not None:
            return None
        return self.names(position) if self.is_local(position, set(), outside) else None

    def is_local(self, position: int, signature: set[str], outside: int) -> bool:
        if (position, outside) not in self._triggers:
            self._triggers[position, outside] = exact_triggers(self.axioms[position], outside)
        triggers = self._triggers[position, outside]
        if triggers is None:
            return is_local(self.axioms[position], signature, outside)
        for trigger in triggers:
            if signature.issuperset(trigger):
                return False
        return True

    def index(self, positions: Iterable[int], outside: int = EMPTY) -> ModuleIndex:
        return ModuleIndex(self, positions, outside)

    def smallest(self, positions: list[int], names: list[str]) -> list[int]:
        """The ⊥- and ⊤-modules of each other, for as long as that pays."""
        while True:
            size = len(positions)
            for outside in (EMPTY, FULL):
                positions = self.index(positions, outside).module(names)
            if not positions or len(positions) > 0.9 * size:
                return positions


def _decisive_name(axiom: m.Axiom, outside: int) -> str | None:
    """For the commonest axioms: the name without which they are local, and with which not."""
    part: Node | None = None
    if isinstance(axiom, m.SubClassOf):
        part = axiom.sub if outside == EMPTY else axiom.sup
    elif outside == FULL:
        return _asserted_name(axiom)
    return part.iri if isinstance(part, m.Class) and not is_built_in(part.iri) else None


def _asserted_name(axiom: m.Axiom) -> str | None:
    """The class or property of a plain assertion."""
    part: Node | None = None
    if isinstance(axiom, m.ClassAssertion):
        part = axiom.class_expression
    elif isinstance(axiom, (m.ObjectPropertyAssertion, m.DataPropertyAssertion)):
        part = axiom.property
    if isinstance(part, (m.Class, m.ObjectProperty, m.DataProperty)) and not is_built_in(part.iri):
        return part.iri
    return None


@final
class ModuleIndex:
    """An axiom is looked at only when one of its names joins the signature."""

    def __init__(self, modules: Modules, positions: Iterable[int], outside: int) -> None:
        self._modules = modules
        self._outside = outside
        self._always: list[int] = []
        self._waiting: dict[str, list[int]] = {}
        for done, position in enumerate(positions):
            if done & 1023 == 0:
                modules.budget.check()
            triggers = modules.triggers(position, outside)
            if triggers is None:
                self._always.append(position)
            else:
                for name in triggers:
                    self._waiting.setdefault(name, []).append(position)

    def module(self, names: Iterable[str]) -> list[int]:
        modules, outside = self._modules, self._outside
        members = set(self._always)
        new = set(names).union(*[modules.names(position) for position in members])
        signature: set[str] = set()
        while new:
            modules.budget.check()
            signature |= new
            woken = {position for name in new for position in self._waiting.get(name, ())}
            new = set()
            for position in woken - members:
                axiom = modules.axioms[position]
                if _decisive_name(axiom, outside) or not modules.is_local(
                    position, signature, outside
                ):
                    members.add(position)
                    new.update(modules.names(position))
            new -= signature
        return sorted(members)
