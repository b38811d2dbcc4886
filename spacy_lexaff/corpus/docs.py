"""Between CoNLL-U sentences and spaCy Docs."""

import unicodedata
from collections.abc import Sequence
from functools import partial
from itertools import accumulate, count
from operator import add

import numpy as np
from spacy.attrs import (
    DEP,
    ENT_IOB,
    ENT_TYPE,
    HEAD,
    IS_PUNCT,
    IS_SPACE,
    LEMMA,
    MORPH,
    ORTH,
    POS,
    SENT_START,
    SPACY,
    TAG,
)
from spacy.parts_of_speech import IDS
from spacy.strings import StringStore
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..annotations.extensions import Parse
from ..lang import conventions_for
from ..models.batch import columns_of
from ..models.cut_tokens import multiwords
from ..morphology.spelling import normalize
from ..pipeline.entities import BEGIN, INSIDE, OUTSIDE
from ..treebank.entities import AMOUNTS, ENTS, NESTED, TIMES, Layers, read_entities, with_entities
from ..treebank.misc import NO_SPACE, has_space_after
from ..treebank.sentence import UNKNOWN_FEATS, Multiword, Sentence, Word
from ..trees.lifting import ROOT, UNKNOWN
from ..util._cache import RowCache

SPELLING = [ORTH, LEMMA, POS, TAG, MORPH, IS_PUNCT]
_written, _labels = RowCache(), RowCache()


def bare_doc(vocab: Vocab, sentences: Sequence[Sentence], preset: bool = True) -> Doc:
    """The sentences' words with no annotation but, if `preset`, their boundaries."""
    forms, spaces, marks = [], [], []
    for sentence in sentences:
        forms += [word.form for word in sentence.words]
        gaps = [has_space_after(word.misc) for word in sentence.words]
        for token in sentence.multiwords:
            gaps[token.end - 1] = has_space_after(token.misc)
        spaces += [*gaps[:-1], True]
        marks += [1] + [-1] * (len(gaps) - 1)
    doc = Doc(vocab, words=forms, spaces=spaces)
    return doc.from_array([SENT_START], np.array(marks).astype(np.uint64)) if preset else doc


def gold_doc(vocab: Vocab, sentences: Sequence[Sentence]) -> Doc:
    """The sentences with all their annotation. FEATS "?" stands for unknown morphology."""
    doc, rows, strings = bare_doc(vocab, sentences), [], vocab.strings
    morphs = {"?": 0}
    for sentence in sentences:
        for i, word in enumerate(sentence.words):
            if word.feats not in morphs:
                morphs[word.feats] = vocab.morphology.add(word.feats)
            known = word.head != UNKNOWN and word.label != "_"
            rows.append(
                (
                    strings.add(word.lemma) if word.lemma != "_" else 0,
                    IDS.get(word.upos, 0),
                    strings.add(word.xpos) if word.xpos != "_" else 0,
                    morphs[word.feats],
                    (word.head - i) % 2**64 if known else 0,
                    strings.add(ROOT if word.head == i else word.label) if known else 0,
                )
            )
    table = np.array(rows, np.uint64).reshape(-1, 6)
    tags, (heads, labels) = table[:, :-2], table[:, -2:].T
    doc.from_array([LEMMA, POS, TAG, MORPH], np.ascontiguousarray(tags))
    if labels.any():
        doc.from_array([HEAD, DEP], np.column_stack([heads, labels]))
    _mark_entities(doc, [word for sentence in sentences for word in sentence.words])
    return doc


def _mark_entities(doc: Doc, words: Sequence[Word]) -> None:
    known, layers = read_entities(words)
    if known:
        marks = np.zeros((len(doc), 2), np.uint64)
        marks[known, 0] = OUTSIDE
        for start, end, label in layers.pop(ENTS, ()):
            marks[start:end] = INSIDE, doc.vocab.strings.add(label)
            marks[start, 0] = BEGIN
        doc.from_array([ENT_IOB, ENT_TYPE], marks)
        for layer in dict.fromkeys([NESTED, TIMES, AMOUNTS, *layers]):
            doc.spans[layer] = [Span(doc, *span) for span in layers.get(layer, ())]


