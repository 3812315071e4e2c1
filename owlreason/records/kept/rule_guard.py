"""Keeping grafts from breaking a rule, since no rule is matched against them."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import SELF, Concept, Individual, Role
from owlreason.normalise.theory import LINK, MEMBER, SAME, VALUE, Rule
from owlreason.records.known.neighbours import has_value
from owlreason.records.record import Finish, Record
from owlreason.records.rules.facts import Seeds
from owlreason.records.store import Records

_UNBOUNDED: Final = 1 << 30


@final
class RuleGuard:
    def __init__(self, records: Records, seeds: Seeds) -> None:
        self._records = records
        self._seeds = seeds
        rules = records.theory.rules
        self._joined = [role for rule in rules for role in _joined_properties(rule)]
        self._reach = max([_reach(rule) for rule in rules])

    def sees_edges(self, finish: Finish, added: list[Concept]) -> bool:
        """Whether a rule reads one of its chosen values, loops or edges to individuals."""
        roles = [role for each in finish.successors if each.is_data for role in each.roles]
        edges = [visit.role for visit in finish.visits if visit.direct]
        edges += [each.role for each in added if each.kind == SELF]
        roles += edges + [role.inverse for role in edges]
        return any(self._seeds.atoms_on(role) for role in roles)

    def sees(self, finish: Finish, added: list[Concept]) -> bool:
        """Whether a rule reads anything that was chosen for it."""
        return any(self._seeds.sees(each) for each in added) or self.sees_edges(finish, added)

    def keys_at_risk(self, added: list[Concept], finish: Finish) -> list[Role] | None:
        """A data property of each key that it may fire. None if it may fire another rule."""
        if self.sees_edges(finish, added):
            return None
        found: list[Role] = []
        for concept in added:
            if concept in self._records.theory.reach_marks:
                return None
            for atom in self._seeds.by_concept.get(concept, []):
                role = _key_property(self._seeds.matcher_of[atom].rule)
                if role is None:
                    return None
                found.append(role)
        return found

    def allows(self, record: Record, finish: Finish, keyed: list[Role]) -> bool:
        """Whether the record may take that finish in place of its own."""
        records, before = self._records, record.finish
        if records.rules_see_choices:  # its finish may have what a rule has concluded from one
            if keyed or before.visits or (record.stale and records.footprints.is_on):
                return False
            if any(each.is_data for each in before.successors):
                return False
            return before.core.label.keys() <= finish.core.label.keys()
        for role in keyed:
            for datum in record.values:
                if role in datum.role.supers and self._is_shared(record, role, datum.value):
                    return False
        return True

    def partners(self, changed: list[Record]) -> list[Record] | None:
        """All whose facts a rule may join with one of theirs. None for everyone."""
        if self._reach == _UNBOUNDED:
            return None
        records, found = self._records, dict.fromkeys(changed)
        for _ in range(self._reach):
            near = [each for record in changed for each in self._next_to(record)]
            changed = [records.of(each) for each in near if records.has(each)]
            changed = [each for each in dict.fromkeys(changed) if each not in found]
            found.update(dict.fromkeys(changed))
        return list({record.element(): None for record in found} | found)

    def _next_to(self, record: Record) -> list[Individual]:
        element, found = record.element(), []
        for each in [element, *element.guests]:
            for role, targets in each.links.items():
                found += targets if self._reads(role) else []
            for datum in each.values:
                if any(role in datum.role.supers for role in self._joined):
                    found += self._records.holders(datum.value)
        for successor in element.finish.successors:
            found += [] if successor.fixed is None else self._records.holders(successor.fixed)
        found += [visit.target for visit in element.finish.visits if self._reads(visit.role)]
        for visit, owners in element.visitors.items():
            found += [owner.individual for owner in owners] if self._reads(visit.role) else []
        return found

    def _reads(self, role: Role) -> bool:
        return bool(self._seeds.atoms_on(role) or self._seeds.atoms_on(role.inverse))

    def _is_shared(self, record: Record, role: Role, value: object) -> bool:
        records = self._records
        for individual in records.holders(value):
            if records.has(individual) and records.of(individual) is not record:
                if has_value(records.of(individual), role, value):
                    return True
        return False


def _key_property(rule: Rule) -> Role | None:
    """If the rule equates two individuals: a property of which they need a common value."""
    if len(rule.head) != 1 or rule.head[0].kind != SAME:
        return None
    pair = rule.head[0].slots
    if any(atom.kind == MEMBER and atom.slots[0] not in pair for atom in rule.body):
        return None
    values = [atom for atom in rule.body if atom.kind == VALUE]
    of_second = {(atom.role, atom.slots[1]) for atom in values if atom.slots[0] == pair[1]}
    for atom in values:
        if atom.slots[0] == pair[0] and (atom.role, atom.slots[1]) in of_second:
            return atom.role
    return None


def _joined_properties(rule: Rule) -> list[Role]:
    values = [atom for atom in rule.body if atom.kind == VALUE]
    slots = [atom.slots[1] for atom in values]
    return [atom.role for atom in values if slots.count(atom.slots[1]) > 1]


def _reach(rule: Rule) -> int:
    """How many edges or common values apart two individuals of a match can be."""
    joins = [atom for atom in rule.body if atom.kind == LINK or atom.kind == VALUE]
    subjects = {atom.slots[0] for atom in joins}
    subjects.update([atom.slots[0] for atom in rule.body if atom.kind == MEMBER])
    if any(not atom.role.simple for atom in joins):
        return _UNBOUNDED
    neighbours: dict[int, list[int]] = {slot: [] for slot in subjects}
    for atom in joins:
        neighbours[atom.slots[0]].append(atom.slots[1])
        neighbours.setdefault(atom.slots[1], []).append(atom.slots[0])
    reached = dict.fromkeys(list(subjects)[:1])
    pending = list(reached)
    while pending:
        for slot in neighbours[pending.pop()]:
            if slot not in reached:
                reached[slot] = None
                pending.append(slot)
    subjects.update([atom.slots[1] for atom in joins if atom.kind == LINK])
    return len(subjects) - 1 if subjects <= reached.keys() else _UNBOUNDED
