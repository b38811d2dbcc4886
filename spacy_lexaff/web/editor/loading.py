"""Parsing an input file into the editor's first sentences, each with how doubtful it is."""

import os
from collections.abc import Iterator
from functools import partial
from itertools import count
from multiprocessing import parent_process
from typing import NamedTuple

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ...annotations.doubts import doubts_of, errors_a_word
from ...annotations.lookup import parsed_sentences
from ...corpus.docs import from_span, treebank_form
from ...corpus.inputs import InputItem, read_tasks
from ...corpus.output import with_source
from ...corpus.sources import Source
from ...corpus.stream import ParseRequest, parse_items, parse_tasks
from ...models.batch import has_words
from ...pipeline.imposing import impose
from ...treebank.given import checked_names, filled_fields, with_given
from ...treebank.sentence import Sentence
from ...treebank.writing import ValidConllu, has_enhanced, with_comment
from ...trees.lifting import UNKNOWN
from ...util.control_characters import one_line
from ...util.errors import InputError
from .mending import arc_prob

NICENESS = 10


class NewSentence(NamedTuple):
    conllu: str
    size: int  # in words
    doubt: float  # expected errors a word


def _given_sentence(doc: Doc, sentence: Sentence) -> tuple[Sentence, float]:
    """Keep a whole tree as it is, and fill in the blanks of any other."""
    forest = parsed_sentences(doc, "The editor")[0].forest
    if any(word.head == UNKNOWN or word.label == "_" for word in sentence.words):
        given = filled_fields(sentence)
        impose(doc[:], given)
        sentence = with_given(with_source(from_span(doc[:]), sentence), given)
    best, sure = forest.best, forest.arc_confidence()
    for i, word in enumerate(sentence.words):
        if "head" in checked_names(word):
            sure[i] = 1
        elif (word.head, word.label.lower()) != (best.heads[i], best.labels[i].lower()):
            sure[i] = arc_prob(forest.alternatives(i), word)
    return sentence, errors_a_word(1 - np.asarray(sure), doc[:])


def _text_sentences(doc: Doc, item: InputItem) -> Iterator[tuple[Sentence, float]]:
    """A sentence's id has the number of its paragraph, line or record, and its own in that."""
    for place, span in enumerate(filter(has_words, doc.sents), 1):
        sentence = treebank_form(span)
        sentence.comments = [f"# sent_id = {item.number}-{place}"]
        if item.record is not None:
            key = one_line(item.record) or "_"
            sentence.comments.append(f"# record_id = {key}")
        yield sentence, doubts_of(span).errors_a_word


def _render(enhanced: bool, doc: Doc, item: InputItem) -> Iterator[NewSentence]:
    if parent_process() and hasattr(os, "nice") and os.nice(0) < NICENESS:
        os.nice(NICENESS)  # so that an edit comes first
    given = isinstance(item.content, Sentence) and [_given_sentence(doc, item.content)]
    for sentence, doubt in given or _text_sentences(doc, item):
        yield NewSentence(
            ValidConllu(enhanced).block(sentence, item.number), len(sentence.words), doubt
        )


class Input:
    """A file's paragraphs, lines, records or sentences, read at once so that faults show early."""

    def __init__(self, source: Source) -> None:
        numbers, names, self.enhanced = count(1), set[str](), False
        self.tasks = [
            [i._replace(number=next(numbers)) for i in task] for task in read_tasks(source)
        ]
        for item in (item for task in self.tasks for item in task):
            if isinstance(sentence := item.content, Sentence):
                name = sentence.comment("sent_id") or str(item.number)
                if name in names:
                    name = f"{name}-{item.number}"
                    sentence.comments = with_comment(sentence.comments, "sent_id", name)
                names.add(name)
                self.enhanced = self.enhanced or has_enhanced(sentence)
        if not (size := next(numbers) - 1):
            raise InputError(f"{source.name} holds no text.")
        self.size = size

    def start(self, nlp: Language) -> tuple[int, list[NewSentence]]:
        """Parse the first items here, so that the page need not wait for other processes."""
        items = next(filter(None, self.tasks))
        return items[-1].number, parse_items(nlp, items, partial(_render, self.enhanced))

    def parse(
        self, model: str | None, done: int, workers: int
    ) -> Iterator[tuple[int, list[NewSentence]]]:
        """Parse the items after the first `done`, and yield them in groups, with the new count."""
        tasks = list(
            filter(None, ([item for item in task if item.number > done] for task in self.tasks))
        )
        request = ParseRequest(model, (), True, partial(_render, self.enhanced))
        for sentences, task in zip(parse_tasks(tasks, request, workers), tasks):
            yield task[-1].number, sentences
