"""One ontology, and everything that has been worked out about it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from owlreason import model as m
from owlreason.budget import Budget, is_from_a_check
from owlreason.errors import InconsistentOntologyError, LimitError, UnsupportedError
from owlreason.host.collector import collector_paused
from owlreason.model.ontology import signature
from owlreason.options import Options
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings
from owlreason.services.hierarchy.classification import Classifier
from owlreason.services.hierarchy.taxonomy import Hierarchy, HierarchyBuilder
from owlreason.services.individuals.answers import Answers
from owlreason.services.individuals.realisation import Realisation
from owlreason.tableau import SATISFIABLE, UNDECIDED, UNSATISFIABLE

Method = TypeVar("Method", bound=Callable[..., Any])

LONGEST_QUOTE = 600
QUICK_STEPS = 200
_NOT_FOR_BLANK_NODES = (
    "a blank node fits this rule, but rules apply to named individuals only; give it an IRI"
)


def _quoted(axiom: object) -> str:
    text = str(axiom)
    return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "..."


def question(method: Method) -> Method:
    """What it has made goes when it ends. So do the engines, if it is stopped just anywhere."""

    @wraps(method)
    def ask(self: KnowledgeBase, *arguments: Any) -> Any:
        if self._is_asked:
            return method(self, *arguments)
        try:
            self._is_asked = True
            with collector_paused(), self.budget:
                answer = method(self, *arguments)
                if self._built is not None:
                    self._built.engines.end_question()
                return answer
        except (InconsistentOntologyError, UnsupportedError):
            raise
        except BaseException as error:
            built, self._built = self._built, None
            if built is not None and (isinstance(error, LimitError) or is_from_a_check(error)):
                built.engines.sweep()
                self._built = built
            raise
        finally:
            self._is_asked = False
            self.take_notes()

    return cast(Method, ask)


def _remembered(method: Method) -> Method:
    @wraps(method)
    def recall(self: KnowledgeBase) -> Any:
        if method.__name__ not in self._answers:
            self._answers[method.__name__] = method(self)
            if self._built is not None:
                self._built.engines.keep()
        return self._answers[method.__name__]

    return question(cast(Method, recall))


class _Premises(Iterable[m.Axiom]):
    """Few questions need them, and after an edit listing them takes longer than most answers."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self._knowledge = knowledge

    def __iter__(self) -> Iterator[m.Axiom]:
        return iter(self._knowledge.ontology.axioms)


