"""The class hierarchy, from known and possible subsumers."""

from __future__ import annotations

from typing import Any, Final, final

from owlreason.errors import ReasoningTimeoutError
from owlreason.model.entities import NOTHING, THING
from owlreason.normalise.terms import Concept, Individual
from owlreason.services.core.candidates import Candidates
from owlreason.services.core.claims import Claims
from owlreason.services.core.engines import Engines
from owlreason.services.core.findings import Findings
from owlreason.services.hierarchy.heirs import Heirs
from owlreason.services.hierarchy.sifting import Sifting
from owlreason.services.hierarchy.taxonomy import HierarchyBuilder, close_subsumers
from owlreason.tableau import UNDECIDED, Fact, Model

THING_INDEX: Final = -1


@final
class Classifier:
    def __init__(self, engines: Engines) -> None:
        self._engines = engines
        self._tableau = engines.tableau
        self._classes = engines.classes
        self._known: dict[int, list[int]] = {}
        """Unsatisfiable classes have no entry."""
        self._numbers: list[Any] = list(range(len(self._classes.names)))
        """One object for each, where compiled code would box a number anew for every list."""
        self._possible: dict[int, list[int]] = {}
        self._modelled: list[int] = []
        """The classes that have no subsumers besides the known and the possible."""
        self._tested: list[int] = []
        self._heirs = Heirs(engines)
        self._put_off: list[tuple[int, Individual]] = []
        """Classes whose test disturbs many individuals, each with a new one to stand for it."""

    def classify(self, findings: Findings) -> HierarchyBuilder:
        """`findings` gets what has been proved, if the time runs out."""
        names = self._to_classify()
        self._engines.is_classifying = True
        try:
            self._test_singly(names)
            self._find_models_together()
            self._test_doubtful()
            self._test_together()
        except ReasoningTimeoutError:
            self._record(findings)
            raise
        self._engines.is_classifying = False
        if self._engines.problems:
            close_subsumers(self._known, [name for name in self._tested if name in self._known])
        return self._arrange(names)

    def classify_apart(self, findings: Findings) -> None:
        """Before the individuals are looked at: decide the classes whose tests meet none."""
        self._tableau.set_apart(True)
        try:
            self._test_singly(self._to_classify())
            self._test_doubtful()
        finally:
            self._tableau.set_apart(False)
            self._record(findings)

    def _to_classify(self) -> list[int]:
        order = list(range(len(self._classes.names)))
        if self._engines.options.inheritance:
            self._engines.budget.report("finding heirs", 0, len(order))
            self._heirs.find()
            order = self._heirs.downward
        self._engines.budget.count("classes placed as heirs", len(self._heirs.parents))
        return [THING_INDEX, *[name for name in order if name not in self._heirs.parents]]

    def _test_singly(self, names: list[int]) -> None:
        engines = self._engines
        unsettled: list[int] = []
        for done, name in enumerate(names):
            if done & 255 == 0:
                engines.budget.report("saturating", done, len(names))
            if not self._saturate(name):
                unsettled.append(name)
        # General classes first: what they have settled is known for the classes below them.
        unsettled.sort(key=self._known_count)
        self._tested += unsettled
        engines.budget.count("classes decided by saturation", len(names) - len(unsettled))
        for done, name in enumerate(unsettled):
            engines.budget.report("classifying", done, len(unsettled))
            self._find_model(name)

    def _test_doubtful(self) -> None:
        doubtful = sorted(self._possible, key=self._known_count)
        self._tested += doubtful
        for done, name in enumerate(doubtful):
            self._engines.budget.report("testing subsumptions", done, len(doubtful))
            self._test_possible(name)

    def _record(self, findings: Findings) -> None:
        iris = [*self._classes.names, THING.iri]  # THING_INDEX is that of the last
        for name, above in self._known.items():
            findings.subsumers.setdefault(iris[name], []).extend([iris[each] for each in above])
        for name in self._modelled:
            if name not in self._known:
                findings.subsumers[iris[name]] = [NOTHING.iri]
        decided = [name for name in self._modelled if name not in self._possible]
        heirs = self._heirs
        heirs_of = _inverted(heirs.parents)
        for name in decided:  # grows while it is read
            for heir in heirs_of.get(name, []):
                if heir not in heirs.fillers and heir not in heirs.further:
                    decided.append(heir)
            findings.decided_classes.add(iris[name])
        for heir, parent in heirs.parents.items():
            above = [parent, *heirs.further.get(heir, [])]
            findings.subsumers.setdefault(iris[heir], []).extend([iris[each] for each in above])

    def _concept(self, name: int) -> Concept:
        if name == THING_INDEX:
            return self._engines.theory.everything
        return self._classes.concepts[name]

    def _known_count(self, name: int) -> int:
        return len(self._known.get(name, []))

    def _saturate(self, name: int) -> bool:
        """Whether that settles the class."""
        saturation = self._tableau.saturation
        if saturation is None:
            return False
        context = saturation.of_concept(self._concept(name))
        if not context.unsatisfiable:
            known, possible = self._classes.read(context.label)
            shared: list[Any] = [self._numbers[each] for each in known]
            self._known[name] = shared
            if possible:
                self._possible[name] = possible
        if context.complete or context.unsatisfiable:
            self._modelled.append(name)
        for each in self._heirs.served(name):
            saturation.release(self._concept(each))
        return context.complete or context.unsatisfiable

    def _find_model(self, name: int) -> None:
        outcome = self._tableau.example_of([self._concept(name)], self._engines.wake_limit())
        self._possible.pop(name, None)
        if outcome.verdict == UNDECIDED:
            self._postpone(name)
            return
        self._modelled.append(name)
        element = outcome.example
        if element is None:
            self._known.pop(name, None)
            return
        known, possible = self._classes.sort_out(element)
        self._known[name] = list({*known, *self._known.get(name, [])})
        if possible:
            self._possible[name] = possible
        # An element that is A and not B shows that B does not subsume A.
        for other in known:
            if other in self._possible:
                self._possible[other] = self._classes.allowed(self._possible[other], element.label)

    def _postpone(self, name: int) -> None:
        self._put_off.append((name, self._engines.new_individual()))

    def _find_models_together(self) -> None:
        members = _Members(self._engines, [(each, self._concept(n)) for n, each in self._put_off])
        members.settle(len(self._put_off))
        for position, (name, _) in enumerate(self._put_off):
            # Nothing is known from a model: through a nominal, it may rest on another's member.
            if position in members.classes:
                self._known.setdefault(name, [])
                self._possible[name] = members.classes[position]
            else:
                self._known.pop(name, None)
            self._modelled.append(name)
        self._put_off = []

    def _test_possible(self, name: int) -> None:
        known = set(self._known[name])
        for other in [THING_INDEX, *self._known[name]]:
            known.update(self._known.get(other, []))
        candidates = [other for other in self._possible[name] if other not in known]
        engines, concept = self._engines, self._concept(name)
        confirmed, left = Sifting(engines, concept, self._known, engines.wake_limit()).run(
            candidates
        )
        self._known[name] = list(known | confirmed)
        del self._possible[name]
        if left:
            self._possible[name] = left
            self._postpone(name)

    def _test_together(self) -> None:
        concepts = self._classes.concepts
        candidates = Candidates(self._engines, "testing subsumptions", False, self._known_above)
        for name, individual in self._put_off:
            possible = candidates.ordered([concepts[each] for each in self._possible[name]])
            candidates.add_new(individual, possible, self._concept(name))
        confirmed = candidates.confirmed() if self._put_off else {}
        for name, individual in self._put_off:
            found = set(confirmed.get(individual, []))
            self._known[name] += [each for each in self._possible[name] if concepts[each] in found]

    def _known_above(self, concept: Concept) -> set[Concept]:
        above = self._known.get(self._classes.number_of(concept), [])
        return {self._classes.concepts[name] for name in above}

    def _empty_classes(self, names: list[int]) -> list[int]:
        empty = [name for name in names if name not in self._known]
        if not empty:
            return empty
        dependants = _inverted(self._heirs.parents)
        for needs in (self._heirs.fillers, self._heirs.further):
            for heir, needed in needs.items():
                for name in needed:
                    dependants.setdefault(name, []).append(heir)
        seen = set(empty)
        for name in empty:  # grows while it is read
            for dependant in dependants.get(name, []):
                if dependant not in seen:
                    seen.add(dependant)
                    empty.append(dependant)
        return empty

    def _arrange(self, names: list[int]) -> HierarchyBuilder:
        heirs = self._heirs
        builder = HierarchyBuilder(self._classes.names, THING.iri, NOTHING.iri)
        for name in self._known[THING_INDEX]:
            builder.join(name, 0)
        for name in self._empty_classes(names):
            builder.join(name, 1)
        for name in heirs.plain:
            self._place_heir(builder, name)
        heirs_of = _inverted({n: p for n, p in heirs.parents.items() if n not in heirs.plain})
        # A class has more subsumers than any class strictly above it, so those come first.
        for name in sorted(names[1:], key=self._known_count):
            if name in self._known:
                builder.add(name, self._known[name])
                pending = list(heirs_of.get(name, []))
                while pending:
                    heir = pending.pop()
                    self._place_heir(builder, heir)
                    pending.extend(heirs_of.get(heir, []))
        return builder

    def _place_heir(self, builder: HierarchyBuilder, name: int) -> None:
        """One that has a place already is empty, or among the subsumers of its parent."""
        if builder.group_of[name] < 0:
            parent = self._heirs.parents[name]
            groups = [0 if parent == THING_INDEX else builder.group_of[parent]]
            further = self._heirs.further.get(name)
            if further is not None:
                groups = builder.most_specific(groups + [builder.group_of[n] for n in further])
            builder.add_below(name, groups)


def _inverted(heirs: dict[int, int]) -> dict[int, list[int]]:
    heirs_of: dict[int, list[int]] = {}
    for heir, parent in heirs.items():
        heirs_of.setdefault(parent, []).append(heir)
    return heirs_of


@final
class _Members(Claims):
    """Each claims that a class is empty."""

    def __init__(self, engines: Engines, members: list[Fact]) -> None:
        super().__init__(engines, "classifying", False)
        self._members = members
        self.classes: dict[int, list[int]] = {}
        """For each that has a member, the classes that this may be in."""

    def denial(self, claim: int) -> list[Fact]:
        return [self._members[claim]]

    def confirm(self, claim: int) -> None:
        pass

    def learn(self, model: Model, claims: list[int]) -> list[Individual]:
        for claim in claims:
            label = model.example(self._members[claim][0]).label
            members, candidates = self.engines.classes.read(label)
            self.classes[claim] = members + candidates
        return []
