from dataclasses import replace

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.evaluation.diagnostics import oracle_rows, resource_rows
from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.grammar._analysis import Analysis, repeated_function
from spacy_lexaff.lexicon.thesaurus import Section, Thesaurus
from spacy_lexaff.rerank._frame_scores import FrameScores
from spacy_lexaff.rerank.frame_statistics import FrameStatistics
from spacy_lexaff.rerank.revision import RerankInput
from spacy_lexaff.rerank.tree_features import MAX_LOSS, edits, weigh
from spacy_lexaff.training.frame_fitting import earned_changes, fit_frames, frame_choices
from spacy_lexaff.trees.forest import MAX_K

from ..helpers import UD, analysis, lexicon, rerank_input
from ..trees.brute import random_forest, seeds

GIVE = "il/PRON/1/nsubj donner/VERB/1/ROOT livre/NOUN/1/obj à/ADP/4/case ami/NOUN/2/nmod"
GIVE_GOLD = GIVE.replace("2/nmod", "1/obl:arg")
TO_VERB = (4, 1, "obl:arg", -0.5)
TWO, THREE = "V(obj:N,suj:N)", "V(a_obj:N,obj:N,suj:N)"
BOTH = [("donner", TWO, 20), ("donner", THREE, 30)]
LOW = {"T": 0.5, "A": 0.5, "L": 0.5}


def subcat(source, **config):
    pipe = spacy.blank("xx").add_pipe("lexaff_subcat", config=config)
    pipe.set_lexicon(source)
    return pipe


def revised(pipe, example):
    return (pipe.revise([example])[0] or example).forest.best


@pytest.mark.parametrize("integration", ["post-processing", "double-parsing"])
@pytest.mark.parametrize(
    "frames, config, head",
    [
        ({"T": BOTH}, {"method": "phi"}, 2),
        ({"T": BOTH[1:]}, {"method": "phi"}, 1),
        ({"T": BOTH}, {"alphas": LOW}, 1),
        ({"T": BOTH}, {"alphas": LOW | {"T": 1.0}}, 2),
        ({"A": BOTH}, {"method": "phi", "threshold": 20}, 1),
        ({"A": BOTH}, {"method": "phi", "threshold": 30}, 2),
        ({"T": BOTH[:1], "L": BOTH[1:]}, {"alphas": LOW, "resources": "TL"}, 2),
        ({"T": BOTH[:1], "L": BOTH[1:]}, {"alphas": LOW, "resources": "LT"}, 1),
        ({"T": [("autre", TWO, 1)], "L": BOTH[1:]}, {"alphas": LOW, "resources": "TL"}, 1),
    ],
)
def test_selection_functions_and_back_off(frames, config, head, integration):
    pipe = subcat(lexicon(**frames), integration=integration, **config)
    assert revised(pipe, rerank_input(GIVE, TO_VERB)).heads[4] == head


def two_verbs():
    second = " donner/VERB/1/dep sac/NOUN/5/obj à/ADP/8/case ami/NOUN/6/nmod"
    gold = analysis(GIVE_GOLD + second.replace("6/nmod", "5/obl:arg"))
    return rerank_input(GIVE + second, TO_VERB, (8, 5, "obl:arg", -0.6)), gold


def test_recombining_builds_a_tree_outside_the_n_best():
    example, gold = two_verbs()
    pipe = subcat(lexicon(T=[*BOTH[1:], ("donner", "V(a_obj:N,obj:N)", 1)]), method="phi", n_best=3)
    assert gold.heads not in [tree.heads for tree in example.forest.kbest(3)]
    assert revised(pipe, example).heads == gold.heads


def test_oracle_and_coverage():
    example, gold = two_verbs()
    rows = oracle_rows(ParsedDevSet([example], [gold]))
    assert [(row["sas_reranking"], row["sas_recombining"]) for row in rows[:3]] == [
        (0, 0),
        (50, 50),
        (100, 100),
    ]
    row = resource_rows([gold], lexicon(T=BOTH))[0]
    assert (row["frames"], row["lexical_types"], row["syntactic_occurrences"]) == (2, 100, 50)


def test_the_rerankers_corrections_stand():
    pipe = subcat(lexicon(T=BOTH[1:]), method="phi")
    assert revised(pipe, replace(rerank_input(GIVE, TO_VERB), settled=frozenset({4}))).heads[4] == 2


@pytest.mark.parametrize("alternatives, label", [([(1, 2, "iobj", -3.0)], "iobj"), ([], "dep")])
def test_no_verb_keeps_two_subjects(alternatives, label):
    example = rerank_input("je/PRON/2/nsubj vous/PRON/2/nsubj parler/VERB/2/ROOT", *alternatives)
    tree = revised(subcat(lexicon()), example)
    assert sum(h == 2 and name == "nsubj" for h, name in zip(tree.heads, tree.labels)) == 1
    assert not alternatives or tree.labels == ["nsubj", label, "ROOT"]
    assert subcat(lexicon(), unique=False).revise([example]) == [None]


