"""An encoder's frozen layers on the integer products."""

import copy

import pytest

torch = pytest.importorskip("torch")

from spacy_lexaff.kernels._dense import FLOAT, current_path  # noqa: E402
from spacy_lexaff.models import frozen  # noqa: E402

pytestmark = pytest.mark.skipif(current_path() == FLOAT, reason="needs integer products")


@pytest.fixture
def encoders(monkeypatch):
    """One in floats and its frozen copy."""
    monkeypatch.setattr(frozen, "MAX_THREADS", torch.get_num_threads())
    torch.manual_seed(0)
    exact = torch.nn.Sequential(torch.nn.Linear(40, 2100), torch.nn.Linear(2100, 24, bias=False))
    frozen.freeze_linear_layers(fast := copy.deepcopy(exact))
    return exact.requires_grad_(False), fast.requires_grad_(False)


def error(found, exact):
    return float((found - exact).detach().norm() / exact.detach().norm())


def test_a_layer_that_has_trained_survives_a_copy(encoders):
    (exact, fast), x = encoders, torch.randn(3, 7, 40)
    coarse = fast(x)
    assert torch.equal(copy.deepcopy(fast)(x), coarse)
    with torch.no_grad():
        assert torch.equal(fast(x), exact(x))


def test_gradients_pass_through(encoders):
    x, d_y = torch.randn(3, 7, 40, requires_grad=True), torch.randn(3, 7, 24)
    exact, fast = (encoder(x) for encoder in encoders)
    assert 0 < error(fast, exact) < 0.05
    (d_exact,), (d_fast,) = (torch.autograd.grad(y, x, d_y) for y in (exact, fast))
    assert 0 < error(d_fast, d_exact) < 0.05


def test_changed_weights_count_after_forget(encoders):
    (exact, fast), x = encoders, torch.randn(5, 40)
    fast(x)
    fast[1].weight *= 2
    fast[1].forget()
    assert error(fast(x), 2 * exact(x)) < 0.05
