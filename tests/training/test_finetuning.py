from dataclasses import replace

import pytest
import spacy

from spacy_lexaff.treebank.conllu import read_conllu, write_conllu

from ..commands import run
from ..conftest import DEV, TINY, TRAIN
from ..parses import assert_consistent


@pytest.mark.slow
def test_the_bundle_learns_a_convention_and_keeps_the_rest(nlp, tmp_path):
    trees = list(read_conllu(TRAIN))[:60]
    for tree in trees:
        tree.words = [replace(w, label="dep") if w.label == "det" else w for w in tree.words]
    trees[0].words[0].label = "novel"
    write_conllu(tmp_path / "own.conllu", trees)
    result = run(
        "finetune",
        tmp_path / "own.conllu",
        "--output",
        tmp_path / "out",
        "--dev",
        DEV,
        "--epochs",
        30,
        "--rate",
        0.002,
    )
    tuned = spacy.load(tmp_path / "out")
    doc = tuned("Le voisin de Marie habite à Lyon.")
    assert doc[0].dep_ == "dep" and "novel (1)" in result.stderr
    assert tuned.pipe_names == nlp.pipe_names and doc.ents[-1].text == "Lyon" and doc[1].has_vector
    assert_consistent(doc)


def test_too_few_trees_are_refused(tmp_path):
    write_conllu(tmp_path / "own.conllu", list(read_conllu(TRAIN))[:3])
    result = run(
        "finetune", tmp_path / "own.conllu", "--output", tmp_path / "out", "--model", TINY, code=1
    )
    assert "at least 8 trees" in result.stderr
