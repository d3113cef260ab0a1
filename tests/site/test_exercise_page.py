"""The sheets in Chromium. Python is slow to start, so the tests that need it share a page."""

import ast
import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from linemin import exercises, golden_section_search
from linemin.exercises._registry import SHEETS
from tests.exercises.printed_sheets import CHECKED
from tests.site.accessibility import axe_findings
from tests.site.sheet_page import INDEX, SHEET, Exercise, held_back

PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
# One call into C runs no lines of Python, so only the page can stop it.
UNSTOPPABLE = "import itertools\n\ndef ratio(n):\n    return sum(itertools.count())"
# Collects in `heard` what Python prints during its next call.
HEAR_WORKERS = """() => {
    window.heard = "";
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (call) {
        this.addEventListener("message", ({ data }) => (heard += data.text ?? ""));
        Worker.prototype.postMessage = postMessage;
        this.postMessage(call);
    };
}"""


@pytest.fixture(scope="module")
def shared_page(new_context):
    with new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        page.clock.install()  # it runs as usual until a test winds it on
        page.goto(SHEET)
        yield page


@pytest.fixture
def page(shared_page):
    yield shared_page
    problems, shared_page.problems[:] = list(shared_page.problems), []
    assert problems == []


def solve(exercise):
    """Give the printed solution through the controls, and return the notebook's verdict on it."""
    printed, kind = CHECKED[exercise.label], exercise.form.get_attribute("data-kind")
    solution = printed.solution_code
    if kind == "code":
        assert exercise.code == printed.starter.rpartition("\ncheck(")[0].rstrip()
        exercise.run(solution)
        return printed.run(solution)
    if kind == "game":
        names = {name: getattr(exercises, name) for name in exercises.__all__}
        exec(solution, names)
        for x, _ in names["game"].evaluations:
            if exercise.field.is_visible():  # the mystery ends as soon as it is won
                exercise.enter(repr(x))
        return None
    answer = solution.strip().removeprefix("answer = ")
    if kind == "text":
        exercise.enter(answer)
    elif kind == "drill":
        for step in ast.literal_eval(answer):
            exercise.enter(str(step))
    else:
        for letter in re.findall("[a-z]", answer):
            exercise.box.get_by_label(re.compile(rf"^\({letter}\)")).check()
        exercise.press("Check").settled()
    return printed.run(solution)


@pytest.mark.parametrize("sheet", SHEETS)
def test_every_printed_solution_passes_with_the_notebooks_verdict(open_page, sheet):
    page = open_page(f"chapters/exercises/{sheet}.html", reduced_motion="reduce")
    labels = page.locator(".lm-answer").evaluate_all("all => all.map(form => form.dataset.label)")
    assert labels == exercises.labels(sheet)
    assert page.locator(".cell").count() == 0, "a cell that only a notebook can run"
    for label in labels:
        exercise = Exercise(page, label)
        expected = solve(exercise)
        assert exercise.status == "correct", f"{label}: {exercise.message}"
        assert expected is None or exercise.message == expected.message
        expect(exercise.part("badge")).to_be_visible()
    expect(page.locator(".lm-count").first).to_have_text(f"{len(labels)} of {len(labels)} solved")
    assert page.problems == []


@pytest.mark.parametrize("answer", ["26", "<img src=x onerror=alert(1)>", ""])
def test_other_answers_get_the_notebooks_advice_as_text(page, answer):
    exercise = Exercise(page, "golden-count").enter(answer)
    expected = exercises.check("golden-count", answer)
    assert (exercise.status, exercise.message) == (expected.status, expected.message)
    expect(exercise.part("badge")).to_be_hidden()


def test_a_verdict_is_marked_once_the_answer_changes(page):
    exercise = Exercise(page, "fibonacci-count").enter("11")
    expect(exercise.part("stale")).to_be_hidden()
    exercise.field.fill("12")
    expect(exercise.part("stale")).to_be_visible()
    assert exercise.enter("12").status == "wrong"
    expect(exercise.part("badge")).to_be_visible()


def test_prints_and_tracebacks_show_as_text(page):
    source = "def ratio(n):\n    print('<b>bold</b>')\n    return 1 / 0"
    exercise = Exercise(page, "debug-ratio").run(source)
    assert exercise.message == exercises.check("debug-ratio", source).message
    assert "<b>bold</b>" in exercise.message
    assert "line 3, in ratio: return 1 / 0" in exercise.message


