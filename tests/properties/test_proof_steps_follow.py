"""Each step of a proof follows from its premises alone, and each `missing` answer does its job."""

from random import Random

from proof_checks import assert_sound
from random_ontologies import declared, drawing, random_axioms, shown
from reasoning_laws import for_seeds, inferences, knowledge_of

from owlreason import Reasoner, UnsupportedError
from owlreason import model as m


def drawn_claims(seed, count):
    draw = drawing(seed + 7, None)
    claims = [draw.axiom() for _ in range(count)]
    kinds = (m.DLSafeRule, m.DatatypeDefinition)
    return [c for c in claims if not isinstance(c, kinds) and "_:" not in m.to_functional(c)]


@for_seeds(2)
def test_each_step_follows_from_its_premises(seed):
    axioms = random_axioms(seed)
    knowledge = knowledge_of(axioms)
    asked = [None]
    if knowledge.is_consistent():
        found = sorted(inferences(knowledge) - set(axioms), key=repr)
        asked = Random(seed).sample(found, min(3, len(found)))
        asked += [claim for claim in drawn_claims(seed, 6) if knowledge.entails(claim)][:2]
    reasoner = Reasoner(declared(axioms), timeout=10)
    for claim in asked:
        try:
            proof = reasoner.prove(claim)
        except UnsupportedError:
            continue
        assert proof.conclusion == (claim or m.SubClassOf(m.THING, m.NOTHING)), shown(axioms)
        assert_sound(proof, reasoner)


@for_seeds(1)
def test_a_claim_follows_with_what_is_missing(seed):
    axioms = random_axioms(seed)
    reasoner = Reasoner(declared(axioms), timeout=10)
    for claim in [each for each in drawn_claims(seed, 4) if not reasoner.entails(each)][:2]:
        for answer in reasoner.missing(claim, limit=2):
            mended = knowledge_of([*axioms, *answer])
            context = f"{shown(axioms)}\n? {shown([claim])}\n+ {shown(answer)}"
            assert mended.is_consistent() and mended.entails(claim), context
            if isinstance(claim, m.SubClassOf) and claim.sup != m.NOTHING:
                assert mended.is_satisfiable(claim.sub), context
