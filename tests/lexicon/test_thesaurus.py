import math

import numpy as np
import pytest

from spacy_lexaff.lexicon import similarity
from spacy_lexaff.lexicon.senses import Wordnet, rank_senses

from ..samples import thesaurus

PATHS = [
    *(("V obj N", verb, noun, 5) for verb in ("manger", "cuire") for noun in ("pain", "riz")),
    *(("V obj N", verb, noun, 5) for verb in ("lire", "écrire") for noun in ("livre", "lettre")),
    ("V obl:mod/avec N", "manger", "livre", 1),
]


def test_contexts_follow_the_paper():
    assert [row[:3] for row in similarity.contexts(PATHS[-1:])] == [
        ("V", "manger", "V obl:mod/avec N > livre"),
        ("V", "manger", "V obl:mod/avec N >"),
        ("N", "livre", "V obl:mod/avec N < manger"),
    ]


def test_blocks_give_the_dense_cosines_and_clusters(monkeypatch):
    monkeypatch.setattr(similarity, "BLOCK", 3)
    lemmas, counts = similarity.context_matrices(lambda: PATHS)["N"]
    section, dense = similarity.build_section(lemmas, counts, 5, 0.5), counts.toarray()
    ratio = dense * dense.sum() / np.outer(dense.sum(1), dense.sum(0))
    first, second = np.log(np.where(dense, ratio, 1))[
        [lemmas.index("livre"), lemmas.index("lettre")]
    ]
    cosine = first @ second / np.linalg.norm(first) / np.linalg.norm(second)
    assert section.nearest("livre") == [("lettre", pytest.approx(cosine, abs=1e-3))]
    assert sorted(section.cluster("pain")) == ["pain", "riz"]
    assert similarity.build_section(lemmas, counts, 11, None) is None
    assert similarity.frequency_floor(475_000_000) == 1000 > similarity.frequency_floor(10**6)


@pytest.mark.parametrize(
    "setting, lemma, expected",
    [
        ("PKNL", "avocat", {"avocat": 0.5, "juge": 0.375, "poire": 0.125}),
        ("PKNL", "rare", {"<unknown>": 1}),
        ("PKNL", "poire", {"poire": 1}),
        ("PKNL", "<name>", {"<name>": 1}),
        ("RC", "juge", {"<cluster 1>": 1}),
        ("RC", "rare", {"<unknown>": 1}),
        ("RS", "avocat", {"law": 1}),
        ("PKPS", "avocat", {"law": 0.75, "fruit": 0.25}),
        ("PKPS", "rare", {"rare": 1}),
    ],
)
def test_settings(setting, lemma, expected):
    assert dict(thesaurus().classes(setting, "N", lemma)) == pytest.approx(expected)


def test_sense_ranking_by_equation_3():
    senses = {("n", "avocat"): ["fruit-n", "law-n"], ("n", "juge"): ["judge-n"]}
    parents = {
        "law-n": ["person-n"],
        "judge-n": ["person-n"],
        "person-n": ["top-n"],
        "fruit-n": ["top-n"],
    }
    wordnet = Wordnet(senses, parents)
    counts = wordnet.counts_from([("n", "avocat", 4), ("n", "juge", 4)])
    assert (counts["top-n"], counts["person-n"], counts["law-n"]) == (8, 6, 2)
    wordnet.set_counts(counts)
    close, far = 1 / math.log(4 * 2 * (6 / 8) ** 2), 1 / math.log(4 * 2)
    assert wordnet.similarity("law-n", "judge-n") == pytest.approx(close)
    ranked = rank_senses(wordnet, thesaurus().sections["N"], "n")["avocat"]
    assert ranked[0] == ["law-n", pytest.approx(close / (close + far), abs=1e-4)]
