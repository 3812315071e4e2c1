"""SWRL rules and keys as rules over interned terms."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, final

from owlreason.datatypes import EVERYTHING, Unsupported
from owlreason.datatypes.builtins import can_evaluate, evaluators, is_builtin, prepared
from owlreason.model import entities as e
from owlreason.model import rules as r
from owlreason.model.axioms import Axiom, DataPropertyRange, HasKey
from owlreason.model.expressions import DataComplementOf, DataIntersectionOf, DataSomeValuesFrom
from owlreason.model.node import Node
from owlreason.model.vocabulary import SQWRL, SWRLB, SWRLX
from owlreason.normalise.absorption import Absorber
from owlreason.normalise.expressions import Translator
from owlreason.normalise.terms import BOTTOM, TOP, VALUES, Concept, Role
from owlreason.normalise.theory import (
    BUILT_IN,
    DIFFERENT,
    IN_RANGE,
    LINK,
    MEMBER,
    SAME,
    VALUE,
    Rule,
    RuleAtom,
)

_OLD_SQWRL: Final = "http://swrl.stanford.edu/ontologies/built-ins/3.3/query.owl#"


class _UnusableRuleError(Exception):
    pass


def key_as_rule(key: HasKey) -> r.DLSafeRule:
    first, second = r.Variable("first"), r.Variable("second")
    body: list[r.Atom] = []
    for subject in (first, second):
        body.append(r.ClassAtom(key.class_expression, subject))
        for position, link in enumerate(key.object_properties):
            body.append(r.ObjectPropertyAtom(link, subject, r.Variable(f"object{position}")))
        for position, prop in enumerate(key.data_properties):
            body.append(r.DataPropertyAtom(prop, subject, r.Variable(f"value{position}")))
    return r.DLSafeRule(body, [r.SameIndividualAtom(first, second)])


def add_rule(
    rule: r.DLSafeRule, text: str, translator: Translator, absorber: Absorber, indexed: bool
) -> None:
    # A data range in the head cannot be made true: it forbids the body with any other value.
    ranges = [atom for atom in rule.head if isinstance(atom, r.DataRangeAtom)]
    others = [atom for atom in rule.head if not isinstance(atom, r.DataRangeAtom)]
    parts = [r.DLSafeRule(rule.body, others)] if others or not ranges else []
    for atom in ranges:
        outside = r.DataRangeAtom(DataComplementOf(atom.range), atom.argument)
        parts.append(r.DLSafeRule([*rule.body, outside], []))
    try:
        _check_purpose(rule)
        built = [_RuleBuilder(part, translator, absorber).build(text, indexed) for part in parts]
        translator.theory.rules.extend(built)
    except (_UnusableRuleError, Unsupported) as reason:
        translator.problems.append(f"{reason}, so the rule is skipped")


def _check_purpose(rule: r.DLSafeRule) -> None:
    if not rule.body and not rule.head:
        raise _UnusableRuleError("it is empty, as a failed set_as_rule of owlready2 leaves it")
    for atom in rule.body + rule.head:
        if isinstance(atom, r.BuiltInAtom) and not is_builtin(atom.iri):
            if atom.iri.startswith((SQWRL, _OLD_SQWRL)):
                raise _UnusableRuleError("it uses SQWRL, which queries and does not infer")
            if atom.iri.startswith((SWRLX + "make", SWRLX + "create")):
                name = atom.iri.removeprefix(SWRLX)
                raise _UnusableRuleError(f"swrlx:{name} invents names, which a DL-safe rule cannot")


def fit_calculated_numbers(axioms: Sequence[Axiom], translator: Translator) -> None:
    """Have each number that a head takes from a calculation pass through `storing.STORE`."""
    rules = [rule for rule in translator.theory.rules if _calculated_slots(rule)]
    if not rules:
        return
    from owlreason.datatypes.builtins.storing import STORE, numeric_types

    ranges = [
        (translator.data_role(axiom.property), translator.data.range(axiom.range))
        for axiom in axioms
        if isinstance(axiom, DataPropertyRange)
    ]
    for rule in rules:
        calculated = _calculated_slots(rule)
        for atom in rule.head:
            if atom.kind == VALUE and atom.slots[1] in calculated:
                allowed = EVERYTHING
                for role, values in ranges:
                    if role in atom.role.supers and values.kind == VALUES:
                        allowed = allowed.intersect(values.values())
                stored = len(rule.start)
                rule.start += [None, numeric_types(allowed)]
                slots = [stored, atom.slots[1], stored + 1]
                rule.body.append(RuleAtom(BUILT_IN, slots, atom.concept, name=STORE))
                atom.slots[1] = stored


def _calculated_slots(rule: Rule) -> set[int]:
    slots: set[int] = set()
    for atom in rule.body:
        if atom.kind == BUILT_IN and evaluators()[atom.name].builtin.calculates:
            slots.update([slot for slot in atom.slots if rule.start[slot] is None])
    return slots.difference([atom.slots[1] for atom in rule.body if atom.kind == VALUE])


def marked_roles(rules: list[Rule]) -> list[Role]:
    """Edges do not show a non-simple role, so each individual marks where the role leads."""
    links = [atom.role for rule in rules for atom in rule.body if atom.kind == LINK]
    return [role for role in dict.fromkeys(links) if not role.simple]


@final
class _RuleBuilder:
    def __init__(self, rule: r.DLSafeRule, translator: Translator, absorber: Absorber) -> None:
        self._rule = rule
        self._translator = translator
        self._absorber = absorber
        self._top = translator.theory.concepts.top
        self._slots: dict[Node, int] = {}
        self._start: list[object] = []
        self._individual_slots: set[int] = set()
        self._data_slots: set[int] = set()
        self._body: list[RuleAtom] = []

    def build(self, text: str, indexed: bool) -> Rule:
        for atom in self._without_local_values(indexed):
            self._add_condition(atom)
        head: list[RuleAtom] = []
        for atom in self._rule.head:
            head.extend(self._conclusion(atom))
        if not self._rule.head:
            head.append(RuleAtom(MEMBER, [], self._top.negation))
        self._bind_all_slots()
        self._check_lists(head)
        return Rule(self._body, head, self._start, text)

    def _slot(self, term: Node, is_data: bool) -> int:
        slot = self._slots.get(term)
        if slot is None:
            slot = self._slots[term] = len(self._start)
            self._start.append(None)
            if isinstance(term, e.Literal):
                data = self._translator.data
                value = data.value(term)
                self._start[slot] = data.opaque_literals[term] if value is None else value
            elif isinstance(term, e.NamedIndividual):
                self._body.append(RuleAtom(MEMBER, [slot], self._translator.nominal(term)))
            elif not isinstance(term, r.Variable):
                raise _UnusableRuleError("it names an anonymous individual")
        (self._data_slots if is_data else self._individual_slots).add(slot)
        if slot in self._data_slots and slot in self._individual_slots:
            raise _UnusableRuleError(f"{term} is used both for an individual and for a value")
        return slot

    def _without_local_values(self, indexed: bool) -> list[r.Atom]:
        """p(x, ?v) ∧ D(?v) is ∃p.D(x) if nothing else uses ?v; that needs no known value."""
        body = dict.fromkeys(self._rule.body)
        users: dict[Node, list[r.Atom]] = {}
        for atom in body:
            for argument in atom.children():
                users.setdefault(argument, []).append(atom)
        atoms = list(body)
        for atom in atoms:
            if not isinstance(atom, r.DataPropertyAtom) or not isinstance(atom.target, r.Variable):
                continue
            if not indexed:
                users[atom.target] = [each for each in atoms if atom.target in each.children()]
            others = [each for each in users[atom.target] if each is not atom]
            ranges = [each.range for each in others if isinstance(each, r.DataRangeAtom)]
            in_head = any(atom.target in each.children() for each in self._rule.head)
            if len(ranges) == len(others) and not in_head:
                some = DataSomeValuesFrom(atom.property, DataIntersectionOf(ranges))
                for each in users[atom.target]:
                    body.pop(each, None)
                body[r.ClassAtom(some, atom.subject)] = None
        return list(body)

    def _add_condition(self, atom: r.Atom) -> None:
        translator = self._translator
        if isinstance(atom, r.ClassAtom):
            name = self._absorber.name(translator.concept(atom.class_expression))
            self._body.append(RuleAtom(MEMBER, [self._slot(atom.argument, False)], name))
        elif isinstance(atom, r.DataRangeAtom):
            values = translator.data.range(atom.range)
            if values.kind not in (VALUES, TOP, BOTTOM):
                raise _UnusableRuleError("it tests a value against an unknown datatype")
            self._body.append(RuleAtom(IN_RANGE, [self._slot(atom.argument, True)], values))
        elif isinstance(atom, r.BuiltInAtom):
            if not is_builtin(atom.iri):
                raise _UnusableRuleError(f"the built-in <{atom.iri}> is unknown")
            arguments = prepared(atom).arguments
            if any(isinstance(each, e.Individual) for each in arguments):
                raise _UnusableRuleError(f"the built-in <{atom.iri}> is given an individual")
            slots = [self._slot(each, True) for each in arguments]
            self._body.append(RuleAtom(BUILT_IN, slots, self._top, name=atom.iri))
        else:
            self._body.extend(self._binary(atom))

    def _conclusion(self, atom: r.Atom) -> list[RuleAtom]:
        if isinstance(atom, r.ClassAtom):
            concept = self._translator.concept(atom.class_expression)
            return [RuleAtom(MEMBER, [self._slot(atom.argument, False)], concept)]
        if isinstance(atom, r.BuiltInAtom):
            raise _UnusableRuleError("its head has a built-in")
        return self._binary(atom)

    def _binary(self, atom: r.Atom) -> list[RuleAtom]:
        translator = self._translator
        if isinstance(atom, r.IdentityAtom):
            kind = SAME if isinstance(atom, r.SameIndividualAtom) else DIFFERENT
            slots = [self._slot(atom.first, False), self._slot(atom.second, False)]
            return [RuleAtom(kind, slots, self._top)]
        if isinstance(atom, r.ObjectPropertyAtom):
            role = translator.role(atom.property)
            slots = [self._slot(atom.subject, False), self._slot(atom.target, False)]
            return [] if role is translator.top_role else [RuleAtom(LINK, slots, self._top, role)]
        assert isinstance(atom, r.DataPropertyAtom)
        role = translator.data_role(atom.property)
        slots = [self._slot(atom.subject, False), self._slot(atom.target, True)]
        return [] if role is translator.top_data_role else [RuleAtom(VALUE, slots, self._top, role)]

    def _check_lists(self, head: list[RuleAtom]) -> None:
        calls = [atom for atom in self._body if atom.kind == BUILT_IN]
        lists = {atom.slots[0] for atom in calls if evaluators()[atom.name].builtin.gives_list}
        copies = [atom.slots for atom in calls if atom.name == SWRLB + "equal"]
        for _ in copies:
            lists.update([slot for pair in copies if lists.intersection(pair) for slot in pair])
        for atom in self._body + head:
            if atom.kind != BUILT_IN and lists.intersection(atom.slots):
                raise _UnusableRuleError("it uses a list as a data value")

    def _bind_all_slots(self) -> None:
        bound = {slot for slot, value in enumerate(self._start) if value is not None}
        for atom in self._body:
            if atom.kind in (MEMBER, LINK, VALUE):
                bound.update(atom.slots)
        everything: Concept = self._translator.theory.everything
        for slot in sorted(self._individual_slots - bound):
            self._body.append(RuleAtom(MEMBER, [slot], everything))
            bound.add(slot)
        waiting = [atom for atom in self._body if atom.kind == BUILT_IN]
        while waiting:
            ready = [
                atom
                for atom in waiting
                if can_evaluate(atom.name, [slot in bound for slot in atom.slots])
            ]
            if not ready:
                name = waiting[0].name
                raise _UnusableRuleError(f"<{name}> cannot be computed from the arguments it gets")
            for atom in ready:
                bound.update(atom.slots)
                waiting.remove(atom)
        if len(bound) < len(self._start):
            raise _UnusableRuleError("a variable for a value is not bound by its body")
