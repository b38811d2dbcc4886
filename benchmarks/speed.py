"""Speed and memory, as ratios to peers measured in the same run, at one thread.

    python benchmarks/speed.py TEXT [--model MODEL] [--only NAME ...]

TEXT has a French paragraph or sentence on each line. The peers are fr_core_news_md without NER
and, if it is installed, SuPar. Rivals take turns, and each keeps its best time.
"""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import spacy

from spacy_lexaff.corpus.text import read_lines
from spacy_lexaff.harvest.job import harvest
from spacy_lexaff.pipeline.loading import LEXICAL, load_model, locate
from spacy_lexaff.pipeline.sentences.finding import read
from spacy_lexaff.trees._chart import Chart
from spacy_lexaff.trees.pruning import prune

PEER = "fr_core_news_md"
LINES = 1500
CHILD = """
import json, re, sys, time
start = time.perf_counter()
import spacy
nlp = spacy.load(sys.argv[1], exclude=["ner"])
loaded = time.perf_counter()
for doc in nlp.pipe(json.load(sys.stdin)):
    pass
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
print(json.dumps([loaded - start, time.perf_counter() - loaded, peak]))
"""


def race(*rivals: Callable[[], Any], rounds: int = 5) -> list[float]:
    """Each rival's best time, in seconds."""
    times = np.empty((rounds, len(rivals)))
    for turn in range(rounds):
        for i, rival in enumerate(rivals):
            start = time.perf_counter()
            rival()
            times[turn, i] = time.perf_counter() - start
    return times.min(axis=0).tolist()


def child(model: str, texts: list[str]) -> list[float]:
    """Load time, parse time and peak megabytes of a new process."""
    command = [sys.executable, "-c", CHILD, model]
    return json.loads(subprocess.check_output(command, input=json.dumps(texts).encode()))


