"""An example's gold chains, carried over to the mentions that the pipeline has found."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc
from spacy.training import Example

from ..annotations.references import CLUSTERS
from ..references.mentions import Kind
from ..references.pairs import Pairs

# In a reference's `user_data`: whether it marks all mentions, all of some kinds, or only a few.
COVERAGE = "chain_coverage"
ALL, SOME_KINDS, FEW = COVERAGES = "all", "kinds", "few"
DROPPED_REACH = 20  # tokens, from the place of a dropped subject to its verb
NO_CHAIN = -1
FUNCTION_TAGS = "PUNCT", "SPACE", "ADP", "CCONJ"


class GoldChains(NamedTuple):
    """`of_mentions` has each found mention's chain, or NO_CHAIN. `missed` counts, by chain, the
    gold mentions that match none."""

    of_mentions: np.ndarray
    missed: list[int]
    coverage: str


def _head(doc: Doc, start: int, end: int) -> int:
    """Find the token by which a stretch of text hangs in the tree."""
    tokens = [token for token in doc[start:end] if token.pos_ not in FUNCTION_TAGS] or doc[
        start:end
    ]
    outer = [token for token in tokens if not start <= token.head.i < end or token.head == token]
    nominal = [token for token in outer if token.pos_ in ("NOUN", "PROPN", "PRON")]
    return (nominal or outer or tokens)[0].i


def _match(doc: Doc, rows: np.ndarray, start: int, end: int) -> int | None:
    """Find the mention that has the same head as a gold one. An empty one is a dropped subject."""
    if start == end:
        places = (rows["kind"] == Kind.DROPPED) & (rows["start"] >= start - 1)
        places = np.flatnonzero(places & (rows["start"] < start + DROPPED_REACH))
        sentence = doc[min(start, len(doc) - 1)].sent
        return next((i for i in places.tolist() if rows["start"][i] < sentence.end), None)
    head = _head(doc, start, end)
    is_same = (rows["head"] == head) | (rows["apposed"] == head)
    is_same |= (rows["name_start"] <= head) & (head < rows["name_end"])
    places = np.flatnonzero(is_same & (rows["kind"] != Kind.DROPPED)).tolist()
    groups = [i for i in places if rows["kind"][i] == Kind.GROUP and end >= rows["end"][i]]
    return next(iter(groups or [i for i in places if rows["kind"][i] != Kind.GROUP]), None)


def gold_chains(example: Example, rows: np.ndarray) -> GoldChains:
    """Read the reference's `coref_clusters_N`. Its tokens may differ from the parsed Doc's."""
    doc, reference = example.predicted, example.reference
    starts = [token.idx for token in doc]
    groups = [group for key, group in reference.spans.items() if key.startswith(CLUSTERS)]
    chains, missed = np.full(len(rows), NO_CHAIN), [0] * len(groups)
    groups.sort(key=len, reverse=True)  # an apposition's own chain gives way to its head's
    for number, group in enumerate(groups):
        for span in group:
            offset = reference[span.start].idx if span.start < len(reference) else len(doc.text)
            start = bisect_left(starts, offset)
            end = bisect_left(starts, span.end_char) if len(span) else start
            found = _match(doc, rows, start, end)
            if found is None:
                missed[number] += 1
            elif chains[found] == NO_CHAIN:
                chains[found] = number
    return GoldChains(chains, missed, reference.user_data.get(COVERAGE, ALL))


def with_same_names(chains: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Put each name that has no chain in that of another mention of its bearer."""
    bearers = rows["bearer"]
    is_source = (bearers >= 0) & (chains != NO_CHAIN)
    known = dict(zip(bearers[is_source].tolist(), chains[is_source].tolist()))
    borrowed = np.array([known.get(bearer, NO_CHAIN) for bearer in bearers.tolist()], np.int64)
    return np.where(chains == NO_CHAIN, borrowed, chains)


def link_targets(gold: GoldChains, rows: np.ndarray, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
    """Tell for each pair whether it is right, and whether that is known."""
    chains = with_same_names(gold.of_mentions, rows)
    own, other = chains[pairs.anaphors], chains[pairs.candidates]
    is_right = (own == other) & (own != NO_CHAIN)
    if gold.coverage == ALL:
        return is_right, np.ones(len(own), bool)
    kinds = rows["kind"][pairs.candidates]
    # Where only persons are marked, no pronoun ever means a thing. That must not be learned.
    is_vague = kinds != Kind.NAME if gold.coverage == SOME_KINDS else kinds < Kind.NAME
    is_known = (gold.of_mentions[pairs.anaphors] != NO_CHAIN) & ~(is_vague & (other == NO_CHAIN))
    return is_right, is_known
