"""One report in three forms: text, Markdown and HTML."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from html import escape

from owlreason import model as m
from owlreason.reports.naming import Naming
from owlreason.reports.outline import Line
from owlreason.reports.tree import printable

_LINE = 96
_WIDEST_COLUMN = 72
_NO_AXIOM = "no axiom is needed: it holds in every ontology"
_PICTURES = "owlreason.reports.pictures"


class TextLayout:
    """Whatever comes from the ontology goes through `code` before it joins other text."""

    def __init__(self, naming: Naming) -> None:
        self.naming = naming

    def code(self, text: str) -> str:
        return text

    def plain(self, text: str) -> str:
        """A message of ours, which may quote the ontology."""
        return printable(text)

    def option(self, text: str) -> str:
        return f"`{text}`"

    def verdict(self, claim: m.Axiom | None) -> str:
        """That `claim` follows. None is the inconsistency."""
        if claim is None or claim == m.SubClassOf(m.THING, m.NOTHING):
            return "The ontology is inconsistent"
        if isinstance(claim, m.SubClassOf) and claim.sup == m.NOTHING:
            empty = claim.sub
            if isinstance(empty, (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom)):
                if empty.filler in (m.THING, m.TOP_DATATYPE):
                    return f"{self.code(self.naming.show(empty.property))} can have no values"
            return f"{self.code(self.naming.show(empty))} is unsatisfiable"
        return f"{self.code(self.naming.show(claim))} follows"

    def heading(self, text: str) -> list[str]:
        return [text + ":"]

    def caption(self, text: str) -> list[str]:
        return self.remark(text + ":")

    def remark(self, text: str) -> list[str]:
        return textwrap.wrap(text, _LINE, initial_indent="  ", subsequent_indent="  ")

    def paragraph(self, text: str) -> list[str]:
        return [text]

    def block(self, lines: list[str]) -> list[str]:
        return [f"    {line}" for line in lines]

    def axioms(self, axioms: Sequence[m.Axiom]) -> list[str]:
        shown = [self.naming.show(axiom) for axiom in axioms]
        width = max([len(text) for text in shown if len(text) <= _WIDEST_COLUMN], default=0)
        return [
            f"    {text:{width}}  [{source}]" if source else f"    {text}"
            for text, source in zip(shown, map(self.naming.short_source, axioms), strict=True)
        ] or [f"    {_NO_AXIOM}"]

    def outline(self, lines: Sequence[Line]) -> list[str]:
        return [
            f"    {'| ' * line.depth}{_label(line)}{line.text}  [{line.note}]" for line in lines
        ]


def _label(line: Line) -> str:
    return f"Lemma {line.number}: " if line.number and not line.is_reference else ""


class MarkdownLayout(TextLayout):
    """All that comes from the ontology is set as code, in which nothing is markup."""

    def code(self, text: str) -> str:
        fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
        return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"

    def plain(self, text: str) -> str:
        return re.sub(r"[\\`*_<>\[\]&]", r"\\\g<0>", printable(text))

    def heading(self, text: str) -> list[str]:
        return [f"## {text}"]

    def remark(self, text: str) -> list[str]:
        return ["", text]

    def block(self, lines: list[str]) -> list[str]:
        return ["", *super().block(lines)]

    def axioms(self, axioms: Sequence[m.Axiom]) -> list[str]:
        lines = [""]
        for axiom in axioms:
            source = self.naming.short_source(axiom)
            place = f" ({self.code(source)})" if source else ""
            lines.append(f"- {self.code(self.naming.show(axiom))}{place}")
        return lines if axioms else ["", _NO_AXIOM.capitalize() + "."]

    def outline(self, lines: Sequence[Line]) -> list[str]:
        def note(line: Line) -> str:
            return line.note if re.fullmatch("[A-Za-z0-9, ]*", line.note) else self.code(line.note)

        return [""] + [
            f"{'  ' * line.depth}- {_label(line)}{self.code(line.text)} ({note(line)})"
            for line in lines
        ]


class HtmlLayout(TextLayout):
    """It folds without a script, since notebooks run none from their outputs."""

    @staticmethod
    def fragment(lines: list[str]) -> str:
        """For a notebook."""
        from owlreason.reports.pictures.page import style_sheet

        style = f"<style>{style_sheet(_PICTURES, 'reasons')}</style>"
        return "\n".join([f'<div class="owlreason">{style}', *lines, "</div>"])

    @staticmethod
    def page(title: str, lines: list[str]) -> str:
        from owlreason.reports.pictures.page import build_page

        buttons = '<button id="unfold">Unfold all</button> <button id="fold">Fold all</button>'
        body = ['<main class="owlreason">', f"<nav hidden>{buttons}</nav>", *lines, "</main>"]
        return build_page(title, "\n".join(body), _PICTURES, "reasons")

    def code(self, text: str) -> str:
        return f"<code>{_html_text(text)}</code>"

    def plain(self, text: str) -> str:
        return _html_text(text)

    def option(self, text: str) -> str:
        return self.code(text)

    def paragraph(self, text: str) -> list[str]:
        return self.remark(text)

    def heading(self, text: str) -> list[str]:
        return [f"<h3>{text}</h3>"]

    def remark(self, text: str) -> list[str]:
        return [f"<p>{text}</p>"]

    def block(self, lines: list[str]) -> list[str]:
        return ["<pre>" + "\n".join(map(_html_text, lines)) + "</pre>"]

    def axioms(self, axioms: Sequence[m.Axiom]) -> list[str]:
        items = [
            f"<li>{self.code(self.naming.show(axiom))}{_aside(self.naming.short_source(axiom))}</li>"
            for axiom in axioms
        ]
        return ["<ul>", *items, "</ul>"] if items else self.remark(_NO_AXIOM.capitalize() + ".")

    def outline(self, lines: Sequence[Line]) -> list[str]:
        html = ['<div class="proof">']
        for line, below in zip(lines, [*[each.depth for each in lines[1:]], 0], strict=True):
            label = f"<b>{_label(line)}</b>" if _label(line) else ""
            text = f"{label}{self.code(line.text)}{_aside(line.note)}"
            marks = f'data-rule="{line.rule}"'
            if line.number:
                marks += f' data-{"see" if line.is_reference else "lemma"}="{line.number}"'
            if below > line.depth:
                html.append(f"<details open {marks}><summary>{text}</summary>")
            elif line.stated:
                html.append(f'<details class="whole" {marks}><summary>{text}</summary>')
                html += [*self.axioms(line.stated), "</details>"]
            else:
                html.append(f'<div class="leaf" {marks}>{text}</div>')
            html += ["</details>"] * (line.depth - below)
        return [*html, "</div>"]


def _html_text(text: str) -> str:
    return escape(printable(text))


def _aside(text: str) -> str:
    return f" <small>{_html_text(text)}</small>" if text else ""
