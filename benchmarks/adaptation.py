"""What `adapt` gains in a domain, and loses outside it, with more and more corrected trees.

    python benchmarks/adaptation.py MODEL RAW DOMAIN.conllu OTHER.conllu [TREES ...]

The gold trees of the domain stand in for a person's corrections. A pool of them, as large as the
largest number of TREES, is set aside at random, and the rest give the score. From the pool, the
trees are those that `--to-correct` would choose, and then as many random ones.
"""

import random
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages
from spacy_lexaff.pipeline.loading import load_model
from spacy_lexaff.training.adaptation import Reading, adapt
from spacy_lexaff.training.worth_correcting import choose_sentences
from spacy_lexaff.treebank.sentence import Sentence


def main(model: str, raw: str, domain: str, other: str, *counts: str) -> None:
    trees, sizes = read_gold(Path(domain)), sorted(map(int, counts))
    random.Random(0).shuffle(trees)
    pool, test = trees[: max(sizes, default=0)], trees[max(sizes, default=0) :]
    by_text, outside = {tree.text: tree for tree in pool}, read_gold(Path(other))

    def show(name: str, pipeline: str | Path) -> None:
        nlp = load_model(pipeline)
        last = [[*stages(nlp, gold, raw=False).values()][-1] for gold in (test, outside)]
        print(f"{name}: LAS {last[0].scores['las']:.2f}, outside {last[1].scores['las']:.2f}")

    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "adapted")

        def run(name: str, corrected: list[Sentence]) -> None:
            with redirect_stdout(sys.stderr):
                adapt([Path(raw)], output, model, Reading(), trees=corrected)
            show(name, output)

        show("before", model)
        run("raw text alone", [])
        order = choose_sentences(load_model(output), by_text, len(pool))
        chosen = [by_text[text] for text in order if text in by_text]
        for size in sizes:
            if size < len(pool):
                run(f"{size} chosen trees", chosen[:size])
            run(f"{size} random trees", pool[:size])


if __name__ == "__main__":
    main(*sys.argv[1:])
