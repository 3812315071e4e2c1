"""Full disks, kills, pipes and memory caps."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from owlreason import Reasoner

resource = pytest.importorskip("resource")
MANY = "".join(f"SubClassOf(:C{n} :C{n // 2})" for n in range(1, 300))
TURTLE = "<urn:Cat> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:Animal> .\n"


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


@pytest.mark.parametrize(
    "words", [["classify"], ["classify", "--timeout", "60"], ["sparql", "SELECT * { ?s ?p ?o }"]]
)
def test_an_answer_that_is_cut_off_is_an_error(shell, words):
    name = shell.write("many.ofn", MANY)
    with open(shell.folder / "answer", "wb") as answer:
        done = shell.run(
            *(words[0], name, *words[1:]),
            stdout=answer,
            env={"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=limited(resource.RLIMIT_FSIZE, 1000),
        )
    assert done.returncode == 2 and "too large" in done.stderr


def test_so_is_one_that_has_nowhere_to_go(shell, pets):
    assert shell.run("classify", pets, preexec_fn=lambda: os.close(1)).returncode == 2


def test_the_child_of_a_killed_command_writes_nothing(shell):
    os.mkfifo(shell.folder / "in.ttl")
    with shell.start("reason", "in.ttl", "-o", "out.ttl", "--timeout", "60") as process:
        with suppress(BrokenPipeError), open(shell.folder / "in.ttl", "w") as pipe:
            process.send_signal(signal.SIGKILL)
            process.wait()
            pipe.write(TURTLE)
        process.stdout.read()  # which ends with the last process
    assert os.listdir(shell.folder) == ["in.ttl"]


def test_commands_that_read_twice_take_a_pipe(shell):
    def run(*words):
        with shell.start(*words, stdin=subprocess.PIPE) as process:
            text = TURTLE + '<urn:Cat> <http://www.w3.org/2000/01/rdf-schema#comment> "purrs" .'
            return process.communicate(text, timeout=60)[0]

    run("reason", "/dev/stdin", "-o", "out.ofn")
    assert Reasoner(shell.folder / "out.ofn").entails("<urn:Cat> SubClassOf <urn:Animal>")
    assert "purrs" in run("sparql", "/dev/stdin", "SELECT ?c { ?s rdfs:comment ?c }")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("mebibytes", [36, 48, 70])
def test_a_memory_cap_gives_unknown(shell, mebibytes):
    (shell.folder / "long.ttl").write_text(f'{TURTLE} <urn:a> <urn:p> "{"x" * 15_000_000}" .')
    done = shell.run("check", "long.ttl", preexec_fn=limited(resource.RLIMIT_AS, mebibytes << 20))
    assert done.returncode == 3 and "out of memory" in done.stderr


@pytest.mark.parametrize(
    ("form", "datatype"), [("{}", "integer"), ("0.{}", "decimal"), ("P{}D", "duration")]
)
def test_a_numeral_past_the_limit_is_opaque(shell, form, datatype):
    literal = f'"{form.format("7" * 500_000)}"^^xsd:{datatype}'
    name = shell.write("long.ofn", f"DataPropertyAssertion(:p :a {literal})")
    reasoner = Reasoner(shell.folder / name, timeout=20)
    assert reasoner.is_consistent() and not reasoner.complete
    assert "more than 100,000 digits" in reasoner.warnings[0]


def test_a_long_word_that_is_nearly_a_numeral_is_read_in_one_pass(shell):
    (shell.folder / "long.omn").write_text(
        f"Prefix: : <urn:> DataProperty: p Individual: a Facts: p {'7' * 500_000}x"
    )
    assert shell.run("check", "long.omn", "--timeout", "60").returncode == 2


def test_a_respelled_name_is_among_the_warnings(shell):
    name = shell.write("spaced.ofn", "Declaration(Class(<urn:a b>))")
    done = shell.run("reason", name, "-o", "out.ttl", "--json")
    assert done.returncode == 0 and "'urn:a b' as 'urn:a%20b'" in done.stdout
    shell.run("batch", name, "-o", "all", "--reasoned")
    assert "urn:a%20b" in (shell.folder / "all" / "summary.csv").read_text()
