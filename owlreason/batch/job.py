"""One input's way through a batch: skip it if nothing has changed, else run it and record it."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from owlreason.batch import steps
from owlreason.batch.folder import OutputFolder, digest_of, name_of
from owlreason.batch.settings import MEBIBYTE, Limits, Options
from owlreason.batch.summary import COLUMNS, COMPARISON_COLUMNS, Row
from owlreason.batch.worker import Outcome, Workers
from owlreason.budget import with_grace
from owlreason.version import VERSION

if TYPE_CHECKING:
    from owlreason.batch.cluster import Cluster

_FILE_COLUMNS = ("result", "reasoned", "hermit_result")
_LARGEST_MESSAGE = 1000


class Jobs:
    """`run` may be called from many threads at once."""

    def __init__(
        self,
        folder: OutputFolder,
        options: Options,
        limits: Limits,
        workers: Workers,
        cluster: Cluster | None,
    ) -> None:
        self._folder = folder
        self._options = options
        self._limits = limits
        self._workers = workers
        self._cluster = cluster

    def run(self, file: str) -> Row:
        path, name = os.path.abspath(file), name_of(file)
        started = time.time()
        basis = {
            "path": path,
            "sha256": digest_of(path),
            "owlreason": VERSION,
            "options": self._options.as_record(),
        }
        record = self._folder.read_json(f"records/{name}.json")
        if record is not None and self._still_holds(record, basis):
            return {**record["row"], "file": file, "resumed": True}
        self._folder.forget(name)
        row: Row = dict.fromkeys(COLUMNS + (COMPARISON_COLUMNS if self._options.compare else ()))
        row["file"] = file
        if basis["sha256"] is None:
            return {**row, "status": "error", "message": _why_unreadable(path), "resumed": False}
        outcomes = self._fill(row, path, name)
        if not any(outcome.accidental for outcome in outcomes):
            self_contained = outcomes[0].status == "ok" and outcomes[0].value["self_contained"]
            imports = None if self_contained else self._imports(path)
            if not (isinstance(imports, dict) and _changed_since(started, list(imports))):
                record = {**basis, "imports": imports, "limits": self._limits._asdict(), "row": row}
                if self._options.partial_after is not None:
                    record["partial"] = True
                self._folder.write_json(f"records/{name}.json", record)
        return {**row, "resumed": False}

    def _still_holds(self, record: dict[str, Any], basis: dict[str, Any]) -> bool:
        try:
            row = record["row"]
            return (
                all(record[key] == value for key, value in basis.items())
                and (row["status"] != "timeout" or self._timed_out_alike(record))
                and all(column in row for column in COLUMNS)
                and all(self._folder.has(row[key]) for key in _FILE_COLUMNS if row.get(key))
                and (record["limits"] == self._limits._asdict() or self._fits_limits(row))
                and (record["imports"] is None or record["imports"] == self._imports(basis["path"]))
            )
        except (KeyError, TypeError):  # a damaged record only means doing the work again
            return False

    def _timed_out_alike(self, record: dict[str, Any]) -> bool:
        return record.get("partial", False) is (self._options.partial_after is not None)

    def _fits_limits(self, row: Row) -> bool:
        """Whether a row that was made under other limits would be the same under these."""
        seconds, memory = self._limits
        return (
            {row["status"], row.get("hermit_status")}.isdisjoint(("timeout", "memory"))
            and (seconds is None or max(row["seconds"], row.get("hermit_seconds") or 0) <= seconds)
            and (memory is None or row["peak_memory_mb"] * MEBIBYTE <= memory)
        )

    def _imports(self, path: str) -> object:
        """The imported files with their digests, found anew; or why they cannot be found."""
        outcome = self._workers.call(steps.import_digests, (path, self._options), self._limits)
        return outcome.value if outcome.status == "ok" else outcome.message

    def _fill(self, row: Row, path: str, name: str) -> list[Outcome]:
        ours = self._call(steps.classify, path)
        outcomes = [ours]
        _note(row, ours)
        if ours.status == "ok":
            row.update(ours.value["row"], result=f"results/{name}.json")
            row["message"] = row["message"][:_LARGEST_MESSAGE]
            self._folder.write(row["result"], ours.value["answer"])
            if ours.value["inferred"] is not None:
                outcomes.append(self._write_reasoned(row, path, name, ours.value["inferred"]))
        if self._options.compare:
            is_whole = ours.status == "ok" and ours.value["row"]["status"] != "timeout"
            answer = ours.value["answer"] if is_whole else None
            outcomes.append(self._compare(row, path, name, answer))
        return outcomes

    def _write_reasoned(self, row: Row, path: str, name: str, inferred: object) -> Outcome:
        target = f"reasoned/{name}.{self._options.reasoned}"
        arguments = (path, inferred, self._folder.place(target), self._options)
        outcome = self._workers.call(steps.write_reasoned, arguments, self._limits)
        if outcome.status == "ok":
            row["reasoned"] = target
            row["message"] = row["message"] or outcome.value[:_LARGEST_MESSAGE]
        else:
            _note(row, outcome._replace(message=f"writing the ontology: {outcome.message}"))
        return outcome

    def _compare(self, row: Row, path: str, name: str, answer: bytes | None) -> Outcome:
        outcome = self._call(steps.ask_hermit, path, answer)
        row["hermit_status"], row["hermit_seconds"] = outcome.status, round(outcome.seconds, 3)
        row["hermit_message"] = outcome.message[:_LARGEST_MESSAGE]
        if outcome.status == "ok":
            theirs, found = outcome.value["answer"], outcome.value["differences"]
            row["hermit_status"] = "ok" if theirs["consistent"] else "inconsistent"
            row["hermit_seconds"] = round(outcome.value["seconds"], 3)
            row["hermit_result"] = f"hermit/{name}.json"
            if found is not None:
                row["agrees"], row["differences"] = not found, len(found)
                row["hermit_message"] = "; ".join(found[:3])[:_LARGEST_MESSAGE]
            self._folder.write_json(row["hermit_result"], {**theirs, "differences": found})
        return outcome

    def _call(self, step: Callable[..., object], path: str, *arguments: object) -> Outcome:
        options, limits = self._options, self._limits
        if step is steps.classify and options.partial_after is not None:
            limits = limits._replace(seconds=with_grace(options.partial_after))
        if self._cluster is None:
            return self._workers.call(step, (path, options, *arguments), limits)
        try:
            with open(path, "rb") as stream:
                copy = (os.path.basename(path), stream.read())
        except OSError:
            return Outcome("error", None, _why_unreadable(path), accidental=True)
        outcome = self._cluster.call(step, copy, options, arguments, limits)
        if outcome.status != "error":
            return outcome
        # It may need its imports or its own address, which only this machine knows.
        packed = self._workers.call(steps.pack, (path, options), limits)
        if packed.status != "ok":
            return packed
        return self._cluster.call(step, packed.value, options, arguments, limits)


def _note(row: Row, outcome: Outcome) -> None:
    row["status"], row["message"] = outcome.status, outcome.message[:_LARGEST_MESSAGE]
    row["seconds"] = round(outcome.seconds, 3)
    row["peak_memory_mb"] = round(outcome.peak / MEBIBYTE, 1)


def _changed_since(started: float, paths: list[str]) -> bool:
    """Imports are hashed after the work, so one edited meanwhile must not count as seen."""
    try:
        return any(started < os.path.getmtime(path) <= time.time() for path in paths)
    except OSError:
        return True


def _why_unreadable(path: str) -> str:
    if not os.path.exists(path):
        return f"{path}: no such file"
    return f"{path}: {'not a regular file' if os.access(path, os.R_OK) else 'permission denied'}"
