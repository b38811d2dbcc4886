"""Gold sentences: checking that they are trees, and reading them under a scheme."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from ..grammar._analysis import Analysis
from ..grammar._terms import Term
from ..grammar.scheme import Scheme
from ..grammar.terms import make_term
from ..morphology.spelling import normalize
from ..treebank.conllu import read_conllu
from ..treebank.sentence import Sentence
from ..trees.lifting import ROOT, UNKNOWN
from ..util.errors import InputError
from ..util.files import list_files


@lru_cache(maxsize=1 << 16)
def _term(scheme: Scheme, lemma: str, *tags: str) -> Term:
    return make_term(scheme, normalize(lemma), *tags)


def gold_analysis(sentence: Sentence, scheme: Scheme) -> Analysis:
    """Read a sentence's own tree under a scheme."""
    words = sentence.words
    terms = [
        _term(scheme, w.form if w.lemma == "_" else w.lemma, w.upos, w.xpos, w.feats) for w in words
    ]
    labels = [ROOT if word.head == i else word.label for i, word in enumerate(words)]
    return Analysis(scheme, terms, [word.head for word in words], labels)


def require_trees(sentences: Iterable[Sentence], name: str) -> list[Sentence]:
    """The sentences, which must exist and have a head for every word."""
    found = list(sentences)
    if not found:
        raise InputError(f"{name} holds no sentence.")
    for sentence in found:
        if any(word.head == UNKNOWN for word in sentence.words):
            raise InputError(f"{sentence.origin}: a gold sentence needs a head for every word.")
    return found


def read_gold(path: Path) -> list[Sentence]:
    """Read the trees of a CoNLL-U file, or of the files in a folder."""
    files = list_files([path]) if path.is_dir() else [path]
    return require_trees((sentence for file in files for sentence in read_conllu(file)), str(path))
