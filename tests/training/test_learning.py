import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from thinc.api import Adam, Config, fix_random_seed

from spacy_lexaff.corpus.docs import gold_doc
from spacy_lexaff.pipeline.gold import gold_batch, gold_trees
from spacy_lexaff.pipeline.loading import BUNDLED
from spacy_lexaff.treebank.conllu import read_conllu

from ..commands import run_spacy
from ..conftest import ROOT, SAMPLE
from ..helpers import lexicon
from ..samples import thesaurus

WORDS = ["il", "en", "voit", "la", "fin"]
HEADS, DEPS = [2, 4, 2, 4, 2], ["nsubj", "nmod", "ROOT", "det", "obj"]  # not projective
BILSTM = {"@architectures": "spacy-lexaff.BiLSTM.v1", "width": 32, "embed_width": 16, "rows": 200}
CNN = {
    "@architectures": "spacy.HashEmbedCNN.v2",
    **{"width": 32, "depth": 1, "embed_size": 100, "window_size": 1, "maxout_pieces": 2},
    **{"subword_features": True, "pretrained_vectors": None},
}
LISTENER = {"@architectures": "spacy.Tok2VecListener.v1", "width": 32, "upstream": "*"}


def example(nlp, predicted=WORDS, heads=HEADS, deps=DEPS, **tags):
    gold = {"words": WORDS, "heads": heads, "deps": deps}
    return Example.from_dict(Doc(nlp.vocab, predicted, **tags), gold)


def with_parser(tok2vec, shared=None):
    nlp = spacy.blank("xx")
    if shared:
        nlp.add_pipe("tok2vec", config={"model": shared})
    model = {"@architectures": "spacy-lexaff.SecondOrderParser.v1", "tok2vec": tok2vec}
    nlp.add_pipe("lexaff_parser", config={"model": model})
    return nlp


def train(nlp, examples, steps=80):
    fix_random_seed(0)
    nlp.initialize(lambda: examples)
    optimizer = Adam(0.01)
    for _ in range(steps):
        nlp.update(examples, sgd=optimizer)


def parse(nlp, **tags):
    doc = nlp(Doc(nlp.vocab, WORDS, **tags))
    return [t.head.i for t in doc], [t.dep_ for t in doc]


@pytest.mark.parametrize("encoders", [(BILSTM,), (CNN,), (LISTENER, CNN), (LISTENER, BILSTM)])
def test_any_encoder_learns_a_nonprojective_tree(encoders):
    nlp = with_parser(*encoders)
    train(nlp, [example(nlp), example(nlp)])
    assert parse(nlp) == (HEADS, DEPS)


def test_partial_and_misaligned_examples_add_up():
    nlp, heads = with_parser(BILSTM), [2, 2, 2, 4, 2]
    partial = example(nlp, heads=[None, None, 2, 4, 2], deps=[None, None, *DEPS[2:]])
    misaligned = example(nlp, ["il", "en", "voit", "l", "a", "fin"], heads, DEPS)
    pair = [partial, misaligned]
    assert gold_trees(pair, gold_batch(pair))[0] == [-1, -1, 2, 4, 2, 2, 2, 2, -1, -1, 2]
    train(
        nlp,
        [
            *pair,
            Example.from_dict(nlp.make_doc(""), {}),
            Example.from_dict(nlp.make_doc("a b"), {}),
        ],
    )
    assert parse(nlp) == (heads, DEPS)


@pytest.mark.parametrize("lang, frame", [("fr", "V(obj:N,suj:N)"), ("xx", "V(obj:N,subj:N)")])
def test_lexical_components_count_the_examples_when_given_no_lexicon(lang, frame):
    nlp = spacy.blank(lang)
    pipe = nlp.add_pipe("lexaff_subcat")
    docs = [gold_doc(nlp.vocab, [s]) for s in read_conllu(SAMPLE / "sample-train.conllu")]
    nlp.initialize(lambda: [Example(doc, doc) for doc in docs])
    assert pipe.lexicon.frames.get("T", "tailler", frame) == 1


