"""Subclasses, and, or, not."""

from __future__ import annotations

from typing import Final

from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Context, Derivation
from owlreason.services.proofs.premises import Fact, together
from owlreason.services.proofs.terms import Kind, Term

_REFUTABLE: Final = (Kind.NOT, Kind.OR, Kind.ALL, Kind.MOST)


def subclass(d: Derivation, c: Context) -> None:
    """S ⊑ C, C ⊑ D ⊢ S ⊑ D, where the second is a premise or a lemma."""
    own = c.subject.operands(Kind.AND)
    todo = list(c.facts)
    for term in todo:
        fact = c.facts[term]
        above = d.premises.above.get(term, [])
        is_lemma = term in d.contexts and term.kind in (Kind.NAME, Kind.ONE)
        if term is not c.subject and (is_lemma or term in own):
            lemmas = d.context(term).facts.items()
            # A conjunction is put together where it is used.
            above = [*above, *[each for each in lemmas if each[0].kind is not Kind.AND]]
        is_alias = term.kind is Kind.ONE and c.subject.kind is Kind.ONE
        rule = steps.SAME_INDIVIDUAL if is_alias else steps.SUBCLASS
        for sup, link in above:
            if link.steps:
                todo += [sup] * (sup not in c.facts)
                d.conclude(c, sup, rule if fact.steps else None, fact, link)


def conjunct(d: Derivation, c: Context) -> None:
    """S ⊑ C ⊓ D ⊢ S ⊑ C"""
    for term, fact in c.having(Kind.AND):
        is_exact_count = (
            term.filler.kind is Kind.SOME and term.node.children()[0] == term.filler.role
        )
        for part in term.parts:
            d.conclude(c, part, None if is_exact_count else steps.CONJUNCT, fact)


def conjunction(d: Derivation, c: Context) -> None:
    """S ⊑ C, S ⊑ D ⊢ S ⊑ C ⊓ D"""
    for term in list(d.wanted[Kind.AND]):
        if all(part in c.facts for part in term.parts):
            parts = [(part, c.facts[part]) for part in term.parts]
            if d.improves(c, term, [fact for _, fact in parts]):
                facts = [fact for _, fact in gathered(d, c.subject, parts, steps.MOST_PREMISES)]
                d.record(c, term, d.infer(c.subject, term, steps.CONJUNCTION, *facts))


def gathered(
    d: Derivation, subject: Term, parts: list[tuple[Term, Fact]], most: int
) -> list[tuple[Term, Fact]]:
    """The same in at most `most` facts, by joining the first ones."""
    parts = [part for part in parts if part[1].steps]
    while len(parts) > most:
        count = min(len(parts) - most + 1, steps.MOST_PREMISES)
        joined = d.terms.both(*[term for term, _ in parts[:count]])
        fact = d.infer(subject, joined, steps.CONJUNCTION, *[fact for _, fact in parts[:count]])
        parts = [*parts[count:], (joined, fact)]
    return parts


def disjunction(d: Derivation, c: Context) -> None:
    """S ⊑ C ⊢ S ⊑ C ⊔ D"""
    for term in list(d.wanted[Kind.OR]):
        for part in term.parts:
            if part in c.facts:
                d.conclude(c, term, steps.DISJUNCTION, c.facts[part])


def cases(d: Derivation, c: Context) -> None:
    """S ⊑ C ⊔ D, S ⊓ C ⊑ E, S ⊓ D ⊑ E ⊢ S ⊑ E. A case that is impossible needs no more."""
    bottom = d.terms.bottom
    for union, fact in c.having(Kind.OR):
        if _is_settled(union, c):
            continue
        supposed = [d.terms.both(c.subject, part) for part in union.parts]
        branches = [
            d.context(case if case in d.contexts else part).facts
            for case, part in zip(supposed, union.parts, strict=True)
        ]
        possible = [facts for facts in branches if bottom not in facts]
        for term in list(possible[0]) if possible else [bottom]:
            if all(term in facts for facts in possible):
                reasons = [facts.get(term) or facts[bottom] for facts in branches]
                if d.improves(c, term, [fact, *reasons]):
                    d.record(c, term, _by_cases(d, c, union, term, reasons))


