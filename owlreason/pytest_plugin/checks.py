"""The tests of an ontology. Each returns what is wrong; nothing if it passes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from owlreason import model as m
from owlreason.errors import LimitError
from owlreason.formats import ImportPolicy
from owlreason.pytest_plugin.expectations import Expectation
from owlreason.reasoner import Reasoner
from owlreason.reports.conflicts import conflict_lines
from owlreason.reports.layouts import TextLayout
from owlreason.reports.naming import Naming
from owlreason.services.querying.arguments import Terms
from owlreason.services.release.checks import has_no_values

_MOST_EXPLAINED: Final = 3
_PROPERTIES: Final = (m.ObjectProperty, m.DataProperty)


class Checks:
    def __init__(self, reasoner: Reasoner, expectations: list[Expectation]) -> None:
        self._reasoner = reasoner
        self._terms = Terms(reasoner.ontology, ImportPolicy())
        self._naming = Naming(reasoner.ontology)
        self._meant_empty = [e.subject for e in expectations if e.keyword == "unsatisfiable"]

    def consistency(self) -> list[str]:
        if self._reasoner.is_consistent():
            return self._doubts()
        conflicts = self._reasoner.conflicts()
        if len(conflicts) == 1:
            return [str(self._reasoner.prove())]
        return ["\n".join(conflict_lines(conflicts, TextLayout(self._naming)))]

    def coherence(self) -> list[str]:
        if not self._reasoner.is_consistent():
            return ["The ontology is inconsistent."]
        allowed = {self._terms.class_expression(text) for text in self._meant_empty}
        empty = [
            iri for iri in self._reasoner.unsatisfiable_classes() if m.Class(iri) not in allowed
        ]
        claims = [m.SubClassOf(m.Class(iri), m.NOTHING) for iri in empty]
        return self._listed("Unsatisfiable", empty) + self._reasons(claims) or self._doubts()

    def empty_properties(self) -> list[str]:
        """`unsatisfiable: r some Thing` allows one."""
        if not self._reasoner.is_consistent():
            return []
        allowed = [self._terms.class_expression(text) for text in self._meant_empty]
        claims = {
            iri: has_no_values(self._terms.names.entity(f"<{iri}>", _PROPERTIES))
            for iri in self._reasoner.unsatisfiable_properties()
        }
        empty = [iri for iri, claim in claims.items() if claim.sub not in allowed]
        reasons = self._reasons([claims[iri] for iri in empty])
        return self._listed("Unsatisfiable properties", empty) + reasons

    def properties(self) -> list[str]:
        if not self._reasoner.is_consistent():
            return ["The ontology is inconsistent."]
        return self.empty_properties() or self._doubts()

    def expectation(self, expected: Expectation) -> list[str]:
        if not self._reasoner.is_consistent():
            return ["The ontology is inconsistent, so everything follows from it."]
        if expected.keyword == "unsatisfiable":
            claim: m.Axiom = m.SubClassOf(self._terms.class_expression(expected.subject), m.NOTHING)
        elif expected.keyword in ("follows", "does not follow"):
            claim = self._terms.axiom(expected.subject)
        else:
            return self._query(expected)
        follows = self._reasoner.entails(claim)
        if follows == (expected.keyword == "does not follow"):
            return self._reasons([claim]) + ([] if follows else self._doubts() or self._hints())
        return [] if follows else self._doubts()

    def _query(self, expected: Expectation) -> list[str]:
        query, terms = expected.keyword.removeprefix("direct "), self._terms
        read = terms.individual if query == "types" else terms.class_expression
        subject = read(expected.subject)
        found = set(getattr(self._reasoner, query)(subject, direct=query != expected.keyword))
        sort = m.NamedIndividual if query == "instances" else m.Class
        wanted = {terms.names.entity(text, (sort,)).iri for text in expected.answers}

        def claim(iri: str) -> m.Axiom:
            if isinstance(subject, m.NamedIndividual):
                return m.ClassAssertion(m.Class(iri), subject)
            if query == "instances":
                return m.ClassAssertion(subject, m.NamedIndividual(iri))
            if query == "subclasses":
                return m.SubClassOf(m.Class(iri), subject)
            return m.SubClassOf(subject, m.Class(iri))

        missing, surplus = sorted(wanted - found), sorted(found - wanted)
        faults = self._listed("Missing", missing) + self._listed("Not expected", surplus)
        faults += self._reasons(map(claim, missing + surplus))
        return faults + (self._doubts() or (self._hints() if missing else []))

    def _listed(self, title: str, iris: list[str]) -> list[str]:
        return [f"{title}: {', '.join(map(self._naming.name, iris))}"] if iris else []

    def _reasons(self, claims: Iterable[m.Axiom]) -> list[str]:
        """For each of the first few, a proof or else a counterexample."""
        found = []
        for claim in list(claims)[:_MOST_EXPLAINED]:
            try:
                found.append(
                    str(self._reasoner.prove(claim) or self._reasoner.counterexample(claim))
                )
            except LimitError as error:
                found.append(f"No full reason can be shown for {self._naming.show(claim)}: {error}")
        return found

    def _hints(self) -> list[str]:
        """A warning may say why something does not follow, as of a rule that cannot fire."""
        warnings = self._reasoner.warnings
        return ["\n  ".join(["Warnings:", *warnings])] if warnings else []

    def _doubts(self) -> list[str]:
        """That something does not follow is known only if every axiom was used."""
        if self._reasoner.complete:
            return []
        return ["\n  ".join(["Unknown, since not every axiom was used:", *self._reasoner.warnings])]
