"""Turning counted rows into a Lexicon's tables."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby
from operator import itemgetter

from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..grammar.scheme import Scheme
from ..grammar.tally import AFFINITY, FRAME, FREQUENCY, HEADWORD, PATTERN, tally
from .counts import ANY, COUNT, FIRST, RELATION, Counts, Row, frequency_relation
from .lexicon import TREEBANK, Lexicon
from .selection import PATTERNS


def least_count(counts: Iterable[int], most: int) -> int:
    """The lowest threshold that no more than `most` of the counts reach."""
    total = 0
    for count, times in sorted(Counter(counts).items(), reverse=True):
        if (total := total + times) > most:
            return count + 1
    return 1


def _with_totals(relation: str, rows: Iterable[Row], min_count: int) -> Iterator[Row]:
    dependents: Counter[str] = Counter()
    for governor, own in groupby(rows, itemgetter(FIRST)):
        total = 0
        for _, _, dependent, count in own:
            total += count
            dependents[dependent] += count
            if count >= min_count and dependent != ANY:
                yield relation, governor, dependent, count
        if total >= min_count:
            yield relation, governor, ANY, total
    total = dependents.total()
    dependents[ANY] = total
    yield from ((relation, ANY, word, n) for word, n in dependents.items() if n >= min_count)


def affinity_rows(
    pairs: Iterable[Row], frequencies: Iterable[Row], min_count: int
) -> Iterator[Row]:
    """The pairs seen at least `min_count` times, and totals that still include the rest.

    Above a `min_count` of 1, the rows must be sorted. Only one relation's words are held.
    """
    for relation, rows in groupby(pairs, itemgetter(RELATION)):
        yield from _with_totals(relation, rows, min_count)
    for group, rows in groupby(frequencies, itemgetter(RELATION)):
        yield from _with_totals(frequency_relation(group), rows, min_count)


def frame_rows(resource: str, rows: Iterable[Row], min_count: int = 1) -> Iterator[Row]:
    """The frames seen at least `min_count` times, and totals by verb, frame and function.

    Above a `min_count` of 1, the rows must be sorted.
    """
    overall: Counter[str] = Counter()
    for verb, own in groupby(rows, itemgetter(FIRST)):
        totals: Counter[str] = Counter()
        for _, _, frame, count in own:
            for part in (frame, ANY, *functions_of(frame)):
                totals[part] += count
        overall.update(totals)
        yield from ((resource, verb, part, n) for part, n in totals.items() if n >= min_count)
    yield from ((resource, ANY, part, n) for part, n in overall.items() if n >= min_count)


def headword_counts(read: Callable[[str], Iterable[Row]], min_uses: int, min_count: int) -> Counts:
    """Keep the verbs' patterns, and the rows of the headwords with `min_uses`.

    `read` gives the sorted rows of one kind.
    """
    uses = [
        row for row in read(HEADWORD) if row[RELATION].startswith("#") and row[COUNT] >= min_uses
    ]
    known, totals = {row[FIRST] for row in uses}, Counter[tuple[str, str, str]]()

    def kept() -> Iterator[Row]:
        for relation, first, second, count in read(HEADWORD):
            if not relation.startswith("#") and (first in known or second in known):
                relation = relation or PATTERNS
                totals[(relation, first, ANY) if first in known else (relation, ANY, second)] += (
                    count
                )
                if count >= min_count:
                    yield relation, first, second, count
        yield from ((*key, count) for key, count in totals.items() if count >= min_count)

    return Counts.from_rows(chain(uses, kept(), frame_rows(PATTERNS, read(PATTERN), min_count)))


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
