"""The interface that a language fills in, and the registry of languages."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import catalogue
from spacy.language import Language, create_tokenizer
from spacy.tokenizer import Tokenizer

from ..grammar.scheme import Scheme
from ..grammar.sentence import Sentence

# By spaCy's language code: a function that returns the language's Conventions.
languages = catalogue.create("spacy_lexaff", "languages", entry_points=True)

Rows = Iterable[tuple[str, list[str]]]  # a file's lines: where each is, and its tabbed fields


class Morphology(NamedTuple):
    """From a dictionary of forms: each spelling's properties, and (form, UPOS, lemma) entries."""

    properties: dict[str, set[str]]
    lemmas: list[tuple[str, str, str]]


def _unchanged(sentence: Sentence) -> Sentence:
    return sentence


@dataclass(frozen=True)
class Conventions:
    """Every field is optional: the defaults serve any language that spaCy can tokenize."""

    tokenizer: Callable[[Language], Tokenizer] = create_tokenizer()
    # Turns a Doc's contractions into the treebank's multiword tokens.
    expand: Callable[[Sentence], Sentence] = _unchanged
    # Verbs that the thesaurus never generalizes.
    auxiliaries: tuple[str, ...] = ()
    # Brings another treebank's sentence to the conventions of the language's main one.
    harmonize: Callable[[Sentence], Sentence] = _unchanged
    # So many model-labelled training sentences, from a file of word lists.
    patterns: Callable[[Path, int], Iterator[Sentence]] | None = None
    # The (verb, frame) pairs of a valency dictionary.
    valency: Callable[[Rows, Scheme], set[tuple[str, str]]] | None = None
    morphology: Callable[[Rows], Morphology] | None = None

    def need(self, field: str) -> Callable:
        """A field without a default, which the language must have filled in."""
        if (found := getattr(self, field)) is None:
            raise ValueError(f"This language has no reader of {field} files.")
        return found


@lru_cache(maxsize=64)
def conventions_for(code: str) -> Conventions:
    return languages.get(code)() if code in languages else Conventions()
