from collections.abc import Sequence

import numpy as np

from ..lexicon.lexicon import Lexicon
from .arc_features import Candidates
from .revision import Case

class Reader:
    def __init__(self, lexicon: Lexicon) -> None: ...

def weigh_in(
    cases: Sequence[Case],
    candidates: Candidates,
    reader: Reader,
    n_rules: int,
    labels: list[str],
    low_rank: bool,
) -> np.ndarray: ...
def column_groups(n_rules: int, n_labels: int) -> dict[str, list[int]]: ...
