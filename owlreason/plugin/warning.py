"""The Python warnings that the plugin raises."""

from __future__ import annotations

import warnings

from owlreason.host.stack import callers


class IncompleteReasoningWarning(UserWarning):
    """Every inference holds, but some may be missing."""


class LoadWarning(UserWarning):
    """owlready2's view of a loaded file differs from the file."""


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the line that called into this package."""
    ours = ("owlreason.", "owlready2.reasoning")
    level = 1
    for module, _ in callers():
        if not module.startswith(ours):
            break
        level += 1
    warnings.warn(message, category, stacklevel=level)
