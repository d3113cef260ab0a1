"""A chapter's workbenches, edited and run as a reader does. They share one Python."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.chapters.algorithm_cells import source_of
from tests.site.accessibility import axe_findings
from tests.site.sheet_page import Algorithm, export, import_

CHAPTER = "chapters/03-fibonacci-golden.html"
LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 700}
GOLDEN = source_of("golden_section")
VERSION_2 = (Path(__file__).parent / "data" / "work-version-2.json").read_bytes()


@pytest.fixture(scope="module")
def shared_page(new_context):
    with new_context(reduced_motion="reduce", viewport=LAPTOP) as context:
        page = context.new_page()
        page.goto(CHAPTER)
        yield page


@pytest.fixture
def golden(shared_page):
    cell = Algorithm(shared_page, "golden_section")
    yield cell
    cell.press("Edit").press("Reset")
    assert shared_page.problems == []


def changed(old, new):
    assert old in GOLDEN
    return GOLDEN.replace(old, new)


def marked(bench, kind="now"):
    """The line of code that lies under a mark."""
    middle = "mark => { const box = mark.getBoundingClientRect(); return box.y + box.height / 2 }"
    y = bench.part(f"{kind}-line").evaluate(middle)
    code = bench.box.locator(".lm-pane :is(pre, .cm-content):visible")
    box, lines = code.bounding_box(), (bench.code if bench.editor.is_visible() else GOLDEN)
    lines = lines.splitlines()
    return lines[int((y - box["y"]) / box["height"] * len(lines))].strip()


def test_the_stepper_moves_the_mark_by_button_clicker_and_play(golden):
    page, counter = golden.page, golden.part("counter")
    assert golden.box.inner_text().count("def golden_section") == 1
    golden.box.get_by_role("slider").press("Home")
    assert marked(golden) == "fc = f(c)"
    assert marked(golden.press("Next")) == "fd = f(d)"
    expect(golden.part("values > .lm-on")).to_contain_text("= f(c)")
    golden.press("Full screen")
    expect(page.locator(":fullscreen").get_by_role("slider")).to_be_focused()
    for key, step in ("PageDown", 3), ("PageDown", 4), ("PageUp", 3):
        page.keyboard.press(key)
        expect(counter).to_contain_text(f"{step} / ")
    golden.press("Leave full screen")
    expect(page.locator(":fullscreen")).to_have_count(0)
    expect(golden.press("Back").part("narration")).to_contain_text("d = ")
    golden.box.get_by_role("slider").press("End")
    golden.press("Back").press("Play")
    assert marked(golden).startswith("return")
    expect(golden.box.get_by_role("button", name="Next")).to_be_disabled()


def test_a_click_in_the_code_starts_editing_there(golden):
    golden.box.locator(".lm-pane pre").get_by_text("while", exact=True).click(
        position={"x": 1, "y": 5}
    )
    expect(golden.editor).to_be_focused()
    golden.page.keyboard.type("#")
    assert golden.code == changed("while", "#while")
    expect(golden.part("now-line")).to_be_hidden()


def test_the_table_follows_the_readers_run_and_the_workbench_stays_put(golden):
    rows = golden.table.inner_text()
    golden.press("Run").settled()
    assert (golden.status, golden.table.inner_text()) == ("ran", rows)

    golden.box_for("f").fill("(x - 1)^2 + 3x")
    expect(golden.part("stale")).to_contain_text("Press Run")
    golden.box_for("tol").fill("0.001")
    golden.box_for("a").fill("-2")
    golden.box.evaluate("bench => bench.scrollIntoView()")
    top = golden.box.bounding_box()["y"]
    golden.page.keyboard.press("Enter")
    golden.settled()
    assert golden.box.bounding_box()["y"] == pytest.approx(top, abs=1)
    expect(golden.part("stale")).to_be_hidden()
    expect(golden.part("caption")).to_be_hidden()
    assert "formula('(x - 1)^2 + 3*x'), a=-2, b=2" in golden.part("call").text_content()
    assert "your run" in golden.table.inner_text()
    assert "0.7507" in golden.table.inner_text()  # f(c), where c = 4 − 2√5
    for part in "screen", "stepper", "now-line", "check", "said":
        expect(golden.part(part)).to_be_in_viewport(ratio=0.99)

    golden.press("Reset")
    expect(golden.part("caption")).to_be_visible()
    assert golden.table.inner_text() == rows
    expect(golden.press("Undo the reset").box_for("a")).to_have_value("-2")


@pytest.mark.parametrize(
    ("old", "new"), [("if fc < fd:", "if fc > fd:"), ("b, d, fd = d, c, fc", "b, d = d, c")]
)
def test_a_usual_mistake_is_said_once_and_marked_on_its_line(golden, old, new):
    golden.box_for("tol").fill("0.05")
    golden.press("Edit").run(changed(old, new))
    assert golden.status == "wrong"
    expect(golden.part("warning")).to_have_count(0)
    for part in "said", "fault-line", "screen":
        expect(golden.part(part)).to_be_in_viewport(ratio=0.99)
    assert marked(golden, "fault").startswith(new)
    assert set("abcd") <= set("".join(golden.part("screen .lm-name").all_text_contents()))
    golden.box.get_by_role("slider").press("ArrowLeft")
    expect(golden.part("fault-line")).not_to_be_in_viewport()


def test_a_stated_goal_is_used_and_saved(golden):
    golden.press("Edit").run(changed("fc < fd", "fc > fd"))
    assert golden.status == "wrong"
    golden.form.get_by_label("It seeks").select_option("maximum")
    golden.box_for("f").fill("sin(x)")
    assert golden.press("Run").settled().status == "ran"
    golden.form.get_by_label("the ends").fill("a, b")
    boxes = export(golden.page)["algorithms"]["golden_section"]["drafts"][0]["boxes"]
    assert boxes[-2:] == [{"name": "(goal)", "text": "maximum"}, {"name": "(ends)", "text": "a, b"}]
    expect(golden.press("Reset").part("stated")).to_be_hidden()
    expect(golden.press("Undo the reset").form.get_by_label("It seeks")).to_have_value("maximum")


def test_errors_and_prints_are_text_and_endless_code_keeps_its_steps(golden):
    golden.press("Edit").run(changed("if fc < fd:", "if fc < fd"))
    assert "SyntaxError: expected ':'" in golden.message
    expect(golden.part("stale")).to_contain_text("earlier run")
    golden.run(changed("    return", "    print('<b>a</b>')\n    return nothing,"))
    assert "NameError" in golden.message
    assert "<b>a</b>" in golden.message
    golden.run("def stuck(f, lo, hi, n):\n    f(lo)\n    while n:\n        hi += 1")
    assert "a loop may never end" in golden.message
    expect(golden.part("counter")).to_have_text("2 / 2")
    expect(golden.box_for("hi")).to_have_value("2")


def test_only_drawings_and_text_get_from_python_into_the_page(golden):
    html = '<p onclick="x()" id="y">kept</p><a href="#z">words</a><style>p{}</style><img>'
    patch = f"""import web.glue.algorithms as glue
