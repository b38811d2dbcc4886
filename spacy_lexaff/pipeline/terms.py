"""A Doc's words and trees in the terms of an annotation scheme."""

from functools import lru_cache
from struct import unpack

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, ORTH, POS, TAG
from spacy.strings import StringStore
from spacy.tokens import Doc, Span

from ..grammar._analysis import Analysis
from ..grammar.scheme import Scheme, from_source, load_scheme
from ..grammar.terms import Term, make_term
from ..lexicon.spelling import normalize
from .sentences.finding import Sentence, any_state

COLUMNS = [ORTH, LEMMA, POS, TAG, MORPH]
KEY = np.dtype("V32")  # a row of those after the first
CACHE_SIZE = 60_000


@lru_cache(maxsize=1)
def default_scheme() -> Scheme:
    return load_scheme("ud")


def scheme_of(doc: Doc) -> Scheme:
    """The scheme of the components that ran on the Doc; UD if none did."""
    state = any_state(doc)
    return from_source(state.scheme) if state and state.scheme else default_scheme()


@lru_cache(maxsize=4)
def _known(scheme: Scheme) -> dict[bytes, Term]:
    return {}


def terms_in(table: np.ndarray, strings: StringStore, scheme: Scheme) -> list[Term]:
    """A Term for each row of COLUMNS. One without a lemma uses its text."""
    known = _known(scheme)
    if len(known) > CACHE_SIZE:
        known.clear()
    rows = table[:, 1:].copy()
    if np.count_nonzero(rows[:, 0]) < len(rows):
        rows[:, 0] = np.where(rows[:, 0], rows[:, 0], table[:, 0])
    keys = np.frombuffer(rows.tobytes(), KEY).tolist()
    terms = list(map(known.get, keys))
    for i in [i for i, term in enumerate(terms) if term is None] if None in terms else ():
        if (term := known.get(keys[i])) is None:
            lemma, pos, tag, feats = map(strings.__getitem__, unpack("=4Q", keys[i]))
            term = known[keys[i]] = make_term(scheme, normalize(lemma), pos, tag, feats)
        terms[i] = term
    return terms  # type: ignore[return-value]


def terms_of(tokens: Doc | Span, scheme: Scheme) -> list[Term]:
    return terms_in(tokens.to_array(COLUMNS), tokens.vocab.strings, scheme)


def sentence_terms(terms: list[Term], sentence: Sentence) -> list[Term]:
    """The Terms of a sentence's words, out of its Doc's."""
    if len(sentence.words) == sentence.end - sentence.start:
        return terms[sentence.start : sentence.end]
    return [terms[i] for i in sentence.words.tolist()]


def analyse(tokens: Doc | Span, scheme: Scheme) -> Analysis:
    """The tokens' current tree. A head that is unknown or outside them is -1."""
    arcs, strings = tokens.to_array([HEAD, DEP]), tokens.vocab.strings
    heads = arcs[:, 0].astype(np.int64) + np.arange(len(arcs))
    heads[(heads < 0) | (heads >= len(arcs)) | (arcs[:, 1] == 0)] = -1
    labels = [strings[key] for key in arcs[:, 1].tolist()]
    return Analysis(scheme, terms_of(tokens, scheme), heads.tolist(), labels)
