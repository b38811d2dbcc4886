import numpy as np
import pytest
import spacy
from spacy.tokens import Doc
from thinc.api import Adam, fix_random_seed

from spacy_lexaff.kernels._dense import Matrix
from spacy_lexaff.models import word_rows
from spacy_lexaff.models._batch import windows
from spacy_lexaff.models._labels import label_arcs
from spacy_lexaff.models._word_rows import UNIT
from spacy_lexaff.models.batch import Batch
from spacy_lexaff.models.dense import dense
from spacy_lexaff.models.encoder import build_bilstm
from spacy_lexaff.models.loss import parser_loss
from spacy_lexaff.models.lstm import Sequences, bilstm, predict_stack
from spacy_lexaff.models.parser import ScoringRequest, build_parser, compiled
from spacy_lexaff.trees._chart import Chart

from ..helpers import RNG, normal


@pytest.mark.parametrize("coarse, tolerance", [(False, 0.003), (True, 0.04)])
@pytest.mark.parametrize("rows, depth, width", [(1, 3, 5), (7, 33, 16), (200, 400, 37)])
def test_products_match_numpy(rows, depth, width, coarse, tolerance):
    x, weights, bias = normal(rows, depth), normal(width, depth), normal(width)
    matrix = Matrix(weights, bias, coarse)
    error = matrix.dot(x) - (x @ weights.T + bias)
    assert np.sqrt((error**2).mean()) < tolerance * depth**0.5
    assert matrix.dot(x[-1:]) == pytest.approx(matrix.dot(x)[-1:], abs=1e-3)


@pytest.mark.parametrize("coarse", [False, True])
@pytest.mark.parametrize("sign", [1, -1])
def test_products_cannot_overflow(coarse, sign):
    ones = np.ones((16, 2048), np.float32)
    assert Matrix(sign * ones, None, coarse).dot(ones) == pytest.approx(sign * 2048, rel=0.03)


def test_prediction_follows_updated_weights():
    layer, x = dense(4, 6).initialize(), normal(3, 6)
    output, backprop = layer.begin_update(x)
    before = layer.predict(x)
    backprop(np.ones_like(output))
    layer.finish_update(Adam(0.1))
    assert layer.predict(x).sum() < before.sum() - 0.5


def test_lstm_matches_the_textbook(monkeypatch):
    monkeypatch.setenv("LEXAFF_FLOAT32", "1")
    layer = bilstm(5)
    layer.set_dim("nI", 4)
    layer.initialize()
    x, bounds = normal(9, 4), np.array([0, 2, 8, 9])
    found = layer.predict(Sequences(x, bounds))
    inputs = layer.layers[0].predict(x)
    for way, name in enumerate(["forward", "backward"]):
        for start, end in zip(bounds, bounds[1:]):
            state = cell = np.zeros(5)
            for word in range(start, end)[:: -1 if way else 1]:
                gates = inputs[word, 20 * way : 20 * way + 20] + layer.get_param(name) @ state
                write, keep, show = (1 / (1 + np.exp(-gates[:15]))).reshape(3, 5)
                cell = keep * cell + write * np.tanh(gates[15:])
                state = show * np.tanh(cell)
                assert found[word, 5 * way : 5 * way + 5] == pytest.approx(state, abs=1e-4)


def test_a_stack_predicts_what_it_trains_on(monkeypatch):
    """With repeated words, and more sentences than are read together."""
    monkeypatch.setenv("LEXAFF_FLOAT32", "1")
    layers, bounds = [bilstm(5), bilstm(3)], np.cumsum([0, *RNG.integers(1, 12, 60)])
    rows, sources = normal(20, 4), RNG.integers(0, 20, bounds[-1]).astype(np.int32)
    expected = rows[sources]
    for layer in layers:
        layer.set_dim("nI", expected.shape[1])
        expected = layer.initialize().begin_update(Sequences(expected, bounds))[0]
    gates = np.rint(layers[0].layers[0].predict(rows) / UNIT).astype(np.int16)
    assert predict_stack(layers, bounds, gates, sources) == pytest.approx(expected, abs=1e-3)


def test_windows_overlap_inside_a_paragraph():
    opens = np.arange(7) % 5 == 0
    words, bounds, own = windows(opens, 3, 1)
    assert words.tolist() == [0, 1, 2, 3, 2, 3, 4, 5, 6] and bounds.tolist() == [0, 4, 7, 9]
    assert own.tolist() == [0, 1, 2, 5, 6, 7, 8]
    assert windows(opens, 5, 1)[::2] == (None, None)


