"""Check the answer on an ontology that no complete peer finishes.

    python -m benchmarks.differential.audit FILE --lower ELK_COMMAND --peer hermit --peer konclude

Each peer has to confirm a justification for each subsumption that the incomplete reasoner lacks,
and to agree on the locality modules of randomly drawn classes, as far as it finishes those.
"""

from __future__ import annotations

import argparse
import gzip
import json
import sys
from collections import Counter
from random import Random

from benchmarks.differential.answers import NOTHING, Answer, Case, Fact, axiom_of, facts, implies
from benchmarks.differential.peers import Peer
from owlreason import Reasoner
from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.ontology import signature
from owlreason.services.modularity.modules import Modules


def confirm_extras(extras: list[Fact], cases: list[Case], peer: Peer) -> Counter:
    tally: Counter = Counter()
    for fact, answer in zip(extras, peer.answers(cases), strict=True):
        if "error" in answer:
            tally["justifications without an answer"] += 1
        elif implies(facts(answer), fact):
            tally["justifications confirmed"] += 1
        else:
            tally["FAULT: justifications rejected"] += 1
            print("rejected:", *fact)
    return tally


def draw_modules(axioms: list[m.Axiom], names: list[str], count: int, largest: int) -> list[Case]:
    index = Modules(axioms, Budget()).index(range(len(axioms)))
    modules: dict[tuple[int, ...], None] = {}
    for name in Random(0).sample(names, len(names)):
        if len(modules) == count:
            break
        if len(module := tuple(index.module([name]))) <= largest:
            modules[module] = None
    return [[axioms[number] for number in each] for each in modules]


def compare_modules(cases: list[Case], ours: set[Fact], classes: int, peer: Peer) -> Counter:
    """A module has all that follows about the superclasses of each class in it."""
    tally: Counter = Counter()
    covered: set[str] = set()
    for case, answer in zip(cases, peer.answers(cases), strict=True):
        if "error" in answer:
            tally["modules without an answer"] += 1
            continue
        inside = {each.iri for each in signature(case) if isinstance(each, m.Class)}
        theirs = facts(answer)
        wrong = {fact for fact in theirs if not implies(ours, fact)}
        mine = {fact for fact in ours if fact[0] == "subclass" and fact[1] in inside}
        wrong |= {fact for fact in mine if not implies(theirs, fact)}
        tally["FAULT: modules that differ" if wrong else "modules that agree"] += 1
        covered |= inside
        for fact in wrong:
            print("differs:", *fact)
    tally[f"of {classes} classes are in those modules"] = len(covered)
    return tally


def _stored(path: str) -> Answer:
    with (gzip.open if path.endswith(".gz") else open)(path, "rb") as stream:
        return {"types": {}, **json.load(stream)}


def _sample(extras: list[Fact], count: int | None) -> list[Fact]:
    """Of empty classes and of other facts alike, as one kind may far outnumber the other."""
    if count is None:
        return extras
    drawn = Random(0).sample(extras, len(extras))
    empty = [fact for fact in drawn if fact[2] == NOTHING]
    return empty[:count] + [fact for fact in drawn if fact[2] != NOTHING][:count]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("file")
    lower = parser.add_mutually_exclusive_group(required=True).add_argument
    lower("--lower", help="a sound but incomplete reasoner, as for --peer")
    lower("--lower-answer", metavar="JSON", help="what one has answered, like classify --json")
    add("--answer", metavar="JSON", help="owlreason's classify --json, if it is at hand")
    add("--peer", action="append", help="hermit, konclude, or a command (see peers.py); repeatable")
    add("--peer-limit", type=int, default=3, help="the peer's seconds for one case")
    add("--sample", type=int, help="justify only so many empty classes, and as many other facts")
    add("--modules", type=int, default=100, help="how many modules")
    add("--largest", type=int, default=400, help="axioms in a module")
    arguments = parser.parse_args()
    reasoner = Reasoner(arguments.file)
    axioms = [each for each in reasoner.ontology.axioms if not isinstance(each, m.Declaration)]
    ours = facts(_stored(arguments.answer) if arguments.answer else reasoner.summary())
    if arguments.lower_answer:
        known = facts(_stored(arguments.lower_answer))
    else:
        known = facts(Peer(arguments.lower, 600, None).answers([axioms])[0])
    extras = sorted(fact for fact in ours if not implies(known, fact))
    print(f"{len(ours):6} facts, {len(extras)} of them beyond the incomplete reasoner's")
    missing = sum(not implies(ours, fact) for fact in known)
    if missing:
        print(f"{missing:6} FAULT: of the incomplete reasoner's answers are missing")
    extras = _sample(extras, arguments.sample)
    justifications = [list(reasoner.explain(axiom_of(fact))[0]) for fact in extras]
    names = sorted(each.iri for each in signature(axioms) if isinstance(each, m.Class))
    modules = draw_modules(axioms, names, arguments.modules, arguments.largest)
    is_faulty = missing > 0
    for name in arguments.peer or ["hermit"]:
        peer = Peer(name, arguments.peer_limit, None)
        tally = confirm_extras(extras, justifications, peer)
        tally += compare_modules(modules, ours, len(names), peer)
        print(f"{peer.label}:")
        for what, count in tally.items():
            print(f"{count:6} {what}", flush=True)
        is_faulty |= any(what.startswith("FAULT") for what in tally)
    return int(is_faulty)


if __name__ == "__main__":
    sys.exit(main())
