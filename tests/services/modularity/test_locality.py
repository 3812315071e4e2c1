from random import Random

from random_ontologies import random_axioms

from owlreason.services.modularity import locality
from owlreason.services.modularity.modules import names_in


def test_triggers_agree_with_the_test_on_one_signature():
    exact = 0
    for seed in range(40):
        draw = Random(seed)
        for axiom in random_axioms(seed):
            for outside in (locality.EMPTY, locality.FULL):
                signature = {name for name in names_in([axiom]) if draw.random() < 0.6}
                fires = any(map(signature.issuperset, locality.triggers_of(axiom, outside)))
                is_local = locality.is_local(axiom, signature, outside)
                assert fires or is_local, axiom
                if locality.exact_triggers(axiom, outside) is not None:
                    assert fires != is_local, axiom
                    exact += 1
    assert exact > 500
