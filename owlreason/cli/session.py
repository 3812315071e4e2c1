"""What every command does alike: load, keep time, show progress, warn and answer."""

from __future__ import annotations

import gc
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from owlreason.budget import Budget, with_hint
from owlreason.cli import status
from owlreason.errors import ReasoningTimeoutError

if TYPE_CHECKING:
    from warnings import WarningMessage

    from owlreason.cli.progress import ProgressBar
    from owlreason.formats import ImportPolicy
    from owlreason.model import Ontology
    from owlreason.services.knowledge import KnowledgeBase

_WARNINGS_SHOWN = 20
T = TypeVar("T")


def tell(message: str) -> None:
    """Write to stderr. Messages quote files, so they must not be able to steer a terminal."""
    from owlreason.reports.tree import printable

    lines = [printable(line) for line in message.split("\n")]
    if sys.stderr is not None:
        print("owlreason:", "\n".join(lines), file=sys.stderr, flush=True)


class Session:
    """One run of one command, whose parser was given `arguments.add_input`."""

    def __init__(self, arguments: Namespace, owns_process: bool = False) -> None:
        self.arguments = arguments
        self.owns_process = owns_process
        self.timeout: float | None = getattr(arguments, "timeout", None)
        self.budget = Budget(self.timeout)
        self.partial: bool | None = getattr(arguments, "partial", None)
        """None if the command has no such option."""
        self.omissions: list[str] = []
        """A command's own warnings. Any of them makes the answer incomplete."""
        self.notes: list[str] = []
        """Those that do not."""
        self.needs_labels = True
        """A command that neither shows nor looks up a name says so before it reads the file."""
        self.stop_clock: Callable[[], None] = lambda: None
        self._noted: list[WarningMessage] = []
        self._bar: ProgressBar | None = None
        self._owes_statistics: bool = getattr(arguments, "stats", False)

    def __enter__(self) -> Session:
        return self

    def __exit__(self, *exception: object) -> None:
        self.finish_work()
        if self._owes_statistics and (figures := self.budget.statistics()):
            width = max(map(len, figures))
            rows = [f"  {key:{width}}  {value:>10}" for key, value in figures.items()]
            tell("\n".join(["statistics:", *rows]))
        if self.owns_process:
            # Freeing a large heap object by object takes seconds; a frozen cycle is never freed.
            self._cycle = self
            gc.freeze()

    @cached_property
    def policy(self) -> ImportPolicy:
        from owlreason.formats import ImportPolicy

        return ImportPolicy(
            catalog=self.arguments.catalog,
            ignore_missing=self.arguments.ignore_missing_imports,
            fetch=self.arguments.fetch_imports,
            encoding=self.arguments.encoding,
            piped={},
        )

    @property
    def language(self) -> str | None:
        """As `read_ontology` takes it."""
        return "" if self.arguments.no_labels else self.arguments.language

    @cached_property
    def ontology(self) -> Ontology:
        from owlreason.formats import read_ontology

        if sys.stderr is not None and sys.stderr.isatty():
            from owlreason.cli.progress import ProgressBar

            self._bar = ProgressBar()
            self.budget.progress = self._bar.show
        with self.budget:
            self.budget.begin("reading")
            ontology = read_ontology(
                self.arguments.file, self.policy, self.language, labels=self.needs_labels
            )
        self.budget.check()
        return ontology

    @cached_property
    def knowledge(self) -> KnowledgeBase:
        ontology = self.ontology  # first, so that a bad file is refused at once

        from owlreason.services.knowledge import KnowledgeBase

        knowledge = KnowledgeBase(
            ontology,
            budget=self.budget,
            strict=self.arguments.strict,
            unique_names=self.arguments.unique_names,
        )
        self.resume_collecting()
        if getattr(self.arguments, "tolerant", False):
            from owlreason.services.conflicts.tolerance import tolerating

            with self.budget:
                return tolerating(knowledge)
        return knowledge

    def conclude(self, work: Callable[[KnowledgeBase], T]) -> T:
        """With --partial, `knowledge` becomes what was proved if the time runs out."""
        if not self.partial or self.arguments.strict:
            return work(self.knowledge)
        from owlreason.services.partial.knowledge import answer_in_time

        def work_on(knowledge: KnowledgeBase) -> T:
            self.knowledge = knowledge
            return work(knowledge)

        ontology = self.ontology
        if self.arguments.tolerant:  # what is set aside must not come back as a stated fact
            try:
                ontology = self.knowledge.ontology
            except ReasoningTimeoutError:
                ontology = _without_assertions(ontology)
        return answer_in_time(ontology, self.budget, self._knowledge_in_time, work_on)

    def _knowledge_in_time(self) -> KnowledgeBase:
        self.budget.check()
        return self.knowledge

    @property
    def done(self) -> int:
        """The exit status of an answer."""
        return status.UNKNOWN if self.knowledge.is_partial else status.DONE

    def timed_out(self, message: str) -> str:
        return with_hint(message, "--partial") if self.partial is False else message

    def resume_collecting(self) -> None:
        """Long work may leave cycles behind: collect them, but seldom, and only new objects."""
        if self.owns_process:
            gc.freeze()
            gc.set_threshold(1_000_000, 10, 10)
            gc.enable()

    @property
    def warnings(self) -> list[str]:
        if "knowledge" in vars(self):
            found = self.knowledge.warnings
        else:
            found = [*self.ontology.omissions, *self.ontology.notes]
        return sorted(
            {*found, *self.omissions, *self.notes, *[str(w.message) for w in self._noted]}
        )

    @property
    def complete(self) -> bool:
        if self.omissions:
            return False
        return self.knowledge.complete if "knowledge" in vars(self) else not self.ontology.omissions

    @contextmanager
    def noting(self) -> Iterator[None]:
        """What a writer warns of joins the command's warnings."""
        from warnings import catch_warnings, simplefilter

        from owlreason.formats.rdf.conforming import RespellingWarning

        with catch_warnings(record=True) as self._noted:
            simplefilter("ignore")
            simplefilter("always", RespellingWarning)
            yield

    def finish_work(self) -> None:
        """The answer is known: a slow reader of it must not run into the time limit."""
        self.stop_clock()
        if self._bar is not None:
            self._bar.close()

    def warn(self) -> None:
        self.finish_work()
        warnings = self.warnings
        for warning in warnings[:_WARNINGS_SHOWN]:
            tell(f"warning: {warning}")
        if len(warnings) > _WARNINGS_SHOWN:
            tell(f"warning: {len(warnings) - _WARNINGS_SHOWN} more warnings; --json lists all")
        if "knowledge" in vars(self) and self.knowledge.undecided:
            count = len(self.knowledge.undecided)
            tell(f"warning: {count} name{'s are' if count > 1 else ' is'} undecided; see --json")
        if not self.complete:
            tell("warning: the answer may be incomplete")

    def answer(self, data: Mapping[str, object], lines: Iterable[str]) -> None:
        """Warn, then print `data` with `complete` and `warnings` for --json, else `lines`."""
        self.warn()
        if self.arguments.json:
            sys.stdout.write(self.as_json(data))
        else:
            sys.stdout.write("".join([line + "\n" for line in lines]))

    def as_json(self, data: Mapping[str, object]) -> str:
        import json

        return json.dumps({**data, **self.closing(is_json=True)}, check_circular=False) + "\n"

    def closing(self, is_json: bool) -> dict[str, object]:
        """What every answer ends with."""
        found: dict[str, object] = {"complete": self.complete, "warnings": self.warnings}
        if is_json and self._owes_statistics:
            found["statistics"], self._owes_statistics = self.budget.statistics(), False
        return found


def _without_assertions(ontology: Ontology) -> Ontology:
    """What is left whichever of them are in conflict. The individuals stay."""
    from owlreason import model as m
    from owlreason.model.ontology import signature
    from owlreason.services.conflicts.regions import ASSERTIONS

    axioms = [axiom for axiom in ontology.axioms if not isinstance(axiom, ASSERTIONS)]
    axioms += map(m.Declaration, signature(ontology.axioms))
    return m.Ontology(axioms, omissions=ontology.omissions, notes=ontology.notes)
