"""What is done to owlready2 is undone, as far as no world needs it. Each in a fresh process."""

import subprocess
import sys
from textwrap import dedent

START = """
import owlready2 as owl, owlreason
from owlready2.util import CallbackList

def state():
    owners = [owl, owl.reasoning, owl.individual, owl.prop, owl.triplelite.Graph, CallbackList]
    found = [{name: id(value) for name, value in vars(each).items()} for each in owners]
    return found, dict(owl.base._universal_abbrev_2_datatype_parser), owl.sync_reasoner.__code__

before = state()
"""


def run(script):
    command = [sys.executable, "-c", START + dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr


def test_without_a_sync_nothing_stays_but_what_others_have_wrapped():
    run("""
    owlreason.install(), owlreason.install()
    assert state() != before
    owlreason.uninstall()
    assert state() == before

    owlreason.install()
    ours = CallbackList.append
    CallbackList.append = theirs = lambda *arguments: ours(*arguments)
    owlreason.uninstall()
    assert CallbackList.append is theirs
    """)


def test_a_synced_world_keeps_the_mends_until_it_is_closed():
    run("""
    world = owl.World()
    onto = world.get_ontology("http://e/")
    with onto:
        class A(owl.Thing): pass
        class r(owl.ObjectProperty): domain = [A]
        x = owl.Thing("x"); x.r = [x]
    owlreason.sync_reasoner(world, debug=0)
    owlreason.uninstall()
    temporary = "SELECT name FROM sqlite_temp_master WHERE type = 'trigger'"
    assert not world.graph.execute(temporary).fetchall() and "commit" not in vars(world.graph)

    x.is_a.append(A)  # which asserts the inference
    x.r = []
    with onto:
        y = owl.Thing("y"); y.r = [y]
    owlreason.sync_reasoner(world, debug=0)
    assert A in x.is_a and A in y.is_a
    world.close()
    owlreason.uninstall()
    assert state() == before
    """)


def test_the_differences_of_owlready2s_sparql_keep_their_value():
    run("""
    query = '''SELECT (DATE_DIFF("2021-03-01", "2021-03-06") AS ?a)
        (DATETIME_DIFF("2021-03-01T00:00:00", "2021-03-01T06:00:00") AS ?b) {}'''
    expected = list(owl.World().sparql(query))
    owlreason.install()
    assert list(owl.World().sparql(query)) == expected
    """)
