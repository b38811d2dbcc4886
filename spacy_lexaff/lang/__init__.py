"""What is true of one language: a folder each, which fills in `Conventions`."""

from . import en, es, fr  # noqa: F401
from .conventions import Conventions, conventions_for, languages

DEFAULT = fr.CODE  # the language of `spacy_lexaff.load()`, and of the commands' defaults
SHIPPED = (fr.CODE, en.CODE)

__all__ = ["DEFAULT", "SHIPPED", "Conventions", "conventions_for", "languages"]
