"""Writing a document in Manchester syntax."""

from __future__ import annotations

from typing import Final, final

from owlreason import model as m
from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.base.iris import abbreviate
from owlreason.formats.manchester.expressions import FACETS
from owlreason.formats.manchester.frames import ENTITY_FRAMES
from owlreason.formats.structural.writers import fold_annotations
from owlreason.model.axioms import DataLink, ObjectLink, ObjectPropertyCharacteristic
from owlreason.model.entities import quoted
from owlreason.model.expressions import DataCardinality, ObjectCardinality
from owlreason.model.node import Node, fold

_FRAME_OF: Final = {kind: name for name, kind in ENTITY_FRAMES.items()}
_FACET_NAMES: Final = {iri: name for name, iri in FACETS.items()}
_OPERATORS: Final = {
    "IntersectionOf": "and",
    "UnionOf": "or",
    "SomeValuesFrom": "some",
    "AllValuesFrom": "only",
    "HasValue": "value",
}
_SECTIONS: Final[dict[type, tuple[str, str]]] = {
    m.SubClassOf: ("Class", "SubClassOf"),
    m.DisjointUnion: ("Class", "DisjointUnionOf"),
    m.HasKey: ("Class", "HasKey"),
    m.SubObjectPropertyOf: ("ObjectProperty", "SubPropertyOf"),
    m.InverseObjectProperties: ("ObjectProperty", "InverseOf"),
    m.ObjectPropertyDomain: ("ObjectProperty", "Domain"),
    m.ObjectPropertyRange: ("ObjectProperty", "Range"),
    m.SubDataPropertyOf: ("DataProperty", "SubPropertyOf"),
    m.DataPropertyDomain: ("DataProperty", "Domain"),
    m.DataPropertyRange: ("DataProperty", "Range"),
    m.DatatypeDefinition: ("Datatype", "EquivalentTo"),
}
# The frame and section for a pair that starts with a name, and the frame for any other group.
_GROUPS: Final[dict[type, tuple[str, str, str]]] = {
    m.EquivalentClasses: ("Class", "EquivalentTo", "EquivalentClasses"),
    m.DisjointClasses: ("Class", "DisjointWith", "DisjointClasses"),
    m.EquivalentObjectProperties: ("ObjectProperty", "EquivalentTo", "EquivalentProperties"),
    m.DisjointObjectProperties: ("ObjectProperty", "DisjointWith", "DisjointProperties"),
    m.EquivalentDataProperties: ("DataProperty", "EquivalentTo", "EquivalentProperties"),
    m.DisjointDataProperties: ("DataProperty", "DisjointWith", "DisjointProperties"),
    m.SameIndividual: ("Individual", "SameAs", "SameIndividual"),
    m.DifferentIndividuals: ("Individual", "DifferentFrom", "DifferentIndividuals"),
}
_ANNOTATION_SECTIONS: Final = {
    c.SUB_PROPERTY: "SubPropertyOf",
    c.PROPERTY_DOMAIN: "Domain",
    c.PROPERTY_RANGE: "Range",
}
# Protégé knows the other built-in names without one.
_NEEDING_A_FRAME: Final = (
    *(m.TOP_OBJECT_PROPERTY.iri, m.BOTTOM_OBJECT_PROPERTY.iri),
    *(m.TOP_DATA_PROPERTY.iri, m.BOTTOM_DATA_PROPERTY.iri),
)


def write_manchester(content: c.Content) -> bytes:
    return _Writer(content).text().encode()


