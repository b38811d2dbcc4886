"""Threads, memory zones, error handlers, and hosts on a GPU."""

import gc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import spacy
from spacy.tokens import Doc

from spacy_lexaff.annotations import terms
from spacy_lexaff.models import features
from spacy_lexaff.models.batch import as_one_sentence
from spacy_lexaff.util import _cache

from ..conftest import SAMPLE, TINY
from ..helpers import python, words
from ..parses import MARIE

LINES = (SAMPLE / "raw.txt").read_text("utf-8").splitlines()


def everything(doc):
    entities = [(ent.text, ent.label_) for ent in doc.ents]
    return (
        words(doc),
        entities,
        [sent._.nbest(2)[-1].heads for sent in doc.sents],
        doc._.corrections,
    )


def test_four_threads_give_the_results_of_one(nlp):
    parts = [LINES[start::4] for start in range(4)]

    def work(lines):
        return [everything(doc) for doc in nlp.pipe(lines, batch_size=5)]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, parts)) == list(map(work, parts))
    assert gc.isenabled()


def test_new_words_leave_nothing_behind_a_memory_zone(nlp, monkeypatch):
    monkeypatch.setattr(_cache, "LIMIT", 200)
    caches = [features._cache, terms._known(nlp.get_pipe("lexaff_reranker").lexicon.scheme)]
    caches += [pipe._cache for _, pipe in nlp.pipeline if hasattr(pipe, "_cache")]
    for cache in caches:  # other tests have filled them
        cache.clear()
    sizes = []
    for turn in range(8):
        made_up = ("".join("bcdfglmnpr"[int(d)] + "a" for d in f"{turn}{i:03}") for i in range(300))
        with nlp.memory_zone():
            list(nlp.pipe(f"Le {word} dort." for word in made_up))
        sizes.append((sum(1 for _ in nlp.vocab), len(nlp.vocab.strings), max(map(len, caches))))
    assert sizes[-1][0] == sizes[1][0] and sizes[-1][1] < sizes[1][1] + 30 and sizes[-1][2] <= 200


def test_one_bad_doc_does_not_lose_its_batch():
    nlp, failed = spacy.load(TINY), []
    docs = [MARIE, as_one_sentence(Doc(nlp.vocab, ["mot"] * 1001)), "Il dort."]
    stream = nlp.pipe(docs)
    with pytest.raises(ValueError, match="over the limit"):
        list(stream)
    nlp.set_error_handler(lambda name, pipe, docs, error: failed.append((name, len(docs))))
    assert [doc.text for doc in nlp.pipe(docs)] == [MARIE, "Il dort."]
    assert failed == [("lexaff_parser", 1)]


@pytest.mark.slow
def test_spawned_processes_with_tuples_and_an_error_handler(tmp_path):
    script = """
import multiprocessing, spacy, spacy_lexaff
from spacy.tokens import Doc
if __name__ == "__main__":
    multiprocessing.set_start_method("spawn")
    nlp = spacy_lexaff.load()
    nlp.set_error_handler(spacy.util.ignore_error)
    bad = Doc(nlp.vocab, ["mot"] * 1001, sent_starts=[True] + [False] * 1000)
    pairs = [("Paul dort.", 0), (bad, 1), ("Marie parle.", 2), ("Lyon brille.", 3)]
    for doc, number in nlp.pipe(pairs, as_tuples=True, n_process=2, batch_size=3):
        print(number, doc[0], doc[0]._.head_prob > 0.5)
"""
    (tmp_path / "run.py").write_text(script, "utf-8")
    result = python(tmp_path / "run.py", text=True)
    assert sorted(result.stdout.splitlines()) == ["0 Paul True", "2 Marie True", "3 Lyon True"], (
        result.stderr
    )


class DeviceArray:
    """Like CuPy's arrays, it has a shape, and NumPy's functions refuse it until it is fetched."""

    def __init__(self, values):
        self.values, self.shape, self.size = values, values.shape, values.size

    def __len__(self):
        return len(self.values)

    def __array__(self, *args, **options):
        return self.values

    def __array_function__(self, *args):
        raise TypeError("The array is on another device.")


def test_a_tensor_on_another_device(nlp):
    later = nlp.pipe_names[nlp.pipe_names.index("tok2vec") + 1 :]
    docs = list(nlp.pipe(LINES[:3], disable=later))
    for doc in docs:
        doc.tensor = DeviceArray(doc.tensor)
    with pytest.raises(TypeError):
        np.concatenate([doc.tensor for doc in docs])
    for name in later:
        docs = list(nlp.get_pipe(name).pipe(docs))
    assert list(map(words, docs)) == list(map(words, nlp.pipe(LINES[:3])))


def test_joining_tokens_leaves_the_vectors_alone(nlp):
    before = nlp.vocab.vectors.n_keys, nlp.vocab.vectors.shape
    assert nlp("Il a payé 73 519 euros.")[3].text == "73 519"
    assert (nlp.vocab.vectors.n_keys, nlp.vocab.vectors.shape) == before
