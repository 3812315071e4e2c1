"""Switches for the optimisations, so that tests can compare each with its absence."""

from typing import Final


class Options:
    """No option changes an answer. Each is declared here, with its default."""

    absorption: bool = True
    """Turn inclusions into triggered rules, not disjunctions on every node."""
    unfolding: bool = True
    """Replace a class by its definition, where absorbing that would leave a choice."""
    plain_complements: bool = True
    """Read two names for having and lacking a property as complements. Needs `unfolding`."""
    saturation: bool = True
    """Answer from the choice-free engine where it is complete."""
    bundling: bool = True
    """Move the universals of one automaton state over an edge together, as a bit mask."""
    withholding: bool = True
    """Give a successor only the triggers that something below it notices. Needs `bundling`."""
    shared_model: bool = True
    """Choose what saturation leaves open, in one model for all. Needs `saturation`."""
    backjumping: bool = True
    """Skip the choices that a clash does not depend on."""
    anywhere_blocking: bool = True
    """Let any earlier node block, not only an ancestor."""
    shadowing: bool = True
    """Let an awake node stand in for a successor that has not been built."""
    caching: bool = True
    """Solve a successor on its own, once, and reuse the result."""
    materialisation: bool = True
    """Derive what needs no choice about the individuals first, on labels that they share."""
    model_reuse: bool = True
    """Keep the model of the individuals, and wake only those that a test disturbs.

    Needs `materialisation`.
    """
    grafting: bool = True
    """Let one test on a new element serve all alike individuals. Needs `model_reuse`."""
    proxies: bool = True
    """Let one node stand for many alike successors."""
    arithmetic: bool = True
    """Work out the numbers of successors from an integer program. Needs `proxies`."""
    tallying: bool = True
    """Try for a finite model in which nominals count by multiplying. Needs `arithmetic`."""
    narrowing: bool = True
    """Rule out the members of an enumeration that a node differs from, and count its rivals."""
    larger_label: bool = True
    """Of two individuals that merge, keep the one with the far larger label."""
    branch_learning: bool = True
    """Try first the disjuncts that failed least."""
    restarts: bool = True
    """After many failures, make the choices anew in another order."""
    clause_learning: bool = True
    """Where a search stalls, let a solver propose the choices and learn from each clash."""
    activity: bool = True
    """Let the solver choose first what took part in recent conflicts."""
    phase_saving: bool = True
    """Let the solver choose as it did last time."""
    forgetting: bool = True
    """Let the solver drop the learned clauses that are of least use."""
    matching: bool = True
    """Let the solver check by a matching that there is a place for each who needs one."""
    bulk_tests: bool = True
    """Refute many candidates in one test."""
    bulk_values: bool = True
    """Choose all values that rules ask about in one pass, and wake only those they affect."""
    inheritance: bool = True
    """Place a class without reasoning if it is an heir of one superclass, or a synonym."""
    atom_index: bool = True
    """Look up the atoms of a rule by their variables."""
    set_retrieval: bool = True
    """Read bounds for the instances of an expression off the records, and test only the gap."""
    point_lookups: bool = True
    """For SPARQL, work out a property's values for the few individuals that a join meets."""
    few_individuals: int = 24
    """With `bulk_tests`, a test that has to rebuild more waits to be run with others."""
    patience: int = 50
    """The failures after which a search counts as stalled.

    With 0, what is meant for hard or large inputs is used on all, which is how it is tested.
    """
    largest_fragment: float = 0.4
    """After an edit, reason on a part of the axioms if it is at most this share. 0: never."""

    def __init__(self, **changed: float) -> None:
        for name, value in changed.items():
            if name not in Options.__annotations__:
                raise TypeError(f"there is no option {name!r}")
            setattr(self, name, value)


SWITCHES: Final = tuple(name for name, kind in Options.__annotations__.items() if kind is bool)
