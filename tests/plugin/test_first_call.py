"""What a first sync costs besides reasoning: its imports, and the garbage collector."""

import subprocess
import sys

import pytest

pytest.importorskip("owlready2")

WORLD = """
import gc, sys, owlready2
world = owlready2.World()
with world.get_ontology("http://example.org/t#") as onto:
    for number in range({size}):
        type(f"C{{number}}", (owlready2.Thing,), {{}})
import owlreason
"""


def printed(size, script):
    command = [sys.executable, "-c", WORLD.format(size=size) + script]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def test_what_serves_only_files_edits_or_display_is_not_imported():
    modules = printed(2, "owlreason.sync_reasoner(world, debug=0); print(*sys.modules)")
    rare = ["formats.reading", "services.updates.assertions", "services.partial.knowledge"]
    assert "owlreason.plugin.run" in modules
    assert not {"html", *[f"owlreason.{name}" for name in rare]}.intersection(modules)


def test_frozen_objects_stay_frozen():
    script = "gc.freeze(); owlreason.sync_reasoner(world, debug=0); print(gc.get_freeze_count())"
    assert int(printed(2000, script)[0]) > 2000


def test_garbage_is_put_off_only_once_between_full_collections():
    script = """
from owlreason.host.collector import age_new_objects
gc.disable()
is_possible = not gc.get_freeze_count()
for step in range(3):
    if step == 2:
        gc.collect()
    made = [[] for _ in range(20_000)]
    kept = globals()[f"made{step}"] = made
    age_new_objects()
    print(gc.get_count()[0] < 10_000 if is_possible else "skip")
"""
    aged = printed(0, script)
    if "skip" in aged:
        pytest.skip("this Python freezes objects of its own")
    assert aged == ["True", "False", "True"]
