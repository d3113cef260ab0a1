"""The playground in Chromium. Python is slow to start, so the tests that need it share a page."""

import csv
import html
import io
import itertools
import json
import math
import re
from xml.etree import ElementTree

import pytest
from matplotlib.image import imread
from playwright.sync_api import expect

from linemin._methods.catalogue import BY_NAME
from tests.site.accessibility import axe_findings
from web.glue import playground
from web.glue.playground.presets import PRESETS
from web.glue.playground.settings import read_link

PAGE = "chapters/playground.html"
KINK = "#v=1&f=|x-0.3|+1&a=0&b=2&method=fibonacci_search&n=5"
CLIENT = "const { python } = await import('../_static/linemin/client.js');"
CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}

expect.set_options(timeout=60_000)


def settled(page, state="ready"):
    page.wait_for_selector(f".lm-playground[data-state={state}]")
    return page


def follow(page, fragment, state="ready"):
    """Change the address as a click on a link would, and wait for the page to catch up."""
    page.evaluate(
        """(hash) => new Promise((done) => {
            history.replaceState(null, "", "#");
            addEventListener("hashchange", () => done(), { once: true });
            location.hash = hash;
        })""",
        fragment,
    )
    return settled(page, state)


def formula_field(page):
    return page.get_by_role("textbox", name="Function f(x)")


def current_row(page):
    return page.locator(".lm-steps tr[aria-current=step] > *")


def step_plot(page):
    return page.locator(".lm-panes svg[role=img]")


def reading(page):
    return page.locator(".lm-read math")


def copied(page, name):
    page.get_by_role("button", name=f"Copy {name}").click()
    expect(page.get_by_role("button", name=f"Copy {name}")).to_have_count(0)
    return page.evaluate("navigator.clipboard.readText()")


def python_state(page):
    return page.locator(".lm-python").get_attribute("data-state")


def call(page, name, **keywords):
    script = f"async ([name, keywords]) => {{ {CLIENT} return python.call(name, keywords); }}"
    return page.evaluate(script, [name, keywords])


@pytest.fixture(scope="module")
def shared_page(new_context):
    with new_context(**CLIPBOARD) as context:
        page = context.new_page()
        page.goto(PAGE + KINK)
        yield settled(page)


@pytest.fixture
def live(shared_page):
    """A page with Python loaded, showing KINK."""
    shared_page.problems.clear()
    yield follow(shared_page, KINK)
    assert shared_page.problems == []


@pytest.fixture(scope="module")
def idle_page(new_context):
    with new_context(**CLIPBOARD) as context:
        page = context.new_page()
        page.goto(PAGE)
        yield settled(page)


@pytest.fixture
def page(idle_page):
    """A page that shows the first example, and must never need Python."""
    idle_page.set_viewport_size({"width": 1280, "height": 800})
    idle_page.emulate_media(media="screen")
    idle_page.evaluate("scrollTo({ top: 0, behavior: 'instant' })")
    yield follow(idle_page, f"#{PRESETS[0].link}")
    assert (python_state(idle_page), idle_page.workers, idle_page.problems) == ("idle", [], [])


def assert_picture_first_and_tables_whole(page, *parts):
    faults = """(parts) => {
        const all = (selector) => [...document.querySelectorAll(selector)];
        const box = (part) => part.getBoundingClientRect();
        const isOut = ({ top, bottom, left, right, width }) =>
            !width || top < 0 || left < 0 || bottom > innerHeight || right > innerWidth;
        const spills = (cell) => cell.scrollWidth > cell.clientWidth + 1
            || box(cell).right > innerWidth;
        return [
            ...parts.filter((part) => isOut(box(all(part)[0]))),
            ...all(".lm-fitting, .lm-fitting td").filter(spills).map((cell) => cell.outerHTML),
            ...(box(all(".lm-panes svg[role=img]")[0]).width > innerWidth / 2 ? [] : ["narrow"]),
        ];
    }"""
    script = f"(parts) => new Promise(requestAnimationFrame).then(() => ({faults})(parts))"
    assert page.evaluate(script, [".lm-editor", ".lm-picture .lm-plot-frame", *parts]) == []