@pytest.mark.parametrize("sibling_width", [0, 11])
def test_the_compiled_pass_gives_what_the_layers_give(sibling_width, monkeypatch):
    monkeypatch.setenv("LEXAFF_FLOAT32", "1")
    model = build_parser(build_bilstm(8, 1, 4, 10), 7, 5, sibling_width)
    model.get_ref("output").set_dim("nO", 21)
    scorer = model.initialize().get_ref("scorer")
    rng, bounds = np.random.default_rng(0), np.cumsum([0, 1, 2, 55, 17, 5, 33, 9])
    for node in scorer.walk():
        for name in node.param_names:
            node.set_param(name, rng.normal(0, 0.5, node.get_param(name).shape).astype("f"))
    vectors = rng.normal(size=(bounds[-1], 8)).astype("f")
    rule, pruning = {"margin": 3, "most": 4, "reach": 9, "scale": 0.5}, (1000.0, 60)
    parsed = compiled(scorer).parse(vectors, bounds, *pruning, rule, True)
    for start, end, (*found, chart) in zip(bounds[:-1], bounds[1:], parsed, strict=True):
        scores = scorer.predict(
            ScoringRequest(vectors[start:end], np.array([0, end - start]), *pruning)
        )
        scores.siblings[0]["score"] *= 0.5
        wanted = label_arcs(scores.arcs[0], scores.labels, rule), scores.siblings[0]
        for own, other in zip(found, wanted):
            np.testing.assert_allclose(own.tolist(), other.tolist(), atol=1e-3)
        assert chart.best()[1] == pytest.approx(Chart(end - start, *wanted).best()[1], abs=0.01)


def test_gradients_match_finite_differences(monkeypatch):
    monkeypatch.setenv("LEXAFF_FLOAT32", "1")
    fix_random_seed(0)
    starts = [True, False, False, False, False, True, False]
    docs = [Doc(spacy.blank("xx").vocab, list("abcdeab"), sent_starts=starts)]
    model = build_parser(build_bilstm(8, 2, 4, 40, word_dropout=0.0), 4, 3, 2)
    model.get_ref("output").set_dim("nO", 3)
    model.initialize(X=docs)
    parameters = [(n, name) for n in model.walk() for name in n.param_names if n.has_param(name)]
    for node, name in parameters:
        node.set_param(name, normal(*node.get_param(name).shape) * 0.6)
    heads, labels = np.array([2, 2, 2, -1, 2, 0, 0]), np.array([1, 2, -1, -1, 1, -1, 2])

    def run():
        batch = Batch(docs)
        vectors, backprop_encoder = model.begin_update(batch)
        request = ScoringRequest(vectors, batch.bounds, 100.0, 8, heads)
        scores, backprop_scorer = model.get_ref("scorer").begin_update(request)
        loss, gradient = parser_loss(scores, heads, labels)
        return loss, lambda: backprop_encoder(backprop_scorer(gradient))

    run()  # gives the features their rows
    run()[1]()
    for node, name in parameters:
        value, gradient = node.get_param(name), node.get_grad(name)
        size = np.linalg.norm(gradient)
        assert size > 0, (node.name, name)
        losses = []
        for step in (0.005, -0.005):
            node.set_param(name, value + step * gradient / size)
            losses.append(run()[0])
        node.set_param(name, value)
        assert (losses[0] - losses[1]) / 0.01 == pytest.approx(size, rel=0.05, abs=2e-4), name


def test_word_rows_are_computed_once_and_survive_a_failure_and_a_full_table(monkeypatch):
    monkeypatch.setattr(word_rows, "LIMIT", 4)
    recent, computed = word_rows.WordRows(1), []

    def compute(spellings):
        computed.extend(spellings[:, 0].tolist())
        return (spellings[:, :1] / 2).astype(np.float32)

    def find(*words, compute=compute, meanwhile=tuple):
        def reader(table, places):
            meanwhile()
            return (2 * UNIT * table[places]).ravel().tolist()

        return recent.read(np.array([(word, 0) for word in words], np.uint64), compute, reader)

    assert find(5, 7, 5) == [5, 7, 5] and find(7, 9) == [7, 9] and computed == [5, 7, 9]
    with pytest.raises(ZeroDivisionError):
        find(11, compute=lambda spellings: 1 / 0)
    for words in ([11, 5, 5], range(20, 40), [5, 21]):
        assert find(*words) == list(words)
    # The common word stays, and another thread does not take the rows that one is reading.
    assert computed.count(5) == 2
    rare = range(40, 46)
    assert find(*rare, meanwhile=lambda: find(*range(50, 56))) == list(rare)
