"""Put the site's scripts, styles and fonts in ``_static/linemin``, as web/bundle.mjs lists them."""

from pathlib import Path

from sphinx.application import Sphinx

from .node import run_script


def asset_folder(app: Sphinx) -> Path:
    return Path(app.outdir) / "_static" / "linemin"


def preload(font: str) -> str:
    return f'<link rel="preload" as="font" crossorigin href="{font}">'


def link(app: Sphinx, file: str, **attributes: str) -> None:
    """Give the page that is being read this style sheet or script."""
    app.env.metadata[app.env.docname].setdefault("assets", {})[file] = attributes


def _add_links(app: Sphinx, page: str, *_: object) -> None:
    for file, attributes in app.env.metadata.get(page, {}).get("assets", {}).items():
        if file.endswith(".css"):
            app.add_css_file(f"linemin/{file}", priority=910)  # after book.css
        else:
            app.add_js_file(f"linemin/{file}", **attributes)


def _bundle(app: Sphinx) -> None:
    if app.builder.format == "html":
        run_script("bundle.mjs", str(asset_folder(app)))


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _bundle)
    app.connect("html-page-context", _add_links)
    app.add_css_file("linemin/book.css", priority=900)
    app.add_js_file("linemin/book.js", loading_method="defer")
