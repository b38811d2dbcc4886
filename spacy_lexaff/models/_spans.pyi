import numpy as np

def best_spans(
    logits: np.ndarray, first: int, kinds: int, bounds: np.ndarray, closed: np.ndarray
) -> list[tuple[int, int, int]]: ...
