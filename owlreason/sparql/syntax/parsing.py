"""From the text of a query to rdflib's parse tree, with the terms as they are written."""

from __future__ import annotations

import re
from collections.abc import Mapping
from threading import Lock
from typing import Any, Final

import rdflib
from pyparsing import ParseBaseException, ParseResults
from rdflib.plugins.sparql import parser
from rdflib.plugins.sparql.parserutils import CompValue

from owlreason.budget import check_time, seconds_left
from owlreason.errors import InputError
from owlreason.formats.base.iris import resolve
from owlreason.model.vocabulary import XSD
from owlreason.sparql.syntax.algebra import Query
from owlreason.sparql.syntax.tokens import INVERTED, Tokens
from owlreason.sparql.syntax.translation import INVERSE_MARK, translate
from owlreason.stores.rdflib_graph.terms import rdflib_iri, rdflib_literal

LONGEST_QUERY: Final = 1_000_000
_GRAMMAR_IN_USE: Final = Lock()
"""pyparsing finds out how to call each action on its first use, which two threads would upset."""


def parse(text: str, prefixes: Mapping[str, str], base: str | None = None) -> Query:
    if not isinstance(text, str):
        raise InputError(f"expected the text of a query, not a {type(text).__name__}")
    if len(text) > LONGEST_QUERY:
        raise InputError(f"the query is longer than {LONGEST_QUERY:,} characters")
    tokens = Tokens(text.removeprefix("\ufeff"))
    try:
        with _GRAMMAR_IN_USE:
            prologue, tree = _tree(tokens)
        terms = _Terms(tokens, dict(prefixes), base)
        terms.declare(prologue)
        return translate(terms.restored(tree), terms.base, terms.prefixes)
    except RecursionError:
        raise InputError(
            "the query is nested too deeply, or has too many triples in a row, for rdflib's parser"
        ) from None


class _Watched(str):
    """pyparsing has no hook for a time limit, but looks at single characters all the time."""

    def __getitem__(self, place: Any) -> str:
        check_time()
        return str.__getitem__(self, place)

    def expandtabs(self, tabsize: Any = 8) -> str:
        return self  # there are none, and a copy would not be watched


def _tree(tokens: Tokens) -> Any:
    outline = tokens.outline if seconds_left() is None else _Watched(tokens.outline)
    try:
        return parser.Query.parse_string(outline, parse_all=True)
    except ParseBaseException as error:
        if _is_update(tokens.outline):
            raise InputError("updates are refused: only queries are answered") from None
        offset = max(_furthest_offset(tokens), tokens.offset_of(error.loc))
        raise tokens.unexpected(offset) from None


def _is_update(outline: str) -> bool:
    try:
        return bool(parser.parseUpdate(outline).request)
    except ParseBaseException:
        return False


def _furthest_offset(tokens: Tokens) -> int:
    """rdflib points at the start of the clause that fails; pyoxigraph at the fault itself."""
    import pyoxigraph

    used = {token.text.partition(":")[0]: "a:" for token in tokens.all if token.kind == "name"}
    try:
        # No query ends like this, so nothing is ever run.
        pyoxigraph.Store().query(tokens.text + "\n\0", base_iri="a:/", prefixes=used)
    except (SyntaxError, ValueError) as error:
        if place := re.match(r"error at (\d+):(\d+)", str(error)):
            above = tokens.text.split("\n")[: int(place[1]) - 1]
            return min(sum(map(len, above)) + len(above) + int(place[2]) - 1, len(tokens.text))
    return 0


class _Terms:
    """Puts the terms in the places that their numbers have in the outline's tree."""

    def __init__(self, tokens: Tokens, prefixes: dict[str, str], base: str | None) -> None:
        self._tokens = tokens
        self.prefixes = prefixes
        self.base = base

    def declare(self, prologue: Any) -> None:
        for declaration in prologue:
            number = int(declaration.iri)
            token = self._tokens.all[number]
            if token.kind != "iri":
                raise self._tokens.unexpected(token.start)
            if declaration.name == "Base":
                self.base = self._iri(number)
            else:
                self.prefixes[self._tokens.all[number - 1].text[:-1]] = self._iri(number)

    def restored(self, node: Any) -> Any:
        if isinstance(node, (list, ParseResults)):
            return [self.restored(each) for each in node]
        if isinstance(node, CompValue):
            if node.name == "literal":
                datatype = (
                    XSD + "string" if node.datatype is None else self._iri(int(node.datatype))
                )
                return rdflib_literal(str(self.restored(node.string)), datatype, node.lang or "")
            node.update({key: self.restored(part) for key, part in node.items()})
            return node
        if not (isinstance(node, rdflib.term.Identifier) and node.lstrip("+-").isdigit()):
            return node
        if isinstance(node, rdflib.URIRef):
            return INVERSE_MARK if int(node) == INVERTED else rdflib_iri(self._iri(int(node)))
        token = self._tokens.all[abs(int(node))]
        if token.kind == "variable":
            return rdflib.Variable(token.text[1:])
        if token.kind == "blank":
            return rdflib.BNode(token.text[2:])
        if token.kind in ("long", "string"):
            return rdflib.Literal(self._tokens.string(token))
        # In an expression, the grammar has taken the minus sign for an operator.
        numeral = token.text if int(node) < 0 else token.text.removeprefix("-")
        return rdflib_literal(numeral, XSD + token.kind)

    def _iri(self, number: int) -> str:
        kind, text, start = self._tokens.all[number]
        if kind == "iri":
            return resolve(self.base, text[1:-1]) if self.base else text[1:-1]
        prefix, _, local = text.partition(":")
        if prefix not in self.prefixes:
            known = ", ".join(f"{each}:" for each in sorted(self.prefixes)[:20])
            place = self._tokens.place(start)
            raise InputError(f"the prefix {prefix}: is unknown at {place}; there are {known}")
        return self.prefixes[prefix] + local.replace("\\", "")
