"""Add generated records to ontologies, and classify them in processes of their own.

    python -m benchmarks.data scaling FILE_OR_FOLDER... [--records 1000]
    python -m benchmarks.data seeds FILE... [--records 1000] [--seeds 20]
    python -m benchmarks.data samples FILE_OR_FOLDER... [--records 5] [--peer hermit]

`scaling` compares that many records with ten times as many, `seeds` the slowest run with the
median, and `samples` our types with a peer's.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.data.records import Records
from benchmarks.differential.answers import disputes, our_answer
from benchmarks.differential.peers import Peer
from benchmarks.speed.cases import Case
from benchmarks.speed.measure import Measurement, measure
from owlreason import OwlReasonError, Reasoner, formats
from owlreason import model as m

_MEBIBYTE = 1 << 20


def _sources(paths: list[str], limit: float) -> Iterator[tuple[str, Records]]:
    for case in Case.find(paths):
        try:
            records = Records(Reasoner(case.path, timeout=limit))
        except OwlReasonError:
            continue  # inconsistent, or too hard even without data
        if records.kinds:
            yield case.name, records


def _classified(axioms: list[m.Axiom], limit: float) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "records.ofn")
        formats.write_ontology(m.Ontology(axioms, iri="http://example.org/data"), path)
        command = [sys.executable, "-P", "-m", "owlreason", "classify", str(path), "--json"]
        return measure(command, limit, Path(folder))


def _shown(done: Measurement) -> str:
    if done.timed_out or done.status not in (0, 1):
        return "no answer"
    return f"{done.cpu_seconds:.2f} s, {done.peak / _MEBIBYTE:.0f} MiB"


def _scaling(records: Records, arguments: argparse.Namespace) -> list[str]:
    counts = (arguments.records, 10 * arguments.records)
    few, many = (_classified(records.drawn(count, 1), arguments.limit) for count in counts)
    ratios = (many.cpu_seconds / few.cpu_seconds, many.peak / max(few.peak, 1))
    return [_shown(few), _shown(many), *[f"{ratio:.1f}" for ratio in ratios]]


def _seeds(records: Records, arguments: argparse.Namespace) -> list[str]:
    drawn = (records.drawn(arguments.records, seed) for seed in range(1, arguments.seeds + 1))
    times = [_classified(axioms, arguments.limit).cpu_seconds for axioms in drawn]
    return [f"{median(times):.2f} s", f"{max(times):.2f} s", f"{max(times) / median(times):.1f}"]


def _samples(records: Records, arguments: argparse.Namespace) -> list[str]:
    cases = [records.drawn(arguments.records, seed) for seed in range(1, arguments.seeds + 1)]
    theirs = Peer(arguments.peer, int(arguments.limit), None).answers(cases)
    pairs = zip([our_answer(case, arguments.limit, []) for case in cases], theirs, strict=True)
    answered = [pair for pair in pairs if not any("error" in answer for answer in pair)]
    return [str(len(answered)), str(sum(len(disputes(*pair)) for pair in answered))]


_TABLES = {
    "scaling": (_scaling, ["few", "ten times as many", "CPU time ratio", "memory ratio"]),
    "seeds": (_seeds, ["median", "slowest", "ratio"]),
    "samples": (_samples, ["samples that both finish", "facts in dispute"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("table", choices=_TABLES)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--records", type=int, default=1000)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--peer", default="hermit")
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run")
    arguments = parser.parse_args()
    row, columns = _TABLES[arguments.table]
    print("| ontology |", " | ".join(columns), "|\n" + "|---" * (len(columns) + 1) + "|")
    for name, records in _sources(arguments.paths, arguments.limit):
        print(f"| `{name}` |", " | ".join(row(records, arguments)), "|", flush=True)


if __name__ == "__main__":
    main()
