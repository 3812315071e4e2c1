"""Which label, if any, to show for an IRI."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Final

from owlreason.model.entities import Literal

PREF_LABEL: Final = "http://www.w3.org/2004/02/skos/core#prefLabel"

_FOREIGN: Final = 3
_SERIAL: Final = r"[0-9]{3}|[0-9][^0-9]+[0-9]+[^0-9]+[0-9]|^[A-Za-z]+[_:-][0-9]+$"
_WORD: Final = r"[^\W\d_]{3}"


def user_language() -> str:
    """The language of the locale, by the variables that gettext reads; English if there is none."""
    names = [os.environ.get(name, "") for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    chosen = next((name for name in names if name), "") or _system_locale()
    if chosen.partition(".")[0] in ("C", "POSIX"):
        return "en"
    chosen = os.environ.get("LANGUAGE", "").partition(":")[0] or chosen
    return language_tag(chosen) or "en"


def _system_locale() -> str:
    if sys.platform == "win32":
        import ctypes
        import locale

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""


def language_tag(text: str) -> str:
    """A tag such as pt-br, also from the name of a locale such as pt_BR.UTF-8; else nothing."""
    tag = re.split("[.@]", text)[0].replace("_", "-").lower()
    return tag if re.fullmatch("[a-z]{2,3}(-[a-z0-9]{1,8})*", tag) else ""


def preferred_labels(
    labels: Mapping[str, Sequence[Literal]],
    language: str,
    skos_labels: Mapping[str, Sequence[Literal]] | None = None,
) -> dict[str, str]:
    """One in `language` or without a tag; else none if the IRI has a readable name; else any.

    A skos:prefLabel is taken where no rdfs:label fits the language as well.
    """
    best: dict[str, tuple[int, int, str]] = {}
    sources: list[Mapping[str, Sequence[Literal]]] = [labels, skos_labels or {}]
    for precedence, source in enumerate(sources):
        for iri, offered in source.items():
            for label in offered:
                rank = (_rank(label.language, language), precedence, label.lexical)
                if label.lexical.strip() and (iri not in best or rank < best[iri]):
                    best[iri] = rank
    return {
        iri: text
        for iri, (fit, _, text) in best.items()
        if fit < _FOREIGN or not is_readable(local_part(iri))
    }


def _rank(tag: str, wanted: str) -> int:
    if not tag:
        return 2
    if tag == wanted:
        return 0
    primary = tag.partition("-")[0]
    if primary == wanted.partition("-")[0]:
        return 1
    return _FOREIGN if primary == "en" else _FOREIGN + 1


def local_part(iri: str) -> str:
    trimmed = iri.rstrip("/#")
    end = max(trimmed.rfind("#"), trimmed.rfind("/"))
    return trimmed[(end if end >= 0 else trimmed.rfind(":")) + 1 :]


def is_readable(name: str) -> bool:
    """Pizza and CO2Sensor are; Q42, GO_0005634 and the identifiers that editors make up are not."""
    digits = sum(character.isdigit() for character in name)
    if not digits:
        return any(character.isalpha() for character in name) and not _is_jumble(name)
    is_wordy = re.search(_WORD, name) is not None and 3 * digits <= len(name)
    return is_wordy and re.search(_SERIAL, name) is None and not _is_jumble(name)


def _is_jumble(name: str) -> bool:
    """WebProtégé's identifiers are R and some twenty random letters and digits."""
    is_alike = re.fullmatch("R[A-Za-z0-9]{19,23}", name) is not None
    return is_alike and 10 * sum(not character.islower() for character in name) > 3 * len(name)
