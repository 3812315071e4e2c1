"""`owlreason query`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from owlreason import model as m
from owlreason.cli import status
from owlreason.cli.arguments import add_input, add_tolerant
from owlreason.cli.commands.check import INCONSISTENT
from owlreason.cli.session import Session
from owlreason.errors import InputError
from owlreason.model.node import Node
from owlreason.reports.naming import Naming
from owlreason.reports.tree import printable
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.querying import lookups
from owlreason.services.querying.arguments import Terms

Question = Callable[[KnowledgeBase, Any, bool], Any]

_CLASS, _INDIVIDUAL, _PROPERTY = "a class expression", "an individual", "a property"
# By sort of subject, then by option.
_QUESTIONS: dict[str, dict[str, Question]] = {
    _CLASS: {
        "satisfiable": lambda knowledge, subject, _: knowledge.is_satisfiable(subject),
        "equivalent": lambda knowledge, subject, _: lookups.equivalent_classes(knowledge, subject),
        "superclasses": lookups.superclasses,
        "subclasses": lookups.subclasses,
        "disjoint": lookups.disjoint_classes,
        "instances": lookups.instances,
    },
    _INDIVIDUAL: {
        "types": lookups.types,
        "values": lambda knowledge, subject, _: lookups.all_values(knowledge, subject),
        "same": lambda knowledge, subject, _: lookups.same_individuals(knowledge, subject),
        "different": lambda knowledge, subject, _: lookups.different_individuals(
            knowledge, subject
        ),
    },
    _PROPERTY: {
        "equivalent": lambda knowledge, subject, _: lookups.equivalent_properties(
            knowledge, subject
        ),
        "superproperties": lookups.superproperties,
        "subproperties": lookups.subproperties,
        "inverses": lambda knowledge, subject, _: lookups.inverse_properties(knowledge, subject),
        "domains": lookups.domains,
        "ranges": lookups.ranges,
    },
}
_HELP = {
    "satisfiable": "whether it can have an instance; if not, the exit status is 1",
    "equivalent": "the equivalent classes, or properties",
    "superclasses": "the classes strictly above",
    "subclasses": "the satisfiable classes strictly below",
    "disjoint": "the classes that share no instance with it",
    "instances": "the named individuals in it",
    "types": "its classes",
    "values": "its values of all properties",
    "same": "its other names",
    "different": "the individuals known to differ from it",
    "superproperties": "the properties strictly above",
    "subproperties": "the properties strictly below",
    "inverses": "its named inverses",
    "domains": "the classes of whatever has a value",
    "ranges": "the classes or datatypes that hold all values",
}
_ONLY_ON_REQUEST = ("disjoint", "different")  # they may take a test for each name


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_tolerant(parser)
    parser.add_argument(
        "expression",
        metavar="EXPRESSION",
        help='a class expression in Manchester syntax ("Pizza and hasTopping some Cheese"), '
        "an individual or a property; without a question, the usual ones are answered",
    )
    parser.add_argument("--direct", action="store_true", help="list only the nearest names")
    parser.add_argument("--iris", action="store_true", help="list IRIs, not labels")
    unlisted = dict(_HELP)
    for sort, questions in _QUESTIONS.items():
        group = parser.add_argument_group(f"questions about {sort}")
        for option in [option for option in questions if option in unlisted]:
            group.add_argument(f"--{option}", action="store_true", help=unlisted.pop(option))


def run(arguments: Namespace, session: Session) -> int:
    asked = [option for option in _HELP if getattr(arguments, option)]
    sort, subject = _subject(arguments.expression, asked, Terms(session.ontology, session.policy))
    knowledge = session.knowledge
    if not knowledge.is_consistent():
        session.answer({"consistent": False}, [INCONSISTENT])
        return status.NO
    unasked = [*_ONLY_ON_REQUEST, *["inverses"] * isinstance(subject, m.DataProperty)]
    options = asked or [option for option in _QUESTIONS[sort] if option not in unasked]
    answers = {
        each: _QUESTIONS[sort][each](knowledge, subject, arguments.direct) for each in options
    }
    naming = Naming(session.ontology)
    lines: list[str] = []
    for option, answer in answers.items():
        shown = _lines(answer, naming, arguments.iris)
        if len(answers) == 1 or isinstance(answer, bool):
            lines += shown
        elif shown or asked:
            lines += [f"{option}:", *[f"  {line}" for line in shown]]
    data = {option: _data(answer) for option, answer in answers.items()}
    session.answer({"consistent": True, "expression": m.to_functional(subject), **data}, lines)
    return status.NO if arguments.satisfiable and not answers["satisfiable"] else status.DONE


def _subject(text: str, asked: list[str], terms: Terms) -> tuple[str, Node]:
    """The questions decide between the entities that share a name."""
    readers: dict[str, Callable[[str], Node]] = {
        _CLASS: terms.class_expression,
        _INDIVIDUAL: terms.individual,
        _PROPERTY: terms.property,
    }
    sorts = [sort for sort in readers if set(asked) <= _QUESTIONS[sort].keys()]
    if not sorts:
        listed = ", ".join(f"--{option}" for option in asked)
        raise InputError(f"{listed} do not ask about the same sort of thing")
    errors: list[InputError] = []
    for sort in sorts:
        try:
            return sort, readers[sort](text)
        except InputError as error:
            errors.append(error)
    if len(sorts) > 1 and len(text.split()) == 1 and text.strip()[0] not in "({":
        terms.names.entity(text)  # its suggestions are of all sorts
    raise errors[0]


def _lines(answer: Any, naming: Naming, iris: bool) -> list[str]:
    def show(item: str | m.Literal) -> str:
        if isinstance(item, m.Literal):
            return naming.show(item)
        return printable(item) if iris else naming.name(item)

    if isinstance(answer, bool):
        return ["satisfiable" if answer else "unsatisfiable"]
    if isinstance(answer, dict):
        return [f"{show(prop)} {show(value)}" for prop in answer for value in answer[prop]]
    return sorted(map(show, answer), key=lambda name: name.lstrip("'").casefold())


def _data(answer: Any) -> Any:
    if isinstance(answer, dict):
        return {prop: [_data(value) for value in values] for prop, values in answer.items()}
    if isinstance(answer, m.Literal):
        return {"lexical": answer.lexical, "datatype": answer.datatype, "language": answer.language}
    return answer
