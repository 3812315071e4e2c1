"""One document, in whichever syntax it is."""

from __future__ import annotations

from typing import Final, final

from owlreason.errors import InputError
from owlreason.formats.base import syntaxes
from owlreason.formats.base.content import ALL_ANNOTATIONS, LABELS, Content
from owlreason.formats.base.faults import fault
from owlreason.formats.base.iris import is_absolute
from owlreason.formats.base.pool import Pool
from owlreason.formats.base.terms import Triple
from owlreason.formats.bytes.decoding import has_strays, to_utf8
from owlreason.formats.rdf.graph import has_meaning
from owlreason.formats.rdf.translation import read_header
from owlreason.model.vocabulary import OWL, RDF, RDFS

WORTH_SKIMMING = 1 << 18
"""In bytes: a smaller file is parsed before the expression for skimming is compiled."""


@final
class Document:
    """`path` is the file, `iri` the name of its ontology, and `imports` what it imports itself."""

    def __init__(
        self, path: str, content: Content, rdf: list[Triple] | None, blank_prefix: str
    ) -> None:
        self.path: Final = path
        self.iri: Final = content.iri
        self.version_iri: Final = content.version_iri
        self.imports: Final = tuple(content.imports)
        self.content = content
        """For a syntax of RDF, only the header until the triples are translated."""
        self.rdf: Final = rdf
        self._blank_prefix: Final = blank_prefix

    def triples(self) -> list[Triple]:
        """All that the document says, annotations too. No two documents share a blank node."""
        if self.rdf is not None:
            return self.rdf
        from owlreason.formats.rdf.mapping import content_triples

        return content_triples(self.content, "_:x" + self._blank_prefix[2:])


def parse_document(
    path: str,
    data: bytes,
    base: str,
    blank_prefix: str,
    pool: Pool,
    encoding: str | None,
    wanted: int,
) -> Document:
    data = to_utf8(path, data, encoding)
    if not has_strays(path, data):
        return _parse(path, data, base, blank_prefix, pool, wanted)
    from urllib.parse import unquote

    from owlreason.formats.bytes.strays import Strays

    strays = Strays(path, data)
    try:
        document = _parse(path, strays.guessed(), base, blank_prefix, pool)
    except InputError:
        if _is_broken(path, strays.masked(), base):
            raise
        raise strays.refusal() from None
    # A wrong guess in a comment costs nothing, but in an IRI it would make one thing two.
    doubtful = [iri for iri in _iris(document) if "%" in iri or not iri.isascii()]
    if doubtful:
        certain = _iris(_parse(path, strays.masked(), base, blank_prefix, Pool()))
        for iri in doubtful:
            if iri not in certain:
                raise strays.refusal(unquote(iri))
    if wanted != ALL_ANNOTATIONS and document.rdf is None:
        document = _parse(path, strays.guessed(), base, blank_prefix, pool, wanted)
    document.content.notes.append(strays.warning())
    return document


def _is_broken(path: str, data: bytes, base: str) -> bool:
    try:
        _parse(path, data, base, "_:", Pool())
    except InputError:
        return True
    return False


def _iris(document: Document) -> dict[str, None]:
    terms = [term for triple in document.triples() for term in triple]
    return dict.fromkeys([term if isinstance(term, str) else term.datatype for term in terms])


def _parse(
    path: str, data: bytes, base: str, blank_prefix: str, pool: Pool, wanted: int = ALL_ANNOTATIONS
) -> Document:
    """Each reader is imported on first use, so that a file pays only for its own syntax."""
    syntax = syntaxes.recognise(path, data)
    if syntax == syntaxes.XML:
        return _parse_xml(path, data, base, blank_prefix, pool, wanted)
    if syntax == syntaxes.FUNCTIONAL:
        from owlreason.formats.structural.functional_reader import read_functional

        content = read_functional(path, data.decode(), base, blank_prefix, pool)
    elif syntax == syntaxes.MANCHESTER:
        from owlreason.formats.manchester.reader import read_manchester

        content = read_manchester(path, data.decode(), base, blank_prefix, pool)
    elif syntax == syntaxes.OBO:
        from owlreason.formats.obo.reader import read_obo

        content = read_obo(path, data.decode(), base, blank_prefix, pool, wanted)
    elif syntax == syntaxes.JSON_LD:
        return _parse_json_ld(path, data, base, blank_prefix)
    else:
        from owlreason.formats.rdf.reader import read_turtle

        triples, prefixes = read_turtle(path, data, base, blank_prefix)
        return _rdf_document(path, triples, prefixes, blank_prefix)
    return Document(path, content, None, blank_prefix)


def _parse_json_ld(path: str, data: bytes, base: str, blank_prefix: str) -> Document:
    from owlreason.formats.rdf.reader import read_json_ld

    triples, prefixes = read_json_ld(path, data, base, blank_prefix)
    undefined = {key for key in {triple[1] for triple in triples} if not is_absolute(key)}
    kept = [triple for triple in triples if triple[1] not in undefined]
    document = _rdf_document(path, kept, prefixes, blank_prefix)
    for key in sorted(undefined):
        is_logic = any(has_meaning(namespace + key) for namespace in (RDF, RDFS, OWL))
        remarks = document.content.omissions if is_logic else document.content.notes
        remarks.append(f"{path}: skipped the key {key[:60]!r}, which the @context does not define")
    return document


def _parse_xml(
    path: str, data: bytes, base: str, blank_prefix: str, pool: Pool, wanted: int
) -> Document:
    from owlreason.formats.bytes.xml_input import read_prolog

    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    prolog = read_prolog(path, data)
    namespace, name = prolog.root_name()
    has_rdf_name = any(key.endswith((":about", ":ID")) for key in prolog.attributes)
    if name == "Ontology" and namespace in (OWL, OWL[:-1], "") and not has_rdf_name:
        from owlreason.formats.structural.owlxml_reader import read_owlxml

        content = read_owlxml(path, data, base, blank_prefix, pool)
        return Document(path, content, None, blank_prefix)
    if RDF not in prolog.prefixes().values() and name != "RDF":
        raise fault(path, f"this XML is neither RDF/XML nor OWL/XML: its root is <{prolog.root}>")
    if wanted != ALL_ANNOTATIONS and len(data) >= WORTH_SKIMMING:
        from owlreason.formats.rdf.xml.skimming import skim

        skimmed = skim(data, base, blank_prefix, prolog, wanted == LABELS)
        if skimmed is not None:
            document = _rdf_document(path, skimmed.triples, prolog.prefixes(), blank_prefix)
            document.content.passed_over = skimmed.passed_over
            return document
    from owlreason.formats.rdf.xml.reader import read_rdf_xml

    triples = read_rdf_xml(path, data, base, blank_prefix)
    return _rdf_document(path, triples, prolog.prefixes(), blank_prefix)


def _rdf_document(
    path: str, triples: list[Triple], prefixes: dict[str, str], blank_prefix: str
) -> Document:
    header = read_header(triples)
    header.prefixes = prefixes
    return Document(path, header, triples, blank_prefix)
