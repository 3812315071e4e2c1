"""What is measured on one ontology. Times are CPU seconds."""

from __future__ import annotations

import gc
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

from benchmarks.proofs import samples
from benchmarks.proofs.hermit import Inference
from owlreason import LimitError, Reasoner, formats
from owlreason import model as m

_ALLOWED_BEYOND_SUMMARY = 0.5
_ANSWERS = 5


@dataclass
class Result:
    counts: Counter[str] = field(default_factory=Counter)
    seconds: dict[str, float] = field(default_factory=dict)
    """The longest, for each kind of call."""
    inferences: list[Inference] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def timed(self, name: str, call: Any, *arguments: Any) -> tuple[Any, float]:
        """The answer is None after a time-out."""
        start = process_time()
        try:
            answer = call(*arguments)
        except LimitError:
            answer = None
        spent = process_time() - start
        self.seconds[name] = max(self.seconds.get(name, 0.0), spent)
        return answer, spent


def measure(path: Path, settings: Namespace) -> Result:
    result = Result()
    ontology = formats.read_ontology(path)
    gc.freeze()
    whole = Reasoner(ontology, timeout=settings.timeout)
    summary, allowed = result.timed("summary", whole.summary)
    if summary is None:
        raise LimitError("no summary in time")
    gc.freeze()  # so that collecting after each claim is quick
    claims = samples.KINDS[settings.claims](summary, ontology, settings.count, settings.seed)
    for claim in claims:
        result.counts["claims"] += 1
        gc.collect()
        fresh = Reasoner(ontology, timeout=settings.timeout)
        found, spent = result.timed("justification", fresh.explain, claim)
        if not found or spent > allowed + _ALLOWED_BEYOND_SUMMARY:
            result.counts["slow"] += 1
            result.remarks.append(f"slow, {spent:.2f} s: {m.to_manchester(claim)}")
        _prove(whole, claim, result)
        if found and summary["consistent"] and not settings.without_missing:
            _take_one_out(whole, claim, found[0], Random(f"{settings.seed}{claim}"), result)
    return result


def _steps(proof: Any) -> Iterator[Any]:
    seen, pending = {id(proof)}, [proof]
    while pending:
        step = pending.pop()
        yield step
        pending += [each for each in step.premises if id(each) not in seen]
        seen.update(map(id, step.premises))


def _prove(reasoner: Reasoner, claim: m.Axiom, result: Result) -> None:
    proof, _ = result.timed("proof", reasoner.prove, claim)
    if proof is None:
        result.remarks.append(f"no proof: {m.to_manchester(claim)}")
        return
    result.counts["proofs"] += 1
    for step in _steps(proof):
        if step.rule == "stated":
            assert step.conclusion in reasoner.ontology.axioms
            continue
        result.counts["steps"] += 1
        result.counts["small"] += len(step.premises) <= 4
        result.counts["named"] += step.rule != "reasoner"
        result.inferences.append(([each.conclusion for each in step.premises], step.conclusion))
        if step.rule == "reasoner" or len(step.premises) > 4:
            shown = f"{m.to_manchester(step.conclusion)}, for {m.to_manchester(claim)}"
            result.remarks.append(f"{step.rule}, {len(step.premises)} premises: {shown}")


def _states(axiom: m.SubClassOf, claim: m.Axiom) -> bool:
    """Whether the claim is a conjunct of the axiom, so that it is itself what is missing."""
    parts = axiom.sup.operands if isinstance(axiom.sup, m.ObjectIntersectionOf) else [axiom.sup]
    return any(m.SubClassOf(axiom.sub, part) == claim for part in parts)


def _take_one_out(
    whole: Reasoner, claim: m.Axiom, justification: list[m.Axiom], random: Random, result: Result
) -> None:
    """The first SubClassOf axiom, in random order, without which the claim no longer follows."""
    options = [axiom for axiom in justification if isinstance(axiom, m.SubClassOf)]
    for gone in random.sample(options, len(options)):
        rest = [axiom for axiom in whole.ontology.axioms if axiom != gone]
        damaged = Reasoner(m.Ontology(rest, labels=whole.ontology.labels), timeout=whole.timeout)
        if not damaged.entails(claim):
            answers = result.timed("missing", damaged.missing, claim, _ANSWERS)[0] or []
            is_mended = any(each != [claim] and whole.entails(each) for each in answers)
            result.counts["damaged"] += 1
            result.counts["mended"] += is_mended
            result.counts["restored"] += [gone] in answers
            if not is_mended and _states(gone, claim):
                result.counts["claim was stated"] += 1
            elif not is_mended:
                shown = [m.to_manchester(each, whole.ontology.labels) for each in (claim, gone)]
                result.remarks.append("not mended: {}, without {}".format(*shown))
            return
