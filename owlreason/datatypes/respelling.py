"""Lexical forms that XML Schema forbids, but that have one plain meaning.

They are what Python, Java, SQL and spreadsheets print. Nothing ambiguous is here: not 1,500, not
01/02/2024, and no date without a time for a dateTime.
"""

from __future__ import annotations

import re
from typing import Final

from owlreason.datatypes.catalogue import INTEGER_TYPES
from owlreason.model.vocabulary import XSD

_NUMERAL: Final = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3})?"
_NO_NUMBER: Final = {"nan": "NaN", "inf": "INF", "infinity": "INF"}
_DATE: Final = r"([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})"
_CLOCK: Final = r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?"
_ZONE: Final = r" ?(Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?)?"


def respelled(lexical: str, datatype: str) -> str:
    """What is meant by `lexical`, which is not valid as it stands. The result may not be either."""
    text = lexical.strip().replace("\u2212", "-")
    name = datatype.removeprefix(XSD)
    if name == "boolean":
        return text.lower()
    if name in ("double", "float"):
        special = _NO_NUMBER.get(text.lower().lstrip("+-"))
        if special is not None:
            return "-INF" if special == "INF" and text.startswith("-") else special
        return text[:-1] if re.fullmatch(_NUMERAL + "[fFdD]", text) else text
    if name == "decimal" or datatype in INTEGER_TYPES:
        return _plain_numeral(text) if re.fullmatch(_NUMERAL, text) else text
    if name in ("dateTime", "dateTimeStamp", "date", "time"):
        return _moment(text.upper(), name)
    return lexical


def _plain_numeral(text: str) -> str:
    from decimal import Decimal

    plain = format(Decimal(text), "f")
    return plain.rstrip("0").rstrip(".") if "." in plain else plain


def _moment(text: str, name: str) -> str:
    match = re.fullmatch(f"(?:{_DATE})?(?:(?:^|T| +){_CLOCK})?{_ZONE}", text)
    if match is None:
        return text
    year, month, day, hour, minute, second, zone = [part or "" for part in match.groups()]
    date = f"{year}-{month.zfill(2)}-{day.zfill(2)}" if year else ""
    clock = f"{hour.zfill(2)}:{minute}:{second.replace(',', '.') or '00'}" if hour else ""
    if zone.startswith(("+", "-")):
        zone = f"{zone[:3]}:{zone[3:].lstrip(':') or '00'}"
    elif zone:
        zone = "Z"
    if name == "date" and not clock.strip("0:."):  # midnight is how many tools print a date
        clock = ""
    return f"{date}T{clock}{zone}" if date and clock else date + clock + zone
