"""The interned terms that the engines work on.

Each term exists once and has a dense number, so equality is identity. A term holds the rules that
it triggers, which spares the engines every table look-up.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import EVERYTHING, Value, ValueSet

TOP: Final = 0
BOTTOM: Final = 1
ATOM: Final = 2
NOMINAL: Final = 3
SELF: Final = 4
# The next three hold wherever their negation is absent from a finished label.
NOT_ATOM: Final = 5
NOT_NOMINAL: Final = 6
NOT_SELF: Final = 7
AND: Final = 8
OR: Final = 9
SOME: Final = 10  # at least `count` neighbours in `filler`
AT_MOST: Final = 11  # at most `count` neighbours in `filler`, with `count` above 0
ALL: Final = 12  # `filler` at the end of each path that `state` accepts
VALUES: Final = 13  # a set of data values
UNUSED: Final = 14  # stands in as the negation of an ALL in the middle of a path


@final
class Supers:
    """The roles at or above one, as a set that takes no more room in a deep hierarchy.

    A spanning forest of the hierarchy is numbered depth first, so that the roles above in it are
    those whose intervals hold `start`. The others are in `extra`, which is shared downward.
    """

    def __init__(self, role: Role, start: int) -> None:
        self.role = role
        self.representative = role
        """Of the roles that are equivalent to it."""
        self.parents: list[Role] = []
        self.start = start
        self.end = start + 1
        self.extra: frozenset[Role] = frozenset()

    def __contains__(self, role: Role) -> bool:
        other = role.supers
        if other.start <= self.start < other.end:
            return True
        return bool(self.extra) and role in self.extra

    def members(self) -> list[Role]:
        return with_supers([self.role])

    def meets(self, roles: set[Role]) -> bool:
        for role in roles:
            if role in self:
                return True
        return False


def with_supers(roles: list[Role]) -> list[Role]:
    seen = set(roles)
    found = list(dict.fromkeys(roles))
    for role in found:  # grows while it is read
        for parent in role.supers.parents:
            if parent not in seen:
                seen.add(parent)
                found.append(parent)
    return found


@final
class Role:
    """An object or data property, or the inverse of one."""

    def __init__(self, number: int, is_data: bool, inverse: Role | None = None) -> None:
        self.number = number
        self.is_data = is_data
        self.leads_to_data = is_data and inverse is None
        self.inverse: Role = inverse if inverse is not None else Role(number + 1, is_data, self)
        self.supers: Supers = Supers(self, number)
        """Reflexive and transitive. Chains are not in it; the automata cover them."""
        self.exclusive: dict[int, int] = {}
        """By group of disjoint roles: the place in it of the one above this; -1 for several."""
        self.avoided: list[Role] = []
        """For a role that a question has made: those that it is disjoint from."""
        self.excluded = False
        """Whether any role is disjoint from it."""
        self.domain: list[Concept] = []
        """What the source of an edge with this role is."""
        self.simple = True
        self.generated = False
        """Whether an engine has met an existential restriction on it."""
        self.counted = False
        """Whether an engine has met an at-most restriction on it."""

    def conflicts_with(self, other: Role) -> bool:
        """Whether no pair can be in both roles."""
        if not (self.excluded or other.excluded):
            return False
        if len(other.exclusive) < len(self.exclusive):
            return other.conflicts_with(self)
        for group, place in self.exclusive.items():
            if group in other.exclusive and (place < 0 or place != other.exclusive[group]):
                return True
        return self._avoids(other) or other._avoids(self)

    def _avoids(self, other: Role) -> bool:
        for role in self.avoided:
            if role in other.supers:
                return True
        return False


@final
class State:
    """A state of the automaton that reads paths of edges. Moves are filled in on first use."""

    def __init__(self, accepting: bool, travels: bool = False) -> None:
        self.accepting = accepting
        self.travels = travels
        """Whether it may read more than one edge."""
        self.moves: dict[Role, State] = {}


NO_ROLE: Final = Role(-2, False)
DEAD: Final = State(False)
END: Final = State(True)

# Shared by all concepts that have no entry yet; the `add_` methods replace them before writing.
_NO_CONCEPTS: Final[list[Concept]] = []
_NO_PARTNERS: Final[dict[Concept, list[Concept]]] = {}
_NO_GROUPS: Final[list[dict[Concept, None]]] = []
_NO_INDIVIDUALS: Final[list[Individual]] = []
_NO_TAGS: Final[list[int]] = []


@final
class Datum:
    """A value of a data property."""

    def __init__(self, role: Role, value: Value) -> None:
        self.role = role
        self.value = value


_NO_DATA: Final[list[Datum]] = []


@final
class Individual:
    """A name, and what is asserted about it. Empty lists may be shared: replace, never append."""

    def __init__(self, number: int, name: str, named: bool) -> None:
        self.number = number
        """Negative for one that a question has made."""
        self.name = name
        """Opaque to the engines."""
        self.named = named
        self.nominal: Concept | None = None
        """Made when it is first needed, by `ConceptTable.nominal`."""
        self.spoken = False
        """Whether an axiom has its nominal."""
        self.mentions = 0
        self.concepts = _NO_CONCEPTS
        self.links: dict[Role, list[Individual]] = {}
        """Each edge is listed at both of its ends, at the far end with the inverse role."""
        self.values = _NO_DATA
        self.same = _NO_INDIVIDUALS
        """Listed at both, too."""
        self.tags = _NO_TAGS
        """Individuals that share a tag are different."""


NOBODY: Final = Individual(-1, "", False)


@final
class Concept:
    """A class expression or data range in negation normal form."""

    def __init__(self, number: int, kind: int) -> None:
        self.number = number
        self.kind = kind
        self.digest = (number + 1) * 0x2545F491 % 0x3FFFFFFB * 0x1B873593
        """Scrambled `number`, for hashing labels."""
        self.role = NO_ROLE
        self.state = DEAD
        self.count = 0
        self.index = -1
        """The number of a named class or of an individual."""
        self.origin = -1
        """When tracing: the number of the axiom that this concept's `implies` come from."""
        self.operands = _NO_CONCEPTS
        self._operand_set: set[Concept] | None = None
        self.defaults = _NO_CONCEPTS
        """Once `operand_set` is called: the operands that hold by default."""
        self.implies = _NO_CONCEPTS
        self.partners = _NO_PARTNERS
        """What follows from this concept together with another."""
        self.exclusive = _NO_GROUPS
        """The groups of pairwise disjoint concepts that this one is in."""
        self.watchers = _NO_CONCEPTS
        """The disjunctions in use that lose an operand when this concept holds."""
        self.watched = False
        self.counted = False
        """Whether an at-most restriction in use counts neighbours by it."""
        self.missed = False
        """Whether an element of the kept model may rely on its absence from a neighbour."""
        self.temporary = False
        """Whether a question has made it, so that it goes again with all that mentions it."""
        self.individual = NOBODY
        """Of a nominal."""
        self.failures = 0
        self.known_values: ValueSet | None = None
        self.negation: Concept = self
        self.filler: Concept = self

    def values(self) -> ValueSet:
        known = self.known_values
        if known is None:
            known = self.known_values = (self.negation.known_values or EVERYTHING).complement()
        return known

    def operand_set(self) -> set[Concept]:
        found = self._operand_set
        if found is None:
            found = self._operand_set = set(self.operands)
            self.defaults = [each for each in self.operands if each.holds_by_default()]
        return found

    def holds_by_default(self) -> bool:
        return NOT_ATOM <= self.kind <= NOT_SELF

    def add_consequence(self, consequence: Concept) -> None:
        if self.implies:
            self.implies.append(consequence)
        else:
            self.implies = [consequence]

    def add_partner(self, partner: Concept, consequence: Concept) -> None:
        if not self.partners:
            self.partners = {}
        self.partners.setdefault(partner, []).append(consequence)

    def add_group(self, group: dict[Concept, None]) -> None:
        self.exclusive = [*self.exclusive, group]

    def watch(self) -> None:
        """Have a disjunction be looked at whenever it loses an operand."""
        if not self.watched:
            self.watched = True
            for operand in self.operands:
                denial = operand.negation
                if denial.watchers:
                    denial.watchers.append(self)
                else:
                    denial.watchers = [self]

    def note_counting(self) -> None:
        """For an at-most restriction that has come into use."""
        self.role.counted = True
        if self.filler.negation.holds_by_default():
            self.filler.counted = True
