"""`owlreason classify`"""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_partial, add_tolerant, check_output
from owlreason.cli.commands.check import INCONSISTENT
from owlreason.cli.session import Session, tell
from owlreason.errors import InputError

if TYPE_CHECKING:
    from owlreason.services.knowledge import KnowledgeBase

_FORMATS = ("text", "json", "dot", "mermaid", "html")
_FORMAT_OF_SUFFIX = {
    ".json": "json",
    ".dot": "dot",
    ".gv": "dot",
    ".mmd": "mermaid",
    ".mermaid": "mermaid",
    ".html": "html",
    ".htm": "html",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_partial(parser)
    add_tolerant(parser)
    parser.add_argument(
        "--format",
        choices=_FORMATS,
        help="dot, mermaid and html draw the hierarchy (default: by OUT's extension, else text)",
    )
    parser.add_argument("-o", "--output", metavar="OUT", help="write to this file, not to stdout")


def run(arguments: Namespace, session: Session) -> int:
    output = None if arguments.output == "-" else arguments.output
    form = _chosen_format(arguments)
    if output is not None:
        check_output(output)
        if os.path.realpath(output) == os.path.realpath(arguments.file):
            raise InputError(f"{output}: the answer would overwrite the ontology")
    session.needs_labels = form != "json" and not arguments.no_labels
    summary: dict[str, Any] = session.conclude(lambda known: _summary(known, arguments.partial))
    is_picture = form not in ("text", "json")
    if is_picture and summary["consistent"] is False:
        session.warn()
        tell(f"nothing to draw: the ontology is {INCONSISTENT}")
        return status.NO
    text = _render(summary, form, session)
    session.warn()
    if output is not None:
        from owlreason.formats.bytes.atomic import write_atomically

        write_atomically(output, text.encode(errors="backslashreplace"))
    elif is_picture and hasattr(sys.stdout, "buffer"):  # these are UTF-8 whatever the terminal is
        sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
    else:
        sys.stdout.write(text)
    return status.NO if summary["consistent"] is False else session.done


def _summary(knowledge: KnowledgeBase, partial: bool) -> dict[str, Any]:
    from owlreason.services.querying.summary import summarise, summarise_with_undecided

    return summarise_with_undecided(knowledge) if partial else summarise(knowledge)


def _chosen_format(arguments: Namespace) -> str:
    if arguments.json:
        if arguments.format not in (None, "json"):
            raise InputError(f"--json and --format {arguments.format} exclude each other")
        return "json"
    suffix = os.path.splitext(arguments.output or "")[1].lower()
    return str(arguments.format or _FORMAT_OF_SUFFIX.get(suffix, "text"))


def _render(summary: dict[str, Any], form: str, session: Session) -> str:
    if form == "json":
        return session.as_json(summary)
    if summary["consistent"] is False:
        return INCONSISTENT + "\n"
    if form == "text":
        from owlreason.reports.tree import summary_lines

        return "\n".join(summary_lines(summary, session.ontology.labels)) + "\n"
    from owlreason.reports.pictures import draw_hierarchy

    return draw_hierarchy(summary, session.ontology, form, os.path.basename(session.arguments.file))
