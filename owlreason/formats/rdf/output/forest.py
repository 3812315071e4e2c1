"""Triples as trees, in an order and with labels that depend on their content alone."""

from __future__ import annotations

from collections.abc import Collection
from hashlib import blake2b
from typing import Final, final

from owlreason.formats.base import terms as t
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.rdf.translation import read_header

DEEPEST: Final = 20  # a node below that starts a new tree, since parsers recurse


@final
class Tree:
    """A subject with what is said of it, or a list."""

    def __init__(self, node: str) -> None:
        self.node: Final = node
        self.name = "" if t.is_blank(node) else node
        """Its IRI, or its label if anything refers to it by one."""
        self.statements: list[tuple[str, Term | Tree]] = []
        self.items: list[Term | Tree] = []
        self.digest = ""


def digest_of(parts: list[str]) -> str:
    return blake2b("\0".join(parts).encode(errors="surrogatepass"), digest_size=6).hexdigest()


def key_of(value: Term | Tree) -> str:
    """It tells no labelled node from another."""
    if isinstance(value, Tree):
        return "[" + value.digest
    if isinstance(value, str):
        return "_:" if t.is_blank(value) else "<" + value
    return f'"{value.lexical}\0{value.language}\0{value.datatype}'


@final
class Forest:
    """A blank node with one mention is nested there, unless it is to stay `labelled`.

    Without `literal_lists`, a list that holds a literal is left as its cells.
    """

    def __init__(
        self, triples: list[Triple], literal_lists: bool, labelled: Collection[str] = ()
    ) -> None:
        self._literal_lists: Final = literal_lists
        self._about: Final[dict[str, list[tuple[str, Term]]]] = {}
        self._mentions: Final[dict[str, int]] = dict.fromkeys(labelled, 2)
        self._placed: Final[set[str]] = set()
        self._in_no_list: Final[set[str]] = set()
        self._starts: Final[list[str]] = []
        self._references: Final[list[tuple[Tree, str, str]]] = []
        """Each mention of a labelled node: in which tree, after which predicate, and the node."""
        self.labels: Final[dict[str, str]] = {}
        self.trees: Final[list[Tree]] = []
        for subject, predicate, value in dict.fromkeys(triples):
            self._about.setdefault(subject, []).append((predicate, value))
            if isinstance(value, str) and t.is_blank(value):
                self._mentions[value] = self._mentions.get(value, 0) + 1
        nodes = list(dict.fromkeys([*self._about, *self._mentions]))
        self._grow([node for node in nodes if self._mentions.get(node, 0) != 1])
        for node in nodes:  # those that are left hang on a cycle
            self._grow([node])
        self._label()
        for tree in self.trees:
            self._arrange(tree)
        header = read_header(triples).iri
        self.trees.sort(key=lambda tree: _rank(tree, header))

    def _grow(self, nodes: list[str]) -> None:
        self._starts.extend(nodes)
        while self._starts:
            node = self._starts.pop()
            if node not in self._placed:
                root = Tree(node)
                self.trees.append(root)
                self._fill(root, root, 0)

    def _fill(self, tree: Tree, root: Tree, depth: int) -> None:
        self._placed.add(tree.node)
        tree.statements = [
            (predicate, self._value(predicate, value, root, depth + 1, True))
            for predicate, value in self._about.get(tree.node, [])
        ]
        if not tree.name:
            tree.digest = digest_of(sorted([f"{p} {key_of(v)}" for p, v in tree.statements]))

    def _value(
        self, predicate: str, value: Term, root: Tree, depth: int, may_be_list: bool
    ) -> Term | Tree:
        if not isinstance(value, str) or not t.is_blank(value):
            return value
        if self._mentions[value] > 1 or value in self._placed or depth > DEEPEST:
            self._starts.append(value)
            self._references.append((root, predicate, value))
            return value
        tree = Tree(value)
        items = self._take_list(value) if may_be_list else []
        if items:
            tree.items = [self._value(predicate, each, root, depth + 1, False) for each in items]
            tree.digest = digest_of([key_of(each) for each in tree.items])
        else:
            self._fill(tree, root, depth)
        return tree

    def _take_list(self, start: str) -> list[Term]:
        """Nothing unless all cells are blank, mentioned once, and no more than cells."""
        cells: dict[str, Term] = {}
        cell: Term = start
        while isinstance(cell, str) and self._mentions.get(cell, 0) == 1:
            said = self._about.get(cell, [])
            parts = dict(said)
            if len(said) != 2 or t.FIRST not in parts or t.REST not in parts:
                break
            if cell in cells or cell in self._placed or cell in self._in_no_list:
                break
            if not (self._literal_lists or isinstance(parts[t.FIRST], str)):
                break
            cells[cell] = parts[t.FIRST]
            cell = parts[t.REST]
        if cell != t.NIL:
            self._in_no_list.update(cells)
            return []
        self._placed.update(cells)
        return list(cells.values())

    def _label(self) -> None:
        """By what a node says, and by the names that mention it. Only ties look further."""
        roots = {tree.node: tree for tree in self.trees}
        near: dict[str, list[str]] = {}
        far: dict[str, list[str]] = {}
        for root, predicate, node in self._references:
            near.setdefault(node, []).extend([f"{root.name} {predicate}"] if root.name else [])
            far.setdefault(node, []).append(f"from {root.digest} {predicate}")
            far.setdefault(root.node, []).append(f"to {roots[node].digest} {predicate}")
        alike: dict[str, list[Tree]] = {}
        for tree in reversed(self.trees):
            if not tree.name:
                key = digest_of([tree.digest, *sorted(near.get(tree.node, []))])
                alike.setdefault(key, []).append(tree)
        taken: dict[str, int] = {}
        for key, trees in alike.items():
            for tree in trees:
                own = digest_of([key, *sorted(far.get(tree.node, []))]) if trees[1:] else key
                self.labels[tree.node] = distinct_label(own, taken)
                if tree.node in self._mentions:
                    tree.name = self.labels[tree.node]
                tree.digest = self.labels[tree.node][3:]

    def _arrange(self, tree: Tree) -> None:
        tree.items = [self._arranged(each) for each in tree.items]
        tree.statements = [(p, self._arranged(value)) for p, value in tree.statements]
        tree.statements.sort(key=_order)

    def _arranged(self, value: Term | Tree) -> Term | Tree:
        if isinstance(value, Tree):
            self._arrange(value)
        return self.labels.get(value, value) if isinstance(value, str) else value


def distinct_label(digest: str, taken: dict[str, int]) -> str:
    count = taken[digest] = taken.get(digest, 0) + 1
    return f"_:b{digest}" if count == 1 else f"_:b{digest}n{count}"


def _order(statement: tuple[str, Term | Tree]) -> tuple[bool, str, str]:
    predicate, value = statement
    return predicate != t.TYPE, predicate, "<" + value if isinstance(value, str) else key_of(value)


def _rank(tree: Tree, header: str | None) -> tuple[int, str, str]:
    """The header, then each name with the annotations of its axioms, then the rest."""
    if not t.is_blank(tree.node):
        return int(tree.node != header), tree.node, ""
    for predicate, value in tree.statements:
        if isinstance(value, str):
            if predicate == t.TYPE and value == t.ONTOLOGY and header is None:
                return 0, "", tree.digest
            if predicate == t.ANNOTATED_SOURCE and not t.is_blank(value):
                return 1, value, tree.digest
    return 2, "", tree.digest
