"""Making a proof read well, without changing what follows from what."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container
from itertools import pairwise
from typing import Any, Final

from owlreason import model as m
from owlreason.model.node import walk
from owlreason.services.proofs import steps
from owlreason.services.proofs.steps import Step, premises_first

_SUBPROPERTIES: Final = (m.SubObjectPropertyOf, m.SubDataPropertyOf)


def tidied(root: Step) -> Step:
    """One step for each conclusion, definitions used whole, and chains as shallow trees."""
    root = _merged(root)
    shared = shared_steps(root)
    for step in premises_first(root):
        _join_subproperties(step, shared)
    root = _merged(root)
    shared = shared_steps(root)
    pending, seen = [root], {root}
    while pending:
        step = pending.pop()
        links = chain_links(step, shared)
        if links:
            step.premises = _grouped(links)
        pending += [each for each in links or step.premises if each not in seen]
        seen.update(links or step.premises)
    return _merged(root)


def _merged(root: Step) -> Step:
    by_conclusion: dict[m.Axiom, Step] = {}
    for step in premises_first(root):
        if step.conclusion not in by_conclusion:
            premises = [by_conclusion[each.conclusion] for each in step.premises]
            by_conclusion[step.conclusion] = _plainer(step, premises)
    return by_conclusion[root.conclusion]


def _plainer(step: Step, premises: list[Step]) -> Step:
    rule = step.rule
    if rule == steps.SUBCLASS and len(premises) == 2 and _is_recognition(premises[1]):
        rule, premises = steps.DEFINITION, [premises[0], premises[1].premises[0]]
    return Step(step.conclusion, rule, tuple(dict.fromkeys(premises)), step.bindings)


def _join_subproperties(step: Step, shared: Container[Step]) -> None:
    """Going from r to s and then from s to t is going from r to t."""
    if step.rule != steps.SUBPROPERTY or len(step.premises) != 2:
        return
    inner, last = step.premises
    if inner.rule != steps.SUBPROPERTY or len(inner.premises) != 2 or inner in shared:
        return
    fact, first = inner.premises
    if isinstance(fact.conclusion, _SUBPROPERTIES) or not isinstance(
        first.conclusion, _SUBPROPERTIES
    ):
        return
    for links in ((first, last), (last, first)):
        low, high = _ends(links[0]), _ends(links[1])
        if (
            low
            and high
            and low[1] == high[0]
            and low[0] != high[1]
            and _moves(fact, step, low[0], high[1])
        ):
            step.premises = (fact, Step(_link(low[0], high[1]), steps.SUBPROPERTY, links))
            return


def _moves(fact: Step, step: Step, low: Any, high: Any) -> bool:
    """Whether `step` only swaps one of the properties for the other, and not for an inverse."""
    before, after = walk(fact.conclusion), walk(step.conclusion)
    changed = [
        {old, new}
        for old, new in zip(before, after, strict=False)
        if old != new and not old.children()
    ]
    return len(before) == len(after) and changed == [{low, high}]


def _link(low: Any, high: Any) -> m.Axiom:
    if isinstance(low, m.Individual):
        return m.ClassAssertion(high, low)
    if isinstance(low, m.ClassExpression):
        return m.SubClassOf(low, high)
    return (m.SubDataPropertyOf if isinstance(low, m.DataProperty) else m.SubObjectPropertyOf)(
        low, high
    )


def _is_recognition(step: Step) -> bool:
    """Whether it says that what meets a whole definition is in the defined class."""
    if step.rule != steps.PART or not isinstance(step.conclusion, m.SubClassOf):
        return False
    whole, sides = step.premises[0].conclusion, step.conclusion.children()
    is_whole = isinstance(whole, m.EquivalentClasses) and set(whole.operands) == set(sides)
    return is_whole and not isinstance(sides[0], m.Class)


def shared_steps(root: Step) -> set[Step]:
    """The lemmas: steps with premises that are used more than once."""
    uses = Counter(each for step in premises_first(root) for each in step.premises)
    return {step for step, count in uses.items() if count > 1 and step.premises}


def chain_links(step: Step, shared: Container[Step]) -> list[Step]:
    """The links A ⊑ B, B ⊑ C, ... of classes or properties; none if `step` is no such chain."""
    if not _is_chain(step):
        return []
    links: list[Step] = []
    pending = list(reversed(step.premises))
    while pending:
        each = pending.pop()
        if _is_chain(each) and each not in shared:
            pending += reversed(each.premises)
        else:
            links.append(each)
    return links


def _ends(step: Step) -> tuple[Any, Any] | None:
    axiom = step.conclusion
    if isinstance(axiom, m.ClassAssertion):
        return axiom.individual, axiom.class_expression
    return (axiom.sub, axiom.sup) if isinstance(axiom, (m.SubClassOf, *_SUBPROPERTIES)) else None


def _is_chain(step: Step) -> bool:
    ends = [found for each in step.premises if (found := _ends(each))]
    return (
        step.rule in (steps.SUBCLASS, steps.SUBPROPERTY)
        and len(ends) == len(step.premises) > 1
        and all(first[1] == second[0] for first, second in pairwise(ends))
        and _ends(step) == (ends[0][0], ends[-1][1])
    )


def _grouped(links: list[Step]) -> tuple[Step, ...]:
    size = steps.MOST_PREMISES
    while len(links) > size:
        groups = [links[start : start + size] for start in range(0, len(links), size)]
        links = [_joined(group) if group[1:] else group[0] for group in groups]
    return tuple(links)


def _joined(links: list[Step]) -> Step:
    first, last = _ends(links[0]), _ends(links[-1])
    assert first and last
    is_of_classes = isinstance(last[1], m.ClassExpression)
    rule = steps.SUBCLASS if is_of_classes else steps.SUBPROPERTY
    return Step(_link(first[0], last[1]), rule, tuple(links))
