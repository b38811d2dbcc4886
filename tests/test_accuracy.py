"""Each bundle scores on its dev set what its meta and docs/results.md publish."""

import pytest

import spacy_lexaff
from spacy_lexaff.corpus.gold import read_gold
from spacy_lexaff.evaluation.evaluate import stages

from .conftest import ROOT

DEV_SETS = {"fr": "UD_French-Sequoia/fr_sequoia-ud-dev", "en": "UD_English-EWT/en_ewt-ud-dev"}
TOLERANCE = 0.3


@pytest.mark.parametrize("lang", DEV_SETS)
def test_dev_las(shared, lang):
    nlp = spacy_lexaff.load(lang)
    gold = read_gold(shared / f"data/treebanks/{DEV_SETS[lang]}.conllu")
    *_, final = stages(nlp, gold, raw=False).values()
    published = 100 * nlp.meta["performance"]["dev_las"]
    assert final.scores["las"] == pytest.approx(published, abs=TOLERANCE)
    assert f"dev LAS is {published:.1f}" in (ROOT / "docs/results.md").read_text("utf-8")
