"""python -m benchmarks.proofs FILE...

For sampled conclusions of each file: the time of a first justification against that of the first
summary; the steps of a proof, which HermiT checks; and whether `missing` finds a true answer once
an axiom is taken out. The exit status is 1 if a proof is lacking, or HermiT denies a step.
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections import Counter
from pathlib import Path

from pebble import ProcessPool

from benchmarks.proofs import hermit, samples
from benchmarks.proofs.measures import Result, measure
from owlreason import OwlReasonError


def _arguments() -> Namespace:
    parser = ArgumentParser(usage=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--claims", choices=samples.KINDS, default="links")
    parser.add_argument("--count", type=int, default=25, help="conclusions of each file")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--timeout", type=float, default=120.0, help="for each call")
    parser.add_argument("--without-hermit", action="store_true")
    parser.add_argument("--without-missing", action="store_true")
    parser.add_argument("--verbose", action="store_true", help="name each case that falls short")
    return parser.parse_args()


def _check(result: Result) -> None:
    verdicts = hermit.verdicts(result.inferences) if result.inferences else []
    for verdict, (premises, conclusion) in zip(verdicts, result.inferences, strict=True):
        key = {"yes": "confirmed", "no": "denied"}.get(verdict, "beyond HermiT")
        result.counts[key] += 1
        if verdict != "yes":
            result.remarks.append(f"{key}: {conclusion} from {premises}: {verdict[:200]}")


def _line(name: str, counts: Counter[str], seconds: dict[str, float]) -> str:
    shown = [f"{key} {value}" for key, value in counts.items()]
    return f"{name}: " + ", ".join(shown + [f"{key} {s:.2f} s" for key, s in seconds.items()])


def main() -> int:
    settings = _arguments()
    total: Counter[str] = Counter(claims=0, slow=0)
    failed = False
    for path in settings.files:
        with ProcessPool(1) as pool:
            try:
                result = pool.schedule(measure, (path, settings)).result()
            except OwlReasonError as error:
                print(f"{path.name}: {error}", flush=True)
                failed = True
                continue
        if not settings.without_hermit:
            _check(result)
        total.update(result.counts)
        print(_line(path.name, result.counts, result.seconds), flush=True)
        for remark in result.remarks if settings.verbose else ():
            print(f"    {remark}", flush=True)
    print(_line("all", total, {}))
    for part, whole in (("small", "steps"), ("named", "steps"), ("mended", "damaged")):
        if total[whole]:
            print(f"{part}: {total[part] / total[whole]:.1%} of the {whole}")
    return int(failed or total["denied"] > 0 or total["proofs"] < total["claims"])


if __name__ == "__main__":
    raise SystemExit(main())
