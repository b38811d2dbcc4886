"""`parse --keep`, which fills in only what its input leaves blank."""

import json
import random
from dataclasses import replace

import pytest

from spacy_lexaff.treebank.conllu import read_conllu, write_conllu
from spacy_lexaff.treebank.given import filled_fields
from spacy_lexaff.treebank.sentence import Sentence, Word
from spacy_lexaff.trees.lifting import UNKNOWN, is_tree

from ..commands import run, sentences
from ..conftest import DEV, SAMPLE

BLANKS = {"head": UNKNOWN, "label": "_", "upos": "_", "lemma": "_"}


def scrambled(sentence, rng):
    """Give any tree, crossing arcs and all, with labels that the parser lacks."""
    order = rng.sample(range(len(sentence.words)), len(sentence.words))
    words = list(sentence.words)
    for place, i in enumerate(order):
        label = rng.choice(["obj", "novel:label"]) if place else "root"
        words[i] = replace(words[i], head=rng.choice(order[:place] or [i]), label=label)
    return replace(sentence, words=words)


@pytest.mark.parametrize("share", [0.0, 0.3, 0.8])
@pytest.mark.parametrize("is_odd", [False, True])
def test_whatever_is_given_stays_in_a_whole_tree(tmp_path, share, is_odd):
    rng, given = random.Random(0), list(read_conllu(DEV))
    given = [scrambled(sentence, rng) for sentence in given] if is_odd else given
    for sentence in given:
        blanks = ({k: v for k, v in BLANKS.items() if rng.random() < share} for _ in sentence.words)
        sentence.words = [replace(word, **own) for word, own in zip(sentence.words, blanks)]
    write_conllu(tmp_path / "in.conllu", given)
    found = sentences(run("parse", tmp_path / "in.conllu", "--keep").stdout)
    for old, new in zip(given, found, strict=True):
        assert is_tree([word.head for word in new.words])
        for word, fields in zip(new.words, filled_fields(old)):
            assert replace(word, **fields) == word and "_" not in (
                word.label,
                word.upos,
                word.lemma,
            )


def test_the_rest_follows_in_every_format(tmp_path):
    words = [Word(form) for form in "Marie parle de projets à son voisin".split()]
    words[6].label = "nmod"
    write_conllu(tmp_path / "in.conllu", [Sentence(words)])
    record = json.loads(run("parse", tmp_path / "in.conllu", "--keep", "--format", "jsonl").stdout)
    assert (record["tokens"][6]["head"], record["tokens"][6]["dep"]) == (3, "nmod")


def test_text_has_nothing_to_keep():
    assert "needs CoNLL-U" in run("parse", SAMPLE / "raw.txt", "--keep", code=1).stderr


def test_doubts_can_be_ranked_by_errors_a_word():
    options = "--input-format", "lines", "--format", "jsonl", "--doubts", 10, "--per-word"
    lines = run("parse", SAMPLE / "raw.txt", *options).stdout.splitlines()
    rates = [json.loads(line)["errors_a_word"] for line in lines]
    assert rates == sorted(rates, reverse=True) and 0 < rates[-1] < rates[0] < 1
