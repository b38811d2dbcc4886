"""`lexaff_encoder`: the shared encoder that the tagger and the parser listen to."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.pipeline import Tok2Vec
from spacy.strings import hash_string
from spacy.util import OOV_RANK
from spacy.vectors import Vectors
from spacy.vocab import Vocab
from thinc.api import Model

from ..models import static
from ..models.batch import Batch
from ..models.checks import load_weights
from ..models.embed import lend_tables
from ..models.encoder import predict_words, reads_batches
from ..util import storage
from .base import Component, GetExamples
from .entities import Recognizer

MAX_SYMBOL = 1 << 16  # spaCy keys its own symbols by small numbers, not by their hashes
SHARED = "lexaff.vectors"


def _reads_other_vectors(component: Any, vocab: Vocab) -> bool:
    model, own = getattr(component, "model", None), getattr(component, "vocab", vocab)
    if own is vocab or not isinstance(model, Model) or not own.vectors.n_keys:
        return False
    return any(node.name == "static_vectors" for node in model.walk())


class Encoder(Component, Tok2Vec):
    """spaCy's Tok2Vec with word tables of its own, so that it works in any host pipeline."""

    kind = "encoder"
    shape = {"words?": str}

    def __init__(self, vocab: Vocab, model: Model, name: str, share_vectors: bool = True) -> None:
        super().__init__(vocab, model, name)
        self.share_vectors = share_vectors
        self.words = ""  # one a line: those whose vectors the vocabulary gets, rarest first

    def find_listeners(self, component: Any) -> None:
        """Link a component that reads this encoder, and lend it the word tables."""
        super().find_listeners(component)
        if self.listener_map.get(getattr(component, "name", None)):
            lend_tables(self.model, component.model)
            if isinstance(component, Recognizer):
                component.listen_to(self.model, is_shared=len(self.listener_map) > 1)
        elif _reads_other_vectors(component, self.vocab):
            self._take_vectors(component.vocab.vectors)

    def _take_vectors(self, vectors: Vectors) -> None:
        """Give the vocabulary the vectors that a component from another pipeline was trained on.

        They replace only those that this encoder offered, which it does not read itself.
        """
        if self.gave_vectors or not self.vocab.vectors.n_keys:
            self.vocab.vectors = vectors
            for lexeme in self.vocab:
                lexeme.rank = vectors.key2row.get(lexeme.orth, OOV_RANK)

    @property
    def tables(self) -> list[dict[str, Any]]:
        """List the word tables, widest first."""
        tables = [t for n in self.model.walk() for t in n.attrs.get("tables", ())]
        return sorted(tables, key=lambda table: -table["vectors"].shape[1])

    @property
    def gave_vectors(self) -> bool:
        """Whether the vocabulary has this encoder's vectors, and no others."""
        vectors = self.vocab.vectors
        return vectors.name == SHARED and vectors.n_keys == self.words.count("\n") + 1

    def share_words(self, words: Iterable[str]) -> None:
        """Offer the vectors of these words, in place of any that were offered before."""
        self._take_vectors(Vectors())
        self.words = "\n".join(words)
        self.offer_vectors()

    def offer_vectors(self) -> None:
        """Fill the vocabulary's vectors, if it has none, from the widest table with all `words`."""
        tables = self.tables if self.words and self.share_vectors else []
        if tables and not self.vocab.vectors.n_keys:
            words = self.words.split("\n")
            keys = list(map(self.vocab.strings.add, words))
            hashes = np.array(keys, np.uint64)
            for i in np.flatnonzero(hashes < MAX_SYMBOL).tolist():  # such as "agent" or "root"
                hashes[i] = hash_string(words[i])
            for table in tables:
                rows = static.rows_of(table, hashes).tolist()
                if min(rows) >= 0:
                    break
            else:
                table, rows = tables[0], static.rows_of(tables[0], hashes).tolist()
            self.vocab.vectors = Vectors(data=static.float_vectors(table), name=SHARED)
            self.vocab.vectors.key2row = dict(zip(keys, rows))
            for row, key in dict(zip(rows, keys)).items():  # which marks the row as taken
                self.vocab.vectors.add(key, row=row)
            for lexeme in self.vocab:
                lexeme.rank = self.vocab.vectors.key2row.get(lexeme.orth, lexeme.rank)

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        tables: str | None = None,
    ) -> None:
        """`tables` is a folder of word tables (`*.table`); it may be empty."""
        if tables:
            if not Path(tables).is_dir():
                raise ValueError(f"The word tables' folder {tables} does not exist.")
            paths = sorted(Path(tables).glob("*.table"))
            loaded = [storage.load(path, static.KIND) for path in paths]
            self.model.get_ref("embed").attrs["tables"] = loaded
        super().initialize(get_examples, nlp=nlp)

    def _check_weights(self) -> None:
        for node in self.model.layers[:1]:
            if any(node.has_param(name) is None for name in node.param_names):
                raise ValueError(f"'{self.name}' has no weights: train it, or load a trained one.")

    def predict(self, docs: Any) -> Sequence[Any]:
        """Give each Doc's rows, one for each token."""
        self._check_weights()
        return super().predict(docs)

    def annotate(self, batch: Batch) -> None:
        """Set each Doc's tensor."""
        if reads_batches(self.model) and len(batch.words):
            self._check_weights()
            batch.encoded = predict_words(self.model, batch)
            tensors: Sequence[Any] = batch.scatter(batch.encoded)
        else:
            batch.encoded = None
            tensors = self.predict(list(batch.written()))
        for doc, rows in zip(batch.docs, tensors):
            doc.tensor = rows.copy() if len(tensors) > 1 else rows  # a view keeps its batch alive

    def get_state(self) -> dict[str, Any]:
        return {"model": self.model.to_dict(), "words": self.words}

    def set_state(self, state: dict[str, Any]) -> None:
        load_weights(self.model, state["model"])
        self.words = state.get("words", "")
        self.offer_vectors()
