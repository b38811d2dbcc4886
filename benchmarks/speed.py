"""Speed and memory, as ratios to peers measured in the same run, at one thread.

    python benchmarks/speed.py TEXT [--model MODEL] [--as-installed] [--only NAME ...]

TEXT has a paragraph or sentence in the model's language on each line. The peers are spaCy's medium
pipeline for that language and, if they are installed, its transformer pipeline and SuPar. Neither
side has entities unless a line says so. Rivals take turns.

spaCy's matrix library runs generic code on processors that it does not know, which would flatter
us. So the peer multiplies through NumPy, unless it is left --as-installed. Both sides use the best
instructions that the processor has.
"""

import os
import sys

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
os.environ.pop("OPENBLAS_CORETYPE", None)

import argparse
import json
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial
from itertools import islice, product
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from thinc.api import NumpyOps

from spacy_lexaff.annotations.lookup import parsed_sentences
from spacy_lexaff.harvest.job import harvest
from spacy_lexaff.kernels._dense import current_path
from spacy_lexaff.pipeline.loading import language_of, load, load_model, locate
from spacy_lexaff.pipeline.order import LEXICAL
from spacy_lexaff.pipeline.streams import BATCH_WORDS
from spacy_lexaff.trees._chart import Chart
from spacy_lexaff.trees.pruning import prune
from spacy_lexaff.util.text import read_lines

PEERS = {"fr": "fr_core_news_md", "en": "en_core_web_md", "es": "es_core_news_md"}
TRANSFORMERS = {"fr": "fr_dep_news_trf", "en": "en_core_web_trf", "es": "es_dep_news_trf"}
# What each side keeps on, by spaCy's names.
PARTS = {
    "entities alone": ["ner"],
    "tags and lemmas alone": "tok2vec tagger morphologizer attribute_ruler lemmatizer".split(),
}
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
PIPE = """
import sys, spacy
texts = open(sys.argv[2], encoding="utf-8").read().split("\\n\\n")
for doc in spacy.load(sys.argv[1]).pipe(texts):
    pass
"""


def race(
    *rivals: Callable[[], Any], rounds: int = 5, clock: Callable[[], float] = time.process_time
) -> list[float]:
    """Each rival's best time, in seconds. The processor's clock is deaf to other programs."""
    times = np.empty((rounds, len(rivals)))
    for turn in range(rounds):
        for i, rival in enumerate(rivals):
            start = clock()
            rival()
            times[turn, i] = clock() - start
    return times.min(axis=0).tolist()


def children_time() -> float:
    return sum(os.times()[2:4])


def child(model: str, texts: list[str]) -> list[float]:
    """Load time, parse time and peak megabytes of a new process."""
    command = [sys.executable, "-c", CHILD, model]
    return json.loads(subprocess.check_output(command, input=json.dumps(texts).encode()))


