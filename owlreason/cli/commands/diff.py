"""`owlreason diff`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from owlreason.cli import status
from owlreason.cli.arguments import add_input
from owlreason.cli.session import Session
from owlreason.errors import InputError
from owlreason.reports.changes import change_data, change_lines
from owlreason.reports.layouts import MarkdownLayout, TextLayout
from owlreason.reports.naming import Naming
from owlreason.services.querying.comparison import gains


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser, "OLD")
    parser.add_argument("new", metavar="NEW", help="a later version of it")
    parser.add_argument("--format", choices=("text", "markdown", "json"))
    parser.add_argument(
        "--indirect",
        action="store_true",
        help="list what follows from other changes on its own, as JSON does",
    )


def run(arguments: Namespace, session: Session) -> int:
    if arguments.json and arguments.format not in (None, "json"):
        raise InputError(f"--json and --format {arguments.format} exclude each other")
    arguments.json = arguments.json or arguments.format == "json"
    with Session(Namespace(**{**vars(arguments), "file": arguments.new, "stats": False})) as later:
        later.budget = session.budget
        old, new = session.knowledge, later.knowledge
        gained, lost = gains(new, old), gains(old, new)
    # One list of warnings for both files, in which each says where it belongs.
    old.warnings[:] = [
        *(f"in OLD: {warning}" for warning in old.warnings),
        *(f"in NEW: {warning}" for warning in new.warnings),
    ]
    old.complete = old.complete and new.complete

    layout = MarkdownLayout if arguments.format == "markdown" else TextLayout
    in_old, in_new = Naming(old.ontology), Naming(new.ontology)
    lines = change_lines("Gained", "added", gained, layout(in_new), indirect=arguments.indirect)
    lines += change_lines("Lost", "removed", lost, layout(in_old), indirect=arguments.indirect)
    consistent = {"old": old.is_consistent(), "new": new.is_consistent()}
    if not any(consistent.values()):
        lines = ["Both versions are inconsistent.", ""]
    lines = lines[:-1] or ["No subsumption, type or unsatisfiable class was gained or lost."]
    if not old.complete:
        lines += ["", "Not every axiom was used, so this may be incomplete."]
    data = {
        "gained": [change_data(change, in_new) for change in gained if arguments.json],
        "lost": [change_data(change, in_old) for change in lost if arguments.json],
        "consistent": consistent,
    }
    session.answer(data, lines)
    return status.NO if gained or lost else status.DONE
