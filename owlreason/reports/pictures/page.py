"""Self-contained HTML pages."""

from __future__ import annotations

from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files

from owlreason.reports.tree import printable


def html_text(text: object) -> str:
    return escape(printable(str(text)))


def style_sheet(package: str, name: str) -> str:
    return files(package).joinpath(f"{name}.css").read_text("utf-8")


def build_page(title: str, body: str, package: str, name: str) -> str:
    """`body` with the files `name`.css and `name`.js of `package` inlined.

    The page's policy lets it load nothing and run no script but that one.
    """
    style = style_sheet(__package__, "page") + style_sheet(package, name)
    script = files(package).joinpath(f"{name}.js").read_text("utf-8")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{html_text(title)}</title>
<style>
{style}</style>
</head>
<body>
{body}
<script>{script}</script>
</body>
</html>
"""
