import io
import random
from dataclasses import replace

import numpy as np
import pytest
from udtools import udeval

from spacy_lexaff.corpus.docs import treebank_form
from spacy_lexaff.evaluation.calibration import reliability
from spacy_lexaff.evaluation.scoring import Comparison
from spacy_lexaff.evaluation.significance import compare
from spacy_lexaff.morphology.contractions import contract
from spacy_lexaff.treebank.conllu import read_conllu

from ..conftest import SAMPLE
from ..helpers import UD


def assert_official(gold, system):
    loaded = [
        udeval.load_conllu(io.StringIO("".join(map(str, side))), "", {}) for side in (gold, system)
    ]
    official, ours = udeval.evaluate(*loaded), Comparison(gold, system, UD).scores
    assert 0 < ours["las"] < 100
    for name in ("UAS", "LAS", "UPOS", "Lemmas", "Words"):
        assert ours[name.lower()] == pytest.approx(100 * official[name].f1, abs=1e-9)


def parsed(nlp, gold):
    """With some contractions left unexpanded, so that the alignment has work to do."""
    rng = random.Random(0)
    texts = [" ".join(s.text for s in gold[i : i + 10]) for i in range(0, len(gold), 10)]
    found = [treebank_form(span) for doc in nlp.pipe(texts) for span in doc.sents]
    return [contract(sentence) if rng.random() < 0.3 else sentence for sentence in found]


def test_scores_equal_the_official_scorers(nlp):
    gold = list(read_conllu(SAMPLE / "sample-train.conllu"))
    assert_official(gold, parsed(nlp, gold))


def test_scores_equal_the_official_scorers_on_sequoia(nlp, sequoia_dev):
    gold = list(read_conllu(sequoia_dev))
    assert_official(gold, parsed(nlp, gold))


def test_subtypes_punctuation_frames_and_error_types():
    gold = list(read_conllu(SAMPLE / "sample-train.conllu"))[:1]  # 9 words, 1 verb
    labels = {"projet": "obl:mod", ".": "dep"}
    system = [
        replace(
            gold[0], words=[replace(w, label=labels.get(w.form, w.label)) for w in gold[0].words]
        )
    ]
    found = Comparison(gold, system, UD)
    scores = [found.scores[key] for key in ("uas", "las", "las_no_punct", "las_subtypes", "sas")]
    assert scores == pytest.approx([100, 800 / 9, 100, 700 / 9, 0])
    assert [(e["type"], e["share_of_errors"]) for e in found.error_types()] == [
        ("VERB → PUNCT", 100)
    ]


def test_randomization_matches_the_sign_test():
    before = np.array([[5, 10]] * 40)
    after = before + np.array([[1, 0]] * 9 + [[-1, 0]] + [[0, 0]] * 30)
    found = compare(before, after)
    assert found["p"] == pytest.approx(2 * 11 / 1024, abs=0.008)
    assert 0 < found["low"] < found["gain"] == 2 < found["high"] and found["error_reduction"] == 4
    assert compare(before, before)["p"] == 1


def test_calibration_error():
    probs, right = np.array([0.95] * 3 + [0.55]), np.array([True, True, False, True])
    assert reliability(probs, right)[0] == pytest.approx((3 * (0.95 - 2 / 3) + 0.45) / 4)
