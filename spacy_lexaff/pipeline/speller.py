"""`lexaff_speller`: gives each word its standard spelling, as its `norm_`."""

from functools import partial
from pathlib import Path
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.vocab import Vocab

from ..models.batch import Batch
from ..morphology.respelling import Spellings
from ..util import storage
from ..util._cache import RowCache, not_none
from .base import Component, GetExamples


class Speller(Component, Pipe):
    """A norm that was set on a token, rather than on its word, is left as it is."""

    kind = "spellings"
    shape = {"restored": {str: str}, "shorthand": {str: str}, "compounds": [str]}

    def __init__(self, name: str) -> None:
        self.name = name
        self.scorer = None
        self.spellings = Spellings({}, {}, [])
        self._cache = RowCache()

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, path: str | None = None
    ) -> None:
        """Read the `spellings.bin` that a recipe has built. Without one, nothing is respelt."""
        if path:
            self.set_state(storage.load(Path(path), self.kind))

    def _new_norm(self, vocab: Vocab, orth: int, norm: int) -> str | None:
        word = vocab[orth]
        if norm != word.norm:
            return None
        usual = word.norm_
        standard = self.spellings.standard(word.orth_, usual)
        return None if standard == usual else standard

    def annotate(self, batch: Batch) -> None:
        """Set the `norm_` of each token that is not spelt in the standard way."""
        new_norm = partial(self._new_norm, batch.docs[0].vocab)
        for row, norm in not_none(self._cache.values(batch.rows([ORTH, NORM]), new_norm)):
            # Only these tokens get a norm of their own. The others keep that of their word.
            token = batch.token(row)
            token.norm_ = norm
            batch.column(NORM)[row] = token.norm

    def get_state(self) -> dict[str, Any]:
        return vars(self.spellings)

    def set_state(self, state: dict[str, Any]) -> None:
        self.spellings = Spellings(**state)
        self._cache = RowCache()
