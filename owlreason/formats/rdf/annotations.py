"""The annotations of a document in RDF, for writing it in a syntax that has no triples."""

from __future__ import annotations

from typing import Final, final

from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.terms import Triple
from owlreason.formats.rdf import graph as g
from owlreason.formats.rdf.axioms import Translator
from owlreason.formats.rdf.mapping import ANNOTATION_PREDICATES
from owlreason.model.entities import Literal
from owlreason.model.vocabulary import OWL, SWRL, XSD

_AXIOM_NODES: Final = (
    OWL + "AllDifferent",
    OWL + "AllDisjointClasses",
    OWL + "AllDisjointProperties",
    SWRL + "Imp",
)
_DEPRECATED: Final = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")
_TRUE: Final = Literal("true", XSD + "boolean")
_KINDS: Final = {predicate: kind for kind, predicate in ANNOTATION_PREDICATES.items()}


def add_annotations(
    triples: list[Triple], content: c.Content, graph: g.Graph, translator: Translator
) -> None:
    """Complete `content`, whose axioms `translator` has made from `triples`."""
    _Collector(list(dict.fromkeys(triples)), content, graph, translator).collect()


@final
class _Collector:
    def __init__(
        self, triples: list[Triple], content: c.Content, graph: g.Graph, translator: Translator
    ) -> None:
        self._triples: Final = triples
        self._content: Final = content
        self._graph: Final = graph
        self._translator: Final = translator
        self._positions: Final = {axiom: at for at, axiom in enumerate(content.axioms)}
        self._reifiers: Final[dict[Triple, list[str]]] = {}
        self._remarks_on: Final[dict[str, list[Triple]]] = {}
        self._visited: Final[set[str]] = set()

    def collect(self) -> None:
        for subject, predicate, value in self._triples:
            if predicate == t.ANNOTATED_SOURCE:
                restated = self._translator.restated(subject)
                if restated is not None:
                    self._reifiers.setdefault(restated, []).append(subject)
            elif self._is_remark((subject, predicate, value)) and self._is_carrier(subject):
                self._remarks_on.setdefault(subject, []).append((subject, predicate, value))
        for node in self._remarks_on:
            if not self._graph.kind(node) & g.SCAFFOLD:
                self._content.annotations += self._annotations_of(node)
        for triple in dict.fromkeys([*self._triples, *self._reifiers]):
            subject, predicate, value = triple
            if predicate == t.SOURCE_INDIVIDUAL or (predicate == t.TYPE and value in _AXIOM_NODES):
                self._annotate_axiom(triple, subject)
            elif not self._is_carrier(subject):
                self._statement(triple)

    def _is_carrier(self, node: str) -> bool:
        """Whether remarks on `node` annotate the ontology or an axiom."""
        kind = self._graph.kind(node)
        is_header = node == self._content.iri or bool(kind & g.HEADER and t.is_blank(node))
        return is_header or bool(kind & g.SCAFFOLD)

    def _is_remark(self, triple: Triple) -> bool:
        subject, predicate, value = triple
        kind = self._graph.kind(predicate)
        if kind & g.ANNOTATION:
            return True
        if g.has_meaning(predicate):
            return False
        fitting = g.OBJECT if isinstance(value, str) else g.DATA
        return not kind & fitting or (t.is_blank(subject) and self._is_carrier(subject))

    def _statement(self, triple: Triple) -> None:
        subject, predicate, value = triple
        nodes = self._reifiers.get(triple, [])
        if self._is_remark(triple):
            kind, name, about = c.ASSERTION, predicate, subject
        elif predicate == t.TYPE and g.KIND_OF_TYPE.get(str(value)) == g.ANNOTATION:
            kind, name, about, value = c.DECLARATION, subject, "", ""
        elif predicate == t.TYPE and value in _DEPRECATED:
            kind, name, about, value = c.ASSERTION, OWL + "deprecated", subject, _TRUE
        elif predicate in _KINDS and self._is_about_annotations(triple):
            kind, name, about = _KINDS[predicate], subject, ""
        else:
            for node in nodes:
                self._annotate_axiom(triple, node)
            return
        if not t.is_blank(name):
            for own in [self._annotations_of(node) for node in nodes] or [[]]:
                remark = c.AnnotationAxiom(kind, name, about, value, own)
                self._content.annotation_axioms.append(remark)

    def _is_about_annotations(self, triple: Triple) -> bool:
        subject, predicate, value = triple
        if not isinstance(value, str) or t.is_blank(value):
            return False
        if predicate == t.SUB_PROPERTY_OF and self._graph.kind(value) & g.PROPERTY == g.ANNOTATION:
            return True
        return not self._graph.kind(subject) & (g.OBJECT | g.DATA)

    def _annotate_axiom(self, triple: Triple, node: str) -> None:
        annotations = self._annotations_of(node)
        try:
            axiom = self._translator.axiom(triple[0], triple[1], triple[2]) if annotations else None
        except MalformedError:
            return  # it is among the omissions
        if axiom is None or axiom not in self._positions:
            return
        if self._positions[axiom] in self._content.axiom_annotations:
            self._content.add(axiom, annotations)
        else:
            self._content.axiom_annotations[self._positions[axiom]] = annotations

    def _annotations_of(self, root: str) -> list[c.Annotation]:
        found: list[c.Annotation] = []
        pending = [(root, found)]
        while pending:
            node, into = pending.pop()
            if node in self._visited:
                continue
            self._visited.add(node)
            for triple in self._remarks_on.get(node, []):
                annotation = c.Annotation(triple[1], triple[2], [])
                into.append(annotation)
                for reifier in self._reifiers.get(triple, []):
                    pending.append((reifier, annotation.annotations))
        return found
