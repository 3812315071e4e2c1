"""pytest's nodes for an ontology and its tests."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import pytest

from owlreason.errors import InputError, LimitError, OwlReasonError
from owlreason.pytest_plugin.checks import Checks
from owlreason.pytest_plugin.expectations import read_expectations
from owlreason.reasoner import Reasoner
from owlreason.reports.tree import printable


def _as_text(paragraphs: list[str]) -> str:
    return "\n".join(map(printable, "\n\n".join(paragraphs).split("\n")))


class OntologyItem(pytest.Item):
    def __init__(
        self,
        *,
        check: Callable[[], list[str]],
        place: tuple[Path, int],
        remarks: Callable[[], list[str]] = list,
        **node: Any,
    ) -> None:
        super().__init__(**node)
        self._check = check
        self._place = place
        self._remarks = remarks
        """What it has to say without failing."""

    def runtest(self) -> None:
        try:
            faults = self._check()
        except LimitError as error:
            faults = [f"Unknown: {error}"]
        except OwlReasonError as error:
            faults = [str(error)]
        with suppress(OwlReasonError):
            if remarks := self._remarks():
                self.user_properties.append(("owlreason", _as_text(remarks)))
        if faults:
            pytest.fail(_as_text([*faults, "{}:{}".format(*self._place)]), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self._place[0], self._place[1] - 1, self.name


class OntologyFile(pytest.File):
    def __init__(
        self,
        *,
        expectations: Path | None,
        catalog: Path | None,
        timeout: str,
        tests_properties: bool,
        **node: Any,
    ) -> None:
        super().__init__(**node)
        self._expectations = expectations
        self._catalog = catalog
        self._tests_properties = tests_properties
        try:
            self._timeout = float(timeout) if timeout else None
        except ValueError:
            raise pytest.UsageError(f"--owl-timeout: {timeout!r} is not a number") from None

    def collect(self) -> Iterator[pytest.Item]:
        file = self._expectations
        try:
            expected = [] if file is None else read_expectations(file)
            checks = Checks(Reasoner(self.path, self._timeout, catalog=self._catalog), expected)
        except InputError as error:
            raise self.CollectError(str(error)) from None
        except LimitError as error:
            raise self.CollectError(f"{self.path}: Unknown: {error}") from None
        item = partial(OntologyItem.from_parent, self)
        yield item(name="consistent", check=checks.consistency, place=(self.path, 1))
        remarks = list if self._tests_properties else checks.empty_properties
        yield item(name="coherent", check=checks.coherence, place=(self.path, 1), remarks=remarks)
        if self._tests_properties:
            yield item(name="properties", check=checks.properties, place=(self.path, 1))
        for each in {each.text: each for each in expected}.values():
            check = partial(checks.expectation, each)
            yield item(name=printable(each.text), check=check, place=(file, each.line))
