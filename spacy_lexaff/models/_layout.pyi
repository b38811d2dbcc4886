from collections.abc import Iterable

import numpy as np
from spacy.tokens import Doc

def token_columns(docs: Iterable[Doc], columns: list[int]) -> tuple[np.ndarray, list[int]]: ...
def scan(
    table: np.ndarray, offsets: list[int], marks: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray | None]: ...
def windows(
    opens: np.ndarray, width: int, margin: int
) -> tuple[np.ndarray | None, np.ndarray, np.ndarray | None]: ...
