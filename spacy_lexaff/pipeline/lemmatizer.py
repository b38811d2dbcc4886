"""`lexaff_lemmatizer`: lemmas from form and part of speech, by learned suffix rules."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, TAG
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..lexicon.lemmas import LemmaRules
from .base import Component, GetExamples

CACHE_SIZE = 100_000


def _dictionary(path: str) -> Iterable[tuple[str, str, str]]:
    with Path(path).open(encoding="utf-8-sig") as lines:
        for number, line in enumerate(lines, 1):
            fields = line.rstrip("\n").split("\t")
            if len(fields) == 3:
                yield fields[0], fields[1], fields[2]
            elif line.strip():
                raise ValueError(f"{path}, line {number}: expected form, UPOS and lemma, tabbed.")


class Lemmatizer(Component, Pipe):
    """Learns once, when the pipeline is initialized."""

    kind = "lemmatizer"

    def __init__(self, name: str, scorer: Callable | None, overwrite: bool) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.rules = LemmaRules()
        self._cache: dict[tuple[int, int], str] = {}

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
            (token.text, token.pos_ or token.tag_, token.lemma_)
            for example in (corpus(nlp) if corpus else get_examples())
            for token in example.reference
            if token.lemma and not token.is_space
        )
        self.rules = LemmaRules.learn(seen, _dictionary(dictionary) if dictionary else ())
        self._cache = {}

    def annotate(self, docs: list[Doc]) -> None:
        if len(self._cache) > CACHE_SIZE:
            self._cache.clear()
        ids: dict[tuple[int, int], int] = {}  # hashes outlive no batch: memory zones free them
        for doc in docs:
            strings = doc.vocab.strings
            orths, pos, tags, old = doc.to_array([ORTH, POS, TAG, LEMMA]).T
            keys = list(zip(orths.tolist(), np.where(pos, pos, tags).tolist()))
            for key in set(keys).difference(ids):
                if key not in self._cache:
                    self._cache[key] = self.rules.apply(strings[key[0]], strings[key[1]])
                ids[key] = strings.add(self._cache[key])
            lemmas = np.array([ids[key] for key in keys], np.uint64)
            doc.from_array([LEMMA], lemmas if self.overwrite else np.where(old, old, lemmas))

    def get_state(self) -> dict[str, Any]:
        return vars(self.rules)

    def set_state(self, state: dict[str, Any]) -> None:
        self.rules = LemmaRules(**state)
        self._cache = {}
