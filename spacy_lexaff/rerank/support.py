"""When the counts speak for an arc. A change needs that, and its explanation cites them.

A lack of counts for the parser's arc is no support. Raw text is too small for that to mean much.
"""

from collections.abc import Callable

import numpy as np

from ..lexicon._keys import split
from .candidates import CLOSE, Candidates
from .explaining.pairs import CLEARLY, MIN_SEEN, OFTEN, PLACEHOLDERS, SELDOM
from .features import FeatureInput

SLACK = 0.3  # in log odds: the best tree can take an arc that is not the likeliest for its word
PAIR, GOVERNOR, GOVERNOR_USES = 0, 1, 4  # columns of the counts that `AffinityReader` gives


def _pair_counts(batch: FeatureInput) -> np.ndarray:
    """Count each pair. A governor that stands for any name or number has no comparable count."""
    _, governors, _ = split(batch.factor_keys[:, 0].view(np.int64))
    name, number = batch.affinities.counts.ids(list(PLACEHOLDERS))
    return batch.counts[:, PAIR] * (governors != name) * (governors != number)


def _is_argument(batch: FeatureInput) -> np.ndarray:
    """Give 1 where the label marks an argument, 0 where it does not, and -1 for a rare label."""
    rules = batch.affinities.lexicon.scheme.argument_rules
    return np.array([*(bool(rules[name]) for name in batch.labels), -1])[batch.label_places]


def supported(batch: FeatureInput, current: np.ndarray) -> np.ndarray:
    """Tell the candidates that the counts prefer to their word's arc, whose row is in `current`.

    The pair was seen more often. Or it was seen as often, and its governor takes that kind of
    dependent clearly more often. Where only the label differs, a phrase can become the complement
    of a governor that often takes its preposition, or the circumstance of one that seldom does.
    Only a phrase can replace an arc that the lexicon does not count, such as that of a title.
    """
    pairs, counts, keys = _pair_counts(batch), batch.counts, batch.factor_keys
    shares = np.minimum(counts[:, GOVERNOR] / np.maximum(counts[:, GOVERNOR_USES], 1), 1)
    has_rival = batch.rules[current] >= 0
    to_beat = np.where(has_rival, np.maximum(CLEARLY * shares[current], SELDOM), OFTEN)
    is_liked = (shares > to_beat) & (counts[:, GOVERNOR] >= MIN_SEEN) & (pairs >= pairs[current])

    is_argument = _is_argument(batch)
    is_same_pair = (keys == keys[current]).all(axis=1) & batch.is_marked
    changes_function = (is_argument + is_argument[current] == 1) & is_same_pair
    suits_governor = (is_argument == (shares >= OFTEN)) & (counts[:, GOVERNOR_USES] >= MIN_SEEN)
    is_better = ((pairs > pairs[current]) | is_liked) & (has_rival | batch.is_marked)
    return is_better | changes_function & suits_governor


def _has_similar_pairs(batch: FeatureInput, row: int, current: int) -> bool:
    """Tell whether more seen pairs resemble an arc than the current one. This is slow to find."""
    found = map(batch.candidates.occurrence, (row, current))
    new, old = (len(batch.affinities.resembling(own)) if own else 0 for own in found)
    return new > old


def _is_taken(rows: Candidates, row: int) -> bool:
    """Tell whether an arc would give its head a second subject or object."""
    parsed = rows.inputs[rows.sentence[row]]
    head, dep, label, _ = parsed.forest.arcs.item(rows.arc[row])
    unique, best = parsed.scheme.unique, parsed.forest.best
    function = unique[parsed.forest.labels[label]]
    return bool(function) and any(
        word != dep and own_head == head and unique[name] == function
        for word, (own_head, name) in enumerate(zip(best.heads, best.labels))
    )


def _may_resemble(batch: FeatureInput) -> np.ndarray:
    """Tell the phrases that were seen under neither head, which similar pairs can then support."""
    pairs = batch.counts[:, PAIR]
    return (pairs + pairs[batch.candidates.current_rows] == 0) & batch.is_marked


def _would_win(rows: Candidates, gains: np.ndarray, slack: float = 0.0) -> np.ndarray:
    """Tell the arcs that these gains would put ahead of their words' current ones, or nearly."""
    return gains > np.maximum(np.log(rows.prob[rows.current_rows] / rows.prob) - slack, 0)


def may_change(
    batch: FeatureInput, score: Callable[[FeatureInput], np.ndarray], margin: float
) -> list[int]:
    """List the sentences in which an arc could earn its way past the current one.

    Only the words that have a close rival with some support are given to `score`.
    """
    rows = batch.candidates
    current = rows.current_rows
    is_rival = (rows.current == 0) & (current >= 0) & (rows.prob >= CLOSE * rows.prob[current])
    is_hopeful = is_rival & (supported(batch, current) | _may_resemble(batch))
    if not np.count_nonzero(is_hopeful):
        return []
    kept, places = batch.of_words(np.logical_or.reduceat(is_hopeful, rows.starts))
    rows, bonuses = kept.candidates, score(kept)
    gains = bonuses - bonuses[rows.current_rows] - margin
    wins = is_hopeful[places] & _would_win(rows, gains, SLACK)
    return sorted(set(rows.sentence[wins].tolist()))


def earned(batch: FeatureInput, bonuses: np.ndarray, margin: float) -> np.ndarray:
    """Give each bonus less that of its word's current arc. Only a supported arc can lead that one,
    and its lead is cut by the `margin`. An unseen phrase can be supported by similar ones."""
    rows = batch.candidates
    current = rows.current_rows
    leads = (bonuses - bonuses[current]) * (current >= 0)
    gains, is_supported = np.maximum(leads - margin, 0), supported(batch, current)
    could_win = _would_win(rows, gains) & (is_supported | _may_resemble(batch))
    for row in could_win.nonzero()[0].tolist():
        is_supported[row] = not _is_taken(rows, row) and (
            is_supported[row] or _has_similar_pairs(batch, row, current[row])
        )
    return np.minimum(leads, gains * is_supported)
