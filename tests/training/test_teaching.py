import json
import random

import numpy as np
import pytest
from thinc.api import Adam

from spacy_lexaff.corpus.docs import bare_doc
from spacy_lexaff.lang.fr.retyping import retype
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import LEXICAL
from spacy_lexaff.training import silver
from spacy_lexaff.training.data.reader import make_examples
from spacy_lexaff.training.data.treebanks import mend_closers
from spacy_lexaff.training.teaching import teach, unsure_sentences
from spacy_lexaff.treebank.conllu import parse_lines, read_conllu, write_conllu
from spacy_lexaff.treebank.entities import read_entities, with_entities
from spacy_lexaff.treebank.odds import ARCS, read_odds, with_odds
from spacy_lexaff.treebank.sentence import Sentence
from spacy_lexaff.trees.lifting import is_tree

from ..commands import run
from ..conftest import DEV, SAMPLE, SPANISH, TRAIN


def sentence(*words):
    """From "form UPOS head label", with heads counted from 1."""
    rows = (word.split() for word in words)
    lines = [f"{i}\t{w}\t_\t{t}\t_\t_\t{h}\t{r}\t_\t_" for i, (w, t, h, r) in enumerate(rows, 1)]
    return next(parse_lines(lines, "test"))


def test_the_student_learns_the_odds_and_not_just_the_best_tree(small_model):
    nlp = load_model(small_model, exclude=LEXICAL)
    nlp.get_pipe("lexaff_parser").cfg["temperature"] = 1.0
    taught = sentence("Coupe VERB 0 root", "pain NOUN 1 obj", "avec ADP 4 case", "sel NOUN 2 nmod")
    odds = [(-2, "nmod", 0.7), (-3, "obl:mod", 0.3)], [("NOUN", 0.6), ("ADJ", 0.4)]
    taught.words[3].misc = with_odds("_", *odds)
    optimizer = Adam(0.01)
    for step in range(150):
        optimizer.learn_rate = 0.01 * (1 - step / 150)
        nlp.update(
            list(make_examples(nlp, [taught] * 4, 4)), sgd=optimizer, exclude=["lexaff_senter"]
        )
    doc = nlp(bare_doc(nlp.vocab, [taught]))
    tags, (probs,) = nlp.get_pipe("lexaff_tagger").pos_odds([doc])
    assert doc[3].head.i == 1 and doc[3]._.head_prob == pytest.approx(0.7, abs=0.12)
    assert probs[3, tags.index("ADJ")] == pytest.approx(0.4, abs=0.12)


def test_the_teacher_labels_what_the_student_doubts(nlp, small_model):
    student, lines = load_model(small_model), (SAMPLE / "raw.txt").read_text("utf-8").splitlines()

    def sureness(sentences):
        docs = student.pipe((bare_doc(student.vocab, [s]) for s in sentences), disable=LEXICAL)
        return np.mean([token._.head_prob for doc in docs for token in doc])

    some, every = (unsure_sentences(student, lines, keep) for keep in (0.2, 1.0))
    assert 0.1 < len(some) / len(every) < 0.3 and sureness(some) < sureness(every)
    labelled = list(teach(nlp, student, some, 0.25))
    assert all(is_tree([word.head for word in s.words]) for s in labelled)
    totals = [sum(float(c[-1]) for c in read_odds(w.misc, ARCS)) for s in labelled for w in s.words]
    assert any(totals) and all(0.8 < total < 1.01 for total in totals if total)


def test_retyping_keeps_the_tree():
    rng, tags = random.Random(0), set()
    for source in list(read_conllu(TRAIN)) * 3:
        before, words = str(source), retype(source, rng).words
        tags |= {word.upos for word in words}
        assert is_tree([word.head for word in words]) and str(source) == before
    assert "SYM" in tags


def test_a_closing_quote_goes_back_to_its_sentence():
    second = sentence("» PUNCT 2 punct", "Non INTJ 0 root", "! PUNCT 2 punct")
    mended = mend_closers([sentence("Oui INTJ 0 root"), second, sentence('" PUNCT 0 root')])
    assert [[(w.form, w.head) for w in s.words] for s in mended] == [
        [("Oui", 0), ("»", 0)],
        [("Non", 0), ("!", 0), ('"', 0)],
    ]


