import unicodedata

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

import spacy_lexaff
from spacy_lexaff.grammar._analysis import repeated_function
from spacy_lexaff.pipeline.senter import split_long
from spacy_lexaff.trees.lifting import nonprojective

from ..conftest import SAMPLE
from ..helpers import UD, words
from ..parses import MARIE, TEXT, assert_consistent, tree


def test_the_public_interface(nlp):
    doc = nlp(MARIE)
    assert [(t.lemma_, t.pos_, t.dep_) for t in doc[:3]] == [
        ("Marie", "PROPN", "nsubj"), ("parler", "VERB", "ROOT"), ("de", "ADP", "case")
    ]  # fmt: skip
    assert "de_obj:N" in doc[1]._.frame and doc[0]._.frame is None
    assert {head for head, _, _ in doc[6]._.alternatives} >= {1, 3}
    assert_consistent(doc)


def test_corrections_record_every_change(nlp):
    texts = (SAMPLE / "raw.txt").read_text("utf-8").splitlines()
    texts += [text.replace(" à ", " de ").replace(" avec ", " à ").lower() for text in texts]
    seen = set()
    for doc, plain in zip(
        nlp.pipe(texts), nlp.pipe(texts, disable=["lexaff_reranker", "lexaff_subcat"])
    ):
        arcs = [(token.head.i, token.dep_) for token in plain]
        for component, token, old, new, evidence in doc._.corrections:
            assert arcs[token] == old != new and evidence["text"]
            arcs[token] = new
            seen.add(component)
        assert arcs == [(token.head.i, token.dep_) for token in doc]
        assert not repeated_function(UD, *tree(doc))
        if doc._.corrections:
            assert_consistent(doc)
    assert seen >= {"lexaff_reranker", "lexaff_subcat"}


@pytest.mark.parametrize(
    "retype",
    [
        lambda text: text.replace("'", "’"),
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: text.replace(" ", "\r\n").replace("\r\n000", " 000"),  # not inside a number
        lambda text: "\n " + text.replace(" ", "  ") + "\n\n",
        lambda text: text.replace("« ", '"').replace(" »", '"'),
    ],
)
def test_typing_does_not_change_the_analysis(nlp, retype):
    doc = nlp(retype(TEXT))
    assert doc.text == retype(TEXT) and words(doc) == words(nlp(TEXT))
    assert_consistent(doc)


@pytest.mark.parametrize("gap", ["\n\n", "\r\n\r\n", " \n \t\n"])
def test_a_blank_line_ends_a_sentence(nlp, gap):
    assert [s.text.strip() for s in nlp(f"Le chat de la{gap}voisine dort").sents] == [
        "Le chat de la",
        "voisine dort",
    ]


@pytest.mark.parametrize("text", ["", " ", "\n\n\t", "Oui", "🙂", "\u200b", "... !"])
def test_tiny_inputs(nlp, text):
    for doc in (nlp(text), list(nlp.pipe([text, MARIE, text]))[2]):
        assert doc.text == text and doc._.corrections == []
        assert_consistent(doc)


def test_a_parse_does_not_depend_on_its_neighbours(nlp):
    assert words(list(nlp.pipe([TEXT * 9, MARIE, "Non."]))[1]) == words(nlp(MARIE))


def test_split_contractions_parse(nlp):
    doc = nlp(Doc(nlp.vocab, "Il parle de le projet .".split()))
    assert tree(doc)[0] == [1, 1, 4, 4, 1, 1]


def test_preset_boundaries_stand(nlp):
    tokens = ["Il", "dort", ".", "Elle", "\n", "lit", "un", "livre", "\t", "."]
    starts = [i in (0, 4, 8, 9) for i in range(len(tokens))]
    doc = nlp(Doc(nlp.vocab, tokens, sent_starts=starts))
    assert [sent.start for sent in doc.sents] == [0, 4, 8, 9]
    assert_consistent(doc)


