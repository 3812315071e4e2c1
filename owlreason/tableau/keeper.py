"""Building the kept model, a few individuals at a time, and mending it after an edit."""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept, Individual
from owlreason.records.kept.grafting import Grafter, Probe
from owlreason.records.kept.rule_guard import RuleGuard
from owlreason.records.kept.shapes import Shapes
from owlreason.records.known.materialisation import Materialisation
from owlreason.records.record import Record, Shape
from owlreason.records.store import COUNTLESS, Records
from owlreason.tableau.graph.dependencies import CERTAIN, levels
from owlreason.tableau.reuse.keeping import Keeping, can_be_kept
from owlreason.tableau.search.backtracking import FOUND, REFUTED, Search
from owlreason.tableau.search.shared import Problem, Shared
from owlreason.tableau.search.strategy import solve

ALL_AT_ONCE: Final = 400  # individuals: so few may well be one puzzle
AT_A_TIME: Final = 24  # of more; a jump back undoes no more than that
MOST_PROBE_STEPS: Final = 2000


@final
class _Prober:
    """Apart from `Keeper`, since a cycle would leave all records to the garbage collector."""

    def __init__(self, shared: Shared, records: Records) -> None:
        self._shared = shared
        self._records = records
        self._individual = Individual(-1, "", False)

    def test(self, shape: Shape, concepts: list[Concept]) -> Probe:
        shared, records = self._shared, self._records
        shared.budget.count("probes")
        problem = Problem(None, [(self._individual, concept) for concept in concepts])
        record = problem.probe = Record(self._individual, records.bare(shape.known))
        record.shape = Shape(shape.known, shape.wanted, [])
        problem.last_step = shared.steps + MOST_PROBE_STEPS
        search = solve(shared, problem)
        graph = search.graph
        records.footprints.consult(graph.footprint)
        is_alone = not graph.footprint.has_woken()
        probe = Probe(None, search.outcome == REFUTED and is_alone)
        if search.outcome == FOUND and is_alone and can_be_kept(graph):
            node = graph.individuals[self._individual]
            keeping = Keeping(graph, records, search.blocking.blockers)
            probe.finish = keeping.finish_of(node)
            probe.finish.loads = keeping.loads_of(node)
            probe.seen = [each.individual for each in graph.footprint.records]
        graph.dispose()
        return probe


