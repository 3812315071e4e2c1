"""Classification lets go of the contexts that no further class needs."""

from owlreason import model as m
from owlreason.options import Options
from owlreason.services.knowledge import KnowledgeBase

NS = "http://example.org/t#"


def test_only_fillers_keep_their_contexts_and_the_others_are_made_again():
    site, finding = m.ObjectProperty(NS + "site"), m.Class(NS + "Finding")
    located, place = m.Class(NS + "Located"), m.Class(NS + "Place")
    there = m.ObjectSomeValuesFrom(site, place)
    axioms = [m.EquivalentClasses([located, m.ObjectIntersectionOf([finding, there])])]
    names = [m.Class(f"{NS}C{number}") for number in range(50)]
    axioms += [m.SubClassOf(name, m.ObjectIntersectionOf([finding, there])) for name in names]
    sizes = []
    for patience in (0, 50):
        knowledge = KnowledgeBase(m.Ontology(axioms), options=Options(patience=patience))
        assert knowledge.class_hierarchy().parents(names[7].iri) == [located.iri]
        sizes.append(knowledge.engines().tableau.saturation.size())
        assert knowledge.entails(m.SubClassOf(names[7], there))
    assert sizes[0] < 10 < 50 < sizes[1]
