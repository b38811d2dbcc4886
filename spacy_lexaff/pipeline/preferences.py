"""`lexaff_preferences`: the component by which `spacy train` learns a lexicon's preferences."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer

# The keys of a reference's `user_data`: a PairBatch, and the number of relations in all batches.
BATCH, RELATION_COUNT = "pairs", "relations"


class PreferenceTrainer(TrainablePipe):
    """Learns from examples that carry pairs, and leaves Docs as they are."""

    def __init__(self, vocab: Vocab, model: Model, name: str) -> None:
        self.vocab, self.model, self.name = vocab, model, name
        self.cfg: dict[str, Any] = {}

    def initialize(self, get_examples: Any, *, nlp: Language | None = None) -> None:
        """Give the network the sizes of the first batch of pairs."""
        carried = next(iter(get_examples())).reference.user_data
        self.model.set_dim("r", carried[RELATION_COUNT])
        self.model.set_dim("nI", carried[BATCH].vectors.shape[1])
        self.model.initialize()

    def predict(self, docs: Iterable[Doc]) -> None:
        return None

    def set_annotations(self, docs: Iterable[Doc], scores: None) -> None:
        return None

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from the batches of pairs that the examples carry."""
        losses = {} if losses is None else losses
        for example in examples:
            loss, backprop = self.model.begin_update(example.reference.user_data[BATCH])
            backprop(None)
            losses[self.name] = losses.get(self.name, 0.0) + loss
        if sgd:
            self.finish_update(sgd)
        return losses

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, float]:
        """Give the geometric mean of the right answers' probabilities."""
        losses = [self.model.predict(example.reference.user_data[BATCH]) for example in examples]
        return {"pairs_prob": float(np.exp(-np.mean(losses) / 2))}
