"""`owlreason explain`"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from owlreason import model as m
from owlreason.cli import faults, status
from owlreason.cli.arguments import add_input
from owlreason.cli.session import Session, tell
from owlreason.errors import InputError, LimitError
from owlreason.reports import explanations as report
from owlreason.reports import proofs as drawing
from owlreason.reports.layouts import HtmlLayout, MarkdownLayout, TextLayout
from owlreason.reports.naming import Naming, counted
from owlreason.services.explanation.faults import (
    Explanation,
    explain_faults,
    is_empty,
    justifier_for,
    justify,
    logical_claims,
)
from owlreason.services.explanation.repairs import smallest_repairs
from owlreason.services.explanation.time_share import briefly
from owlreason.services.querying.arguments import Terms
from owlreason.services.release.checks import Property, has_no_values, unsatisfiable_properties

_PICTURES = ("dot", "mermaid")
_LAYOUTS = {"markdown": MarkdownLayout, "html": HtmlLayout}
_REPAIRS_OFFERED = 3
_SECONDS_FOR_OFFERED_REPAIRS = 1.5
_SHARE_TO_ANSWER = 0.15  # of the time limit, kept back for writing what was found


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "axiom",
        metavar="AXIOM",
        nargs="?",
        help="an axiom in Manchester syntax, a file of them, or an empty class or property "
        "(default: the inconsistency, or else each of those)",
    )
    parser.add_argument("--proof", action="store_true", help="show steps, not a list of axioms")
    parser.add_argument(
        "--max", type=_count, default=1, metavar="N", help="show up to N justifications of each"
    )
    parser.add_argument(
        "--missing",
        type=_count,
        default=3,
        metavar="N",
        help="if AXIOM does not follow, show up to N sets of axioms that it lacks (default: 3)",
    )
    parser.add_argument(
        "--repairs",
        type=_count,
        metavar="N",
        help="show up to N smallest repairs, however long it takes "
        f"(default: without AXIOM, up to {_REPAIRS_OFFERED} that are found quickly)",
    )
    parser.add_argument(
        "--format",
        choices=("text", "markdown", "json", "html", *_PICTURES),
        help="html is a page that folds; dot and mermaid draw a proof or a counterexample",
    )
    parser.add_argument("--dl", action="store_true", help="use the notation of description logic")


def _count(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError(f"expected a whole number, not {text!r}")
    return min(int(text), sys.maxsize)


def run(arguments: Namespace, session: Session) -> int:
    if arguments.json and arguments.format not in (None, "json"):
        raise InputError(f"--json and --format {arguments.format} exclude each other")
    if arguments.max == 0:
        raise InputError("--max must be at least 1")
    if arguments.format in _PICTURES and arguments.axiom is None and not arguments.proof:
        raise InputError(
            f"--format {arguments.format} draws a counterexample, so it needs an AXIOM; "
            "or add --proof"
        )
    arguments.json = arguments.json or arguments.format == "json"
    arguments.proof = arguments.proof or arguments.format == "html"
    answer = _Answer(session)
    if arguments.axiom is None:
        return answer.faults()
    claims = Terms(session.ontology, session.policy).claims(arguments.axiom)
    if session.knowledge.entails_all(claims):
        return answer.entailment(logical_claims(claims))
    return answer.refutation(claims)


class _Answer:
    """The verdict comes first. What time is left goes to its reasons, and cannot undo it."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._arguments = arguments = session.arguments
        self._naming = Naming(session.ontology, dl=arguments.dl)
        self._layout = _LAYOUTS.get(arguments.format, TextLayout)(self._naming)
        self._printed = 0
        self._cut_short: list[str] = []

    def _announce(self, lines: list[str]) -> None:
        """`lines` are the start of the answer. Text need not wait for the rest."""
        if not self._arguments.json and self._arguments.format in (None, "text", "markdown"):
            print(*[f"{line}\n" for line in lines[self._printed :]], sep="", end="", flush=True)
            self._printed = len(lines)

    def _give_verdict(self, lines: list[str]) -> None:
        self._announce(lines)
        budget, timeout = self._session.budget, self._session.timeout
        if timeout is not None:
            budget.restart(budget.spent() + _SHARE_TO_ANSWER * timeout)

    @contextmanager
    def _if_there_is_time(self, wanted: str) -> Iterator[None]:
        try:
            yield
        except (LimitError, MemoryError) as error:
            self._leave_out(wanted, error)

    def _leave_out(self, wanted: str, error: Exception) -> None:
        reason = str(error)
        if isinstance(error, TimeoutError):
            reason = "the time ran out"
            self._session.finish_work()  # freeing an unfinished search can take seconds
        self._cut_short.append(f"{wanted} is left out: {reason or 'out of memory'}")

    def _write(self, data: dict[str, Any], lines: list[str], title: str) -> None:
        if self._arguments.format in _PICTURES:
            for reason in self._cut_short:
                tell(reason)
        else:
            for reason in self._cut_short:
                lines += self._layout.remark(
                    self._layout.plain(f"{reason[0].upper()}{reason[1:]}.")
                )
        if self._arguments.format == "html":
            lines = [HtmlLayout.page(title, lines).rstrip("\n")]
        self._session.answer({**data, "left_out": self._cut_short}, lines[self._printed :])

    def faults(self) -> int:
        knowledge, layout = self._session.knowledge, self._layout
        consistent = knowledge.is_consistent()
        empty = knowledge.class_hierarchy().unsatisfiable if consistent else []
        self._give_verdict([] if consistent else layout.heading(layout.verdict(None)))
        claims: list[m.Axiom | None] = [*map(is_empty, empty)] if consistent else [None]
        explanations = [Explanation(claim, []) for claim in claims]
        count = counted(len(empty), "unsatisfiable class")
        with self._if_there_is_time("a justification"):
            self._justifier = justifier_for(knowledge)
            explanations = explain_faults(knowledge, self._justifier, 1)
            roots = sum(not each.inherited_from for each in explanations)
            count += f", {counted(roots, 'root cause')}"
        opening = [*layout.paragraph(f"{count}."), ""] if empty else []
        without_values = self._empty_properties() if consistent else []
        further = [Explanation(has_no_values(each), []) for each in without_values]
        if further:
            opening += [*layout.paragraph(f"{faults.counted_properties(without_values)}."), ""]
            with self._if_there_is_time("a justification"):
                for explanation in further if not self._cut_short else []:
                    justify(self._justifier, explanation, 1)
        explanations += further
        if not explanations:
            nothing = "Nothing to explain: no inconsistency and no unsatisfiable class was found."
            opening = layout.paragraph(nothing)
        goal = f"make every class{' and property' * bool(further)} satisfiable"
        data = {"unsatisfiable_properties": faults.iris(without_values)}
        self._give_reasons(
            data, opening, explanations, goal if consistent else "make it consistent"
        )
        return status.DONE if consistent else status.NO

    def _empty_properties(self) -> list[Property]:
        with self._if_there_is_time("the check of the properties"):
            if not self._cut_short:
                return unsatisfiable_properties(self._session.knowledge)
        return []

    def entailment(self, claims: list[m.Axiom]) -> int:
        knowledge, layout = self._session.knowledge, self._layout
        self._give_verdict(layout.heading(layout.verdict(claims[0])) if claims else [])
        if self._arguments.format in _PICTURES and not self._arguments.proof:
            tell("there is no counterexample to draw: the axiom follows")
        if not knowledge.is_consistent():
            tell("warning: the ontology is inconsistent, so every axiom follows")
        explanations = [Explanation(claim, []) for claim in claims]
        with self._if_there_is_time("a justification"):
            self._justifier = justifier_for(knowledge)
            for explanation in explanations:
                justify(self._justifier, explanation, 1)
        opening = [] if claims else layout.paragraph("There is no logical axiom to explain.")
        self._give_reasons({"entailed": True}, opening, explanations, "stop that")
        return status.DONE

    def _give_reasons(
        self, data: dict[str, Any], lines: list[str], explanations: list[Explanation], goal: str
    ) -> None:
        arguments, naming, layout = self._arguments, self._naming, self._layout
        proofs: report.Proofs = {}
        repairs = None
        if not self._cut_short:
            self._add_proofs(explanations, proofs)
            with self._if_there_is_time("a further justification"):
                for explanation in explanations:
                    justify(self._justifier, explanation, arguments.max)
            self._add_proofs(explanations, proofs)
            repairs = self._repairs(explanations)
        lines += report.explanation_lines(explanations, layout, proofs)
        if repairs is None and not self._cut_short:
            hint = f"{layout.option('--repairs 1')} searches for longer"
            lines += ["", *layout.paragraph(f"No smallest repair was found quickly; {hint}.")]
        lines += report.repair_lines(repairs or [], goal, layout)
        data["consistent"] = self._session.knowledge.is_consistent()
        data["explanations"] = [report.explanation_data(each, naming) for each in explanations]
        data["repairs"] = None if repairs is None else report.axiom_sets_data(repairs, naming)
        if arguments.proof:
            for explanation, entry in zip(explanations, data["explanations"], strict=True):
                found = proofs.get(explanation.conclusion, [])
                entry["proofs"] = [drawing.proof_data(each, naming) for each in found]
            if arguments.format in _PICTURES:
                draw = (
                    drawing.proofs_in_dot
                    if arguments.format == "dot"
                    else drawing.proofs_in_mermaid
                )
                lines = draw([p for each in proofs.values() for p in each], naming).splitlines()
        titles = [TextLayout(naming).verdict(each.conclusion) for each in explanations[:2]]
        self._write(data, lines, titles[0] if len(titles) == 1 else "Explanations")

    def _add_proofs(self, explanations: list[Explanation], proofs: report.Proofs) -> None:
        if not self._arguments.proof or self._cut_short:
            return
        from owlreason.services.proofs.prover import prove

        budget, unique_names = self._session.budget, self._arguments.unique_names
        with self._if_there_is_time("a proof"):
            for explanation in explanations:
                found = proofs.setdefault(explanation.conclusion, [])
                for axioms in explanation.justifications[len(found) :]:
                    found.append(prove(explanation.conclusion, axioms, budget, unique_names))

    def _repairs(self, explanations: list[Explanation]) -> list[list[m.Axiom]] | None:
        """None if time ran out. Repairs that nobody asked for must not hold up the answer."""
        arguments, justifier = self._arguments, self._justifier
        is_asked = arguments.repairs is not None or arguments.axiom is not None
        if not is_asked:
            justifier.limit_to(briefly(_SECONDS_FOR_OFFERED_REPAIRS, self._session.budget))
        wanted = (arguments.repairs or 0) if is_asked else _REPAIRS_OFFERED
        found: list[list[m.Axiom]] = []
        try:
            for repair in islice(smallest_repairs(justifier, explanations), wanted):
                found.append(repair)
        except LimitError as error:
            if is_asked:
                self._leave_out("a repair", error)
            return found or None
        return found

    def refutation(self, claims: list[m.Axiom]) -> int:
        from owlreason.reports.counterexample import Counterexample, model_lines
        from owlreason.reports.why_not import denial, why_not_data, why_not_lines
        from owlreason.services.abduction.why_not import failing_claim, why_not
        from owlreason.services.counterexample.search import find_countermodel

        knowledge, layout, form = self._session.knowledge, self._layout, self._arguments.format
        claim = failing_claim(knowledge, claims)
        lines = denial(claim, layout, self._session.complete)
        self._give_verdict(lines)
        why = why_not(knowledge, claim, self._arguments.missing)
        lines += why_not_lines(why, layout)
        self._announce(lines)
        example = None
        with self._if_there_is_time("a counterexample"):
            example = Counterexample(find_countermodel(knowledge, claims, claim), why, self._naming)
            lines += model_lines(example, layout)
            if form in _PICTURES:
                lines = (example.to_dot() if form == "dot" else example.to_mermaid()).splitlines()
        data = {"entailed": False, "consistent": True, "explanations": []}
        data |= why_not_data(why, self._naming)
        data["counterexample"] = None if example is None else example.to_json()
        self._write(data, lines, f"{self._naming.show(claim)} does not follow")
        return status.NO
