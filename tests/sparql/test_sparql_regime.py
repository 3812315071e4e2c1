"""What basic graph patterns mean under the OWL 2 Direct Semantics."""

import pytest

from owlreason import Reasoner


def restriction(prop, rest):
    return f"[ a owl:Restriction ; owl:onProperty {prop} ; {rest} ]"


ADULT = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ]"
CASES = {
    "?x a :Parent": "ann, bob, dee",
    "?x a :Person": "_, ann, bob, cy, dee",
    ":dee a ?c": "Parent, Person, Thing",
    ":bob :child ?y . ?y a ?c . ?c rdfs:subClassOf :Person": "_ Person, _ Woman, cy Person",
    "?x :child []": "ann, bob, bob",
    ":ann :descendant ?y": "_, bob, cy",
    "?x :parent/:parent ?y": "_ ann, cy ann",
    ":cy :parent* ?y": "ann, bob, cy",
    ":cy (:parent|^:child)+ ?y": "ann, bob",
    ":Man rdfs:subClassOf* ?c": "Man, Person, Thing",
    ":al !(rdf:type|owl:sameAs) ?y": "ann",
    ":al owl:sameAs ?y": "al, albert",
    ":bob owl:differentFrom ?y": "_, al, albert, ann, cy",
    "?x :age 40.0": "bob",
    "?x a :Man ; :age|:note 40": "bob",
    "?c rdfs:subClassOf :Man . ?c rdfs:subClassOf :Woman ; a|:note owl:Class": "Nothing",
    "?x :age ?n FILTER(?n > 18)": "ann 70, bob 40",
    "?p a owl:ObjectProperty . :cy ?p ?y": "parent bob",
    ":ann ?p :bob": "child, descendant",
    f"?x a {restriction(':age', f'owl:someValuesFrom {ADULT}')}": "ann, bob",
    f"?x a {restriction(':child', 'owl:someValuesFrom ?c')} . ?x :age 70": (
        "ann Man, ann Parent, ann Person, ann Thing"
    ),
    f":cy a {restriction('?p', 'owl:hasValue ?v')}": "age 9, parent bob",
    f":ann a {restriction('?p', 'owl:minCardinality 1')}": "age, child, spouse",
    f"?x a {restriction('[ owl:inverseOf :child ]', 'owl:someValuesFrom :Woman')}": "bob",
    f"?x a {restriction(':spouse', 'owl:allValuesFrom [ owl:oneOf (:al) ]')}": "ann",
    "?x a [ owl:complementOf :Woman ]": "bob",
    "?x a [ owl:unionOf (:Man :Woman) ]": "_, ann, bob, dee",
    "?c rdfs:subClassOf :Person": "Man, Nothing, Person, Woman",
    f"?c owl:equivalentClass {restriction(':child', 'owl:someValuesFrom :Person')}": "Parent",
    "[ owl:unionOf (:Man :Woman) ] rdfs:subClassOf ?c": "Person, Thing",
    ":Man owl:disjointWith ?c": "Nothing, Woman",
    "?c owl:intersectionOf (:Man :Person)": "Man",
    "?p rdfs:subPropertyOf :descendant": "bottomObjectProperty, child, descendant",
    ":note rdfs:subPropertyOf ?p": "comment",
    ":parent owl:inverseOf ?p": "child",
    "?p owl:equivalentProperty [ owl:inverseOf :child ]": "parent",
    ":spouse owl:propertyDisjointWith ?p": "child, parent",
    ":parent rdfs:range ?c": "Parent, Thing",
    "?p rdfs:domain :Parent": "bottomDataProperty, bottomObjectProperty, child",
    "?d owl:equivalentClass xsd:integer": "integer",
    "?d owl:equivalentClass [ owl:onDatatype xsd:integer ; "
    "owl:withRestrictions ([ xsd:minInclusive 1 ]) ]": "positiveInteger",
    ":age rdfs:range ?d": "Literal, decimal, integer, rational, real",
    "?p a owl:FunctionalProperty": "age, bottomDataProperty, spouse",
    "?p owl:propertyChainAxiom (:child :child)": "descendant",
    "[] a owl:AllDisjointClasses ; owl:members (:Man ?c)": "Nothing, Woman",
    "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual ?x ; "
    "owl:assertionProperty :age ; owl:targetValue 9": "ann, bob",
    "?c rdfs:label ?l FILTER(lang(?l) = 'de')": "Woman Dame",
    "?x a :Woman ; :note ?n": "_ adopted",
    "?o a owl:Ontology ; owl:versionInfo ?v": "http://example.org/f 2",
    "[] owl:annotatedSource ?c ; :note ?n": "Man obvious",
}