@final
class _Writer:
    def __init__(self, content: c.Content) -> None:
        self._content: Final = content
        self._prefix_of: Final = {namespace: name for name, namespace in content.prefixes.items()}
        self._frames: Final[dict[tuple[str, str], list[str]]] = {}
        self._loose: Final[list[str]] = []
        """The frames that have no subject."""

    def text(self) -> str:
        content = self._content
        for position, axiom in enumerate(content.axioms):
            self._add(axiom, self._annotations(content.axiom_annotations.get(position, [])))
        self._add_annotation_axioms()
        lines = [f"Prefix: {name}: <{namespace}>" for name, namespace in content.prefixes.items()]
        names = [iri for iri in (content.iri, content.iri and content.version_iri) if iri]
        lines.append(" ".join(["\nOntology:", *[f"<{iri}>" for iri in names]]))
        lines += [f"Import: <{iri}>" for iri in content.imports]
        lines += [self._annotations([annotation]).rstrip() for annotation in content.annotations]
        for (frame, subject), sections in sorted(self._frames.items()):
            lines.append(f"\n{frame}: {subject}")
            lines += [f"    {section}" for section in sections]
        lines += [f"\n{frame}" for frame in self._loose]
        return "\n".join(lines) + "\n"

    def _section(self, frame: str, subject: str, section: str, entry: str) -> None:
        self._frames.setdefault((frame, subject), []).append(f"{section}: {entry}")

    def _add(self, axiom: m.Axiom, notes: str) -> None:
        if isinstance(axiom, m.SubClassOf) and not isinstance(axiom.sub, m.Class):
            # The syntax has no general inclusion; this says the same.
            axiom = m.EquivalentClasses([axiom.sub, m.ObjectIntersectionOf([axiom.sub, axiom.sup])])
        children = axiom.children()
        parts = [fold(child, self._expression) for child in children]
        kind = type(axiom)
        if isinstance(axiom, m.Declaration):
            frame = _FRAME_OF[type(axiom.entity)]
            self._frames.setdefault((frame, parts[0]), [])
            if notes:
                self._loose.append(f"{frame}: {notes}{parts[0]}")
        elif kind in _SECTIONS:
            frame, section = _SECTIONS[kind]
            self._section(frame, parts[0], section, notes + ", ".join(parts[1:]))
        elif kind in _GROUPS:
            frame, section, group = _GROUPS[kind]
            if len(parts) == 2 and not children[0].children():
                self._section(frame, parts[0], section, notes + parts[1])
            else:
                self._loose.append(f"{group}: {notes}{', '.join(parts)}")
        elif isinstance(axiom, m.SubPropertyChainOf):
            chain = " o ".join(parts[:-1])
            self._section("ObjectProperty", parts[-1], "SubPropertyChain", notes + chain)
        elif isinstance(axiom, (ObjectPropertyCharacteristic, m.FunctionalDataProperty)):
            frame = "DataProperty" if kind is m.FunctionalDataProperty else "ObjectProperty"
            self._section(frame, parts[0], "Characteristics", notes + kind.__name__[: -len(frame)])
        elif isinstance(axiom, m.ClassAssertion):
            self._section("Individual", parts[1], "Types", notes + parts[0])
        elif isinstance(axiom, (ObjectLink, DataLink)):
            negation = "not " if kind.__name__.startswith("Negative") else ""
            self._section(
                "Individual", parts[1], "Facts", f"{notes}{negation}{parts[0]} {parts[2]}"
            )
        else:
            assert isinstance(axiom, m.DLSafeRule)
            body, head = parts[: len(axiom.body)], parts[len(axiom.body) :]
            self._loose.append(f"Rule: {notes}{', '.join(body)} -> {', '.join(head)}")

    def _add_annotation_axioms(self) -> None:
        remarks = self._content.annotation_axioms
        for remark in remarks:
            if remark.kind == c.ASSERTION:
                continue
            name, notes = self._term(remark.property), self._annotations(remark.annotations)
            self._frames.setdefault(("AnnotationProperty", name), [])
            if remark.kind != c.DECLARATION:
                section = _ANNOTATION_SECTIONS[remark.kind]
                write = self._term if remark.kind == c.SUB_PROPERTY else self._value
                self._section("AnnotationProperty", name, section, notes + write(remark.value))
            elif notes:
                self._loose.append(f"AnnotationProperty: {notes}{name}")
        frame_of = {subject: frame for frame, subject in reversed(self._frames)}
        for remark in remarks:
            if remark.kind == c.ASSERTION:
                subject = self._term(remark.subject)
                # Annotations need a frame, and this kind adds nothing to the logical signature.
                spare = "Individual" if t.is_blank(remark.subject) else "AnnotationProperty"
                annotation = c.Annotation(remark.property, remark.value, remark.annotations)
                (entry,) = fold_annotations([annotation], self._annotation)
                self._section(frame_of.get(subject, spare), subject, "Annotations", entry)

    def _annotations(self, annotations: list[c.Annotation]) -> str:
        return _annotation_list(fold_annotations(annotations, self._annotation))

    def _annotation(self, annotation: c.Annotation, inner: list[str]) -> str:
        name, value = self._term(annotation.property), self._value(annotation.value)
        return f"{_annotation_list(inner)}{name} {value}"

    def _value(self, term: t.Term) -> str:
        """Where any IRI may stand, Protégé takes a prefixed name only if it has a frame."""
        return f"<{term}>" if isinstance(term, str) and not t.is_blank(term) else self._term(term)

    def _term(self, term: t.Term) -> str:
        if not isinstance(term, str):
            if term.language:
                return f"{quoted(term.lexical)}@{term.language}"
            suffix = "" if term.datatype == t.STRING else f"^^{self._term(term.datatype)}"
            return quoted(term.lexical) + suffix
        return term if t.is_blank(term) else abbreviate(term, self._prefix_of)

    def _expression(self, node: Node, parts: list[str]) -> str:
        if isinstance(
            node, (m.Class, m.ObjectProperty, m.NamedIndividual, m.DataProperty, m.Datatype)
        ):
            if node.iri in _NEEDING_A_FRAME:
                self._frames.setdefault((_FRAME_OF[type(node)], self._term(node.iri)), [])
            return self._term(node.iri)
        if isinstance(node, m.Literal):
            return self._term(node)
        if isinstance(node, m.AnonymousIndividual):
            return "_:" + node.label
        if isinstance(node, m.Variable):
            return f"?<{node.iri}>"
        parts = [
            f"({part})" if _needs_brackets(child) else part
            for child, part in zip(node.children(), parts, strict=True)
        ]
        name = type(node).__name__.removeprefix("Object").removeprefix("Data")
        if name in _OPERATORS:
            return f" {_OPERATORS[name]} ".join(parts)
        if isinstance(node, (ObjectCardinality, DataCardinality)):
            word = name.removesuffix("Cardinality").lower().replace("exact", "exactly")
            return f"{parts[0]} {word} {node.cardinality} {parts[1]}"
        if isinstance(node, m.FacetRestriction):
            return f"{_FACET_NAMES.get(node.facet) or self._term(node.facet)} {parts[0]}"
        if isinstance(node, m.DatatypeRestriction):
            return f"{parts[0]}[{', '.join(parts[1:])}]"
        if isinstance(node, m.Atom):
            if isinstance(node, m.BuiltInAtom):
                parts.insert(0, self._value(node.iri))
            elif isinstance(node, (m.SameIndividualAtom, m.DifferentIndividualsAtom)):
                parts.insert(0, "SameAs" if name == "SameIndividualAtom" else "DifferentFrom")
            return f"{parts[0]}({', '.join(parts[1:])})"
        if name == "OneOf":
            return "{" + ", ".join(parts) + "}"
        if name == "HasSelf":
            return f"{parts[0]} Self"
        return f"inverse ({parts[0]})" if name == "InverseOf" else f"not {parts[0]}"


def _needs_brackets(node: Node) -> bool:
    return isinstance(node, (m.ClassExpression, m.DataRange)) and not isinstance(
        node, (m.Class, m.Datatype, m.DatatypeRestriction)
    )


def _annotation_list(entries: list[str]) -> str:
    return f"Annotations: {', '.join(entries)} " if entries else ""