def test_code_can_be_run_unmarked_and_a_failed_check_shows_its_steps(page):
    right = CHECKED["write-golden-section"].solution_code
    exercise = Exercise(page, "write-golden-section")
    starter = exercise.code
    exercise.write(right).press("Run").settled()
    assert exercise.message.startswith("Run, but not marked. It returned (")
    expect(exercise.viewer.locator(".lm-counter")).to_contain_text("1 / ")
    expect(exercise.part("badge")).to_be_hidden()

    assert exercise.run(re.sub(r"(if f\w+) <", r"\1 >", right)).status == "wrong"
    expect(exercise.viewer.locator(".lm-program")).to_contain_text("if fc > fd")
    exercise.viewer.get_by_role("slider").press("End")
    returned = re.search(r"Got: +\((0\.\d{4})", exercise.message)[1]
    expect(exercise.viewer.locator(".lm-on .lm-why").first).to_contain_text(f"returned ({returned}")
    assert axe_findings(page, "#write-golden-section") == []
    assert exercise.run(starter).status == "blank"
    expect(exercise.viewer).to_have_count(0)


@pytest.mark.parametrize(
    "source", ["import numpy as np", "def ratio(n):\n    from numpy.linalg import norm"]
)
def test_numpy_is_explained_with_a_link_to_the_notebook(page, source):
    exercise = Exercise(page, "debug-ratio").run(source)
    assert "only Python's standard library, so it cannot import numpy" in exercise.message
    address = exercise.said.get_by_role("link").get_attribute("href")
    assert page.request.get(address).json()["nbformat"] == 4


def test_a_drill_follows_its_seed_and_keeps_only_right_steps(page):
    exercise = Exercise(page, "fibonacci-drill").enter("(44, 124)").enter("(0, 1)")
    assert exercise.message == exercises.check("fibonacci-drill", [(44, 124), (0, 1)]).message
    expect(exercise.part("moves").locator("li")).to_have_text(["(44, 124)"])
    expect(exercise.field).to_have_value("(0, 1)")

    problem = exercises.drill("fibonacci-drill", "Ada Lovelace")
    exercise.set_seed("Ada Lovelace")
    expect(exercise.part("problem")).to_have_text(problem.statement)
    assert exercise.part("working").locator("p").text_content() == problem.solution()
    expect(exercise.part("moves").locator("li")).to_have_count(0)

    seed = exercise.press("Fresh problem").settled().box.get_by_label("Seed").input_value()
    assert seed.isdigit()
    expect(exercise.part("problem")).to_have_text(
        exercises.drill("fibonacci-drill", seed).statement
    )

    exercise.set_seed("1")
    expect(exercise.part("moves").locator("li")).to_have_text(["(44, 124)"])
    assert exercise.enter("(44, 94), (64, 94), (0, 1)").status == "wrong"
    assert exercise.enter("(44, 94), (64, 94), (64, 84), (73.9, 84)").status == "correct"
    expect(exercise.box.get_by_role("img")).to_be_visible()
    expect(exercise.said).to_be_focused()


def test_a_link_sets_a_seed_and_keeps_the_working_on_another(open_page):
    page = open_page(SHEET, reduced_motion="reduce")
    exercise = Exercise(page, "fibonacci-drill").enter("(44, 124)")
    exercise.field.fill("(44, 9")
    first, seed = exercise.part("share").evaluate("link => link.href"), "Zoë & <b>Ada</b>"
    assert first.endswith(f"{SHEET}?seed=1#fibonacci-drill")

    page.goto(f"{SHEET}?seed={quote(seed)}#fibonacci-drill")
    expect(exercise.part("problem")).to_have_text(exercises.drill(exercise.label, seed).statement)
    expect(Exercise(page, "golden-drill").box.get_by_label("Seed")).to_have_value("1")
    assert exercise.earlier == ["Seed 1: (44, 124) → (44, 9"]
    assert "seed=" not in page.url

    page.goto(first)
    expect(exercise.part("moves").locator("li")).to_have_text(["(44, 124)"])
    expect(exercise.field).to_have_value("(44, 9")


