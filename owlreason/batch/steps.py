"""The steps that run inside a worker: everything that looks into an input file."""

from __future__ import annotations

import json
import os
import pickle
import re
import warnings
from typing import Any

from owlreason import formats, model
from owlreason.batch import hermit
from owlreason.batch.answers import differences
from owlreason.batch.folder import digest_of
from owlreason.batch.settings import Options
from owlreason.batch.sources import Copy, Packed, Source
from owlreason.budget import Budget
from owlreason.errors import InputError
from owlreason.formats.bytes.decoding import to_utf8
from owlreason.formats.bytes.unpacking import Files, is_archive
from owlreason.model.node import walk
from owlreason.model.ontology import signature
from owlreason.services.analysis.logic import logic_name
from owlreason.services.knowledge import KnowledgeBase
from owlreason.services.partial.knowledge import answer_in_time
from owlreason.services.querying.inferences import inferred_axioms
from owlreason.services.querying.summary import summarise, summarise_with_undecided

_IMPORT_KEYWORD = rb"[Ii]mports?\b"  # as every syntax spells it


def classify(source: Source, options: Options) -> dict[str, Any]:
    budget = Budget(options.partial_after)
    ontology = _load(source, options)
    strict, unique_names = options.strict, options.unique_names
    return answer_in_time(
        ontology,
        budget,
        lambda: KnowledgeBase(ontology, budget=budget, strict=strict, unique_names=unique_names),
        lambda knowledge: _result(knowledge, options),
    )


def _result(knowledge: KnowledgeBase, options: Options) -> dict[str, Any]:
    ontology = knowledge.ontology
    summary = summarise_with_undecided(knowledge) if knowledge.is_partial else summarise(knowledge)
    consistent, warnings = summary["consistent"] is not False, summary["warnings"]
    if knowledge.is_partial:
        warnings = [f"partial answer; {len(knowledge.undecided)} names are undecided", *warnings]
    more = f" (and {len(warnings) - 1} more warnings)" if len(warnings) > 1 else ""
    return {
        "answer": json.dumps(summary).encode() + b"\n",
        "inferred": inferred_axioms(knowledge) if options.reasoned and consistent else None,
        "self_contained": not ontology.imports and not ontology.omissions,
        "row": {
            "status": "timeout" if knowledge.is_partial else "ok" if consistent else "inconsistent",
            "logic": logic_name(ontology.axioms),
            "axioms": sum(not isinstance(axiom, model.Declaration) for axiom in ontology.axioms),
            "classes": len(knowledge.classes),
            "object_properties": len(knowledge.object_properties),
            "data_properties": len(knowledge.data_properties),
            "individuals": len(knowledge.individuals),
            "unsatisfiable": len(summary["unsatisfiable"]) if consistent else None,
            "complete": knowledge.complete,
            "message": warnings[0] + more if warnings else "",
        },
    }


def ask_hermit(source: Source, options: Options, ours: bytes | None) -> dict[str, Any]:
    axioms = list(_load(source, options).axioms)
    if options.unique_names:
        named = [
            entity for entity in signature(axioms) if isinstance(entity, model.NamedIndividual)
        ]
        if len(named) > 1:
            axioms.append(model.DifferentIndividuals(named))
    answer, seconds = hermit.classify(axioms)
    found = None if ours is None else differences(json.loads(ours), answer, "owlreason", "HermiT")
    return {"answer": answer, "seconds": seconds, "differences": found}


def write_reasoned(path: str, inferred: list[model.Axiom], target: str, options: Options) -> str:
    """Gives the writer's warning, if it has one."""
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as noted:
        formats.write_reasoned(path, inferred, target, policy=_policy(options))
    return str(noted[0].message) if noted else ""


def import_digests(path: str, options: Options) -> dict[str, str | None]:
    if options.catalog is None and not _may_import(path, options):
        return {}
    return {
        os.path.abspath(file): digest_of(file)
        for file in formats.import_closure(path, _policy(options))[1:]
    }


def _may_import(path: str, options: Options) -> bool:
    """Spares parsing, on every run, a file that was too large to parse within the limits."""
    data = Files().read(path)
    if is_archive(data):
        return True
    return re.search(_IMPORT_KEYWORD, to_utf8(path, data, options.encoding)) is not None


def pack(path: str, options: Options) -> Packed:
    """The ontology with its imports, for a machine that does not have their files."""
    ontology = _load(path, options)
    # With each node pickled before those that contain it, pickle never recurses deeply.
    nodes = [node for axiom in ontology.axioms for node in reversed(walk(axiom))]
    details = {name: getattr(ontology, name) for name in ("imports", "omissions", "notes")}
    return Packed(pickle.dumps((nodes, ontology.axioms, details)))


def _policy(options: Options) -> formats.ImportPolicy:
    return formats.ImportPolicy(
        catalog=options.catalog,
        search_paths=[folder for folder in options.search_path.split(os.pathsep) if folder],
        ignore_missing=options.ignore_missing_imports,
        fetch=options.fetch_imports,
        encoding=options.encoding,
    )


def _load(source: Source, options: Options) -> model.Ontology:
    if isinstance(source, Packed):
        _, axioms, details = pickle.loads(source.data)
        return model.Ontology(axioms, **details)
    if isinstance(source, Copy):
        return _load_copy(source.path, options)
    return formats.read_ontology(source, _policy(options), labels=False)


def _load_copy(path: str, options: Options) -> model.Ontology:
    """Refuse a copy that may not mean here what the original means where it is."""
    ontology = formats.read_ontology(path, formats.ImportPolicy(encoding=options.encoding))
    place = os.path.basename(os.path.dirname(path))
    texts = [*ontology.omissions, *ontology.notes]
    texts += [entity.iri for entity in signature(ontology.axioms)]
    if ontology.imports or any(place in text for text in texts):
        raise InputError("the file depends on its place")
    return ontology
