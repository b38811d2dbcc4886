"""A sample of raw text without repeated lines, balanced over its files."""

import random
import re
from collections.abc import Sequence
from pathlib import Path

from ..corpus.sources import text_lines
from ..corpus.text import list_files

DIGITS = re.compile(r"\d+")


def sample(raw: Sequence[Path], words: int, encoding: str | None = None) -> list[str]:
    """Shuffled lines, with their ends, that hold about `words` space-separated words.

    Each file gives an equal share, or all it has. Lines that differ only in their numbers count
    as repeats. The text is held in memory: give a larger corpus straight to `harvest`.
    """
    rng, seen, files = random.Random(0), set[int](), []
    for path in list_files(raw):
        lines = []
        for line in text_lines(path, encoding):
            if line.strip() and (key := hash(DIGITS.sub("0", line))) not in seen:
                seen.add(key)
                lines.append((line, line.count(" ") + 1))
        rng.shuffle(lines)
        files.append(lines)
    files.sort(key=lambda lines: sum(size for _, size in lines))
    chosen, taken = [], 0
    for i, lines in enumerate(files):
        limit = taken + (words - taken) // (len(files) - i)
        for line, size in lines:
            if taken >= limit:
                break
            chosen.append(line + "\n")
            taken += size
    rng.shuffle(chosen)
    return chosen
