"""Alternatives, frames and corrections follow a Doc that is merged, split, cut or joined."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.pipeline.functions import merge_entities, merge_noun_chunks
from spacy.tokens import Doc

import spacy_lexaff

from ..conftest import SAMPLE
from ..parses import MARIE, TEXT, assert_consistent


@pytest.fixture(scope="module")
def corrected(nlp):
    lines = (SAMPLE / "raw.txt").read_text("utf-8").replace(" à ", " de ").splitlines()
    chosen = [doc.text for doc in nlp.pipe(lines) if doc._.corrections]
    doc = nlp(" ".join(["Marie Curie arrive de New York.", *chosen[:6]]))
    assert doc._.corrections
    return doc


def odds(token):
    return {(token.doc[head].text, dep): prob for head, dep, prob in token._.alternatives}


def test_a_merged_phrase_keeps_the_odds_of_its_head(nlp):
    doc = nlp(MARIE)
    before, frame = odds(doc[6]), doc[1]._.frame
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[5:7])
    after = odds(doc[5])
    assert len(after) > 1 and doc[1]._.frame == frame
    assert all(prob == pytest.approx(before[arc], abs=0.02) for arc, prob in after.items())
    assert spacy_lexaff.reparse(doc[:], require=[(5, 3, None)]).heads[5] == 3
    assert_consistent(doc)


def test_a_split_word_hands_its_odds_to_its_head_piece(nlp):
    doc = nlp(MARIE)
    before = odds(doc[6])
    with doc.retokenize() as retokenizer:
        heads, attrs = [(doc[6], 1), doc[6].head], {"DEP": ["det", doc[6].dep_]}
        retokenizer.split(doc[6], ["voi", "sin"], heads, attrs)
    assert odds(doc[7]) == pytest.approx(before, abs=0.02)
    assert odds(doc[6]) == {("sin", "det"): pytest.approx(1)}
    assert_consistent(doc)


@pytest.mark.parametrize("merge", [merge_entities, merge_noun_chunks])
@pytest.mark.parametrize("stored", [False, True])
def test_corrections_keep_their_words(corrected, merge, stored):
    words = {(corrected[c.token].text, c.evidence["text"]) for c in corrected._.corrections}
    doc = merge(corrected.copy())
    doc = Doc(doc.vocab).from_bytes(doc.to_bytes()) if stored else doc
    assert len(doc) < len(corrected) and doc._.corrections
    for change in doc._.corrections:
        token = doc[change.token]
        assert any(word in token.text and text == change.evidence["text"] for word, text in words)
        assert token.sent == doc[change.new[0]].sent == doc[change.old[0]].sent
    assert_consistent(doc)


@settings(max_examples=25)
@given(st.data())
def test_any_cut_and_join(corrected, data):
    tokens = st.integers(0, len(corrected) - 1)
    roots = [corrected[data.draw(tokens)] for _ in range(2)]
    spans = [corrected[root.left_edge.i : root.right_edge.i + 1] for root in roots]
    parts = [span.as_doc(copy_user_data=True) for span in spans]
    for doc in (Doc.from_docs(parts), *parts):
        assert_consistent(doc)
        assert all(0 <= change.token < len(doc) for change in doc._.corrections)


def test_a_cut_through_two_sentences(nlp):
    whole = nlp(TEXT)
    middle = list(whole.sents)[1].start
    doc = whole[middle - 4 : middle + 4].as_doc(copy_user_data=True)
    assert_consistent(doc)
    assert doc[5]._.frame
