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

def recur(
    recurrent: Matrix,
    inputs: np.ndarray,
    sources: np.ndarray,
    firsts: np.ndarray,
    lengths: np.ndarray,
    direction: int,
    out: np.ndarray,
    mask: np.ndarray | None = None,
    trace: np.ndarray | None = None,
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
