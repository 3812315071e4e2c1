"""Putting documents together into one ontology."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final, final

from owlreason import model as m
from owlreason.formats.base import terms as t
from owlreason.formats.base.content import ASSERTION, DECLARATION, Content
from owlreason.formats.base.pool import Pool
from owlreason.formats.base.terms import Triple
from owlreason.formats.rdf import graph as g
from owlreason.formats.rdf.axioms import Translator
from owlreason.formats.rdf.kinds import infer_kinds
from owlreason.formats.rdf.vocabulary import legacy, protege
from owlreason.host.collector import collector_paused
from owlreason.model.labels import PREF_LABEL, preferred_labels, user_language
from owlreason.model.ontology import signature

_HEADER_TYPES: Final = frozenset([t.ONTOLOGY, *[each + "Ontology" for each in legacy.NAMESPACES]])
_IMPORTING: Final = frozenset([t.IMPORTS, *[each + "imports" for each in legacy.NAMESPACES]])


def read_header(triples: list[Triple]) -> Content:
    """The name and the imports of a document in RDF."""
    content = Content()
    headers: list[str] = []
    versions: dict[str, str] = {}
    importers: list[str] = []
    for subject, predicate, value in triples:
        if not isinstance(value, str) or predicate == t.SUB_CLASS_OF:
            continue
        if predicate == t.TYPE:
            if value in _HEADER_TYPES:
                headers.append(subject)
        elif predicate in _IMPORTING and not t.is_blank(value):
            importers.append(subject)
            if value not in content.imports:
                content.imports.append(value)
        elif predicate == t.VERSION_IRI:
            versions[subject] = value
    if len(headers) > 1:  # the others are ontologies that this one mentions
        mentioned = {v for s, _, v in triples if isinstance(v, str) and v != s and s in headers}
        headers = [header for header in headers if header not in mentioned] or headers
    candidates = headers + importers
    if candidates and not t.is_blank(candidates[0]):
        content.iri = candidates[0]
        content.version_iri = versions.get(candidates[0])
    return content


@final
class Assembly:
    """Documents in any syntax, which may rely on each other's declarations."""

    def __init__(self, pool: Pool) -> None:
        self.graph: Final = g.Graph()
        self._pool: Final = pool
        self._labels: Final[dict[str, list[m.Literal]]] = {}
        self.translator: Final = Translator(self.graph, pool, self._labels)
        self._members: Final[list[tuple[str, Content, list[Triple] | None]]] = []
        self.is_modernised = False

    def add_triples(self, source: str, triples: list[Triple], header: Content) -> None:
        modern = legacy.modernised(triples)
        self.is_modernised = self.is_modernised or (modern is not triples and modern != triples)
        self._members.append((source, header, self.graph.scan(modern)))

    def add_content(self, source: str, content: Content) -> None:
        self._members.append((source, content, None))
        content.switched_off = [
            content.axioms[position]
            for position, annotations in content.axiom_annotations.items()
            if isinstance(content.axioms[position], m.DLSafeRule)
            and any(protege.switches_off(one.property, one.value) for one in annotations)
        ]
        for remark in content.annotation_axioms:
            if remark.kind == DECLARATION:
                self.graph.mark(remark.property, g.ANNOTATION)
            elif remark.kind == ASSERTION and remark.property in (t.LABEL, PREF_LABEL):
                label = remark.value
                if isinstance(label, m.Literal):
                    found = (
                        self._labels if remark.property == t.LABEL else self.translator.skos_labels
                    )
                    found.setdefault(remark.subject, []).append(label)

    def rely_on(self, axioms: Iterable[m.Axiom]) -> None:
        """Take the entities of `axioms` as declared."""
        for entity in signature(axioms):
            if isinstance(entity, m.Class):
                self.graph.mark(entity.iri, g.CLASS)
            elif isinstance(entity, m.ObjectProperty):
                self.graph.mark(entity.iri, g.OBJECT)
            elif isinstance(entity, m.DataProperty):
                self.graph.mark(entity.iri, g.DATA)
            elif isinstance(entity, m.Datatype):
                self.graph.mark(entity.iri, g.DATATYPE)

    def _keys_of_puns(self, content: Content) -> list[m.Axiom]:
        """The OWL API saves an inverse-functional data property as an object property too."""
        attributes = self._pool.data_properties
        keys: list[m.Axiom] = []
        if any(iri in attributes for iri in self._pool.object_properties):
            for axiom in content.axioms:
                if isinstance(axiom, m.InverseFunctionalObjectProperty):
                    role = axiom.property
                    if isinstance(role, m.ObjectProperty) and role.iri in attributes:
                        content.keys.append(role.iri)
                        keys.append(m.HasKey(m.THING, [], [attributes[role.iri]]))
        return keys

    def _misused_terms(self, source: str, axioms: list[m.Axiom], is_rdf: bool) -> list[str]:
        """A term of the language that stands as an ordinary name does not keep its meaning."""
        pool = self._pool
        properties = [*pool.object_properties, *pool.data_properties]
        causes = {iri: "is used as a property" for iri in properties if g.has_meaning(iri)}
        if not is_rdf:  # the translation of triples has reported these
            for iri in [*pool.classes, *properties]:
                if g.is_made_up(iri):
                    causes[iri] = "is not a term of OWL 2"
        if not causes:
            return []
        used = signature([axiom for axiom in axioms if not isinstance(axiom, m.Declaration)])
        return [
            f"{source}: {t.show(entity.iri)} {causes[entity.iri]}, and read as an ordinary name"
            for entity in used
            if entity.iri in causes
        ]

    def finish(self, omissions: Sequence[str] = (), language: str | None = None) -> m.Ontology:
        """Translate the triples, each document's into its own Content, and merge all.

        `language` is that of the labels to show: by default the locale's; "" for no labels.
        """
        in_rdf = [statements for _, _, statements in self._members if statements is not None]
        if in_rdf:
            for _, content, _ in self._members:
                self.rely_on(content.axioms)
            infer_kinds(self.graph, in_rdf)
            for triples in in_rdf:
                self.graph.find_strays(triples)
        sources: list[tuple[str, int]] = []
        axioms: list[m.Axiom] = []
        prefixes: dict[str, str] = {}
        for source, content, statements in self._members:
            if statements is not None:
                self.translator.translate(source, statements, content)
        misused: list[str] = []
        for source, content, statements in self._members:
            in_force = _in_force(content) + self._keys_of_puns(content)
            misused += self._misused_terms(source, in_force, statements is not None)
            axioms += in_force
            sources.append((source, len(in_force)))
            for name, namespace in content.prefixes.items():
                prefixes.setdefault(name, namespace)
        contents = [content for _, content, _ in self._members]
        imports = list(dict.fromkeys([iri for content in contents for iri in content.imports]))
        omitted = [*omissions, *[each for content in contents for each in content.omissions]]
        omitted += misused
        omitted += protege.lacking_temporal_axioms(imports, axioms)
        omitted += _keys_of_blank_nodes([key for one in contents for key in one.keys], axioms)
        skos_labels = self.translator.skos_labels
        for iri in skos_labels:  # so that the name which is shown never passes for an rdfs:label
            self._labels.setdefault(iri, [])
        return m.Ontology(
            axioms,
            iri=contents[0].iri if contents else None,
            version_iri=contents[0].version_iri if contents else None,
            imports=imports,
            labels={}
            if language == ""
            else preferred_labels(self._labels, language or user_language(), skos_labels),
            all_labels=self._labels,
            prefixes=prefixes,
            sources=sources,
            omissions=dict.fromkeys(omitted),
            notes=[note for content in contents for note in content.notes],
        )


