"""Reading XML with expat, without opening other files or expanding entities without bound."""

from __future__ import annotations

import re
from typing import Final, final
from xml.parsers import expat

from owlreason.budget import check_time
from owlreason.errors import InputError
from owlreason.formats.base import limits
from owlreason.formats.base.faults import MalformedError, fault

SEPARATOR: Final = "\x01"
"""For expat to put between a namespace and a name. XML cannot hold it."""
_REFERENCE: Final = r"&([^\s&;#]+);"
_CUT_OFF: Final = ("no element found", "unclosed token", "unclosed CDATA section")
_CHUNK: Final = 1 << 18


class _RootReachedError(Exception):
    """Stops expat after the first tag."""


@final
class Prolog:
    """A document up to and including its first tag."""

    def __init__(self) -> None:
        self.root = ""
        self.offset = 0
        """Of the first tag, in bytes."""
        self.attributes: dict[str, str] = {}
        self.entities: dict[str, str] = {}
        self.is_plain = True
        """Whether the DOCTYPE, if any, holds nothing but entities that stand for plain text."""

    def prefixes(self) -> dict[str, str]:
        return {
            name[len("xmlns:") :]: namespace
            for name, namespace in self.attributes.items()
            if name == "xmlns" or name.startswith("xmlns:")
        }

    def root_name(self) -> tuple[str, str]:
        """The namespace and the local name."""
        prefix, _, local = self.root.rpartition(":")
        return self.prefixes().get(prefix, ""), local


def read_prolog(path: str, data: bytes) -> Prolog:
    prolog = Prolog()
    parser = new_parser(None)

    def entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter or value is None or any(mark in value for mark in "<>&\"'"):
            prolog.is_plain = False
        if value is not None and not is_parameter:
            prolog.entities.setdefault(name, value)

    def attribute_default(*_: object) -> None:
        prolog.is_plain = False

    def doctype_end() -> None:
        _check_entities(prolog.entities, data)

    def root(name: str, attributes: dict[str, str]) -> None:
        prolog.root, prolog.attributes = name, attributes
        prolog.offset = parser.CurrentByteIndex
        raise _RootReachedError

    parser.EntityDeclHandler = entity
    parser.AttlistDeclHandler = attribute_default
    parser.EndDoctypeDeclHandler = doctype_end
    parser.StartElementHandler = root
    try:
        run_parser(parser, path, data)
    except _RootReachedError:
        return prolog
    raise fault(path, "the XML has no element")


def _check_entities(entities: dict[str, str], data: bytes) -> None:
    sizes = _expanded_sizes(entities)
    if any(size > limits.MAX_ENTITY_GROWTH * (len(name) + 2) for name, size in sizes.items()):
        total = 0
        for reference in re.finditer(_REFERENCE.encode(), data):
            total += sizes.get(reference.group(1).decode(errors="replace"), 0)
        if total > max(limits.FREE_BYTES, limits.MAX_ENTITY_GROWTH * len(data)):
            raise MalformedError(
                f"entity expansion makes the file over {limits.MAX_ENTITY_GROWTH} times as large,"
                " which is the limit"
            )


def _expanded_sizes(entities: dict[str, str]) -> dict[str, int]:
    sizes: dict[str, int] = {}
    entered: set[str] = set()
    pending = list(entities)
    while pending:
        name = pending[-1]
        text = entities[name]
        used = [u for u in re.findall(_REFERENCE, text) if u in entities] if "&" in text else []
        missing = [other for other in used if other not in sizes]
        if not missing:
            sizes[pending.pop()] = len(text) + sum(sizes[other] for other in used)
            if sizes[name] > limits.MAX_ENTITY_CHARACTERS:
                raise MalformedError(
                    f"the expansion of the entity &{name}; is over the limit of"
                    f" {limits.MAX_ENTITY_CHARACTERS:,} characters"
                )
        elif name in entered:
            raise MalformedError(f"the entity &{name}; contains itself")
        else:
            entered.add(name)
            pending.extend(dict.fromkeys(missing))
    return sizes


def new_parser(namespace_separator: str | None) -> expat.XMLParserType:
    parser = expat.ParserCreate("utf-8", namespace_separator)
    parser.buffer_text = True
    parser.ExternalEntityRefHandler = _refuse_external
    parser.SkippedEntityHandler = _refuse_skipped
    return parser


def _refuse_external(
    context: str | None, base: str | None, system: str | None, public: str | None
) -> int:
    raise MalformedError(f"an external entity ({system}) is used; those are never read")


def _refuse_skipped(name: str, is_parameter: bool) -> None:
    if not is_parameter:
        raise MalformedError(f"the entity &{name}; is not defined in this file")


def run_parser(parser: expat.XMLParserType, path: str, data: bytes) -> None:
    """Parse, and give the faults of expat and of the handlers their place."""
    try:
        for start in range(0, len(data), _CHUNK):
            check_time()
            parser.Parse(data[start : start + _CHUNK], False)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        if expat.ErrorString(error.code) == expat.errors.XML_ERROR_NO_MEMORY:
            raise MemoryError from None
        raise _xml_fault(path, error) from None
    except MalformedError as error:
        raise fault(path, str(error), parser.CurrentLineNumber) from None


def _xml_fault(path: str, error: expat.ExpatError) -> InputError:
    cause = str(expat.ErrorString(error.code))
    if cause in _CUT_OFF:
        cause = "the XML ends too early; the file may be cut off"
    else:
        cause = f"malformed XML: {cause}"
    return fault(path, cause, error.lineno, error.offset + 1)
