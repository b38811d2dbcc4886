"""`lexaff_dictionary`: lemmas chosen in context, and tags and features that a dictionary allows."""

from collections.abc import Callable
from pathlib import Path
from struct import unpack
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, NORM, ORTH, POS, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..lang.addresses import is_address
from ..lexicon import storage
from ..lexicon.dictionary import Dictionary, Entry, Option
from ..lexicon.lemma_choice import context
from ..lexicon.spelling import fold, respelt, unaccented
from .base import Component, GetExamples

COLUMNS = [ORTH, NORM, POS, MORPH, TAG, LEMMA]
CACHE_SIZE = 100_000
TRUST = 2.0  # in log odds, for each unit of cost by which an option departs from the tagger
REACH = 25  # tokens on either side, among which a word's dependents are looked for


def _as_typed(lemma: str, text: str) -> str:
    """The dictionary has no ligatures: give the lemma one, unless the word does without."""
    return lemma if "oe" in unaccented(text.lower()) else lemma.replace("oe", "œ")


class DictionaryPipe(Component, Pipe):
    """After the parser, it chooses between lemmas by the tree too. Without `retag`, it sets
    only lemmas."""

    kind = "dictionary"

    def __init__(self, name: str, scorer: Callable | None, overwrite: bool, retag: bool) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.retag = retag
        self._dictionary: Dictionary | None = None
        self._cache: dict[bytes, Entry] = {}

    @property
    def dictionary(self) -> Dictionary:
        if self._dictionary is None:
            raise ValueError(f"'{self.name}' has no dictionary: initialize it with `path`.")
        return self._dictionary

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, path: str | None = None
    ) -> None:
        """`path` is a `dictionary.bin` of `workflow dictionary`."""
        if path:
            self.set_state(storage.load(Path(path), self.kind))

    def _entry(self, key: bytes, vocab: Vocab) -> Entry:
        typed, norm, pos, feats = (vocab.strings[value] for value in unpack("=4Q", key))
        text, feats = respelt(typed, norm), feats.strip("_")
        if pos in ("", "SPACE") or not text.strip():
            return Entry.sure(pos, typed, feats)
        if is_address(typed):
            named = pos in ("PROPN", "NOUN", "X", "SYM")
            return Entry.sure(pos if named else "X", typed, feats * named)
        new, options = self.dictionary.analyse(typed, text, pos, feats)
        return Entry(new, tuple(o._replace(lemma=_as_typed(o.lemma, text)) for o in options))

    def _choose(self, doc: Doc, i: int, entry: Entry) -> Option:
        first, strings = max(i - REACH, 0), doc.vocab.strings
        table = doc[first : i + REACH].to_array([NORM, POS, HEAD, DEP])
        words, tags, labels = ([strings[key] for key in table[:, k].tolist()] for k in (0, 1, 3))
        heads = (table[:, 2].astype(np.int64) + np.arange(len(table))).tolist()
        cues, score = context(words, tags, heads, labels, i - first), self.dictionary.choice.score
        return max(
            entry.options, key=lambda o: score(entry.pos, fold(o.lemma), cues) - TRUST * o.cost
        )

    def annotate(self, docs: list[Doc]) -> None:
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        if not docs:
            return
        vocab, cache = docs[0].vocab, self._cache
        table = np.concatenate([doc.to_array(COLUMNS) for doc in docs])
        keys = np.frombuffer(table[:, :4].tobytes(), "V32").tolist()

        def values(pos: str, option: Option) -> tuple[int, int, int]:
            lemma, feats, _ = option
            return IDS[pos], vocab.morphology.add(feats) if pos else 0, vocab.strings.add(lemma)

        ids, doubtful = {}, set()  # hashes outlive no batch: memory zones free them
        for key in set(keys):
            entry = cache.get(key) or cache.setdefault(key, self._entry(key, vocab))
            ids[key] = values(entry.pos, entry.options[0])
            if len(entry.options) > 1:
                doubtful.add(key)
        new = np.array([ids[key] for key in keys], np.uint64).reshape(-1, 3)
        ends = np.cumsum([len(doc) for doc in docs])
        for place in [place for place, key in enumerate(keys) if key in doubtful]:
            owner = int(ends.searchsorted(place, side="right"))
            doc, entry = docs[owner], cache[keys[place]]
            option = self._choose(doc, int(place - ends[owner]) + len(doc), entry)
            new[place] = np.array(values(entry.pos, option), np.uint64)
        tags = np.where(table[:, 4] == table[:, 2], new[:, 0], table[:, 4])
        new = np.column_stack([new[:, :2], tags, new[:, 2]])
        if not self.retag:
            new[:, :3] = table[:, 2:5]
        if not self.overwrite:
            new = np.where(table[:, 2:], table[:, 2:], new)
        for doc, end in zip(docs, ends.tolist()):
            doc.from_array(COLUMNS[2:], new[end - len(doc) : end])

    def get_state(self) -> dict[str, Any]:
        return self._dictionary.to_dict() if self._dictionary else {}

    def set_state(self, state: dict[str, Any]) -> None:
        self._dictionary = Dictionary.from_dict(state) if state else None
        self._cache = {}
