"""python -m benchmarks.release relations | stream | steps | diffs FILE...

Each file has a process of its own, and prints one line. Times are CPU seconds.
"""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path

from benchmarks.queries.__main__ import report
from benchmarks.release import measures

PART_OF = "http://purl.obolibrary.org/obo/BFO_0000050"


def main() -> None:
    parser = ArgumentParser("python -m benchmarks.release", description=__doc__)
    parser.add_argument("--timeout", type=float, default=3600.0, help="for each file")
    commands = parser.add_subparsers(dest="command", required=True)
    for name in ("relations", "stream", "steps", "diffs"):
        command = commands.add_parser(name, help=getattr(measures, name).__doc__)
        command.add_argument("files", type=Path, nargs="+")
        if name == "relations":
            command.add_argument("--property", default=PART_OF)
    arguments = parser.parse_args()
    further = [arguments.property] if arguments.command == "relations" else []
    for path in arguments.files:
        report(path.name, arguments.timeout, getattr(measures, arguments.command), path, *further)


if __name__ == "__main__":
    main()
