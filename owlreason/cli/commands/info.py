"""`owlreason info`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from typing import Any

from owlreason import model as m
from owlreason.cli import status
from owlreason.cli.arguments import add_input
from owlreason.cli.session import Session, tell
from owlreason.errors import InputError, UnsupportedError
from owlreason.model.ontology import signature
from owlreason.reports.naming import Naming, counted
from owlreason.reports.tree import printable
from owlreason.services.analysis.logic import logic_name
from owlreason.services.analysis.profiles import profile_violations
from owlreason.services.analysis.restrictions import Violation, outside_dl
from owlreason.services.modularity.locality import is_built_in
from owlreason.services.querying.arguments import Terms

_ENTITIES: dict[str, type] = {
    "classes": m.Class,
    "object_properties": m.ObjectProperty,
    "data_properties": m.DataProperty,
    "individuals": m.NamedIndividual,
}
_MOST_LISTED = 20


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "--require-profile",
        type=str.upper,
        choices=("DL", "EL", "QL", "RL"),
        action="append",
        help="exit with 1 unless the ontology is in this profile of OWL 2; may be repeated",
    )
    group = parser.add_argument_group("printing the axioms instead")
    notation = group.add_mutually_exclusive_group()
    notation.add_argument("--dl", action="store_true", help="in the notation of description logic")
    notation.add_argument("--manchester", action="store_true", help="in Manchester syntax")
    notation.add_argument(
        "--tptp", action="store_true", help="the object part, as first-order logic for a prover"
    )
    group.add_argument(
        "--conjecture",
        metavar="AXIOM",
        help="with --tptp: the goal, in Manchester syntax or a file",
    )


def run(arguments: Namespace, session: Session) -> int:
    if arguments.conjecture is not None and not arguments.tptp:
        raise InputError("--conjecture needs --tptp")
    if arguments.require_profile and (arguments.tptp or arguments.dl or arguments.manchester):
        raise InputError("--require-profile does not go with printing the axioms")
    ontology = session.ontology
    if arguments.strict:
        session.knowledge  # noqa: B018  (building it refuses what `strict` rules out)
    logical = [axiom for axiom in ontology.axioms if not isinstance(axiom, m.Declaration)]
    naming = Naming(ontology, dl=arguments.dl)
    if arguments.tptp:
        _export(arguments.conjecture, session)
    elif arguments.dl or arguments.manchester:
        lines = [naming.show(axiom) for axiom in logical]
        session.answer({"axioms": lines}, lines)
    else:
        profiles = _describe(logical, naming, session)
        broken = [name for name in arguments.require_profile or [] if name not in profiles]
        if broken:
            tell(f"the ontology is outside OWL 2 {' and '.join(dict.fromkeys(broken))}")
            return status.NO
    return status.DONE


def _export(conjecture: str | None, session: Session) -> None:
    from owlreason.semantics import to_tptp

    axioms = list(session.ontology.axioms)
    goal = (
        None
        if conjecture is None
        else Terms(session.ontology, session.policy).conclusion(conjecture)
    )
    if session.arguments.unique_names:
        names = [each for each in signature(axioms) if isinstance(each, m.NamedIndividual)]
        axioms += [m.DifferentIndividuals(names)] * (len(names) > 1)
    text = to_tptp(m.Ontology(axioms, omissions=session.ontology.omissions), goal)
    if left_out := text.count("% left out, "):
        warning = f"{counted(left_out, 'axiom')} left out of the export; its comments say which"
        if session.arguments.strict:
            raise UnsupportedError(f"refused in strict mode: {warning}")
        session.omissions.append(warning)
    session.answer({"tptp": text}, text.splitlines())


def _describe(logical: list[m.Axiom], naming: Naming, session: Session) -> list[str]:
    """Returns the profiles that it is in."""
    ontology = session.ontology
    entities = [each for each in signature(ontology.axioms) if not is_built_in(each.iri)]
    counts = {key: sum(type(each) is kind for each in entities) for key, kind in _ENTITIES.items()}
    counts["logical_axioms"] = len(logical)
    outside = outside_dl(ontology.axioms)
    session.budget.check()
    # What could not be read as an axiom is outside OWL 2 DL. A missing import is only unknown.
    skips_imports = session.policy.ignore_missing
    unread = [each for each in ontology.omissions if not (skips_imports and "import" in each)]
    violations = profile_violations(ontology.axioms)
    fitting = [name for name, axioms in violations.items() if not axioms]
    data: dict[str, Any] = {
        "iri": ontology.iri,
        "version_iri": ontology.version_iri,
        "imports": sorted(ontology.imports),
        "documents": list(dict.fromkeys(document for document, _ in ontology.sources)),
        "counts": counts,
        "axiom_types": dict(sorted(Counter(type(axiom).__name__ for axiom in logical).items())),
        "logic": logic_name(logical),
        "profiles": [] if outside or unread else ["DL", *fitting],
        "outside_dl": [{**naming.as_data(axiom), "reason": reason} for axiom, reason in outside],
        "outside_profiles": {
            name: {"count": len(axioms), "first": naming.as_data(axioms[0])}
            for name, axioms in violations.items()
            if axioms
        },
    }
    lines = _table(data) + _violation_lines(outside, naming)
    if unread:
        lines += ["", "Parts that are no OWL 2 axioms are named in the warnings."]
    session.answer(data, lines)
    return list(data["profiles"])


def _table(data: dict[str, Any]) -> list[str]:
    rows: list[tuple[str, object]] = [("ontology", data["iri"] or "without IRI")]
    rows += [("version", data["version_iri"])] * bool(data["version_iri"])
    rows += [("imports", iri) for iri in data["imports"] or ["none"]]
    rows += [(key.replace("_", " "), count) for key, count in data["counts"].items()]
    rows += [(f"  {kind}", count) for kind, count in Counter(data["axiom_types"]).most_common()]
    rows.append(("logic", data["logic"] + " with rules" * ("DLSafeRule" in data["axiom_types"])))
    rows.append(("profiles", ", ".join(f"OWL 2 {name}" for name in data["profiles"]) or "none"))
    for name, found in data["outside_profiles"].items():
        example = found["first"]["manchester"]
        rows.append((f"  against {name}", f"{counted(found['count'], 'axiom')}, first: {example}"))
    width = max(len(title) for title, _ in rows)
    return [printable(f"{title:{width}}  {value}") for title, value in rows]


def _violation_lines(outside: list[Violation], naming: Naming) -> list[str]:
    lines = ["", "Outside OWL 2 DL:"] if outside else []
    for axiom, reason in outside[:_MOST_LISTED]:
        lines += [f"  {naming.show(axiom)}", f"    {printable(reason)}"]
    if len(outside) > _MOST_LISTED:
        lines.append(f"  ... and {len(outside) - _MOST_LISTED} more; --json lists all")
    return lines
