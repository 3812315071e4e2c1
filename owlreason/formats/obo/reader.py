"""Reading OBO 1.2 and 1.4, by the format's mapping to OWL."""

from __future__ import annotations

from typing import Any, Final, final

from owlreason import model as m
from owlreason.budget import check_time
from owlreason.formats.base import content as c
from owlreason.formats.base.faults import MalformedError, fault
from owlreason.formats.base.iris import resolve
from owlreason.formats.base.pool import Pool
from owlreason.formats.obo.annotations import USUAL_TAGS, Annotator
from owlreason.formats.obo.names import IN_OWL, OBO, Names
from owlreason.formats.obo.syntax import Clause, Stanza, folded, read_stanzas, unescape, unquote
from owlreason.formats.structural.constructs import disjoint_classes, parse_cardinality

_CHARACTERISTICS: Final[dict[str, Any]] = {
    "is_transitive": m.TransitiveObjectProperty,
    "is_symmetric": m.SymmetricObjectProperty,
    "is_asymmetric": m.AsymmetricObjectProperty,
    "is_reflexive": m.ReflexiveObjectProperty,
    "is_functional": m.FunctionalObjectProperty,
    "is_inverse_functional": m.InverseFunctionalObjectProperty,
}
_SHARED_TAGS: Final = dict.fromkeys(["is_a", "equivalent_to", "disjoint_from"], 1)
_LOGICAL_TAGS: Final[dict[str, dict[str, int]]] = {
    "Term": {**_SHARED_TAGS, "relationship": 2, "intersection_of": 2, "union_of": 2},
    "Instance": {"instance_of": 1, "relationship": 2},
    "Typedef": {
        **_SHARED_TAGS,
        **dict.fromkeys([*_CHARACTERISTICS, "domain", "range", "inverse_of", "transitive_over"], 1),
        **dict.fromkeys(["holds_over_chain", "equivalent_to_chain", "relationship"], 0),
    },
}
"""For each kind of stanza, the tags and how many words they take; 0 for any number."""
_FOLDED_TAGS: Final = frozenset(folded(tag) for tags in _LOGICAL_TAGS.values() for tag in tags)
_JUNCTIONS: Final = ("intersection_of", "union_of")
_DIRECTIVES: Final = ("ontology", "data-version", "idspace", "owl-axioms")


def read_obo(
    path: str, text: str, base: str, blank_prefix: str, pool: Pool, wanted: int
) -> c.Content:
    unwanted: set[str] = set() if wanted == c.ALL_ANNOTATIONS else set(USUAL_TAGS)
    if wanted == c.NO_ANNOTATIONS:
        unwanted.add("name")
    stanzas = read_stanzas(path, text, unwanted)
    header = stanzas[0]
    if len(stanzas) == 1 and not header.values("format-version") + header.values("ontology"):
        beginning = text.lstrip().partition("\n")[0][:60]
        raise fault(
            path, f"this is not an ontology in a known syntax; it starts with {beginning!r}"
        )
    typedefs = _merged([each for each in stanzas if each.kind == "Typedef"], None)
    reader = _Reader(path, Names(header, typedefs), pool, wanted == c.ALL_ANNOTATIONS)
    reader.read_header(header, base)
    for stanza in _merged([each for each in stanzas[1:] if each.kind != "Typedef"], reader.names):
        reader.read(stanza)
    for stanza in typedefs:
        reader.read(stanza)
    for clause in header.clauses:
        if clause.tag == "owl-axioms":
            from owlreason.formats.structural.functional_reader import read_functional

            place = f"{path}, line {clause.line}: owl-axioms"
            more = read_functional(place, unquote(clause.value), base, blank_prefix, pool)
            for position, axiom in enumerate(more.axioms):
                reader.content.add(axiom, more.axiom_annotations.get(position, []))
            reader.content.annotation_axioms += more.annotation_axioms
    reader.finish(header)
    return reader.content


def _merged(stanzas: list[Stanza], names: Names | None) -> list[Stanza]:
    """Stanzas of one kind about one thing are one. Without `names`, it is told by its id."""
    by_kind: dict[str, dict[str, Stanza]] = {}
    kept: list[Stanza] = []
    for stanza in stanzas:
        if stanza.kind not in by_kind:
            by_kind[stanza.kind] = {}
        name = stanza.id if names is None else names.iri(stanza.id)
        first = by_kind[stanza.kind].setdefault(name, stanza)
        if first is stanza or not stanza.id:
            kept.append(stanza)
        else:
            first.clauses.extend(stanza.clauses)
    return kept


