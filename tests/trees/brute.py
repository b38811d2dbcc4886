"""Random small forests, and their trees by plain enumeration."""

from itertools import product

import numpy as np
from hypothesis import strategies as st

from spacy_lexaff.trees.forest import Forest
from spacy_lexaff.trees.records import ARC, SIBLING

LABELS = ("ROOT", "dep", "a", "b")


def ancestors(heads, word):
    path = [word]
    while heads[word] != word and heads[word] not in path:
        word = heads[word]
        path.append(word)
    return path


def is_valid(heads):
    roots = [word for word, head in enumerate(heads) if word == head]
    return len(roots) == 1 and all(ancestors(heads, w)[-1] == roots[0] for w in range(len(heads)))


def is_projective(heads):
    return all(
        head in ancestors(heads, word)
        for dep, head in enumerate(heads)
        for word in range(min(dep, head), max(dep, head))
    )


def sibling_pairs(heads):
    for head in range(len(heads)):
        for side in (range(head - 1, -1, -1), range(head + 1, len(heads))):
            deps = [dep for dep in side if heads[dep] == head]
            yield from ((head, inner, outer) for inner, outer in zip(deps, deps[1:]))


def all_trees(forest):
    """(score, arc indices) of every single-root tree that the Forest allows, best first."""
    rows = forest.arcs.tolist()
    siblings = {row[:3]: row[3] for row in forest.siblings.tolist()}
    options = [[i for i, row in enumerate(rows) if row[1] == dep] for dep in range(forest.n)]
    found = []
    for picks in product(*options):
        heads = [rows[i][0] for i in picks]
        if is_valid(heads) and (forest.crossing or is_projective(heads)):
            pairs = sum(siblings.get(pair, 0) for pair in sibling_pairs(heads))
            found.append((sum(rows[i][3] for i in picks) + pairs, picks))
    return sorted(found, reverse=True)


def random_forest(n, seed, density=0.6, labels=LABELS):
    rng, arcs = np.random.default_rng(seed), []
    for dep, head in product(range(n), repeat=2):
        if head == max(dep - 1, 0) or rng.random() < density:
            count = 1 + (rng.random() < 0.3)
            names = [0] if head == dep else rng.choice(range(1, len(labels)), count, replace=False)
            arcs += [(head, dep, name, 2 * rng.normal()) for name in names]
    siblings = [
        (head, inner, outer, rng.normal())
        for head, inner, outer in product(range(n), repeat=3)
        if (head < inner < outer or outer < inner < head) and rng.random() < 0.9
    ]
    return Forest(n, np.array(arcs, ARC), np.array(siblings, SIBLING), labels)


seeds = st.integers(0, 2**20)
forests = st.builds(random_forest, st.integers(1, 5), seeds, st.sampled_from([0.3, 0.6, 1.0]))
trees = (
    st.integers(1, 8)
    .flatmap(
        lambda n: st.tuples(st.permutations(range(n)), st.lists(seeds, min_size=n, max_size=n))
    )
    .map(lambda drawn: _tree(*drawn))
)


def _tree(order, draws):
    heads = [0] * len(order)
    for i, (word, draw) in enumerate(zip(order, draws)):
        heads[word] = order[draw % i] if i else word
    return heads
