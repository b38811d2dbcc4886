from collections.abc import Sequence

import numpy as np

from .revision import Case

def list_candidates(
    cases: Sequence[Case], sure: float, likely: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[tuple[str, str] | None]]: ...
