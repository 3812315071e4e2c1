"""What a Reasoner holds between calls, and the edits that change it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, wraps
from threading import RLock
from typing import TYPE_CHECKING, Any, Self, TypeVar, cast

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.errors import InputError
from owlreason.formats import ImportPolicy
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying.arguments import Terms, load
from owlreason.stores import is_store

if TYPE_CHECKING:
    from owlreason.reports.naming import Naming
    from owlreason.services.updates.edits import EditedOntology, Verdicts
    from owlreason.sparql.endpoint import Endpoint


_Method = TypeVar("_Method", bound=Callable[..., Any])


def in_turn(method: _Method) -> _Method:
    """Has the calls of several threads run one after the other."""

    @wraps(method)
    def taking_turns(self: ReasonerState, *args: object, **kwargs: object) -> object:
        with self._turn:
            return method(self, *args, **kwargs)

    return cast(_Method, taking_turns)


class ReasonerState:
    def __init__(
        self,
        source: object,
        timeout: float | None = None,
        strict: bool = False,
        unique_names: bool = False,
        *,
        catalog: str | os.PathLike[str] | None = None,
        ignore_missing_imports: bool = False,
        fetch_imports: bool = False,
        encoding: str | None = None,
        progress: Callable[[str, int, int], None] | None = None,
        tolerant: bool = False,
    ) -> None:
        self._turn = RLock()
        self._budget = Budget(None, progress)
        self.timeout = timeout
        self._budget.restart()
        self._policy = ImportPolicy(catalog, (), ignore_missing_imports, fetch_imports, encoding)
        with self._budget:
            self._budget.begin("reading")
            ontology = load(source, self._policy)
        can_change = isinstance(source, (str, os.PathLike)) or is_store(source)
        self._source = source if can_change else None
        self._terms = Terms(ontology, self._policy)
        self._strict, self._tolerant = strict, tolerant
        self._to_restore: dict[object, dict[m.Axiom, bool | None]] = {}
        self._unedited: KnowledgeBase | None = KnowledgeBase(
            ontology, budget=self._budget, strict=strict, unique_names=unique_names
        )

    def __repr__(self) -> str:
        return f"<Reasoner for {self._ontology!r}>"

    @cached_property
    def _edits(self) -> EditedOntology:
        from owlreason.reasoner.keeping_up import KeepingUp
        from owlreason.services.updates.edits import EditedOntology

        assert self._unedited is not None
        edits = EditedOntology(self._unedited.ontology)
        self._keeping_up = KeepingUp(self._unedited, edits.state, self._tolerant)
        self._unedited = None
        return edits

    @property
    def _knowledge(self) -> KnowledgeBase:
        if self._unedited is not None and not self._tolerant:
            return self._unedited
        state = self._edits.state
        return self._keeping_up.knowledge(state)

    @property
    def _ontology(self) -> m.Ontology:
        return self._edits.state.ontology() if self._unedited is None else self._unedited.ontology

    def _start(self) -> KnowledgeBase:
        self._budget.restart()
        return self._knowledge

    @property
    @in_turn
    def ontology(self) -> m.Ontology:
        """The axioms that were read, with those of all imports, as they have been edited."""
        return self._ontology

    @property
    def timeout(self) -> float | None:
        """Seconds for each call. It may be changed, to try again after a time-out."""
        return self._budget.seconds

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        if seconds is not None and not (isinstance(seconds, (int, float)) and seconds >= 0):
            raise InputError(f"timeout must be a number of seconds or None, not {seconds!r}")
        self._budget.seconds = seconds

    @property
    @in_turn
    def complete(self) -> bool:
        """False once an axiom had to be weakened or skipped: more may then follow than is found."""
        return self._start().complete

    @property
    @in_turn
    def warnings(self) -> list[str]:
        """What has been weakened, skipped, set aside or read as it was meant, sorted."""
        return sorted(self._start().warnings)

    @property
    @in_turn
    def statistics(self) -> dict[str, float]:
        """Seconds by stage and counts by mechanism, over all calls. The keys may change."""
        return self._budget.statistics()

    @in_turn
    def class_expression(self, given: object) -> m.ClassExpression:
        """Text or an owlready2 construct as a model object, to build axioms with."""
        return self._terms.class_expression(given)

    @in_turn
    def axiom(self, text: str) -> m.Axiom:
        """An axiom in Manchester syntax as a model object."""
        return self._terms.axiom(text)

    # Edits

    @in_turn
    def add(self, *axioms: object) -> None:
        """Have the axioms hold from now on. If anything is raised, none is added."""
        self._edit_for_good(dict.fromkeys(self._terms.new_axioms(axioms), True))

    @in_turn
    def remove(self, *axioms: object) -> None:
        """Take out axioms that are stated. If anything is raised, none is removed."""
        self._edit_for_good(self._edits.removal_of(self._terms.new_axioms(axioms)))

    @contextmanager
    def assuming(self, *axioms: object) -> Iterator[Self]:
        """Have the axioms hold inside the block only. Other threads wait until it ends."""
        with self._turn:
            assumed = dict.fromkeys(self._terms.new_axioms(axioms), True)
            block = object()
            self._to_restore[block] = dict(self._edits.verdicts_on(assumed))
            try:
                self._edit(assumed)
                yield self
            finally:
                self._decide(self._to_restore.pop(block))

    @in_turn
    def refresh(self) -> None:
        """Take in what has changed in the world, the graph or the files. Edits stay in force."""
        if self._source is None:
            return
        self._budget.restart()
        with self._budget:
            ontology = load(self._source, self._policy)
        before = self._edits.state.read
        try:
            self._read_again(ontology)
            self._refuse_if_strict()
        except BaseException:
            self._read_again(before)
            raise
        if "_endpoint" in vars(self):
            self._endpoint.read_again()

    def _read_again(self, ontology: m.Ontology) -> None:
        if self._edits.read_again(ontology):
            self._terms = Terms(ontology, self._policy)
            for axiom in self._edits.additions():
                self._terms.admit(axiom, True)
            self._forget_derived()

    def _edit_for_good(self, verdicts: Verdicts) -> None:
        """The end of an `assuming` block does not take it back."""
        self._edit(verdicts)
        for before in self._to_restore.values():
            for axiom in verdicts:
                before.pop(axiom, None)

    def _edit(self, verdicts: Verdicts) -> None:
        before = self._edits.verdicts_on(verdicts)
        try:
            self._decide(verdicts)
            self._refuse_if_strict()
        except BaseException:
            self._decide(before)
            raise

    def _decide(self, verdicts: Verdicts) -> None:
        self._edits.decide(verdicts)
        for axiom, verdict in verdicts.items():
            self._terms.admit(axiom, bool(verdict))
        self._forget_derived()

    def _refuse_if_strict(self) -> None:
        if self._strict:
            self._start()

    def _forget_derived(self) -> None:
        for name in ("_justifier", "_naming"):
            vars(self).pop(name, None)

    @cached_property
    def _endpoint(self) -> Endpoint:
        from owlreason.sparql.endpoint import Endpoint
        from owlreason.sparql.facts.sources import prefixes_of, stated_triples

        return Endpoint(
            lambda: self._knowledge,
            lambda: stated_triples(self._source, self._policy, self._edits.state.read),
            lambda: prefixes_of(self._source),
            self._turn,
        )

    @cached_property
    def _naming(self) -> Naming:
        from owlreason.reports.naming import Naming

        return Naming(self._ontology)
