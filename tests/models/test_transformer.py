import json

import numpy as np
import pytest
import spacy
from spacy.training import Example
from thinc.api import Adam

import spacy_lexaff
from spacy_lexaff.corpus.docs import bare_doc, gold_doc
from spacy_lexaff.models.transformer import similar_lengths
from spacy_lexaff.treebank.conllu import read_conllu

from ..conftest import ROOT, TRAIN, copy_project, run_project
from ..helpers import words
from ..parses import MARIE, TEXT, assert_consistent


def test_sentences_are_padded_with_their_likes():
    assert list(similar_lengths([10, 200, 12, 11])) == [[1], [2, 3, 0]]


def test_only_the_upper_layers_learn_and_at_their_own_rate(tiny_encoder):
    model = "components.lexaff_encoder.model"
    settings = {"name": tiny_encoder, "layers": 2, "frozen": 1, "width": 16, "rate_share": 0.01}
    overrides = {f"{model}.{key}": value for key, value in settings.items()}
    overrides |= {"paths.train": str(TRAIN), "paths.dev": str(TRAIN)}
    config = spacy.util.load_config(ROOT / "configs/transformer.cfg", overrides)
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    sentences = list(read_conllu(TRAIN))[:8]
    examples = [Example(bare_doc(nlp.vocab, [s]), gold_doc(nlp.vocab, [s])) for s in sentences]
    nlp.initialize(lambda: examples, sgd=Adam(0.01))
    encoder = nlp.get_pipe("lexaff_encoder").model.get_ref("source").transformer
    before, optimizer = {k: w.clone() for k, w in encoder.state_dict().items()}, Adam(0.01)
    for _ in range(2):  # the output layers start at zero, so the first step reaches no further
        nlp.update(examples, sgd=optimizer)
    moved = {k: float((w - before[k]).abs().max()) for k, w in encoder.state_dict().items()}
    assert len(encoder.encoder.layer) == 2 and 0 < max(moved.values()) < 2.1e-4
    assert all(".layer.1." in name for name, change in moved.items() if change)


@pytest.mark.slow
def test_the_workflow_on_a_transformer(tiny_encoder, tmp_path):
    variables = {"transformer": tiny_encoder, "transformer_steps": 120, "folds": 0, "build": "none"}
    result = run_project(copy_project(tmp_path), "all", **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    assert json.loads((tmp_path / "output/sample/test.json").read_bytes())["las"] > 30
    nlp = spacy.load(tmp_path / "output/sample/pipeline")
    assert nlp.pipe_names[-3:] == ["lexaff_reranker", "lexaff_subcat", "lexaff_consistency"]
    for doc in nlp.pipe([TEXT, "", " \n", "le chat " * 95]):
        assert_consistent(doc)
        assert np.isfinite(doc.tensor).all()
    assert words(nlp(MARIE.replace(" ", " \t "))) == words(nlp(MARIE))
    assert spacy_lexaff.reparse(nlp(MARIE)[:], require=[(6, 3, None)]).heads[6] == 3
