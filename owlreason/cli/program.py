"""Choose the command, run it, and turn each way of ending into a message and a status."""

from __future__ import annotations

import errno
import gc
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module

from owlreason.cli import status
from owlreason.cli.arguments import new_parser
from owlreason.cli.session import Session, tell
from owlreason.errors import (
    InconsistentOntologyError,
    LimitError,
    OwlReasonError,
    ReasoningTimeoutError,
)
from owlreason.version import VERSION

COMMANDS = {
    "classify": "show the inferred class hierarchy and the direct types of individuals",
    "check": "test for consistency, then for unsatisfiable classes and properties",
    "entails": "test whether an axiom or a whole ontology follows",
    "reason": "write the ontology together with its inferences",
    "relations": "list what each class is part of, or otherwise related to",
    "extract": "write the module for some names, with its annotations",
    "query": "ask about a class expression, an individual or a property",
    "sparql": "answer a SPARQL query under OWL entailment",
    "explain": "show why something follows, or why it does not",
    "diff": "show the entailments that a new version of an ontology gains and loses",
    "info": "show counts, imports, logic and profiles",
    "batch": "classify many files, each under a time and a memory limit",
}
_STATUSES = (
    "exit status: 0 done, 1 the answer is no, 2 bad input or usage, "
    "3 a limit was reached and the answer is unknown"
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status.

    Without `argv` the process is taken to be ours: it may be forked, and is not tidied up.
    """
    owns_process = argv is None
    if owns_process:
        gc.disable()  # importing and loading make many objects and hardly any garbage
        _make_writes_whole()
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                # A file or a pipe would get the locale's code page, in which names are lost.
                keep = stream.isatty() or os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
                stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")
    try:
        return _dispatch(sys.argv[1:] if argv is None else list(argv), owns_process)
    except KeyboardInterrupt:
        tell("interrupted")
        return status.INTERRUPTED
    except (MemoryError, ImportError, SystemError, OSError) as error:
        if not (isinstance(error, MemoryError) or _is_out_of_memory(error)):
            raise
        print("owlreason: unknown: out of memory", file=sys.stderr)
        return status.UNKNOWN


def _make_writes_whole() -> None:
    """Unbuffered, Python drops what a write leaves over, and without stdout it prints nothing."""
    if sys.stdout is None:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 1)  # so that an answer fails like any other write
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(io.FileIO(1, "w", closefd=False)))
    elif isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        buffer = io.BufferedWriter(io.FileIO(sys.stdout.fileno(), "w", closefd=False))
        encoding, errors = sys.stdout.encoding, sys.stdout.errors
        sys.stdout = io.TextIOWrapper(buffer, encoding, errors, line_buffering=True)


def _memory_is_capped() -> bool:
    try:
        from resource import RLIM_INFINITY, RLIMIT_AS, RLIMIT_DATA, getrlimit
    except ImportError:
        return False
    return any(getrlimit(each)[0] != RLIM_INFINITY for each in (RLIMIT_AS, RLIMIT_DATA))


def _is_out_of_memory(error: BaseException) -> bool:
    """Under a cap, libraries fail to load and threads to start, and C code returns no error."""
    if isinstance(error, OSError) and error.errno == errno.ENOMEM:
        return True
    symptoms = (
        "failed to map",
        "allocate",
        "can't start new thread",
        "without exception set",
        "returned NULL",
    )
    return _memory_is_capped() and any(each in str(error) for each in symptoms)


def _dispatch(words: list[str], owns_process: bool) -> int:
    try:
        run, arguments = _parse(words)
    except SystemExit as usage:
        return status.BAD_INPUT if usage.code else status.DONE
    session = Session(arguments, owns_process)
    is_capped = owns_process and _memory_is_capped()
    if owns_process and (session.timeout is not None or is_capped):
        from owlreason.cli.supervision import run_supervised

        return run_supervised(lambda: _run(run, session), session, is_capped)
    return _run(run, session)


def _parse(words: list[str]) -> tuple[Callable[[Namespace, Session], int], Namespace]:
    if not words or words[0] not in COMMANDS:
        overview = _overview()
        if words:
            overview.parse_args(words[:1])
        overview.print_help(sys.stderr)
        raise SystemExit(status.BAD_INPUT)
    command = import_module(f"owlreason.cli.commands.{words[0]}")
    parser = new_parser(f"owlreason {words[0]}", COMMANDS[words[0]], _STATUSES)
    command.add_arguments(parser)
    arguments, left = parser.parse_known_args(words[1:])  # far quicker, and mostly enough
    return command.run, parser.parse_intermixed_args(words[1:]) if left else arguments


def _overview() -> ArgumentParser:
    from owlreason.model.node import COMPILED

    parser = new_parser("owlreason", "An OWL 2 DL reasoner.", _STATUSES)
    build = "compiled" if COMPILED else "interpreted"
    parser.add_argument("--version", action="version", version=f"owlreason {VERSION} ({build})")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, purpose in COMMANDS.items():
        commands.add_parser(name, help=purpose)
    return parser


def _run(run: Callable[[Namespace, Session], int], session: Session) -> int:
    try:
        with session:
            outcome = run(session.arguments, session)
        sys.stdout.flush()
    except KeyboardInterrupt:
        outcome, message = status.INTERRUPTED, "interrupted"
    except BrokenPipeError:
        _drop_output()
        return status.BROKEN_PIPE
    except InconsistentOntologyError as error:
        outcome, message = status.NO, str(error)
    except ReasoningTimeoutError as error:
        outcome, message = status.UNKNOWN, session.timed_out(f"unknown: {error}")
    except LimitError as error:
        outcome, message = status.UNKNOWN, f"unknown: {error}"
    except MemoryError:
        outcome, message = status.UNKNOWN, "unknown: out of memory"
    except OwlReasonError as error:
        outcome, message = status.BAD_INPUT, f"error: {error}"
    except Exception as error:
        outcome, message = _failure(error, session)
    else:
        return outcome
    with suppress(MemoryError, OSError):  # the status must get out, if nothing else can
        tell(message)
    return outcome


def _failure(error: Exception, session: Session) -> tuple[int, str]:
    if _is_out_of_memory(error):
        return status.UNKNOWN, "unknown: out of memory"
    if isinstance(error, OSError):
        if session.owns_process:
            _drop_output()
        place = f"{error.filename}: " if error.filename else ""
        return status.BAD_INPUT, f"error: {place}{error.strerror or error}"
    import traceback

    traceback.print_exc()
    return status.INTERNAL_ERROR, "internal error: please report it with the file"


def _drop_output() -> None:
    """Python flushes stdout once more at exit, which would fail again, and loudly."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
