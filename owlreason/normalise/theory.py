"""A normalised ontology: all that the engines are given."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import Value, value_set_of
from owlreason.normalise.concepts import ConceptTable
from owlreason.normalise.roles import RoleBox
from owlreason.normalise.terms import NO_ROLE, Concept, Individual, Role

MEMBER: Final = 0  # concept(x)
LINK: Final = 1  # role(x, y), between named individuals
VALUE: Final = 2  # role(x, v)
IN_RANGE: Final = 3  # concept(v), for a VALUES concept
SAME: Final = 4
DIFFERENT: Final = 5
BUILT_IN: Final = 6


@final
class RuleAtom:
    """`slots` are the positions of its arguments in a binding."""

    def __init__(
        self, kind: int, slots: list[int], concept: Concept, role: Role = NO_ROLE, name: str = ""
    ) -> None:
        self.kind = kind
        self.slots = slots
        self.concept = concept
        self.role = role
        self.name = name


@final
class Rule:
    """A DL-safe rule or a key. Concepts in the body are true exactly where a label has them."""

    def __init__(
        self, body: list[RuleAtom], head: list[RuleAtom], start: list[object], text: str
    ) -> None:
        self.body = body
        self.head = head
        self.start = start
        """The initial binding: data constants in their slots, None elsewhere."""
        self.text = text
        self.misfits: dict[str, str] = {}
        """By built-in, the first arguments that it met and never accepts."""


@final
class Theory:
    def __init__(self) -> None:
        self.roles = RoleBox()
        self.concepts = ConceptTable(self.roles)
        self.everything = self.concepts.new_atom()
        """Holds for every element that is not a data value."""
        self.individuals: dict[Individual, None] = {}
        """The ontology's own."""
        self._numbered = 0
        self.has_nominals = False
        self.path_triggers: dict[Role, list[Concept]] = {}
        """For a non-simple role, the triggers of the existential restrictions on it."""
        self.rules: list[Rule] = []
        self.reach_marks: dict[Concept, tuple[Role, Individual]] = {}
        """Atoms that hold where a non-simple role of a rule leads from an individual."""
        self.marked_roles: list[Role] = []
        self.opaque_literals: set[Concept] = set()
        """Atoms that stand for one value each, of which nothing more is known."""
        self.notes: dict[str, str] = {}
        """Warnings that cost no inference, one for each topic."""
        self.traced_axioms = 0
        self._singletons: dict[Value, Concept] = {}
        self._temporary_values: list[Value] = []

    def new_individual(self, name: str, named: bool) -> Individual:
        if self.concepts.serves_questions:
            return Individual(-1, name, named)
        individual = Individual(self._numbered, name, named)
        self._numbered += 1
        self.individuals[individual] = None
        return individual

    def singleton(self, value: Value) -> Concept:
        concept = self._singletons.get(value)
        if concept is None:
            concept = self._singletons[value] = self.concepts.new_values(value_set_of([value]))
            if concept.temporary:
                self._temporary_values.append(value)
        return concept

    def sweep(self) -> None:
        """Forget what questions have made."""
        for value in self._temporary_values:
            del self._singletons[value]
        self._temporary_values = []
        self.concepts.sweep()

    def new_subrole(self, supers: list[Role], excluded: list[Role]) -> Role:
        """A role for a question, below `supers` and disjoint from `excluded`."""
        role = self.roles.new_role(supers[0].is_data)
        for sup in supers:
            self.roles.add_inclusion(role, sup)
        role.avoided = excluded
        role.inverse.avoided = [each.inverse for each in excluded]
        for each in (role, role.inverse):
            each.supers.extra = frozenset(each.supers.members())
            self.roles.inherit_within([each])
            self.roles.complete(each, self.concepts.bottom)
        return role
