"""A new student's first hour: the archive, in an environment with nothing but JupyterLab.

These tests need the package index, to fill that environment.
"""

import json
import os
import secrets
import subprocess
import time
import venv
from zipfile import ZipFile

import nbformat
import pytest
from playwright.sync_api import expect
from uv import find_uv_bin

from web.extension.downloads import ARCHIVE
from web.notebooks.plain import ROOT

PATIENCE_MS = 240_000
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
ERRORS = "[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror"
EDIT_THIRD_CELL = (
    "code => jupyterapp.shell.currentWidget.model.cells.get(2).sharedModel.setSource(code)"
)
BREAKS = [
    ("if fc < fd:", "if fc > fd:", "kept the side of the higher point"),
    ("(math.sqrt(5) - 1)", "(math.sqrt(5) + 1)", "outside the interval"),
    ("b, d, fd = d, c, fc", "b, d = d, c", "fd still holds f of the old d"),
]

pytestmark = pytest.mark.xdist_group("clean environment")


class Laptop:
    def __init__(self, home, archive):
        self.home, self.folder = home, home / "my notes" / "linemin-notebooks"
        ZipFile(archive).extractall(self.folder.parent)
        venv.create(home / "venv")
        self.python = home / "venv/bin/python"
        self.environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | {
            "PATH": f"{self.python.parent}{os.pathsep}{os.environ['PATH']}",
            "PIP_CONSTRAINT": (ROOT / "constraints.txt").as_uri(),
            "PIP_COMPILE": "no",
            **{f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "DATA", "RUNTIME")},
        }

    def start(self, *arguments):
        return subprocess.Popen([self.python, *arguments], cwd=self.folder, env=self.environment)

    def succeeds(self, *arguments):
        return self.start(*arguments).wait() == 0


@pytest.fixture(scope="module")
def laptop(tmp_path_factory, site_dir):
    laptop = Laptop(tmp_path_factory.mktemp("laptop"), site_dir / ARCHIVE)
    wanted = ["--quiet", "-c", ROOT / "constraints.txt", "pip", "jupyterlab"]
    if subprocess.run([find_uv_bin(), "pip", "install", "-p", laptop.python, *wanted]).returncode:
        assert laptop.succeeds("-m", "ensurepip")
        assert laptop.succeeds("-m", "pip", "install", *wanted)
    absent = ["linemin", "ipywidgets", "numpy", "jupyterlab_myst"]
    look = f"from importlib.util import find_spec; assert not any(map(find_spec, {absent}))"
    assert laptop.succeeds("-c", look)
    return laptop


@pytest.fixture(scope="module")
def lab_url(laptop):
    # Or JupyterLab would draw only the cells in view.
    settings = laptop.home / "CONFIG/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    token = secrets.token_hex()
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"),
        f"--IdentityProvider.token={token}",
        # With these three, JupyterLab asks no other host for news, updates or extensions.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    with laptop.start("-m", "jupyterlab", *options) as server:
        try:
            # The server writes this page once it has written its address.
            while not list(laptop.home.glob("RUNTIME/jpserver-*-open.html")):
                assert server.poll() is None, "JupyterLab did not start"
                time.sleep(0.2)
            [record] = laptop.home.glob("RUNTIME/jpserver-*.json")
            url = json.loads(record.read_text())["url"]
            yield lambda name: f"{url}lab/workspaces/{name[:2]}/tree/{name}?token={token}"
        finally:
            server.terminate()


def command(page, name):
    page.wait_for_function(IDLE)
    page.evaluate("name => jupyterapp.commands.execute(name).then(() => {})", name)


def changes(control, action):
    before = control.locator(".lm-figure").first.inner_html()
    action()
    figure = control.locator(".lm-figure").first
    expect(figure).not_to_have_js_property("innerHTML", before, timeout=PATIENCE_MS)


