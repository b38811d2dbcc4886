"""Training a lexicon's selectional preferences on a harvest, by `configs/preferences.cfg`.

`spacy train` runs a component whose examples each carry a batch of pairs in place of a text.
"""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from spacy.cli.train import train
from spacy.language import Language
from spacy.strings import hash_string
from spacy.tokens import Doc
from spacy.training import Example

from ..lexicon.counts import Counts, Row
from ..lexicon.preferences import SHAPES, Preferences
from ..models import static
from ..models.preferences import PairBatch, word_codes
from ..pipeline.preferences import BATCH, RELATION_COUNT
from ..util import storage
from ..util.messages import say
from .continuing import CONFIGS
from .data.reader import Corpus

KIND = "pairs"
NAME = "lexaff_preferences"
DAMPING = 0.75  # the power of a pair's count, by which it is drawn
RELATIONS, WORDS = 250, 30_000  # the commonest are kept
HELD_OUT = 100  # one pair in so many is kept for scoring
LEVELS = 24  # a stored code's integers, for three standard deviations


def _pair_data(pairs: Iterable[Row], tables: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """Number the pairs' words and relations, commonest first, and look up the words' vectors."""
    counts = Counts.from_rows(pairs)
    (relations, governors, dependents), weights = counts.columns(), counts.values**DAMPING
    order = np.argsort(-np.bincount(relations, weights), kind="stable")
    places = np.argsort(order)[relations]
    kept = np.random.default_rng(0).permutation(np.flatnonzero(places < RELATIONS))
    hashes = np.array(list(map(hash_string, counts.words)), np.uint64)
    columns = []
    for table in tables:
        rows = static.rows_of(table, hashes)
        columns.append(table["vectors"][rows] * (rows >= 0)[:, None])
    return {
        "words": counts.words,
        "relations": [counts.relations[i] for i in order[:RELATIONS]],
        "vectors": np.concatenate(columns, axis=1),
        "pairs": np.stack([governors, places, dependents])[:, kept].astype(np.int32),
        "weights": weights[kept].astype(np.float32),
    }


def _as_floats(vectors: np.ndarray) -> np.ndarray:
    return vectors * np.float32(1 / static.UNIT)


def pairs_reader(path: str, size: int = 1024, held_out: bool = False) -> Corpus:
    """Draw batches of this `size` from a file of pairs: without end, or twenty if `held_out`."""

    def read(nlp: Language) -> Iterator[Example]:
        data, rng = storage.load(Path(path), KIND), np.random.default_rng(0)
        edge = len(data["weights"]) // HELD_OUT + 1
        part = slice(edge) if held_out else slice(edge, None)
        pairs, totals = data["pairs"][:, part], np.cumsum(data["weights"][part], dtype=float)
        for _ in range(20) if held_out else count():
            governors, relations, dependents = pairs[
                :, totals.searchsorted(rng.random(size) * totals[-1])
            ]
            vectors = _as_floats(data["vectors"][np.concatenate([governors, dependents])])
            batch = PairBatch(governors, relations, dependents, vectors)
            carried = {BATCH: batch, RELATION_COUNT: len(data["relations"])}
            yield Example(Doc(nlp.vocab, [KIND]), Doc(nlp.vocab, [KIND], user_data=carried))

    return read


def train_preferences(
    pairs: Iterable[Row], tables: Path, steps: int, checkpoint: Path
) -> Preferences | None:
    """Train on all the counted pairs, singletons too, with a folder of word tables as input."""
    if not (paths := sorted(tables.glob("*.table"))):
        raise ValueError(f"{tables} holds no word table.")
    data = _pair_data(pairs, [storage.load(path, static.KIND) for path in paths])
    if len(data["weights"]) < 2:
        say("The harvest has too few pairs to learn preferences from, so the lexicon has none.")
        return None
    storage.save(pair_file := checkpoint.with_suffix(".pairs"), KIND, data)
    overrides = {
        "paths.train": str(pair_file),
        "paths.checkpoint": str(checkpoint),
        "training.max_steps": steps,
    }
    with tempfile.TemporaryDirectory() as folder:
        train(CONFIGS / "preferences.cfg", Path(folder), overrides=overrides)
        model = spacy.load(Path(folder, "model-last")).get_pipe(NAME).model
    words = data["words"][:WORDS]
    codes = word_codes(model, np.arange(len(words)), _as_floats(data["vectors"][:WORDS]))
    step = float(3 * codes.std() / LEVELS)
    stored = np.clip(np.round(codes / step), -127, 127).astype(np.int8)
    weights = {name: model.get_param(name).astype(np.float16) for name in SHAPES}
    return Preferences(words, data["relations"], stored, step, weights)
