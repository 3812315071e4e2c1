"""The options that several commands share."""

from __future__ import annotations

import os
from argparse import ArgumentParser, ArgumentTypeError, HelpFormatter, _ActionsContainer


def new_parser(name: str, description: str, epilog: str) -> ArgumentParser:
    return ArgumentParser(
        name, description=description, epilog=epilog, formatter_class=_formatter, allow_abbrev=False
    )


def _formatter(prog: str) -> HelpFormatter:
    # Left to find the width itself, argparse imports shutil on every run.
    try:
        columns = os.get_terminal_size().columns or 80
    except OSError:
        columns = 80
    return HelpFormatter(prog, max_help_position=30, width=min(columns, 100) - 2)


def add_input(parser: ArgumentParser, name: str = "FILE") -> None:
    """FILE, and all the options that `Session` reads."""
    parser.add_argument("file", metavar=name, help="an ontology, in any supported syntax")
    parser.add_argument("--json", action="store_true", help="answer in JSON")
    parser.add_argument(
        "--timeout",
        type=seconds,
        metavar="SECONDS",
        help="give up after this time, loading included",
    )
    parser.add_argument(
        "--stats", action="store_true", help="also give times by stage and counts by mechanism"
    )
    add_reading(parser)
    add_naming(parser)


def add_naming(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("showing names")
    group.add_argument(
        "--language",
        type=_language,
        metavar="TAG",
        help="prefer labels in this language, such as de or pt-BR (default: the locale's)",
    )
    group.add_argument("--no-labels", action="store_true", help="show short names, not labels")


def _language(text: str) -> str:
    from owlreason.model.labels import language_tag

    if not language_tag(text):
        raise ArgumentTypeError(f"expected a language tag such as de or pt-BR, not {text!r}")
    return language_tag(text)


def add_reading(parser: ArgumentParser) -> None:
    """The options that decide what an input file means."""
    group = parser.add_argument_group("reading the ontology")
    group.add_argument(
        "--strict",
        action="store_true",
        help="refuse an axiom outside OWL 2 DL, rather than weaken it and warn",
    )
    group.add_argument(
        "--unique-names",
        action="store_true",
        help="take individuals with different names to be different",
    )
    group.add_argument(
        "--encoding", metavar="NAME", help="of the files that are not UTF-8, such as cp1251"
    )
    group.add_argument("--catalog", metavar="FILE", help="an XML catalog that locates imports")
    group.add_argument(
        "--ignore-missing-imports",
        action="store_true",
        help="go on without imports that cannot be found; the answer is marked incomplete",
    )
    group.add_argument(
        "--fetch-imports", action="store_true", help="download imports that are not found locally"
    )


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = 0.0
    if not 0 < value < 1e8:
        raise ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")
    return value


def check_output(path: str) -> None:
    """Fail before the reasoning, not after it, if `path` cannot be written."""
    from owlreason.errors import InputError

    folder = os.path.dirname(os.path.abspath(path))
    if os.path.isdir(path):
        raise InputError(f"{path}: cannot write: it is a folder")
    if os.path.exists(path) and not os.path.isfile(path):
        return  # a pipe or a device, which is written to and not replaced
    if not os.path.isdir(folder):
        raise InputError(f"{path}: cannot write: there is no folder {folder}")
    if not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot write: permission denied")


def add_partial(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--partial", action="store_true", help="at the time-out, give what is proved so far"
    )


def add_tolerant(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--tolerant",
        action="store_true",
        help="set aside the assertions that contradict each other, and answer from the rest",
    )


def add_output(group: _ActionsContainer) -> None:
    group.add_argument("-o", "--output", metavar="OUT", required=True, help="the file to write")
    group.add_argument(
        "--format",
        metavar="SYNTAX",
        help="rdfxml, turtle, ntriples, jsonld, owlxml, functional or manchester "
        "(default: by OUT's extension)",
    )


def add_properties(group: _ActionsContainer) -> None:
    group.add_argument(
        "--property",
        metavar="P",
        action="append",
        help="only the relations over this object property; may be repeated (default: all)",
    )


def add_release_checks(group: _ActionsContainer) -> None:
    group.add_argument(
        "--fail-on-unsatisfiable-properties",
        action="store_true",
        help="if a property can have no values",
    )
    group.add_argument(
        "--fail-on-any-equivalent",
        action="store_true",
        help="if named classes are equivalent, even if that is stated",
    )
