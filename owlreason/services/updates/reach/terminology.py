"""⊥-locality modules, kept under edits and searched in both directions.

An axiom holds trivially while each of its triggers has a name that is empty. Once all names of
one trigger are in a signature, the axiom is in the module and gives its names to the signature.
An edit changes what follows about a name only if it changes the module of that name (Cuenca Grau,
Halaschek-Wiener, Kazakov and Suntisrivaraporn 2010).
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Final, final

from owlreason import model as m
from owlreason.model.node import Node, walk
from owlreason.services.modularity.locality import EMPTY, Triggers, is_built_in, triggers_of
from owlreason.services.updates.reach.counts import NotIndexedError, count_under, file_under
from owlreason.services.updates.reach.flows import Flows

_ALWAYS: Final = ""


def names_of(root: Node) -> list[str]:
    """The classes and properties, without the top and bottom ones."""
    return [
        node.iri
        for node in walk(root)
        if isinstance(node, (m.Class, m.ObjectProperty, m.DataProperty))
        and not is_built_in(node.iri)
    ]


def _triggers(axiom: m.Axiom) -> Triggers:
    """Datatypes are in no signature here, and a tautology may be all that mentions a name."""
    found = [] if isinstance(axiom, m.DatatypeDefinition) else triggers_of(axiom, EMPTY)
    return found or [[]]


def _given_by(axiom: m.Axiom) -> list[str]:
    """Names that are disjoint stay so when some of them are made empty."""
    if isinstance(axiom, m.DisjointClasses):
        complex_ones = [each for each in axiom.operands if not isinstance(each, m.Class)]
        return list(dict.fromkeys([name for each in complex_ones for name in names_of(each)]))
    return list(dict.fromkeys(names_of(axiom)))


def _rarest(names: list[str], uses: Sequence[dict[str, int]]) -> str:
    return min([(sum([counts.get(name, 0) for counts in uses]), name) for name in names])[1]


def plain_existential(expression: m.ClassExpression) -> tuple[str, str] | None:
    """The role and the filler, if both are names of the user's."""
    if isinstance(expression, m.ObjectSomeValuesFrom):
        role, filler = expression.property, expression.filler
        if isinstance(role, m.ObjectProperty) and isinstance(filler, m.Class):
            if not is_built_in(role.iri) and not is_built_in(filler.iri):
                return role.iri, filler.iri
    return None


@final
class _Entry:
    def __init__(self, axiom: m.Axiom, trigger: list[str], gives: list[str]) -> None:
        self.axiom = axiom
        self.trigger = trigger
        self.gives = gives


@final
class Terminology:
    def __init__(self) -> None:
        # The bulk is A ⊑ B and A ⊑ ∃r.B, which get no entry.
        self._told: dict[str, list[m.SubClassOf]] = {}
        self._told_by: dict[str, dict[str, int]] = {}
        """By the B of A ⊑ B, and by the r of A ⊑ ∃r.B, each A."""
        self._fillers: dict[str, dict[str, dict[str, int]]] = {}
        """By r and B, each A."""
        self._watching: dict[str, list[_Entry]] = {}
        """By the last name of the trigger, which tends to be the rarest."""
        self._giving: dict[str, list[_Entry]] = {}

    def change_told(self, axiom: m.SubClassOf, sub: str, role: str, sup: str, step: int) -> None:
        """For sub ⊑ ∃role.sup, or without a role sub ⊑ sup."""
        file_under(self._told, sub, axiom, step)
        count_under(self._told_by, role or sup, sub, step)
        if role:
            fillers = self._fillers.get(role)
            if fillers is None:
                fillers = self._fillers[role] = {}
            count_under(fillers, sup, sub, step)

    def change(self, axiom: m.Axiom, step: int) -> None:
        given = _given_by(axiom)
        for trigger in _triggers(axiom):
            watched = trigger[-1] if trigger else _ALWAYS
            if step > 0:
                entry = _Entry(axiom, trigger, [name for name in given if name not in trigger])
            else:
                entry = self._entry(watched, trigger, axiom)
            file_under(self._watching, watched, entry, step)
            for name in entry.gives:
                file_under(self._giving, name, entry, step)

    def _entry(self, watched: str, trigger: list[str], axiom: m.Axiom) -> _Entry:
        for entry in self._watching.get(watched, []):
            if entry.trigger == trigger and entry.axiom == axiom:
                return entry
        raise NotIndexedError

    def is_filler(self, name: str, roles: set[str]) -> bool:
        for role in roles:
            if name in self._fillers[role]:
                return True
        return False

    def reached(
        self, edited: Iterable[m.Axiom], mute: set[str], uses: Sequence[dict[str, int]], most: int
    ) -> set[str] | None:
        """A name from each signature whose module has one of the axioms. None: all, or too many.

        Of a trigger any name will do, so that with the fewest `uses` is taken.
        """
        found: set[str] = set()
        pending: list[str] = []
        triggers = [trigger for axiom in edited for trigger in _triggers(axiom)]
        heard = [fillers for role, fillers in self._fillers.items() if role not in mute]
        while pending or triggers:
            if not pending:
                trigger = triggers.pop()
                if not trigger:
                    return None
                if found.isdisjoint(trigger):
                    pending.append(_rarest(trigger, uses))
                continue
            name = pending.pop()
            if name in found:
                continue
            found.add(name)
            if len(found) > most:
                return None
            pending.extend(self._told_by.get(name, {}))
            for fillers in heard:
                if name in fillers:
                    pending.extend(fillers[name])
            triggers += [entry.trigger for entry in self._giving.get(name, [])]
        return found

    def mute_roles(self, flows: Flows) -> set[str]:
        return {role for role in self._fillers if flows.is_mute(role)}

    def module(
        self, names: Iterable[str], mute: set[str], unsatisfiable: Collection[str], most: int
    ) -> list[m.Axiom] | None:
        """None if it has too many axioms. A satisfiable filler of a `mute` role is not followed."""
        axioms: dict[int, m.Axiom] = {}
        signature: set[str] = set()
        parked: dict[str, list[_Entry]] = {}
        pending = [_ALWAYS, *names]
        while pending:
            name = pending.pop()
            if name in signature:
                continue
            signature.add(name)
            for told in self._told.get(name, []):
                axioms[id(told)] = told
                some = plain_existential(told.sup)
                if some is None:
                    pending += names_of(told.sup)
                else:
                    pending.append(some[0])
                    if some[0] not in mute or some[1] in unsatisfiable:
                        pending.append(some[1])
            for entry in self._watching.get(name, []) + parked.pop(name, []):
                missing = [each for each in entry.trigger if each not in signature]
                if missing:
                    parked.setdefault(missing[0], []).append(entry)
                else:
                    axioms[id(entry.axiom)] = entry.axiom
                    pending += entry.gives
            if len(axioms) > most:
                return None
        return list(axioms.values())
