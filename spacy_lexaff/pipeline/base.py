"""What our components share: batching by words, versioned storage, and encoder checks."""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from itertools import islice
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from spacy.pipeline import TrainablePipe
from spacy.pipeline.tok2vec import Tok2VecListener
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer, set_dropout_rate

from ..models.checks import load_weights
from ..models.layout import Layout
from ..util import storage
from ..util.errors import reporting_damage

BATCH_WORDS = 8192
GetExamples = Callable[[], Iterable[Example]]


def batches(docs: Iterable[Doc], max_docs: int) -> Iterator[list[Doc]]:
    """Groups of at most `max_docs`, closed early once they hold BATCH_WORDS tokens."""
    batch: list[Doc] = []
    words = 0
    for doc in docs:
        batch.append(doc)
        words += len(doc)
        if words >= BATCH_WORDS or len(batch) >= max_docs:
            yield batch
            batch, words = [], 0
    if batch:
        yield batch


def collection_paused(method: Callable[[Any, list[Doc]], None]) -> Callable[[Any, list[Doc]], None]:
    """A batch makes many objects that die with it. Collecting meanwhile would age them, and
    bring on full collections of the whole heap."""

    @wraps(method)
    def run(self: Any, docs: list[Doc]) -> None:
        if not gc.isenabled():  # perhaps by another thread, which will turn it on again
            return method(self, docs)
        gc.disable()
        try:
            return method(self, docs)
        finally:
            gc.enable()

    return run


def listeners_of(model: Model) -> list[Tok2VecListener]:
    """List the layers by which a model reads a shared encoder."""
    return [node for node in model.get_ref("tok2vec").walk() if isinstance(node, Tok2VecListener)]


class Component:
    """A mixin for spaCy pipes that annotate a batch at a time and store one file."""

    kind: str  # names the stored format
    shape: ClassVar[dict[str, Any]] = {}  # of its state, for `storage.expect`
    name: str
    get_error_handler: Callable

    def annotate(self, docs: list[Doc]) -> None:
        """Set the component's annotation on a batch of Docs."""
        raise NotImplementedError

    def get_state(self) -> dict[str, Any]:
        """Give what the component has learned, as plain data."""
        raise NotImplementedError

    def set_state(self, state: dict[str, Any]) -> None:
        """Take back what `get_state` gave."""
        raise NotImplementedError

    def upgrade(self, state: dict[str, Any], version: int) -> dict[str, Any]:
        """Bring a state that was stored at this format version to the current one."""
        return state

    def __call__(self, doc: Doc) -> Doc:
        self.annotate([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 256) -> Iterator[Doc]:
        """Annotate a stream of Docs in batches. A Doc that fails does not stop the others."""
        for docs in batches(stream, batch_size):
            yield from self._annotate_isolating_errors(docs)

    def _annotate_isolating_errors(self, docs: list[Doc]) -> Iterator[Doc]:
        """Annotate a batch. If it fails, retry each Doc alone, so that one loses no other."""
        try:
            self.annotate(docs)
        except Exception as error:
            if len(docs) == 1:
                self.get_error_handler()(self.name, self, docs, error)
                return
        else:
            yield from docs
            return
        for doc in docs:
            yield from self._annotate_isolating_errors([doc])

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Give the component's state, with its format's version."""
        return storage.pack(self.kind, self.get_state())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Any:
        """Load a state of this version or of an earlier one."""
        return self._read(data, f"The data of '{self.name}'")

    def _read(self, data: bytes, name: str) -> Any:
        with reporting_damage(name):
            state = storage.unpack(self.kind, data, name)
            state = self.upgrade(state, storage.version_of(data))
            storage.expect(state, self.shape)
            self.set_state(state)
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Save the component's state in a folder."""
        Path(path).mkdir(parents=True, exist_ok=True)
        storage.save(Path(path) / "state.bin", self.kind, self.get_state())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Any:
        """Load the component's state from a folder."""
        file = Path(path) / "state.bin"
        return self._read(file.read_bytes(), str(file))


class Network(Component, TrainablePipe):
    """A component with a Thinc model. `cfg` holds what training found, never a setting."""

    def __init__(self, vocab: Vocab, model: Model, name: str, scorer: Callable | None) -> None:
        self.vocab = vocab
        self.model = model
        self.name = name
        self.scorer = scorer
        self.cfg: dict[str, Any] = {}

    @collection_paused
    def annotate(self, docs: list[Doc]) -> None:
        self.set_annotations(docs, self.predict(docs))

    def get_state(self) -> dict[str, Any]:
        return {"cfg": self.cfg, "model": self.model.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self.cfg = state["cfg"]
        load_weights(self.model, state["model"])

    def check_ready(self, docs: Sequence[Doc]) -> None:
        """Refuse to predict untrained, or from the zeros that an orphaned listener returns."""
        if not self.model.get_ref("output").has_param("W"):
            raise ValueError(f"'{self.name}' has no weights: train it, or load a trained one.")
        if listener := self._listener_without_tensor(docs):
            encoder = listener.upstream_name.replace("*", "tok2vec")
            raise ValueError(
                f"'{self.name}' listens to an encoder of width {listener.get_dim('nO')}, which "
                f"has not run on this Doc. Enable it, or add it before '{self.name}' with "
                f"nlp.add_pipe('{encoder}', source=...)."
            )

    def _listener_without_tensor(self, docs: Sequence[Doc]) -> Tok2VecListener | None:
        for listener in listeners_of(self.model):
            width = listener.get_dim("nO")
            if any(len(doc) and doc.tensor.shape != (len(doc), width) for doc in docs):
                return listener
        return None

    def can_read(self, doc: Doc) -> bool:
        """Tell whether the Doc has the tensor that the network listens to, if it needs one."""
        return self._listener_without_tensor([doc]) is None

    def initialize_model(self, get_examples: GetExamples, outputs: int) -> None:
        """Give the model its first weights, with so many outputs."""
        output = self.model.get_ref("output")
        for name in output.param_names:  # of a trained component, whose labels may now be others
            output.set_param(name, None)
        output.set_dim("nO", outputs, force=True)
        self.model.initialize(X=[example.predicted for example in islice(get_examples(), 10)])

    def training_layout(self, examples: Sequence[Example]) -> Layout:
        """Say which rows of a training batch are words, and where its sentences start."""
        return Layout([example.predicted for example in examples])

    def learn(
        self, examples: Sequence[Example], layout: Layout, output: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """The loss for the model's `output`, and the gradient with respect to it."""
        raise NotImplementedError

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from a batch of examples, as spaCy's trainable components do."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        examples = list(examples)
        layout = self.training_layout(examples)
        if len(layout.words):
            set_dropout_rate(self.model, drop)
            output, backprop = self.model.begin_update(layout)
            loss, gradient = self.learn(examples, layout, output)
            backprop(gradient)
            losses[self.name] += loss
            if sgd:
                self.finish_update(sgd)
        return losses
