"""An answer that may be too long to hold in memory."""

from __future__ import annotations

import io
import re
import sys
from collections.abc import Iterable
from typing import Final

from owlreason.cli.session import Session
from owlreason.reports.tree import printable

_HELD_IN_MEMORY: Final = 1 << 22


def stream(pieces: Iterable[str], session: Session) -> None:
    if sys.stdout.isatty():
        pieces = (re.sub(r"[^\t\r\n]+", lambda text: printable(text[0]), each) for each in pieces)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")  # the formats say how their lines end
    if session.timeout is None:
        session.finish_work()
        sys.stdout.writelines(pieces)
        session.warn()
        return
    from tempfile import SpooledTemporaryFile

    # A time-out must not leave half an answer, nor be caused by a slow reader.
    with SpooledTemporaryFile(
        _HELD_IN_MEMORY, "w+", encoding="utf-8", newline="", errors="backslashreplace"
    ) as spool:
        for piece in pieces:
            spool.write(piece)
        session.warn()
        spool.seek(0)
        sys.stdout.writelines(spool)
