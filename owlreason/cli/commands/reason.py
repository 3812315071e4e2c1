"""`owlreason reason`"""

from __future__ import annotations

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import Any

from owlreason import formats
from owlreason import model as m
from owlreason.cli import faults, status
from owlreason.cli.arguments import (
    add_input,
    add_output,
    add_partial,
    add_properties,
    add_release_checks,
    add_tolerant,
    check_output,
)
from owlreason.cli.commands.check import INCONSISTENT
from owlreason.cli.commands.relations import chosen_properties
from owlreason.cli.session import Session, tell
from owlreason.errors import InputError
from owlreason.formats.drafts import Draft
from owlreason.formats.writing import write_draft
from owlreason.host.collector import collector_paused
from owlreason.model.ontology import signature
from owlreason.reports.naming import counted
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying.inferences import (
    DEFAULT_KINDS,
    KINDS,
    about_own_entities,
    inferred_axioms,
    kinds_named,
    newly_equivalent_classes,
)
from owlreason.services.release.changes import Changes
from owlreason.services.release.checks import unsatisfiable_properties
from owlreason.services.release.relations import as_axiom, relations

_EXISTENTIAL = "existential"
"""It is no part of `all`, whose axioms are between names."""


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_partial(parser)
    add_tolerant(parser)
    group = parser.add_argument_group("what to write")
    add_output(group)
    group.add_argument(
        "--infer",
        type=_kinds,
        action="extend",
        metavar="KIND,...",
        help=f"any of {', '.join(KINDS)}, default, all (of those), {_EXISTENTIAL} "
        f"(default: {', '.join(DEFAULT_KINDS)})",
    )
    add_properties(group)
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
    group.add_argument(
        "--relax",
        action="store_true",
        help="also state the named and existential conjuncts of definitions as superclasses",
    )
    group.add_argument(
        "--reduce",
        action="store_true",
        help="leave out the subclass axioms that the others and the property axioms imply",
    )
    group.add_argument(
        "--reduce-annotated", action="store_true", help="as --reduce, and annotated ones too"
    )
    group.add_argument(
        "--merge-imports", action="store_true", help="write the imports' axioms into OUT as well"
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
    add_release_checks(group)


def _kinds(text: str) -> list[str]:
    try:
        return kinds_named([text], _EXISTENTIAL)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def run(arguments: Namespace, session: Session) -> int:
    output = arguments.output
    check_output(output)
    syntax = formats.output_syntax(output, arguments.format)
    if arguments.only_new and os.path.realpath(output) == os.path.realpath(arguments.file):
        raise InputError(f"{output}: --only-new would replace the ontology by its inferences")
    if arguments.only_new and (arguments.merge_imports or arguments.reduce_annotated):
        raise InputError("--only-new writes no stated axioms, so there is none to merge or reduce")
    if arguments.property and _EXISTENTIAL not in (arguments.infer or []):
        raise InputError(f"--property needs --infer {_EXISTENTIAL}")
    arguments.reduce = arguments.reduce or arguments.reduce_annotated
    return session.conclude(lambda knowledge: _reason(knowledge, session, syntax))


def _reason(knowledge: KnowledgeBase, session: Session, syntax: str) -> int:
    arguments, output = session.arguments, session.arguments.output
    kinds = arguments.infer or DEFAULT_KINDS
    properties = chosen_properties(session) if _EXISTENTIAL in kinds else []
    if not knowledge.is_consistent():
        return _refuse(session, {"consistent": False}, [INCONSISTENT])
    unsatisfiable = sorted(knowledge.class_hierarchy().unsatisfiable)
    answer: dict[str, Any] = {
        "consistent": knowledge.consistency_is_known or None,
        "unsatisfiable": unsatisfiable,
        "newly_equivalent": newly_equivalent_classes(knowledge),
    }
    if arguments.partial:
        answer["undecided"] = list(knowledge.undecided)
    if found := _faults(session, answer):
        return _refuse(session, answer, found)
    inferred = inferred_axioms(knowledge, set(kinds) - {_EXISTENTIAL}, not arguments.indirect)
    if properties and not knowledge.is_partial:
        stated = set(knowledge.ontology.axioms)
        links = map(as_axiom, relations(knowledge, properties, not arguments.indirect))
        inferred += [axiom for axiom in links if axiom not in stated]
    if arguments.exclude_imported:
        inferred = about_own_entities(inferred, session.ontology)
    counts = _write(session, inferred, syntax)
    done = [counted(counts["inferred"], "inferred axiom")]
    done += [f"{counts['relaxed']} from definitions"] if arguments.relax else []
    done += [f"{counts['reduced']} stated left out as redundant"] if "reduced" in counts else []
    session.answer({**answer, **counts, "output": output}, [f"{output}: {', '.join(done)}"])
    if unsatisfiable:
        tell(f"warning: {len(unsatisfiable)} unsatisfiable; `owlreason check` lists the classes")
    return session.done


def _write(session: Session, inferred: list[m.Axiom], syntax: str) -> dict[str, int]:
    """Returns the numbers of the axioms that were added and left out."""
    arguments, ontology, budget = session.arguments, session.ontology, session.budget
    own = len(ontology.axioms) if arguments.merge_imports else ontology.sources[0][1]
    changes = Changes(ontology.axioms[:own], ontology.axioms[own:], inferred)
    if arguments.relax:
        changes.relax()
    reduces = arguments.reduce and not session.knowledge.is_partial
    if arguments.partial and not reduces:
        budget.lift()
    draft, declarations = None, []
    with collector_paused():
        if not arguments.only_new:
            draft = Draft(arguments.file, session.policy, arguments.merge_imports)
        if reduces:
            spared = None if draft is None else draft.annotated_axioms()
            changes.reduce(set() if arguments.reduce_annotated else spared, budget)
        if arguments.partial:
            budget.lift()
        if draft is not None and changes.removed:
            declarations = draft.remove(changes.removed, not arguments.reduce_annotated)
        added = [*changes.relaxed, *declarations, *_puns(session.knowledge, changes.inferred)]
        budget.begin("writing")
        with session.noting():
            write_draft(
                draft, changes.inferred, arguments.output, syntax, arguments.mark_inferred, added
            )
    counts = {"inferred": len(changes.inferred)}
    counts |= {"relaxed": len(changes.relaxed)} if arguments.relax else {}
    return counts | ({"reduced": len(changes.removed)} if reduces else {})


def _puns(knowledge: KnowledgeBase, inferred: list[m.Axiom]) -> list[m.Axiom]:
    """Declared as of one kind only, a property that is used as both would be read otherwise."""
    both = set(knowledge.object_properties).intersection(knowledge.data_properties)
    used = [each.iri for each in signature(inferred if both else []) if each.iri in both]
    return [m.Declaration(kind(iri)) for iri in used for kind in (m.ObjectProperty, m.DataProperty)]


def _faults(session: Session, answer: dict[str, Any]) -> list[str]:
    """Those to fail on. `answer` gets what is found out on the way."""
    arguments, knowledge = session.arguments, session.knowledge
    lines = []
    if arguments.fail_on_unsatisfiable:
        lines += faults.class_lines(session, answer["unsatisfiable"])
    if arguments.fail_on_unsatisfiable_properties and not knowledge.is_partial:
        empty = unsatisfiable_properties(knowledge)
        answer["unsatisfiable_properties"] = faults.iris(empty)
        lines += faults.property_lines(session, empty)
    if arguments.fail_on_any_equivalent:
        answer["equivalent"] = knowledge.class_hierarchy().equivalent_groups()
        lines += faults.group_lines(session, "equivalent classes", answer["equivalent"])
    elif arguments.fail_on_equivalent:
        lines += faults.group_lines(session, "newly equivalent classes", answer["newly_equivalent"])
    return lines


def _refuse(session: Session, answer: dict[str, object], lines: list[str]) -> int:
    session.answer({**answer, "output": None}, lines)
    tell(f"{session.arguments.output} was not written")
    return status.NO
