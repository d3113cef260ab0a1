"""Print a built site as one PDF, with a title page, contents, bookmarks and open solutions."""

import argparse
import io
import sys
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from pypdf import PdfReader
from pypdfium2 import PdfDocument

from .browser import NO_BROWSER, find_chromium, launch
from .server import served

_TOOLS = Path(__file__).parent


def _page_numbers(pdf: bytes) -> dict[str, int]:
    reader = PdfReader(io.BytesIO(pdf))
    return {
        name.lstrip("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }


def _overprint(pdf: bytes, overlay: bytes) -> bytes:
    book, extra, saved = PdfDocument(pdf), PdfDocument(overlay), io.BytesIO()
    for index in range(len(extra)):
        page = book[index]
        page.insert_obj(extra.page_as_xobject(index, book).as_pageobject())
        page.gen_content()
    book.save(saved)
    return saved.getvalue()


def print_book(browser: Browser, site_url: str) -> bytes:
    with browser.new_context(color_scheme="light") as context:
        page = context.new_page()
        page.goto(site_url)
        page.wait_for_selector(".bd-article")  # the root redirects to the front page
        page.wait_for_load_state()
        page.add_style_tag(path=_TOOLS / "pdf.css")
        page.add_script_tag(path=_TOOLS / "pdf.js")
        page.evaluate("bindBook()")
        book = page.pdf(prefer_css_page_size=True, print_background=True, outline=True, tagged=True)
        # Only printing tells on which page each chapter falls, and it is too slow to do twice.
        page.evaluate("numbers => showOnlyPageNumbers(numbers)", _page_numbers(book))
        return _overprint(book, page.pdf(prefer_css_page_size=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path)
    parser.add_argument("output", type=Path)
    options = parser.parse_args()
    if not (options.site / "index.html").exists():
        parser.error(f"{options.site} holds no built site; run `make book` first")
    with sync_playwright() as playwright, served(options.site) as url:
        executable = find_chromium(playwright) or sys.exit(f"Cannot print, because {NO_BROWSER}.")
        options.output.write_bytes(print_book(launch(playwright, executable), url))
    print(f"Wrote {options.output}")


if __name__ == "__main__":
    main()
