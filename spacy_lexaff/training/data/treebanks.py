"""Preparing treebanks: checking them, choosing sentences, and bringing them to one convention."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from ...lang import conventions_for
from ...lang.text_words import CLOSERS
from ...treebank.misc import has_space_after
from ...treebank.sentence import Sentence
from ...trees.lifting import UNKNOWN
from ...util.errors import InputError
from ...util.files import checksum

SPLITS = ("train", "dev", "test")


def find_split(folder: Path, split: str) -> Path:
    """Find a treebank folder's one file for this split, plain or compressed."""
    suffixes = "", ".gz", ".xz"
    found = [path for suffix in suffixes for path in folder.glob(f"*{split}.conllu{suffix}")]
    if len(found) != 1:
        raise InputError(
            f"{folder} should hold one file named *{split}.conllu, and has {len(found)}. Run "
            "`spacy project assets`, or set the variable `data` to a treebank folder."
        )
    return found[0]


def verify(path: Path, expected: str) -> None:
    if (found := checksum(path)) != expected:
        raise InputError(f"{path} has the checksum {found}, not {expected}. Fetch it again.")


def select(sentences: Iterable[Sentence], pattern: str, keep: bool) -> Iterator[Sentence]:
    """The sentences whose id starts with the regular expression, or the others."""
    return (s for s in sentences if bool(re.match(pattern, s.comment("sent_id") or "")) == keep)


def mend_closers(sentences: Iterable[Sentence]) -> list[Sentence]:
    """Move a closing quote or bracket from the start of a sentence to the end of the one before."""
    mended: list[Sentence] = []
    for sentence in sentences:
        first, *rest = sentence.words
        closes = first.form in CLOSERS or (first.form == '"' and has_space_after(first.misc))
        if mended and (closes or (first.form == '"' and not rest)):
            if all(word.head != 0 for word in rest):
                words = mended[-1].words
                root = next((i for i, word in enumerate(words) if word.head == i), UNKNOWN)
                words.append(replace(first, head=root, label="punct", misc="_"))
                sentence.words = [replace(w, head=w.head - 1) if w.head > 0 else w for w in rest]
                for token in sentence.multiwords:
                    token.start, token.end = token.start - 1, token.end - 1
        if sentence.words:
            mended.append(sentence)
    return mended


def harmonized(sentences: Iterable[Sentence], lang: str) -> list[Sentence]:
    """Bring another treebank's sentences to the language's main conventions, in place.

    Sentences with speech repairs are left out: written text has none.
    """
    fluent = (s for s in sentences if all(word.label != "reparandum" for word in s.words))
    return list(map(conventions_for(lang).harmonize, fluent))
