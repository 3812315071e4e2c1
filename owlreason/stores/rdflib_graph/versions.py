"""The private parts of rdflib that we use. Each is checked on first use."""

from __future__ import annotations

from collections.abc import Container
from typing import Any

import rdflib

from owlreason.errors import OwlReasonError


def _need(owner: object, *names: str) -> None:
    missing = [name for name in names if not hasattr(owner, name)]
    if missing:
        raise OwlReasonError(
            f"rdflib {rdflib.__version__} lacks {', '.join(missing)}, which owlreason needs; "
            "install an earlier rdflib 7"
        )


def registered_functions() -> Container[Any]:
    from rdflib.plugins.sparql import operators

    _need(operators, "_CUSTOM_FUNCTIONS")
    return operators._CUSTOM_FUNCTIONS


def triples_by_graph(memory_store: object) -> Any:
    """Only a shortcut, so its absence is no fault."""
    return getattr(memory_store, "_Memory__contextTriples", {})


def prepared_from(query: Any) -> Any:
    """The text, prefixes and base of a prepared query. None for anything else."""
    if not hasattr(query, "algebra"):
        return None
    _need(query, "_original_args")
    return query._original_args


def without_python_value(lexical: str, datatype: rdflib.URIRef) -> rdflib.Literal:
    """As the constructor makes it, but for the traceback that it logs."""
    literal = rdflib.Literal(lexical)
    _need(literal, "_datatype", "_value", "_ill_typed")
    literal._datatype, literal._value, literal._ill_typed = datatype, None, True
    return literal
