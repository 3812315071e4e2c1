"""Sets of satisfiable classes as bit masks, with one bit for each group of equivalents."""

from __future__ import annotations

from owlreason.services.hierarchy.taxonomy import Hierarchy


def bits(mask: int) -> list[int]:
    """The positions that are set, from the lowest."""
    digits, found = bin(mask)[:1:-1], []
    position = digits.find("1")
    while position >= 0:
        found.append(position)
        position = digits.find("1", position + 1)
    return found


class Groups:
    """Each is numbered after those above it, so that of owl:Thing is 0."""

    def __init__(self, hierarchy: Hierarchy) -> None:
        self.members: list[list[str]] = []
        self.numbers: dict[str, int] = {}
        self.parents: list[list[int]] = []
        self.children: list[list[int]] = []
        self.above: list[int] = []
        """With the group itself."""
        empty = set(hierarchy.unsatisfiable)
        pending = [name for name in [*hierarchy.names, hierarchy.top] if name not in empty]
        while pending:
            name = pending.pop()
            if name not in self.numbers:
                parents = hierarchy.parents(name)
                waiting = [parent for parent in parents if parent not in self.numbers]
                if waiting:
                    pending += [name, *waiting]
                else:
                    self._add(hierarchy.equivalents(name), {self.numbers[p] for p in parents})
        self.everything = (1 << len(self.members)) - 1

    def _add(self, members: list[str], parents: set[int]) -> None:
        number = len(self.members)
        self.numbers.update(dict.fromkeys(members, number))
        self.members.append(members)
        self.parents.append(sorted(parents))
        self.children.append([])
        above = 1 << number
        for parent in parents:
            self.children[parent].append(number)
            above |= self.above[parent]
        self.above.append(above)

    def names(self, mask: int) -> list[str]:
        return sorted([name for number in bits(mask) for name in self.members[number]])

    def lowest(self, mask: int) -> list[int]:
        """The most specific ones."""
        found = []
        while mask:
            found.append(mask.bit_length() - 1)
            mask &= ~self.above[found[-1]]
        return found

    def just_outside(self, mask: int) -> list[int]:
        """The most general ones that a set lacks, which has all that are above its members."""
        inside = set(bits(mask))
        children = {child for number in inside for child in self.children[number]} - inside
        return sorted([c for c in children if inside.issuperset(self.parents[c])]) if mask else [0]
