"""A Doc's words and trees in the terms of an annotation scheme."""

from functools import lru_cache

import numpy as np
from spacy.attrs import DEP, HEAD, LEMMA, MORPH, ORTH, POS, TAG
from spacy.strings import StringStore
from spacy.tokens import Doc, Span

from ..grammar._analysis import Analysis
from ..grammar._terms import Term
from ..grammar.scheme import Scheme, from_source
from ..grammar.terms import make_term
from ..lang.conventions import default_scheme
from ..models.batch import columns_of
from ..morphology.spelling import normalize
from ..util._cache import RowCache
from .lookup import any_state

COLUMNS = [ORTH, LEMMA, POS, TAG, MORPH]


def scheme_of(doc: Doc) -> Scheme:
    """The scheme of the components that ran on the Doc; its language's if none did."""
    state = any_state(doc)
    return from_source(state.scheme) if state and state.scheme else default_scheme(doc.lang_)


@lru_cache(maxsize=4)
def _known(scheme: Scheme) -> RowCache:
    return RowCache()


def terms_in(rows: np.ndarray, strings: StringStore, scheme: Scheme) -> list[Term]:
    """Give a Term for each row of COLUMNS. A row without a lemma is given its text as one."""

    def term(lemma: int, pos: int, tag: int, feats: int) -> Term:
        names = normalize(strings[lemma]), strings[pos], strings[tag], strings[feats]
        return make_term(scheme, *names)

    texts, lemmas = rows[:, 0], rows[:, 1]
    if np.count_nonzero(lemmas) < len(rows):
        lemmas[:] = np.where(lemmas, lemmas, texts)
    return _known(scheme).values(rows, term, first=1)


def analyse(tokens: Doc | Span, scheme: Scheme) -> Analysis:
    """The tokens' current tree. A head that is unknown or outside them is -1."""
    (distances, deps), strings = columns_of(tokens, [HEAD, DEP]).T, tokens.vocab.strings
    heads = distances.astype(np.int64) + np.arange(len(deps))
    heads[(heads < 0) | (heads >= len(deps)) | (deps == 0)] = -1
    labels = [strings[key] for key in deps.tolist()]
    terms = terms_in(columns_of(tokens, COLUMNS), strings, scheme)
    return Analysis(scheme, terms, heads.tolist(), labels)
