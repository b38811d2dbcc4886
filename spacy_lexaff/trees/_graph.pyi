import numpy as np

class Graph:
    def __init__(self, n: int, arcs: np.ndarray, siblings: np.ndarray) -> None: ...
