"""`owlreason reason`"""

from __future__ import annotations

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from owlreason import formats
from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_partial, check_output
from owlreason.cli.commands.check import INCONSISTENT
from owlreason.cli.session import Session, tell
from owlreason.errors import InputError
from owlreason.reports.tree import display_names, unsatisfiable_lines
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying.inferences import (
    DEFAULT_KINDS,
    KINDS,
    about_own_entities,
    inferred_axioms,
    kinds_named,
    newly_equivalent_classes,
)


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_partial(parser)
    group = parser.add_argument_group("what to write")
    group.add_argument("-o", "--output", metavar="OUT", required=True, help="the file to write")
    group.add_argument(
        "--format",
        metavar="SYNTAX",
        help="rdfxml, turtle, ntriples, jsonld, owlxml, functional or manchester "
        "(default: by OUT's extension)",
    )
    group.add_argument(
        "--infer",
        type=_kinds,
        action="extend",
        metavar="KIND,...",
        help=f"any of {', '.join(KINDS)}, default, all (default: {', '.join(DEFAULT_KINDS)})",
    )
    group.add_argument(
        "--indirect",
        action="store_true",
        help="all superclasses, superproperties and types, not only the direct ones",
    )
    group.add_argument(
        "--exclude-imported",
        action="store_true",
        help="leave out the inferences that are only about imported entities",
    )
    group.add_argument("--only-new", action="store_true", help="leave out the input's own axioms")
    group.add_argument(
        "--mark-inferred", action="store_true", help="annotate each inferred axiom as such"
    )
    group = parser.add_argument_group("when to write nothing and exit with 1")
    group.add_argument(
        "--fail-on-unsatisfiable", action="store_true", help="if a class is unsatisfiable"
    )
    group.add_argument(
        "--fail-on-equivalent",
        action="store_true",
        help="if named classes turn out equivalent without being stated so",
    )


def _kinds(text: str) -> list[str]:
    try:
        return kinds_named([text])
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def run(arguments: Namespace, session: Session) -> int:
    output = arguments.output
    check_output(output)
    syntax = formats.output_syntax(output, arguments.format)
    if arguments.only_new and os.path.realpath(output) == os.path.realpath(arguments.file):
        raise InputError(f"{output}: --only-new would replace the ontology by its inferences")
    return session.conclude(lambda knowledge: _reason(knowledge, session, syntax))


def _reason(knowledge: KnowledgeBase, session: Session, syntax: str) -> int:
    arguments, output = session.arguments, session.arguments.output
    if not knowledge.is_consistent():
        return _refuse(session, {"consistent": False}, [INCONSISTENT])
    unsatisfiable = sorted(knowledge.class_hierarchy().unsatisfiable)
    equivalent = newly_equivalent_classes(knowledge)
    answer: dict[str, object] = {
        "consistent": knowledge.consistency_is_known or None,
        "unsatisfiable": unsatisfiable,
        "newly_equivalent": equivalent,
    }
    if arguments.partial:
        answer["undecided"] = list(knowledge.undecided)
    faults = _faults(
        session,
        unsatisfiable if arguments.fail_on_unsatisfiable else [],
        equivalent if arguments.fail_on_equivalent else [],
    )
    if faults:
        return _refuse(session, answer, faults)
    inferred = inferred_axioms(knowledge, arguments.infer or DEFAULT_KINDS, not arguments.indirect)
    if arguments.exclude_imported:
        inferred = about_own_entities(inferred, session.ontology)
    if arguments.partial:
        session.budget.lift()
    with session.noting():
        formats.write_reasoned(
            arguments.file,
            inferred,
            output,
            syntax=syntax,
            only_new=arguments.only_new,
            mark=arguments.mark_inferred,
            policy=session.policy,
        )
    done = f"{output}: {len(inferred)} inferred axiom{'s' * (len(inferred) != 1)}"
    session.answer({**answer, "inferred": len(inferred), "output": output}, [done])
    if unsatisfiable:
        tell(f"warning: {len(unsatisfiable)} unsatisfiable; `owlreason check` lists the classes")
    return session.done


def _faults(session: Session, unsatisfiable: list[str], equivalent: list[list[str]]) -> list[str]:
    if not unsatisfiable and not equivalent:
        return []
    names = display_names(session.knowledge.classes, session.ontology.labels)
    lines = unsatisfiable_lines(unsatisfiable, names) if unsatisfiable else []
    if equivalent:
        lines.append("newly equivalent classes:")
        lines += ["  " + " = ".join(names[iri] for iri in group) for group in equivalent]
    return lines


def _refuse(session: Session, answer: dict[str, object], lines: list[str]) -> int:
    session.answer({**answer, "output": None}, lines)
    tell(f"{session.arguments.output} was not written")
    return status.NO