@final
class Keeper:
    def __init__(self, shared: Shared) -> None:
        options, theory = shared.options, shared.theory
        self._shared = shared
        self.records = records = Records(theory, shared.saturation)
        self.known = Materialisation(records, shared.budget)
        self.derives = options.materialisation and not theory.traced_axioms
        records.reusable = self.derives and options.model_reuse
        rules = self.known.rules
        self.guard = None if rules is None else RuleGuard(records, rules.seeds)
        self.shapes = Shapes(records)
        self.grafter = Grafter(records, self.shapes, self.guard, _Prober(shared, records).test)
        self.is_tallied = False
        """Whether the finishes lack the edges that were only counted."""
        self.suspects: list[Record] = []
        """If a search has found no model: the individuals that it has met."""
        self.blamed_axioms: list[int] = []
        """Likewise, when tracing: the axioms that it has used."""

    def materialise(self) -> None:
        shared, records = self._shared, self.records
        for done, individual in enumerate(shared.theory.individuals):
            if done & 1023 == 0:
                shared.budget.report("materialising", done, len(shared.theory.individuals))
            if self.derives:
                self.known.enter(individual)
            else:
                records.place(individual, records.blank(individual))
        self.known.run()
        shared.resume_from(records if records.reusable else None)

    def finish_all(self) -> bool:
        """Leave no record stale. False if there is no model."""
        shared, records = self._shared, self.records
        if self.known.has_clash():
            return False
        version = records.version
        if not records.reusable or not shared.theory.individuals or self._lacks_individuals():
            is_found = self._finish_whole()
        else:
            is_found = self._finish_in_parts()
        self.grafter.refresh()
        if shared.theory.has_nominals and (
            records.version != version or not records.footprints.is_on
        ):
            shared.renew_shared_model()
        return is_found

    def _lacks_individuals(self) -> bool:
        """A rule without any has no record to show that it fails."""
        rules = self.known.rules
        return rules is not None and any(not each.atoms for each in rules.seeds.matchers)

    def _finish_in_parts(self) -> bool:
        records, budget = self.records, self._shared.budget
        for record in records.with_fewer_values_than(records.value_count + 2):
            records.make_stale(record)
        # Those that axioms speak of come first, since the others may have edges to them.
        if not self._search([each for each in records.stale if each.spoken]):
            return False
        if records.reusable and self._shared.options.grafting:
            self.grafter.refresh()
            stale = list(records.stale)
            for done, record in enumerate(stale):
                if done & 1023 == 0:
                    budget.report("checking consistency", done, len(stale))
                self.grafter.finish(record)
            budget.count("individuals finished by a graft", len(stale) - len(records.stale))
        return self._search(list(records.stale))

    def _search(self, stale: list[Record]) -> bool:
        shared, records = self._shared, self.records
        size = len(stale) if len(stale) <= ALL_AT_ONCE and shared.patience else AT_A_TIME
        size = size if shared.patience else 1
        for done, record in enumerate(stale):
            if not (record.stale and records.reusable):
                continue
            shared.budget.report("checking consistency", done, len(stale))
            part = stale if size == len(stale) else self._around(record, size)
            problem = Problem(None, [])
            problem.awake = [each.individual for each in part]
            search = solve(shared, problem)
            if search.outcome != FOUND:
                return self._fail(search)
            if not can_be_kept(search.graph):
                search.graph.dispose()
                return self._finish_whole()
            self._keep(search)
        return True

    def _around(self, first: Record, size: int) -> list[Record]:
        """Stale neighbours are finished together, as they are the likeliest to disagree."""
        found = {first: None}
        order = [first]
        for record in order:  # grows while it is read
            for targets in record.links.values():
                for target in targets[:size]:
                    other = self.records.of(target)
                    if other.stale and other not in found and len(order) < size:
                        found[other] = None
                        order.append(other)
        return order

    def _finish_whole(self) -> bool:
        """In one graph, from the assertions."""
        shared, records = self._shared, self.records
        if shared.theory.individuals:
            records.reusable = False
            shared.resume_from(None)
        shared.budget.report("checking consistency", 0, 1)
        search = solve(shared, Problem(None, []))
        if search.outcome != FOUND:
            return self._fail(search)
        self.is_tallied = search.graph.tallying
        self._keep(search)
        return True

    def _fail(self, search: Search) -> bool:
        footprint = search.graph.footprint
        is_local = search.graph.kept is not None and not footprint.is_global
        self.suspects = list(footprint.records) if is_local else self.records.all()
        self.blamed_axioms = [level - 1 for level in levels(search.refutation or CERTAIN)]
        search.graph.dispose()
        return False

    def _keep(self, search: Search) -> None:
        graph, records = search.graph, self.records
        hosts = Keeping(graph, records, search.blocking.blockers).keep()
        graph.dispose()
        try:
            for record in hosts if self.guard is not None else []:
                self._note_choices(record)
        except BaseException:  # counting values may take long
            for record in hosts:
                records.make_stale(record)
            raise
        self._shared.budget.count("individuals finished by a search", len(hosts))

    def _note_choices(self, record: Record) -> None:
        """What rules can see of them."""
        records, finish, rules = self.records, record.finish, self.known.rules
        assert self.guard is not None and rules is not None
        added = [each for each in finish.core.label if each not in record.known.label]
        if record.guests or record.hard or self.guard.sees(finish, added):
            if records.footprints.is_on and not records.rules_see_choices:
                records.footprints.outdate_tests()  # they took for granted that rules saw none
            records.rules_see_choices = True
        for successor in finish.successors if record.named else []:
            is_read = any(rules.seeds.atoms_on(role) for role in successor.roles)
            if successor.is_data and successor.fixed is None and is_read:
                records.note_open_value(record, successor.values.count(COUNTLESS))
