import json

import numpy as np
import pytest
import spacy
from spacy.training import Example
from thinc.api import Adam

import spacy_lexaff
from spacy_lexaff.corpus.docs import bare_doc, gold_doc
from spacy_lexaff.models.batch import Batch
from spacy_lexaff.models.transformer import _pieces_to_words, similar_lengths
from spacy_lexaff.training.decoders import on_transformer
from spacy_lexaff.treebank.conllu import read_conllu

from ..conftest import ROOT, TRAIN, copy_project, run_project
from ..helpers import words
from ..parses import MARIE, TEXT, assert_consistent


def test_sentences_are_padded_with_their_likes():
    assert list(similar_lengths([10, 200, 12, 11])) == [[1], [2, 3, 0]]


def test_only_the_upper_layers_learn_and_at_their_own_rate(tiny_encoder):
    model = "components.transformer.model"
    settings = {"name": tiny_encoder, "layers": 2, "frozen": 1, "width": 16, "rate_share": 0.01}
    overrides = {f"{model}.{key}": value for key, value in settings.items()}
    paths = {"paths.train": str(TRAIN), "paths.dev": str(TRAIN)}
    overrides = on_transformer(paths, "", 10) | overrides
    config = spacy.util.load_config(ROOT / "configs/transformer.cfg", overrides)
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    sentences = list(read_conllu(TRAIN))[:8]
    examples = [Example(bare_doc(nlp.vocab, [s]), gold_doc(nlp.vocab, [s])) for s in sentences]
    nlp.initialize(lambda: examples, sgd=Adam(0.01))
    encoder = nlp.get_pipe("transformer").model.get_ref("source").transformer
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


SMALL = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2}


def other_encoder(tiny_encoder, folder, kind, half=False, **settings):
    """Save an untrained encoder of another kind, with the tiny one's tokenizer."""
    from transformers import AutoConfig, AutoModel, AutoTokenizer

    tokenizer = AutoTokenizer.from_pretrained(tiny_encoder)
    tokenizer.model_input_names = ["input_ids", "attention_mask"]
    tokenizer.save_pretrained(folder)
    sizes = {"vocab_size": len(tokenizer), "num_hidden_layers": 4, "pad_token_id": 0, **SMALL}
    model = AutoModel.from_config(AutoConfig.for_model(kind, **sizes, **settings))
    (model.half() if half else model).save_pretrained(folder)
    return str(folder)


def encoding_pipeline(name):
    nlp = spacy.blank("xx")
    model = {"@architectures": "spacy-lexaff.Transformer.v1", "name": name, "width": 16}
    nlp.add_pipe("tok2vec", config={"model": model | {"layers": 2, "frozen": 1}})
    listener = {"@architectures": "spacy.Tok2VecListener.v1", "width": 16, "upstream": "*"}
    tagger = {"@architectures": "spacy-lexaff.Classifier.v1", "tok2vec": listener}
    nlp.add_pipe("lexaff_tagger", config={"model": tagger})
    sentences = list(read_conllu(TRAIN))[:4]
    examples = [Example(bare_doc(nlp.vocab, [s]), gold_doc(nlp.vocab, [s])) for s in sentences]
    nlp.initialize(lambda: examples, sgd=Adam(0.01))
    return nlp, examples


@pytest.mark.parametrize(
    "kind, settings",
    [
        (
            "modernbert",
            dict.fromkeys(["bos_token_id", "eos_token_id", "cls_token_id", "sep_token_id"], 2),
        ),
        ("albert", {"embedding_size": 16}),
        ("bert", {"half": True}),
    ],
)
def test_other_encoders_learn_and_load_again(tiny_encoder, tmp_path, kind, settings):
    nlp, examples = encoding_pipeline(other_encoder(tiny_encoder, tmp_path / "a", kind, **settings))
    encoder = nlp.get_pipe("tok2vec").model.get_ref("source").transformer
    before, optimizer = {k: w.clone() for k, w in encoder.state_dict().items()}, Adam(0.01)
    for _ in range(2):
        nlp.update(examples, sgd=optimizer)
    assert any((weights != before[name]).any() for name, weights in encoder.state_dict().items())
    nlp.to_disk(tmp_path / "pipeline")
    loaded = spacy.load(tmp_path / "pipeline")
    assert loaded(MARIE).tensor == pytest.approx(nlp(MARIE).tensor, abs=0.05)


def test_words_past_the_encoders_limit_are_read(tiny_encoder):
    nlp, _ = encoding_pipeline(tiny_encoder)
    doc = nlp.make_doc(" ".join(["qqqqqqqqqq"] * 100 + ["q-" * 600 + "q"]))
    rows, _ = _pieces_to_words(nlp.get_pipe("tok2vec").model, Batch([doc]), False)
    assert len(rows) == len(doc) and np.abs(rows).sum(axis=1).min() > 0


def adapted_pipeline(name):
    overrides = {"paths.train": str(TRAIN), "components.transformer.model.name": name}
    overrides["components.transformer.model.width"] = 16
    config = spacy.util.load_config(ROOT / "configs/transformer.cfg", overrides)
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    sentences = list(read_conllu(TRAIN))[:8]
    examples = [Example(bare_doc(nlp.vocab, [s]), gold_doc(nlp.vocab, [s])) for s in sentences]
    nlp.initialize(lambda: examples, sgd=Adam(0.01))
    return nlp, examples


def test_adapters_alone_learn_and_are_stored(tiny_encoder, tmp_path):
    nlp, examples = adapted_pipeline(tiny_encoder)
    encoder = nlp.get_pipe("transformer").model.get_ref("source").transformer
    before, optimizer = {k: w.clone() for k, w in encoder.state_dict().items()}, Adam(0.01)
    for _ in range(4):
        nlp.update(examples, sgd=optimizer)
    moved = [name for name, w in encoder.state_dict().items() if (w != before[name]).any()]
    assert all("lora_" in name or name == "layer_mix" for name in moved)
    assert all(any(f".{layer}." in name for name in moved) for layer in range(5))
    nlp.to_disk(tmp_path / "pipeline")
    assert b"word_embeddings" not in (tmp_path / "pipeline/transformer/model").read_bytes()
    loaded, tensor = spacy.load(tmp_path / "pipeline"), nlp(MARIE).tensor
    assert loaded(MARIE).tensor == pytest.approx(tensor, abs=0.1)
    exact = spacy.load(
        tmp_path / "pipeline", config={"components.transformer.model.bfloat16": False}
    )
    assert np.abs(exact(MARIE).tensor - tensor).mean() < 0.05 * np.abs(tensor).mean()
    # Predicting leaves it able to learn, and it then predicts with what it has learned.
    for _ in range(4):
        nlp.update(examples, sgd=optimizer)
    assert np.abs(nlp(MARIE).tensor - tensor).mean() > 0.05 * np.abs(tensor).mean()
    assert loaded.from_bytes(nlp.to_bytes())(MARIE).tensor == pytest.approx(
        nlp(MARIE).tensor, abs=0.1
    )


@pytest.mark.parametrize("absent, cause", [(False, "is not the encoder"), (True, "could not be")])
def test_adapters_need_their_own_encoder(tiny_encoder, tmp_path, absent, cause):
    adapted_pipeline(tiny_encoder)[0].to_disk(tmp_path / "pipeline")
    (other := tmp_path / "other").mkdir()
    name = str(other) if absent else other_encoder(tiny_encoder, other, "bert")
    with pytest.raises(ValueError, match=cause):
        spacy.load(tmp_path / "pipeline", config={"components.transformer.model.name": name})
