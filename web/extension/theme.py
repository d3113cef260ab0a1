"""Adjust what the theme and the other extensions write, and take out what the book does not use."""

import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from web.numbering import chapter_of

from .assets import preload
from .node import WEB

# styles/boxes.css, styles/icons.css and site_search.py replace these.
_UNUSED_STYLES = ("proof.css", "exercise.css")
_UNUSED_SCRIPTS = ("fontawesome", "language_data", "searchindex", "searchtools", "sphinx_highlight")
_ICON_RULES = (
    r'(?<=\})\.fa-[\w:.,-]+:before\{content:"[^"]*"\}|@font-face\{[^}]*vendor/fontawesome[^}]*\}'
)
# Fetched early, so that the text is not laid out twice.
_FIRST_FONTS = (
    "stix-two-text-latin-wght-normal",
    "stix-two-text-latin-wght-italic",
    "source-sans-3-latin-wght-normal",
    "source-code-pro-latin-wght-normal",
)
_REPAIRS = {
    rf'<script (?:defer )?src="[^"]*\b(?:{"|".join(_UNUSED_SCRIPTS)})\.js[^>]*></script>': "",
    # sphinx-proof and sphinx-exercise give these ids to every box alike.
    r' id="(?:proof|exercise|solution)-content"': "",
    # This label would hide the words "Show the code" from a screen reader.
    r' aria-label="Toggle hidden content"': "",
    # The sidebar's arrow has no name.
    r'<summary>(?=<span class="toctree-toggle")': '<summary aria-label="Pages in this section">',
    # Without JavaScript, "auto" would leave the page with no colours at all.
    r'data-theme="auto">': 'data-theme="light">',
}
# The theme has no colours for "auto", and resolves it only once the page has been drawn.
_RESOLVE_THEME = """
if (document.documentElement.dataset.mode === "auto") document.documentElement.dataset.theme =
  matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
"""
# Styles ask for this class, because `@media (scripting)` needs Safari 17.
_MARK_SCRIPTED = 'document.documentElement.classList.add("lm-scripted");'
# The theme's scripts throw where storage is blocked, so they get one that lasts a page.
_STAND_IN_STORAGE = """
for (const name of ["localStorage", "sessionStorage"]) {
  try {
    window[name].length;
  } catch {
    const items = new Map();
    const value = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => void items.set(key, String(text)),
      removeItem: (key) => void items.delete(key),
    };
    Object.defineProperty(window, name, { value });
  }
}
"""


def _set_logo(app: Sphinx, config: Config) -> None:
    config.html_logo = config.html_favicon = str(WEB / "logo.svg")
    config.html_theme_options["logo"] = {"text": config.html_title, "alt_text": ""}


def _number_sheet(app: Sphinx, doctree: nodes.document) -> None:
    """In the sidebar, a sheet goes by its chapter's number."""
    page = app.env.docname
    if "/exercises/" in page and (chapter := chapter_of(page)):
        entry = next(app.env.tocs[page].findall(nodes.reference))
        topic = entry.astext().removeprefix("Exercises: ")
        entry[:] = [nodes.Text(f"{chapter}. {topic[0].upper()}{topic[1:]}")]


def _adjust_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    fonts = context["pathto"]("_static/linemin/fonts", resource=True)
    styles = context["css_files"]
    styles[:] = [style for style in styles if Path(style.filename).name not in _UNUSED_STYLES]
    head = [preload(f"{fonts}/{font}.woff2") for font in _FIRST_FONTS]
    head.append(f"<script>{_STAND_IN_STORAGE}</script>")  # here, it precedes the theme's scripts
    context["metatags"] = context.get("metatags", "") + "\n".join(head)


def _rewrite(path: Path, repairs: dict[str, str]) -> None:
    text = path.read_text("utf-8")
    for fault, repair in repairs.items():
        text = re.sub(fault, repair, text)
    path.write_text(text, "utf-8")


def _repair_site(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    for page in site.rglob("*.html"):
        _rewrite(page, _REPAIRS)
    _rewrite(site / "_static/styles/pydata-sphinx-theme.css", {_ICON_RULES: ""})
    shutil.rmtree(site / "_static/vendor/fontawesome", ignore_errors=True)
    for pattern in (*_UNUSED_STYLES, *(f"{name}.js*" for name in _UNUSED_SCRIPTS)):
        for path in site.rglob(pattern):
            path.unlink()


def setup(app: Sphinx) -> None:
    app.add_js_file(None, body=_MARK_SCRIPTED + _RESOLVE_THEME, priority=100)
    app.connect("build-finished", _repair_site, priority=700)  # once all is copied
    app.connect("config-inited", _set_logo, priority=100)
    app.connect("doctree-read", _number_sheet, priority=900)  # once its contents are listed
    app.connect("html-page-context", _adjust_page, priority=900)
