"""The optimizer that takes Adam's steps along each layer's principal axes."""

import numpy as np
import spacy
from thinc.api import Adam

from spacy_lexaff.training.distilling import distil
from spacy_lexaff.training.recipe.students import OPTIMIZERS
from spacy_lexaff.training.soap import MAX_ROWS, soap

from ..conftest import TINY, TRAIN


def _fit(optimizer, inputs, targets, steps):
    weights = np.zeros((targets.shape[1], inputs.shape[1]), "f")
    for _ in range(steps):
        errors = inputs @ weights.T - targets
        weights, _ = optimizer((0, "W"), weights, errors.T @ inputs)
    return weights, float((errors**2).mean())


def _adam(rate):
    return Adam(rate, beta2=0.95, eps=1e-10, grad_clip=0.0, use_averages=False)


def test_it_outruns_adam_when_the_inputs_are_correlated():
    rng = np.random.default_rng(0)
    turn = np.linalg.qr(rng.normal(size=(24, 24)))[0]
    inputs = ((rng.normal(size=(200, 24)) * np.geomspace(10, 0.1, 24)) @ turn).astype("f")
    targets = inputs @ rng.normal(size=(24, 8)).astype("f")
    ours, theirs = (_fit(make(0.03), inputs, targets, 200)[1] for make in (soap, _adam))
    assert ours < theirs / 2


def test_a_table_of_embeddings_gets_adams_own_steps():
    rng = np.random.default_rng(0)
    inputs, targets = (rng.normal(size=(9, width)).astype("f") for width in (4, MAX_ROWS + 1))
    ours, theirs = (_fit(make(0.03), inputs, targets, 3)[0] for make in (soap, _adam))
    assert ours.any() and np.array_equal(ours, theirs)


def test_a_recipe_takes_it_by_name():
    nlp = spacy.load(TINY)
    distil(nlp, TINY, [TRAIN], OPTIMIZERS["soap"] | {"training.max_steps": 22})
    assert nlp.config["training"]["optimizer"]["@optimizers"] == "spacy-lexaff.Soap.v1"
    assert nlp("Marie dort.")[0].head.text == "dort"
