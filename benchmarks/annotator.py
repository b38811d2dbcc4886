"""What the editor saves a simulated annotator, who knows the gold trees.

    python benchmarks/annotator.py corrections MODEL GOLD.conllu
    python benchmarks/annotator.py learning MODEL POOL.conllu TEST.conllu [ARCS]
    python benchmarks/annotator.py latency MODEL FILE

`corrections` counts the edits that make every tree right, subtypes and punctuation aside, against
the errors of the first parse. `learning` fine-tunes on the least sure arcs of the pool, punctuation
aside, and on as many arcs in whole random sentences. `latency` times 200 edits while the file is
being parsed.
"""

import json
import random
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import Request, urlopen

import numpy as np

from spacy_lexaff.corpus.docs import bare_doc, from_span
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import scheme_for, stages
from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.finetuning import finetune, teaching_trees
from spacy_lexaff.treebank.given import with_checks
from spacy_lexaff.treebank.sentence import Sentence
from spacy_lexaff.treebank.validity import universal
from spacy_lexaff.trees.lifting import depth
from spacy_lexaff.web.editor.mending import Draft, Mender

# Which wrong word the annotator mends next, by its place and the heads that the page shows.
ORDERS: dict[str, Callable[[int, list[int]], int]] = {
    "left to right": lambda word, heads: word,
    "from the root down": lambda word, heads: depth(heads, word),
}


def wrong_words(sentence: Sentence, gold: Sentence, labelled: bool) -> list[int]:
    return [
        i
        for i, (own, right) in enumerate(zip(sentence.words, gold.words))
        if own.head != right.head or labelled and universal(own.label) != universal(right.label)
        if right.upos != "PUNCT"
    ]


def corrections(model: str, path: str) -> None:
    mender, golds = Mender(nlp := load_model(model)), read_gold(Path(path))
    parses = [from_span(doc[:]) for doc in nlp.pipe(bare_doc(nlp.vocab, [s]) for s in golds)]
    for labelled, (name, order) in product((False, True), ORDERS.items()):
        errors = edits = 0
        for parse, gold in zip(parses, golds):
            draft = Draft(parse)
            errors += len(wrong_words(parse, gold, labelled))
            while wrong := wrong_words(draft.sentence, gold, labelled):
                heads = [word.head for word in draft.sentence.words]
                _, word = min((order(word, heads), word) for word in wrong)
                right = gold.words[word]
                draft = mender.correct(draft, word, {"head": right.head, "label": right.label})
                edits += 1
        kind = "heads and labels" if labelled else "heads"
        print(f"{kind}, {name}: {edits} edits for {errors} errors, {1 - edits / errors:.1%} saved")


def latency(model: str, path: str) -> None:
    with TemporaryDirectory() as folder:
        options = "--model", model, "--no-browser", "--output", f"{folder}/result.conllu"
        command = [sys.executable, "-m", "spacy_lexaff", "annotate", path, *options]
        start, server = time.perf_counter(), subprocess.Popen(command, stdout=subprocess.PIPE)
        address = server.stdout.readline().decode().strip()  # type: ignore[union-attr]

        def ask(name: str, **request: object) -> dict:
            headers = {"Content-Type": "application/json", "Origin": address.rsplit("/", 2)[0]}
            with urlopen(Request(address + name, json.dumps(request).encode(), headers)) as answer:
                return json.load(answer)

        try:
            while "id" not in ask("go"):
                time.sleep(0.1)
            print(f"the first sentence shows after {time.perf_counter() - start:.1f} s")
            times = []
            for _ in range(200):
                view, start = ask("go", move="next", order="file"), time.perf_counter()
                place = {name: view[name] for name in ("id", "revision")}
                ask("edit", action="set", word=0, fields={"head": len(view["words"]) - 1}, **place)
                times.append(1000 * (time.perf_counter() - start))
            print(
                f"edits: median, 95% and longest {np.percentile(times, [50, 95, 100]).round()} ms"
            )
            print(f"{view['status']['loaded']:.0%} of the file was parsed by then")
        finally:
            server.kill()


def with_checked_arcs(pool: list[Sentence], arcs: set[tuple[int, int]]) -> list[Sentence]:
    marked = [
        replace(
            s,
            words=[
                with_checks(w, ["head", "label"] * ((n, i) in arcs)) for i, w in enumerate(s.words)
            ],
        )
        for n, s in enumerate(pool)
    ]
    return teaching_trees(marked, only_checked=True)


def learning(model: str, pool_path: str, test_path: str, budget: str = "1000") -> None:
    nlp, pool, test = load_model(model), read_gold(Path(pool_path)), read_gold(Path(test_path))
    inputs = ParsedDevSet.parse(nlp, pool, scheme_for(nlp)).inputs
    sureness = np.concatenate([parsed.forest.arc_confidence() for parsed in inputs])
    arcs = [(n, i) for n, sentence in enumerate(pool) for i in range(len(sentence.words))]
    sureness[[word.upos == "PUNCT" for sentence in pool for word in sentence.words]] = 1.0
    places = random.Random(0).sample(range(len(pool)), len(pool))
    choices = {
        "doubtful arcs": [arcs[k] for k in np.argsort(sureness, kind="stable")],
        "whole sentences": sorted(arcs, key=lambda arc: places[arc[0]]),
    }
    *_, before = stages(nlp, test, raw=False).values()
    for name, ordered in choices.items():
        tuned, _, _ = finetune(
            model, with_checked_arcs(pool, set(ordered[: int(budget)])), [], 10, 0.0007
        )
        *_, after = stages(tuned, test, raw=False).values()
        print(f"{name}: LAS {before.scores['las']:.2f} to {after.scores['las']:.2f}")


if __name__ == "__main__":
    tasks: dict[str, Callable] = {f.__name__: f for f in (corrections, learning, latency)}
    tasks[sys.argv[1]](*sys.argv[2:])