def _by_cases(d: Derivation, c: Context, union: Term, term: Term, reasons: list[Fact]) -> Fact:
    """Many cases are taken a few at a time."""
    fact, parts = c.facts[union], list(zip(union.parts, reasons, strict=True))
    while len(together(fact, *[each for _, each in parts]).steps) > steps.MOST_PREMISES:
        if len(parts) < 3:
            break
        few = parts[: min(len(parts) - 1, steps.MOST_PREMISES)]
        either = d.terms.either(*[part for part, _ in few])
        # The subject is named only where a case depends on it.
        is_general = all(each is _known(d, part, term) for part, each in few)
        subject = either if is_general else d.terms.both(c.subject, either)
        lemma = d.infer(subject, term, steps.CASES, *[each for _, each in few])
        parts = [*parts[len(few) :], (either, lemma)]
    return d.infer(c.subject, term, steps.CASES, fact, *[each for _, each in parts])


def _known(d: Derivation, subject: Term, term: Term) -> Fact | None:
    facts = d.context(subject).facts
    return facts.get(term) or facts.get(d.terms.bottom)


def _is_settled(union: Term, c: Context) -> bool:
    """Whether the context is itself one of the cases."""
    return any(part in c.facts and not c.facts[part].steps for part in union.parts)


def disjointness(d: Derivation, c: Context) -> None:
    """S ⊑ C, S ⊑ D, C and D disjoint ⊢ S ⊑ ⊥. Without the second, S ⊑ ¬D."""
    for term, fact in list(c.facts.items()):
        for other, apart in d.premises.disjoint.get(term, ()):
            if other in c.facts:
                rule = steps.DISJOINTNESS if fact.steps or c.facts[other].steps else None
                d.conclude(c, d.terms.bottom, rule, fact, c.facts[other], apart)
            elif d.wants(opposite := d.terms.negation(other)):
                d.conclude(c, opposite, steps.DISJOINTNESS if fact.steps else None, fact, apart)


def negation(d: Derivation, c: Context) -> None:
    """S ⊑ C, S ⊑ ¬C ⊢ S ⊑ ⊥; and De Morgan's laws, both ways."""
    for term, fact in c.having(Kind.NOT):
        if term.filler in c.facts:
            d.conclude(c, d.terms.bottom, steps.CONTRADICTION, c.facts[term.filler], fact)
        if pushed := d.terms.pushed_inwards(term.filler):
            d.conclude(c, pushed, steps.NEGATION, fact)
    for term in list(d.wanted[Kind.NOT]):
        pushed = d.terms.pushed_inwards(term.filler)
        if pushed is not None and pushed in c.facts:
            d.conclude(c, term, steps.NEGATION, c.facts[pushed])


def contradiction(d: Derivation, c: Context) -> None:
    """S ⊓ ¬C ⊑ ⊥ ⊢ S ⊑ C"""
    for term, supposed in c.refuting.items():
        if impossible := d.below(supposed, d.terms.bottom):
            d.conclude(c, term, steps.CONTRADICTION, impossible)


def suppose_cases(d: Derivation, c: Context) -> None:
    """Opens the contexts in which `cases` can use what else is known of the subject."""
    for union, _ in c.having(Kind.OR):
        if union is not c.subject and not any(part in c.facts for part in union.parts):
            for part in union.parts:
                _suppose(d, c, part)


def suppose_opposites(d: Derivation, c: Context) -> None:
    """Opens the contexts for `contradiction`."""
    if not c.is_supposed:
        for term in [term for kind in _REFUTABLE for term in d.wanted[kind]]:
            suppose_opposite(d, c, term)


def suppose_opposite(d: Derivation, c: Context, term: Term) -> None:
    if term not in c.facts and term not in c.refuting and not term.is_data:
        c.refuting[term] = _suppose(d, c, d.terms.negation(term))
        d.revisit(c)


def _suppose(d: Derivation, c: Context, term: Term) -> Term:
    subject = d.terms.both(c.subject, term)
    if subject not in d.contexts:
        d.context(subject, is_supposed=True)
        d.revisit(c)
    return subject
