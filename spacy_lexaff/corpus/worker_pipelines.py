"""The pipelines that a worker keeps between its tasks."""

import gc
import threading
from collections.abc import Callable, Hashable

from spacy.language import Language

from ..pipeline.loading import fingerprint, load_model
from ..pipeline.order import LEXICAL

MAX_VOCAB = 150_000  # past this many new strings, a pipeline is loaded again to free them
MAX_PIPELINES = 3  # as for an ensemble
_local = threading.local()


def cached_pipeline(key: Hashable, load: Callable[[], Language]) -> Language:
    """This thread's pipeline for `key`, which `load` makes when needed."""
    loaded = vars(_local).setdefault("loaded", {})
    nlp, strings = loaded.pop(key, (None, 0))
    if nlp is None or len(nlp.vocab.strings) > strings + MAX_VOCAB:
        del nlp
        for old in list(loaded)[: 1 - MAX_PIPELINES]:
            del loaded[old]
        gc.collect()
        nlp = load()
        strings = len(nlp.vocab.strings)
    loaded[key] = nlp, strings
    return nlp


def worker_pipeline(model: str | None, expected: str, lexical: bool) -> Language:
    """A model with the `expected` fingerprint, which leaves Forests. Without its `lexical`
    components, it has no entities either."""

    def load() -> Language:
        if fingerprint(model) != expected:
            raise ValueError(f"A worker's copy of the model {model or 'bundled'} is different.")
        return load_model(
            model, forests=True, exclude=[] if lexical else ["ner", "lexaff_consistency", *LEXICAL]
        )

    return cached_pipeline((expected, lexical), load)
