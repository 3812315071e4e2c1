"""Regular expressions: Java's, as Pellet and SWRLTab read them in rules, and XPath's.

The `regex` package knows nearly all of Java's syntax and, unlike `re`, can be given a time limit.
"""

from __future__ import annotations

import re
from functools import lru_cache

import regex

from owlreason.datatypes.builtins.definition import MisfitError
from owlreason.datatypes.languages.alphabets import NAME_PART, NAME_START

Expression = regex.Pattern[str]

_FLAGS = {"s": regex.DOTALL, "m": regex.MULTILINE, "i": regex.IGNORECASE}
_ONLY_XPATH = re.compile(r"(?:^|[^\\])(?:\\\\)*(?:\\[iIC]|\\c(?![A-Z]))|\[(?:\\.|[^\]\\])+-\[")
_TOKEN = re.compile(
    r"\\Q.*?(?:\\E|\Z)|\\[pPxN]\{[^}]*\}|\\k<\w+>|\\0[0-3]?[0-7]{1,2}|\\c.|\\.|\[\^?\]?"
    r"|\(\?[a-zA-Z]*(?:-[a-zA-Z]*)?[:)]|&&|.",
    re.DOTALL,
)
_XPATH_TOKEN = re.compile(r"\\Q.*?(?:\\E|\Z)|\\[pPxN]\{[^}]*\}|\\.|-?\[\^?|.", re.DOTALL)
_XPATH_CLASSES = {
    "s": (r"\x20\t\n\r", False),
    "w": (r"\p{P}\p{Z}\p{C}", True),
    **{
        letter: ("".join(rf"\U{start:08x}-\U{end - 1:08x}" for start, end in ranges), False)
        for letter, ranges in (("i", NAME_START), ("c", NAME_PART))
    },
}
"""The members, and whether they are those left out."""
_VERTICAL = r"\n-\r\x85\u2028\u2029"
_ESCAPES = {
    r"\e": r"\x1b",
    r"\z": r"\Z",
    r"\Z": r"(?=\r?\n?\Z)",
    r"\H": r"[^\h]",
    r"\v": f"[{_VERTICAL}]",
    r"\V": f"[^{_VERTICAL}]",
}
_CLASSES = {
    # Java's POSIX classes are of ASCII alone.
    "Lower": "a-z",
    "Upper": "A-Z",
    "Alpha": "a-zA-Z",
    "Digit": "0-9",
    "Alnum": "a-zA-Z0-9",
    "XDigit": "0-9a-fA-F",
    "Punct": r"!-/:-@\[-`{-~",
    "Graph": "!-~",
    "Print": r"\x20-~",
    "Blank": r"\x20\t",
    "Space": r"\x20\t-\r",
    "Cntrl": r"\x00-\x1f\x7f",
    "javaLowerCase": r"\p{Lowercase}",
    "javaUpperCase": r"\p{Uppercase}",
    "javaAlphabetic": r"\p{Alphabetic}",
    "javaLetter": r"\p{L}",
    "javaDigit": r"\p{Nd}",
    "javaLetterOrDigit": r"\p{L}\p{Nd}",
    "javaWhitespace": r"\s",
    "javaSpaceChar": r"\p{Z}",
}


def _property(token: str) -> str:
    name, negation = token[3:-1], "^" * (token[1] == "P")
    if name in _CLASSES:
        return f"[{negation}{_CLASSES[name]}]"
    if name.startswith("Is"):  # a category, script or property in Java, and a block in XPath
        try:
            regex.compile(rf"\p{{{name[2:]}}}")
            return f"{token[:3]}{name[2:]}}}"
        except regex.error:
            return f"{token[:3]}In{name[2:]}}}"
    return token


def _escape(token: str) -> str:
    letter = token[1]
    if letter == "Q":
        return regex.escape(token[2:].removesuffix(r"\E"), special_only=False)
    if letter in "pP" and len(token) > 2:
        return _property(token)
    if letter == "k" and len(token) > 2:
        return rf"\g{token[2:]}"
    if letter in "x0c" and len(token) > 2:
        if letter == "c":
            return rf"\U{ord(token[2]) ^ 64:08x}"
        return rf"\U{int(token[3:-1], 16) if letter == 'x' else int(token[2:], 8):08x}"
    return _ESCAPES.get(token, token)


