"""Seeded series of edits, each step compared with reasoning afresh.

`python tests/support/random_edits.py STEPS [FIRST_SEED]` runs a long one.
"""

from __future__ import annotations

import contextlib
import sys
import traceback
import warnings
from collections import Counter
from itertools import count
from random import Random
from unittest import mock

import owlready2
import rdflib
from random_axioms import Axioms
from random_expressions import BASE, Profile
from random_ontologies import PROFILES, declared, shown
from random_populations import Population

import owlreason
from owlreason import formats
from owlreason import model as m
from owlreason.options import Options
from owlreason.plugin import memory
from owlreason.services import knowledge
from owlreason.services.conflicts.search import assertions_in
from owlreason.services.updates.deltas import Baseline
from owlreason.services.updates.knowledge import ResumedKnowledge
from owlreason.stores.base import TYPE, value_key
from owlreason.stores.owlready.tables.literals import exact_cell
from owlreason.stores.owlready.tables.quadstore import Quadstore
from owlreason.stores.rdflib_graph.terms import to_fact, to_triple

STEPS_PER_SEED = 40
_SECONDS = 2
# Wide and sparse, so that an edit reaches only a part.
_WIDE = {"classes": (5, 12), "roles": (2, 5), "individuals": (5, 10), "axioms": (10, 22)}
_FEATURES = (
    "abox hierarchy chains? transitive? self?",
    "abox nominals hierarchy? transitive?",
    "abox horn inverses hierarchy chains? traits? counting? anonymous?",
    "abox boolean inverses? counting? traits? self? transitive? anonymous?",
    "abox keys data horn? inverses? traits?",
    "abox rules horn? inverses? nominals? transitive? traits?",
    "abox rich data horn? boolean?",
    "chains? transitive? hierarchy? horn? boolean? inverses?",
)


def _by_value(triple):
    return (*triple[:2], triple[2] if isinstance(triple[2], str) else value_key(triple[2]))


def _without_conflicts(axioms, conflicts, **settings):
    """The rest. Which conflicts are found is not fixed, so each is checked instead."""
    for conflict in map(list, conflicts):
        assert set(conflict) <= set(axioms)
        assert not owlreason.Reasoner(conflict, **settings).is_consistent()
        spare = Random(len(axioms)).choice(conflict)
        rest = [each for each in conflict if each is not spare]
        assert owlreason.Reasoner(rest, **settings).is_consistent()
    aside = set(assertions_in(axiom for conflict in conflicts for axiom in conflict))
    return [axiom for axiom in axioms if axiom not in aside]


def _outcome(call):
    try:
        return call()
    except owlreason.InconsistentOntologyError:
        return "inconsistent"


class ReasonerUnderEdit:
    def __init__(self, axioms, random):
        self.random, self.axioms = random, list(axioms)
        self.settings = {"timeout": _SECONDS, "unique_names": random.random() < 0.15}
        self.is_tolerant = random.random() < 0.3
        self.reasoner = owlreason.Reasoner(axioms, tolerant=self.is_tolerant, **self.settings)
        self.questions = ["class_hierarchy", "direct_types", "same_individuals", "data_values"]
        self.questions += ["object_property_hierarchy", "data_property_hierarchy"]
        self.questions += ["object_values"] * (random.random() < 0.4)

    def add(self, axiom):
        self.axioms.append(axiom)
        self.reasoner.add(axiom)

    def remove(self, axiom):
        # A removal takes along the axioms that differ only in the order of their operands.
        if axiom in self.axioms:
            self.reasoner.remove(axiom)
            gone = set(self.axioms) - set(self.reasoner.ontology.axioms)
            assert axiom in gone
            assert all(set(each.children()) == set(axiom.children()) for each in gone)
            self.axioms = [each for each in self.axioms if each not in gone]

    def _answers(self, reasoner, claim):
        base = reasoner._start()
        found = {"follows": reasoner.entails(claim), "consistent": base.is_consistent()}
        for question in self.questions if found["consistent"] else ():
            answer = getattr(base, question)()
            if "hierarchy" in question:
                answer = answer.parents_below_top(), sorted(answer.groups)
            elif "values" in question:
                answer = {_by_value((s, p, o)) for p, pairs in answer.items() for s, o in pairs}
            found[question] = answer
        return {**found, "summary": {**reasoner.summary(), "warnings": None}}

    def both(self, draw):
        claim = draw.pick([draw._assertion_axiom, draw._classes_axiom])()
        if "_:" in repr(claim):
            claim = m.SubClassOf(draw.name(), draw.name())
        assumed = [draw.axiom()] if draw.chance(0.1) else []
        axioms = [*dict.fromkeys(self.axioms + assumed)]
        with self.reasoner.assuming(*assumed):
            mine = _outcome(lambda: self._answers(self.reasoner, claim))
            if mine == "inconsistent":  # even for a tolerant one
                schema = [*set(axioms) - set(assertions_in(axioms))]
                is_hopeless = not owlreason.Reasoner(schema, **self.settings).is_consistent()
                return is_hopeless, True, not assumed
            conflicts = self.reasoner.conflicts() if self.is_tolerant else []
        rest = _without_conflicts(axioms, conflicts, **self.settings)
        fresh = self._answers(owlreason.Reasoner(rest, **self.settings), claim)
        fresh["summary"]["complete"] &= not conflicts
        return mine, fresh, not (mine["consistent"] or assumed)


