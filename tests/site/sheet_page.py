"""Work a sheet's forms, and a chapter's algorithm cells, as a reader does."""

import json
import re
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

SHEET = "chapters/exercises/03-fibonacci-golden.html"
INDEX = "chapters/exercises/index.html"

expect.set_options(timeout=60_000)


class Exercise:
    # XPath, because Playwright's own CSS engine walks every element of the page on each use.
    BOX = "//*[@id='{}']"

    def __init__(self, page, label):
        self.page, self.label = page, label
        self.box = page.locator(self.BOX.format(label))
        self.viewer = self.box.locator(".lm-player")
        self.form = self.box.locator("form")
        self.field = self.box.locator("input[name=answer]")
        self.editor = self.box.locator(".cm-content")
        self.said = self.box.get_by_role("status").and_(self.part("said"))

    def part(self, name):
        return self.box.locator(f".lm-{name}")

    def press(self, name):
        self.box.get_by_role("button", name=name).first.click()
        return self

    def settled(self):
        expect(self.form).not_to_have_attribute("data-busy", "")
        return self

    def enter(self, text):
        self.field.fill(text)
        self.field.press("Enter")
        return self.settled()

    def write(self, source):
        """Replace the code, as by pasting."""
        self.editor.press("ControlOrMeta+a")
        self.editor.evaluate(
            """(editor, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
            }""",
            source,
        )
        return self

    def run(self, source):
        self.write(source).editor.press("Control+Enter")
        return self.settled()

    def set_seed(self, seed):
        self.box.get_by_role("textbox", name="Seed").fill(seed)
        self.page.keyboard.press("Enter")
        return self.settled()

    @property
    def code(self):
        self.editor.scroll_into_view_if_needed()
        return "\n".join(self.editor.locator(".cm-line").all_text_contents())

    @property
    def status(self):
        return self.said.locator("> div").get_attribute("data-status")

    @property
    def message(self):
        return "\n".join(self.said.locator("p, pre").all_text_contents())

    @property
    def earlier(self):
        return self.part("earlier").locator("pre").all_text_contents()

    def place_of(self, x):
        """Where x lies on a game's plot, judged by the first and last ticks of its axis."""
        self.part("plot-frame").scroll_into_view_if_needed()
        ticks = self.part("plot-frame").locator("> svg > g").first.locator(".tick")
        (u, left), (v, right) = (
            (float(tick.text_content()), tick.evaluate("tick => tick.getScreenCTM().e"))
            for tick in (ticks.first, ticks.last)
        )
        frame = self.part("plot-frame").bounding_box()
        return left + (right - left) * (x - u) / (v - u), frame["y"] + frame["height"] / 2


class Algorithm(Exercise):
    BOX = "//form[@data-label='{}']/.."

    def __init__(self, page, name):
        super().__init__(page, name)
        self.table = page.locator(f".lm-table-of-{name}")

    def box_for(self, parameter):
        return self.form.locator(f"input[data-name={parameter}]")


@contextmanager
def held_back(page, pattern):
    """Keep one file from arriving until the block ends."""
    held = []
    page.context.route(pattern, lambda route: held.append(route))
    yield
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()


def stored(page):
    return page.evaluate("({ ...localStorage })")


def export(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Export my work").first.click()
    return json.loads(Path(download.value.path()).read_text("utf-8"))


def import_(page, content):
    """Choose a file with this content, and return the page's report on it."""
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    report = page.locator(".lm-report").first
    report.evaluate("report => report.replaceChildren()")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Import").first.click()
    chooser.value.set_files({"name": "work.json", "mimeType": "application/json", "buffer": data})
    expect(report).to_have_text(re.compile("."))
    return report.text_content()