def test_every_preset_fits_and_can_be_stepped_through_without_python(page):
    for preset in reversed(PRESETS):
        page.locator("[name=example]").select_option(label=preset.title)
        settings = read_link(preset.link)
        run = playground.report(settings)["runs"][0]
        expect(settled(page).locator(".lm-result")).to_contain_text(run["message"])
        expect(page.locator(".lm-run")).to_have_attribute("data-step", settings.get("k", "1"))
        assert_picture_first_and_tables_whole(page, ".lm-stepper", ".lm-facts")
    before = step_plot(page).inner_html()
    page.get_by_role("button", name="Next").click()
    expect(current_row(page).first).to_have_text("3")  # the first step is no iteration
    assert step_plot(page).inner_html() != before


def test_every_preset_fits_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 667})
    for preset in PRESETS:
        assert_picture_first_and_tables_whole(follow(page, f"#{preset.link}"))


def test_a_wide_table_is_copied_as_latex_in_panels_that_keep_every_cell(page):
    page.get_by_role("button", name="By iteration").click()
    _, *rows = csv.reader(io.StringIO(copied(page, "CSV")))
    latex, cells = copied(page, "LaTeX"), {}
    for body in re.findall(r"(?s)\\hline\n(.*?)\\end\{tabular", latex):
        assert len(body.splitlines()) < len(rows)  # so a page can break within the table
        for line in body.replace("$", "").splitlines():
            k, *others = line.removesuffix(r" \\").split(" & ")
            assert len("".join(others)) < 76  # digits across an A4 page's text
            cells.setdefault(k, [k]).extend(others)
    assert list(cells.values()) == rows
    assert latex.count("new interval") == latex.count("$a$") < latex.count("$k$")


def test_a_race_says_whose_settings_are_whose(page):
    (preset,) = (each for each in PRESETS if "shubert_piyavskii,local_tuning" in each.link)
    follow(page, f"#{preset.link}")
    for owner, name in ("Shubert–Piyavskii", "lipschitz"), ("every method", "max_evals"):
        group = page.get_by_role("group", name=f"For {owner}")
        expect(group.locator(f"[name={name}]")).to_be_visible()


def test_the_links_in_the_book_open_their_examples_without_python(page, site_dir):
    pages = " ".join(path.read_text("utf-8") for path in site_dir.glob("chapters/**/*.html"))
    fragments = {html.unescape(f) for f in re.findall(r'playground\.html(#v=[^"]*)"', pages)}
    assert fragments
    for fragment in sorted(fragments):
        follow(page, fragment)
        assert formula_field(page).inner_text() == read_link(fragment[1:])["f"]


def test_play_pause_keyboard_and_rows_all_move_the_run(page):
    page.get_by_role("button", name="By step").click()
    page.get_by_role("slider", name="Step").press("Home")
    expect(current_row(page).first).to_have_text("1")
    page.get_by_role("button", name="Play", exact=True).press("Enter")
    page.wait_for_function("document.querySelector('.lm-run').dataset.step > 2")
    page.locator(".lm-steps tbody tr").nth(1).click()
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(step_plot(page)).to_have_attribute("aria-label", re.compile(r"^Step 2\."))
    page.get_by_role("button", name="Brent’s method").click()
    expect(page.locator(".lm-result")).to_contain_text("Brent’s method")
    expect(page).to_have_url(re.compile("&show=brent&k=2$"))


def test_a_damaged_or_newer_link_is_explained(page):
    for fragment, words in {
        "#v=2&shape=round": "newer edition",
        "#f=x&a=0&b=1&method=brent": "should begin with v=1",
        "#v=1&f=x&a=0": "“b=” is missing",
        "#v=1&f=x%2": "broken % code",
        "#v=1&f=x&a=0&b=1&method=<b>x</b>": "no method “<b>x</b>”",
        "#v=1&f=x&a=0&b=1&method=brent&tol=1": "no setting “tol”",
        "#v=1&f=x&a=0&b=1&method=brent&k=-1": "whole number",
        "#v=1&f=x&a=0&b=1&method=newton&root=yes": "root should be 0 or 1",
    }.items():
        expect(follow(page, fragment).locator(".lm-playground [role=alert]")).to_contain_text(words)
        expect(step_plot(page)).to_be_visible()


