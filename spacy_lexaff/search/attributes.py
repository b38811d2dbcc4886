"""What a query can test and a table can count of a word: its form, lemma, tags and label."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..util.caching import Memo
from .word_table import WordStore, WordTable

TAGS = "upos", "xpos"
# Grew's names for a word's columns, and others that people try.
COLUMNS = {"form": "form", "lemma": "lemma", "label": "label", "deprel": "label"}
LAYER = re.compile(r"\[(\w+)]")  # Grew writes Number[psor] as Number__psor


class Attribute(NamedTuple):
    """`values` has its value for each term of a `column`, or "" where a word lacks it."""

    column: str
    values: list[str]

    def passing(self, test: Callable[[str], object]) -> np.ndarray:
        """Tell for each term whether its value passes a test."""
        return np.fromiter(map(bool, map(test, self.values)), bool, len(self.values))

    def coded(self, codes: dict[str, int]) -> np.ndarray:
        """Give each term the code of its value. A new value is added to the `codes`."""
        return np.array([codes.setdefault(value, len(codes)) for value in self.values], np.int64)

    def at(self, table: WordTable, words: np.ndarray) -> list[str]:
        """Give the values of the words at these places."""
        return [self.values[term] for term in table.columns[self.column][words].tolist()]


def _tag_values(term: str) -> dict[str, str]:
    upos, xpos, feats = term.split("\t")
    features = (feature.partition("=") for feature in feats.split("|"))
    values = {LAYER.sub(r"__\1", name): value for name, _, value in features if value}
    return values | {"upos": upos, "xpos": "" if xpos == "_" else xpos}


class Attributes:
    """The attributes of a corpus's words, by their names."""

    def __init__(self, store: WordStore) -> None:
        self.store = store
        self._made = Memo(self._make)

    @cached_property
    def _tags(self) -> list[dict[str, str]]:
        return list(map(_tag_values, self.store.terms["tags"]))

    @cached_property
    def names(self) -> list[str]:
        """The name of every attribute that some word has."""
        features = set().union(*self._tags).difference(TAGS)
        return [*COLUMNS, *TAGS, *sorted(features)]

    def _make(self, name: str) -> Attribute:
        if name in COLUMNS:
            return Attribute(COLUMNS[name], self.store.terms[COLUMNS[name]])
        if name not in self.names:
            raise ValueError(
                f"No word of the corpus has {name!r}. Words have {', '.join(self.names)}."
            )
        return Attribute("tags", [values.get(name, "") for values in self._tags])

    def __getitem__(self, name: str) -> Attribute:
        return self._made[name]
