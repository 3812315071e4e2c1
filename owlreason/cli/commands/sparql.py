"""`owlreason sparql`"""

from __future__ import annotations

import os
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING, Final

from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_tolerant
from owlreason.cli.session import Session
from owlreason.cli.streaming import stream
from owlreason.errors import InputError

if TYPE_CHECKING:
    from owlreason.sparql.results.result import Answers

_FOR_ROWS: Final = ("table", "json", "xml", "csv", "tsv")
_FOR_GRAPHS: Final = {"turtle": "turtle", "ntriples": "nt", "xml": "xml", "json": "json-ld"}


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser, "DATA")
    add_tolerant(parser)
    parser.add_argument("query", metavar="QUERY", help="a file, the text itself, or - for stdin")
    parser.add_argument(
        "--format",
        choices=list(dict.fromkeys([*_FOR_ROWS, *_FOR_GRAPHS])),
        help="default: table, and turtle for CONSTRUCT and DESCRIBE",
    )
    parser.add_argument("--iris", action="store_true", help="show IRIs in the table, not labels")


def run(arguments: Namespace, session: Session) -> int:
    if arguments.json and arguments.format not in (None, "json"):
        raise InputError(f"--json and --format {arguments.format} exclude each other")
    place, text = _query(arguments.query, arguments.encoding)

    from owlreason.sparql.endpoint import Endpoint
    from owlreason.sparql.facts.sources import stated_triples

    knowledge = session.knowledge
    endpoint = Endpoint(
        lambda: knowledge, lambda: stated_triples(arguments.file, session.policy, session.ontology)
    )
    try:
        answers = endpoint.query(text)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    with session.noting():
        stream(_written(answers, "json" if arguments.json else arguments.format, session), session)
    return status.NO if answers.askAnswer is False else status.DONE


def _query(given: str, encoding: str | None) -> tuple[str, str]:
    """Where it is from, and its text."""
    from owlreason.formats.bytes.decoding import to_utf8
    from owlreason.sparql.syntax.parsing import LONGEST_QUERY

    most = 4 * LONGEST_QUERY + 4
    if given == "-":
        place, data = "stdin", sys.stdin.buffer.read(most)
    elif (
        os.path.exists(given)
        or not re.search(r"[{<\s]", given)
        or given.endswith((".rq", ".sparql"))
    ):
        with open(given, "rb") as file:
            place, data = given, file.read(most)
    else:
        return "the query", given
    try:
        return place, to_utf8(place, data, encoding).decode()
    except UnicodeDecodeError:
        raise InputError(f"{place}: this is not UTF-8; name its encoding with --encoding") from None


def _written(answers: Answers, form: str | None, session: Session) -> Iterable[str]:
    from owlreason.sparql.results.formats import WRITERS, graph_text

    if answers.graph is not None and (form or "turtle") in _FOR_GRAPHS:
        return [graph_text(answers.graph, _FOR_GRAPHS[form or "turtle"])]
    if form in (None, "table"):
        return (line + "\n" for line in answers.lines(session.arguments.iris))
    if form not in WRITERS:
        raise InputError(f"--format {form} is for CONSTRUCT and DESCRIBE")
    return WRITERS[form](
        answers.columns(),
        answers.rows(),
        answers.askAnswer,
        lambda: session.closing(is_json=form == "json"),
    )
