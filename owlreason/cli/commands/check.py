"""`owlreason check`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from owlreason.cli import faults, status
from owlreason.cli.arguments import add_input, add_release_checks
from owlreason.cli.session import Session
from owlreason.errors import InputError

INCONSISTENT = "inconsistent; `owlreason explain` shows why"


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--consistency-only", action="store_true", help="do not look for unsatisfiable classes"
    )
    parser.add_argument(
        "--all", action="store_true", help="if it is inconsistent, show every conflict"
    )
    add_release_checks(parser.add_argument_group("when else to exit with 1"))


def run(arguments: Namespace, session: Session) -> int:
    is_strict = arguments.fail_on_unsatisfiable_properties or arguments.fail_on_any_equivalent
    if is_strict and arguments.consistency_only:
        raise InputError("--consistency-only and the options --fail-on-... exclude each other")
    is_brief = arguments.json or arguments.consistency_only
    session.needs_labels = not arguments.no_labels and (arguments.all or not is_brief)
    knowledge = session.knowledge
    if not knowledge.is_consistent():
        if arguments.all:
            _show_conflicts(session)
        else:
            session.answer({"consistent": False}, [INCONSISTENT])
        return status.NO
    data: dict[str, object] = {"consistent": True, **({"conflicts": []} if arguments.all else {})}
    lines = ["consistent" if session.complete else "consistent, as far as could be checked"]
    if arguments.consistency_only:
        session.answer(data, lines)
        return status.DONE
    data["unsatisfiable"] = unsatisfiable = sorted(knowledge.class_hierarchy().unsatisfiable)
    none = "no unsatisfiable classes" + ("" if session.complete else " found")
    lines += faults.class_lines(session, unsatisfiable) or [none]
    empty = faults.empty_properties(session, arguments.fail_on_unsatisfiable_properties)
    data["unsatisfiable_properties"] = None if empty is None else faults.iris(empty)
    lines += faults.property_lines(session, empty or [])
    fails = bool(unsatisfiable or (empty and arguments.fail_on_unsatisfiable_properties))
    if arguments.fail_on_any_equivalent:
        data["equivalent"] = groups = knowledge.class_hierarchy().equivalent_groups()
        lines += faults.group_lines(session, "equivalent classes", groups)
        fails = fails or bool(groups)
    session.answer(data, lines)
    return status.NO if fails else status.DONE


def _show_conflicts(session: Session) -> None:
    from owlreason.reports.conflicts import conflict_lines
    from owlreason.reports.explanations import axiom_sets_data
    from owlreason.reports.layouts import TextLayout
    from owlreason.reports.naming import Naming
    from owlreason.services.conflicts.tolerance import conflicts_of

    with session.budget:
        conflicts = conflicts_of(session.knowledge)
    naming = Naming(session.ontology)
    if session.arguments.json:
        session.answer({"consistent": False, "conflicts": axiom_sets_data(conflicts, naming)}, [])
    else:
        session.answer({}, conflict_lines(conflicts, TextLayout(naming)))
