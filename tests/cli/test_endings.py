"""Time limits, interrupts, closed pipes and odd terminals."""

import json
import os
import re
import signal
import subprocess
import sys
import time

import psutil
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and limits")


def wait_until_busy(process):
    watched = psutil.Process(process.pid)
    while sum(p.cpu_times().user for p in [watched, *watched.children()]) < 0.5:
        assert process.poll() is None
        time.sleep(0.02)


def chain(shell, length):
    return shell.write(
        "chain.ofn", "\n".join(f"SubClassOf(:C{n + 1} :C{n})" for n in range(length))
    )


def test_a_time_out_is_unknown_and_not_a_no(shell, endless):
    done = shell.run("entails", endless, "P0H0 SubClassOf P1H1", "--timeout", "0.5", "--json")
    assert (done.returncode, done.stdout) == (3, "")
    assert done.stderr == "owlreason: unknown: no answer within 0.5 s\n"


def test_the_time_limit_covers_loading(shell):
    os.mkfifo(shell.folder / "never.owl")
    assert shell.run("check", "never.owl", "--timeout", "0.2").returncode == 3


def test_the_time_limit_holds_when_the_work_sees_no_signal(shell, endless):
    with shell.start("check", endless, "--timeout", "1") as process:
        while not (children := psutil.Process(process.pid).children()):
            time.sleep(0.01)
        children[0].suspend()
        assert "no answer within 1 s" in process.communicate(timeout=60)[1]
    assert process.returncode == 3
    assert not children[0].is_running()


@pytest.mark.parametrize("limit", [[], ["--timeout", "100"]])
def test_ctrl_c(shell, endless, limit):
    def as_on_a_terminal():
        os.setsid()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with shell.start("check", endless, *limit, preexec_fn=as_on_a_terminal) as process:
        wait_until_busy(process)
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "owlreason: interrupted\n")
    assert process.returncode == 130


@pytest.mark.parametrize("limit", [[], ["--timeout", "100"]])
def test_a_closed_pipe_ends_quietly(shell, pets, limit):
    reading, writing = os.pipe()
    os.close(reading)
    done = shell.run("classify", pets, *limit, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, "")


def test_a_full_disk_is_reported(shell, pets):
    with open("/dev/full", "w") as full:
        done = shell.run("classify", pets, stdout=full)
    assert (done.returncode, done.stderr) == (2, "owlreason: error: No space left on device\n")


def test_running_out_of_memory_is_unknown(shell):
    import resource

    def confine():
        resource.setrlimit(resource.RLIMIT_DATA, (60 * 2**20, 60 * 2**20))

    done = shell.run("classify", chain(shell, 300_000), preexec_fn=confine)
    assert (done.returncode, done.stderr) == (3, "owlreason: unknown: out of memory\n")


def test_a_terminal_without_unicode(shell, pets):
    ascii_only = {"PYTHONIOENCODING": "ascii"}
    assert "    \\u732b\n" in shell.run("classify", pets, env=ascii_only).stdout
    assert '"猫"' in shell.run("classify", pets, "--format", "dot", env=ascii_only).stdout


def test_a_pipe_gets_utf8_whatever_the_locale(shell, pets):
    legacy = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""}
    assert "    猫\n" in shell.run("classify", pets, env=legacy).stdout


def test_a_terminal_gets_a_progress_bar(shell, endless):
    import termios

    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with shell.start("check", endless, "--timeout", "30", stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while not re.search(rb"\r[a-z ]+.*\[00:0", shown):
            shown += os.read(screen, 1000)  # raises once the command has ended
        process.terminate()
        assert process.communicate()[0] == ""
    os.close(screen)


def test_classify_imports_nothing_slow(shell, pets):
    script = "import json, sys; from owlreason.cli import main; main(sys.argv[1:]); "
    script += "print(json.dumps(list(sys.modules)))"
    output = subprocess.check_output(
        [sys.executable, "-c", script, "classify", pets], cwd=shell.folder
    )
    slow = {"rdflib", "owlready2", "tqdm", "pebble", "psutil", "dataclasses", "inspect"}
    assert slow.isdisjoint(json.loads(output.splitlines()[-1]))


def test_a_time_out_does_not_wait_for_a_child_that_is_slow_to_go(shell, endless):
    script = (
        "import os, time; from owlreason.cli.program import main; leave, parent = os._exit, "
        "os.getpid(); os._exit = lambda n: (os.getpid() == parent or time.sleep(600), leave(n)); "
        "raise SystemExit(main())"
    )
    command = [sys.executable, "-c", script, "check", endless, "--timeout", "0.3"]
    done = subprocess.run(command, cwd=shell.folder, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (3, "owlreason: unknown: no answer within 0.3 s\n")
