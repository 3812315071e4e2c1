"""The entailed values of data properties."""

from __future__ import annotations

from owlreason.datatypes import Value, literal_of
from owlreason.model.entities import Literal
from owlreason.normalise.terms import Concept, Role
from owlreason.records.record import Record
from owlreason.services.core.claims import refuted_among
from owlreason.services.core.engines import Engines
from owlreason.tableau import Fact

Found = dict[Record, list[tuple[Role, Literal]]]


def literals_of(
    engines: Engines, subjects: list[Record], roles: set[Role], remembers: bool
) -> Found:
    theory = engines.theory
    written: dict[object, Literal] = {
        atom: literal for literal, atom in engines.translator.data.opaque_literals.items()
    }
    above: dict[Role, list[Role]] = {}
    found: Found = {}
    doubtful: list[tuple[Record, Role, Literal]] = []
    denials: list[Fact] = []
    for done, subject in enumerate(subjects):
        if done & 63 == 0:
            engines.budget.report("finding data values", done, len(subjects))
        seen: set[tuple[Role, object]] = set()
        listed = found[subject] = []
        certain = _certain(engines, subject)
        for position, (own, value) in enumerate(certain + _chosen(engines, subject)):
            if own not in above:
                above[own] = [role for role in own.supers.members() if role in roles]
            for role in above[own]:
                if (role, value) in seen:
                    continue
                seen.add((role, value))
                if value not in written and isinstance(value, Value):
                    written[value] = literal_of(value)
                if position < len(certain):
                    listed.append((role, written[value]))
                    continue
                filler = theory.singleton(value) if isinstance(value, Value) else value
                assert isinstance(filler, Concept)
                doubtful.append((subject, role, written[value]))
                denials.append((subject.individual, theory.concepts.all(role, filler.negation)))
    for position in refuted_among(engines, "testing data values", remembers, denials):
        subject, role, literal = doubtful[position]
        found[subject].append((role, literal))
    return found


def _certain(engines: Engines, record: Record) -> list[tuple[Role, object]]:
    found: list[tuple[Role, object]] = [(datum.role, datum.value) for datum in record.values]
    opaque = engines.theory.opaque_literals
    for some in record.known.existentials if opaque else []:
        if some.filler in opaque:
            found.append((some.role, some.filler))
    return found


def _chosen(engines: Engines, record: Record) -> list[tuple[Role, object]]:
    """The other values that the kept model may force on it."""
    element = record.element()
    others = [each for each in [element, *element.guests] if each is not record]
    found: list[tuple[Role, object]] = [(d.role, d.value) for each in others for d in each.values]
    successors = [each for each in element.finish.successors if each.is_data]
    # From a larger set, a node can avoid any one value and still differ from the others.
    enough = len(record.values) + len(found) + sum([each.size for each in successors]) + 1
    for successor in successors:
        size = successor.values.count(enough)
        options: list[object] = [*successor.values.values(size)] if size < enough else []
        options += [each for each in successor.label if each in engines.theory.opaque_literals]
        found += [(role, option) for option in options for role in successor.roles]
    return found
