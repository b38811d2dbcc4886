from collections.abc import Mapping

import numpy as np
from spacy.tokens import Doc, MorphAnalysis

def set_morphs(doc: Doc, values: np.ndarray, analyses: Mapping[int, MorphAnalysis]) -> None: ...
def with_heads(table: np.ndarray, auxiliary: int) -> np.ndarray: ...
