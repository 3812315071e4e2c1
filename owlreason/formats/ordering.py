"""Axioms in an order, and anonymous individuals with labels, that depend on content alone."""

from __future__ import annotations

from owlreason import model as m
from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.rdf.mapping import content_triples
from owlreason.formats.rdf.output.forest import Forest
from owlreason.model.node import walk

_SCAFFOLD = "_:#"  # no reader makes such a label


def content_labels(content: c.Content) -> dict[str, str]:
    """For each anonymous individual, by its old label."""
    notes = [*content.annotations, *[n for ns in content.axiom_annotations.values() for n in ns]]
    terms: list[t.Term] = []
    for remark in content.annotation_axioms:
        notes += remark.annotations
        terms += [remark.subject, remark.value]
    for note in notes:  # grows while it is read
        notes += note.annotations
        terms.append(note.value)
    blanks = [term for term in terms if isinstance(term, str) and t.is_blank(term)]
    for axiom in content.axioms:
        blanks += ["_:" + n.label for n in walk(axiom) if isinstance(n, m.AnonymousIndividual)]
    return Forest(content_triples(content, _SCAFFOLD), True, blanks).labels if blanks else {}


def in_order(content: c.Content) -> c.Content:
    """Declarations first, and then by subject. What is there twice is kept once."""
    keyed: dict[tuple[object, ...], tuple[m.Axiom, list[c.Annotation]]] = {}
    for position, axiom in enumerate(content.axioms):
        notes = content.axiom_annotations.get(position, [])
        key = not isinstance(axiom, m.Declaration), _subject(axiom), repr(axiom), _arranged(notes)
        keyed[key] = axiom, notes
    content.axioms, content.axiom_annotations = [], {}
    for each in sorted(keyed):
        content.add(*keyed[each])
    remarks = {
        (
            *(each.kind != c.DECLARATION, each.subject, each.property, each.kind),
            *(repr(each.value), _arranged(each.annotations)),
        ): each
        for each in content.annotation_axioms
    }
    content.annotation_axioms = [remarks[each] for each in sorted(remarks)]
    _arranged(content.annotations)
    return content


def _subject(axiom: m.Axiom) -> str:
    subject = getattr(axiom, "subject", None) or getattr(axiom, "individual", None)
    return repr(subject or next(iter(axiom.children()), ""))


def _arranged(annotations: list[c.Annotation]) -> tuple[tuple[int, str, str], ...]:
    """Sorts them, at every depth. The result is equal only for equal ones."""
    found = []
    lists = [annotations]
    for place, listed in enumerate(lists):  # grows while it is read
        listed.sort(key=lambda each: (each.property, repr(each.value)))
        found += [(place, each.property, repr(each.value)) for each in listed]
        lists += [each.annotations for each in listed]
    return tuple(found)