def test_without_javascript_the_first_preset_is_a_still_figure(open_page):
    page = open_page(PAGE, java_script_enabled=False)
    expect(page.locator(".lm-still svg[role=img]").first).to_be_visible()
    expect(page.get_by_text("with JavaScript on")).to_be_visible()


def test_opened_from_the_disk_it_says_at_the_top_what_to_do(browser, open_page, site_dir):
    expect(open_page(PAGE).get_by_text("make serve")).to_be_hidden()
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((site_dir / PAGE).as_uri())
        assert page.get_by_text("make serve").bounding_box()["y"] < 200
        expect(page.locator(".lm-still figure")).to_be_in_viewport()


def test_the_pointer_reads_the_curve(page):
    step_plot(page).hover()
    text = step_plot(page).locator(".lm-label").text_content()
    x, y = map(float, text.replace("−", "-").strip("()").split(","))
    assert y == pytest.approx(math.exp(x - 2) - x, abs=0.01)
    page.mouse.move(0, 0)
    expect(step_plot(page).locator(".lm-label")).to_have_count(0)


def test_the_picture_is_saved_whole(page):
    files = {}
    for kind in ("SVG", "PNG"):
        with page.expect_download() as download:
            page.get_by_role("button", name=f"Save {kind}").first.click()
        files[kind] = download.value.path().read_bytes()
    drawing = ElementTree.fromstring(files["SVG"])
    assert {"Golden section on f(x) = e^(x - 2) - x, step 3", "kept", "c"} <= {*drawing.itertext()}
    assert drawing.find(".//*[@class='lm-line lm-curve']").get("stroke").startswith("rgb")
    assert imread(io.BytesIO(files["PNG"]))[..., 0].std() > 0.05  # far from blank


def test_print_shows_the_still_steps_or_else_the_readers_own_run(page):
    page.emulate_media(media="print")
    expect(page.locator(".lm-still figure")).to_be_visible()
    expect(step_plot(page)).to_be_hidden()
    follow(page, f"#{PRESETS[1].link}")
    expect(page.locator(".lm-still")).to_be_hidden()
    expect(step_plot(page)).to_be_visible()


@pytest.mark.parametrize(("width", "theme"), [(375, "dark"), (1400, "light")])
def test_it_fits_and_passes_axe(open_page, width, theme):
    short_race = f"{PAGE}#{PRESETS[1].link}"  # axe's time grows with the number of cells
    size = {"width": width, "height": 800}
    page = settled(open_page(short_race, viewport=size, color_scheme=theme))
    page.locator(".lm-rivals summary").click()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert axe_findings(page, ".lm-playground", only_serious=False) == []


def test_nothing_on_show_moves_as_it_starts_on_a_phone(new_context):
    places = """() => document.fonts.ready.then(() => Object.fromEntries(
        [...document.querySelectorAll(".lm-still, .lm-formula, .lm-end")]
            .filter((part) => part.checkVisibility({ visibilityProperty: true }))
            .map((part) => [part.className, part.getBoundingClientRect().top])))"""
    with new_context(viewport={"width": 375, "height": 812}) as context:
        pages = scriptless, fetching, ready = [context.new_page() for _ in range(3)]
        empty = {"body": "", "content_type": "text/javascript"}
        scriptless.route("**/playground.js*", lambda route: route.fulfill(**empty))
        fetching.add_init_script("window.fetch = () => new Promise(() => {})")
        for page in pages:
            page.goto(PAGE)
        settled(fetching, "working")
        settled(ready)
        stages = [page.evaluate(places) for page in pages]
    for before, after in itertools.pairwise(stages):
        for name in before.keys() & after.keys():
            assert after[name] == pytest.approx(before[name], abs=1), name


