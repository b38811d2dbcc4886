import re
from itertools import islice

import numpy as np
import pytest
import spacy
from spacy.tokens import DocBin

import spacy_lexaff
from spacy_lexaff.pipeline.revising import rerank_inputs
from spacy_lexaff.rerank.candidates import TOO_SURE_TO_MOVE, find_candidates
from spacy_lexaff.rerank.explaining.arcs import Decision
from spacy_lexaff.rerank.explaining.frames import kind_of
from spacy_lexaff.rerank.explaining.reasons import percents
from spacy_lexaff.rerank.features import FeatureInput
from spacy_lexaff.rerank.tree_features import TreeModel, edit_features, weigh
from spacy_lexaff.util.text import read_lines

from ..conftest import SAMPLE

LEXICAL = ["lexaff_reranker", "lexaff_subcat"]


def made_up_text():
    lines = (SAMPLE / "raw.txt").read_text("utf-8").splitlines()
    return lines + [line.replace(" à ", " de ").replace(" avec ", " à ") for line in lines]


def check_words(evidence):
    """The text is one sentence that names a word, and any counts in it favour the change."""
    reasons, text = evidence["reasons"], evidence["text"]
    assert [r["weight"] for r in reasons] == sorted((r["weight"] for r in reasons), reverse=True)
    assert text.endswith(".") and not re.search(r"[a-z)]\. [A-Z]", text), text
    assert "'" in text, text
    numbers = {"never": 0, "once": 1, "twice": 2}
    cited = re.findall(r"(?<![\w'])(never|once|twice|[\d,]+(?= times))(?![\w'])", text)
    if len(cited) == 2 and "similar" not in text:
        new, old = (numbers[n] if n in numbers else int(n.replace(",", "")) for n in cited)
        assert new > old, text


def reranker_losses(pipe, parsed, dep, new):
    """By kind: the log odds that the new arc loses to the old when the Forest is scored again
    with that evidence made the same for both."""
    model, rows = pipe.learned, find_candidates([parsed], TOO_SURE_TO_MOVE)
    features = model.features(FeatureInput(rows, pipe.affinities, model.labels))
    arcs = [parsed.forest.best.picks[dep], new]
    pair = [rows.arc.tolist().index(arc) for arc in arcs]

    def odds(columns):
        changed = features.copy()
        changed[np.ix_(pair, columns)] = features[np.ix_(pair, columns)].mean(axis=0)
        bonuses = model.bonuses(changed, pipe.settings.weight).tolist()
        old, new = parsed.forest.shifted(rows.arc.tolist(), bonuses).marginals[arcs]
        return np.log(new / old)

    whole = odds([])
    return {name: whole - odds(kind.columns) for name, kind in model.kinds.items()}


def corrector_losses(pipe, parsed, edit):
    """By kind: what the edit's score loses when those weights are zero."""
    features = edit_features(parsed, edit, pipe.statistics, {})
    return {
        kind: weigh(features, pipe.weights)
        - weigh(features, {k: pipe.weights.get(k, 0) for k in features if kind_of(k) != kind})
        for kind in set(map(kind_of, features))
    }


def decisions(nlp, texts):
    """Each correction that a method made by its own evidence, with each kind's loss."""
    reranker, corrector = map(nlp.get_pipe, LEXICAL)
    model, settings = TreeModel(corrector.statistics, corrector.weights), corrector.settings
    for doc in nlp.pipe(texts, disable=LEXICAL):
        inputs = [parsed for _, parsed in rerank_inputs(doc, reranker.lexicon.scheme, "test")]
        for parsed, revision in zip(inputs, reranker.revise(inputs)):
            for dep, evidence in revision.evidence.items() if revision else ():
                yield (
                    evidence,
                    reranker_losses(reranker, parsed, dep, revision.forest.best.picks[dep]),
                )
            parsed = parsed.after(revision)
            (revision,) = corrector.revise([parsed])
            for edit, _ in model.best_edits(parsed, settings.n_best, settings.weight):
                evidence = revision.evidence.get(edit.arcs[0][0], {}) if revision else {}
                if "bonus" in evidence:
                    yield evidence, corrector_losses(corrector, parsed, edit)


def check_decisions(found):
    for evidence, losses in found:
        check_words(evidence)
        assert re.match("In raw text|In the treebank|The dictionary|Raw text", evidence["text"])
        assert losses[evidence["reasons"][0]["kind"]] >= max(losses.values()) - 1e-3


def test_reasons_on_made_up_text(nlp):
    found = list(decisions(nlp, made_up_text()))
    assert len(found) > 10
    check_decisions(found)


@pytest.mark.slow
def test_reasons_of_two_thousand_corrections(nlp, shared):
    lines = read_lines(shared / "data/raw/wiki_frwiki_articles.txt.xz")
    found = list(islice(decisions(nlp, lines), 2000))
    assert len(found) == 2000 and len({e["reasons"][0]["kind"] for e, _ in found}) >= 8
    check_decisions(found)


def test_the_rules_give_reasons_too():
    config = {
        "lexaff_reranker.method": "rule",
        "lexaff_reranker.alpha": 9.0,
        "lexaff_subcat.method": "phi",
    }
    nlp = spacy_lexaff.load(config={f"components.{key}": value for key, value in config.items()})
    found = [change for doc in nlp.pipe(made_up_text()) for change in doc._.corrections]
    assert {change.component for change in found} >= set(LEXICAL)
    for change in found:
        check_words(change.evidence)
        assert ("only follows" in change.evidence["text"]) == ("follows" in change.evidence)


def test_explanations_are_worked_out_on_demand_and_survive_saving(nlp, monkeypatch):
    calls, explain = [], Decision.explain
    monkeypatch.setattr(Decision, "explain", lambda self: calls.append(1) or explain(self))
    doc = nlp(" ".join(made_up_text()))
    assert not calls
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (copy,) = DocBin().from_bytes(data).get_docs(spacy.blank("xx").vocab)
    assert calls and copy._.corrections == doc._.corrections


@pytest.mark.parametrize(
    "shares, shown",
    [((0.3, 0.1), "30% 10%"), ((0.304, 0.301), "30.4% 30.1%"), ((0.2, 0.002), "20.0% 0.2%")],
)
def test_shares_are_told_apart(shares, shown):
    assert " ".join(percents(*shares)) == shown
