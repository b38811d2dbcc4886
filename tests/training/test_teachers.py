import numpy as np
import pytest
from spacy.strings import hash_string

from spacy_lexaff.models import static
from spacy_lexaff.models._embedding import Lookup, fixed_vectors
from spacy_lexaff.models.features import N_FEATURES, word_features
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.assembly import share_vectors
from spacy_lexaff.training.data.contexts import context_table
from spacy_lexaff.training.labelling.ensemble import mean_forest

from ..helpers import rerank_input

NOUNS = [f"nom{i}" for i in range(6)]
VERBS = [f"verbe{i}" for i in range(6)]
LINES = [f"le {noun} ne {verb} pas" for noun in NOUNS for verb in VERBS] * 3
CUT = "couper/VERB/0/ROOT pain/NOUN/0/obj avec/ADP/3/case couteau/NOUN/1/nmod"


def test_context_vectors_group_words_by_their_neighbours(nlp):
    table = context_table(LINES, str.split, 100, 4)
    doc = nlp.make_doc("nom0 Nom1 verbe0 absent")
    features = word_features(doc.to_array(["ORTH", "NORM"]), nlp.vocab.strings, False)
    rows = Lookup(table["keys"], table["rows"]).find(features, N_FEATURES, N_FEATURES + 1, True)
    first, second, verb, absent = fixed_vectors([table["vectors"]], [rows], static.UNIT)
    assert np.corrcoef(first, second)[0, 1] > 0.95 > 0.5 > np.corrcoef(first, verb)[0, 1]
    assert not absent.any()


def test_too_little_text_for_vectors_is_refused():
    with pytest.raises(ValueError, match="too few for vectors"):
        context_table(LINES, str.split, 100, 64)


def test_a_width_chooses_the_table_whose_words_get_vectors(tmp_path):
    nlp = load_model("en_lexaff_md")
    encoder, text = nlp.get_pipe("tok2vec"), tmp_path / "text.txt"
    text.write_text(encoder.words, "utf-8")
    with pytest.raises(ValueError, match=r"No word table is 7 wide.*\[112, 64\]"):
        share_vectors(nlp, text, 7)
    share_vectors(nlp, text, 64)
    assert encoder.gave_vectors and nlp.vocab.vectors.n_keys > 10_000
    hashes = np.array(list(map(hash_string, encoder.words.split("\n"))), np.uint64)
    assert len(hashes) > 10_000 and static.rows_of(encoder.tables[1], hashes).min() >= 0


def test_an_ensemble_averages_probabilities():
    odds = [np.log(1 / 3), np.log(9)]
    joint = mean_forest([rerank_input(CUT, (3, 0, "obl:mod", score)).forest for score in odds])
    assert joint.best.heads[3] == 0
    assert joint.alternatives(3)[0][2] == pytest.approx((0.25 + 0.9) / 2)
