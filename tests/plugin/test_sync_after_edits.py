"""A second sync notices each way of changing a store, and reads it afresh only where it must."""

import gc
import sqlite3
import weakref

import owlready2
import pytest
import rdflib

import owlreason
from owlreason.plugin import memory
from owlreason.stores.owlready.store import WorldStore
from owlreason.stores.owlready.tables.journal import RING
from owlreason.stores.rdflib_graph.store import GraphStore

IRI = "http://example.org/o#"


def sync(source, **arguments):
    return owlreason.sync_reasoner(source, debug=0, **arguments)


@pytest.fixture
def readings(monkeypatch):
    """Grows with each reading of a whole store."""
    made = []
    for kind in (WorldStore, GraphStore):
        read = kind.read_with_trail
        monkeypatch.setattr(kind, "read_with_trail", lambda s, r=read: made.append(1) or r(s))
    return made


@pytest.fixture
def synced(onto, pets, new):
    pets(onto)
    stone = new(onto, "Stone")
    for _ in range(40):
        stone()
    sync(onto.world)
    assert onto.ann.is_a == [onto.Owner]
    return onto


def _in_place(onto):
    onto.Owner.equivalent_to[0].Classes[1].value = onto.Stone


EDITS = {
    "attribute": lambda onto: onto.ann.owns.clear(),
    "destroy": lambda onto: owlready2.destroy_entity(onto.rex),
    "sparql": lambda onto: onto.world.sparql(
        f"DELETE {{ ?s <{IRI}owns> ?o }} WHERE {{ ?s <{IRI}owns> ?o }}"
    ),
    "raw triple": lambda onto: onto._del_obj_triple_spo(onto.ann.storid, onto.owns.storid, None),
    "sql": lambda onto: onto.world.graph.db.execute(
        "UPDATE objs SET o = ? WHERE s = ? AND o = ?",
        (onto.Stone.storid, onto.rex.storid, onto.Pet.storid),
    ),
    "part of an expression": _in_place,
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_is_followed(synced, readings, edit):
    EDITS[edit](synced)
    assert len(sync(synced.world).withdrawn) == 1
    assert (synced.ann.is_a, readings) == ([synced.Person], [])


def test_a_name_that_is_destroyed_and_made_again(synced, readings):
    owlready2.destroy_entity(synced.ann)
    ann = synced.Person("ann", owns=[synced.rex])
    sync(synced.world)
    assert (ann.is_a, readings) == ([synced.Owner], [])
    marks = "SELECT s FROM owlreason_inferred_objs WHERE p = ?"
    assert synced.world.graph.db.execute(marks, [owlready2.rdf_type]).fetchall() == [(ann.storid,)]


def test_a_row_that_is_overwritten(synced):
    synced.world.graph.db.execute(
        "REPLACE INTO objs (rowid, c, s, p, o) "
        "SELECT rowid, c, s, p, ? FROM objs WHERE s = ? AND o = ?",
        (synced.Stone.storid, synced.rex.storid, synced.Pet.storid),
    )
    sync(synced.world)
    assert synced.ann.is_a == [synced.Person]


def test_a_rollback_of_what_a_sync_has_seen(synced):
    synced.world.save()
    synced._del_obj_triple_spo(synced.ann.storid, synced.owns.storid, None)
    sync(synced.world)
    synced.world.graph.db.rollback()
    synced.Stone(), synced.Stone()  # the log is now as long as it was
    sync(synced.world)
    assert synced.ann.is_a == [synced.Owner]


def test_more_changes_than_the_log_holds(synced):
    synced.ann.owns = []
    rows = [
        (synced.graph.c, synced.ann.storid, owlready2.comment.storid, n, 0) for n in range(RING)
    ]
    synced.world.graph.db.executemany("INSERT INTO datas VALUES (?,?,?,?,?)", rows)
    assert len(sync(synced.world).withdrawn) == 1


def test_an_ontology_that_comes_and_goes(synced):
    other = synced.world.get_ontology("http://example.org/other#")
    with other:
        bob = synced.Person("bob", owns=[synced.rex])
    sync(synced.world)
    assert bob.is_a == [synced.Owner]
    other.destroy()
    assert len(sync(synced.world).withdrawn) == 1


def test_a_list_is_followed_within_its_ontologies(synced, readings):
    other = synced.world.get_ontology("http://example.org/other#")
    bob = synced.Person("bob", namespace=other)
    sync([synced])
    synced.ann.owns = []
    assert (len(sync([synced]).withdrawn), readings) == (1, [1])
    bob.owns = [synced.rex]
    assert not sync([synced]).added
    assert len(sync(synced.world).added) == 1


def test_an_entity_that_is_loaded_later_shows_its_most_specific_types(synced, readings):
    storid = synced.world._abbreviate(IRI + "bob")
    for kind in (owlready2.owl_named_individual, synced.Person.storid):
        synced._add_obj_triple_spo(storid, owlready2.rdf_type, kind)
    synced._add_obj_triple_spo(storid, synced.owns.storid, synced.rex.storid)
    sync(synced.world)
    bob = synced.bob
    sync(synced.world)
    assert (bob.is_a, readings) == ([synced.Owner], [])


def test_a_new_name_for_an_entity(synced):
    synced.Owner.name = "Keeper"
    synced.Person("bob", owns=[synced.rex])
    assert sync(synced.world).added[0].class_expression.iri == IRI + "Keeper"


def test_another_connection_writes_the_file(tmp_path, pets):
    world = owlready2.World(filename=str(tmp_path / "w.sqlite3"), exclusive=False)
    onto = pets(world.get_ontology(IRI))
    sync(world)
    world.save()
    other = sqlite3.connect(tmp_path / "w.sqlite3")
    assert not other.execute(
        "SELECT * FROM sqlite_master WHERE name LIKE 'owlreason_log%'"
    ).fetchall()
    other.execute("DELETE FROM objs WHERE p = ?", (onto.owns.storid,))
    other.commit()
    other.close()
    assert len(sync(world).withdrawn) == 1
    world.close()


def test_taking_back_an_inconsistent_edit(synced, readings, state):
    synced.rex.is_a.append(owlready2.Not(synced.Pet))
    before = state(synced.world)
    with pytest.raises(owlreason.InconsistentOntologyError) as caught:
        sync(synced.world)
    assert (len(caught.value.justification), state(synced.world)) == (2, before)
    synced.rex.is_a.pop(-1)
    report = sync(synced.world)
    assert (report.added, report.withdrawn, readings) == ([], [], [])


@pytest.mark.parametrize("step", ["note", "follow", "take_part", "to_write"])
def test_an_edit_is_not_lost_to_ctrl_c(synced, monkeypatch, step):
    def interrupted(*arguments):
        method(*arguments)
        raise KeyboardInterrupt

    method = getattr(memory.Memory, step)
    synced.ann.owns = []
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(memory.Memory, step, interrupted)
        sync(synced.world)
    assert len(sync(synced.world).withdrawn) == 1


def test_an_edit_is_not_lost_to_a_time_out(synced):
    synced.ann.owns = []
    with pytest.raises(owlreason.ReasoningTimeoutError):
        sync(synced.world, timeout=0)
    assert len(sync(synced.world).withdrawn) == 1


def test_keeping_nothing(synced, readings):
    sync(synced.world, keep=False)
    triggers = "SELECT * FROM sqlite_temp_master WHERE type = 'trigger'"
    assert not synced.world.graph.db.execute(triggers).fetchall()
    synced.ann.owns = []
    assert (len(sync(synced.world).withdrawn), readings) == (1, [1])


def test_a_builtin_of_the_user_is_called_again(synced, new):
    answers = [False, True]
    owlreason.builtin(IRI + "isLate")(lambda age: answers[0])
    new(synced, "age", owlready2.DataProperty)
    synced.rex.age = [3]
    x, v = owlreason.model.Variable(IRI + "x"), owlreason.model.Variable(IRI + "v")
    m = owlreason.model
    body = [
        m.DataPropertyAtom(m.DataProperty(IRI + "age"), x, v),
        m.BuiltInAtom(IRI + "isLate", [v]),
    ]
    rule = m.DLSafeRule(body, [m.ClassAtom(m.Class(IRI + "Stone"), x)])
    for triple in owlreason.formats.to_triples([rule]):
        world = synced.world
        row = [-900 - int(t[3:]) if t[0] == "_" else world._abbreviate(t) for t in triple]
        synced._add_obj_triple_spo(*row)
    assert not sync(synced.world).added
    answers.pop(0)
    assert len(sync(synced.world).added) == 1


def _graph(synced, store):
    graph = rdflib.Graph(store)
    graph += synced.world.as_rdflib_graph().triples((None, None, None))
    graph.remove((rdflib.URIRef(IRI + "ann"), None, rdflib.URIRef(IRI + "Owner")))
    assert len(sync(graph).added) == 1
    return graph


@pytest.mark.parametrize("store", ["Memory", "SimpleMemory"])
def test_a_graph_is_followed(synced, readings, store):
    graph = _graph(synced, store)
    graph.update(
        "DELETE { ?s o:owns ?o } INSERT { ?s o:has ?o } WHERE { ?s o:owns ?o }", initNs={"o": IRI}
    )
    assert (len(sync(graph).withdrawn), readings) == (1, [1])


def test_an_annotated_axiom_outlives_its_triple(synced):
    graph, name, node = _graph(synced, "Memory"), rdflib.Namespace(IRI), rdflib.BNode()
    triple = (name.ann, name.owns, name.rex)
    graph.add((node, rdflib.RDF.type, rdflib.OWL.Axiom))
    for part, term in zip(("Source", "Property", "Target"), triple, strict=True):
        graph.add((node, rdflib.OWL["annotated" + part], term))
    sync(graph)
    graph.remove(triple)
    assert not sync(graph).withdrawn


def test_what_is_kept_goes_with_its_store(pets):
    world = owlready2.World()
    onto = pets(world.get_ontology(IRI))
    sync(world)
    graph = _graph(onto, "Memory")
    kept = [weakref.ref(memory._MEMORIES[owner][0]) for owner in (world.graph, graph.store)]
    world.close()
    del world, onto, graph
    owlready2.namespace._clear_cache()
    gc.collect()
    assert [reference() for reference in kept] == [None, None]


def test_a_type_that_owlready2_could_not_load_beside_thing_stays_out(onto, new, readings):
    everything, special = new(onto, "Everything"), new(onto, "Special")
    onto._add_obj_triple_spo(owlready2.Thing.storid, owlready2.rdfs_subclassof, everything.storid)
    one = owlready2.Thing("one", onto)
    typing = (one.storid, owlready2.rdf_type, special.storid)
    onto._add_obj_triple_spo(*typing)
    sync(onto.world)
    onto._del_obj_triple_spo(*typing)
    assert (sync(onto.world).added, readings) == ([], [1])
