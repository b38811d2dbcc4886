import random

import pytest

import spacy_lexaff
from spacy_lexaff.lexicon.building import frame_rows
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import HARVEST, VALENCY, Lexicon
from spacy_lexaff.papers.meaning import learn_senses
from spacy_lexaff.papers.views.verb_types import VerbTypes, listed_verbs
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.treebank.sentence import Sentence, Word

from ..commands import run
from ..conftest import TINY
from ..helpers import UD

TOPICS = {
    "bleu rouge vert": "banque payer argent compte achat",
    "routier marin ancien": "voyage pays chemin rivière ville",
}


def test_frames_come_from_uses_and_from_form():
    frames = {"iser": "V(obj:N,suj:N)", "oir": "V(suj:N)"}
    rows = [("", f"v{i}{end}", frames[end], 9) for i in range(40) for end in frames]
    counts = [*frame_rows(VALENCY, rows)]
    counts += frame_rows(HARVEST, [*rows, ("", "zouper", "V(obj:N,suj:N)", 9)])
    lexicon = Lexicon(UD, frames=Counts.from_rows(counts))
    types = VerbTypes.learn(lexicon, listed_verbs(lexicon))
    assert list(types.predict(lexicon, "zouper")) == ["V(obj:N)"]
    assert list(types.predict(lexicon, "zoupoir")) == ["V()"]


def test_only_verbs_that_the_dictionary_lacks_get_predicted_frames(nlp):
    (entry,) = spacy_lexaff.sketch(nlp, "télécharger")["entries"]
    assert "télécharger N" in entry["predicted_frames"]
    assert "predicted_frames" not in spacy_lexaff.sketch(nlp, "boire")["entries"][0]


def test_noun_verb_relations(nlp):
    """The model-labelled pairs lack the first noun."""
    assert "construire" in spacy_lexaff.sketch(nlp, "immeuble")["entries"][0]["verbs"]["made"]
    assert "rouler" in spacy_lexaff.sketch(nlp, "voiture")["entries"][0]["verbs"]["does"]


def compounds_in_two_topics():
    rng = random.Random(0)
    for adjectives, topic in list(TOPICS.items()) * 60:
        words = [Word("carte", "carte", "NOUN", head=0, label="root")]
        words += [Word(rng.choice(adjectives.split()), upos="ADJ", head=0, label="amod")]
        words += [Word(w, upos="NOUN", head=0, label="dep") for w in rng.sample(topic.split(), 3)]
        yield Sentence(words)


def test_senses_are_optional(nlp):
    own = load_model(TINY)
    learn_senses(own, compounds_in_two_topics())
    senses = load_model(TINY).add_pipe("lexaff_views")
    senses = senses.from_bytes(own.get_pipe("lexaff_views").to_bytes()).senses("carte")
    found = {frozenset(name.split()[1] for name in sense["compounds"]) for sense in senses}
    assert found == {frozenset(adjectives.split()) for adjectives in TOPICS}
    assert not spacy_lexaff.sketch(nlp, "carte")["entries"][0]["senses"]


def test_a_sketch_is_grouped_by_senses(nlp, monkeypatch):
    senses = [{"compounds": ["carte grise"], "collocates": [["ADJ", "gris"]]}]
    monkeypatch.setattr(nlp.get_pipe("lexaff_views"), "senses", lambda noun: senses)
    assert "Sense 1: carte grise\nWith sense 1: gris" in str(spacy_lexaff.sketch(nlp, "carte"))


@pytest.mark.parametrize("text", ["pain: {cuit: [cuire]}", "- pain", "pain: {made: cuire"])
def test_bad_pairs(tmp_path, text):
    (tmp_path / "pairs.yml").write_text(text, "utf-8")
    command = (
        "workflow",
        "meaning",
        TINY,
        "",
        tmp_path / "own",
        "--noun-verbs",
        tmp_path / "pairs.yml",
    )
    assert "pairs.yml: expected nouns" in run(*command, code=1).stderr
