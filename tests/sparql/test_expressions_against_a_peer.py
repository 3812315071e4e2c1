"""Each operator, function and cast on many operands, beside pyoxigraph.

Where the two differ, the specification decides, and `test_sparql_expressions` has the answer.
"""

import math

import pyoxigraph
import pytest

from owlreason import Reasoner
from owlreason.datatypes import Unsupported, value_of
from owlreason.model import Literal, Ontology

XSD = "http://www.w3.org/2001/XMLSchema#"


def typed(name, texts):
    return [f'"{text}"^^xsd:{name}' for text in texts.split()]


NUMBERS = [
    *["6", "0", "-4", "2.5", "-2.5", "0.0", "24.7", "24.7e0", "0e0", "-0.5e0"],
    *typed("int", "08"),
    *typed("float", "0.5 24.7"),
    *typed("double", "INF NaN -0"),
]
STRINGS = [
    '""',
    '"a"',
    '"Ab c"',
    '"é😀b"',
    '"b"@en',
    '"Ab c"@en',
    '"b"@de',
    '" "',
    '"12"',
    '"true"',
]
TIMES = [
    *typed("dateTime", "1990-05-01T08:00:00 2024-01-31T23:30:00.5-03:30 -0044-03-15T12:00:00Z"),
    *typed("dateTime", "2024-02-01T03:00:00.5Z 12021-12-31T24:00:00"),
    *typed("date", "2020-02-29 2021-06-01+02:00"),
]
ZONED = [TIMES[n] for n in (1, 2, 3, 6)]
DURATIONS = [*typed("dayTimeDuration", "P1DT2H -PT30M"), *typed("yearMonthDuration", "P1Y1M")]
OTHERS = ["true", *typed("boolean", "0"), "<urn:a>", '"x"^^<urn:t>', '"y"^^<urn:t>', "UNDEF"]
ALL = NUMBERS + STRINGS + TIMES + DURATIONS + OTHERS
NUMERALS = ['" 1"', '"+1"', '"1.50"', '"1e2"', '"-INF"', '"1_0"', '"0x1"', '"2020-02-30"']

UNARY = """! - + ABS CEIL FLOOR ROUND LANG isNumeric isLiteral isIRI STRLEN UCASE LCASE BOUND
    ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512 YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ"""
BINARY = "CONCAT CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER LANGMATCHES REGEX sameTerm COALESCE"
CASTS = """string boolean integer decimal float double dateTime date time gYear gYearMonth gMonthDay
    duration dayTimeDuration yearMonthDuration"""

CASES = {
    **{f"?a {sign} ?b": [NUMBERS + OTHERS + ['"7"']] * 2 for sign in "+-*/"},
    **{f"?a {sign} ?b": [ALL] * 2 for sign in ("=", "!=", "<", ">=", "&&", "||")},
    **{f"?a {sign} (?b)": [TIMES, TIMES + DURATIONS] for sign in "+-"},
    **{f"{name}(?a)": [ALL] for name in UNARY.split()},
    **{f"xsd:{name}(?a)": [ALL + NUMERALS] for name in CASTS.split()},
    **{f"{name}(?a, ?b)": [[*STRINGS, "1", "<urn:a>"]] * 2 for name in BINARY.split()},
    "SUBSTR(?a, ?b, ?c)": [STRINGS, ["1", "2", "9"], ["0", "1", "9"]],
    'REPLACE(?a, ?b, "[$0]")': [STRINGS, ['"b"', '"[a-c]+"', '"^."', '"(x)|c$"']],
    "IF(?a, 1, 2)": [ALL],
    "?a IN (?b, 6)": [NUMBERS + OTHERS] * 2,
}


def meaning(text, datatype, language):
    if datatype in (XSD + "float", XSD + "double", XSD + "decimal"):
        return datatype, "NaN" if math.isnan(float(text)) else pytest.approx(float(text))
    try:
        return datatype, value_of(Literal(text, datatype, language))
    except Unsupported:
        return datatype, text


def ours(query):
    for *numbers, term in Reasoner(Ontology()).sparql(query):
        datatype = getattr(term, "datatype", "iri") or XSD + "string"
        found = meaning(str(term), str(datatype), getattr(term, "language", None) or "")
        yield tuple(map(int, numbers)), None if term is None else found


def theirs(query):
    for *numbers, term in pyoxigraph.Store().query(query, prefixes={"xsd": XSD}):
        language = getattr(term, "language", None) or ""
        datatype = term.datatype.value if hasattr(term, "datatype") else "iri"
        found = term and meaning(term.value, XSD + "string" if language else datatype, language)
        yield tuple(int(each.value) for each in numbers), found


def departs(expression, operands):
    """Where pyoxigraph has an error and the specification a value, or the other way round."""
    name, text = expression.split("(")[0], " ".join(operands)
    if expression == "?a / ?b":
        return operands[0] in ("0", "0.0") and operands[1] in ("2.5", "-2.5", "24.7")
    if expression in ("?a < ?b", "?a >= ?b"):
        return "NaN" in text or set(operands) <= set(OTHERS)
    if expression in ("?a && ?b", "?a || ?b") or name in ("!", "IF"):
        return "@" in text
    if expression == "?a - (?b)" and set(operands) <= set(TIMES):  # it has no implicit zone
        return len({each in ZONED for each in operands}) == 2 or text.count("dateTime") == 1
    if name in ("+", "-", "xsd:dayTimeDuration", "xsd:yearMonthDuration"):
        return operands[0] in DURATIONS
    return name.startswith("xsd:") and operands == ['" 1"']


@pytest.mark.parametrize("expression", CASES)
def test_both_give_the_same(expression):
    columns = dict(zip("abc", CASES[expression], strict=False))
    tables = " ".join(
        f"VALUES (?n{name} ?{name}) {{ {' '.join(f'({n} {t})' for n, t in enumerate(terms))} }}"
        for name, terms in columns.items()
    )
    query = f"SELECT {' '.join('?n' + name for name in columns)} ({expression} AS ?x) {{{tables}}}"
    found, expected = dict(ours(query)), dict(theirs(query))
    assert any(expected.values()) and len(found) == len(expected)
    for numbers in expected:
        operands = [terms[n] for terms, n in zip(columns.values(), numbers, strict=True)]
        if found[numbers] != expected[numbers] and not departs(expression, operands):
            pytest.fail(f"{operands}: {found[numbers]}, not {expected[numbers]}")
