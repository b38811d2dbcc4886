from ..grammar._analysis import Analysis
from .revision import Case

def list_edits(
    case: Case, most: int, within: float
) -> list[tuple[list[tuple[int, int, str]], float, list[tuple[int, str, str]]]]: ...
def structure(analysis: Analysis, arcs: list[tuple[int, int, str]]) -> list[tuple[str, int]]: ...
