import re
from dataclasses import replace

import numpy as np
import pytest
import spacy

from spacy_lexaff.evaluation.diagnostics import configuration_rows
from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.factors import factorize
from spacy_lexaff.lexicon.thesaurus import Section, Thesaurus
from spacy_lexaff.rerank import features
from spacy_lexaff.rerank.affinities import Affinities
from spacy_lexaff.rerank.binned_model import bin_edges
from spacy_lexaff.rerank.candidates import find_candidates
from spacy_lexaff.training.fitting import fit_binned, fit_learned

from ..conftest import ROOT
from ..helpers import analysis, lexicon, rerank_input

CUT = "couper/VERB/0/ROOT pain/NOUN/0/obj avec/ADP/3/case couteau/NOUN/1/nmod"
CUT_GOLD = CUT.replace("1/nmod", "0/obl:mod")
BUTTER = CUT.replace("couteau", "beurre")
TO_VERB = (3, 0, "obl:mod", -1.0)
PAIRS = [
    ("VavecN", "couper", "couteau", 9),
    ("NavecN", "pain", "beurre", 9),
    ("VavecN", "couper", "scie", 1),
]


def reranker(source=None, **config):
    pipe = spacy.blank("xx").add_pipe("lexaff_reranker", config=config)
    pipe.set_lexicon(source or lexicon(PAIRS))
    return pipe


def heads(pipe, example):
    return (pipe.revise([example])[0] or example).forest.best.heads


@pytest.mark.parametrize(
    "config, head",
    [
        ({"alpha": 2.7}, 1),  # the parser's head has e = 2.718 times the probability
        ({"alpha": 2.8}, 0),
        ({"alpha": 1.0, "n_best": 50}, 0),  # but each head is in one of the two trees
        ({"alpha": 0.9, "n_best": 50}, 1),
        ({"alpha": 9.0, "configurations": "paper"}, 1),
    ],
)
def test_the_confidence_rule(config, head):
    assert heads(reranker(**config), rerank_input(CUT, TO_VERB))[3] == head


def test_the_evidence_has_the_counts_and_the_old_arc_stays_an_alternative():
    forest, evidence = reranker(alpha=5.0).revise([rerank_input(CUT, TO_VERB)])[0]
    assert evidence[3]["new"]["affinity"] == pytest.approx((9 / 10 + 9 / 9) / 2)
    assert "'couper avec couteau' was seen 9 times" in evidence[3]["text"]
    assert [arc[:2] for arc in forest.alternatives(3)] == [(0, "obl:mod"), (1, "nmod")]


def test_double_parsing_mends_what_post_processing_leaves():
    example = rerank_input(CUT + " frais/ADJ/1/amod", TO_VERB, (4, 3, "amod", -0.5))
    assert heads(reranker(alpha=9.0, integration="post-processing"), example)[3:] == [0, 1]
    assert heads(reranker(alpha=9.0, integration="double-parsing"), example)[3:] == [0, 3]


def test_an_unseen_pair_borrows_from_named_neighbours():
    nouns = Section(["canif", "couteau"], np.array([[1], [0]]), np.array([[0.5], [0.5]]))
    source = replace(
        lexicon([*PAIRS, ("OBJ", "tenir", "canif", 2)]), thesaurus=Thesaurus({"N": nouns})
    )
    example = rerank_input(CUT.replace("couteau", "canif"), TO_VERB)
    assert reranker(source, alpha=5.0).revise([example]) == [None]
    pipe = reranker(source, alpha=5.0, smoothing=True)
    evidence = pipe.revise([example])[0].evidence[3]
    assert evidence["new"]["neighbours"] == [["couper", "couteau", 9]]
    assert "couper avec couteau" in evidence["text"]
    found = example.analysis.occurrence(3, 0, "obl:mod")
    assert pipe.affinities.smoothed(pipe.affinities.keys([found])).pair == pytest.approx([0.5 * 9])


def training_trial(votes=((), ())):
    inputs = [
        replace(rerank_input(text, TO_VERB), votes=v) for text, v in zip((CUT, BUTTER), votes)
    ]
    return ParsedDevSet(inputs * 300, [analysis(CUT_GOLD), analysis(BUTTER)] * 300)


