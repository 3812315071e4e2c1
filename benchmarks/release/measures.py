"""One measurement on one file each, with a check of the answer by other means."""

from __future__ import annotations

import io
import json
import resource
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory, TemporaryFile
from time import process_time
from typing import Any

from owlreason import Reasoner, formats
from owlreason import model as m
from owlreason.cli.program import main
from owlreason.formats.drafts import Draft

EXTENSIONS = ("owl", "ttl", "nt", "jsonld", "owx", "ofn", "omn")
MODULES = 5
FILLERS_PER_REASONER = 25  # the contexts of many such questions would fill the memory


def _command(*words: object) -> dict[str, Any]:
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        if main([*map(str, words), "--json"]):
            raise RuntimeError(errors.getvalue().strip()[-200:])
    return dict(json.loads(output.getvalue()))


def relations(path: Path, name: str) -> dict[str, object]:
    """one property against the first summary, and against asking for each filler's subclasses"""
    reasoner, start = Reasoner(path), process_time()
    classes = reasoner.summary()["parents"]
    middle = process_time()
    found = reasoner.relations(name)
    end = process_time()
    asked = set()
    for done, filler in enumerate(classes):
        if done % FILLERS_PER_REASONER == 0:
            reasoner = Reasoner(reasoner.ontology)
        some = m.ObjectSomeValuesFrom(m.ObjectProperty(name), m.Class(filler))
        below = {*reasoner.subclasses(some), *reasoner.equivalent_classes(some)}
        asked |= {(each, name, filler) for each in below if each in classes}
    return {
        "summary": middle - start,
        "relations": end - middle,
        "ratio": (end - middle) / (middle - start),
        "by filler": process_time() - end,
        "triples": len(found),
        "differences": len(asked ^ set(found)),
    }


def stream(path: Path) -> dict[str, object]:
    """the whole command for all properties, written to a file"""
    with TemporaryFile("w+", encoding="utf-8") as output:
        with redirect_stdout(output):
            status = main(["relations", str(path)])
        seconds = process_time()
        output.seek(0)
        triples = sum(1 for _ in output)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    return {"status": status, "seconds": seconds, "triples": triples, "peak MiB": peak}


def steps(path: Path) -> dict[str, object]:
    """`reason --relax --reduce`, and the modules of a few classes"""
    with TemporaryDirectory() as folder:
        output, start = Path(folder, "release.owl"), process_time()
        counts = _command("reason", path, "--relax", "--reduce", "--merge-imports", "-o", output)
        seconds = process_time() - start
        before, after = Reasoner(path), Reasoner(output)
        old, new = set(before.ontology.axioms), set(after.ontology.axioms)
        equivalent = after.entails(_named(old - new)) and before.entails(_named(new - old))
        redundant = _redundant_links(after.ontology, Draft(output, None).annotated_axioms())
    classes = sorted(before.summary()["parents"])
    lacking = 0
    for name in Random(0).sample(classes, min(MODULES, len(classes))):
        module = Reasoner(before.module(m.Class(name)))
        lacking += module.superclasses(m.Class(name)) != before.superclasses(m.Class(name))
    return {
        "seconds": seconds,
        **{key: counts[key] for key in ("inferred", "relaxed", "reduced")},
        "equivalent": equivalent,
        "redundant links": redundant,
        "modules that lack superclasses": lacking,
    }


def _named(axioms: set[m.Axiom]) -> list[m.Axiom]:
    """Blank nodes are labelled anew by each reading, so their axioms only seem to differ."""
    return [axiom for axiom in axioms if " _:" not in repr(axiom) and "(_:" not in repr(axiom)]


def _redundant_links(ontology: m.Ontology, annotated: set[m.Axiom]) -> int:
    """Those between names that a longer way leads round."""
    above: dict[m.ClassExpression, set[m.ClassExpression]] = {}
    for axiom in ontology.axioms:
        if isinstance(axiom, m.SubClassOf) and isinstance(axiom.sup, m.Class):
            above.setdefault(axiom.sub, set()).add(axiom.sup)
    count = 0
    for sub, parents in above.items():
        for parent in parents if len(parents) > 1 else ():
            reached = [each for each in parents if each not in (parent, sub)]
            seen = {sub, *reached}
            for each in reached:  # grows while it is read
                fresh = above.get(each, set()) - seen
                seen |= fresh
                reached += fresh
            count += parent in seen and m.SubClassOf(sub, parent) not in annotated
    return count


def diffs(path: Path) -> dict[str, object]:
    """the lines that one more axiom changes in each syntax, if it comes first in the input"""
    from owlreason.formats.writing import write_content

    fresh = [m.Class(f"http://example.org/added#{name}") for name in "AB"]
    role = m.ObjectProperty("http://example.org/added#r")
    added = m.SubClassOf(fresh[0], m.ObjectSomeValuesFrom(role, fresh[1]))
    found: dict[str, object] = {}
    with TemporaryDirectory() as folder:
        old, new = Path(folder, "old.ttl"), Path(folder, "new.ttl")
        write_content(Draft(path, None, merged=True).content(), old, "turtle")
        formats.write_ontology([added], new, "ntriples")
        lines = [line for line in new.read_bytes().splitlines(True) if b"#Ontology>" not in line]
        new.write_bytes(b"".join(lines) + old.read_bytes())
        for extension in EXTENSIONS:
            output, versions = Path(folder, f"out.{extension}"), []
            for source in (old, new):
                formats.write_reasoned(source, [], output)
                versions.append(output.read_bytes().splitlines())
            found[extension] = changed_lines(*versions)
    return found


def changed_lines(old: list[bytes], new: list[bytes]) -> int:
    """At least what a diff shows, unless the lines that both have are in the same order."""
    gone, come = Counter(old) - Counter(new), Counter(new) - Counter(old)
    rest = iter(new)
    is_in_order = all(line in rest for line in old if line not in gone)
    return gone.total() + come.total() if is_in_order else len(old) + len(new)
