"""What is kept of one individual."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import EVERYTHING
from owlreason.normalise.terms import Concept, Individual, Role
from owlreason.records.cores import Core
from owlreason.saturation.labels import Label


@final
class Successor:
    """`size` different anonymous neighbours, or data values."""

    def __init__(self, roles: list[Role], label: Label, size: int) -> None:
        self.roles = roles
        self.label = label
        self.size = size
        self.is_data = roles[0].is_data
        self.values = EVERYTHING
        self.fixed: object = None
        """The one value that it can be, or the atom of its opaque literal."""


@final
class Visit:
    """A chosen edge to an individual, from another if `direct`, else from an anonymous element."""

    def __init__(
        self, target: Individual, role: Role, source: Core, needs: list[Concept], direct: bool
    ) -> None:
        self.target = target
        self.role = role
        """As seen from the target."""
        self.source = source
        self.needs = needs
        """What the source relies on the target to be."""
        self.direct = direct
        self.suits: Core | None = None
        """A finished label of the target that it was found to fit."""

    def may_clash(self) -> bool:
        """With an edge of a disjoint role. An anonymous source has none that it does not know."""
        return self.direct and bool(self.role.excluded)


@final
class Finish:
    """An individual in a model: its finished label, and what it has beyond its certain edges."""

    def __init__(self, core: Core) -> None:
        self.core = core
        self.successors: list[Successor] = []
        self.visits: list[Visit] = []
        """Its own, and those of all anonymous elements below it."""
        self.loads: dict[Concept, int] = {}
        """For each at-most restriction, how many of those neighbours it may count."""


@final
class Step:
    """One derivation of a known fact. `kind` is that of a rule's atom."""

    def __init__(self, kind: int, subject: Individual, role: Role, gain: object) -> None:
        self.kind = kind
        self.subject = subject
        self.role = role
        self.gain = gain
        """Concepts, an individual or a datum."""
        self.owners: list[Individual] = []
        self.premises: list[object] = []
        """For each owner: concepts that it is in, an individual next to it, a value, or None."""
        self.dropped = False

    def rests_on(self, owner: Individual, premise: object) -> Step:
        self.owners.append(owner)
        self.premises.append(premise)
        return self


@final
class Shape:
    """All that a test on one individual sees of it, if its neighbours stay as they are."""

    def __init__(self, known: Core, wanted: list[Concept], roles: list[Role]) -> None:
        self.known = known
        self.wanted = wanted
        """The known existentials that no certain edge satisfies."""
        self.roles = roles
        """Those of its certain edges and values."""


NO_STEPS: Final[list[Step]] = []
NO_GUESTS: Final[dict[Record, bool]] = {}
NO_VISITORS: Final[dict[Visit, dict[Record, None]]] = {}


@final
class Record:
    """Of an individual, with all that are known to be the same. Empty collections are shared."""

    def __init__(self, individual: Individual, finish: Finish) -> None:
        self.individual = individual
        self.aliases: list[Individual] | None = None
        self.named = individual.named
        self.spoken = individual.spoken
        # What holds in every model. The collections are the individual's own, until they differ.
        self.known = self.base = finish.core
        """`base` is what its own assertions give."""
        self.links = individual.links
        self.values = individual.values
        self.tags = individual.tags
        self.log = NO_STEPS
        """The steps that have led from `base` to `known`, in order."""
        self.steps = NO_STEPS
        """All that it has a part in."""
        self.dropped_steps = 0
        self.fresh_cores = 0
        self.hard = False
        """Whether a rule or a value asks for a search."""
        self.shape: Shape | None = None
        # How it is in the kept model.
        self.finish = finish
        self.stale = True
        """Whether the finish is only what its neighbours go by, and has yet to be made true."""
        self.host: Record | None = None
        """The one that a choice has merged it into, whose finish it then shares."""
        self.guests = NO_GUESTS
        """Each with whether it has to wake whenever its host does."""
        self.heavy_guests = 0
        self.visitors = NO_VISITORS
        """Each visit to it, with the records whose finishes have that."""

    def members(self) -> list[Individual]:
        return [self.individual] if self.aliases is None else self.aliases

    def element(self) -> Record:
        """In the kept model."""
        return self if self.host is None else self.host

    def degree(self) -> int:
        total = 0
        for targets in self.links.values():
            total += len(targets)
        return total

    def has_copies(self) -> bool:
        return self.links is not self.individual.links

    def make_copies(self) -> None:
        """To be called before it gets a fact that is not asserted about its individual."""
        if not self.has_copies():
            self.links = {role: targets.copy() for role, targets in self.links.items()}
            self.values = self.values.copy()
            self.tags = self.tags.copy()
