"""Put random ontologies to owlreason and to another reasoner, and settle each disagreement.

    python -m benchmarks.differential --peer hermit --referee konclude --count 2000 --cache DIR

Compared are consistency, all subsumptions and all types. Each disputed fact is settled by the
referees, by the E prover if it is installed, or by a search for a finite model. The exit
status is 1 unless each is settled against the peer and owlreason never fails.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from random_ontologies import PROFILES, random_axioms, shown

from benchmarks.differential.answers import (
    Answer,
    Case,
    Fact,
    Ourselves,
    axiom_of,
    disputes,
    facts,
    implies,
)
from benchmarks.differential.peers import Peer
from benchmarks.differential.referee import by_proof, by_referees, mentions
from benchmarks.differential.shrink import shrink_all
from owlreason.options import SWITCHES

_ROUND = 1000
_PEER_WRONG = "the peer is wrong"


@dataclass
class Finding:
    seed: int
    case: Case
    kind: str
    """Either "extra" or "missing" if `fact` is disputed, else owlreason's error."""
    fact: Fact | None = None
    verdict: str = ""
    grounds: str = ""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("--peer", default="hermit", help="hermit, konclude, or a command (see peers.py)")
    add("--referee", action="append", default=[], help="a peer for second opinions; repeatable")
    add("--first", type=int, default=0, help="the first seed")
    add("--count", type=int, default=1000, help="the number of ontologies")
    add("--profile", choices=PROFILES, help="only this kind of ontology")
    add("--without", nargs="+", default=[], choices=SWITCHES, help="optimisations to turn off")
    add("--cache", type=Path, help="a folder for the peers' answers")
    add("--limit", type=float, default=5, help="owlreason's seconds for one ontology")
    add("--peer-limit", type=int, default=2, help="a peer's seconds for one ontology")
    add("--workers", type=int, default=1, help="processes for owlreason")
    add("--shrink", type=int, default=3, help="how many findings of each kind to shrink")
    add("--peer-only", action="store_true", help="only fill the cache")
    return parser.parse_args()


def compare(seed: int, case: Case, ours: Answer, theirs: Answer, tally: Counter) -> list[Finding]:
    if "error" in ours:
        both = ours["error"] == "timeout" == theirs.get("error")
        tally["both time out" if both else "owlreason fails"] += 1
        return [] if both else [Finding(seed, case, ours["error"], verdict="owlreason fails")]
    if "error" in theirs:
        tally["the peer gives no answer"] += 1
        return []
    found = [Finding(seed, case, *dispute) for dispute in disputes(ours, theirs)]
    agreed = "agree, consistent" if ours["consistent"] else "agree, inconsistent"
    tally["disagree" if found else agreed] += 1
    return found


def settle(findings: list[Finding], referees: list[Peer]) -> None:
    """Proofs are slow, so they are sought only where fewer than two referees side with us."""
    questions = [(finding.case, finding.fact) for finding in findings]
    for finding, votes in zip(findings, by_referees(questions, referees), strict=True):
        with_us = len(votes) >= 2 and set(votes.values()) == {finding.kind == "extra"}
        if not with_us and (proof := by_proof(finding.case, finding.fact)):
            decide(finding, *proof)
        elif len(set(votes.values())) == 1:
            decide(finding, any(votes.values()), " and ".join(votes))
        else:
            finding.verdict, finding.grounds = "unsettled", f"votes for entailment: {votes}"


def decide(finding: Finding, follows: bool, grounds: str) -> None:
    finding.verdict = _PEER_WRONG if follows == (finding.kind == "extra") else "owlreason is wrong"
    finding.grounds = f"it {'follows' if follows else 'does not follow'}, by {grounds}"


def shrink(findings: list[Finding], ourselves: Ourselves, peer: Peer) -> None:
    def repeats(finding: Finding, case: Case, answer: Answer, derives: str) -> bool:
        if finding.fact is None:
            return answer.get("error") == finding.kind
        if "error" in answer or not mentions(case, finding.fact):
            return False
        return implies(facts(answer), finding.fact) == (finding.kind == derives)

    def still_fail(candidates: list[tuple[int, Case]]) -> list[bool]:
        trials = [(findings[position], case) for position, case in candidates]
        ours = ourselves.answers([case for _, case in trials])
        fails = [repeats(*trial, a, "extra") for trial, a in zip(trials, ours, strict=True)]
        asked = [n for n, (finding, _) in enumerate(trials) if fails[n] and finding.fact]
        for n, answer in zip(asked, peer.answers([trials[n][1] for n in asked]), strict=True):
            fails[n] = repeats(*trials[n], answer, "missing")
        return fails

    smallest = shrink_all([finding.case for finding in findings], still_fail)
    for finding, case in zip(findings, smallest, strict=True):
        finding.case = case


def examine(findings: list[Finding], most: int, ourselves: Ourselves, peers: list[Peer]) -> None:
    """Settle all, and show the smallest few of each kind after shrinking them."""
    settle([finding for finding in findings if finding.fact], peers[1:])
    kinds: dict[tuple[str, str], list[Finding]] = {}
    one_a_case = {(finding.seed, finding.verdict, finding.kind): finding for finding in findings}
    for finding in sorted(one_a_case.values(), key=lambda finding: len(shown(finding.case))):
        kinds.setdefault((finding.verdict, finding.kind), []).append(finding)
    for (verdict, kind), group in sorted(kinds.items()):
        print(f"{len(group):7} {verdict} ({kind})", flush=True)
        if verdict != _PEER_WRONG:
            print("        seeds", *sorted(finding.seed for finding in group), flush=True)
    # Shrinking can turn one fault into another, so the small cases are copies, settled afresh.
    chosen = [
        Finding(**vars(finding))
        for (verdict, _), group in sorted(kinds.items())
        for finding in group[: min(most, 1) if verdict == _PEER_WRONG else most]
    ]
    shrink(chosen, ourselves, peers[0])
    settle([finding for finding in chosen if finding.fact], peers[1:])
    for finding in chosen:
        print(f"\nseed {finding.seed}: {finding.verdict} ({finding.kind})")
        if finding.fact:
            print(f"{shown([axiom_of(finding.fact)])}: {finding.grounds}")
        print("    " + shown(finding.case).replace("\n", "\n    "))


def main() -> int:
    options = parse_arguments()
    peers = [Peer(n, options.peer_limit, options.cache) for n in [options.peer, *options.referee]]
    ourselves = Ourselves(options.limit, options.workers, options.without)
    tally: Counter = Counter()
    findings = []
    end = options.first + options.count
    try:
        for start in range(options.first, end, _ROUND):
            seeds = range(start, min(start + _ROUND, end))
            cases = [random_axioms(seed, options.profile) for seed in seeds]
            theirs = peers[0].answers(cases)
            if not options.peer_only:
                rows = zip(seeds, cases, ourselves.answers(cases), theirs, strict=True)
                findings += [finding for row in rows for finding in compare(*row, tally)]
            print(f"{seeds.stop - options.first} done, {len(findings)} findings", file=sys.stderr)
        for outcome, number in sorted(tally.items()):
            print(f"{number:7} {outcome}", flush=True)
        examine(findings, options.shrink, ourselves, peers)
    finally:
        ourselves.close()
    return int(any(finding.verdict != _PEER_WRONG for finding in findings))


if __name__ == "__main__":
    sys.exit(main())
