"""The first pass over triples: what each term is declared to be, and what describes each node."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, Final, final

from owlreason.budget import check_time
from owlreason.errors import InputError
from owlreason.formats.base import terms as t
from owlreason.formats.base.faults import MalformedError
from owlreason.formats.base.terms import Term, Triple, as_objects
from owlreason.formats.rdf.vocabulary import legacy, misspelling
from owlreason.formats.rdf.vocabulary.protege import IS_RULE_ENABLED, switches_off
from owlreason.model.vocabulary import OWL, RDF, RDFS, SWRL

# What a term may be; punning lets it be several.
CLASS: Final = 1
DATATYPE: Final = 2
OBJECT: Final = 4
DATA: Final = 8
ANNOTATION: Final = 16
INDIVIDUAL: Final = 32
HEADER: Final = 64
VARIABLE: Final = 128
SCAFFOLD: Final = 256
"""A node that only holds the parts of a list, a rule or an axiom."""
PROPERTY: Final = OBJECT | DATA | ANNOTATION

KIND_OF_TYPE: Final = {
    OWL + "Class": CLASS,
    RDFS + "Class": CLASS,
    OWL + "Restriction": CLASS,
    OWL + "SelfRestriction": CLASS,
    RDFS + "Datatype": DATATYPE,
    OWL + "DataRange": DATATYPE,
    OWL + "ObjectProperty": OBJECT,
    OWL + "DatatypeProperty": DATA,
    OWL + "AnnotationProperty": ANNOTATION,
    OWL + "OntologyProperty": ANNOTATION,
    OWL + "NamedIndividual": INDIVIDUAL,
    t.ONTOLOGY: HEADER,
    SWRL + "Variable": VARIABLE,
    RDF + "Property": 0,
    OWL + "DeprecatedClass": 0,
    OWL + "DeprecatedProperty": 0,
    SWRL + "Builtin": 0,
    RDF + "List": SCAFFOLD,
    SWRL + "AtomList": SCAFFOLD,
    OWL + "Axiom": SCAFFOLD,
    OWL + "Annotation": SCAFFOLD,
    OWL + "AllDifferent": SCAFFOLD,
    OWL + "AllDisjointClasses": SCAFFOLD,
    OWL + "AllDisjointProperties": SCAFFOLD,
    OWL + "NegativePropertyAssertion": SCAFFOLD,
    SWRL + "Imp": SCAFFOLD,
}
ATOM_TYPES: Final = frozenset(
    SWRL + name + "Atom"
    for name in (
        "Class",
        "DataRange",
        "IndividualProperty",
        "DatavaluedProperty",
        "SameIndividual",
        "DifferentIndividuals",
        "Builtin",
    )
)
_SCHEMA_PREDICATES: Final = (
    t.SUB_PROPERTY_OF,
    t.EQUIVALENT_PROPERTY,
    t.PROPERTY_DISJOINT_WITH,
    t.INVERSE_OF,
    t.PROPERTY_CHAIN,
    t.DOMAIN,
    t.RANGE,
    t.EQUIVALENT_CLASS,
    t.HAS_KEY,
)
CHARACTERISTICS: Final = frozenset(
    OWL + name + "Property"
    for name in (
        "Functional",
        "InverseFunctional",
        "Reflexive",
        "Irreflexive",
        "Symmetric",
        "Asymmetric",
        "Transitive",
    )
)

_TYPING: Final = 1
_PART: Final = 2
_DEFINING_PART: Final = 3
"""A part of an expression. On a named node, it also defines that name."""
_SCHEMA: Final = 4
_STATEMENT: Final = 5
_SWITCH: Final = 6
_OTHER_PARTS: Final = (
    *(t.FIRST, t.REST, t.ON_PROPERTY, t.ON_PROPERTIES, t.ON_CLASS, t.ON_DATA_RANGE),
    *(t.WITH_RESTRICTIONS, t.MEMBERS, t.DISTINCT_MEMBERS, t.SOURCE_INDIVIDUAL),
    *(t.ASSERTION_PROPERTY, t.TARGET_INDIVIDUAL, t.TARGET_VALUE, t.ANNOTATED_SOURCE),
    *(t.ANNOTATED_PROPERTY, t.ANNOTATED_TARGET, t.BODY, t.HEAD, t.CLASS_PREDICATE),
    *(t.PROPERTY_PREDICATE, t.DATA_RANGE_PREDICATE, t.BUILTIN, t.ARGUMENT_1, t.ARGUMENT_2),
    t.ARGUMENTS,
    *t.FACETS,
)
_CONSTRUCTORS: Final = (
    *(t.INTERSECTION_OF, t.UNION_OF, t.COMPLEMENT_OF, t.ONE_OF, t.ON_DATATYPE),
    *(t.DATATYPE_COMPLEMENT_OF, t.SOME_VALUES_FROM, t.ALL_VALUES_FROM, t.HAS_VALUE, t.HAS_SELF),
    *(t.MIN_CARDINALITY, t.MAX_CARDINALITY, t.CARDINALITY),
    *(t.MIN_QUALIFIED, t.MAX_QUALIFIED, t.QUALIFIED),
)
_OTHER_PREDICATES: Final = (
    *(t.SUB_CLASS_OF, t.DISJOINT_WITH, t.DISJOINT_UNION_OF, t.SAME_AS, t.DIFFERENT_FROM),
    *(t.IMPORTS, t.VERSION_IRI),
)
_ROLES: Final[dict[str, int]] = {
    t.TYPE: _TYPING,
    **dict.fromkeys(_OTHER_PARTS, _PART),
    **dict.fromkeys(_CONSTRUCTORS, _DEFINING_PART),
    **dict.fromkeys(_SCHEMA_PREDICATES, _SCHEMA),
    **dict.fromkeys(_OTHER_PREDICATES, _STATEMENT),
}
_SCANNED: Final[dict[str, int]] = {**_ROLES, IS_RULE_ENABLED: _SWITCH}
_MAIN_PARTS: Final = frozenset([t.MEMBERS, t.DISTINCT_MEMBERS, t.SOURCE_INDIVIDUAL, t.BODY, t.HEAD])
"""Each stands for an axiom, should the type of its node be missing."""
_MEANINGFUL: Final = tuple(_ROLES)
_XML_SYNTAX: Final = ("about", "resource", "ID", "nodeID", "datatype", "parseType")
_MEANINGFUL_IN_RDF: Final = (*_MEANINGFUL, *[RDF + name for name in _XML_SYNTAX])
"""A misspelt attribute of RDF/XML arrives as a triple, and leaves its node without a name."""
RESERVED_TERMS: Final = (*_ROLES, *KIND_OF_TYPE)
_MISSPELT_NIL: Final = (RDF, t.NIL, OWL + "nil", RDFS + "nil")
_NO_PARTS: Final[dict[str, Term]] = {}


def defines_expression(predicate: str) -> bool:
    return _ROLES.get(predicate, 0) == _DEFINING_PART


def has_meaning(predicate: str) -> bool:
    """Whether the mapping reads triples with this predicate."""
    return predicate in _ROLES


def is_misspelt(predicate: str, value: Term) -> bool:
    """Whether a triple with a predicate that has no meaning may be meant to have one."""
    meaningful: tuple[str, ...] = _MEANINGFUL
    if predicate.startswith(RDF):
        meaningful = _MEANINGFUL_IN_RDF
    return misspelling.may_mean_logic(predicate, not isinstance(value, str), meaningful)


def may_bear_on_logic(predicate: str) -> bool:
    """Whether triples with it must be read even if it is declared as an annotation property."""
    if predicate == IS_RULE_ENABLED or predicate.startswith(legacy.NAMESPACES):
        return True
    return misspelling.looks_reserved(predicate) and not misspelling.is_defined(predicate)


def is_made_up(iri: str) -> bool:
    """Whether `iri` passes for a term of RDF, OWL or SWRL, but is none."""
    if not misspelling.looks_reserved(iri) or misspelling.is_defined(iri):
        return False
    return not (iri in _ROLES or iri in KIND_OF_TYPE or iri in CHARACTERISTICS or iri in ATOM_TYPES)


def is_part(predicate: str) -> bool:
    return _ROLES.get(predicate, 0) in (_PART, _DEFINING_PART)


@final
class Graph:
    """What several documents say about their terms. They share declarations and blank nodes."""

    def __init__(self) -> None:
        self.kinds: Final[dict[str, int]] = {
            OWL + "Thing": CLASS,
            OWL + "Nothing": CLASS,
            OWL + "topObjectProperty": OBJECT,
            OWL + "bottomObjectProperty": OBJECT,
            OWL + "topDataProperty": DATA,
            OWL + "bottomDataProperty": DATA,
        }
        for iri in t.BUILT_IN_ANNOTATION_PROPERTIES:
            self.kinds[iri] = ANNOTATION
        self.parts: Final[dict[str, dict[str, Term]]] = {}
        self.repeats: Final[dict[str, list[tuple[str, Term]]]] = {}
        """Further values for a part that should have one."""
        self.strays: Final[dict[str, str]] = {}
        """A predicate of a node with parts that is not known to leave its meaning alone."""
        self.switched_off: Final[set[str]] = set()
        self.sorts: Final[dict[str, int]] = {}
        """Whether a blank node is a class or a data range, as far as that has been worked out."""
        self.schema: Final[list[Triple]] = []
        """The statements that say something about the kind of a property or a datatype."""

    def scan(self, triples: list[Triple]) -> list[Triple]:
        """Index one document, and return those of its triples that may each start an axiom."""
        statements: list[Any] = []
        for position, boxed in enumerate(as_objects(triples)):
            if not position & 0x3FFF:
                check_time()
            triple: Triple = boxed
            subject, predicate, value = triple
            role = _SCANNED.get(predicate, 0)
            if role == _TYPING and isinstance(value, str):
                kind = KIND_OF_TYPE.get(value, -1)
                if kind > 0:
                    self.mark(subject, kind)
                    if kind <= DATATYPE and t.is_blank(subject):
                        continue
                elif value in CHARACTERISTICS:
                    self.schema.append(triple)
                elif value in ATOM_TYPES:
                    self.mark(subject, SCAFFOLD)
                    self._add_part(subject, predicate, value)
                    continue
            elif role == _PART:
                self._add_part(subject, predicate, value)
                if t.is_blank(subject) and predicate not in _MAIN_PARTS:
                    if predicate != t.ANNOTATED_PROPERTY or self.kind(subject):
                        continue
            elif role == _DEFINING_PART:
                self._add_part(subject, predicate, value)
                if t.is_blank(subject):
                    continue
            elif role == _SCHEMA:
                self.schema.append(triple)
                if predicate == t.INVERSE_OF and t.is_blank(subject) and not self._inverts(subject):
                    self._add_part(subject, predicate, value)
            elif role == _SWITCH and switches_off(predicate, value):
                self.switched_off.add(subject)
            statements.append(boxed)
        return statements

    def find_strays(self, statements: list[Triple]) -> None:
        """Once the kinds of all properties are known."""
        for subject, predicate, _ in self.schema:
            if predicate in (t.DOMAIN, t.RANGE) and t.ON_PROPERTY in self.parts_of(subject):
                self.strays[subject] = predicate
        for subject, predicate, value in statements:
            if predicate not in _ROLES and subject in self.parts:
                is_unknown = not self.kind(predicate) & ANNOTATION or misspelling.looks_reserved(
                    predicate
                )
                if is_misspelt(predicate, value) or (
                    is_unknown
                    and self._is_expression(subject)
                    and not misspelling.is_usual_annotation(predicate)
                ):
                    self.strays[subject] = predicate

    def _is_expression(self, node: str) -> bool:
        """Others are entities, axioms and rules, which often have undeclared annotations."""
        parts = self.parts[node]
        is_atom_or_restriction = t.TYPE in parts or t.ON_PROPERTY in parts
        return is_atom_or_restriction or (t.is_blank(node) and not self.kind(node) & SCAFFOLD)

    def account_for(self, node: str, used: Collection[str]) -> None:
        """Refuse a node that says more than its `used` parts do: the rest may change the sense."""
        left = [predicate for predicate in self.parts_of(node) if predicate not in used]
        if node in self.strays:
            raise MalformedError(f"{t.show(self.strays[node])} has no known meaning here")
        if left:
            raise MalformedError(f"{t.show(left[0])} does not go with the other parts")

    def protect_vocabulary(self) -> None:
        """Declaring rdf:type, say, as an annotation property must not take its meaning away."""
        for predicate in _ROLES:
            if self.kind(predicate) & ANNOTATION:
                self.kinds[predicate] &= ~ANNOTATION

    def _inverts(self, node: str) -> bool:
        return t.INVERSE_OF in self.parts_of(node)

    def _add_part(self, node: str, predicate: str, value: Term) -> None:
        parts = self.parts.get(node)
        if parts is None:
            self.parts[node] = {predicate: value}
        elif predicate not in parts:
            parts[predicate] = value
        elif parts[predicate] != value:
            self.repeats.setdefault(node, []).append((predicate, value))

    def mark(self, term: str, kind: int) -> None:
        known = self.kinds.setdefault(term, kind)
        if known != kind:
            self.kinds[term] = known | kind

    def kind(self, term: Term) -> int:
        return self.kinds.get(term, 0) if isinstance(term, str) else 0

    def parts_of(self, node: Term) -> dict[str, Term]:
        return self.parts.get(node, _NO_PARTS) if isinstance(node, str) else _NO_PARTS

    def part(self, node: str, predicate: str) -> Term:
        """The one value that `node` must have for `predicate`."""
        value = self.parts_of(node).get(predicate)
        if value is None:
            raise MalformedError(f"{t.show(predicate)} is missing")
        if node in self.repeats:
            for repeated, _ in self.repeats[node]:
                if repeated == predicate:
                    raise MalformedError(f"{t.show(predicate)} has several values")
        return value

    def part_or_copies(self, node: str, predicate: str) -> None:
        """Check that `node` has one value for `predicate`, or copies of one expression or list.

        The OWL API writes an owl:Axiom again, with fresh copies, for each annotated annotation.
        """
        others = [value for repeated, value in self.repeats.get(node, []) if repeated == predicate]
        for other in others:
            if not self._are_copies(self.parts[node][predicate], other):
                raise MalformedError(f"{t.show(predicate)} has several values")
        if not others:
            self.part(node, predicate)

    def _are_copies(self, first: Term, second: Term) -> bool:
        pending: list[tuple[Term, Term]] = [(first, second)]
        seen: set[tuple[Term, Term]] = set()
        while pending:
            check_time()
            pair = pending.pop()
            if pair[0] == pair[1] or pair in seen:
                continue
            seen.add(pair)
            for end in (pair[0], pair[1]):
                if not (isinstance(end, str) and t.is_blank(end)) or end in self.repeats:
                    return False
            ours, theirs = self.parts_of(pair[0]), self.parts_of(pair[1])
            if not ours or ours.keys() != theirs.keys():
                return False
            pending.extend([(value, theirs[part]) for part, value in ours.items()])
        return True

    def items(self, head: Term) -> list[Term]:
        """The members of an RDF list."""
        found: list[Term] = []
        seen: set[str] = set()
        while head != t.NIL:
            if not isinstance(head, str) or head not in self.parts:
                if isinstance(head, str) and self.kind(head) & SCAFFOLD and t.is_blank(head):
                    break  # some editors write the empty list as a bare rdf:List or swrl:AtomList
                if isinstance(head, str) and head.lower() in _MISSPELT_NIL:
                    break
                raise MalformedError(f"{t.show(head)} stands where a list should")
            if head in seen:
                raise InputError(f"the RDF list that starts with {t.show(found[0])} is cyclic")
            seen.add(head)
            found.append(self.part(head, t.FIRST))
            head = self.part(head, t.REST)
        return found
