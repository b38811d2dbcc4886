"""Make the README's pictures from the bundled pipeline. Needs Chromium and the `test` extra.

python docs/pictures.py
"""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright
from spacy.tokens import Doc

import spacy_lexaff

# The first of these that is corrected by the counts is shown.
CORRECTED = [
    "Elle compare le prix à la moyenne.",
    "Il ajoute une cuillère à la sauce.",
    "Il protège les plantes du froid.",
    "Nous remplaçons le beurre par de l'huile.",
    "Il a trouvé une solution au problème.",
    "Elle réserve une place dans le train.",
    "Il soumet un projet au vote.",
    "On signale un retard sur la ligne.",
]
AMBIGUOUS = "Il voit un homme avec des jumelles."


def by_counts(doc: Doc) -> bool:
    changes = doc._.corrections
    moved = any(change.old[0] != change.new[0] for change in changes)
    return moved and changes[0].evidence["reasons"][0].get("new", 0) > 0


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


if __name__ == "__main__":
    main()
