"""The facts that rules can see, looked up in the records when a match needs them."""

from __future__ import annotations

from typing import Final, final

from owlreason.budget import Budget
from owlreason.normalise.terms import NOMINAL, Concept, Individual, Role
from owlreason.normalise.theory import DIFFERENT, LINK, MEMBER, SAME, RuleAtom
from owlreason.records.record import Record
from owlreason.records.rules.joins import Matcher, Relation, Row
from owlreason.records.store import Records
from owlreason.saturation.labels import Label

_MANY: Final = 1 << 30


class Facts:
    """Those that are known. Each element is a record; a subclass may have others."""

    def __init__(self, records: Records) -> None:
        self.records = records

    def element(self, individual: Individual) -> object:
        return self.records.of(individual)

    def record(self, element: object) -> Record:
        """The one that stands for it."""
        assert isinstance(element, Record)
        return element

    def label(self, element: object) -> Label:
        return self.record(element).known.label

    def neighbours(self, element: object, role: Role) -> list[object]:
        """Over one edge. They may repeat."""
        found: list[object] = []
        self.add_certain_neighbours(self.record(element), role, found)
        return found

    def add_certain_neighbours(self, record: Record, role: Role, found: list[object]) -> None:
        for own, targets in record.links.items():
            if role in own.supers:
                for target in targets:
                    found.append(self.element(target))

    def values(self, element: object, role: Role) -> list[object]:
        return [each.value for each in self.record(element).values if role in each.role.supers]

    def holders(self, key: object) -> list[object]:
        """All that have the value or the mark, and maybe others."""
        records = self.records
        return [self.element(each) for each in records.holders(key) if records.has(each)]

    def is_linked(self, element: object, role: Role, other: object) -> bool:
        if self.record(other).degree() < self.record(element).degree():
            return element in self.neighbours(other, role.inverse)
        return other in self.neighbours(element, role)

    def everyone(self) -> list[object]:
        return list({self.element(each): None for each in self.records.theory.individuals})


@final
class _Stored(Relation):
    def __init__(self, facts: Facts, atom: RuleAtom) -> None:
        self._facts = facts
        self._atom = atom

    def size(self) -> int:
        return 1 if self._atom.concept.kind == NOMINAL else _MANY

    def find(self, first: object, second: object) -> list[Row]:
        if first is not None:
            return self._from(first, second)
        facts, atom = self._facts, self._atom
        if second is None:
            is_name = atom.concept.kind == NOMINAL
            starts = [facts.element(atom.concept.individual)] if is_name else facts.everyone()
        elif atom.kind != LINK:
            starts = facts.holders(second)
        elif atom.role.simple:
            ends = self._named(facts.neighbours(second, atom.role.inverse))
            return [Row(each, second) for each in ends]
        else:
            marks = facts.records.theory.reach_marks
            origins = [marks[each] for each in facts.label(second) if each in marks]
            starts = [facts.element(each[1]) for each in origins if each[0] is atom.role]
            return [Row(each, second) for each in self._named(starts)]
        return [row for each in self._named(starts) for row in self._from(each, second)]

    def _named(self, elements: list[object]) -> list[object]:
        once = elements if len(elements) < 2 else list(dict.fromkeys(elements))
        return [each for each in once if self._facts.record(each).named]

    def _from(self, first: object, second: object) -> list[Row]:
        facts, atom = self._facts, self._atom
        if atom.kind == MEMBER:
            return [Row(first, first)] if atom.concept in facts.label(first) else []
        if atom.kind != LINK:
            values = dict.fromkeys(facts.values(first, atom.role))
            return [Row(first, each) for each in values if second is None or each == second]
        if not atom.role.simple:
            return [Row(first, each) for each in self._named(self._marked(first, second))]
        if second is None:
            return [Row(first, each) for each in self._named(facts.neighbours(first, atom.role))]
        return [Row(first, second)] if facts.is_linked(first, atom.role, second) else []

    def _marked(self, first: object, second: object) -> list[object]:
        facts = self._facts
        found: list[object] = []
        for mark in own_marks(facts, first, self._atom.role):
            ends = facts.holders(mark) if second is None else [second]
            found += [each for each in ends if mark in facts.label(each)]
        return found


