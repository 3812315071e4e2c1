"""Assertions: the part of an ontology that may come and go after the theory is built."""

from __future__ import annotations

from typing import Final, TypeVar, final

from owlreason.model import axioms as a
from owlreason.model import entities as e
from owlreason.normalise.absorption import Absorber
from owlreason.normalise.expressions import Translator
from owlreason.normalise.terms import NO_ROLE, Concept, Datum, Individual, Role
from owlreason.normalise.theory import DIFFERENT, LINK, MEMBER, SAME, VALUE

UNIQUE_NAMES_TAG: Final = 0
Item = TypeVar("Item")


def is_assertion(axiom: a.Axiom) -> bool:
    if isinstance(axiom, a.Declaration):
        return isinstance(axiom.entity, e.NamedIndividual)
    return isinstance(axiom, (a.ClassAssertion, a.ObjectLink, a.DataLink, a.IndividualGroup))


def with_item(items: list[Item], item: Item) -> list[Item]:
    """An empty list may be shared."""
    if not items:
        return [item]
    items.append(item)
    return items


def change_link(links: dict[Role, list[Individual]], role: Role, to: Individual, step: int) -> None:
    """A `step` of 1 adds one copy at this end, and -1 removes one."""
    targets = links.get(role)
    if targets is None:
        links[role] = [to]
    elif step > 0:
        targets.append(to)
    elif len(targets) == 1:
        del links[role]
    elif targets[-1] is to:  # what goes has mostly come last
        targets.pop()
    else:
        targets.remove(to)


@final
class Assertion:
    """One fact that has come or gone. `kind` is that of a rule's atom."""

    def __init__(self, kind: int, subject: Individual, role: Role, target: object) -> None:
        self.kind = kind
        self.subject = subject
        self.role = role
        self.target = target
        """A concept, an individual, a datum or a tag."""


@final
class Assertions:
    """Files them with the individuals, or takes them back if the translator's `step` is -1."""

    def __init__(self, translator: Translator, absorber: Absorber) -> None:
        self._translator = translator
        self._absorber = absorber
        self._theory = translator.theory
        self._table = translator.theory.concepts
        self._last_tag = UNIQUE_NAMES_TAG
        self._tags: dict[a.Axiom, list[int]] = {}
        self.journal: list[Assertion] | None = None
        """During an edit: the facts that it has changed."""

    def change(self, axiom: a.Axiom) -> None:
        translator = self._translator
        if isinstance(axiom, a.ClassAssertion):
            concept = translator.concept(axiom.class_expression)
            self._member(translator.individual(axiom.individual), concept)
        elif isinstance(axiom, a.ObjectLink):
            self._object_link(axiom)
        elif isinstance(axiom, a.DataLink):
            self._data_link(axiom)
        elif isinstance(axiom, a.SameIndividual):
            self._equate([translator.individual(each) for each in axiom.individuals])
        elif isinstance(axiom, a.DifferentIndividuals):
            self._distinguish(axiom)
        else:
            assert isinstance(axiom, a.Declaration) and isinstance(axiom.entity, e.NamedIndividual)
            translator.individual(axiom.entity)

    def equip(self, individual: Individual, unique: bool) -> None:
        """Give a new named individual what each has."""
        if unique:
            self._tag(individual, UNIQUE_NAMES_TAG)
        for role in self._theory.marked_roles:
            mark = self._table.new_atom()
            self._theory.reach_marks[mark] = (role, individual)
            self._member(individual, self._table.all(role, mark))

    def _note(self, kind: int, subject: Individual, role: Role, target: object) -> None:
        if self.journal is not None:
            self.journal.append(Assertion(kind, subject, role, target))

    def _member(self, subject: Individual, concept: Concept) -> None:
        if self._translator.step > 0:
            subject.concepts = with_item(subject.concepts, self._absorber.traced(concept))
        else:
            subject.concepts.remove(concept)
        self._note(MEMBER, subject, NO_ROLE, concept)

    def _object_link(self, axiom: a.ObjectLink) -> None:
        translator = self._translator
        role, subject = translator.role(axiom.property), translator.individual(axiom.subject)
        if isinstance(axiom, a.NegativeObjectPropertyAssertion):
            self._member(subject, translator.all(role, translator.nominal(axiom.target).negation))
        elif role is translator.top_role:
            translator.individual(axiom.target)
        elif self._absorber.origin >= 0:
            self._theory.has_nominals = True
            self._member(subject, self._table.some(role, translator.nominal(axiom.target)))
        else:
            target = translator.individual(axiom.target)
            change_link(subject.links, role, target, translator.step)
            change_link(target.links, role.inverse, subject, translator.step)
            self._note(LINK, subject, role, target)

    def _data_link(self, axiom: a.DataLink) -> None:
        translator = self._translator
        role, subject = translator.data_role(axiom.property), translator.individual(axiom.subject)
        holds = isinstance(axiom, a.DataPropertyAssertion)
        is_plain = holds and self._absorber.origin < 0 and role is not translator.top_data_role
        value = translator.data.value(axiom.literal) if is_plain else None
        if value is None:
            some = translator.at_least(1, role, translator.data.literal(axiom.literal))
            self._member(subject, some if holds else some.negation)
            return
        if translator.step > 0:
            datum = Datum(role, value)
            subject.values = with_item(subject.values, datum)
        else:
            datum = next(d for d in subject.values if d.role is role and d.value == value)
            subject.values.remove(datum)
        self._note(VALUE, subject, role, datum)

    def _equate(self, individuals: list[Individual]) -> None:
        first = min(individuals, key=_number) if individuals else None  # whatever their order
        for other in dict.fromkeys(individuals):
            if first is None or other is first:
                continue
            if self._absorber.origin >= 0:
                self._member(other, self._table.nominal(first))
            elif self._translator.step > 0:
                first.same = with_item(first.same, other)
                other.same = with_item(other.same, first)
            else:
                first.same.remove(other)
                other.same.remove(first)
            self._note(SAME, first, NO_ROLE, other)

    def _distinguish(self, axiom: a.DifferentIndividuals) -> None:
        if self._translator.step > 0:
            tag = self._last_tag = self._last_tag + 1
            self._tags.setdefault(axiom, []).append(tag)
        else:
            tag = self._tags[axiom].pop()
            if not self._tags[axiom]:
                del self._tags[axiom]
        seen: set[Individual] = set()
        for each in axiom.individuals:
            individual = self._translator.individual(each)
            if individual in seen:
                self._member(individual, self._table.bottom)
            else:
                seen.add(individual)
                self._tag(individual, tag)

    def _tag(self, individual: Individual, tag: int) -> None:
        if self._translator.step > 0:
            individual.tags = with_item(individual.tags, tag)
        else:
            individual.tags.remove(tag)
        self._note(DIFFERENT, individual, NO_ROLE, tag)


def _number(individual: Individual) -> int:
    return individual.number
