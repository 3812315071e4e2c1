"""Axioms, filed by what the rules look up."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, permutations
from typing import Any, Final, NamedTuple

from owlreason import model as m
from owlreason.model.axioms import DataLink, ObjectLink
from owlreason.model.entities import inverse_of
from owlreason.services.proofs import steps
from owlreason.services.proofs.steps import Step
from owlreason.services.proofs.terms import Kind, Role, Term, Terms

_DOMAINS: Final = (m.ObjectPropertyDomain, m.DataPropertyDomain)
RANGES: Final = (m.ObjectPropertyRange, m.DataPropertyRange)


class Fact(NamedTuple):
    """Why something holds: it follows from `steps`, whose trees have `size` steps in all."""

    steps: tuple[Step, ...]
    size: int


OBVIOUS: Final = Fact((), 0)


def together(*facts: Fact) -> Fact:
    used = dict.fromkeys(step for fact in facts for step in fact.steps)
    return Fact(tuple(used), sum(fact.size for fact in facts))


class RoleInclusion(NamedTuple):
    chain: tuple[Role, ...]
    sup: Role
    rule: str
    fact: Fact


def inclusions(axiom: m.Axiom, terms: Terms) -> list[tuple[Term, Term]]:
    """Pairs C ⊑ D that together say what `axiom` says; none if it cannot be put so."""
    match axiom:
        case m.SubClassOf():
            return [(terms.of(axiom.sub), terms.of(axiom.sup))]
        case m.EquivalentClasses():
            return list(permutations(map(terms.of, axiom.operands), 2))
        case m.DisjointClasses():
            pairs = combinations(map(terms.of, axiom.operands), 2)
            return [(terms.both(*pair), terms.bottom) for pair in pairs]
        case m.DisjointUnion():
            cover = m.EquivalentClasses([axiom.union, m.ObjectUnionOf(axiom.operands)])
            return inclusions(cover, terms) + inclusions(m.DisjointClasses(axiom.operands), terms)
        case m.ClassAssertion():
            return [(terms.one(axiom.individual), terms.of(axiom.class_expression))]
        case m.SameIndividual():
            return list(permutations(map(terms.one, axiom.individuals), 2))
        case m.DifferentIndividuals():
            pairs = combinations(map(terms.one, axiom.individuals), 2)
            return [(first, terms.negation(second)) for first, second in pairs]
        case ObjectLink() | DataLink():
            value = axiom.target if isinstance(axiom, ObjectLink) else axiom.literal
            link = terms.some(axiom.property, terms.one(value))
            holds = isinstance(axiom, (m.ObjectPropertyAssertion, m.DataPropertyAssertion))
            return [(terms.one(axiom.subject), link if holds else terms.negation(link))]
        case m.ObjectPropertyDomain() | m.DataPropertyDomain():
            subjects = terms.some(axiom.property, terms.anything(axiom.property))
            return [(subjects, terms.of(axiom.domain))]
        case m.ObjectPropertyRange() | m.DataPropertyRange():
            return [(terms.top, terms.only(axiom.property, terms.of(axiom.range)))]
        case m.FunctionalObjectProperty() | m.FunctionalDataProperty():
            role = axiom.property
            return [(terms.top, terms.restriction(Kind.MOST, role, terms.anything(role), 1))]
        case m.InverseFunctionalObjectProperty():
            return inclusions(m.FunctionalObjectProperty(inverse_of(axiom.property)), terms)
        case m.ReflexiveObjectProperty():
            return [(terms.top, terms.loop(axiom.property))]
        case m.IrreflexiveObjectProperty():
            return [(terms.top, terms.negation(terms.loop(axiom.property)))]
    return []


def role_inclusions(axiom: m.Axiom) -> list[tuple[tuple[Any, ...], Any, str]]:
    """Likewise for r ∘ ... ⊑ s, each with the name of the rule that uses it."""
    match axiom:
        case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
            return [((axiom.sub,), axiom.sup, steps.SUBPROPERTY)]
        case m.EquivalentObjectProperties() | m.EquivalentDataProperties():
            return [((r,), s, steps.SUBPROPERTY) for r, s in permutations(axiom.operands, 2)]
        case m.InverseObjectProperties():
            pairs = permutations([axiom.first, axiom.second])
            return [((r,), inverse_of(s), steps.INVERSE) for r, s in pairs]
        case m.SymmetricObjectProperty():
            return [((axiom.property,), inverse_of(axiom.property), steps.SYMMETRY)]
        case m.TransitiveObjectProperty():
            return [((axiom.property,) * 2, axiom.property, steps.TRANSITIVITY)]
        case m.SubPropertyChainOf() if axiom.chain:
            return [(axiom.chain, axiom.sup, steps.PROPERTY_CHAIN)]
    return []


def disjoint_roles(axiom: m.Axiom) -> list[tuple[Any, Any]]:
    if isinstance(axiom, m.AsymmetricObjectProperty):
        return [(axiom.property, inverse_of(axiom.property))]
    if isinstance(axiom, (m.DisjointObjectProperties, m.DisjointDataProperties)):
        return list(combinations(axiom.operands, 2))
    return []


class Premises:
    def __init__(self, given: Iterable[Step], terms: Terms) -> None:
        self._terms = terms
        self.above: dict[Term, list[tuple[Term, Fact]]] = defaultdict(list)
        self.disjoint: dict[Term, list[tuple[Term, Fact]]] = defaultdict(list)
        self.domains: dict[Role, list[tuple[Term, Fact]]] = defaultdict(list)
        self.subroles: list[RoleInclusion] = []
        self.chains: list[RoleInclusion] = []
        self.disjoint_roles: list[tuple[Role, Role, Fact]] = []
        self.keys: list[tuple[m.HasKey, Fact]] = []
        self.rules: list[tuple[m.DLSafeRule, Fact]] = []
        self.datatypes: dict[str, tuple[m.DataRange, Fact]] = {}
        for step in given:
            self._file(step.conclusion, Fact((step,), 1))

    def _file(self, axiom: m.Axiom, fact: Fact) -> None:
        terms = self._terms
        if isinstance(axiom, m.DisjointClasses):
            self._file_disjoint(map(terms.of, axiom.operands), fact)
        elif isinstance(axiom, m.DifferentIndividuals):
            self._file_disjoint(map(terms.one, axiom.individuals), fact)
        elif isinstance(axiom, _DOMAINS):
            domain, inverse = terms.of(axiom.domain), terms.inverse(axiom.property)
            self.domains[axiom.property].append((domain, fact))
            if inverse is not None:
                self.above[terms.top].append((terms.only(inverse, domain), fact))
        elif isinstance(axiom, m.HasKey):
            self.keys.append((axiom, fact))
        elif isinstance(axiom, m.DLSafeRule):
            self.rules.append((axiom, fact))
        elif isinstance(axiom, m.DatatypeDefinition):
            self.datatypes[axiom.datatype.iri] = (axiom.range, fact)
        else:
            for sub, sup in inclusions(axiom, terms):
                self.above[sub].append((sup, fact))
        if isinstance(axiom, m.ObjectPropertyRange):
            self.domains[inverse_of(axiom.property)].append((terms.of(axiom.range), fact))
        for chain, role, rule in role_inclusions(axiom):
            filed = self.chains if chain[1:] else self.subroles
            filed.append(RoleInclusion(tuple(map(terms.role, chain)), terms.role(role), rule, fact))
            if not isinstance(role, m.DataProperty):
                back = tuple(terms.role(inverse_of(each)) for each in reversed(chain))
                filed.append(RoleInclusion(back, terms.role(inverse_of(role)), rule, fact))
        for first, second in disjoint_roles(axiom):
            self.disjoint_roles.append((terms.role(first), terms.role(second), fact))

    def _file_disjoint(self, operands: Iterable[Term], fact: Fact) -> None:
        for first, second in permutations(operands, 2):
            self.disjoint[first].append((second, fact))

    def roles_above(self, role: Role) -> list[Role]:
        """With `role` itself."""
        found = [role]
        for each in found:
            found += {
                i.sup: None for i in self.subroles if i.chain[0] is each and i.sup not in found
            }
        return found
