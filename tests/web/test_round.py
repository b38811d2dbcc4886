"""The whole round in Chromium: open, correct, kill, reopen, export, validate and fine-tune."""

import subprocess
import sys

import pytest
import spacy

from spacy_lexaff.treebank.conllu import read_conllu

from ..commands import assert_valid, run

LONG = "Le chat de la voisine regarde " + "les oiseaux du jardin, " * 13 + "et les passants."
TEXT = "Marie parle du projet à son voisin.\nIl écrit <img src=x onerror=alert(1)> à Marie.\n"


@pytest.fixture
def start(tmp_path):
    pytest.importorskip("flask")
    file = tmp_path / "notes.txt"
    command = [sys.executable, "-m", "spacy_lexaff", "annotate", file, "--no-browser"]
    started = []

    def server(text=TEXT):
        file.write_text(text, "utf-8")
        started.append(subprocess.Popen([*command, "--input-format=lines"], stdout=subprocess.PIPE))
        return started[-1], started[-1].stdout.readline().decode().strip()

    yield server
    for process in started:
        process.kill()
        process.communicate()


@pytest.mark.slow
def test_the_round(browser, start, tmp_path):
    from playwright.sync_api import expect

    tab, trouble = browser.new_page(viewport={"width": 360, "height": 700}), []
    for event in ("pageerror", "dialog"):
        tab.on(event, lambda found: trouble.append(found))
    tab.on("request", lambda sent: "//127.0.0.1:" in sent.url or trouble.append(sent.url))
    process, address = start()
    tab.goto(address)
    expect(tab.locator("#text")).to_have_text(TEXT.splitlines()[1], timeout=60_000)
    tab.keyboard.type("op")
    expect(tab.locator(".token b")).to_have_text("du")
    assert not tab.evaluate("document.documentElement.scrollWidth > innerWidth")
    tab.click('.word[data-word="7"] bdi')
    tab.keyboard.press("h")
    tab.click('.word[data-word="4"] bdi')
    expect(tab.locator("#options .current")).to_have_count(1)
    expect(tab.locator('.word.checked[data-word="7"] .label')).to_have_text("nmod")
    tab.keyboard.type("lriverain\n")
    expect(tab.locator("#lemma")).to_have_class("checked")
    process.kill()
    process.wait()
    tab.keyboard.press("a")
    expect(tab.locator("#note")).to_contain_text("not saved")

    process, address = start()
    tab.goto(address)
    expect(tab.locator('.word.checked[data-word="7"] .label')).to_have_text("nmod")
    process.kill()
    process.wait()
    run("annotate", tmp_path / "notes.txt", "--input-format", "lines", "--export")
    assert not trouble and (tmp_path / "notes.txt").read_text("utf-8") == TEXT
    assert_valid(result := tmp_path / "notes.annotated.conllu")
    word = next(read_conllu(result)).words[7]
    assert (word.head, word.lemma, "Checked=Head,Lemma" in word.misc) == (4, "riverain", True)

    said = run("finetune", result, "--output", tmp_path / "tuned", "--rate", 0.002).stderr
    assert "only the 1 checked arcs" in said
    tuned = spacy.load(tmp_path / "tuned", disable=["lexaff_reranker", "lexaff_subcat"])
    assert tuned(TEXT.splitlines()[0])[6].head.text == "projet"


@pytest.mark.slow
def test_the_page_asks_before_it_saves_an_odd_label(browser, start):
    from playwright.sync_api import expect

    tab, questions = browser.new_page(), []

    def answer(dialog):
        questions.append(dialog.message)
        dialog.accept() if len(questions) == 2 else dialog.dismiss()

    tab.on("dialog", answer)
    tab.goto(start()[1])
    label = tab.locator('.word[data-word="0"] .label')
    tab.click('.word[data-word="0"] bdi', timeout=60_000)
    before = label.inner_text()
    tab.keyboard.type("dnsbuj\n")
    expect(tab.locator("#note")).to_contain_text("not saved")
    expect(label).to_have_text(before)
    tab.keyboard.type("dnsbuj\n")
    expect(label).to_have_text("nsbuj")
    assert len(questions) == 2 and "but it has “nsubj”" in questions[0]


@pytest.mark.slow
@pytest.mark.parametrize("width, height", [(1366, 768), (360, 640)])
def test_the_panel_hides_nothing_and_tokens_are_edited(browser, start, width, height):
    from playwright.sync_api import expect

    tab = browser.new_page(viewport={"width": width, "height": height})
    tab.goto(start(f"Chuis là.\n{LONG}\n")[1])
    expect(tab.locator("#text")).not_to_be_empty(timeout=60_000)
    tab.keyboard.press("/")
    tab.get_by_label("Search the sentences").fill("OISEAUX")
    expect(tab.locator("#found")).to_have_text("1 sentence")
    tab.keyboard.press("Enter")
    expect(tab.locator("#text")).to_have_text(LONG)
    tab.locator(".word bdi").last.click()
    word, panel = tab.locator(".word").last.bounding_box(), tab.locator("#panel").bounding_box()
    assert word["y"] + word["height"] <= panel["y"] + 1
    for field in tab.locator("#fields input").all():
        expect(field).to_be_in_viewport(ratio=1)
    tab.keyboard.type("g1\n")
    tab.locator(".word bdi", has_text="Chuis").click()
    tab.keyboard.type("cJe suis\n")
    expect(tab.locator(".token b")).to_have_text("Chuis")
    expect(tab.locator('.word[data-word="1"] .lemma')).to_have_text("être")
