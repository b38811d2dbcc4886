"""A low-rank model of the affinity counts, which also scores pairs that were never seen."""

from dataclasses import dataclass

import numpy as np

from ._keys import join, split
from .counts import Counts

LENGTH = 31  # of the stored vectors, whose values are integers
MIN_PARTNERS = 4  # a word seen with fewer others gets no vector


@dataclass
class Factors:
    """Vectors for slots (configuration and governor) and for the words that fill them.

    A pair scores their cosine. Both are keyed by the ids of the Counts they were made from.
    """

    slots: np.ndarray
    slot_vectors: np.ndarray
    fillers: np.ndarray
    filler_vectors: np.ndarray

    def check(self) -> None:
        _, rank = self.slot_vectors.shape
        for keys, vectors in ((self.slots, self.slot_vectors), (self.fillers, self.filler_vectors)):
            if vectors.shape != (keys.size, rank) or vectors.dtype != np.int8 or keys.ndim != 1:
                raise ValueError("its low-rank model does not fit its words")

    def rekeyed(self, old: Counts, new: Counts) -> "Factors":
        """The same vectors under the ids of Counts that hold all of the old ones' rows."""
        words, relations = new.ids(old.words), new.relation_array(old.relations)
        relation, governor, _ = split(self.slots.view(np.int64))
        slots = join(relations[relation], words[governor], 0)
        fillers = words[self.fillers.view(np.int64)]
        a, b = slots.argsort(), fillers.argsort()
        keys = slots[a].astype(np.uint64), fillers[b].astype(np.uint64)
        return Factors(keys[0], self.slot_vectors[a], keys[1], self.filler_vectors[b])


def factorize(counts: Counts, rank: int) -> Factors | None:
    """Truncated SVD of positive PMI. None if the counts are too few for this rank."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.linalg import svds

    relations, governors, words = counts.columns()
    pairs = (governors > 0) & (words > 0)
    slots, rows = np.unique(join(relations, governors, 0)[pairs], return_inverse=True)
    fillers, columns = np.unique(words[pairs], return_inverse=True)
    values = counts.values[pairs].astype(np.float64)
    expected = np.bincount(rows, values)[rows] * np.bincount(columns, values)[columns]
    weights = np.maximum(np.log(values * values.sum() / expected), 0)
    keep_rows, keep_columns = (
        np.bincount(rows) >= MIN_PARTNERS,
        np.bincount(columns) >= MIN_PARTNERS,
    )
    if min(keep_rows.sum(), keep_columns.sum()) <= 2 * rank:
        return None
    matrix = csr_matrix((weights, (rows, columns)), dtype=np.float32)[keep_rows][:, keep_columns]
    left, strengths, right = svds(matrix, rank, random_state=0)

    def stored(vectors: np.ndarray) -> np.ndarray:
        vectors = vectors * np.sqrt(strengths)
        norms = np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
        return np.round(LENGTH * vectors / norms).astype(np.int8, order="C")

    return Factors(
        slots[keep_rows].astype(np.uint64),
        stored(left),
        fillers[keep_columns].astype(np.uint64),
        stored(right.T),
    )
