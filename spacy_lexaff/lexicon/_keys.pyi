from typing import Any

import numpy as np

MISSING: int
MAX_RELATIONS: int

def key(relation: int, first: int, second: int) -> int: ...
def join(relations: Any, firsts: Any, seconds: Any) -> np.ndarray: ...
def split(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]: ...
