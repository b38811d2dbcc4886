from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")
LIMIT: int

class RowCache:
    def __len__(self) -> int: ...
    def clear(self) -> None: ...
    def values(
        self, table: np.ndarray, compute: Callable[..., T], first: int = 0, last: int = -1
    ) -> list[T]: ...

def not_none(values: list, field: int = -1) -> list[tuple[int, Any]]: ...
def encoded(values: list, encoders: tuple[Callable[[Any], int], ...]) -> np.ndarray: ...
