import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.trees import lifting
from spacy_lexaff.trees.forest import MAX_K, Forest
from spacy_lexaff.trees.loss import tree_loss
from spacy_lexaff.trees.pruning import prune
from spacy_lexaff.trees.records import ARC, NO_SIBLINGS

from .brute import (
    LABELS,
    all_trees,
    forests,
    is_projective,
    is_valid,
    random_forest,
    seeds,
    sibling_pairs,
    trees,
)


@given(forests)
def test_best_tree_is_exact(forest):
    score, picks = all_trees(forest)[0]
    assert tuple(forest.best.picks) == picks
    assert forest.best.score == pytest.approx(score)


@given(forests, st.sampled_from([1, 3, 100, 400]))
def test_kbest_is_exact_sorted_and_distinct(forest, k):
    found, expected = forest.kbest(k), all_trees(forest)[:k]
    assert [tree.score for tree in found] == pytest.approx([score for score, _ in expected])
    assert [tuple(tree.picks) for tree in found] == [picks for _, picks in expected]
    assert len({(*tree.heads, *tree.labels) for tree in found}) == len(found)


@given(forests)
def test_kbest_resumes_after_exhaustion(forest):
    forest.kbest(2)
    first = [tree.score for tree in forest.kbest(MAX_K)]
    assert [tree.score for tree in forest.kbest(MAX_K)] == first
    assert len(first) == len(all_trees(forest))


@given(forests)
def test_marginals_are_exact(forest):
    found = all_trees(forest)
    total = np.logaddexp.reduce([score for score, _ in found])
    arcs, siblings = np.zeros(len(forest.arcs)), np.zeros(len(forest.siblings))
    for score, picks in found:
        arcs[list(picks)] += np.exp(score - total)
        pairs = set(sibling_pairs(forest.arcs["head"][list(picks)].tolist()))
        siblings += np.exp(score - total) * np.array(
            [r[:3] in pairs for r in forest.siblings.tolist()]
        )
    assert forest.log_partition == pytest.approx(total, abs=1e-5)
    assert forest.marginals == pytest.approx(arcs, abs=1e-5)
    assert forest.chart.marginals()[2] == pytest.approx(siblings, abs=1e-5)


@given(forests, st.data())
def test_a_shifted_forest_equals_one_built_anew(forest, data):
    amounts = st.sampled_from([-np.inf, -1.25, 0.0, 2.5])
    shifts = data.draw(st.lists(amounts, min_size=len(forest.arcs), max_size=len(forest.arcs)))
    shifted = forest.shifted(range(len(shifts)), shifts)
    assert shifted.arcs["score"] == pytest.approx(forest.arcs["score"] + shifts, abs=1e-5)
    fresh = Forest(forest.n, shifted.arcs, forest.siblings, forest.labels)
    assert shifted.has_tree == fresh.has_tree
    if fresh.has_tree:
        assert shifted.marginals == pytest.approx(fresh.marginals, abs=1e-5)
        scores = [[tree.score for tree in each.kbest(400)] for each in (shifted, fresh)]
        assert scores[0] == pytest.approx(scores[1])


def test_marginals_survive_more_trees_than_a_float_can_count():
    n = 700
    scores = -100.0 * (np.abs(np.subtract.outer(range(n), range(n))) > 4).astype(np.float32)
    forest = Forest(n, *prune(scores, 1.0, 9), LABELS)
    assert forest.log_partition > np.log(np.finfo(float).max)
    assert np.bincount(forest.arcs["dep"], forest.marginals) == pytest.approx(np.ones(n))


@given(forests)
def test_tree_loss_marginalizes_over_unannotated_words(forest):
    found = all_trees(forest)
    arc = found[-1][1][0]
    wrong = (forest.arcs["dep"] == 0) & (np.arange(len(forest.arcs)) != arc)
    allowed = np.logaddexp.reduce([score for score, picks in found if picks[0] == arc])
    loss = tree_loss(forest.chart, wrong)[0]
    assert loss == pytest.approx(forest.log_partition - allowed, abs=1e-4)


@given(
    st.integers(1, 30), seeds, st.sampled_from([0.0, 1.0, 50.0]), st.integers(1, 4), st.booleans()
)
def test_pruning_always_leaves_a_tree(n, seed, margin, max_heads, tied):
    scores = 5 * np.random.default_rng(seed).normal(size=(n, n)).astype(np.float32) * (not tied)
    arcs, siblings = prune(scores, margin, max_heads)
    assert is_valid(Forest(n, arcs, siblings, LABELS).best.heads)
    assert len(arcs) <= n * (max_heads + 1)


@given(trees)
def test_lifting_is_projective_and_lowering_restores_a_single_lift(heads):
    labels = [f"l{i}" for i in range(len(heads))]
    lifted, marked = lifting.lift(heads, labels)
    assert is_valid(lifted) and is_projective(lifted)
    assert bool(lifting.nonprojective(heads)) != is_projective(heads)
    lowered, names = lifting.lower(lifted, marked)
    assert is_valid(lowered) and names == labels
    if sum(a != b for a, b in zip(heads, lifted)) <= 1:
        assert lowered == heads


@given(st.integers(2, 5), seeds)
def test_kbest_over_lifted_labels_matches_enumeration(n, seed):
    forest = random_forest(n, seed, labels=("ROOT", "a", "b", "a||b"))
    expected = {}
    for score, picks in all_trees(forest):
        arcs = forest.arcs[list(picks)]
        heads, labels = lifting.lower(
            arcs["head"].tolist(), [forest.labels[i] for i in arcs["label"]]
        )
        expected.setdefault((*heads, *labels), score)
    found = forest.kbest(100)
    assert [(*tree.heads, *tree.labels) for tree in found] == list(expected)[:100]
    assert all(is_valid(tree.heads) for tree in found)


@pytest.mark.parametrize("k", [0, -1, MAX_K + 1, 2.5, True])
def test_k_outside_the_limit_is_refused(k):
    with pytest.raises(ValueError, match=str(MAX_K)):
        random_forest(3, 0).kbest(k)


def test_damaged_arcs_are_refused():
    with pytest.raises(ValueError, match="outside"):
        Forest(2, np.array([(7, 0, 1, 0.0)], ARC), NO_SIBLINGS, LABELS).kbest(1)
