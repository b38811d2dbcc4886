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
    "Elle consacre un livre à la guerre.",
    "Il verse une prime au salarié.",
    "Il cherche une réponse dans le dictionnaire.",
    "Elle demande des précisions sur le contrat.",
    "Il met un terme à la discussion.",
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


if __name__ == "__main__":
    main()
