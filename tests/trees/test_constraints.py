import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.trees.constraints import ConstraintError, constrain, prefer

from .brute import all_trees, forests, is_valid, random_forest, seeds, trees


def holds(arc, heads, labels):
    return heads[arc[0]] == arc[1] and arc[2] in (None, labels[arc[0]])


def satisfies(tree, require, forbid):
    found = [holds(arc, tree.heads, tree.labels) for arc in (*require, *forbid)]
    return found == [True] * len(require) + [False] * len(forbid)


@given(forests, st.data())
def test_constrained_decoding_matches_enumeration(forest, data):
    word = st.integers(0, forest.n - 1)
    arcs = st.lists(st.tuples(word, word, st.sampled_from([None, None, "a", "b"])), max_size=2)
    require, forbid = data.draw(arcs), data.draw(arcs)
    every = [forest.read(list(picks), score) for score, picks in all_trees(forest)]
    expected = [tree.score for tree in every if satisfies(tree, require, forbid)]
    try:
        found = constrain(forest, require, forbid).kbest(20)
    except ConstraintError:
        assert not expected
        return
    assert found and all(is_valid(t.heads) and satisfies(t, require, forbid) for t in found)
    if expected:
        assert [tree.score for tree in found] == pytest.approx(expected[:20])


@given(trees, seeds, st.data())
def test_any_part_of_any_tree_can_be_required(heads, seed, data):
    forest = random_forest(len(heads), seed, density=0.1)
    kept = data.draw(st.lists(st.booleans(), min_size=len(heads), max_size=len(heads)))
    require = [(d, h, "ROOT" if d == h else "a") for d, h in enumerate(heads) if kept[d]]
    for result in (constrain(forest, require), prefer(forest, require)):
        assert is_valid(result.best.heads) and satisfies(result.best, require, [])
        assert result.kbest(3)[0][:2] == result.best[:2]


def test_prefer_keeps_the_alternatives():
    forest = random_forest(4, 1, density=1.0)
    other = forest.kbest(9)[-1]
    result = prefer(forest, list(zip(range(4), other.heads, other.labels)))
    assert result.best[:2] == other[:2]
    assert len(result.kbest(1000)) == len(forest.kbest(1000))


@pytest.mark.parametrize(
    "require, forbid, message",
    [
        (
            [(0, 1, None), (1, 0, None)],
            [],
            r"\(10, 11, None\), \(11, 10, None\): they form a cycle",
        ),
        ([(0, 0, None), (1, 1, None)], [], "one root"),
        ([(0, 1, None), (0, 2, None)], [], "one head"),
        ([(0, 1, "a")], [(0, 1, None)], "required and forbidden"),
        ([(0, 1, "zzz")], [], "'zzz' is unknown"),
        ([(0, 1, "ROOT")], [], "only the root"),
        ([(0, 9, None)], [], "outside"),
        (
            [],
            [(1, 2, "a"), *((0, h, None) for h in range(3))],
            r"forbidding \(10, 10, None\), \(10, 11",
        ),
    ],
)
def test_impossible_constraints_are_named(require, forbid, message):
    with pytest.raises(ConstraintError, match=message):
        constrain(random_forest(3, 0), require, forbid, names=[10, 11, 12])
