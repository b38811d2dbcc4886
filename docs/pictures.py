"""Make the README's pictures from the bundled pipeline. Needs Chromium and the `test` extra.

python docs/pictures.py
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.web.explorer.pages import explorer_pages
from spacy_lexaff.web.explorer.question import Question
from spacy_lexaff.web.server import serve

# The first of these that is corrected by the counts is shown.
CORRECTED = [
    "Elle éloigne la chaise du feu.",
    "Il vend une boîte en carton.",
    "Elle écarte les enfants du danger.",
    "On a chassé le roi du trône.",
    "Elle consacre un livre à la guerre.",
]
AMBIGUOUS = "Il voit un homme avec des jumelles."
REQUEST = 'pattern { V -[xcomp]-> I; I -[mark]-> M; M [lemma="de"] }'
EDITED = (
    "Le conseil municipal a adopté mardi le budget des écoles, malgré les critiques de "
    "l'opposition sur le coût des travaux au centre de la ville."
)


def editor_picture(browser: Browser, path: Path) -> None:
    """Show the editor after one arc has been checked, with the least sure word chosen."""
    with tempfile.TemporaryDirectory() as folder:
        (text := Path(folder, "notes.txt")).write_text(EDITED, "utf-8")
        command = [sys.executable, "-m", "spacy_lexaff", "annotate", str(text), "--no-browser"]
        server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        try:
            tab = browser.new_page(viewport={"width": 1366, "height": 740})
            tab.goto(server.stdout.readline())
            tab.locator(".word bdi", has_text="budget").click()
            tab.keyboard.type("1w")
            tab.wait_for_timeout(2500)
            tab.locator("body").screenshot(path=path)
        finally:
            server.kill()


def explorer_picture(browser: Browser, path: Path) -> None:
    """Show the counts of a request on the sample's texts, with one hit's tree."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        texts = Path(__file__).parents[1] / "assets/sample/texts.csv"
        corpus = spacy_lexaff.index(texts, Path(folder, "corpus.db"))
        tab = browser.new_page(viewport={"width": 1100, "height": 800})
        question = Question(q=REQUEST, by=("V.lemma",), min_count=2)
        tab.goto(question.address(serve(explorer_pages(corpus), 0)))
        tab.locator(".hit summary").nth(1).click()
        tab.screenshot(path=path)


def by_counts(doc: Doc) -> bool:
    changes = doc._.corrections
    leads = [c.evidence["reasons"][0] for c in changes if c.old[0] != c.new[0]]
    return any(reason.get("new", 0) > reason.get("old", 0) for reason in leads)


def main() -> None:
    nlp, folder = spacy_lexaff.load(), Path(__file__).parent
    docs = [next(filter(by_counts, nlp.pipe(CORRECTED))), nlp(AMBIGUOUS)]
    pages = {
        "page.png": spacy_lexaff.render(docs, nbest=3),
        "sketch.png": spacy_lexaff.sketch(nlp, "manger", limit=5).html(),
    }
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for name, html in pages.items():
            tab = browser.new_page(viewport={"width": 1200, "height": 700})
            tab.set_content(html)
            for button in tab.locator("button").all()[-1:]:
                button.click()
            tab.screenshot(path=folder / name, full_page=True)
        editor_picture(browser, folder / "editor.png")
        explorer_picture(browser, folder / "explorer.png")


if __name__ == "__main__":
    main()
