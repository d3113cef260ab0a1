"""Work is never lost: reloads, tabs, forks, files, and storage that fails."""

import copy
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from linemin.exercises import labels
from tests.site.accessibility import axe_findings
from tests.site.sheet_page import INDEX, SHEET, Exercise, export, held_back, import_, stored
from web.tools.server import SUB_PATH

VERSION_1 = (Path(__file__).parent / "data" / "work-version-1.json").read_text("utf-8")
VERSION_2 = (Path(__file__).parent / "data" / "work-version-2.json").read_text("utf-8")
WORK = json.loads(VERSION_1)
KEY = f"linemin:{SUB_PATH}:work:golden-count"
BLOCK = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, {
        get() { throw new DOMException("denied", "SecurityError"); },
    });
}"""
FILL = """() => {
    for (let size = 2 ** 23, k = 0; size >= 1; k++) {
        try { localStorage.setItem(k, "x".repeat(size)); } catch { size /= 2; }
    }
}"""


@pytest.fixture
def open_tab(new_context):
    """Open pages in one profile. Typing would start Python, which these tests can do without."""
    with new_context(reduced_motion="reduce") as context:
        idle = {"body": "", "content_type": "text/javascript"}
        context.route("**/python-worker.js", lambda route: route.fulfill(**idle))

        def open_(path=SHEET, script=""):
            page = context.new_page()
            page.add_init_script(script)
            page.goto(path)
            return page

        yield open_


def file_of(label, answer, saved, solved=False):
    record = {"solved": solved, "drafts": [{"answer": answer, "saved": saved}]}
    return WORK | {"exercises": {label: record}}


def test_everything_typed_survives_a_reload_unchecked(open_tab):
    page = open_tab()
    Exercise(page, "golden-count").field.press_sequentially("3/8")
    Exercise(page, "golden-drill").field.fill("(-4, ")
    page.locator("#golden-or-fibonacci").get_by_label("(c)").check()
    code = Exercise(page, "debug-ratio").write("# φ")
    page.keyboard.type(" / 2")
    page.reload()
    expect(Exercise(page, "golden-count").field).to_have_value("3/8")
    expect(Exercise(page, "golden-drill").field).to_have_value("(-4, ")
    expect(page.locator("#golden-or-fibonacci input:checked")).to_have_value("c")
    assert code.code == "# φ / 2"
    assert page.problems == []


def test_typing_carries_on_in_place_when_the_editor_arrives(open_tab):
    page = open_tab(INDEX)
    exercise = Exercise(page, "debug-ratio")
    with held_back(page, "**/linemin/editor*.js"):
        page.goto(SHEET, wait_until="domcontentloaded")
        exercise.box.locator("textarea").fill("# one")
    expect(exercise.editor).to_be_focused()
    page.keyboard.type(" two")
    assert exercise.code == "# one two"


def test_a_reset_can_be_undone_even_after_a_reload_or_more_typing(open_tab):
    page = open_tab()
    exercise = Exercise(page, "debug-ratio")
    starter = exercise.code
    assert exercise.write("# mine").press("Reset the code").code == starter
    page.reload()
    assert exercise.press("Undo the reset").code == "# mine"
    exercise.press("Reset the code").write("# another")
    exercise.box.get_by_text("Earlier versions (1)").click()
    assert exercise.press("Restore").code == "# mine"
    assert exercise.earlier == ["# another"]


def test_two_tabs_follow_each_other_and_so_does_the_index(open_tab):
    index, one, other = open_tab(INDEX), open_tab(), open_tab()
    Exercise(one, "golden-count").field.fill("38")
    Exercise(other, "debug-ratio").write("# from the other tab")
    expect(Exercise(one, "debug-ratio").editor).to_have_text("# from the other tab")
    expect(Exercise(other, "golden-count").field).to_have_value("38")
    Exercise(other, "golden-count").field.fill("39")
    expect(Exercise(one, "golden-count").field).to_have_value("39")
    Exercise(other, "golden-count").field.fill("39.5")
    expect(Exercise(one, "golden-count").field).to_have_value("39.5")
    assert Exercise(one, "golden-count").earlier == ["38"]
    expect(one.locator(".lm-count").first).to_contain_text("2 started")
    # The index counts the core exercises, and debug-ratio is extra.
    expect(index.get_by_role("row", name="Fibonacci")).to_contain_text("core solved, 1 started")


def test_a_tab_that_missed_a_change_does_not_wipe_it(open_tab):
    deaf = "addEventListener('storage', (event) => event.stopImmediatePropagation())"
    asleep, awake = Exercise(open_tab(script=deaf), "golden-count"), open_tab()
    Exercise(awake, "golden-count").field.fill("first")
    asleep.page.wait_for_function("key => localStorage.getItem(key)", arg=KEY)
    asleep.field.fill("second")
    assert asleep.earlier == ["first"]


def test_writes_that_cross_are_both_kept(open_tab):
    one, other = open_tab(), open_tab(INDEX)
    exercise = Exercise(one, "golden-count")
    exercise.field.fill("ours")
    crossing = stored(one)[KEY].replace("ours", "theirs")  # the same revision
    other.wait_for_function("key => localStorage.getItem(key)", arg=KEY)
    other.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, crossing])
    expect(exercise.part("earlier")).to_be_visible()
    assert {exercise.field.input_value(), *exercise.earlier} == {"ours", "theirs"}
    assert all(word in stored(one)[KEY] for word in ("ours", "theirs"))


def test_two_books_on_one_host_keep_apart(open_tab, site_url, site_dir):
    ours = open_tab()
    fork = f"{site_url}fork/"

    def serve(route):
        route.fulfill(path=site_dir / route.request.url.removeprefix(fork).partition("?")[0])

    ours.context.route(lambda url: url.startswith(fork) and "worker" not in url, serve)
    Exercise(ours, "golden-count").field.fill("ours")
    theirs = open_tab(fork + SHEET)
    expect(Exercise(theirs, "golden-count").field).to_have_value("")
    Exercise(theirs, "golden-count").field.fill("theirs")
    ours.goto(INDEX)
    ours.once("dialog", lambda dialog: dialog.dismiss())
    ours.get_by_role("button", name="Erase").click()
    assert export(ours)["exercises"]["golden-count"]["drafts"][0]["answer"] == "ours"
    ours.once("dialog", lambda dialog: dialog.accept())
    ours.get_by_role("button", name="Erase").click()
    expect(ours.locator(".lm-work .lm-count")).to_have_text(re.compile(r"0 of \d+ core solved$"))
    assert KEY not in stored(ours)
    theirs.reload()
    expect(Exercise(theirs, "golden-count").field).to_have_value("theirs")


def test_a_version_1_file_imports_shows_and_exports_whole(open_tab):
    page = open_tab(INDEX)
    assert import_(page, VERSION_1.encode()) == "Imported the work on 6 exercises."
    progress = "2 of 6 core solved, 1 started"
    expect(page.get_by_role("row", name="Fibonacci")).to_contain_text(progress)
    for encoding in ("utf-8-sig", "utf-16"):
        assert import_(page, VERSION_1.encode(encoding)) == "Imported the work on 6 exercises."
    assert export(page) == WORK | {"version": 2, "algorithms": {}}

    page.goto(SHEET)
    progress = f"2 of {len(labels(3))} solved, 4 started"
    expect(page.locator(".lm-work .lm-count").first).to_have_text(progress)
    expect(Exercise(page, "fibonacci-by-hand").field).to_have_value("(0,5; ¾)")
    assert "Zoë's idea" in Exercise(page, "debug-ratio").code
    assert Exercise(page, "debug-ratio").earlier == ["def ratio(n):\n    return 1  # a first try"]
    game = Exercise(page, "beat-the-adversary")
    assert page.problems == []
    page.context.unroute("**/python-worker.js")
    game.press("Resume").settled()
    expect(game.part("moves").locator("li")).to_have_text(["f(37.5) = 10", "f(62.5) = 9"])
    expect(game.field).to_have_accessible_name("Point 3 of 5: x =")


def test_version_1_records_open_whole_and_stay_readable_to_an_older_tab(open_tab):
    page = open_tab(INDEX)
    for label, record in WORK["exercises"].items():
        text = json.dumps({"version": 1, "revision": 4, "record": record})
        key = KEY.replace("golden-count", label)
        page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])
    page.goto(SHEET)
    assert export(page)["exercises"] == WORK["exercises"]
    Exercise(page, "golden-count").field.fill("38")
    assert import_(page, VERSION_2.encode()) == "Imported the work on 1 exercise and 2 algorithms."
    assert export(page)["algorithms"] == json.loads(VERSION_2)["algorithms"]
    # Version 1 reads every key with ":work:" in it, and refuses any other version there.
    seen = [json.loads(text) for key, text in stored(page).items() if ":work:" in key]
    assert {each["version"] for each in seen} == {1}
    assert len(seen) == len({*WORK["exercises"], "golden-count"})


def test_much_work_that_is_in_no_file_earns_a_reminder(open_tab):
    page = open_tab(INDEX)
    note = page.locator(".lm-note")
    expect(note).to_contain_text("Safari can erase it after a week")
    (record,) = file_of("any", "1", "2001-01-01T09:00:00Z")["exercises"].values()
    import_(page, WORK | {"exercises": dict.fromkeys(labels()[:9], record)})
    expect(note).not_to_contain_text("no exported file")

    sheet = open_tab()
    for field in sheet.locator("input[name=answer]").all()[:7]:
        field.fill("1")
    expect(note).not_to_contain_text("no exported file")
    Exercise(sheet, "debug-ratio").write("# the eighth")
    expect(note).to_contain_text("Your work on 8 exercises is in no exported file.")
    export(sheet)
    expect(note).not_to_contain_text("no exported file")
    page.reload()
    expect(note).to_contain_text("saved in this browser only")


def test_an_import_shows_the_later_answer_and_keeps_all_else(open_tab):
    page = open_tab()
    exercise = Exercise(page, "golden-count")
    exercise.field.fill("here")
    report = import_(page, file_of("golden-count", "<i>old</i>", "2001-01-01T09:00:00Z", True))
    assert "Earlier versions" in report
    assert (exercise.field.input_value(), exercise.earlier) == ("here", ["<i>old</i>"])
    import_(page, file_of("golden-count", "later", "2999-01-01 09:00:00+0530"))
    assert (exercise.field.input_value(), exercise.earlier) == ("later", ["here", "<i>old</i>"])
    expect(exercise.part("badge")).to_be_visible()

    for label in ("from-another-fork", "__proto__"):
        foreign = file_of(label, "42", "2001-01-01T09:00:00Z")
        import_(page, foreign)
        page.reload()
        assert export(page)["exercises"][label] == foreign["exercises"][label]


def spoilt(**changes):
    """The file with its last draft changed, so that a hasty import would have begun."""
    work = copy.deepcopy(WORK)
    work["exercises"]["golden-drill"]["drafts"][0].update(changes)
    return work


def test_a_bad_file_is_refused_with_its_reason_and_changes_nothing(open_tab):
    page = open_tab()
    Exercise(page, "golden-count").field.fill("mine")
    before = stored(page)
    for content, reason in [
        (b"", "it is empty"),
        (VERSION_1.encode()[:-40], "cut short"),
        (VERSION_1.encode("cp1252", "replace"), "not UTF-8"),
        (None, "no export from this book"),
        ({"cells": [], "nbformat": 4}, "no export from this book"),
        (WORK | {"version": 3, "more": 1}, "newer edition of the book (format 3"),
        (WORK | {"algorithms": {}}, 'unknown field, "algorithms"'),
        (WORK | {"version": 2}, '"algorithms" should be an object'),
        (json.loads(VERSION_2.replace('"text"', '"value"')), '"boxes" should be a list'),
        (WORK | {"version": "1"}, "should be a whole number from 1 to 2"),
        (WORK | {"exercises": []}, '"exercises" should be an object'),
        (WORK | {"exercises": {"x": None}}, 'exercise "x" should be a JSON object'),
        (spoilt(moves=[1]), 'draft 1 of exercise "golden-drill", "moves" should be a list'),
        (spoilt(saved="2026-13-45T00:00:00Z"), '"saved" should be a time'),
        (spoilt(Answer="7"), 'unknown field, "Answer"'),
    ]:
        report = import_(page, content)
        assert reason in report
        assert report.endswith("Nothing has changed.")
        assert stored(page) == before
    assert list(export(page)["exercises"]) == ["golden-count"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [('{"version": 1, "rec', "cut short"), ('{"version": 3, "all": "new"}', "newer edition")],
)
def test_an_unreadable_record_is_left_alone_until_it_is_set_aside(open_tab, text, reason):
    page = open_tab(INDEX)
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, text])
    page.goto(SHEET)
    exercise = Exercise(page, "golden-count")
    expect(exercise.box.get_by_role("alert")).to_contain_text(reason)
    exercise.field.fill("38")
    Exercise(page, "fibonacci-count").field.fill("11")
    assert stored(page)[KEY] == text
    exercise.press("Set it aside")
    page.reload()
    assert (exercise.field.input_value(), exercise.earlier) == ("38", [text])
    expect(Exercise(page, "fibonacci-count").field).to_have_value("11")
    expect(page.locator(".lm-unsaved p")).to_have_count(0)


def test_full_storage_warns_keeps_the_old_work_and_recovers(open_tab):
    page = open_tab()
    exercise = Exercise(page, "golden-count")
    exercise.field.fill("3")
    page.evaluate(FILL)
    exercise.field.fill("3 and a good deal more")
    expect(exercise.box.get_by_role("alert")).to_contain_text("storage is full")
    assert json.loads(stored(page)[KEY])["record"]["drafts"][0]["answer"] == "3"
    assert axe_findings(page, "article") == []
    with page.expect_event("dialog") as leaving:
        page.evaluate("setTimeout(() => location.reload())")
    leaving.value.dismiss()

    page.evaluate("localStorage.removeItem(0)")
    exercise.field.fill("38")
    expect(page.locator(".lm-unsaved p")).to_have_count(0)
    page.reload()
    expect(exercise.field).to_have_value("38")


def test_blocked_storage_warns_and_checks_and_files_still_work(open_tab):
    page = open_tab(script=BLOCK)
    page.context.unroute("**/python-worker.js")
    expect(page.locator(".lm-work").first).to_contain_text("blocking storage")
    exercise = Exercise(page, "fibonacci-count").enter("11")
    assert exercise.status == "correct"
    expect(exercise.box.get_by_role("alert")).to_contain_text("blocking storage")
    assert "could not be saved here" in import_(page, WORK)
    saved = export(page)["exercises"]
    assert saved.pop("fibonacci-count")["solved"]
    assert saved == WORK["exercises"]
    assert page.problems == []


def test_with_blocked_storage_the_theme_and_the_search_still_work(open_tab):
    page = open_tab("search.html?q=golden", script=BLOCK)
    assert page.problems == []
    expect(page.locator("ul.search > li").first).to_be_visible()
    for mode in ("dark", "light"):
        page.locator(".theme-switch-button:visible").click()
        expect(page.locator("html")).to_have_attribute("data-mode", mode)
    assert page.problems == []
