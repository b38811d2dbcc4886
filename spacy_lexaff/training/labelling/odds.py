"""A teacher's labels for the sentences of which its student is least sure."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from spacy.attrs import MORPH, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import minibatch

from ...annotations.lookup import parsed_sentences
from ...annotations.writing import write_trees
from ...corpus.docs import bare_doc, entity_layers, from_span, treebank_form
from ...lang import conventions_for
from ...models.quantized import calibration_sample, quantize
from ...pipeline.multiwords import MultiwordTokenizer
from ...pipeline.order import encoder_names, lexical_names, pipe_names_by_factory, revising_names
from ...treebank.entities import read_entities, with_entities
from ...treebank.odds import with_odds
from ...treebank.sentence import Sentence, Word
from ...trees.forest import Forest
from .ensemble import mean_forest

LENGTHS = range(3, 61)  # of the sentences kept, in tokens
SPLIT_SHARE = 0.4  # of the sentences, whose contractions are split as in a treebank
MIN_LETTERS = 0.55  # the share of tokens that are words: tables and formulas teach little
LUCK = 0.5  # the spread of the random factor on a sentence's doubt, which keeps the choice varied


def unsure_sentences(student: Language, texts: Iterable[str], keep: float) -> list[Sentence]:
    """The sentences with the most expected errors a word, up to the share `keep` of the words."""
    rng, scored = random.Random(0), []
    is_cut = isinstance(student.tokenizer, MultiwordTokenizer)  # into pieces, which are no words
    for doc in student.pipe(texts, disable=revising_names(student)):
        for sentence in parsed_sentences(doc, "Teaching"):
            forest, span = sentence.forest, doc[sentence.start : sentence.end]
            if forest.n in LENGTHS and sum(t.is_alpha for t in span) >= MIN_LETTERS * forest.n:
                doubt = 1 - float(forest.marginals[forest.best.picks].mean())
                scored.append((doubt * rng.lognormvariate(0, LUCK), span))
    budget, chosen = keep * sum(len(span) for _, span in scored), []
    for _, span in sorted(scored, key=lambda pair: -pair[0]):
        if budget <= 0:
            break
        budget -= len(span)
        found = treebank_form(span) if is_cut or rng.random() < SPLIT_SHARE else from_span(span)
        chosen.append(Sentence(found.words))
    return chosen


def speed_up(teacher: Language, sentences: Sequence[Sentence]) -> None:
    """Quantize a transformer teacher, once, on some of these sentences."""
    for name in encoder_names(teacher) if sentences else ():
        model = teacher.get_pipe(name).model
        some = calibration_sample(sentences)
        quantize(model, partial(model.predict, [bare_doc(teacher.vocab, some)]))


def _arc_odds(forest: Forest) -> list[list[tuple[int, str, float]]]:
    odds: list[list] = [[] for _ in range(forest.n)]
    for (head, dep, label, _), prob in zip(forest.arcs.tolist(), forest.marginals.tolist()):
        odds[dep].append((head - dep, forest.labels[label], prob))
    return odds


def _forests(helper: Language, sentences: Sequence[Sentence]) -> list[Forest]:
    docs = (bare_doc(helper.vocab, [sentence]) for sentence in sentences)
    parsed = helper.pipe(docs, disable=revising_names(helper))
    return [parsed_sentences(doc, "Teaching")[0].forest for doc in parsed]


def _joined(
    teacher: Language, student: Language, docs: list[Doc], helped: list[list[Forest]]
) -> list[Doc]:
    """Give the student's Docs, with the teacher's tags and the mean of the teachers' Forests.

    The student then adds its lemmas and its lexical corrections. `helped` has each further
    teacher's Forests.
    """
    # The student's arcs stay in the Forest as candidates, with no weight of their own.
    shares = [0.0, 1.0] + [1.0] * len(helped)
    later = [
        *pipe_names_by_factory(student, "lexaff_dictionary"),
        *pipe_names_by_factory(student, "lexaff_lemmatizer"),
    ]
    later += lexical_names(student)
    copies = [Doc(student.vocab).from_bytes(doc.to_bytes(exclude=["tensor"])) for doc in docs]
    copies = list(student.pipe(copies, disable=[*later, *revising_names(student)]))
    parsed = teacher.pipe(docs, disable=revising_names(teacher))
    for taught, doc, *others in zip(parsed, copies, *helped):
        for token in taught:
            doc.vocab.morphology.add(str(token.morph))
            doc.vocab.strings.add(token.tag_)
        doc.from_array([POS, TAG, MORPH], taught.to_array([POS, TAG, MORPH]))
        (own,), (other,) = parsed_sentences(doc, "Teaching"), parsed_sentences(taught, "Teaching")
        own.state.set_forest(mean_forest([own.forest, other.forest, *others], shares))
        write_trees(doc, [own])
    for name in later:
        copies = list(student.get_pipe(name).pipe(copies))
    return copies


def convert_labels(words: Sequence[Word], lang: str) -> None:
    """Bring a teacher's words to the main treebank's conventions. A changed one loses its odds."""
    if convert := conventions_for(lang).convert:
        before = [word.copy() for word in words]
        convert(words)
        for old, word in zip(before, words):
            if (old.upos, old.head, old.label) != (word.upos, word.head, word.label):
                word.misc = with_odds(word.misc, (), ())


def teach(
    teachers: Sequence[Language], student: Language, sentences: Sequence[Sentence]
) -> Iterator[Sentence]:
    """Give the sentences the teachers' trees and the first one's tags, with odds where in doubt.

    Those that have no entities marked get the first teacher's, if it has a recognizer.
    """
    teacher, *helpers = teachers
    taggers = pipe_names_by_factory(teacher, "lexaff_tagger")
    if not taggers or not pipe_names_by_factory(teacher, "lexaff_parser"):
        raise ValueError("A teacher needs a 'lexaff_tagger' and a 'lexaff_parser'.")
    tagger: Any = teacher.get_pipe(taggers[0])
    for member in teachers:
        speed_up(member, sentences)
    for batch in minibatch(sentences, 256):
        docs = [bare_doc(teacher.vocab, [sentence]) for sentence in batch]
        helped = [_forests(helper, batch) for helper in helpers]
        joined = _joined(teacher, student, docs, helped)
        tags, tag_odds = tagger.pos_odds(docs)
        for given, taught, doc, probs in zip(batch, docs, joined, tag_odds):
            words, (known, layers) = from_span(doc[:]).words, read_entities(given.words)
            for i, arcs in enumerate(_arc_odds(parsed_sentences(doc, "Teaching")[0].forest)):
                overruled = tags[int(np.argmax(probs[i]))] != words[i].upos
                own = () if overruled else zip(tags, probs[i].tolist())
                words[i] = replace(words[i], misc=with_odds(words[i].misc, arcs, own))
            convert_labels(words, student.lang)
            if known:
                words = with_entities(words, layers)
            elif taught.has_annotation("ENT_IOB"):
                words = with_entities(words, entity_layers(taught[:]))
            yield Sentence(words)
