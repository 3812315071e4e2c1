"""`sync_reasoner`: read a store, reason, and write the inferences back."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from owlreason import stores
from owlreason.budget import Budget
from owlreason.errors import InputError
from owlreason.host.collector import age_new_objects, collector_paused
from owlreason.host.interrupts import finishing_call
from owlreason.plugin.report import Report
from owlreason.plugin.run import Run


def sync_reasoner(
    x: object = None,
    infer_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    *,
    infer_data_property_values: bool = False,
    infer: str | Iterable[str] = (),
    timeout: float | None = None,
    strict: bool = False,
    partial: bool = False,
    keep: bool = True,
    tolerant: bool = False,
) -> Report:
    """Reason over `x`, add what follows, and withdraw the earlier inferences that no longer do.

    `x` is an owlready2 World (by default `default_world`), an Ontology (its whole world is read,
    and it receives the inferences), a list of ontologies, or an rdflib Graph. If anything is
    raised, `x` is as it was.

    `infer` names more kinds of inference to add, in the words of `owlreason reason --infer`.
    `debug` 1 prints a line to stderr, and 2 the whole report. `timeout` is in seconds, for the
    whole call. `strict` refuses what would otherwise give an incomplete result. With `partial`, a
    time-out adds what is proved so far, and withdraws nothing that is undecided. `keep_tmp_file`
    and `ignore_unsupported_datatypes` are there for owlready2's callers, and have no effect.

    With `tolerant`, assertions that contradict each other are set aside, and the report lists
    them. None is deleted.

    The next call reasons only on what has changed since. `keep=False` reads all afresh, and keeps
    nothing in memory for that.
    """
    if timeout is not None and not timeout >= 0:
        raise InputError(f"the timeout must be a number of seconds from 0 up, not {timeout!r}")
    kinds: set[str] = set()
    if infer != ():
        from owlreason.services.querying.inferences import kinds_named

        kinds.update(kinds_named([infer] if isinstance(infer, str) else infer))
    if infer_property_values:
        kinds.add("object-value")
    if infer_data_property_values:
        kinds.add("data-value")
    budget = Budget(timeout)
    store = stores.store_to_sync(x)
    run = Run(store, kinds, strict, partial, tolerant, budget)
    try:
        with finishing_call(), store.turn(budget), collector_paused():
            report = run.sync(keep)
            age_new_objects()
        run.stop_clock()
        if debug:
            print(report if debug > 1 else report.headline, file=sys.stderr)
        return report
    except KeyboardInterrupt:
        if not store.has_written:
            raise
        return run.report  # it came too late to leave `x` as it was


def sync_reasoner_hermit(
    x: object = None,
    infer_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    *,
    infer_data_property_values: bool = False,
    infer: str | Iterable[str] = (),
    timeout: float | None = None,
    strict: bool = False,
    partial: bool = False,
    keep: bool = True,
    tolerant: bool = False,
) -> Report:
    """`sync_reasoner` under owlready2's other name for it."""
    return sync_reasoner(
        x,
        infer_property_values,
        debug,
        infer_data_property_values=infer_data_property_values,
        infer=infer,
        timeout=timeout,
        strict=strict,
        partial=partial,
        keep=keep,
        tolerant=tolerant,
    )


def sync_reasoner_pellet(
    x: object = None,
    infer_property_values: bool = False,
    infer_data_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    *,
    infer: str | Iterable[str] = (),
    timeout: float | None = None,
    strict: bool = False,
    partial: bool = False,
    keep: bool = True,
    tolerant: bool = False,
) -> Report:
    """`sync_reasoner` with the order of arguments that owlready2 has for Pellet."""
    return sync_reasoner(
        x,
        infer_property_values,
        debug,
        infer_data_property_values=infer_data_property_values,
        infer=infer,
        timeout=timeout,
        strict=strict,
        partial=partial,
        keep=keep,
        tolerant=tolerant,
    )
