"""What definitions say of their classes, as subclass axioms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from owlreason import model as m


def relaxed(axioms: Iterable[m.Axiom]) -> list[m.SubClassOf]:
    """For each definition of a named class, its named and existential conjuncts.

    An equivalence between two names is no definition.
    """
    found = [
        m.SubClassOf(name, conjunct)
        for axiom in axioms
        if isinstance(axiom, m.EquivalentClasses)
        for name in axiom.operands
        if isinstance(name, m.Class) and name != m.NOTHING
        for definition in axiom.operands
        if not isinstance(definition, m.Class)
        for conjunct in _conjuncts(definition)
        if conjunct not in (name, m.THING)
    ]
    return list(dict.fromkeys(found))


def _conjuncts(definition: m.ClassExpression) -> Iterator[m.ClassExpression]:
    pending = [definition]
    while pending:
        part = pending.pop()
        if isinstance(part, m.ObjectIntersectionOf):
            pending.extend(reversed(part.operands))
        elif isinstance(part, (m.Class, m.ObjectSomeValuesFrom)):
            yield part
        elif isinstance(part, (m.ObjectMinCardinality, m.ObjectExactCardinality)):
            if part.cardinality:
                yield m.ObjectSomeValuesFrom(part.property, part.filler)
