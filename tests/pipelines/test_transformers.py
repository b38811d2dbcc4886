"""The transformer pipelines, which fetch their encoders by name."""

import shutil

import pytest

from ..conftest import ROOT
from ..helpers import python

CHECK = """
import sys; sys.path.insert(0, sys.argv[1])
import pickle, spacy
nlp = spacy.load(sys.argv[2])
nlp(sys.argv[3])
doc = pickle.loads(pickle.dumps(nlp))(sys.argv[3])  # as `n_process` sends it to a new process
first = next(doc.sents)
print(first[-2].head, first.root.lemma_, *doc.ents, len(list(doc.sents)), len(first._.nbest(2)))
print(*(token.lemma_ for token in doc if token.dep_ == "det"))
"""
# A text, and what CHECK prints for it.
CASES = {
    "fr_lexaff_trf": (
        "Marie Dupont a sorti le gâteau du four. Elle le coupe.",
        "sorti sortir Marie Dupont 2 2\nle\n",
    ),
    "en_lexaff_trf": (
        "Mary Jones pulled a dog from the river. It was cold.",
        "pulled pull Mary Jones 2 2\na the\n",
    ),
    "es_lexaff_trf": (
        "Ayer hablaste del perro. Llévalo al parque.",
        "hablaste hablar 2 2\nel el\n",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_its_size(name):
    files = (ROOT / "pipelines" / name / name).rglob("*")
    assert 1e6 < sum(file.stat().st_size for file in files) <= 60e6


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_it_installs_and_parses(name, tmp_path):
    pytest.importorskip("peft")
    source = shutil.copytree(ROOT / "pipelines" / name, tmp_path / "source")
    target, (text, expected) = tmp_path / "installed", CASES[name]
    installed = python("-m", "pip", "install", "--no-deps", "--target", target, source, text=True)
    assert installed.returncode == 0, installed.stderr
    assert list(target.glob(f"{name}-*/**/LICENSE-*"))
    result = python("-c", CHECK, target, name, text, text=True)
    assert result.stdout == expected, result.stderr
