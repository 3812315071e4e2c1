"""Ctrl-C near the end of a sync gives the report, or leaves the store as it was."""

import gc
import re
import signal
import sys
from pathlib import Path

import owlready2 as owl
import pytest
import rdflib

import owlreason
from owlreason.host import interrupts


def a_world():
    world = owl.World()
    with world.get_ontology("http://e/"):
        kind = type(owl.Thing)("A", (owl.Thing,), {})
        type(owl.ObjectProperty)("r", (owl.ObjectProperty,), {"domain": [kind]})
        x = owl.Thing("x")
        x.r = [x]
    return world, lambda: (len(world.graph), list(x.is_a), x.__class__)


def a_graph():
    graph = rdflib.Graph().parse(
        data=f"<urn:r> a <{rdflib.OWL.ObjectProperty}> ; <{rdflib.RDFS.domain}> <urn:A> ."
        "<urn:x> <urn:r> <urn:x> ."
    )
    return graph, lambda: set(graph)


def sync_with_ctrl_c(store, step):
    """It comes at that many calls of functions after the writing is nearly done."""
    left = [step]

    def count(frame, event, argument):
        if left[0] < step or frame.f_code is interrupts.point_of_no_return.__code__:
            left[0] -= 1
            if left[0] == -1:
                signal.raise_signal(signal.SIGINT)

    earlier = sys.gettrace()
    sys.settrace(count)
    try:
        return owlreason.sync_reasoner(store), left[0] < 0
    except KeyboardInterrupt:
        return None, True
    finally:
        sys.settrace(earlier)


@pytest.mark.parametrize("make", [a_world, a_graph])
def test_at_each_step(make):
    usual, outcomes = signal.signal(signal.SIGINT, signal.default_int_handler), set()
    for step in range(1000):
        store, state = make()
        before = state()
        report, has_come = sync_with_ctrl_c(store, step)
        assert (report is None) == (state() == before), step
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler and gc.isenabled()
        outcomes.add(report is None)
        if not has_come:
            break
    signal.signal(signal.SIGINT, usual)
    assert outcomes == {True, False} and not has_come


def test_no_other_package_touches_the_host():
    root = Path(owlreason.__file__).parent
    doing = r"\bgc\.[a-z]|\bsignal\.signal|_getframe|stack_size|(?<![\w.])setattr\((?!self,)"
    folders = {
        path.relative_to(root).parts[0]
        for path in root.rglob("*.py")
        if re.search(doing, path.read_text("utf-8"))
    }
    assert folders - {"cli", "batch"} == {"host"}
