"""Writing triples in the syntaxes of RDF."""

from __future__ import annotations

import re
from typing import Final
from xml.parsers.expat import ExpatError

import pyoxigraph

from owlreason.formats.base import syntaxes
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.iris import abbreviate
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.bytes.xml_input import SEPARATOR, new_parser
from owlreason.formats.bytes.xml_output import check_characters
from owlreason.formats.rdf.conforming import Respeller, is_iri
from owlreason.model.vocabulary import RDF

_FORMATS: Final = {
    syntaxes.RDF_XML: pyoxigraph.RdfFormat.RDF_XML,
    syntaxes.JSON_LD: pyoxigraph.RdfFormat.JSON_LD,
}
_IN_LITERAL: Final = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_XML_NAME_END: Final = re.compile(r"[^\W\d][\w.\-]*\Z")
_XML_SYNTAX: Final = frozenset(
    RDF + name
    for name in (
        *("RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype"),
        *("li", "aboutEach", "aboutEachPrefix", "bagID"),
    )
)


def write_rdf(triples: list[Triple], prefixes: dict[str, str], syntax: str) -> bytes:
    respeller = Respeller()
    triples = respeller.triples(triples)
    respeller.finish()
    if syntax == syntaxes.TURTLE:
        return _turtle(triples, _usable(prefixes)).encode()
    lines = _n_triples(triples)
    if syntax == syntaxes.N_TRIPLES:
        return lines.encode()
    if syntax == syntaxes.RDF_XML:
        check_characters(lines)
        for predicate in {triple[1] for triple in triples}:
            if not _XML_NAME_END.search(predicate[1:]) or predicate in _XML_SYNTAX:
                raise MalformedError(f"RDF/XML cannot express the property <{predicate}>")
    quads = pyoxigraph.parse(lines, pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)  # it is valid
    usable = {} if syntax == syntaxes.JSON_LD else _usable(prefixes)
    try:
        data = pyoxigraph.serialize(quads, format=_FORMATS[syntax], prefixes=usable)
    except (OSError, SyntaxError, ValueError) as error:
        raise MalformedError(str(error)) from None
    assert data is not None
    if syntax == syntaxes.RDF_XML:
        data = data.replace(b"\r", b"&#13;")  # as it stands, it would be read as a line feed
        _check_names(data)
    return data if data.endswith(b"\n") else data + b"\n"


def _check_names(data: bytes) -> None:
    """pyoxigraph makes elements of names that parsers of XML do not take."""
    try:
        new_parser(SEPARATOR).Parse(data, True)
    except ExpatError as error:
        line = data.split(b"\n")[error.lineno - 1].decode().strip()
        raise MalformedError(f"RDF/XML cannot express the name in {line[:200]!r}") from None


def _usable(prefixes: dict[str, str]) -> dict[str, str]:
    usable: dict[str, str] = {}
    for name, namespace in prefixes.items():
        if is_iri(namespace) and namespace != t.XML and namespace not in usable.values():
            usable[name] = namespace
    return usable


def _turtle(triples: list[Triple], prefixes: dict[str, str]) -> str:
    """pyoxigraph would write prefixed names with escapes, which Protégé cannot read."""
    lines = [f"@prefix {name}: <{namespace}> ." for name, namespace in prefixes.items()]
    for subject, statements in _by_subject(triples, prefixes).items():
        lines.append(f"\n{subject} " + " ;\n    ".join(statements) + " .")
    return "\n".join(lines) + "\n"


def _n_triples(triples: list[Triple]) -> str:
    grouped = _by_subject(triples, None)
    return "".join([f"{subject} {rest} .\n" for subject in grouped for rest in grouped[subject]])


def _by_subject(
    triples: list[Triple], prefixes: dict[str, str] | None
) -> dict[str, dict[str, None]]:
    """The text of each subject, with that of its distinct predicates and objects."""
    prefix_of = {namespace: name for name, namespace in (prefixes or {}).items()}
    written: dict[str, str] = {}

    def write(term: Term) -> str:
        if not isinstance(term, str):
            text = f'"{term.lexical.translate(_IN_LITERAL)}"'
            if prefixes is not None and "\n" in term.lexical:  # Protégé reads an escaped one as "n"
                lines = [line.translate(_IN_LITERAL) for line in term.lexical.split("\n")]
                text = '"""' + "\n".join(lines) + '"""'
            if term.language:
                return f"{text}@{term.language}"
            return text if term.datatype == t.STRING else f"{text}^^{write(term.datatype)}"
        if term not in written:
            if t.is_blank(term):
                written[term] = f"_:b{len(written)}"
            else:
                written[term] = abbreviate(term, prefix_of)
        return written[term]

    grouped: dict[str, dict[str, None]] = {}
    for subject, predicate, value in triples:
        verb = "a" if predicate == t.TYPE and prefixes is not None else write(predicate)
        grouped.setdefault(write(subject), {})[f"{verb} {write(value)}"] = None
    return grouped
