import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.training.data.lemma_lookups import lemma_entries


@pytest.fixture(scope="module")
def english():
    tokenizer = {"@tokenizers": conventions_for("en").tokenizer}
    return spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})


@pytest.mark.parametrize(
    "text, tokens",
    [
        ("I can't, and she won’t've.", "I|ca|n't|,|and|she|wo|n’t|'ve|."),
        ("We cannot see O'Neil's dog", "We|can|not|see|O'Neil|'s|dog"),
        ("Dr. J. Smith left the U.S. at 5pm", "Dr.|J.|Smith|left|the|U.S.|at|5|pm"),
        ("He works for Acme Inc.", "He|works|for|Acme|Inc|."),
        (
            "a well-known e-mail (see https://a.org/b_c).",
            "a|well|-|known|e-mail|(|see|https://a.org/b_c|)|.",
        ),
        ('"It costs $1,200.50!?" :)', '"|It|costs|$|1,200.50|!?|"|:)'),
    ],
)
def test_tokens(english, text, tokens):
    assert [token.text for token in english(text)] == tokens.split("|")


def test_contractions_are_multiword_tokens(english):
    found = treebank_form(english("I don't know Ann's dog.")[:])
    assert [token.form for token in found.multiwords] == ["don't", "Ann's"]
    assert found.text == "I don't know Ann's dog."


def test_noun_chunks_read_ud_labels(english):
    doc = Doc(
        english.vocab,
        "Ann Lee fed the old farm dog in town".split(),
        pos="PROPN PROPN VERB DET ADJ NOUN NOUN ADP NOUN".split(),
        heads=[2, 0, 2, 6, 6, 6, 2, 8, 2],
        deps="nsubj flat ROOT det amod compound obj case obl".split(),
    )
    assert [chunk.text for chunk in doc.noun_chunks] == ["Ann Lee", "the old farm dog", "town"]


def test_lemmas_from_lookup_tables():
    tables = {
        "lemma_index": {"verb": ["hop", "hope", "swim"]},
        "lemma_exc": {"verb": {"swam": ["swim"]}},
        "lemma_rules": {"verb": [["ing", ""], ["ing", "e"]]},
    }
    found = lemma_entries({"hoping": 2, "hope": 9, "thing": 5}, "VERB", tables)
    assert {form: lemma for form, _, lemma in found} == {
        "hope": "hope",
        "hoping": "hope",
        "swam": "swim",
    }
