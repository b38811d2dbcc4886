from spacy_lexaff.lang.fr.patterns import generate
from spacy_lexaff.trees.lifting import is_tree

from ...conftest import ROOT


def test_model_labelled_sentences_are_trees():
    sentences = list(generate(ROOT / "assets/french-words.yml", 500))
    assert all(is_tree([word.head for word in sentence.words]) for sentence in sentences)
    assert len({sentence.text for sentence in sentences}) > 480
