"""The stanzas and clauses of an OBO file, by the grammar of OBO 1.4."""

from __future__ import annotations

import re
from typing import Final, final

from owlreason.budget import check_time
from owlreason.formats.base.faults import fault

# A bracket that is not closed takes the rest of the line, so that no search starts over.
_QUOTED: Final = r'"(?:[^"\\]++|\\.)*+"'
_BRACES: Final = rf'\{{(?:{_QUOTED}|\\.|[^{{}}"])*+\}}'
_WORD: Final = re.compile(rf"{_QUOTED}|\[(?:{_QUOTED}|\\.|[^\]])*+\]?|(?:\\.|\S)++")
_QUALIFIER: Final = re.compile(rf'(?<![^\s,="])([^\s,="]++)\s*+=\s*+({_QUOTED}|[^\s,"]++)')
_ENDING: Final = rf"(?P<ending>!|{_BRACES}\s*+(?=!|\Z))"
_IN_TEXT: Final = re.compile(rf"\\.|{_ENDING}")
_AMONG_WORDS: Final = re.compile(rf"\\.|{_QUOTED}|(?<=\s)\[(?:{_QUOTED}|\\.|[^\[\]])*+\]|{_ENDING}")
_XREF: Final = re.compile(rf'((?:\\.|[^,"])++)(?:{_QUOTED})?')
_DESCRIBED: Final = re.compile(rf'((?:\\.|[^"])++)({_QUOTED})')
_ESCAPE: Final = re.compile(r"\\(.)")
_ESCAPES: Final = {"n": "\n", "t": "\t", "W": " "}
_FREE_TEXT: Final = ("name", "comment", "remark")
"""In these a quotation mark is a character like any other."""


@final
class Clause:
    def __init__(self, line: int, tag: str, text: str) -> None:
        self.line: Final = line
        self.tag: Final = tag
        value, qualifiers = _split(tag, text)
        self.value: Final = value.strip()
        self.qualifiers: Final[list[tuple[str, str]]] = (
            [(name, unquote(text)) for name, text in _QUALIFIER.findall(qualifiers)]
            if qualifiers
            else []
        )

    def words(self) -> list[str]:
        """A quoted text and a bracketed list each count as one."""
        value = self.value
        return (
            _WORD.findall(value) if '"' in value or "[" in value or "\\" in value else value.split()
        )

    def qualifier(self, name: str) -> str:
        for own, value in self.qualifiers:
            if folded(own) == folded(name):
                return value
        return ""


def folded(name: str) -> str:
    """The same for is_a, isa and IS-A."""
    return name.lower().replace("_", "").replace("-", "")


@final
class Stanza:
    """The header is the stanza whose `kind` is empty."""

    def __init__(self, line: int, kind: str) -> None:
        self.line: Final = line
        self.kind: Final = kind
        self.id = ""
        self.clauses: Final[list[Clause]] = []

    def values(self, tag: str) -> list[str]:
        return [clause.value for clause in self.clauses if clause.tag == tag]

    def says(self, tag: str) -> bool:
        return "true" in [value.lower() for value in self.values(tag)]


def read_stanzas(path: str, text: str, unwanted: set[str]) -> list[Stanza]:
    """The clauses of a term whose tags are `unwanted` are passed over."""
    stanza = Stanza(1, "")
    stanzas = [stanza]
    is_term = False
    continued: list[str] = []
    number, end, size = 0, -1, len(text)
    while end < size:
        start, number = end + 1, number + 1
        if not number & 0xFFF:
            check_time()
        end = text.find("\n", start)
        if end < 0:
            end = size
        if is_term and end > start and not continued and text[end - 1] not in "\\ \t\r":
            colon = text.find(":", start, end)
            if colon > 0 and text[start:colon] in unwanted:
                continue
        line = text[start:end].strip()
        if not continued and (not line or line[0] in "!#"):
            continue
        if line.endswith("\\") and end < size and _goes_on(line):
            continued.append(line[:-1])
            continue
        if continued:
            line = "".join(continued) + line
            continued = []
        if line.startswith("[") and "]" in line:
            stanza = Stanza(number, line[1 : line.index("]")].strip())
            stanzas.append(stanza)
            is_term = stanza.kind == "Term"
        elif line:
            _add_clause(path, stanza, number, line, unwanted if is_term else None)
    return stanzas