@final
class _Reader:
    def __init__(self, path: str, names: Names, pool: Pool, keeps_all: bool) -> None:
        self.content: Final = c.Content()
        self.names: Final = names
        self._path: Final = path
        self._pool: Final = pool
        self._keeps_all: Final = keeps_all
        self._annotator: Final = Annotator(names, self.content)
        self._default_namespace = ""
        self._lines = 0

    def _class(self, identifier: str) -> m.Class:
        return self._pool.named_class(self.names.iri(identifier))

    def _role(self, identifier: str) -> m.ObjectProperty:
        return self._pool.object_property(self.names.iri(identifier))

    def _is_metadata(self, identifier: str) -> bool:
        return self.names.iri(identifier) in self.names.metadata

    def read_header(self, header: Stanza, base: str) -> None:
        content = self.content
        content.prefixes = {**self.names.prefixes, "obo": OBO, "oboInOwl": IN_OWL}
        for name in header.values("ontology")[:1]:
            content.iri = name if "://" in name else f"{OBO}{name.removesuffix('.obo')}.owl"
            for version in header.values("data-version"):
                release = f"{OBO}{name}/{version}/{name}.owl"
                content.version_iri = version if "://" in version else release
        for clause in header.clauses:
            if clause.tag == "default-namespace":
                self._default_namespace = unescape(clause.value)
            if clause.tag == "import":
                if not clause.value:
                    raise fault(self._path, "import needs a value", clause.line)
                reference = clause.words()[0]
                is_name = "/" not in reference and "." not in reference
                content.imports.append(
                    f"{OBO}{reference}.owl" if is_name else resolve(base, reference)
                )
            elif clause.tag not in _DIRECTIVES:
                self._annotator.annotate_ontology(clause)

    def finish(self, header: Stanza) -> None:
        if self._keeps_all:
            self._annotator.describe_vocabulary()
        for relation in header.values("logical-definition-view-relation")[:1]:
            role = self._role(relation)
            self.content.axioms = [_viewed(axiom, role) for axiom in self.content.axioms]

    def read(self, stanza: Stanza) -> None:
        self._lines += 1 + len(stanza.clauses)
        if self._lines > 1000:
            self._lines = 0
            check_time()
        kind = stanza.kind
        if kind not in _LOGICAL_TAGS:
            self._omit(stanza.line, f"the stanza [{kind}], whose kind is unknown")
            return
        if not stanza.id:
            raise fault(self._path, f"the [{kind}] stanza has no id", stanza.line)
        iri = self.names.iri(stanza.id)
        has_logic = kind != "Typedef" or iri not in self.names.metadata
        self._declare(kind, iri, has_logic)
        defining: list[Clause] = []
        clause = None
        try:
            for clause in stanza.clauses:
                if has_logic and not self._is_usable(kind, clause):
                    continue
                if kind == "Term" and clause.tag in _JUNCTIONS:
                    self._part(clause)  # so that a fault is reported with its line
                    defining.append(clause)
                else:
                    self._clause(kind, stanza.id, clause, has_logic)
        except MalformedError as error:
            raise fault(self._path, str(error), clause.line if clause else 0) from None
        if defining:
            self._define(self._pool.named_class(iri), defining)
        if self._keeps_all:
            self._describe(stanza, iri)

    def _define(self, defined: m.Class, clauses: list[Clause]) -> None:
        for tag in _JUNCTIONS:
            own = [clause for clause in clauses if clause.tag == tag]
            operands = list(dict.fromkeys([self._part(clause) for clause in own]))
            if not operands:
                continue
            make: Any = m.ObjectUnionOf if tag == "union_of" else m.ObjectIntersectionOf
            definition = make(operands) if len(operands) > 1 else operands[0]
            notes = {
                (note.property, note.value): note for each in own for note in self._notes(each)
            }
            self.content.add(m.EquivalentClasses([defined, definition]), list(notes.values()))

    def _describe(self, stanza: Stanza, iri: str) -> None:
        """What the OWL API adds, so that the stanza can be written as OBO again."""
        name = m.Literal(unescape(stanza.id))
        self._annotator.state(iri, "id", name)
        if stanza.kind == "Typedef" and stanza.id in self.names.shorthands:
            self._annotator.state(iri, "shorthand", name)
        if self._default_namespace and not stanza.values("namespace"):
            self._annotator.state(iri, "namespace", m.Literal(self._default_namespace))

    def _notes(self, clause: Clause) -> list[c.Annotation]:
        return self._annotator.notes(clause) if self._keeps_all else []

    def _is_usable(self, kind: str, clause: Clause) -> bool:
        """Reports whatever in a clause may be meant as logic, but gives none."""
        tag, value = clause.tag, clause.value
        most = _LOGICAL_TAGS[kind].get(tag)
        if most is None:
            if tag != "name" and tag != "alt_id" and folded(tag) in _FOLDED_TAGS:
                self._omit(clause.line, f"{tag}, which is not read as logic in a [{kind}]")
            return True
        if clause.qualifiers:
            if bool(clause.qualifier("gci_relation")) != bool(clause.qualifier("gci_filler")):
                self._omit(clause.line, f"{tag}, which needs both gci_relation and gci_filler")
                return tag in _JUNCTIONS  # the rest would define too much
        if tag in _CHARACTERISTICS and value.lower() not in ("true", "false"):
            self._omit(clause.line, f"{tag}, which is neither true nor false")
        elif most and (rest := clause.words()[most:]):
            if not rest[0].startswith("#") and not self._is_metadata(clause.words()[0]):
                self._omit(clause.line, f"{' '.join(rest)[:60]!r} at the end of {tag}")
        return True

    def _omit(self, line: int, what: str) -> None:
        self.content.omissions.append(f"{self._path}, line {line}: skipped {what}")

    def _declare(self, kind: str, iri: str, has_logic: bool) -> None:
        if not has_logic:
            self._annotator.add(c.DECLARATION, iri, "", "", [])
        elif kind == "Term":
            self.content.axioms.append(m.Declaration(self._pool.named_class(iri)))
        elif kind == "Instance":
            self.content.axioms.append(m.Declaration(self._pool.named_individual(iri)))
        else:
            self.content.axioms.append(m.Declaration(self._pool.object_property(iri)))

    def _clause(self, kind: str, name: str, clause: Clause, has_logic: bool) -> None:
        axiom: m.Axiom | None = None
        if kind == "Term":
            axiom = self._term_axiom(name, clause)
        elif kind == "Instance":
            axiom = self._instance_axiom(name, clause)
        elif has_logic:
            axiom = self._relation_axiom(self._role(name), clause)
        if axiom is not None:
            notes = self._notes(clause)
            if clause.tag == "equivalent_to_chain":
                notes.append(
                    c.Annotation(OBO + "IAO_isReversiblePropertyChain", m.Literal("true"), [])
                )
            self.content.add(axiom, notes)
            return
        iri = self.names.iri(name)
        if clause.tag == "is_a" and not has_logic:
            above = self.names.iri(_words(clause, 1)[0])
            self._annotator.add(c.SUB_PROPERTY, iri, "", above, self._notes(clause))
        elif self._keeps_all or clause.tag == "name":
            self._annotator.annotate(iri, clause)
        if clause.tag == "alt_id" and clause.value:
            old = self.names.iri(clause.words()[0])
            self._declare(kind, old, has_logic)
            if self._keeps_all:
                self._annotator.retire(old, iri)

    def _term_axiom(self, name: str, clause: Clause) -> m.Axiom | None:
        if clause.tag not in ("is_a", "relationship", "equivalent_to", "disjoint_from"):
            return None
        subject: m.ClassExpression = self._class(name)
        if clause.qualifier("gci_relation") and clause.qualifier("gci_filler"):
            role, filler = clause.qualifier("gci_relation"), clause.qualifier("gci_filler")
            context = m.ObjectSomeValuesFrom(self._role(role), self._class(filler))
            subject = m.ObjectIntersectionOf([subject, context])
        if clause.tag == "relationship":
            if self._is_metadata(_words(clause, 2)[0]):
                return None
            return m.SubClassOf(subject, self._part(clause))
        other = self._class(_words(clause, 1)[0])
        if clause.tag == "is_a":
            return m.SubClassOf(subject, other)
        if clause.tag == "equivalent_to":
            return m.EquivalentClasses([subject, other])
        return disjoint_classes([subject, other])

    def _part(self, clause: Clause) -> m.ClassExpression:
        """A class, or a relation to one with its qualifiers."""
        words = _words(clause, 1)
        if len(words) == 1:
            return self._class(words[0])
        role, filler = self._role(words[0]), self._class(words[1])
        exact, least = clause.qualifier("cardinality"), clause.qualifier("minCardinality")
        most = clause.qualifier("maxCardinality")
        if "0" in (exact, most):
            return m.ObjectAllValuesFrom(role, m.ObjectComplementOf(filler))
        if exact:
            return m.ObjectExactCardinality(parse_cardinality(exact), role, filler)
        parts: list[m.ClassExpression] = []
        if least:
            parts.append(m.ObjectMinCardinality(parse_cardinality(least), role, filler))
        if most:
            parts.append(m.ObjectMaxCardinality(parse_cardinality(most), role, filler))
        only = clause.qualifier("all_only").lower() == "true"
        if not parts and not only and role.iri in self.names.class_level:
            return m.ObjectHasValue(role, self._pool.named_individual(filler.iri))
        if not parts and (not only or clause.qualifier("all_some").lower() == "true"):
            parts.append(m.ObjectSomeValuesFrom(role, filler))
        if only:
            parts.append(m.ObjectAllValuesFrom(role, filler))
        return m.ObjectIntersectionOf(parts) if len(parts) > 1 else parts[0]

    def _relation_axiom(self, role: m.ObjectProperty, clause: Clause) -> m.Axiom | None:
        tag = clause.tag
        if tag in _CHARACTERISTICS and clause.value.lower() == "true":
            characteristic: m.Axiom = _CHARACTERISTICS[tag](role)
            return characteristic
        if tag == "domain":
            return m.ObjectPropertyDomain(role, self._class(_words(clause, 1)[0]))
        if tag == "range":
            return m.ObjectPropertyRange(role, self._class(_words(clause, 1)[0]))
        if tag in ("holds_over_chain", "equivalent_to_chain"):
            return m.SubPropertyChainOf([self._role(word) for word in _words(clause, 2)], role)
        if tag not in ("is_a", "inverse_of", "equivalent_to", "disjoint_from", "transitive_over"):
            return None
        other = self._role(_words(clause, 1)[0])
        if tag == "is_a":
            return m.SubObjectPropertyOf(role, other)
        if tag == "inverse_of":
            return m.InverseObjectProperties(role, other)
        if tag == "equivalent_to":
            return m.EquivalentObjectProperties([role, other])
        if tag == "disjoint_from":
            return m.DisjointObjectProperties([role, other])
        return m.SubPropertyChainOf([role, other], role)

    def _instance_axiom(self, name: str, clause: Clause) -> m.Axiom | None:
        subject = self._pool.named_individual(self.names.iri(name))
        if clause.tag == "instance_of":
            return m.ClassAssertion(self._class(_words(clause, 1)[0]), subject)
        if clause.tag != "relationship" or self._is_metadata(_words(clause, 2)[0]):
            return None
        role, target = clause.words()[:2]
        other = self._pool.named_individual(self.names.iri(target))
        return m.ObjectPropertyAssertion(self._role(role), subject, other)


def _viewed(axiom: m.Axiom, role: m.ObjectProperty) -> m.Axiom:
    """Under a view relation r, each definition A ≡ C means A ≡ ∃r.C."""
    if not isinstance(axiom, m.EquivalentClasses):
        return axiom
    if sum([isinstance(each, m.Class) for each in axiom.operands]) != 1:
        return axiom
    return m.EquivalentClasses(
        [
            each if isinstance(each, m.Class) else m.ObjectSomeValuesFrom(role, each)
            for each in axiom.operands
        ]
    )


def _words(clause: Clause, least: int) -> list[str]:
    words = clause.words()
    if len(words) < least:
        raise MalformedError(f"{clause.tag} needs {'a value' if least == 1 else 'two values'}")
    return words
