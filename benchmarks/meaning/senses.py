"""Senses on pseudo-words: two nouns of like frequency are merged, and clustering must part them.

    python benchmarks/meaning/senses.py PARSED dev|test

Each method clusters its items in two, and each of the pseudo-word's sentences goes to the cluster
whose contexts are nearest. The score is the share that the better naming of the two gets right.
"""

import random
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.papers.meaning import contexts_of
from spacy_lexaff.papers.views.compounds import MIN_COMPOUNDS, Contexts, centres, cluster, commonest
from spacy_lexaff.treebank.conllu import read_all
from spacy_lexaff.util.files import list_files

BAND = 20  # nouns are paired within bands of frequency


def pseudo_words(contexts: Contexts, part: str) -> list[tuple[str, str]]:
    nouns = [n for n in contexts.ids if len(commonest(contexts.links[n], True)) > MIN_COMPOUNDS]
    rng, pairs = random.Random(0), []
    for start in range(0, len(nouns), BAND):
        rng.shuffle(band := nouns[start : start + BAND])
        pairs += zip(band[::2], band[1::2])
    return pairs[["dev", "test"].index(part) :: 2]


def report(contexts: Contexts, part: str) -> None:
    scores = defaultdict(list)
    for pair in (pairs := pseudo_words(contexts, part)):
        links = [link for noun in pair for link in contexts.links[noun]]
        around = np.concatenate([contexts.around(noun, contexts.links[noun]) for noun in pair])
        second = np.arange(len(links)) >= len(contexts.links[pair[0]])
        firsts = np.unique([link.sentence for link in links], return_index=True)[1]
        for name, compounds, own_vectors in (
            ("compounds, by their contexts", True, False),
            ("compounds, by their modifiers", True, True),
            ("plain collocates", False, True),
            ("plain collocates, by their contexts", False, False),
        ):
            items = [p for p in commonest(links, compounds) if links[p[0]].lemma in contexts.ids]
            vectors = [
                contexts.vectors[contexts.ids[links[p[0]].lemma]]
                if own_vectors
                else around[p].mean(0)
                for p in items
            ]
            labels = cluster(np.array(vectors), 2)
            pooled = np.array([around[p].mean(axis=0) for p in items])
            found = (around[firsts] @ centres(pooled, labels).T).argmax(axis=1)
            share = (found == second[firsts]).mean()
            scores[name].append(max(share, 1 - share))
        scores["one sense"].append(max(second[firsts].mean(), 1 - second[firsts].mean()))
    print(len(pairs), "pseudo-words")
    for name, own in scores.items():
        print(f"{name}: {np.mean(own):.1%}")


def main(parsed: str, part: str) -> None:
    report(contexts_of(read_all(list_files([Path(parsed)])), load_scheme()), part)


if __name__ == "__main__":
    main(*sys.argv[1:])
