"""A sync with more rows than one statement takes."""

import gc
from types import new_class

import owlready2
import pytest

import owlreason
from owlreason.saturation.shared_model import SharedModel


def sync(world):
    return owlreason.sync_reasoner(
        world, debug=0, infer_property_values=True, infer_data_property_values=True
    )


def shop(size):
    """All items have the same maker and the same price."""
    onto = owlready2.World().get_ontology("http://example.org/shop#")
    with onto:
        item = new_class("Item", (owlready2.Thing,))
        new_class("maker", (new_class("source", (owlready2.ObjectProperty,)),))
        new_class("price", (new_class("amount", (owlready2.DataProperty,)),))
        works = item("works")
        for number in range(size):
            item(f"item{number}", maker=[works], price=[5])
    return onto


def cut_hierarchy(onto):
    onto.maker.is_a.remove(onto.source)
    onto.price.is_a.remove(onto.amount)


@pytest.mark.parametrize("size", [1, 190, 191, 500])
def test_all_are_added_and_withdrawn(size):
    onto = shop(size)
    items = [onto[f"item{number}"] for number in range(size)]
    assert len(sync(onto.world).added) == 2 * size
    assert all((item.source, item.amount) == ([onto.works], [5]) for item in items)
    items[0].amount = [5.5]
    cut_hierarchy(onto)
    sync(onto.world)
    assert [(item.source, item.amount) for item in items] == [([], [5.5])] + [([], [])] * (size - 1)
    assert all((item.maker, item.price) == ([onto.works], [5]) for item in items)


def test_withdrawing_one_value_from_many_takes_linear_work():
    def thousands_of_sql_steps(size):
        onto, steps = shop(size), []
        sync(onto.world)
        cut_hierarchy(onto)
        onto.world.graph.db.set_progress_handler(lambda: steps.append(1), 1000)
        assert len(sync(onto.world).withdrawn) == 2 * size
        return len(steps)

    assert thousands_of_sql_steps(2000) < 15 * thousands_of_sql_steps(200)


def test_the_engines_go_without_the_garbage_collector():
    def models():
        return sum(isinstance(each, SharedModel) for each in gc.get_objects())

    onto = shop(3)
    gc.disable()
    try:
        before = models()
        owlreason.sync_reasoner(onto.world, debug=0, infer_property_values=True, keep=False)
        assert models() <= before
    finally:
        gc.enable()
