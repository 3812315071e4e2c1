"""The tokens of a query, and an outline of it in which they stand as numbers.

rdflib's grammar has no lexer: it respells literals, knows only some escapes, and reads `:p?x` or
`?a<?b&&?c>?d` in ways that SPARQL does not. So it gets only the outline to parse.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import Final, NamedTuple

from owlreason.budget import check_time
from owlreason.errors import InputError

INVERTED: Final = 0
"""In the outline, this IRI precedes a ^ inside !( ), whose property rdflib would forget."""

# Beyond ASCII, names are read more leniently than by the grammar.
_LETTER: Final = r"[^\x00-@\[-`{-\xbf\xd7\xf7\u2000-\u200b\u200e-\u206f\u2190-\u2bff\u3000]"
_PART: Final = rf"(?:{_LETTER}|[_0-9\xb7\u203f\u2040])"
_LOCAL: Final = rf"(?:{_PART}|:|%[0-9A-Fa-f]{{2}}|\\[-_~.!$&'()*+,;=/?\#@%])"
_TOKEN: Final = re.compile(
    rf"""(?:[ \t\r\n]++|\#[^\r\n]*+)*+(?:
      (?P<variable>[?$]{_PART}++)
    | (?P<iri><[^\x00-\x20<>"{{}}|^`\\]*+>)
    | (?P<long>'''(?:[^'\\]|\\.|'(?!''))*+'''|\"\"\"(?:[^"\\]|\\.|"(?!""))*+\"\"\")
    | (?P<string>'(?:[^'\\\r\n]|\\.)*+'|"(?:[^"\\\r\n]|\\.)*+")
    | (?P<blank>_:{_PART}(?:\.*+(?:{_PART}|-))*+)
    | (?P<name>(?:{_LETTER}(?:\.{{0,9}}+(?:{_PART}|-)){{0,200}}+)?:
               (?:{_LOCAL}(?:\.*+(?:{_LOCAL}|-))*+)?)
    | (?P<double>[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)[eE][+-]?[0-9]++)
    | (?P<decimal>[+-]?[0-9]*+\.[0-9]++)
    | (?P<integer>[+-]?[0-9]++)
    | (?P<suffix>@[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+|\^\^|[*+?])
    | (?P<word>(?i:MD5|SHA(?:1|256|384|512))|[A-Za-z_]++|&&|\|\||[!<>]=|[-!<>=/|^.,;(){{}}\[\]])
    | (?P<stray>.)
    | (?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE: Final = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_ESCAPED: Final = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


class Token(NamedTuple):
    kind: str
    """The name of a group of `_TOKEN`."""
    text: str
    start: int


class Tokens:
    def __init__(self, text: str) -> None:
        self.text = text
        self.text = _ESCAPE.sub(self._code_point, text)
        self.all = [Token("iri", "<>", 0)]
        for match in _TOKEN.finditer(self.text):
            kind = match.lastgroup or ""
            self.all.append(Token(kind, match[kind], match.start(kind)))
            if not len(self.all) & 0xFFF:
                check_time()
            if kind == "stray":
                raise self.unexpected(match.start(kind))
            if kind == "end":
                break
        pieces = [self._outlined(number) for number in range(len(self.all))]
        self._mark_inverses(pieces)
        self.outline = "".join(pieces)
        self._starts = [0]
        for piece in pieces[:-1]:
            self._starts.append(self._starts[-1] + len(piece))

    def _code_point(self, escape: re.Match[str]) -> str:
        """It may stand anywhere. One that would end a string is left for `string`."""
        digits = escape[1] or escape[2]
        if not digits:
            return escape[0]
        number = int(digits, 16)
        if 0xD800 <= number <= 0xDFFF or number > 0x10FFFF:
            raise self.error(escape.start(), f"{escape[0]} is no character")
        return escape[0] if chr(number) in "\"'\\\r\n" else chr(number)

    def _outlined(self, number: int) -> str:
        if number == INVERTED:
            return ""
        (kind, text, _), before = self.all[number], self.all[number - 1].text
        if kind == "name" and before.upper() == "PREFIX":
            return " :" if text.index(":") == len(text) - 1 else " ?"
        if kind in ("iri", "name"):
            return f"<{number}>" if before == "^^" else f" <{number}>"
        if kind in ("long", "string"):
            return f' "{number}"'
        if kind in ("double", "decimal", "integer"):
            return f" {text[0] if text[0] in '+-' else ''}{number}"
        if kind == "variable":
            return f" ?{number}"
        if kind == "blank":
            return f" _:{number}"
        return text if kind == "suffix" else " " + text

    def _mark_inverses(self, pieces: list[str]) -> None:
        is_negated = False
        for number, (kind, text, _) in enumerate(self.all[1:-1], 1):
            before = self.all[number - 1].text
            if text == "^" and before == "!":
                pieces[number] = f" (<{INVERTED}>|"
                pieces[number + 1] += ")"
            elif text == "^" and is_negated:
                pieces[number] = f" <{INVERTED}>|"
            elif kind not in ("iri", "name") and text not in ("a", "|"):
                is_negated = (before, text) == ("!", "(")

    def string(self, token: Token) -> str:
        def meant(escape: re.Match[str]) -> str:
            if escape[3] is None:
                return chr(int(escape[1] or escape[2], 16))
            if escape[3] not in _ESCAPED:
                cause = f"{escape[0]} is no escape; a backslash is written twice"
                raise self.error(token.start + quotes + escape.start(), cause)
            return _ESCAPED[escape[3]]

        quotes = 3 if token.kind == "long" else 1
        return _ESCAPE.sub(meant, token.text[quotes:-quotes])

    def offset_of(self, place_in_outline: int) -> int:
        return self.all[bisect_right(self._starts, place_in_outline) - 1].start

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        return f"line {line}, column {column}"

    def error(self, offset: int, cause: str) -> InputError:
        return InputError(f"syntax error at {self.place(offset)}: {cause}")

    def unexpected(self, offset: int) -> InputError:
        rest = self.text[offset:].partition("\n")[0].strip()
        return self.error(offset, f"unexpected {rest[:30]!r}" if rest else "something is missing")
