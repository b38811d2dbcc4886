"""The files of configs/ under `spacy train`, and the readers and callbacks that they name."""

import json
from itertools import islice

import pytest
import spacy
from spacy.training import Example

from spacy_lexaff.corpus.docs import gold_doc
from spacy_lexaff.models import static
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import pipes_by_factory
from spacy_lexaff.pipeline.parser import Parser
from spacy_lexaff.training import callbacks
from spacy_lexaff.training.continuing import CONFIGS
from spacy_lexaff.training.data.augment import retype_augmenter
from spacy_lexaff.training.data.reader import blend_reader, treebank_reader
from spacy_lexaff.training.distilling import distil
from spacy_lexaff.training.saving import save_pipeline
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.treebank.entities import ENTS, read_entities, with_entities
from spacy_lexaff.treebank.sentence import Sentence, Word
from spacy_lexaff.util import storage

from ..commands import run, run_spacy
from ..conftest import DEV, TINY, TRAIN
from ..samples import write_entities

pytestmark = pytest.mark.filterwarnings("ignore:.*W113")


def train(output, *options):
    """Run the config on the tiny pipeline, whose components have their factories' names."""
    config = (CONFIGS / "existing_pipeline.cfg").read_text("utf-8")
    for name, factory in {
        "tok2vec": "encoder",
        "morphologizer": "tagger",
        "parser": "parser",
    }.items():
        config = config.replace(name, f"lexaff_{factory}")
    (output / "config.cfg").write_text(config, "utf-8")
    paths = "--paths.source", TINY, "--paths.train", TRAIN, "--paths.dev", DEV
    run_spacy("train", output / "config.cfg", "--output", output, *paths, *options)
    return spacy.load(output / "model-last")


def retrain(source, output, settings):
    nlp = load_model(source)
    distil(nlp, source, [TRAIN], settings)
    save_pipeline(nlp, output)


def weights(nlp, factory="lexaff_parser"):
    return pipes_by_factory(nlp, factory)[0].to_bytes()


def test_a_config_continues_a_pipeline(tmp_path):
    nlp = train(tmp_path, "--training.max_steps", 2)
    assert weights(nlp) != weights(spacy.load(TINY))
    assert nlp("Marie ouvre la porte.")[0].dep_ == "nsubj"


def test_an_interrupted_run_resumes_unless_its_settings_change(tmp_path, monkeypatch):
    options = "--paths.checkpoint", tmp_path / "checkpoint", "--training.before_update.every", 3
    updates, learn = [], Parser.learn

    def counted(*args):
        updates.append(None)
        if len(updates) == 8:
            raise ZeroDivisionError
        return learn(*args)

    monkeypatch.setattr(Parser, "learn", counted)
    with pytest.raises(ZeroDivisionError):
        train(tmp_path, *options, "--training.max_steps", 9)
    assert storage.load(tmp_path / "checkpoint", "checkpoint")["step"] == 6
    whole = train(tmp_path, *options, "--training.max_steps", 9)
    assert len(updates) == 8 + len([0, 6, 7, 8, 9])  # step 0 is evaluated, so it always runs
    again = train(tmp_path, *options, "--training.max_steps", 9)
    assert weights(again) == weights(whole)
    before = len(updates)
    train(tmp_path, *options, "--training.max_steps", 4)
    assert len(updates) == before + 5


def test_the_saved_config_tells_every_run(tmp_path):
    settings = {"training.max_steps": 3, "training.optimizer.learn_rate.rate": 0.0123}
    retrain(TINY, tmp_path / "a", settings)
    entities = write_entities(tmp_path / "entities.jsonl")
    run("workflow", "entities", tmp_path / "a", entities, tmp_path / "b", "--finish-epochs", 1)
    nlp = spacy.load(tmp_path / "b")
    first, distilled, recognizer = nlp.config["earlier_training"].values()
    assert distilled["training.optimizer.learn_rate.rate"] == 0.0123
    assert distilled["training.max_steps"] == 3 != first["training.max_steps"]
    assert "lexaff_parser" in distilled["components"] and recognizer["components"] == ["ner"]
    assert nlp.config["training"]["optimizer"]["learn_rate"]["rate"] == 0.001
    assert weights(nlp, "lexaff_tagger") != weights(spacy.load(TINY), "lexaff_tagger")
    assert tmp_path.name not in json.dumps(nlp.config)
    assert nlp.resume_training().learn_rate


