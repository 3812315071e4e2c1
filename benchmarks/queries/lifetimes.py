"""Many different questions to one reasoner: python -m benchmarks.queries.lifetimes FILE

Prints the peak memory as they go on, and whether six threads get the answers that one gets.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import islice
from random import Random
from time import process_time

from owlreason import Reasoner
from owlreason import model as m
from owlreason.batch.processes import peak_bytes

Question = Callable[[Reasoner], object]


def questions(reasoner: Reasoner) -> Iterator[Question]:
    random, names = Random(1), m.ontology.signature(reasoner.ontology.axioms)
    classes = sorted((each for each in names if isinstance(each, m.Class)), key=repr)
    roles = sorted((each for each in names if isinstance(each, m.ObjectProperty)), key=repr)

    def expression() -> m.ClassExpression:
        first, second, third = random.sample(classes, 3)
        restriction = random.choice([m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom])
        filler = random.choice([second, m.ObjectUnionOf([second, third])])
        return m.ObjectIntersectionOf([first, restriction(random.choice(roles), filler)])

    while True:
        yield partial(Reasoner.is_subclass, sub=expression(), sup=random.choice(classes))
        yield partial(Reasoner.is_subclass, sub=random.choice(classes), sup=expression())
        yield partial(Reasoner.is_satisfiable, expression=expression())
        yield partial(Reasoner.instances, expression=expression())
        yield partial(Reasoner.superclasses, expression=expression())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("--questions", type=int, nargs="+", default=[5_000, 30_000])
    arguments = parser.parse_args()
    reasoner = Reasoner(arguments.file)
    source, asked = questions(reasoner), 0
    for count in arguments.questions:
        for question in islice(source, count - asked):
            question(reasoner)
        asked = count
        print(f"after {count:,}: {peak_bytes() / (1 << 20):.1f} MiB, {process_time():.1f} s")
    some, shared = list(islice(questions(reasoner), 3000)), Reasoner(arguments.file)
    with ThreadPoolExecutor(6) as threads:
        together = list(threads.map(lambda question: question(shared), some))
    different = sum(
        question(reasoner) != each for question, each in zip(some, together, strict=True)
    )
    print(f"six threads: {different} of {len(some):,} answers differ")


if __name__ == "__main__":
    main()
