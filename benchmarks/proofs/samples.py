"""The conclusions to ask about."""

from __future__ import annotations

from random import Random
from typing import Any

from owlreason import model as m

INCONSISTENCY = m.SubClassOf(m.THING, m.NOTHING)


def links(summary: dict[str, Any], ontology: m.Ontology, count: int, seed: int) -> list[m.Axiom]:
    """Unsatisfiable classes, up to half of all, and direct links that are not stated."""
    if not summary["consistent"]:
        return [INCONSISTENCY]
    stated = {
        (axiom.sub.iri, axiom.sup.iri)
        for axiom in ontology.axioms
        if isinstance(axiom, m.SubClassOf)
        and isinstance(axiom.sub, m.Class)
        and isinstance(axiom.sup, m.Class)
    }
    inferred = [
        (name, parent)
        for name, parents in sorted(summary["parents"].items())
        for parent in parents
        if parent != m.THING.iri and (name, parent) not in stated
    ]
    empty = [(name, m.NOTHING.iri) for name in summary["unsatisfiable"]]
    random = Random(seed)
    chosen = random.sample(empty, min(len(empty), max(count // 2, count - len(inferred))))
    chosen += random.sample(inferred, min(len(inferred), count - len(chosen)))
    return [m.SubClassOf(m.Class(sub), m.Class(sup)) for sub, sup in chosen]


def types(summary: dict[str, Any], ontology: m.Ontology, count: int, seed: int) -> list[Any]:
    """Direct types that are not stated."""
    stated = {axiom for axiom in ontology.axioms if isinstance(axiom, m.ClassAssertion)}
    found = [
        m.ClassAssertion(m.Class(name), m.NamedIndividual(individual))
        for individual, names in sorted(summary.get("types", {}).items())
        for name in names
        if name != m.THING.iri
    ]
    inferred = [axiom for axiom in found if axiom not in stated]
    return Random(seed).sample(inferred, min(len(inferred), count))


def ancestors(summary: dict[str, Any], ontology: m.Ontology, count: int, seed: int) -> list[Any]:
    """Superclasses two to four links up, which even a ready-classified ontology does not state."""
    random, parents = Random(seed), summary.get("parents", {})
    found = []
    for name in random.sample(sorted(parents), len(parents)):
        path = [name]
        for _ in range(random.randint(2, 4)):
            above = [each for each in parents.get(path[-1], []) if each != m.THING.iri]
            path += random.sample(above, min(len(above), 1))
        if len(path) > 2 and len(found) < count:
            found.append(m.SubClassOf(m.Class(name), m.Class(path[-1])))
    return found


KINDS = {"links": links, "types": types, "ancestors": ancestors}
