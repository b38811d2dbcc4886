import json
import random

import numpy as np
import pytest
from thinc.api import Adam

from spacy_lexaff.corpus.docs import bare_doc
from spacy_lexaff.lang.fr.retyping import retype
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.pipeline.order import LEXICAL
from spacy_lexaff.training.data.reader import make_examples
from spacy_lexaff.training.data.treebanks import mend_closers
from spacy_lexaff.training.entities import read_sentences
from spacy_lexaff.training.labelling.labellers import TeachersOdds, label_sentences, label_text
from spacy_lexaff.training.labelling.odds import teach, unsure_sentences
from spacy_lexaff.training.steps.assembling import assemble
from spacy_lexaff.treebank.conllu import parse_lines, read_all, read_conllu
from spacy_lexaff.treebank.entities import read_entities, with_entities
from spacy_lexaff.treebank.odds import ARCS, read_odds, with_odds
from spacy_lexaff.treebank.sentence import Sentence
from spacy_lexaff.trees.lifting import is_tree

from ..conftest import DEV, SAMPLE, TRAIN


def sentence(*words):
    """From "form UPOS head label", with heads counted from 1."""
    rows = (word.split() for word in words)
    lines = [f"{i}\t{w}\t_\t{t}\t_\t_\t{h}\t{r}\t_\t_" for i, (w, t, h, r) in enumerate(rows, 1)]
    return next(parse_lines(lines, "test"))


def test_the_student_learns_the_odds_and_not_just_the_best_tree(small_model):
    nlp = load_model(small_model, exclude=LEXICAL)
    nlp.get_pipe("parser").cfg["temperature"] = 1.0
    taught = sentence("Coupe VERB 0 root", "pain NOUN 1 obj", "avec ADP 4 case", "sel NOUN 2 nmod")
    odds = [(-2, "nmod", 0.7), (-3, "obl:mod", 0.3)], [("NOUN", 0.6), ("ADJ", 0.4)]
    taught.words[3].misc = with_odds("_", *odds)
    optimizer = Adam(0.01)
    for step in range(150):
        optimizer.learn_rate = 0.01 * (1 - step / 150)
        nlp.update(list(make_examples(nlp, [taught] * 4, 4)), sgd=optimizer, exclude=["senter"])
    doc = nlp(bare_doc(nlp.vocab, [taught]))
    tags, (probs,) = nlp.get_pipe("morphologizer").pos_odds([doc])
    assert doc[3].head.i == 1 and doc[3]._.head_prob == pytest.approx(0.7, abs=0.12)
    assert probs[3, tags.index("ADJ")] == pytest.approx(0.4, abs=0.12)


def test_the_teacher_labels_what_the_student_doubts(nlp, small_model):
    student, lines = load_model(small_model), (SAMPLE / "raw.txt").read_text("utf-8").splitlines()

    def sureness(sentences):
        docs = student.pipe((bare_doc(student.vocab, [s]) for s in sentences), disable=LEXICAL)
        return np.mean([token._.head_prob for doc in docs for token in doc])

    some, every = (unsure_sentences(student, lines, keep) for keep in (0.2, 1.0))
    assert 0.1 < len(some) / len(every) < 0.3 and sureness(some) < sureness(every)
    labelled = list(teach([nlp], student, some))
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
    labeller, output = TeachersOdds(small_model, ["fr"]), tmp_path / "out"
    files = label_text(labeller, [raw], output)
    files += label_sentences(labeller, read_sentences(load_model(small_model), annotated), output)
    found = list(read_all(files))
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
    files = label_sentences(TeachersOdds(small_model, ["fr"]), [marked], tmp_path)
    assert list(map(str, read_all(files))) == [str(marked)]


def test_a_pipeline_takes_the_lemmatizer_of_another(small_model, tmp_path):
    assemble(small_model, DEV, tmp_path / "out", lemmatizer="en")
    own, taken, other = (
        load_model(model).get_pipe("lemmatizer").to_bytes()
        for model in (small_model, tmp_path / "out", "en")
    )
    assert own != taken == other
    with pytest.raises(ValueError, match="of the same kind"):
        assemble(small_model, DEV, tmp_path / "out", lemmatizer="fr")
