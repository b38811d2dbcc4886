"""A second-order dependency parser for spaCy that learns which words go together."""

import spacy_lexaff_startup.factories  # noqa: F401

from . import lang as _lang  # noqa: F401
from .annotations import extensions as _extensions
from .annotations import facts as _facts
from .annotations import glossary as _glossary
from .annotations import references as _references
from .annotations.corrections import Correction
from .annotations.extensions import Parse
from .annotations.fact_types import Argument, Fact
from .annotations.facts import facts
from .display.page import render
from .display.sketch import sketch
from .pipeline.loading import load
from .pipeline.reparsing import reparse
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
_references.register()
_glossary.register()
