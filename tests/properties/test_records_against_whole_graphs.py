"""Records, probes and local tests must answer as one graph of all individuals does."""

from random_ontologies import drawing, random_axioms, shown
from reasoning_laws import for_seeds, inferences, knowledge_of

from owlreason.options import Options
from owlreason.services.querying import expressions

WHOLE = Options(materialisation=False, set_retrieval=False)
IN_PARTS = [Options(), Options(patience=0), Options(few_individuals=1), Options(grafting=False)]


@for_seeds(2)
def test_the_answers_are_the_same(seed):
    axioms, draw = random_axioms(seed), drawing(seed)
    queries = [draw.expression(2) for _ in range(3)]

    def answers(options):
        knowledge = knowledge_of(axioms, options=options)
        found = inferences(knowledge)
        asked = queries if knowledge.is_consistent() else []
        return found, [expressions.instances(knowledge, query) for query in asked]

    expected = answers(WHOLE)
    for options in IN_PARTS:
        found = answers(options)
        assert found == expected, (
            f"{shown(axioms)}\n{vars(options)}: {shown(found[0] ^ expected[0])}\n? {shown(queries)}"
        )
