"""The parts by which a student imitates a spaCy pipeline."""

import random

import spacy
from spacy.tokens import Doc

from spacy_lexaff.lang.en.headlines import headline
from spacy_lexaff.training.labelling.disagreements import _decisions, usefulness
from spacy_lexaff.training.labelling.labellers import Imitation, label_text
from spacy_lexaff.treebank.sentence import Sentence, Word

from ..conftest import SAMPLE, TINY


def test_a_sentence_becomes_a_headline_with_the_same_arcs():
    rows = [
        "The the DET DT 1 det",
        "council council NOUN NN 2 nsubj",
        "denied deny VERB VBD 2 root",
    ]
    rows += ["a a DET DT 4 det", "plan plan NOUN NN 2 dobj", ". . PUNCT . 2 punct"]
    words = [Word(*row[:4], "_", int(row[4]), row[5]) for row in map(str.split, rows)]
    new = headline(Sentence(words), random.Random(0)).words
    assert [(w.form.title(), w.xpos, w.head) for w in new] == [
        ("Council", "NN", 1), ("Denies", "VBZ", 1), ("Plan", "NN", 1)
    ]  # fmt: skip


def test_disagreements_and_questions_are_the_most_useful():
    def parse(heads, mark="."):
        deps = ["nsubj", "ROOT", "dobj", "punct"]
        return Doc(spacy.blank("en").vocab, ["We", "saw", "it", mark], heads=heads, deps=deps)

    plain, other, question = parse([1] * 4), parse([1, 1, 0, 1]), parse([1] * 4, "?")
    pairs = (plain, plain), (question, question), (plain, other)
    found = [usefulness(a[:], _decisions(a), _decisions(b)) for a, b in pairs]
    assert found[0] == 0 < found[1] < found[2]


def test_labelling_resumes(tmp_path):
    def label():
        files = label_text(Imitation(str(TINY)), [SAMPLE / "raw.txt"], tmp_path)
        return {path: path.stat().st_mtime_ns for path in files}

    times = label()
    assert len(times) == 1 and label() == times
