"""A pytest plugin: an ontology and a file of expectations come in, test items go out.

pytest loads this module in every run, so it imports nothing more until it is given an ontology.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pytest

_SETTINGS = {
    "ontology": ("FILE", "test that this ontology is consistent and coherent"),
    "expect": ("FILE", "a text file of what must and must not follow from it"),
    "catalog": ("FILE", "an XML catalog that locates its imports"),
    "timeout": ("SECONDS", "the time limit of each test"),
}


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("owlreason", "testing an ontology")
    for name, (metavar, purpose) in _SETTINGS.items():
        group.addoption(f"--owl-{name}", metavar=metavar, help=purpose)
        parser.addini(f"owl_{name}", purpose)
    purpose = "also test that each property can have values"
    group.addoption("--owl-properties", action="store_true", help=purpose)
    parser.addini("owl_properties", purpose, type="bool")


def _file(config: pytest.Config, name: str) -> Path | None:
    if given := config.getoption(f"owl_{name}"):
        return config.invocation_params.dir / str(given)
    folder = config.inipath.parent if config.inipath else config.rootpath
    return folder / str(given) if (given := config.getini(f"owl_{name}")) else None


@pytest.hookimpl(tryfirst=True)  # before -k selects among the items
def pytest_collection_modifyitems(
    session: pytest.Session, config: pytest.Config, items: list[pytest.Item]
) -> None:
    ontology, expectations = _file(config, "ontology"), _file(config, "expect")
    if ontology is None:
        if expectations is not None:
            raise pytest.UsageError("--owl-expect needs an --owl-ontology")
        return
    from owlreason.pytest_plugin.items import OntologyFile

    collector = OntologyFile.from_parent(
        session,
        path=ontology,
        nodeid=ontology.name,
        expectations=expectations,
        catalog=_file(config, "catalog"),
        timeout=config.getoption("owl_timeout") or config.getini("owl_timeout"),
        tests_properties=config.getoption("owl_properties") or config.getini("owl_properties"),
    )
    items.extend(session.genitems(collector))


def pytest_terminal_summary(terminalreporter: Any) -> None:
    """What a test has found that does not fail it. As a warning, `-W error` would make it do so."""
    for outcome in ("passed", "failed"):
        for report in terminalreporter.getreports(outcome):
            for key, text in getattr(report, "user_properties", ()):
                if key == "owlreason":
                    terminalreporter.section("owlreason (--owl-properties fails on these)")
                    terminalreporter.line(text)
