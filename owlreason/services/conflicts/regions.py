"""The assertions that a clash rests on, found by following the steps that have led to it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final

from owlreason import model as m
from owlreason.model.axioms import DataLink, IndividualGroup, ObjectLink
from owlreason.model.node import Node
from owlreason.normalise.terms import Individual
from owlreason.normalise.theory import LINK
from owlreason.records.record import Record, Step
from owlreason.services.core.engines import Engines
from owlreason.services.updates.deltas import Delta
from owlreason.services.updates.reach.counts import count
from owlreason.services.updates.reach.traits import inverse, key_of, role_of

ASSERTIONS: Final = (m.ClassAssertion, ObjectLink, DataLink, IndividualGroup)
_MANY_EDGES: Final = 32
_OWN: Final = ""


class Statements:
    """The axioms of an ontology, with the assertions by the individuals that they are about."""

    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        self.copies: dict[m.Axiom, int] = {}
        self.schema: dict[m.Axiom, None] = {}
        """All but the assertions and the declarations."""
        self._about: dict[str, dict[str, dict[m.Axiom, None]]] = {}
        """By individual, and by the role of the edge."""
        for axiom in axioms:
            self._change(axiom, 1)

    def note(self, delta: Delta) -> None:
        for axiom, step in delta.items():
            self._change(axiom, step)

    def _change(self, axiom: m.Axiom, step: int) -> None:
        count(self.copies, axiom, step)
        if isinstance(axiom, m.Declaration):
            return
        places = [self.schema]
        if isinstance(axiom, ASSERTIONS):
            places = [self._about.setdefault(n, {}).setdefault(r, {}) for n, r in _places(axiom)]
        for place in places:
            if axiom in self.copies:
                place[axiom] = None
            else:
                place.pop(axiom, None)

    def weight(self, assertion: m.Axiom) -> int:
        """How much is said of the one of its individuals that the least is said of."""
        sizes = [sum(map(len, self._about[name].values())) for name, _ in _places(assertion)]
        return min(sizes, default=0)

    def among(self, names: set[str], absent: set[m.Axiom]) -> list[m.Axiom]:
        """Those about these individuals. Of the edges to others, one for each role says enough."""
        found: dict[m.Axiom, None] = {}
        edges = {name: self._about.get(name, {}) for name in sorted(names)}
        hubs = [n for n, own in edges.items() if any(len(e) > _MANY_EDGES for e in own.values())]
        for own in edges.values():
            for role, axioms in own.items():
                present = (each for each in axioms if each not in absent)
                if role == _OWN:
                    found.update(dict.fromkeys(present))
                    continue
                first = next(present, None)
                found.update({} if first is None else {first: None})
                if len(axioms) <= _MANY_EDGES or len(hubs) > 1:
                    inner = [each for each in present if names.issuperset(_ends(each))]
                    found.update(dict.fromkeys(inner))
        return list(found)


def _ends(assertion: Node) -> list[str]:
    return [key_of(part) for part in assertion.children() if isinstance(part, m.Individual)]


def _places(assertion: m.Axiom) -> list[tuple[str, str]]:
    if isinstance(assertion, m.ObjectPropertyAssertion):
        role = role_of(assertion.property)
        return [(key_of(assertion.subject), role), (key_of(assertion.target), inverse(role))]
    return [(name, _OWN) for name in _ends(assertion)]


def sites(engines: Engines) -> list[list[Record]]:
    """For engines without a model: for each clash, the records that it is at."""
    tableau = engines.tableau
    records, derived = tableau.records(), tableau.known().derived
    found = [[record] for record in derived.clashed]
    found += [[records.of(each) for each in _parts(step)] for step in derived.clashes]
    return found or [tableau.suspects()]


def regions(engines: Engines, site: list[Record]) -> Iterator[set[str]]:
    """Ever more of the individuals that the site has its facts from."""
    records, clashes = engines.tableau.records(), engines.tableau.known().derived.clashes
    found = dict.fromkeys(site)
    frontier, size = list(found), 0
    while frontier:
        steps = [step for record in frontier for step in record.log]
        for record in [each for each in frontier if each.has_copies()]:
            live = [each for each in record.steps if not each.dropped and each not in clashes]
            own = [each for each in live if records.of(each.subject) is record]
            # An edge that another has been given is a fact of both. Of many, a few will do.
            steps += own + [each for each in live if each.kind == LINK][:_MANY_EDGES]
        sources = [records.of(each) for step in steps for each in _parts(step)]
        frontier = [each for each in dict.fromkeys(sources) if each not in found]
        found.update(dict.fromkeys(frontier))
        if len(found) > 3 * size or not frontier:
            size = len(found)
            yield {member.name for record in found for member in record.members()}


def _parts(step: Step) -> list[Individual]:
    others = [each for each in [step.gain, *step.premises] if isinstance(each, Individual)]
    return [step.subject, *step.owners, *others]
