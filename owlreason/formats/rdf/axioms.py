"""Axioms out of triples, by the W3C's mapping of OWL 2 to RDF graphs."""

from __future__ import annotations

from typing import Final, final

from owlreason import model as m
from owlreason.budget import check_time
from owlreason.errors import InputError
from owlreason.formats.base import terms as t
from owlreason.formats.base.content import Content
from owlreason.formats.base.faults import MalformedError, fault
from owlreason.formats.base.pool import Pool
from owlreason.formats.base.terms import Term, Triple
from owlreason.formats.rdf import graph as g
from owlreason.formats.rdf.expressions import Expressions
from owlreason.formats.rdf.kinds import sort_of
from owlreason.formats.rdf.rules import Rules
from owlreason.formats.rdf.weakening import UNREADABLE, weakened
from owlreason.formats.structural.constructs import different_individuals, disjoint_classes
from owlreason.model.axioms import ObjectPropertyCharacteristic
from owlreason.model.labels import PREF_LABEL
from owlreason.model.ontology import signature
from owlreason.model.vocabulary import OWL, SWRL

_PROPERTY_PREDICATES: Final = frozenset(
    [t.SUB_PROPERTY_OF, t.EQUIVALENT_PROPERTY, t.PROPERTY_DISJOINT_WITH, t.DOMAIN, t.RANGE]
)
_REIFICATION: Final = OWL + "Axiom"
_RESTATING: Final = (t.ANNOTATED_SOURCE, t.ANNOTATED_PROPERTY, t.ANNOTATED_TARGET)
_RULE: Final = SWRL + "Imp"
_READ_ELSEWHERE: Final = (t.FIRST, t.BODY, t.SOURCE_INDIVIDUAL, t.DISTINCT_MEMBERS, t.MEMBERS)
_UNDECLARED_SHOWN: Final = 5


