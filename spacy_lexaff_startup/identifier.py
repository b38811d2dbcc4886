"""The model that tells which language a text is in. It can load while spaCy is imported."""

import threading
from functools import cache
from typing import Any

# Regional languages and creoles, which would claim short French, English or Spanish sentences.
LOOK_ALIKES = {"an", "bcl", "ext", "gcf", "gcr", "ht", "lij", "oc", "pcm", "vec", "wa", "zxx"}
_loading = threading.Lock()


@cache
def _load() -> Any:
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    model = LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
    model.set_languages(set(model.labels) - LOOK_ALIKES)
    return model


def identifier() -> Any:
    """Give py3langid's model, whose scores are probabilities."""
    with _loading:
        return _load()


def preload() -> None:
    """Load the model in another thread. Most of its time goes to unpacking, without the GIL."""
    import py3langid  # noqa: F401  Two threads that import NumPy at once can deadlock.

    threading.Thread(target=identifier, daemon=True).start()
