"""Sentences without trees, for the senter: from treebanks, and from raw text's lines."""

import random
from collections.abc import Iterable, Iterator

from spacy.language import Language

from ...corpus.docs import from_span
from ...lang.boundaries import by_language
from ...lang.text_words import OPEN, START, STOP
from ...morphology.contractions import contract
from ...treebank.sentence import Sentence, Word

MAX_WORDS = 80
HEADING_WORDS, HEADING_SHARE = 9, 0.03  # some short sentences lose their full stop


def bare(sentence: Sentence) -> Sentence:
    return Sentence([Word(word.form, misc=word.misc) for word in contract(sentence).words])


def from_lines(nlp: Language, lines: Iterable[str]) -> Iterator[Sentence]:
    """What lies between two sure boundaries: a line's ends, and those that the rules find.

    A stretch with a final mark that the rules leave open is dropped.
    """
    rng = random.Random(0)
    for doc in nlp.tokenizer.pipe(line.strip() for line in lines):
        marks = by_language(doc).tolist()
        starts = [i for i, mark in enumerate(marks) if i == 0 or mark == START]
        for start, end in zip(starts, [*starts[1:], len(doc)]):
            open_after = [doc[i - 1].text for i in range(start + 1, end) if marks[i] == OPEN]
            if end - start <= MAX_WORDS and not any(map(STOP.fullmatch, open_after)):
                short = 2 < end - start <= HEADING_WORDS and doc[end - 1].text == "."
                if short and rng.random() < HEADING_SHARE:
                    end -= 1
                yield from_span(doc[start:end])
