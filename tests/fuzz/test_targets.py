import random

import pytest

from spacy_lexaff.util import storage
from spacy_lexaff.util.errors import FormatError

from .targets import TARGETS


@pytest.mark.parametrize("name", ["01i4", "i4,i4", "(9,9)f4", "|O8", "<U2", "<f3", 4])
def test_an_array_of_anything_but_plain_numbers_is_refused(name):
    blob = storage.pack("table", {"rows": {"__array__": [name, [1], False, bytes(8)]}})
    with pytest.raises(FormatError, match="The file is damaged"):
        storage.unpack("table", blob, "The file")


@pytest.mark.parametrize(
    "name, runs",
    [("conllu", 300), ("lexicon", 200), ("state", 150), ("meaning", 400), ("forest", 400)],
)
def test_damage_is_refused_or_harmless(name, runs):
    for seed in range(runs):
        TARGETS[name](random.Random(seed).randbytes(24))