def _from_java(pattern: str) -> str:
    pieces: list[str] = []
    depth = 0  # of character classes
    for token in _TOKEN.findall(pattern):
        if token.startswith("\\") and len(token) > 1:
            token = _escape(token)
        elif token.startswith("["):
            depth += 1
        elif token == "]" and depth:
            depth -= 1
        elif depth:  # doubled, these are operations on sets; and [: starts a POSIX class
            is_doubled = token == "-" and pieces[-1] == "-"
            token = "\\" + token if is_doubled or token in "|~:" else token
        elif token.startswith("(?"):  # text is always Unicode, and lines always end as on Unix
            token = re.sub("-(?=[:)])", "", re.sub("[uUd]", "", token)).replace("(?)", "")
        pieces.append(token)
    return "".join(pieces)


def _from_xpath(pattern: str, flags: str) -> str:
    """What XPath lacks, such as \\b or a look-ahead, is read as in Java."""
    outside = {
        ".": "(?s:.)" if "s" in flags else r"[^\n\r]",
        "^": r"(?:\A|(?<=\n)(?!\Z))" if "m" in flags else "^",
        "$": r"(?:(?=\n)|(?<!\n)\Z)" if "m" in flags else r"\Z",
    }
    pieces: list[str] = ["(?-f)"]  # or ß would match ss
    depth = 0  # of character classes
    for token in _XPATH_TOKEN.findall(pattern):
        if token.startswith("\\") and len(token) > 1:
            if token[1].lower() in _XPATH_CLASSES:
                members, is_negated = _XPATH_CLASSES[token[1].lower()]
                token = f"[{'^' * (is_negated != token[1].isupper())}{members}]"
            elif token[1] in "pP" and len(token) > 2:
                token = _property(token) if token[3:5] != "Is" else f"{token[:3]}In{token[5:]}"
                token = token if depth else f"(?-i:{token})"
            else:
                token = _escape(token)
        elif token.startswith("[") and not depth:
            token, depth = "[" + token, 1
        elif token.startswith("-["):  # in a class, a subtraction
            token, depth = ("]--[" if depth else "-[") + token[1:], depth + 1
        elif token == "]" and depth:
            # Each group is inside the set that it starts, and a subtraction has closed it.
            token, depth = "]" if pieces[-1] in ("]", "]]") else "]]", depth - 1
        elif depth:
            is_doubled = token == "-" and pieces[-1] == "-"
            token = "\\" + token if is_doubled or token[0] in "|~:&[" else token
        else:
            token = outside.get(token, token)
        pieces.append(token)
    return "".join(pieces)


def _compiled(pattern: str, flags: str, is_xpath: bool) -> Expression:
    text = pattern
    if "x" in flags:
        text = re.sub(r"(\\.|\[(?:\\.|[^\]\\])*\])|\s", lambda match: match[1] or "", text)
    options = sum(int(option) for flag, option in _FLAGS.items() if flag in flags)
    try:
        text = _from_xpath(text, flags) if is_xpath else _from_java(text)
        return regex.compile(text, options | regex.V1)
    except (regex.error, ValueError, OverflowError, RecursionError) as error:
        reason = getattr(error, "msg", error)
        raise MisfitError(f"the pattern {pattern[:200]!r} is invalid ({reason})") from None


@lru_cache(maxsize=256)
def expression(pattern: str, flags: str = "") -> Expression:
    """Java's, unless only XPath can mean it."""
    if flags.strip("smix"):
        raise MisfitError(f"the flags {flags!r} are not all among s, m, i and x")
    unquoted = re.sub(r"(?s)\\Q.*?(?:\\E|\Z)", "q", pattern)
    return _compiled(pattern, flags, _ONLY_XPATH.search(unquoted) is not None)


@lru_cache(maxsize=256)
def xpath_expression(pattern: str, flags: str = "") -> Expression:
    if flags.strip("smixq"):
        raise MisfitError(f"the flags {flags!r} are not all among s, m, i, x and q")
    if "q" in flags:
        return regex.compile(regex.escape(pattern), regex.IGNORECASE if "i" in flags else 0)
    return _compiled(pattern, flags, True)


def replacement_pieces(replacement: str, compiled: Expression) -> list[str | int]:
    """Text, and the numbers of the groups that $1 and ${name} stand for."""
    pieces: list[str | int] = []
    for piece in re.findall(r"\\.|\$[0-9]+|\$\{\w+\}|.", replacement, re.DOTALL):
        if piece in ("\\", "$") or (piece[:2] == "${" and piece[2:-1] not in compiled.groupindex):
            raise MisfitError(f"{piece} stands for nothing in the replacement {replacement!r}")
        if piece[0] != "$":
            pieces.append(piece[-1])
        elif piece[1] == "{":
            pieces.append(compiled.groupindex[piece[2:-1]])
        else:
            end = len(piece)
            while end > 2 and int(piece[1:end]) > compiled.groups:
                end -= 1
            group = int(piece[1:end])
            pieces += [group if group <= compiled.groups else "", piece[end:]]
    return pieces
