"""Reading large RDF/XML for reasoning, without work on its annotations.

Most of a published ontology is annotations, and a parser's time goes into making objects of them.
Here expat only checks the XML, and one regular expression passes over them. That knows the regular
layout that tools write: at anything else it gives up, and the file is parsed in full.
"""

from __future__ import annotations

import re
from typing import Any, Final, final

from owlreason.budget import check_time
from owlreason.errors import InputError
from owlreason.formats.base import terms as t
from owlreason.formats.base.iris import is_absolute, resolve
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.bytes.xml_input import SEPARATOR, Prolog, new_parser, run_parser
from owlreason.formats.rdf.graph import RESERVED_TERMS, may_bear_on_logic
from owlreason.model.labels import PREF_LABEL
from owlreason.model.vocabulary import OWL, RDF

_CHUNK: Final = 1 << 18
_ANNOTATION_PROPERTY: Final = OWL + "AnnotationProperty"
_DESCRIPTION: Final = RDF + "Description"
_ESCAPES: Final = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}

_ROOT: Final = rb"""<[^"'>]*+(?:(?:"[^"]*+"|'[^']*+')[^"'>]*+)*+>"""
_NODE_START: Final = rb"<[^\s<>]++ rdf:about="
# A set of all but one character is matched several times as fast as any other, such as \s.
_DECLARATION: Final = rb'<%sAnnotationProperty rdf:about="([^"]*+)"'
_COMMENT: Final = rb"<!--[^-]*+(?:-(?!-)[^-]*+)*+-->"
_REMARK: Final = rb'%s(?:%s)(?:>| (?:rdf:datatype|xml:lang)="[^"]*+">)[^<]*+</[^>]*+>'
_REMARK_ON_REMARK: Final = (
    rb'owl:Axiom>[^<]*+<owl:annotatedSource rdf:resource="[^"]*+"/>'
    rb'[^<]*+<owl:annotatedProperty rdf:resource="(?:%s)"/>'
    rb"(?:[^<]*+<(?!owl:(?!annotatedTarget)|rdf:|rdfs:(?![cl]|see|is))[^/!?][^>]*+>"
    rb"(?:(?<=/>)|[^<]*+</[^>]*+>))*+[^<]*+</owl:Axiom>"
)
_EXISTENTIAL: Final = (
    rb'rdfs:subClassOf>\s*+<owl:Restriction>[^<]*+<owl:onProperty rdf:resource="([^"]++)"/>'
    rb'[^<]*+<owl:someValuesFrom rdf:resource="([^"]++)"/>'
    rb"[^<]*+</owl:Restriction>[^<]*+</rdfs:subClassOf>"
)
# Groups: the annotations that are passed over; the two of an existential; the name with that of its
# attribute, the attribute's value, and then / or the text and end tag, if they follow; an end tag,
# or else all that is left. Text after a tag that opens nothing means nothing, as in a full reading.
_TOKEN: Final = (
    rb"[^<]*+(?:%(comment)s[^<]*+)*+"
    rb"((?:<%(axiom)s[^<]*+(?:%(comment)s[^<]*+)*+)++|(?:(?:<(?:%(remark)s)|%(comment)s)[^<]*+)*+)"
    rb'(?:<%(existential)s|<([^>"/!]++)(?:"([^"]*+)"\s*+|)'
    rb"(?:(/)>|>(?:([^<]*+</[^>]*+>)|(?=\s*+(?:%(comment)s\s*+)*+(?:<|\Z))))"
    rb"|(</[^>]*+>|.++|\Z))"
)
_HEAD: Final = re.compile(rb"(?:([\w.-]+):)?([\w.-]+)\s*(?:\s(rdf:\w+|xml:lang)\s*=\s*)?")

