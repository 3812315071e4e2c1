"""The graph of the stated links A ⊑ B and A ⊑ ∃r.B, and what follows along its paths."""

from __future__ import annotations

from collections.abc import Iterable

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.node import walk
from owlreason.normalise.terms import DEAD, END, State
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.modularity.locality import is_built_in

Link = tuple[str, str, str]
"""Subject, property and target. The property of A ⊑ B is ""."""

_FORWARD = (
    m.SubObjectPropertyOf,
    m.SubPropertyChainOf,
    m.EquivalentObjectProperties,
    m.TransitiveObjectProperty,
)


def _link(axiom: m.SubClassOf) -> Link | None:
    sub, target, role = axiom.sub, axiom.sup, ""
    if isinstance(target, m.ObjectSomeValuesFrom) and isinstance(target.property, m.ObjectProperty):
        role, target = target.property.iri, target.filler
    if isinstance(sub, m.Class) and isinstance(target, m.Class):
        if not (is_built_in(sub.iri) or is_built_in(role) or target == m.NOTHING):
            return sub.iri, role, target.iri
    return None


def _is_forward(axiom: m.Axiom) -> bool:
    return isinstance(axiom, _FORWARD) and all(
        isinstance(node, m.ObjectProperty) and not is_built_in(node.iri) for node in walk(axiom)[1:]
    )


class ToldGraph:
    def __init__(self, axioms: Iterable[m.Axiom], budget: Budget) -> None:
        self._targets: dict[str, dict[str, list[str]]] = {}
        self.is_all = True
        """Whether the axioms say no more than the graph, so that `implies` misses nothing."""
        role_axioms: list[m.Axiom] = []
        for axiom in axioms:
            if not isinstance(axiom, m.SubClassOf):
                role_axioms.append(axiom)
                self.is_all = self.is_all and _is_forward(axiom)
            elif not self.add(axiom):
                self.is_all = False
        names = {role for links in self._targets.values() for role in links if role}
        role_axioms += [m.Declaration(m.ObjectProperty(name)) for name in sorted(names)]
        engines = Engines(role_axioms, Options(), budget, False)
        self._roles, self._automata = engines.object_roles, engines.theory.concepts.automata

    def add(self, axiom: m.SubClassOf) -> bool:
        link = _link(axiom)
        if link is not None:
            self._targets.setdefault(link[0], {}).setdefault(link[1], []).append(link[2])
        return link is not None

    def remove(self, axiom: m.SubClassOf) -> None:
        link = _link(axiom)
        if link is not None:
            self._targets[link[0]][link[1]].remove(link[2])

    def implies(self, axiom: m.SubClassOf) -> bool:
        link = _link(axiom)
        if link is None:
            return False
        subject, name, goal = link
        start = subject, self._automata.initial(self._roles[name]) if name else END
        seen: set[tuple[str, State]] = {start}
        pending = [start]
        for current, state in pending:  # grows while it is read
            if state.accepting and goal in (current, m.THING.iri):
                return True
            for role, targets in self._targets.get(current, {}).items():
                moved = state
                if role:
                    moved = DEAD if state is END else self._automata.move(state, self._roles[role])
                for target in targets if moved is not DEAD else ():
                    if (target, moved) not in seen:
                        seen.add((target, moved))
                        pending.append((target, moved))
        return False
