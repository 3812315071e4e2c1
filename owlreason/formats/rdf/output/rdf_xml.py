"""Trees as RDF/XML."""

from __future__ import annotations

import re
from typing import Final, final
from xml.parsers.expat import ExpatError

from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.terms import Term
from owlreason.formats.bytes.xml_input import SEPARATOR, new_parser
from owlreason.formats.bytes.xml_output import attribute, check_characters, escape_text
from owlreason.formats.rdf.output.forest import Tree, digest_of
from owlreason.model.vocabulary import OWL, RDF, RDFS

_NAME_END: Final = re.compile(r"[^\W\d][\w.\-]*\Z")
_SYNTAX: Final = frozenset(
    RDF + name
    for name in (
        *("RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype"),
        *("li", "aboutEach", "aboutEachPrefix", "bagID"),
    )
)
_TYPE_AS_TAG: Final = re.compile(f"(?:{re.escape(OWL)}|{re.escape(RDFS)})[A-Za-z]+")


def rdf_xml(trees: list[Tree], prefixes: dict[str, str]) -> bytes:
    writer = _Writer(prefixes)
    for tree in trees:
        if tree.statements:
            writer.lines.append("")
            writer.add_node(tree, "  ")
    declarations = "".join(
        [
            "\n " + attribute(f"xmlns:{name}" if name else "xmlns", namespace)
            for namespace, name in sorted(writer.prefix_of.items())
        ]
    )
    start = f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declarations}>'
    text = "\n".join([start, *writer.lines, "</rdf:RDF>\n"])
    check_characters(text)
    data = text.encode()
    try:  # parsers of XML take fewer letters in a name than the expression does
        new_parser(SEPARATOR).Parse(data, True)
    except ExpatError as error:
        line = data.split(b"\n")[error.lineno - 1].decode().strip()
        raise MalformedError(f"RDF/XML cannot express the name in {line[:200]!r}") from None
    return data


def _identity(name: str, of_iri: str) -> str:
    if t.is_blank(name):
        return attribute("rdf:nodeID", name[2:])
    return attribute(of_iri, name) if name else ""


@final
class _Writer:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self.prefix_of: Final = {iri: name for name, iri in prefixes.items() if name != "rdf"}
        self.prefix_of[RDF] = "rdf"
        self.lines: Final[list[str]] = []
        self._tags: Final[dict[str, str]] = {}

    def _tag(self, iri: str) -> str:
        if iri not in self._tags:
            end = _NAME_END.search(iri, 1)
            if end is None or iri in _SYNTAX:
                raise MalformedError(f"RDF/XML cannot express the property <{iri}>")
            namespace = iri[: end.start()]
            prefix = self.prefix_of.setdefault(namespace, "ns" + digest_of([namespace])[:8])
            self._tags[iri] = f"{prefix}:{end.group()}" if prefix else end.group()
        return self._tags[iri]

    def add_node(self, tree: Tree, indent: str) -> None:
        tag, statements = "rdf:Description", tree.statements
        for position, (predicate, value) in enumerate(statements):
            if predicate == t.TYPE and isinstance(value, str) and _TYPE_AS_TAG.fullmatch(value):
                tag = self._tag(value)
                statements = statements[:position] + statements[position + 1 :]
                break
        start = f"{indent}<{tag}{_identity(tree.name, 'rdf:about')}"
        self.lines.append(start + (">" if statements else "/>"))
        for statement in statements:
            self._add_statement(self._tag(statement[0]), statement[1], indent + "  ")
        if statements:
            self.lines.append(f"{indent}</{tag}>")

    def _add_statement(self, tag: str, value: Term | Tree, indent: str) -> None:
        if isinstance(value, str):
            self.lines.append(f"{indent}<{tag}{_identity(value, 'rdf:resource')}/>")
        elif isinstance(value, Tree):
            kind = ' rdf:parseType="Collection"' if value.items else ""
            self.lines.append(f"{indent}<{tag}{kind}>")
            for item in value.items or [value]:
                if isinstance(item, Tree):
                    self.add_node(item, indent + "  ")
                else:
                    assert isinstance(item, str)
                    self.lines.append(f"{indent}  <rdf:Description{_identity(item, 'rdf:about')}/>")
            self.lines.append(f"{indent}</{tag}>")
        else:
            kind = "" if value.datatype == t.STRING else attribute("rdf:datatype", value.datatype)
            kind = attribute("xml:lang", value.language) if value.language else kind
            self.lines.append(f"{indent}<{tag}{kind}>{escape_text(value.lexical)}</{tag}>")
