"""From a justification to a proof: by the named rules, and by lemmas where those do not reach."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Final

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.model.node import Node, walk
from owlreason.model.ontology import signature
from owlreason.services.explanation.justifications import Justifier
from owlreason.services.explanation.time_share import Patience, briefly
from owlreason.services.proofs import steps
from owlreason.services.proofs.derivation import Derivation
from owlreason.services.proofs.pieces import pieces, weakenings
from owlreason.services.proofs.search import derive
from owlreason.services.proofs.steps import INCONSISTENCY, Step, premises_first
from owlreason.services.proofs.terms import as_axiom
from owlreason.services.proofs.tidying import tidied

_SECONDS_TO_TRIM: Final = 5.0
_SECONDS: Final = 10.0
_MOST_LOOKED_AT: Final = 2_000
_MOST_DERIVED_LEMMAS: Final = 40
_MOST_GUESSES: Final = 400
_SMALL_GAP: Final = 2


def prove(
    claim: m.Axiom | None, justification: Sequence[m.Axiom], budget: Budget, unique_names: bool
) -> Step:
    """`claim` follows from `justification`. None stands for the inconsistency."""
    goal = claim or INCONSISTENCY
    given = [Step(axiom, steps.STATED) for axiom in justification]
    names = [each for each in signature([goal, *justification]) if isinstance(each, m.Individual)]
    if unique_names and len(names) > 1 and not _follows(given, goal, budget):
        given.append(Step(m.DifferentIndividuals(names), steps.UNIQUE_NAMES))
    if len(given) == 1 and given[0].conclusion == goal:
        return given[0]
    given = _trimmed(goal, given, budget)
    return tidied(_Prover(budget).prove(goal, given))


def relevant_parts(
    claim: m.Axiom, justification: Sequence[m.Axiom], budget: Budget
) -> list[m.Axiom]:
    """The justification with each axiom cut down to the parts that `claim` needs."""
    given = [Step(axiom, steps.STATED) for axiom in justification]
    return [step.conclusion for step in _trimmed(claim, given, budget)]


def _justifier(given: Sequence[Step], budget: Budget) -> Justifier:
    return Justifier(list(dict.fromkeys(step.conclusion for step in given)), budget, False)


def _follows(given: Sequence[Step], goal: m.Axiom, budget: Budget) -> bool:
    justifier = _justifier(given, budget)
    return justifier.follows(range(len(justifier.axioms)), goal)


def _needed(given: Sequence[Step], goal: m.Axiom, budget: Budget) -> list[Step]:
    """A minimal part of `given`, from which `goal` follows. The first ones are preferred."""
    justifier = _justifier(given, budget)
    found = justifier.minimise(list(range(len(justifier.axioms))), goal)
    first = {step.conclusion: step for step in reversed(given)}
    return [first[justifier.axioms[position]] for position in sorted(found)]


def _trimmed(goal: m.Axiom, given: list[Step], outer: Budget) -> list[Step]:
    """The pieces of the axioms that matter, each without the parts that do not."""
    budget = briefly(_SECONDS_TO_TRIM, outer)
    axioms = [goal, *[step.conclusion for step in given]]
    uses = Counter(node for axiom in axioms for node in set(walk(axiom)))
    shared = {node for node, count in uses.items() if count > 1}
    split = [_piece(each, step) for step in given for each in pieces(step.conclusion, shared)]
    try:
        if split != given and _follows(split, goal, budget):
            given = split
            given = _needed(split, goal, budget)
        for place in range(len(given)):
            while weaker := _weakened(given, place, goal, budget):
                given[place] = weaker
    except LimitError:
        outer.check()
    return given


def _piece(axiom: m.Axiom, whole: Step) -> Step:
    if axiom == whole.conclusion:
        return whole
    if whole.rule == steps.UNIQUE_NAMES:
        return Step(axiom, whole.rule)
    return Step(axiom, steps.PART, whole.premises or (whole,))


def _weakened(given: list[Step], place: int, goal: m.Axiom, budget: Budget) -> Step | None:
    for axiom in weakenings(given[place].conclusion):
        weaker = _piece(axiom, given[place])
        if _follows([*given[:place], weaker, *given[place + 1 :]], goal, budget):
            return weaker
    return None


class _Prover:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        left = _SECONDS if budget.seconds is None else (budget.seconds - budget.spent()) / 2
        self._patience = Patience(min(left, _SECONDS), budget)

    def prove(self, goal: m.Axiom, given: list[Step]) -> Step:
        """Each lemma takes the place of several premises, so the gap narrows."""
        try:
            while True:
                found, derivation = derive(goal, given, self._patience)
                if found is not None:
                    return found
                if len(given) <= _SMALL_GAP:
                    break
                fewer = self._with_derived_lemmas(goal, given, derivation)
                fewer = fewer or self._with_guessed_lemma(goal, given, derivation)
                if fewer is None:
                    break
                given = fewer
        except LimitError:
            self._budget.check()
        return Step(goal, steps.REASONER, tuple(given))

    def _replacing(
        self, goal: m.Axiom, given: list[Step], lemma: Step, support: list[Step]
    ) -> list[Step] | None:
        """`given` with the lemma, and without two or more of its support; if that is enough."""
        kept = [*given, lemma]
        for step in support:
            rest = [each for each in kept if each is not step]
            if _follows(rest, goal, self._patience):
                kept = rest
        return kept if len(kept) < len(given) else None

    def _with_derived_lemmas(
        self, goal: m.Axiom, given: list[Step], d: Derivation
    ) -> list[Step] | None:
        """What the rules have derived on the way, the most far-reaching first."""
        leaves = set(given)
        derived = (
            step
            for context in d.contexts.values()
            if not context.is_supposed
            for fact in context.facts.values()
            for step in fact.steps
        )
        lemmas = {
            step: [each for each in premises_first(step, leaves) if each in leaves]
            for step in islice(derived, _MOST_LOOKED_AT)
        }
        useful = [step for step, support in lemmas.items() if len(support) > 1]
        useful.sort(key=lambda step: (-len(lemmas[step]), len(walk(step.conclusion))))
        # Lemmas with the same support seldom differ in use, so each support gets a few turns.
        turns: Counter[frozenset[Step]] = Counter()
        fewer, tried = given, 0
        for lemma in useful:
            support = frozenset(lemmas[lemma])
            turns[support] += 1
            left = [step for step in lemmas[lemma] if step in fewer]
            if turns[support] <= 3 and len(left) > 1 and tried < _MOST_DERIVED_LEMMAS:
                tried += 1
                fewer = self._replacing(goal, fewer, lemma, left) or fewer
        return None if fewer is given else fewer

    def _with_guessed_lemma(
        self, goal: m.Axiom, given: list[Step], d: Derivation
    ) -> list[Step] | None:
        """A simple statement that the reasoner finds to follow from some of the premises."""
        justifier = _justifier(given, self._patience)
        knowledge = justifier.knowledge(range(len(justifier.axioms)))
        for guess in islice(_guesses(d, goal), _MOST_GUESSES):
            if knowledge.entails(guess):
                support = _needed(given, guess, self._patience)
                if 1 < len(support) < len(given):
                    lemma = Step(guess, steps.REASONER)
                    if fewer := self._replacing(goal, given, lemma, support):
                        return [*fewer[:-1], self.prove(guess, support)]
        return None


def _guesses(d: Derivation, goal: m.Axiom) -> Iterator[m.Axiom]:
    """That one of the subjects is something that a premise asks for, or is not."""
    subjects = [each for each in d.contexts.values() if not each.is_supposed]
    subjects.sort(key=lambda context: len(walk(context.subject.node)))
    wanted = [term for terms in d.wanted.values() for term in terms if not term.is_data]
    wanted = [d.terms.bottom, *sorted(wanted, key=lambda term: len(walk(term.node)))]
    for terms in (wanted, [d.terms.negation(term) for term in wanted]):
        for context in subjects:
            for term in terms:
                if term not in context.facts and d.terms.bottom not in context.facts:
                    guess = as_axiom(context.subject, term)
                    if guess != goal and not _has_blank_node(guess):
                        yield guess


def _has_blank_node(node: Node) -> bool:
    """In a conclusion it would mean "something", and in a premise one particular thing."""
    return any(isinstance(each, m.AnonymousIndividual) for each in walk(node))
