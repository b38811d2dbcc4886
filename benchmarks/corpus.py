"""What indexing costs beside parsing, and how long a corpus takes to answer. Needs Linux or macOS.

python benchmarks/corpus.py MODEL TEXT CORPUS.db WORD...

CORPUS.db must not exist yet. Each WORD is sketched and searched for.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from spacy_lexaff import Corpus


def cost(*arguments: str) -> tuple[float, int]:
    """Run a command in one process, and give its processor time and its peak memory."""
    command = [sys.executable, "-m", "spacy_lexaff", *arguments, "--workers", "1"]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit(f"`{arguments[0]}` failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def seconds(ask: Callable[[str], object], word: str) -> str:
    start = time.perf_counter()
    str(ask(word))
    return f"{time.perf_counter() - start:.2f} s"


def main(model: str, text: str, path: str, *words: str) -> None:
    if Path(path).exists():
        sys.exit(f"{path} exists already.")
    indexing = cost("index", text, "--model", model, "--output", path)
    parsing = cost("parse", text, "--model", model, "--format", "conllu")
    for name, own, other in zip(("time", "peak memory"), indexing, parsing):
        print(f"{name}, over that of `parse`: {own / other:.2f} ({own:.0f} and {other:.0f})")
    print(f"size: {Path(path).stat().st_size / 1e6:.0f} MB")
    corpus = Corpus(path)
    print(f"loading: {seconds(corpus.sketch, words[0])}")
    for word in words:
        print(
            f"{word}: sketch {seconds(corpus.sketch, word)}, search {seconds(corpus.search, word)}"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
