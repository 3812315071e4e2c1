"""The functions by which owlready2 turns cells into Python values."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any, Final

from owlready2 import base

from owlreason.host.changes import MENDS
from owlreason.host.stack import callers
from owlreason.model.vocabulary import XSD

Parser = Callable[[Any], object]

_ZONE: Final = re.compile(r"(Z|[+-][0-9]{2}:[0-9]{2})$")
_PARSERS: Final[dict[int, tuple[type, Parser | None]]] = base._universal_abbrev_2_datatype_parser


def _duration(stock: Parser, text: str) -> Any:
    """owlready2 fails on a sign, and takes the minutes of "PT5M" for months."""
    if text.startswith("-P"):
        return -_duration(stock, text[1:])
    own = re.fullmatch(r"P(-[0-9]+)D([0-9.]+)S", text)  # as it writes a negative one itself
    # Its SPARQL reads these without the sign, and queries rely on that for DATE_DIFF.
    if own and not any(name == "owlready2.sparql.main" for name, _ in islice(callers(), 6)):
        return datetime.timedelta(int(own[1]), float(own[2]))
    return stock("P0D" + text[1:] if text.startswith("PT") else text)


def _time(stock: Parser, text: str) -> object:
    try:
        return stock(text)
    except ValueError:  # a fraction or a zone
        return datetime.time.fromisoformat(text)


def _date_time(stock: Parser, text: str) -> object:
    return stock(re.sub(r"(\.[0-9]{6})[0-9]+", r"\1", text))


def _date(stock: Parser, text: str) -> object:
    return stock(_ZONE.sub("", text))


_EXTENSIONS: Final = {"duration": _duration, "time": _time, "dateTime": _date_time, "date": _date}


def extend_parsers() -> None:
    """Let owlready2 read all dates, times and durations for which Python has a value."""
    for name, extension in _EXTENSIONS.items():
        storid = base._universal_iri_2_abbrev[XSD + name]
        if _PARSERS[storid][1] is not None and not is_declared_by_user(storid):
            MENDS.entry(_PARSERS, storid, partial(_extended, extension))


def _extended(extension: Any, stock: tuple[type, Parser]) -> tuple[type, Parser]:
    return stock[0], partial(extension, stock[1])


def is_declared_by_user(datatype: int) -> bool:
    """Whether the parser of this storid comes from `declare_datatype`."""
    python_type, parse = _PARSERS.get(datatype, (None, None))
    if parse is None or getattr(parse, "func", None) in _EXTENSIONS.values():
        return False
    is_stock_type = parse is python_type and parse in (int, float, str)
    return not (is_stock_type or str(getattr(parse, "__module__", "")).startswith("owlready2."))


def user_datatypes() -> list[int]:
    return [storid for storid in list(_PARSERS) if is_declared_by_user(storid)]


def can_parse(cell: Any, datatype: int, *, unaided: bool = False) -> bool:
    """`unaided`: also in a process in which `extend_parsers` has not run."""
    python_type, parse = _PARSERS.get(datatype, (None, None))
    if parse is None:
        return False
    if not is_declared_by_user(datatype):
        if python_type is bool:
            return cell in ("true", "false", 0, 1)
        if python_type is datetime.date:  # this parser prints a traceback instead of raising
            cell = cell if unaided else _ZONE.sub("", str(cell))
            parse = datetime.date.fromisoformat
        elif unaided and isinstance(parse, partial):
            parse = parse.args[0]
    try:
        parse(cell)
    except Exception:  # the user's parser may raise anything
        return False
    return True