@pytest.mark.parametrize("pattern", CASES)
def test_pattern(family, rows, pattern):
    assert ", ".join(rows(family.sparql(f"SELECT * {{ {pattern} }}"))) == CASES[pattern]


def test_a_blank_node_of_the_query_needs_an_individual_of_the_ontology(family):
    assert not family.sparql("ASK { :dee :child [] }")
    assert family.sparql(f"ASK {{ :dee a {restriction(':child', 'owl:minCardinality 1')} }}")


def test_a_variable_takes_only_the_values_that_are_mentioned(reasoner, rows):
    six_and_seven = """ClassAssertion(DataExactCardinality(2 :n DatatypeRestriction(xsd:int
        xsd:minExclusive "5"^^xsd:int xsd:maxExclusive "8"^^xsd:int)) :pat)"""
    asked = reasoner(six_and_seven + 'DataPropertyAssertion(:n :mo "6"^^xsd:int)')
    assert rows(asked.sparql("SELECT * { ?s :n ?v }")) == ["mo 6", "pat 6"]
    assert rows(asked.sparql("SELECT * { ?s :n 7 }")) == ["pat"]


ALGEBRA = {
    "SELECT ?x ?n { ?x a :Parent OPTIONAL { ?x :age ?n } }": "ann 70, bob 40, dee None",
    "SELECT ?n { ?x a :Parent OPTIONAL { ?x :age ?n } }": "40, 70, None",
    "SELECT ?x { ?x a :Parent MINUS { ?x a :Man } }": "ann, dee",
    "SELECT ?x { ?x a :Man MINUS { ?y a :Woman } }": "bob",
    "SELECT ?x { ?x a :Parent FILTER NOT EXISTS { ?x :child [ a :Man ] } }": "bob, dee",
    "SELECT ?x (EXISTS { ?x a :Man } AS ?m) { ?x :age ?n }": "ann false, bob true, cy false",
    "SELECT ?x { { ?x a :Man } UNION { ?x :age 40 } }": "bob, bob",
    "SELECT DISTINCT ?x { ?x :child ?y }": "ann, bob",
    "SELECT ?x { ?x :age ?n } ORDER BY DESC(?n) LIMIT 1 OFFSET 1": "bob",
    "SELECT ?x { ?x a :Parent } LIMIT 1 OFFSET 1": "bob",
    "SELECT ?x (COUNT(?y) AS ?n) { ?x :descendant ?y } GROUP BY ?x": "ann 3, bob 2",
    "SELECT ?x (COUNT(*) AS ?n) { ?x :child :ann } GROUP BY ?x": "",
    "SELECT ?x ?n { ?x a :Man { SELECT (COUNT(*) AS ?n) { ?x a :Parent } } }": "bob 3",
    "SELECT ?x { ?x a :Man { SELECT ?x { ?x :child ?y } LIMIT 9 } }": "bob, bob",
    "SELECT ?x { VALUES ?x { :ann :nobody :cy } ?x a :Parent }": "ann",
    "SELECT (MIN(?x) AS ?m) { ?x :age ?n } HAVING(isIRI(MIN(?x)))": "ann",
    "SELECT (COUNT(*) AS ?n) { ?x :child :ann }": "0",
    "SELECT ?x { ?x a :Man } ORDER BY (?x + 1) ?y LIMIT 99999999999999999999": "bob",
    "SELECT ?x { ?x :age ?n { FILTER(BOUND(?n)) } }": "",
    "SELECT * { VALUES ?x { :ann :dee } OPTIONAL { ?x :age ?n } }": "ann 70, dee None",
    "SELECT ?x { ?x :age ?n { BIND(:bob AS ?x) } }": "bob",
    "SELECT ?x ?n { ?x a :Man OPTIONAL { BIND(:cy AS ?x) ?y :age ?n } }": "bob None",
    "SELECT ?x { ?x :age 9 { { FILTER(!BOUND(?x)) } UNION { ?x a :Man } } }": "cy",
    "SELECT ?x { ?x :age ?n { ?y a :Man MINUS { ?y :child ?x } } }": "",
    "SELECT ?x { ?x :age ?n FILTER EXISTS { { ?y :age ?m FILTER(?m > ?n) } ?y a :Man } }": "cy",
    "SELECT ?x { ?x :age ?n VALUES ?n { 40 } }": "bob",
    "SELECT (COUNT(DISTINCT ?t) AS ?k) { ?x :age ?n { ?x a ?c BIND(NOW() AS ?t) } }": "1",
    "SELECT ?x { ?x a :Parent OPTIONAL { ?x :age ?n } FILTER(?n || ?x = :dee) }": "ann, bob, dee",
    "SELECT ?x { ?x a :Man FILTER(!(?unbound && false)) }": "bob",
    "SELECT ?x { ?x :age ?n FILTER(?n IN (?unbound, 40, 9.0)) }": "bob, cy",
    "SELECT ?x { ?x :age ?n FILTER(?n NOT IN (40, 9.0)) }": "ann",
    "SELECT ?v { :cy ?p ?v FILTER(?v > 5) }": "9",
    "SELECT (COALESCE(STRLANG('a', 'no tag'), xsd:integer('INF'^^xsd:double), 1) AS ?v) {}": "1",
    "SELECT (SUM(?x) AS ?s) (AVG(?x) AS ?a) { ?x :age ?n }": "None None",
    "SELECT (SUM(?n + 1) AS ?s) (SUM(DISTINCT ?n) AS ?d) (MAX(-?n) AS ?m) (COUNT(-?n) AS ?c) "
    "{ ?x a :Parent OPTIONAL { ?x :age ?n } }": "112 110 -40 2",
    "SELECT (GROUP_CONCAT(?x + 1) AS ?s) { ?x :age ?n }": "",
    "SELECT ?x { ?x a :Man FILTER(false) }": "",
    "SELECT ?v { VALUES ?v { -1.5 'a\tb' 'd\\u00e9cade' } FILTER NOT EXISTS { ?x :age -0.5 } }": (
        "-1.5, a\tb, d\u00e9cade"
    ),
    "SELECT ?x { { SELECT * { ?x :note ?n } } VALUES ?n { 'of age'^^xsd:string } }": "Woman",
    "SELECT (COUNT(*) AS ?n) { ?x :descendant ?y } GROUP BY (STR(?x))": "2, 3",
    "SELECT ?x (COUNT(*) AS ?n) { ?x :descendant ?y } GROUP BY (?x)": "ann 3, bob 2",
    "SELECT * { ?x a :Man MINUS { ?x :spouse ?y } FILTER(!BOUND(?z)) } VALUES ?k { 1 }": "bob 1",
    "SELECT ?n { VALUES ?n { 9 40 41 } MINUS { { ?x :age ?n } UNION { ?y a :Man } } }": "41",
    "SELECT (COUNT(*) AS ?n) (?n * 2 AS ?m) { ?x :age ?a }": "3 6",
    "SELECT ?x (SUM(?a) AS ?n) { ?x :age ?a } GROUP BY ?x ORDER BY ?n STR(MAX(?a)) LIMIT 1": "cy 9",
    "SELECT ?x { VALUES ?x { } ?x a :Parent }": "",
    "SELECT ?x { ?y :age ?n BIND(?n + 30 AS ?m) ?x :age ?m }": "ann",
    "SELECT (REPLACE(?l, '(a)d', '$1$1') AS ?r) { ?c rdfs:label ?l FILTER REGEX(?l, '^L', 'i') }": (
        "laay"
    ),
    "PREFIX a: <http://example.org/f#> PREFIX b: <http://example.org/f#> "
    "SELECT ?x { ?x a a:Man, b:Parent, :Person }": "bob",
    "CONSTRUCT { ?y :parent ?x . ?n :age ?x } { ?x :child ?y ; :age ?n ; a :Woman }": (
        "bob parent ann"
    ),
    "CONSTRUCT WHERE { :bob :parent ?y } LIMIT 5": "bob parent ann",
}


@pytest.mark.parametrize("query", ALGEBRA)
def test_algebra(family, rows, query):
    assert ", ".join(rows(family.sparql(query))) == ALGEBRA[query]


def test_describe(family, rows):
    assert {"dee type Person", "dee sameAs dee"} <= set(rows(family.sparql("DESCRIBE :dee")))
    assert rows(family.sparql("DESCRIBE * { ?x a :Man }")) == rows(family.sparql("DESCRIBE :bob"))


@pytest.mark.parametrize("value", ["'2020-01-01T00:00:00Z'^^xsd:dateTime", "1.5E3", "007"])
def test_an_annotation_is_found_as_it_is_written(family_file, rows, value):
    others = ":Woman :note 'many'^^xsd:int, 8 ."
    family_file.write_text(f"{family_file.read_text()} :Man :note {value} . {others}")
    asked = Reasoner(family_file)
    assert rows(asked.sparql(f"SELECT ?c {{ ?c :note {value} }}")) == ["Man"]
    assert asked.sparql(f"ASK {{ :Man :note {value} }}")
