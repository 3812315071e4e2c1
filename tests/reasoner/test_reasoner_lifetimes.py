"""What a question leaves behind, however it ends, and threads that share a reasoner."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

from owlreason import Reasoner, ReasoningTimeoutError
from owlreason.services.core.engines import SPARE_CONCEPTS

NAMES = ["Dish", "Guest", "PestoPasta", "Parmesan", "Rennet", "FromSlaughter"]


@pytest.fixture
def cafe(root):
    return Reasoner(root / "ontologies" / "cafe.omn")


def expressions(count):
    triples = product(NAMES, NAMES, range(2, 100))
    return [
        f"{a} and contains min {n} {b}" for (a, b, n), _ in zip(triples, range(count), strict=False)
    ]


def test_questions_add_nothing_for_good(cafe):
    cafe.summary()
    engines = cafe._knowledge.engines()

    def sizes():
        engines.sweep()
        table = engines.theory.concepts
        return len(engines.theory.individuals), len(table._conjunctions), len(table._at_least)

    before = sizes()
    for text in expressions(700):
        cafe.is_subclass(text, "Dish")
        assert len(engines.theory.concepts.temporaries) <= SPARE_CONCEPTS
    assert sizes() == before
    assert engines.tableau.saturation.size() < 200


def test_contexts_go_though_they_have_only_the_ontologys_concepts(reasoner):
    wholes = [f"SubClassOf(:A{n} ObjectSomeValuesFrom(:r :B{n}))" for n in range(8)]
    parts = reasoner(" ".join(wholes))
    parts.summary()
    engines = parts._knowledge.engines()
    before = engines.tableau.saturation.size()
    for a, b in product(range(8), repeat=2):
        assert parts.is_satisfiable(f"A{a} and r only not B{b}") == (a != b)
    assert engines.tableau.saturation.size() > before + 56
    engines.sweep()
    assert engines.tableau.saturation.size() <= before + 16


def test_the_hierarchy_answers_what_it_knows(cafe):
    types = cafe.summary()["types"]
    before = cafe.statistics
    assert cafe.is_subclass("PestoPasta", "Dish") and not cafe.is_subclass("Dish", "PestoPasta")
    assert cafe.is_satisfiable("Dish") and not cafe.are_equivalent("Dish", "Guest")
    assert all(cafe.is_instance(name, each) for name in types for each in types[name])
    assert cafe.statistics.get("tests on individuals") == before.get("tests on individuals")


@pytest.mark.parametrize("error", [ReasoningTimeoutError, KeyboardInterrupt])
@pytest.mark.parametrize("calls", range(1, 12))
def test_an_interruption_costs_only_its_question(root, cafe, error, calls):
    left = [calls]

    def interrupt(*progress):
        left[0] -= 1
        if not left[0]:
            raise error("stopped")

    stopped = Reasoner(root / "ontologies" / "cafe.omn")
    engines, stopped._budget.progress = stopped._knowledge.engines(), interrupt
    with pytest.raises(error):
        stopped.summary()
        stopped.subclasses("contains some FromSlaughter")
    assert stopped.summary() == cafe.summary()
    assert stopped._knowledge.engines() is engines


def test_statistics_name_stages_and_mechanisms(cafe):
    cafe.summary()
    assert cafe.statistics["classes decided by saturation"] > 0
    assert {"seconds reading", "seconds normalising", "seconds realising"} <= set(cafe.statistics)


def test_six_threads_get_the_answers_of_one(root, cafe):
    def ask(reasoner, text):
        with reasoner.assuming(f"Parmesan SubClassOf {text.split(' and ')[1]}"):
            assumed = reasoner.unsatisfiable_classes()
        return assumed, reasoner.superclasses(text), reasoner.instances(f"not ({text})")

    texts, shared = expressions(2000)[::40], Reasoner(root / "ontologies" / "cafe.omn")
    with ThreadPoolExecutor(6) as threads:
        together = list(threads.map(lambda text: ask(shared, text), texts))
    assert together == [ask(cafe, text) for text in texts]


def test_another_thread_never_sees_what_is_assumed(cafe):
    seen = []
    other = threading.Thread(target=lambda: seen.append(cafe.is_satisfiable("Dish")))
    with cafe.assuming("Dish SubClassOf Nothing"):
        other.start()
        other.join(0.1)
        assert not seen
    other.join()
    assert seen == [True]


def test_each_public_member_has_a_docstring():
    assert [n for n in dir(Reasoner) if n[0] != "_" and not getattr(Reasoner, n).__doc__] == []
