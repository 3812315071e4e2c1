"""From the rows of a store that have changed to the axioms that have."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from typing import Any, Final

from owlreason.budget import check_time
from owlreason.formats.rdf.revision import axioms_apart, bears_on_the_whole
from owlreason.model import Axiom
from owlreason.stores.base import Fact, Revision

Row = tuple[Any, ...]
"""A triple as the store has it: subject, predicate, object, and perhaps more."""

_FEW_ROWS: Final = 200


class Rows(ABC):
    """The asserted rows of a store, of which some have come or gone since it was read."""

    def __init__(self, entangled: set[str] | None, size: int) -> None:
        self.entangled = entangled
        """From `revision.translate_to_revise`."""
        self.size = size
        self.added: set[Row] = set()
        self.removed: set[Row] = set()

    @abstractmethod
    def terms(self, row: Row) -> Sequence[Any]:
        """Those that are no literal."""

    @abstractmethod
    def is_blank(self, term: Any) -> bool: ...

    @abstractmethod
    def around(self, term: Any) -> Iterable[Row]:
        """The rows that now have it as subject or object."""

    @abstractmethod
    def declarations(self, term: Any) -> Iterable[Row]:
        """The rows that gave it one of `revision.DECLARING_TYPES` before the change."""

    @abstractmethod
    def is_declaration(self, row: Row) -> bool: ...

    @abstractmethod
    def facts(self, rows: Collection[Row]) -> list[Fact] | None:
        """None if they cannot be read without the rest."""

    def revision(self) -> Revision | None:
        """The rows that may be read differently are translated as they were and as they are."""
        changed = self.added | self.removed
        if not changed:
            return Revision()
        facts = self.facts(changed)
        if self.entangled is None or facts is None or any(map(bears_on_the_whole, facts)):
            return None
        rows = self._bound_up_with(changed)
        if rows is None:
            return None
        readings: list[list[Axiom]] = []
        for absent in (self.removed, self.added):
            facts = self.facts(rows - absent)
            axioms = None if facts is None else axioms_apart(facts, self.entangled)
            if axioms is None:
                return None
            readings.append(axioms)
        return Revision(added=readings[0], removed=readings[1])

    def _bound_up_with(self, changed: set[Row]) -> set[Row] | None:
        """With all rows of their blank nodes and redeclared names, and the declarations needed."""
        redeclared = {row[0] for row in changed if self.is_declaration(row)}
        rows, pending = set(changed), list(changed)
        seen: set[Any] = set()
        declarations: set[Row] = set()
        while pending:
            check_time()
            if len(rows) > max(_FEW_ROWS, self.size // 20):  # reading all is then no slower
                return None
            for term in self.terms(pending.pop()):
                if term not in seen:
                    seen.add(term)
                    if term in redeclared or self.is_blank(term):
                        more = set(self.around(term)) - rows
                        rows |= more
                        pending += more
                    else:
                        declarations.update(self.declarations(term))
        return rows | declarations