def entity_layers(span: Span) -> Layers:
    """The entities and groups of spans in a sentence, counted in its words."""
    place = list(accumulate((not token.is_space for token in span), initial=0))
    return {
        name: [
            (place[s.start - span.start], place[s.end - span.start], s.label_)
            for s in spans
            if span.start <= s.start < s.end <= span.end
        ]
        for name, spans in {ENTS: span.ents, **span.doc.spans}.items()
    }


def _fields(strings: StringStore, *row: int) -> tuple[str, str, str, str, str]:
    """Give CoNLL-U's columns from FORM to FEATS, for a row of SPELLING."""
    text, lemma, pos, tag, morph = map(strings.__getitem__, row[:-1])
    form = unicodedata.normalize("NFC", " ".join(text.split()))
    lemma = form if lemma == text and row[-1] else normalize(lemma)
    feats = "|".join(sorted(morph.split("|"), key=str.lower))
    return form, lemma or "_", pos or "_", tag or "_", feats or "_"


def from_span(span: Span, parse: Parse | None = None) -> Sentence:
    """A sentence's words with the Doc's tree, or another; whitespace tokens are left out."""
    doc, start = span.doc, span.start
    table, strings = columns_of(span, [*SPELLING, DEP, HEAD, SPACY, IS_SPACE]), doc.vocab.strings
    fields = _written.values(table, partial(_fields, strings), last=len(SPELLING) - 1)
    distances, spaces, blanks = table[:, -3:].astype(np.int64).T.tolist()
    if parse:
        heads, labels = [head - start for head in parse.heads], parse.deps
    else:
        heads = list(map(add, distances, count()))
        labels = _labels.values(table, strings.__getitem__, len(SPELLING), len(SPELLING))
    place = {token: i for i, token in enumerate(i for i, blank in enumerate(blanks) if not blank)}
    blanks.append(span.end == len(doc) or doc[span.end].is_space)
    words = []
    for token, i in place.items():
        above, label = heads[token], labels[token]
        while above not in place and 0 <= above < len(heads) and heads[above] != above:
            above = heads[above]  # other parsers let whitespace be a head
        head = place.get(above, i) if label else UNKNOWN
        label = "_" if head == UNKNOWN else "root" if head == i else label
        misc = "_" if spaces[token] or blanks[token + 1] else NO_SPACE
        words.append(Word(*fields[token], head, label, "_", misc))
    if all([word.xpos == word.upos for word in words]):  # the fine tags only repeat the UPOS
        for word in words:
            word.xpos = "_"
    return Sentence(words)


def annotated_sentence(span: Span) -> Sentence:
    """Give `from_span` with the entities, and with what the Doc leaves unannotated left so."""
    words, tokens = from_span(span).words, [token for token in span if not token.is_space]
    marked = with_entities(words, entity_layers(span))
    words = [own if token.ent_iob else word for token, word, own in zip(tokens, words, marked)]
    for token, word in zip(tokens, words):
        word.feats = word.feats if token.has_morph() else UNKNOWN_FEATS
    return Sentence(words)


def treebank_form(span: Span, parse: Parse | None = None, entities: bool = False) -> Sentence:
    """`from_span`, with contractions and the tokens that were cut as multiword tokens."""
    sentence = from_span(span, parse)
    if entities and span[0].ent_iob:
        sentence.words = with_entities(sentence.words, entity_layers(span))
    if not (cut := list(multiwords(span))):
        return conventions_for(span.doc.lang_).expand(sentence)
    place = {token.i: i for i, token in enumerate(t for t in span if not t.is_space)}
    for token, forms in sorted(cut, key=lambda pair: pair[0].start):
        start, end = place[token.start], place[token.start] + len(forms)
        written = unicodedata.normalize("NFC", token.text)
        sentence.multiwords.append(Multiword(start, end, written, sentence.words[end - 1].misc))
        for word, form in zip(sentence.words[start:end], forms):
            word.form, word.misc = unicodedata.normalize("NFC", form), "_"
    return sentence
