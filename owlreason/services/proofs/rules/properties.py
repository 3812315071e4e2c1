"""Subproperties, inverses, chains and Self: in restrictions, and in claims about properties."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from owlreason import model as m
from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Context, Derivation
from owlreason.services.proofs.premises import OBVIOUS, Fact, together
from owlreason.services.proofs.steps import Step
from owlreason.services.proofs.terms import Kind, Role, Term, single_value


def subproperty(d: Derivation, c: Context) -> None:
    """With r ⊑ s: ∃r.C gives ∃s.C, and ∀s.C gives ∀r.C. Counts and Self go likewise."""
    for (sub,), sup, rule, stated in d.premises.subroles:
        for kind, old, new in ((Kind.SOME, sub, sup), (Kind.ALL, sup, sub), (Kind.MOST, sup, sub)):
            for term, fact in c.having(kind, old):
                moved = d.terms.restriction(kind, new, term.filler, term.count)
                d.conclude(c, moved, rule, fact, stated)
        for _, fact in c.having(Kind.SELF, sub):
            d.conclude(c, d.terms.loop(sup), rule, fact, stated)


def property_chain(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, C ⊑ ∃s.D, r ∘ s ⊑ t ⊢ S ⊑ ∃t.D"""
    for chain, sup, rule, stated in d.premises.chains:
        reached = {c.subject: OBVIOUS}
        for role in chain:
            further: dict[Term, Fact] = {}
            for place, path in reached.items():
                for term, fact in d.context(place).having(Kind.SOME, role):
                    known = further.get(term.filler)
                    if known is None or path.size + fact.size < known.size:
                        further[term.filler] = together(path, fact)
            reached = further
        for place, path in reached.items():
            d.conclude(c, d.terms.some(sup, place), rule, path, stated)


def want_paths(d: Derivation) -> None:
    """If ∃t.C is wanted and r ∘ s ⊑ t, so is ∃r.∃s.C: the path may lead back to the subject."""
    for wanted in list(d.wanted[Kind.SOME]):
        for chain, sup, _, _ in d.premises.chains:
            if wanted.role in d.premises.roles_above(sup):
                path = wanted.filler
                for role in reversed(chain):
                    path = d.terms.some(role, path)
                d.want(path)


def self_loop(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.Self ⊢ S ⊑ ∃r.S. With S ⊑ ∀r.C, S ⊑ C."""
    for term, fact in c.having(Kind.SELF):
        d.conclude(c, d.terms.loop(d.terms.inverse(term.role)), None, fact)
        d.conclude(c, d.terms.some(term.role, c.subject), steps.SELF, fact)
        for only, demand in c.having(Kind.ALL, term.role):
            d.conclude(c, only.filler, steps.SELF, fact, demand)


def disjoint_properties(d: Derivation, c: Context) -> None:
    """One value for two disjoint properties ⊢ S ⊑ ⊥. An asymmetric one excludes its inverse."""
    for first, second, stated in d.premises.disjoint_roles:
        for term, fact in c.having(Kind.SELF, first) + c.having(Kind.SOME, first):
            if term.kind is Kind.SELF:
                twin = d.terms.loop(second)
            elif single_value(term.filler) is not None:
                twin = d.terms.some(second, term.filler)
            else:
                continue
            if twin in c.facts:
                d.conclude(c, d.terms.bottom, steps.DISJOINTNESS, fact, c.facts[twin], stated)


def role_below(d: Derivation, chain: Sequence[Role], sup: Role) -> Fact | None:
    """Why r ∘ ... ⊑ `sup`. It is parsed as a word, with the role inclusions as the grammar."""
    spans: dict[tuple[int, int], dict[Role, Fact]] = {}
    for length in range(1, len(chain) + 1):
        for start in range(len(chain) - length + 1):
            word = chain[start : start + length]
            above = spans[start, start + length] = {word[0]: OBVIOUS} if length == 1 else {}
            for parts, role, _, stated in d.premises.chains:
                if path := _parsed(spans, parts, start, start + length):
                    above.setdefault(
                        role, _role_step(word, role, steps.PROPERTY_CHAIN, path, stated)
                    )
            todo = list(above)
            for each in todo:
                for (sub,), role, rule, stated in d.premises.subroles:
                    if sub == each and role not in above:
                        above[role] = _role_step(word, role, rule, above[each], stated)
                        todo.append(role)
    return spans[0, len(chain)].get(sup)


def _parsed(
    spans: dict[tuple[int, int], dict[Role, Fact]], parts: Sequence[Role], start: int, end: int
) -> Fact | None:
    reached = {start: OBVIOUS}
    for role in parts:
        reached = {
            stop: together(path, spans[place, stop][role])
            for place, path in reached.items()
            for stop in range(place + 1, end + 1)
            if role in spans.get((place, stop), ())
        }
    return reached.get(end)


def _role_step(word: Sequence[Any], sup: Any, rule: str, path: Fact, stated: Fact) -> Fact:
    if not path.steps:
        return stated
    axiom: m.Axiom
    if isinstance(sup, m.DataProperty):
        axiom = m.SubDataPropertyOf(word[0], sup)
    else:
        axiom = m.SubPropertyChainOf(word, sup) if word[1:] else m.SubObjectPropertyOf(word[0], sup)
    used = together(path, stated)
    return Fact((Step(axiom, rule, used.steps),), used.size + 1)


def roles_apart(d: Derivation, first: Role, second: Role) -> Fact | None:
    """Why two properties are disjoint: they lie below two that are."""
    for one, other, stated in d.premises.disjoint_roles:
        pairs = [(one, other), (other, one)]
        inverses = [(d.terms.inverse(left), d.terms.inverse(right)) for left, right in pairs]
        for left, right in [*pairs, *inverses]:
            if left and right:
                reasons = [role_below(d, [first], left), role_below(d, [second], right)]
                if all(reasons):
                    return together(*filter(None, reasons), stated)
    return None
