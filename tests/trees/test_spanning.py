"""The non-projective decoder, against enumeration."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from spacy_lexaff.trees.constraints import constrain, prefer
from spacy_lexaff.trees.records import NO_SIBLINGS

from . import brute

forests = brute.forests.map(lambda forest: replace(forest, siblings=NO_SIBLINGS, crossing=True))


@given(forests)
def test_the_n_best_are_exact(forest):
    expected = brute.all_trees(forest)[:30]
    found = forest.kbest(30)
    assert [tree.score for tree in found] == pytest.approx([s for s, _ in expected], abs=1e-4)
    assert len({tuple(tree.picks) for tree in found}) == len(found)
    assert all(brute.is_valid(tree.heads) for tree in found)


@given(forests)
@pytest.mark.parametrize("scale", [1, 60])
def test_the_marginals_are_exact(scale, forest):
    forest = forest.scaled(scale)
    trees, expected = brute.all_trees(forest), np.zeros(len(forest.arcs))
    total = np.logaddexp.reduce([score for score, _ in trees])
    for score, picks in trees:
        expected[list(picks)] += np.exp(score - total)
    assert forest.log_partition == pytest.approx(total, abs=1e-3)
    assert forest.marginals == pytest.approx(expected, abs=1e-3)


@given(forests, brute.seeds)
def test_constraints_give_the_best_tree_that_meets_them(forest, seed):
    trees = brute.all_trees(forest)
    wanted = trees[seed % len(trees)][1][seed % forest.n]
    head, dep, label, _ = forest.arcs[wanted].item()
    arc = dep, head, forest.labels[label]
    score, picks = next(tree for tree in trees if wanted in tree[1])
    assert constrain(forest, [arc]).best.score == pytest.approx(score, abs=1e-4)
    assert tuple(prefer(forest, [arc]).best.picks) == picks
    if others := [score for score, picks in trees if wanted not in picks]:
        assert constrain(forest, (), [arc]).best.score == pytest.approx(others[0], abs=1e-4)