def test_a_long_run_is_split_under_the_limit(nlp):
    doc = nlp("le chat de la voisine et " * 834)
    assert len(doc) > 5000 and max(map(len, doc.sents)) <= 200


def test_long_runs_split_where_a_boundary_is_likeliest():
    starts, odds = np.arange(20) == 0, np.full(20, -9.0)
    odds[[6, 13]] = -1
    split_long(starts, odds, 8)
    assert np.flatnonzero(starts).tolist() == [0, 6, 13]


def test_a_long_preset_sentence_is_parsed_whole_or_refused(nlp):
    def preset(n):
        return Doc(nlp.vocab, ["le", "chat"] * n, sent_starts=[True] + [False] * (2 * n - 1))

    assert len(list(nlp(preset(150)).sents)) == 1
    with pytest.raises(ValueError, match="1002 words, over the limit of 1000"):
        nlp(preset(501))


def test_nonprojective_trees_are_produced(nlp):
    texts = [
        "Il en connaît la raison.",
        "Elle en a vu les limites.",
        "Voici le livre dont je veux lire la fin.",
    ]
    docs = list(nlp.pipe(texts + ["C'est un projet dont nous connaissons le coût."]))
    assert any(nonprojective(tree(doc)[0]) for doc in docs)
    for doc in docs:
        assert_consistent(doc)


def test_reparse(nlp):
    doc = nlp("Il pleut.  " + MARIE)
    sent, original = list(doc.sents)[1], tree(doc)
    for head in (5, 7, 4):  # the last was pruned
        parse = spacy_lexaff.reparse(sent, require=[(10, head, None)])
        assert doc[10].head.i == head and parse[:2] == tree(sent) and doc[10]._.head_prob > 0.999
        assert_consistent(doc)
    spacy_lexaff.reparse(sent, forbid=[(4, 5, "nsubj")])
    assert (doc[4].head.i, doc[4].dep_) != (5, "nsubj")
    spacy_lexaff.reparse(sent)
    assert tree(doc) == original


@pytest.mark.parametrize(
    "require, message",
    [
        ([(4, 5, None), (5, 4, None)], r"\(4, 5, None\).*cycle"),
        ([(4, 0, None)], "0 is not"),
        ([4], "A constraint is"),
    ],
)
def test_impossible_reparse_changes_nothing(nlp, require, message):
    doc = nlp("Il pleut.  " + MARIE)
    before = doc.to_bytes()
    with pytest.raises(spacy_lexaff.ConstraintError, match=message):
        spacy_lexaff.reparse(list(doc.sents)[1], require=require)
    assert doc.to_bytes() == before


@pytest.mark.parametrize("edit", ["head", "label"])
def test_a_stale_forest_is_an_error(nlp, edit):
    doc = nlp(MARIE)
    if edit == "head":
        doc[0].head = doc[3]
    else:
        doc[0].dep_ = "obj"
    uses = [
        lambda: doc[:]._.nbest(2),
        lambda: doc[1]._.head_prob,
        lambda: nlp.get_pipe("lexaff_subcat")(doc),
    ]
    for use in uses:
        with pytest.raises(ValueError, match="stale"):
            use()
    assert_consistent(nlp(doc))


def test_nbest_needs_a_whole_sentence(nlp):
    with pytest.raises(ValueError, match="whole sentence"):
        nlp(MARIE)[1:3]._.nbest(2)


PIECES = [
    *".!?…:;-—«»\"()/·•'’1A \n\r\xa0\xad\u200b\u0301\x1b🙂",
    "le",
    "dort",
    "etc.",
    "-t-",
    "h",
    "000",
]


@given(st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=14).map("".join))
def test_any_text_is_parsed(nlp, text):
    doc = nlp(text)
    assert doc.text == text and all(token.lemma_ and token.pos_ for token in doc)
    assert_consistent(doc)
