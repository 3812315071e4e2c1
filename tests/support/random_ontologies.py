"""Seeded random ontologies in OWL 2 DL. The same seed always gives the same axioms."""

from __future__ import annotations

from random import Random

import random_shapes as shapes
from random_axioms import Axioms
from random_expressions import BASE, Profile
from random_models import Candidate
from random_populations import population

from owlreason import model as m
from owlreason.model.ontology import signature
from owlreason.semantics import Interpretation

_ALL = "boolean inverses counting nominals self traits chains transitive abox hierarchy"
_SOME = " ".join(f"{feature}?" for feature in _ALL.split()[1:])
_SHAPED = "boolean inverses counting abox? "
_LARGE = {"classes": (11, 18), "roles": (2, 5), "individuals": (3, 7), "axioms": (12, 25)}

_COMMON = {
    "el": Profile("chains? transitive? abox? nominals? self? hierarchy", axioms=(6, 14)),
    "horn": Profile(f"horn {_SOME}", axioms=(6, 14)),
    "horn-counting": Profile(
        "horn inverses counting traits hierarchy abox? nominals?", roles=(1, 2)
    ),
    "alc": Profile("boolean deep abox?", roles=(1, 2)),
    "shi": Profile("boolean inverses transitive hierarchy abox? deep?", roles=(1, 2)),
    "shiq": Profile("boolean inverses counting traits transitive? abox? deep?", roles=(1, 2)),
    "shoq": Profile("boolean nominals counting traits? abox? transitive?", roles=(1, 2)),
    "shoiq": Profile("boolean inverses nominals counting traits? abox?", roles=(1, 2)),
    "chains": Profile("boolean? horn chains transitive? inverses? abox? nominals? self? traits?"),
    "self": Profile(f"boolean self traits {_SOME}", roles=(2, 3)),
    "sroiq": Profile(_ALL, axioms=(6, 14)),
    "top": Profile(f"boolean top {_SOME}"),
    "abox": Profile(f"boolean abox anonymous? {_SOME}", individuals=(3, 6), axioms=(8, 18)),
    "data": Profile("boolean data abox?", roles=(1, 1)),
    "data-mixed": Profile(f"boolean? horn data {_SOME}", axioms=(6, 14)),
    "keys": Profile("boolean keys abox data? nominals? inverses? counting?", axioms=(8, 15)),
    "rules": Profile("boolean? rules abox nominals? inverses? counting?", axioms=(7, 14)),
    "large-horn": Profile(f"horn {_SOME}", **_LARGE),
    "large": Profile(f"boolean {_SOME}", **_LARGE),
    "planted": Profile(f"planted {_ALL} top? keys? data?", axioms=(10, 20)),
    "planted-large": Profile(f"planted boolean deep? {_SOME}", (6, 9), axioms=(18, 32)),
    "nominal-introduction": Profile(_SHAPED + "nominals", roles=(2, 2), axioms=(0, 4)),
    "pairwise-blocking": Profile(_SHAPED + "transitive", roles=(1, 2), axioms=(0, 4)),
    "merging": Profile(_SHAPED + "nominals? self? hierarchy", (4, 6), (1, 2), axioms=(1, 5)),
    "crowded": Profile(_SHAPED + "nominals self?", roles=(1, 2), individuals=(3, 5), axioms=(1, 5)),
}
_SPECIAL = {
    "many": Profile(
        "boolean counting many inverses? nominals? hierarchy abox? traits?", roles=(1, 2)
    ),
    "layers": Profile(
        "boolean? horn layers chains transitive inverses? hierarchy abox? traits? self?",
        axioms=(9, 18),
    ),
    "closed": Profile(f"boolean nominals counting closed odd {_SOME}", individuals=(3, 4)),
    "dense": Profile(f"boolean deep odd inverses counting {_SOME}", (3, 3), (1, 1), axioms=(2, 6)),
    "scarce": Profile(
        "boolean data scarce odd abox? keys? nominals?", (3, 4), (1, 1), axioms=(6, 14)
    ),
    "rich": Profile(
        "boolean? rich abox data? scarce nominals? inverses? counting?", axioms=(7, 14)
    ),
}
_LATER = {
    "anatomy": Profile("boolean abox? nominals?", (8, 20), (1, 1), axioms=(0, 2)),
    "puzzle": Profile(_SHAPED + "nominals", (4, 6), (2, 2), axioms=(0, 3)),
}
_POPULATED = {
    "population": Profile("boolean nominals counting", (5, 8), (3, 3), (3, 5), (0, 0)),
    "population-rules": Profile("boolean nominals keys rules?", (5, 8), (3, 3), (3, 5), (0, 0)),
}
PROFILES = _COMMON | _SPECIAL | _LATER | _POPULATED
SPECIAL_SEEDS = range(25_000, 30_000)
LATER_SEEDS = range(1_000_000, 2_000_000)
POPULATED_SEEDS = range(2_000_000, 3_000_000)
_SHAPES = {
    "population": population,
    "population-rules": population,
    "nominal-introduction": shapes.nominal_introduction,
    "pairwise-blocking": shapes.pairwise_blocking,
    "merging": shapes.merging,
    "crowded": shapes.crowded_individuals,
    "anatomy": shapes.anatomy,
    "puzzle": shapes.puzzle,
}


