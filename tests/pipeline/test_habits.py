"""What users do to spaCy's own pipelines: choosing components, sourcing them, and retraining."""

import pickle

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.training import Example
from thinc.api import Adam, Config

import spacy_lexaff
from spacy_lexaff.pipeline.selecting import select

from ..commands import run_spacy
from ..conftest import ROOT, TINY
from ..helpers import python, words
from ..parses import MARIE

pytestmark = pytest.mark.filterwarnings("ignore:.*W113")
NEWS = "Claire Martin habite à Lyon."
WITH_ENTITIES = ROOT / "tests/releases/v2/pipeline"
FRENCH = spacy.util.load_config(ROOT / "spacy_lexaff/bundled/fr/config.cfg")
FRUIT = [f"Elle mange une {name} ce soir." for name in ("pomme", "poire", "prune", "figue")]


def entities(doc):
    return [(ent.text, ent.label_) for ent in doc.ents]


def fruit_examples(nlp):
    return [Example.from_dict(nlp.make_doc(t), {"entities": [(15, 20, "FRUIT")]}) for t in FRUIT]


@pytest.mark.parametrize(
    "wanted, running",
    [
        ({"enable": "ner"}, "speller senter tok2vec ner"),
        ({"enable": ["lemmatizer"]}, "speller senter tok2vec morphologizer lemmatizer"),
        ({"enable": ["senter"]}, "speller senter"),
        ({"disable": ["parser", "ner"]}, "speller senter tok2vec morphologizer lemmatizer"),
        ({"exclude": ["tok2vec", "senter"]}, "speller senter ner"),
        (
            {"disable": ["tagger", "attribute_ruler", "ner"], "exclude": ["lemmatizer"]},
            "speller senter tok2vec morphologizer parser reranker subcat consistency",
        ),
        (
            {"enable": ["morphologizer", "parser", "lemmatizer"]},
            "speller senter tok2vec morphologizer parser lemmatizer reranker subcat consistency",
        ),
    ],
)
def test_spacys_names_choose_our_components(wanted, running):
    off = {name for names in select(FRENCH, **wanted) for name in names}
    found = [name for name in FRENCH["nlp"]["pipeline"] if name not in off]
    assert [name.removeprefix("lexaff_") for name in found] == running.split()


def test_a_component_cannot_be_enabled_without_what_it_needs():
    with pytest.raises(ValueError, match="'parser' is enabled, but"):
        select(FRENCH, enable=["parser"], disable=["tok2vec"])


def test_entities_alone(nlp):
    doc = spacy.load("fr_lexaff_md", enable=["ner"])(NEWS)
    assert entities(doc) == entities(nlp(NEWS)) != [] and not doc.has_annotation("DEP")


def test_without_the_encoder_the_vectors_and_the_entities_stay(nlp):
    small = spacy_lexaff.load(exclude=["tok2vec"])
    assert "tok2vec" not in small.component_names
    assert (small.vocab["chat"].vector == nlp.vocab["chat"].vector).all()
    assert entities(small(NEWS)) == entities(nlp(NEWS))


@pytest.mark.parametrize("off", ["parser", "morphologizer"])
def test_the_lexical_components_rest_while_their_input_is_off(nlp, off):
    doc = nlp(MARIE, disable=[off])
    assert doc.has_annotation("DEP") != doc.has_annotation("POS") and not doc._.corrections


def test_a_recognizer_sourced_alone_works_and_is_saved_whole(tmp_path):
    source, host = spacy.load("en_lexaff_md"), spacy.blank("en")
    text = "Ann Lee moved to Boston."
    expected, size = entities(source(text)), len(source.get_pipe("ner").to_bytes())
    host.add_pipe("ner", source=source)
    host.to_disk(tmp_path)
    for copy in (host, spacy.load(tmp_path), pickle.loads(pickle.dumps(host))):
        assert entities(doc := copy(text)) == expected != [] and not doc.tensor.size
    assert 3 * size < (tmp_path / "ner/state.bin").stat().st_size  # it took the encoder along


