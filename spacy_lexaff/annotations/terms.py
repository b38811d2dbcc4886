"""A Doc's words and trees in the terms of an annotation scheme."""

from functools import lru_cache

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, ORTH, POS, TAG
from spacy.tokens import Doc, Span

from ..grammar._analysis import Analysis
from ..grammar._terms import Term
from ..grammar.scheme import Scheme, from_source
from ..grammar.terms import make_term
from ..lang.conventions import default_scheme
from ..models.layout import columns_of
from ..morphology.spelling import normalize
from ..util._cache import RowCache
from .lookup import ParsedSentence, any_state

COLUMNS = [LEMMA, POS, TAG, MORPH]


def scheme_of(doc: Doc) -> Scheme:
    """The scheme of the components that ran on the Doc; its language's if none did."""
    state = any_state(doc)
    return from_source(state.scheme) if state and state.scheme else default_scheme(doc.lang_)


@lru_cache(maxsize=4)
def _known(scheme: Scheme) -> RowCache:
    return RowCache()


def terms_in(tokens: Doc | Span, table: np.ndarray, scheme: Scheme) -> list[Term]:
    """The tokens' Terms, from a table that ends with their COLUMNS. Its lemmas are filled in:
    a token without one uses its text."""
    strings, first = tokens.vocab.strings, table.shape[1] - len(COLUMNS)

    def term(lemma: int, pos: int, tag: int, feats: int) -> Term:
        names = normalize(strings[lemma]), strings[pos], strings[tag], strings[feats]
        return make_term(scheme, *names)

    if np.count_nonzero(lemmas := table[:, first]) < len(table):
        table[:, first] = np.where(lemmas, lemmas, tokens.to_array([ORTH]).ravel())
    return _known(scheme).values(table, term, first)


def terms_of(tokens: Doc | Span, scheme: Scheme) -> list[Term]:
    """Give each token's lemma and category under a scheme."""
    return terms_in(tokens, columns_of(tokens, COLUMNS), scheme)


def sentence_terms(terms: list[Term], sentence: ParsedSentence) -> list[Term]:
    """The Terms of a sentence's words, out of its Doc's."""
    if len(sentence.words) == sentence.end - sentence.start:
        return terms[sentence.start : sentence.end]
    return [terms[i] for i in sentence.words.tolist()]


def analyse(tokens: Doc | Span, scheme: Scheme) -> Analysis:
    """The tokens' current tree. A head that is unknown or outside them is -1."""
    (distances, deps), strings = columns_of(tokens, [HEAD, DEP]).T, tokens.vocab.strings
    heads = distances.astype(np.int64) + np.arange(len(deps))
    heads[(heads < 0) | (heads >= len(deps)) | (deps == 0)] = -1
    labels = [strings[key] for key in deps.tolist()]
    return Analysis(scheme, terms_of(tokens, scheme), heads.tolist(), labels)