def test_the_index_counts_only_core_exercises(open_page):
    page = open_page(SHEET, reduced_motion="reduce")
    for label, mark in (("golden-count", "Core."), ("fibonacci-count", "Extra.")):
        Exercise(page, label).field.fill("1")
        expect(page.locator(f"#{label} em").first).to_contain_text(mark)
    page.goto(INDEX)
    expect(page.locator("td .lm-count").nth(2)).to_have_text("0 of 6 core solved, 1 started")


def test_the_adversary_is_beaten_by_clicking(page):
    game = Exercise(page, "beat-the-adversary")
    assert "outside [0, 100]" in game.enter("101").message
    for x in (37.5, 62.5, 75, 87.5, 88):
        page.mouse.move(*game.place_of(x))
        expect(game.part("caption")).to_have_text(f"x = {x:g}")
        page.mouse.click(*game.place_of(x))
        game.settled()
    assert game.message == exercises.check("beat-the-adversary", [37.5, 62.5, 75, 87.5, 88]).message
    assert game.status == "correct"
    game.press("Start again").settled()
    expect(game.field).to_have_accessible_name("Point 1 of 5: x =")
    assert game.earlier == ["37.5 → 62.5 → 75 → 87.5 → 88"]


def test_the_mystery_is_won_by_clicking_and_stays_hidden_until_then(page):
    game = Exercise(page, "mystery-maximum").set_seed("7")
    hidden = exercises.mystery(7)
    golden_section_search(hidden, 0, 100, n=12, maximize=True)
    game.box.get_by_label("Zoom in").check()
    for k, (x, _) in enumerate(hidden.evaluations, 1):
        assert game.part("plot-frame").locator(".lm-line").count() == 0
        page.mouse.dblclick(*game.place_of(x))  # which must not spend two calls
        expect(game.settled().part("moves").locator("li")).to_have_count(k)
        if game.status == "correct":
            break
    assert game.status == "correct"
    expect(game.part("plot-frame").locator(".lm-line")).to_have_count(1)


def test_the_editor_is_no_trap_for_the_keyboard(page):
    exercise = Exercise(page, "write-golden-section")
    exercise.editor.press("Escape")
    page.keyboard.press("Tab")
    expect(exercise.part("check")).to_be_focused()
    page.keyboard.press("Enter")
    assert exercise.settled().status == "blank"


@pytest.mark.parametrize(("key", "pause"), [("ControlOrMeta+a", 0), ("End", 5000)])
def test_escape_frees_tab_despite_a_selection_or_a_pause(page, key, pause):
    exercise = Exercise(page, "debug-fibonacci").write("pass")
    page.keyboard.press(key)
    page.keyboard.press("Escape")
    page.clock.fast_forward(pause)
    page.keyboard.press("Tab")
    assert exercise.code == "pass"
    expect(exercise.part("check")).to_be_focused()
    exercise.editor.click()
    page.keyboard.press("Tab")
    assert exercise.code == "    pass"


def test_runaway_code_is_stopped_three_ways_and_survives(page):
    exercise = Exercise(page, "debug-ratio")
    assert "a loop never ends" in exercise.run("def ratio(n):\n    while True: pass").message

    exercise.write(UNSTOPPABLE).press("Check").press("Stop").settled()
    assert exercise.message.startswith("Stopped. There is no result.")
    expect(exercise.part("check")).to_be_focused()

    exercise.press("Check")
    expect(exercise.box.get_by_text("Checking…")).to_be_visible()
    page.clock.fast_forward(21_000)
    assert exercise.settled().message.startswith("Stopped at the time limit of 20 s.")
    assert exercise.code == UNSTOPPABLE
    assert exercise.run(CHECKED["debug-ratio"].solution_code).status == "correct"


@pytest.mark.parametrize("ending", ["Stop", "time limit"])
def test_what_stopped_code_had_printed_is_shown(page, ending):
    source = UNSTOPPABLE.replace("return", "print('<b>one</b>\\n', 2, end='!'); return")
    exercise = Exercise(page, "debug-ratio").write(source)
    page.evaluate(HEAR_WORKERS)
    exercise.press("Check")
    page.wait_for_function("heard.includes('!')")
    if ending == "Stop":
        exercise.press("Stop")
    else:
        page.clock.fast_forward(21_000)
    assert exercise.settled().message.endswith("still here.\nPrinted:\n  <b>one</b>\n   2!")