@pytest.mark.parametrize("method", ["equal-width", "equal-frequency", "learned"])
def test_trained_methods_learn_to_trust_the_counts(method):
    dev_set = training_trial()
    pipe = (
        reranker(method="learned")
        if method == "learned"
        else reranker(method="features", binning=method)
    )
    with pytest.raises(ValueError, match="no weights"):
        pipe.revise(dev_set.inputs)
    if method == "learned":
        pipe.learned = fit_learned(dev_set, pipe.affinities, [])
    else:
        pipe.binned[method] = fit_binned(dev_set + dev_set, pipe.affinities, 4, method)
    pipe.settings = replace(pipe.settings, weight=3.0)
    pipe.from_bytes(pipe.to_bytes())
    assert [heads(pipe, example)[3] for example in dev_set.inputs[:2]] == [0, 1]


def with_margin(rows, margin=0.0):
    """Its network has learned to move every phrase to the verb, whatever the counts."""
    dev_set = ParsedDevSet([rerank_input(CUT, TO_VERB)] * 300, [analysis(CUT_GOLD)] * 300)
    pipe = reranker(lexicon([("#V", "couper", "", 100), ("#N", "pain", "", 100), *rows]))
    pipe.learned = fit_learned(dev_set, pipe.affinities, [])
    pipe.settings = replace(pipe.settings, method="learned", weight=3.0, margin=margin)
    return pipe


@pytest.mark.parametrize(
    "rows, words",
    [
        (PAIRS, "'couper avec couteau' was seen 9 times, and 'pain avec couteau' never"),
        ([("VavecN", "couper", "scie", 20)], "'couper' takes 'avec' in 20% of its uses"),
        ([], None),
        ([("VavecN", "couper", "scie", 2)], None),  # too few
        ([("VavecN", "couper", "scie", 20), ("NavecN", "pain", "sel", 15)], None),  # too close
        ([("VavecN", "couper", "scie", 20), ("NavecN", "pain", "couteau", 2)], None),
    ],
)
def test_with_a_margin_a_change_needs_counts_and_cites_them(rows, words):
    example = rerank_input(CUT, TO_VERB)
    assert heads(with_margin(rows, None), example)[3] == 0
    assert heads(with_margin(rows, 50.0), example)[3] == 1
    assert heads(pipe := with_margin(rows), example)[3] == (0 if words else 1)
    if words:
        assert words in pipe.revise([example])[0].evidence[3]["text"]


def test_with_a_margin_no_head_gets_a_second_object():
    pipe = with_margin([("OBJ", "couper", "couteau", 9)])
    for pain, head in (("0/obj", 1), ("0/nsubj", 0)):
        text = f"couper/VERB/0/ROOT pain/NOUN/{pain} couteau/NOUN/1/nmod"
        example = rerank_input(text, (2, 0, "obj", -0.5))
        dev_set = ParsedDevSet([example] * 300, [analysis(text.replace("1/nmod", "0/obj"))] * 300)
        pipe.learned = fit_learned(dev_set, pipe.affinities, [])
        assert heads(pipe, example)[2] == head


def test_a_teachers_odds_outweigh_its_best_tree():
    odds = {3: [(0, "obl:mod", 0.9), (1, "nmod", 0.1)]}
    example, pipe = rerank_input(CUT, TO_VERB), reranker(method="learned")
    for given, head in (({}, 1), (odds, 0)):
        dev_set = ParsedDevSet([example] * 300, [analysis(CUT)] * 300, [given] * 300)
        pipe.learned = fit_learned(dev_set, pipe.affinities, [])
        assert heads(pipe, example)[3] == head


def test_votes_get_learned_weights():
    dev_set = training_trial([[{3: (0, "obl:mod")}], [{3: (1, None)}]])
    voter = {"@misc": "spacy-lexaff.RuleVoter.v1", "pattern": [{}], "dependent": 0, "head": 0}
    pipe = reranker(lexicon(), method="learned", voters={"rule": voter})
    pipe.learned = fit_learned(dev_set, pipe.affinities, [])
    assert [heads(pipe, example)[3] for example in dev_set.inputs[:2]] == [0, 1]


