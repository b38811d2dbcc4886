from itertools import accumulate
from random import Random

import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.lang.en.imperatives import imperative
from spacy_lexaff.lang.en.lemmas import relemmatize
from spacy_lexaff.lang.text_words import START, UNLIKELY
from spacy_lexaff.models.token_table import TokenTable
from spacy_lexaff.training.data.lemma_lookups import lemma_entries
from spacy_lexaff.treebank.sentence import Sentence, Word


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
        ("Open at 9 a.m. and until 11p.m.", "Open|at|9|a.m.|and|until|11|p.m."),
        ("She left Salem, Ore. for Reno, Nev.", "She|left|Salem|,|Ore.|for|Reno|,|Nev."),
        ("Take vitamin D. Lund et al. agree", "Take|vitamin|D|.|Lund|et|al.|agree"),
        ("He kept runnin' to 'the cabin' alone", "He|kept|runnin'|to|'|the|cabin|'|alone"),
        ('"It costs $1,200.50!?" :)', '"|It|costs|$|1,200.50|!?|"|:)'),
    ],
)
def test_tokens(english, text, tokens):
    assert [token.text for token in english(text)] == tokens.split("|")


def test_norms_spell_contractions_out(english):
    doc = english("I can’t, so we're gonna keep tryin' and let's see")
    norms = "i can not , so we are going to keep trying and let us see"
    assert [token.norm_ for token in doc] == norms.split()


@pytest.mark.parametrize(
    "text",
    [
        "It was shown by Lund et al. (2019) in mice.",
        "He was born in Leeds.[3] ¶His father was a smith. [4] ¶They moved.",
        '"Get down!" Maya shouted. ¶"Now!" ¶Maya said that he ran.',
        "She said 'no.' ¶Then she left.",
        "We waited and . . . nothing came.",
        "1. Rinse the rice ¶2. Boil it",
        "• Two eggs ¶• Some milk",
        "It is at 4 Elm Rd. ¶Parking is free.",
        # The lines of a chat are sentences, and wrapped lines are not.
        "Sarah Lee (10:15 AM): Can you send the report that we talked about\n¶Mike: Sure.",
        "[10:02] maria: did anyone see the build\n¶[10:03] dev_joe: It failed again.",
        "<ann> i pushed the fix to the staging server before the standup\n¶<bob> thanks a lot.",
        "12/31/26, 9:05 PM - Ann: the\n\n¶12/31/26, 9:06 PM - Bo: what",
        "so i talked to the landlord about the heater\n¶no idea if he comes\n¶will let you know.",
        "the committee met on several occasions during the spring and\n"
        "agreed that the proposal should be withdrawn until further\nnotice.",
        "The committee gave several reasons for withdrawing the first\n"
        "proposal: its cost, its timing and the lack of any support\nfrom members.",
    ],
)
def test_the_rules_for_sentences(english, text):
    doc = english(text.replace("¶", ""))
    marks = conventions_for("en").boundaries(doc)
    ends = accumulate(map(len, text.split("¶")[:-1]))
    assert [token.idx for token, mark in zip(doc, marks) if mark == START] == list(ends)


def test_a_break_without_a_mark_needs_strong_evidence(english):
    doc = english("Nokia CEO Ann Lee left Yahoo! last year")
    marks = conventions_for("en").boundaries(doc)
    assert [token.text for token, mark in zip(doc, marks) if mark == UNLIKELY] == (
        "CEO Ann Lee Yahoo last".split()
    )


@pytest.mark.parametrize(
    "clitic, tag, lemma",
    [("'s", "VBN", "have"), ("'s", "VBG", "be"), ("’d", "VBN", "have"), ("'d", "VB", "would")],
)
def test_a_clitic_takes_its_lemma_from_its_verb(english, clitic, tag, lemma):
    tree = {"heads": [2, 2, 2], "deps": ["nsubj", "aux", "ROOT"], "tags": ["PRP", "VBZ", tag]}
    doc = Doc(english.vocab, ["he", clitic, "verb"], lemmas=["he", "?", "verb"], **tree)
    relemmatize(TokenTable([doc]))
    assert doc[1].lemma_ == lemma


def test_names_keep_their_spelling(english):
    tree = {"heads": [1, 2, 2], "deps": ["amod", "nsubj", "ROOT"], "pos": ["ADJ", "PROPN", "VERB"]}
    doc = Doc(english.vocab, ["Best", "Foods", "grew"], lemmas=["good", "food", "grow"], **tree)
    relemmatize(TokenTable([doc]))
    assert [token.lemma_ for token in doc] == ["Best", "Foods", "grow"]


@pytest.mark.parametrize("verb, kept", [("grew", True), ("Grew", False)])
def test_capitals_make_a_name_except_in_a_title(english, verb, kept):
    tree = {"heads": [1, 2, 2], "deps": ["amod", "nsubj", "ROOT"], "pos": ["ADJ", "NOUN", "VERB"]}
    doc = Doc(english.vocab, ["Best", "Foods", verb], lemmas=["good", "food", "grow"], **tree)
    relemmatize(TokenTable([doc]))
    assert doc[:2].lemma_ == ("Best Foods" if kept else "good food")


@pytest.mark.parametrize("tag, lemma", [("VB", "fell"), ("VBP", "fell"), ("VBD", "fall")])
def test_a_verb_that_looks_like_the_past_of_another(english, tag, lemma):
    doc = Doc(english.vocab, ["fell"], lemmas=["fall"], pos=["VERB"], tags=[tag])
    relemmatize(TokenTable([doc]))
    assert doc[0].lemma_ == lemma


def test_an_infinitive_becomes_a_command():
    rows = "We/PRON/PRP/2/nsubj must/AUX/MD/2/aux pack/VERB/VB/2/root it/PRON/PRP/2/obj"
    words = [
        Word(form, form, upos, xpos, head=int(head), label=label)
        for form, upos, xpos, head, label in (row.split("/") for row in rows.split())
    ]
    command = imperative(Sentence(words), Random(0))
    assert command.text == "Pack it." and [word.head for word in command.words] == [0, 0, 0]
    assert command.words[0].feats.startswith("Mood=Imp")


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


@pytest.mark.parametrize("lang", ["en", "es"])
def test_the_quick_tokenizer_gives_spacys_tokens_and_attributes(lang):
    config = {"nlp": {"tokenizer": {"@tokenizers": "spacy-lexaff.QuickTokenizer.v1"}}}
    text = "I cannot, Dr. Núñez (U.S.) won't pay US$5km—see www.a.com/b! ¿Qué?\n dunno im a.B 3rd…"
    attrs = "ORTH NORM SHAPE PREFIX SUFFIX IS_PUNCT IS_SPACE LIKE_URL LIKE_NUM IS_TITLE".split()
    own, usual = spacy.blank(lang, config=config)(text), spacy.blank(lang)(text)
    assert own.to_array(attrs).tolist() == usual.to_array(attrs).tolist()


def test_a_special_case_keeps_its_norm_in_a_text_whose_tokens_are_joined_and_cut():
    tokenizer = {"@tokenizers": conventions_for("en").tokenizer}
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})
    nlp.tokenizer.add_special_case("asap", [{"ORTH": "asap", "NORM": "soon"}])
    doc = nlp(text := "Call J. Smith asap at  Acme Inc. ")
    assert doc.text == text
    assert [token.norm_ for token in doc] == "call|j.|smith|soon|at| |acme|inc|.".split("|")
