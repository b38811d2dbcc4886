"""`lexaff_dictionary`: lemmas chosen in context, and tags and features that a dictionary allows."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from operator import add
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, NORM, ORTH, POS
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.strings import StringStore
from spacy.tokens import Doc, Token

from ..lang.addresses import is_address
from ..models._layout import token_columns
from ..models.layout import columns_of
from ..morphology.analyser import LemmaOption, MorphAnalyser, WordAnalysis
from ..morphology.lemma_choice import evidence
from ..morphology.spelling import fold, respelt, unaccented
from ..util import storage
from ..util._cache import RowCache, encoded, not_none
from .base import Component, GetExamples, collection_paused
from .order import Siblings

COLUMNS = [ORTH, NORM, POS, MORPH]
POS_IDS = {name: int(number) for name, number in IDS.items()}
TRUST = 2.0  # in log odds, for each unit of cost by which an option departs from the tagger
REACH = 25  # tokens on either side, among which a word's dependents are looked for


def _as_typed(lemma: str, text: str) -> str:
    """The dictionary has no ligatures: give the lemma one, unless the word does without."""
    return lemma if "oe" in unaccented(text.lower()) else lemma.replace("oe", "œ")


class _Texts(Sequence):
    """A column of hashes, of which only those that are read are looked up."""

    def __init__(self, hashes: np.ndarray, strings: StringStore) -> None:
        self.hashes, self.strings = hashes, strings

    def __len__(self) -> int:
        return len(self.hashes)

    def __getitem__(self, i: Any) -> Any:
        return self.strings[self.hashes.item(i)]


class DictionaryPipe(Component, Pipe):
    """After the parser, it chooses between lemmas by the tree too. If the tagger keeps the
    user's tags, it sets only lemmas."""

    kind = "dictionary"
    shape = {
        "inflections?": {"paradigms": [str], "stems": str, "classes": np.ndarray},
        "seen?": {str: dict},
        "genders?": {str: str},
        "choice?": {"counts": dict, "cues": {str: dict}},
        "prefixes?": [str],
    }

    def __init__(
        self, name: str, scorer: Callable | None, overwrite: bool, siblings: Siblings
    ) -> None:
        self.name = name
        self.scorer = scorer
        self.overwrite = overwrite
        self.siblings = siblings
        self._dictionary: MorphAnalyser | None = None
        self._cache = RowCache()

    @property
    def dictionary(self) -> MorphAnalyser:
        """The analyser of forms, which the component must have been given."""
        if self._dictionary is None:
            raise ValueError(f"'{self.name}' has no dictionary: initialize it with `path`.")
        return self._dictionary

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, path: str | None = None
    ) -> None:
        """Read the `dictionary.bin` that a recipe has built."""
        if path:
            self.set_state(storage.load(Path(path), self.kind))

    def _entry(self, typed: str, norm: str, pos: str, feats: str) -> WordAnalysis:
        text, feats = respelt(typed, norm), feats.strip("_")
        if pos in ("", "SPACE") or not text.strip():
            return WordAnalysis.sure(pos, typed, feats)
        if is_address(typed):
            named = pos in ("PROPN", "NOUN", "X", "SYM")
            return WordAnalysis.sure(pos if named else "X", typed, feats if named else "")
        new, options = self.dictionary.analyse(typed, text, pos, feats)
        if len(options) == 1 and "oe" not in options[0].lemma:
            return WordAnalysis(new, options)
        return WordAnalysis(new, tuple(o._replace(lemma=_as_typed(o.lemma, text)) for o in options))

    def lemma_as(self, token: Token, pos: str) -> str:
        """The token's lemma, were it tagged otherwise."""
        entry = self._entry(token.text, token.norm_, pos, str(token.morph))
        return entry.options[0].lemma if entry.pos == pos else token.norm_

    def reanalyse(self, token: Token) -> None:
        """Choose a token's lemma and features again, for its present tag and the present tree."""
        entry = self._entry(token.text, token.norm_, token.pos_, str(token.morph))
        if entry.pos == token.pos_:
            option = self._choose(token.doc, token.i, entry)
            token.lemma_ = option.lemma
            token.set_morph(option.feats)
        else:
            token.lemma_ = token.norm_

    def _choose(self, doc: Doc, i: int, entry: WordAnalysis) -> LemmaOption:
        first, strings = max(i - REACH, 0), doc.vocab.strings
        rows = columns_of(doc[first : i + REACH], [HEAD, NORM, POS, DEP])
        distances, *hashes = rows.T
        place, heads = i - first, list(map(add, distances.astype(np.int64).tolist(), count()))
        words, tags, labels = (_Texts(column, strings) for column in hashes)
        cues, score = evidence(words, tags, heads, labels, place), self.dictionary.choice.score
        return max(
            entry.options, key=lambda o: score(entry.pos, fold(o.lemma), cues) - TRUST * o.cost
        )

    def _known(self, strings: StringStore, *row: int) -> tuple[str, WordAnalysis | None]:
        """Give the lemma for a row of COLUMNS, and the analysis if a choice or retagging is due."""
        typed, norm, pos, feats = map(strings.__getitem__, row)
        entry = self._entry(typed, norm, pos, feats)
        (lemma, new, _), *others = entry.options
        same = entry.pos == pos and feats == ((new or "_") if pos else "")
        return lemma, None if same and not others else entry

    def _retag(self, token: Token, pos: str, feats: str) -> None:
        number = POS_IDS[pos]
        if token.tag == token.pos and (self.overwrite or not token.tag):
            token.tag = number
        if self.overwrite or not token.pos:
            token.pos = number
        if self.overwrite or not token.has_morph():
            token.set_morph(feats if pos else None)

    @collection_paused
    def annotate(self, docs: list[Doc]) -> None:
        """Give each word a lemma, and a tag and features that the dictionary allows."""
        if not (docs := [doc for doc in docs if len(doc)]):
            return
        (table, offsets), strings = token_columns(docs, COLUMNS), docs[0].vocab.strings
        known = self._cache.values(table, partial(self._known, strings))
        lemmas, changes = encoded(known, (strings.add,)), []  # memory zones free the hashes
        for place, entry in not_none(known, 1):
            owner = bisect_right(offsets, place) - 1
            doc, i, option = docs[owner], place - offsets[owner], entry.options[0]
            if len(entry.options) > 1:
                option = self._choose(doc, i, entry)
                lemmas[place, 0] = strings.add(option.lemma)
            changes.append((doc[i], entry.pos, option.feats))
        if not self.overwrite:
            old = token_columns(docs, [LEMMA])[0]
            lemmas = np.where(old, old, lemmas)
        for doc, start, end in zip(docs, offsets, offsets[1:]):
            doc.from_array([LEMMA], lemmas[start:end])
        if changes and not self.siblings.keep_tags:
            for change in changes:
                self._retag(*change)

    def get_state(self) -> dict[str, Any]:
        return self._dictionary.to_dict() if self._dictionary else {}

    def set_state(self, state: dict[str, Any]) -> None:
        self._dictionary = MorphAnalyser.from_dict(state) if state else None
        self._cache = RowCache()
