"""The whole book as one PDF."""

import io
import re
import unicodedata
from collections import Counter

from pypdf import PdfReader
from pypdfium2 import PdfDocument

from tests.site.built_files import parsed
from web.tools.pdf import print_book

RAW_TEX = re.compile(r"\\(?:frac|varphi|le)\b")


def test_the_pdf_holds_every_page_with_maths_figures_and_solutions(browser, site_url, site_dir):
    book = print_book(browser, site_url)
    pdf = PdfReader(io.BytesIO(book))
    pages = list(site_dir.glob("chapters/**/*.html"))
    texts = [page.get_textpage().get_text_bounded().replace("\r", "") for page in PdfDocument(book)]
    text = "\n".join(texts)

    contents, *chapters = [entry for entry in pdf.outline if not isinstance(entry, list)]
    assert contents.title == "Contents"
    assert len(chapters) == len(pages)
    listed = [int(number) for number in re.findall(r"^\d+$", texts[1], re.MULTILINE)]
    assert listed == [2, *(pdf.get_destination_page_number(entry) + 1 for entry in chapters)]

    assert "𝑥" in text, "a typeset x"
    articles = [parsed(page).article for page in pages]
    quoted = " ".join(code.text for article in articles for code in article.find_all("code"))
    assert Counter(RAW_TEX.findall(text)) <= Counter(RAW_TEX.findall(quoted)), "untypeset maths"
    for name in ("Theorem", "Algorithm", "Figure", "Exercise"):
        assert re.search(rf"{name}\s*3\.1", text), name
    assert "Show the code" not in text
    assert text.count("def fibonacci_whole(") == 1, "a workbench prints its code once"

    def letters(words):
        return re.sub(r"[^a-z]", "", unicodedata.normalize("NFKC", words))

    printed = letters(text)
    for article in articles:
        for part in article.select(".lm-fallback figcaption, details.solution p"):
            words = max(part.stripped_strings, key=len, default="")
            assert letters(words)[:25] in printed, words

    links = [note.get_object() for page in pdf.pages for note in page.get("/Annots", ())]
    assert links
    assert not [link for link in links if "127.0.0.1" in link.get("/A", {}).get("/URI", "")]