class KnowledgeBase:
    """Names are IRIs. The modules for rarer questions are imported when those are asked."""

    is_partial = False
    """Whether the time has run out, and it tells only what was proved by then."""
    consistency_is_known = True
    undecided: Sequence[str] = ()
    conflicts: Sequence[Sequence[m.Axiom]] = ()
    """Those whose assertions a tolerant reasoner has set aside."""
    _tolerance = ""
    """The warning about them."""
    _was_complete = False
    """Whether nothing but they make it incomplete."""
    _is_asked = False

    def __init__(
        self,
        ontology: m.Ontology,
        *,
        budget: Budget | None = None,
        strict: bool = False,
        unique_names: bool = False,
        options: Options | None = None,
    ) -> None:
        self.ontology = ontology
        self.budget = budget or Budget()
        self.strict = strict
        self.unique_names = unique_names
        self.options = options or Options()
        self.warnings = list(ontology.notes)
        self.complete = True
        self.findings = Findings()
        """Filled when the time runs out."""
        self._built: Answers | None = None
        self._answers: dict[str, Any] = {}
        self._reported: set[str] = set()
        for omission in ontology.omissions:
            self._warn(omission)
        engines = self.engines()
        self.classes = sorted(engines.classes.names)
        self.object_properties = sorted(engines.object_roles)
        self.data_properties = sorted(engines.data_roles)
        if engines.theory.rules and engines.translator.anonymous_individuals:
            from owlreason.services.analysis.blank_nodes import rules_for_blank_nodes

            for rule in rules_for_blank_nodes(ontology.axioms):
                self._note(f"{_NOT_FOR_BLANK_NODES}: {_quoted(rule)}")

    def take_settings(self, earlier: KnowledgeBase) -> None:
        """In place of `__init__`, for an ontology with the same names and warnings."""
        self.budget, self.options = earlier.budget, earlier.options
        self.strict, self.unique_names = earlier.strict, earlier.unique_names
        self.warnings = [each for each in earlier.warnings if each != earlier._tolerance]
        self.complete = earlier.complete or earlier._was_complete
        self._reported = set(earlier._reported)
        self.findings, self._built, self._answers = Findings(), None, {}
        self.classes = earlier.classes
        self.object_properties = earlier.object_properties
        self.data_properties = earlier.data_properties

    def note_conflicts(self, conflicts: Sequence[Sequence[m.Axiom]], warning: str) -> None:
        """Those whose assertions its ontology has been relieved of."""
        self.warnings = [each for each in self.warnings if each != self._tolerance]
        self._was_complete = self.complete or self._was_complete
        self.complete = self._was_complete and not conflicts
        self.conflicts, self._tolerance = conflicts, warning if conflicts else ""
        self.warnings += [warning] if conflicts else []

    def has_warnings_beyond(self, read: m.Ontology) -> bool:
        """Whether the engines have had something to warn of."""
        return not {*read.notes, *read.omissions, self._tolerance}.issuperset(self.warnings)

    def has_engines(self) -> bool:
        return self._built is not None

    @cached_property
    def individuals(self) -> list[str]:
        if self._built is None:
            entities = signature(self.ontology.axioms)
            return sorted([each.iri for each in entities if isinstance(each, m.NamedIndividual)])
        return sorted(self._built.engines.individuals)

    def has_answered(self, method: str) -> bool:
        return method in self._answers

    def _warn(self, warning: str) -> None:
        if self.strict:
            raise UnsupportedError(f"refused in strict mode: {warning}")
        self.complete = self._was_complete = False
        self._note(warning)

    def _note(self, warning: str) -> None:
        if warning not in self._reported:
            self._reported.add(warning)
            self.warnings.append(warning)

    def report_problems(self, problems: Sequence[tuple[object, str]]) -> None:
        for axiom, problem in problems:
            self._warn(f"{problem}: {_quoted(axiom)}")

    def take_notes(self) -> None:
        """The warnings that cost no inference. Those about rules arise while they run."""
        if self._built is not None:
            engines = self._built.engines
            for note in engines.theory.notes.values():
                self._note(note)
            for rule in engines.theory.rules:
                for misfit in rule.misfits.values():
                    self._note(f"{misfit}; the rule does not fire there: {_quoted(rule.text)}")

    def build(self, extra: Sequence[m.Axiom], options: Options | None = None) -> Engines:
        """New engines for the ontology together with `extra`."""
        axioms = [*self.ontology.axioms, *extra]
        engines = Engines(axioms, options or self.options, self.budget, self.unique_names)
        self.report_problems(engines.problems)
        return engines

    @question
    def _answerer(self) -> Answers:
        if self._built is None:
            self._built = Answers(self.build([]))
        return self._built

    def engines(self) -> Engines:
        return self._answerer().engines

    def modelled(self) -> Answers:
        """Within a question: the engines, once they have a model."""
        if not (self.is_consistent() and self.engines().is_consistent()):
            raise InconsistentOntologyError("the ontology is inconsistent, so everything follows")
        return self._answerer()

    @_remembered
    def is_consistent(self) -> bool:
        return self.engines().is_consistent()

    @question
    def classify_apart(self) -> None:
        """Put into `findings` what holds of the classes whatever the individuals are."""
        Classifier(self.engines()).classify_apart(self.findings)

    @_remembered
    def _placed_classes(self) -> HierarchyBuilder:
        return Classifier(self.modelled().engines).classify(self.findings)

    @_remembered
    def class_hierarchy(self) -> Hierarchy:
        return self._placed_classes().build()

    @_remembered
    def direct_types(self) -> dict[str, list[str]]:
        classes, answers = self._placed_classes(), self.modelled()
        if answers.realisation is None or answers.realisation.hierarchy is not classes:
            answers.realisation = Realisation(answers.engines, classes)
        answers.realisation.update(self.findings)
        return answers.realisation.types

    @_remembered
    def same_individuals(self) -> list[list[str]]:
        return self.aliases_of(self.individuals)

    @question
    def aliases_of(self, names: list[str]) -> list[list[str]]:
        """The groups of `same_individuals` that any of them is in."""
        return self.modelled().same(names)

    @_remembered
    def object_property_hierarchy(self) -> Hierarchy:
        from owlreason.services.hierarchy import properties

        self.modelled()
        universal = [
            name
            for name in properties.universal_candidates(self.engines())
            if self.entails(m.SubObjectPropertyOf(m.TOP_OBJECT_PROPERTY, m.ObjectProperty(name)))
        ]
        return properties.object_property_hierarchy(self.engines(), universal)

    @_remembered
    def data_property_hierarchy(self) -> Hierarchy:
        from owlreason.services.hierarchy.properties import data_property_hierarchy

        self.modelled()
        return data_property_hierarchy(self.engines())

    @_remembered
    def object_values(self) -> dict[str, list[tuple[str, str]]]:
        return self.object_values_of(self.individuals)

    @question
    def object_values_of(self, names: list[str]) -> dict[str, list[tuple[str, str]]]:
        answers = self.modelled()
        roles = answers.engines.object_roles
        found = answers.links(names, list(roles.values()), False)
        return {iri: sorted(found[role]) for iri, role in roles.items()}

    @_remembered
    def data_values(self) -> dict[str, list[tuple[str, m.Literal]]]:
        return self.data_values_of(self.individuals)

    @question
    def data_values_of(self, names: list[str]) -> dict[str, list[tuple[str, m.Literal]]]:
        answers = self.modelled()
        roles = answers.engines.data_roles
        found = answers.literals(names, list(roles.values()), False)
        return {iri: found[role] for iri, role in roles.items()}

    def is_consistent_with(self, extra: Sequence[m.Axiom]) -> bool:
        return self._allows_any([extra])

    @question
    def _allows_any(self, cases: Sequence[Sequence[m.Axiom]]) -> bool:
        """Each case is first held against the kept model, where it costs next to nothing."""
        if not self.is_consistent():
            return False
        hard: list[Sequence[m.Axiom]] = []
        quick = len(cases) > 1 and self.options.bulk_tests
        for case in cases:
            self.budget.check()
            verdict = self._verdict(case, QUICK_STEPS) if quick else UNDECIDED
            if verdict == SATISFIABLE:
                return True
            if verdict == UNDECIDED:
                hard.append(case)
        return any(self._verdict(case, -1) == SATISFIABLE for case in hard)

    def _verdict(self, extra: Sequence[m.Axiom], most_steps: int) -> int:
        """Undecided if it takes more steps than that, unless that is negative."""
        from owlreason.services.core.assumptions import as_facts, fits

        engines = self.engines()
        facts = as_facts(engines, extra) if fits(engines, extra, self.unique_names) else None
        if facts is None and most_steps >= 0:
            return UNDECIDED
        if facts is None:
            return SATISFIABLE if self.build(extra).is_consistent() else UNSATISFIABLE
        problems = [(each, problem) for problem in engines.take_problems() for each in extra[:1]]
        self.report_problems(problems)
        engines.is_consistent()
        self.budget.begin("answering")
        most_wakes = -1 if most_steps < 0 else self.options.few_individuals
        return engines.tableau.verdict(facts, most_wakes, most_steps)

    def counter_assertions(self, axiom: m.Axiom) -> list[list[m.Axiom]]:
        """The axiom follows unless the ontology is consistent with one of these lists."""
        from owlreason.services.entailment.cases import counter_assertions

        return counter_assertions(self.ontology.axioms, [axiom])

    def is_satisfiable(self, expression: m.ClassExpression) -> bool:
        return not self.entails(m.SubClassOf(expression, m.NOTHING))

    def entails(self, axiom: m.Axiom) -> bool:
        return self.entails_all([axiom])

    def entails_all(self, axioms: Sequence[m.Axiom]) -> bool:
        from owlreason.services.entailment.cases import counter_assertions

        if not self.is_consistent():
            return True
        recalled = [self._recall(axiom) for axiom in axioms]
        left = [axiom for axiom, known in zip(axioms, recalled, strict=True) if known is None]
        self.budget.count("questions answered from the hierarchy", len(axioms) - len(left))
        if False in recalled or not left:
            return False not in recalled
        return not self._allows_any(counter_assertions(_Premises(self), left))

    def _recall(self, axiom: m.Axiom) -> bool | None:
        """Whether it follows, if the hierarchy and the types that have been found tell."""
        if not self.has_answered("class_hierarchy") or self.is_partial:
            return None
        hierarchy, parts = self.class_hierarchy(), axiom.children()
        names = [part.iri for part in parts if isinstance(part, m.Class) and part.iri in hierarchy]
        if isinstance(axiom, m.SubClassOf) and len(names) == 2:
            return hierarchy.subsumes(names[1], names[0])
        if isinstance(axiom, m.EquivalentClasses) and names and len(names) == len(parts):
            return set(hierarchy.equivalents(names[0])).issuperset(names)
        if isinstance(axiom, m.ClassAssertion) and names and self.has_answered("direct_types"):
            who = axiom.individual
            types = self.direct_types().get(who.iri) if isinstance(who, m.NamedIndividual) else None
            if types is not None:
                return any(hierarchy.subsumes(names[0], each) for each in types or [hierarchy.top])
        return None
