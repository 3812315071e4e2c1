"""Reading Turtle, its kin and JSON-LD with pyoxigraph, which never opens a connection."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, Final

import pyoxigraph

from owlreason.budget import check_time
from owlreason.errors import InputError, ReasoningTimeoutError
from owlreason.formats.base import limits
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError, fault
from owlreason.formats.base.terms import Term, Triple
from owlreason.host.stack import on_own_stack

_UNDECLARED: Final = r"Parser error [^:]*: The prefix (owl|rdfs?|xsd): has not been declared"
_TRIPLE_TERM: Final = "a triple is used as a term, which OWL 2 cannot express"
_SAFE_DEPTH: Final = 100
_TURTLE_TOKEN: Final = (
    rb"(?s)(<<|\{\|)|(>>|\|\})|<[^>]*+>?|#[^\r\n]*+|\\."
    rb'|"""(?:[^"\\]++|\\.|"(?!""))*+(?:""")?|"(?:[^"\\]++|\\.)*+"?'
    rb"|'''(?:[^'\\]++|\\.|'(?!''))*+(?:''')?|'(?:[^'\\]++|\\.)*+'?"
)
_JSON_STACK_BYTES_PER_LEVEL: Final = 13 << 10
_SHALLOW_JSON: Final = 16

Parsed = tuple[list[Triple], dict[str, str]]
"""The triples and the prefixes."""


def read_turtle(path: str, data: bytes, base: str, blank_prefix: str) -> Parsed:
    """Also N-Triples, TriG and N-Quads, whose graphs are merged."""
    _refuse_deep_triple_terms(path, data)
    try:
        return _parse(data, "TRIG", base, blank_prefix)
    except (SyntaxError, ValueError, MalformedError) as error:
        missing = re.match(_UNDECLARED, str(error))
        if missing:  # Protégé knows these without being told
            name = missing.group(1)
            line = f"@prefix {name}: <{t.STANDARD_PREFIXES[name]}> . ".encode()
            return read_turtle(path, line + data, base, blank_prefix)
        with suppress(SyntaxError, ValueError, MalformedError):
            return _parse(data, "N_QUADS", base, blank_prefix)
        raise _explained(path, error) from None


def _refuse_deep_triple_terms(path: str, data: bytes) -> None:
    """pyoxigraph copies and frees them by recursion, which would overflow the stack."""
    if data.count(b"<<") + data.count(b"{|") <= _SAFE_DEPTH:
        return
    depth = 0
    for token in re.finditer(_TURTLE_TOKEN, data):
        depth += 1 if token[1] else -1 if token[2] and depth else 0
        if depth > _SAFE_DEPTH:
            raise fault(path, _TRIPLE_TERM, data.count(b"\n", 0, token.start()) + 1)


def read_json_ld(path: str, data: bytes, base: str, blank_prefix: str) -> Parsed:
    """A key that the context does not define is kept, as a predicate that is no absolute IRI."""
    if b'"@' not in data and data.strip() != b"[]":
        beginning = data.lstrip()[:80].decode(errors="ignore")
        raise fault(path, f"this is JSON but not JSON-LD; it starts with {beginning!r}")
    depth = deepest = 0
    for bracket in re.sub(rb'"(?:[^"\\]++|\\.)*+"?|[^\[\]{}"]++', b"", data):
        depth += 1 if bracket in b"[{" else -1
        deepest = max(depth, deepest)
    if deepest > limits.MAX_JSON_NESTING:
        limit = f"{limits.MAX_JSON_NESTING:,}"
        raise fault(path, f"the JSON is nested more than {limit} deep, which is the limit")
    if deepest <= _SHALLOW_JSON:
        parsed = _parse_or_fail(data, base, blank_prefix)
    else:  # the parser recurses, and would overflow a usual stack
        mebibytes = 1 + (deepest * _JSON_STACK_BYTES_PER_LEVEL >> 20)
        parsed = on_own_stack(lambda: _parse_or_fail(data, base, blank_prefix), mebibytes)
    if isinstance(parsed, Exception):
        check_time()
        raise _explained(path, parsed)
    return parsed


def _parse_or_fail(data: bytes, base: str, blank_prefix: str) -> Parsed | Exception:
    """Without the traceback, which would keep the parser alive beyond its thread."""
    try:
        return _parse(data, "JSON_LD", base, blank_prefix)
    except (SyntaxError, ValueError, MalformedError, ReasoningTimeoutError) as error:
        return error.with_traceback(None)


def _parse(data: bytes, syntax: str, base: str, blank_prefix: str) -> Parsed:
    chosen = getattr(pyoxigraph.RdfFormat, syntax)
    quads = pyoxigraph.parse(data, chosen, base_iri=base, lenient=True)
    return _triples(quads, blank_prefix), dict(quads.prefixes)


def _explained(path: str, error: Exception) -> InputError:
    if not isinstance(error, SyntaxError):
        return fault(path, str(error))
    cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg)
    if "LoadDocumentCallback" in cause or "remote context" in cause:
        cause = "the JSON-LD @context is in another document, which is never loaded; put it inline"
    elif "Unexpected end" in cause:
        cause += "; the file may be cut off"
    return fault(path, cause, error.lineno or 0, error.offset or 0)


def _triples(quads: Iterable[Any], blank_prefix: str) -> list[Triple]:
    named: Any = pyoxigraph.NamedNode
    blank: Any = pyoxigraph.BlankNode
    literal: Any = pyoxigraph.Literal
    iris: dict[str, str] = {}  # one string for each IRI
    blanks: dict[str, str] = {}  # pyoxigraph's labels are random; these are the same every time
    triples: list[Triple] = []
    for quad in quads:
        if not len(triples) & 0xFFF:
            check_time()
        node = quad.subject
        if type(node) is named:
            subject = _shared(iris, node.value)
        else:
            subject = _relabelled(blanks, node.value, blank_prefix)
        node = quad.object
        sort = type(node)
        value: Term
        if sort is named:
            value = _shared(iris, node.value)
        elif sort is blank:
            value = _relabelled(blanks, node.value, blank_prefix)
        elif sort is literal:
            datatype = _shared(iris, node.datatype.value)
            value = t.make_literal(node.value, datatype, node.language or "")
        else:
            raise MalformedError(_TRIPLE_TERM)
        triples.append((subject, _shared(iris, quad.predicate.value), value))
    return triples


def _shared(iris: dict[str, str], iri: str) -> str:
    return iris.setdefault(iri, iri)


def _relabelled(blanks: dict[str, str], label: str, prefix: str) -> str:
    node = blanks.get(label)
    if node is None:
        node = blanks[label] = prefix + str(len(blanks))
    return node
