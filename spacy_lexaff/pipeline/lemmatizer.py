"""`lexaff_lemmatizer`: lemmas from form and part of speech, by learned suffix rules."""

from collections.abc import Callable, Iterable
from pathlib import Path
from struct import unpack
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, TAG
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..lexicon.lemmas import LemmaRules
from .base import Component, GetExamples
from .multiwords import multiwords

COLUMNS = [ORTH, POS, TAG, LEMMA]
CACHE_SIZE = 60_000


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
    shape = {
        "suffixes": {str: {str: (int, str)}},
        "exceptions": {str: {str: str}},
        "keep_case": [str],
    }

    def __init__(self, name: str, scorer: Callable | None, overwrite: bool) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.rules = LemmaRules()
        self._cache: dict[bytes, str] = {}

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
        tables = [doc.to_array(COLUMNS) for doc in docs]
        if not tables:
            return
        for doc, table in zip(docs, tables):
            for span, words in multiwords(doc):
                table[span.start : span.end, 0] = np.array(
                    list(map(doc.vocab.strings.add, words)), np.uint64
                )
        orths, pos, tags, old = np.concatenate(tables).T
        strings = docs[0].vocab.strings
        keys = np.column_stack([orths, np.where(pos, pos, tags)]).view("V16").ravel().tolist()
        ids = dict.fromkeys(keys, 0)  # hashes outlive no batch: memory zones free them
        for key in ids:
            if key not in self._cache:
                self._cache[key] = self.rules.apply(*(strings[h] for h in unpack("=2Q", key)))
            ids[key] = strings.add(self._cache[key])
        lemmas, end = np.fromiter(map(ids.__getitem__, keys), np.uint64, len(keys)), 0
        if not self.overwrite:
            lemmas = np.where(old, old, lemmas)
        for doc in docs:
            doc.from_array([LEMMA], lemmas[end : (end := end + len(doc))])

    def get_state(self) -> dict[str, Any]:
        return vars(self.rules)

    def set_state(self, state: dict[str, Any]) -> None:
        self.rules = LemmaRules(**state)
        self._cache = {}
