"""A tokenizer that cuts a written token into its words, as a treebank would.

The Doc keeps its text, so a piece may be spelt otherwise than its word. Its norm is the word.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.tokens import Doc, Token

from ..lang.conventions import Cutting, conventions_for
from ..lang.tokenizing import Recut, recut
from ..models.cut_tokens import PREFIX, VERSION
from ..morphology.multiword_splits import Splits, pieces, with_capitals
from ..util import storage
from ..util.errors import reporting_damage
from ..util.files import write_whole

KIND = "multiwords"
MAX_CACHED = 200_000  # spellings


class MultiwordTokenizer:
    """Runs a base tokenizer, and then cuts the tokens that stand for several words."""

    def __init__(self, base: Any) -> None:
        self.base, self.vocab = base, base.vocab
        self.set_splits(Splits({}, {}, {}))
        if (conventions := conventions_for(self.vocab.lang)).cutting and conventions.noun_chunks:
            self.vocab.get_noun_chunks = conventions.noun_chunks  # spaCy's expect whole tokens

    def set_splits(self, splits: Splits) -> None:
        """Take the rules that say which tokens to cut."""
        self.splits, self._hosts = splits, frozenset(splits.hosts)
        self._cuts: dict[int, tuple[tuple[str, ...], list[str]] | None] = {}

    def _cut(self, token: Token, rules: Cutting | None) -> tuple[tuple[str, ...], list[str]] | None:
        """Give the words that a token can stand for, and its piece for each."""
        if rules:
            words = with_capitals(token.text, rules.words(token.lower_, self._hosts))
        else:
            words = self.splits.words(token.text)
        is_cut = len(words) > 1 and not token.like_url and (parts := pieces(token.text, words))
        return (words, parts) if is_cut else None

    def __call__(self, text: str) -> Doc:
        doc, cuts = self.base(text), self._cuts if len(self._cuts) < MAX_CACHED else {}
        rules, self._cuts = conventions_for(doc.lang_).cutting if self._hosts else None, cuts
        due = []
        for i, orth in enumerate(doc.to_array(ORTH).tolist()):
            if orth not in cuts:
                cuts[orth] = self._cut(doc[i], rules)
            if (cut := cuts[orth]) and not (rules and rules.is_whole(doc[i])):
                token, (words, parts) = doc[i], cut
                due.append(Recut(i, i + 1, parts, [word.lower() for word in words]))
                key = *PREFIX, token.idx, token.idx + len(token)
                doc.user_data[key] = VERSION, token.text, *words
        return recut(doc, due)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """Tokenize a stream of texts."""
        return map(self, texts)

    def to_bytes(self, **options: Any) -> bytes:
        """Give the base tokenizer's data and the rules, with their format's version."""
        state = {"base": self.base.to_bytes(exclude=["vocab"]), "splits": vars(self.splits)}
        return storage.pack(KIND, state)

    def from_bytes(
        self, data: bytes, name: str = "The tokenizer's data", **options: Any
    ) -> "MultiwordTokenizer":
        """Load what `to_bytes` gave. Messages call the data by its `name`."""
        with reporting_damage(name):
            state = storage.unpack(KIND, data, name)
            self.base.from_bytes(state["base"], exclude=["vocab"])
            self.set_splits(Splits(**state["splits"]))
        return self

    def to_disk(self, path: str | Path, **options: Any) -> None:
        """Save the tokenizer in one file."""
        write_whole(Path(path), self.to_bytes())

    def from_disk(self, path: str | Path, **options: Any) -> "MultiwordTokenizer":
        """Load the tokenizer from its file."""
        return self.from_bytes(Path(path).read_bytes(), str(path))


def _create(base: Callable[[Language], Any], nlp: Language) -> MultiwordTokenizer:
    return MultiwordTokenizer(base(nlp))


def multiword_tokenizer(base: Callable[[Language], Any]) -> Callable[[Language], Any]:
    """`base` is the tokenizer whose tokens are cut. The project's step `train` learns how."""
    return partial(_create, base)