def test_while_python_loads_a_link_says_what_is_coming_and_an_old_answer_is_dim(new_context):
    with new_context() as context:
        mute = {"body": "", "content_type": "text/javascript"}
        context.route("**/python-worker.js", lambda route: route.fulfill(**mute))
        page = context.new_page()
        page.goto(PAGE + KINK)
        progress = page.get_by_role("progressbar", name="Loading Python")
        expect(progress).to_be_in_viewport()
        expect(page.get_by_text("Fibonacci search on |x-0.3|+1, from 0 to 2")).to_be_in_viewport()
        follow(page, f"#{PRESETS[1].link}")
        formula_field(page).fill("cos x")
        expect(progress).to_be_in_viewport()
        for part in ".lm-result", ".lm-below", ".lm-reading":
            expect(page.locator(part)).to_have_css("opacity", "0.35")


def test_a_run_that_times_out_after_it_was_replaced_leaves_no_alert(new_context):
    with new_context() as context:
        mute = {"body": "postMessage({ type: 'ready' })", "content_type": "text/javascript"}
        context.route("**/python-worker.js", lambda route: route.fulfill(**mute))
        page = context.new_page()
        page.clock.install()
        page.goto(PAGE + KINK)
        expect(page.locator(".lm-python")).to_have_attribute("data-state", "ready")
        page.get_by_label("Example").select_option(index=1)
        page.clock.fast_forward(31_000)
        assert settled(page).locator(".lm-playground [role=alert]").text_content() == ""


def test_typing_runs_the_function_and_the_address_restores_it(live):
    formula_field(live).fill("f(x) = 3 + 2x − x² # ")
    expect(settled(live, "fault").locator(".lm-fault")).to_have_text("#")
    expect(live.locator(".lm-card .lm-problem")).to_contain_text("See character 20")
    formula_field(live).fill("f(x) = 3 + 2x − x²")
    live.get_by_label("To b").fill("π")
    live.get_by_label("Look for").select_option("Maximum")
    live.locator("select[name=method]").select_option("brent")
    expect(live.locator(".lm-result")).to_contain_text(re.compile("x 1f.x. 4.*Brent"))
    expect(live.locator(".lm-reading math")).to_have_text(["f(x)=3+2x−x2", "f′(x)=2−2x"])
    settled(live).get_by_role("button", name="Next").click()
    live.get_by_role("button", name="Copy link").click()
    expect(live.get_by_role("button", name="Copied")).to_be_visible()
    link = live.evaluate("navigator.clipboard.readText()")
    shown = live.locator(".lm-run").inner_text()
    assert follow(live, KINK).locator(".lm-run").inner_text() != shown
    assert follow(live, link[link.index("#") :]).locator(".lm-run").inner_text() == shown
    assert formula_field(live).inner_text() == "f(x) = 3 + 2x − x²"


def test_keys_go_to_the_formula_and_tab_leaves_it(live):
    formula_field(live).press("ControlOrMeta+a")
    live.keyboard.type("x+1/x")
    live.keyboard.press("Enter")
    live.keyboard.press("Tab")
    expect(reading(live).locator("mfrac > *")).to_have_text(["1", "x"])
    expect(live.get_by_label("From a")).to_be_focused()


def test_back_returns_from_an_example_to_what_was_typed(live):
    formula_field(live).fill("cos 3x")
    live.get_by_label("Example").select_option(index=1)
    settled(live).go_back()
    expect(formula_field(live)).to_have_text("cos 3x")


def test_back_returns_from_an_example_chosen_after_skipping_to_the_content(live):
    live.get_by_role("link", name="Skip to main content").press("Enter")
    expect(live).to_have_url(re.compile("#main-content$"))
    live.get_by_label("Example").select_option(index=1)
    settled(live).go_back()
    expect(formula_field(live)).to_have_text("|x-0.3|+1")


def test_a_race_draws_a_line_for_each_method(live):
    expect(live.locator(".lm-race")).to_be_hidden()
    live.locator(".lm-rivals summary").click()
    live.get_by_role("checkbox", name="Golden section").check()
    live.get_by_role("checkbox", name="Bisection", exact=True).check()
    expect(live.locator(".lm-race svg[role=img] .lm-line")).to_have_count(3)
    names = ["Fibonacci search", "Golden section", "Bisection"]
    expect(live.locator(".lm-race tbody th")).to_have_text(names)


