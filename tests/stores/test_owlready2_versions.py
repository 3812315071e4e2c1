import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import owlreason.stores


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ("owlready2.VERSION = '0.43'", "0.43: that release is too old"),
        ("del owlready2.util.CallbackList._set", "it has no util.CallbackList._set"),
        ("owlready2.prop.IndividualValueList = list", "it has no prop.IndividualValueList._Prop"),
        ("owlready2.default_world.graph.execute('ALTER TABLE objs ADD g')", "(c, s, p, o, g)"),
    ],
)
def test_a_release_that_breaks_an_assumption_is_refused(change, fault):
    script = f"""
import owlready2, owlreason
{change}
try:
    owlreason.sync_reasoner()
except owlreason.OwlReasonError as error:
    print(error)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert fault in done.stdout, done.stderr


def private_names(path):
    """Attributes of anything but self, imported names, and strings that could be either."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            yield node.attr
        elif isinstance(node, ast.alias):
            yield node.name
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


@pytest.mark.parametrize(
    ("folder", "own"),
    [("owlready", {"_replace", "_target", "_version", "_world"}), ("rdflib_graph", set())],
)
def test_each_private_name_that_is_used_is_checked(folder, own):
    root = Path(owlreason.stores.__file__).parent / folder
    names = {name for path in root.rglob("*.py") for name in private_names(path)}
    private = {name for name in names if re.fullmatch(r"_[A-Za-z]\w*", name)}
    checked = set(re.findall(r"\w+", (root / "versions.py").read_text("utf-8")))
    assert private and private - own <= checked