def own_marks(facts: Facts, element: object, role: Role) -> list[Concept]:
    """Those that it puts wherever the role leads from it."""
    marks = facts.records.theory.reach_marks
    fillers = {each.filler: None for each in facts.label(element) if each.filler in marks}
    return [
        mark
        for mark in fillers
        if marks[mark][0] is role and facts.element(marks[mark][1]) is element
    ]


@final
class Seeds:
    """New facts, each under the atoms that it fits, until they are matched."""

    def __init__(self, facts: Facts, budget: Budget) -> None:
        self._facts = facts
        rules = facts.records.theory.rules
        self._relations: dict[RuleAtom, Relation] = {}
        self.matchers = [Matcher(rule, self._relations, budget) for rule in rules]
        parts = [atom for rule in rules for atom in rule.body + rule.head]
        self.compares_names = any(atom.kind == DIFFERENT for atom in parts) or any(
            atom.kind == SAME for rule in rules for atom in rule.body
        )
        """Whether a match may come or fail only because two individuals have become one."""
        self.matcher_of: dict[RuleAtom, Matcher] = {}
        self.by_concept: dict[Concept, list[RuleAtom]] = {}
        self._links: list[RuleAtom] = []
        self._by_role: dict[Role, list[RuleAtom]] = {}
        self._rows: dict[RuleAtom, dict[tuple[Individual, object], None]] = {}
        for matcher in self.matchers:
            for atom in matcher.atoms:
                self._relations[atom] = _Stored(facts, atom)
                self.matcher_of[atom] = matcher
                if atom.kind == MEMBER:
                    self.by_concept.setdefault(atom.concept, []).append(atom)
                else:
                    self._links.append(atom)

    def atoms_on(self, role: Role) -> list[RuleAtom]:
        """Those that an edge or a value with the role fits."""
        found = self._by_role.get(role)
        if found is None:
            found = [atom for atom in self._links if atom.role in role.supers]
            self._by_role[role] = found
        return found

    def sees(self, concept: Concept) -> bool:
        return concept in self.by_concept or concept in self._facts.records.theory.reach_marks

    def _add(self, atom: RuleAtom, first: Individual, second: object) -> None:
        self._rows.setdefault(atom, {})[first, second] = None

    def add_concept(self, subject: Individual, concept: Concept) -> None:
        if concept in self.by_concept:
            for atom in self.by_concept[concept]:
                self._add(atom, subject, subject)
        elif concept in self._facts.records.theory.reach_marks:
            role, origin = self._facts.records.theory.reach_marks[concept]
            for atom in self._links:
                if atom.role is role:
                    self._add(atom, origin, subject)

    def add_link(self, subject: Individual, role: Role, target: Individual) -> None:
        for atom in self.atoms_on(role):
            self._add(atom, subject, target)
        for atom in self.atoms_on(role.inverse):
            self._add(atom, target, subject)

    def add_value(self, subject: Individual, role: Role, value: object) -> None:
        for atom in self.atoms_on(role):
            self._add(atom, subject, value)

    def add_all(self, record: Record) -> None:
        """All facts that its element has a part in."""
        facts, subject = self._facts, record.individual
        element = facts.element(subject)
        if not facts.record(element).named:
            return
        for atom, relation in self._relations.items():
            rows = relation.find(element, None)
            for row in rows + relation.find(None, element) if atom.kind == LINK else rows:
                is_value = atom.kind != LINK and atom.kind != MEMBER
                second = row.second if is_value else facts.record(row.second).individual
                self._add(atom, facts.record(row.first).individual, second)

    def waiting(self) -> RuleAtom | None:
        """An atom that has seeds."""
        return next(iter(self._rows)) if self._rows else None

    def rows(self, atom: RuleAtom) -> list[Row]:
        facts = self._facts
        found: list[Row] = []
        for subject, other in self._rows[atom]:
            first = facts.element(subject)
            second = facts.element(other) if isinstance(other, Individual) else other
            if facts.record(first).named and (atom.kind != LINK or facts.record(second).named):
                found.append(Row(first, second))
        return found

    def done(self, atom: RuleAtom) -> None:
        del self._rows[atom]
