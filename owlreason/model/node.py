"""What all parts of the syntax tree share: identity by structure, and traversal.

Nothing here recurses, so an expression may be nested to any depth.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

COMPILED = not __file__.endswith(".py")


class Node:
    """An immutable tree. Two nodes are equal if their types and their fields are.

    Operands that OWL 2 takes as a set are kept in the author's order, and compared in any.
    """

    _hash: int = 0

    def fields(self) -> tuple[object, ...]:
        """The constructor's arguments: nodes, tuples of nodes, strings and integers."""
        raise NotImplementedError

    def children(self) -> list[Node]:
        """The nodes among the fields, in order, with tuples flattened."""
        found: list[Node] = []
        for field in self.fields():
            if isinstance(field, Node):
                found.append(field)
            elif isinstance(field, tuple):
                found.extend(field)
        return found

    def _identity(self, parts: list[int]) -> object:
        """What tells it from others of its type, given a number for each of its `children()`."""
        if not parts:
            return self.fields()
        for field in self.fields():
            if isinstance(field, (str, int)):
                return field, tuple(parts)
        return tuple(parts)

    def __hash__(self) -> int:
        if self._hash:
            return self._hash
        pending: list[Node] = [self]
        while pending:
            node = pending[-1]
            children = node.children()
            parts = [child._hash for child in children if child._hash]
            if len(parts) < len(children):
                pending.extend([child for child in children if not child._hash])
            else:
                node._hash = hash((type(node), node._identity(parts))) >> 4 or 1
                pending.pop()
        return self._hash

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if type(self) is not type(other) or not isinstance(other, Node):
            return False
        if self._hash and other._hash and self._hash != other._hash:
            return False
        if _are_written_alike(self, other):
            return True
        return hash(self) == hash(other) and _are_alike_in_any_order(self, other)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.fields()

    def __repr__(self) -> str:
        return to_functional(self)

    def _functional(self, parts: list[str]) -> str:
        """This node in functional syntax, given its `children()` in it."""
        return grouped(type(self).__name__, parts)


def _are_written_alike(first: Node, second: Node) -> bool:
    pending: list[tuple[object, object]] = [(first.fields(), second.fields())]
    while pending:
        left, right = pending.pop()
        if left is right:
            continue
        if isinstance(left, Node):
            if type(left) is not type(right) or not isinstance(right, Node):
                return False
            pending.append((left.fields(), right.fields()))
        elif isinstance(left, tuple):
            if not isinstance(right, tuple) or len(left) != len(right):
                return False
            for position in range(len(left)):
                pending.append((left[position], right[position]))
        elif left != right:
            return False
    return True


def _are_alike_in_any_order(first: Node, second: Node) -> bool:
    """Equal parts get one number, from the leaves up."""
    numbers: dict[object, int] = {}

    def number(node: Node, parts: list[int]) -> int:
        return numbers.setdefault((type(node), node._identity(parts)), len(numbers))

    return fold(first, number) == fold(second, number)


def _set_once(node: Node, name: str, value: object) -> None:
    attributes = vars(node)
    if name in attributes and name != "_hash":
        raise AttributeError(f"{type(node).__name__}.{name} cannot be changed")
    attributes[name] = value


if not COMPILED:  # compiled, the Final attributes are read-only already
    type.__setattr__(Node, "__setattr__", _set_once)


def walk(root: Node) -> list[Node]:
    """`root` and all nodes below it, each parent before its children, from left to right."""
    found: list[Node] = []
    pending = [root]
    while pending:
        node = pending.pop()
        found.append(node)
        children = node.children()
        children.reverse()
        pending.extend(children)
    return found


def fold(root: Node, combine: Callable[[Node, list[T]], T]) -> T:
    """Compute bottom up: `combine` gets each node with the results for its `children()`."""
    results: list[T] = []
    for node in reversed(walk(root)):
        arguments = [results.pop() for _ in node.children()]
        results.append(combine(node, arguments))
    return results[0]


def with_children(node: Node, children: list[Node]) -> Node:
    """A node like `node`, with `children` in the places of its own."""
    if not children:
        return node
    fields: list[object] = []
    used = 0
    for field in node.fields():
        if isinstance(field, Node):
            fields.append(children[used])
            used += 1
        elif isinstance(field, tuple):
            fields.append(tuple(children[used : used + len(field)]))
            used += len(field)
        else:
            fields.append(field)
    return type(node)(*fields)


def to_functional(node: Node) -> str:
    """OWL 2's functional syntax, with full IRIs."""
    return fold(node, lambda each, parts: each._functional(parts))


def grouped(name: str, parts: list[str]) -> str:
    return f"{name}({' '.join(parts)})"
