"""Writing triples in the syntaxes of RDF. No library nests blank nodes and keeps their labels."""

from __future__ import annotations

import json
from typing import Final, final

from owlreason.formats.base import syntaxes
from owlreason.formats.base import terms as t
from owlreason.formats.base.iris import abbreviate
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.rdf.conforming import Respeller, is_iri
from owlreason.formats.rdf.output.forest import Forest, Tree, digest_of, distinct_label
from owlreason.formats.rdf.output.rdf_xml import rdf_xml

_IN_LITERAL: Final = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})


def write_rdf(triples: list[Triple], prefixes: dict[str, str], syntax: str) -> bytes:
    respeller = Respeller()
    triples = respeller.triples(triples)
    respeller.finish()
    trees = Forest(triples, syntax != syntaxes.RDF_XML).trees
    trees = [tree for tree in trees if tree.statements]
    if syntax == syntaxes.RDF_XML:
        return rdf_xml(trees, _usable(prefixes))
    if syntax == syntaxes.TURTLE:
        return _Turtle(_usable(prefixes)).document(trees).encode()
    if syntax == syntaxes.N_TRIPLES:
        return _NTriples().document(trees).encode()
    return ("[" + ",".join([_json_ld(tree) for tree in trees]) + "\n]\n").encode()


def _usable(prefixes: dict[str, str]) -> dict[str, str]:
    usable: dict[str, str] = {}
    for name, namespace in prefixes.items():
        if is_iri(namespace) and namespace != t.XML and namespace not in usable.values():
            usable[name] = namespace
    return usable


@final
class _Turtle:
    """It has no escapes in prefixed names, which Protégé cannot read."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self._prefix_of: Final = {namespace: name for name, namespace in prefixes.items()}
        self._written: Final[dict[str, str]] = {}

    def document(self, trees: list[Tree]) -> str:
        lines = sorted([f"@prefix {name}: <{iri}> ." for iri, name in self._prefix_of.items()])
        for tree in trees:
            subject = self._value(tree.name) if tree.name else "[]"
            lines.append(f"\n{subject} " + " ;\n    ".join(self._statements(tree)) + " .")
        return "\n".join(lines) + "\n"

    def _statements(self, tree: Tree) -> list[str]:
        return [
            f"{'a' if predicate == t.TYPE else self._value(predicate)} {self._value(value)}"
            for predicate, value in tree.statements
        ]

    def _value(self, value: Term | Tree) -> str:
        if isinstance(value, Tree):
            if value.items:
                return f"( {' '.join([self._value(item) for item in value.items])} )"
            return f"[ {' ; '.join(self._statements(value))} ]" if value.statements else "[]"
        if isinstance(value, str):
            if value not in self._written:
                is_blank = t.is_blank(value)
                self._written[value] = value if is_blank else abbreviate(value, self._prefix_of)
            return self._written[value]
        # Protégé reads an escaped line feed as "n".
        lines = [line.translate(_IN_LITERAL) for line in value.lexical.split("\n")]
        quotes = '"""' if lines[1:] else '"'
        text = quotes + "\n".join(lines) + quotes
        if value.language:
            return f"{text}@{value.language}"
        return text if value.datatype == t.STRING else f"{text}^^{self._value(value.datatype)}"


@final
class _NTriples:
    """A nested node is labelled by its content and by where it hangs."""

    def __init__(self) -> None:
        self._lines: Final[list[str]] = []
        self._taken: Final[dict[str, int]] = {}

    def document(self, trees: list[Tree]) -> str:
        for tree in trees:
            self._add(tree.name or "_:b" + tree.digest, tree.statements)
        return "".join(self._lines)

    def _add(self, subject: str, statements: list[tuple[str, Term | Tree]]) -> None:
        nested: list[tuple[str, Tree]] = []
        for predicate, value in statements:
            if isinstance(value, Tree):
                label = distinct_label(digest_of([subject, predicate, value.digest]), self._taken)
                nested.append((label, value))
                self._lines.append(f"{_plain(subject)} <{predicate}> {label} .\n")
            else:
                self._lines.append(f"{_plain(subject)} <{predicate}> {_plain(value)} .\n")
        for label, tree in nested:
            self._add(label, tree.statements)
            cells = [label, *[f"{label}c{n}" for n in range(1, len(tree.items))], t.NIL]
            for position, item in enumerate(tree.items):
                self._add(cells[position], [(t.FIRST, item), (t.REST, cells[position + 1])])


def _plain(term: Term) -> str:
    if isinstance(term, str):
        return term if t.is_blank(term) else f"<{term}>"
    text = f'"{term.lexical.translate(_IN_LITERAL)}"'
    if term.language:
        return f"{text}@{term.language}"
    return text if term.datatype == t.STRING else f"{text}^^<{term.datatype}>"


def _json_ld(tree: Tree) -> str:
    """In expanded form, with a line for each value."""
    entries = [f'"@id": {_json(tree.name)}'] if tree.name else []
    for key, values in _by_key(tree).items():
        separator = "\n      " if values[1:] else ""
        entries.append(f"{_json(key)}: [" + ",".join([separator + _json(v) for v in values]) + "]")
    return "\n  {\n    " + ",\n    ".join(entries) + "\n  }"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _by_key(tree: Tree) -> dict[str, list[object]]:
    found: dict[str, list[object]] = {}
    for predicate, value in tree.statements:
        if predicate == t.TYPE and isinstance(value, str):
            found.setdefault("@type", []).append(value)
        else:
            found.setdefault(predicate, []).append(_json_value(value))
    return found


def _json_value(value: Term | Tree) -> object:
    if isinstance(value, Tree):
        return (
            {"@list": [_json_value(each) for each in value.items]}
            if value.items
            else _by_key(value)
        )
    if isinstance(value, str):
        return {"@id": value}
    found = {"@value": value.lexical}
    if value.language:
        found["@language"] = value.language
    elif value.datatype != t.STRING:
        found["@type"] = value.datatype
    return found
