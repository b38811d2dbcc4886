from collections.abc import Iterable

import numpy as np

PATHS: tuple[str, ...]
SUPPORTED: tuple[str, ...]
FLOAT: str
AMX: str

def current_path() -> str: ...

class Matrix:
    width: int
    depth: int
    quantized: bool
    def __init__(
        self,
        weights: np.ndarray,
        bias: np.ndarray | None = None,
        coarse: bool = False,
        rough: bool = False,
    ) -> None: ...
    def dot(self, x: np.ndarray, result: np.ndarray | None = None) -> np.ndarray: ...

def stamp(arrays: Iterable[np.ndarray]) -> int: ...