def test_a_failed_load_is_retried_and_a_reload_needs_no_python(new_context):
    with new_context(reduced_motion="reduce", **PHONE) as context:
        context.route("**/python-worker.js", lambda route: route.abort())
        page = context.new_page()
        page.goto(SHEET)
        count = Exercise(page, "golden-count").enter("26")
        expect(count.box.get_by_text("Python could not be loaded")).to_be_visible()
        assert axe_findings(page, "article") == []
        context.unroute("**/python-worker.js")
        count.press("Try again")
        expect(count.box.get_by_role("progressbar")).to_be_visible()
        assert count.settled().status == "wrong"

        game = Exercise(page, "beat-the-adversary")
        page.touchscreen.tap(*game.place_of(50))
        assert float(game.field.input_value()) == pytest.approx(50, abs=1)
        expect(game.part("moves").locator("li")).to_have_count(0)  # a tap only aims
        game.press("Try it").settled()
        drill = Exercise(page, "golden-drill").set_seed("9").enter("banana")
        code = Exercise(page, "debug-ratio").run("def ratio(n):\n    return '" + "x" * 300 + "'")
        Exercise(page, "fibonacci-count").enter("11")
        before = [each.message for each in (count, game, drill, code)]

        asked = []
        context.on("request", lambda request: asked.append(request.url))
        page.reload(wait_until="networkidle")
        assert [each.message for each in (count, game, drill, code)] == before
        expect(drill.part("problem")).to_have_text(exercises.drill("golden-drill", 9).statement)
        assert [url for url in asked if "python" in url] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        for theme in ("dark", "light"):
            page.emulate_media(color_scheme=theme)
            expect(page.locator("html")).to_have_attribute("data-theme", theme)
            assert axe_findings(page, "article") == []


def test_work_that_changes_while_python_is_away_is_not_marked_as_it_was(open_page):
    page = open_page(SHEET, reduced_motion="reduce")
    page.context.route("**/python-worker.js", lambda route: route.abort())
    count = Exercise(page, "fibonacci-count").enter("12")
    count.field.fill("11")
    page.context.unroute("**/python-worker.js")
    game = Exercise(page, "beat-the-adversary")
    with held_back(page, "**/python-worker.js"):
        count.press("Try again")
        game.field.fill("50")
        game.press("Try it").press("Start again")
    Exercise(page, "golden-count").enter("1")  # Python answers in order
    assert (count.status, game.part("moves").locator("li").count()) == ("correct", 0)


@pytest.mark.parametrize("reader", [{}, PHONE], ids=["desktop", "phone"])
def test_nothing_moves_as_the_editors_and_plots_arrive(new_context, reader):
    heights = "all => all.map(box => box.getBoundingClientRect().height)"
    with new_context(**reader) as context:
        page = context.new_page()
        page.route("**/exercises.js*", lambda r: r.fulfill(body="", content_type="text/javascript"))
        page.goto(SHEET)
        page.evaluate("document.fonts.ready")
        before = page.locator(".exercise, .lm-work").evaluate_all(heights)
        page.unroute("**/exercises.js*")
        page.reload()
        expect(page.locator("textarea")).to_have_count(0)
        expect(page.locator(".lm-plot")).to_have_count(2)
        page.evaluate("document.fonts.ready")
        after = page.locator(".exercise, .lm-work").evaluate_all(heights)
        assert after == pytest.approx(before, abs=1)


def test_with_no_script_and_on_paper_the_starters_show_and_no_dead_control(open_page, site_dir):
    printed = open_page(SHEET)
    printed.emulate_media(media="print")
    scriptless = [
        open_page(SHEET, java_script_enabled=False),
        open_page((site_dir / SHEET).as_uri()),
    ]
    for page in (printed, *scriptless):
        expect(page.locator("article form:visible, article input:visible")).to_have_count(0)
        expect(page.locator("#debug-fibonacci pre:visible")).to_contain_text("F = [0, 1]")
        expect(page.locator("#golden-or-fibonacci li:visible")).to_have_count(5)
        statement = exercises.drill("golden-drill").statement
        expect(page.get_by_text(f"With seed 1: {statement}")).to_be_visible()
        assert page.get_by_text("with JavaScript on").is_visible() == (page is not printed)
