"""What must hold on every page, for every reader.

A page is slow to load, so its tests share one visit from a desktop and one from a phone.
"""

import gzip
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect

from tests.site.accessibility import axe_findings

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True}
FIRST_LOAD_LIMIT = 600_000
MOST_SCREENS, MOST_SCREENS_IN_ALL = 36, 175
SMALLEST_FIGURE_TEXT_PX = 9
# Notes where the figures are just before their script takes them over, and just after.
NOTE_PLACES = """{
    const define = customElements.define.bind(customElements);
    const places = () => [...document.querySelectorAll(".lm-stage, .lm-bench")]
        .map(each => each.getBoundingClientRect()).flatMap(box => [box.top, box.bottom]);
    window.places = [[], []];
    customElements.define = (...args) => {
        const before = places();
        define(...args);
        window.places = [before, places()];
    };
}"""
# The picture leaves out the ids that differ between equal drawings.
SHOWN = """stage => {
    const host = stage.closest(".lm-bench") ?? stage;
    const [pane, mark] = [".lm-pane", ".lm-now-line"]
        .map(part => host.querySelector(part)?.getBoundingClientRect());
    const shapes = ".lm-screen svg :is(path, use, circle, line, rect, text), .lm-values > .lm-on";
    return {
        picture: [...stage.querySelectorAll(shapes)]
            .map(e => e.outerHTML.replace(/ (id|clip-path|(xlink:)?href)="[^"]*"/g, "")).join(),
        counter: stage.querySelector(".lm-counter").textContent,
        spoken: stage.querySelector("input").getAttribute("aria-valuetext"),
        height: host.offsetHeight,
        marked: !pane || (pane.top <= mark.top && mark.bottom <= pane.bottom),
    };
}"""
EVERY_STEP = f"""stage => {{
    const slider = stage.querySelector("input");
    const next = () => slider.dispatchEvent(
        new KeyboardEvent("keydown", {{ key: "PageDown", bubbles: true }}));
    return Array.from({{ length: slider.max }}, (_, k) => (k && next(), ({SHOWN})(stage)));
}}"""
STILLS = """[...document.querySelectorAll(".lm-stage")].map(stage =>
    [...stage.querySelectorAll(".lm-fallback svg[role=img]")]
        .filter(svg => svg.checkVisibility() && svg.getBoundingClientRect().height).length)"""
UNFOLD = "document.querySelectorAll('article details').forEach(d => d.open = true)"
SCREENS = {}  # of each page that this process has visited, with its folds closed

expect.set_options(timeout=30_000)


def settle(page):
    page.wait_for_function("!document.querySelector('.lm-stage:not([data-state])')")
    page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
    return page


def unfold(page):
    page.evaluate(UNFOLD)
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    # Folded code fades in, and text that is half faded has no contrast.
    page.wait_for_function("document.getAnimations().every(a => a.playState !== 'running')")


def count(page, selector, only_visible=False):
    """The browser's own selectors: Playwright's take seconds on a page of formulas."""
    return page.evaluate(
        """([selector, all]) => [...document.querySelectorAll(selector)]
            .filter(e => all || e.checkVisibility({ visibilityProperty: true })).length""",
        [selector, not only_visible],
    )


def stages(page):
    return page.locator(".lm-stage").all()


def is_chapter(page_path):
    return Path(page_path).parent.name == "chapters" and Path(page_path).name[:2].isdigit()


def screens(page):
    return page.evaluate("document.documentElement.scrollHeight / innerHeight")


@pytest.fixture(scope="session")
def tabs(new_context):
    """Each reader keeps one tab for all pages, since a new one starts cold."""
    readers = {
        "desktop": {"color_scheme": "light", **LAPTOP},
        "phone": {"color_scheme": "dark", "reduced_motion": "reduce", **PHONE},
        "scriptless": {"java_script_enabled": False},
    }
    tabs = {name: new_context(**options).new_page() for name, options in readers.items()}
    for tab in tabs.values():
        tab.add_init_script(NOTE_PLACES)
    yield tabs
    for tab in tabs.values():
        tab.context.close()


