"""A spaCy pipeline of spacy_lexaff's. `spacy.load` calls `load`."""

from pathlib import Path

from spacy.util import get_model_meta

import spacy_lexaff

FOLDER = Path(__file__).parent
META = get_model_meta(FOLDER)
__version__ = META["version"]


def load(**overrides):
    return spacy_lexaff.load(FOLDER / f"{META['lang']}_{META['name']}-{__version__}", **overrides)
