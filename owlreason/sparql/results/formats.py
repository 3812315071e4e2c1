"""The W3C's formats for results, a row at a time. rdflib would gather all, and writes no TSV."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, Final
from xml.sax.saxutils import escape, quoteattr

import rdflib

from owlreason.errors import InputError
from owlreason.formats.base import syntaxes
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.rdf.conforming import Respeller
from owlreason.formats.rdf.output.writer import write_rdf
from owlreason.model.vocabulary import XSD
from owlreason.stores.rdflib_graph.terms import to_fact

Rows = Iterable[tuple[Any, ...]]
Extra = Callable[[], Mapping[str, object]]
"""Further keys for JSON, which are known once the last row is."""

_REMEMBERED: Final = 1 << 14
_NOT_XML: Final = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES: Final = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r", '"': '\\"', "\\": "\\\\"})
_NUMBER: Final = re.compile(r"[+-]?(\d++\.?\d*+|\.\d+)([eE][+-]?\d+)?")


def _described(term: Any) -> dict[str, str]:
    if not isinstance(term, rdflib.Literal):
        return {"type": "bnode" if isinstance(term, rdflib.BNode) else "uri", "value": str(term)}
    found = {"type": "literal", "value": str(term)}
    if term.language:
        found["xml:lang"] = term.language
    elif term.datatype is not None:
        found["datatype"] = str(term.datatype)
    return found


def _json(columns: list[str], rows: Rows, truth: bool | None, extra: Extra) -> Iterator[str]:
    if truth is not None:
        yield '{"head": {}, "boolean": ' + json.dumps(truth)
    else:
        yield f'{{"head": {{"vars": {json.dumps(columns)}}}, "results": {{"bindings": ['
        keys = [json.dumps(name) + ": " for name in columns]
        written = lru_cache(_REMEMBERED)(lambda term: json.dumps(_described(term)))
        separator = "\n"
        for row in rows:
            pairs = [
                k + written(term) for k, term in zip(keys, row, strict=True) if term is not None
            ]
            yield f"{separator}{{{', '.join(pairs)}}}"
            separator = ",\n"
        yield "]}"
    yield "".join(f", {json.dumps(k)}: {json.dumps(v)}" for k, v in extra().items()) + "}\n"


def _xml_term(term: Any) -> str:
    if _NOT_XML.search(f"{term}{getattr(term, 'datatype', '')}"):
        raise InputError(f"XML cannot hold the text {str(term)[:60]!r}; choose another format")
    described = _described(term)
    tag, text = described.pop("type"), escape(described.pop("value"), {"\r": "&#13;"})
    attributes = "".join(f" {name}={quoteattr(value)}" for name, value in described.items())
    return f"<{tag}{attributes}>{text}</{tag}>"


def _xml(columns: list[str], rows: Rows, truth: bool | None, _: Extra) -> Iterator[str]:
    names, written = list(map(quoteattr, columns)), lru_cache(_REMEMBERED)(_xml_term)
    yield '<?xml version="1.0"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n'
    yield f"<head>{''.join(f'<variable name={name}/>' for name in names)}</head>\n"
    if truth is not None:
        yield f"<boolean>{json.dumps(truth)}</boolean>\n</sparql>\n"
        return
    yield "<results>\n"
    for row in rows:
        bound = [(name, term) for name, term in zip(names, row, strict=True) if term is not None]
        bindings = [f"<binding name={name}>{written(term)}</binding>" for name, term in bound]
        yield f"<result>{''.join(bindings)}</result>\n"
    yield "</results>\n</sparql>\n"


def _csv_cell(term: Any) -> str:
    text = "" if term is None else f"_:{term}" if isinstance(term, rdflib.BNode) else str(term)
    is_formula = text.lstrip()[:1] in tuple("=+-@") or text[:1] in tuple("\t\r\n")
    if is_formula and not _NUMBER.fullmatch(text):  # a spreadsheet would run it
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search('[",\r\n]', text) else text


def _conforming(name: str) -> str:
    respeller = Respeller()
    try:
        written = respeller.name(name)
    except MalformedError as error:
        raise InputError(f"TSV cannot be written, since {error}; choose another format") from None
    respeller.finish()
    return written


def _tsv_cell(term: Any) -> str:
    if isinstance(term, rdflib.URIRef):
        return f"<{_conforming(str(term))}>"
    if not isinstance(term, rdflib.Literal):
        return "" if term is None else _conforming(f"_:{term}")
    quoted = f'"{str(term).translate(_ESCAPES)}"'
    if term.language or term.datatype is None or str(term.datatype) == XSD + "string":
        return f"{quoted}@{term.language}" if term.language else quoted
    return f"{quoted}^^{_tsv_cell(term.datatype)}"


def _separated(mark: str, separator: str, end: str, cell: Callable[[Any], str]) -> Any:
    def write(columns: list[str], rows: Rows, truth: bool | None, _: Extra) -> Iterator[str]:
        if truth is not None:  # the standard has no form for ASK
            yield json.dumps(truth) + end
            return
        written = lru_cache(_REMEMBERED)(cell)
        yield separator.join(mark + name for name in columns) + end
        for row in rows:
            yield separator.join(map(written, row)) + end

    return write


WRITERS: Final[dict[str, Callable[[list[str], Rows, bool | None, Extra], Iterator[str]]]] = {
    "json": _json,
    "xml": _xml,
    "csv": _separated("", ",", "\r\n", _csv_cell),
    "tsv": _separated("?", "\t", "\n", _tsv_cell),
}


GRAPH_SYNTAXES: Final = {
    **dict.fromkeys(["turtle", "ttl"], syntaxes.TURTLE),
    **dict.fromkeys(["nt", "ntriples"], syntaxes.N_TRIPLES),
    "xml": syntaxes.RDF_XML,
    "json-ld": syntaxes.JSON_LD,
}
"""In these rdflib rounds doubles, turns a boolean into an integer, or breaks the syntax."""


def graph_text(graph: rdflib.Graph, form: str) -> str:
    triples = sorted(map(to_fact, graph), key=lambda triple: tuple(map(str, triple)))
    terms = {term for triple in triples for term in triple}
    iris = {term if isinstance(term, str) else term.datatype for term in terms}
    prefixes = {
        prefix: str(namespace)
        for prefix, namespace in graph.namespaces()
        if any(iri.startswith(namespace) for iri in iris)
    }
    try:
        return write_rdf(triples, prefixes, GRAPH_SYNTAXES[form]).decode()
    except (MalformedError, UnicodeEncodeError) as error:
        raise InputError(f"the graph cannot be written in this syntax: {error}") from None
