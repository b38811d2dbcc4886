"""The explorer's page, in Chromium and without."""

import json

import pytest

import spacy_lexaff

pytest.importorskip("flask")
from spacy_lexaff.web.explorer.pages import explorer_pages  # noqa: E402
from spacy_lexaff.web.server import make_app, serve  # noqa: E402

MARKUP = "<img src=x onerror=alert(1)>"
RECORDS = [
    {"genre": "fiction", "text": "Le chat mange la soupe. " * 30},
    {"genre": MARKUP, "text": f"Marie mange une pomme. Il écrit {MARKUP} à Paul."},
]
OBJECTS = "pattern { V -[obj]-> O; O [upos=NOUN] }"


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    file = tmp_path_factory.mktemp("corpus") / "texts.jsonl"
    file.write_text("\n".join(map(json.dumps, RECORDS)))
    return spacy_lexaff.index(file, file.with_name("corpus.db"), "fr")


@pytest.fixture
def client(corpus):
    return make_app(explorer_pages(corpus), "secret").test_client()


def test_it_has_the_editors_guards(client):
    assert client.get("/secret/").status_code == 200
    assert client.get("/wrong/hits.tsv?q=le").status_code == 403
    assert client.get("/secret/", headers={"Host": "example.org"}).status_code == 403


@pytest.mark.parametrize(
    "query, cause",
    [
        ("q=pattern{", "ends too soon"),
        ("q=le&where=year>3", "no field"),
        ("q=le&sample=x", "must be a number"),
        ("q=le&page=0", "first page"),
        ("q=le&by=V.lemma", "no node"),
        ("view=other", "must be one of"),
    ],
)
def test_a_mistake_is_explained_on_the_page_and_in_a_download(client, query, cause):
    for path in ("", "counts.tsv")[: 2 if "by=" in query or "where=" in query else 1]:
        response = client.get(f"/secret/{path}?{query}")
        assert response.status_code == 400 and cause in response.text


@pytest.mark.parametrize("width", [360, 1366])
def test_a_question_from_start_to_end(browser, corpus, width):
    tab, trouble = browser.new_page(viewport={"width": width, "height": 768}), []
    for event in ("pageerror", "dialog"):
        tab.on(event, lambda found: trouble.append(found))
    tab.goto(serve(explorer_pages(corpus), 0))
    for number in range(tab.locator(".examples a").count()):
        tab.locator(".examples a").nth(number).click()
        assert not tab.get_by_role("alert").count()
    tab.get_by_label("Query").fill(OBJECTS)
    tab.get_by_label("Count by").fill("O.lemma")
    tab.get_by_role("button", name="Show").click()
    first, second, *_ = (bar.bounding_box()["width"] for bar in tab.locator(".bar").all())
    assert first == pytest.approx(30 * second, rel=0.1) and tab.locator(".hit").count() == 25
    tab.get_by_role("link", name="Next").click()
    assert 5 < tab.locator(".hit").count() < 10
    tab.locator("select").select_option(label=MARKUP)
    tab.get_by_role("button", name="Show").click()
    tab.get_by_role("link", name="pomme").click()
    tab.reload()  # The address holds all of it.
    tab.locator(".hit summary").click()
    assert tab.locator(".hit .word.corrected bdi").all_inner_texts() == ["mange", "pomme"]
    assert not tab.evaluate("document.documentElement.scrollWidth > innerWidth")
    with tab.expect_download() as download:
        tab.get_by_role("link", name="TSV").click()
    assert len(download.value.path().read_text("utf-8").splitlines()) == 2
    tab.goto(tab.url.partition("?")[0] + "?view=sketch&q=manger")
    tab.get_by_role("link", name="soupe").click()
    assert "30 hits" in tab.inner_text("h2")
    tab.get_by_role("link", name="Word list").click()
    tab.get_by_role("link", name="marie", exact=False).click()
    assert "1 hit" in tab.inner_text("h2") and not tab.locator("img").count() and not trouble
