import numpy as np

from ._dense import Matrix

def read_through(
    layers: list[list[Matrix]], rows: np.ndarray, sources: np.ndarray | None, bounds: np.ndarray
) -> np.ndarray: ...
def recur(
    recurrent: Matrix,
    inputs: np.ndarray,
    firsts: np.ndarray,
    lengths: np.ndarray,
    direction: int,
    out: np.ndarray,
    mask: np.ndarray,
    trace: np.ndarray,
) -> None: ...
def unroll(
    transposed: Matrix,
    d_out: np.ndarray,
    firsts: np.ndarray,
    lengths: np.ndarray,
    direction: int,
    mask: np.ndarray,
    trace: np.ndarray,
    d_inputs: np.ndarray,
) -> None: ...
