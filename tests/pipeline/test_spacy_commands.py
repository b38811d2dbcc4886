"""spaCy's own commands, on the bundled pipeline and a `.spacy` corpus."""

import pytest
import spacy
from spacy.tokens import DocBin
from thinc.api import Config

from spacy_lexaff.corpus.docs import gold_doc
from spacy_lexaff.treebank.conllu import read_conllu

from ..commands import run_spacy
from ..conftest import ROOT, TRAIN

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*W113")]


@pytest.fixture(scope="module")
def corpus(nlp, tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "dev.spacy"
    DocBin(docs=[gold_doc(nlp.vocab, [s]) for s in read_conllu(TRAIN)]).to_disk(path)
    return path


@pytest.fixture(scope="module", params=["sourced", "fresh"])
def config(request, nlp, corpus):
    if request.param == "fresh":
        config = Config().from_disk(ROOT / "configs/parser.cfg", interpolate=False)
        config["corpora"] = spacy.blank("xx").config["corpora"]
        config["initialize"]["components"] = {}
        config["training"]["max_epochs"] = 0
    else:
        config = Config(spacy.blank("xx").config)
        config["nlp"].update(
            lang="fr", pipeline=nlp.pipe_names, tokenizer=nlp.config["nlp"]["tokenizer"]
        )
        config["components"] = {name: {"source": "fr_lexaff_md"} for name in nlp.pipe_names}
        config["training"]["frozen_components"] = [
            "senter",
            "lexaff_reranker",
            "lexaff_subcat",
        ]
    config["paths"].update(train=str(corpus), dev=str(corpus))
    config["training"]["max_steps"] = 2
    config.to_disk(path := corpus.with_name(f"{request.param}.cfg"))
    return path


def test_debug(config):
    assert "Config is valid" in run_spacy("debug", "config", config)
    assert "Pipeline can be initialized" in run_spacy("debug", "data", config)


def test_train(config, tmp_path):
    run_spacy("train", config, "--output", tmp_path)
    assert spacy.load(tmp_path / "model-last")("Il dort.")[:]._.nbest(1)


def test_evaluate(corpus, tmp_path):
    run_spacy("evaluate", "fr_lexaff_md", corpus, "--output", tmp_path / "scores.json")
    assert spacy.util.srsly.read_json(tmp_path / "scores.json")["dep_las"] > 0.7


def test_benchmark_speed(corpus):
    options = "--batches", 30, "--batch-size", 1, "--warmup", 0
    assert "words/s" in run_spacy("benchmark", "speed", "fr_lexaff_md", corpus, *options)


def test_apply(nlp, corpus, tmp_path):
    run_spacy("apply", "fr_lexaff_md", corpus, tmp_path / "out.spacy")
    docs = list(DocBin(store_user_data=True).from_disk(tmp_path / "out.spacy").get_docs(nlp.vocab))
    assert docs and all(sent._.nbest(1) for doc in docs for sent in doc.sents)
