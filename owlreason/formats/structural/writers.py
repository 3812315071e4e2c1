"""Writing functional syntax and OWL/XML."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Final

from owlreason import model as m
from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.base.terms import Term
from owlreason.formats.bytes.xml_output import attribute, check_characters, escape_text
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.node import Node, fold
from owlreason.model.vocabulary import OWL

_STRING_OR_IRI: Final = re.compile(r'"(?:[^"\\]++|\\.)*+"|<[^>]*+>', re.DOTALL)
_LOCAL_NAME: Final = re.compile(r"\w[\w\-]*", re.ASCII)


def fold_annotations(
    annotations: list[c.Annotation], render: Callable[[c.Annotation, list[str]], str]
) -> list[str]:
    """`render` gets each annotation with the text of those on it."""
    ordered = list(annotations)
    for annotation in ordered:  # grows while it is read
        ordered.extend(annotation.annotations)
    texts: dict[int, str] = {}
    for annotation in reversed(ordered):
        inner = [texts[id(nested)] for nested in annotation.annotations]
        texts[id(annotation)] = render(annotation, inner)
    return [texts[id(annotation)] for annotation in annotations]


def write_functional(content: c.Content) -> bytes:
    head = [f"Prefix({name}:=<{namespace}>)" for name, namespace in content.prefixes.items()]
    names = [iri for iri in (content.iri, content.iri and content.version_iri) if iri]
    head.append("\nOntology(" + " ".join(f"<{iri}>" for iri in names))
    head += [f"Import(<{iri}>)" for iri in content.imports]
    lines = fold_annotations(content.annotations, _functional_annotation)
    for position, axiom in enumerate(content.axioms):
        name, _, rest = m.to_functional(axiom).partition("(")
        lines.append(_functional(name, content.axiom_annotations.get(position, []), [rest[:-1]]))
    for remark in content.annotation_axioms:
        if remark.kind == c.DECLARATION:
            parts = [f"AnnotationProperty(<{remark.property}>)"]
        else:
            terms = (remark.property, remark.subject, remark.value)
            parts = [functional_term(term) for term in terms if term != ""]
        lines.append(_functional(remark.kind, remark.annotations, parts))
    return "\n".join([*head, *_prefixed(lines, content.prefixes), ")\n"]).encode()


def _prefixed(lines: list[str], prefixes: dict[str, str]) -> list[str]:
    """With each IRI shortened by the longest namespace that leaves a plain name."""
    ranked = sorted([(-len(namespace), name, namespace) for name, namespace in prefixes.items()])
    written: dict[str, str] = {}

    def shortened(found: re.Match[str]) -> str:
        text = found.group()
        if text[0] == "<" and text not in written:
            written[text] = text
            for _, name, namespace in ranked:
                rest = text[1 + len(namespace) : -1]
                if text.startswith(namespace, 1) and _LOCAL_NAME.fullmatch(rest):
                    written[text] = f"{name}:{rest}"
                    break
        return written.get(text, text)

    return [_STRING_OR_IRI.sub(shortened, line) for line in lines]


def _functional(name: str, annotations: list[c.Annotation], parts: list[str]) -> str:
    return f"{name}({' '.join(fold_annotations(annotations, _functional_annotation) + parts)})"


def _functional_annotation(annotation: c.Annotation, inner: list[str]) -> str:
    parts = [*inner, f"<{annotation.property}>", functional_term(annotation.value)]
    return f"Annotation({' '.join(parts)})"


def functional_term(term: Term) -> str:
    if isinstance(term, str):
        return term if t.is_blank(term) else f"<{term}>"
    return m.to_functional(term)


def write_owlxml(content: c.Content) -> bytes:
    header = attribute("xmlns", OWL)
    if content.iri:
        header += attribute("xml:base", content.iri) + attribute("ontologyIRI", content.iri)
        if content.version_iri:
            header += attribute("versionIRI", content.version_iri)
    lines = [
        f"<Prefix{attribute('name', name)}{attribute('IRI', namespace)}/>"
        for name, namespace in content.prefixes.items()
    ]
    lines += [f"<Import>{escape_text(iri)}</Import>" for iri in content.imports]
    lines += fold_annotations(content.annotations, _xml_annotation)
    for position, axiom in enumerate(content.axioms):
        annotations = fold_annotations(content.axiom_annotations.get(position, []), _xml_annotation)
        start, _, rest = fold(axiom, _xml).partition(">")
        lines.append(f"{start}>{''.join(annotations)}{rest}")
    for remark in content.annotation_axioms:
        parts = fold_annotations(remark.annotations, _xml_annotation)
        parts.append(f"<AnnotationProperty{attribute('IRI', remark.property)}/>")
        value = remark.value
        if remark.kind == c.SUB_PROPERTY and isinstance(value, str):
            parts.append(f"<AnnotationProperty{attribute('IRI', value)}/>")
        else:
            parts += [_xml_term(term) for term in (remark.subject, value) if term != ""]
        lines.append(_element(remark.kind, parts))
    body = "".join([f"  {line}\n" for line in lines])
    text = f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology{header}>\n{body}</Ontology>\n'
    check_characters(text)
    return text.encode()


def _element(name: str, parts: list[str], attributes: str = "") -> str:
    return f"<{name}{attributes}>{''.join(parts)}</{name}>"


def _xml_annotation(annotation: c.Annotation, inner: list[str]) -> str:
    name = f"<AnnotationProperty{attribute('IRI', annotation.property)}/>"
    return _element("Annotation", [*inner, name, _xml_term(annotation.value)])


def _xml_term(term: Term) -> str:
    if not isinstance(term, str):
        return _xml(term, [])
    if t.is_blank(term):
        return _xml(m.AnonymousIndividual(term[2:]), [])
    return _element("IRI", [escape_text(term)])


def _xml(node: Node, parts: list[str]) -> str:
    name = type(node).__name__
    if isinstance(
        node, (m.Class, m.ObjectProperty, m.NamedIndividual, m.DataProperty, m.Datatype, m.Variable)
    ):
        return f"<{name}{attribute('IRI', node.iri)}/>"
    if isinstance(node, m.AnonymousIndividual):
        return f"<{name}{attribute('nodeID', node.label)}/>"
    attributes = ""
    if isinstance(node, m.Literal):
        parts = [escape_text(node.lexical)]
        if node.language:
            attributes = attribute("xml:lang", node.language)
        elif node.datatype != t.STRING:
            attributes = attribute("datatypeIRI", node.datatype)
    elif isinstance(node, (ObjectCardinality, DataCardinality)):
        attributes = attribute("cardinality", str(node.cardinality))
        if node.filler in (m.THING, m.TOP_DATATYPE):
            parts = parts[:1]
    elif isinstance(node, m.FacetRestriction):
        attributes = attribute("facet", node.facet)
    elif isinstance(node, m.BuiltInAtom):
        attributes = attribute("IRI", node.iri)
    elif isinstance(node, m.SubPropertyChainOf):
        name, parts = (
            "SubObjectPropertyOf",
            [_element("ObjectPropertyChain", parts[:-1]), parts[-1]],
        )
    elif isinstance(node, m.DLSafeRule):
        parts = [
            _element("Body", parts[: len(node.body)]),
            _element("Head", parts[len(node.body) :]),
        ]
    return _element(name, parts, attributes)