def test_a_new_feature_group_is_trained_stored_and_explained_by_its_own_name(monkeypatch):
    def compute(batch, out):
        for row, (number, head) in enumerate(zip(batch.candidates.sentence, batch.candidates.head)):
            out[row, 0] = head == 0 and batch.candidates.inputs[number].terms[3].lemma == "couteau"

    group = features.FeatureGroup("tool", "tool", 1, compute, lambda c: f"{c.word} is a tool.")
    monkeypatch.setattr(features, "FEATURE_GROUPS", [group, *features.FEATURE_GROUPS])
    pipe, dev_set = reranker(lexicon(), method="learned", weight=3.0), training_trial()
    pipe.learned = fit_learned(dev_set, pipe.affinities, [])
    stored = pipe.to_bytes()
    evidence = pipe.from_bytes(stored).revise(dev_set.inputs[:1])[0].evidence[3]
    assert evidence["reasons"][0]["kind"] == "tool" and "couteau is a tool." in evidence["text"]
    monkeypatch.undo()
    with pytest.raises(ValueError, match="the feature group 'tool'"):
        pipe.from_bytes(stored)


def test_low_rank_model_scores_unseen_pairs_and_survives_new_ids():
    rows = [
        ("VavecN", f"v{k}{i}", f"n{k}{j}", 3)
        for k in "ab"
        for i in range(7)
        for j in range(7)
        if i != j
    ]
    old = Counts.from_rows(rows)
    new = Counts.from_rows([("SBJ", "x", "y", 1), *reversed(rows)])
    factors = factorize(old, 2)
    for counts, model in ((old, factors), (new, factors.rekeyed(old, new))):
        source = replace(lexicon(), affinities=counts, factors=model)
        for noun, cosine in (("na0", 1), ("nb0", 0), ("inconnu", 0)):
            example = rerank_input(CUT.replace("couper", "va0").replace("couteau", noun), TO_VERB)
            batch = features.FeatureInput(find_candidates([example]), Affinities(source), [])
            rows = features.feature_rows(batch, [(features.feature_group("factors"), 2)])
            assert rows[1, 0] == pytest.approx(cosine, abs=0.1)


def test_conjuncts_are_chosen_by_likeness_without_any_counts():
    def pair(last):
        text = f"livre/NOUN/0/ROOT le/DET/2/det ami/NOUN/0/nmod {last}/DET/4/det sac/NOUN/2/nmod"
        gold = text.replace("sac/NOUN/2", f"sac/NOUN/{2 if last == 'le' else 0}")
        return rerank_input(text, (4, 0, "nmod", -0.3)), analysis(gold)

    inputs, golds = zip(pair("le"), pair("un"))
    pipe = reranker(lexicon(), method="learned")
    pipe.learned = fit_learned(ParsedDevSet(inputs * 300, golds * 300), pipe.affinities, [])
    assert [heads(pipe, example)[4] for example in inputs] == [2, 0]


def test_binning():
    scores = np.array([0.0, 0.1, 0.2, 0.3, 1.0])
    assert bin_edges(scores, 2, "equal-width") == [0.5]
    assert bin_edges(scores, 2, "equal-frequency") == [0.2]


def test_scenarios_and_correction_rate():
    pairs = [(CUT, CUT_GOLD)] * 3 + [
        (CUT, CUT),
        (BUTTER, BUTTER),
        (BUTTER, BUTTER.replace("1/nmod", "0/obl:mod")),
    ]
    pairs.append((CUT, CUT.replace("3/case", "1/case").replace("1/nmod", "2/nmod")))
    dev_set = ParsedDevSet(
        [rerank_input(text, TO_VERB) for text, _ in pairs], [analysis(gold) for _, gold in pairs]
    )
    row = next(
        r for r in configuration_rows(dev_set, lexicon(PAIRS), 0.0) if r["configuration"] == "other"
    )
    assert [row[key] for key in ("CC", "CE", "EC", "EE", "NA")] == [1, 1, 3, 1, 1]
    assert (row["correction_rate"], row["with_alpha"], row["coverage"]) == (40, 0, 50)


def test_the_feature_that_contributing_adds(monkeypatch):
    (code,) = re.findall(r"```py\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text("utf-8"), re.S)
    names = vars(features).copy()
    exec(code.replace("FeatureGroup(", "group = FeatureGroup("), names)
    monkeypatch.setattr(features, "FEATURE_GROUPS", [names["group"]])
    pipe, dev_set = reranker(lexicon(), method="learned"), training_trial()
    pipe.learned = fit_learned(dev_set, pipe.affinities, [])
    assert pipe.learned.widths == {"adjacency": 2}
