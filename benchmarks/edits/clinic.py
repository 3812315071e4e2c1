"""A program's data at any size: python -m benchmarks.edits.clinic [PATIENTS] [--faults N...]

The schema has functional and inverse-functional properties, counting, a key, a chain, a transitive
property, a covering, a `value` restriction on shared individuals, and rules.
"""

from __future__ import annotations

import argparse
import gc
import types
import warnings
from collections.abc import Callable
from random import Random
from statistics import median
from time import process_time

import owlready2 as o

import owlreason

_ROUNDS = 9


class Clinic:
    """For each patient two visits. Doctors, wards and towns are the hubs."""

    def __init__(self, patients: int) -> None:
        self.random = random = Random(1)
        self.onto = onto = o.World().get_ontology("http://example.org/clinic#")
        with onto:
            self._names()
            self.towns = [onto.Town(f"town{n}") for n in range(8)]
            self._definitions()
            units = [onto.Unit(f"unit{n}") for n in range(max(patients // 100, 4))]
            for number, unit in enumerate(units[1:], 1):
                unit.within = [units[(number - 1) // 4]]
            self.doctors = [
                onto.Doctor(f"doctor{n}", works_in=random.choice(units), fee=random.randint(20, 99))
                for n in range(max(patients // 20, 4))
            ]
            self.units = units
            self.patients = [self._patient(f"patient{n}") for n in range(patients)]
            self.visits = [self._visit(f"visit{n}") for n in range(2 * patients)]

    def _names(self) -> None:
        onto = self.onto
        for name in ("Person", "Unit", "Town", "Visit", "Card"):
            types.new_class(name, (o.Thing,))
        o.AllDisjoint(list(onto.classes()))
        for name in ("Patient", "Doctor", "Adult", "Minor", "Local", "Regular", "Costly"):
            types.new_class(name, (onto.Person,))
        types.new_class("LongVisit", (onto.Visit,))
        once, unique = o.FunctionalProperty, o.InverseFunctionalProperty
        for name, domain, target, *traits in (
            ("of", onto.Visit, onto.Patient, once),
            ("by", onto.Visit, onto.Doctor, once),
            ("made", onto.Patient, onto.Visit),
            ("lives_in", onto.Person, onto.Town, once),
            ("holds", onto.Patient, onto.Card, unique),
            ("works_in", onto.Doctor, onto.Unit, once),
            ("within", onto.Unit, onto.Unit, o.TransitiveProperty),
            ("held_in", onto.Visit, onto.Unit),
            ("number", onto.Patient, str, once),
            ("age", onto.Person, int, once),
            ("fee", onto.Doctor, int, once),
            ("hours", onto.Visit, int, once),
            ("bill", onto.Visit, int, once),
        ):
            types.new_class(name, (domain >> target, *traits))

    def _definitions(self) -> None:
        onto = self.onto
        onto.made.inverse_property = onto.of
        onto.held_in.property_chain.append(o.PropertyChain([onto.by, onto.works_in]))
        o.AllDisjoint([onto.Adult, onto.Minor])
        onto.Person.is_a.append(onto.Adult | onto.Minor)
        onto.Adult.equivalent_to = [onto.age.some(o.ConstrainedDatatype(int, min_inclusive=18))]
        onto.Doctor.is_a += [onto.Adult, onto.lives_in.value(self.towns[0])]
        onto.Local.equivalent_to = [onto.Patient & onto.lives_in.value(self.towns[0])]
        onto.Regular.equivalent_to = [onto.Patient & onto.made.min(4, onto.Visit)]
        onto.Costly.equivalent_to = [onto.made.some(onto.LongVisit)]
        onto.Visit.is_a.append(onto.of.exactly(1, onto.Patient))
        key = onto.world.new_blank_node()
        onto._set_list(key, [onto.number])
        onto._add_obj_triple_spo(
            onto.Patient.storid, onto._abbreviate(f"{o.owl.base_iri}hasKey"), key
        )
        o.Imp().set_as_rule(
            "by(?v, ?d), fee(?d, ?f), hours(?v, ?h), multiply(?b, ?f, ?h) -> bill(?v, ?b)"
        )
        o.Imp().set_as_rule("bill(?v, ?b), greaterThan(?b, 300) -> LongVisit(?v)")

    def _patient(self, name: str) -> o.Thing:
        random, card = self.random, self.onto.Card(f"card-of-{name}")
        town, age = random.choice(self.towns), random.randint(1, 90)
        return self.onto.Patient(name, number=name, age=age, lives_in=town, holds=[card])

    def _visit(self, name: str) -> o.Thing:
        pick = self.random.choice
        hours = self.random.randint(1, 4)
        return self.onto.Visit(name, of=pick(self.patients), by=pick(self.doctors), hours=hours)

    def edits(self, n: int) -> dict[str, Callable[[], object]]:
        pick, patient = self.random.choice, self.patients[-1 - n]
        return {
            "an age": lambda: setattr(pick(self.patients), "age", 10 + 5 * n),
            "a fee": lambda: setattr(pick(self.doctors), "fee", 90 + n),
            "a move": lambda: setattr(pick(self.patients), "lives_in", pick(self.towns)),
            "a new patient": lambda: self._patient(f"new{n}"),
            "a new visit": lambda: self._visit(f"again{n}"),
            "another doctor": lambda: setattr(pick(self.visits), "by", pick(self.doctors)),
            "another unit": lambda: setattr(pick(self.doctors), "works_in", pick(self.units)),
            "a second name, by the key": lambda: self.onto.Patient(
                f"twin{n}", number=patient.number
            ),
            "a visit deleted": lambda: o.destroy_entity(self.visits.pop()),
        }

    def spoil(self, n: int) -> None:
        patient, visit = self.patients[n], self.visits[n]
        if n % 4 == 0:
            patient.is_a.append(self.onto.Town)
        elif n % 4 == 1:
            visit.bill = 1
        elif n % 4 == 2:
            self.onto.Doctor(f"prodigy{n}", age=12).is_a.append(self.onto.Minor)
        else:
            self.onto.Patient(f"impostor{n}", age=100, holds=list(patient.holds))


def _timed(call: Callable[[], object]) -> float:
    gc.collect()
    start = process_time()
    call()
    return process_time() - start


def _edit_rows(clinic: Clinic, tolerant: bool) -> None:
    def sync() -> None:
        owlreason.sync_reasoner(
            clinic.onto.world, True, 0, infer_data_property_values=True, tolerant=tolerant
        )

    first, times = _timed(sync), {}
    print(f"| the first sync | {first:.2f} s | |")
    gc.freeze()  # so that collecting between the edits does not take longer than they do
    for n in range(_ROUNDS):
        for kind, edit in clinic.edits(n).items():
            with clinic.onto:
                edit()
            times.setdefault(kind, []).append(_timed(sync))
    for kind, found in times.items():
        print(f"| {kind} | {1000 * median(found):.1f} ms | {median(found) / first:.2%} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patients", type=int, nargs="?", default=5000)
    parser.add_argument("--faults", type=int, nargs="+", default=[])
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", owlreason.IncompleteReasoningWarning)
    clinic, planted = Clinic(arguments.patients), 0
    world = clinic.onto.world
    if arguments.faults:
        print(f"a clean summary: {_timed(lambda: owlreason.Reasoner(world).summary()):.2f} s")
    for count in arguments.faults:
        with clinic.onto:
            for n in range(planted, count):
                clinic.spoil(n)
        planted, reasoner, found = count, owlreason.Reasoner(world), []
        seconds = _timed(lambda: found.extend(reasoner.conflicts()))  # noqa: B023
        print(f"{count} faults: {len(found)} conflicts in {seconds:.2f} s")
    print("| edit | CPU time | of the first sync |\n|---|---|---|")
    _edit_rows(clinic, bool(planted))


if __name__ == "__main__":
    main()