def _goes_on(line: str) -> bool:
    """Whether the last backslash escapes the end of the line, which in a comment it does not."""
    tag, _, text = line[:-1].partition(":")
    if (len(line) - len(line.rstrip("\\"))) % 2 == 0:
        return False
    is_in_quotes = tag not in _FREE_TEXT and _ESCAPE.sub("", text).partition("!")[0].count('"') % 2
    return bool(is_in_quotes) or _ending(tag, text)[1] == len(text)


def _add_clause(
    path: str, stanza: Stanza, number: int, line: str, unwanted: set[str] | None
) -> None:
    colon = line.find(":")
    tag = line[:colon].rstrip()
    if colon < 0 or " " in tag:
        raise fault(path, f"expected 'tag: value' in OBO but found {line[:60]!r}", number)
    if unwanted is not None and tag in unwanted:
        return
    clause = Clause(number, tag, line[colon + 1 :])
    if tag == "id" and stanza.kind:
        if stanza.id and clause.value != stanza.id:
            cause = f"{stanza.id} has a second id; a line such as [{stanza.kind}] may be missing"
            raise fault(path, cause, number)
        stanza.id = clause.value
    else:
        stanza.clauses.append(clause)


def _ending(tag: str, text: str) -> tuple[int, int]:
    """Where the {qualifiers} start and end. Without any, both are where the ! comment starts."""
    if tag == "owl-axioms":  # its writers escape no !, which literals and IRIs may hold
        mark = text.find("!", text.rfind(")") + 1)
        return (len(text), len(text)) if mark < 0 else (mark, mark)
    mark = text.find("!")
    before = text if mark < 0 else text[:mark]
    if "{" not in before and (mark < 0 or not ('"' in before or "\\" in before or "[" in before)):
        return len(before), len(before)
    for lexeme in (_IN_TEXT if tag in _FREE_TEXT else _AMONG_WORDS).finditer(text):
        ending = lexeme.group("ending")
        if ending == "!":
            return lexeme.start(), lexeme.start()
        if ending and "=" in ending:
            return lexeme.start(), lexeme.end()
    return len(text), len(text)


def _split(tag: str, text: str) -> tuple[str, str]:
    """The value and the qualifiers after it, without the comment."""
    start, end = _ending(tag, text)
    return text[:start], text[start:end].rstrip()[1:-1] if end > start else ""


def is_quoted(word: str) -> bool:
    return word.startswith('"') and re.fullmatch(_QUOTED, word) is not None


def unquote(text: str) -> str:
    return unescape(text[1:-1] if is_quoted(text) else text)


def unescape(text: str) -> str:
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda found: _ESCAPES.get(found.group(1), found.group(1)), text)


def xrefs_in(listed: str) -> list[str]:
    """The identifiers in a list such as [PMID:1, ISBN:2 "a book"]."""
    inside = (
        re.sub(rf"(\\.|{_QUOTED})|(?<=\s){_BRACES}", r"\1", listed) if "{" in listed else listed
    )
    found = [xref.strip() for xref in _XREF.findall(inside[1:].removesuffix("]"))]
    return [unescape(xref) for xref in found if xref]


def described_xref(text: str) -> tuple[str, str]:
    """The identifier, and the description in quotes after it."""
    found = _DESCRIBED.fullmatch(text) if text.endswith('"') else None
    if found is None:
        return unquote(text), ""
    return unescape(found.group(1).strip()), unquote(found.group(2))
