"""`lexaff_ner`: `doc.ents`, and further layers of spans in `doc.spans`."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from typing import Any

import numpy as np
from spacy.attrs import ENT_IOB, ENT_TYPE
from spacy.errors import Errors
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ..models._spans import best_spans, span_loss
from ..models.batch import Batch
from ..models.dense import dense, weights_of
from ..models.embed import lend_tables
from ..treebank.entities import ENTS, NESTED
from .agreement import agreeing
from .backup_encoder import BackupEncoder
from .base import GetExamples, Network, listeners_of
from .gold import counterparts, gold_batch

COLUMNS = [ENT_IOB, ENT_TYPE]
MISSING, INSIDE, OUTSIDE, BEGIN = 0, 1, 2, 3  # the values of ENT_IOB
NEW_LABEL_HANDICAP = 5.0  # in log odds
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
        tags[span.start : span.end], tags[span.start] = first + 1 if first > 0 else first, first
    tags[:-1][reference.to_array(ENT_IOB) == MISSING] = tags[-1] = -1
    if layer != ENTS and layer not in reference.spans:
        tags[:] = -1
    return tags[counterparts(example)]


def _taken(iob: np.ndarray) -> np.ndarray:
    """The tokens that an earlier component has put in an entity, or blocked."""
    return ((iob == BEGIN) | (iob == INSIDE)).view(np.int8)


def _within(doc: Doc, spans: list[tuple[int, int, str]]) -> list[tuple[int, int, str]]:
    outer = [(ent.start, ent.end) for ent in doc.ents]
    return [
        (start, end, label)
        for start, end, label in spans
        if any(a <= start and end <= b and end - start < b - a for a, b in outer)
    ]


class Recognizer(Network):
    """`cfg["layers"]` lists (name, labels): the entities, then each key of `doc.spans`."""

    kind = "entities"
    shape = {
        "cfg": {"layers?": [(str, [str])]},
        "encoder?": {"settings": {str: int}, "model": dict},
    }

    def __init__(
        self, vocab: Vocab, model: Model, name: str, scorer: Callable | None, spans: list[str]
    ) -> None:
        self.encoder = BackupEncoder()
        super().__init__(vocab, model, name, scorer)
        self.spans = spans

    @property
    def name(self) -> str:
        return self._name

    @name.setter
    def name(self, name: str) -> None:
        # spaCy names each component just before it links the listeners of a pipeline.
        self._name, self.encoder.in_pipeline = name, False

    def listen_to(self, encoder: Model, is_shared: bool) -> None:
        """Note the encoder before this component, which `is_shared` if others listen to it too."""
        self.encoder.link(encoder, is_shared)

    @property
    def labels(self) -> tuple[str, ...]:
        """The labels of `doc.ents`."""
        return tuple(dict(self.cfg.get("layers", ())).get(ENTS, ()))

    @property
    def label_data(self) -> list[str]:
        return list(self.labels)

    def _new_output(self, width: int | None) -> Model:
        """Replace the last layer. A new one has its own id, so that no optimizer mistakes it."""
        old = self.model.get_ref("output")
        new = dense(width, old.maybe_get_dim("nI"), zero=True)
        self.model.layers[self.model.layers.index(old)] = new
        self.model.set_ref("output", new)
        return new

    def add_label(self, label: str) -> int:
        """Add an entity type, which is never predicted until it has been trained."""
        if not isinstance(label, str):
            raise ValueError(Errors.E187)
        if label in self.labels:
            return 0
        place, output = 2 * len(self.labels) + 1, self.model.get_ref("output")
        self.vocab.strings.add(label)
        others = [layer for layer in self.cfg.get("layers", ()) if layer[0] != ENTS]
        self.cfg["layers"] = [[ENTS, [*self.labels, label]], *others]
        if output.has_param("W"):
            weights, bias = weights_of(output)
            output = self._new_output(len(bias) + 2)
            # Its two tags start as copies of "outside", but less likely.
            output.set_param("W", np.insert(weights, [place, place], weights[0], axis=0))
            output.set_param("b", np.insert(bias, [place, place], bias[0] - NEW_LABEL_HANDICAP))
        return 1

    def get_state(self) -> dict[str, Any]:
        backup = self.encoder.get_state() if listeners_of(self.model) else None
        return super().get_state() | ({"encoder": backup} if backup else {})

    def set_state(self, state: dict[str, Any]) -> None:
        if self.model.get_ref("output").has_param("W"):  # the state may have other labels
            self._new_output(None)
        super().set_state(state)
        if state.get("encoder") and not self.encoder.in_pipeline:
            self.encoder.set_state(state["encoder"])
            lend_tables(self.encoder.model, self.model)

    def _layers(self) -> Iterator[tuple[str, list[str], int]]:
        """Yield each layer's name and labels, and its first column of the scores."""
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
        labels: list[str] | None = None,
    ) -> None:
        """Labels come from `corpus` if given: a streamed training set shows only its start."""
        seen: dict[str, set[str]] = {layer: set() for layer in (ENTS, *self.spans)}
        for example in corpus(nlp) if corpus else get_examples():
            for layer, own in seen.items():
                own.update(span.label_ for span in _spans(example.reference, layer))
        seen[ENTS].update(labels or ())
        if not self.model.get_ref("output").has_param("W"):
            seen[ENTS].update(self.labels)
        elif not seen[ENTS]:  # a trained one has nothing new to start from
            return
        if not seen[ENTS]:
            raise ValueError(f"'{self.name}' found no entities in the examples.")
        self.cfg["layers"] = [[layer, sorted(own)] for layer, own in seen.items() if own]
        self.initialize_model(get_examples, sum(2 * len(x) + 1 for _, x in self.cfg["layers"]))

    def find(self, batch: Batch) -> list[SpansByLayer]:
        """Find each Doc's best spans in every layer."""
        layers = [layer for layer, _ in self.cfg.get("layers", ()) if layer in (ENTS, *self.spans)]
        found: list[SpansByLayer] = [{layer: [] for layer in layers} for _ in batch.docs]
        if not len(batch.words):
            return found
        if self._listener_without_tensor(batch):
            if self.encoder.model:
                docs = batch.written()
                with self.encoder.tensors_on(docs):
                    return self.predict(docs)
            warnings.warn(f"'{self.name}' finds nothing without its encoder.", stacklevel=2)
            return [{} for _ in batch.docs]
        self.check_ready(batch)
        logits, bounds = self.model.predict(batch), batch.bounds
        taken = batch.gather([_taken(batch.column(ENT_IOB))])
        word = batch.words.item
        for layer, labels, first in self._layers():
            if layer in layers:
                spans = best_spans(logits, first, len(labels), bounds, taken * (layer == ENTS))
                if layer == ENTS and len(spans) > 1:
                    own = logits[:, first : first + 2 * len(labels) + 1]
                    spans = agreeing(batch, own, spans)
                for start, end, kind in spans:
                    owner = batch.owner(word(start))
                    shift = batch.offsets[owner]
                    span = word(start) - shift, word(end - 1) + 1 - shift, labels[kind]
                    found[owner][layer].append(span)
        return found

    def apply(self, batch: Batch, found: Sequence[SpansByLayer]) -> None:
        """Add the spans to the Docs. Entities that were already there stay."""
        if not any(found):
            return
        marks = batch.rows(COLUMNS)
        iob, _ = marks.T
        iob[iob == MISSING] = OUTSIDE
        for doc, layers, first in zip(batch.docs, found, batch.offsets):
            for start, end, label in layers.get(ENTS, ()):
                marks[first + start : first + end] = INSIDE, doc.vocab.strings.add(label)
                iob[first + start] = BEGIN
        batch.put(COLUMNS, marks)
        for number, (doc, layers) in enumerate(zip(batch.docs, found)):
            for layer, spans in layers.items():
                if layer == NESTED and spans:
                    spans = _within(batch.write(number), spans)
                if layer != ENTS:
                    doc.spans[layer] = [Span(doc, *span) for span in spans]

    def update(self, examples: Iterable[Example], **settings: Any) -> dict[str, float]:
        """Learn from examples, and add any entity types that they bring.

        A shared encoder stays as it is unless the examples also have trees or tags: entities alone
        would make it forget what the parser needs.
        """
        examples = list(examples)
        docs, references = [e.predicted for e in examples], [e.reference for e in examples]
        for label in sorted({ent.label_ for doc in references for ent in doc.ents}):
            self.add_label(label)
        rehearsed = any(doc.has_annotation(a) for doc in references for a in ("DEP", "POS", "TAG"))
        protected = self.encoder.is_shared and not rehearsed
        listeners = listeners_of(self.model)
        for listener in listeners:
            if protected or listener._batch_id != listener.get_batch_id(docs):
                listener._batch_id = None  # so that it reads the Docs' tensors
        reads_tensors = any(listener._batch_id is None for listener in listeners)
        lacking = (
            reads_tensors and self.encoder.model and self._listener_without_tensor(Batch(docs))
        )
        with self.encoder.tensors_on(docs) if lacking else nullcontext():
            losses = super().update(examples, **settings)
        for listener in listeners:
            listener._batch_id = None
        return losses

    def training_batch(self, examples: Sequence[Example]) -> Batch:
        return gold_batch(examples)

    def learn(
        self, examples: Sequence[Example], batch: Batch, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """Give the CRF's loss over all layers, and its gradient."""
        total, gradient = 0.0, np.empty_like(output)
        for layer, labels, first in self._layers():
            targets = batch.gather([_targets(example, layer, labels) for example in examples])
            part = slice(first, first + 2 * len(labels) + 1)
            weight = (1.0 if layer == ENTS else SIDE_WEIGHT) / len(targets)
            loss, d_part = span_loss(output, first, len(labels), batch.bounds, targets)
            gradient[:, part] = d_part * weight
            total += loss * weight
        return total, gradient
