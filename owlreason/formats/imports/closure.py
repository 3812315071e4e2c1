"""Reading a document and everything that it imports."""

from __future__ import annotations

from typing import Final, final

from owlreason.formats.base.content import ALL_ANNOTATIONS
from owlreason.formats.base.faults import fault
from owlreason.formats.bytes.unpacking import Files
from owlreason.formats.documents import Document
from owlreason.formats.imports.loader import Loader, comparable, names_of
from owlreason.formats.imports.policy import ImportPolicy
from owlreason.formats.rdf.vocabulary.protege import is_built_in, needs_no_file


@final
class Closure:
    """`documents` has the root first. `omissions` names the imports that were left out."""

    def __init__(
        self,
        path: str,
        policy: ImportPolicy | None,
        blank_letter: str = "d",
        wanted: int = ALL_ANNOTATIONS,
    ) -> None:
        policy = policy or ImportPolicy()
        self.loader: Final = Loader(blank_letter, Files(policy.piped), policy.encoding, wanted)
        self.documents: Final = [self.loader.load(path)]
        self.omissions: Final[list[str]] = []
        if self.documents[0].imports or policy.catalog is not None:
            self._follow_imports(policy)

    def _follow_imports(self, policy: ImportPolicy) -> None:
        from owlreason.formats.imports.resolution import Resolver

        resolver = Resolver(self.loader, policy, self.documents[0].path)
        known: set[str] = set()
        missing: list[tuple[Document, str, str]] = []
        for importer in self.documents:  # grows while it is read
            known.update(names_of(importer))
            for iri in importer.imports:
                if comparable(iri) in known or is_built_in(iri):
                    continue
                found = resolver.find(iri, importer)
                if isinstance(found, str):
                    if not needs_no_file(iri):
                        missing.append((importer, iri, found))
                    continue
                known.update([comparable(iri), *names_of(found)])
                if found not in self.documents:
                    self.documents.append(found)
        for importer, iri, reason in missing:
            if comparable(iri) in known:
                continue  # a later document has that name, or led to it
            known.add(comparable(iri))
            if not policy.ignore_missing:
                raise fault(importer.path, _missing_import(iri, reason, policy))
            self.omissions.append(f"{importer.path}: left out the import <{iri}>, which {reason}")


def _missing_import(iri: str, reason: str, policy: ImportPolicy) -> str:
    download = "" if policy.fetch else " download it with --fetch-imports,"
    return (
        f"the import <{iri}> {reason}. Put its file beside this one, name it in a --catalog,"
        f"{download} or go on without it with --ignore-missing-imports"
    )
