"""`lexaff_ner`: `doc.ents`, and further layers of spans in `doc.spans`."""

import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
from spacy.attrs import ENT_IOB, ENT_TYPE
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..models._layout import token_columns
from ..models._spans import best_spans, span_loss
from ..models.layout import Layout
from ..treebank.entities import ENTS, NESTED
from .base import GetExamples, Network
from .gold import counterparts, gold_layout

MISSING, INSIDE, OUTSIDE, BEGIN = 0, 1, 2, 3  # the values of ENT_IOB
SIDE_WEIGHT = 0.5  # of the layers in `doc.spans`, in the loss
SpansByLayer = dict[str, list[tuple[int, int, str]]]  # for each layer, its spans' tokens and labels


def _spans(doc: Doc, layer: str) -> Iterable[Span]:
    return doc.ents if layer == ENTS else doc.spans.get(layer, ())


def _targets(example: Example, layer: str, labels: list[str]) -> np.ndarray:
    """Each predicted token's tag in a layer, or -1."""
    reference = example.reference
    tags = np.zeros(len(reference) + 1, np.int64)
    for span in sorted(_spans(reference, layer), key=len):
        first = 2 * labels.index(span.label_) + 1 if span.label_ in labels else -1
        tags[span.start : span.end], tags[span.start] = first + (first > 0), first
    tags[:-1][reference.to_array(ENT_IOB) == MISSING] = tags[-1] = -1
    if layer != ENTS and layer not in reference.spans:
        tags[:] = -1
    return tags[counterparts(example)]


def _taken(marks: np.ndarray) -> np.ndarray:
    """The tokens that an earlier component has put in an entity, or blocked."""
    return ((marks[:, 0] == BEGIN) | (marks[:, 0] == INSIDE)).view(np.int8)


def _within(doc: Doc, spans: list[tuple[int, int, str]]) -> list[tuple[int, int, str]]:
    outer = [(ent.start, ent.end) for ent in doc.ents] if spans else []
    return [
        (start, end, label)
        for start, end, label in spans
        if any(a <= start and end <= b and end - start < b - a for a, b in outer)
    ]


class Recognizer(Network):
    """`cfg["layers"]` lists (name, labels): the entities, then each key of `doc.spans`."""

    kind = "entities"
    shape = {"cfg": {"layers?": [(str, [str])]}}

    def __init__(
        self, vocab: Vocab, model: Model, name: str, scorer: Callable | None, spans: list[str]
    ) -> None:
        super().__init__(vocab, model, name, scorer)
        self.spans = spans

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(dict(self.cfg.get("layers", ())).get(ENTS, ()))

    def _layers(self) -> Iterator[tuple[str, list[str], int]]:
        """With each layer, its first column of the scores."""
        first = 0
        for layer, labels in self.cfg["layers"]:
            yield layer, labels, first
            first += 2 * len(labels) + 1

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        corpus: Callable | None = None,
    ) -> None:
        """Labels come from `corpus` if given: a streamed training set shows only its start."""
        seen: dict[str, set[str]] = {layer: set() for layer in (ENTS, *self.spans)}
        for example in corpus(nlp) if corpus else get_examples():
            for layer, labels in seen.items():
                labels.update(span.label_ for span in _spans(example.reference, layer))
        if not seen[ENTS] and self.labels:  # a trained one has nothing new to start from
            return
        if not seen[ENTS]:
            raise ValueError(f"'{self.name}' found no entities in the examples.")
        self.cfg["layers"] = [[layer, sorted(labels)] for layer, labels in seen.items() if labels]
        self.initialize_model(get_examples, sum(2 * len(x) + 1 for _, x in self.cfg["layers"]))

    def predict(self, docs: Sequence[Doc]) -> list[SpansByLayer]:
        layout = Layout(docs)
        layers = [layer for layer, _ in self.cfg.get("layers", ()) if layer in (ENTS, *self.spans)]
        found: list[SpansByLayer] = [{layer: [] for layer in layers} for _ in docs]
        if not len(layout.words):
            return found
        if self._listener_without_tensor(
            docs
        ):  # so that turning the parser's parts off by name turns this off
            warnings.warn(f"'{self.name}' finds nothing without its encoder.", stacklevel=2)
            return [{} for _ in docs]
        self.check_ready(docs)
        logits, bounds = self.model.predict(layout), layout.bounds
        taken = layout.gather([_taken(token_columns(docs, [ENT_IOB])[0])])
        offsets, word = layout.offsets, layout.words.item
        for layer, labels, first in self._layers():
            if layer in layers:
                closed = taken if layer == ENTS else None
                for start, end, kind in best_spans(logits, first, len(labels), bounds, closed):
                    owner = bisect_right(offsets, word(start)) - 1
                    shift = offsets[owner]
                    span = word(start) - shift, word(end - 1) + 1 - shift, labels[kind]
                    found[owner][layer].append(span)
        return found

    def set_annotations(self, docs: Sequence[Doc], found: Sequence[SpansByLayer]) -> None:
        marks, offsets = token_columns(docs, [ENT_IOB, ENT_TYPE])
        marks[marks[:, 0] == MISSING, 0] = OUTSIDE
        for doc, layers, first, last in zip(docs, found, offsets, offsets[1:]):
            if not layers:
                continue
            own = marks[first:last]
            for start, end, label in layers.get(ENTS, ()):
                own[start:end] = INSIDE, doc.vocab.strings.add(label)
                own[start, 0] = BEGIN
            doc.from_array([ENT_IOB, ENT_TYPE], own)
            for layer, spans in layers.items():
                if layer != ENTS:
                    spans = _within(doc, spans) if layer == NESTED else spans
                    doc.spans[layer] = [Span(doc, *span) for span in spans]

    def training_layout(self, examples: Sequence[Example]) -> Layout:
        return gold_layout(examples)

    def learn(
        self, examples: Sequence[Example], layout: Layout, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        total, gradient = 0.0, np.empty_like(output)
        for layer, labels, first in self._layers():
            targets = layout.gather([_targets(example, layer, labels) for example in examples])
            part = slice(first, first + 2 * len(labels) + 1)
            weight = (1.0 if layer == ENTS else SIDE_WEIGHT) / len(targets)
            loss, d_part = span_loss(output, first, len(labels), layout.bounds, targets)
            gradient[:, part] = d_part * weight
            total += loss * weight
        return total, gradient
