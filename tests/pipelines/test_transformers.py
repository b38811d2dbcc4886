"""`fr_lexaff_trf`, which fetches its encoder by name."""

import shutil

import pytest

from ..conftest import ROOT
from ..helpers import python

PACKAGE = ROOT / "pipelines/fr_lexaff_trf"
CHECK = """
import sys; sys.path.insert(0, sys.argv[1])
import spacy
doc = spacy.load("fr_lexaff_trf")("Marie Dupont a sorti le gâteau du four. Elle le coupe.")
print(doc[7].head, doc[3].lemma_, *doc.ents, len(list(doc.sents)), len(doc[:9]._.nbest(2)))
"""


def test_its_size():
    assert 1e6 < sum(file.stat().st_size for file in PACKAGE.rglob("*")) <= 60e6


@pytest.mark.slow
def test_it_installs_and_parses(tmp_path):
    pytest.importorskip("peft")
    source, target = shutil.copytree(PACKAGE, tmp_path / "source"), tmp_path / "installed"
    installed = python("-m", "pip", "install", "--no-deps", "--target", target, source, text=True)
    assert installed.returncode == 0, installed.stderr
    assert list(target.glob("fr_lexaff_trf-*/**/LICENSE-*"))
    result = python("-c", CHECK, target, text=True)
    assert result.stdout == "sorti sortir Marie Dupont 2 2\n", result.stderr
