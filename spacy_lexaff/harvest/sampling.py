"""A sample of raw text without repeated sentences, balanced over its files."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from ..corpus.sources import text_lines
from ..util.files import list_files

DIGITS = re.compile(r"\d+")
SENTENCE_GAP = re.compile(r" (?<=[.!?] )(?<=\w{4}..)(?=[^\W\d_a-z])")  # not in "M. X" or "art. 3"
WORD_OR_MARK = re.compile(r"\w+|\S")
MIN_REPEAT = 30  # characters; a shorter sentence is dropped only as a whole line


def _new_lines(path: Path, seen: set[int]) -> Iterator[str]:
    for line in text_lines(path):
        parts, kept = SENTENCE_GAP.split(line), []
        for part in parts:
            key = hash(DIGITS.sub("0", part))
            if key not in seen or len(parts) > 1 and len(part) < MIN_REPEAT:
                seen.add(key)
                kept.append(part)
        if len(kept) == len(parts) and line.strip() or max(map(len, kept), default=0) >= MIN_REPEAT:
            yield " ".join(kept)


def file_weights(files: Sequence[Path], weights: Mapping[str, float]) -> list[float]:
    """Each file's weight: that of the last pattern that its name matches, or 1."""
    found = [1.0] * len(files)
    for pattern, weight in weights.items():
        for i, file in enumerate(files):
            if fnmatchcase(file.name, pattern):
                found[i] = weight
    return found


def sample(
    raw: Sequence[Path],
    words: int,
    weights: Mapping[str, float] | None = None,
    without: Sequence[Path] = (),
    spare: float = 0.0,
    prefer: Sequence[str] = (),
) -> list[str]:
    """Shuffled lines, with their ends, that hold about `words` space-separated words.

    Each file gives a share in proportion to its weight, or all it has, until only the share
    `spare` of the text is left. A sentence that differs only in its numbers from an earlier one, or
    from one in `without`, is left out. Lines with a word or mark of `prefer` are taken first. The
    text is held in memory: give a larger corpus straight to `harvest`.
    """
    rng, seen, files = random.Random(0), set[int](), []
    for path in list_files(without):
        sum(1 for _ in _new_lines(path, seen))
    paths = list_files(raw)
    for path, weight in zip(paths, file_weights(paths, weights or {})):
        if weight:
            lines = [(line, line.count(" ") + 1) for line in _new_lines(path, seen)]
            rng.shuffle(lines)
            if wanted := set(prefer):
                lines.sort(key=lambda line: wanted.isdisjoint(WORD_OR_MARK.findall(line[0])))
            files.append((weight, lines))
    files.sort(key=lambda file: sum(size for _, size in file[1]) / file[0])
    if spare:
        words = min(words, int((1 - spare) * sum(size for _, own in files for _, size in own)))
    chosen, taken = [], 0
    for i, (weight, lines) in enumerate(files):
        limit = taken + (words - taken) * weight // sum(file[0] for file in files[i:])
        for line, size in lines:
            if taken >= limit:
                break
            chosen.append(line + "\n")
            taken += size
    rng.shuffle(chosen)
    return chosen
