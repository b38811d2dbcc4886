"""`lexaff_parser`: scores arcs once, and leaves a Forest for each sentence."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..models._labels import label_arcs
from ..models.layout import Layout, runs
from ..models.loss import Odds, parser_loss
from ..models.parser import Request
from ..trees.forest import Forest
from ..trees.lifting import ROOT, plain
from ..trees.records import NO_SIBLINGS
from .base import GetExamples, Network, one_of
from .gold import SOFT_ARCS, gold_layout, gold_trees, soft_targets
from .sentences.finding import Sentence
from .sentences.state import Lease
from .sentences.writing import LONG_DOC, SPACE_LABEL, begin, new_sentence

DECODERS = "projective", "crossing"
RUN_WORDS = 1024  # words scored at a time
LABEL_MARGIN = 7.0
MAX_LABELS = 5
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
        self.lease = Lease()
        self.cfg = {"labels": [ROOT, SPACE_LABEL], "temperature": 1.0}

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted({plain(label) for label in self.cfg["labels"]}))

    @property
    def label_data(self) -> list[str]:
        return self.cfg["labels"]

    def set_state(self, state: dict) -> None:
        super().set_state(state)
        width = self.model.get_ref("output").maybe_get_dim("nO")
        if width not in (None, len(self.cfg["labels"])) or not self.cfg["temperature"] > 0:
            raise ValueError("its labels or its temperature do not fit its weights")

    def add_label(self, label: str) -> int:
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
                counts.update(gold_trees([example], gold_layout([example]), self.crossing)[1])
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

    def _check_lengths(self, layout: Layout) -> None:
        lengths = layout.bounds[1:] - layout.bounds[:-1]
        if len(layout.words) > self.max_length and lengths.max() > self.max_length:
            first = int(layout.words[layout.bounds[lengths.argmax()]])
            owner = int(np.searchsorted(layout.offsets, first, side="right")) - 1
            first -= int(layout.offsets[owner])
            opening = " ".join(layout.docs[owner][first : first + 6].text.split())
            raise ValueError(
                f"The sentence at token {first} ({opening!r}...) has {lengths.max()} words, over "
                f"the limit of {self.max_length}. Let 'lexaff_senter' split it, split it "
                f"yourself, or raise `max_length` of '{self.name}'."
            )

    def _forests(self, vectors: np.ndarray, bounds: np.ndarray, check: bool) -> list[Forest]:
        request = Request(vectors, bounds, self.margin, self.max_heads, check=check)
        scores = self.model.get_ref("scorer").predict(request)
        cooling, labels = 1 / self.cfg["temperature"], tuple(self.cfg["labels"])
        labelled = label_arcs(scores.arcs, scores.labels, LABEL_MARGIN, MAX_LABELS, cooling)
        for siblings in scores.siblings:
            siblings["score"] *= cooling
        parts = zip(scores.dense, labelled, scores.siblings)
        if self.crossing:
            return [Forest(len(d), arcs, NO_SIBLINGS, labels, (), True) for d, arcs, _ in parts]
        return [Forest(len(dense), arcs, siblings, labels) for dense, arcs, siblings in parts]

    def _sentences(self, layout: Layout) -> Iterator[Forest]:
        """Pruning seldom leaves no tree, so it is quicker to redo those than to check them all."""
        vectors = self.model.predict(layout)
        for run in runs(layout.bounds, RUN_WORDS):
            forests = self._forests(vectors[run[0] : run[-1]], run - run[0], check=False)
            for start, forest in zip(run.tolist(), forests):
                if not forest.has_tree:
                    own = vectors[start : start + forest.n]
                    forest = self._forests(own, np.array([0, forest.n]), check=True)[0]
                if len(vectors) > LONG_DOC:
                    forest.release()
                yield forest

    def predict(self, docs: Sequence[Doc]) -> list[list[Sentence]]:
        """Each Doc's sentences with their Forests."""
        layout = Layout(docs)
        found: list[list[Sentence]] = [[] for _ in docs]
        if not len(layout.words):
            return found
        self.check_ready(docs)
        self._check_lengths(layout)
        bounds, offsets = layout.bounds.tolist(), layout.offsets.tolist()
        places = zip(layout.extents(), bounds, bounds[1:], self._sentences(layout))
        for (owner, start, end), first, last, forest in places:
            shift = offsets[owner]
            words = layout.words[first:last] - shift
            found[owner].append(new_sentence(start - shift, end - shift, words, forest))
        return found

    def set_annotations(self, docs: Sequence[Doc], found: Sequence[list[Sentence]]) -> None:
        for doc, sentences in zip(docs, found):
            begin(doc, sentences)
            for sentence in () if self.keep_forest else sentences:
                sentence.state.adopt(None)
        self.lease.renew(sentence.state for sentences in found for sentence in sentences)

    def training_layout(self, examples: Sequence[Example]) -> Layout:
        layout = gold_layout(examples)
        self._check_lengths(layout)
        return layout

    def learn(
        self, examples: Sequence[Example], layout: Layout, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        heads, names = gold_trees(examples, layout, self.crossing)
        ids = {label: i for i, label in enumerate(self.cfg["labels"]) if i}
        labels = np.array([ids.get(name) or ids.get(plain(name), -1) for name in names])
        known = np.array(heads)
        odds = _odds(soft_targets(examples, layout, SOFT_ARCS), layout.bounds, known, ids)
        request = Request(output, layout.bounds, self.margin, self.max_heads, known)
        scores, backprop = self.model.get_ref("scorer").begin_update(request)
        loss, gradient = parser_loss(scores, known, labels, odds, self.crossing)
        return loss, backprop(gradient)
