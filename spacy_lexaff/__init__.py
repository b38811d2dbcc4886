"""A second-order dependency parser for spaCy that learns which words go together."""

import spacy_lexaff_startup.factories  # noqa: F401

from . import lang as _lang  # noqa: F401
from .display.page import render
from .display.sketch import sketch
from .pipeline import extensions as _extensions
from .pipeline import facts as _facts
from .pipeline import glossary as _glossary
from .pipeline.extensions import Parse
from .pipeline.facts import Argument, Fact, facts
from .pipeline.loading import load
from .pipeline.reparsing import reparse
from .pipeline.sentences.corrections import Correction
from .search.concordance import Hit
from .search.corpus import Corpus, index
from .trees.constraints import ConstraintError

__all__ = [
    "Argument",
    "ConstraintError",
    "Corpus",
    "Correction",
    "Fact",
    "Hit",
    "Parse",
    "facts",
    "index",
    "load",
    "render",
    "reparse",
    "sketch",
]

_extensions.register()
_facts.register()
_glossary.register()
