"""Small worked examples, written as "lemma/POS/head/label" with heads counted from 0."""

import subprocess
import sys
from pathlib import Path

import numpy as np

from spacy_lexaff.grammar._analysis import Analysis
from spacy_lexaff.grammar.scheme import load_scheme
from spacy_lexaff.grammar.terms import make_term
from spacy_lexaff.lexicon.building import affinity_rows, frame_rows
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.morphology.spelling import normalize
from spacy_lexaff.rerank.revision import RerankInput
from spacy_lexaff.trees.forest import Forest
from spacy_lexaff.trees.records import ARC, NO_SIBLINGS

UD = load_scheme("ud")
LABELS = (
    "ROOT",
    "dep",
    "nsubj",
    "obj",
    "iobj",
    "case",
    "det",
    "nmod",
    "obl:mod",
    "obl:arg",
    "amod",
)


def analysis(text, scheme=UD):
    rows = [word.split("/") for word in text.split()]
    terms = [make_term(scheme, lemma, tag, tag, "") for lemma, tag, _, _ in rows]
    return Analysis(scheme, terms, [int(row[2]) for row in rows], [row[3] for row in rows])


def rerank_input(text, *alternatives):
    """The tree, whose arcs score 0, with (dependent, head, label, score) alternatives."""
    tree = analysis(text)
    arcs = [(d, h, label, 0.0) for d, (h, label) in enumerate(zip(tree.heads, tree.labels))]
    rows = [(h, d, LABELS.index(label), score) for d, h, label, score in [*arcs, *alternatives]]
    return RerankInput(UD, tree.terms, Forest(len(arcs), np.array(rows, ARC), NO_SIBLINGS, LABELS))


def lexicon(pairs=(), **frames):
    """From (configuration, governor, dependent, count), and (verb, frame, count) by resource."""
    rows = [
        r for name, found in frames.items() for r in frame_rows(name, [("", *f) for f in found])
    ]
    return Lexicon(UD, Counts.from_rows(affinity_rows(pairs, [], 1)), Counts.from_rows(rows))


def words(doc):
    """The analysis without whitespace tokens, comparable across spellings."""
    tokens = [token for token in doc if not token.is_space]
    place = {token.i: i for i, token in enumerate(tokens)}
    return [(normalize(t.lemma_), t.pos_, str(t.morph), place[t.head.i], t.dep_) for t in tokens]


def python(*args, fork=False, **options):
    """Run Python in another process. With `fork`, it runs through forking.py."""
    forking = ("-P", Path(__file__).with_name("forking.py")) if fork else ()
    command = list(map(str, [sys.executable, *forking, *args]))
    return subprocess.run(command, capture_output=True, timeout=2400, **options)


def spacy_project(step, folder, variables, fork=True):
    options = [part for key, value in variables.items() for part in (f"--vars.{key}", value)]
    return python("-m", "spacy", "project", "run", step, folder, *options, fork=fork, text=True)


RNG = np.random.default_rng(0)


def normal(*shape):
    return RNG.normal(size=shape).astype(np.float32)


def assert_pass_rate(cases, check, rate):
    """A trained model may miss a few cases, so that retraining it breaks no test by chance."""
    failed = [case for case in cases if not check(case)]
    assert len(failed) <= (1 - rate) * len(cases), failed
