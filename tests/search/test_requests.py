"""Grew's requests: their counts, their errors, and the grammar under random input."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.lark import from_lark

import spacy_lexaff
from spacy_lexaff.search import word_table
from spacy_lexaff.search.grew.request import _parser

from ..conftest import DEV, TRAIN
from . import independent

GOOD = """pattern { e: V -[obj|nmod]-> O; V [upos=VERB, !Mood]; O.form = re"a.*"; V << O }
without { O -> * }"""


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    """It has many small blocks."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(word_table, "BLOCK_SENTENCES", 3)
        return spacy_lexaff.index(TRAIN, tmp_path_factory.mktemp("corpus") / "corpus.db")


def assert_same_counts(corpus, path):
    sentences = list(independent.read(path))
    expected = {request: independent.count(request, sentences) for request in independent.REQUESTS}
    assert {request: corpus.search(request).count for request in expected} == expected
    return expected


def test_the_counts_are_those_of_an_independent_script(corpus):
    assert sum(map(bool, assert_same_counts(corpus, TRAIN).values())) >= 14


@pytest.mark.slow
def test_so_are_those_on_sequoia(sequoia_dev, tmp_path):
    path = sequoia_dev.with_name("fr_sequoia-ud-train.conllu")
    counts = assert_same_counts(spacy_lexaff.index(path, tmp_path / "sequoia.db"), path)
    assert len(counts) == 20 and all(counts.values())


def test_a_named_lemma_is_looked_for_in_its_blocks_alone(corpus, monkeypatch):
    read = []
    tables = corpus.part.store.tables
    monkeypatch.setattr(corpus.part.store, "tables", lambda own: read.append(own) or tables(own))
    assert corpus.search('pattern { N [lemma="haie"] }').count == read[0].sum() < len(read[0]) / 10


@pytest.mark.parametrize(
    "text, cause",
    [
        ("pattern { V [upos=VERB }", "line 1, column 24"),
        ("pattern { V -[obj]-> O", "ends too soon"),
        ("V -[obj]-> O", "line 1, column 1"),
        ("pattern { V [upos=VERBE] }", "no upos 'VERBE'"),
        ("pattern { V -[nsbuj]-> S }", "no label 'nsbuj'"),
        ("pattern { V [Tens=Past] }", "Tense"),
        ('pattern { V [form=re"\\(a"] }', "regular expression"),
        ("without { V [] }", "needs a `pattern`"),
        ("global { is_projective }", "`global`"),
        ("pattern { V [] } commands { del_node V }", "`commands`"),
        ("pattern { V -[E:nsubj]-> S }", "enhanced"),
        ("pattern { V.lemma = lexicon.verb }", "lexicons"),
        ("pattern { A -[root]-> V }", "anchor node"),
        ("pattern { e: A -> B; e < A }", "cannot join"),
        ("pattern { A; B; C; D; E; F; G; H; I; J; K }", "too many ways"),
    ],
)
def test_a_fault_or_a_part_that_is_left_out_is_named(corpus, text, cause, monkeypatch):
    monkeypatch.setattr("spacy_lexaff.search.grew.matching.MOST_ROWS", 100_000)
    with pytest.raises(ValueError, match=cause):
        assert corpus.search(pattern=text).count


def test_a_value_that_no_word_has_gets_a_note(corpus):
    found = corpus.search("pattern { V [lemma=“zouper”] } % a comment")
    assert found.count == 0 and "“zouper”" in found.note
    assert "/…/" in corpus.search('pattern { V [form=re"le|la"] }').note


def assert_answered_or_refused(corpus, text):
    try:
        found = corpus.search(pattern=text)
        assert found.count >= len(found.data(2)["hits"])
    except ValueError as error:
        assert type(error) is ValueError and str(error).endswith((".", "}", "”."))


NAMES = st.sampled_from(["A", "B", "C$", "e", "upos", "lemma", "Number"])
EXPLICIT = {
    "NAME": NAMES,
    "VALUE": st.sampled_from(["obj", "det", "NOUN", "le", "1", "2", "-1", "Sing"]),
    "REFERENCE": st.sampled_from(["A.lemma", "B.Number", "e.label", "e.length", "A.__id__"]),
    "DISTANCE": st.sampled_from(["length", "delta"]),
}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return spacy_lexaff.index(DEV, tmp_path_factory.mktemp("small") / "corpus.db")


@settings(max_examples=300)
@given(from_lark(_parser(), explicit={k: v.map(" {} ".format) for k, v in EXPLICIT.items()}))
def test_any_sentence_of_the_grammar_is_answered_or_refused(small, text):
    assert_answered_or_refused(small, f"pattern {{ e: A -> B }} {text}")


@settings(max_examples=400)
@given(
    st.integers(0, len(GOOD)),
    st.integers(0, 6),
    st.text('{}[]<>-*;:.,|!^"\\/=$%( Ve1é\n', max_size=4),
)
def test_a_damaged_request_is_answered_or_refused(small, place, dropped, added):
    assert_answered_or_refused(small, GOOD[:place] + added + GOOD[place + dropped :])
