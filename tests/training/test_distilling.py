"""projects/distil at toy size, and its parts."""

import random
import re

import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.lang.en.headlines import headline
from spacy_lexaff.training.imitation.selection import _decisions, usefulness
from spacy_lexaff.treebank.sentence import Sentence, Word

from ..commands import run
from ..conftest import SAMPLE, TINY, copy_project
from ..helpers import spacy_project
from ..parses import MARIE, assert_consistent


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


def test_labelling_resumes_and_drops_only_its_own_stale_files(tmp_path):
    (out := tmp_path / "labels").mkdir()
    (out / "mine.conllu.gz").touch()
    (out / f"{'0' * 20}.conllu.gz").touch()
    command = "workflow", "teach", TINY, SAMPLE / "raw.txt", out
    run(*command)
    times = {path: path.stat().st_mtime_ns for path in out.iterdir()}
    run(*command)
    assert len(times) == 2 and out / "mine.conllu.gz" in times
    assert times == {path: path.stat().st_mtime_ns for path in out.iterdir()}


@pytest.mark.slow
@pytest.mark.parametrize("teacher", ["fr_core_news_md", TINY], ids=["spacy", "without entities"])
def test_the_workflow(peer, tmp_path, teacher):
    (folder := tmp_path / "l'été 1").mkdir()
    copy_project(folder)
    # The samples leave out repeated sentences, so each copy gets another last word.
    text, endings = (
        (SAMPLE / "raw.txt").read_text("utf-8"),
        "ici là hier aussi encore enfin".split(),
    )
    copies = (re.sub(r"\.$", f" {word}.", text, flags=re.M) for word in endings)
    (folder / "raw.txt").write_text("".join(copies), "utf-8")
    variables = {"teacher": teacher, "lang": "fr", "raw": folder / "raw.txt", "workers": 1}
    variables |= {"steps": 40, "senter_steps": 40, "width": 64, "build": "none", "keep": 0.5}
    variables |= {"sample_words": 9000, "dev_words": 600, "tune_words": 900}
    if teacher != TINY:
        variables |= {"first": TINY, "second": "fr"}
    result = spacy_project("all", folder / "projects/distil", variables)
    assert result.returncode == 0, result.stdout + result.stderr
    student, taught = spacy.load(folder / "output/distilled/pipeline"), spacy.load(teacher)
    assert ("ner" in student.pipe_names) == ("ner" in taught.pipe_names)
    assert set(student.get_pipe("parser").labels) > {"nsubj", "obj", "det"}
    odd = "Qu'est-ce qu'il a dit, c.-à-d. à 10 000 km/h ?"
    assert [(t.text, t.norm_) for t in student(odd)] == [(t.text, t.norm_) for t in taught(odd)]
    assert_consistent(student(MARIE))
    assert student.get_pipe("lexaff_reranker").lexicon.words > 5000