@pytest.mark.parametrize("factory", ["lexaff_parser", "parser"])
def test_class_embeddings_serve_both_parsers(tmp_path, factory):
    source = lexicon()
    source.thesaurus = thesaurus()
    source.save(tmp_path / "lexicon.bin")
    embed = {
        "@architectures": "spacy-lexaff.ClassEmbed.v1",
        "width": 32,
        "lexicon": str(tmp_path / "lexicon.bin"),
    }
    if factory == "lexaff_parser":
        nlp = with_parser(BILSTM | {"extra": embed})
    else:
        encode = {
            "@architectures": "spacy.MaxoutWindowEncoder.v2",
            "width": 32,
            "window_size": 1,
            "maxout_pieces": 2,
            "depth": 1,
        }
        nlp = spacy.blank("xx")
        tok2vec = {"@architectures": "spacy.Tok2Vec.v2", "embed": embed, "encode": encode}
        model = {
            "@architectures": "spacy.TransitionBasedParser.v2",
            "state_type": "parser",
            "tok2vec": tok2vec,
        }
        model |= {
            "extra_state_tokens": False,
            "hidden_width": 32,
            "maxout_pieces": 2,
            "use_upper": True,
        }
        nlp.add_pipe("parser", config={"model": model, "min_action_freq": 1})
    tags, heads = (
        {"pos": ["PRON", "PRON", "VERB", "DET", "NOUN"], "lemmas": [*WORDS[:4], "avocat"]},
        [2, 2, 2, 4, 2],
    )
    train(nlp, [example(nlp, heads=heads, **tags)])
    nlp.to_disk(tmp_path / "model")
    (tmp_path / "lexicon.bin").unlink()
    loaded = spacy.load(tmp_path / "model")
    assert parse(loaded, **tags) == (heads, DEPS)
    layer = next(n for n in loaded.get_pipe(factory).model.walk() if n.name == "lexaff_class_embed")
    doc = Doc(loaded.vocab, ["avocat", "juge", "poire"], pos=["NOUN"] * 3)
    lawyer, judge, pear = layer.predict([doc])[0]
    own, tag = (
        layer.get_param("E")[spacy.strings.hash_string(n) % 16000] for n in ("avocat", "\tNOUN")
    )
    # Under PKNL, "juge" is half itself and half "avocat"; "poire" is excluded, so only itself.
    assert lawyer - tag == pytest.approx(
        0.5 * own + 0.375 * (2 * (judge - tag) - own) + 0.125 * (pear - tag), abs=1e-5
    )


@pytest.mark.parametrize("name", ["parser", "senter"])
def test_debug_config(name):
    path = SAMPLE / "sample-dev.conllu"
    config = ROOT / "configs" / f"{name}.cfg"
    assert "Config is valid" in run_spacy(
        "debug", "config", config, "--paths.train", path, "--paths.dev", path
    )


@pytest.mark.slow
def test_assemble_train_frozen_and_evaluate(nlp, tmp_path):
    docs = [gold_doc(nlp.vocab, [s]) for s in read_conllu(SAMPLE / "sample-dev.conllu")]
    DocBin(docs=docs).to_disk(tmp_path / "dev.spacy")
    config = Config(spacy.blank("xx").config)
    config["nlp"].update(
        lang="fr", pipeline=nlp.pipe_names, tokenizer=nlp.config["nlp"]["tokenizer"]
    )
    config["components"] = {name: {"source": str(BUNDLED)} for name in nlp.pipe_names}
    config["paths"].update(train=str(tmp_path / "dev.spacy"), dev=str(tmp_path / "dev.spacy"))
    frozen = [name for name in nlp.pipe_names if name != "lexaff_parser"]
    config["training"].update(
        frozen_components=frozen, annotating_components=["lexaff_encoder"], max_steps=2
    )
    config.to_disk(tmp_path / "config.cfg")
    run_spacy("assemble", tmp_path / "config.cfg", tmp_path / "assembled")
    run_spacy("train", tmp_path / "config.cfg", "--output", tmp_path)
    for name in nlp.pipe_names:
        states = [
            (tmp_path / folder / name / "state.bin").read_bytes()
            for folder in ("assembled", "model-last")
        ]
        assert (states[0] == states[1]) == (name in frozen), name
    run_spacy(
        "evaluate",
        tmp_path / "assembled",
        tmp_path / "dev.spacy",
        "--output",
        tmp_path / "scores.json",
    )
    scores = spacy.util.srsly.read_json(tmp_path / "scores.json")
    assert scores["dep_las"] > 0.7 and scores["sas"] > 0.5
