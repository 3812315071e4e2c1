"""What all tests on one theory share, and what one test asks."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Final, final

from owlreason.budget import Budget
from owlreason.normalise.terms import Concept, Individual
from owlreason.normalise.theory import Theory
from owlreason.options import Options
from owlreason.records.footprints import Footprint
from owlreason.records.record import Record
from owlreason.records.store import Records
from owlreason.saturation.engine import Saturation
from owlreason.saturation.shared_model import SharedModel
from owlreason.saturation.witness import Witness
from owlreason.tableau.reuse.cache import Cache, Entry

if TYPE_CHECKING:
    from owlreason.tableau.learning.guide import Guide

Fact = tuple[Individual, Concept]

BEARABLE_LOSS: Final = 100  # contexts
FEW_STEPS: Final = 10_000


@final
class Problem:
    """Is there a model of the assertions and `facts`, with an element in all of `root`?"""

    def __init__(self, root: list[Concept] | None, facts: list[Fact]) -> None:
        self.root = root
        self.facts = facts
        self.wishes: list[list[Fact]] = []
        """Further facts, of which the model is to have as many lists as come easily."""
        self.awake: list[Individual] = []
        """Those to be built in any case."""
        self.probe: Record | None = None
        """A record of no individual, to be built while all others rest."""
        self.depth = 0
        """How many tests wait for this one."""
        self.most_wakes = -1
        """If not negative: how many individuals it may disturb before it gives up."""
        self.last_step = -1
        """If not negative: the count of steps at which the test gives up."""

    def may_wake(self) -> bool:
        """If not, its result can be combined with any other."""
        return self.depth == 0 and self.probe is None


@final
class _KeptElements:
    """Apart from `Shared`, since a cycle would leave all its contexts to the garbage collector."""

    def __init__(self) -> None:
        self.kept: Records | None = None

    def find(self, nominal: Concept) -> Witness | None:
        kept = self.kept
        if kept is None or kept.stale or not kept.has(nominal.individual):
            return None
        record, seen = kept.of(nominal.individual), Footprint()
        seen.records[record] = False
        kept.footprints.consult(seen)
        core = record.element().finish.core
        if nominal not in core.label:
            return None
        element = Witness(core.label, core.universals)
        element.loads = [(limit, limit.count) for limit in core.limits]
        return element


@final
class Shared:
    """`test_successor` searches for a model of a cache entry, at a depth."""

    def __init__(
        self,
        theory: Theory,
        options: Options,
        budget: Budget,
        test_successor: Callable[[Shared, Entry, int], None],
    ) -> None:
        self.theory = theory
        self.options = options
        self.budget = budget
        self.test_successor = test_successor
        self.saturation: Saturation | None = None
        if options.saturation:
            self.saturation = Saturation(theory, budget, options, True)
        self.cache = Cache(self.saturation)
        self.kept: Records | None = None
        """None while the tests cannot resume from them."""
        self.is_apart = False
        """Whether a test gives up on meeting any individual, as none has been looked at."""
        self.guide: Guide | None = None
        """For the tests that involve individuals, once one of them has proved hard."""
        self._shared_model: SharedModel | None = None
        self._elements = _KeptElements()
        self.caching = options.caching
        self.proxies = options.proxies
        self.arithmetic = options.arithmetic and options.proxies
        self.backjumping = options.backjumping
        self.branch_learning = options.branch_learning
        self.shadowing = options.shadowing
        self.patience = options.patience
        self.steps = 0
        self.epoch = 0
        """Counts the times that the way to meet individuals has changed."""
        self.renew_shared_model()

    def resume_from(self, kept: Records | None) -> None:
        self.epoch = self.version() + 1
        self.kept = self._elements.kept = kept

    def version(self) -> int:
        """A test that has given up on meeting an individual may go on once this has changed."""
        return self.epoch + (0 if self.kept is None else self.kept.version)

    def shared_model(self) -> SharedModel | None:
        """Not while it mostly fails and the tableau has an easy time."""
        model = self._shared_model
        if model is not None and model.gain < -BEARABLE_LOSS and self.steps < FEW_STEPS:
            return None
        return model

    def renew_shared_model(self) -> None:
        if self.saturation is not None and self.options.shared_model:
            self._shared_model = SharedModel(self.saturation, self.budget, self._elements.find)

    def keep(self) -> None:
        if self.saturation is not None:
            self.saturation.keep()
        self.cache.keep()

    def sweep(self) -> None:
        """Forget what questions have made, and all work that was left unfinished."""
        dropped = set()
        if self.saturation is not None:
            self.saturation.abandon()
            dropped = self.saturation.sweep(self.theory.concepts.temporaries)
        if self._shared_model is not None:
            self._shared_model.sweep(dropped)
        self.cache.sweep()
        self.guide = None
