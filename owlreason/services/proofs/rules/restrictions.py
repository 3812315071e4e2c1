"""Some, only, and counting. They serve object and data properties alike."""

from __future__ import annotations

from itertools import combinations
from typing import Final

from owlreason import model as m
from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Context, Derivation
from owlreason.services.proofs.premises import RANGES, Fact, together
from owlreason.services.proofs.terms import Kind, Term

_MOST_SPLITS: Final = 2  # each split is a new disjunction, which could be split in turn


def existential(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, C ⊑ D ⊢ S ⊑ ∃r.D; and there is no ∃r.⊥."""
    for term, fact in c.having(Kind.SOME):
        is_data = term.filler.is_data
        if empty := d.below(term.filler, d.terms.bottom):
            rule = steps.DATA_VALUES if is_data else steps.UNSATISFIABLE
            d.conclude(c, d.terms.bottom, rule, fact, empty)
        for wanted in list(d.wanted[Kind.SOME]):
            if wanted.role is term.role and wanted.count <= term.count and wanted is not term:
                if within := d.below(term.filler, wanted.filler):
                    rule = steps.DATA_VALUES if is_data else steps.EXISTENTIAL
                    d.conclude(c, wanted, rule, fact, within)


def domain(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, r has the domain D ⊢ S ⊑ D. A range is the domain of the inverse."""
    for term, fact in c.having(Kind.SOME):
        for sup, stated in d.premises.domains.get(term.role, ()):
            d.conclude(c, sup, _named_after(stated, steps.DOMAIN), fact, stated)


def universal(d: Derivation, c: Context) -> None:
    """S ⊑ ∀r.C, C ⊑ D ⊢ S ⊑ ∀r.D"""
    for wanted in list(d.wanted[Kind.ALL]):
        if always := d.below(d.terms.anything(wanted.role), wanted.filler):
            d.conclude(c, wanted, steps.UNIVERSAL, always)
        for term, fact in c.having(Kind.ALL, wanted.role):
            if term is not wanted and (within := d.below(term.filler, wanted.filler)):
                d.conclude(c, wanted, steps.UNIVERSAL, fact, within)


def universal_of_neighbour(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, C ⊑ ∀r⁻.D ⊢ S ⊑ D. For individuals: r(b, a), b: ∀r.D ⊢ a: D."""
    for term, fact in c.having(Kind.SOME):
        if back := d.terms.inverse(term.role):
            for only, demand in d.context(term.filler).having(Kind.ALL, back):
                d.conclude(c, only.filler, _named_after(demand, steps.UNIVERSAL), fact, demand)


def narrow_values(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, S ⊑ ∀r.D ⊢ S ⊑ ∃r.(C ⊓ D)"""
    for term, fact in c.having(Kind.SOME):
        for only, demand in c.having(Kind.ALL, term.role):
            _narrow(d, c, term, only.filler, _named_after(demand, steps.UNIVERSAL), fact, demand)


def join_universals(d: Derivation, c: Context) -> None:
    """S ⊑ ∀r.C, S ⊑ ∀r.D ⊢ S ⊑ ∀r.(C ⊓ D)"""
    for role in dict.fromkeys(each.role for each in d.wanted[Kind.ALL] + d.wanted[Kind.MOST]):
        for (first, one), (second, other) in combinations(c.having(Kind.ALL, role), 2):
            joined = d.terms.only(role, d.terms.both(first.filler, second.filler))
            d.conclude(c, joined, steps.UNIVERSAL, one, other)


def look_back(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, S ⊑ D ⊢ S ⊑ ∃r.(C ⊓ ∃r⁻.D)"""
    for term, fact in c.having(Kind.SOME):
        back = d.terms.inverse(term.role)
        if back is None or (c.subject.kind is Kind.ONE and term.filler.kind is Kind.ONE):
            continue
        above = d.premises.roles_above(back)
        for wanted in list(d.wanted[Kind.SOME]):
            if wanted.role in above and wanted.filler in c.facts:
                seen = d.terms.some(back, wanted.filler)
                _narrow(d, c, term, seen, steps.INVERSE, fact, c.facts[wanted.filler])


def split_existential(d: Derivation, c: Context) -> None:
    """S ⊑ ∃r.C, C ⊑ D ⊔ E ⊢ S ⊑ ∃r.(C ⊓ D) ⊔ ∃r.(C ⊓ E)"""
    for term, fact in c.having(Kind.SOME):
        if c.is_supposed or term.filler.is_data or term.filler.kind is Kind.ONE:
            continue
        value = d.context(term.filler)
        for union, split in value.having(Kind.OR)[:_MOST_SPLITS]:
            if not any(part in value.facts for part in union.parts):
                rest = d.terms.top if union is term.filler else term.filler
                ways = [d.terms.some(term.role, d.terms.both(rest, part)) for part in union.parts]
                d.conclude(c, d.terms.either(*ways), steps.CASES, fact, split)


def too_many(d: Derivation, c: Context) -> None:
    """S ⊑ ≥n r.C, S ⊑ ≤m r.D, C ⊑ D, n > m ⊢ S ⊑ ⊥"""
    for most, limit in c.having(Kind.MOST):
        for term, fact in c.having(Kind.SOME, most.role):
            if term.count > most.count and (within := d.below(term.filler, most.filler)):
                d.conclude(c, d.terms.bottom, steps.COUNTING, fact, within, limit)


def too_few(d: Derivation, c: Context) -> None:
    """C ⊑ {a, b} ⊢ S ⊑ ≤2 r.C"""
    wanted = [each for each in d.wanted[Kind.MOST] if not each.filler.is_data]
    demands = [
        each for each, _ in c.having(Kind.SOME) if each.count > 1 and not each.filler.is_data
    ]
    for term in [*wanted, *demands]:
        value = d.context(term.filler)
        for listed, fact in value.having(Kind.ONE) + value.having(Kind.OR):
            members = listed.operands(Kind.OR)
            if all(each.kind is Kind.ONE for each in members):
                if term.kind is Kind.MOST and len(members) <= term.count:
                    d.conclude(c, term, steps.COUNTING, fact)
                elif term.kind is Kind.SOME and len(members) < term.count:
                    d.conclude(c, d.terms.bottom, steps.COUNTING, c.facts[term], fact)


def at_most(d: Derivation, c: Context) -> None:
    """S ⊑ ≤m r.C ⊢ S ⊑ ≤n r.D, if m ≤ n and the values in D are in C. Or none is in D."""
    for wanted in list(d.wanted[Kind.MOST]):
        fillers = [(wanted.filler, together())] + [
            (d.terms.both(only.filler, wanted.filler), demand)
            for only, demand in c.having(Kind.ALL, wanted.role)
        ]
        for filler, demand in fillers:
            if empty := d.below(filler, d.terms.bottom):
                d.conclude(c, wanted, steps.COUNTING, demand, empty)
            for most, limit in c.having(Kind.MOST, wanted.role):
                if most.count <= wanted.count and (within := d.below(filler, most.filler)):
                    d.conclude(c, wanted, steps.COUNTING, limit, demand, within)


def at_most_one(d: Derivation, c: Context) -> None:
    """S ⊑ ≤1 r, S ⊑ ∃r.C, S ⊑ ∃r.D ⊢ S ⊑ ∃r.(C ⊓ D). Without the third, S ⊑ ∀r.C."""
    terms = d.terms
    for most, limit in c.having(Kind.MOST):
        if most.count == 0:
            d.conclude(c, terms.only(most.role, terms.negation(most.filler)), steps.COUNTING, limit)
        if most.count != 1:
            continue
        counted = [
            (term, together(fact, within))
            for term, fact in c.having(Kind.SOME, most.role)
            if (within := d.below(term.filler, most.filler))
        ]
        for (first, one), (second, other) in combinations(counted, 2):
            if c.subject.kind is first.filler.kind is second.filler.kind is Kind.ONE:
                same = d.context(first.filler)
                d.conclude(same, second.filler, steps.FUNCTIONALITY, one, other, limit)
            else:
                _narrow(d, c, first, second.filler, steps.FUNCTIONALITY, one, other, limit)
        for term, fact in counted:
            value = term.filler
            if most.filler is not terms.anything(most.role):
                value = terms.either(value, terms.negation(most.filler))
            d.conclude(c, terms.only(most.role, value), steps.FUNCTIONALITY, fact, limit)


def add_up(d: Derivation, c: Context) -> None:
    """S ⊑ ≥m r.C, S ⊑ ≥n r.D, C ⊓ D ⊑ ⊥ ⊢ S ⊑ ≥(m + n) r.(C ⊔ D)"""
    terms = d.terms
    for role in dict.fromkeys(each.role for each in d.wanted[Kind.SOME] if each.count > 1):
        enough = max(each.count for each in d.wanted[Kind.SOME] if each.role is role)
        for (first, one), (second, other) in combinations(c.having(Kind.SOME, role), 2):
            if max(first.count, second.count) >= enough or first.filler is second.filler:
                continue
            clashes = [
                d.below(terms.both(left, right), terms.bottom)
                for left in first.filler.operands(Kind.OR)
                for right in second.filler.operands(Kind.OR)
            ]
            if all(clashes):
                either = terms.either(first.filler, second.filler)
                total = terms.some(role, either, first.count + second.count)
                d.conclude(c, total, steps.COUNTING, one, other, *filter(None, clashes))


def _narrow(d: Derivation, c: Context, term: Term, more: Term, rule: str, *facts: Fact) -> None:
    """Conclude that the values which `term` demands are in `more` too."""
    is_link = c.subject.kind is Kind.ONE and term.filler.kind is Kind.ONE
    if is_link or d.below(term.filler, more):
        return
    filler = d.terms.both(term.filler, more)
    if filler.is_data and (empty := d.below(filler, d.terms.bottom)):
        d.conclude(c, d.terms.bottom, rule, *facts, empty)
    else:
        d.conclude(c, d.terms.some(term.role, filler, term.count), rule, *facts)


def _named_after(fact: Fact, otherwise: str) -> str:
    axiom = fact.steps[0].conclusion if len(fact.steps) == 1 else None
    if isinstance(axiom, RANGES):
        return steps.RANGE
    return steps.DOMAIN if isinstance(axiom, m.ObjectPropertyDomain) else otherwise
