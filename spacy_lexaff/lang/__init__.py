"""What is true of one language: a folder each, which fills in `Conventions`."""

from . import fr
from .conventions import Conventions, conventions_for, languages

DEFAULT = fr.CODE  # the language of `spacy_lexaff.load()`, and of the commands' defaults

__all__ = ["DEFAULT", "Conventions", "conventions_for", "languages"]
