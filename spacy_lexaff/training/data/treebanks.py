"""Preparing treebanks: checking them, choosing sentences, and mixing several into one."""

import hashlib
import random
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ...corpus.conllu import read_conllu
from ...grammar.sentence import Sentence
from ...lang import conventions_for
from ...lexicon.storage import InputError

SPLITS = ("train", "dev", "test")


def find_split(folder: Path, split: str) -> Path:
    """A treebank folder's one file for this split."""
    found = sorted(folder.glob(f"*{split}.conllu"))
    if len(found) != 1:
        raise InputError(
            f"{folder} should hold one file named *{split}.conllu, and has {len(found)}. Run "
            "`spacy project assets`, or set the variable `data` to a treebank folder."
        )
    return found[0]


def checksum(path: Path) -> str:
    """MD5, which is what spaCy projects use."""
    return hashlib.md5(path.read_bytes(), usedforsecurity=False).hexdigest()


def verify(path: Path, expected: str) -> None:
    if (found := checksum(path)) != expected:
        raise InputError(f"{path} has the checksum {found}, not {expected}. Fetch it again.")


def select(sentences: Iterable[Sentence], pattern: str, keep: bool) -> Iterator[Sentence]:
    """The sentences whose id starts with the regular expression, or the others."""
    return (s for s in sentences if bool(re.match(pattern, s.comment("sent_id") or "")) == keep)


def mix(own: Sequence[Path], others: Sequence[Path], lang: str) -> list[Sentence]:
    """The files' sentences shuffled together; a file named twice counts twice.

    Sentences with speech repairs are left out: written text has none.
    """
    sentences = [sentence for path in own for sentence in read_conllu(path)]
    sentences += [
        conventions_for(lang).harmonize(sentence)
        for path in others
        for sentence in read_conllu(path)
        if all(word.label != "reparandum" for word in sentence.words)
    ]
    random.Random(0).shuffle(sentences)
    return sentences
