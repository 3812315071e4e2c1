"""Files, imports, and the way from triples to axioms and back."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from owlreason.formats.base.terms import Triple
from owlreason.formats.rdf.translation import translate

if TYPE_CHECKING:
    from owlreason.formats.documents import Document
    from owlreason.formats.imports.policy import ImportPolicy
    from owlreason.formats.manchester.names import Names
    from owlreason.formats.manchester.snippets import (
        parse_axiom,
        parse_class_expression,
        parse_property,
    )
    from owlreason.formats.rdf.mapping import to_triples
    from owlreason.formats.reading import (
        import_closure,
        read_conclusion,
        read_documents,
        read_ontology,
    )
    from owlreason.formats.writing import output_syntax, write_ontology, write_reasoned

__all__ = [
    "Document",
    "ImportPolicy",
    "Names",
    "Triple",
    "import_closure",
    "output_syntax",
    "parse_axiom",
    "parse_class_expression",
    "parse_property",
    "read_conclusion",
    "read_documents",
    "read_ontology",
    "to_triples",
    "translate",
    "write_ontology",
    "write_reasoned",
]

# Imported on first use, since a sync needs none of them.
_LAZY = {
    "Document": "documents",
    "ImportPolicy": "imports.policy",
    "Names": "manchester.names",
    "import_closure": "reading",
    "output_syntax": "writing",
    "parse_axiom": "manchester.snippets",
    "parse_class_expression": "manchester.snippets",
    "parse_property": "manchester.snippets",
    "read_conclusion": "reading",
    "read_documents": "reading",
    "read_ontology": "reading",
    "to_triples": "rdf.mapping",
    "write_ontology": "writing",
    "write_reasoned": "writing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
