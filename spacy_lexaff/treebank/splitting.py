"""Splitting a sentence in two, and joining two. Arcs that no longer hold are left open."""

from dataclasses import replace

from ..trees.lifting import UNKNOWN
from .given import checked_names, with_checks
from .sentence import Sentence, Word
from .writing import ONCE, with_comment, without_enhanced


def open_word(word: Word) -> Word:
    """Take a word's arc away, with the mark that it was checked."""
    word = with_checks(word, checked_names(word) - {"head", "label"})
    return replace(word, head=UNKNOWN, label="_")


def _part(sentence: Sentence, start: int, end: int, shift: int) -> Sentence:
    """Give some words with their numbers shifted, and without arcs to any others."""
    words = [
        replace(word, head=word.head + shift) if start <= word.head < end else open_word(word)
        for word in sentence.words[start:end]
    ]
    inside = (token for token in sentence.multiwords if start <= token.start < end)
    return Sentence(words, [replace(t, start=t.start + shift, end=t.end + shift) for t in inside])


def _with_text(sentence: Sentence, comments: list[str]) -> Sentence:
    return replace(sentence, comments=with_comment(comments, "text", sentence.text))


def split(sentence: Sentence, at: int, name: str) -> tuple[Sentence, Sentence]:
    """Cut before a word. The second sentence gets this `name`, and the first the old comments."""
    size = len(sentence.words)
    if not 0 < at < size or any(token.start < at < token.end for token in sentence.multiwords):
        raise ValueError("A sentence can be split only between two written tokens.")
    sentence = without_enhanced(sentence)
    first, second = _part(sentence, 0, at, 0), _part(sentence, at, size, -at)
    record = [line for line in sentence.comments if line.startswith("# record_id")]
    return _with_text(first, sentence.comments), _with_text(
        second, [f"# sent_id = {name}", *record]
    )


def join(first: Sentence, second: Sentence) -> Sentence:
    """Both roots are left open. The second's comments are kept, each after `joined_`."""
    first, second = without_enhanced(first), without_enhanced(second)
    if any(line.startswith(ONCE[0]) for line in second.comments):
        raise ValueError("The next sentence opens another document, so it cannot be joined.")
    moved = _part(second, 0, len(second.words), len(first.words))
    words = [open_word(w) if w.head == i else w for i, w in enumerate(first.words + moved.words)]
    others = [line for line in second.comments if line not in first.comments]
    others = [f"# joined_{line[1:].strip()}" for line in others if not line.startswith("# text =")]
    return _with_text(Sentence(words, first.multiwords + moved.multiwords), first.comments + others)
