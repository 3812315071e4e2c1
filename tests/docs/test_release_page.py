import os
import re
import shutil
import subprocess
import sys

import pytest

from owlreason import Reasoner

PART_OF = "<http://purl.obolibrary.org/obo/BFO_0000050>"
EDIT = f"""TransitiveObjectProperty({PART_OF})
SubClassOf(:Hand ObjectSomeValuesFrom({PART_OF} :Arm))
EquivalentClasses(:Finger ObjectIntersectionOf(:Digit ObjectSomeValuesFrom({PART_OF} :Hand)))"""


@pytest.mark.skipif(not shutil.which("make") or os.name != "posix", reason="needs make and sh")
def test_the_makefile(root, tmp_path, document):
    page = (root / "docs" / "releases.md").read_text(encoding="utf-8")
    rules = re.search(r"```make\n(.*?)```", page, re.DOTALL)[1]
    (tmp_path / "Makefile").write_text(rules.replace("\towlreason", "\t$(PYTHON) -m owlreason"))
    (tmp_path / "terms.txt").write_text("Hand\n")

    def make(axioms, *targets):
        document(axioms).replace(tmp_path / "edit.ofn")
        words = ["make", f"PYTHON='{sys.executable}'", *targets]
        return subprocess.run(words, cwd=tmp_path, capture_output=True).returncode

    assert make(EDIT + " SubClassOf(:Arm owl:Nothing)") and not (tmp_path / "release.owl").exists()
    assert make(EDIT, "part-of.tsv", "subset.owl") == 0
    assert len((tmp_path / "part-of.tsv").read_text().splitlines()) == 3
    assert len(Reasoner(tmp_path / "subset.owl").summary()["parents"]) == 2
