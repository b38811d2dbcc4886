"""What indexing costs beside parsing, and how long a corpus takes to answer. Needs Linux or macOS.

python benchmarks/corpus.py MODEL TEXT CORPUS.db WORD...

If CORPUS.db exists, it is not made again. Each WORD is sketched, searched for and counted. The
requests are for French, and each is timed from opening the file to its table of counts.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from spacy_lexaff import Corpus

REQUESTS = {
    'pattern { V [lemma="donner"]; V -[obj]-> O }': "O.lemma",
    'pattern { V -[xcomp]-> I; I -[mark]-> M; M [lemma="de"] }': "V.lemma",
    'pattern { N -[det]-> D; D [lemma="le"] }': "N.lemma",
    "pattern { V -[vocative]-> N }": "N.form",
    'pattern { V [form=re".*ait"] } without { V -[1=nsubj]-> S }': "V.lemma",
    "pattern { H -> D }": "D.label",
    "pattern { A [upos=NOUN]; B [upos=NOUN]; A.lemma = B.lemma; A << B }": "A.lemma",
    "pattern { V [upos=VERB]; V ->> P; P [upos=PRON] }": "P.lemma",
}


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


def compare_with_parsing(model: str, text: str, path: str) -> None:
    indexing = cost("index", text, "--model", model, "--output", path)
    parsing = cost("parse", text, "--model", model, "--format", "conllu")
    for name, own, other in zip(("time", "peak memory"), indexing, parsing):
        print(f"{name}, over that of `parse`: {own / other:.2f} ({own:.0f} and {other:.0f})")


def counted(path: str, key: str, query: str, **options: str) -> object:
    return Corpus(path).search(query, **options).count_by(key, "file", limit=20)


def main(model: str, text: str, path: str, *words: str) -> None:
    if not Path(path).exists():
        compare_with_parsing(model, text, path)
    print(f"size: {Path(path).stat().st_size / 1e6:.0f} MB")
    corpus = Corpus(path)
    print(f"loading: {seconds(corpus.sketch, words[0])}")
    for word in words:
        asked: dict[str, Callable] = {"sketch": corpus.sketch, "search": corpus.search}
        asked["counts"] = partial(counted, path, "form")
        asked["counts of its objects"] = partial(
            counted, path, "collocate.lemma", relation="object"
        )
        print(word, *(f"{name} {seconds(ask, word)}" for name, ask in asked.items()), sep=", ")
    for request, key in REQUESTS.items():
        print(seconds(partial(counted, path, key), request), request)


if __name__ == "__main__":
    main(*sys.argv[1:])
