"""What our components share: annotating Batches, versioned storage, and encoder checks."""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from spacy.pipeline import TrainablePipe
from spacy.pipeline.tok2vec import Tok2VecListener
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer, set_dropout_rate

from ..models.batch import Batch
from ..models.checks import load_weights
from ..models.encoder import reads_batches
from ..util import storage
from ..util.errors import reporting_damage
from .streams import DocStream, batches

GetExamples = Callable[[], Iterable[Example]]


def listeners_of(model: Model) -> list[Tok2VecListener]:
    """List the layers by which a model reads a shared encoder."""
    tok2vec = model.get_ref("tok2vec")
    if reads_batches(tok2vec):
        return []
    nodes = tok2vec.walk() if tok2vec.layers else [tok2vec]
    return [node for node in nodes if isinstance(node, Tok2VecListener)]


class Component:
    """A mixin for spaCy pipes that annotate a batch at a time and store one file."""

    kind: str  # names the stored format
    shape: ClassVar[dict[str, Any]] = {}  # of its state, for `storage.expect`
    name: str
    get_error_handler: Callable

    def annotate(self, batch: Batch) -> None:
        """Put the component's annotation in a Batch. One that works on Docs `release`s them."""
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

    def _annotate_without_collecting(self, batch: Batch) -> None:
        """A batch makes many objects that die with it. Collecting meanwhile would age them, and
        bring on full collections of the whole heap."""
        if not gc.isenabled():  # perhaps by another thread, which will turn it on again
            return self.annotate(batch)
        gc.disable()
        try:
            return self.annotate(batch)
        finally:
            gc.enable()

    def __call__(self, doc: Doc) -> Doc:
        batch = Batch([doc])
        self._annotate_without_collecting(batch)
        return batch.write(0)

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 256) -> Iterator[Doc]:
        """Annotate a stream of Docs in batches. A Doc that fails does not stop the others."""
        annotated = map(self._annotate_isolating_errors, batches(stream, batch_size))
        return DocStream(chain.from_iterable(annotated))

    def _annotate_isolating_errors(self, batch: Batch) -> Iterator[Batch]:
        """Annotate a batch. If it fails, retry each Doc alone, so that one loses no other."""
        try:
            self._annotate_without_collecting(batch)
        except Exception as error:
            docs = list(batch.written())
            if len(docs) == 1:
                self.get_error_handler()(self.name, self, docs, error)
                return
        else:
            yield batch
            return
        for doc in docs:
            yield from self._annotate_isolating_errors(Batch([doc]))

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

    def find(self, batch: Batch) -> Any:
        """Run the network, and leave the Batch as it is."""
        raise NotImplementedError

    def apply(self, batch: Batch, found: Any) -> None:
        """Put in the Batch what `find` gave."""
        raise NotImplementedError

    def annotate(self, batch: Batch) -> None:
        self.apply(batch, self.find(batch))

    def predict(self, docs: Iterable[Doc]) -> Any:
        """Run the network on some Docs, as spaCy's trainable components do."""
        return self.find(Batch(list(docs)))

    def set_annotations(self, docs: Iterable[Doc], found: Any) -> None:
        """Give the Docs what `predict` found."""
        batch = Batch(list(docs))
        self.apply(batch, found)
        batch.written()

    def get_state(self) -> dict[str, Any]:
        return {"cfg": self.cfg, "model": self.model.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self.cfg = state["cfg"]
        load_weights(self.model, state["model"])

    def check_ready(self, batch: Batch) -> None:
        """Refuse to predict untrained, or from the zeros that an orphaned listener returns."""
        if not self.model.get_ref("output").has_param("W"):
            raise ValueError(f"'{self.name}' has no weights: train it, or load a trained one.")
        if listener := self._listener_without_tensor(batch):
            encoder = listener.upstream_name.replace("*", "tok2vec")
            raise ValueError(
                f"'{self.name}' listens to an encoder of width {listener.get_dim('nO')}, which "
                f"has not run on this Doc. Enable it, or add it before '{self.name}' with "
                f"nlp.add_pipe('{encoder}', source=...)."
            )

    def _listener_without_tensor(self, batch: Batch) -> Tok2VecListener | None:
        for listener in listeners_of(self.model):
            width = listener.get_dim("nO")
            if batch.encoded is not None and batch.encoded.shape[1] == width:
                continue
            if any(len(doc) and doc.tensor.shape != (len(doc), width) for doc in batch.docs):
                return listener
        return None

    def can_read(self, doc: Doc) -> bool:
        """Tell whether the Doc has the tensor that the network listens to, if it needs one."""
        return self._listener_without_tensor(Batch([doc])) is None

    def initialize_model(self, get_examples: GetExamples, outputs: int) -> None:
        """Give the model its first weights, with so many outputs."""
        output = self.model.get_ref("output")
        for name in output.param_names:  # of a trained component, whose labels may now be others
            output.set_param(name, None)
        output.set_dim("nO", outputs, force=True)
        self.model.initialize(X=[example.predicted for example in islice(get_examples(), 10)])

    def training_batch(self, examples: Sequence[Example]) -> Batch:
        """Say which rows of a training batch are words, and where its sentences start."""
        return Batch([example.predicted for example in examples])

    def learn(
        self, examples: Sequence[Example], batch: Batch, output: np.ndarray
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
        batch = self.training_batch(examples)
        if len(batch.words):
            set_dropout_rate(self.model, drop)
            output, backprop = self.model.begin_update(batch)
            loss, gradient = self.learn(examples, batch, output)
            backprop(gradient)
            losses[self.name] += loss
            if sgd:
                self.finish_update(sgd)
        return losses
