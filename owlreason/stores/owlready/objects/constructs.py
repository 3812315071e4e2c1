"""owlready2's entities and class constructs as model objects, whether or not they are stored."""

from __future__ import annotations

from typing import Any, Final

import owlready2 as owl
from owlready2.base import _universal_abbrev_2_iri, _universal_datatype_2_abbrev
from owlready2.class_construct import _PY_FACETS

from owlreason import model
from owlreason.errors import InputError
from owlreason.model.entities import inverse_of
from owlreason.model.node import Node
from owlreason.stores.owlready.tables.literals import read_cell
from owlreason.stores.owlready.versions import is_datatype_entity, is_fusion_class

# For each type of restriction, what it is on an object property and on a data property.
_RESTRICTIONS: Final[dict[int, tuple[Any, Any]]] = {
    owl.SOME: (model.ObjectSomeValuesFrom, model.DataSomeValuesFrom),
    owl.ONLY: (model.ObjectAllValuesFrom, model.DataAllValuesFrom),
    owl.VALUE: (model.ObjectHasValue, model.DataHasValue),
    owl.MIN: (model.ObjectMinCardinality, model.DataMinCardinality),
    owl.MAX: (model.ObjectMaxCardinality, model.DataMaxCardinality),
    owl.EXACTLY: (model.ObjectExactCardinality, model.DataExactCardinality),
}


def construct_to_model(root: object) -> Node:
    order: list[tuple[object, int]] = []
    pending = [root]
    while pending:
        thing = pending.pop()
        parts = _parts(thing)
        order.append((thing, len(parts)))
        pending.extend(reversed(parts))
    built: list[Node] = []
    for thing, count in reversed(order):
        built.append(_build(thing, [built.pop() for _ in range(count)]))
    return built[0]


def _parts(thing: Any) -> list[object]:
    if isinstance(thing, owl.LogicalClassConstruct):
        return list(thing.Classes)
    if isinstance(thing, owl.Not):
        return [thing.Class]
    if isinstance(thing, owl.OneOf):
        return list(thing.instances)
    if isinstance(thing, owl.Inverse):
        return [thing.property]
    if isinstance(thing, owl.Restriction):
        return [thing.property] if thing.type == owl.HAS_SELF else [thing.property, thing.value]
    return []


def _all_are(sort: type, parts: list[Any], construct: object) -> list[Any]:
    for part in parts:
        if not isinstance(part, sort):
            kind = type(construct).__name__
            raise InputError(f"{part!r} is no {sort.__name__}, as this {kind} needs")
    return parts


def _build(thing: Any, parts: list[Any]) -> Node:
    if isinstance(thing, owl.Restriction):
        return _restriction(thing, parts)
    if isinstance(thing, owl.Inverse):
        return inverse_of(*_all_are(model.ObjectPropertyExpression, parts, thing))
    if isinstance(thing, owl.OneOf):
        if parts and isinstance(parts[0], model.Literal):
            return model.DataOneOf(_all_are(model.Literal, parts, thing))
        return model.ObjectOneOf(_all_are(model.Individual, parts, thing))
    if isinstance(thing, (owl.LogicalClassConstruct, owl.Not)):
        on_data = bool(parts) and isinstance(parts[0], model.DataRange)
        _all_are(model.DataRange if on_data else model.ClassExpression, parts, thing)
        if isinstance(thing, owl.Not):
            return (model.DataComplementOf if on_data else model.ObjectComplementOf)(parts[0])
        if isinstance(thing, owl.And):
            return (model.DataIntersectionOf if on_data else model.ObjectIntersectionOf)(parts)
        return (model.DataUnionOf if on_data else model.ObjectUnionOf)(parts)
    if isinstance(thing, owl.ConstrainedDatatype):
        facets = [
            model.FacetRestriction(_universal_abbrev_2_iri[facet[0]], _literal(value))
            for name, facet in _PY_FACETS.items()
            if (value := getattr(thing, name, None)) is not None
        ]
        return model.DatatypeRestriction(_datatype(thing.base_datatype), facets)
    return _leaf(thing)


def _restriction(thing: Any, parts: list[Any]) -> Node:
    role = parts[0]
    on_data = isinstance(role, model.DataProperty)
    if thing.type == owl.HAS_SELF:
        return model.ObjectHasSelf(*_all_are(model.ObjectPropertyExpression, parts, thing))
    filler = parts[1]
    sort: type = model.DataRange if on_data else model.ClassExpression
    if thing.type == owl.VALUE:
        sort = model.Literal if on_data else model.Individual
    elif on_data and filler == model.THING:  # owlready2's filler when none is given
        filler = model.TOP_DATATYPE
    elif on_data and filler == model.NOTHING:
        filler = model.DataComplementOf(model.TOP_DATATYPE)
    _all_are(sort, [filler], thing)
    count = () if thing.cardinality is None else (thing.cardinality,)
    restriction: Node = _RESTRICTIONS[thing.type][on_data](*count, role, filler)
    return restriction


def _leaf(thing: Any) -> Node:
    if is_datatype_entity(thing):
        return model.Datatype(thing.iri)
    if isinstance(thing, owl.ThingClass):
        if is_fusion_class(thing):
            return model.ObjectIntersectionOf(model.Class(base.iri) for base in thing.__bases__)
        return model.Class(thing.iri)
    if isinstance(thing, owl.ObjectPropertyClass):
        return model.ObjectProperty(thing.iri)
    if isinstance(thing, owl.DataPropertyClass):
        return model.DataProperty(thing.iri)
    if isinstance(thing, (owl.EntityClass, owl.Construct)):
        raise InputError(f"{thing!r} is not a class, an object or data property or an individual")
    if isinstance(thing, owl.Thing):
        if thing.storid < 0:
            return model.AnonymousIndividual(f"b{-thing.storid}")
        return model.NamedIndividual(thing.iri)
    return _datatype(thing) if isinstance(thing, type) else _literal(thing)


def _datatype(python_type: type) -> model.Datatype:
    if python_type not in _universal_datatype_2_abbrev:
        raise InputError(f"owlready2 has no datatype for the Python type {python_type.__name__}")
    return model.Datatype(_universal_abbrev_2_iri[_universal_datatype_2_abbrev[python_type]])


def _literal(value: object) -> model.Literal:
    try:
        cell, datatype = owl.to_literal(value)
    except ValueError as error:
        raise InputError(f"owlready2 has no datatype for {value!r}") from error
    return read_cell(cell, _universal_abbrev_2_iri.get(datatype, datatype))