@given(st.integers(3, 7), seeds, st.sets(st.integers(0, 2)))
def test_uniqueness_always_ends_in_a_tree_and_rules_out_nothing_else(n, seed, settled):
    forest = random_forest(n, seed, 0.3, labels=("ROOT", "obj", "nsubj"))
    forest = replace(forest, labels=(*forest.labels, "dep"))
    example = RerankInput(UD, analysis("voir/VERB/0/ROOT " * n).terms, forest, frozenset(settled))
    after = (subcat(lexicon(), method="none").revise([example])[0] or example).forest
    assert not repeated_function(UD, after.best.heads, after.best.labels)
    ruled_out = after.arcs[after.arcs["score"] == -np.inf]
    assert set(ruled_out["label"]) <= {1, 2}


def test_an_unseen_frame_borrows_from_named_neighbours():
    verbs = Section(["offrir", "donner"], np.array([[1], [0]]), np.array([[0.5], [0.5]]))
    source = replace(lexicon(T=BOTH[1:]), thesaurus=Thesaurus({"V": verbs}))
    example = rerank_input(GIVE.replace("donner", "offrir"), TO_VERB)
    assert subcat(source, method="phi").revise([example]) == [None]
    evidence = subcat(source, method="phi", smoothing=True).revise([example])[0].evidence[4]
    assert evidence["new"]["neighbours"] == ["donner"] and "donner" in evidence["text"]


def test_mira_learns_frame_preferences_that_carry_to_other_verbs():
    counts = [(v, THREE, 50) for v in ("donner", "offrir")] + [
        (v, TWO, 50) for v in ("lire", "voir")
    ]
    pipe, read = subcat(lexicon(A=counts), method="learned"), GIVE.replace("donner", "lire")
    dev_set = ParsedDevSet(
        [rerank_input(GIVE, TO_VERB), rerank_input(read, TO_VERB)] * 40,
        [analysis(GIVE_GOLD), analysis(read)] * 40,
    )
    choices = frame_choices(dev_set, pipe.statistics, 10)
    pipe.weights = fit_frames(choices)
    examples = [rerank_input(GIVE.replace("donner", verb), TO_VERB) for verb in ("offrir", "voir")]
    assert [revised(pipe, example).heads[4] for example in examples] == [1, 2]

    (earned,) = earned_changes(choices, [1.0], pipe.is_supported).values()
    assert len(earned) == 1 and earned[0].startswith("move +")
    for changes, head in ((earned, 1), ([], 2)):
        pipe.settings = replace(pipe.settings, changes=changes)
        assert revised(pipe, examples[0]).heads[4] == head


def test_a_kind_of_change_that_often_harms_is_not_earned():
    pipe = subcat(lexicon(A=[("donner", THREE, 50)]), method="learned")
    golds = [
        analysis(GIVE_GOLD),
        analysis(GIVE),
        analysis(GIVE_GOLD),
        analysis(GIVE),
        analysis(GIVE_GOLD),
    ]
    dev_set = ParsedDevSet([rerank_input(GIVE, TO_VERB)] * 200, golds * 40)
    choices = frame_choices(dev_set, pipe.statistics, 10)
    pipe.weights, pipe.settings = fit_frames(choices), replace(pipe.settings, weight=30.0)
    assert revised(pipe, dev_set.inputs[0]).heads[4] == 1
    assert earned_changes(choices, [30.0], pipe.is_supported) == {30.0: []}


@given(st.integers(2, 5), seeds)
def test_each_edit_is_the_best_tree_with_one_of_its_arcs(n, seed):
    forest = random_forest(n, seed, labels=("ROOT", "obj", "nsubj"))
    example = RerankInput(UD, analysis("voir/VERB/0/ROOT " * n).terms, forest)
    best, *others = forest.kbest(MAX_K)
    arcs = [set(zip(range(n), tree.heads, tree.labels)) for tree in (best, *others)]
    expected = {}
    for arc in set().union(*arcs) - arcs[0]:
        rank = next(i for i, tree in enumerate(arcs) if arc in tree)
        tree = others[rank - 1]
        changed = Analysis(UD, example.terms, tree.heads, tree.labels)
        if tree.score > best.score - MAX_LOSS and any(
            changed.frame(verb) != example.analysis.frame(verb) for verb in range(n)
        ):
            expected[frozenset(arcs[rank] - arcs[0])] = tree.score - best.score
    found = {frozenset(edit.arcs): edit.score for edit in edits(example, 100)}
    assert found == pytest.approx(expected)


@pytest.mark.parametrize("verb", ["donner", "dormir", "inconnu"])
@pytest.mark.parametrize("frame", ["V(suj:N)", "V(a_obj:N,obj:N,suj:N)", "V(refl:N)", "V()"])
def test_compiled_scores_are_the_weighted_features(verb, frame):
    counts = lexicon(
        T=[("donner", "V(obj:N,suj:N)", 12), ("dormir", "V(suj:N)", 3)],
        A=[("donner", "V(a_obj:N,obj:N,suj:N)", 90), ("dormir", "V(suj:N)", 40)],
        L=[("donner", "V(a_obj:N,obj:N,suj:N)", 1)],
    ).frames
    features = FrameStatistics(counts).features(verb, frame)
    weights = dict(zip(features, np.random.default_rng(0).normal(size=len(features))))
    assert FrameScores(counts, weights).score(verb, frame) == pytest.approx(
        weigh(features, weights)
    )
