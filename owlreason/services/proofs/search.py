"""Applying the rules until the goal is reached, those that make new contexts last."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from typing import Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.node import walk
from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Derivation, ExhaustedError
from owlreason.services.proofs.premises import (
    Fact,
    disjoint_roles,
    inclusions,
    role_inclusions,
    together,
)
from owlreason.services.proofs.rules import classes, individuals, properties, restrictions
from owlreason.services.proofs.steps import Step
from owlreason.services.proofs.terms import Term, as_axiom

_PLAIN: Final = (
    classes.subclass,
    classes.conjunct,
    individuals.both_ways,
    properties.subproperty,
    properties.property_chain,
    properties.self_loop,
    restrictions.domain,
    restrictions.existential,
    restrictions.universal_of_neighbour,
    restrictions.universal,
    restrictions.at_most,
    classes.conjunction,
    classes.disjunction,
    classes.disjointness,
    classes.negation,
    restrictions.too_many,
    restrictions.too_few,
    properties.disjoint_properties,
    classes.cases,
    classes.contradiction,
)
_REFINING: Final = (
    restrictions.narrow_values,
    restrictions.at_most_one,
    restrictions.join_universals,
    restrictions.add_up,
    restrictions.look_back,
)
_SUPPOSING: Final = (
    classes.suppose_cases,
    classes.suppose_opposites,
    restrictions.split_existential,
)
_ROUNDS_BETWEEN_SUPPOSITIONS: Final = 4
_MOST_LEMMA_CLASSES: Final = 60  # a context for each class of a chain takes cubic time


def derive(goal: m.Axiom, given: Sequence[Step], budget: Budget) -> tuple[Step | None, Derivation]:
    """A proof by the named rules, if they find one; and all else that they have derived."""
    d = Derivation(given, budget)
    claims = inclusions(goal, d.terms)
    with suppress(ExhaustedError):
        if found := _about_properties(d, goal):
            return found, d
        _open_contexts(d, claims, [goal, *[step.conclusion for step in given]])
        _run(d, claims)
    return _about_classes(d, goal, claims), d


def _open_contexts(d: Derivation, claims: list[tuple[Term, Term]], axioms: list[m.Axiom]) -> None:
    nodes = dict.fromkeys(node for axiom in axioms for node in walk(axiom))
    names = [d.terms.of(node) for node in nodes if isinstance(node, m.Class)]
    names = names if len(names) <= _MOST_LEMMA_CLASSES else []
    names += [d.terms.one(node) for node in nodes if isinstance(node, m.Individual)]
    for _, term in claims:
        d.want(term)
    for subject in [d.terms.top, *reversed(names), *[subject for subject, _ in claims]]:
        d.context(subject)
    individuals.want_conditions(d)


def _run(d: Derivation, claims: list[tuple[Term, Term]]) -> None:
    for round in count(1):
        d.saturate(_PLAIN)
        if _reasons(d, claims) is not None:
            return
        before = d.changes
        individuals.keys(d)
        individuals.swrl_rules(d)
        d.apply_once(_REFINING)
        if d.changes == before or round % _ROUNDS_BETWEEN_SUPPOSITIONS == 0:
            d.saturate(_PLAIN)
            if _reasons(d, claims) is not None:
                return
            for subject, term in claims:
                classes.suppose_opposite(d, d.context(subject), term)
                if opposite := d.context(subject).refuting.get(term):
                    d.context(opposite).is_supposed = False  # so that it may suppose more
            d.apply_once(_SUPPOSING)
            properties.want_paths(d)
        if d.changes == before:
            return


def _reasons(d: Derivation, claims: list[tuple[Term, Term]]) -> list[Fact] | None:
    """For each claim. Anything follows of an empty class, and in an inconsistent ontology."""
    terms, found = d.terms, []
    for subject, term in claims or [(terms.top, terms.bottom)]:
        facts = d.contexts[subject].facts if subject in d.contexts else {}
        everything = d.contexts[terms.top].facts if terms.top in d.contexts else {}
        fact = facts.get(term)
        if fact is None and (empty := facts.get(terms.bottom) or everything.get(terms.bottom)):
            fact = d.infer(subject, term, steps.UNSATISFIABLE, empty)
        if fact is None:
            return None
        found.append(fact)
    return found


def _about_classes(d: Derivation, goal: m.Axiom, claims: list[tuple[Term, Term]]) -> Step | None:
    reasons = _reasons(d, claims)
    if reasons is None:
        return None
    if not claims:
        return Step(goal, steps.UNSATISFIABLE, reasons[0].steps)
    used = together(*reasons).steps
    if len(claims) == 1 and len(used) == 1 and used[0].conclusion == as_axiom(*claims[0]):
        return _ending_in(goal, used, is_reworded=True)
    return _ending_in(goal, used, is_reworded=False)


def _about_properties(d: Derivation, goal: m.Axiom) -> Step | None:
    reasons = [properties.role_below(d, chain, sup) for chain, sup, _ in role_inclusions(goal)]
    reasons += [properties.roles_apart(d, *pair) for pair in disjoint_roles(goal)]
    if not reasons or not all(reasons):
        return None
    used = together(*filter(None, reasons)).steps
    if disjoint_roles(goal):
        return Step(goal, steps.SUBPROPERTY, used)
    return _ending_in(goal, used, is_reworded=False)


def _ending_in(goal: m.Axiom, used: tuple[Step, ...], is_reworded: bool) -> Step:
    """`is_reworded`: the one step that is used says just what the goal says."""
    if len(used) == 1 and used[0].conclusion == goal:
        return used[0]
    if is_reworded and used[0].premises and used[0].rule != steps.PART:
        return Step(goal, used[0].rule, used[0].premises, used[0].bindings)
    return Step(goal, steps.RESTATEMENT if used else steps.TAUTOLOGY, used)
