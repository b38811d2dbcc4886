"""The candidate arcs of the doubtful words in a batch of sentences."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..grammar.terms import Occurrence
from ..trees.forest import compute_marginals
from ..util.caching import cached
from ._candidates import list_candidates
from .revision import RerankInput

SURE = 0.93  # a word whose arc is likelier than this is not in doubt
TOO_SURE_TO_MOVE = 0.85  # the same for a reranker with a margin, which moves few arcs
LIKELY = 0.025  # an arc less likely than this is no candidate
# A reranker with a margin hardly ever moves a word to an arc that has less than this share of the
# probability of the word's own arc.
CLOSE = 0.3


@dataclass
class Candidates:
    """A row for each arc that might win. The rows of one word begin at one of `starts`.

    `sentence` is the row's place in `inputs`, `arc` its place in that sentence's Forest, and
    `current` tells whether the best tree has it.
    """

    inputs: Sequence[RerankInput]
    table: np.ndarray  # `sentence`, `arc`, `dep`, `head` and `current`, side by side
    prob: np.ndarray
    starts: np.ndarray
    configurations: list[tuple[str, str] | None]  # each one's name, and its rule's

    def __post_init__(self) -> None:
        self.sentence, self.arc, self.dep, self.head, self.current = self.table.T

    @cached
    def sizes(self) -> np.ndarray:
        """Count each word's rows."""
        sizes = len(self.prob) - self.starts
        sizes[:-1] -= sizes[1:]
        return sizes

    def of_words(self, is_kept: np.ndarray) -> tuple["Candidates", np.ndarray]:
        """Keep the candidates of some of the words. Also give their rows in this table."""
        rows, sizes = is_kept.repeat(self.sizes).nonzero()[0], self.sizes[is_kept]
        starts = sizes.cumsum(dtype=np.int32) - sizes
        configurations = [self.configurations[row] for row in rows.tolist()]
        kept = Candidates(self.inputs, self.table[rows], self.prob[rows], starts, configurations)
        return kept, rows

    @cached
    def current_rows(self) -> np.ndarray:
        """Give each row that of its word's current arc, or -1 if that is too unlikely for one."""
        places = np.where(self.current, np.arange(len(self.prob)), -1)
        return np.maximum.reduceat(places, self.starts).repeat(self.sizes)

    def occurrence(self, row: int) -> Occurrence | None:
        if self.configurations[row] is None:
            return None
        parsed = self.inputs[self.sentence.item(row)]
        head, dep, label, _ = parsed.forest.arcs.item(self.arc.item(row))
        return parsed.analysis.occurrence(dep, head, parsed.forest.labels[label])

    @cached
    def occurrences(self) -> list[Occurrence | None]:
        return list(map(self.occurrence, range(len(self.table))))

    def known(self) -> tuple[list[int], list[Occurrence]]:
        """The rows that form a configuration, and their occurrences."""
        rows = [i for i, found in enumerate(self.occurrences) if found]
        return rows, list(filter(None, self.occurrences))


def find_candidates(
    inputs: Sequence[RerankInput], sure: float = SURE, close: float = 0.0
) -> Candidates | None:
    """The likely arcs of the doubtful words for which the lexicon or a vote could matter.

    Such a word has another arc with at least the share `close` of its own arc's probability.
    """
    compute_marginals([parsed.forest for parsed in inputs])
    parts = list_candidates(inputs, sure, LIKELY, close)
    return Candidates(inputs, *parts) if parts[-1] else None
