"""The IRIs that the identifiers of an OBO file stand for."""

from __future__ import annotations

import re
from typing import Final, final

from owlreason.formats.base import terms as t
from owlreason.formats.obo.syntax import Stanza, described_xref, unquote

OBO: Final = "http://purl.obolibrary.org/obo/"
IN_OWL: Final = "http://www.geneontology.org/formats/oboInOwl#"

_TO_ENCODE: Final = re.compile(r"[^-.*_0-9A-Za-z\x80-\U0010ffff]")


@final
class Names:
    def __init__(self, header: Stanza, typedefs: list[Stanza]) -> None:
        name = (header.values("ontology") or ["TEMP"])[0]
        self._local: Final = (name if "://" in name else OBO + name) + "#"
        self.prefixes: Final[dict[str, str]] = {}
        for value in header.values("idspace"):
            words = value.split()
            if len(words) > 1:
                self.prefixes[words[0]] = words[1]
        self._spaces: Final = {**t.STANDARD_PREFIXES, "oboInOwl": IN_OWL, **self.prefixes}
        self._iris: Final[dict[str, str]] = {}
        self.shorthands: Final[set[str]] = set()
        """The plain names of relations that stand for an identifier which they cross-reference."""
        for stanza in typedefs:
            xrefs = [described_xref(xref)[0].split() for xref in stanza.values("xref")]
            known = [words[0] for words in xrefs if words and ":" in words[0]]
            if ":" not in stanza.id and known:
                preferred = [xref for xref in known if xref.startswith(("BFO:", "RO:"))]
                self._iris[stanza.id] = self.iri((preferred or known)[0])
                self.shorthands.add(stanza.id)
        self.metadata: Final = self._that_say(typedefs, "is_metadata_tag")
        """The relations that are annotation properties."""
        self.class_level: Final = self._that_say(typedefs, "is_class_level")
        """The relations whose target is the class itself, not one of its members."""

    def _that_say(self, typedefs: list[Stanza], tag: str) -> set[str]:
        return {self.iri(stanza.id) for stanza in typedefs if stanza.says(tag)}

    def iri(self, identifier: str) -> str:
        iri = self._iris.get(identifier)
        if iri is None:
            plain = unquote(identifier)
            prefix, colon, local = plain.partition(":")
            if not colon:
                iri = self._local + plain
            elif prefix in self._spaces:
                iri = self._spaces[prefix] + local
            elif local.startswith("//") or prefix == "urn":
                iri = plain
            elif local.isalnum():
                iri = f"{OBO}{prefix}_{local}"
            else:
                iri = f"{OBO}{prefix}{'#_' if '_' in local else '_'}{_encoded(local)}"
            self._iris[identifier] = iri
        return iri


def _encoded(local: str) -> str:
    return _TO_ENCODE.sub(lambda found: f"%{ord(found.group()):02X}", local)