def visit(tab, page_path):
    """Load a page, noting what it asks for."""
    tab.problems.clear()
    tab.first_load = set()

    def note(request):
        tab.first_load.add(request.url)

    tab.context.on("request", note)
    tab.goto(page_path, wait_until="networkidle")
    settle(tab).context.remove_listener("request", note)
    return tab


@pytest.fixture(scope="module")
def desktop(tabs, page_path):
    page = visit(tabs["desktop"], page_path)
    SCREENS[page_path] = screens(page)
    return page


@pytest.fixture(scope="module")
def phone(tabs, page_path):
    return visit(tabs["phone"], page_path)


def test_page_loads_cleanly_and_draws_everything_once(desktop):
    page = desktop
    unfold(page)
    assert page.problems == []
    assert count(page, ".math:not(:has(mjx-container)), mjx-merror") == 0
    assert count(page, ".math:has(mjx-container ~ mjx-container)") == 0
    raw_tex = page.evaluate(
        r"""() => {
            const article = document.querySelector('.bd-article, main').cloneNode(true);
            article.querySelectorAll('pre, code, script, style, textarea').forEach(e => e.remove());
            return article.textContent.match(/.{0,30}(\$|\\[a-z]{2,}|\\[(\[]).{0,30}/g) ?? [];
        }"""
    )
    assert raw_tex == []
    for selector, key in [("script[src]", "src"), ("[id]:not(svg *)", "id")]:
        values = page.evaluate(f"[...document.querySelectorAll('{selector}')].map(e => e.{key})")
        assert {value for value in values if values.count(value) > 1} == set()
    for stage in stages(page):
        expect(stage.locator("input[type=range]")).to_have_count(1)
        expect(stage.locator(".lm-fallback")).to_be_hidden()
    blank_icons = page.locator(".fas, .fab, .fa-solid").evaluate_all(
        "all => all.filter(i => getComputedStyle(i).maskImage === 'none').map(i => i.className)"
    )
    assert blank_icons == [], "add them to web/styles/icons.css"
    assert page.locator("script[type*='jupyter.widget']").count() == 0, "a dead control"


def test_every_step_of_every_slider_changes_its_picture_by_keyboard(desktop, page_path):
    page = desktop
    unfold(page)
    assert len(stages(page)) >= 2 or not is_chapter(page_path)
    for stage in stages(page):
        handle = stage.locator("input")
        expect(handle).not_to_have_accessible_name("")
        expect(handle).not_to_have_accessible_description("")
        handle.press("Home")
        steps = stage.evaluate(EVERY_STEP)
        name = stage.locator(".lm-fallback figcaption").all_text_contents()
        for before, now in pairwise(steps):
            assert now["picture"] != before["picture"], (name, now["counter"])
            assert now["counter"].replace(" / ", " of ").endswith(now["spoken"])
            assert now["height"] == before["height"], (name, now["counter"])
        assert all(step["marked"] for step in steps), name
        handle.press("ArrowLeft")
        assert stage.evaluate(SHOWN)["counter"] == steps[-2]["counter"]
    assert page.problems == []


def test_each_workbench_fits_one_screen_with_room_for_a_verdict(desktop):
    if not count(desktop, ".lm-bench"):
        return
    unfold(desktop)
    desktop.set_viewport_size({"width": 1280, "height": 800})
    boxes = desktop.evaluate(
        """[...document.querySelectorAll(".lm-bench")].map(bench => {
            const { height, right } = bench.getBoundingClientRect();
            const caption = bench.querySelector(".lm-caption").offsetHeight;
            return [bench.querySelector("form").id, height - caption, right];
        })"""
    )
    desktop.set_viewport_size(LAPTOP["viewport"])
    header, verdict = 56, 100  # three lines, in the caption's place
    assert [name for name, height, _ in boxes if header + height + verdict > 800] == []
    assert [name for name, _, right in boxes if right > 1280] == []


