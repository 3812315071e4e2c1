"""The inside of a measured process: one reasoner on one file, its findings as JSON on stdout.

Run as a script, by the Python whose owlreason is to be measured:
    probe.py owlreason|hermit|rustdl FILE LIMIT
"""

from __future__ import annotations

import json
import signal
import sys
from contextlib import redirect_stdout
from importlib import import_module
from time import perf_counter
from typing import Any


def sync(reasoner: str, path: str, limit: float) -> dict[str, Any]:
    import owlready2

    started = perf_counter()
    world = owlready2.World()
    with open(path, "rb") as stream:
        world.get_ontology("http://example.org/benchmark#").load(fileobj=stream, format="ntriples")
    found: dict[str, Any] = {"loading": perf_counter() - started, "consistent": True}
    write_back = None
    if reasoner == "hermit":
        write_back = _time_calls(owlready2.reasoning, "_apply_reasoning_results")
    signal.setitimer(signal.ITIMER_REAL, limit)  # unhandled, the alarm ends the process
    started, report = perf_counter(), None
    try:
        # The user waits for the reasoner's imports too.
        module = import_module("owlready2" if reasoner == "hermit" else reasoner)
        report = module.sync_reasoner(world, debug=0)
    except owlready2.OwlReadyInconsistentOntologyError:
        found["consistent"] = False
    except owlready2.OwlReadyJavaError as error:
        return {"java_error": str(error)}
    found["seconds"] = perf_counter() - started
    signal.setitimer(signal.ITIMER_REAL, 0)
    if write_back is not None:
        found["write_back"] = sum(write_back)
    elif report is not None:
        found["write_back"], found["complete"] = report.timings["write"], report.complete
    return found | _read_world(world)


def _time_calls(module: Any, name: str) -> list[float]:
    function, durations = getattr(module, name), []

    def timed(*arguments: object) -> None:
        started = perf_counter()
        function(*arguments)
        durations.append(perf_counter() - started)

    setattr(module, name, timed)
    return durations


def _read_world(world: Any) -> dict[str, Any]:
    """The links between names that the store holds now, asserted and inferred alike."""
    import owlready2

    query = """SELECT a.iri, b.iri FROM objs JOIN resources a ON a.storid = s
               JOIN resources b ON b.storid = o WHERE p = ?"""
    predicates = {
        "subclasses": owlready2.rdfs_subclassof,
        "equivalences": owlready2.owl_equivalentclass,
        "types": owlready2.rdf_type,
    }
    return {key: world.graph.execute(query, (p,)).fetchall() for key, p in predicates.items()}


def rustdl(path: str) -> dict[str, Any]:
    import rustdl

    # Zero turns its own time limits off; with them it would return a partial hierarchy.
    result = rustdl.classify(path, per_pair_timeout_ms=0, global_timeout_ms=0)
    if result.inconsistent:
        return {"consistent": False}
    empty = set(result.unsatisfiable)
    names = [name for name in result.classes if name not in empty]
    return {
        "consistent": True,
        "complete": result.complete,
        "subclasses": [(name, above) for name in names for above in result.direct_subsumers(name)],
        "equivalences": [
            *([name, *result.equivalent_classes(name)] for name in names),
            ["http://www.w3.org/2002/07/owl#Nothing", *empty],
        ],
    }


def main() -> None:
    reasoner, path, limit = sys.argv[1:]
    with redirect_stdout(sys.stderr):
        found = rustdl(path) if reasoner == "rustdl" else sync(reasoner, path, float(limit))
    sys.stdout.write(json.dumps(found))


if __name__ == "__main__":
    main()
