"""Turning counted rows into a Lexicon's tables."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..grammar.scheme import Scheme
from ..grammar.tally import AFFINITY, FRAME, FREQUENCY, tally
from .counts import ANY, Counts, Row, frequency_relation
from .lexicon import TREEBANK, Lexicon


def affinity_rows(
    pairs: Iterable[Row], frequencies: Iterable[Row], min_count: int
) -> Iterator[Row]:
    """The pairs seen at least `min_count` times, and totals that still include the rest."""
    totals: Counter[tuple[str, str, str]] = Counter()
    for row in pairs:
        relation, governor, dependent, count = row
        if count >= min_count:
            yield row
        totals[relation, governor, ANY] += count
        totals[relation, ANY, dependent] += count
        totals[relation, ANY, ANY] += count
    for group, lemma, _, count in frequencies:
        totals[frequency_relation(group), lemma, ANY] += count
        totals[frequency_relation(group), ANY, ANY] += count
    yield from ((*key, count) for key, count in totals.items() if count >= min_count)


def frame_rows(resource: str, rows: Iterable[Row], min_count: int = 1) -> Iterator[Row]:
    """The frames seen at least `min_count` times, and totals by verb, frame and function."""
    totals: Counter[tuple[str, str]] = Counter()
    for _, verb, frame, count in rows:
        for part in (frame, ANY, *functions_of(frame)):
            totals[verb, part] += count
            totals[ANY, part] += count
    yield from ((resource, *key, count) for key, count in totals.items() if count >= min_count)


def count_trees(trees: Iterable[Analysis]) -> Counter:
    counts: Counter = Counter()
    for analysis in trees:
        tally(counts, analysis)
    return counts


def rows_of(counts: Counter, kind: str) -> Iterator[Row]:
    return ((r, a, b, count) for (found, r, a, b), count in counts.items() if found == kind)


def treebank_lexicon(scheme: Scheme, trees: Iterable[Analysis]) -> Lexicon:
    """A Lexicon from gold trees alone."""
    counts = count_trees(trees)
    affinities = affinity_rows(rows_of(counts, AFFINITY), rows_of(counts, FREQUENCY), 1)
    frames = frame_rows(TREEBANK, rows_of(counts, FRAME))
    return Lexicon(scheme, Counts.from_rows(affinities), Counts.from_rows(frames))
