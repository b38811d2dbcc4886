"""`lexaff_parser`: scores arcs once, and leaves a Forest for each sentence."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from spacy.language import Language
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..annotations.lookup import ParsedSentence
from ..annotations.state import ChartCache
from ..annotations.writing import LONG_DOC, SPACE_LABEL, drop_forests, new_sentence, replace_parse
from ..models._labels import label_arcs
from ..models.batch import Batch, runs
from ..models.loss import Odds, parser_loss
from ..models.parser import ScoringRequest, compiled
from ..trees.forest import Forest
from ..trees.lifting import ROOT, plain
from ..trees.records import NO_SIBLINGS, ChartTooLarge
from ..util.errors import one_of
from .base import GetExamples, Network
from .gold import SOFT_ARCS, gold_batch, gold_trees, soft_targets

DECODERS = "projective", "crossing"
RUN_WORDS = 8192  # words scored at a time
LABELLING = {"margin": 7.0, "most": 5}  # see _labels.pxd
LABEL_REACH = 2.0  # beyond the margin of the heads
MIN_LIFTED_COUNT = 2


def _odds(rows: list[tuple], bounds: np.ndarray, known: np.ndarray, ids: dict) -> Odds | None:
    if not rows:
        return None
    lengths = np.diff(bounds)
    starts, sizes = bounds[:-1].repeat(lengths).tolist(), lengths.repeat(lengths).tolist()
    odds = Odds(*(np.zeros((len(known), n), np.float32) for n in (max(sizes), len(ids) + 1)))
    for word, distance, name, prob in rows:
        if 0 <= (head := word + distance - starts[word]) < sizes[word]:
            odds.heads[word, head] += prob
            if head == known[word] and (label := ids.get(name) or ids.get(plain(name))):
                odds.labels[word, label] += prob
    return odds


class Parser(Network):
    """A second-order graph parser. `cfg` holds its labels and its calibration temperature."""

    kind = "parser"
    shape = {"cfg": {"labels": [str], "temperature": int | float}}

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str,
        scorer: Callable | None,
        margin: float,
        max_heads: int,
        max_length: int,
        keep_forest: bool,
        decoder: str = DECODERS[0],
    ) -> None:
        super().__init__(vocab, model, name, scorer)
        if margin < 0 or max_heads < 1 or not 1 <= max_length <= 32767:
            raise ValueError(
                "`margin` must be at least 0, `max_heads` at least 1, and `max_length` 1 to 32767."
            )
        self.margin = margin
        self.max_heads = max_heads
        self.max_length = max_length
        self.keep_forest = keep_forest
        self.crossing = one_of("decoder", decoder, DECODERS) == DECODERS[1]
        self.chart_cache = ChartCache()
        self.cfg = {"labels": [ROOT, SPACE_LABEL], "temperature": 1.0}

    @property
    def labels(self) -> tuple[str, ...]:
        """The dependency labels, without the marks of lifted arcs."""
        return tuple(sorted({plain(label) for label in self.cfg["labels"]}))

    @property
    def label_data(self) -> list[str]:
        """The labels as the network has them, for `spacy init labels`."""
        return self.cfg["labels"]

    def set_state(self, state: dict) -> None:
        super().set_state(state)
        width = self.model.get_ref("output").maybe_get_dim("nO")
        if width not in (None, len(self.cfg["labels"])) or not self.cfg["temperature"] > 0:
            raise ValueError("its labels or its temperature do not fit its weights")

    def add_label(self, label: str) -> int:
        """Add a label before training, and give 1 if it is new."""
        if label in self.cfg["labels"]:
            return 0
        if self.model.get_ref("output").has_param("W"):
            raise ValueError(f"'{self.name}' is initialized, so it cannot add the label {label!r}.")
        self.cfg["labels"].append(label)
        return 1

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        labels: list[str] | None = None,
        corpus: Callable | None = None,
    ) -> None:
        """Labels come from `corpus` if given: a streamed training set shows only its start."""
        if labels is None:
            counts: Counter[str] = Counter()
            for example in corpus(nlp) if corpus else get_examples():
                counts.update(gold_trees([example], gold_batch([example]), self.crossing)[1])
            labels = sorted(
                label if count >= MIN_LIFTED_COUNT else plain(label)
                for label, count in counts.items()
                if label
            )
            if not labels and len(self.cfg["labels"]) == 2:
                raise ValueError(f"'{self.name}' found no dependency labels in the examples.")
        known = [*self.cfg["labels"], *map(plain, labels), *labels]
        self.cfg["labels"] = list(dict.fromkeys(known))
        self.initialize_model(get_examples, len(self.cfg["labels"]))

    def _check_lengths(self, batch: Batch) -> None:
        if len(batch.words) <= self.max_length:
            return
        if (lengths := np.diff(batch.bounds)).max() > self.max_length:
            first = int(batch.words[batch.bounds[lengths.argmax()]])
            owner = batch.owner(first)
            first -= batch.offsets[owner]
            opening = " ".join(batch.docs[owner][first : first + 6].text.split())
            raise ValueError(
                f"The sentence at token {first} ({opening!r}...) has {lengths.max()} words, over "
                f"the limit of {self.max_length}. Let 'lexaff_senter' split it, split it "
                f"yourself, or raise `max_length` of '{self.name}'."
            )

    def _checked(self, vectors: np.ndarray, rule: dict) -> Forest:
        """A sentence's Forest, by the slower way that makes sure of a tree."""
        request = ScoringRequest(vectors, np.array([0, len(vectors)]), self.margin, self.max_heads)
        scores = self.model.get_ref("scorer").predict(request)
        arcs, siblings = label_arcs(scores.arcs[0], scores.labels, rule), scores.siblings[0]
        siblings["score"] *= rule["scale"]
        kept = NO_SIBLINGS if self.crossing else siblings
        return Forest(len(vectors), arcs, kept, tuple(self.cfg["labels"]), (), self.crossing)

    def _forests(self, vectors: np.ndarray, starts: np.ndarray, rule: dict) -> Iterator[Forest]:
        """Pruning seldom leaves no tree, so it is quicker to redo those than to check them all."""
        scorer, labels = compiled(self.model.get_ref("scorer")), tuple(self.cfg["labels"])
        settings = self.margin, self.max_heads, rule, not self.crossing
        try:
            parsed = scorer.parse(vectors[starts[0] : starts[-1]], starts, *settings)
        except ChartTooLarge:
            if len(starts) == 2:
                yield self._checked(vectors[starts[0] : starts[1]], rule)
            else:
                for i in range(len(starts) - 1):
                    yield from self._forests(vectors, starts[i : i + 2], rule)
            return
        for (start, end), (arcs, siblings, chart) in zip(pairwise(starts.tolist()), parsed):
            forest = Forest(end - start, arcs, siblings, labels, (), self.crossing)
            has_tree = (forest.with_chart(chart) if chart else forest).has_tree
            yield forest if has_tree else self._checked(vectors[start:end], rule)

    def _sentences(self, batch: Batch) -> Iterator[Forest]:
        vectors = self.model.predict(batch)
        rule = LABELLING | {
            "reach": self.margin + LABEL_REACH,
            "scale": 1 / self.cfg["temperature"],
        }
        for run in runs(batch.bounds, RUN_WORDS):
            for forest in self._forests(vectors, run, rule):
                if len(vectors) > LONG_DOC:
                    forest.release()
                yield forest

    def find(self, batch: Batch) -> list[list[ParsedSentence]]:
        """Each Doc's sentences with their Forests."""
        found: list[list[ParsedSentence]] = [[] for _ in batch.docs]
        if not len(batch.words):
            return found
        self.check_ready(batch)
        self._check_lengths(batch)
        bounds, offsets, all_words = batch.bounds.tolist(), batch.offsets, batch.words
        places = zip(batch.extents(), bounds, bounds[1:], self._sentences(batch))
        for (owner, start, end), first, last, forest in places:
            shift = offsets[owner]
            words = all_words[first:last] - shift
            found[owner].append(new_sentence(start - shift, end - shift, words, forest))
        return found

    def apply(self, batch: Batch, found: Sequence[list[ParsedSentence]]) -> None:
        """Write each sentence's best tree, and keep its Forest on the Doc."""
        replace_parse(batch, found)
        states = [sentence.state for sentences in found for sentence in sentences]
        if not self.keep_forest:
            drop_forests(batch, states)
        self.chart_cache.replace_batch(states)

    def training_batch(self, examples: Sequence[Example]) -> Batch:
        batch = gold_batch(examples)
        self._check_lengths(batch)
        return batch

    def learn(
        self, examples: Sequence[Example], batch: Batch, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """Give the loss against the examples' trees, and its gradient."""
        heads, names = gold_trees(examples, batch, self.crossing)
        ids = {label: i for i, label in enumerate(self.cfg["labels"]) if i}
        labels = np.array([ids.get(name) or ids.get(plain(name), -1) for name in names])
        known = np.array(heads)
        odds = _odds(soft_targets(examples, batch, SOFT_ARCS), batch.bounds, known, ids)
        request = ScoringRequest(output, batch.bounds, self.margin, self.max_heads, known)
        scores, backprop = self.model.get_ref("scorer").begin_update(request)
        loss, gradient = parser_loss(scores, known, labels, odds, self.crossing)
        return loss, backprop(gradient)