def test_a_lower_dip_is_marked_and_one_click_finds_it(live):
    follow(live, "#v=1&f=sin(5x)+x/2&a=-1&b=4&method=brent")
    expect(step_plot(live)).to_contain_text("lower dip")
    expect(live.locator(".lm-result")).to_contain_text(re.compile("dip near x = -0.334.*converged"))
    live.get_by_role("button", name="Search globally").click()
    expect(live.locator(".lm-result")).to_contain_text(re.compile(r"x -0\.33.*Shubert"))
    expect(live.locator(".lm-missed")).to_have_count(0)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("f=7&method=brent", "values of f were equal"),
        ("f=ln(-x)&method=golden_section_search", "No value of f was finite"),
    ],
)
def test_a_failure_shows_its_message(live, settings, words):
    expect(follow(live, f"#v=1&a=1&b=2&{settings}").locator(".lm-result")).to_contain_text(words)
    expect(step_plot(live)).to_be_visible()


def test_a_method_that_cannot_start_says_so_on_the_plot_with_a_way_forward(live):
    follow(live, "#v=1&f=x^2&a=1&b=2&method=bisection,brent")
    expect(live.locator(".lm-picture")).to_contain_text("Bisection cannot start. It needs f′")
    expect(live.locator(".lm-race tbody tr").first).to_contain_text("cannot start")
    live.get_by_role("button", name="Use the interval").click()
    expect(live.locator(".lm-result")).to_contain_text("local minimum")
    expect(live.locator(".lm-refusal")).to_be_empty()


def test_an_equation_is_solved_and_its_table_is_copied(live):
    follow(live, "#v=1&f=x&a=1&b=2&method=brent")
    formula_field(live).fill(r"\lambda^3 + 4\lambda^2 - 10 = 0")
    live.get_by_role("button", name="Find a root instead").click()
    live.get_by_label("Iterations").fill("13")
    expect(live.locator(".lm-steps tbody tr")).to_have_count(13)
    expect(live).to_have_url(re.compile("method=bisection&iterations=13&root=1"))
    header, *rows = csv.reader(io.StringIO(copied(live, "CSV")))
    assert header == ["k", "a", "b", "m", "f(m)", "sign"]
    assert (rows[0][3:], rows[12][3]) == (["1.5", "2.375", "+"], "1.365112305")
    latex = copied(live, "LaTeX")
    assert latex.isascii()
    assert r"$\lambda$\textasciicircum{}3" in latex
    assert r"$1$ & $1$ & $2$ & $1.5$ & $2.375$ & $+$ \\" in latex
    markdown = copied(live, "Markdown").splitlines()
    assert markdown[0] == r"Bisection on f(λ) = λ\^3 + 4\*λ\^2 - 10"
    assert markdown[4] == "| 1 | 1 | 2 | 1.5 | 2.375 | + |"


def test_a_tick_box_reaches_the_method_and_the_address(live):
    follow(live, "#v=1&f=x^4-1&a=0&b=1.5&method=false_position&root=1&illinois=1")
    expect(live.locator(".lm-code pre")).to_contain_text("(f, 0, 1.5, illinois=True)")
    live.get_by_label("Illinois").uncheck()
    expect(live.locator(".lm-code pre")).to_contain_text("(f, 0, 1.5)")
    expect(live).to_have_url(re.compile("method=false_position&root=1$"))


def test_the_curve_follows_each_key_and_half_a_formula_is_not_judged(live):
    formula_field(live).press("End")
    before = step_plot(live).inner_html()
    live.keyboard.type("+x")
    expect(reading(settled(live))).to_have_text("f(x)=|x−0.3|+1+x")
    assert step_plot(live).inner_html() != before
    live.evaluate("""() => {
        const problem = document.querySelector(".lm-card .lm-problem");
        let typed;
        addEventListener("keydown", () => (typed = performance.now()), { once: true });
        window.wait = new Promise((done) => new MutationObserver(() =>
            done(performance.now() - typed)).observe(problem, { childList: true }));
    }""")
    live.keyboard.type("^")
    assert live.evaluate("window.wait") > 400