class StoresUnderEdit:
    """Two stores that get the same edits. One is synced afresh each time."""

    def __init__(self, axioms, random):
        self.random, self.blanks, self.triples = random, count(), {}
        self.arguments = {"infer_property_values": random.random() < 0.4, "debug": 0}
        self.arguments["infer_data_property_values"] = random.random() < 0.4
        self.stores = [self.open(), self.open()]
        for axiom in axioms:
            self.add(axiom)

    def add(self, axiom):
        if axiom not in self.triples:
            tag = next(self.blanks)
            own = [
                tuple(f"{t}-{tag}" if isinstance(t, str) and t[3:].isdigit() else t for t in triple)
                for triple in formats.to_triples([axiom])
            ]
            self.triples[axiom] = own
            self.change(own, True)

    def remove(self, axiom):
        self.change(self.triples.pop(axiom), False)

    def _synced(self, store, keep):
        report = owlreason.sync_reasoner(store, keep=keep, timeout=_SECONDS, **self.arguments)
        changes = [set(map(_by_value, facts)) for facts in (report._added, report._withdrawn)]
        # A value may be stored in another spelling.
        changes = [changes[0] - changes[1], changes[1] - changes[0]]
        found = {"changes": changes, "unsatisfiable": report.unsatisfiable}
        return {**found, "complete": report.complete, **self.content(store)}

    def both(self, draw):
        if draw.chance(0.2):
            self.meddle(draw)
        if draw.chance(0.02):
            self.arguments["infer_property_values"] ^= True
        mine = _outcome(lambda: self._synced(self.stores[0], True))
        return mine, _outcome(lambda: self._synced(self.stores[1], False)), mine == "inconsistent"


class GraphUnderEdit(StoresUnderEdit):
    def open(self):
        return rdflib.Dataset() if self.random.random() < 0.2 else rdflib.Graph()

    def change(self, facts, adding):
        for fact in facts:
            terms = [rdflib.BNode(t[2:]) if t.startswith("_:") else t for t in to_triple(fact)]
            if isinstance(fact[2], m.Literal):
                terms[2] = to_triple(fact)[2]
            for graph in self.stores:
                (graph.add if adding else graph.remove)(tuple(terms))

    def content(self, graph):
        triples = [triple for triple, _ in graph.store.triples((None, None, None), None)]
        return {"triples": {_by_value(to_fact(triple)) for triple in triples}}

    def meddle(self, draw):
        """Remove or assert again any triple: an inference, or a part of an expression."""
        facts = [t for t in self.content(self.stores[0])["triples"] if isinstance(t[2], str)]
        if facts:
            self.change([draw.pick(sorted(facts))], draw.chance(0.6))


