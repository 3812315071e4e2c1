"""`owlreason extract`"""

from __future__ import annotations

import os
import re
from argparse import ArgumentParser, Namespace

from owlreason import formats
from owlreason import model as m
from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_output, check_output
from owlreason.cli.session import Session
from owlreason.errors import InputError
from owlreason.formats.base.iris import is_absolute
from owlreason.formats.bytes.decoding import to_utf8
from owlreason.formats.drafts import Draft
from owlreason.formats.manchester.names import ANY
from owlreason.formats.writing import write_content
from owlreason.host.collector import collector_paused
from owlreason.reports.naming import counted
from owlreason.services.release.extracting import module_axioms

_COMMENT = r"^('(?:\\.|[^'\\])*')?(.*?)(?:(?:^|\s)#.*)?$"


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "names", metavar="NAME", nargs="*", help="a class, a property or an individual"
    )
    parser.add_argument(
        "--names-from",
        metavar="FILE",
        action="append",
        help="a text file with one name on each line, and # before a comment",
    )
    parser.add_argument(
        "--ignore-unknown", action="store_true", help="warn of names that FILE lacks, and go on"
    )
    group = parser.add_argument_group("what to write")
    add_output(group)
    group.add_argument("--iri", metavar="IRI", help="of the module (default: none)")


def run(arguments: Namespace, session: Session) -> int:
    output = arguments.output
    check_output(output)
    syntax = formats.output_syntax(output, arguments.format)
    if os.path.realpath(output) == os.path.realpath(arguments.file):
        raise InputError(f"{output}: the module would overwrite the ontology")
    if arguments.iri is not None and not is_absolute(arguments.iri):
        raise InputError(f"--iri needs an absolute IRI, not {arguments.iri!r}")
    given = [("", name) for name in arguments.names]
    for path in arguments.names_from or []:
        given += _listed_in(path, arguments.encoding)
    if not given:
        raise InputError("there is nothing to extract: give a NAME, or some with --names-from")
    if arguments.strict:
        session.knowledge  # noqa: B018  (building it refuses what `strict` rules out)
    names = _entities(given, session)
    with session.budget, collector_paused(), session.noting():
        session.budget.begin("extracting")
        draft = Draft(arguments.file, session.policy, merged=True)
        axioms = module_axioms(draft.axioms(), names, session.budget)
        content = draft.part(axioms)
        content.iri = arguments.iri
        write_content(content, output, syntax)
    count = sum(not isinstance(axiom, m.Declaration) for axiom in axioms)
    data = {"names": sorted({each.iri for each in names}), "axioms": count, "output": output}
    session.answer(data, [f"{output}: {counted(count, 'logical axiom')}"])
    return status.DONE


def _listed_in(path: str, encoding: str | None) -> list[tuple[str, str]]:
    """Each name after its place."""
    try:
        with open(path, "rb") as file:
            text = to_utf8(path, file.read(), encoding).decode()
    except UnicodeDecodeError:
        raise InputError(f"{path}: this is not UTF-8; name its encoding with --encoding") from None
    lines = [re.sub(_COMMENT, r"\1\2", line.strip()).strip() for line in text.splitlines()]
    return [(f"{path}:{number}: ", line) for number, line in enumerate(lines, 1) if line]


def _entities(given: list[tuple[str, str]], session: Session) -> list[m.Entity]:
    names, found = formats.Names(session.ontology), []
    for place, text in given:
        if session.arguments.ignore_unknown and not names.candidates(text.strip(), ANY):
            session.notes.append(f"{place}the name {text} is unknown, and was left out")
            continue
        try:
            found.append(names.entity(text))
        except InputError as error:
            raise InputError(f"{place}{error}") from None
    if not found:
        raise InputError(f"{session.arguments.file}: it has none of the names")
    return found
