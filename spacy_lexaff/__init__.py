"""A second-order dependency parser for spaCy that learns which words go together."""

from .pipeline import extensions as _extensions
from .pipeline import factories as _factories  # noqa: F401
from .pipeline.extensions import Correction, Parse, reparse
from .pipeline.loading import load
from .trees.constraints import ConstraintError

__all__ = ["ConstraintError", "Correction", "Parse", "load", "render", "reparse"]

_extensions.register()
