import numpy as np

def scan(
    table: np.ndarray, offsets: list[int], marks: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray | None]: ...
def windows(
    opens: np.ndarray, width: int, margin: int
) -> tuple[np.ndarray | None, np.ndarray, np.ndarray | None]: ...
