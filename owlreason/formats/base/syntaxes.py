"""The names of the syntaxes, and telling them apart."""

from __future__ import annotations

import os
import re
from typing import Final

from owlreason.formats.base.faults import fault

RDF_XML: Final = "rdfxml"
TURTLE: Final = "turtle"
N_TRIPLES: Final = "ntriples"
JSON_LD: Final = "jsonld"
OWL_XML: Final = "owlxml"
FUNCTIONAL: Final = "functional"
MANCHESTER: Final = "manchester"
OBO: Final = "obo"
XML: Final = "xml"
"""RDF/XML or OWL/XML; the first element decides."""

BY_EXTENSION: Final = {
    ".owl": RDF_XML,
    ".rdf": RDF_XML,
    ".rdfs": RDF_XML,
    ".xml": RDF_XML,
    ".ttl": TURTLE,
    ".n3": TURTLE,
    ".nt": N_TRIPLES,
    ".jsonld": JSON_LD,
    ".json": JSON_LD,
    ".owx": OWL_XML,
    ".ofn": FUNCTIONAL,
    ".fss": FUNCTIONAL,
    ".omn": MANCHESTER,
    ".obo": OBO,
}
PACKED_EXTENSIONS: Final = (".gz", ".bz2", ".xz", ".zip")

_HTML: Final = (
    rb"(?is)(?:<\?.*?\?>\s*+|<!--.*?-->\s*+)*+<(?:!doctype\s+html|html|head|body|h1)[\s>]"
)
_SIGNS: Final = (
    (
        rb"<[?!]|<[^\s<>/]+\s+[^\s<>=]+\s*=|<(?:\w+:)?(?:RDF|Ontology)\s*/?>|<\w+>\s*<\w+>[^<]*</",
        XML,
    ),
    (rb"(?:Prefix|Ontology|Import|Declaration|[A-Z][a-z]+[A-Z][A-Za-z]+)\s*\(", FUNCTIONAL),
    (
        rb"(?:Prefix|Ontology|Import|Namespace|Class|(?:Object|Data|Annotation)Property|Individual"
        rb"|Datatype|(?:Disjoint|Equivalent)Classes):(?:\s|<|$)",
        MANCHESTER,
    ),
    (rb"\[(?:Term|Typedef|Instance)\]", OBO),
    (rb"""\{\s*+(?:<|_:|\[|\(|#|[\w.-]*:(?![\s"])|\}\s*+\S)""", TURTLE),
    (rb"""\{|\[\s*(?:\{|\]\s*$)""", JSON_LD),
    (
        rb"(?i)@prefix|@base|@version|prefix[\s#]|(?:base|graph)[\s<#]|version\s*[\"']|_:|\[|\("
        rb"|<<|<[^<>\n]*>\s*(?:<[^/]|a\s|\w*:|\{)",
        TURTLE,
    ),
    (rb"[a-z][\w-]*: |!", OBO),
    (rb"(?:[^\W\d][\w.-]*)?:\S*\s", TURTLE),
    (rb"<[\w:.-]+>", XML),
    (rb"<", TURTLE),
)


def extension_of(path: str) -> str:
    """The extension that says something about the syntax."""
    stem, extension = os.path.splitext(path.lower())
    return os.path.splitext(stem)[1] if extension in PACKED_EXTENSIONS else extension


def recognise(path: str, data: bytes) -> str:
    """The syntax of UTF-8 `data`, by content alone. N-Triples counts as Turtle."""
    blank = re.match(rb"(?:\s++|#[^\n]*+)*+", data)
    start = blank.end() if blank else 0
    if start == len(data):
        raise fault(path, "the file has only comments" if data.strip() else "the file is empty")
    head = data[start : start + 4096]
    if (
        head.startswith(b"<")
        and re.search(b"<h|html|<body", head.lower())
        and re.match(_HTML, head)
    ):
        raise fault(path, _describe_web_page(data))
    if head.startswith(b"<?xml"):
        return XML
    if head.startswith(b"version https://git-lfs"):
        raise fault(path, "this is a Git LFS pointer, not the ontology; run git lfs pull")
    for sign, syntax in _SIGNS:
        if re.match(sign, head):
            return syntax
    beginning = head.partition(b"\n")[0][:60].decode(errors="ignore")
    raise fault(
        path,
        f"this is not an ontology in a known syntax; it starts with {beginning!r}",
        data.count(b"\n", 0, start) + 1,
    )


def _describe_web_page(data: bytes) -> str:
    title = re.search(rb"(?i)<title>([^<]{1,100})</title>", data[:65536])
    named = f" ({title.group(1).decode(errors='ignore').strip()!r})" if title else ""
    return f"this is an HTML page{named}, not an ontology; the download may have failed"
