"""`owlreason relations`"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from functools import cache

from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_properties
from owlreason.cli.commands.check import INCONSISTENT
from owlreason.cli.session import Session, tell
from owlreason.cli.streaming import stream
from owlreason.reports.tree import printable
from owlreason.services.querying.arguments import Terms
from owlreason.services.release.relations import Relation, relatable, relations


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_properties(parser)
    parser.add_argument(
        "--direct", action="store_true", help="leave out those that follow from the listed ones"
    )
    parser.add_argument("--labels", action="store_true", help="add three columns with the names")


def run(arguments: Namespace, session: Session) -> int:
    session.needs_labels = bool(arguments.labels or arguments.property)
    properties = chosen_properties(session)
    if not session.knowledge.is_consistent():
        session.answer({"consistent": False}, [])
        tell(f"there are no relations to list: the ontology is {INCONSISTENT}")
        return status.NO
    found = relations(session.knowledge, properties, arguments.direct)
    session.budget.begin("")
    stream(_as_json(found, session) if arguments.json else _as_tsv(found, session), session)
    return status.DONE


def chosen_properties(session: Session) -> list[str]:
    terms = Terms(session.ontology, session.policy)
    given = [terms.property(text) for text in session.arguments.property or []]
    return relatable(session.knowledge, given)


def _as_tsv(found: Iterable[Relation], session: Session) -> Iterator[str]:
    cell = cache(_cell)
    if not session.arguments.labels:
        return (f"{cell(a)}\t{cell(r)}\t{cell(b)}\n" for a, r, b in found)
    from owlreason.reports.tree import display_names

    knowledge = session.knowledge
    names = display_names(knowledge.classes + knowledge.object_properties, session.ontology.labels)
    return ("\t".join(map(cell, [*row, *[names[iri] for iri in row]])) + "\n" for row in found)


def _cell(text: str) -> str:
    """Never two cells, and never a formula."""
    return "'" * text.startswith(("=", "+", "-", "@", '"')) + printable(text)


def _as_json(found: Iterable[Relation], session: Session) -> Iterator[str]:
    quoted, separator = cache(json.dumps), ""
    yield '{"consistent": true, "relations": ['
    for subject, name, filler in found:
        yield f"{separator}\n[{quoted(subject)}, {quoted(name)}, {quoted(filler)}]"
        separator = ","
    yield "], " + session.as_json({})[1:]
