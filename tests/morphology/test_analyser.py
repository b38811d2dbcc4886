from collections import Counter

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from spacy.parts_of_speech import IDS

from spacy_lexaff.lang.fr.morphology import read_lefff_forms
from spacy_lexaff.morphology.analyser import MorphAnalyser
from spacy_lexaff.morphology.lemma_choice import LemmaChoice, evidence
from spacy_lexaff.morphology.spelling import clean
from spacy_lexaff.training.data.dictionary import build_dictionary, build_spellings, usual_genders
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.util import storage

from ..conftest import TRAIN
from ..samples import ROWS

PRESENT = "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"


@pytest.fixture(scope="module")
def dictionary():
    genders = usual_genders([("ZOÉLIE", 2, 400), ("ZOÉ", 200, 200), ("ZED", 9, 0)])
    made = build_dictionary(
        read_lefff_forms(ROWS), [list(read_conllu(TRAIN))], [], genders, Counter()
    )
    return MorphAnalyser.from_dict(storage.unpack("x", storage.pack("x", made.to_dict()), "f"))


@pytest.mark.parametrize(
    "word, pos, feats, wanted",
    [
        ("zoupèrent", "VERB", PRESENT, "VERB zouper Number=Plur Tense=Past"),
        ("zouperent", "VERB", PRESENT, "VERB zouper Tense=Past"),
        ("zoupèrent", "NOUN", "Gender=Masc", "VERB zouper VerbForm=Fin"),
        ("rezoupèrent", "VERB", PRESENT, "VERB rezouper"),
        ("zoupeuses", "NOUN", "Gender=Masc|Number=Plur", "NOUN zoupeuse Gender=Fem"),
        ("zoupées", "ADJ", "", "ADJ zoupé Number=Plur"),
        ("Zoelie", "PROPN", "Gender=Masc", "PROPN Zoelie Gender=Fem"),
    ],
)
def test_the_dictionary_overrules_the_tagger(dictionary, word, pos, feats, wanted):
    new, ((lemma, feats, _),) = dictionary.analyse(word, word, pos, feats)
    assert set(wanted.split()) <= {new, lemma, *feats.split("|")}


def test_rival_lemmas_are_left_to_the_context(dictionary):
    options = dictionary.analyse("zoupe", "zoupe", "VERB", PRESENT).options
    assert [(option.lemma, option.cost > 0) for option in options] == [
        ("zouper", False),
        ("zoupir", True),
    ]
    examples = [("VERB", "a", ["obj"])] * 9 + [("VERB", "b", ["nsubj"])] * 30
    choice = LemmaChoice.learn(examples, {"VERB a", "VERB b"})
    best = [max("ab", key=lambda lemma: choice.score("VERB", lemma, c)) for c in (["obj"], [])]
    assert best == ["a", "b"]


def test_a_neighbour_that_is_a_dependent_is_one_cue():
    words, tags = ["très", "zoupé", "hier"], ["ADV", "VERB", "ADV"]
    assert evidence(words, tags, [1, 1, 2], ["advmod", "ROOT", "ROOT"], 1) == [">ADV", "advmod"]
    assert evidence(words, tags, [0, 1, 2], [""] * 3, 1) == ["<ADV", ">ADV"]


def test_only_usual_genders_are_kept(dictionary):
    assert dictionary.genders == {"zoelie": "Fem"}


def test_accents_are_restored_only_where_the_bare_spelling_is_no_word():
    counts = Counter({"zoupèrent": 9, "zoupé": 9, "zoupées": 9, "zoupees": 5})
    spellings = build_spellings(read_lefff_forms(ROWS).readings, counts, {})
    assert spellings.restored == {"zouperent": "zoupèrent"}


@given(st.text("-'’:.1aÉ\xad\n", min_size=1, max_size=5), st.sampled_from(sorted(IDS)))
def test_any_word_under_any_tag_has_a_lemma(dictionary, word, pos):
    assume(word.strip())
    assert all(option.lemma for option in dictionary.analyse(word, clean(word), pos, "").options)
