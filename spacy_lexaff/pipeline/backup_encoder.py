"""A recognizer's hold on its encoder, so that it works alone as spaCy's own recognizers do."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from spacy.tokens import Doc
from thinc.api import Model

from ..models.checks import load_weights
from ..models.encoder import bilstm_settings, build_bilstm


class BackupEncoder:
    """The encoder's model, to run whenever the encoder itself has not.

    It is stored with the recognizer only where the encoder is not `in_pipeline`, as after the
    recognizer was sourced alone.
    """

    def __init__(self) -> None:
        self.model: Any = None
        self.in_pipeline = False
        self.is_shared = False

    def link(self, model: Model, is_shared: bool) -> None:
        """Take the encoder of the pipeline that the recognizer is in."""
        self.model, self.in_pipeline, self.is_shared = model, True, is_shared

    @contextmanager
    def tensors_on(self, docs: Sequence[Doc]) -> Iterator[None]:
        """Give the Docs this encoder's tensors for a while, and then their own again."""
        own = [doc.tensor for doc in docs]
        try:
            for doc, tensor in zip(docs, self.model.predict(list(docs))):
                doc.tensor = tensor
            yield
        finally:
            for doc, tensor in zip(docs, own):
                doc.tensor = tensor

    def get_state(self) -> dict[str, Any] | None:
        """Give the encoder's settings and weights, unless the pipeline saves them itself."""
        if self.in_pipeline or not self.model or not (settings := bilstm_settings(self.model)):
            return None
        return {"settings": settings, "model": self.model.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        """Build the encoder from what `get_state` gave."""
        self.model = build_bilstm(**state["settings"])
        load_weights(self.model, state["model"])