def test_an_end_is_moved_by_dragging_and_by_keys(live):
    left, right = (live.get_by_role("slider", name=f"{side} end") for side in ("Left", "Right"))
    right.hover()
    start, stop = left.bounding_box(), right.bounding_box()
    live.mouse.down()
    live.mouse.move(start["x"] / 2 + stop["x"] / 2 + stop["width"] / 2, stop["y"], steps=4)
    expect(live.locator(".lm-code pre")).to_contain_text("(f, 0, 1, n=5)")
    expect(step_plot(live)).to_have_attribute("aria-label", re.compile(r"\[-0\.12, 2\.12\]"))
    live.mouse.up()
    expect(step_plot(live)).to_have_attribute("aria-label", re.compile(r"\[-0\.06, 1\.06\]"))
    left.press("ArrowLeft")
    left.press("ArrowLeft")
    expect(live.get_by_label("From a")).to_have_value("-0.2")
    expect(live.locator(".lm-code pre")).to_contain_text("(f, -0.2, 1, n=5)")
    expect(left).to_be_focused()


def test_markup_in_a_link_stays_text(live):
    follow(live, "#v=1&f=<b id=bold>x</b>&a=0&b=1&method=brent", "fault")
    assert formula_field(live).inner_text() == "<b id=bold>x</b>"
    assert live.locator("#bold").count() == 0


def test_the_table_follows_a_long_run_to_its_end(live):
    follow(live, "#v=1&f=sin x&a=0&b=9&method=shubert_piyavskii&lipschitz=9&max_evals=400&k=9999")
    expect(current_row(live).first).to_have_text("400")
    live.get_by_label("Zoom in as it goes").uncheck()
    expect(step_plot(live)).to_have_attribute("aria-label", re.compile(r"\[-0\.54, 9\.54\]"))
    live.get_by_label("Zoom in as it goes").check()


def test_runs_in_the_browser_equal_cpythons(live):
    """Sums and products round alike everywhere, so here every digit must agree."""
    for text in ("x x x x - 3x x + x", "|x - 0.7| + x x/10"):
        settings = {"f": text, "a": "0.25", "b": "2", "method": ",".join(BY_NAME), "ftol": "1e-3"}
        expected = json.loads(json.dumps(playground.report(settings)))
        assert call(live, "playground.report", settings=settings)["runs"] == expected["runs"]


def test_the_presets_come_out_the_same_in_the_browser(live):
    """Libraries round exp and sin differently, which may move the last digits of a point."""
    for preset in PRESETS:
        settings = read_link(preset.link)
        there, here = (
            call(live, "playground.report", settings=settings),
            playground.report(settings),
        )
        for theirs, ours in zip(there["runs"], here["runs"], strict=True):
            assert theirs["status"] == ours["status"]
            assert theirs["tables"]["steps"]["rows"][:4] == ours["tables"]["steps"]["rows"][:4]


def test_python_survives_an_exception_a_stop_the_time_limit_and_a_failed_load(live):
    """One test, because each of these but the first costs a start of Python."""
    slow = {"f": "sin x", "a": "0", "b": "1", "method": "shubert_piyavskii", "lipschitz": "1e9"}

    def in_page(code):
        return live.evaluate(
            f"""async (settings) => {{
                {CLIENT}
                const kind = (promise) => promise.then(() => "answered", (error) => error.kind);
                const run = (more) => kind(python.call("playground.report", {{ settings }}, more));
                {code}
            }}""",
            slow,
        )

    assert in_page("return kind(python.call('playground.nothing'))") == "exception"
    stop = "const both = [run(), run()]; python.stop(); return Promise.all(both)"
    assert in_page(stop) == ["stopped", "stopped"]
    formula_field(live).fill("cos 2x")
    expect(live.locator(".lm-reading")).to_contain_text("−2sin(2x)")

    live.context.route("**/pyodide.asm.wasm", lambda route: route.fulfill(body="cut short"))
    assert in_page("return run({ timeLimit: 0.001 })") == "timeout"
    follow(live, KINK, "fault")
    expect(live.locator(".lm-python")).to_contain_text("could not be loaded")
    live.context.unroute("**/pyodide.asm.wasm")
    live.problems.clear()
    live.get_by_role("button", name="Try again").click()
    expect(live.get_by_role("progressbar", name="Loading Python")).to_be_visible()
    expect(reading(settled(live))).to_have_text("f(x)=|x−0.3|+1")