class WorldUnderEdit(StoresUnderEdit):
    def open(self):
        self.nodes, self.loaded = {}, []
        ontology = owlready2.World().get_ontology(BASE)
        ontology.world.save()
        return ontology

    def _storid(self, world, term):
        if not term.startswith("_:"):
            return world._abbreviate(term)
        return self.nodes.setdefault(term, -1000 - len(self.nodes))

    def change(self, facts, adding):
        for ontology in self.stores:
            for subject, predicate, target in facts:
                terms = [subject, predicate, target if isinstance(target, str) else target.datatype]
                s, p, o = (self._storid(ontology.world, term) for term in terms)
                graph = ontology.graph
                if isinstance(target, str):
                    (graph._add_obj_triple_raw_spo if adding else graph._del_obj_triple_raw_spo)(
                        s, p, o
                    )
                else:
                    edit = (
                        graph._add_data_triple_raw_spod
                        if adding
                        else graph._del_data_triple_raw_spod
                    )
                    edit(s, p, exact_cell(target), o)

    def _links(self, ontology):
        store = Quadstore(ontology.world)
        return store.facts(store.db.execute("SELECT s, p, o FROM objs"), [])

    def content(self, ontology):
        store = Quadstore(ontology.world)
        values = store.facts([], store.db.execute("SELECT s, p, o, d FROM datas"))
        parents = [
            {parent.iri for parent in entity.is_a if hasattr(parent, "iri")}
            for owner, entity in self.loaded
            if owner is ontology
        ]
        return {"triples": {*self._links(ontology), *map(_by_value, values)}, "is_a": parents}

    def meddle(self, draw):
        action = draw.pick(["triple", "triple", "save", "rollback", "load", "load"])
        name = draw.pick(draw.individuals + draw.classes).iri
        if action == "triple":
            named = [t for t in self._links(self.stores[0]) if "_:" not in t[0] + t[2]]
            self.change([draw.pick(sorted(named))] if named else [], draw.chance(0.6))
        for ontology in self.stores:
            if action == "save":
                ontology.world.save()
            elif action == "rollback" and not self.loaded:  # owlready2 would keep their numbers
                ontology.world.graph.db.rollback()
            elif action == "load":
                with contextlib.suppress(Exception):  # owlready2 cannot show all of OWL 2
                    if (entity := ontology.world[name]) is not None:
                        self.loaded.append((ontology, entity))

    def __del__(self):
        for ontology in self.stores:
            ontology.world.close()


class TolerantGraphUnderEdit(GraphUnderEdit):
    """One graph, whose inferences are compared with those for the rest of its axioms."""

    def __init__(self, axioms, random):
        super().__init__(axioms, random)
        del self.stores[1]
        self.arguments["infer_data_property_values"] = False

    def both(self, draw):
        graph = self.stores[0]
        try:
            report = owlreason.sync_reasoner(
                graph, tolerant=True, timeout=_SECONDS, **self.arguments
            )
        except owlreason.InconsistentOntologyError as error:
            return assertions_in(error.justification or []), [], True
        read = owlreason.Reasoner(graph).ontology.axioms
        fresh = owlreason.Reasoner(_without_conflicts(read, report.conflicts), timeout=_SECONDS)
        assert not (report.conflicts and report.complete)
        kept = memory._MEMORIES[owlreason.stores.store_to_sync(graph).owner]
        if not kept:
            return None, None, False
        inferences = kept[0].inferences.about(None)
        universal = set(fresh.equivalent_classes(m.THING))
        types = {
            name: sorted({*each} - universal) for name, each in inferences.parents[TYPE].items()
        }
        links = {role: sorted(pairs) for role, pairs in inferences.object_values.items()}
        expected = fresh._start().object_values() if links else {}
        return (types, links), (fresh.summary()["types"], expected), False


SUBJECTS = (ReasonerUnderEdit, GraphUnderEdit, WorldUnderEdit, TolerantGraphUnderEdit)


def subject_of(seed):
    return SUBJECTS[seed % 3 if seed % 7 else 3]


def _drawing(random):
    if random.random() < 0.2:
        return Axioms(random, PROFILES[random.choice(sorted(PROFILES))])
    return Axioms(random, Profile(random.choice(_FEATURES), **_WIDE))


def _new_axiom(draw):
    if draw.chance(0.05):
        kind, letter = draw.pick([(m.Class, "C"), (m.NamedIndividual, "i")])
        return m.Declaration(kind(f"{BASE}{letter}{draw.random.randrange(14)}"))
    if draw.has("abox") and draw.chance(0.3):
        return m.ObjectPropertyAssertion(
            draw.pick(draw.simple + draw.composite), *draw.some(draw.individuals)
        )
    return draw._assertion_axiom() if draw.has("abox") and draw.chance(0.3) else draw.axiom()


