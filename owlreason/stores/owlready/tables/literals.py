"""Literals to and from the columns `o` and `d` of the quadstore's table `datas`.

`d` is the storid of a datatype, "@" with a language tag, or 0 for a plain string. owlready2 keeps
numbers as SQLite integers and doubles, but reads them just as well from text.
"""

from __future__ import annotations

import math
import re
from typing import Final

from owlready2.driver import INT_DATATYPES

from owlreason.model import Literal
from owlreason.model.vocabulary import OWL, XSD
from owlreason.stores.base import stored_literal

Cell = str | int | float

STRING: Final = XSD + "string"
DECIMAL: Final = XSD + "decimal"
INTEGERS: Final[frozenset[str]] = frozenset(INT_DATATYPES)
_BINARY_FLOATS: Final = (XSD + "double", XSD + "float")
_INTEGER: Final = re.compile(r"[+-]?[0-9]+")
_DECIMAL: Final = re.compile(r"[+-]?([0-9]++\.?[0-9]*+|\.[0-9]+)")
_DOUBLE: Final = re.compile(_DECIMAL.pattern + r"([eE][+-]?[0-9]+)?")
_TIMEDELTA: Final = re.compile(r"P(-?[0-9]+)D([0-9.]+(?:e-[0-9]+)?)S")


def read_cell(cell: Cell | bytes | None, datatype: str) -> Literal:
    """`datatype` is an IRI, or "@" with a language tag."""
    if cell is None:
        cell = math.nan  # SQLite stores NaN as NULL
    if datatype == OWL + "real":
        datatype = DECIMAL  # owl:real has no lexical forms
    if isinstance(cell, float):
        return stored_literal(_spell_float(cell, datatype), datatype)
    text = cell.decode("utf-8", "replace") if isinstance(cell, bytes) else str(cell)
    if datatype.startswith("@"):
        return stored_literal(text, STRING, datatype[1:])
    if datatype == XSD + "dateTime":
        text = text.replace(" ", "T")  # facet values go through sqlite3's own date adapter
    elif datatype == XSD + "duration":
        text = _mend_timedelta(text)
    return stored_literal(text, datatype)


def _spell_float(number: float, datatype: str) -> str:
    """The shortest spelling that gives this double: 0.1 is one tenth, as it was typed."""
    text = repr(number)
    if datatype in _BINARY_FLOATS or not math.isfinite(number):
        return text
    if "e" in text:
        from decimal import Decimal

        text = format(Decimal(text), "f")
    return text.removesuffix(".0") if datatype in INTEGERS else text


def _mend_timedelta(text: str) -> str:
    """owlready2 writes a timedelta without the "T", and with a sign on the days alone."""
    match = _TIMEDELTA.fullmatch(text)
    if match is None:
        return text
    from decimal import Decimal

    seconds = Decimal(match[1]) * 86400 + Decimal(match[2]).quantize(Decimal("0.000001"))
    return f"{'-' if seconds < 0 else ''}PT{abs(seconds):f}S"


def exact_cell(literal: Literal) -> Cell:
    """A cell from which `read_cell` gets the same value: a number if possible, else the text."""
    text, datatype = literal.lexical.strip(), literal.datatype
    if datatype in INTEGERS:
        if len(text) < 40 and _INTEGER.fullmatch(text) and -(2**63) <= int(text) < 2**63:
            return int(text)
    elif datatype == DECIMAL:
        from decimal import Decimal

        if _DECIMAL.fullmatch(text) and Decimal(repr(float(text))) == Decimal(text):
            return float(text)
    elif datatype in _BINARY_FLOATS:
        if _DOUBLE.fullmatch(text) and math.isfinite(number := float(text)):
            # SQLite's index takes -0.0 for 0.0, and would drop one of the two.
            return text if number == 0 and text.startswith("-") else number
    elif datatype == XSD + "boolean":
        return {"1": "true", "0": "false"}.get(text, literal.lexical)
    return literal.lexical


def is_rounded_in_python(literal: Literal, cell: Cell) -> bool:
    """Whether `cell`, from `exact_cell`, is a decimal that no Python float spells."""
    return (
        literal.datatype == DECIMAL
        and isinstance(cell, str)
        and _DECIMAL.fullmatch(cell.strip()) is not None
    )
