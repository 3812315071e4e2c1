"""Turn each switch off in turn: python -m benchmarks.ablation FILE_OR_FOLDER... [--switch NAME...]

Each input is read once, and classified in a forked process for each switch. A row names the input
that loses most. Generated inputs for the rarer mechanisms are always among them. POSIX only.
"""

from __future__ import annotations

import argparse
import gc
import json
import os
import resource
import signal
import traceback
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from time import process_time

from benchmarks.ablation.inputs import Input, generated
from benchmarks.speed.cases import Case
from owlreason.errors import InputError, LimitError
from owlreason.formats import read_ontology
from owlreason.options import SWITCHES, Options
from owlreason.services.knowledge import KnowledgeBase

_NOISE = 0.02  # seconds
_MOST_BYTES = 4 << 30


@dataclass
class Loss:
    name: str
    with_it: float
    without: float
    has_finished: bool

    def factor(self) -> float:
        return (self.without + _NOISE) / (self.with_it + _NOISE)


def _seconds(case: Input, options: Options, limit: float) -> float | None:
    """The CPU time of the work, or None if it is over the limit."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
            signal.setitimer(signal.ITIMER_PROF, limit)
            gc.disable()
            start = process_time()
            knowledge = KnowledgeBase(case.ontology, options=options)
            if knowledge.is_consistent():
                case.work(knowledge)
            os.write(writing, repr(process_time() - start).encode())
        except (MemoryError, LimitError):
            pass
        except Exception:
            os.write(writing, traceback.format_exc().encode())
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as stream:
        answer = stream.read()
    os.waitpid(child, 0)
    if answer.startswith("Traceback"):
        raise SystemExit(f"{case.name} with {vars(options)}:\n{answer}")
    return float(answer) if answer else None


def _files(paths: list[str]) -> Iterator[Input]:
    for path in map(Path, paths):
        listed = path / "index.json"  # tests, each with a premise
        tests = json.loads(listed.read_bytes()) if listed.exists() else []
        cases = [Case(each["name"], path / each["name"] / each["premise"]) for each in tests]
        for case in cases or Case.find([path]):
            try:
                yield Input(case.name, read_ontology(case.path, labels=False))
            except InputError:
                continue


def _row(switch: str, losses: list[Loss], threshold: float) -> str:
    worst = max(losses, key=Loss.factor)
    count = sum(loss.factor() >= threshold for loss in losses)
    without = f"{'' if worst.has_finished else 'over '}{worst.without:.2f} s"
    return f"| `{switch}` | {count} | `{worst.name}` | {worst.with_it:.2f} s | {without} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*")
    parser.add_argument("--switch", nargs="+", default=SWITCHES, choices=SWITCHES)
    parser.add_argument("--limit", type=float, default=10, help="seconds with all switches on")
    parser.add_argument("--factor", type=float, default=3, help="at which a run is stopped")
    parser.add_argument(
        "--threshold", type=float, default=2, help="the factor that counts as a loss"
    )
    arguments = parser.parse_args()
    losses: dict[str, list[Loss]] = {switch: [] for switch in arguments.switch}
    for source in (generated(), _files(arguments.paths)):
        for case in source:
            gc.freeze()
            usual = _seconds(case, Options(), arguments.limit)
            for switch in [] if usual is None else case.switches or arguments.switch:
                if switch in losses:
                    limit = arguments.factor * usual + 0.25
                    seconds = _seconds(case, Options(**{switch: False}), limit)
                    losses[switch].append(Loss(case.name, usual, seconds or limit, bool(seconds)))
            gc.unfreeze()
    print("| switch | inputs that lose | most of all | with it | without |\n|---|---|---|---|---|")
    for switch, found in losses.items():
        print(_row(switch, found, arguments.threshold) if found else f"| `{switch}` | 0 | | | |")


if __name__ == "__main__":
    main()
