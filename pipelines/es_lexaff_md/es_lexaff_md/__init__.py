"""A spaCy pipeline of spacy_lexaff's. `spacy.load` calls `load`."""

from pathlib import Path

from spacy.util import get_model_meta

import spacy_lexaff

FOLDER = Path(__file__).parent
__version__ = get_model_meta(FOLDER)["version"]


def load(**overrides):
    (config,) = FOLDER.glob("*/config.cfg")
    return spacy_lexaff.load(config.parent, **overrides)
