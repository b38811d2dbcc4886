"""Model-labelled cases of ordinary English, for the bundled pipeline."""

import pytest
import spacy

import spacy_lexaff

from ..commands import run
from ..conftest import ROOT
from ..helpers import assert_pass_rate, python, words


@pytest.fixture(scope="module")
def english():
    return spacy.load("en_lexaff_md")


def test_its_size():
    files = (ROOT / "spacy_lexaff/bundled/en").rglob("*")
    assert sum(file.stat().st_size for file in files) <= 25e6


SENTENCES = [
    '"Don\'t worry," he said. ¶"We\'ll sort it out."',
    "Dr. Smith moved to the U.S. in 1998. ¶He likes it.",
    "See https://example.com/a?b=2 for details. ¶It costs $1,299.99 (approx. 15% off).",
    "Things to buy:\n¶- three loaves\n¶- some milk",
    "1. Heat the oven.\n¶2. Don't open the door!",
    "“Why?” asked Tom. ¶Nobody knew.",
    "Nokia CEO Ann Lee showed the phone on Monday.",
    "This was shown by Lee et al. (2019) in mice.",
]


def test_sentences(english):
    def check(text):
        found = [sent.text.strip() for sent in english(text.replace("¶", "")).sents]
        return found == [part.strip() for part in text.split("¶")]

    assert_pass_rate(SENTENCES, check, 0.8)


def test_lemmas(english):
    doc = english("The thieves fled with our potatoes, and she’s hoping they won't swim.")
    lemmas = "the thief flee with our potato , and she be hope they will not swim ."
    assert [token.lemma_ for token in doc] == lemmas.split()


def test_apostrophes_do_not_change_the_tree(english):
    straight = "I can't believe it's Ann's dog."
    trees = [
        [(t.head.i, t.dep_) for t in english(x)] for x in (straight, straight.replace("'", "’"))
    ]
    assert trees[0] == trees[1]


def test_chunks_vectors_and_alternatives(english):
    doc = english("The old farmer ate the pizza with a fork.")
    assert [chunk.text for chunk in doc.noun_chunks] == ["The old farmer", "the pizza", "a fork"]
    assert doc[3]._.frame == "V(obj:N,subj:N,with:N)" and len(doc[:]._.nbest(3)) == 3
    cat, dog, law = english("cat dog law")
    assert cat.similarity(dog) > cat.similarity(law)


def test_a_word_that_is_one_of_spacys_symbols_has_its_own_vector(english):
    assert english.vocab["agent"].similarity(english.vocab["agents"]) > 0.4


def test_in_a_blank_host(english):
    host = spacy.blank("en")
    host.add_pipe("lexaff")
    assert words(host("She opened the window.")) == words(english("She opened the window."))


SPANS = [
    ("She left on 3 March 2021.", "times", "3 March 2021", "DATE"),
    ("The shop opens at 9 a.m. and is never busy.", "times", "9 a.m.", "TIME"),
    ("They raised $3 million for the school.", "amounts", "$3 million", "MONEY"),
    ("Sales fell by 12% in Spain.", "amounts", "12%", "PERCENT"),
    ("We walked 15 miles along the coast.", "amounts", "15 miles", "QUANTITY"),
]


def test_dates_times_and_amounts(english):
    def check(case):
        text, key, *expected = case
        doc = english(text)
        return [[span.text, span.label_] for span in doc.spans[key]] == [expected]

    assert_pass_rate(SPANS, check, 0.8)


@pytest.mark.parametrize("frame", ["depend on N", "participate in N", "stare at N"])
def test_a_sketch_names_the_preposition_that_a_verb_selects(english, frame):
    (entry, *_) = spacy_lexaff.sketch(english, frame.split()[0])["entries"]
    assert entry["frames"][0]["frame"] == frame


def test_the_command_writes_valid_ud(tmp_path):
    text = "I can't find Ann's keys, so we're staying in Boston."
    run("parse", "--model", "en", "--output", tmp_path / "out.conllu", input=text)
    assert "2-3\tcan't" in (tmp_path / "out.conllu").read_text("utf-8")
    result = python("-m", "udtools.cli", "--lang", "en", tmp_path / "out.conllu", text=True)
    assert "PASSED" in result.stdout + result.stderr, result.stdout + result.stderr