def _start(seed, random):
    """A source of axioms, the first ones, and a way to draw the next."""
    if seed // 3 % 2:  # a program's data, under a schema that seldom changes
        draw = Axioms(random, PROFILES[random.choice(["population", "population-rules"])])
        data = Population(draw, (5, 16))
        names = [*draw.classes, *data.roles, data.code, data.size]
        axioms = [*map(m.Declaration, names), *data.schema(), *data.data()]
        axioms = declared(axioms) if draw.chance(0.7) else axioms
        return draw, axioms, lambda: data.assertion() if draw.chance(0.97) else data.general()
    draw = _drawing(random)
    axioms = [*dict.fromkeys(_new_axiom(draw) for _ in range(draw.size))]
    if random.random() < 0.5:  # with few general axioms, more edits stay local
        axioms = [a for a in axioms if "Assertion" in type(a).__name__ or draw.chance(0.5)]
    names = draw.simple + draw.composite + draw.attributes
    return draw, [*map(m.Declaration, names), *declared(axioms)], lambda: _new_axiom(draw)


def _run(seed, tally):
    random = Random(seed)
    draw, axioms, new_axiom = _start(seed, random)
    axioms = [*dict.fromkeys(axioms)]
    subject = subject_of(seed)(axioms, random)
    last = []
    for step in range(STEPS_PER_SEED):
        try:
            mine, fresh, is_inconsistent = subject.both(draw)
        except (owlreason.LimitError, owlreason.UnsupportedError):
            tally["unknown"] += 1
            return
        assert mine == fresh, (
            f"seed {seed}, step {step}, after {shown(last)}:\n{shown(axioms)}\n{mine}\n{fresh}"
        )
        tally.update(steps=1, inconsistent=is_inconsistent)
        undone = [axiom for axiom in last if axiom in axioms] if is_inconsistent else []
        last = undone
        if not undone:
            removal = 0.9 if is_inconsistent else 0.45
            logical = [a for a in axioms if not isinstance(a, m.Declaration) or draw.chance(0.1)]
            for _ in range(draw.pick([0, 1, 1, 1, 1, 1, 1, 2, 3])):
                last.append(draw.pick(logical) if logical and draw.chance(removal) else new_axiom())
        for axiom in dict.fromkeys(last):
            if axiom in axioms:
                axioms.remove(axiom)
                subject.remove(axiom)
            else:
                axioms.append(axiom)
                subject.add(axiom)


def run_edits(seed, tally):
    """Adds the numbers of "steps", of "fragments" found, and of edits that engines "resumed"."""
    options = Options(
        largest_fragment=100 if seed % 5 else 0.8,
        patience=0 if seed % 4 == 0 else 50,
        few_individuals=2 if seed % 11 < 4 else 24,
    )
    search, resume = Baseline.fragment, ResumedKnowledge.after

    def resumed(*arguments):
        knowledge = resume(*arguments)
        tally.update(resumed=1)
        return knowledge

    def counted(baseline, delta, *arguments):
        fragment = search(baseline, delta, *arguments)
        tally.update(searches=bool(delta), fragments=bool(delta) and fragment is not None)
        return fragment

    with (
        mock.patch.object(memory, "OPTIONS", options),
        mock.patch.object(knowledge, "Options", lambda: options),
        mock.patch.object(Baseline, "fragment", counted),
        mock.patch.object(ResumedKnowledge, "after", resumed),
        warnings.catch_warnings(action="ignore"),
    ):
        _run(seed, tally)


if __name__ == "__main__":
    totals = Counter()
    for number in count(int(sys.argv[2]) if sys.argv[2:] else 0):
        try:
            run_edits(number, totals)
        except Exception as error:
            totals["failed"] += 1
            place = traceback.extract_tb(error.__traceback__)[-1]
            print(f"seed {number} failed: {error!r:.200} {place}", flush=True)
        if number % 100 == 0 or totals["steps"] >= int(sys.argv[1]):
            print(number, dict(totals), flush=True)
        if totals["steps"] >= int(sys.argv[1]):
            sys.exit(totals["failed"] > 0)
