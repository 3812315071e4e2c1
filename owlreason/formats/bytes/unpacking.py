"""The bytes of a file, out of whatever it is packed in, within the limits on size."""

from __future__ import annotations

import io
import os
import zlib
from typing import Final, Protocol, final

from owlreason.budget import check_time
from owlreason.errors import InputError, ReasoningTimeoutError
from owlreason.formats.base import limits
from owlreason.formats.base.faults import fault

_CHUNK: Final = 1 << 22
_BEGINNING: Final = 1 << 18
_MAX_LAYERS: Final = 3
_ZIP: Final = (b"PK\x03\x04", b"PK\x05\x06")


class _Stream(Protocol):
    def read(self, size: int, /) -> bytes: ...


@final
class Files:
    """The file system, in which a zip archive that has been opened looks like a folder."""

    def __init__(self, piped: dict[str, bytes] | None = None) -> None:
        self._piped: Final = {} if piped is None else piped
        self._members: Final[dict[str, bytes]] = {}
        self._archive_of: Final[dict[str, str]] = {}

    def read(self, path: str) -> bytes:
        """The content of `path`, decompressed unless it is a zip archive."""
        data = self._members.get(os.path.normpath(path), self._piped.get(path))
        if data is None:
            try:
                with open(path, "rb") as stream:
                    data = _drain(path, stream, limits.MAX_UNPACKED_BYTES)
                    if not stream.seekable():
                        self._piped[path] = data
            except ReasoningTimeoutError:  # which is an OSError too
                raise
            except FileNotFoundError:
                raise fault(path, "no such file") from None
            except IsADirectoryError:
                raise fault(path, "this is a folder, not a file") from None
            except (OSError, ValueError) as error:
                raise fault(path, f"cannot be read: {getattr(error, 'strerror', error)}") from None
        return _decompress(path, data)

    def beginning(self, path: str) -> bytes:
        """Enough of a file to hold the header of an ontology; nothing if it cannot be read."""
        try:
            if os.path.normpath(path) in self._members:
                return self.read(path)[:_BEGINNING]
            with open(path, "rb") as stream:
                start = stream.read(_BEGINNING)
            if start.startswith(b"\x1f\x8b"):
                return zlib.decompressobj(wbits=31).decompress(start, _BEGINNING)
        except (OSError, InputError, zlib.error):
            return b""
        return start

    def exists(self, path: str) -> bool:
        return os.path.normpath(path) in self._members or os.path.isfile(path)

    def on_disk(self, path: str) -> str:
        """`path`, or the archive that holds it."""
        return self._archive_of.get(os.path.normpath(path), path)

    def files_in(self, folder: str) -> list[str]:
        folder = os.path.normpath(folder)
        found = [path for path in self._members if os.path.dirname(path) == folder]
        if not found:
            try:
                found = [entry.path for entry in os.scandir(folder) if entry.is_file()]
            except OSError:
                return []
        return sorted(found)

    def open_archive(self, path: str, data: bytes) -> list[str]:
        """Unpack into memory, and return the paths of the members."""
        import zipfile

        allowance = _allowance(len(data))
        paths: list[str] = []
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                for member in archive.infolist():
                    steps = [step for step in member.filename.replace("\\", "/").split("/") if step]
                    hidden = any(s != "." and s.startswith((".", "__MACOSX")) for s in steps)
                    if not steps or hidden or member.is_dir():
                        continue
                    if member.flag_bits & 1:
                        raise fault(path, "the zip archive is encrypted")
                    inner = os.path.normpath(os.path.join(path, *steps))
                    with archive.open(member) as stream:
                        self._members[inner] = _drain(path, stream, allowance)
                    allowance -= len(self._members[inner])
                    self._archive_of[inner] = self.on_disk(path)
                    paths.append(inner)
        except ReasoningTimeoutError:
            raise
        except _damage() as error:
            raise fault(path, f"the zip archive is damaged or cut off ({error})") from None
        return paths


def is_archive(data: bytes) -> bool:
    return data.startswith(_ZIP)


def _damage() -> tuple[type[Exception], ...]:
    """What the unpacking libraries raise on damaged data."""
    import lzma
    import zipfile

    own = (zlib.error, lzma.LZMAError, zipfile.BadZipFile)
    return (OSError, EOFError, ValueError, OverflowError, NotImplementedError, *own)


def _allowance(packed: int) -> int:
    return min(limits.MAX_UNPACKED_BYTES, max(limits.FREE_BYTES, packed * limits.MAX_PACKING_RATIO))


def _decompressor(data: bytes) -> _Stream | None:
    if data.startswith(b"\x1f\x8b"):
        import gzip

        return gzip.GzipFile(fileobj=io.BytesIO(data))
    if data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
        import bz2

        return bz2.BZ2File(io.BytesIO(data))
    if data.startswith(b"\xfd7zXZ\x00"):
        import lzma

        return lzma.LZMAFile(io.BytesIO(data))
    return None


def _decompress(path: str, data: bytes) -> bytes:
    allowance = _allowance(len(data))
    for _ in range(_MAX_LAYERS):
        stream = _decompressor(data)
        if stream is None:
            break
        try:
            data = _drain(path, stream, allowance)
        except ReasoningTimeoutError:
            raise
        except EOFError:
            raise fault(path, "the compressed file is cut off; download it again") from None
        except _damage() as error:
            raise fault(path, f"the compressed file is damaged ({error})") from None
    return data


def _drain(path: str, stream: _Stream, allowance: int) -> bytes:
    collected = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        check_time()
        collected.write(chunk)
        if collected.tell() > allowance:
            raise fault(
                path,
                f"the unpacked size is over the limit of {limits.MAX_PACKING_RATIO} times the"
                f" packed size, or {limits.MAX_UNPACKED_BYTES >> 30} GiB",
            )
    return collected.getvalue()