# The attribute of a tag.
_NONE: Final = 0
_ABOUT: Final = 1
_RESOURCE: Final = 2
_NODE_ID: Final = 3
_ID: Final = 4
_DATATYPE: Final = 5
_LANGUAGE: Final = 6
_PARSE_TYPE: Final = 7
_ATTRIBUTES: Final = [
    *(None, b"rdf:about", b"rdf:resource", b"rdf:nodeID", b"rdf:ID"),
    *(b"rdf:datatype", b"xml:lang", b"rdf:parseType"),
]

# What an open element expects inside it.
_NODES: Final = 0
_PROPERTIES: Final = 1
_VALUE: Final = 2
_ITEMS: Final = 3
_NOTHING: Final = 4


class _IrregularError(Exception):
    """The file needs a full parser."""


@final
class Skimmed:
    def __init__(self) -> None:
        self.triples: Final[list[Triple]] = []
        self.passed_over: Final[list[str]] = []
        """The annotation properties whose literals are left out."""


def skim(data: bytes, base: str, blank_prefix: str, prolog: Prolog, labels: bool) -> Skimmed | None:
    prefixes = prolog.prefixes()
    if not prolog.is_plain or prolog.root != "rdf:RDF" or prefixes.get("rdf") != RDF:
        return None
    try:
        skimmed = _Skimmer(data, base, blank_prefix, prolog).read(labels)
        run_parser(new_parser(SEPARATOR), "", data)
        return skimmed
    except (_IrregularError, InputError):
        return None


@final
class _Tag:
    def __init__(self, iri: str, attribute: int, end: bytes) -> None:
        self.iri: Final = iri
        self.attribute: Final = attribute
        self.end: Final = end


@final
class _Element:
    def __init__(self, expects: int, subject: str, tag: _Tag, parent: _Element | None) -> None:
        self.expects = expects
        self.subject = subject
        self.predicate = tag.iri
        self.end: Final = tag.end
        self.parent: Final = parent


