"""Typeset the maths while building.

A page then needs no script to show it, nothing moves as it loads, and bad TeX is a warning.
"""

import html
import json
import os
import re
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from .assets import asset_folder, preload
from .node import run_script

LOGGER = logging.getLogger(__name__)
_FONTS = "FONT_FOLDER"  # its address depends on the page
# Every formula needs these. Left alone, a browser asks for them in turn, and lays out after each.
_FIRST_FONTS = ("mjx-stx-zero", "mjx-stx-brk", "mjx-stx-n")

# What sphinx.ext.mathjax writes: a tag, perhaps an equation number, then the delimited TeX.
_FORMULA = re.compile(
    r'(?P<opening><(?P<tag>span|div) class="(?:[^"]* )?math [^"]*nohighlight[^"]*"[^>]*>\s*'
    r'(?:<span class="eqno">.*?</span>)?\s*)'
    r"(?P<tex>\\[^<]*)(?=</(?P=tag)>)"
)


def _tex(formula: re.Match[str]) -> str:
    tex = html.unescape(formula["tex"]).strip()
    return tex[2:-2] if tex.startswith((r"\(", r"\[")) else tex


def _fill_in(page: str, formulas: list[str], css: str, fonts: str) -> str:
    typeset = iter(formulas)
    page = _FORMULA.sub(lambda formula: formula["opening"] + next(typeset), page)
    head = [preload(f"{fonts}/{font}.woff2") for font in _FIRST_FONTS]
    head += [f"<style>{css.replace(_FONTS, fonts)}</style>", "</head>"]
    return page.replace("</head>", "\n".join(head), 1)


def _typeset_site(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    pages = {path: path.read_text("utf-8") for path in sorted(Path(app.outdir).rglob("*.html"))}
    pages = {path: page for path, page in pages.items() if _FORMULA.search(page)}
    formulas = [
        [{"tex": _tex(each), "display": each["tag"] == "div"} for each in _FORMULA.finditer(page)]
        for page in pages.values()
    ]
    results = json.loads(run_script("typeset.mjs", _FONTS, stdin=json.dumps(formulas)))
    for (path, page), result in zip(pages.items(), results, strict=True):
        for problem in result["errors"]:
            LOGGER.warning("%s: bad TeX: %s", path.relative_to(app.outdir), problem)
        fonts = Path(os.path.relpath(asset_folder(app) / "maths", path.parent)).as_posix()
        path.write_text(_fill_in(page, result["html"], result["css"], fonts), "utf-8")


def _drop_runtime(
    app: Sphinx, page: str, template: str, context: dict[str, list[object]], doctree: object
) -> None:
    scripts = context["script_files"]
    scripts[:] = [script for script in scripts if not _is_mathjax(app, script)]


def _is_mathjax(app: Sphinx, script: object) -> bool:
    body = getattr(script, "attributes", {}).get("body") or ""
    address = getattr(script, "filename", None)
    return address == app.config.mathjax_path or body.startswith("window.MathJax")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _drop_runtime, priority=900)
    app.connect("build-finished", _typeset_site)