@final
class Translator:
    def __init__(self, graph: g.Graph, pool: Pool, labels: dict[str, list[m.Literal]]) -> None:
        self._graph: Final = graph
        self._pool: Final = pool
        self._labels: Final = labels
        self.skos_labels: Final[dict[str, list[m.Literal]]] = {}
        self._expressions: Final = Expressions(graph, pool)
        self._rules: Final = Rules(graph, self._expressions)
        self._undeclared: Final[dict[str, None]] = {}
        self._keys: Final[list[str]] = []
        self.restated_names: Final[list[str]] = []
        """A name from each axiom that an owl:Axiom would keep in force without its own triple."""

    def translate(self, source: str, statements: list[Triple], content: Content) -> None:
        """Add the axioms that `statements` give to `content`."""
        graph = self._graph
        self._undeclared.clear()
        seen: set[object] = set()
        reified: list[Triple] = []
        ambiguous = {
            iri: None for iri in content.passed_over if graph.kind(iri) & (g.OBJECT | g.DATA)
        }
        for position, boxed in enumerate(t.as_objects(statements)):
            if not position & 0xFFF:
                check_time()
            triple: Triple = boxed
            subject, predicate, value = triple
            kind = graph.kind(predicate)
            if predicate == PREF_LABEL and isinstance(value, m.Literal):
                self.skos_labels.setdefault(subject, []).append(value)
            if kind & g.ANNOTATION:
                if predicate == t.LABEL and isinstance(value, m.Literal):
                    self._labels.setdefault(subject, []).append(value)
                if kind & (g.OBJECT | g.DATA):
                    ambiguous[predicate] = None
            elif (predicate == t.TYPE and value == _REIFICATION) or (
                predicate == t.ANNOTATED_PROPERTY and not graph.kind(subject)  # its type is missing
            ):
                restated = self.restated(subject)
                if restated is not None and not graph.kind(restated[1]) & g.ANNOTATION:
                    reified.append(restated)
                content.omissions += self._faults_of_reification(source, subject)
            elif graph.switched_off and subject in graph.switched_off and self._starts_rule(triple):
                self._add_switched_off(triple, content)
            elif isinstance(value, m.Literal):
                self._add(source, triple, content.axioms, content)
            else:
                count = len(seen)
                seen.add(boxed)
                if len(seen) > count:
                    self._add(source, triple, content.axioms, content)
        # An annotated axiom counts even if its own triple is absent, or has other blank nodes.
        further: list[m.Axiom] = []
        for triple in reified:
            count = len(further)
            if triple not in seen:
                self._add(source, triple, further, content)
            if t.is_blank(triple[0]):
                self.restated_names.extend([each.iri for each in signature(further[count:])])
            else:
                self.restated_names.append(triple[0])
        if further:
            stated = set(content.axioms)
            content.axioms += [axiom for axiom in dict.fromkeys(further) if axiom not in stated]
        content.keys += self._keys
        self._keys.clear()
        if self._undeclared:
            reason = "they are not declared as object or data properties"
            content.notes.append(_annotation_note(source, reason, list(self._undeclared)))
        if ambiguous:
            reason = "they are declared as such too"
            content.notes.append(_annotation_note(source, reason, list(ambiguous)))

    def _starts_rule(self, triple: Triple) -> bool:
        return triple[1] == t.BODY or (triple[1] == t.TYPE and triple[2] == _RULE)

    def _add_switched_off(self, triple: Triple, content: Content) -> None:
        """The rule stays in the document, to be written again. Its faults cost nothing."""
        rules: list[m.Axiom] = []
        self._add("", triple, rules, Content())
        for rule in rules:
            if isinstance(rule, m.DLSafeRule):
                content.switched_off.append(rule)
                content.axioms.append(rule)

    def _faults_of_reification(self, source: str, node: str) -> list[str]:
        """It may be the only place where its axiom is stated."""
        graph = self._graph
        parts = graph.parts_of(node)
        if not parts or graph.kind(parts.get(t.ANNOTATED_PROPERTY, "")) & g.ANNOTATION:
            return []
        try:
            graph.account_for(node, _RESTATING)
            for predicate in _RESTATING:
                graph.part_or_copies(node, predicate)
        except MalformedError as error:
            about = t.show(parts.get(t.ANNOTATED_SOURCE, node))
            return [f"{source}: an owl:Axiom about {about} is broken: {error}"]
        return []

    def restated(self, node: str) -> Triple | None:
        """The triple that the owl:Axiom or owl:Annotation `node` annotates."""
        parts = self._graph.parts_of(node)
        subject, predicate = parts.get(t.ANNOTATED_SOURCE), parts.get(t.ANNOTATED_PROPERTY)
        value = parts.get(t.ANNOTATED_TARGET)
        if isinstance(subject, str) and isinstance(predicate, str) and value is not None:
            return subject, predicate, value
        return None

    def _add(self, source: str, triple: Triple, axioms: list[m.Axiom], content: Content) -> None:
        self._expressions.flaw = self._expressions.pun = ""
        try:
            axiom = self.axiom(triple[0], triple[1], triple[2])
        except MalformedError as error:
            content.omissions.append(f"{source}: skipped {self._describe(triple)}: {error}")
            return
        except InputError as refusal:  # compiled, a name keeps the type that it had first
            raise fault(source, f"in {self._describe(triple)}: {refusal}") from None
        if axiom is None:
            return
        flaw, pun = self._expressions.flaw, self._expressions.pun
        if pun:
            content.omissions.append(
                f"{source}: weakened {self._describe(triple)}: {pun}, and read as a separate one"
            )
        if not flaw:
            axioms.append(axiom)
            if isinstance(axiom, m.ObjectPropertyDomain) and self._graph.kind(triple[0]) & g.DATA:
                axioms.append(
                    m.DataPropertyDomain(self._pool.data_property(triple[0]), axiom.domain)
                )
            return
        kept = weakened(axiom)
        axioms.extend(kept)
        action = "weakened" if kept else "skipped"
        content.omissions.append(f"{source}: {action} {self._describe(triple)}: {flaw}")
        for entity in signature([axiom]):
            if entity is not UNREADABLE:
                axioms.append(m.Declaration(entity))

    def _describe(self, triple: Triple) -> str:
        shown = [
            "[…]" if isinstance(term, str) and t.is_blank(term) else t.show(term) for term in triple
        ]
        return " ".join(shown)

    def axiom(self, subject: str, predicate: str, value: Term) -> m.Axiom | None:
        """The axiom that a triple starts, if any."""
        read = self._expressions
        if predicate == t.SUB_CLASS_OF:
            return m.SubClassOf(read.class_expression(subject), read.class_expression(value))
        if predicate == t.TYPE:
            return self._typing(subject, value)
        if self._graph.kind(predicate) and not g.has_meaning(predicate):
            return self._assertion(subject, predicate, value)
        if not g.has_meaning(predicate):
            if g.is_misspelt(predicate, value):
                raise MalformedError(f"OWL 2 has no {t.show(predicate)}")
            return self._assertion(subject, predicate, value)
        if predicate in _PROPERTY_PREDICATES:
            return self._property_axiom(subject, predicate, value)
        if predicate == t.EQUIVALENT_CLASS:
            return self._equivalence(subject, value)
        if predicate == t.DISJOINT_WITH:
            return disjoint_classes([read.class_expression(subject), read.class_expression(value)])
        if predicate == t.SAME_AS:
            return m.SameIndividual([read.individual(subject), read.individual(value)])
        if predicate == t.DIFFERENT_FROM:
            return m.DifferentIndividuals([read.individual(subject), read.individual(value)])
        if predicate == t.INVERSE_OF:
            if self._graph.parts_of(subject).get(t.INVERSE_OF) == value:
                return None  # the definition of an inverse property expression
            first, second = read.object_property(subject), read.object_property(value)
            return m.InverseObjectProperties(first, second)
        if predicate == t.PROPERTY_CHAIN:
            return self._chain(subject, value)
        if predicate == t.DISJOINT_UNION_OF:
            return self._disjoint_union(subject, value)
        if predicate == t.HAS_KEY:
            return self._key(subject, value)
        if g.defines_expression(predicate):
            return self._definition(subject, predicate, value)
        if predicate == t.SOURCE_INDIVIDUAL:
            return self._negative_assertion(subject)
        if predicate in (t.MEMBERS, t.DISTINCT_MEMBERS):
            if not self._graph.kind(subject) & g.SCAFFOLD:
                if predicate == t.MEMBERS:
                    raise MalformedError("the group has no type such as owl:AllDisjointClasses")
                return self._group(subject, OWL + "AllDifferent")
            return None
        if predicate == t.IMPORTS and (not isinstance(value, str) or t.is_blank(value)):
            raise MalformedError("an import must be an IRI")
        if predicate in (t.BODY, t.HEAD) and not self._graph.kind(subject) & g.SCAFFOLD:
            if predicate == t.BODY or t.BODY not in self._graph.parts_of(subject):
                return self._rules.rule(subject)
        if g.is_part(predicate) and self._is_loose(subject):
            raise MalformedError("it belongs to no restriction, data range, list, axiom or rule")
        return None

    def _is_loose(self, name: str) -> bool:
        """Whether nothing reads the parts of a named node."""
        kind, parts = self._graph.kind(name), self._graph.parts_of(name)
        if kind & g.SCAFFOLD or any(g.defines_expression(predicate) for predicate in parts):
            return False
        if not kind and all(predicate in t.FACETS for predicate in parts):
            return False  # an item of owl:withRestrictions that a store has given a name
        return not any(predicate in parts for predicate in _READ_ELSEWHERE)

    def _assertion(self, subject: str, predicate: str, value: Term) -> m.Axiom | None:
        kind = self._graph.kind(predicate)
        if t.is_blank(subject) and self._graph.kind(subject) & (g.HEADER | g.SCAFFOLD):
            return None  # an annotation of the ontology or of an axiom
        pool = self._pool
        if isinstance(value, str):
            if kind & g.OBJECT:
                role = pool.object_property(predicate)
                return m.ObjectPropertyAssertion(
                    role, pool.individual(subject), pool.individual(value)
                )
        elif kind & g.DATA:
            attribute = pool.data_property(predicate)
            return m.DataPropertyAssertion(attribute, pool.individual(subject), value)
        if kind & g.ANNOTATION:
            return None
        if kind & g.OBJECT:
            raise MalformedError("an object property cannot have a literal as its value")
        if kind & g.DATA:
            raise MalformedError("the value of a data property must be a literal")
        if not self._graph.kind(subject) & ~g.INDIVIDUAL:
            self._undeclared[predicate] = None
        return None

    def _typing(self, subject: str, value: Term) -> m.Axiom | None:
        read = self._expressions
        if isinstance(value, str):
            kind = g.KIND_OF_TYPE.get(value, -1)
            if kind == g.SCAFFOLD:
                return self._group(subject, value)
            if kind >= 0:
                return self._declaration(subject, kind)
            if value in g.CHARACTERISTICS:
                return self._characteristic(subject, value[len(OWL) : -len("Property")])
            # On a datatype no logic can be meant, so the type is a class, as for the OWL API.
            if t.is_built_in_datatype(subject):
                return m.ClassAssertion(self._pool.named_class(value), read.individual(subject))
            if not self._graph.kind(value) and g.is_made_up(value):
                raise MalformedError(f"OWL 2 has no {t.show(value)}")
        return m.ClassAssertion(read.class_expression(value), read.individual(subject))

    def _declaration(self, subject: str, kind: int) -> m.Axiom | None:
        pool = self._pool
        if t.is_blank(subject):
            return None
        if kind == g.CLASS:
            return m.Declaration(pool.named_class(subject))
        if kind == g.INDIVIDUAL:
            return m.Declaration(pool.named_individual(subject))
        if kind == g.OBJECT:
            return m.Declaration(pool.object_property(subject))
        if kind == g.DATA:
            return m.Declaration(pool.data_property(subject))
        if kind == g.DATATYPE:
            return m.Declaration(pool.datatype(subject))
        return None

    def _characteristic(self, subject: str, name: str) -> m.Axiom | None:
        kind = self._graph.kind(subject) & g.PROPERTY
        if name == "Functional" and kind & (g.OBJECT | g.DATA) == g.DATA:
            return m.FunctionalDataProperty(self._expressions.data_property(subject))
        if name == "InverseFunctional" and kind & (g.OBJECT | g.DATA) == g.DATA:
            self._keys.append(subject)
            return m.HasKey(m.THING, [], [self._expressions.data_property(subject)])
        if kind == g.ANNOTATION:
            raise MalformedError("an annotation property has no characteristics")
        return OBJECT_CHARACTERISTICS[name](self._expressions.object_property(subject))

    def _group(self, node: str, group_type: str) -> m.Axiom | None:
        graph, read = self._graph, self._expressions
        if group_type == _RULE:
            return self._rules.rule(node)
        if group_type == OWL + "NegativePropertyAssertion":
            graph.part(node, t.SOURCE_INDIVIDUAL)  # that triple gives the axiom
        if not group_type.startswith(OWL + "All"):
            return None
        old_form = t.DISTINCT_MEMBERS in graph.parts_of(node)
        listing = t.DISTINCT_MEMBERS if old_form else t.MEMBERS
        members = graph.items(graph.part(node, listing))
        graph.account_for(node, [listing])
        if len(members) < 2:
            return None
        if group_type == OWL + "AllDifferent":
            return different_individuals([read.individual(member) for member in members])
        if group_type == OWL + "AllDisjointClasses":
            return disjoint_classes([read.class_expression(member) for member in members])
        if self._are_data_properties(members):
            return m.DisjointDataProperties([read.data_property(member) for member in members])
        return m.DisjointObjectProperties([read.object_property(member) for member in members])

    def _are_data_properties(self, properties: list[Term]) -> bool:
        return any(self._graph.kind(one) & (g.OBJECT | g.DATA) == g.DATA for one in properties)

    def _negative_assertion(self, node: str) -> m.Axiom:
        graph, read = self._graph, self._expressions
        subject = read.individual(graph.part(node, t.SOURCE_INDIVIDUAL))
        role = graph.part(node, t.ASSERTION_PROPERTY)
        is_data = t.TARGET_VALUE in graph.parts_of(node)
        aim = t.TARGET_VALUE if is_data else t.TARGET_INDIVIDUAL
        target = graph.part(node, aim)
        graph.account_for(node, (t.SOURCE_INDIVIDUAL, t.ASSERTION_PROPERTY, aim))
        if isinstance(target, m.Literal):
            return m.NegativeDataPropertyAssertion(read.data_property(role), subject, target)
        return m.NegativeObjectPropertyAssertion(
            read.object_property(role), subject, read.individual(target)
        )

    def _property_axiom(self, subject: str, predicate: str, value: Term) -> m.Axiom | None:
        graph, read = self._graph, self._expressions
        kind = graph.kind(subject) & g.PROPERTY
        if not kind and g.is_misspelt(subject, value) and g.is_made_up(subject):
            raise MalformedError(f"OWL 2 has no {t.show(subject)}")
        if predicate in (t.DOMAIN, t.RANGE):
            if not kind & (g.OBJECT | g.DATA):
                if not kind:
                    self._undeclared[subject] = None
                return None
            if predicate == t.DOMAIN:
                domain = read.class_expression(value)
                if kind & g.OBJECT:
                    return m.ObjectPropertyDomain(read.object_property(subject), domain)
                return m.DataPropertyDomain(read.data_property(subject), domain)
            sort = sort_of(graph, value)
            if sort == g.DATATYPE or (not sort and not kind & g.OBJECT):
                return m.DataPropertyRange(read.data_property(subject), read.data_range(value))
            return m.ObjectPropertyRange(
                read.object_property(subject), read.class_expression(value)
            )
        other = graph.kind(value) & g.PROPERTY
        if not kind & (g.OBJECT | g.DATA) or (other == g.ANNOTATION):
            if predicate != t.SUB_PROPERTY_OF:
                raise MalformedError("annotation properties cannot be equivalent or disjoint")
            if not kind:
                self._undeclared[subject] = None
            return None
        if self._are_data_properties([subject, value]):
            pair = [read.data_property(subject), read.data_property(value)]
            if predicate == t.SUB_PROPERTY_OF:
                return m.SubDataPropertyOf(pair[0], pair[1])
            if predicate == t.EQUIVALENT_PROPERTY:
                return m.EquivalentDataProperties(pair)
            return m.DisjointDataProperties(pair)
        roles = [read.object_property(subject), read.object_property(value)]
        if predicate == t.SUB_PROPERTY_OF:
            return m.SubObjectPropertyOf(roles[0], roles[1])
        if predicate == t.EQUIVALENT_PROPERTY:
            return m.EquivalentObjectProperties(roles)
        return m.DisjointObjectProperties(roles)

    def _equivalence(self, subject: str, value: Term) -> m.Axiom:
        graph, read = self._graph, self._expressions
        if sort_of(graph, subject) == g.DATATYPE and sort_of(graph, value) != g.CLASS:
            left, right = read.data_range(subject), read.data_range(value)
            if not isinstance(left, m.Datatype) or t.is_built_in_datatype(left.iri):
                left, right = right, left
            if not isinstance(left, m.Datatype):
                raise MalformedError("only a named datatype can be defined")
            return m.DatatypeDefinition(left, right)
        return m.EquivalentClasses([read.class_expression(subject), read.class_expression(value)])

    def _definition(self, name: str, predicate: str, value: Term) -> m.Axiom | None:
        """OWL 1 puts the constructor of an expression directly on the class that it defines."""
        if t.is_blank(name):
            return None
        definition = self._expressions.construct(name, predicate, value)
        if isinstance(definition, m.DataRange):
            return m.DatatypeDefinition(self._pool.datatype(name), definition)
        return m.EquivalentClasses([self._pool.named_class(name), definition])

    def _chain(self, subject: str, value: Term) -> m.Axiom:
        read = self._expressions
        chain = [read.object_property(link) for link in self._graph.items(value)]
        if not chain:
            raise MalformedError("the chain is empty")
        if len(chain) == 1:
            return m.SubObjectPropertyOf(chain[0], read.object_property(subject))
        return m.SubPropertyChainOf(chain, read.object_property(subject))

    def _disjoint_union(self, subject: str, value: Term) -> m.Axiom:
        if t.is_blank(subject):
            raise MalformedError("only a named class can be a disjoint union")
        union = self._pool.named_class(subject)
        operands = [self._expressions.class_expression(item) for item in self._graph.items(value)]
        if len(operands) < 2:
            return m.EquivalentClasses([union, operands[0] if operands else m.NOTHING])
        return m.DisjointUnion(union, operands)

    def _key(self, subject: str, value: Term) -> m.Axiom:
        read = self._expressions
        roles: list[m.ObjectPropertyExpression] = []
        attributes: list[m.DataProperty] = []
        for item in self._graph.items(value):
            if self._are_data_properties([item]):
                attributes.append(read.data_property(item))
            else:
                roles.append(read.object_property(item))
        if not roles and not attributes:
            raise MalformedError("the key has no property")
        return m.HasKey(read.class_expression(subject), roles, attributes)


OBJECT_CHARACTERISTICS: Final[dict[str, type[ObjectPropertyCharacteristic]]] = {
    "Functional": m.FunctionalObjectProperty,
    "InverseFunctional": m.InverseFunctionalObjectProperty,
    "Reflexive": m.ReflexiveObjectProperty,
    "Irreflexive": m.IrreflexiveObjectProperty,
    "Symmetric": m.SymmetricObjectProperty,
    "Asymmetric": m.AsymmetricObjectProperty,
    "Transitive": m.TransitiveObjectProperty,
}


def _annotation_note(source: str, reason: str, properties: list[str]) -> str:
    names = ", ".join(t.show(iri) for iri in properties[:_UNDECLARED_SHOWN])
    more = len(properties) - _UNDECLARED_SHOWN
    rest = f" and {more} more" if more > 0 else ""
    return f"{source}: read as annotation properties, since {reason}: {names}{rest}"
