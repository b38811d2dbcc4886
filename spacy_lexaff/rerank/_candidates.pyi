from collections.abc import Sequence

import numpy as np

from .revision import RerankInput

def list_candidates(
    inputs: Sequence[RerankInput], sure: float, likely: float, close: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[tuple[str, str] | None]]: ...