def test_a_chapter_reads_well_then_installs_what_it_needs_and_runs(open_page, lab_url):
    page = open_page(lab_url("02-bracketing.ipynb"))
    page.set_default_timeout(PATIENCE_MS)
    page.wait_for_function(IDLE)
    page.locator("blockquote strong", has_text=" 2.1").first.wait_for()
    page.locator("blockquote mjx-container").first.wait_for()
    figures = page.locator(".jp-OutputArea figure img")
    figures.first.wait_for()
    figures.evaluate_all("images => Promise.all(images.map(image => image.decode()))")

    # Until the page is reloaded there is nothing to draw a widget, so a slider steps by itself.
    while not page.locator(".lm-stage[data-state=ready]").count():
        assert page.locator(ERRORS).all_inner_texts() == []
        assert page.locator(".jp-Cell.jp-mod-active ~ .jp-Cell").count(), "no slider was shown"
        command(page, "notebook:run-cell-and-select-next")
    expect(page.locator(".jp-OutputArea").first).to_contain_text("reload this page")
    stage = page.locator(".lm-stage").first
    stage.get_by_role("slider").press("Home")
    changes(stage, stage.get_by_role("button", name="Next").click)
    expect(stage.locator(".lm-stills")).to_be_hidden()
    command(page, "docmanager:save")
    page.reload()
    command(page, "notebook:run-all-cells")

    slider, live = page.locator(".lm-slider").first, page.locator(".lm-live").first
    slider.get_by_role("slider").press("End")
    changes(slider, lambda: slider.get_by_role("slider").press("ArrowLeft"))
    live.get_by_role("textbox").first.fill("(x - 7)^2 + 3")
    changes(live, lambda: live.get_by_role("textbox").first.press("Enter"))
    assert page.locator(ERRORS).all_inner_texts() == []


def test_golden_section_broken_in_three_ways_shows_each_break(open_page, laptop, lab_url):
    chapter = nbformat.read(laptop.folder / "03-fibonacci-golden.ipynb", 4)
    code = [cell for cell in chapter.cells if cell.cell_type == "code"]
    starts = ("import plots, watch", "def golden_section(", "watch(golden_section,")
    chosen = [next(cell for cell in code[1:] if start in cell.source) for start in starts]
    chapter.cells = [code[0], *chosen]
    nbformat.write(chapter, laptop.folder / "mine.ipynb")
    assert laptop.succeeds("-m", "jupyter", "execute", "mine.ipynb")  # it installs the widgets
    page = open_page(lab_url("mine.ipynb"))
    page.set_default_timeout(PATIENCE_MS)
    page.wait_for_function(IDLE)
    slider = page.locator(".lm-slider")
    for old, new, words in BREAKS:
        assert old in chosen[1].source
        page.evaluate(EDIT_THIRD_CELL, chosen[1].source.replace(old, new))
        command(page, "notebook:run-all-cells")
        expect(slider.locator(".lm-warning")).to_contain_text(words, timeout=PATIENCE_MS)
        expect(slider.locator("svg .lm-name").first).to_be_visible()
        expect(slider.locator(".lm-now")).to_have_count(1)
    slider.get_by_role("button", name="Full screen").click()
    page.wait_for_function("document.fullscreenElement?.matches('.lm-slider')")
    slider.get_by_role("slider").press("Home")
    expect(slider.locator(".widget-readout")).to_have_text("1")
    page.keyboard.press("PageDown")
    expect(slider.locator(".widget-readout")).to_have_text("2")


@pytest.mark.parametrize("name", ["exercises/03-fibonacci-golden.ipynb", "08-choosing.ipynb"])
def test_a_sheet_and_the_chapter_that_needs_scipy_run_from_first_cell_to_last(laptop, name):
    assert laptop.succeeds("-m", "jupyter", "execute", "--inplace", name)
    cells = [c for c in nbformat.read(laptop.folder / name, 4).cells if c.cell_type == "code"]
    assert all(cell.execution_count for cell in cells)
    assert "".join(output.text for output in cells[0].outputs).endswith("Ready.\n")
    assert [out.text for c in cells for out in c.outputs if out.get("name") == "stderr"] == []
