"""Splitting, merging and respelling a sentence's tokens, and editing its contractions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..trees.lifting import UNKNOWN
from .given import with_checks
from .misc import has_space_after, respaced
from .sentence import Multiword, Sentence, Word
from .splitting import open_word
from .writing import with_comment, without_enhanced

ORIGINAL = "text_original"  # the comment that keeps a text whose spelling has been changed
MOST_PARTS = 20


class Retokenized(NamedTuple):
    """`places` has each old word's new place, or UNKNOWN if it was replaced."""

    sentence: Sentence
    places: list[int]


def token_at(sentence: Sentence, word: int) -> Multiword:
    """Give the written token that holds a word."""
    return next(token for token in sentence.tokens() if token.start <= word < token.end)


def _parts(text: str) -> list[str]:
    parts = text.split()
    if not 1 <= len(parts) <= MOST_PARTS or not "".join(parts).isprintable():
        raise ValueError(f"Write from 1 to {MOST_PARTS} words, with spaces between them.")
    return parts


def _with_text(old: Sentence, new: Sentence) -> Sentence:
    comments = old.comments
    if new.text != old.text and old.comment(ORIGINAL) is None:
        comments = [*comments, f"# {ORIGINAL} = {old.text}"]
    return replace(new, comments=with_comment(comments, "text", new.text))


def _replaced(
    sentence: Sentence, start: int, end: int, words: Sequence[Word], written: Multiword | None
) -> Retokenized:
    """Put new words with open arcs in the place of some. They may be one `written` token."""
    old, shift = without_enhanced(sentence), len(words) - (end - start)
    places = [
        *range(start),
        *[UNKNOWN] * (end - start),
        *range(end + shift, len(old.words) + shift),
    ]
    kept = []
    for word in (*old.words[:start], *old.words[end:]):
        head = UNKNOWN if word.head == UNKNOWN else places[word.head]
        kept.append(open_word(word) if head == UNKNOWN else replace(word, head=head))
    tokens = [token for token in old.multiwords if token.end <= start]
    if written:
        tokens.append(replace(written, start=start, end=start + len(words)))
    for token in old.multiwords:
        if token.start >= end:
            tokens.append(replace(token, start=token.start + shift, end=token.end + shift))
    new = Sentence([*kept[:start], *words, *kept[start:]], tokens)
    return Retokenized(_with_text(old, new), places)


def _unchanged_places(old: Sentence, new: Sentence) -> Retokenized:
    return Retokenized(_with_text(old, new), list(range(len(old.words))))


def _token_misc(token: Multiword) -> str:
    """Give a token's MISC without the marks of what was checked."""
    return with_checks(Word("", misc=token.misc), ()).misc


def respell(sentence: Sentence, word: int, text: str) -> Retokenized:
    """Give a word's token another spelling, or split it where the `text` has spaces.

    If the parts spell the token as it was, the sentence's text stays the same.
    """
    token, parts = token_at(sentence, word), _parts(text)
    if len(parts) == 1:
        words, tokens = list(sentence.words), list(sentence.multiwords)
        if token in tokens:
            tokens[tokens.index(token)] = replace(token, form=parts[0])
        else:
            words[word] = replace(words[word], form=parts[0])
        return _unchanged_places(sentence, replace(sentence, words=words, multiwords=tokens))
    is_glued = "".join(parts) == token.form
    words = [Word(part, misc=respaced("_", not is_glued)) for part in parts[:-1]]
    words.append(Word(parts[-1], misc=_token_misc(token)))
    return _replaced(sentence, token.start, token.end, words, None)


def set_words(sentence: Sentence, word: int, text: str) -> Retokenized:
    """Say which words a token stands for, as "Chuis" does for "je suis". With one, it is itself."""
    token, parts = token_at(sentence, word), _parts(text)
    if len(parts) == 1 and token.end - token.start == 1:
        return respell(sentence, word, text)
    if len(parts) == 1:
        whole = Word(parts[0], misc=_token_misc(token))
        return _replaced(sentence, token.start, token.end, [whole], None)
    if len(parts) == token.end - token.start:
        words = list(sentence.words)
        for i, part in enumerate(parts, token.start):
            words[i] = replace(words[i], form=part)
        return _unchanged_places(sentence, replace(sentence, words=words))
    written = replace(token, misc=_token_misc(token))
    return _replaced(sentence, token.start, token.end, [Word(part) for part in parts], written)


def merge(sentence: Sentence, word: int) -> Retokenized:
    """Make one word of a word's token and the next. Any space between them stays in its form."""
    first = token_at(sentence, word)
    if first.end == len(sentence.words):
        raise ValueError("There is no next token to merge with.")
    second = token_at(sentence, first.end)
    gap = " " if has_space_after(first.misc) else ""
    merged = Word(first.form + gap + second.form, misc=_token_misc(second))
    return _replaced(sentence, first.start, second.end, [merged], None)