def profile_of(seed: int) -> str:
    names = list(_SPECIAL if seed % SPECIAL_SEEDS.stop in SPECIAL_SEEDS else _COMMON)
    names = list(_LATER) if seed in LATER_SEEDS else names
    names = list(_POPULATED) if seed in POPULATED_SEEDS else names
    return names[seed % len(names)]


def drawing(seed: int, profile: str | None = None) -> Axioms:
    """A source of axioms over the signature of the seed's ontology."""
    return Axioms(Random(seed), PROFILES[profile or profile_of(seed)])


def random_axioms(seed: int, profile: str | None = None) -> list[m.Axiom]:
    """The logical axioms of one ontology. Without `profile`, the seed picks it."""
    profile = profile or profile_of(seed)
    draw = drawing(seed, profile)
    if draw.has("planted"):
        axioms = planted(draw)[0]
    else:
        skeleton = _SHAPES[profile](draw) if profile in _SHAPES else []
        axioms = [axiom for axiom in skeleton if draw.chance(0.92)]
        axioms += [draw.axiom() for _ in range(draw.size)]
    # Defined classes that nothing else mentions turn entailments into subsumptions and types.
    axioms += [draw.definition(m.Class(f"{BASE}Q{n}")) for n in range(draw.random.randint(0, 4))]
    draw.random.shuffle(axioms)
    return list(dict.fromkeys(axioms))


def planted(draw: Axioms) -> tuple[list[m.Axiom], Interpretation]:
    """A random interpretation, with those of many random axioms that hold in it."""
    names = draw.classes + draw.simple + draw.composite + draw.attributes + draw.individuals
    model = Candidate(names, draw.random.randint(2, 4), draw.random).interpretation()
    axioms: dict[m.Axiom, None] = {}
    for _ in range(20 * draw.size):
        axiom = draw.axiom()
        draw.defined.clear()
        if not isinstance(axiom, m.DatatypeDefinition) and model.satisfies(axiom):
            # An anonymous individual has to be the same element in all axioms.
            if not draw.has("anonymous") or model.satisfies([*axioms, axiom]):
                axioms[axiom] = None
        if len(axioms) == draw.size:
            break
    return list(axioms), model


def declared(axioms: list[m.Axiom]) -> list[m.Axiom]:
    """`axioms` after a declaration of each of their names."""
    names = [name for name in signature(axioms) if not name.iri.startswith("http://www.w3.org/")]
    return [*map(m.Declaration, names), *axioms]


def document(axioms: list[m.Axiom]) -> str:
    """An ontology document in functional syntax."""
    lines = map(m.to_functional, declared(axioms))
    return "\n".join([f"Ontology(<{BASE[:-1]}>", *lines, ")\n"])


def shown(axioms: list[m.Axiom]) -> str:
    """Functional syntax with short names, for people."""
    prefixes = {BASE: ":", "http://www.w3.org/2001/XMLSchema#": "xsd:"}
    prefixes |= {"http://www.w3.org/2002/07/owl#": "owl:"}
    prefixes |= {"http://www.w3.org/2000/01/rdf-schema#": "rdfs:"}
    text = "\n".join(map(m.to_functional, axioms)).replace(">", "")
    for namespace, prefix in prefixes.items():
        text = text.replace("<" + namespace, prefix)
    return text
