from collections.abc import Sequence

import numpy as np

from ..grammar.terms import Occurrence
from .revision import Case

def list_candidates(
    cases: Sequence[Case], sure: float, likely: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[Occurrence | None]]: ...