def _in_force(content: Content) -> list[m.Axiom]:
    """A rule that is switched off leaves only its names."""
    if not content.switched_off:
        return content.axioms
    axioms = list(content.axioms)
    for rule in content.switched_off:
        axioms.remove(rule)  # one copy, since another may be switched on
    names = [name for name in signature(content.switched_off) if not t.is_reserved(name.iri)]
    return axioms + [m.Declaration(name) for name in names]


def _keys_of_blank_nodes(keys: list[str], axioms: list[m.Axiom]) -> list[str]:
    """An inverse-functional property would identify blank nodes too, which a key does not."""
    return [
        f"the inverse-functional data property <{axiom.property.iri}> is read as a key, which does"
        " not identify the blank nodes that have it"
        for axiom in (axioms if keys else [])
        if isinstance(axiom, m.DataPropertyAssertion)
        and isinstance(axiom.subject, m.AnonymousIndividual)
        and axiom.property.iri in keys
    ]


def translate(documents: Sequence[tuple[str, Iterable[Triple]]]) -> m.Ontology:
    """The axioms of (source name, triples) pairs, which share declarations and blank nodes.

    Imports are listed in the result, but not followed.
    """
    with collector_paused():
        assembly = Assembly(Pool())
        for source, triples in documents:
            listed = list(triples)
            assembly.add_triples(source, listed, read_header(listed))
        return assembly.finish()
