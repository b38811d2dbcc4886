"""Selectional preferences that generalize, and attachments that cannot be ambiguous."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from spacy.strings import hash_string

from spacy_lexaff.annotations.terms import analyse
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.grammar.tally import AFFINITY, FRAME, UNAMBIGUOUS, tally
from spacy_lexaff.grammar.terms import Occurrence, Unit
from spacy_lexaff.lang import conventions_for
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.models import static
from spacy_lexaff.models.preferences import PairBatch, build_preference_network
from spacy_lexaff.rerank.affinities import Affinities
from spacy_lexaff.training.preferences import train_preferences
from spacy_lexaff.util import storage

KINDS = {"drink": "water", "drive": "car"}
NOUNS = {kind: [f"{kind}{i}" for i in range(60)] for kind in KINDS.values()}
# Each kind's first noun is seen only with a verb that takes anything.
PAIRS = [("OBJ", verb, noun, 1) for verb, kind in KINDS.items() for noun in NOUNS[kind][1:]]
PAIRS += [("OBJ", "see", noun, 1) for nouns in NOUNS.values() for noun in nouns]


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("tables"), np.random.default_rng(0)
    words = [*NOUNS["water"], *NOUNS["car"], *KINDS, "see"]
    centres = rng.normal(size=(5, 16))[[0] * 60 + [1] * 60 + [2, 3, 4]]
    rows = {hash_string(word): row for row, word in enumerate(words)}
    table = static.make_table(rows, centres + 0.2 * rng.normal(size=centres.shape))
    storage.save(folder / "words.table", static.KIND, table)
    learned = train_preferences(PAIRS, folder, 60, folder / "run.checkpoint")
    Lexicon(load_scheme("ud"), Counts.from_rows(PAIRS), preferences=learned).save(
        folder / "lexicon"
    )
    return Lexicon.load(folder / "lexicon")


def test_an_unseen_pair_is_judged_by_similar_words(lexicon):
    rows = lexicon.preferences.word_rows
    verbs, nouns = (
        np.array([rows[word] for word in words]) for words in (KINDS, ["water0", "car0"])
    )
    fits = [lexicon.preferences.fit(verbs, np.zeros(2, int), own) for own in (nouns, nouns[::-1])]
    assert (fits[0] > fits[1] + 1).all()


def test_the_explanation_names_seen_pairs(lexicon):
    unseen = Occurrence("OBJ", "drink", "water0", "OBJ", Unit("", "", 0, 0))
    pairs = Affinities(lexicon).describe(unseen, False)["neighbours"]
    assert pairs and all(verb == "drink" and noun.startswith("water") for verb, noun, _ in pairs)


def test_weights_that_do_not_fit_are_refused(lexicon, tmp_path):
    replace(lexicon, preferences=replace(lexicon.preferences, relations=[])).save(tmp_path / "bad")
    with pytest.raises(ValueError, match="preferences do not fit"):
        Lexicon.load(tmp_path / "bad")


def test_the_gradient_is_that_of_the_loss(monkeypatch):
    monkeypatch.setattr("spacy_lexaff.models.preferences.NORMALIZING", 0.0)
    model, rng = build_preference_network(4, 6, 3, 5), np.random.default_rng(0)
    model.set_dim("r", 3), model.set_dim("nI", 7)
    model.initialize()
    for name in model.param_names:
        model.get_param(name)[:] = rng.normal(0, 0.5, model.get_param(name).shape)
    ids = rng.integers(0, 9, 20), rng.integers(0, 3, 20), rng.integers(0, 9, 20)
    batch = PairBatch(*ids, rng.normal(size=(40, 7)).astype("f"))
    model.begin_update(batch)[1](None)
    for name in model.param_names:
        weights, gradient = model.get_param(name), model.get_grad(name)
        step, losses = 1e-3 * gradient / np.linalg.norm(gradient), []
        for change in (step, -2 * step, step):
            weights += change
            losses.append(model.predict(batch))
        assert (losses[0] - losses[1]) / 2e-3 == pytest.approx(np.linalg.norm(gradient), rel=0.05)


def rows(nlp, text, kind):
    counts = Counter()
    tally(counts, analyse(nlp(text), load_scheme("ud")), lists=conventions_for("fr").clause_words)
    return {row[1:] for row in counts if row[0] == kind}


def test_only_a_phrase_with_one_possible_governor_is_unambiguous(nlp):
    text = "Le toit de la maison tombe sur la voiture du voisin."
    assert ("NdeN", "voiture", "voisin") in rows(nlp, text, AFFINITY)
    assert rows(nlp, text, UNAMBIGUOUS) == {
        ("NdeN", "toit", "maison"),
        ("VsurN", "tomber", "voiture"),
    }


@pytest.mark.parametrize("verb", ["laissa", "fit"])
def test_what_one_lets_fall_is_no_object_of_falling(nlp, verb):
    text = f"Elle {verb} tomber son mouchoir sur le tapis."
    pairs = rows(nlp, text, AFFINITY)
    assert ("VsurN", "tomber", "tapis") in pairs and ("OBJ", "tomber", "mouchoir") not in pairs
    assert all(row[1] != "tomber" for row in rows(nlp, text, FRAME))
