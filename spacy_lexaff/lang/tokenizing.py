"""What our tokenizers share: one expression cuts the text, and a few tokens are joined again."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from spacy.attrs import NORM, ORTH, SPACY
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc, Span
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex, filter_spans
from spacy.vocab import Vocab

from ..morphology._letters import is_plain_word
from .attributes import set_quick_attributes

CACHE_SIZE = 100_000  # stretches between spaces; spaCy would remember 10,000
APOSTROPHE = "['’‘ʼ´`′]"
MARKS = "\u0300-\u036f\u00ad\u200b\u2060\ufeff"  # combining accents and invisible characters
_TONE = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
_PICTURE = f"[\u2190-\u2bff\U0001f000-\U0001faff]{_TONE}"
PICTURES = rf"[\U0001f1e6-\U0001f1ff]{{2}}|{_PICTURE}(?:\u200d{_PICTURE})*"


class Recut(NamedTuple):
    """The texts that replace the tokens from `start` to `end`, and any norms of their own."""

    start: int
    end: int
    texts: Sequence[str]
    norms: Sequence[str] = ()


def recut(doc: Doc, changes: Sequence[Recut]) -> Doc:
    """Give a Doc of the same text with other tokens. The changes must come in the text's order.

    spaCy's retokenizer would go through the whole Doc for each cut, and add a vector to the
    vocabulary for each join.
    """
    if not changes:
        return doc
    old, rows, done = doc.to_array([ORTH, SPACY, NORM]).tolist(), [], 0
    for change in changes:
        rows += old[done : change.start]
        own_norms = map(doc.vocab.strings.add, change.norms)
        rows += ([text, False, next(own_norms, 0)] for text in change.texts)
        done = change.end
        rows[-1][1] = old[done - 1][1]
    words, spaces, norms = zip(*rows, *old[done:])
    new = Doc(doc.vocab, list(words), list(map(bool, spaces)), user_data=doc.user_data)
    for i, usual in enumerate(new.to_array([NORM]).tolist()):
        if norms[i] not in (0, usual):
            new[i].norm_ = doc.vocab.strings[norms[i]]
    return new


class QuickTokenizer(Tokenizer):
    """spaCy's tokenizer, for a language whose affixes never cut a word of letters alone.

    Trying them on such words takes most of spaCy's time.
    """

    def __init__(self, vocab: Vocab, *args: Any, **settings: Any) -> None:
        set_quick_attributes(vocab)
        super().__init__(vocab, *args, **settings)
        self.max_cache_size = CACHE_SIZE

    def find_prefix(self, string: str) -> int | None:
        return 0 if is_plain_word(string) else super().find_prefix(string)

    def find_suffix(self, string: str) -> int | None:
        return 0 if is_plain_word(string) else super().find_suffix(string)

    def find_infix(self, string: str) -> Any:
        return [] if is_plain_word(string) else super().find_infix(string)


def create_quick_tokenizer(nlp: Language) -> QuickTokenizer:
    """Make a QuickTokenizer with the rules that spaCy has for the pipeline's language."""
    rules = nlp.Defaults
    return QuickTokenizer(
        nlp.vocab,
        rules=rules.tokenizer_exceptions,
        prefix_search=compile_prefix_regex(rules.prefixes).search,
        suffix_search=compile_suffix_regex(rules.suffixes).search,
        infix_finditer=compile_infix_regex(rules.infixes).finditer,
        token_match=rules.token_match,
        url_match=rules.url_match,
    )


def quick_tokenizer() -> Callable[[Language], Tokenizer]:
    """Give the tokens of spaCy's own tokenizer, sooner."""
    return create_quick_tokenizer


class JoiningTokenizer(Tokenizer):
    """spaCy's tokenizer, followed by the joins that depend on other words."""

    def __init__(self, *args: Any, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.max_cache_size = CACHE_SIZE

    def joins(self, text: str) -> Iterable[tuple[int, int]]:
        """Character offsets. All the tokens that a pair touches become one."""
        return ()

    def to_join(self, doc: Doc, text: str) -> list[Span]:
        spans = [doc.char_span(*ends, alignment_mode="expand") for ends in self.joins(text)]
        return spans and filter_spans(span for span in spans if span and len(span) > 1)

    def __call__(self, text: str) -> Doc:
        doc = super().__call__(text)
        spans = self.to_join(doc, text)
        return recut(doc, [Recut(span.start, span.end, [span.text]) for span in spans])
