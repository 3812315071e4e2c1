"""The clauses that have no logical meaning, as the annotations that the OWL API makes of them."""

from __future__ import annotations

from typing import Final, final

from owlreason.formats.base import content as c
from owlreason.formats.base import terms as t
from owlreason.formats.obo.names import IN_OWL, OBO, Names
from owlreason.formats.obo.syntax import (
    Clause,
    described_xref,
    folded,
    is_quoted,
    unescape,
    unquote,
    xrefs_in,
)
from owlreason.model.entities import Literal
from owlreason.model.vocabulary import OWL, RDFS, XSD

_SCOPES: Final = ("EXACT", "BROAD", "NARROW", "RELATED")
_VOCABULARY: Final[dict[str, tuple[str, str]]] = {
    "name": (t.LABEL, ""),
    "comment": (RDFS + "comment", ""),
    "remark": (RDFS + "comment", ""),
    "is_obsolete": (OWL + "deprecated", ""),
    "def": (OBO + "IAO_0000115", "definition"),
    "replaced_by": (OBO + "IAO_0100001", "term replaced by"),
    "is_anti_symmetric": (OBO + "IAO_0000427", "antisymmetric property"),
    "expand_expression_to": (OBO + "IAO_0000424", "expand expression to"),
    "expand_assertion_to": (OBO + "IAO_0000425", "expand assertion to"),
    "namespace": (IN_OWL + "hasOBONamespace", "has_obo_namespace"),
    "alt_id": (IN_OWL + "hasAlternativeId", "has_alternative_id"),
    "xref": (IN_OWL + "hasDbXref", "database_cross_reference"),
    "subset": (IN_OWL + "inSubset", "in_subset"),
    "scope": (IN_OWL + "hasScope", "has_scope"),
    "has_synonym_type": (IN_OWL + "hasSynonymType", "has_synonym_type"),
    "format-version": (IN_OWL + "hasOBOFormatVersion", "has_obo_format_version"),
    "subsetdef": (IN_OWL + "SubsetProperty", "subset_property"),
    "synonymtypedef": (IN_OWL + "SynonymTypeProperty", "synonym_type_property"),
    "namespace-id-rule": (IN_OWL + "NamespaceIdRule", "namespace-id-rule"),
    **{
        scope: (f"{IN_OWL}has{scope.title()}Synonym", f"has_{scope.lower()}_synonym")
        for scope in _SCOPES
    },
}
"""For a tag, its property and the label of that."""
_OWN_LABELS: Final = ("consider", "shorthand", "treat-xrefs-as-", "logical-definition-view-")
_OLD_XREFS: Final = ("xref_analog", "xref_unk", "xref_unknown")
_WITH_XREFS: Final = ("def", "expand_expression_to", "expand_assertion_to")
_LOGICAL_QUALIFIERS: Final = frozenset(
    [
        *["cardinality", "mincardinality", "maxcardinality"],
        *["allonly", "allsome", "gcirelation", "gcifiller"],
    ]
)
_TRUE: Final = Literal("true", XSD + "boolean")

USUAL_TAGS: Final = (
    *("def", "comment", "synonym", "xref", "namespace", "subset", "property_value"),
    *("is_obsolete", "replaced_by", "consider", "created_by", "creation_date"),
)
"""Those of a term that give nothing but annotations other than labels."""