usual, html = glue.view_data, {html!r}
def once(result):
    glue.view_data = usual
    frame = dict.fromkeys(["picture", "words", "values"], html)
    return usual(result) | {{"frames": [frame], "start": 0, "table": html}}
glue.view_data = once
"""
    golden.press("Edit").run(patch + GOLDEN)
    for part in "screen", "words > div", "values > div":
        assert golden.part(part).inner_html() == "<p>kept</p>words"
    assert golden.table.locator(".lm-mine").inner_html().endswith("</p><p>kept</p>words")


def test_it_fits_a_phone_passes_axe_and_prints_as_the_book(golden):
    page = golden.page
    golden.press("Edit").run(changed("if fc < fd:", "print(a)\n        if fc > fd:"))
    page.set_viewport_size(PHONE)
    golden.part("check").evaluate("run => run.scrollIntoView(false)")
    expect(golden.press("Run").settled().part("said")).to_be_in_viewport(ratio=0.99)
    assert golden.part("screen").bounding_box()["y"] < golden.part("pane").bounding_box()["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    for part in [*golden.box.locator(":is(input, button, select):visible").all(), golden.box]:
        box = part.bounding_box()
        assert 0 <= box["x"] <= box["x"] + box["width"] <= 375
    own = ".lm-bench:has(> [data-label=golden_section]), .lm-mine, .lm-work"
    for size, theme in (PHONE, "dark"), (LAPTOP, "light"):
        page.set_viewport_size(size)
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        assert axe_findings(page, own) == []

    page.emulate_media(media="print")
    assert "if fc < fd:" in golden.box.inner_text()
    assert "if fc > fd:" not in golden.box.inner_text()
    for part in golden.part("fallback"), golden.table.locator(".cell_output table"):
        expect(part).to_be_visible()
    expect(page.locator(":is(.lm-form, .lm-mine, .lm-work):visible")).to_have_count(0)
    page.emulate_media(media="screen")


def test_stop_ends_what_python_cannot(golden):
    endless = "    sum(iter(int, 1))\n    return"
    golden.press("Edit").write(changed("    return", endless)).press("Run")
    golden.page.wait_for_selector(".lm-python[data-state=ready]", state="attached")
    golden.press("Stop").settled()
    assert golden.message.startswith("Stopped.")
    assert "sum(iter" in golden.code


def test_edits_survive_a_reload_and_travel_in_the_file_but_never_run_by_themselves(new_context):
    with new_context(reduced_motion="reduce") as context:
        idle = {"body": "", "content_type": "text/javascript"}
        context.route("**/python-worker.js", lambda route: route.fulfill(**idle))
        page, asked = context.new_page(), []
        context.on("request", lambda request: asked.append(request.url))
        page.goto(CHAPTER)
        assert [url for url in asked if any(w in url for w in ("editor", "viewer", "worker"))] == []

        cell = Algorithm(page, "golden_section")
        import_(page, VERSION_2)
        expect(cell.editor).to_contain_text("Zoë's code ran")
        expect(cell.box_for("hi")).to_have_value("2pi")
        expect(cell.part("stale")).to_contain_text("Press Run")
        assert [url for url in asked if "worker" in url] == []

        cell.write("# mine").box_for("lo").fill("-1")
        page.reload()
        assert (cell.code, cell.box_for("lo").input_value()) == ("# mine", "-1")
        assert page.url.endswith(CHAPTER)
        saved = export(page)["algorithms"]
        assert saved["bisect"] == json.loads(VERSION_2)["algorithms"]["bisect"]
        draft = saved["golden_section"]["drafts"][0]
        assert (draft["answer"], draft["boxes"][1]) == ("# mine", {"name": "lo", "text": "-1"})
        assert cell.press("Reset").press("Undo the reset").code == "# mine"
        assert page.problems == []