def test_spare_rows_take_new_words():
    nlp = spacy.load(TINY)
    embedding = nlp.get_pipe("lexaff_encoder").model.get_ref("embed")
    embedding.set_param("E", embedding.get_param("E")[: (known := len(embedding.attrs["keys"]))])
    embedding._dims["rows"] = known  # as in a table that its first training has filled
    callbacks.grow_encoder(spare_rows=3)(nlp)
    nlp.update([Example.from_dict(nlp.make_doc("zzqx wwkj " * 9), {})])
    assert len(embedding.attrs["keys"]) == known + 3


@pytest.mark.slow
def test_an_added_table_changes_nothing_until_it_is_trained(tmp_path):
    nlp, text = spacy.load("fr_lexaff_md"), "Le chat ne dort pas."
    before = nlp(text).tensor
    table = static.make_table(
        {nlp.vocab.strings[w]: i for i, w in enumerate(("le", "la"))}, before[:2, :4]
    )
    storage.save(tmp_path / "table", static.KIND, table)
    nlp.config["training"]["frozen_components"] = ["senter"]
    callbacks.grow_encoder(table=str(tmp_path / "table"))(nlp)
    assert nlp(text).tensor == pytest.approx(before, abs=0.1)
    settings = {"training.max_steps": 2, "paths.table": str(tmp_path / "table")}
    retrain("fr", tmp_path / "model", settings)
    embedding = spacy.load(tmp_path / "model").get_pipe("tok2vec").model.get_ref("embed")
    assert embedding.layers[0].get_param("W")[:, -4:].any()


def test_a_blend_draws_its_share_without_end():
    nlp, corpora = spacy.blank("xx"), [treebank_reader(str(p), group=1) for p in (TRAIN, DEV)]
    rare = {example.text for example in corpora[1](nlp)}
    drawn = [example.text in rare for example in islice(blend_reader(*corpora, 0.25)(nlp), 800)]
    assert sum(drawn) == pytest.approx(200, abs=40)


def test_the_augmenter_serves_spacys_own_readers():
    nlp = spacy.blank("fr")
    gold = gold_doc(nlp.vocab, list(read_conllu(DEV))[:2])
    gold.set_ents([spacy.tokens.Span(gold, 0, 2, "PER")])
    augmenter = retype_augmenter(upper=1.0, no_final_mark=1.0, keep_original=True)
    old, new = augmenter(nlp, example := Example(nlp.make_doc(gold.text), gold))
    assert old is example
    assert [(t.text, t.head.i, t.dep_, t.ent_type_) for t in new.reference] == [
        (t.text.upper(), t.head.i, t.dep_, t.ent_type_) for t in gold[:-1]
    ]


def test_unpunctuated_sentences_can_run_on():
    greeting = Sentence([Word("Hi", head=0, label="root"), Word("Ann", head=0, label="vocative")])
    news = Sentence([Word("we", head=1, label="nsubj"), Word("won", head=1, label="root")])
    [[joined]] = retype_augmenter(run_on=1.0).variants([greeting, news], "en")
    assert [(word.form, word.head, word.label) for word in joined.words] == [
        ("Hi", 0, "root"),
        ("Ann", 0, "vocative"),
        ("we", 3, "nsubj"),
        ("won", 0, "parataxis"),
    ]


def named_sentence():
    words = [
        Word("Martha", "Martha", "PROPN", head=1, label="nsubj"),
        Word("left", "leave", "VERB", head=1, label="root"),
        Word("Boston", "Boston", "PROPN", head=1, label="obj"),
    ]
    return Sentence(with_entities(words, {ENTS: [(0, 1, "PER"), (2, 3, "LOC")]}))


def test_an_invented_name_keeps_its_entity_and_its_arc():
    old = named_sentence()
    (text,) = retype_augmenter(renamed=1.0).variants([old] * 30, "en")
    assert len({sentence.words[2].form for sentence in text}) > 5
    for new in text:
        assert read_entities(new.words) == read_entities(old.words)
        assert [word.head for word in new.words] == [1, 1, 1]
        assert new.words[0].lemma == new.words[0].form and new.words[1].form == "left"


def test_a_speaker_is_a_person_who_hangs_from_the_message():
    (text,) = retype_augmenter(speakers=1.0).variants([named_sentence()] * 40, "en")
    assert {sentence.words[-4].form for sentence in text} == {":", ">"}
    for sentence in text:
        words, size = sentence.words, len(sentence.words)
        assert read_entities(words)[1][ENTS][0] == (size - 5, size - 4, "PER")
        assert [(w.head, w.label) for w in words[-5:-2]] == [
            (size - 2, "dep"),
            (size - 5, "punct"),
            (size - 2, "nsubj"),
        ]
