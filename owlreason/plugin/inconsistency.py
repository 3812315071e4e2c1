"""The error for an inconsistent ontology, with the axioms that are to blame."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Final

from owlready2 import OwlReadyInconsistentOntologyError

from owlreason.budget import Budget
from owlreason.errors import InconsistentOntologyError, OwlReasonError
from owlreason.model import Axiom
from owlreason.services.knowledge import KnowledgeBase
from owlreason.stores.base import Store

_SEARCH_SECONDS: Final = 5.0
_MOST_AXIOMS_SHOWN: Final = 30


class InconsistentWorldError(
    OwlReadyInconsistentOntologyError,  # type: ignore[misc]
    InconsistentOntologyError,
):
    """`justification` holds axioms that contradict each other; None if time ran out first."""

    def __init__(self, message: str, justification: Iterable[Axiom] | None = None) -> None:
        super().__init__(message)
        self.justification = None if justification is None else list(justification)


def inconsistency_error(
    store: Store,
    premises: Sequence[Axiom] | KnowledgeBase,
    labels: Mapping[str, str],
    seconds_left: float | None,
) -> InconsistentWorldError:
    from owlreason.model import to_manchester
    from owlreason.services.conflicts.tolerance import first_conflict
    from owlreason.services.explanation.justifications import first_justification

    seconds = _SEARCH_SECONDS if seconds_left is None else min(seconds_left, _SEARCH_SECONDS)
    try:
        budget = Budget(max(seconds, 0.0))
        if isinstance(premises, KnowledgeBase):
            axioms: list[Axiom] | None = first_conflict(premises, budget)
        else:
            axioms = first_justification(premises, None, budget)
    except OwlReasonError:  # the inconsistency is certain, and matters more
        axioms = None
    if axioms is None:
        return InconsistentWorldError(
            "The ontology is inconsistent. The axioms to blame were not found in the time "
            "allowed; `owlreason explain` can search for longer."
        )
    labels = labels or store.read(labels=True).labels
    lines = [to_manchester(axiom, labels) for axiom in axioms[:_MOST_AXIOMS_SHOWN]]
    if len(axioms) > len(lines):
        lines.append(f"... and {len(axioms) - len(lines)} more, in this error's `justification`")
    message = "The ontology is inconsistent, because these axioms cannot all hold:"
    return InconsistentWorldError("\n  ".join([message, *lines]), axioms)
