"""The terms that readers accept but the syntaxes forbid, as they are written."""

from __future__ import annotations

import re
import warnings
from typing import Final, final

import pyoxigraph

from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.model.entities import Literal

_NOT_IN_IRI: Final = re.compile(
    r'[\x00-\x20<>"{}|^`\\\[\]\x7f-\x9f\ue000-\uf8ff\ufdd0-\ufdef\ufff0-\uffff\U000e0000-\U0010ffff]'
    r"|%(?![0-9A-Fa-f]{2})"
)
_SHOWN: Final = 3


class RespellingWarning(UserWarning):
    """A name is written otherwise than it was read."""


def is_iri(text: str) -> bool:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return False
    return True


def _percent_encoded(found: re.Match[str]) -> str:
    return "".join([f"%{byte:02X}" for byte in found.group().encode()])


@final
class Respeller:
    """With `keeps_iris`, only blank nodes and language tags are touched."""

    def __init__(self, keeps_iris: bool = False) -> None:
        self._keeps_iris: Final = keeps_iris
        self._names: Final[dict[str, str]] = {}
        self._tags: Final[dict[str, str]] = {}
        self._changes: Final[dict[str, str]] = {}

    def name(self, name: str) -> str:
        """An IRI or a blank node."""
        found = self._names.get(name)
        if found is None:
            found = self._names[name] = self._respelled(name)
        return found

    def _respelled(self, name: str) -> str:
        if t.is_blank(name):
            is_plain = re.fullmatch(r"_:[A-Za-z_][\w-]*", name, re.ASCII) and name[2:4] != "__"
            return name if is_plain else "_:__" + name[2:].encode(errors="surrogatepass").hex()
        if self._keeps_iris or is_iri(name):
            return name
        start, mark, fragment = _NOT_IN_IRI.sub(_percent_encoded, name).partition("#")
        encoded = start + mark + fragment.replace("#", "%23")
        if not is_iri(encoded):
            raise MalformedError(f"{name[:200]!r} is not an IRI")
        self._changes[encoded] = name
        return encoded

    def literal(self, literal: Literal) -> Literal:
        if literal.language:
            tag = self._tag(literal.language)
            return literal if tag == literal.language else Literal(literal.lexical, language=tag)
        datatype = self.name(literal.datatype)
        return literal if datatype == literal.datatype else Literal(literal.lexical, datatype)

    def _tag(self, tag: str) -> str:
        if tag not in self._tags:
            try:
                pyoxigraph.Literal("", language=tag)
                self._tags[tag] = tag
            except ValueError:  # for private use, any short subtags will do
                self._tags[tag] = "-".join(["und-x", *(re.findall("[A-Za-z0-9]{1,8}", tag) or "0")])
                self._changes[self._tags[tag]] = tag
        return self._tags[tag]

    def term(self, term: t.Term) -> t.Term:
        return self.name(term) if isinstance(term, str) else self.literal(term)

    def triples(self, triples: list[t.Triple]) -> list[t.Triple]:
        return [(self.name(each[0]), self.name(each[1]), self.term(each[2])) for each in triples]

    def finish(self) -> None:
        """Warns of what has changed, and refuses to make two things one."""
        if not self._changes:
            return
        for written in (self._names, self._tags):
            first: dict[str, str] = {}
            for name, spelling in written.items():
                if first.setdefault(spelling, name) != name:
                    both = f"{first[spelling][:200]!r} and {name[:200]!r}"
                    raise MalformedError(f"{both} would be written alike")
        shown = [f"{old[:200]!r} as {new[:200]!r}" for new, old in self._changes.items()]
        more = f", and {len(shown) - _SHOWN} more" if shown[_SHOWN:] else ""
        listed = ", ".join(shown[:_SHOWN]) + more
        message = f"the syntax forbids some IRIs or language tags, so these are written: {listed}"
        warnings.warn(message, RespellingWarning, stacklevel=2)