def test_on_a_phone_it_fits_is_legible_and_takes_touch(phone):
    page = phone
    unfold(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    # The theme clips some overflow, which would pass the check above and still lose the text.
    cut_off = page.evaluate(
        """() => [...document.querySelectorAll('.bd-article :is(p, li, svg, table, pre, mjx-math)')]
            .filter(e => e.checkVisibility() && !e.closest('[tabindex], mjx-assistive-mml'))
            .filter(e => [...e.getClientRects()].some(box => box.right > innerWidth + 1))
            .map(e => e.textContent.slice(0, 60))"""
    )
    assert cut_off == []
    for result in page.locator(".lm-table[aria-label^='Result of']").all():
        assert result.evaluate("box => box.scrollWidth <= box.clientWidth"), "it should wrap"
    too_small = page.evaluate(
        """limit => [...document.querySelectorAll('.bd-article svg text')]
            .filter(text => text.checkVisibility() && text.textContent.trim())
            .filter(text => {
                const { a, b } = text.getScreenCTM();
                return parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b) < limit;
            })
            .map(text => text.textContent)""",
        SMALLEST_FIGURE_TEXT_PX,
    )
    assert too_small == []
    for stage in stages(page):
        before, rail = stage.evaluate(SHOWN), stage.locator("input")
        far_end = "rail => rail.value - 1 > (rail.max - 1) / 2 ? 2 : rail.offsetWidth - 2"
        rail.tap(position={"x": rail.evaluate(far_end), "y": 20})
        assert stage.evaluate(SHOWN)["picture"] != before["picture"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_nothing_moves_when_the_sliders_arrive(desktop, phone):
    for page in (desktop, phone):
        before, after = page.evaluate("places")
        assert len(before) >= len(stages(page))
        assert after == pytest.approx(before, abs=1)


@cache
def gzipped_size(path):
    return len(gzip.compress(path.read_bytes(), 6))


def test_first_load_is_light_and_starts_no_python(desktop, site_url, site_dir):
    asked = [url.removeprefix(site_url) for url in desktop.first_load if site_url in url]
    names = {unquote(urlsplit(url).path) for url in asked}
    assert [name for name in names if "pyodide" in name] == []
    sizes = {name: gzipped_size(site_dir / name) for name in names}
    assert sum(sizes.values()) <= FIRST_LOAD_LIMIT, sizes


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(desktop, phone, theme):
    """It spoils the formulas, so every test that measures them comes before it."""
    page = desktop if theme == "light" else phone
    expect(page.locator("html")).to_have_attribute("data-theme", theme)
    unfold(page)
    assert axe_findings(page) == []


@pytest.fixture
def printed(desktop):
    desktop.emulate_media(media="print")
    yield desktop
    desktop.emulate_media(media="screen")


def test_without_javascript_and_in_print_sliders_become_stills(printed, tabs, page_path):
    tabs["scriptless"].goto(page_path)
    for page in (printed, tabs["scriptless"]):
        page.evaluate(UNFOLD)
        controls = ".lm-stepper, .lm-screen, form.lm-form, .lm-playground :is(input, button)"
        assert count(page, controls, only_visible=True) == 0
        listings = count(page, ".lm-pane pre", only_visible=True)
        assert listings == count(page, ".lm-bench")
        assert all(stills >= 2 for stills in page.evaluate(STILLS))
        assert count(page, ".math:not(:has(mjx-container))") == 0
        expect(page.locator("html")).to_have_attribute("data-theme", "light")


def test_axe_notices_pale_formulas(open_page):
    page = open_page("chapters/glossary.html")
    page.add_style_tag(content="mjx-container { color: #eee }")
    assert "color-contrast" in axe_findings(page, "table")[0]


def test_the_chapters_are_short(open_page, site_dir):
    paths = [f"chapters/{path.name}" for path in site_dir.glob("chapters/[0-9][0-9]-*.html")]
    lengths = {}
    for path in sorted(paths):
        lengths[path] = SCREENS.get(path) or screens(settle(open_page(path, **LAPTOP)))
    assert max(lengths.values()) <= MOST_SCREENS, lengths
    assert sum(lengths.values()) <= MOST_SCREENS_IN_ALL, lengths
