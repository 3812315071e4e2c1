"""Links between individuals, equality, keys and SWRL rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any

from owlreason import datatypes
from owlreason import model as m
from owlreason.datatypes import builtins
from owlreason.model.node import walk
from owlreason.model.rules import IdentityAtom
from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Context, Derivation
from owlreason.services.proofs.premises import OBVIOUS, Fact, together
from owlreason.services.proofs.rules.classes import gathered
from owlreason.services.proofs.steps import Bindings, Step
from owlreason.services.proofs.terms import Kind, Role, Term, as_axiom, single_value

Used = tuple[Term, Term, Fact]
"""A subject, what holds of it, and why."""


def both_ways(d: Derivation, c: Context) -> None:
    """A link, an equality and an inequality are facts about the other individual too."""
    if c.subject.kind is not Kind.ONE:
        return
    terms = d.terms
    for term, fact in c.having(Kind.ONE):
        d.conclude(d.context(term), c.subject, None, fact)
    for term, fact in c.having(Kind.NOT):
        if term.filler.kind is Kind.ONE:
            d.conclude(d.context(term.filler), terms.negation(c.subject), None, fact)
    for term, fact in c.having(Kind.SOME):
        if term.filler.kind is Kind.ONE and (back := terms.inverse(term.role)):
            d.conclude(d.context(term.filler), terms.some(back, c.subject), None, fact)
            if term.filler is c.subject:
                d.conclude(c, terms.loop(term.role), None, fact)
    if terms.bottom in c.facts:
        d.conclude(d.context(terms.top), terms.bottom, steps.UNSATISFIABLE, c.facts[terms.bottom])


def want_conditions(d: Derivation) -> None:
    """Have the other rules derive what keys and SWRL rules ask about."""
    for key, _ in d.premises.keys:
        d.want(d.terms.of(key.class_expression))
    for atom in [atom for rule, _ in d.premises.rules for atom in rule.body]:
        if isinstance(atom, m.ClassAtom):
            d.want(d.terms.of(atom.class_expression))
        elif isinstance(atom, m.DifferentIndividualsAtom):
            for each in d.named_individuals():
                d.want(d.terms.negation(each.subject))


def keys(d: Derivation) -> None:
    """Two named members of a class that agree on its key are the same."""
    for key, stated in d.premises.keys:
        kind = d.terms.of(key.class_expression)
        roles: list[Role] = [*key.object_properties, *key.data_properties]
        members = [each for each in d.named_individuals() if kind in each.facts]
        for pair in combinations(members, 2):
            shared = [_shared_value(d, d.terms.role(role), *pair) for role in roles]
            if all(shared):
                used = [(each.subject, kind, each.facts[kind]) for each in pair]
                used += [fact for facts in shared for fact in facts]
                d.conclude(pair[0], pair[1].subject, steps.KEY, *_few(d, used), stated)


def _shared_value(d: Derivation, role: Any, first: Context, second: Context) -> list[Used]:
    for one, other in product(_values(first, role), _values(second, role)):
        if _is_same(single_value(one[1].filler), single_value(other[1].filler)):
            return [one, other]
    return []


def _values(c: Context, role: Any) -> list[Used]:
    return [
        (c.subject, term, fact)
        for term, fact in c.having(Kind.SOME, role)
        if isinstance(single_value(term.filler), (m.NamedIndividual, m.Literal))
    ]


def _is_same(first: object, second: object) -> bool:
    if first != second and isinstance(first, m.Literal) and isinstance(second, m.Literal):
        try:
            return datatypes.value_of(first) == datatypes.value_of(second)
        except datatypes.Unsupported:
            return False
    return first == second


def _few(d: Derivation, used: Sequence[Used]) -> list[Fact]:
    """If there are too many premises, those about one individual are joined."""
    by_subject: dict[Term, list[tuple[Term, Fact]]] = {}
    for subject, term, fact in used:
        by_subject.setdefault(subject, []).append((term, fact))
    facts = [fact for _, _, fact in used]
    for subject in sorted(by_subject, key=lambda each: -len(by_subject[each])):
        if len(together(*facts).steps) >= steps.MOST_PREMISES and not subject.is_data:
            by_subject[subject] = gathered(d, subject, by_subject[subject], 1)
            facts = [fact for parts in by_subject.values() for _, fact in parts]
    return facts


def swrl_rules(d: Derivation) -> None:
    """The head of a rule holds for each binding that makes its body hold."""
    for rule, stated in d.premises.rules:
        for bindings, used in list(_matches(d, list(rule.body), {}, [])):
            heads = [_instance(d, atom, bindings) for atom in rule.head]
            for subject, term in filter(None, heads) if heads else [(d.terms.top, d.terms.bottom)]:
                context = d.context(subject)
                if d.improves(context, term, [stated, *[fact for _, _, fact in used]]):
                    fact = together(*_few(d, used), stated)
                    step = Step(as_axiom(subject, term), steps.RULE, fact.steps, bindings)
                    if _names_its_individuals(step):
                        d.record(context, term, Fact((step,), fact.size + 1))


def _names_its_individuals(step: Step) -> bool:
    """A rule applies to an individual only if something in the step gives it a name."""
    axioms = [step.conclusion, *[each.conclusion for each in step.premises]]
    named = {node for axiom in axioms for node in walk(axiom)}
    return all(each in named or isinstance(each, m.Literal) for each in step.bindings.values())


def _instance(d: Derivation, atom: m.Atom, bindings: Bindings) -> tuple[Term, Term] | None:
    """The atom as subject ⊑ term; None if it is not about an individual."""
    terms = d.terms
    parts: list[Any] = [bindings.get(each, each) for each in atom.children()]  # type: ignore[call-overload]
    if any(isinstance(each, m.Variable) for each in parts):
        return None
    if isinstance(atom, m.ClassAtom) and isinstance(parts[1], m.Individual):
        return terms.one(parts[1]), terms.of(atom.class_expression)
    if isinstance(atom, (m.ObjectPropertyAtom, m.DataPropertyAtom)):
        sort = m.Literal if isinstance(atom, m.DataPropertyAtom) else m.Individual
        if isinstance(parts[1], m.Individual) and isinstance(parts[2], sort):
            return terms.one(parts[1]), terms.some(atom.property, terms.one(parts[2]))
    if isinstance(atom, IdentityAtom) and all(isinstance(each, m.Individual) for each in parts):
        other = terms.one(parts[1])
        is_same = isinstance(atom, m.SameIndividualAtom)
        return terms.one(parts[0]), other if is_same else terms.negation(other)
    return None


def _matches(
    d: Derivation, atoms: list[m.Atom], bindings: Bindings, used: list[Used]
) -> Iterator[tuple[Bindings, list[Used]]]:
    if not atoms:
        yield bindings, used
        return
    ready = [atom for atom in atoms if _is_ready(atom, bindings)]
    if ready:
        atom = min(ready, key=lambda each: len(_unbound(each, bindings)))
        rest = [each for each in atoms if each is not atom]
        for values, fact in _solutions(d, atom, bindings):
            d.spend()
            extended = dict(bindings)
            if all(
                _is_same(extended.setdefault(a, v) if isinstance(a, m.Variable) else a, v)
                for a, v in zip(_arguments(atom), values, strict=True)
            ):
                yield from _matches(d, rest, extended, used + [fact] * bool(fact[2].steps))


def _arguments(atom: m.Atom) -> list[Any]:
    return atom.children()[0 if isinstance(atom, (m.BuiltInAtom, IdentityAtom)) else 1 :]


def _unbound(atom: m.Atom, bindings: Bindings) -> list[m.Variable]:
    return [a for a in _arguments(atom) if isinstance(a, m.Variable) and a not in bindings]


def _is_ready(atom: m.Atom, bindings: Bindings) -> bool:
    unbound = _unbound(atom, bindings)
    if isinstance(atom, m.BuiltInAtom):
        return builtins.can_evaluate(atom.iri, [each not in unbound for each in atom.arguments])
    return not (unbound and isinstance(atom, m.DataRangeAtom))


def _solutions(d: Derivation, atom: m.Atom, bindings: Bindings) -> Iterator[tuple[list[Any], Used]]:
    """Values for the arguments, with the fact that makes the atom hold of them."""
    terms, arguments = d.terms, _arguments(atom)
    given = [bindings.get(each, each) for each in arguments]
    if isinstance(atom, m.BuiltInAtom):
        for values in _evaluated(atom.iri, given):
            yield values, (terms.top, terms.top, OBVIOUS)
    elif isinstance(atom, m.DataRangeAtom):
        if isinstance(given[0], m.Literal):
            within = d.below(terms.one(given[0]), terms.of(atom.range))
            if within is not None:
                yield given, (terms.any_value, terms.any_value, within)
    elif isinstance(atom, m.DataPropertyAtom):
        for context in d.named_individuals():
            for used in _values(context, terms.role(atom.property)):
                yield [single_value(context.subject), single_value(used[1].filler)], used
    else:
        names = [single_value(each.subject) for each in d.named_individuals()]
        for chosen in product(*[names if isinstance(a, m.Variable) else [a] for a in given]):
            d.spend()
            claim = _instance(d, atom, dict(zip(arguments, chosen, strict=True)))
            if claim and (fact := d.context(claim[0]).facts.get(claim[1])):
                yield list(chosen), (*claim, fact)


def _evaluated(iri: str, given: list[Any]) -> list[list[Any]]:
    if any(isinstance(each, m.Individual) for each in given):
        return []
    try:
        values = [datatypes.value_of(a) if isinstance(a, m.Literal) else None for a in given]
        return [
            [
                old if isinstance(old, m.Literal) else datatypes.literal_of(new)
                for old, new in zip(given, solution, strict=True)
            ]
            for solution in builtins.evaluate(iri, values)
        ]
    except datatypes.Unsupported:
        return []
