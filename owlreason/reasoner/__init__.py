"""The facade: one ontology, and the questions that can be put to it."""

from owlreason.reasoner.explaining import Explaining
from owlreason.reasoner.questions import Questions
from owlreason.reasoner.releasing import Releasing

__all__ = ["Reasoner"]


class Reasoner(Questions, Explaining, Releasing):
    """Answers questions about an ontology, which may be edited. The source is never changed.

    `source` is a path, an owlready2 Ontology or World, an rdflib Graph, or axioms of
    `owlreason.model`. `timeout` is in seconds and applies to each call by itself, and to reading.

    Classes, properties and individuals may be given as Manchester text, IRIs, model objects,
    owlready2 entities and constructs, or rdflib URIRefs. They come back as sorted IRIs.
    Questions that return names raise InconsistentOntologyError if there is no model. With
    `tolerant`, the assertions of its `conflicts` are set aside instead, and the rest answers.

    Any number of threads may share it. Their calls take turns.
    """