def test_annotated_sentences_get_trees_and_keep_their_own_entities(small_model, tmp_path):
    """The teacher has a recognizer, which would take Paul for a person."""
    marked = {"text": "Paul habite à Lyon.", "spans": [[0, 4, "ORG"]]}
    (annotated := tmp_path / "marked.jsonl").write_text(json.dumps(marked))
    (raw := tmp_path / "raw.txt").write_text("Marie dort dans son lit.")
    command = "workflow", "label", small_model, raw, tmp_path / "out", "--annotated", annotated
    assert "needs a --teacher" in run(*command, code=1).stderr
    for _ in range(2):
        run(*command, "--teacher", "fr")
    found = [s for file in (tmp_path / "out").iterdir() for s in read_conllu(file)]
    assert sorted((s.words[0].form, read_entities(s.words)[1]["ents"]) for s in found) == [
        ("Marie", [(0, 1, "PER")]),
        ("Paul", [(0, 1, "ORG")]),
    ]
    assert all(s.words[0].label == "nsubj" for s in found)


def test_a_treebank_with_entities_keeps_its_trees(small_model, tmp_path):
    odd = sentence("Paul PROPN 2 vocative", "dort VERB 0 root")
    marked = Sentence(
        with_entities(odd.words, {"ents": [(0, 1, "PER")]}), comments=["# sent_id = 1"]
    )
    write_conllu(annotated := tmp_path / "marked.conllu", [marked])
    rest = "--annotated", annotated, "--teacher", "fr"
    run("workflow", "label", small_model, "", tmp_path / "out", *rest)
    assert list(map(str, read_conllu(*(tmp_path / "out").iterdir()))) == [str(marked)]


def test_teachers_can_take_turns(small_model, tmp_path, monkeypatch):
    """Only the bundle has a recognizer, which shows who labelled a sentence."""
    monkeypatch.setattr(silver, "CHUNK", 25)
    (raw := tmp_path / "raw.txt").write_text("Marie dort ici.\n\nPaul mange du pain.\n\n")
    command = "workflow", "label", small_model, raw, tmp_path / "out", "--keep", 1, "--turns"
    assert "--turns needs a --teacher" in run(*command, code=1).stderr
    run(*command, "--teacher", "fr", "--helper", small_model)
    found = [s for file in (tmp_path / "out").iterdir() for s in read_conllu(file)]
    marked = sorted((s.words[0].form, bool(read_entities(s.words)[0])) for s in found)
    assert marked == [("Marie", True), ("Paul", False)]


def test_without_a_text_no_labels_are_left(small_model, tmp_path):
    (tmp_path / f"{'a' * 20}{silver.SUFFIX}").touch()
    run("workflow", "label", small_model, "", tmp_path, "--teacher", small_model)
    assert not list(tmp_path.iterdir())


def test_a_finished_teacher_is_taken_with_its_recognizer(nlp, tmp_path):
    command = "workflow", "train-teacher", "unused", tmp_path, tmp_path / "teacher", "--trained"
    assert "language 'en', not 'fr'" in run(*command, "en", code=1).stderr
    run(*command, "fr")
    teacher, whole = tmp_path / "teacher/model-last", tmp_path / "whole"
    run("workflow", "entities", "fr", "unused.jsonl", whole, "--teacher", teacher, "--reuse")
    assert load_model(whole).get_pipe("ner").to_bytes() == nlp.get_pipe("ner").to_bytes()


def test_a_pipeline_takes_the_lemmatizer_of_another(small_model, tmp_path):
    command = "workflow", "assemble", small_model, DEV, tmp_path / "out", "--lemmatizer"
    run(*command, SPANISH)
    own, taken, other = (
        load_model(model).get_pipe("lexaff_lemmatizer").to_bytes()
        for model in (small_model, tmp_path / "out", SPANISH)
    )
    assert own != taken == other
    assert "of the same kind" in run(*command, "fr", code=1).stderr
