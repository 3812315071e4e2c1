"""EMMOntoPy takes the triples about datatypes out of a world before it calls a reasoner.

That spares HermiT a crash. Here it would cost inferences in silence, and turn the earlier
inferences among those triples into assertions when they are put back.
"""

from __future__ import annotations

import sys
from typing import Any

from owlreason.host.stack import callers
from owlreason.stores.owlready.tables.quadstore import Quadstore
from owlreason.stores.owlready.tables.transactions import all_or_nothing


def restore_stripped_triples(world: Any) -> None:
    """If EMMOntoPy is the caller, put its triples back now, each as what it was."""
    stripped = _stripped_by_caller()
    if not stripped or stripped[0][0].world is not world:
        return
    with all_or_nothing(world):
        store = Quadstore(world)
        for row in dict.fromkeys((ontology.graph.c, *triple) for ontology, *triple in stripped):
            if row[0] in store.marks.contexts_of("objs", row[1:]):
                store.marks.add("objs", [row])
            else:
                store.db.execute("INSERT OR IGNORE INTO objs VALUES (?,?,?,?)", row)
    stripped.clear()


def _stripped_by_caller() -> list[Any] | None:
    """The (ontology, s, p, o) that it means to put back. It keeps them in a local variable."""
    for module, frame in callers() if "ontopy" in sys.modules else ():
        if (module, frame.f_code.co_name) == ("ontopy.ontology", "sync_reasoner"):
            return frame.f_locals.get("removed_gspo")
    return None
