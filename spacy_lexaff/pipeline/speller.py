"""`lexaff_speller`: gives each word its standard spelling, as its `norm_`."""

from pathlib import Path
from typing import Any

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..lexicon import storage
from ..lexicon.respelling import Spellings
from .base import Component, GetExamples

CACHE_SIZE = 60_000


class Speller(Component, Pipe):
    """A norm that was set on a token, rather than on its word, is left as it is."""

    kind = "spellings"
    shape = {"restored": {str: str}, "shorthand": {str: str}, "compounds": [str]}

    def __init__(self, name: str) -> None:
        self.name = name
        self.scorer = None
        self.spellings = Spellings({}, {}, [])
        self._cache: dict[int, str] = {}  # by ORTH: the new norm, or "" if it needs none

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, path: str | None = None
    ) -> None:
        """`path` is a `spellings.bin` of `workflow dictionary`; without one, nothing is respelt."""
        if path:
            self.set_state(storage.load(Path(path), self.kind))

    def annotate(self, docs: list[Doc]) -> None:
        if len(self._cache) > CACHE_SIZE:
            self._cache = {}
        cache = self._cache
        for doc in docs:
            for i, norm in enumerate(map(cache.get, doc.to_array(ORTH).tolist())):
                if norm == "":
                    continue
                token = doc[i]
                usual = token.lex.norm_
                if norm is None:
                    norm = self.spellings.standard(token.text, usual)
                    cache[token.orth] = norm if norm != usual else ""
                if norm != usual == token.norm_:
                    token.norm_ = norm

    def get_state(self) -> dict[str, Any]:
        return vars(self.spellings)

    def set_state(self, state: dict[str, Any]) -> None:
        self.spellings = Spellings(**state)
        self._cache = {}