@final
class _Skimmer:
    def __init__(self, data: bytes, base: str, blank_prefix: str, prolog: Prolog) -> None:
        self._data: Final = data
        self._prolog: Final = prolog
        self._prefixes: Final = prolog.prefixes()
        self._base: Final = resolve(base, prolog.attributes.get("xml:base", ""))
        self._language: Final = prolog.attributes.get("xml:lang", "")
        self._blank_prefix: Final = blank_prefix
        self._blank_count = 0
        self._found: Final = Skimmed()
        self._triples: Final = self._found.triples
        self._tags: Final[dict[bytes, _Tag]] = {}
        self._iris: Final[dict[bytes, str]] = {iri.encode(): iri for iri in RESERVED_TERMS}
        self._blanks: Final[dict[str, str]] = {}
        self._existentials: Final[dict[bytes, str]] = {}
        self._declared: Final = set(t.BUILT_IN_ANNOTATION_PROPERTIES)
        self._outside: Final = _Element(_NOTHING, "", _Tag("", _NONE, b""), None)
        self._open = _Element(_NODES, "", _Tag("", _NONE, b"</rdf:RDF>"), self._outside)

    def read(self, labels: bool) -> Skimmed:
        data, token, node_start = self._data, self._token(labels), re.compile(_NODE_START)
        root = re.compile(_ROOT).match(data, self._prolog.offset)
        start = root.end() if root else len(data)
        while start < len(data):
            check_time()
            boundary = node_start.search(data, start + _CHUNK)
            end = boundary.start() if boundary else len(data)
            self._take(token.findall(data, start, end))
            start = end
        # What looked like a declaration may have been in a comment.
        if self._open is not self._outside or not self._declared.issuperset(
            self._found.passed_over
        ):
            raise _IrregularError
        return self._found

    def _token(self, labels: bool) -> re.Pattern[bytes]:
        spellings = {iri.encode(): iri for iri in t.BUILT_IN_ANNOTATION_PROPERTIES}
        owl = b"owl:" if self._prefixes.get("owl") == OWL else b""
        for spelling in re.findall(_DECLARATION % owl, self._data):
            spellings[spelling] = self._iri(spelling)
        spellings = {key: iri for key, iri in spellings.items() if not may_bear_on_logic(iri)}
        self._found.passed_over.extend(spellings.values())
        kept = (t.LABEL, PREF_LABEL) if labels else ()
        skipped = [iri for iri in spellings.values() if iri not in kept]
        remarks: list[bytes] = []
        parts = {b"comment": _COMMENT, b"axiom": b"(?!)", b"existential": b"(?!)()()"}
        for prefix, namespace in self._prefixes.items():
            names = {iri[len(namespace) :] for iri in skipped if iri.startswith(namespace)}
            choice = "|".join([re.escape(n) for n in sorted(names) if re.fullmatch(r"[\w.-]+", n)])
            if namespace and choice:
                start = re.escape(f"{prefix}:") if prefix else ""
                remarks.append(_REMARK % (start.encode(), choice.encode()))
        if owl and self._prefixes.get("rdfs") == t.STANDARD_PREFIXES["rdfs"]:
            parts[b"axiom"] = _REMARK_ON_REMARK % b"|".join([re.escape(key) for key in spellings])
            parts[b"existential"] = _EXISTENTIAL
        parts[b"remark"] = b"|".join(remarks) or b"(?!)"
        return re.compile(_TOKEN % parts, re.DOTALL)

    def _take(self, tokens: list[Any]) -> None:
        for token in tokens:
            groups: tuple[bytes, ...] = token
            if len(groups[0]):
                is_axiom = groups[0].startswith(b"<owl:Axiom>")
                if self._open.expects != (_NODES if is_axiom else _PROPERTIES):
                    raise _IrregularError
            if len(groups[3]):
                tag = self._tags.get(groups[3])
                if tag is None:
                    tag = self._new_tag(groups[3])
                if self._open.expects == _PROPERTIES:
                    self._property(tag, groups[4], len(groups[5]) > 0, groups[6])
                else:
                    self._node(tag, groups[4], len(groups[5]) > 0, groups[6])
            elif len(groups[7]):
                self._close(groups[7])
            elif len(groups[1]):
                self._existential(groups[1], groups[2])

    def _new_tag(self, head: bytes) -> _Tag:
        match = _HEAD.fullmatch(head)
        namespace = self._prefixes.get((match[1] or b"").decode()) if match else None
        if match is None or not namespace or match[3] not in _ATTRIBUTES:
            raise _IrregularError
        iri = namespace + match[2].decode()
        if iri in (RDF + "li", RDF + "RDF") or not is_absolute(iri):
            raise _IrregularError
        name = match[2] if match[1] is None else match[1] + b":" + match[2]
        iri = self._iris.get(iri.encode(), iri)
        tag = self._tags[head] = _Tag(iri, _ATTRIBUTES.index(match[3]), b"</" + name + b">")
        return tag

    def _node(self, tag: _Tag, value: bytes, is_empty: bool, content: bytes) -> None:
        parent = self._open
        if tag.attribute == _ABOUT:
            subject = self._iri(value)
        elif tag.attribute == _ID:
            subject = self._iri(b"#" + value)
        elif tag.attribute == _NODE_ID:
            subject = self._labelled(value)
        elif tag.attribute == _NONE and not len(value):
            subject = self._blank()
        else:
            raise _IrregularError
        if parent.expects == _ITEMS:
            cell = self._blank()
            self._triples.append((parent.subject, parent.predicate, cell))
            self._triples.append((cell, t.FIRST, subject))
            parent.subject, parent.predicate = cell, t.REST
        elif parent.expects == _VALUE:
            self._triples.append((parent.subject, parent.predicate, subject))
            parent.expects = _NOTHING
        elif parent.expects != _NODES:
            raise _IrregularError
        if tag.iri != _DESCRIPTION:
            self._triples.append((subject, t.TYPE, tag.iri))
            if tag.iri == _ANNOTATION_PROPERTY:
                self._declared.add(subject)
        if not is_empty:
            self._enter(_Element(_PROPERTIES, subject, tag, parent), content)

    def _enter(self, element: _Element, content: bytes) -> None:
        self._open = element
        if len(content):
            self._close(content.lstrip())

    def _close(self, end: bytes) -> None:
        element = self._open
        if end != element.end or element.parent is None or element.expects == _VALUE:
            raise _IrregularError
        if element.expects == _ITEMS:
            self._triples.append((element.subject, element.predicate, t.NIL))
        self._open = element.parent

    def _property(self, tag: _Tag, value: bytes, is_empty: bool, content: bytes) -> None:
        subject, attribute = self._open.subject, tag.attribute
        target: Term
        if attribute == _RESOURCE and is_empty:
            target = self._iri(value)
        elif attribute == _NODE_ID and is_empty:
            target = self._labelled(value)
        elif attribute == _PARSE_TYPE and value == b"Collection":
            element = _Element(_ITEMS, subject, tag, self._open)
            self._enter(element, tag.end if is_empty else content)
            return
        elif attribute == _NONE and len(value):
            raise _IrregularError
        elif is_empty or content.endswith(tag.end):
            target = self._literal(attribute, value, content[: -len(tag.end)])
        elif attribute == _NONE and not len(content):
            self._open = _Element(_VALUE, subject, tag, self._open)
            return
        else:
            raise _IrregularError
        self._triples.append((subject, tag.iri, target))

    def _literal(self, attribute: int, value: bytes, content: bytes) -> Term:
        text = self._text(content)
        if attribute == _DATATYPE:
            return t.make_literal(text, self._iri(value), "")
        if attribute != _NONE and attribute != _LANGUAGE:
            raise _IrregularError
        language = self._language if attribute == _NONE else self._value(value)
        return t.make_literal(text, t.STRING, language)

    def _existential(self, role: bytes, filler: bytes) -> None:
        """One node serves for all restrictions that are alike."""
        if self._open.expects != _PROPERTIES:
            raise _IrregularError
        key = role + b'"' + filler
        node = self._existentials.get(key)
        if node is None:
            node = self._existentials[key] = self._blank()
            self._triples.append((node, t.ON_PROPERTY, self._iri(role)))
            self._triples.append((node, t.SOME_VALUES_FROM, self._iri(filler)))
        self._triples.append((self._open.subject, t.SUB_CLASS_OF, node))

    def _iri(self, spelling: bytes) -> str:
        iri = self._iris.get(spelling)
        if iri is None:
            iri = self._iris[spelling] = resolve(self._base, self._value(spelling))
        return iri

    def _value(self, spelling: bytes) -> str:
        text = self._text(spelling)
        if not text.isprintable():  # in an attribute, XML turns a tab into a space
            raise _IrregularError
        return text

    def _text(self, spelling: bytes) -> str:
        text = spelling.decode()
        if "&" not in text:
            return text
        pieces = text.split("&")
        for position in range(1, len(pieces)):
            name, semicolon, rest = pieces[position].partition(";")
            meant = _ESCAPES.get(name) or self._prolog.entities.get(name) or _character(name)
            if not semicolon:
                raise _IrregularError
            pieces[position] = meant + rest
        return "".join(pieces)

    def _blank(self) -> str:
        self._blank_count += 1
        return self._blank_prefix + str(self._blank_count)

    def _labelled(self, spelling: bytes) -> str:
        label = self._value(spelling)
        node = self._blanks.get(label)
        if node is None:
            node = self._blanks[label] = self._blank()
        return node


def _character(reference: str) -> str:
    if re.fullmatch("#([0-9]{1,7}|x[0-9a-fA-F]{1,6})", reference):
        point = int(reference[2:], 16) if reference[1] == "x" else int(reference[1:])
        if 0 < point < 0xD800 or 0xE000 <= point < 0x110000:
            return chr(point)
    raise _IrregularError