def test_a_recognizer_from_spacy_brings_its_vectors(peer):
    nlp = spacy_lexaff.load(exclude=["ner"])
    before = words(nlp(NEWS))
    nlp.add_pipe("ner", source=peer)
    assert entities(nlp(NEWS)) == entities(peer(NEWS)) and words(nlp(NEWS)) == before
    assert (nlp.vocab["chat"].vector == peer.vocab["chat"].vector).all()


def test_replacing_a_listener(tmp_path):
    nlp = spacy.load(WITH_ENTITIES)
    before = nlp(NEWS)
    for name in ("ner", "lexaff_parser"):
        nlp.replace_listeners("lexaff_encoder", name, ["model.tok2vec"])
    nlp.to_disk(tmp_path)
    for doc in (nlp(NEWS), spacy.load(tmp_path)(NEWS)):
        assert (words(doc), entities(doc)) == (words(before), entities(before))


@pytest.mark.parametrize("alone", [True, False])
def test_nlp_update_teaches_a_new_label_and_leaves_the_parser(tmp_path, alone):
    nlp = spacy.load("fr_lexaff_md") if alone else spacy.load(WITH_ENTITIES)
    ner, before = nlp.get_pipe("ner"), nlp(NEWS)
    assert (ner.add_label("OTHER"), ner.add_label("OTHER")) == (1, 0)
    assert entities(nlp(NEWS)) == entities(before)
    optimizer = nlp.resume_training() if alone else Adam(0.03)
    with nlp.select_pipes(enable="ner" if alone else nlp.pipe_names):
        for _ in range(60):
            nlp.update(fruit_examples(nlp), sgd=optimizer)
    ner.to_disk(tmp_path)
    ner.from_disk(tmp_path)
    assert entities(nlp(FRUIT[0])) == [("pomme", "FRUIT")]
    assert (nlp(NEWS).tensor == before.tensor).all()


@pytest.mark.parametrize("block", [{}, {"replace_listeners": ["model.tok2vec"]}])
def test_spacy_train_teaches_a_sourced_recognizer(tmp_path, block):
    blank = spacy.blank("fr")
    DocBin(docs=[e.reference for e in fruit_examples(blank)]).to_disk(data := tmp_path / "a.spacy")
    config = Config(blank.config)
    config["nlp"]["pipeline"] = ["ner"]
    config["components"] = {"ner": {"source": str(WITH_ENTITIES), **block}}
    config["paths"].update(train=str(data), dev=str(data))
    config["training"]["max_steps"], config["training"]["optimizer"]["learn_rate"] = 60, 0.03
    config.to_disk(tmp_path / "config.cfg")
    run_spacy("train", tmp_path / "config.cfg", "--output", tmp_path)
    assert entities(spacy.load(tmp_path / "model-last")(FRUIT[1])) == [("poire", "FRUIT")]


def test_components_find_each_other_whatever_the_order_of_add_pipe():
    nlp = spacy.blank("xx")
    check = nlp.add_pipe("lexaff_consistency")
    assert not check.siblings.keep_tags
    nlp.add_pipe("lexaff_tagger", first=True, config={"overwrite": False})
    assert check.siblings.keep_tags


def test_roles_are_read_from_a_stored_doc_without_a_pipeline(tmp_path):
    doc = spacy.load(TINY)(MARIE)
    doc[0]._.role = "suj"
    DocBin(docs=[doc], store_user_data=True).to_disk(tmp_path / "doc.spacy")
    code = "import spacy, spacy_lexaff, sys; docs = spacy.tokens.DocBin().from_disk(sys.argv[1])\n"
    code += "print(next(docs.get_docs(spacy.blank('fr').vocab))[0]._.role)"
    assert python("-c", code, tmp_path / "doc.spacy", text=True).stdout == "suj\n"


@pytest.mark.parametrize("lang", ["fr", "en"])
@pytest.mark.filterwarnings("error")
def test_spacy_explains_every_label(lang):
    labels = spacy.util.load_meta(ROOT / f"spacy_lexaff/bundled/{lang}/meta.json")["labels"]
    assert all(map(spacy.explain, labels["parser"] + labels["ner"]))
