"""Where imports may come from."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Final

from owlreason.formats.bytes.decoding import checked_encoding

Path = str | os.PathLike[str]


class ImportPolicy:
    """`catalog` and `search_paths` add to the catalogs and files beside the importing document.

    With `fetch`, an import that is not found there is downloaded. With `ignore_missing`, one that
    is not found at all becomes an omission instead of an error. `encoding` is that of every file
    that is not in UTF-8, the main one too. `piped` keeps what each pipe gave, for a second reading.
    """

    def __init__(
        self,
        catalog: Path | None = None,
        search_paths: Sequence[Path] = (),
        ignore_missing: bool = False,
        fetch: bool = False,
        encoding: str | None = None,
        piped: dict[str, bytes] | None = None,
    ) -> None:
        self.piped: Final = piped
        self.catalog: Final = None if catalog is None else os.fspath(catalog)
        self.search_paths: Final = tuple(os.fspath(folder) for folder in search_paths)
        self.ignore_missing: Final = ignore_missing
        self.fetch: Final = fetch
        self.encoding: Final = checked_encoding(encoding)
