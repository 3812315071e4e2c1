"""What must hold of every proof."""

from owlreason import Reasoner


def steps_of(proof):
    """Each once."""
    found = {id(proof): proof}
    pending = [proof]
    while pending:
        for premise in pending.pop().premises:
            if id(premise) not in found:
                found[id(premise)] = premise
                pending.append(premise)
    return list(found.values())


def assert_sound(proof, reasoner):
    steps = steps_of(proof)
    assert len({step.conclusion for step in steps}) == len(steps), f"a lemma twice in\n{proof}"
    stated = set(reasoner.ontology.axioms)
    for step in steps:
        if step.rule == "stated":
            assert step.conclusion in stated and not step.premises, str(proof)
        elif step.rule != "unique names":
            premises = Reasoner([each.conclusion for each in step.premises], timeout=10)
            assert premises.entails(step.conclusion), f"{step!r} in\n{proof}"
