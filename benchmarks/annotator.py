"""What the editor saves a simulated annotator, who knows the gold trees.

    python benchmarks/annotator.py corrections MODEL GOLD.conllu
    python benchmarks/annotator.py learning MODEL POOL.conllu TEST.conllu [ARCS]

`corrections` counts the edits that make every tree right, subtypes and punctuation aside, against
the errors of the first parse. `learning` fine-tunes on the least sure arcs of the pool, and on as
many arcs in whole random sentences.
"""

import random
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from spacy_lexaff.annotate.mending import Draft, Mender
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

# Which wrong word the annotator mends next, by its place and the gold heads.
ORDERS: dict[str, Callable[[int, list[int]], int]] = {
    "left to right": lambda word, heads: word,
    "from the root down": lambda word, heads: depth(heads, word),
}


def wrong_words(sentence: Sentence, gold: Sentence) -> list[int]:
    return [
        i
        for i, (own, right) in enumerate(zip(sentence.words, gold.words))
        if (own.head, universal(own.label)) != (right.head, universal(right.label))
        and right.upos != "PUNCT"
    ]


def corrections(model: str, path: str) -> None:
    mender, golds = Mender(nlp := load_model(model)), read_gold(Path(path))
    parses = [from_span(doc[:]) for doc in nlp.pipe(bare_doc(nlp.vocab, [s]) for s in golds)]
    errors = sum(map(len, map(wrong_words, parses, golds)))
    for name, order in ORDERS.items():
        edits = 0
        for parse, gold in zip(parses, golds):
            draft, heads = Draft(parse), [word.head for word in gold.words]
            while wrong := wrong_words(draft.sentence, gold):
                word = min(wrong, key=lambda word: order(word, heads))  # noqa: B023
                draft = mender.correct(
                    draft, word, {"head": heads[word], "label": gold.words[word].label}
                )
                edits += 1
        print(f"{name}: {edits} edits for {errors} errors, {1 - edits / errors:.1%} saved")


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
    tasks: dict[str, Callable] = {"corrections": corrections, "learning": learning}
    tasks[sys.argv[1]](*sys.argv[2:])
