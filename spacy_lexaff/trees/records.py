"""The records that trees are made of. Those of a Forest mirror the structs in `_records.pxd`."""

from collections.abc import Sequence

import numpy as np

# A labelled candidate arc. A word that is its own head is the root.
ARC = np.dtype([("head", "<i2"), ("dep", "<i2"), ("label", "<i2"), ("score", "<f4")])

# Two dependents on one side of a head with none between them; `inner` is nearer the head.
SIBLING = np.dtype([("head", "<i2"), ("inner", "<i2"), ("outer", "<i2"), ("score", "<f4")])

NO_SIBLINGS = np.zeros(0, SIBLING)

GoldTree = tuple[Sequence[int], Sequence[str]]  # a sentence's heads and labels

# A chart grows with the cube of its sentence's length. One of this size takes about 40 MB.
MAX_EDGES = 1_200_000


class ChartTooLarge(ValueError):
    """A hypergraph would have more edges than its limit."""
