"""Reading RDF/XML in full. Compiled, it is as quick as pyoxigraph, which misreads some faults.

Like Protégé, this accepts any text as an rdf:ID, an rdf:nodeID or an IRI, and a repeated rdf:ID.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.iris import resolve
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.bytes.xml_input import SEPARATOR, new_parser, run_parser
from owlreason.formats.bytes.xml_output import attribute, escape_text
from owlreason.model.entities import Literal
from owlreason.model.vocabulary import RDF

_SYNTAX: Final = ("about", "ID", "nodeID", "resource", "datatype", "parseType", "bagID")

# What an open element expects inside it.
_NODES: Final = 0
_PROPERTIES: Final = 1
_VALUE: Final = 2
_COLLECTION: Final = 3
_MARKUP: Final = 4


def read_rdf_xml(path: str, data: bytes, base: str, blank_prefix: str) -> list[Triple]:
    reader = _Reader(base, blank_prefix)
    parser = new_parser(SEPARATOR)
    parser.namespace_prefixes = True
    parser.StartElementHandler = reader.start
    parser.EndElementHandler = reader.end
    parser.CharacterDataHandler = reader.text
    parser.CommentHandler = reader.comment
    parser.ProcessingInstructionHandler = reader.instruction
    run_parser(parser, path, data)
    return reader.triples


@final
class _Element:
    def __init__(self, base: str, language: str) -> None:
        self.base = base
        self.language = language
        self.expects = _NODES
        self.subject = ""
        self.predicate = ""
        self.datatype = t.STRING
        self.statement = ""
        """The name that rdf:ID on a property gives to its triple."""
        self.values: list[str] = []
        self.text: list[str] = []
        self.members = 0
        self.namespaces: dict[str, str] = {}
        """Within an XML literal, those that have been written."""


@final
class _Reader:
    def __init__(self, base: str, blank_prefix: str) -> None:
        self.triples: Final[list[Triple]] = []
        self._open: Final = [_Element(base, "")]
        self._blank_prefix: Final = blank_prefix
        self._blanks: Final[dict[str, str]] = {}
        self._blank_count = 0
        self._names: Final[dict[str, str]] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1]
        element = _Element(parent.base, parent.language)
        self._open.append(element)
        if parent.expects == _VALUE and parent.text and "".join(parent.text).strip():
            # Tags amid text, such as HTML in a comment, are markup although nothing says so.
            parent.expects, parent.text = _MARKUP, [escape_text("".join(parent.text))]
        if parent.expects == _MARKUP:
            _start_markup(tag, attributes, element, parent)
            return
        syntax: dict[str, str] = {}
        properties: list[tuple[str, str]] = []
        for qualified, value in attributes.items():
            name = self._name(qualified)
            if name == t.XML + "base":
                element.base = resolve(parent.base, value)
            elif name == t.XML + "lang":
                element.language = value
            elif name.removeprefix(RDF) in _SYNTAX:
                syntax[name.removeprefix(RDF)] = value
            elif SEPARATOR in qualified and not name.startswith(t.XML):
                properties.append((name, value))
        name = self._name(tag)
        if SEPARATOR not in tag:
            name = resolve(element.base, name)
        if parent.expects == _PROPERTIES:
            self._start_property(name, syntax, properties, element, parent)
        elif name != RDF + "RDF":
            self._start_node(name, syntax, element, parent)
            self._describe(element.subject, properties, element)

    def _start_node(
        self, name: str, syntax: dict[str, str], element: _Element, parent: _Element
    ) -> None:
        if "about" in syntax:
            subject = resolve(element.base, syntax["about"])
        elif "ID" in syntax:
            subject = resolve(element.base, "#" + syntax["ID"])
        elif "resource" in syntax:  # a common slip for rdf:about
            subject = resolve(element.base, syntax["resource"])
        else:
            subject = self._blank(syntax.get("nodeID"))
        element.subject, element.expects = subject, _PROPERTIES
        if name != RDF + "Description":
            self.triples.append((subject, t.TYPE, name))
        if parent.expects == _VALUE and parent.values:
            raise MalformedError(
                f'{t.show(parent.predicate)} has several values but no rdf:parseType="Collection"'
            )
        if parent.expects != _NODES:
            parent.values.append(subject)

    def _start_property(
        self,
        name: str,
        syntax: dict[str, str],
        properties: list[tuple[str, str]],
        element: _Element,
        parent: _Element,
    ) -> None:
        if name == RDF + "li":
            parent.members += 1
            name = f"{RDF}_{parent.members}"
        element.subject, element.predicate, element.expects = parent.subject, name, _VALUE
        if "ID" in syntax:
            element.statement = resolve(element.base, "#" + syntax["ID"])
        parse_type = syntax.get("parseType")
        if parse_type == "Resource":
            element.subject, element.expects = self._blank(None), _PROPERTIES
            self._state(parent.subject, element, element.subject)
        elif parse_type in ("Collection", "daml:collection"):
            element.expects = _COLLECTION
        elif parse_type is not None:
            element.expects = _MARKUP
        elif "datatype" in syntax:
            element.datatype, element.language = resolve(element.base, syntax["datatype"]), ""
        elif "resource" in syntax or "about" in syntax:
            reference = syntax["resource" if "resource" in syntax else "about"]
            element.values.append(resolve(element.base, reference))
        elif "nodeID" in syntax or properties:
            element.values.append(self._blank(syntax.get("nodeID")))
        if element.values:
            self._describe(element.values[0], properties, element)

    def _describe(self, node: str, properties: list[tuple[str, str]], element: _Element) -> None:
        for name, value in properties:
            if name == t.TYPE:
                self.triples.append((node, name, resolve(element.base, value)))
            else:
                self.triples.append((node, name, t.make_literal(value, t.STRING, element.language)))

    def text(self, text: str) -> None:
        element = self._open[-1]
        if element.expects == _VALUE:
            element.text.append(text)
        elif element.expects == _MARKUP:
            element.text.append(escape_text(text))

    def comment(self, text: str) -> None:
        if self._open[-1].expects == _MARKUP:
            self._open[-1].text.append(f"<!--{text}-->")

    def instruction(self, target: str, text: str) -> None:
        if self._open[-1].expects == _MARKUP:
            self._open[-1].text.append(f"<?{target} {text}?>" if text else f"<?{target}?>")

    def end(self, tag: str) -> None:
        element = self._open.pop()
        value: Term
        if element.expects == _MARKUP:
            if not element.predicate:
                element.text.append(f"</{_split(tag)[2]}>")
                return
            value = Literal("".join(element.text), t.XML_LITERAL)
        elif element.expects == _COLLECTION:
            value = t.NIL
            for member in reversed(element.values):
                cell = self._blank(None)
                self.triples.append((cell, t.FIRST, member))
                self.triples.append((cell, t.REST, value))
                value = cell
        elif element.expects != _VALUE:
            return
        elif element.values:
            value = element.values[0]
        else:
            value = t.make_literal("".join(element.text), element.datatype, element.language)
        self._state(element.subject, element, value)

    def _state(self, subject: str, element: _Element, value: Term) -> None:
        self.triples.append((subject, element.predicate, value))
        if element.statement:
            self.triples.append((element.statement, t.TYPE, RDF + "Statement"))
            self.triples.append((element.statement, RDF + "subject", subject))
            self.triples.append((element.statement, RDF + "predicate", element.predicate))
            self.triples.append((element.statement, RDF + "object", value))

    def _name(self, qualified: str) -> str:
        name = self._names.get(qualified)
        if name is None:
            name = self._names[qualified] = "".join(qualified.split(SEPARATOR)[:2])
        return name

    def _blank(self, label: str | None) -> str:
        if label is not None and label in self._blanks:
            return self._blanks[label]
        self._blank_count += 1
        node = f"{self._blank_prefix}{self._blank_count}"
        if label is not None:
            self._blanks[label] = node
        return node


def _split(qualified: str) -> tuple[str, str, str]:
    """The namespace, the prefix and the name as written."""
    pieces = qualified.split(SEPARATOR)
    if len(pieces) == 3:
        return pieces[0], pieces[2], f"{pieces[2]}:{pieces[1]}"
    return (pieces[0] if len(pieces) == 2 else ""), "", pieces[-1]


def _start_markup(
    tag: str, attributes: dict[str, str], element: _Element, parent: _Element
) -> None:
    """Write a tag of an XML literal as exclusive canonical XML does."""
    element.expects, element.text = _MARKUP, parent.text
    element.namespaces = dict(parent.namespaces)
    declared: list[tuple[str, str]] = []
    qualified = [tag, *[name for name in attributes if SEPARATOR in name]]
    for name in qualified:
        namespace, prefix, _ = _split(name)
        if prefix != "xml" and element.namespaces.get(prefix, "") != namespace:
            element.namespaces[prefix] = namespace
            declared.append((f"xmlns:{prefix}" if prefix else "xmlns", namespace))
    ordered = sorted(attributes, key=lambda name: (SEPARATOR in name, name))
    element.text.append("<" + _split(tag)[2])
    for name, value in sorted(declared) + [(_split(name)[2], attributes[name]) for name in ordered]:
        element.text.append(attribute(name, value))
    element.text.append(">")
