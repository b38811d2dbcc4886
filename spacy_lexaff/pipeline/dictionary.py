"""`lexaff_dictionary`: lemmas chosen in context, and tags and features that a dictionary allows."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from struct import pack, unpack
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, NORM, ORTH, POS, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..grammar.scheme import Memo
from ..lang.addresses import is_address
from ..lexicon import storage
from ..lexicon._index import distinct_rows
from ..lexicon.dictionary import Dictionary, Entry, Option
from ..lexicon.lemma_choice import context
from ..lexicon.spelling import fold, respelt, unaccented
from .base import Component, GetExamples, collection_paused

COLUMNS = [ORTH, NORM, POS, MORPH, TAG, LEMMA]
CACHE_SIZE = 60_000
POS_IDS = {name: int(number) for name, number in IDS.items()}
TRUST = 2.0  # in log odds, for each unit of cost by which an option departs from the tagger
REACH = 25  # tokens on either side, among which a word's dependents are looked for


def _as_typed(lemma: str, text: str) -> str:
    """The dictionary has no ligatures: give the lemma one, unless the word does without."""
    return lemma if "oe" in unaccented(text.lower()) else lemma.replace("oe", "œ")


class DictionaryPipe(Component, Pipe):
    """After the parser, it chooses between lemmas by the tree too. Without `retag`, it sets
    only lemmas."""

    kind = "dictionary"
    shape = {
        "inflections?": {"paradigms": [str], "stems": str, "classes": np.ndarray},
        "seen?": {str: dict},
        "genders?": {str: str},
        "choice?": {"counts": dict, "cues": {str: dict}},
        "prefixes?": [str],
    }

    def __init__(self, name: str, scorer: Callable | None, overwrite: bool, retag: bool) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.retag = retag
        self._dictionary: Dictionary | None = None
        self._cache: dict[bytes, tuple] = {}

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
        typed, norm, pos, feats = map(vocab.strings.__getitem__, unpack("=4Q", key))
        text, feats = respelt(typed, norm), feats.strip("_")
        if pos in ("", "SPACE") or not text.strip():
            return Entry.sure(pos, typed, feats)
        if is_address(typed):
            named = pos in ("PROPN", "NOUN", "X", "SYM")
            return Entry.sure(pos if named else "X", typed, feats * named)
        new, options = self.dictionary.analyse(typed, text, pos, feats)
        if len(options) == 1 and "oe" not in options[0].lemma:
            return Entry(new, options)
        return Entry(new, tuple(o._replace(lemma=_as_typed(o.lemma, text)) for o in options))

    def lemma_as(self, token: Token, pos: str) -> str:
        """The token's lemma, were it tagged otherwise."""
        key = pack("=4Q", token.orth, token.norm, POS_IDS[pos], token.morph.key)
        entry = self._entry(key, token.vocab)
        return entry.options[0].lemma if entry.pos == pos else token.norm_

    def _choose(self, doc: Doc, i: int, entry: Entry) -> Option:
        first, strings = max(i - REACH, 0), doc.vocab.strings
        table = doc[first : i + REACH].to_array([NORM, POS, HEAD, DEP])
        words, tags, labels = ([strings[key] for key in table[:, k].tolist()] for k in (0, 1, 3))
        heads = (table[:, 2].astype(np.int64) + np.arange(len(table))).tolist()
        cues, score = context(words, tags, heads, labels, i - first), self.dictionary.choice.score
        return max(
            entry.options, key=lambda o: score(entry.pos, fold(o.lemma), cues) - TRUST * o.cost
        )

    def _known(self, key: bytes, vocab: Vocab) -> tuple:
        """(tag, lemma, features, and the Entry if only the context can choose)."""
        entry = self._entry(key, vocab)
        lemma, feats, _ = entry.options[0]
        known = self._cache[key] = entry.pos, lemma, feats, entry if entry.options[1:] else None
        return known

    def _values(self, docs: list[Doc], table: np.ndarray, ends: list[int]) -> np.ndarray:
        """POS, MORPH and LEMMA for each row of the Docs' COLUMNS."""
        vocab, get = docs[0].vocab, self._cache.get
        firsts, numbers = distinct_rows(table[:, :4])
        keys = np.frombuffer(table[firsts, :4].tobytes(), "V32").tolist()
        tags, lemmas, feats, open_ = zip(*[get(key) or self._known(key, vocab) for key in keys])
        morphs = Memo(vocab.morphology.add)  # hashes outlive no batch: memory zones free them
        columns = (
            (POS_IDS.__getitem__, tags),
            (morphs.__getitem__, feats),
            (vocab.strings.add, lemmas),
        )
        new = np.array([list(map(*column)) for column in columns], np.uint64).T[numbers]
        new[new[:, 0] == 0, 1] = 0
        for place in np.array(list(map(bool, open_)))[numbers].nonzero()[0].tolist():
            owner = bisect_right(ends, place)
            doc = docs[owner]
            option = self._choose(doc, place - ends[owner] + len(doc), open_[numbers[place]])
            new[place, 1], new[place, 2] = morphs[option.feats], vocab.strings.add(option.lemma)
        return new

    @collection_paused
    def annotate(self, docs: list[Doc]) -> None:
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        if not (docs := [doc for doc in docs if len(doc)]):
            return
        table = np.concatenate([doc.to_array(COLUMNS) for doc in docs])
        ends = list(accumulate(map(len, docs)))
        old, values = table[:, 2:], self._values(docs, table, ends)
        new = old.copy()
        new[:, 3] = values[:, 2]
        if self.retag:
            new[:, :2] = values[:, :2]
            new[:, 2] = np.where(old[:, 2] == old[:, 0], values[:, 0], old[:, 2])
        if not self.overwrite:
            new = np.where(old, old, new)
        for doc, end in zip(docs, ends):
            doc.from_array([LEMMA], new[end - len(doc) : end, 3])
        for place in (new != old)[:, :3].any(axis=1).nonzero()[0].tolist():  # few, so one by one
            owner = bisect_right(ends, place)
            token = docs[owner][place - ends[owner]]
            token.pos, morph, token.tag = new[place, :3].tolist()
            token.set_morph(morph or None)

    def get_state(self) -> dict[str, Any]:
        return self._dictionary.to_dict() if self._dictionary else {}

    def set_state(self, state: dict[str, Any]) -> None:
        self._dictionary = Dictionary.from_dict(state) if state else None
        self._cache = {}
