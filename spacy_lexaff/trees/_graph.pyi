import numpy as np

class Graph:
    def __init__(
        self, n: int, arcs: np.ndarray, siblings: np.ndarray, max_edges: int = 0
    ) -> None: ...
