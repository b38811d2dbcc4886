"""`lexaff_senter`: sentence boundaries, ahead of the encoder."""

from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..lang.text_words import UNLIKELY
from ..models.batch import Batch
from ..models.cut_tokens import multiwords
from ..models.loss import cross_entropy
from .base import GetExamples, Network
from .gold import sentence_marks

RULED = 1000.0  # what a rule adds to the odds of a start, or takes from them
STRONG_EVIDENCE = 3.0  # what it takes from them where a start is unlikely
NEARBY = 80  # words
ENOUGH = 1.0  # expected unlikely starts nearby, from which one more needs no strong evidence


def discount_lone_breaks(odds: np.ndarray, is_unlikely: np.ndarray, firsts: np.ndarray) -> None:
    """Lower the odds of the unlikely starts, unless other such starts are probable nearby.

    A writer who leaves out one full stop leaves out more. `firsts` has each Doc's first word.
    """
    places = (is_unlikely & (odds > -STRONG_EVIDENCE)).nonzero()[0]
    probs = 1 / (1 + np.exp(-odds[places].astype(float)))
    totals = np.concatenate([[0], probs.cumsum()])
    owners = firsts.searchsorted(places, "right")
    starts = places.searchsorted(np.maximum(places - NEARBY, firsts[owners - 1]))
    ends = places.searchsorted(np.minimum(places + NEARBY, firsts[owners]))
    others = totals[ends] - totals[starts] - probs
    odds[is_unlikely] -= STRONG_EVIDENCE
    odds[places] += STRONG_EVIDENCE * np.minimum(others / ENOUGH, 1)


def split_long(starts: np.ndarray, odds: np.ndarray, limit: int) -> None:
    """Add starts until no sentence is over `limit`, each where `odds` is highest in reach.

    Places with odds of minus infinity are never used.
    """
    bounds = [*starts.nonzero()[0].tolist(), len(starts)]
    for start, end in zip(bounds, bounds[1:]):
        while end - start > limit:
            first = start + max(limit // 8, 1)
            window = odds[first : start + limit + 1]
            if np.isfinite(window.max()):
                start = first + int(window.argmax())
                starts[start] = True
            else:
                start += limit


class Senter(Network):
    """Decides the boundaries that the Doc leaves open. A blank line ends a sentence."""

    kind = "senter"

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str,
        scorer: Callable | None,
        max_length: int,
        threshold: float,
        rules: Callable[[Doc], np.ndarray] | None = None,
    ) -> None:
        super().__init__(vocab, model, name, scorer)
        if max_length < 1 or not 0 < threshold < 1:
            raise ValueError("`max_length` must be positive and `threshold` between 0 and 1.")
        self.max_length = max_length
        self.rules = rules
        self.min_odds = np.log(threshold / (1 - threshold))

    def _odds(self, batch: Batch, wanted: np.ndarray) -> np.ndarray:
        """Each word's log odds of a start; 0 in a Doc that is short and has no `wanted` word."""
        firsts = batch.first_words
        sizes, doubts = firsts[1:] - firsts[:-1], wanted.nonzero()[0].searchsorted(firsts)
        needed = (doubts[1:] > doubts[:-1]) | (sizes > self.max_length)
        odds = np.zeros(len(wanted), np.float32)
        if needed.any():
            part = batch if needed.all() else Batch(list(compress(batch.docs, needed)))
            inside, start = self.model.predict(part).T
            odds[needed.repeat(sizes)] = start - inside
        return odds

    def find(self, batch: Batch) -> np.ndarray:
        """Give each token 1 if it starts a sentence, and -1 if it does not."""
        docs, given = batch.written(), batch.marks.copy()
        for doc, offset in zip(docs, batch.offsets):
            for span, _ in multiwords(doc) if doc.user_data else ():
                inner = given[offset + span.start + 1 : offset + span.end]
                inner[inner == 0] = -1
        marks = np.where(given == 1, 1, -1)
        marks[[start for start in batch.offsets if start < batch.size]] = 1
        undecided = (given[batch.words] == 0) & ~batch.preset
        if undecided.any():
            self.check_ready(batch)
            ruled = batch.gather([self.rules(doc) for doc in docs]) if self.rules else 0
            # A run that is too long is still cut where the network would.
            is_unlikely = ruled == UNLIKELY
            odds = self._odds(batch, undecided & ((ruled == 0) | is_unlikely))
            odds = odds + np.where(is_unlikely, 0, RULED * ruled)
            if np.count_nonzero(is_unlikely):
                discount_lone_breaks(odds, is_unlikely & undecided, batch.first_words)
            odds = np.where(undecided, odds, -np.inf)
            starts = batch.preset | (undecided & batch.after_blank) | (odds > self.min_odds)
            split_long(starts, odds, self.max_length)
            marks[batch.words[starts & undecided]] = 1
        return marks

    def apply(self, batch: Batch, found: np.ndarray) -> None:
        """Mark where the sentences start."""
        batch.set_marks(found)

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        """Give the network its first weights."""
        self.initialize_model(get_examples, 2)

    def learn(
        self, examples: Sequence[Example], batch: Batch, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """Give the loss against the examples' sentence starts, and its gradient."""
        marks = batch.gather([sentence_marks(example) for example in examples])
        targets = np.where((marks == 0) | batch.after_blank, -1, marks == 1)
        loss, gradient = cross_entropy(output, targets)
        return loss / len(targets), gradient / len(targets)
