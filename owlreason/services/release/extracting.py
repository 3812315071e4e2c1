"""The ⊥-locality module for some names: the axioms that say what those names are."""

from __future__ import annotations

from collections.abc import Sequence

from owlreason import model as m
from owlreason.budget import Budget
from owlreason.model.entities import Entity
from owlreason.model.ontology import signature
from owlreason.services.modularity.modules import Modules


def module_axioms(
    axioms: Sequence[m.Axiom], names: Sequence[Entity], budget: Budget
) -> list[m.Axiom]:
    """They entail all that `axioms` do about `names` and their own. Each name is declared."""
    index = Modules(axioms, budget).index(range(len(axioms)))
    logical = [axioms[position] for position in index.module([name.iri for name in names])]
    declared = {axiom.entity for axiom in axioms if isinstance(axiom, m.Declaration)}
    declared.update(names)
    entities = [each for each in signature([*names, *logical]) if each in declared]
    return [*map(m.Declaration, entities), *dict.fromkeys(logical)]


def module(ontology: m.Ontology, names: Sequence[Entity], budget: Budget) -> m.Ontology:
    axioms = module_axioms(ontology.axioms, names, budget)
    iris = {entity.iri for entity in signature(axioms)}
    return m.Ontology(
        axioms,
        labels={iri: label for iri, label in ontology.labels.items() if iri in iris},
        all_labels={iri: labels for iri, labels in ontology.all_labels.items() if iri in iris},
        prefixes=ontology.prefixes,
        omissions=ontology.omissions,
    )
