"""What the rules have derived about each subject, and the smallest proof of each fact."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Final

from owlreason import datatypes
from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.ontology import signature
from owlreason.services.proofs.premises import OBVIOUS, Fact, Premises, together
from owlreason.services.proofs.steps import Step
from owlreason.services.proofs.terms import Kind, Role, Term, Terms, as_axiom

_WORK_OF_A_FACT: Final = 10
_MOST_WORK: Final = 300_000  # in attempted inferences: some rules would go on for ever
_WORK_PER_PREMISE: Final = 1_000


class ExhaustedError(Exception):
    """The allowance of work is used up."""


class Context:
    """The facts `subject` ⊑ term."""

    def __init__(self, subject: Term, is_supposed: bool) -> None:
        self.subject = subject
        self.is_supposed = is_supposed
        """Whether it is a case of another context."""
        self.facts: dict[Term, Fact] = {}
        self.by_kind: dict[Kind, list[Term]] = defaultdict(list)
        self.readers: dict[Context, None] = {self: None}
        self.refuting: dict[Term, Term] = {}
        """For a term that may hold: the subject together with its opposite."""

    def having(self, kind: Kind, role: Role | None = None) -> list[tuple[Term, Fact]]:
        terms = self.by_kind[kind]
        return [(each, self.facts[each]) for each in terms if role is None or each.role is role]


class Derivation:
    def __init__(self, given: Sequence[Step], budget: Budget) -> None:
        self.terms = Terms()
        self.premises = Premises(given, self.terms)
        self.contexts: dict[Term, Context] = {}
        self.wanted: dict[Kind, list[Term]] = defaultdict(list)
        """The terms that some premise or the goal asks for. Only those are built up."""
        self.changes = 0
        self._budget = budget
        self._work = self._next_check = 0
        self._allowance = _MOST_WORK + _WORK_PER_PREMISE * len(given)
        self._noted: set[tuple[Term, bool]] = set()
        self._pending: dict[Context, None] = {}
        self._current: Context | None = None
        self._value_sets: dict[Term, datatypes.ValueSet] = {}
        for term in [*self.premises.above, *self.premises.disjoint]:
            self.want(term)

    def want(self, term: Term) -> None:
        self._note(term, True)

    def wants(self, term: Term) -> bool:
        return (term, True) in self._noted

    def _note(self, start: Term, is_wanted: bool) -> None:
        """What is given under a negation or an upper bound is wanted, for a clash."""
        pending = [(start, is_wanted)]
        while pending:
            term, is_wanted = each = pending.pop()
            if each in self._noted:
                continue
            self._noted.add(each)
            flips = term.kind is Kind.NOT or term.kind is Kind.MOST
            pending += [(part, is_wanted != flips) for part in term.parts]
            if is_wanted:
                self.wanted[term.kind].append(term)
                self._pending.update(dict.fromkeys(self.contexts.values()))
                self.changes += 1
            if term.kind is Kind.MOST and not is_wanted:
                pending.append((self.terms.some(term.role, term.filler, term.count + 1), True))
            elif term.kind is Kind.NOT and is_wanted:
                pushed = self.terms.pushed_inwards(term.filler)
                pending += [(pushed, True)] if pushed else []

    def context(self, subject: Term, is_supposed: bool = False) -> Context:
        """The rules that are being applied will be applied again when it changes."""
        context = self.contexts.get(subject)
        if context is None:
            context = self.contexts[subject] = Context(subject, is_supposed)
            for term in (subject, self.terms.top):
                self.conclude(context, term, None)
        if self._current is not None:
            context.readers[self._current] = None
        return context

    def below(self, sub: Term, sup: Term) -> Fact | None:
        """Why `sub` ⊑ `sup`, for class expressions or for data ranges."""
        self.spend()
        if sub is sup:
            return OBVIOUS
        if sub.is_data:
            return self._values_within(sub, sup)
        facts = self.context(sub).facts
        return facts.get(sup) or facts.get(self.terms.bottom)

    def _values_within(self, sub: Term, sup: Term) -> Fact | None:
        defined = self.premises.datatypes
        try:
            for term in (sub, sup):
                if term.is_data and term not in self._value_sets:
                    ranges = {iri: each for iri, (each, _) in defined.items()}
                    self._value_sets[term] = datatypes.range_set(term.node, ranges)
            outside = self._value_sets[sub]
            if sup.is_data:
                outside = outside.intersect(self._value_sets[sup].complement())
            if not outside.is_empty():
                return None
        except datatypes.Unsupported:
            return None
        used = [each.iri for each in signature([sub.node, sup.node]) if each.iri in defined]
        for iri in used:
            inner = [each.iri for each in signature([defined[iri][0]])]
            used += [each for each in inner if each in defined and each not in used]
        return together(*[defined[iri][1] for iri in used])

    def conclude(self, context: Context, term: Term, rule: str | None, *premises: Fact) -> None:
        """Without a `rule`, the inference is too plain to show: its premises stand for it."""
        if self.improves(context, term, premises, rule is not None):
            self.record(context, term, self.infer(context.subject, term, rule, *premises))

    def improves(
        self, context: Context, term: Term, premises: Iterable[Fact], is_step: bool = True
    ) -> bool:
        self.spend()
        known = context.facts.get(term)
        if known is None:
            return True
        size = sum([each.size for each in premises])
        return size + (is_step and size > 0) < known.size

    def infer(self, subject: Term, term: Term, rule: str | None, *premises: Fact) -> Fact:
        fact = together(*premises)
        if rule is None or not fact.steps:
            return fact
        return Fact((Step(as_axiom(subject, term), rule, fact.steps),), fact.size + 1)

    def record(self, context: Context, term: Term, fact: Fact) -> None:
        known = context.facts.get(term)
        if known is None:
            self.spend(_WORK_OF_A_FACT)
            context.by_kind[term.kind].append(term)
            self._note(term, False)
            self.changes += 1
        elif known.size <= fact.size:
            return
        context.facts[term] = fact
        self._pending.update(context.readers)

    def spend(self, work: int = 1) -> None:
        self._work += work
        if self._work >= self._next_check:
            self._next_check = self._work + 256
            self._budget.check()
            if self._work > self._allowance:
                raise ExhaustedError

    def saturate(self, rules: Sequence[Rule]) -> None:
        while self._pending:
            context = next(iter(self._pending))
            del self._pending[context]
            self._apply(rules, context)

    def apply_once(self, rules: Sequence[Rule]) -> None:
        for context in list(self.contexts.values()):
            if self.terms.bottom not in context.facts:
                self._apply(rules, context)

    def _apply(self, rules: Sequence[Rule], context: Context) -> None:
        self._current = context
        for rule in rules:
            rule(self, context)
        self._current = None

    def revisit(self, context: Context) -> None:
        self._pending[context] = None
        self.changes += 1

    def named_individuals(self) -> list[Context]:
        """Those that keys and SWRL rules apply to."""
        return [
            context
            for subject, context in self.contexts.items()
            if subject.kind is Kind.ONE
            and isinstance(subject.node.individuals[0], m.NamedIndividual)
        ]


Rule = Callable[[Derivation, Context], None]
