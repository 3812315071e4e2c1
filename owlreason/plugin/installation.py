"""Redirect owlready2's three reasoner functions, and put them back."""

from __future__ import annotations

from types import FunctionType
from typing import Any

from owlreason.host.changes import REDIRECTIONS, undo_all
from owlreason.plugin import sync


# The code of these two runs among owlready2's globals, so it must import all that it uses.
def _run_as_hermit(*arguments: Any, **options: Any) -> object:
    from owlreason.plugin.sync import sync_reasoner

    return sync_reasoner(*arguments, **options)


def _run_as_pellet(*arguments: Any, **options: Any) -> object:
    from owlreason.plugin.sync import sync_reasoner_pellet

    return sync_reasoner_pellet(*arguments, **options)


def _replace(owner: object, name: str, value: object) -> None:
    REDIRECTIONS.attribute(owner, name, lambda _: value)


def install() -> None:
    """Make `owlready2.sync_reasoner`, `sync_reasoner_hermit` and `sync_reasoner_pellet` run here.

    This also reaches modules that have imported those functions by name already.
    """
    import owlready2.reasoning

    from owlreason.stores.owlready.objects.mending import mend_owlready2

    mend_owlready2()
    # References taken earlier are out of reach, but the functions that they lead to are not.
    for original, redirection in (
        (owlready2.reasoning.sync_reasoner_hermit, _run_as_hermit),
        (owlready2.reasoning.sync_reasoner_pellet, _run_as_pellet),
    ):
        if isinstance(original, FunctionType) and original.__globals__ is vars(owlready2.reasoning):
            _replace(original, "__code__", redirection.__code__)
            _replace(original, "__defaults__", None)
    for module in (owlready2, owlready2.reasoning):
        for name in ("sync_reasoner", "sync_reasoner_hermit", "sync_reasoner_pellet"):
            _replace(module, name, getattr(sync, name))


def uninstall() -> None:
    """Undo `install`, and take from owlready2 and its worlds all that they can do without.

    The mends of owlready2 stay while a world is open that was synced or loaded into.
    """
    undo_all()
