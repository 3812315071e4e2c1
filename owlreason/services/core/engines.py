"""An ontology made ready for questions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, final

from owlreason.budget import Budget
from owlreason.model.axioms import Axiom
from owlreason.normalise.normaliser import Normaliser
from owlreason.normalise.terms import Individual
from owlreason.options import Options
from owlreason.services.core.named_classes import NamedClasses
from owlreason.tableau import Tableau

SPARE_CONCEPTS: Final = 1000  # those of the latest questions, which the next ones often repeat
SPARE_CONTEXTS: Final = 30_000


@final
class Engines:
    def __init__(
        self,
        axioms: Sequence[Axiom],
        options: Options,
        budget: Budget,
        unique_names: bool,
        trace: bool = False,
    ) -> None:
        normaliser = Normaliser(axioms, budget, options, unique_names=unique_names, trace=trace)
        self.options = options
        self.budget = budget
        self.problems = normaliser.problems
        self.unspeakable = normaliser.unspeakable
        self.assertions = normaliser.assertions
        self.built_in = normaliser.built_in
        self.theory = normaliser.theory
        self.translator = translator = normaliser.translator
        self.tableau = Tableau(self.theory, options, budget)
        self.classes = NamedClasses(translator)
        # Questions add properties to the translator; these are the ontology's own.
        self.object_roles = dict(list(translator.object_roles.items())[2:])
        self.data_roles = dict(list(translator.data_roles.items())[2:])
        self.individuals = translator.named_individuals
        self.has_hub = translator.uses_hub
        self.is_classifying = False
        """Whether the tests on individuals are for a hierarchy."""
        self._contexts_kept = 0

    def is_consistent(self) -> bool:
        return self.tableau.is_consistent()

    def wake_limit(self) -> int:
        """For a test that can wait to be run with others."""
        return self.options.few_individuals if self.options.bulk_tests else -1

    def new_individual(self) -> Individual:
        return self.theory.new_individual("", False)

    def take_problems(self) -> list[str]:
        """What was outside OWL 2 DL in the questions translated since the last call."""
        problems = list(dict.fromkeys(self.translator.problems))
        self.translator.problems.clear()
        return problems

    def keep(self) -> None:
        """A result that is knowledge is finished. What it has taken will serve later questions."""
        if not self.theory.concepts.temporaries:
            self.tableau.keep()
        self._contexts_kept = self._contexts()

    def end_question(self) -> None:
        """A sweep passes over all that is kept, so it waits until enough can go."""
        made, kept = len(self.theory.concepts.temporaries), self._contexts_kept
        has_grown = self._contexts() > kept + kept // 4 + SPARE_CONTEXTS
        if made > SPARE_CONCEPTS or has_grown or not self.options.patience:
            self.sweep()

    def _contexts(self) -> int:
        saturation = self.tableau.saturation
        return 0 if saturation is None else saturation.size()

    def sweep(self) -> None:
        """Forget what questions have made, and the work that one has left unfinished."""
        self.is_classifying = False
        self.tableau.sweep()
        self.translator.sweep()
        self._contexts_kept = self._contexts()
