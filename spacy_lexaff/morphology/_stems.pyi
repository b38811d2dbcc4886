from collections.abc import Mapping
from typing import Any

import numpy as np

class Stems:
    def __init__(self, text: str) -> None: ...
    def starting(self, word: str) -> list[tuple[int, int]]: ...
    def matching(
        self, word: str, classes: np.ndarray, endings: Mapping[int, dict]
    ) -> list[tuple[int, int, Any]]: ...
