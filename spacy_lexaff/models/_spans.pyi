import numpy as np

def best_spans(
    logits: np.ndarray, first: int, kinds: int, bounds: np.ndarray, closed: np.ndarray | None = None
) -> list[tuple[int, int, int]]: ...
def span_loss(
    logits: np.ndarray, first: int, kinds: int, bounds: np.ndarray, targets: np.ndarray
) -> tuple[float, np.ndarray]: ...
