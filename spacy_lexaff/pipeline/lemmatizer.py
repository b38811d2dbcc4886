"""`lexaff_lemmatizer`: lemmas from form and part of speech, by learned suffix rules."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, TAG
from spacy.language import Language
from spacy.pipeline import Pipe

from ..models.batch import Batch
from ..models.cut_tokens import cut_words
from ..morphology.lemmas import LemmaRules
from ..util._cache import RowCache, encoded
from .base import Component, GetExamples

COLUMNS = [ORTH, POS, TAG]


def _dictionary(path: str) -> Iterable[tuple[str, str, str]]:
    with Path(path).open(encoding="utf-8-sig") as lines:
        for number, line in enumerate(lines, 1):
            fields = line.rstrip("\n").split("\t")
            if len(fields) == 3:
                yield fields[0], fields[1], fields[2]
            elif line.strip():
                raise ValueError(f"{path}, line {number}: expected form, UPOS and lemma, tabbed.")


def put_lemmas(batch: Batch, lemmas: np.ndarray, overwrite: bool) -> None:
    """Set a column of lemmas. Without `overwrite`, given ones stay."""
    if not overwrite:
        given = batch.rows([LEMMA])
        lemmas = np.where(given, given, lemmas)
    batch.put([LEMMA], lemmas)


class Lemmatizer(Component, Pipe):
    """Learns once, when the pipeline is initialized."""

    kind = "lemmatizer"
    shape = {
        "suffixes": {str: {str: (int, str)}},
        "exceptions": {str: {str: str}},
        "keep_case": [str],
    }

    def __init__(self, name: str, scorer: Callable | None, overwrite: bool, by_tag: bool) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.by_tag = by_tag
        self.rules = LemmaRules()
        self._cache = RowCache()

    def _category(self, pos: str, tag: str) -> str:
        return f"{pos} {tag}" if self.by_tag else pos or tag

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        corpus: Callable | None = None,
        dictionary: str | None = None,
    ) -> None:
        """`dictionary` is a file of form, UPOS and lemma; the examples win where they differ."""
        seen = (
            (token.text, self._category(token.pos_, token.tag_), token.lemma_)
            for example in (corpus(nlp) if corpus else get_examples())
            for token in example.reference
            if token.lemma and not token.is_space
        )
        self.rules = LemmaRules.learn(seen, _dictionary(dictionary) if dictionary else ())
        self._cache = RowCache()

    def lemma(self, form: str, pos: str, tag: str) -> str:
        """Give the lemma of a form that has these tags."""
        return self.rules.apply(form, self._category(pos, tag))

    def annotate(self, batch: Batch) -> None:
        """Give each word the lemma that its form and its tag call for."""
        rows, strings = batch.rows(COLUMNS), batch.docs[0].vocab.strings
        for place, orths in cut_words(batch.docs, batch.offsets):
            rows[place, 0] = np.array(orths, np.uint64)

        def lemma(orth: int, pos: int, tag: int) -> tuple[str]:
            return (self.lemma(strings[orth], strings[pos], strings[tag]),)

        # The cache holds texts, as memory zones free their hashes.
        put_lemmas(batch, encoded(self._cache.values(rows, lemma), (strings.add,)), self.overwrite)

    def get_state(self) -> dict[str, Any]:
        return vars(self.rules)

    def set_state(self, state: dict[str, Any]) -> None:
        self.rules = LemmaRules(**state)
        self._cache = RowCache()
