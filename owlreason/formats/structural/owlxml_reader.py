"""Reading OWL/XML."""

from __future__ import annotations

from typing import Final, final

from owlreason.formats.base import limits
from owlreason.formats.base.content import Content
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.iris import is_absolute, resolve
from owlreason.formats.base.pool import Pool
from owlreason.formats.base.terms import STANDARD_PREFIXES, STRING, make_literal
from owlreason.formats.bytes.xml_input import new_parser, run_parser
from owlreason.formats.structural.constructs import Builder, Group, parse_cardinality

_LEAVES: Final = frozenset(
    [
        "Class",
        "ObjectProperty",
        "NamedIndividual",
        "DataProperty",
        "Datatype",
        "AnnotationProperty",
        "AnonymousIndividual",
        "Prefix",
    ]
)
_TEXTS: Final = frozenset(["Literal", "IRI", "AbbreviatedIRI", "Import"])


def read_owlxml(path: str, data: bytes, base: str, blank_prefix: str, pool: Pool) -> Content:
    reader = _Reader(base, blank_prefix, pool)
    run_parser(reader.parser, path, data)
    reader.parser.StartElementHandler = reader.parser.EndElementHandler = None  # ends the cycle
    return reader.builder.content


@final
class _Reader:
    def __init__(self, base: str, blank_prefix: str, pool: Pool) -> None:
        self.builder: Final = Builder(pool)
        self.parser: Final = new_parser(None)
        self._base = base
        self._blank_prefix: Final = blank_prefix
        self._pool: Final = pool
        self._names: Final[list[str]] = []
        self._arguments: Final[list[list[object]]] = []
        self._outer_bases: Final[list[tuple[int, str]]] = []
        """For each open element with an xml:base, its depth and the base around it."""
        self._text: Final[list[str]] = []
        self._text_attributes: dict[str, str] = {}
        self._open_leaf = ""
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if ":" in name:
            name = name.partition(":")[2]
        if self._open_leaf:
            raise MalformedError(f"{self._open_leaf} cannot contain {name}")
        if "xml:base" in attributes:
            self._outer_bases.append((len(self._names), self._base))
            self._base = resolve(self._base, attributes["xml:base"])
        if not self._names:
            self._header(attributes)
        elif name in _LEAVES:
            self._open_leaf = name
            self._leaf(name, attributes)
            return
        elif name in _TEXTS:
            self._open_leaf = name
            self._text_attributes = attributes
            self.parser.CharacterDataHandler = self._text.append
            return
        elif len(self._names) > limits.MAX_NESTING + 2:
            raise MalformedError(f"the elements are {limits.TOO_DEEP}")
        arguments: list[object] = []
        if attributes and self._names:
            if "cardinality" in attributes:
                arguments.append(parse_cardinality(attributes["cardinality"]))
            elif "facet" in attributes:
                arguments.append(self._datatype(attributes["facet"]))
            elif name in ("Variable", "BuiltInAtom"):
                arguments.append(self._iri_in(name, attributes))
        self._names.append(name)
        self._arguments.append(arguments)

    def _end(self, _: str) -> None:
        self._close()
        if self._outer_bases and self._outer_bases[-1][0] == len(self._names):
            self._base = self._outer_bases.pop()[1]

    def _close(self) -> None:
        leaf = self._open_leaf
        if leaf:
            self._open_leaf = ""
            if leaf in _TEXTS:
                self._end_text(leaf)
            return
        name, arguments = self._names.pop(), self._arguments.pop()
        depth = len(self._names)
        if depth == 1:
            self.builder.state(name, arguments)
        elif depth:
            self._arguments[-1].append(self.builder.build(name, arguments))
        elif arguments:
            raise MalformedError("an entity or a literal stands where an axiom should")

    def _header(self, attributes: dict[str, str]) -> None:
        content = self.builder.content
        if attributes.get("ontologyIRI"):
            content.iri = resolve(self._base, attributes["ontologyIRI"])
            if "xml:base" not in attributes:
                self._base = content.iri
        if attributes.get("versionIRI"):
            content.version_iri = resolve(self._base, attributes["versionIRI"])

    def _leaf(self, name: str, attributes: dict[str, str]) -> None:
        pool = self._pool
        leaf: object
        if name == "Class":
            leaf = pool.named_class(self._iri_in(name, attributes))
        elif name == "ObjectProperty":
            leaf = pool.object_property(self._iri_in(name, attributes))
        elif name == "NamedIndividual":
            leaf = pool.named_individual(self._iri_in(name, attributes))
        elif name == "DataProperty":
            leaf = pool.data_property(self._iri_in(name, attributes))
        elif name == "Datatype":
            leaf = pool.datatype(self._iri_in(name, attributes))
        elif name == "AnnotationProperty":
            leaf = Group(name, [self._iri_in(name, attributes)])
        elif name == "AnonymousIndividual":
            if "nodeID" not in attributes:
                raise MalformedError("AnonymousIndividual has no nodeID")
            leaf = self._blank_prefix + attributes["nodeID"].removeprefix("_:")
        else:
            namespace = attributes.get("IRI", "")
            self.builder.content.prefixes[attributes.get("name", "")] = self._absolute(namespace)
            return
        self._arguments[-1].append(leaf)

    def _end_text(self, name: str) -> None:
        self.parser.CharacterDataHandler = None
        text = "".join(self._text)
        self._text.clear()
        if name == "Literal":
            datatype = self._text_attributes.get("datatypeIRI")
            language = self._text_attributes.get("xml:lang", "")
            datatype = STRING if datatype is None else self._datatype(datatype)
            self._arguments[-1].append(make_literal(text, datatype, language))
        elif name == "IRI":
            self._arguments[-1].append(self._absolute(text.strip()))
        elif name == "AbbreviatedIRI":
            self._arguments[-1].append(self._expand(text.strip()))
        elif not text.strip():
            raise MalformedError("Import needs an IRI as its text")
        else:
            self.builder.content.imports.append(resolve(self._base, text.strip()))

    def _datatype(self, iri: str) -> str:
        return self._expand(iri) if iri.startswith(("xsd:", "rdf:")) else self._absolute(iri)

    def _iri_in(self, name: str, attributes: dict[str, str]) -> str:
        iri = attributes.get("IRI")
        if iri is not None:
            return self._absolute(iri)
        if "abbreviatedIRI" not in attributes:
            raise MalformedError(f"{name} has neither IRI nor abbreviatedIRI")
        return self._expand(attributes["abbreviatedIRI"])

    def _absolute(self, iri: str) -> str:
        if iri.startswith("#"):
            return self._base.partition("#")[0] + iri
        if is_absolute(iri):
            return iri
        if iri.startswith(("./", "../")) or self._base.startswith("file:"):
            return resolve(self._base, iri)
        return self._base + iri  # Protégé writes a relative IRI by cutting off the base

    def _expand(self, abbreviated: str) -> str:
        prefix, colon, local = abbreviated.partition(":")
        if not colon:
            prefix, local = "", prefix
        namespace = self.builder.content.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        if namespace is None:
            raise MalformedError(f"the prefix {prefix}: is not declared")
        return namespace + local