class Benchmarks:
    """Each public method yields lines of results."""

    def __init__(self, path: Path, model: str | None, as_installed: bool) -> None:
        self.path, self.model, self.as_installed = path, str(locate(model)), as_installed
        self.peer = PEERS[language_of(model)]
        self.texts = list(islice(filter(str.strip, read_lines(path)), LINES))

    @cached_property
    def _ours(self) -> Any:
        return load_model(self.model, exclude=["ner"])

    @cached_property
    def _peer(self) -> Any:
        return self._load_peer(exclude=["ner"])

    def _load_peer(self, **options: Any) -> Any:
        nlp = spacy.load(self.peer, **options)
        models = [pipe.model for _, pipe in nlp.pipeline if getattr(pipe, "model", None)]
        for node in (node for model in models for node in model.walk()):
            node.ops.use_blis = self.as_installed
        return nlp

    def _run(self, nlp: Any, texts: list[str] | None = None) -> int:
        return sum(map(len, nlp.pipe(texts or self.texts)))

    def _on_new_text(self, rivals: Sequence[Any], label: str) -> str:
        """After a warm-up, on text that is new to both."""
        lines = filter(str.strip, read_lines(self.path))
        batches = [batch for _ in range(20) if (batch := list(islice(lines, LINES // 10)))]
        times, tokens = np.zeros((len(batches), 2)), []
        for turn, texts in enumerate(batches):
            times[turn] = race(*(partial(self._run, nlp, texts) for nlp in rivals), rounds=1)
            tokens.append(sum(len(rivals[0].make_doc(text)) for text in texts))
        warm = slice(len(tokens) // 4, len(tokens))
        ours, peer = sum(tokens[warm]) / times[warm].sum(axis=0)
        return f"{label}: {ours / peer:.2f} times the peer's speed ({ours:.0f} and {peer:.0f}/s)"

    def throughput(self) -> Iterator[str]:
        square, ops = np.ones((768, 768), np.float32), NumpyOps(use_blis=self.as_installed)
        blis, best = race(lambda: ops.gemm(square, square), lambda: square @ square)
        yield f"kernels: {current_path()}; the peer's products: {best / blis:.2f} of NumPy's rate"
        yield self._on_new_text((self._ours, self._peer), "new text")
        texts = self.texts[: LINES // 5]
        rivals = (partial(self._run, nlp, texts) for nlp in (self._ours, self._peer))
        ours, peer = race(*rivals, rounds=2)
        yield f"the same text again: {peer / ours:.2f} times the peer's speed"

    def entities(self) -> Iterator[str]:
        yield self._on_new_text((load_model(self.model), self._load_peer()), "with entities")

    def parts(self) -> Iterator[str]:
        for label, names in PARTS.items():
            peer = self._load_peer()
            peer.select_pipes(enable=(names := [name for name in names if name in peer.pipe_names]))
            yield self._on_new_text((load(Path(self.model), enable=names), peer), label)

    def transformer(self) -> Iterator[str]:
        if not spacy.util.is_package(name := TRANSFORMERS[self._ours.lang]):
            yield f"{name} is not installed"
            return
        peer, texts = spacy.load(name, exclude=["ner"]), sorted(self.texts[:120], key=len)
        peer.batch_size = 8  # its best, on texts of like length
        for nlp, warm_up in ((self._ours, self.texts[120:]), (peer, self.texts[120:124])):
            self._run(nlp, warm_up)
        ours, theirs = race(*(partial(self._run, n, texts) for n in (self._ours, peer)), rounds=1)
        yield f"against {name}: {theirs / ours:.0f} times its speed"

    def large_file(self) -> Iterator[str]:
        """Both sides are new processes, so each pays for loading."""
        command = [sys.executable, "-m", "spacy_lexaff", "parse", "--model", self.model]
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, "text.txt")).write_text(
                "\n\n".join(read_lines(self.path)), "utf-8"
            )
            rivals = [*command, str(file)], [sys.executable, "-c", PIPE, self.model, str(file)]
            runs = (
                partial(subprocess.run, c, stdout=subprocess.DEVNULL, check=True) for c in rivals
            )
            ours, plain = race(*runs, rounds=2, clock=children_time)
        yield f"`parse` on the whole file: {plain / ours:.0%} of the speed of nlp.pipe"

    def command(self) -> Iterator[str]:
        ours = [sys.executable, "-m", "spacy_lexaff", "parse", "--model", self.model]
        peer = [sys.executable, "-c", f"import spacy; spacy.load({self.peer!r})"]
        line = self.texts[0].encode()
        times = race(
            *(partial(subprocess.check_output, c, input=line) for c in (ours, peer)),
            rounds=2,
            clock=children_time,
        )
        yield f"`parse` on one line: {times[0] / times[1]:.2f} of the time of loading the peer"

    def threads(self) -> Iterator[str]:
        halves = self.texts[::2], self.texts[1::2]

        def trees(texts: list[str]) -> list:
            return [doc.to_array(["HEAD", "DEP"]).tobytes() for doc in self._ours.pipe(texts)]

        with ThreadPoolExecutor(2) as pool:
            rivals = [lambda apply=apply: list(apply(trees, halves)) for apply in (map, pool.map)]
            assert rivals[0]() == rivals[1]()
            one, two = race(*rivals, rounds=2, clock=time.perf_counter)
        yield f"two threads: {one / two:.2f} times one, with equal results"

    def zones(self, step: int = 200_000) -> Iterator[str]:
        """A million distinct words, inside memory zones."""
        words = map("".join, product(*["bcdfglmnpr", "aeiou"] * 4))
        sizes = []
        for _ in range(5):
            for _ in range(step // 4000):
                with self._ours.memory_zone():
                    self._run(self._ours, [" ".join(islice(words, 8)) + "." for _ in range(500)])
            sizes.append(re.findall(r"VmRSS:\s*(\d+)", Path("/proc/self/status").read_text())[0])
        yield f"MB after each {step:,} new words: " + ", ".join(str(int(s) >> 10) for s in sizes)

    def latency(self) -> Iterator[str]:
        short = [text for text in self.texts if 20 < len(text) < 80][:200]
        rivals = (lambda n=n: [n(text) for text in short] for n in (self._ours, self._peer))
        ours, peer = race(*rivals, rounds=3)
        yield f"one short sentence a call: {peer / ours:.2f} times the peer's speed"

    def footprint(self) -> Iterator[str]:
        runs = [[child(model, self.texts[:500]) for model in (self.model, self.peer)]]
        ours, peer = np.min(runs, axis=0)
        yield f"import and load: {ours[0] / peer[0]:.2f} of the peer's time ({ours[0]:.1f} s)"
        yield f"peak memory: {ours[2] / peer[2]:.2f} of the peer's ({ours[2]:.0f} MB)"

    def stages(self) -> Iterator[str]:
        nlp = load_model(self.model)
        spent = dict.fromkeys(["tokenizer", *nlp.pipe_names], 0.0)
        # A component frees its charts when it takes another batch, so each group must be one.
        ends = np.cumsum([len(text) for text in self.texts]) // (3 * BATCH_WORDS)
        groups = [[self.texts[i] for i in np.flatnonzero(ends == end)] for end in np.unique(ends)]
        for number, docs in enumerate(groups):
            for name, pipe in [("tokenizer", nlp.tokenizer), *nlp.pipeline]:
                start = time.process_time()
                docs = list(pipe.pipe(docs, batch_size=len(docs)))
                spent[name] += (time.process_time() - start) * (number >= len(groups) // 4)
        total = sum(spent.values())
        yield "stages: " + ", ".join(f"{name} {value / total:.0%}" for name, value in spent.items())
        lexical = sum(spent.get(name, 0) for name in LEXICAL) / (total - spent.get("ner", 0))
        yield f"reranker and corrector: {lexical:.0%} of the time without entities"
        forests = [s.forest for doc in docs for s in parsed_sentences(doc, "The benchmark")]
        size = sum(forest.arcs.nbytes + forest.siblings.nbytes for forest in forests)
        yield f"Forest: {size / sum(map(len, docs)):.0f} bytes a token"

    def nbest(self) -> Iterator[str]:
        def fifty() -> None:
            for doc in self._ours.pipe(self.texts[:400]):
                for sent in doc.sents:
                    sent._.nbest(50)

        one, many = race(partial(self._run, self._ours, self.texts[:400]), fifty, rounds=3)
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
        one, two = race(partial(count, 1), partial(count, 2), rounds=1, clock=time.perf_counter)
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
    parser.add_argument("--as-installed", action="store_true")
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    arguments = parser.parse_args()
    benchmarks = Benchmarks(arguments.text, arguments.model, arguments.as_installed)
    for name in arguments.only:
        for line in getattr(benchmarks, name)():
            print(line, flush=True)


if __name__ == "__main__":
    main()
