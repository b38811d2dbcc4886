from itertools import product

import numpy as np
import pytest
import spacy
from hypothesis import given

from spacy_lexaff.corpus.entities import AnnotatedText, read_annotated
from spacy_lexaff.models._spans import best_spans, span_loss
from spacy_lexaff.training.labelling.own_entities import own_entities
from spacy_lexaff.treebank.entities import read_entities, with_entities
from spacy_lexaff.treebank.sentence import Word

from ..commands import run
from ..samples import write_entities
from ..trees import brute

BOUNDS = np.array([0, 3, 4])


def sequences(closed=(0,) * 4):
    return [
        tags
        for tags in product(range(5), repeat=4)
        if not any(
            tag and (shut or tag % 2 == 0 and (i in BOUNDS or tags[i - 1] not in (tag, tag - 1)))
            for i, (tag, shut) in enumerate(zip(tags, closed))
        )
    ]


@given(brute.seeds)
def test_the_loss_sums_over_all_spans(seed):
    rng, allowed = np.random.default_rng(seed), np.array(sequences())
    logits = 3 * rng.normal(size=(4, 7)).astype(np.float32)
    targets = np.where(rng.random(4) < 0.3, -1, rng.choice(allowed))
    free = np.exp(logits[range(4), allowed + 1].sum(axis=1, dtype=float))
    fitting = free * ((allowed == targets) | (targets < 0)).all(axis=1)
    loss, gradient = span_loss(logits, 1, 2, BOUNDS, targets)
    assert loss == pytest.approx(np.log(free.sum() / fitting.sum()), abs=1e-4)
    gaps = free / free.sum() - fitting / fitting.sum()
    assert gradient == pytest.approx(np.tensordot(gaps, np.eye(5)[allowed], 1), abs=1e-4)


def test_a_span_that_a_boundary_cuts_leaves_the_loss_finite():
    loss, gradient = span_loss(np.zeros((4, 5), np.float32), 0, 2, BOUNDS, np.array([0, 0, 1, 2]))
    assert np.isfinite(loss) and np.isfinite(gradient).all()


def test_own_entities_leave_doubts_unannotated(nlp):
    (sentence,) = own_entities(nlp, ["Claire Martin travaille chez Renault."])
    known, layers = read_entities(sentence.words)
    assert known == [0, 1, 2, 3, 5] and layers == {"ents": [(0, 2, "PER")]}


@given(brute.seeds)
def test_the_best_spans_are_exact(seed):
    rng = np.random.default_rng(seed)
    logits, closed = rng.normal(size=(4, 5)).astype(np.float32), (rng.random(4) < 0.2).view(np.int8)
    allowed = sequences(closed)
    found = [0] * 4
    for start, end, kind in best_spans(logits, 0, 2, BOUNDS, closed):
        found[start:end] = [2 * kind + 1] + [2 * kind + 2] * (end - start - 1)
    assert tuple(found) == max(allowed, key=lambda tags: logits[range(4), tags].sum())


def test_spans_fall_into_layers_and_survive_misc():
    layers = AnnotatedText("", [(1, 2, "LOC"), (0, 4, "MISC"), (3, 4, "DATE")]).layers()
    assert layers == {
        "ents": [(0, 4, "MISC")],
        "nested": [(1, 2, "LOC")],
        "times": [(3, 4, "DATE")],
    }
    known, back = read_entities(
        [*with_entities([Word("x", misc="SpaceAfter=No")] * 5, layers), Word("y")]
    )
    assert known == [0, 1, 2, 3, 4] and {k: list(map(tuple, v)) for k, v in back.items()} == layers


@pytest.mark.parametrize(
    "name, content",
    [
        ("a.jsonl", '{"text": "ab", "spans": [[0, 9, "PER"]]}'),
        ("a.jsonl", "[1]"),
        ("a.iob2", "1\tAnn\tPER"),
    ],
)
def test_a_bad_line_is_named(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    with pytest.raises(ValueError, match=f"{name}, line 1"):
        read_annotated(tmp_path / name)


@pytest.mark.slow
def test_a_recognizer_learns_on_a_frozen_encoder(tmp_path):
    run(
        "workflow",
        "entities",
        "fr",
        write_entities(tmp_path / "in.jsonl"),
        tmp_path / "out",
        "--epochs",
        300,
        "--width",
        16,
    )
    doc = spacy.load(tmp_path / "out")("Paul habite à Lyon.")
    assert [(ent.text, ent.label_) for ent in doc.ents] == [("Paul", "PER"), ("Lyon", "LOC")]