@final
class Annotator:
    def __init__(self, names: Names, content: c.Content) -> None:
        self._names: Final = names
        self._content: Final = content
        self._properties: Final[dict[str, str]] = {}

    def _property(self, tag: str) -> str:
        iri = self._properties.get(tag)
        if iri is None:
            usual = self._names.iri(tag) if ":" in tag else IN_OWL + tag
            iri = self._properties[tag] = _VOCABULARY.get(tag, (usual, ""))[0]
        return iri

    def describe_vocabulary(self) -> None:
        """Declare and label the properties that tags have stood for."""
        for tag, iri in {
            tag: iri for tag, iri in self._properties.items() if ":" not in tag
        }.items():
            self.add(c.DECLARATION, iri, "", "", [])
            label = tag if tag.startswith(_OWN_LABELS) else _VOCABULARY.get(tag, ("", ""))[1]
            if label:
                self.add(c.ASSERTION, t.LABEL, iri, Literal(label), [])

    def add(
        self, kind: str, predicate: str, subject: str, value: t.Term, notes: list[c.Annotation]
    ) -> None:
        self._content.annotation_axioms.append(
            c.AnnotationAxiom(kind, predicate, subject, value, notes)
        )

    def state(self, subject: str, tag: str, value: t.Term) -> None:
        self.add(c.ASSERTION, self._property(tag), subject, value, [])

    def notes(self, clause: Clause) -> list[c.Annotation]:
        return [
            c.Annotation(self._property(name), Literal(value), [])
            for name, value in clause.qualifiers
            if folded(name) not in _LOGICAL_QUALIFIERS
        ]

    def annotate(self, subject: str, clause: Clause) -> None:
        notes = self.notes(clause)
        predicate, value = self._annotation(clause, notes)
        self.add(c.ASSERTION, predicate, subject, value, notes)

    def retire(self, old: str, successor: str) -> None:
        """An alt_id is a term that was merged into another."""
        self.state(old, "is_obsolete", _TRUE)
        self.add(c.ASSERTION, _VOCABULARY["replaced_by"][0], old, successor, [])
        self.add(c.ASSERTION, OBO + "IAO_0000231", old, OBO + "IAO_0000227", [])

    def annotate_ontology(self, clause: Clause) -> None:
        notes, words = self.notes(clause), clause.words()
        if clause.tag not in ("subsetdef", "synonymtypedef") or not words:
            predicate, value = self._annotation(clause, notes)
            self._content.annotations.append(c.Annotation(predicate, value, notes))
            return
        defined = self._names.iri(words[0])
        self.add(c.DECLARATION, defined, "", "", [])
        self.add(c.SUB_PROPERTY, defined, "", self._property(clause.tag), notes)
        if words[1:]:
            text = words[1] if is_quoted(words[1]) else clause.value[len(words[0]) :].strip()
            tag = "comment" if clause.tag == "subsetdef" else "name"
            self.state(defined, tag, Literal(unquote(text)))
        if words[2:] and words[2] in _SCOPES:
            self.state(defined, "scope", self._property(words[2]))

    def _annotation(self, clause: Clause, notes: list[c.Annotation]) -> tuple[str, t.Term]:
        """The property and the value. What else the clause says is added to `notes`."""
        tag, value = clause.tag, clause.value
        if tag == "xref" or tag in _OLD_XREFS:
            xref, description = described_xref(value)
            if description:
                notes.append(c.Annotation(t.LABEL, Literal(description), []))
            return self._property("xref"), Literal(xref)
        if tag in _WITH_XREFS or tag.endswith("synonym"):
            return self._text_with_xrefs(clause, notes)
        if tag in ("property_value", "relationship"):
            words = clause.words()
            if len(words) == 2 and not words[1].startswith('"'):
                return self._names.iri(words[0]), self._names.iri(words[1])
            if len(words) > 1:
                datatype = self._names.iri(words[2]) if len(words) > 2 else t.STRING
                return self._names.iri(words[0]), Literal(unquote(words[1]), datatype)
        if tag == "subset" and value:
            return self._property(tag), self._names.iri(value)
        if value in ("true", "false") and (tag.startswith("is_") or tag == "builtin"):
            return self._property(tag), Literal(value, XSD + "boolean")
        return self._property(tag), Literal(unescape(value))

    def _text_with_xrefs(self, clause: Clause, notes: list[c.Annotation]) -> tuple[str, t.Term]:
        tag, words = clause.tag, clause.words()
        is_synonym = tag not in _WITH_XREFS
        if is_synonym:
            old_scope = tag.partition("_")[0].upper()
            tag = old_scope if old_scope in _SCOPES else "RELATED"
        if not words or not is_quoted(words[0]):
            return self._property(tag), Literal(unescape(clause.value))
        for word in words[1:]:
            if word.startswith("["):
                for xref in xrefs_in(word):
                    notes.append(c.Annotation(self._property("xref"), Literal(xref), []))
            elif is_synonym and word in _SCOPES:
                tag = word
            elif is_synonym:
                kind = self._property("has_synonym_type")
                notes.append(c.Annotation(kind, self._names.iri(word), []))
        return self._property(tag), Literal(unescape(words[0][1:-1]))
