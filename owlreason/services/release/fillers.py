"""For classes A and properties r, the named classes B with A ⊑ ∃r.B."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from weakref import WeakKeyDictionary

from owlreason.normalise.terms import Concept
from owlreason.services.core.engines import Engines
from owlreason.services.knowledge import KnowledgeBase, question
from owlreason.services.release import contexts
from owlreason.services.release.denials import Claim, Denials
from owlreason.services.release.groups import Groups
from owlreason.services.release.paths import Paths

_STAGE = "finding relations"


class Fillers:
    def __init__(self, groups: Groups) -> None:
        self.groups = groups
        self.masks: dict[str, list[int]] = {}
        """By property and group. They are closed upward."""


_found: WeakKeyDictionary[KnowledgeBase, Fillers] = WeakKeyDictionary()


@question
def fillers(knowledge: KnowledgeBase, properties: Sequence[str]) -> Fillers:
    """With the masks of `properties`, which are object properties of the ontology."""
    hierarchy = knowledge.class_hierarchy()
    if knowledge not in _found:
        _found[knowledge] = Fillers(Groups(hierarchy))
    found = _found[knowledge]
    new = [name for name in dict.fromkeys(properties) if name not in found.masks]
    if new:
        found.masks.update(_Search(knowledge.modelled().engines, found.groups).run(new))
    return found


class _Search:
    """The contexts give a lower bound. A model and the subclasses give an upper bound."""

    def __init__(self, engines: Engines, groups: Groups) -> None:
        self._engines = engines
        self._groups = groups
        self._concepts = [engines.theory.everything]
        self._concepts += [engines.translator.named_class(each[0]) for each in groups.members[1:]]
        self._above = [
            groups.above[groups.numbers[name]] if name in groups.numbers else 0
            for name in engines.classes.names
        ]
        self._just_outside = lru_cache(1024)(groups.just_outside)
        self._known: dict[str, list[int]] = {}
        self._possible: dict[str, list[int]] = {}
        self._masks: dict[int, int] = {}
        """One copy of each, since they are long."""
        self._denials = Denials(engines.options.bulk_tests)

    def run(self, properties: list[str]) -> dict[str, list[int]]:
        self._read_bounds(properties)
        groups, count = self._groups, len(self._concepts)
        for number in reversed(range(count)):
            self._engines.budget.report(_STAGE, count - number, count)
            gaps: dict[str, int] = {}
            for name, known in self._known.items():
                possible = self._possible[name][number]
                if possible != known[number]:
                    for child in groups.children[number]:
                        possible &= known[child]
                    if possible != known[number]:
                        gaps[name] = possible
            if gaps:
                self._test(number, gaps)
            how = "tests" if gaps else "contexts"
            self._engines.budget.count(f"classes whose relations were decided by {how}")
        return self._known

    def _read_bounds(self, properties: list[str]) -> None:
        engines, groups = self._engines, self._groups
        count = len(self._concepts)
        certain: dict[int, contexts.Element] = {}
        examples: dict[int, contexts.Element] = {}
        for number, concept in enumerate(self._concepts):
            if number & 255 == 0:
                engines.budget.report("saturating", number, count)
            for found, find in ((certain, contexts.element_of), (examples, contexts.example_of)):
                if (element := find(engines, concept)) is not None:
                    found[number] = element
        roots = list(dict.fromkeys([*certain.values(), *examples.values()]))
        around, value = cache(contexts.surroundings), cache(self._classes_of)
        for done, name in enumerate(properties):
            engines.budget.report(_STAGE, done, len(properties))
            known = self._known[name] = [0] * count
            possible = self._possible[name] = [groups.everything] * count
            paths = Paths(engines, engines.object_roles[name], around)
            ends = dict(zip(roots, paths.ends(roots, value), strict=True))
            alike: dict[int, int] = {}
            for number, root in certain.items():
                mask = ends[root] & groups.everything
                for parent in groups.parents[number]:
                    mask |= known[parent]
                known[number] = alike.setdefault(mask, mask)
                if number in examples:
                    both = ends[examples[number]]
                    mask |= both & groups.everything | both >> count
                    possible[number] = alike.setdefault(mask, mask)

    def _classes_of(self, element: contexts.Element) -> int:
        """The groups that it is in, and in a second run of bits those that it may be in."""
        members, candidates = contexts.classes_of(self._engines, element)
        known, possible = 1, 0
        for name in members:
            known |= self._above[name]
        for name in candidates:
            possible |= self._above[name]
        mask = known | possible << len(self._concepts)
        return self._masks.setdefault(mask, mask)

    def _test(self, subject: int, gaps: dict[str, int]) -> None:
        """Mostly a few models show that it need have none of the most general open fillers."""
        seen: set[Claim] = set()
        while claims := [
            (name, filler)
            for name, possible in gaps.items()
            for filler in self._just_outside(self._known[name][subject])
            if possible >> filler & 1 and (name, filler) not in seen
        ]:
            seen.update(claims)
            gaps, before = {}, gaps
            for claim in self._denials.undeniable(claims, partial(self._can_lack, subject)):
                self._confirm(subject, claim)
                gaps[claim[0]] = before[claim[0]]
        self._engines.end_question()

    def _confirm(self, subject: int, claim: Claim) -> None:
        """Also of the classes above that it holds of, and so of all that are below those."""
        name, filler = claim
        known, possible, groups = self._known[name], self._possible[name], self._groups
        holders = [subject]
        for holder in holders:  # grows while it is read
            for parent in groups.parents[holder]:
                if possible[parent] >> filler & 1 and parent not in holders:
                    if self._can_lack(parent, [claim]):
                        possible[parent] &= ~(1 << filler)
                    else:
                        holders.append(parent)
        while holders:
            holder = holders.pop()
            if not known[holder] >> filler & 1:
                known[holder] |= groups.above[filler]
                holders += groups.children[holder]

    def _can_lack(self, subject: int, claims: list[Claim]) -> bool:
        engines, table = self._engines, self._engines.theory.concepts
        engines.budget.check()
        denied: dict[str, list[Concept]] = {}
        for name, filler in claims:
            denial = self._concepts[filler].negation if filler else table.bottom
            denied.setdefault(name, []).append(denial)
        universals = [
            table.all(engines.object_roles[name], table.conjunction(denials))
            for name, denials in denied.items()
        ]
        return engines.tableau.is_satisfiable([self._concepts[subject], *universals])
