"""The built book, served under a sub-path and read in a Chromium that reaches no other host.

LINEMIN_SITE names a built folder to test; without it, the book is built here with warnings as
errors. LINEMIN_REQUIRE_BROWSER=1 makes a missing Chromium a failure instead of a skip.
"""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from sphinx_external_toc.parsing import parse_toc_yaml

from web.tools.browser import NO_BROWSER, find_chromium, launch
from web.tools.server import served

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_MS = 90_000
# Otherwise each start of Python also has the other core optimise code that will hardly run again.
OPTIMISE_LATE = "--wasm-tiering-budget=1000000000"
LONGEST = ("test_jupyterlab.py", "test_pdf.py", "test_teaching.py")


def pytest_generate_tests(metafunc):
    """A test that takes `page_path` runs on every page of the book."""
    if "page_path" in metafunc.fixturenames:
        if built := os.environ.get("LINEMIN_SITE"):
            pages = [path.relative_to(built) for path in Path(built).glob("chapters/**/*.html")]
        else:
            pages = [Path(name) for name in parse_toc_yaml(ROOT / "_toc.yml")]
        paths = sorted(page.with_suffix(".html").as_posix() for page in pages)
        metafunc.parametrize("page_path", [*paths, "search.html"], scope="module")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Under pytest-xdist, keep the tests that share a page in one process, and start long ones."""
    items.sort(key=lambda item: item.path.name not in LONGEST)
    for item in items:
        names = getattr(item, "fixturenames", ())
        if "page_path" in names:
            item.add_marker(pytest.mark.xdist_group(item.callspec.params["page_path"]))
        elif "shared_page" in names:
            item.add_marker(pytest.mark.xdist_group(item.path.name))


@pytest.fixture(scope="session")
def site_dir(tmp_path_factory):
    if built := os.environ.get("LINEMIN_SITE"):
        assert (Path(built) / "index.html").exists(), f"LINEMIN_SITE={built} is no built site"
        return Path(built).resolve()
    output = tmp_path_factory.mktemp("book")
    command = [Path(sys.executable).with_name("jupyter-book"), "build", ROOT, "-W", "--keep-going"]
    environment = os.environ | {"LINEMIN_SOLUTIONS": "yes"}
    subprocess.run([*command, "-q", "--path-output", output], check=True, env=environment)
    return output / "_build" / "html"


@pytest.fixture(scope="session")
def site_url(site_dir):
    with served(site_dir) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        executable = find_chromium(playwright)
        if executable is None:
            give_up = pytest.fail if os.environ.get("LINEMIN_REQUIRE_BROWSER") else pytest.skip
            give_up(f"browser tests not run: {NO_BROWSER}")
        yield launch(playwright, executable, OPTIMISE_LATE)


def watch(page):
    """Collect in `page.problems` each script error, failed request and call to another host."""
    page.problems = problems = []

    def on_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:")):
            problems.append(f"asked another host for {request.url}")

    page.on("request", on_request)
    page.on("response", lambda r: r.status >= 400 and problems.append(f"{r.status} {r.url}"))
    page.on("pageerror", lambda error: problems.append(f"threw {error}"))
    page.on("console", lambda m: m.type == "error" and problems.append(f"logged {m.text}"))


@pytest.fixture(scope="session")
def new_context(browser, site_url):
    """Make a browser profile, which the caller closes; its pages take site-relative addresses."""

    def make(**options):
        context = browser.new_context(**{"base_url": site_url} | options)
        context.set_default_timeout(PATIENCE_MS)
        context.on("page", watch)
        return context

    return make


@pytest.fixture
def open_page(new_context):
    """Open a page of the site in a fresh profile, with options for Playwright's `new_context`."""
    contexts = []

    def open_(path, **options):
        contexts.append(new_context(**options))
        page = contexts[-1].new_page()
        page.goto(path)
        return page

    yield open_
    for context in contexts:
        context.close()
