from types import SimpleNamespace

import pytest
import spacy

from spacy_lexaff.evaluation.parsed_dev_set import ParsedDevSet
from spacy_lexaff.lexicon.thesaurus import Thesaurus
from spacy_lexaff.rerank.learned_model import LearnedModel
from spacy_lexaff.training import tuning
from spacy_lexaff.training.tuning import Attempt

from ..helpers import analysis, lexicon, rerank_input
from ..samples import thesaurus

CUT = "couper/VERB/0/ROOT pain/NOUN/0/obj avec/ADP/3/case couteau/NOUN/1/nmod"
GOLD = CUT.replace("1/nmod", "0/obl:mod")


def attempt(las, sas=0.0, model=None):
    return Attempt(None, model, SimpleNamespace(las=las, sas=sas))


@pytest.fixture
def nlp():
    nlp = spacy.blank("fr")
    nlp.add_pipe("lexaff_reranker").set_lexicon(lexicon([("VavecN", "couper", "couteau", 9)]))
    return nlp


def dev_set(copies=1):
    """The parser prefers the wrong head by a factor of e."""
    return ParsedDevSet(
        [rerank_input(CUT, (3, 0, "obl:mod", -1.0))] * copies, [analysis(GOLD)] * copies
    )


def test_a_later_attempt_must_gain_more_than_noise():
    first, close, better = attempt(90.0), attempt(90.01), attempt(90.0, sas=1.0)
    assert tuning.best([first, close]) is first and tuning.best([first, close, better]) is better


def test_a_slow_feature_group_must_earn_its_cost():
    slow = LearnedModel({"neighbours": 3}, [], {})
    assert tuning.best([attempt(90.0), attempt(90.1, model=slow)]).model is None
    assert tuning.best([attempt(90.0), attempt(90.2, model=slow)]).model is slow


def test_only_the_groups_that_the_lexicon_allows_are_tried():
    source = lexicon()
    source.thesaurus = thesaurus()
    assert tuning.evidence_sets(source) == [(), ("neighbours",)]
    source.thesaurus = Thesaurus()
    assert tuning.evidence_sets(source) == [()]


def test_the_least_alpha_that_mends_the_error_wins(nlp):
    attempts = list(tuning.rule_attempts(nlp.get_pipe("lexaff_reranker"), dev_set()))
    chosen = tuning.best(attempts)
    assert (chosen.settings.alpha, chosen.dev_set.las, attempts[0].dev_set.las) == (3.0, 100, 75)


@pytest.mark.parametrize("binned, methods", [(False, 2), (True, 4)])
def test_binned_models_are_fitted_only_when_asked(nlp, binned, methods):
    found = tuning.tune_reranker(nlp.get_pipe("lexaff_reranker"), dev_set(), dev_set(40), binned)
    assert len(found) == methods


def test_the_learned_method_wins_a_tie_and_goes_into_the_config(nlp):
    methods = tuning.tune_reranker(nlp.get_pipe("lexaff_reranker"), dev_set(), dev_set(400), False)
    assert [tuning.best(attempts).dev_set.las for attempts in methods] == [100, 100]
    tuning.install_best(nlp, "lexaff_reranker", methods, {})
    assert nlp.config["components"]["lexaff_reranker"]["method"] == "learned"
    assert nlp.get_pipe("lexaff_reranker").revise(dev_set().inputs)[0].forest.best.heads[3] == 0
