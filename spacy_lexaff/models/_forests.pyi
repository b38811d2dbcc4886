import numpy as np

from ..trees._chart import Chart

Layer = tuple[np.ndarray, np.ndarray]

class Scorer:
    def __init__(
        self, roles: Layer, query: Layer, output: Layer, distances: np.ndarray, leak: float
    ) -> None: ...
    def parse(
        self,
        vectors: np.ndarray,
        bounds: np.ndarray,
        margin: float,
        max_heads: int,
        rule: dict,
        charted: bool,
    ) -> list[tuple[np.ndarray, np.ndarray, Chart | None]]: ...
