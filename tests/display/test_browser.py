"""Both pages in headless Chromium."""

import pytest

import spacy_lexaff

MARIE = "Marie parle du projet à son voisin."
LONG = "Le chat de la voisine regarde " + "les oiseaux du jardin, " * 13 + "et les passants."
MARKUP = "Il écrit <img src=x onerror=alert(1)> & </section><script>alert(2)</script> à Marie."


@pytest.fixture
def show(browser, tmp_path):
    """Opens HTML in a window. The page must raise no error or dialog, and fetch nothing."""
    tab, trouble = browser.new_page(), []
    for event in ("pageerror", "dialog"):
        tab.on(event, lambda found: trouble.append(found))
    tab.on("request", lambda sent: sent.is_navigation_request() or trouble.append(sent.url))

    def load(html, width=1100):
        (tmp_path / "page.html").write_text(html, "utf-8")
        tab.set_viewport_size({"width": width, "height": 800})
        tab.goto((tmp_path / "page.html").as_uri(), timeout=120_000)
        return tab

    yield load
    tab.screenshot(path=tmp_path / "page.png")
    tab.close()
    assert not trouble


def shown(tab):
    ranks = "s => [...s.querySelectorAll('figure')].findIndex(figure => !figure.hidden)"
    return tab.evaluate(f"[...document.querySelectorAll('section')].map({ranks})")


def overflows(tab):
    return tab.evaluate("document.documentElement.scrollWidth > innerWidth")


def press(tab, *keys):
    for key in keys:
        tab.keyboard.press(key if key in ("Tab", "Enter") else f"Arrow{key}")


def test_stepping_by_keyboard(nlp, show):
    tab = show(spacy_lexaff.render(nlp(f"{MARIE} {MARIE}"), nbest=3))
    press(tab, "Right", "Down", "Right", "Right", "Right")
    assert shown(tab) == [1, 2]
    press(tab, "Up", "Left", "Left", "Tab", "Enter", "Enter", "Left")
    assert shown(tab) == [1, 2]
    press(tab, "Left")
    assert shown(tab) == [0, 2]


@pytest.mark.parametrize("width", [360, 1100])
def test_a_long_sentence_wraps_and_no_word_overprints(nlp, show, width):
    tab = show(spacy_lexaff.render(nlp(LONG.replace("chat", "anticonstitutionnalisme"))), width)
    boxes = tab.locator("figure:visible .word").evaluate_all(
        "words => words.map(w => [w.getBoundingClientRect(), w.querySelector('bdi').scrollWidth])"
    )
    assert len(boxes) >= 60 and not overflows(tab)
    assert all(box["width"] + 1 >= text_width for box, text_width in boxes)
    assert 3 <= len({round(box["bottom"]) for box, _ in boxes}) <= 8000 // width


def test_a_thousand_sentences(nlp, show):
    tab = show(spacy_lexaff.render([nlp(MARIE)] * 1000, nbest=2))
    tab.locator("section").last.focus()
    press(tab, "Right")
    assert shown(tab) == [0] * 999 + [1]


def test_markup_stays_text(nlp, show):
    doc = nlp(MARKUP)
    tab = show(spacy_lexaff.render(doc))
    assert tab.locator("h2").all_text_contents() == [sent.text for sent in doc.sents]
    assert MARKUP in show(spacy_lexaff.sketch(nlp, MARKUP).html()).inner_text("body")


@pytest.mark.parametrize("width, versus", [(360, None), (1100, None), (360, "manger")])
def test_the_sketch_fits_the_window(nlp, show, width, versus):
    examples = None if versus else ["Il a bu un café <i>très</i> fort."]
    tab = show(spacy_lexaff.sketch(nlp, "boire", 10, versus, examples).html(), width)
    lefts = tab.locator(".card").evaluate_all("cards => cards.map(card => card.offsetLeft)")
    assert not overflows(tab) and len(set(lefts)) == (1 if width < 400 else 4)
    assert not tab.locator("i").count() and "café" in tab.inner_text("body")
