"""A Doc's words and trees in the terms of an annotation scheme."""

from functools import lru_cache

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, ORTH, POS, TAG
from spacy.tokens import Doc, Span

from ..grammar._analysis import Analysis
from ..grammar.scheme import Scheme, from_source, load_scheme
from ..grammar.terms import Term, make_term
from ..lexicon.spelling import normalize
from .sentences.finding import Sentence, any_state

COLUMNS = [LEMMA, POS, TAG, MORPH]
KEY = np.dtype("V32")  # a row of those
CACHE_SIZE = 100_000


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


def terms_of(tokens: Doc | Span, scheme: Scheme, table: np.ndarray | None = None) -> list[Term]:
    """A Term for each token, from any `table` of COLUMNS. One without a lemma uses its text."""
    known, strings = _known(scheme), tokens.vocab.strings
    if len(known) > CACHE_SIZE:
        known.clear()
    table = tokens.to_array(COLUMNS) if table is None else table
    if np.count_nonzero(table[:, 0]) < len(table):
        table[:, 0] = np.where(table[:, 0], table[:, 0], tokens.to_array([ORTH]).ravel())
    keys = np.frombuffer(table.tobytes(), KEY).tolist()
    terms = list(map(known.get, keys))
    for i in () if all(terms) else [i for i, term in enumerate(terms) if term is None]:
        lemma, pos, tag, feats = (strings[value] for value in table[i].tolist())
        terms[i] = known[keys[i]] = make_term(scheme, normalize(lemma), pos, tag, feats)
    return terms  # type: ignore[return-value]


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
