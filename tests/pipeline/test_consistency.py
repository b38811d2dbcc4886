import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.corpus.sources import text_lines
from spacy_lexaff.rerank.validity import validated
from spacy_lexaff.treebank.validity import faults

from ..commands import invalid_share
from ..helpers import rerank_input
from ..parses import MARIE, assert_consistent

TAGS = ["VERB", "ADP", "NOUN", "NOUN"]


def free(word, label):
    return 0.0


def test_a_function_word_loses_its_child():
    found = rerank_input(
        "go/VERB/0/ROOT to/ADP/3/case school/NOUN/1/nmod bus/NOUN/0/obl:mod",
        (2, 3, "nmod", -1),
        (2, 0, "obj", -3),
    )
    assert list(faults(*found.forest.best[:2], TAGS)) == [(2, 1)]
    revision = validated(found, TAGS, free)
    assert revision.forest.best.heads[2] == 3
    assert "'school' as a noun modifier does not go" in revision.evidence[2]["text"]
    found.settled = frozenset([2])
    assert validated(found, TAGS, free) is None


@pytest.mark.parametrize("cost, label", [(1, "det"), (9, "case")])
def test_the_cheaper_of_tag_and_label_gives_way(cost, label):
    found = rerank_input("go/VERB/0/ROOT to/ADP/2/det school/NOUN/0/obj", (1, 2, "case", -2))
    revision = validated(found, TAGS, lambda word, name: cost * (name == "det"))
    assert (revision or found).forest.best.labels[1] == label


def test_tags_features_and_lemmas_are_set_right(nlp):
    doc = nlp(MARIE)
    doc[4].pos_ = "DET"
    doc[3].set_morph("Gender=Masc|Mood=Ind")
    nlp.get_pipe("lexaff_consistency")(doc)
    assert (doc[4].pos_, doc[4].lemma_, str(doc[3].morph)) == ("ADP", "à", "Gender=Masc")
    assert_consistent(doc)


def test_a_doc_from_elsewhere_only_changes_tags(nlp):
    doc = Doc(
        nlp.vocab, ["dort", "bien"], pos=["VERB", "NOUN"], heads=[0, 0], deps=["ROOT", "advmod"]
    )
    assert nlp.get_pipe("lexaff_consistency")(doc)[1].pos_ == "ADV"


@pytest.mark.slow
def test_new_text_passes_the_validator(shared, tmp_path):
    lines = list(text_lines(shared / "data/raw/news_ntrex_flores.txt.xz"))[:600]
    assert invalid_share(lines, "fr", "fr", tmp_path) <= 0.01


@pytest.mark.parametrize(
    "word, lemma, tag", [("kolkiren", "kol", "AUX"), ("vantu", "vantu", "VERB")]
)
def test_a_guessed_lemma_gives_way_to_an_auxiliary(word, lemma, tag):
    nlp = spacy.blank("xx")
    check = nlp.add_pipe("lexaff_consistency")
    check.learn([("kol", "AUX", "")] * 2)
    words, arcs = ["terivi", word], {"heads": [0, 0], "deps": ["ROOT", "aux"]}
    token = check(Doc(nlp.vocab, words, lemmas=words, pos=["VERB", "AUX"], **arcs))[1]
    assert (token.lemma_, token.pos_) == (lemma, tag)


def test_a_treebanks_rare_slip_allows_no_feature():
    check = spacy.blank("xx").add_pipe("lexaff_consistency")
    slips = [("que", "SCONJ", "PronType=Rel|Typo=Yes")] * 2
    check.learn([("que", "PRON", "PronType=Rel")] * 500 + slips)
    assert check.features == {"PRON": {"PronType=Rel"}, "SCONJ": {"Typo=Yes"}}
