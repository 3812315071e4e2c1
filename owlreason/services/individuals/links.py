"""The entailed values of object properties."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import DEAD, END, Concept, Individual, Role, State
from owlreason.records.kept.edges import Edges, anonymous_roles, is_plain
from owlreason.records.record import Record
from owlreason.services.core.claims import Claims
from owlreason.services.core.engines import Engines
from owlreason.services.individuals.equality import Equality
from owlreason.tableau import Fact, Model


@final
class _Targets:
    """Of one subject and role. Each record stands for all that are the same."""

    def __init__(self, subject: Record, role: Role, found: dict[Record, None]) -> None:
        self.subject = subject
        self.role = role
        self.found = found
        self.open: dict[Record, None] = {}


@final
class Links(Claims):
    """Reads the certain edges, and tests what the kept model has beyond them. For one question."""

    def __init__(self, engines: Engines, equality: Equality, remembers: bool) -> None:
        super().__init__(engines, "testing property values", remembers)
        self._equality = equality
        self._table = engines.theory.concepts
        self._records = engines.tableau.records()
        self._edges = Edges(self._records)
        self._marks: dict[Role, Concept] = {}
        self._can_return: dict[Role, bool] = {}
        self._is_plain = True
        """Whether the latest paths have met no choice."""
        self._is_hidden = False
        """Whether they may also lead back out of an anonymous part, which is not all built."""
        self._by_subject: dict[Record, list[_Targets]] = {}
        self._by_target: dict[Record, list[_Targets]] = {}
        self._claims: list[tuple[_Targets, Record]] = []

    def find(
        self, subjects: list[Record], roles: set[Role]
    ) -> dict[Record, dict[Role, list[Record]]]:
        """For each subject, its targets by role."""
        budget, begun_by = self.engines.budget, self.engines.theory.roles.begun_by
        self._equality.decide([each for each in subjects if each.host is not None or each.guests])
        read: dict[Record, list[_Targets]] = {}
        wanted: dict[Role, list[Role]] = {}
        for done, subject in enumerate(dict.fromkeys(map(self._first, subjects))):
            if done & 63 == 0:
                budget.report("finding property values", done, len(subjects))
            element = subject.element()
            begun: dict[Role, None] = {}
            for edge in [*self._edges.of(element), *anonymous_roles(element)]:
                if edge not in wanted:
                    wanted[edge] = sorted(roles.intersection(begun_by(edge)), key=_number)
                begun.update(dict.fromkeys(wanted[edge]))
            read[subject] = self._read(subject, list(begun))
        self._test_candidates()
        return {
            subject: {each.role: self._spread(each.found) for each in read[self._first(subject)]}
            for subject in subjects
        }

    def _first(self, record: Record) -> Record:
        if record.host is None and not record.guests:
            return record
        return self._equality.same_as(record)[0]

    def _spread(self, found: dict[Record, None]) -> list[Record]:
        if all(each.host is None and not each.guests for each in found):
            return list(found)
        return [same for each in found for same in self._equality.same_as(each)]

    def _read(self, subject: Record, roles: list[Role]) -> list[_Targets]:
        read: list[_Targets] = []
        hidden: list[_Targets] = []
        for role in roles:
            self._is_plain, self._is_hidden = True, False
            targets = _Targets(subject, role, self._follow(subject, role, True))
            read.append(targets)
            if not self._is_plain:
                targets.found = dict.fromkeys(map(self._first, targets.found))
                elements = self._follow(subject.element(), role, False)
                if not self._is_hidden:
                    self._doubt(targets, [each for e in elements for each in [e, *e.guests]])
            if self._is_hidden:
                hidden.append(targets)
        if hidden:
            self._follow_marks(subject, hidden)
        return read

    def _follow(self, start: Record, role: Role, certain: bool) -> dict[Record, None]:
        """Run the role's automaton along the certain edges, or else along all of the kept model."""
        automata, records = self._table.automata, self._records
        reached: dict[Record, None] = {}
        seen: dict[State, set[Record]] = {}
        pending = [(automata.initial(role), start)]
        while pending:
            state, record = pending.pop()
            self._look_for_choices(record, role, state)
            for edge, targets in (record.links if certain else self._edges.of(record)).items():
                after = automata.move(state, edge)
                if after is DEAD:
                    continue
                visited = None if after is END else seen.setdefault(after, set())
                for target in targets:
                    other = records.of(target)
                    if other.host is not None or other.guests:
                        self._is_plain = False
                        other = other if certain else other.element()
                    if after.accepting:
                        reached[other] = None
                    if visited is not None and other not in visited:
                        visited.add(other)
                        pending.append((after, other))
        return reached

    def _look_for_choices(self, record: Record, role: Role, state: State) -> None:
        self._is_plain = self._is_plain and is_plain(record)
        element = record.element()
        if state.travels and (element.finish.successors or element.visitors):
            for edge in anonymous_roles(element):
                after = self._table.automata.move(state, edge)
                if after is not DEAD and after is not END and self._may_return(role):
                    self._is_hidden = True

    def _may_return(self, role: Role) -> bool:
        found = self._can_return.get(role)
        if found is None:
            theory = self.engines.theory
            letters = self._table.automata.letters([role])
            found = False
            for each in theory.roles.roles:
                if each.generated and not found:
                    # A new edge points away from the individuals, unless its end is merged.
                    merges = theory.has_nominals or any(
                        sup.counted for sup in each.supers.members()
                    )
                    found = each.inverse.supers.meets(letters) or (
                        merges and each.supers.meets(letters)
                    )
            self._can_return[role] = found
        return found

    def _follow_marks(self, subject: Record, hidden: list[_Targets]) -> None:
        """Let the tableau carry a mark along each role. It wakes whoever gets one."""
        table, records = self._table, self._records
        for targets in hidden:
            if targets.role not in self._marks:
                self._marks[targets.role] = table.new_atom()
        facts = [(subject.individual, table.all(t.role, self._marks[t.role])) for t in hidden]
        outcome = self.engines.tableau.test(facts)
        model = outcome.model
        assert model is not None  # nothing forbids the marks
        rebuilt = [records.of(each) for each in model.rebuilt()]
        near = list(dict.fromkeys([each for r in rebuilt for each in [r, *r.guests]]))
        examples = [model.example(each.individual) for each in near]
        model.dispose()
        if self.remembers:
            records.footprints.note_model(model.footprint(), [subject.individual])
            records.footprints.note_refutation(outcome.footprint, [subject.individual])
        for targets in hidden:
            mark = self._marks[targets.role]
            marked = [pair for pair in zip(near, examples, strict=True) if mark in pair[1].label]
            certain = [self._first(each) for each, example in marked if example.must_be(mark)]
            targets.found = dict.fromkeys([*map(self._first, targets.found), *certain])
            self._doubt(targets, [pair[0] for pair in marked])

    # The candidates

    def _doubt(self, targets: _Targets, possible: list[Record]) -> None:
        for record in possible:
            first = self._first(record)
            if first not in targets.found and first not in targets.open:
                targets.open[first] = None
                self._by_target.setdefault(first, []).append(targets)
        if targets.open:
            self._by_subject.setdefault(targets.subject, []).append(targets)

    def _test_candidates(self) -> None:
        """One of each subject in a turn. Each model that denies one rules out many more."""
        waiting = [each for listed in self._by_subject.values() for each in listed]
        while waiting:
            waiting = [each for each in waiting if each.open]
            self._claims = [(each, next(iter(each.open))) for each in waiting]
            self.settle(len(self._claims))

    def denial(self, claim: int) -> list[Fact]:
        table, (targets, record) = self._table, self._claims[claim]
        if record not in targets.open:
            return []
        other = table.nominal(record.individual).negation
        return [(targets.subject.individual, table.all(targets.role, other))]

    def confirm(self, claim: int) -> None:
        targets, record = self._claims[claim]
        del targets.open[record]
        targets.found[record] = None

    def learn(self, model: Model, claims: list[int]) -> list[Individual]:
        for claim in claims:
            targets, record = self._claims[claim]
            targets.open.pop(record, None)
        if not model.shows_edges():
            return []
        rebuilt = [self._records.of(each) for each in model.rebuilt() if self._records.has(each)]
        suspects: dict[_Targets, list[Record]] = {}
        rebuilt = list(dict.fromkeys(rebuilt))
        for record in rebuilt:
            for targets in self._by_target.get(record, []):
                if record in targets.open:
                    suspects.setdefault(targets, []).append(record)
        for record in rebuilt:
            for targets in self._by_subject.get(record, []):
                suspects[targets] = list(targets.open)
        return [t.subject.individual for t, each in suspects.items() if _narrow(t, each, model)]


def _narrow(targets: _Targets, suspects: list[Record], model: Model) -> bool:
    """Drop those that the model does not link the subject to. Says whether there are any."""
    if not targets.role.simple:
        return False
    size, near = len(targets.open), set(model.neighbours(targets.subject.individual, targets.role))
    for record in suspects:
        if model.element(record.individual) not in near:
            del targets.open[record]
    return len(targets.open) < size


def _number(role: Role) -> int:
    return role.number
