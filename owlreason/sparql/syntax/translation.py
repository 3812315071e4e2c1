"""From rdflib's parse tree to the algebra, by section 18.2, with the checks of scope."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from typing import Any, Final

import rdflib
from rdflib import paths
from rdflib.plugins.sparql.parserutils import CompValue

from owlreason.errors import InputError
from owlreason.sparql.syntax import algebra as a

INVERSE_MARK: Final = object()
"""Inside !( ), the next property is inverted."""

_REFUSED: Final = {
    "ServiceGraphPattern": "SERVICE is refused: a query is answered from the ontology alone",
    "GraphGraphPattern": "GRAPH is refused: the ontology and its imports are one unnamed graph",
}
_OPERATORS: Final = {
    "ConditionalOrExpression": "||",
    "ConditionalAndExpression": "&&",
    "UnaryNot": "!",
    "UnaryPlus": "POSITIVE",
    "UnaryMinus": "NEGATIVE",
}


def translate(tree: Any, base: str | None, prefixes: dict[str, str]) -> a.Query:
    form = tree.name.removesuffix("Query").upper()
    select, template = _select(tree), _triples(tree.template or [])
    if tree.where is not None and tree.where.name == "FakeGroupGraphPatten":  # CONSTRUCT WHERE
        template = _triples(tree.where.part[0].triples)
    if form == "DESCRIBE" and tree.var:
        select.variables = _variables(tree.var)
    described = [each for each in tree.var or () if isinstance(each, rdflib.URIRef)]
    return a.Query(form, select, template, described, bool(tree.datasetClause), base, prefixes)


# Patterns


def _variables(terms: Any) -> list[Any]:
    return list(dict.fromkeys(each for each in terms if isinstance(each, rdflib.Variable)))


def _in_scope(node: Any) -> Iterator[Any]:
    """The variables that * stands for, in the order of the text."""
    if isinstance(node, rdflib.Variable):
        yield node
    elif isinstance(node, list):
        for each in node:
            yield from _in_scope(each)
    elif isinstance(node, CompValue):
        if node.name == "SubSelect" and node.projection:
            yield from (each.var or each.evar for each in node.projection)
        elif node.name == "SubSelect":
            yield from _in_scope([node.where, node.valuesClause])
        elif node.name == "Bind":
            yield node.var
        elif node.name not in ("Filter", "MinusGraphPattern"):
            yield from _in_scope(list(node.values()))


def _path(node: Any) -> Any:
    if not isinstance(node, CompValue):
        return node
    if node.name == "PathElt":
        return paths.MulPath(_path(node.part), node.mod) if node.mod else _path(node.part)
    if node.name == "PathEltOrInverse":
        return paths.InvPath(_path(node.part))
    if node.name == "PathNegatedPropertySet":
        return _negated(node.part or [])
    if node.name == "DistinctPath":
        raise InputError("DISTINCT is not allowed in a property path")
    parts = [_path(each) for each in node.part]
    combined = paths.SequencePath if node.name == "PathSequence" else paths.AlternativePath
    return combined(*parts) if parts[1:] else parts[0]


def _negated(members: list[Any]) -> Any:
    forward: list[Any] = []
    backward: list[Any] = []
    for before, member in zip([None, *members], members, strict=False):
        if member is not INVERSE_MARK:
            (backward if before is INVERSE_MARK else forward).append(member)
    ahead, back = (paths.NegatedPath(paths.AlternativePath(*each)) for each in (forward, backward))
    if not backward:
        return ahead
    return paths.AlternativePath(ahead, paths.InvPath(back)) if forward else paths.InvPath(back)


def _triples(runs: list[list[Any]]) -> list[tuple[Any, Any, Any]]:
    terms = [term for run in runs for term in run]
    return list(zip(terms[::3], map(_path, terms[1::3]), terms[2::3], strict=True))


def _values(block: Any) -> a.Values:
    variables = block.var or []
    if len(set(variables)) < len(variables):
        raise InputError("VALUES names a variable twice")
    rows = []
    for given in block.value or ():
        terms = given if isinstance(given, list) else [given]
        if len(terms) != len(variables):
            counts = f"{len(terms)} values for {len(variables)} variables"
            raise InputError(f"a row of VALUES has {counts}")
        pairs = zip(variables, terms, strict=True)
        rows.append({name: term for name, term in pairs if isinstance(term, rdflib.term.Node)})
    return a.Values(rows)


def _joined(left: a.Pattern, right: a.Pattern) -> a.Pattern:
    return right if isinstance(left, a.Triples) and not left.triples else a.Join(left, right)


def _extended(pattern: a.Pattern, variable: Any, expression: a.Expression) -> a.Pattern:
    if isinstance(pattern, a.Extend):
        return a.Extend(pattern.pattern, [*pattern.assignments, (variable, expression)])
    return a.Extend(pattern, [(variable, expression)])


def _bound_again(variable: Any, place: str) -> InputError:
    return InputError(f"?{variable} is in use already, so {place} cannot give it a value")


def _group(node: Any) -> a.Pattern:
    pattern, conditions = _unfiltered(node)
    return a.Filter(pattern, conditions) if conditions else pattern


def _unfiltered(node: Any) -> tuple[a.Pattern, list[a.Expression]]:
    if node is not None and node.name == "SubSelect":
        return _select(node), []
    parts: list[Any] = []
    conditions = []
    for part in () if node is None else node.part or ():
        if part.name == "Filter":
            conditions.append(_expression(part.expr))
        elif part.name == "TriplesBlock" and parts and parts[-1].name == part.name:
            parts[-1] = CompValue(part.name, triples=parts[-1].triples + part.triples)
        else:
            parts.append(part)
    pattern: a.Pattern = a.Triples([], [])
    in_scope: set[Any] = set()
    for part in parts:
        if part.name == "Bind" and part.var in in_scope:
            raise _bound_again(part.var, "BIND")
        pattern = _with_part(pattern, part)
        in_scope.update(_in_scope(part))
    return pattern, conditions


def _with_part(pattern: a.Pattern, part: Any) -> a.Pattern:
    match part.name:
        case "TriplesBlock":
            variables = _variables(_in_scope(part))
            return _joined(pattern, a.Triples(_triples(part.triples), variables))
        case "OptionalGraphPattern":
            return a.Optional(pattern, *_unfiltered(part.graph))
        case "MinusGraphPattern":
            return a.Minus(pattern, _group(part.graph))
        case "GroupOrUnionGraphPattern":
            branches = [_group(each) for each in part.graph]
            return _joined(pattern, a.Union(branches) if branches[1:] else branches[0])
        case "InlineData":
            return _joined(pattern, _values(part))
        case "Bind":
            return _extended(pattern, part.var, _expression(part.expr))
    raise InputError(_REFUSED[part.name])


# Expressions


def _no_aggregate(node: Any) -> Any:
    if isinstance(node, CompValue):
        raise InputError("an aggregate belongs in SELECT, HAVING or ORDER BY, and in no other")
    return node


def _expression(node: Any, leaf: Callable[[Any], Any] = _no_aggregate) -> a.Expression:
    """`leaf` gives what stands for each variable and aggregate."""

    def listed(nodes: Any) -> list[a.Expression]:
        return [_expression(each, leaf) for each in nodes] if isinstance(nodes, list) else []

    # The grammar wraps an operand once for each level of precedence.
    while isinstance(node, CompValue) and node.name.endswith("Expression") and node.other is None:
        node = node.expr
    if not isinstance(node, CompValue):
        return leaf(node) if isinstance(node, rdflib.Variable) else node
    if node.name.startswith("Aggregate_"):
        return leaf(node)
    if node.name in _OPERATORS:
        return a.Call(_OPERATORS[node.name], listed([node.expr, *(node.other or ())]))
    if node.name == "Function":
        if node.distinct:
            raise InputError(f"<{node.iri}> is no aggregate, so it takes no DISTINCT")
        return a.Call(str(node.iri), listed(node.expr))
    if node.name == "RelationalExpression":
        others = listed(node.other if node.op.endswith("IN") else [node.other])
        return a.Call(node.op, [_expression(node.expr, leaf), *others])
    if node.name.endswith("Expression"):
        first, *others = listed([node.expr, *node.other])
        steps = [a.Call(sign, [each]) for sign, each in zip(node.op, others, strict=True)]
        return a.Call("CALCULATE", [first, *steps])
    name = node.name.removeprefix("Builtin_").upper()
    if name.endswith("EXISTS"):
        exists = a.Exists(_group(node.graph))
        return exists if name == "EXISTS" else a.Call("!", [exists])
    return a.Call(name, listed(node.arg if name in ("CONCAT", "COALESCE") else [*node.values()]))


# Grouping and the other modifiers


def _has_aggregate(node: Any) -> bool:
    if isinstance(node, CompValue) and "graph" not in node:
        return node.name.startswith("Aggregate_") or _has_aggregate(list(node.values()))
    return isinstance(node, list) and any(map(_has_aggregate, node))


class _Grouping:
    """What the expressions after GROUP BY may see."""

    def __init__(self, pattern: a.Pattern, conditions: list[Any]) -> None:
        keys = []
        for condition in conditions:
            is_bracketed = isinstance(condition, CompValue) and condition.name == "GroupAs"
            key = _expression(condition.expr if is_bracketed else condition)
            if is_bracketed and condition.var is not None:
                pattern, key = _extended(pattern, condition.var, key), condition.var
            keys.append(key)
        self.pattern = a.Group(pattern, keys, {})
        self.visible = set(_variables(keys))

    def strict(self, node: Any) -> Any:
        if isinstance(node, rdflib.Variable) and node not in self.visible:
            raise InputError(f"?{node} must be in GROUP BY or inside an aggregate")
        return self.sampling(node)

    def sampling(self, node: Any) -> Any:
        if isinstance(node, rdflib.Variable):
            if node in self.visible:
                return node
            aggregate = a.Aggregate("SAMPLE", node, False, "")
        else:
            name = node.name.removeprefix("Aggregate_").upper()
            argument = None if type(node.vars) is str else _expression(node.vars)
            separator = " " if node.separator is None else str(node.separator)
            aggregate = a.Aggregate(name, argument, bool(node.distinct), separator)
        variable = rdflib.Variable(f".{len(self.pattern.aggregates)}")  # no query can name it
        self.pattern.aggregates[variable] = aggregate
        return variable


def _select(node: Any) -> a.Select:
    pattern, projection = _group(node.where), node.projection or []
    in_scope = _variables(_in_scope([node.where, node.valuesClause]))
    taken = set(in_scope)
    strict = sampling = _no_aggregate
    is_grouped = node.groupby is not None or _has_aggregate([projection, node.having, node.orderby])
    if is_grouped:
        if not projection and node.name in ("SelectQuery", "SubSelect"):
            raise InputError("SELECT * cannot go with GROUP BY or an aggregate; list the variables")
        grouping = _Grouping(pattern, node.groupby.condition if node.groupby else [])
        pattern, taken = grouping.pattern, grouping.visible
        strict, sampling = grouping.strict, grouping.sampling
        in_scope = _variables(grouping.pattern.keys)
    if node.having:
        pattern = a.Filter(pattern, [_expression(each, sampling) for each in node.having.condition])
    if node.valuesClause is not None:
        pattern = a.Join(pattern, _values(node.valuesClause))
        taken.update(node.valuesClause.var or ())
    variables: list[Any] = []
    for each in projection:
        if each.evar is None:
            variables.append(strict(each.var))
            continue
        if each.evar in taken or each.evar in variables:
            raise _bound_again(each.evar, "AS")
        pattern = _extended(pattern, each.evar, _expression(each.expr, strict))
        variables.append(each.evar)
        taken.add(each.evar)
    conditions = node.orderby.condition if node.orderby else ()
    order = [(_expression(each.expr, sampling), each.order == "DESC") for each in conditions]
    bounds = node.limitoffset or {}
    start = _count(bounds["offset"]) if "offset" in bounds else 0
    end = start + _count(bounds["limit"]) if "limit" in bounds else None
    return a.Select(pattern, variables or in_scope, order, node.modifier is not None, start, end)


def _count(numeral: str) -> int:
    if not numeral.isdigit():
        raise InputError(f"LIMIT and OFFSET take a whole number, not {numeral[:30]}")
    return min(int(numeral.lstrip("0")[:30] or 0), sys.maxsize // 2)  # as islice needs
