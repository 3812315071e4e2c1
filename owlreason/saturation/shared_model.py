"""One model for all contexts, made by choosing what saturation has left open.

Each context is given a stronger one, its choice, in which every disjunction holds and which has all
that the choices for its successors demand. A cycle is presumed to work out, and is looked at again
whenever one of its choices changes. Once none does, the choices unravel into a model.

The search is greedy, and giving up proves nothing: the tableau then decides.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from owlreason.budget import Budget
from owlreason.normalise.terms import AT_MOST, NOMINAL, OR, SELF, Concept, Role
from owlreason.saturation.completeness import (
    has_enough_values,
    is_harmless_loop,
    is_refuted,
    is_satisfied,
)
from owlreason.saturation.context import Context, Edge, Outlook
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import covers, holds
from owlreason.saturation.lookout import outlook_of
from owlreason.saturation.slots import Packing, Slot
from owlreason.saturation.tracks import Triggers
from owlreason.saturation.witness import Witness

MOST_RETRIES: Final = 12  # for one goal
# Steps and new contexts, in all. Where that is not enough, the greedy search does not suit.
SPARE_WORK: Final = 3_000
WORK_PER_CONTEXT: Final = 25
FEWEST_AT_ONCE: Final = 4  # disjunctions

_NOTHING: Final[frozenset[Concept]] = frozenset()
_NO_ROLES: Final[list[Role]] = []


@final
class Goal:
    """An element of a context, whose parent over `back` cannot be anything in `forbidden`."""

    def __init__(self, start: Context, back: list[Role], forbidden: frozenset[Concept]) -> None:
        self.back = back
        self.forbidden = forbidden
        self.choice = start
        is_as_saturated = start.complete and not back  # a parent may force it to change
        self.outlook: Outlook = outlook_of(start) if is_as_saturated else Outlook(start, self)
        self.needs: list[Concept] = []
        """What the parent has to be, besides what universals demand."""
        self.loads: list[tuple[Concept, int]] = []
        self.untried: list[tuple[Context, list[Concept]]] = []
        """For each disjunction, the choice before it and the operands that are left."""
        self.before_bulk: Context | None = None
        """If many disjunctions were decided at once: the choice to return to on a failure."""
        self.refusals: dict[Concept, frozenset[Concept]] = {}
        """By existential: what its successor has asked for, and cannot have."""
        self.retries = 0
        self.parents: dict[Goal, None] = {}
        self.waiting = False
        self.finished = False
        self.failed = False
        self.is_individual = False
        self.meets_individuals = False
        self.witness: Witness | None = None


@final
class SharedModel:
    """`find_individual` gives, for a nominal, its element in the model of the assertions."""

    def __init__(
        self,
        saturation: Saturation,
        budget: Budget,
        find_individual: Callable[[Concept], Witness | None],
    ) -> None:
        self._saturation = saturation
        self._budget = budget
        self._goals: dict[Context, Goal] = {}
        self._special_goals: dict[frozenset[object], Goal] = {}
        self._agenda: list[Goal] = []
        self._unfinished: list[Goal] = []
        self._steps = 0
        self._rate = WORK_PER_CONTEXT
        self._ceiling = 0
        self._made = 0
        """How many of saturation's contexts are there for choices."""
        self.gain = 0
        """The contexts made for goals that were met, less those for goals that failed."""
        self._stepping: Goal | None = None
        self._triggers = Triggers()
        """Those that the choice of `_stepping` withholds."""
        self._failure = Goal(Context(False), _NO_ROLES, _NOTHING)
        self._failure.failed = self._failure.finished = True
        self._find_individual = find_individual
        self._individuals: dict[Concept, Goal | None] = {}

    def choose(self, context: Context) -> Goal:
        saturation = self._saturation
        given = saturation.size() - self._made
        self._ceiling = given + SPARE_WORK + self._rate * given - self._steps
        if self._is_exhausted():
            return self._failure
        saturation.ceiling = self._ceiling
        goal = self._goal(context)
        while self._agenda and not goal.failed and not self._is_exhausted():
            self._steps += 1
            self._ceiling -= 1
            if self._steps & 63 == 0:
                self._budget.check()
            self._stepping = current = self._agenda.pop()
            current.waiting = False
            if not current.failed:
                self._step(current)
        saturation.ceiling = -1
        made = saturation.size() - given - self._made
        self._made += made
        self.gain += -made if goal.failed else made
        if self._is_exhausted():
            self._rate //= 4
            self._agenda.clear()
            for each in self._unfinished:
                each.failed = True
        if not self._agenda:
            self._finish()
        return goal

    def sweep(self, dropped: set[Context]) -> None:
        """Forget the goals for contexts that saturation has forgotten, and the unfinished ones."""
        lost = set(self._unfinished)
        self._unfinished, self._agenda, self._stepping = [], [], None
        self._made = max(0, self._made - len(dropped))
        self._goals = {c: g for c, g in self._goals.items() if c not in dropped and g not in lost}
        self._special_goals = {
            key: goal
            for key, goal in self._special_goals.items()
            if goal not in lost and dropped.isdisjoint(key)
        }
        self._individuals = {n: g for n, g in self._individuals.items() if not n.temporary}

    def _is_exhausted(self) -> bool:
        return self._saturation.size() >= self._ceiling

    def witness(self, context: Context) -> Witness | None:
        goal = self.choose(context)
        if goal.failed or goal.meets_individuals:
            return None
        if goal.witness is None:
            goal.witness = self._saturation.bare_witness(goal.choice)
            goal.witness.loads = goal.loads
        return goal.witness

    def _finish(self) -> None:
        goals, self._unfinished = self._unfinished, []
        pending = [goal for goal in goals if goal.meets_individuals]
        while pending:
            for parent in pending.pop().parents:
                if not parent.meets_individuals:
                    parent.meets_individuals = True
                    pending.append(parent)
        for goal in goals:
            goal.finished = True
            goal.parents.clear()
            goal.outlook.finish()
            goal.untried.clear()

    def _goal(self, context: Context) -> Goal:
        goal = self._goals.get(context)
        if goal is None:
            goal = self._goals[context] = Goal(context, _NO_ROLES, _NOTHING)
            if context.complete:
                goal.finished = True
            else:
                self._start(goal)
        return goal

    def _start(self, goal: Goal) -> None:
        self._unfinished.append(goal)
        if self._is_acceptable(goal, goal.choice) and self._decide_first(goal):
            self._schedule(goal)
        else:
            self._retry(goal, None)

    def _schedule(self, goal: Goal) -> None:
        if not goal.waiting:
            goal.waiting = True
            self._agenda.append(goal)

    def _changed(self, goal: Goal) -> None:
        for parent in goal.parents:
            self._schedule(parent)
        self._schedule(goal)

    def _is_acceptable(self, goal: Goal, context: Context) -> bool:
        if context.unsatisfiable or context.truncated:
            return False
        if goal.forbidden:
            for role in goal.back:
                if not goal.forbidden.isdisjoint(self._saturation.demands(context, role)):
                    return False
        for concept in context.others:
            if concept.kind == NOMINAL:
                return False
            if concept.kind == SELF and not is_harmless_loop(context, concept.role):
                return False
        return True

    def _decide_first(self, goal: Goal) -> bool:
        """Take all the operands that cost nothing at once, which saves a context for each."""
        context = goal.choice
        free: list[Concept] = []
        for concept in context.others if len(context.others) >= FEWEST_AT_ONCE else []:
            if concept.kind == OR and not is_satisfied(context, concept):
                operands = [each for each in concept.operands if _is_free(each)]
                free += [each for each in operands if not is_refuted(context, each)][:1]
        if len(free) >= FEWEST_AT_ONCE:
            choice = self._saturation.extended(context, free)
            if self._is_acceptable(goal, choice):
                goal.before_bulk, goal.choice = context, choice
        return self._decide(goal)

    def _decide(self, goal: Goal) -> bool:
        """Choose an operand of each open disjunction."""
        position = 0
        while position < len(goal.choice.others):
            context = goal.choice
            concept = context.others[position]
            position += 1
            if concept.kind == OR and not is_satisfied(context, concept):
                operands = [each for each in concept.operands if not is_refuted(context, each)]
                operands.sort(key=self._cost, reverse=True)
                if not self._try_next(goal, context, operands):
                    return False
                position = 0  # what held by default may have ceased to
        return True

    def _cost(self, operand: Concept) -> int:
        if _is_free(operand):
            return 0
        context = self._saturation.of_concept(operand)
        return len(context.label) + 4 * len(context.flows)

    def _try_next(self, goal: Goal, context: Context, operands: list[Concept]) -> bool:
        while operands and not self._is_exhausted():
            choice = self._saturation.extended(context, [operands.pop()])
            if self._is_acceptable(goal, choice):
                goal.untried.append((context, operands))
                goal.choice = choice
                return True
        return False

    def _retry(self, goal: Goal, culprit: Context | None) -> None:
        """Take back the latest choice that may have led to the successor `culprit`."""
        goal.refusals.clear()
        goal.failed = True
        if goal.before_bulk is not None:
            goal.choice, goal.before_bulk = goal.before_bulk, None
            goal.untried.clear()
            goal.failed, culprit = not self._decide(goal), None
        while goal.untried and goal.failed and goal.retries < MOST_RETRIES:
            context, operands = goal.untried.pop()
            if operands and (culprit is None or culprit not in context.successors):
                goal.retries += 1
                goal.failed = not (self._try_next(goal, context, operands) and self._decide(goal))
        self._changed(goal)

    def _step(self, goal: Goal) -> None:
        lookout = self._saturation.lookout
        if lookout is not None:
            self._triggers = lookout.triggers_of(goal.choice)
        packing = Packing(self._saturation, goal.choice, self._choice_for)
        if goal.choice.others and not packing.pack(goal.back, goal.forbidden):
            self._retry(goal, None)
            return
        wishes: list[tuple[Concept, Slot]] = []
        for slot in packing.slots:
            unmet = self._unmet(goal, slot)
            if unmet is None:
                self._retry(goal, None if slot.existentials[0] in goal.refusals else slot.context)
                return
            wishes.extend([(need, slot) for need in unmet])
        if wishes:
            self._grant(goal, wishes)
            return
        if not self._look_out(goal, packing.slots):
            return
        limits = [each for each in goal.choice.others if each.kind == AT_MOST]
        goal.loads = [(limit, packing.load(limit)) for limit in limits]
        if packing.needs != goal.needs:
            goal.needs = packing.needs
            self._changed(goal)

    def _look_out(self, goal: Goal, slots: list[Slot]) -> bool:
        """Show the lookout the goal as it is now. Says whether it has all that would come back."""
        saturation, outlook = self._saturation, goal.outlook
        if outlook.context is not goal.choice:
            outlook.context, outlook.surveyed = goal.choice, 0
        edges = [slot.edge for slot in slots if slot.edge is not None]
        lookout = saturation.lookout
        if lookout is None:
            outlook.edges = edges  # for the case that there will be one
            return True
        lookout.revise(outlook, edges)
        for changed in lookout.changes():
            if isinstance(changed.owner, Goal):
                for parent in changed.owner.parents:
                    self._schedule(parent)
        if not lookout.returning(self._triggers, outlook.edges):
            return True
        wishes: list[tuple[Concept, Slot]] = []
        for slot, edge in zip(slots, outlook.edges, strict=True):
            returning = lookout.returning(self._triggers, [edge])
            wishes.extend([(need, slot) for need in saturation.unmet_flows(returning, goal.choice)])
        if wishes:
            self._grant(goal, wishes)
        return not wishes

    def _unmet(self, goal: Goal, slot: Slot) -> list[Concept] | None:
        """What the slot's successors need of the goal, beyond its choice. None if they fail."""
        roles = slot.roles
        if (len(roles) > 1 or slot.context.is_data) and any(role.excluded for role in roles):
            return None
        child = self._child(slot)
        if child.failed or (
            slot.context.is_data and not has_enough_values(child.choice, slot.count)
        ):
            return None
        unmet = [need for need in child.needs if not holds(goal.choice.label, need)]
        for role in roles:
            unmet.extend(self._saturation.unmet_demands(child.choice, role.inverse, goal.choice))
        return unmet

    def _choice_for(self, slot: Slot) -> Context:
        return self._child(slot).choice

    def _child(self, slot: Slot) -> Goal:
        """Its choices may make it notice triggers that were withheld from the slot's context."""
        saturation, lookout = self._saturation, self._saturation.lookout
        child = self._goal_for(slot)
        while lookout is not None and not (child.failed or child.is_individual):
            wanted = lookout.wanted(self._triggers, Edge(slot.roles, child.outlook))
            unmet = saturation.unmet_flows(wanted, child.choice)
            if not unmet:
                break
            slot.context = saturation.extended(slot.context, unmet)
            child = self._goal_for(slot)
        slot.edge = Edge(slot.roles, child.outlook)
        return child

    def _goal_for(self, slot: Slot) -> Goal:
        parent = self._stepping
        assert parent is not None
        child = self._individual(parent, slot) or self._goal(slot.context)
        forbidden = parent.refusals.get(slot.existentials[0], _NOTHING)
        if child.is_individual:
            child = self._failure if forbidden else child
        elif not child.failed and (forbidden or _counts_parent(child.choice, slot.roles)):
            key = frozenset([slot.context, forbidden, *slot.roles])
            if key not in self._special_goals:
                back = [role.inverse for role in slot.roles]
                self._special_goals[key] = Goal(slot.context, back, forbidden)
                self._start(self._special_goals[key])
            child = self._special_goals[key]
        if child.finished:
            parent.meets_individuals = parent.meets_individuals or child.meets_individuals
        else:
            child.parents[parent] = None
        return child

    def _individual(self, parent: Goal, slot: Slot) -> Goal | None:
        """The individual that the slot leads to, if one more edge to it changes nothing for it."""
        for nominal in slot.context.others:
            if nominal.kind != NOMINAL:
                continue
            if nominal not in self._individuals:
                self._individuals[nominal] = _as_goal(self._find_individual(nominal))
            goal = self._individuals[nominal]
            if goal is None or any(some.count > 1 for some in slot.existentials):
                return None
            wanted = [some.filler for some in slot.existentials]
            for role in slot.roles:
                if role.excluded or any(load[0].role in role.inverse.supers for load in goal.loads):
                    return None
                wanted.extend(self._saturation.demands(parent.choice, role))
            return goal if all(holds(goal.choice.label, each) for each in wanted) else None
        return None

    def _grant(self, goal: Goal, wishes: list[tuple[Concept, Slot]]) -> None:
        """Give the goal what its successors need, or else refuse the first wish too many."""
        concepts = [wish[0] for wish in wishes]
        choice = self._saturation.extended(goal.choice, concepts)
        if self._is_acceptable(goal, choice):
            goal.choice = choice
            if self._decide(goal):
                self._changed(goal)
            else:
                self._retry(goal, None)
            return
        fits, fails = 0, len(wishes)
        while fails - fits > 1:
            middle = (fits + fails) // 2
            if self._is_acceptable(goal, self._saturation.extended(goal.choice, concepts[:middle])):
                fits = middle
            else:
                fails = middle
        need, slot = wishes[fits]
        some = slot.existentials[0]
        goal.refusals[some] = goal.refusals.get(some, _NOTHING) | {need}
        self._schedule(goal)


def _is_free(operand: Concept) -> bool:
    return operand.index < 0 and not operand.implies and not operand.filler.implies


def _counts_parent(context: Context, roles: list[Role]) -> bool:
    for concept in context.others:
        if concept.kind == AT_MOST and covers(roles, concept.role.inverse):
            return True
    return False


def _as_goal(element: Witness | None) -> Goal | None:
    if element is None:
        return None
    context = Context(False)
    context.label = element.label
    context.universals = element.universals
    context.finished = True
    goal = Goal(context, _NO_ROLES, _NOTHING)
    goal.loads = element.loads
    goal.outlook.notices_all = True
    goal.finished = goal.is_individual = goal.meets_individuals = True
    return goal