class Benchmarks:
    """Each public method yields lines of results."""

    def __init__(self, path: Path, model: str | None) -> None:
        self.path, self.model = path, str(locate(model))
        self.texts = list(islice(filter(str.strip, read_lines(path)), LINES))

    @cached_property
    def _ours(self) -> Any:
        return load_model(self.model)

    @cached_property
    def _peer(self) -> Any:
        return spacy.load(PEER, exclude=["ner"])

    def _run(self, nlp: Any, texts: list[str] | None = None) -> int:
        return sum(map(len, nlp.pipe(texts or self.texts)))

    def throughput(self) -> Iterator[str]:
        """After a warm-up: on text that is new to both, and on text that both have cached."""
        lines = filter(str.strip, read_lines(self.path))
        batches = [list(islice(lines, LINES // 3)) for _ in range(12)]
        times, tokens = np.zeros((len(batches), 2)), []
        for turn, texts in enumerate(filter(None, batches)):
            rivals = (partial(self._run, nlp, texts) for nlp in (self._ours, self._peer))
            times[turn] = race(*rivals, rounds=1)
            tokens.append(sum(len(self._ours.make_doc(text)) for text in texts))
        warm = slice(len(tokens) // 4, len(tokens))
        ours, peer = sum(tokens[warm]) / times[warm].sum(axis=0)
        yield f"new text: {ours / peer:.2f} times the peer's speed ({ours:.0f} and {peer:.0f}/s)"
        texts = self.texts[: LINES // 2]
        ours, peer = race(*(partial(self._run, nlp, texts) for nlp in (self._ours, self._peer)))
        yield f"the same text again: {peer / ours:.2f} times the peer's speed"

    def latency(self) -> Iterator[str]:
        short = [text for text in self.texts if 20 < len(text) < 80][:200]
        ours, peer = race(
            *(lambda n=n: [n(text) for text in short] for n in (self._ours, self._peer))
        )
        yield f"one short sentence a call: {peer / ours:.2f} times the peer's speed"

    def footprint(self) -> Iterator[str]:
        runs = [[child(model, self.texts) for model in (self.model, PEER)] for _ in range(2)]
        ours, peer = np.min(runs, axis=0)
        yield f"import and load: {ours[0] / peer[0]:.2f} of the peer's time ({ours[0]:.1f} s)"
        yield f"peak memory: {ours[2] / peer[2]:.2f} of the peer's ({ours[2]:.0f} MB)"

    def stages(self) -> Iterator[str]:
        nlp, best = self._ours, dict[str, float]()
        for _ in range(3):
            spent = dict.fromkeys(["tokenizer", *nlp.pipe_names], 0.0)
            for first in range(0, LINES, 100):
                docs: Any = self.texts[first : first + 100]
                for name, pipe in [("tokenizer", nlp.tokenizer), *nlp.pipeline]:
                    start = time.perf_counter()
                    docs = list(pipe.pipe(docs))
                    spent[name] += time.perf_counter() - start
            best = {name: min(value, best.get(name, value)) for name, value in spent.items()}
        total, words = sum(best.values()), self._run(nlp)
        yield "stages: " + ", ".join(f"{name} {value / total:.0%}" for name, value in best.items())
        lexical = sum(best.get(name, 0) for name in LEXICAL)
        yield f"reranker and corrector: {lexical / total:.0%} of the time"
        layers = [
            n for n in nlp.get_pipe("lexaff_encoder").model.walk() if n.name != "lexaff_embed"
        ]
        weights = sum(n.get_param(name).size for n in layers for name in n.param_names)
        square = np.ones((1024, 1024), np.float32)
        peak = 1024**3 / race(lambda: square @ square)[0]
        ratio = weights * words / best["lexaff_encoder"] / peak
        yield f"encoder: {ratio:.2f} of NumPy's float32 matmul rate ({2 * peak / 1e9:.0f} GFLOPS)"
        forests = [s.forest for doc in nlp.pipe(self.texts) for s in read(doc, "The benchmark")]
        size = sum(forest.arcs.nbytes + forest.siblings.nbytes for forest in forests)
        yield f"Forest: {size / words:.0f} bytes a token"

    def nbest(self) -> Iterator[str]:
        def fifty() -> None:
            for doc in self._ours.pipe(self.texts):
                for sent in doc.sents:
                    sent._.nbest(50)

        one, many = race(partial(self._run, self._ours), fifty, rounds=3)
        yield f"50-best: {many / one:.2f} times the time of 1-best"

    def long_docs(self) -> Iterator[str]:
        text = " ".join(islice(read_lines(self.path), 50_000))
        base, small, large = (child(self.model, [text[:size]]) for size in (10, 10**5, 10**6))
        yield (
            f"one Doc of 100,000 and of 1,000,000 characters: {small[1]:.1f} and {large[1]:.1f} s, "
            f"{small[2] - base[2]:.0f} and {large[2] - base[2]:.0f} MB over the loaded pipeline"
        )

    def processes(self) -> Iterator[str]:
        def count(workers: int) -> None:
            with tempfile.TemporaryDirectory() as folder:
                words.append(harvest([self.path], Path(folder), self.model, workers=workers).words)

        words: list[int] = []
        one, two = race(partial(count, 1), partial(count, 2), rounds=1)
        yield f"harvest of {words[0]:,} words: two processes are {one / two:.2f} times as fast"
        yield f"harvest: {3600 * words[0] / one / 1e6:.0f}M words a core-hour"

    def supar(self, n: int = 25, batch: int = 32) -> Iterator[str]:
        """Unpruned random scores. SuPar puts the root at 0, and scores no sibling under it."""
        try:
            import torch
            from supar.structs import Dependency2oCRF
        except ImportError:
            yield "SuPar is not installed"
            return
        torch.set_num_threads(1)
        torch.manual_seed(0)
        arcs, pairs = torch.randn(batch, n + 1, n + 1), torch.randn(batch, n + 1, n + 1, n + 1)
        inputs = []
        for dense, triples in zip(arcs.numpy(), pairs.numpy()):
            scores = dense[1:, 1:].copy()
            np.fill_diagonal(scores, dense[1:, 0])
            kept, siblings = prune(scores, np.inf, n)
            siblings["score"] = triples[
                siblings["outer"] + 1, siblings["head"] + 1, siblings["inner"] + 1
            ]
            inputs.append((kept, siblings))

        def theirs(size: int) -> Any:
            scores = [part[:size].clone().requires_grad_() for part in (arcs, pairs)]
            return Dependency2oCRF(scores, torch.full((size,), n))

        def ours(size: int) -> Iterator[Chart]:
            return (Chart(n, *parts) for parts in inputs[:size])

        def heads(i: int, picks: np.ndarray) -> list:
            found = inputs[i][0]["head"][picks]
            return np.where(found == np.arange(n), 0, found + 1).tolist()

        best, marginals, ten = (
            theirs(batch).argmax,
            theirs(batch).marginals.detach(),
            theirs(4).topk(10),
        )
        for i, chart in enumerate(ours(batch)):
            assert heads(i, chart.best()[0]) == best[i, 1:].tolist()
            expected = marginals[i, 1:, 1:] + torch.diag(marginals[i, 1:, 0])
            assert np.allclose(chart.marginals()[1].reshape(n, n), expected, atol=1e-3)
            assert i >= 4 or heads(i, chart.kbest(10)[0]) == ten[i, 1:].T.tolist()
        contests = {
            "best tree": (lambda: [c.best() for c in ours(batch)], lambda: theirs(batch).argmax),
            "marginals": (
                lambda: [c.marginals() for c in ours(batch)],
                lambda: theirs(batch).marginals,
            ),
            "10-best": (lambda: [c.kbest(10) for c in ours(batch)], lambda: theirs(batch).topk(10)),
        }
        for name, rivals in contests.items():
            mine, peer = race(*rivals, rounds=3)
            yield f"{name}: {peer / mine:.1f} times SuPar's speed, with equal results"


def main() -> None:
    names = [name for name in vars(Benchmarks) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    parser.add_argument("--model")
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    arguments = parser.parse_args()
    benchmarks = Benchmarks(arguments.text, arguments.model)
    for name in arguments.only:
        for line in getattr(benchmarks, name)():
            print(line, flush=True)


if __name__ == "__main__":
    main()
