"""`lexaff_dictionary`: lemmas chosen in context, and tags and features that a dictionary allows."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from operator import add
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, MORPH, NORM, ORTH, POS, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.pipeline import Pipe
from spacy.strings import StringStore
from spacy.tokens import Token

from ..lang.addresses import is_address
from ..models.batch import Batch, columns_of
from ..morphology.analyser import LemmaOption, MorphAnalyser, WordAnalysis
from ..morphology.lemma_choice import evidence
from ..morphology.spelling import fold, respelt, unaccented
from ..util import storage
from ..util._cache import RowCache, encoded, not_none
from .base import Component, GetExamples
from .lemmatizer import put_lemmas
from .order import Siblings

COLUMNS = [ORTH, NORM, POS, MORPH]
CONTEXT = [HEAD, NORM, POS, DEP]
TAGS = [POS, TAG, MORPH]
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
            first = max(token.i - REACH, 0)
            context = columns_of(token.doc[first : token.i + REACH], CONTEXT)
            option = self._best_option(context, token.i - first, token.vocab.strings, entry)
            token.lemma_ = option.lemma
            token.set_morph(option.feats)
        else:
            token.lemma_ = token.norm_

    def _choose(
        self, table: Batch, row: int, strings: StringStore, entry: WordAnalysis
    ) -> LemmaOption:
        owner = table.owner(row)
        first = max(row - REACH, table.offsets[owner])
        last = min(row + REACH, table.offsets[owner + 1])
        return self._best_option(table.rows(CONTEXT, first, last), row - first, strings, entry)

    def _best_option(
        self, context: np.ndarray, place: int, strings: StringStore, entry: WordAnalysis
    ) -> LemmaOption:
        """Choose a lemma for the word at a `place` among some rows of CONTEXT."""
        distances, *hashes = context.T
        heads = list(map(add, distances.astype(np.int64).tolist(), count()))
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

    def _retag(self, batch: Batch, changes: list[tuple[int, str, str]]) -> None:
        """Give some rows a new (row, UPOS, features). Without `overwrite`, given values stay."""
        tags, add_morph = batch.rows(TAGS), batch.docs[0].vocab.morphology.add
        for row, name, feats in changes:
            pos, tag, morph = tags[row].tolist()
            if tag == pos and (self.overwrite or not tag):
                tag = POS_IDS[name]
            if self.overwrite or not pos:
                pos = POS_IDS[name]
            if self.overwrite or not morph:
                morph = add_morph(feats) if name else 0
            tags[row] = pos, tag, morph
        batch.put(TAGS, tags)

    def annotate(self, batch: Batch) -> None:
        """Give each word a lemma, and a tag and features that the dictionary allows."""
        if not batch.size:
            return
        strings = batch.docs[0].vocab.strings
        known = self._cache.values(batch.rows(COLUMNS), partial(self._known, strings))
        lemmas, changes = encoded(known, (strings.add,)), []  # memory zones free the hashes
        for row, entry in not_none(known, 1):
            option = entry.options[0]
            if len(entry.options) > 1:
                option = self._choose(batch, row, strings, entry)
                lemmas[row, 0] = strings.add(option.lemma)
            changes.append((row, entry.pos, option.feats))
        put_lemmas(batch, lemmas, self.overwrite)
        if changes and not self.siblings.keep_tags:
            self._retag(batch, changes)

    def get_state(self) -> dict[str, Any]:
        return self._dictionary.to_dict() if self._dictionary else {}

    def set_state(self, state: dict[str, Any]) -> None:
        self._dictionary = MorphAnalyser.from_dict(state) if state else None
        self._cache = RowCache()
