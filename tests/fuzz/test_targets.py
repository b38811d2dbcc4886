import random

import pytest

from .targets import TARGETS


@pytest.mark.parametrize(
    "name, runs",
    [("conllu", 300), ("lexicon", 200), ("state", 150), ("meaning", 400), ("forest", 400)],
)
def test_damage_is_refused_or_harmless(name, runs):
    for seed in range(runs):
        TARGETS[name](random.Random(seed).randbytes(24))
