"""Data as programs have it: tens of alike individuals around a few hubs, and a small schema."""

from __future__ import annotations

from random_axioms import Axioms
from random_expressions import BASE

from owlreason import model as m
from owlreason.model.entities import inverse_of
from owlreason.model.vocabulary import SWRLB, XSD

Some, Only, Value = m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom, m.ObjectHasValue
AtLeast, AtMost = m.ObjectMinCardinality, m.ObjectMaxCardinality
And, Or, Not = m.ObjectIntersectionOf, m.ObjectUnionOf, m.ObjectComplementOf


def _number(value: int) -> m.Literal:
    return m.Literal(str(value), XSD + "integer")


class Population:
    """`likes` leads from members to hubs, `knows` between members, and `part` is transitive."""

    def __init__(self, draw: Axioms, members: tuple[int, int] = (10, 36)) -> None:
        self.draw = draw
        self.hubs = draw.individuals
        self.members = [
            m.NamedIndividual(f"{BASE}m{n}") for n in range(draw.random.randint(*members))
        ]
        self.likes, self.knows, self.other = draw.simple[:3]
        self.part = m.ObjectProperty(BASE + "part")
        self.code, self.size = m.DataProperty(BASE + "code"), m.DataProperty(BASE + "size")
        self.kinds = draw.some(draw.classes, 3, 3)
        self.roles = [self.likes, self.knows, self.other, self.part]

    def _role(self) -> m.ObjectPropertyExpression:
        role = self.draw.pick([self.likes, self.likes, self.knows, self.other])
        return inverse_of(role) if self.draw.chance(0.2) else role

    def _condition(self) -> m.ClassExpression:
        draw, role, name = self.draw, self._role(), self.draw.name()
        filler = draw.pick([m.THING, name, name, Not(name), Or(draw.some(draw.classes))])
        large = m.DatatypeRestriction(
            m.Datatype(XSD + "integer"), [m.FacetRestriction(XSD + "minInclusive", _number(2))]
        )
        return draw.pick(
            [
                name,
                Some(role, filler),
                Some(draw.pick([role, self.part]), name),
                Some(role, Some(self._role(), name)),
                Only(role, draw.pick([name, Not(name), Or(draw.some(draw.classes))])),
                AtLeast(draw.pick([2, 2, 3]), role, filler),
                AtMost(draw.pick([1, 2, 2]), draw.pick([self.likes, self.other]), filler),
                Value(draw.pick([self.likes, self.other, self.part]), draw.pick(self.hubs)),
                Some(self.likes, m.ObjectOneOf(draw.some(self.hubs, 3))),
                m.DataSomeValuesFrom(self.size, large),
            ]
        )

    def general(self) -> m.Axiom:
        draw, (first, second, third) = self.draw, self.draw.some(self.draw.classes, 3, 3)
        enumeration = m.ObjectOneOf(draw.some(self.hubs, 4))
        choices = [
            m.SubClassOf(first, Or([second, third])),
            m.SubClassOf(first, self._condition()),
            m.SubClassOf(first, Or([self._condition(), self._condition()])),
            m.SubClassOf(self._condition(), first),
            m.SubClassOf(self._condition(), first),
            m.SubClassOf(And([first, second]), self._condition()),
            m.DisjointClasses([first, second]),
            draw.pick(
                [
                    m.EquivalentClasses([first, enumeration]),
                    m.ObjectPropertyRange(self.likes, first),
                ]
            ),
            m.SubClassOf(first, Only(self.other, enumeration)),
            m.FunctionalObjectProperty(draw.pick([self.other, self.other, self.likes])),
            m.InverseFunctionalObjectProperty(draw.pick([self.other, self.knows])),
            m.SubObjectPropertyOf(
                draw.pick([self.other, self.knows]), draw.pick([self.likes, self.part])
            ),
            m.SubPropertyChainOf([self.knows, self.likes], self.part),
            m.TransitiveObjectProperty(self.part),
            m.DisjointObjectProperties([self.likes, self.other]),
            m.FunctionalDataProperty(draw.pick([self.code, self.size])),
            m.DifferentIndividuals(draw.some(self.hubs, 4)),
        ]
        if draw.has("keys") and draw.chance(0.12):
            links, values = draw.pick([([], [self.code]), ([], [self.code]), ([self.other], [])])
            return m.HasKey(first, links, values)
        return self._rule() if draw.has("rules") and draw.chance(0.25) else draw.pick(choices)

    def _rule(self) -> m.Axiom:
        draw, (x, y, z, v, w) = self.draw, [m.Variable(BASE + name) for name in "xyzvw"]
        link, member, value = m.ObjectPropertyAtom, m.ClassAtom, m.DataPropertyAtom
        first, second = draw.some(draw.classes)
        return m.DLSafeRule(
            *draw.pick(
                [
                    ([link(self.knows, x, y), member(first, y)], [member(second, x)]),
                    ([link(self.knows, x, y), link(self.likes, y, z)], [link(self._role(), x, z)]),
                    ([link(self.part, x, y), member(first, x)], [member(second, y)]),
                    (
                        [link(self.likes, x, z), link(self.likes, y, z), member(first, x)],
                        [member(second, y)],
                    ),
                    (
                        [
                            link(self.other, x, y),
                            value(self.code, y, v),
                            m.BuiltInAtom(SWRLB + "add", [w, v, _number(1)]),
                        ],
                        [value(self.size, x, w)],
                    ),
                ]
            )
        )

    def assertion(self) -> m.Axiom:
        draw, member = self.draw, self.draw.pick(self.members)
        anyone = draw.pick(self.members + self.hubs)
        kind = draw.weighted(
            {
                "type": 5,
                "likes": 6,
                "link": 4,
                "hub": 1,
                "value": 3,
                "identity": 0.5,
                "complex": 0.5,
            }
        )
        if kind == "type":
            return m.ClassAssertion(draw.pick(self.kinds), member)
        if kind == "likes":
            return m.ObjectPropertyAssertion(self.likes, member, draw.pick(self.hubs))
        if kind == "link":
            return m.ObjectPropertyAssertion(draw.pick(self.roles), member, anyone)
        if kind == "hub":
            return m.ClassAssertion(draw.name(), draw.pick(self.hubs))
        if kind == "value":
            prop, most = draw.pick([(self.code, 30), (self.size, 4)])
            return m.DataPropertyAssertion(prop, anyone, _number(draw.random.randrange(most)))
        if kind == "identity":
            same = draw.pick([m.SameIndividual, m.DifferentIndividuals, m.DifferentIndividuals])
            return same(draw.some(self.members + self.hubs))
        negative = m.NegativeObjectPropertyAssertion(self.likes, member, draw.pick(self.hubs))
        return draw.pick([m.ClassAssertion(self._condition(), anyone), negative])

    def schema(self) -> list[m.Axiom]:
        defined = [
            m.EquivalentClasses([m.Class(f"{BASE}D{n}"), self._condition()])
            for n in range(self.draw.random.randint(1, 3))
        ]
        return [self.general() for _ in range(self.draw.random.randint(3, 9))] + defined

    def data(self) -> list[m.Axiom]:
        count = int(len(self.members) * self.draw.pick([1, 1.5, 2.5]))
        return [self.assertion() for _ in range(count)]


def population(draw: Axioms) -> list[m.Axiom]:
    source = Population(draw)
    return source.schema() + source.data()
