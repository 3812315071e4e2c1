"""Built-ins for strings and URIs. Any value counts as the text of its canonical literal."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from owlreason.budget import check_time, seconds_left
from owlreason.datatypes.builtins.definition import (
    MANY,
    Arguments,
    BuiltIn,
    MisfitError,
    constant_text,
    function,
)
from owlreason.datatypes.builtins.maths import promoted, round_half_up
from owlreason.datatypes.literals import literal_of
from owlreason.datatypes.spaces.values import INTEGER, STRING, URI, Value
from owlreason.errors import LimitError

if TYPE_CHECKING:
    from owlreason.datatypes.builtins.expressions import Expression

Result = TypeVar("Result")

_MAX_LENGTH = 1 << 24  # repeated doubling in a rule would soon fill the memory


def text_of(value: Value) -> str:
    return str(value.key) if value.space == STRING else literal_of(value).lexical


def string_value(text: str) -> Value:
    if len(text) > _MAX_LENGTH:
        raise LimitError(f"a string of more than {_MAX_LENGTH} characters is computed")
    return Value(STRING, text)


def _test(holds: Callable[..., bool], most: int = 2) -> BuiltIn:
    return BuiltIn(2, most, test=lambda *values: holds(*map(text_of, values)))


def _edit(compute: Callable[..., str], inputs: int, most_inputs: int = 0) -> BuiltIn:
    return function(
        lambda *values: string_value(compute(*map(text_of, values))), inputs, most_inputs
    )


def _in_time(run: Callable[[float | None], Result]) -> Result:
    """A pattern may backtrack for ages. `regex` counts the processor time of all threads."""
    while True:
        try:
            return run(seconds_left())
        except TimeoutError:
            check_time()


def _expression(pattern: str, flags: str) -> Expression:
    from owlreason.datatypes.builtins.expressions import expression

    return expression(pattern, flags)


def is_found(compiled: Expression, text: str) -> bool:
    return _in_time(lambda seconds: compiled.search(text, timeout=seconds)) is not None


def _matches(text: str, pattern: str, flags: str = "") -> bool:
    return is_found(_expression(pattern, flags), text)


def _replace(text: str, pattern: str, replacement: str, flags: str = "") -> str:
    return replaced(_expression(pattern, flags), text, replacement)


def replaced(compiled: Expression, text: str, replacement: str) -> str:
    from owlreason.datatypes.builtins.expressions import replacement_pieces

    pieces = replacement_pieces(replacement, compiled)

    def expanded(match: Any) -> str:
        return "".join(piece if isinstance(piece, str) else match[piece] or "" for piece in pieces)

    return _in_time(lambda seconds: compiled.sub(expanded, text, timeout=seconds))


def _split(text: str, pattern: str, flags: str = "") -> list[str]:
    if _matches("", pattern, flags):
        raise MisfitError(f"the separator {pattern!r} is a pattern that matches the empty string")
    compiled = _expression(pattern, flags)
    pieces = _in_time(lambda seconds: compiled.split(text, timeout=seconds))
    return pieces[:: compiled.groups + 1] if text else []


def _tokens(*values: Value) -> list[Value]:
    return [Value(STRING, token) for token in dict.fromkeys(_split(*map(text_of, values)))]


def _with_pattern(builtin: BuiltIn, apply: Callable[..., object], position: int) -> BuiltIn:
    """A pattern that is written in the rule is tried at once, to report a fault in it."""

    def prepare(arguments: Arguments) -> Arguments:
        texts = [constant_text(argument) for argument in arguments[position:]]
        if texts[0] is not None and len(arguments) <= builtin.most:
            apply("", *[text or "" for text in texts])
        return arguments

    return builtin._replace(prepare=prepare)


def substring(value: Value, *bounds: Value) -> Value:
    text = text_of(value)
    start, *length = [
        number if isinstance(number, float) and not math.isfinite(number) else round_half_up(number)
        for number in promoted(*bounds)[1]
    ]
    end = start + length[0] if length else math.inf
    return string_value("".join(c for position, c in enumerate(text, 1) if start <= position < end))


def _translate(text: str, old: str, new: str) -> str:
    return text.translate({ord(c): new[n : n + 1] for n, c in reversed(list(enumerate(old)))})


def _resolve(relative: Value, base: Value) -> Value:
    from urllib.parse import urljoin

    return Value(URI, urljoin(text_of(base), text_of(relative)))


def _join_uri(*values: Value) -> Value:
    scheme, host, port, path, query, fragment = map(text_of, values)
    parts = [(scheme, ":", ""), (host, "", "//"), (port, "", ":"), (path, "", "")]
    parts += [(query, "", "?"), (fragment, "", "#")]
    return Value(URI, "".join(before + part + after for part, after, before in parts if part))


def _split_uri(value: Value) -> list[Value]:
    from urllib.parse import urlsplit

    if value.space != URI:
        raise MisfitError("an anyURI is needed")
    uri = urlsplit(value.key)
    host, port = (uri.netloc, "") if uri.port is None else uri.netloc.rsplit(":", 1)
    return [
        string_value(part) for part in (uri.scheme, host, port, uri.path, uri.query, uri.fragment)
    ]


STRINGS = {
    "stringEqualIgnoreCase": _test(lambda left, right: left.casefold() == right.casefold()),
    "contains": _test(operator.contains),
    "containsIgnoreCase": _test(lambda text, part: part.casefold() in text.casefold()),
    "startsWith": _test(str.startswith),
    "endsWith": _test(str.endswith),
    "matches": _with_pattern(_test(_matches, 3), _matches, 1),
    "stringConcat": _edit(lambda *texts: "".join(texts), 0, MANY),
    "stringLength": function(lambda value: Value(INTEGER, len(text_of(value))), 1),
    "substring": function(substring, 2, 3),
    "substringBefore": _edit(lambda text, mark: text[: max(text.find(mark), 0)], 2),
    "substringAfter": _edit(lambda text, mark: text.partition(mark)[2] if mark else text, 2),
    "normalizeSpace": _edit(lambda text: re.sub("[ \t\r\n]+", " ", text).strip(" "), 1),
    "upperCase": _edit(str.upper, 1),
    "lowerCase": _edit(str.lower, 1),
    "translate": _edit(_translate, 3),
    "replace": _with_pattern(_edit(_replace, 3, 4), _replace, 2),
    "tokenize": _with_pattern(BuiltIn(3, 4, results=_tokens), _split, 2),
    "resolveURI": function(_resolve, 2),
    "anyURI": function(_join_uri, 6)._replace(parts=_split_uri),
}
