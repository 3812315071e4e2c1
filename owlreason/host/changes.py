"""The changes that outlast a call, each with the way back."""

from __future__ import annotations

from collections.abc import Callable, Hashable, MutableMapping
from threading import RLock
from typing import Any, Final
from weakref import WeakKeyDictionary

_LOCK: Final = RLock()


class Patches:
    """Replacements in another library, which are made once and taken back together."""

    def __init__(self) -> None:
        self._undo: dict[Hashable, Callable[[], bool]] = {}

    def attribute(self, owner: object, name: str, replacement: Callable[[Any], object]) -> None:
        """`replacement` is given what is there now."""
        self._replace(owner, name, getattr, setattr, replacement)

    def entry(
        self, table: MutableMapping[Any, Any], key: Hashable, replacement: Callable[[Any], object]
    ) -> None:
        self._replace(table, key, type(table).__getitem__, type(table).__setitem__, replacement)

    def _replace(self, owner: Any, key: Any, read: Any, write: Any, replacement: Any) -> None:
        with _LOCK:
            if (id(owner), key) in self._undo:
                return
            original = read(owner, key)
            ours = replacement(original)

            def undo() -> bool:
                is_on_top = read(owner, key) is ours
                if is_on_top:
                    write(owner, key, original)
                return is_on_top or read(owner, key) is original

            self._undo[id(owner), key] = undo
            write(owner, key, ours)

    def undo(self) -> None:
        """One that someone else has wrapped since stays, or theirs would go with it."""
        with _LOCK:
            self._undo = {key: undo for key, undo in self._undo.items() if not undo()}


REDIRECTIONS: Final = Patches()
"""owlready2's reasoner functions, by `plugin/installation`."""
MENDS: Final = Patches()
"""owlready2's lists, parsers and the like, by `stores/owlready/objects/mending`."""

_VISITED: Final[WeakKeyDictionary[Any, Callable[[Any], bool]]] = WeakKeyDictionary()


def visit(world: object, leave: Callable[[Any], bool]) -> None:
    """`leave` takes from the world what it can, and tells whether that still needs the mends."""
    with _LOCK:
        _VISITED[world] = leave


def undo_all() -> None:
    """As far as no world is left worse off."""
    REDIRECTIONS.undo()
    with _LOCK:
        visited = list(_VISITED.items())
    in_need = [world for world, leave in visited if leave(world)]  # this may wait for a sync
    with _LOCK:
        if not in_need and all(world in dict(visited) for world in _VISITED):
            MENDS.undo()
