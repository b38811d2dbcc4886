"""A teacher's labels for the sentences of which its student is least sure."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import MORPH, POS
from spacy.language import Language
from spacy.tokens import Doc

from ..corpus.docs import bare_doc, from_span, treebank_form
from ..grammar.odds import with_odds
from ..grammar.sentence import Sentence
from ..pipeline.base import batches
from ..pipeline.loading import lexical_names, named
from ..pipeline.sentences.finding import read
from ..pipeline.sentences.writing import write
from ..trees.forest import Forest
from .ensemble import mean_forest

LENGTHS = range(3, 61)  # of the sentences kept, in tokens
SPLIT_SHARE = 0.4  # of the sentences, whose contractions are split as in a treebank
MIN_LETTERS = 0.55  # the share of tokens that are words: tables and formulas teach little
LUCK = 0.5  # the spread of the random factor on a sentence's doubt, which keeps the choice varied


class Lesson(NamedTuple):
    """`keep` is the share of the words to label, and `student_share` its weight in the ensemble."""

    keep: float
    student_share: float


def unsure_sentences(student: Language, texts: Iterable[str], keep: float) -> list[Sentence]:
    """The sentences with the most expected errors a word, up to the share `keep` of the words."""
    rng, scored = random.Random(0), []
    for doc in student.pipe(texts, disable=lexical_names(student)):
        for sentence in read(doc, "Teaching"):
            forest, span = sentence.forest, doc[sentence.start : sentence.end]
            if forest.n in LENGTHS and sum(t.is_alpha for t in span) >= MIN_LETTERS * forest.n:
                doubt = 1 - float(forest.marginals[forest.best.picks].mean())
                scored.append((doubt * rng.lognormvariate(0, LUCK), span))
    budget, chosen = keep * sum(len(span) for _, span in scored), []
    for _, span in sorted(scored, key=lambda pair: -pair[0]):
        if budget <= 0:
            break
        budget -= len(span)
        found = treebank_form(span) if rng.random() < SPLIT_SHARE else from_span(span)
        chosen.append(Sentence(found.words))
    return chosen


def _arc_odds(forest: Forest) -> list[list[tuple[int, str, float]]]:
    odds: list[list] = [[] for _ in range(forest.n)]
    for (head, dep, label, _), prob in zip(forest.arcs.tolist(), forest.marginals.tolist()):
        odds[dep].append((head - dep, forest.labels[label], prob))
    return odds


def _joined(teacher: Language, student: Language, docs: list[Doc], share: float) -> list[Doc]:
    """The student's Docs with the teacher's tags and both parsers' Forests, after the student's
    dictionary and lexical components."""
    later = [*named(student, "lexaff_dictionary"), *named(student, "lexaff_lemmatizer")]
    later += lexical_names(student)
    copies = [Doc(student.vocab).from_bytes(doc.to_bytes(exclude=["tensor"])) for doc in docs]
    copies = list(student.pipe(copies, disable=later))
    for taught, doc in zip(teacher.pipe(docs, disable=lexical_names(teacher)), copies):
        for token in taught:
            doc.vocab.morphology.add(str(token.morph))
        doc.from_array([POS, MORPH], taught.to_array([POS, MORPH]))
        (own,), (other,) = read(doc, "Teaching"), read(taught, "Teaching")
        own.state.adopt(mean_forest([own.forest, other.forest], [share, 1 - share]))
        write(doc, [own])
    for name in later:
        student.get_pipe(name).annotate(copies)
    return copies


def teach(
    teacher: Language, student: Language, sentences: Sequence[Sentence], student_share: float
) -> Iterator[Sentence]:
    """The sentences with the ensemble's tags and trees, and its odds where it has doubts."""
    if not (taggers := named(teacher, "lexaff_tagger")) or not named(teacher, "lexaff_parser"):
        raise ValueError("A teacher needs a 'lexaff_tagger' and a 'lexaff_parser'.")
    tagger: Any = teacher.get_pipe(taggers[0])
    for docs in batches((bare_doc(teacher.vocab, [sentence]) for sentence in sentences), 256):
        joined = _joined(teacher, student, docs, student_share)
        tags, tag_odds = tagger.pos_odds(docs)
        for doc, probs in zip(joined, tag_odds):
            words = from_span(doc[:]).words
            for i, arcs in enumerate(_arc_odds(read(doc, "Teaching")[0].forest)):
                overruled = tags[int(np.argmax(probs[i]))] != words[i].upos
                own = () if overruled else zip(tags, probs[i].tolist())
                words[i] = replace(words[i], misc=with_odds(words[i].misc, arcs, own))
            yield Sentence(words)
