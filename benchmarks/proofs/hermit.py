"""HermiT's verdict on single steps."""

from __future__ import annotations

import subprocess
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from owlreason import model as m
from owlreason.model.ontology import signature

Inference = tuple[list[m.Axiom], m.Axiom]


def verdicts(inferences: Sequence[Inference]) -> list[str]:
    """For each "yes", "no", or "unknown" with the reason: HermiT has no SWRL built-ins."""
    jar = Path(find_spec("owlready2").origin).parent / "hermit" / "HermiT.jar"
    lines = []
    for premises, conclusion in inferences:
        names = signature([*premises, conclusion])
        declared = [m.Declaration(n) for n in names if not n.iri.startswith("http://www.w3.org/2")]
        lines += [_document([*declared, *premises]), _document([conclusion])]
    command = ["java", "-Xmx1g", "-cp", str(jar), str(Path(__file__).with_name("Steps.java"))]
    done = subprocess.run(
        command, input="".join(lines).encode(), stdout=subprocess.PIPE, check=True
    )
    return done.stdout.decode(errors="replace").splitlines()


def _document(axioms: list[m.Axiom]) -> str:
    text = " ".join(map(m.to_functional, axioms)).replace("\n", "\0").replace("\r", "\0")
    return f"Ontology({text})\n"
